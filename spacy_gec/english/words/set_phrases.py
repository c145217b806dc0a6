"""Set phrases and compounds with their wrong forms, spelt out from `data/set_phrases.txt`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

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


@cache
def set_phrases() -> Sequence[SetPhrase]:
    """Return every listed phrase, once for each of its inflections and contexts."""
    found: dict[tuple[Tokens, str], dict[Tokens, None]] = {}
    for kind in _KINDS:
        for text in _spelt_out(kind):
            right, *wrong = map(_tokens, _readings(text))
            if differing := [form for form in wrong if form != right]:
                found.setdefault((right, kind), {}).update(dict.fromkeys(differing))
    return tuple(SetPhrase(right, tuple(wrong), kind) for (right, kind), wrong in found.items())


@cache
def right_as_written() -> Sequence[Tokens]:
    """Return words that overlap a wrong form and show it to be none: "my self esteem"."""
    return tuple(map(_tokens, _spelt_out("right")))


def _spelt_out(section: str) -> Iterator[str]:
    sections = read_sections(_FILE)
    classes = {name: words for name, *words in sections["classes"]} | _MARKS
    irregular = {forms[0]: forms for forms in sections["verbs"]}
    for entry in sections[section]:
        for inflected in _inflections(" ".join(entry), irregular):
            yield from _alternatives(inflected, classes)


def _inflections(entry: str, irregular: dict[str, list[str]]) -> list[str]:
    def form(word: str, sign: str, verb_slot: int, plural: bool) -> str:
        if sign == "*":
            return _with_s(word) if plural else word
        return (irregular.get(word) or _regular_verb(word))[verb_slot]

    slots = product(range(5 if "+" in entry else 1), range(2 if "*" in entry else 1))
    forms = (_INFLECTED.sub(lambda m: form(m[1], m[2], v, bool(n)), entry) for v, n in slots)  # noqa: B023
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
