"""The interpolated n-gram model of Zhang and Wang (2014, equation 1), written as ARPA.

Equation 1 is a weighted sum of each order's relative frequency. Three additions keep it a
distribution after every history: a uniform term, which gives unknown words their share; an order
that never saw the history drops out, and the other weights are scaled up; and the counts of pruned
n-grams go to the lower orders. Nested, the sum has the shape of an ARPA back-off model:

    P(w | h) = share * frequency(w | h) + (1 - share * unpruned(h)) * P(w | h less its first word)

where an order's share is its weight over the weights of that order and all below it.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

_Ints = NDArray[np.integer]
_Floats = NDArray[np.floating]

_MARKERS = ("<unk>", "<s>", "</s>")
_UNKNOWN, _START, _END = range(3)
_PRUNED = -1
_ARPA_SEPARATORS = frozenset(" \t\n\r\f\v\0")
_ARPA_NEVER = 1e-99
_LINES_PER_WRITE = 100_000

_HELD_OUT_STRIDE = 10
_ENOUGH_HELD_OUT_SEQUENCES = 20_000
_EM_MAX_STEPS = 500
_EM_TOLERANCE = 1e-6
# Keeps every weight above zero, however little text is held out.
_EM_PSEUDO_COUNT = 0.5


@dataclass(frozen=True)
class _Table:
    """The n-grams of one order. `history` and `suffix` are rows of the order below."""

    history: _Ints
    suffix: _Ints
    word: _Ints
    count: _Ints


@dataclass(frozen=True)
class _Evidence:
    """What one order, counted on the other sequences, says of each held-out token."""

    frequency: _Floats
    unpruned: _Floats


class InterpolatedModel:
    """The outcome of `estimate`. KenLM answers queries, from the file that it writes."""

    def __init__(self, words: list[str], tables: list[_Table], shares: _Floats) -> None:
        self._words = np.array(words, dtype=object)
        self._tables = tables
        self._shares = shares

    @property
    def weights(self) -> tuple[float, ...]:
        """The lambdas of equation 1, highest order first, then the uniform term's. Sum: 1."""
        weights, rest = [], 1.0
        for share in self._shares[::-1].tolist():
            weights.append(rest * share)
            rest *= 1 - share
        return (*weights, rest)

    def write_arpa(self, path: str | Path) -> None:
        with open(path, "w", encoding="utf-8", newline="\n") as file:
            file.write("\\data\\\n")
            for order, table in enumerate(self._tables, 1):
                file.write(f"ngram {order}={len(table.word)}\n")
            for order, (probability, backoff) in enumerate(self._arpa_columns(), 1):
                file.write(f"\n\\{order}-grams:\n")
                for start in range(0, len(probability), _LINES_PER_WRITE):
                    rows = np.arange(start, min(start + _LINES_PER_WRITE, len(probability)))
                    line = "{:.7f}\t" + " ".join(["{}"] * order)
                    fields = [np.log10(probability[rows]).tolist(), *self._spell(order, rows)]
                    if backoff is not None:
                        line += "\t{:.7f}"
                        fields.append(np.log10(backoff[rows]).tolist())
                    file.write("".join(map((line + "\n").format, *fields)))
            file.write("\n\\end\\\n")

    def _arpa_columns(self) -> Iterator[tuple[_Floats, _Floats | None]]:
        """Yield each order's probabilities, with its back-off weights unless it is the last."""
        unigrams = self._tables[0].count
        share = self._shares[0]
        total = unigrams.sum() - unigrams[_START]
        probability = share * unigrams / total + (1 - share) * _uniform(len(unigrams))
        probability[_START] = _ARPA_NEVER
        for lower, table, share in zip(self._tables, self._tables[1:], self._shares[1:]):
            backoff = 1 - share * _unpruned(table.history, table.count, lower.count)
            yield probability, backoff
            probability = backoff[table.history] * probability[table.suffix]
            probability += share * table.count / lower.count[table.history]
        yield probability, None

    def _spell(self, order: int, rows: _Ints) -> list[list[str]]:
        """Return the n-grams' first words, their second words, and so on."""
        columns = []
        for table in reversed(self._tables[:order]):
            columns.append(self._words[table.word[rows]].tolist())
            rows = table.history[rows]
        return columns[::-1]


def estimate(
    sequences: Iterable[Sequence[str]], order: int = 3, min_counts: Sequence[int] = (1, 1, 1)
) -> InterpolatedModel:
    """Estimate a model of order 2 to 5, reading the sequences once.

    `min_counts` gives, from unigrams up, the count that an n-gram needs to be kept; its last value
    serves any higher order. A word that is not kept counts as `<unk>`.

    EM fits the weights on every tenth sequence (fewer of a large text), starting with the second,
    against the counts of the rest. The model then has the counts of all.
    """
    min_counts = _min_count_of_each_order(order, min_counts)
    words, tokens = _encode(sequences, min_counts[0])
    held_out = _held_out_positions(tokens)

    nothing = np.zeros(len(words), np.int32)
    counts = np.bincount(tokens, minlength=len(words))
    tables = [_Table(nothing, nothing, np.arange(len(words)), counts)]
    training = _without(counts, tokens[held_out])
    frequency = training[tokens[held_out]] / (training.sum() - training[_START])
    evidence = [_Evidence(frequency, np.ones(len(held_out)))]
    # A held-out sequence's <s> is never predicted, but it is held out as a history.
    training[_START] -= np.count_nonzero(tokens[held_out] == _END)

    rows = tokens
    for min_count in min_counts[1:]:
        histories = rows[held_out - 1]
        table, rows = _count_next_order(tokens, rows, len(words), min_count)
        history_counts, training = training, _without(table.count, rows[held_out])
        training[training < min_count] = 0
        unpruned = _unpruned(table.history, training, history_counts)
        totals = np.maximum(_look_up(history_counts, histories), 1)
        frequency = _look_up(training, rows[held_out]) / totals
        evidence.append(_Evidence(frequency, _look_up(unpruned, histories)))
        tables.append(table)
    return InterpolatedModel(words, tables, _fit_shares(evidence, _uniform(len(words))))


def _min_count_of_each_order(order: int, min_counts: Sequence[int]) -> list[int]:
    if order not in range(2, 6):
        raise ValueError(f"The n-gram order must be from 2 to 5, not {order!r}.")
    if len(min_counts) == 0 or min(min_counts) < 1:
        raise ValueError(f"min_counts must hold counts of 1 or more, not {min_counts!r}.")
    counts = [*min_counts, *[min_counts[-1]] * order][:order]
    if counts[1:] != sorted(counts[1:]):
        raise ValueError(
            f"min_counts must not fall from bigrams up, as {min_counts!r} does: an ARPA file "
            "needs the shorter parts of every n-gram that it lists."
        )
    return counts


class _Vocabulary(dict[str, int]):
    """Numbers words as they come. A marker spelt out in the text is an unknown word."""

    def __init__(self) -> None:
        super().__init__(dict.fromkeys(_MARKERS, _UNKNOWN))

    def __missing__(self, word: str) -> int:
        if not word or not _ARPA_SEPARATORS.isdisjoint(word):
            raise ValueError(
                f"An ARPA file cannot hold the word {word!r}: it is empty, or has white space "
                "or a null character."
            )
        self[word] = number = len(self)
        return number


def _encode(sequences: Iterable[Sequence[str]], min_count: int) -> tuple[list[str], _Ints]:
    """Return the words, and the text as their numbers with each sequence between markers."""
    vocabulary = _Vocabulary()
    number_of = vocabulary.__getitem__
    numbers = array("i")
    for sequence in sequences:
        if isinstance(sequence, str):
            raise TypeError(f"A sequence must be a list of words, not a string: {sequence[:40]!r}")
        numbers.append(_START)
        numbers.extend(map(number_of, sequence))
        numbers.append(_END)
    if not numbers:
        raise ValueError("There are no sequences to estimate a language model from.")
    tokens = np.frombuffer(numbers, np.intc)
    kept = np.bincount(tokens) >= min_count
    kept[: len(_MARKERS)] = True
    renumbered = np.where(kept, np.cumsum(kept) - 1, _UNKNOWN).astype(np.int32)
    return [word for word, keep in zip(vocabulary, kept) if keep], renumbered[tokens]


def _held_out_positions(tokens: _Ints) -> _Ints:
    starts, ends = np.flatnonzero(tokens == _START), np.flatnonzero(tokens == _END)
    stride = max(_HELD_OUT_STRIDE, len(starts) // _ENOUGH_HELD_OUT_SEQUENCES)
    held_out = np.zeros(len(tokens), bool)
    for start, end in zip(starts[1::stride], ends[1::stride]):
        held_out[start + 1 : end + 1] = True
    return np.flatnonzero(held_out)


def _count_next_order(
    tokens: _Ints, lower_rows: _Ints, vocabulary_size: int, min_count: int
) -> tuple[_Table, _Ints]:
    """Count the n-grams one word longer than those that `lower_rows` has at each position.

    Return their table, and the row of the one that ends at each position. A history's row and a
    word make one 64-bit key at any order, so counting is one sort.
    """
    extends = (lower_rows[:-1] != _PRUNED) & (lower_rows[1:] != _PRUNED) & (tokens[1:] != _START)
    ends = np.flatnonzero(extends).astype(np.int32) + 1
    keys = lower_rows[ends - 1].astype(np.int64)
    keys *= vocabulary_size
    keys += tokens[ends]
    ends = ends[keys.argsort()]
    # Sorting again in place is quicker than gathering, and needs no second copy.
    keys.sort()
    is_first = np.ones(len(keys), bool)
    is_first[1:] = keys[1:] != keys[:-1]
    del keys
    firsts = np.flatnonzero(is_first)
    counts = np.diff(firsts, append=len(ends)).astype(np.int32)
    kept = counts >= min_count
    rows = np.full(len(tokens), _PRUNED, np.int32)
    rows[ends] = np.repeat(np.where(kept, np.cumsum(kept, dtype=np.int32) - 1, _PRUNED), counts)
    examples = ends[firsts[kept]]
    table = _Table(lower_rows[examples - 1], lower_rows[examples], tokens[examples], counts[kept])
    return table, rows


def _without(counts: _Ints, rows: _Ints) -> _Ints:
    """Return the counts less one for each mention of a row."""
    rest = counts.copy()
    np.subtract.at(rest, rows[rows != _PRUNED], 1)
    return rest


def _look_up(values: _Ints | _Floats, rows: _Ints) -> _Floats:
    found = np.zeros(len(rows))
    found[rows != _PRUNED] = values[rows[rows != _PRUNED]]
    return found


def _unpruned(histories: _Ints, counts: _Ints, history_counts: _Ints) -> _Floats:
    """Return the part of each history's count that its listed continuations account for."""
    listed = np.bincount(histories, weights=counts, minlength=len(history_counts))
    return listed / np.maximum(history_counts, 1)


def _uniform(vocabulary_size: int) -> float:
    """Every word but <s> can come next."""
    return 1 / (vocabulary_size - 1)


def _fit_shares(evidence: Sequence[_Evidence], uniform: float) -> _Floats:
    """Maximise the held-out likelihood by EM.

    A token comes down from the highest order. Each order takes it with the probability of its
    share, and then either emits it or, for its pruned counts, hands it on all the same.
    """
    shares = 1 / np.arange(2.0, len(evidence) + 2)
    tokens = len(evidence[0].frequency)
    for _ in range(_EM_MAX_STEPS):
        probabilities = [np.full(tokens, uniform)]
        for order, share in zip(evidence, shares):
            backoff = 1 - share * order.unpruned
            probabilities.append(share * order.frequency + backoff * probabilities[-1])
        previous = shares.copy()
        reach = 1 / probabilities[-1]
        for i, order in reversed(list(enumerate(evidence))):
            share, lower = previous[i], probabilities[i]
            # A history that this order never saw says nothing about its share.
            informative = reach * (order.unpruned > 0)
            taken = share * (informative * (order.frequency + (1 - order.unpruned) * lower)).sum()
            passed = (1 - share) * (informative * lower).sum()
            shares[i] = (taken + _EM_PSEUDO_COUNT) / (taken + passed + 2 * _EM_PSEUDO_COUNT)
            reach *= 1 - share * order.unpruned
        if np.abs(shares - previous).max() < _EM_TOLERANCE:
            break
    return shares
