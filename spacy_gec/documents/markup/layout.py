"""What a format's reader reports: where the prose is, and what each other character is."""

import re
import tomllib
import warnings
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import pairwise
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from ..protected import Range
from .decoded import Decoded

PROSE, MARK, HIDDEN, STAND_IN = range(4)
"""The roles of a character. A mark clings to the word beside it, and what is hidden does not."""

LINE_END = re.compile(r"\r\n|[\n\r\v\f\x85\u2028\u2029]")
_OTHER_LINE_ENDS = re.compile(r"\A\ufeff|[\r\v\f\x85\u2028\u2029]")
_LINE = re.compile(r"^.*", re.MULTILINE)
_READ = re.compile(b"[%c%c]+" % (PROSE, STAND_IN))
_NAMES = tomllib.loads((Path(__file__).parents[1] / "data" / "markup.toml").read_text("utf-8"))
_SWITCH = re.compile(r"""^[^\w\n`'"]*+gec ?:[ \t]*+(off|on)\b(?!-\w)""", re.I | re.M)
_CODE_LENGTH = 30
LONGEST_CONDITION = 1000


def names(section: str) -> dict[str, frozenset[str]]:
    """Return a section's lists in markup.toml."""
    return {key: frozenset(value.split()) for key, value in _NAMES[section].items()}


def code_word(code: str) -> str:
    """Backticks keep the models from taking code for an English word, or guessing its sound."""
    return f"`{''.join(code.split()).strip('`')[:_CODE_LENGTH]}`"


class Block(NamedTuple):
    """A stretch that no sentence runs out of."""

    start: int
    end: int
    kind: str
    """"paragraph", "heading", "item" or "speech"."""
    open_start: bool = False
    """Its first sentence may have begun before it, as after a formula."""
    open_end: bool = False
    is_counted: bool = False
    """It is in a cell or title whose characters are counted, so its changes are made together."""


class Title(NamedTuple):
    """A heading whose lines of punctuation may not be shorter than it."""

    start: int
    end: int
    rules: tuple[Range, ...]
    is_exact: bool = False
    """They may not be longer either, and count characters rather than columns."""


class Cell(NamedTuple):
    """One line of a cell in a table that is drawn with characters."""

    start: int
    end: int
    spare: int | None
    """How many columns its text may gain, if there is a limit."""
    is_padded: bool = False
    """Spaces must make up for a change in width, since more of the table follows on the line."""
    is_rigid: bool = False
    """No change in width can be made up for, as tabs align the line."""


class Condition(NamedTuple):
    start: int
    end: int
    test: Callable[[str], bool]


class _Edge(NamedTuple):
    position: int
    action: str
    kind: str = ""


class Layout:
    """A reader adds blocks and then says what in them is not prose. Nothing else is ever read."""

    def __init__(self, text: str, guessed: bool = False) -> None:
        self.original = text
        self.text = _OTHER_LINE_ENDS.sub("\n", text.replace("\r\n", " \n"))
        """Of the same length as the original, with no line end but "\\n" and no byte order mark."""
        self.guessed = guessed
        """Nobody named the format, so what is doubtful or never closes must hide nothing."""
        self.roles = bytearray(len(text))
        self.kept = bytearray(len(text))
        """A flag for each character that is read but never changed."""
        self.stand_ins: dict[int, tuple[int, str]] = {}
        """The end of each range that is read as one word, and that word."""
        self.has_references = False
        """Whether "&amp;" stands for "&"."""
        self.lines_matter = False
        """Whether a mark that comes to start a line would start a list or the like."""
        self.names: list[Range] = []
        """Titles and terms, which may be referred to by their words."""
        self.referenced: set[str] = set()
        """The letters of each name that is referred to."""
        self.unique_names: set[str] = set()
        """The letters of each name that may not be defined again."""
        self.conditions: list[Condition] = []
        self.switches: list[tuple[int, bool]] = []
        """Where a comment turns correction off or on, and whether it is off."""
        self.decoded: tuple[Decoded, Layout] | None = None
        """If the prose is escaped in strings: what they stand for, and its own layout."""
        self.cells: list[Cell] = []
        self.titles: list[Title] = []
        self.blocks: list[Block] = []
        self._edges: list[_Edge] = []
        self._found: dict[re.Pattern[str], tuple[int, re.Match[str] | None]] = {}

    def lines(self, start: int = 0) -> list[Range]:
        return [line.span() for line in _LINE.finditer(self.text, start)]

    def next_match(self, pattern: re.Pattern[str], start: int) -> re.Match[str] | None:
        """Search, and remember the answer: openers that never close must not each scan the text."""
        since, found = self._found.get(pattern, (len(self.text) + 1, None))
        if start < since or (found and found.start() < start):
            found = pattern.search(self.text, start)
            self._found[pattern] = start, found
        return found

    def add_block(self, start: int, end: int, kind: str = "paragraph") -> None:
        if start < end:
            self._edges += _Edge(start, "begin", kind), _Edge(end, "end")

    def cut(self, position: int, kind: str = "") -> None:
        """End the sentence. What follows has this kind, or else that of the whole block."""
        self._edges.append(_Edge(position, "cut", kind))

    def interrupt(self, start: int, end: int) -> None:
        """Hide something that a sentence may run on through, such as a listing."""
        self.hide(start, end)
        self._edges.append(_Edge(start, "interrupt"))

    def aside(self, start: int, end: int, kind: str) -> None:
        """Read a range, such as a footnote, apart from the sentence that it stands in."""
        if start < end:
            self._edges += _Edge(start, "enter", kind), _Edge(end, "leave")

    def hide(self, start: int, end: int) -> None:
        self._assign(start, end, HIDDEN)

    def hide_unclosed(self, start: int, end: int) -> None:
        """Hide what the format gives to a construct that never closes, and say so."""
        self.interrupt(start, end)
        opener, _, rest = self.text[start:end].strip().partition("\n")
        if rest:
            warnings.warn(
                f"spacy-gec passed over the text after {opener.strip()[:30]!r}, "
                "which is never closed.",
                stacklevel=2,
            )

    def mark(self, start: int, end: int) -> None:
        self._assign(start, end, MARK)

    def keep(self, start: int, end: int) -> None:
        self.kept[start:end] = b"\1" * (end - start)

    def require(self, start: int, end: int, test: Callable[[str], bool]) -> None:
        """Allow only the corrections after which a range's text passes a test."""
        if end - start <= LONGEST_CONDITION:
            self.conditions.append(Condition(start, end, test))

    def comment(self, start: int, end: int) -> None:
        """Obey a "gec: off" or "gec: on" that starts a line of this comment."""
        for switch in _SWITCH.finditer(self.text[start:end]):
            self.switches.append((start + switch.start(1), switch[1].lower() == "off"))

    def stand_in(self, start: int, end: int, word: str = "") -> None:
        """Read a range as one word that is never changed; by default, as a piece of code."""
        if start < end:
            self._assign(start, end, STAND_IN)
            self.stand_ins[start] = end, word or code_word(self.text[start : min(end, start + 200)])

    def finish(self) -> None:
        self.make_blocks()
        switches = [*sorted(self.switches), (len(self.text), False)]
        for (start, is_off), (end, _) in pairwise(switches):
            if is_off:
                self.keep(start, end)
        self.conditions.sort(key=itemgetter(0))
        self.cells.sort(key=itemgetter(0))
        if self.cells or self.titles:
            self.blocks = [
                block._replace(is_counted=bool(self.counted_at(block.start)))
                for block in self.blocks
            ]

    def counted_at(self, position: int) -> Cell | Title | None:
        for places in (self.cells, self.titles):
            i = bisect_right(places, position, key=itemgetter(0))
            if i and position <= places[i - 1].end:
                return places[i - 1]
        return None

    def make_blocks(self) -> None:
        """Make `blocks`, and hide all that lies outside them."""
        is_open = False
        for start, end, kind, interrupted in self._stretches():
            if kind and self._has_words(start, end):
                if self.blocks and (is_open or kind == "item"):
                    self.blocks[-1] = self.blocks[-1]._replace(open_end=True)
                self.blocks.append(Block(start, end, kind, open_start=is_open))
                is_open = False
            else:
                self.hide(start, end)
            is_open = is_open or interrupted
        if self.blocks and is_open:
            self.blocks[-1] = self.blocks[-1]._replace(open_end=True)

    def _stretches(self) -> Iterator[tuple[int, int, str, bool]]:
        """Yield the text between edges, its kind if it is read, and whether it is interrupted."""
        start, own, kind = 0, "", ""
        outer: list[str] = []
        # At one position, a block ends before the next begins, and all else happens inside it.
        order = {"leave": 0, "end": 1, "begin": 2}
        for edge in sorted(self._edges, key=lambda e: (e.position, order.get(e.action, 3))):
            yield start, edge.position, kind, edge.action in ("interrupt", "enter", "leave")
            start = edge.position
            if edge.action in ("begin", "end"):
                own = kind = edge.kind
                outer.clear()
            elif edge.action == "cut" and own:
                kind = edge.kind or own
            elif edge.action == "enter" and own:
                outer.append(kind)
                kind = edge.kind
            elif edge.action == "leave" and outer:
                kind = outer.pop()
        yield start, len(self.text), "", False

    def _has_words(self, start: int, end: int) -> bool:
        runs = _READ.finditer(self.roles, start, end)
        return any(not self.text[run.start() : run.end()].isspace() for run in runs)

    def _assign(self, start: int, end: int, role: int) -> None:
        self.roles[start:end] = bytes([role]) * (end - start)
