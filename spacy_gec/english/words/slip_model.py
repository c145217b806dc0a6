"""What a slip of the pen looks like, learned from real misspellings."""

import gzip
import json
import math
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from os.path import commonprefix
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelError, ModelFolder

SLIPS = "slips.json.gz"
NO_SLIP = -24.0
"""The log probability of a spelling that no few slips explain."""

Weights = dict[str, float]

_LONGEST_CHANGE = 3
_MOST_CHANGES = 3
_LEAST_USES = 3
_SMOOTHING = 200
_BY_EAR = -3.5
_UNSEEN = math.log(1e-4)
"""For each letter of a change that was not learned."""


def read_slips(path: Path) -> dict[str, Any]:
    """Return the `rates` of a `SlipModel`, and what each of `real_words` may stand for."""
    try:
        tables = json.loads(gzip.decompress(path.read_bytes()))
        return {name: tables[name] for name in ("rates", "real_words")}
    except (OSError, EOFError, ValueError, KeyError, zlib.error) as error:
        raise ModelError(f"{path} is not a slip model ({error}). Train it again.") from error


class SlipModel:
    """P(written | intended, misspelt), from groups of letters, each with the letter before it."""

    def __init__(self, rates: Mapping[str, Weights]) -> None:
        self.rates = rates

    @staticmethod
    def load(model: ModelFolder) -> "SlipModel":
        return SlipModel(model.load(SLIPS, read_slips)["rates"])

    @staticmethod
    def learn(pairs: Iterable[tuple[str, str]]) -> "SlipModel":
        """Each pair is a misspelling and its correction, in lower case."""
        changes: Counter[tuple[str, str]] = Counter()
        groups: Counter[str] = Counter()
        for written, intended in pairs:
            changes[_change(f"^{intended}", f"^{written}")] += 1
            groups.update(group for _, group in _groups(f"^{intended}"))
        rates: dict[str, Weights] = defaultdict(dict)
        for (old, new), uses in changes.items():
            if uses >= _LEAST_USES and max(len(old), len(new)) <= _LONGEST_CHANGE + 1:
                rates[old][new] = uses / (groups[old] + _SMOOTHING)
        return SlipModel(dict(rates))

    def variants(self, word: str) -> Weights:
        """Return what one slip makes of a word, with the probabilities."""
        marked = f"^{word}"
        made: Weights = {}
        for start, old in _groups(marked):
            for new, rate in self.rates.get(old, {}).items():
                if text := (marked[:start] + new + marked[start + len(old) :])[1:]:
                    made[text] = made.get(text, 0.0) + rate
        return made

    def log_probability(self, written: str, intended: str) -> float:
        """Return that of the likeliest few slips that lead to `written`; at least `NO_SLIP`."""
        return self._best(f"^{written}$", f"^{intended}$", _MOST_CHANGES, NO_SLIP)

    def by_hand_or_ear(self, written: str, intended: str, cost: float) -> float:
        """Like `log_probability`, but a low `edit_cost` makes up for changes seldom seen."""
        floor = max(NO_SLIP, _BY_EAR * (1 + cost))
        return self._best(f"^{written}$", f"^{intended}$", _MOST_CHANGES, floor)

    def _best(self, written: str, intended: str, changes: int, floor: float) -> float:
        """The two start alike. As in learning, a change begins at the first letter that differs."""
        if written == intended:
            return 0.0
        if not changes:
            return floor
        start = len(commonprefix([written, intended])) - 1
        written, intended = written[start:], intended[start:]
        for i in range(1, min(len(intended), _LONGEST_CHANGE + 2)):
            rates = self.rates.get(intended[:i], {})
            for j in range(1, min(len(written), _LONGEST_CHANGE + 2)):
                if written[j] == intended[i]:
                    rate = rates.get(written[:j])
                    own = math.log(rate) if rate else _UNSEEN * (max(i, j) - 1)
                    if own > floor:
                        floor = own + self._best(
                            written[j:], intended[i:], changes - 1, floor - own
                        )
        return floor


def _change(intended: str, written: str) -> tuple[str, str]:
    start = len(commonprefix([intended, written]))
    kept = len(commonprefix([intended[start:][::-1], written[start:][::-1]]))
    return intended[start - 1 : len(intended) - kept], written[start - 1 : len(written) - kept]


def _groups(word: str) -> Iterator[tuple[int, str]]:
    for start in range(len(word)):
        for end in range(start + 1, min(len(word), start + _LONGEST_CHANGE + 1) + 1):
            yield start, word[start:end]
