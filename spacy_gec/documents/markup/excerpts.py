"""Reads a part of a document, such as a table's cell, as a document of its own."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from ..protected import Range
from .layout import Layout


def read_excerpt(
    layout: Layout, pieces: Sequence[Range], read: Callable[[Layout], None], kind: str = ""
) -> None:
    """Read the pieces as if only a line end stood between them, and add all that is found.

    Other text lies between the pieces, so each one's share of a block becomes a block.
    `kind` is for all the blocks, if they are not to keep their own.
    """
    part = Layout("\n".join(layout.text[start:end] for start, end in pieces), layout.guessed)
    read(part)
    part.make_blocks()
    offsets = [0, *accumulate(end - start + 1 for start, end in pieces)]

    def place(position: int) -> int:
        i = bisect_right(offsets, position) - 1
        return pieces[i][0] + position - offsets[i]

    def places(start: int, end: int) -> Iterator[Range]:
        for i in range(bisect_right(offsets, start) - 1, bisect_right(offsets, end)):
            yield place(max(start, offsets[i])), place(min(end, offsets[i + 1] - 1))

    for (start, end), offset in zip(pieces, offsets):
        layout.roles[start:end] = part.roles[offset : offset + end - start]
        layout.kept[start:end] = part.kept[offset : offset + end - start]
    for start, (end, word) in part.stand_ins.items():
        first, last = next(places(start, end))
        layout.stand_ins[first] = last, word
    for block in part.blocks:
        for start, end in places(block.start, block.end):
            layout.add_block(start, end, kind or block.kind)
            if block.open_start or len(pieces) > 1:
                layout.interrupt(start, start)
            if block.open_end:
                layout.interrupt(end, end)
    for start, end, test in part.conditions:
        if len(found := list(places(start, end))) == 1:
            layout.require(*found[0], test)
    for name in part.names:
        if len(found := list(places(*name))) == 1:
            layout.names += found
        else:
            for lines in found:
                layout.keep(*lines)
    for title in part.titles:
        for lines in places(title.start, title.end):
            layout.keep(*lines)
    layout.switches += [(place(position), is_off) for position, is_off in part.switches]
    layout.referenced |= part.referenced
    layout.unique_names |= part.unique_names
    layout.has_references |= part.has_references
