"""What reading a file gives: paragraphs whose pieces of text are tied to their elements."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from itertools import accumulate

from .elements import Element


class Role(Enum):
    PROSE = auto()
    """The only text that may change."""
    KEPT = auto()
    """Read as words, like the next three: a field's result, or a locked control."""
    INSERTED = auto()
    """Someone's tracked insertion."""
    UNPROOFED = auto()
    FOREIGN = auto()
    CODE = auto()
    """Read as one word, like the next: code, an equation or a symbol."""
    MONOSPACED = auto()
    RAISED = auto()
    """A note's mark or an index, which hangs on a word."""
    BREAK = auto()
    """A tab, or the end of a line."""
    PICTURE = auto()


@dataclass(eq=False)
class Group:
    """A link, a field or the like. A word that is added at its edge goes outside it."""

    first: Element
    last: Element | None
    """None while a field has not ended."""
    is_link: bool = False


@dataclass(slots=True, eq=False)
class Piece:
    text: str
    """Empty for what prints no letter, such as a soft hyphen."""
    role: Role
    node: Element
    offset: int = 0
    """Where it starts in the text of its node."""
    size: int = 0
    """How much of that text it is."""
    group: Group | None = None
    """The outermost."""


@dataclass(eq=False)
class Paragraph:
    kind: str
    """"paragraph", "heading" or "item"."""
    pieces: list[Piece]
    part: str
    story: str
    """"document", "footnotes", "endnotes", "header" or "footer"."""
    box: Element | None = None
    """The outermost drawing whose text box holds it."""
    copies: list["Paragraph"] = field(default_factory=list)
    """The same text, as a text box repeats it for older programs."""

    @cached_property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    @cached_property
    def starts(self) -> list[int]:
        """Each piece's place in `text`, and then its length."""
        return list(accumulate((len(piece.text) for piece in self.pieces), initial=0))

    def piece_at(self, position: int) -> tuple[Piece, int] | None:
        """Return the piece that holds a character, and the character's offset in the node."""
        if not 0 <= position < len(self.text):
            return None
        i = bisect_right(self.starts, position) - 1
        return self.pieces[i], self.pieces[i].offset + position - self.starts[i]

    def between(self, start: int, end: int) -> range:
        """Return the indices of the pieces from one character up to another."""
        return range(bisect_right(self.starts, start) - 1, bisect_left(self.starts, end))
