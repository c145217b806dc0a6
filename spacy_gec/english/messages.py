"""One plain sentence that says why a correction was made."""

import tomllib
from pathlib import Path

_MESSAGES = tomllib.loads(
    (Path(__file__).parent / "data" / "messages.toml").read_text(encoding="utf-8")
)
_MARKS: dict[str, str] = _MESSAGES["marks"]

ERROR_TYPES: tuple[str, ...] = tuple(_MESSAGES["types"])


def explain(type: str, original: str, replacement: str, before: str = "", after: str = "") -> str:
    """`before` and `after` are the text on either side of `original`; a few words are enough."""
    old, new = " ".join(original.split()), " ".join(replacement.split())
    operation = "replace" if old and new else "insert" if new else "delete"
    if not (old or new):
        return _MESSAGES["special"]["spacing"]
    if special := _special_case(old, new, before, after):
        shown = old.split()[0] if special == "repeated" else old
        return _MESSAGES["special"][special].format(old=shown, new=new)
    old_mark, new_mark = (_MARKS.get(mark.replace("’", "'"), "") for mark in (old, new))
    if type != "NOUN:POSS" and bool(old_mark) == bool(old) and bool(new_mark) == bool(new):
        return _MESSAGES["mark"][operation].format(
            old=old_mark, a_old=_a(old_mark), a_new=_a(new_mark)
        )
    template = _MESSAGES["types"].get(type, {}).get(operation, _MESSAGES["any"][operation])
    return template.format(old=old, new=new)


def _special_case(old: str, new: str, before: str, after: str) -> str | None:
    was, now = old.lower(), new.lower()
    if not new:
        neighbours = before.lower().split()[-1:] + after.lower().split()[:1]
        is_repeated = was.isalpha() and was in (word.rstrip(".,;:!?") for word in neighbours)
        return "repeated" if is_repeated and not before.rstrip().endswith(tuple(".,;:!?")) else None
    if not any(map(str.isalpha, old)):
        return "space_after" if old == new else None
    if was.split() == [now, now]:
        return "repeated"
    if {was, now} == {"a", "an"}:
        return now
    if was == now:
        return (
            "capital" if sum(map(str.isupper, new)) > sum(map(str.isupper, old)) else "lower_case"
        )
    if was.replace(" ", "") == now:
        return "one_word"
    if now.replace(" ", "") == was:
        return "space"
    if now.replace("'", "").replace("’", "") == was:
        return "apostrophe"
    return "hyphen" if was in (now.replace("-", " "), now.replace("-", "")) else None


def _a(name: str) -> str:
    return ("an " if name.startswith(tuple("aeiou")) else "a ") + name
