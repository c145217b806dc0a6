"""Set phrases and compounds with their wrong forms, spelt out from `data/set_phrases.txt`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from ..data_files import read_sections

_FILE = "set_phrases.txt"
_KINDS = ("phrase", "compound")
_MARKS = {"stop": [".", "!", "?", ";"], "comma": [","]}

_CLASS = re.compile(r"\$([A-Za-z]+)")
_ANY_OF = re.compile(r"\(([^()]*)\)")
_INFLECTED = re.compile(r"([a-z]+)([+*])")
_CHOICE = re.compile(r"\{([^{}]*)\}")
_TOKEN = re.compile(r"n't|'(?:s|ll|m|re|ve)\b|can(?=not\b)|\w+|\S")
# Each sign as it is rightly written, and as it is wrongly.
_RIGHT_JOINTS = str.maketrans({"_": "", "~": " ", "=": "-"})
_WRONG_JOINTS = str.maketrans({"_": " ", "~": "", "=": " "})

Tokens = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class SetPhrase:
    """Lower-case tokens, as spaCy's English tokenizer cuts them.

    `kind` is "phrase" for an idiom, and "compound" for words wrongly split, joined or hyphenated.
    """

    right: Tokens
    wrong: tuple[Tokens, ...]
    kind: str


class Misuse(NamedTuple):
    """The tokens from `start` up to `end` are a wrong form of `phrase`."""

    start: int
    end: int
    phrase: SetPhrase


@cache
def set_phrases() -> Sequence[SetPhrase]:
    """Return every listed phrase, once for each of its inflections and contexts."""
    found: dict[tuple[Tokens, str], dict[Tokens, None]] = {}
    for phrase in (p for kind in _KINDS for entry in _entries(kind) for p in _phrases(entry, kind)):
        found.setdefault((phrase.right, phrase.kind), {}).update(dict.fromkeys(phrase.wrong))
    return tuple(SetPhrase(right, tuple(wrong), kind) for (right, kind), wrong in found.items())


def misuses(tokens: Tokens) -> list[Misuse]:
    """Return the wrong forms among lower-case tokens, the longest first."""
    keys = _entries_by_key()
    found = [
        Misuse(start, start + length, phrase)
        for i, token in enumerate(tokens)
        if token in keys
        for (offset, length), forms in _wrong_forms(token).items()
        if (start := i - offset) >= 0 and (phrase := forms.get(tokens[start : start + length]))
    ]
    # In "my self esteem", "self" belongs to the word after it.
    starts = {misuse.start for misuse in found if misuse.end - misuse.start > 1}
    found = [m for m in found if m.end - 1 not in starts or not _is_a_split_word(m, tokens)]
    return sorted(found, key=lambda misuse: misuse.start - misuse.end)


def _is_a_split_word(misuse: Misuse, tokens: Tokens) -> bool:
    written = tokens[misuse.start : misuse.end]
    return len(written) > 1 and misuse.phrase.right == ("".join(written),)


@cache
def _entries_by_key() -> dict[str, dict[tuple[str, str], None]]:
    """Index entries by the longest fixed word of each wrong form.

    There are tens of thousands of forms, so each is spelt out only when a text has its key.
    """
    index: dict[str, dict[tuple[str, str], None]] = {}
    for kind in _KINDS:
        for entry in _entries(kind):
            for wrong in _readings(_CLASS.sub(" ", _ANY_OF.sub(" ", entry)))[1:]:
                index.setdefault(max(_tokens(wrong), key=len), {})[entry, kind] = None
    return index


@cache
def _wrong_forms(key: str) -> dict[tuple[int, int], dict[Tokens, SetPhrase]]:
    """Return the wrong forms that have a key, by its place in them and by their length."""
    forms: dict[tuple[int, int], dict[Tokens, SetPhrase]] = {}
    for phrase in (p for entry in _entries_by_key()[key] for p in _phrases(*entry)):
        for wrong in (form for form in phrase.wrong if key in form):
            forms.setdefault((wrong.index(key), len(wrong)), {}).setdefault(wrong, phrase)
    return forms


@cache
def _sections() -> dict[str, list[list[str]]]:
    return read_sections(_FILE)


@cache
def _classes() -> dict[str, list[str]]:
    classes = dict(_MARKS)
    for name, *members in _sections()["classes"]:
        classes.setdefault(name, []).extend(member.replace("&", " ") for member in members)
    return classes


def _entries(section: str) -> Iterator[str]:
    """Yield each entry, once for each of its inflections."""
    irregular = {forms[0]: forms for forms in _sections()["verbs"]}
    for entry in map(" ".join, _sections()[section]):
        yield from _inflections(entry, irregular) if "+" in entry or "*" in entry else [entry]


def _phrases(entry: str, kind: str) -> Iterator[SetPhrase]:
    for text in _alternatives(entry, _classes()):
        right, *wrong = map(_tokens, _readings(text))
        if differing := tuple([form for form in wrong if form != right]):
            yield SetPhrase(right, differing, kind)


def _inflections(entry: str, irregular: dict[str, list[str]]) -> list[str]:
    def form(verb_slot: int, plural: int, match: re.Match[str]) -> str:
        word, sign = match.groups()
        if sign == "*":
            return _with_s(word) if plural else word
        return (irregular.get(word) or _regular_verb(word))[verb_slot]

    slots = product(range(5 if "+" in entry else 1), range(2 if "*" in entry else 1))
    forms = (_INFLECTED.sub(partial(form, *slot), entry) for slot in slots)
    return list(dict.fromkeys(forms))


def _with_s(word: str) -> str:
    if re.search("[^aeiou]y$", word):
        return f"{word[:-1]}ies"
    return f"{word}es" if word.endswith(("s", "x", "sh", "ch")) else f"{word}s"


def _regular_verb(base: str) -> list[str]:
    stem = base.removesuffix("e")
    past = f"{base[:-1]}ied" if re.search("[^aeiou]y$", base) else f"{stem}ed"
    gerund = f"{base}ing" if base.endswith(("ee", "oe", "ye")) else f"{stem}ing"
    return [base, _with_s(base), past, past, gerund]


def _alternatives(entry: str, classes: dict[str, list[str]]) -> Iterator[str]:
    def members(text: str) -> list[str]:
        parts = enumerate(_CLASS.split(text))
        return list(map("".join, product(*(classes[p] if i % 2 else [p] for i, p in parts))))

    choices = [
        [member for option in part.split("/") for member in members(option)]
        for part in _ANY_OF.split(entry)
    ]
    return map("".join, product(*choices))


def _readings(text: str) -> list[str]:
    """Return the right form, then the wrong ones."""
    if choice := _CHOICE.search(text):
        before, after = text[: choice.start()], text[choice.end() :]
        return [before + option + after for option in choice[1].split("|")]
    return [text.translate(_RIGHT_JOINTS), text.translate(_WRONG_JOINTS)]


def _tokens(text: str) -> Tokens:
    return tuple(_TOKEN.findall(text.lower()))
