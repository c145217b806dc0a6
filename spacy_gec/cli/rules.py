"""`spacy-gec rules`: lists the kinds of error that corrections are named by, or explains one."""

import argparse
from collections.abc import Iterator

from ..catalogue import RULES, Rule, check_rules, rules_by_family
from .terminal import show


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="a rule to explain")


def run(args: argparse.Namespace) -> int:
    if args.name is None:
        show(*_listing())
    else:
        check_rules([args.name])
        show(*_description(RULES[args.name]))
    return 0


def _listing() -> Iterator[str]:
    width = max(map(len, RULES))
    for title, rules in rules_by_family().items():
        yield title
        yield from (f"  {rule.name:{width}}  {rule.summary}" for rule in rules)
        yield ""
    yield "`spacy-gec rules NAME` gives an example."


def _description(rule: Rule) -> Iterator[str]:
    yield f"{rule.name}: {rule.summary}"
    if rule.example:
        yield f"  Wrong: {rule.wrong}"
        yield f"  Right: {rule.right}"
    yield f"  Type:  {rule.type}"
    yield f"To turn it off: spacy-gec correct --ignore-rules {rule.name}"
