"""Reads a stretch of paragraphs and tables as it would stand with every tracked change accepted."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from .elements import Element, all_text, attribute, child, is_on, kind
from .paragraphs import Group, Paragraph, Piece, Role
from .styles import Styles

AUTHOR = "spacy-gec"
"""The name on our tracked changes and comments."""

_SIGNS = {
    "tab": ("\t", Role.BREAK),
    "ptab": ("\t", Role.BREAK),
    "br": ("\n", Role.BREAK),
    "cr": ("\n", Role.BREAK),
    "footnoteReference": ("", Role.RAISED),
    "endnoteReference": ("", Role.RAISED),
    "sym": ("\ufffc", Role.CODE),
    "object": ("\ufffc", Role.CODE),
    "pgNum": ("\ufffc", Role.CODE),
}
_HYPHENS = {"noBreakHyphen": "\u2011", "softHyphen": ""}
_DRAWINGS = ("drawing", "pict", "mc:AlternateContent")
_GONE = ("del", "moveFrom")
_WRAPPERS = ("smartTag", "customXml", "dir", "bdo")
_NOT_TYPED = frozenset(
    "dataBinding comboBox dropDownList date citation bibliography equation other:checkbox".split()
)
_SOFT_HYPHENS = re.compile("\xad|[^\xad]+")
_LINE_ENDS = str.maketrans("\r\n", "  ")


@dataclass(frozen=True)
class Setting:
    """Where a story stands, and what it shares with the others."""

    styles: Styles
    switches: Mapping[str, bool]
    """For each comment that says "gec: off" or "gec: on", by its id, whether it says off."""
    problems: set[str]
    part: str
    story: str
    box: Element | None = None


@dataclass
class _Field:
    group: Group
    link: Group | None
    """The link that it stands in."""
    code: str = ""
    in_result: bool = False


@dataclass(frozen=True)
class _Within:
    """What the elements around a run make of it."""

    role: Role | None = None
    group: Group | None = None
    in_cell: bool = False

    def enter(self, element: Element, role: Role | None) -> "_Within":
        group = self.group or Group(element, element, is_link=role is None)
        return replace(self, role=self.role or role, group=group)


@dataclass
class Story:
    setting: Setting
    is_off: bool = False
    _fields: list[_Field] = field(default_factory=list)
    _paragraphs: list[Paragraph] = field(default_factory=list)
    _pieces: list[Piece] = field(default_factory=list)
    _boxed: list[Paragraph] = field(default_factory=list)

    def read(self, root: Element) -> list[Paragraph]:
        """Return the paragraphs, each followed by those of its text boxes."""
        self._blocks(root, _Within())
        if self._fields:
            self.setting.problems.add("the text after a field that never ends")
        return self._paragraphs

    def _blocks(self, container: Element, within: _Within) -> None:
        for element in container:
            name = kind(element)
            if name == "p":
                self._inline(element, element, within)
                if not _runs_on(element):
                    self._end_paragraph(element, within)
            elif name == "sdt":
                role = Role.KEPT if _is_locked(element) else None
                self._blocks(element, replace(within, role=within.role or role))
            elif name == "tc":
                self._blocks(element, replace(within, in_cell=True))
            elif name == "altChunk":
                self.setting.problems.add("an embedded document, which Word takes in on saving")
            elif name == "commentRangeStart":
                self._switch(element)
            elif name not in (*_GONE, "mc:Fallback") and child(element, "trPr", "del") is None:
                is_inserted = name in ("ins", "moveTo")
                self._blocks(
                    element, replace(within, role=Role.INSERTED) if is_inserted else within
                )

    def _end_paragraph(self, element: Element, within: _Within) -> None:
        setting = self.setting
        own = setting.styles.kind_of(element)
        if setting.story in ("header", "footer"):
            own = "heading"
        elif within.in_cell and own == "paragraph":
            own = "item"
        paragraph = Paragraph(own, self._pieces, setting.part, setting.story, setting.box)
        self._paragraphs += paragraph, *self._boxed
        self._pieces, self._boxed = [], []

    def _inline(self, container: Element, paragraph: Element, within: _Within) -> None:
        for element in container:
            name = kind(element)
            if name == "r":
                self._run(element, paragraph, within)
            elif name in ("ins", "moveTo"):
                role = Role.KEPT if attribute(element, "author") == AUTHOR else Role.INSERTED
                self._inline(element, paragraph, within.enter(element, role))
            elif name == "hyperlink":
                self._inline(element, paragraph, within.enter(element, None))
            elif name == "fldSimple" or (name == "sdt" and _is_locked(element)):
                self._inline(element, paragraph, within.enter(element, Role.KEPT))
            elif name in (*_WRAPPERS, "sdt", "sdtContent"):
                self._inline(element, paragraph, within)
            elif name == "commentRangeStart":
                self._switch(element)
            elif name.startswith(("other:oMath", "mc:")):
                shown = _shown_text(element) or "\ufffc"
                self._add(Piece(shown, Role.CODE, element), within.enter(element, Role.CODE))

    def _run(self, run: Element, paragraph: Element, within: _Within) -> None:
        role = self.setting.styles.role_of(run, paragraph)
        for node in run:
            name = kind(node)
            if name == "fldChar":
                self._field_sign(node, within)
            elif name == "instrText" and self._fields:
                self._fields[-1].code += node.text or ""
            elif name == "commentReference":
                self._switch(node)
            elif role is not None:
                for piece in self._contents(node, role):
                    self._add(piece, within)

    def _contents(self, node: Element, role: Role) -> Iterator[Piece]:
        name = kind(node)
        if name == "t":
            for found in _SOFT_HYPHENS.finditer((node.text or "").translate(_LINE_ENDS)):
                yield Piece(found[0].strip("\xad"), role, node, found.start(), len(found[0]))
        elif name in _HYPHENS:
            yield Piece(_HYPHENS[name], role, node, size=1)
        elif name in _SIGNS:
            yield Piece(*_SIGNS[name], node)
        elif name == "ruby" and (base := child(node, "rubyBase")) is not None:
            yield Piece(all_text(base), Role.CODE, node)
        elif name in _DRAWINGS:
            boxed = self._text_boxes(node)
            self._boxed += boxed
            if not boxed and (shown := _shown_text(node)):  # So Word stores an emoji.
                yield Piece(shown, Role.CODE, node)
            elif next(node.iter("{*}inline"), None) is not None:
                yield Piece("", Role.PICTURE, node)

    def _add(self, piece: Piece, within: _Within) -> None:
        fields = self._fields
        if not all(field.in_result for field in fields):
            return
        if piece.role not in (Role.CODE, Role.RAISED, Role.BREAK, Role.PICTURE):
            is_kept = self.is_off or not all(field.group.is_link for field in fields)
            piece.role = Role.KEPT if is_kept else within.role or piece.role
        piece.group = (fields[0].link or fields[0].group) if fields else within.group
        self._pieces.append(piece)

    def _field_sign(self, sign: Element, within: _Within) -> None:
        """A field is three signs in a row of runs, and may go on for many paragraphs."""
        which = attribute(sign, "fldCharType")
        if which == "begin":
            link = within.group if within.group and within.group.is_link else None
            self._fields.append(_Field(Group(sign, None), link))
        elif self._fields and which == "separate":
            field = self._fields[-1]
            field.in_result = True
            field.group.is_link = field.code.lstrip().upper().startswith("HYPERLINK")
        elif self._fields and which == "end":
            self._fields.pop().group.last = sign

    def _switch(self, comment_mark: Element) -> None:
        self.is_off = self.setting.switches.get(attribute(comment_mark, "id"), self.is_off)

    def _text_boxes(self, drawing: Element) -> list[Paragraph]:
        setting = self.setting
        return self._boxes_in(
            drawing, replace(setting, box=drawing) if setting.box is None else setting
        )

    def _boxes_in(self, element: Element, setting: Setting) -> list[Paragraph]:
        name = kind(element)
        if name == "txbxContent":
            return Story(setting, self.is_off).read(element)
        found = [boxed for inner in element if (boxed := self._boxes_in(inner, setting))]
        if name != "mc:AlternateContent" or not found:
            return [paragraph for boxed in found for paragraph in boxed]
        for fallback in found[1:]:
            for paragraph, copy in zip(found[0], fallback):
                if paragraph.text == copy.text:
                    paragraph.copies += copy, *copy.copies
        return found[0]


def _shown_text(element: Element) -> str:
    """Of several forms of one thing, take the plainest."""
    is_choice = kind(element) == "mc:AlternateContent" and len(element)
    return all_text(element[-1] if is_choice else element)


def _runs_on(paragraph: Element) -> bool:
    """Tell whether its end is deleted, or it is only the next one's dropped capital."""
    properties = child(paragraph, "pPr")
    is_capital = attribute(child(properties, "framePr"), "dropCap") in ("drop", "margin")
    if not is_capital and all(child(properties, "rPr", name) is None for name in _GONE):
        return False
    following = (
        name for name in map(kind, paragraph.itersiblings()) if name in ("p", "tbl", "sdt")
    )
    return next(following, "") == "p"


def _is_locked(control: Element) -> bool:
    """Tell whether a content control's text is other than what a writer typed into it."""
    properties = child(control, "sdtPr")
    if properties is None:
        return False
    gallery = attribute(child(properties, "docPartObj", "docPartGallery"))
    return (
        not _NOT_TYPED.isdisjoint(map(kind, properties))
        or is_on(child(properties, "showingPlcHdr"))
        or attribute(child(properties, "lock")).lower().endswith("contentlocked")
        or gallery == "Table of Contents"
    )
