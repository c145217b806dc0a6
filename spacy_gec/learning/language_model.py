"""Queries on a KenLM model. Scores are base-10 log probabilities."""

import locale
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Lock

import kenlm

_LOCALE_LOCK = Lock()


class LanguageModel:
    """A token given to it may hold spaces, and then counts as several words."""

    def __init__(self, path: Path) -> None:
        config = kenlm.Config()
        config.show_progress = False
        config.arpa_complain = kenlm.ARPALoadComplain.NONE
        with _openable(path) as name:
            self.kenlm = kenlm.Model(name, config)
        self.reach: int = self.kenlm.order - 1

    def score(self, tokens: Sequence[str]) -> float:
        return self.kenlm.score(" ".join(tokens))

    def association(self, first: str, second: str) -> float:
        """Return how much likelier one word is after another than alone."""
        texts = f"{first} {second}", first, second
        both, *alone = [self.kenlm.score(text, False, False) for text in texts]
        return both - sum(alone)

    def window(self, tokens: Sequence[str], start: int, end: int, new: Sequence[str]) -> float:
        """Score the stretch that putting `new` at a span can affect.

        Two such scores for one span differ by just what the whole sentences' scores do.
        """
        left, right = start - self.reach, end + self.reach
        text = " ".join([*tokens[max(left, 0) : start], *new, *tokens[end:right]])
        return self.kenlm.score(text, left < 0, right > len(tokens))

    def fillers(
        self, tokens: Sequence[str], start: int, end: int, options: Sequence[Sequence[str]]
    ) -> list[float]:
        """Score each option in a span, up to two words past it. Quicker than `window` for many."""
        advance = self.kenlm.BaseScore
        context, one, other = kenlm.State(), kenlm.State(), kenlm.State()
        if start < self.reach:
            self.kenlm.BeginSentenceWrite(context)
        else:
            self.kenlm.NullContextWrite(context)
        for word in " ".join(tokens[max(start - self.reach, 0) : start]).split():
            advance(context, word, one)
            context, one = one, context
        following = [*" ".join(tokens[end : end + 2]).split(), "</s>"][:2]
        scores = []
        for option in options:
            state, total = context, 0.0
            for word in (*option, *following):
                total += advance(state, word, one)
                state, one, other = one, other, one
            scores.append(total)
        return scores


class ScoredText:
    """A sentence with the model's state before each token, so that a change costs few queries."""

    def __init__(self, model: LanguageModel, tokens: Sequence[str]) -> None:
        self._advance = advance = model.kenlm.BaseScore
        self._tokens = [token.split() for token in (*tokens, "</s>")]
        self._spare = kenlm.State(), kenlm.State()
        state = kenlm.State()
        model.kenlm.BeginSentenceWrite(state)
        self._states = [state]
        self.scores: list[float] = []
        """The log probability of each token, and of the sentence's end."""
        for words in self._tokens:
            score = 0.0
            for word in words:
                before, state = state, kenlm.State()
                score += advance(before, word, state)
            self._states.append(state)
            self.scores.append(score)

    def gain(self, start: int, end: int, new: Sequence[str]) -> float:
        """Return exactly what putting single words in a span adds to the sentence's score."""
        advance, states, scores = self._advance, self._states, self.scores
        one, other = self._spare
        state, gain = states[start], -sum(scores[start:end])
        for word in new:
            gain += advance(state, word, one)
            state, one, other = one, other, one
        # Once the model has forgotten the change, the rest scores as it did.
        while end < len(scores) and state != states[end]:
            for word in self._tokens[end]:
                gain += advance(state, word, one)
                state, one, other = one, other, one
            gain -= scores[end]
            end += 1
        return gain


@contextmanager
def _openable(path: Path) -> Iterator[bytes]:
    """Give KenLM a file's name, whatever letters it has.

    On Windows, KenLM hands UTF-8 to `_open` (util/file.cc), which reads it in the system's code
    page unless the C runtime's locale is UTF-8.
    """
    name = os.fsencode(path.absolute())
    if sys.platform != "win32" or name.isascii():
        yield name
        return
    with _LOCALE_LOCK:
        before = locale.setlocale(locale.LC_CTYPE)
        try:
            locale.setlocale(locale.LC_CTYPE, ".UTF-8")
        except locale.Error:
            raise OSError(
                f"KenLM cannot open {path} on this version of Windows. Move the model to a folder "
                "whose path has only ASCII letters."
            ) from None
        try:
            yield name
        finally:
            locale.setlocale(locale.LC_CTYPE, before)
