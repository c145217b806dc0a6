"""Finds the edits that are right only together, so that none is made without the others."""

from collections.abc import Iterable, Sequence

from ...core.edit import Edit
from ...core.sentence import Sentence
from ...english.words.indefinite import indefinite_article

_STOPS = frozenset(".?!")
_ARTICLES = frozenset(["a", "an"])
_SHOW_NUMBER = _ARTICLES | {"another", "each", "every", "this", "that", "these", "those"}
_SHOW_NUMBER |= {"many", "much", "few", "little", "fewer", "less"}
_RECURRING_TYPES = ("DET", "PREP", "PUNCT")
"""One such word may go and another come, in one sentence, by chance."""


def without(sentence: Sentence, edits: Sequence[Edit], unwanted: Iterable[Edit]) -> list[Edit]:
    """Return the edits that are left when the unwanted go, with all that are tied to them."""
    gone = list(unwanted)
    kept = [edit for edit in edits if edit not in gone]
    while gone:
        edit = gone.pop()
        tied = [other for other in kept if _are_tied(sentence, edit, other)]
        kept = [other for other in kept if other not in tied]
        gone += tied
    return kept


def _are_tied(sentence: Sentence, one: Edit, other: Edit) -> bool:
    ties = _moves, _sets_capital, _sets_article, _sets_number, _sets_verb_form
    return any(tie(sentence, one, other) or tie(sentence, other, one) for tie in ties)


def _old(sentence: Sentence, edit: Edit) -> tuple[str, ...]:
    return sentence.lower[edit.start : edit.end]


def _new(edit: Edit) -> tuple[str, ...]:
    return tuple(word.lower() for word in edit.words)


def _moves(sentence: Sentence, source: Edit, target: Edit) -> bool:
    """As in "where is the station" to "where the station is"."""
    if source.growth >= 0 or target.growth <= 0:
        return False
    if source.type in _RECURRING_TYPES and target.type in _RECURRING_TYPES:
        return False
    taken = set(_old(sentence, source)) - set(_new(source))
    return not taken.isdisjoint(set(_new(target)) - set(_old(sentence, target)))


def _sets_capital(sentence: Sentence, left: Edit, right: Edit) -> bool:
    """As in ", it" to ". It", and a new first word before one that loses its capital."""
    if left.end != right.start or _old(sentence, right) != _new(right) or right.words == ("I",):
        return False
    if left.start == 0 and not (left.end and left.words):
        return True
    return _STOPS.isdisjoint(_old(sentence, left)[-1:]) != _STOPS.isdisjoint(left.words[-1:])


def _sets_article(sentence: Sentence, article: Edit, word: Edit) -> bool:
    """As in "a nuncle" to "an uncle"."""
    if article.end != word.start or _ARTICLES.isdisjoint(_new(article)[-1:]):
        return False
    written, wanted = sentence.words[word.start :], (*word.words, *sentence.words[word.end :])
    if not (written and wanted):
        return False
    return indefinite_article(written[0]) != indefinite_article(wanted[0])


def _sets_number(sentence: Sentence, noun: Edit, other: Edit) -> bool:
    """As in "many student is" to "many students are", and "a advices" to "advice"."""
    if noun.type not in ("NOUN:NUM", "NOUN:INFL") or noun.start == noun.end:
        return False
    at = noun.end - 1
    if other.type == "VERB:SVA":
        is_subject = sentence.deps[at].startswith("nsubj")
        return is_subject and sentence.heads[at] in _phrase_heads(sentence, other)
    shows_number = not _SHOW_NUMBER.isdisjoint((*_old(sentence, other), *_new(other)))
    return shows_number and other.start <= at and at in _phrase_heads(sentence, other)


def _sets_verb_form(sentence: Sentence, auxiliary: Edit, verb: Edit) -> bool:
    """As in "is go" to "has gone". "He have went" has two errors, and either may be mended."""
    is_verb = verb.type.startswith(("VERB", "MORPH")) and verb.start < verb.end
    if not is_verb or auxiliary.end > verb.start or auxiliary.type == "VERB:SVA":
        return False
    if not auxiliary.type.startswith(("VERB", "OTHER", "CONTR", "PREP", "PART")):
        return False
    between = range(auxiliary.end, verb.start)
    at = verb.end - 1
    if all(sentence.tags[i] == "RB" for i in between):
        return True
    is_helper = any(
        sentence.deps[i].startswith(("aux", "cop")) for i in range(auxiliary.start, auxiliary.end)
    )
    is_new_helper = auxiliary.start == auxiliary.end and auxiliary.type.startswith("VERB")
    return (is_helper or is_new_helper) and at in _phrase_heads(sentence, auxiliary)


def _phrase_heads(sentence: Sentence, edit: Edit) -> set[int]:
    """Return an edit's words and their heads. An insertion has the word after it."""
    words = range(edit.start, min(max(edit.end, edit.start + 1), len(sentence)))
    return {*words, *(sentence.heads[i] for i in words)}
