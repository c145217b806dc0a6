"""Writes the manual's page of rules from the catalogue."""

import argparse
import re
from pathlib import Path

from ...catalogue import GENERAL, Rule, rules_by_family
from .tables import table

PAGE = "rules.md"
_ERROR = re.compile(r"\{(.*?)=>(.*?)\}")
_OPENING = """\
# Rules

<!-- Written by `python -m spacy_gec.training.reports.rules_page docs`. Edit the catalogue. -->

Every correction has a `rule`, whichever decoder made it. `ignore_rules` and `--ignore-rules` turn
rules off, and `spacy-gec rules [NAME]` shows them in a terminal. A rule names a correction that
was made; a preset may still miss errors of its kind.
"""


def page() -> str:
    parts = [_OPENING]
    for title, rules in rules_by_family().items():
        if rules[0] in GENERAL.values():
            names = ", ".join(f"`{rule.name}`" for rule in rules)
            body = f"A correction of no known kind is named after its type: {names}.\n"
        else:
            rows = [(f"`{rule.name}`", rule.summary, _example(rule)) for rule in rules]
            body = table(("Rule", "Reason", "Example"), rows).markdown()
        parts.append(f"## {title}\n\n{body}")
    return "\n".join(parts)


def _example(rule: Rule) -> str:
    return _ERROR.sub(lambda found: _change(*found.groups()), rule.example)


def _change(old: str, new: str) -> str:
    """HTML's tags, since Markdown's marks do not work against a space or punctuation."""
    return " ".join(f"<{tag}>{own}</{tag}>" for tag, own in (("del", old), ("ins", new)) if own)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("docs", type=Path, help=f"the folder to write {PAGE} into")
    folder = parser.parse_args().docs
    folder.mkdir(parents=True, exist_ok=True)
    (folder / PAGE).write_text(page(), encoding="utf-8")


if __name__ == "__main__":
    main()
