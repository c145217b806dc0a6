"""From sentences and their corrections to typed edits."""

from collections.abc import Iterator, Sequence

from ...core.model_folder import ModelFolder
from ...metrics.m2_files import GoldEdit, Words, with_operation
from ..syntax.analyser import Analyser
from ..words.inflection import Inflector
from .merging import merge_steps, sides
from .steps import cheapest_steps
from .tokens import Token, tokens_of
from .types import EditTyper

ALIGNMENT_VERSION = 1
"""Raise it with any change to the rules, so that cached alignments are made again."""


def align(pairs: Sequence[tuple[Words, Words]], model: ModelFolder) -> list[tuple[GoldEdit, ...]]:
    """Return the edits that turn each tokenised sentence into its correction."""
    changed = list(dict.fromkeys(s for pair in pairs if pair[0] != pair[1] for s in pair if s))
    inflector, typer = Inflector.load(model), model.shared(EditTyper)
    tokens = {s.words: tokens_of(s, inflector) for s in Analyser.load(model).analyse(changed)}
    return [
        tuple(_edits(tokens.get(source, []), tokens.get(target, []), typer))
        if source != target
        else ()
        for source, target in pairs
    ]


def _edits(source: list[Token], target: list[Token], typer: EditTyper) -> Iterator[GoldEdit]:
    words = tuple(token.text for token in source)
    for step in merge_steps(cheapest_steps(source, target), source, target):
        old, new = sides(step, source, target)
        correction = tuple(token.text for token in new)
        edit = GoldEdit(step.start, step.end, (correction,), typer.type_of(old, new))
        yield with_operation(edit, words)
