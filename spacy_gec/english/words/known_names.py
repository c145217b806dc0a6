"""Names that everyone knows, from `data/known_names.txt`."""

from collections.abc import Mapping, Sequence
from functools import cache

from ..data_files import read_sections

FILE = "known_names.txt"

Tokens = tuple[str, ...]


def known_names() -> Sequence[Tokens]:
    """Return each name as cased tokens, cut as spaCy's English tokenizer cuts them."""
    return tuple(_names())


def is_also_common(name: Tokens) -> bool:
    """Tell whether a listed name is also plain English in lower case, as "Turkey" is."""
    return _names()[name]


@cache
def _names() -> Mapping[Tokens, bool]:
    names = {}
    for entry in read_sections(FILE)["names"]:
        text = " ".join(entry).replace("'s", " 's")
        name = text.rstrip("*?")
        for form in (name, f"{name}s") if "*" in text else (name,):
            names[tuple(form.split())] = text.endswith("?")
    return names
