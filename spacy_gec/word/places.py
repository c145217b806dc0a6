"""Finds where in a paragraph's XML a correction goes, without changing anything."""

from dataclasses import dataclass
from typing import NamedTuple

from .elements import Element, kind, parent
from .paragraphs import Paragraph, Piece, Role


class Stretch(NamedTuple):
    """Characters of one node in a run."""

    node: Element
    start: int
    end: int
    shown: str


@dataclass(frozen=True)
class Gap:
    """The place of an insertion, beside a node of a run or beside something that holds runs."""

    node: Element
    is_after: bool
    offset: int | None = None
    """Where it divides the node's text, if it is next to prose."""
    model: Element | None = None
    """A node whose formatting the new text takes."""


Place = list[Stretch] | Gap


def find_place(paragraph: Paragraph, start: int, end: int) -> Place | None:
    """Return None if the change would touch anything but prose."""
    if not 0 <= start <= end <= len(paragraph.text):
        return None
    return _gap(paragraph, start) if start == end else _stretches(paragraph, start, end)


def _stretches(paragraph: Paragraph, start: int, end: int) -> list[Stretch] | None:
    found: list[Stretch] = []
    for i in paragraph.between(start, end):
        piece, at = paragraph.pieces[i], paragraph.starts[i]
        if piece.role is not Role.PROSE:
            return None
        first, last = max(start - at, 0), min(end - at, piece.size)
        shown, first, last = piece.text[first:last], piece.offset + first, piece.offset + last
        if found and found[-1].node is piece.node:
            found[-1] = found[-1]._replace(end=last, shown=found[-1].shown + shown)
        else:
            found.append(Stretch(piece.node, first, last, shown))
    return found


def _gap(paragraph: Paragraph, position: int) -> Gap | None:
    left, left_offset = paragraph.piece_at(position - 1) or (None, 0)
    right, right_offset = paragraph.piece_at(position) or (None, 0)
    shared = left.group if left and right and left.group is right.group else None
    # As in typing, the text on the left comes first.
    if left and left.role is Role.PROSE and left.group is shared:
        return Gap(left.node, True, left_offset + 1, left.node)
    if right and right.role is Role.PROSE and right.group is shared:
        return Gap(right.node, False, right_offset, right.node)
    prose = [piece for piece in paragraph.pieces if piece.role is Role.PROSE]
    if shared or not prose:
        return None
    model = next((piece.node for piece in prose if not piece.group), None)
    if left and (left.role is Role.PROSE or not right):
        return _outside(left, right, True, model)
    if right and (right.role is Role.PROSE or not left):
        return _outside(right, left, False, model)
    return None


def _outside(
    piece: Piece, other: Piece | None, is_after: bool, model: Element | None
) -> Gap | None:
    """Return the gap beyond all that holds `piece` and not `other`."""
    group = piece.group
    edge = piece.node if group is None else group.last if is_after else group.first
    if edge is None or _paragraph_of(edge) is not _paragraph_of(piece.node):
        return None
    around_other = [] if other is None else list(other.node.iterancestors())
    holder = parent(edge) if kind(parent(edge)) == "r" else edge
    while kind(parent(holder)) != "p" and parent(holder) not in around_other:
        edge = holder = parent(holder)
    return None if edge in around_other else Gap(edge, is_after, model=model)


def _paragraph_of(node: Element) -> Element | None:
    return next((outer for outer in node.iterancestors() if kind(outer) == "p"), None)
