"""Gold annotations, and the M2 files that hold them."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..core.text_files import read_text, split_lines

Words = tuple[str, ...]

NO_WORDS = "-NONE-"
_EDIT_FORM = "A start end|||type|||correction|||REQUIRED|||comment|||annotator"


class GoldEdit(NamedTuple):
    """Replace the tokens from `start` up to `end` with any one of `corrections`."""

    start: int
    end: int
    corrections: tuple[Words, ...]
    type: str
    required: bool = True


@dataclass(frozen=True)
class GoldSentence:
    """A source sentence and each annotator's edits of it, in file order."""

    words: Words
    annotations: dict[int, tuple[GoldEdit, ...]]

    def edit_sets(self) -> list[tuple[GoldEdit, ...]]:
        """Return each annotator's edits, lowest id first; without annotators, one empty set."""
        return [self.annotations[annotator] for annotator in sorted(self.annotations)] or [()]

    def applicable(self, annotator: int | None = None) -> tuple[GoldEdit, ...]:
        """Return the edits that `corrected` applies, left to right.

        UNK edits are left out, and so is an edit that overlaps one before it in the file.
        The default annotator is the one with the lowest id.
        """
        edits = self.edit_sets()[0] if annotator is None else self.annotations[annotator]
        kept: list[GoldEdit] = []
        for edit in edits:
            overlaps = any(edit.start < other.end and other.start < edit.end for other in kept)
            if edit.type != "UNK" and not overlaps:
                kept.append(edit)
        return tuple(sorted(kept, key=lambda edit: (edit.start, edit.end)))

    def corrected(self, annotator: int | None = None) -> Words:
        """Return the words after the first correction of each applicable edit."""
        words: list[str] = []
        position = 0
        for edit in self.applicable(annotator):
            words += self.words[position : edit.start] + edit.corrections[0]
            position = edit.end
        return (*words, *self.words[position:])


def with_operation(edit: GoldEdit, words: Words) -> GoldEdit:
    """Put ERRANT's `M:` (missing), `U:` (unnecessary) or `R:` (replaced) before the type."""
    old, new = words[edit.start : edit.end], edit.corrections[0]
    # "Cats" to "The cats" only adds a word.
    while old and new and len(old) + len(new) > 2 and old[-1].lower() == new[-1].lower():
        old, new = old[:-1], new[:-1]
    return edit._replace(type=f"{'R' if old and new else 'U' if old else 'M'}:{edit.type}")


def read_m2(path: str | Path, *, literal: bool = False) -> list[GoldSentence]:
    """Read an M2 file. A malformed line raises a ValueError that names the file and line.

    `literal` reads it as ERRANT does: `||` and `-NONE-` in a correction are ordinary text, and an
    edit outside its sentence is kept.
    """
    return parse_m2(read_text(path), str(path), literal=literal)


def parse_m2(text: str, name: str, *, literal: bool = False) -> list[GoldSentence]:
    sentences: list[GoldSentence] = []
    current: GoldSentence | None = None
    for number, line in enumerate(split_lines(text), 1):
        # Files that were joined end to end have byte-order marks inside.
        parts = line.lstrip("\ufeff").split(maxsplit=1)
        kind, rest = (*parts, "", "")[:2]
        try:
            if not kind:
                current = None
            elif kind == "S":
                current = GoldSentence(tuple(rest.split()), {})
                sentences.append(current)
            elif kind != "A":
                raise ValueError("an M2 line starts with 'S ' or 'A '")
            elif current is None:
                raise ValueError("this edit has no 'S' line above it")
            else:
                _add_edit(current, rest, literal)
        except ValueError as error:
            raise ValueError(f"{name}, line {number}: {error}; found {line[:80]!r}") from None
    return sentences


def format_m2(sentences: Iterable[GoldSentence]) -> str:
    """Return the text of an M2 file, with a noop line for each annotator who has no edit."""
    lines = []
    for sentence in sentences:
        lines.append("S " + " ".join(sentence.words))
        for annotator, edits in sentence.annotations.items():
            for edit in edits or (GoldEdit(-1, -1, ((NO_WORDS,),), "noop"),):
                fields = (
                    f"A {edit.start} {edit.end}",
                    edit.type,
                    _format_corrections(edit.corrections),
                    "REQUIRED" if edit.required else "OPTIONAL",
                    NO_WORDS,
                    str(annotator),
                )
                lines.append("|||".join(fields))
        lines.append("")
    return "".join(line + "\n" for line in lines)


def _format_corrections(corrections: tuple[Words, ...]) -> str:
    # Among alternatives, an empty one would run into the bars around it.
    deletion = NO_WORDS if len(corrections) > 1 else ""
    return "||".join(" ".join(words) or deletion for words in corrections)


def _add_edit(sentence: GoldSentence, line: str, literal: bool) -> None:
    try:
        # Split from both ends, since a correction may itself begin or end with a bar.
        span, edit_type, rest = line.split("|||", 2)
        alternatives, need, _comment, annotator_id = rest.rsplit("|||", 3)
        start, end = map(int, span.split())
        annotator = int(annotator_id)
    except ValueError:
        raise ValueError(f"an edit has the form '{_EDIT_FORM}'") from None
    edits = sentence.annotations.setdefault(annotator, ())
    edit_type = edit_type.strip()
    if edit_type == "noop":
        return
    if start > end >= 0:
        raise ValueError("the edit ends before it starts")
    corrections: tuple[Words, ...]
    if literal:
        corrections = (tuple(alternatives.split(" ")) if alternatives else (),)
    elif 0 <= start <= end <= len(sentence.words):
        corrections = tuple(
            () if text.strip() == NO_WORDS else tuple(text.split())
            for text in alternatives.split("||")
        )
    else:
        return
    edit = GoldEdit(start, end, corrections, edit_type, need.strip() != "OPTIONAL")
    sentence.annotations[annotator] = (*edits, edit)
