"""The ids of changes and comments.

LibreOffice 7.4 takes every comment's id for a note's as soon as a comment stands between the first
two footnotes or endnotes. The notes then lose their text, unless their own ids are the lowest.
"""

from collections.abc import Sequence
from itertools import count

from lxml import etree

from .elements import Element, attribute, kind, qualified

_COMMENT_MARKS = ("comment", "commentRangeStart", "commentRangeEnd", "commentReference")


class Ids:
    def __init__(self, roots: Sequence[Element]) -> None:
        self._roots = roots
        marked = ((root, qualified(root, "id")) for root in roots)
        taken = {element.get(key) for root, key in marked for element in root.iter(etree.Element)}
        notes = (note for root in roots for note in root.iterchildren("{*}footnote", "{*}endnote"))
        self._last_note = max((_number(note) for note in notes), default=0)
        self._free = (own for own in map(str, count(self._last_note + 1)) if own not in taken)

    def new(self) -> str:
        return next(self._free)

    def lift_comments(self, document: Element) -> set[Element]:
        """Renumber older comments if only ours bring out the fault. Return the changed roots."""
        between = _comments_between_first_notes(document)
        if not between or min(between) <= self._last_note:
            return set()
        changed, lifted = set(), dict[int, str]()
        for root in self._roots:
            for mark in root.iter(*(qualified(root, name) for name in _COMMENT_MARKS)):
                if (old := _number(mark)) <= self._last_note:
                    if old not in lifted:
                        lifted[old] = self.new()
                    mark.set(qualified(mark, "id"), lifted[old])
                    changed.add(root)
        return changed


def _comments_between_first_notes(document: Element) -> list[int]:
    marks = list(
        document.iter("{*}footnoteReference", "{*}endnoteReference", "{*}commentReference")
    )
    found = []
    for note in ("footnoteReference", "endnoteReference"):
        places = [i for i, mark in enumerate(marks) if kind(mark) == note]
        between = marks[places[0] : places[1]] if len(places) > 1 else []
        found += [_number(mark) for mark in between if kind(mark) == "commentReference"]
    return found


def _number(element: Element) -> int:
    return int(own) if (own := attribute(element, "id")).isdecimal() else -1
