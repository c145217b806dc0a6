"""The M2 counts, shared out among error types."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Unpack

from .counts import Counts, choose_indices
from .m2 import (
    MAX_UNCHANGED_WORDS,
    Options,
    SystemEdit,
    Text,
    check_lengths,
    count_edits,
    judge,
    system_edits,
)
from .m2_files import GoldEdit, GoldSentence


def counts_by_type(
    hypotheses: Sequence[Text],
    gold: Sequence[GoldSentence],
    beta: float = 0.5,
    *,
    type_of: Callable[[int, SystemEdit], str] | None = None,
    **options: Unpack[Options],
) -> dict[str, Counts]:
    """Return counts for each type, commonest gold type first. They add up to `m2_score`.

    M2 gives a wrong system edit no type. It takes `type_of(sentence index, edit)` if that is
    given. Otherwise it takes the type of a gold edit that it overlaps, or else goes under
    "(insertion)", "(deletion)" or "(replacement)", which flatters the other rows' precision.
    """
    check_lengths(hypotheses, gold)
    criterion, bonus = options.get("criterion", "correction"), options.get("bonus", False)
    readings = []
    for hypothesis, sentence in zip(hypotheses, gold):
        edits = system_edits(
            hypothesis,
            sentence,
            max_unchanged_words=options.get("max_unchanged_words", MAX_UNCHANGED_WORDS),
            ignore_whitespace_casing=options.get("ignore_whitespace_casing", False),
        )
        readings.append(list(zip(edits, sentence.edit_sets())))
    counts = ([count_edits(*pair, criterion, bonus) for pair in pairs] for pairs in readings)
    totals: dict[str, Counts] = defaultdict(Counts)
    for index, annotator in enumerate(choose_indices(counts, beta)):
        found, targets = readings[index][annotator]
        credited, wrong = judge(found, targets, criterion, bonus)
        for target in targets:
            totals[target.type] += Counts(gold=1)
        for target in credited:
            totals[target.type] += Counts(correct=1, proposed=1)
        for edit in wrong:
            name = type_of(index, edit) if type_of else _borrowed_type(edit, targets)
            totals[name] += Counts(proposed=1)
    return dict(sorted(totals.items(), key=lambda item: (-item[1].gold, item[0])))


def _borrowed_type(edit: SystemEdit, gold: Sequence[GoldEdit]) -> str:
    if overlapping := [target for target in gold if edit.overlaps(target)]:
        return min(
            overlapping, key=lambda g: abs(g.start - edit.start) + abs(g.end - edit.end)
        ).type
    if edit.start == edit.end:
        return "(insertion)"
    return "(replacement)" if edit.words else "(deletion)"
