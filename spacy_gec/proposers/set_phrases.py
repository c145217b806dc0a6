"""Proposes the right form of a listed set phrase or compound."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.ranges import Positive
from ..core.sentence import Sentence
from ..english.edits import EditMaker, opening
from ..english.error_types import ErrorTyper
from ..english.words.lexicon import Lexicon
from ..english.words.set_phrases import Misuse, Tokens, misuses
from ..english.words.tokens import QUOTES, capitalise, is_title, plain_lower

SET_PHRASE = "set phrase"

_SHORT_WORD = 3
"""A title may leave so short a word in lower case."""


class SetPhraseProposer:
    """Its edits carry `log_odds`, since no scorer has seen enough of each phrase to judge it."""

    def __init__(self, model: ModelFolder, log_odds: Positive = 3.5) -> None:
        self._lexicon, self._typer = Lexicon.load(model), ErrorTyper.load(model)
        self._make = EditMaker(model, SET_PHRASE)
        self._log_odds = log_odds

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        pieces, owners = _pieces(sentence.derive(plain_lower))
        edits = (self._edit(sentence, pieces, owners, found) for found in misuses(pieces))
        made: list[Edit] = []
        for edit in filter(None, edits):
            if sentence.in_focus(edit.start) and not any(map(edit.overlaps, made)):
                made.append(edit)
        yield from made

    def _edit(
        self, sentence: Sentence, pieces: Tokens, owners: Sequence[int], found: Misuse
    ) -> Edit | None:
        first, last = found.start, found.end
        # The "my self" of "my self-esteem" is no phrase.
        if "-" in (*pieces[first - 1 : first], *pieces[last : last + 1]):
            return None
        start, end = owners[first], owners[last - 1] + 1
        if start and sentence.words[start - 1] in QUOTES and _closes_a_quote(sentence, end):
            return None
        written, right = sentence.derive(plain_lower)[start:end], _tokens(found.phrase.right)
        if "-" in written:
            right = found.phrase.right
        while written and right and written[0] == right[0]:
            start, written, right = start + 1, written[1:], right[1:]
        while written and right and written[-1] == right[-1]:
            end, written, right = end - 1, written[:-1], right[:-1]
        if _is_a_name(sentence, start, end) or self._is_a_clause(sentence, start, end, right):
            return None
        kind = self._typer.type_of(sentence, start, end, right)
        tags = tuple(map(self._lexicon.likely_tag, right))
        edit = self._make(sentence, start, end, right, kind, tags)
        return edit._replace(words=_cased(sentence, edit), log_odds=self._log_odds)

    def _is_a_clause(self, sentence: Sentence, start: int, end: int, right: Tokens) -> bool:
        """Tell a subject and its verb: "my head aches", "how long will setup take"."""
        if right and sentence.lower[start:end] == ("".join(right),) and start:
            return (sentence.tags[start - 1], *sentence.tags[end : end + 1]) == ("MD", "VB")
        if end - start != 2 or right != ("".join(sentence.lower[start:end]),):
            return False
        has_subject = sentence.deps[start] == "nsubj" and sentence.heads[start] == start + 1
        return has_subject and sentence.tags[start + 1] in ("VBZ", "VBP")


def _pieces(words: Tokens) -> tuple[Tokens, Sequence[int]]:
    """Cut words at their hyphens, as the list does, and tell which word each piece is from."""
    if "-" not in "".join(words):
        return words, range(len(words))
    cut = [
        (piece, i)
        for i, word in enumerate(words)
        for piece in (word.replace("-", " - ").split() if word.strip("-") else [word])
    ]
    return tuple([piece for piece, _ in cut]), [i for _, i in cut]


def _tokens(pieces: Tokens) -> Tokens:
    return tuple(" ".join(pieces).replace(" - ", "-").split())


def _closes_a_quote(sentence: Sentence, end: int) -> bool:
    """A phrase that stands alone in quotes is being discussed."""
    return end < len(sentence) and sentence.words[end] in QUOTES


def _is_a_name(sentence: Sentence, start: int, end: int) -> bool:
    """A capital inside a sentence marks a name or a pun, such as a shop called Just Desserts."""
    inner = sentence.words[max(start, opening(sentence) + 1) : end]
    has_capital = any(word.istitle() and word != "I" for word in inner)
    return has_capital and not is_title(sentence)


def _cased(sentence: Sentence, edit: Edit) -> Tokens:
    written = sentence.words[edit.start : edit.end]
    text = "".join(written)
    if len(text) > 1 and text.isupper():
        return tuple(map(str.upper, edit.words))
    if not (text[:1].isupper() and is_title(sentence)):
        return edit.words
    return tuple(
        "".join(
            capitalise(part) if len(part) > _SHORT_WORD else part
            for part in ("".join(run) for _, run in groupby(word, str.isalpha))
        )
        for word in edit.words
    )
