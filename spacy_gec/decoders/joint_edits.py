"""Applies together edits that were each proposed as the only change to a sentence."""

from collections.abc import Iterable, Sequence

from ..core.edit import Edit, apply_edits
from ..core.outcome import Choice
from ..core.sentence import Sentence
from ..english.edits import bare
from ..english.negation import drops_negation
from ..english.words.indefinite import indefinite_article
from ..english.words.tokens import capitalise


def place(sentence: Sentence, edit: Edit) -> tuple[int, int]:
    """Return an edit's span, less a last word that only changes case. Rivals share a place."""
    return bare(sentence, edit)[:2]


def conflict(sentence: Sentence, one: Edit, other: Edit) -> bool:
    """Tell whether at most one of two edits can be made."""
    if one.overlaps(other):
        return not (_recases(sentence, one, other) or _recases(sentence, other, one))
    if drops_negation(sentence, one) and drops_negation(sentence, other):
        return True  # Each counts on the other's negation to stay.
    if one.start == other.start:
        return place(sentence, one) == place(sentence, other)
    if not one.words and not other.words and (one.end == other.start or other.end == one.start):
        return True  # Runs of deletions could leave nothing.
    # Dropping either word of "the the" is one correction, not two.
    return one.growth == other.growth != 0 and (
        apply_edits(sentence.words, [one]) == apply_edits(sentence.words, [other])
    )


def following(sentence: Sentence, earlier: Sequence[Edit], edit: Edit) -> Edit:
    """Return an edit as it applies once the `earlier` ones, all to its left, are made."""
    if not earlier:
        return edit
    words, head = edit.words, edit.head
    if _recases(sentence, earlier[-1], edit):
        first, recased = words[0], earlier[-1].words[-1]
        if recased != sentence.words[edit.start]:
            first = capitalise(first) if recased[0].isupper() else first[0].lower() + first[1:]
        words = (first, *words[1:])
    if any(e.growth and e.start <= head < e.end for e in earlier):
        head = -1
    elif head >= 0:
        head += sum(e.growth for e in earlier if e.end <= head)
    by = sum(e.growth for e in earlier)
    return edit._replace(start=edit.start + by, end=edit.end + by, words=words, head=head)


def in_turn(sentence: Sentence, choices: Iterable[Choice]) -> list[Choice]:
    """Turn choices with no conflict among them into steps to take one after another."""
    ordered = sorted(choices, key=lambda choice: place(sentence, choice.edit))
    edits = [choice.edit for choice in ordered]
    steps = []
    for i, choice in enumerate(ordered):
        edit = choice.edit
        if i + 1 < len(edits) and edits[i + 1].start == edit.end:
            edit = _sounded(edit, edits[i + 1])
        steps.append(Choice(following(sentence, edits[:i], edit), choice.confidence))
    return steps


def _recases(sentence: Sentence, left: Edit, right: Edit) -> bool:
    """In "A cat" to "Cat" and "cat" to "cats", the first edit gives the second only its capital."""
    shared = right.start
    return (
        left.end == right.end == shared + 1
        and place(sentence, left)[1] == shared
        and bool(right.words)
        and sentence.lower[shared] not in (right.words[0].lower(), right.words[-1].lower())
    )


def _sounded(edit: Edit, next_edit: Edit) -> Edit:
    """A new "a" or "an" must suit the word after it, which the next edit changes."""
    if edit.type != "DET" or not edit.words or not next_edit.words:
        return edit
    written, article = edit.words[-1], indefinite_article(next_edit.words[0])
    if written.lower() not in ("a", "an") or article is None:
        return edit
    return edit._replace(words=(*edit.words[:-1], written[0] + article[1:]))
