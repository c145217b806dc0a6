"""Reads all of a file's stories, and settles what its marks for language and font mean."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from .elements import all_text, attribute, kind
from .package import Package
from .paragraphs import Paragraph, Piece, Role
from .story import Setting, Story
from .styles import Styles

STORIES = ("footnotes", "endnotes", "header", "footer")

_SWITCH = re.compile(r"\s*gec:\s*(off|on)\s*", re.IGNORECASE)
_NEARLY_ALL = 0.8
_HABITS = {Role.FOREIGN: 0.5, Role.MONOSPACED: _NEARLY_ALL}
"""On more than this share of the text, a mark comes from the writer's keyboard or taste."""
_PASSED_OVER = {
    Role.INSERTED: "in tracked insertions. Accept them, and correct the file again",
    Role.UNPROOFED: "that are marked not to be checked",
    Role.FOREIGN: "that are marked as another language",
}
_FEW_WORDS = 4
"""So many are a name or a phrase, and not worth a warning."""


def read_paragraphs(package: Package) -> tuple[list[Paragraph], list[str]]:
    """Return the paragraphs that hold anything, and a description of what prose is passed over."""
    styles = Styles(next(map(package.tree, package.related("styles")), None))
    switches, problems = dict(_switches(package)), set[str]()
    parts = [(package.main, "document")]
    parts += [(uri, story) for story in STORIES for uri in package.related(story)]
    paragraphs = []
    for uri, story in parts:
        root, setting = package.tree(uri), Setting(styles, switches, problems, uri, story)
        for container in root if story.endswith("notes") else [root]:
            # The other notes are the lines above the real ones.
            if kind(container) and attribute(container, "type") in ("", "normal"):
                paragraphs += [found for found in Story(setting).read(container) if found.pieces]
    _overrule_habits(paragraphs)
    return paragraphs, [*sorted(problems), *_passed_over(paragraphs)]


def _switches(package: Package) -> Iterator[tuple[str, bool]]:
    for uri in package.related("comments"):
        for comment in package.tree(uri).iterchildren("{*}comment"):
            if switch := _SWITCH.fullmatch(all_text(comment)):
                yield attribute(comment, "id"), switch[1].lower() == "off"


def _overrule_habits(paragraphs: list[Paragraph]) -> None:
    pieces = [piece for own in paragraphs for each in (own, *own.copies) for piece in each.pieces]
    sizes = _sizes(pieces)
    total = sizes[Role.PROSE] + sum(sizes[role] for role in _HABITS)
    habits = [role for role, share in _HABITS.items() if sizes[role] > share * total]
    for piece in pieces:
        if piece.role in habits:
            piece.role = Role.PROSE


def _passed_over(paragraphs: list[Paragraph]) -> Iterator[str]:
    for role, description in _PASSED_OVER.items():
        texts = (
            "".join(piece.text if piece.role is role else " " for piece in paragraph.pieces)
            for paragraph in paragraphs
        )
        if (words := sum(len(text.split()) for text in texts)) > _FEW_WORDS:
            yield f"{words:,} words {description}"
    # An essay that was pasted from a translator's page comes as "HTML Preformatted".
    sizes = _sizes(piece for paragraph in paragraphs for piece in paragraph.pieces)
    if sizes[Role.CODE] > _NEARLY_ALL * sizes.total():
        yield "most of the text, which is in a style for code"


def _sizes(pieces: Iterable[Piece]) -> Counter[Role]:
    sizes = Counter[Role]()
    for piece in pieces:
        sizes[piece.role] += len(piece.text)
    return sizes
