"""Tells from a file's name and first lines how to read it, or that it holds no prose."""

import re
import tomllib
from fnmatch import translate
from pathlib import Path, PurePath

from .markup.formats import FORMATS

_KINDS = tomllib.loads((Path(__file__).parent / "data" / "file_kinds.toml").read_text("utf-8"))


def _by_item(section: str) -> dict[str, str]:
    return {item: kind for kind, items in _KINDS[section].items() for item in items.split()}


def _any_of(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, patterns.split())))


_MARKUPS = {e: markup for markup, entry in FORMATS.items() for e in entry.extensions.split()}
_EXTENSIONS = _by_item("extensions")
_INTERPRETERS = _by_item("interpreters")
_NAMES = {kind: _any_of(patterns) for kind, patterns in _KINDS["names"].items()}
_WRAPPERS = frozenset(_KINDS["other"]["wrappers"].split())
_LICENCES = _any_of(_KINDS["other"]["licences"])
_COMPRESSED = (".gz", ".xz")

_SCRIPT = re.compile(r"\ufeff?#![ \t]*+(?=/|env\s)(.*)")
_ARMOUR = re.compile(r"^\ufeff?-----BEGIN (PGP )?[A-Z\d ,/]++-----", re.MULTILINE)
_ASCIIDOC_BLOCK = re.compile(r"^(?:-{4,}+\s|\.{4,}+\s|=++ \S|\[\w)", re.MULTILINE)
_ROFF = re.compile(r"""[.']\\"|\.(?:TH|Dd|so)\s""")


def markup_of_file(name: str, text: str) -> str:
    """Return the `markup` setting for a file: "auto" if its name stands for no format."""
    markup = _markup_of_name(_plain_name(name))
    # ".asc" is also the extension of any text in ASCII, such as a signed message.
    return "auto" if markup == "asciidoc" and _kind_of_armour(_plain_name(name), text) else markup


def not_prose(name: str, text: str) -> str | None:
    """Say what a file is, such as "JSON data", if correcting it as prose would damage it."""
    plain_name = _plain_name(name)
    if kind := _kind_of_name(plain_name) or _kind_of_armour(plain_name, text):
        return kind
    if _markup_of_name(plain_name) not in ("auto", "text"):
        return None
    if script := _SCRIPT.match(text):
        programs = (word for word in re.findall(r"[a-z]+", script[1]) if word in _INTERPRETERS)
        return _INTERPRETERS.get(next(programs, ""), "a script")
    return "roff markup" if _ROFF.match(text) else None


def is_walked(name: str) -> bool:
    """Tell whether a walk through a folder takes this file. `not_prose` may still refuse it.

    A compressed file is not taken, since it can be neither replaced nor patched.
    """
    path = PurePath(name.lower())
    if path.suffix[1:] not in _MARKUPS or _LICENCES.match(path.name):
        return False
    is_listing = path.parent.name == "requirements" or path.parent.suffix == ".egg-info"
    return not (is_listing and path.suffix == ".txt") and not _kind_of_name(path.name)


def _plain_name(name: str) -> str:
    path = PurePath(name.lower())
    return path.stem if path.suffix in _COMPRESSED else path.name


def _markup_of_name(name: str) -> str:
    extensions = name.lstrip(".").split(".")[1:]
    # Sphinx publishes its sources as "index.rst.txt".
    if extensions[-1:] == ["txt"] and len(extensions) > 1 and extensions[-2] in _MARKUPS:
        extensions.pop()
    return _MARKUPS.get(extensions[-1], "auto") if extensions else "auto"


def _kind_of_name(name: str) -> str | None:
    stem, _, extension = name.rpartition(".")
    if _markup_of_name(name) not in ("auto", "text"):
        return None
    for kind, pattern in _NAMES.items():
        if pattern.match(name):
            return kind
    if not stem:
        return None
    return _kind_of_name(stem) if extension in _WRAPPERS else _EXTENSIONS.get(extension)


def _kind_of_armour(name: str, text: str) -> str | None:
    """An exported key may have a listing above it, while AsciiDoc quotes one in a block."""
    armour = _ARMOUR.search(text)
    if not armour:
        return None
    above = text[: armour.start()]
    if above.strip() and (not name.endswith(".asc") or _ASCIIDOC_BLOCK.search(above)):
        return None
    return "a PGP message" if armour[1] else "a key, certificate or signature"
