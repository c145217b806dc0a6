"""Makes edits whose capitals follow the sentence, and reads them with that side taken off."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from ..core.edit import Edit
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from .words.lexicon import Lexicon
from .words.tokens import OPENERS, capitalise, match_case, plain

Words = tuple[str, ...]

_FINAL = (".", "!", "?")
_SURE_OF_CASE = 0.9


def opening(sentence: Sentence) -> int:
    """Return the position of the first token that is not an opening quote or bracket."""
    return int(len(sentence) > 1 and sentence.words[0] in OPENERS)


def bare(sentence: Sentence, edit: Edit) -> tuple[int, int, Words]:
    """Return an edit's span and lower-case words, without a last word that only changes case."""
    start = edit[0]
    length, words = _bare(sentence.lower[start : edit[1]], edit[2])
    return start, start + length, words


@lru_cache(CACHE_SIZE)
def _bare(written: Words, intended: Words) -> tuple[int, Words]:
    words = tuple([word.lower() for word in intended])
    if words == written:
        return len(written), intended
    if words and words[-1:] == written[-1:]:
        return len(written) - 1, words[:-1]
    return len(written), words


def edit_key(sentence: Sentence, edit: Edit) -> tuple[str, str]:
    """Return (written, intended): what an edit is, wherever it stands."""
    return phrase_key(sentence.lower[edit[0] : edit[1]], edit[2])


@lru_cache(CACHE_SIZE)
def phrase_key(written: Words, intended: Words) -> tuple[str, str]:
    length, words = _bare(written, intended)
    return plain(" ".join(written[:length])), plain(" ".join(words))


class EditMaker:
    def __init__(self, model: ModelFolder, proposer: str) -> None:
        self._lexicon = Lexicon.load(model)
        self._proposer = proposer
        self._inside = model.shared(_inside_sentence)

    def __call__(
        self,
        sentence: Sentence,
        start: int,
        end: int,
        words: tuple[str, ...],
        type: str,
        tags: tuple[str, ...] = (),
        head: int = -1,
    ) -> Edit:
        """Return the edit that puts lower-case `words` in a span, with the capitals they need.

        The span grows by a token where that token starts or stops being first in a sentence.
        """
        written = sentence.words
        if start > 1 and (start == end or written[start].islower()):
            cased, likely_tags = self._inside(words)
            if not words or words[-1] not in _FINAL:
                tags = tags or (likely_tags if len(words) != end - start else ())
                return Edit(start, end, cased, type, tags, head, self._proposer)
        opens = start <= 1 and start == opening(sentence) and written[start][:1].isupper()
        if not tags and len(words) != end - start:
            tags = tuple(map(self._lexicon.likely_tag, words))
        if words:
            words = _cased(self._lexicon, words, written[start] if start < end else "", opens)
        if end < len(written) and end not in sentence.protected:
            following = written[end]
            if (opens and not words) or (words and words[-1] in _FINAL):
                following = capitalise(following) if following.islower() else following
            elif words and ((opens and start == end) or (start < end and written[start] in _FINAL)):
                following = self.uncapitalised(following, sentence.tags[end])
            if following != written[end]:
                tags = (*(tags or sentence.tags[start:end][: len(words)]), sentence.tags[end])
                words, end = (*words, following), end + 1
        return Edit(start, end, words, type, tags, head, self._proposer)

    def uncapitalised(self, word: str, tag: str) -> str:
        usual, share = self._lexicon.usual_case(word)
        common = usual.islower() and share > (_SURE_OF_CASE if tag.startswith("NNP") else 0)
        return word.lower() if common and word == word.capitalize() else word


def _inside_sentence(model: ModelFolder) -> Callable[[Words], tuple[Words, Words]]:
    """Gives the case and tags of words that replace no capital and stand near no sentence start."""
    lexicon = Lexicon.load(model)

    @lru_cache(CACHE_SIZE)
    def case_and_tags(words: Words) -> tuple[Words, Words]:
        cased = _cased(lexicon, words, "", False) if words else ()
        return words if cased == words else cased, tuple(map(lexicon.likely_tag, words))

    return case_and_tags


def _cased(lexicon: Lexicon, words: Sequence[str], replaced: str, opens: bool) -> Words:
    cased = [_usual_case(lexicon, word) for word in words]
    if replaced != "I":
        cased[0] = match_case(cased[0], replaced)
    if opens:
        cased[0] = capitalise(cased[0])
    for i in range(1, len(cased)):
        if cased[i - 1] in _FINAL:
            cased[i] = capitalise(cased[i])
    return tuple(cased)


def _usual_case(lexicon: Lexicon, word: str) -> str:
    form, share = lexicon.usual_case(word)
    return form if share >= _SURE_OF_CASE and form.lower() == word else word
