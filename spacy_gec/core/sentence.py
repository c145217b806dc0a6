"""An analysed sentence, and how its analysis follows an edit without another parse."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from .edit import Edit
from .families import KNOWN_NAME

T = TypeVar("T")

_DEP_OF_NEW_WORD = {
    "DT": "det",
    "IN": "case",
    "POS": "case",
    "TO": "mark",
    "PRP$": "nmod:poss",
    "MD": "aux",
    "CC": "cc",
    ",": "punct",
    ".": "punct",
    "HYPH": "punct",
}


@dataclass(frozen=True, eq=False)
class Sentence:
    """Tokens with Penn tags and a Universal Dependencies tree; the root is its own head."""

    words: tuple[str, ...]
    tags: tuple[str, ...]
    heads: tuple[int, ...]
    deps: tuple[str, ...]
    protected: frozenset[int] = frozenset()
    """Tokens that no edit may change, nor come between."""
    fragment: bool = False
    """A heading or a list item, which needs no full stop or leading article."""
    types: frozenset[str] | None = None
    """The error types that the user wants corrected, if not all."""
    focus: frozenset[int] | None = None
    """Where a search still wants proposals, if not everywhere."""
    suspects: frozenset[int] | None = None
    """Where a detector thinks that a word, or the gap before it, may be wrong."""
    open_start: bool = False
    """It may go on from earlier text, so its first word gains no capital and nothing before it."""
    open_end: bool = False
    """It may go on in later text, so nothing is added at its end and no full stop put there."""
    tight: frozenset[int] = frozenset()
    """Punctuation with no space after it in the text. An edit of "," to ", " adds the space."""
    guard: "Callable[[Sentence, Edit], bool] | None" = field(default=None, repr=False)
    """Tells whether an edit keeps what the writer meant, as the whole document shows it."""
    entities: Mapping[int, str] = field(default_factory=dict, repr=False)
    """The tokens of a recogniser's names, each with the word in lower case that it may become.

    Such a token, protected or not, changes only to that word or by an edit of a known name.
    """
    origin: "tuple[Sentence, Edit] | None" = field(default=None, init=False, repr=False)
    """The sentence and the edit that `apply` made this one from."""
    _derived: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def lower(self) -> tuple[str, ...]:
        return tuple([word.lower() for word in self.words])

    @cached_property
    def children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self.words]
        for i, head in enumerate(self.heads):
            if head != i:
                children[head].append(i)
        return children

    @cached_property
    def positions(self) -> Sequence[int]:
        """The tokens at or before which a proposer should look for edits."""
        return range(len(self.words)) if self.focus is None else sorted(self.focus)

    @cached_property
    def doubted(self) -> Sequence[int]:
        """The `positions` that are worth a mere guess, as opposed to a sign of a sure error."""
        suspects = self.suspects
        return self.positions if suspects is None else [i for i in self.positions if i in suspects]

    def in_focus(self, position: int) -> bool:
        return self.focus is None or min(position, len(self.words) - 1) in self.focus

    def in_doubt(self, position: int) -> bool:
        position = min(position, len(self.words) - 1)
        return (self.suspects is None or position in self.suspects) and self.in_focus(position)

    def copy(self) -> "Sentence":
        """Return the same sentence with nothing derived from it yet."""
        return replace(self)

    def focused(self, positions: Iterable[int]) -> "Sentence":
        return self._view(focus=frozenset(i for i in positions if 0 <= i < len(self.words)))

    def suspecting(self, positions: Iterable[int]) -> "Sentence":
        return self._view(suspects=frozenset(positions))

    def _view(self, **fields: Any) -> "Sentence":
        """Return a copy that shares all that is derived from the words and their analysis."""
        view = object.__new__(Sentence)
        view.__dict__.update(self.__dict__, lower=self.lower, children=self.children, **fields)
        view.__dict__.pop("positions", None)
        view.__dict__.pop("doubted", None)
        return view

    def derive(self, compute: Callable[["Sentence"], T]) -> T:
        """Return `compute(self)`, worked out once however many proposers and experts ask."""
        try:
            return self._derived[compute]
        except KeyError:
            value = self._derived[compute] = compute(self)
            return value

    def derived(self, compute: Callable[..., Any]) -> Any:
        """Return what `derive` or `derive_all` has found already, or None."""
        return self._derived.get(compute)

    @staticmethod
    def derive_all(
        sentences: Sequence["Sentence"], compute: Callable[[list["Sentence"]], Iterable[T]]
    ) -> list[T]:
        """Like `derive`, for work that is cheaper in a batch."""
        new = list({id(s._derived): s for s in sentences if compute not in s._derived}.values())
        for sentence, value in zip(new, compute(new) if new else ()):
            sentence._derived[compute] = value
        return [sentence._derived[compute] for sentence in sentences]

    def allows(self, edit: Edit) -> bool:
        """Tell whether an edit is wanted, spares what is protected or meant, and leaves a word."""
        if self.types is not None and edit.type not in self.types:
            return False
        if not edit.words and edit.end - edit.start == len(self.words):
            return False
        if self.fragment and edit.growth > 0 and (edit.start == len(self) or edit.type == "DET"):
            return False
        if self.open_start and edit.start == 0 and self._opens(edit):
            return False
        if self.open_end and edit.end == len(self.words) and self._closes(edit):
            return False
        if self.guard is not None and not self.guard(self, edit):
            return False
        if self.entities:
            return self._spares_entities(edit)
        if not self.protected:
            return True
        if edit.start == edit.end:
            return not (edit.start - 1 in self.protected and edit.start in self.protected)
        return self.protected.isdisjoint(range(edit.start, edit.end))

    def _spares_entities(self, edit: Edit) -> bool:
        entities, protected = self.entities, self.protected
        if edit.start == edit.end:
            return not all(i in entities or i in protected for i in (edit.start - 1, edit.start))
        span = range(edit.start, edit.end)
        if any(i in protected and i not in entities for i in span):
            return False
        if edit.proposer == KNOWN_NAME or entities.keys().isdisjoint(span):
            return True
        return not edit.growth and all(
            new == old or (new.lower() == entities[i] and (old.islower() or not new.islower()))
            for i, old, new in zip(span, self.words[edit.start :], edit.words)
            if i in entities
        )

    def _opens(self, edit: Edit) -> bool:
        capital = bool(edit.words) and edit.words[0][:1].isupper() and edit.words[0] != "I"
        return edit.end == 0 or (capital and self.words[0][:1].islower())

    def _closes(self, edit: Edit) -> bool:
        return edit.start == edit.end or edit.words[-1:] in ((".",), ("?",), ("!",))

    def apply(self, edit: Edit) -> "Sentence":
        """Return the sentence after an edit, with the analysis patched around it."""
        start, end, count = edit.start, edit.end, len(edit.words)
        new, tight = edit.words, self.tight
        if tight:
            new = tuple([word.rstrip(" ") for word in new])
            tight = frozenset(
                i if i < start else i + edit.growth for i in tight if not start <= i < end
            )
        words = self.words[:start] + new + self.words[end:]
        new_tags = edit.tags or (self.tags[start:end] + ("XX",) * count)[:count]
        tags = self.tags[:start] + new_tags + self.tags[end:]
        heads, deps, protected, entities = self.heads, self.deps, self.protected, self.entities
        if edit.growth:
            heads, deps = self._patched_tree(edit, new_tags)
            protected = frozenset(
                i if i < start else i + edit.growth for i in protected if not start <= i < end
            )
            entities = entities and self._moved_entities(edit)
        edited = Sentence(
            words,
            tags,
            heads,
            deps,
            protected,
            self.fragment,
            self.types,
            open_start=self.open_start,
            open_end=self.open_end,
            tight=tight,
            guard=self.guard,
            entities=entities,
        )
        object.__setattr__(edited, "origin", (self, edit))
        return edited

    def _moved_entities(self, edit: Edit) -> dict[int, str]:
        """A name that was mended with more or fewer words is still a name."""
        moved: dict[int, str] = {}
        for i, word in self.entities.items():
            if edit.start <= i < edit.end:
                moved |= dict.fromkeys(range(edit.start, edit.start + len(edit.words)), "")
            else:
                moved[i if i < edit.start else i + edit.growth] = word
        return moved

    def _patched_tree(
        self, edit: Edit, new_tags: Sequence[str]
    ) -> tuple[tuple[int, ...], tuple[str, ...]]:
        """The last new words stand in for the last old ones; the first are added or removed."""
        start, growth = edit.start, edit.growth
        heads, deps = list(self.heads), list(self.deps)
        if growth > 0:
            head = edit.head if edit.head >= 0 else min(start, len(heads) - 1)
            heads[start:start] = [head] * growth
            deps[start:start] = [_DEP_OF_NEW_WORD.get(tag, "dep") for tag in new_tags[:growth]]
        else:
            for gone in range(start, start - growth):
                orphans = [i for i, head in enumerate(heads) if head == gone and i != gone]
                heir = heads[gone]
                if heir == gone and orphans:
                    heir = orphans[0]
                    deps[heir] = deps[gone]
                for orphan in orphans:
                    heads[orphan] = heir
                heads[gone] = -1
            del heads[start : start - growth], deps[start : start - growth]
        return tuple([head if head < start else head + growth for head in heads]), tuple(deps)
