"""Keeps a decoder from making half of a fix."""

from collections.abc import Iterable, Sequence

from ..core.edit import Edit, apply_edits
from ..core.outcome import Choice, compose
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.negation import adds_negation, keeps_negation
from ..english.words.inflection import Inflector


def halves(gainful: Sequence[Edit]) -> set[Edit]:
    """Return those of the edits worth making that are only a part of another.

    The "to" of "decided to study" is right whenever the whole fix is, so it never scores lower.
    That is no reason to make it alone, unless the rest is worth making too.
    """
    changes = {edit[:3] for edit in gainful}
    return {
        part
        for part in gainful
        for whole in gainful
        if (rest := _rest(part, whole)) and rest not in changes
    }


def _rest(part: Edit, whole: Edit) -> tuple[int, int, tuple[str, ...]] | None:
    """Return what a fix does beyond its first or last part; None if that is no part of it."""
    size, spare = len(part.words), len(whole.words) - len(part.words)
    if part.end - part.start >= whole.end - whole.start or spare < 0 or not whole.words:
        return None
    if part.start == whole.start and whole.words[:size] == part.words:
        return part.end, whole.end, whole.words[size:]
    if part.end == whole.end and whole.words[spare:] == part.words:
        return whole.start, part.start, whole.words[:spare]
    return None


def composed(source: Sentence, steps: Iterable[Choice]) -> tuple[Choice, ...]:
    """Like `compose`, but a negation that moves is one edit: neither half may stand alone."""
    choices = compose(source.words, steps)
    for i, choice in enumerate(choices if len(choices) > 1 else ()):
        if not keeps_negation(source, choice.edit):
            adding = [j for j, other in enumerate(choices) if adds_negation(source, other.edit)]
            if adding:
                first, last = sorted((i, min((abs(i - j), j) for j in adding)[1]))
                joined = _joined(source, choices[first : last + 1])
                return (*choices[:first], joined, *choices[last + 1 :])
    return choices


def completed(
    source: Sentence, choices: Sequence[Choice], inflector: Inflector
) -> tuple[Choice, ...]:
    """Give the base form to a verb that gains the "to" of an infinitive, or leave both out.

    A decoder without search judges the two apart, and may take only the first.
    """
    whole = []
    for choice in choices:
        edit, at = choice.edit, choice.edit.start
        is_half = edit.words == ("to",) and 0 < at == edit.end < len(source)
        is_half = is_half and not any(other.edit.start == at < other.edit.end for other in choices)
        verb = inflector.verb_forms(source.lower[at], "VBG") if is_half else None
        if (
            verb
            and verb.gerund == source.lower[at]
            and _takes_infinitive(source, at - 1, inflector)
        ):
            edit = edit._replace(end=at + 1, words=("to", verb.base), type="VERB:FORM")
            choice = Choice(edit._replace(tags=("TO", "VB")), choice.confidence)
            if not source.allows(choice.edit):
                continue
        whole.append(choice)
    return tuple(whole)


def _takes_infinitive(source: Sentence, i: int, inflector: Inflector) -> bool:
    is_verb, lemma = source.tags[i][:2] == "VB", inflector.lemma(source.lower[i], source.tags[i])
    return is_verb and lemma in word_lists("word_classes")["takes_infinitive"]


def _joined(source: Sentence, choices: Sequence[Choice]) -> Choice:
    start, end = choices[0].edit.start, choices[-1].edit.end
    written = source.words[start:end]
    words = apply_edits(written, [choice.edit.moved(-start) for choice in choices])
    kind = "WO" if sorted(words) == sorted(written) else "OTHER"
    return Choice(Edit(start, end, words, kind), min(choice.confidence for choice in choices))
