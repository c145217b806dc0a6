"""An open Word file: the one class that the rest of the project sees."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc

from ..pipeline.annotations.corrections import Correction, TokenIndex, as_change, get_corrections
from ..pipeline.config.settings import Settings
from ..pipeline.long_runs import make_doc
from ..pipeline.reader import check_length, with_markup
from .comments import Comments
from .ids import Ids
from .package import Package
from .page import NO_BREAK_HYPHEN, Page
from .paragraphs import Paragraph
from .places import Place, find_place
from .reading import STORIES, read_paragraphs
from .revisions import Reviser, Signer


class WordFile:
    def __init__(self, data: bytes, name: str, limit: int) -> None:
        self.data, self.name, self._limit = data, name, limit
        paragraphs, passed_over = read_paragraphs(Package(data, name, limit))
        self._page = Page(paragraphs)
        self.text = self._page.text
        """The body, notes, headers and footers, with a blank line after each paragraph."""
        try:
            check_length(max(len(self.text), len(self._page.html)))
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
        for what in passed_over:
            warnings.warn(f"{name}: spacy-gec passed over {what}.", stacklevel=3)

    def make_doc(self, nlp: Language, protected_key: str = Settings.protected_key) -> Doc:
        """Return the whole file as one Doc, for the pipeline to correct."""
        doc = with_markup(make_doc(nlp, self._page.html), "html")
        index = TokenIndex(doc)
        doc.spans[protected_key] = [doc[slice(*index.tokens(*kept))] for kept in self._page.kept]
        return doc

    def corrections(self, doc: Doc, nlp: Language) -> list[Correction]:
        """Return the corrected Doc's corrections, in the characters and tokens of `text`."""
        page, found = self._page, list[Correction]()
        if doc.text != page.html:
            raise ValueError(f"This Doc was not made from {self.name}.")
        for correction in get_corrections(doc):
            start, end = map(page.text_position, (correction.start_char, correction.end_char))
            old, new = self.text[start:end], correction.replacement
            if NO_BREAK_HYPHEN in old:
                new = new.replace("-", NO_BREAK_HYPHEN)
            moved = replace(
                correction, start_char=start, end_char=end, original=old, replacement=new
            )
            is_same = old.replace(NO_BREAK_HYPHEN, "-") == correction.original
            is_apart = not found or not as_change(moved).overlaps(as_change(found[-1]))
            if is_same and is_apart and _locate(page, moved):
                found.append(moved)
        index = TokenIndex(make_doc(nlp, self.text if found else ""))
        tokens = (index.tokens(c.start_char, c.end_char) for c in found)
        return [replace(c, start=start, end=end) for c, (start, end) in zip(found, tokens)]

    def with_tracked_changes(self, corrections: Iterable[Correction]) -> bytes:
        """Return the file with any of its `corrections` tracked, and their reasons in comments.

        With none, that is `data`. A signed file is refused with a ValueError.
        """
        corrections = sorted(corrections, key=lambda c: (c.start_char, c.end_char))
        if not corrections:
            return self.data
        if any(one.overlaps(other) for one, other in pairwise(map(as_change, corrections))):
            raise ValueError(f"Two corrections of {self.name} overlap.")
        # Writing changes the trees, so it gets its own.
        package = Package(self.data, self.name, self._limit)
        if package.is_signed:
            raise ValueError(f"{self.name} is signed, and any change would break the signature.")
        page = Page(read_paragraphs(package)[0])
        related = (uri for part in (*STORIES, "comments") for uri in package.related(part))
        uris = {package.tree(uri): uri for uri in (package.main, *related)}
        signer = Signer(Ids(list(uris)))
        reviser, comments = Reviser(signer), Comments(package, signer)
        plans = [(correction, _locate(page, correction)) for correction in corrections]
        for correction, target in reversed(plans):
            if target is None:
                raise ValueError(
                    f"{self.name} has no prose {correction.original!r} to change at character "
                    f"{correction.start_char}."
                )
            package.edit(target.paragraph.part)
            changes = [reviser.change(place, correction.replacement) for place in target.places]
            comments.add(target.paragraph, target.position, changes[0], correction.message)
        for root in signer.ids.lift_comments(package.tree(package.main)):
            package.edit(uris[root])
        return package.to_bytes()


class _Target(NamedTuple):
    paragraph: Paragraph
    position: int
    places: list[Place]
    """In the paragraph, and then in its copies."""


def _locate(page: Page, correction: Correction) -> _Target | None:
    found = page.paragraph_at(correction.start_char)
    if not found or page.text[correction.start_char : correction.end_char] != correction.original:
        return None
    offset, paragraph = found
    start, end = correction.start_char - offset, correction.end_char - offset
    places = [find_place(each, start, end) for each in (paragraph, *paragraph.copies)]
    return _Target(paragraph, start, list(filter(None, places))) if places[0] else None
