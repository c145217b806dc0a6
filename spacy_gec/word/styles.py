"""What a paragraph's and a run's formatting says about its text, through the styles behind it."""

import re
from dataclasses import dataclass, field

from .elements import Element, attribute, child, is_on, kind
from .paragraphs import Role

# A file has the built-in styles under their English names, whatever the language of its Word.
_CODE = re.compile(
    r"\b(?:code(?! of\b)|codeblock|sourcecode|verbatim|preformatted|teletype|listing|tok"
    r"|source text|macro|user entry|html (?:keyboard|sample|typewriter|variable))\b"
)
_GENERATED = re.compile(r"(?:toc|index|contents) \d|bibliography(?: \d)?|table of figures")
_HEADING = re.compile(r"heading|^(?:sub)?title$")
_ITEM = re.compile(r"^list\b|caption|^definition term$")
_MONOSPACED = re.compile(
    r"courier|consolas|menlo|monaco|\bmono(?:space)?\b|\bcode\b|lucida console|inconsolata", re.I
)
_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z])|[-_]")
_BODY_LEVEL = "9"

Properties = dict[str, Element]


@dataclass
class _Style:
    """A style with all that it inherits."""

    names: list[str] = field(default_factory=list)
    paragraph: Properties = field(default_factory=dict)
    run: Properties = field(default_factory=dict)
    role: Role = Role.PROSE


class Styles:
    def __init__(self, root: Element | None) -> None:
        found = [] if root is None else [style for style in root if kind(style) == "style"]
        self._elements = {attribute(style, "styleId"): style for style in found}
        self._styles: dict[str, _Style] = {}
        defaults = (
            name
            for name, style in self._elements.items()
            if attribute(style, "type") == "paragraph"
            and attribute(style, "default") in ("1", "true", "on")
        )
        self._default = next(defaults, "")
        # A learner's file is in the language of their Word, so that says nothing of the text.
        own = child(root, "docDefaults", "rPrDefault", "rPr", "lang")
        normal = self._style(self._default).run.get("lang")
        self._usual_languages = {"", "en", _language(own), _language(normal)}

    def kind_of(self, paragraph: Element) -> str:
        style = self._paragraph_style(paragraph)
        properties = style.paragraph | _properties(child(paragraph, "pPr"))
        level = attribute(properties.get("outlineLvl")) or _BODY_LEVEL
        if level != _BODY_LEVEL or any(map(_HEADING.search, style.names[:1])):
            return "heading"
        is_numbered = attribute(child(properties.get("numPr"), "numId")) not in ("", "0")
        return "item" if is_numbered or any(map(_ITEM.search, style.names)) else "paragraph"

    def role_of(self, run: Element, paragraph: Element) -> Role | None:
        """Return None for hidden text."""
        outer, direct = self._paragraph_style(paragraph), _properties(child(run, "rPr"))
        own = self._style(attribute(direct.get("rStyle")))
        properties = outer.run | own.run | direct
        if is_on(properties.get("vanish")):
            return None
        if Role.CODE in (outer.role, own.role):
            return Role.CODE
        if attribute(properties.get("vertAlign")) in ("superscript", "subscript"):
            return Role.RAISED
        if outer.role is Role.KEPT:
            return Role.KEPT
        if is_on(properties.get("noProof")):
            return Role.UNPROOFED
        if _MONOSPACED.search(attribute(properties.get("rFonts"), "ascii")):
            return Role.MONOSPACED
        is_foreign = _language(properties.get("lang")) not in self._usual_languages
        return Role.FOREIGN if is_foreign else Role.PROSE

    def _paragraph_style(self, paragraph: Element) -> _Style:
        return self._style(attribute(child(paragraph, "pPr", "pStyle")) or self._default)

    def _style(self, name: str) -> _Style:
        if name not in self._styles:
            self._styles[name] = self._resolve(name)
        return self._styles[name]

    def _resolve(self, name: str) -> _Style:
        style, seen = _Style(), set[str]()
        while name and name not in seen:
            seen.add(name)
            element = self._elements.get(name)
            shown = attribute(child(element, "name")) or name
            style.names.append(_WORD_START.sub(" ", shown).lower())
            style.paragraph = _properties(child(element, "pPr")) | style.paragraph
            style.run = _properties(child(element, "rPr")) | style.run
            name = attribute(child(element, "basedOn"))
        if any(_CODE.search(name) and "caption" not in name for name in style.names):
            style.role = Role.CODE
        elif any(map(_GENERATED.fullmatch, style.names)):
            style.role = Role.KEPT
        return style


def _properties(element: Element | None) -> Properties:
    return {} if element is None else {kind(item): item for item in element}


def _language(mark: Element | None) -> str:
    """Return "fr" for "fr-CA". A mark for no language in particular gives ""."""
    language = attribute(mark).lower().partition("-")[0]
    return "" if language in ("x", "und") else language
