"""Names the steps at the sites that a tagger doubts. This is `network`'s heads in NumPy."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..english.words.indefinite import article_before
from ..learning.arrays import log_softmax, sigmoid
from .input import Ints
from .labels import OTHER, Step, Words, literal_words
from .pieces import BytePieces
from .scheme import HERE, MOVE, MOVE_BASE, RESPELL, RESPELLINGS, Scheme
from .stored import WORD_SCORE_SCALE, StoredTagger
from .verdict import Action, Doubt

Floats = NDArray[np.float32]

_LEAST_LABEL, _LEAST_RESPELLING = 0.01, 0.05
_NORM_EPSILON = 1e-5


class BaseTables(NamedTuple):
    """What the heads need of the base model."""

    embed: Callable[[Ints], Floats]
    """Gives subwords' embeddings, less the mean of them all."""
    masked_word: Mapping[str, Floats]
    """The weights of its masked-word head, by their names in it."""


class Doubted(NamedTuple):
    """A doubted site as the encoder has read it."""

    words: Words
    site: int
    error: float
    hidden: Floats
    top: Floats
    written: int
    """The id of a word's only subword, or -1."""


class Head:
    """`side` is "words" or "gaps"."""

    def __init__(
        self, side: str, tagger: StoredTagger, base: BaseTables, pieces: BytePieces, scheme: Scheme
    ) -> None:
        self._base, self._pieces, self._scheme = base, pieces, scheme
        labels = tagger.design.word_labels if side == "words" else tagger.design.gap_labels
        # The first label is KEEP, which the site's chance of error speaks for.
        self._labels = labels[1:]
        own = (name for name in tagger.weights if name.startswith(side) and ".hidden." not in name)
        self._weights = {name.removeprefix(f"{side}."): tagger.weights[name] for name in own}
        ids = [pieces.of_label(label) for label in self._labels]
        self._single = np.array([own[0] if len(own) == 1 else -2 for own in ids])
        self._vectors = np.zeros((len(ids), len(self._weights["query.bias"])), np.float32)
        for row, own_ids in zip(self._vectors, ids):
            if own_ids:
                row[:] = base.embed(np.array(own_ids)).mean(0) * WORD_SCORE_SCALE

    def __call__(self, sites: Sequence[Doubted]) -> list[Doubt]:
        if not sites:
            return []
        _, _, errors, hidden, top, written = zip(*sites)
        states, masked = np.array(hidden), self._base.masked_word
        queries = _normed(_gelu(_linear(np.array(top), masked, "dense")), masked)
        queries += _linear(states, self._weights, "query")
        logits = _linear(states, self._weights, "label") + queries @ self._vectors.T
        logits[self._single == np.array(written)[:, None]] = -1e4
        chances = np.exp(log_softmax(logits)) * np.array(errors)[:, None]
        found: list[dict[str, float]] = [{} for _ in sites]
        rows, columns = np.nonzero(chances >= _LEAST_LABEL)
        for row, column, chance in zip(
            rows.tolist(), columns.tolist(), _stable(chances[rows, columns])
        ):
            found[row][self._labels[column]] = chance
        respelt = [i for i, own in enumerate(found) if own.get(RESPELL, 0) >= _LEAST_RESPELLING]
        if respelt:
            words = [sites[i].words[sites[i].site // 2] for i in respelt]
            rows_of_shares = self._respellings(words, states[respelt], queries[respelt])
            for i, word, shares in zip(respelt, words, rows_of_shares):
                found[i] |= {
                    label: found[i][RESPELL] * share
                    for rank, (label, share) in enumerate(zip(RESPELLINGS, shares))
                    if not self._scheme.respellings.is_far_fetched(word, rank)
                }
        ties = _stable(sigmoid(_linear(states, self._weights, "tie")[:, 0]))
        return [
            Doubt(self._actions(site, own), own.get(OTHER, 0.0), tie)
            for site, own, tie in zip(sites, found, ties)
        ]

    def _respellings(self, words: Sequence[str], states: Floats, queries: Floats) -> list[Any]:
        ids, shares, features = self._pieces.of_respellings(words, self._scheme.respellings)
        fit = ((self._base.embed(ids) @ queries[:, None, :, None])[..., 0] * shares).sum(2)
        weights = _linear(states, self._weights, "respelling")
        logits = (features @ weights[:, :-1, None])[..., 0] + fit * weights[:, -1:]
        return _stable(np.exp(log_softmax(np.where(shares[..., 0] > 0, logits, -1e4))))

    def _actions(self, doubted: Doubted, chances: dict[str, float]) -> list[tuple[Action, float]]:
        """Labels that give the same words are summed."""
        words, position = doubted.words, doubted.site // 2
        actions: dict[Action, float] = {}
        for label, chance in chances.items():
            action: Action | None = label
            if label not in (MOVE, MOVE_BASE, HERE):
                if doubted.site % 2:
                    action = _by_sound(words, self._scheme.step_of(words, position, label))
                else:
                    new = literal_words(label)
                    action = _by_sound(words, Step(position, position, new)) if new else None
            if action and chance >= _LEAST_LABEL:
                actions[action] = actions.get(action, 0.0) + chance
        return sorted(actions.items(), key=lambda item: -item[1])


def _by_sound(words: Words, step: Step | None) -> Step | None:
    """Which form the article takes is a matter of sound, which a rule knows better."""
    if step is None or step.words[-1:] not in (("a",), ("an",)) or step.end >= len(words):
        return step
    new = (*step.words[:-1], article_before(words, step.end) or step.words[-1])
    is_written = new == tuple([word.lower() for word in words[step.start : step.end]])
    return None if is_written and step.words != new else step._replace(words=new)


def _stable(values: NDArray[Any]) -> list[Any]:
    """Rounding hides the last bits, which BLAS varies with the size of the batch."""
    return values.astype(float).round(3).tolist()


def _linear(states: Floats, weights: Mapping[str, Floats], name: str) -> Floats:
    return states @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]


def _gelu(states: Floats) -> Floats:
    return 0.5 * states * (1 + np.tanh(0.7978846 * (states + 0.044715 * states * states * states)))


def _normed(states: Floats, weights: Mapping[str, Floats]) -> Floats:
    centred = states - states.mean(1, keepdims=True)
    spread = np.sqrt((centred * centred).mean(1, keepdims=True) + _NORM_EPSILON)
    return centred / spread * weights["layer_norm.weight"] + weights["layer_norm.bias"]
