"""Finds the few makers that may have made a change, among hundreds."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from .kinds import Kind, Maker
from .patterns import SetPhrases
from .text import Text
from .ways import Change

_FARTHEST_START = 5
_CHANGES_KEPT = 500
_ANY, _MISUSED = "<any>", "<misused>"

_Place = tuple[int, str]
"""So many tokens before a change stands one with this trait."""


class _Entry(NamedTuple):
    rank: int
    kind: Kind
    maker: Maker


class MakerIndex:
    def __init__(self, kinds: Iterable[Kind]) -> None:
        makers = [(kind, maker) for kind in kinds for maker in (*kind.makers, *kind.namers)]
        # A plain error of a later kind comes before a guess at an earlier one.
        makers.sort(key=lambda own: (own[0].is_broad, not own[1].is_plain))
        self._signs = frozenset().union(*(maker.signs for _, maker in makers))
        self._entries: dict[_Place, list[_Entry]] = defaultdict(list)
        for rank, (kind, maker) in enumerate(makers):
            traits = maker.anchors or [_MISUSED if isinstance(maker, SetPhrases) else _ANY]
            for lead in range(min(maker.lead, _FARTHEST_START) + 1):
                for trait in traits:
                    self._entries[lead, trait].append(_Entry(rank, kind, maker))
        self._traits = [
            frozenset(trait for own, trait in self._entries if own == lead)
            for lead in range(_FARTHEST_START + 1)
        ]
        self._fitting = lru_cache(_CHANGES_KEPT)(lambda *_: dict[_Place, list[_Entry]]())

    def find(self, text: Text, span: range, change: Change) -> list[tuple[Kind, Maker, int]]:
        """Return the makers to try for these words, best first, each with where it starts."""
        change = change.within(self._signs)
        fitting, found = self._fitting(change, len(span)), {}
        always = (_ANY, _MISUSED) if text.misused else (_ANY,)
        for lead, traits in enumerate(self._traits[: span.start + 1]):
            for trait in (*always, *(traits & text.traits[span.start - lead])):
                if (entries := fitting.get((lead, trait))) is None:
                    entries = fitting[lead, trait] = [
                        entry
                        for entry in self._entries.get((lead, trait), ())
                        if entry.maker.reach >= len(span) + lead and entry.maker.may_make(change)
                    ]
                for rank, kind, maker in entries:
                    found[rank, lead] = kind, maker, span.start - lead
        return [found[key] for key in sorted(found)]
