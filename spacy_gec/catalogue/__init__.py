"""The kinds of error: each with its name, its reason, an example and a maker."""

from collections.abc import Iterable
from difflib import get_close_matches

from .explainer import Explainer, Explanation
from .kinds import FAMILIES, KINDS
from .rule import BY_SETTING, DIALECT_RULE, GENERAL, HOUSE_RULE, Rule, general_rule

__all__ = [
    "DIALECT_RULE",
    "GENERAL",
    "HOUSE_RULE",
    "RULES",
    "Explainer",
    "Explanation",
    "Rule",
    "check_rules",
    "general_rule",
    "rules_by_family",
]

RULES: dict[str, Rule] = {r.name: r for r in (*KINDS.values(), *BY_SETTING, *GENERAL.values())}


def rules_by_family() -> dict[str, list[Rule]]:
    """Return every rule under its family's title."""
    families: dict[str, list[Rule]] = {
        title: [kind for kind in KINDS.values() if kind.family == family]
        for family, title in FAMILIES.items()
    }
    return families | {"From settings": [*BY_SETTING], "General rules": [*GENERAL.values()]}


def check_rules(names: Iterable[str]) -> None:
    for name in names:
        if name not in RULES:
            (nearest,) = get_close_matches(str(name).lower(), RULES, 1, 0)
            raise ValueError(
                f"There is no rule {name!r}. Did you mean {nearest!r}? "
                "`spacy-gec rules` lists them all."
            )
