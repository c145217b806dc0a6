"""Joins an alignment's steps into edits as a person would mark them.

The rules follow Felice, Bryant and Briscoe (2016). Each looks at a stretch of a run of changes,
the longest stretches first, and the first rule that applies divides the run.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from .steps import Step
from .tokens import CONTENT_CLASSES, Token, likeness

Tokens = Sequence[Token]

_ALIKE = 0.75
# A longer run is a rewrite, and trying all its stretches would take long.
_LONGEST_RUN = 40


def merge_steps(steps: Sequence[Step], source: Tokens, target: Tokens) -> Iterator[Step]:
    """Yield one step for each edit."""
    for apart, group in groupby(steps, lambda step: step.operation in ("keep", "reorder")):
        if apart:
            yield from (step for step in group if step.operation == "reorder")
        else:
            yield from _divide(list(group), source, target)


def _divide(run: list[Step], source: Tokens, target: Tokens) -> list[Step]:
    if len(run) < 2:
        return run
    if len(run) > _LONGEST_RUN or all(step.operation != "replace" for step in run):
        return [_joined(run)]
    for size in range(len(run), 1, -1):
        for first in range(len(run) - size + 1):
            if edit := _edit_within(run, first, first + size, source, target):
                start, end = edit
                middle = [_joined(run[start:end])] if start < end else []
                before, after = (_divide(part, source, target) for part in (run[:start], run[end:]))
                return before + middle + after
    whole = _joined(run)
    old, new = sides(whole, source, target)
    return [whole] if any(t.word_class in CONTENT_CLASSES for t in (*old, *new)) else run


def _edit_within(
    run: list[Step], first: int, last: int, source: Tokens, target: Tokens
) -> tuple[int, int] | None:
    """Return the steps that `run[first:last]` shows to be one edit; an empty range is a cut."""
    stretch = run[first:last]
    if all(step.operation != "replace" for step in stretch):
        return None
    old, new = sides(_joined(stretch), source, target)
    if first == 0 and "POS" in (old[0].tag, new[0].tag):
        return 0, 1
    if "POS" in (old[-1].tag, new[-1].tag):
        return last - 2, last  # friends -> friend 's
    if old[-1].lower == new[-1].lower:
        if first == 0 and (_lost_opening(old, new) or _lost_opening(new, old)):
            return first, last  # Cats -> The big cats
        if any(len(side) > 1 and side[-2].word_class == "PUNCT" for side in (old, new)):
            return last - 2, last  # , we -> . We
    if _letters(old) == _letters(new):
        return first, last  # sub way -> subway
    classes = {token.word_class for token in (*old, *new)}
    if len(old) != len(new) and (len(classes) == 1 or classes <= {"VERB", "PART"}):
        return first, last  # to eat -> eating
    if len(stretch) == 2:
        respelt = any(
            step.operation == "replace"
            and likeness(source[step.start].text, target[step.target_start].text) > _ALIKE
            for step in stretch
        )
        if respelt or len(old) == len(new):
            return first + 1, first + 1
        final = sides(run[-1], source, target)
        if last == len(run) and any(t.word_class == "DET" for side in final for t in side):
            return last - 1, last
    return None


def sides(step: Step, source: Tokens, target: Tokens) -> tuple[Tokens, Tokens]:
    return source[step.start : step.end], target[step.target_start : step.target_end]


def _joined(steps: Sequence[Step]) -> Step:
    return steps[0]._replace(end=steps[-1].end, target_end=steps[-1].target_end)


def _lost_opening(longer: Tokens, shorter: Tokens) -> bool:
    return len(shorter) == 1 and longer[0].text[0].isupper()


def _letters(tokens: Tokens) -> str:
    return "".join(token.lower for token in tokens).replace("'", "").replace("-", "")
