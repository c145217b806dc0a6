"""One plain sentence that says why a correction was made."""

import re
import tomllib
from difflib import SequenceMatcher
from pathlib import Path

from .words.tokens import plain

_MESSAGES = tomllib.loads(
    (Path(__file__).parent / "data" / "messages.toml").read_text(encoding="utf-8")
)
_MARKS: dict[str, str] = _MESSAGES["marks"]
_WORDS = _MESSAGES["words"]

ERROR_TYPES: tuple[str, ...] = tuple(_MESSAGES["types"])
DIALECT_REASONS: dict[str, str] = _MESSAGES["dialects"]
HOUSE_REASON: str = _MESSAGES["rules"]["house"]

_CLITIC = re.compile(r"n['’]t\b|['’](?:s|m|d|re|ve|ll)\b|['’]$", re.IGNORECASE)
_NEGATION = re.compile(r"n['’]t\b", re.IGNORECASE)
_LAST_WORD = re.compile(r"(?<![^\s(\"“])([^\W\d_]+(?:['’-][^\W\d_]+)*)\s*\Z")
_LIKENESS_OF_A_SLIP = 0.5


def explain(
    type: str, original: str, replacement: str, before: str = "", after: str = "", reason: str = ""
) -> str:
    """`before` and `after` are the text on either side of `original`; a few words are enough.

    A `reason` is a template with {old} and {new}, to use instead of the type's own.
    """
    if reason:
        return reason.format(old=" ".join(original.split()), new=" ".join(replacement.split()))
    previous = match[1] if (match := _LAST_WORD.search(before)) else ""
    old, new = _changed_words(original, replacement, before, after)
    if not (old or new):
        return _MESSAGES["special"]["spacing"]
    if about_marks := _mark_message(old, new, previous):
        return about_marks
    if meaning := _meaning(old, new):
        return _MESSAGES["special"]["confused"].format(old=old, new=new, meaning=meaning)
    if _is_repeated(old, new, previous, after):
        return _MESSAGES["special"]["repeated"].format(old=old.split()[0])
    special = _change_of_writing(old, new) or _change_of_grammar(type, old, new, previous)
    template = _MESSAGES["special"][special] if special else _template(type, old, new, previous)
    return template.format(old=old, new=new, previous=previous)


def _changed_words(original: str, replacement: str, before: str, after: str) -> tuple[str, str]:
    """Return what a reader sees change: whole contractions, and no word that just follows suit."""
    host = _LAST_WORD.search(before)
    if host and before.endswith(host[1]) and any(map(_CLITIC.match, (original, replacement))):
        original, replacement = host[1] + original, host[1] + replacement
    if original[-1:].isalpha() and (negation := _NEGATION.match(after)):
        original, replacement = original + negation[0], replacement + negation[0]
    old, new = original.split(), replacement.split()
    was, now = original.lower().split(), replacement.lower().split()
    # "The people" to "People" takes out an article; the capital comes with the first place.
    if was != now and was[-1:] == now[-1:] and was != now * 2:
        old, new = old[:-1], new[:-1]
    return " ".join(old), " ".join(new)


def _operation(old: str, new: str) -> str:
    return "replace" if old and new else "insert" if new else "delete"


def _mark_message(old: str, new: str, previous: str) -> str | None:
    old_mark, new_mark = (_MARKS.get(plain(mark), "") for mark in (old, new))
    if bool(old_mark) != bool(old) or bool(new_mark) != bool(new):
        return None
    key = "space" if old == new else "insert_after" if previous and not old else None
    return _MESSAGES["mark"][key or _operation(old, new)].format(
        old=old_mark, a_old=_a(old_mark), a_new=_a(new_mark), previous=previous
    )


def _meaning(old: str, new: str) -> str | None:
    was, now = plain(old).lower(), plain(new).lower()
    groups = _MESSAGES["confused"] if was != now else ()
    return next((group.get(now) for group in groups if was in group), None)


def _is_repeated(old: str, new: str, previous: str, after: str) -> bool:
    was, now = old.lower(), new.lower()
    if new:
        return was.split() == [now, now]
    following = [word.rstrip(".,;:!?") for word in after.lower().split()[:1]]
    return was.isalpha() and was in (previous.lower(), *following)


def _change_of_writing(old: str, new: str) -> str | None:
    """Name a change that keeps the letters."""
    was, now = plain(old).lower(), plain(new).lower()
    if not (any(map(str.isalpha, was)) and now):
        return None
    if was == now:
        if new.islower():
            return "lower_case"
        return "capital" if old[0].islower() and old[1:] == new[1:] else "capitals"
    for mark, added, removed in (
        (" ", "space", "one_word"),
        ("'", "apostrophe", "no_apostrophe"),
        ("-", "hyphen", "no_hyphen"),
    ):
        gaps = ("", " ") if mark == "-" else ("",)
        if any(now.replace(mark, gap) == was for gap in gaps):
            return added
        if any(was.replace(mark, gap) == now for gap in gaps):
            return removed
    return None


def _change_of_grammar(type: str, old: str, new: str, previous: str) -> str | None:
    was, now = old.lower(), new.lower()
    if {was, now} == {"a", "an"}:
        return now
    if (was, now) == ("to", "") and previous.lower() in _WORDS["modals"].split():
        return "to_after_modal" if type == "VERB:FORM" else None
    if type == "NOUN:NUM":
        return "plural" if _is_plural(now, was) else "singular" if _is_plural(was, now) else None
    # "Informations" is spelt well enough: the word has no such form.
    is_extra_s = type in ("SPELL", "NOUN:INFL") and was == now + "s" and not now.endswith("s")
    return "no_final_s" if now and is_extra_s else None


def _is_plural(word: str, singular: str) -> bool:
    return bool(singular) and any(
        singular.endswith(ending) and word == singular.removesuffix(ending) + plural_ending
        for ending, plural_ending in _WORDS["plural_endings"]
    )


def _template(type: str, old: str, new: str, previous: str) -> str:
    """Return the type's message where it is true of these words, or else a neutral one."""
    operation, own = _operation(old, new), _MESSAGES["types"].get(type, {})
    was, now = plain(old).lower(), plain(new).lower()
    fits = own.get("phrases") or (" " not in was and " " not in now)
    if "only" in own:
        fits = fits and {was, now} <= {"", *own["only"].split()}
    elif type == "SPELL":
        # A misspelt word may have been edited again, into another word.
        fits = fits and SequenceMatcher(None, was, now).ratio() >= _LIKENESS_OF_A_SLIP
    elif type == "NOUN:POSS":
        fits = fits and "'" in now
    elif type == "WO":
        fits = sorted(was.split()) == sorted(now.split())
    elif type.startswith("VERB"):
        fits = fits and previous.lower() not in _WORDS["before_nouns"].split()
    return own[operation] if fits and operation in own else _MESSAGES["any"][operation]


def _a(name: str) -> str:
    return ("an " if name.startswith(tuple("aeiou")) else "a ") + name
