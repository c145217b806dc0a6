"""Finds the house rules in corrected text.

The statistical parts learn what is wrong in its context, and are built to leave good English alone.
A replacement that editors make wherever the words stand needs a rule.
"""

import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import starmap
from statistics import fmean

from ...core.edit import apply_edits
from ...core.outcome import Outcome
from ...documents.protected import is_opaque
from ...english.house_rules import (
    LONGEST_RULE,
    HouseRule,
    HouseRules,
    Words,
    has_opening_capital,
    phrases_at,
)
from ...english.words.tokens import capitalise, plain
from ...metrics import GoldEdit, GoldSentence

Change = tuple[Words, Words]
Correct = Callable[[Sequence[GoldSentence]], Sequence[Outcome]]

_LEAST_MADE = 5
_DOUBT = 4
"""Cases against every rule, counted before any is seen."""
_LEAST_SHARE = 0.55
_FOUND_WORTH = 0.3
"""A case that the starting model corrects is likelier an error than a matter of style."""
_SAMPLE = 10
_OVERRULING = 3
_ARTICLES = {("a",), ("an",)}


def find_rules(data: Sequence[GoldSentence], earlier: HouseRules, correct: Correct) -> HouseRules:
    """Return the new rules, and the earlier ones that this data does not contradict."""
    cases = _cases(data)
    usual = {change: found for change, found in cases.items() if len(found) >= _LEAST_MADE}
    old = earlier.by_written
    phrases = {written for written, _ in usual} | old.keys()
    seen = _places((gold.words for gold in data), phrases)
    left = _places((gold.corrected() for gold in data), phrases)

    def counted(written: Words, intended: Words) -> HouseRule:
        rule = HouseRule(written, intended, len(cases.get((written, intended), ())), 0)
        before, after = (
            sum(rule.intended_at(words, i) != words[i : i + len(written)] for words, i in places)
            for places in (seen[written], left[written])
        )
        return rule._replace(against=max(before - rule.made, after))

    def is_needed(rule: HouseRule) -> bool:
        if _holds(rule, _FOUND_WORTH * rule.made):
            return True
        sample = usual[rule[:2]][:: max(1, rule.made // _SAMPLE)]
        outcomes = correct([gold for gold, _ in sample])
        found = fmean(_makes(o, gold.words, edit) for o, (gold, edit) in zip(outcomes, sample))
        return _holds(rule, rule.made * (1 - (1 - _FOUND_WORTH) * found))

    rules = {}
    for written, rule in old.items():
        *_, made, against = counted(written, rule.intended)
        if against < _OVERRULING or against < made:
            rules[written] = rule._replace(made=rule.made + made, against=rule.against + against)
    for rule in starmap(counted, usual.keys() - {rule[:2] for rule in rules.values()}):
        if _holds(rule, rule.made) and is_needed(rule) and _can_apply(rule):
            rules[rule.written] = rule
    return HouseRules(sorted(rules.values(), key=lambda rule: (-rule.made, rule)))


def obeying(gold: GoldSentence, rules: HouseRules) -> GoldSentence:
    """Return a sentence with the rules' corrections made, and its others still to make."""
    words, left, shift = list(gold.words), [], 0
    for whole in gold.applicable():
        pieces = _pieces(gold.words, whole)
        ruled = [piece for piece in pieces if _is_ruled(gold.words, piece, rules)]
        for edit in [whole] if not ruled or whole in ruled else pieces[1:]:
            start, end = edit.start + shift, edit.end + shift
            if edit in ruled and (edit.corrections[0] or end - start < len(words)):
                words[start:end] = edit.corrections[0]
                shift = len(words) - len(gold.words)
            else:
                left.append(edit._replace(start=start, end=end))
    if tuple(words) == gold.words:
        return gold
    return replace(gold, words=tuple(words), annotations={0: tuple(left)})


def describe(rule: HouseRule) -> str:
    written, intended = (" ".join(side) for side in rule[:2])
    return f'"{written}" -> "{intended}" ({rule.made} of {rule.made + rule.against} times)'


def _holds(rule: HouseRule, support: float) -> bool:
    return support >= _LEAST_SHARE * (support + rule.against + _DOUBT)


def _can_apply(rule: HouseRule) -> bool:
    if has_symbols := any(map(is_opaque, rule.written)):
        warnings.warn(
            f"{describe(rule)} cannot be a house rule: a word with a digit, a symbol or a letter "
            "of another script is never changed.",
            stacklevel=2,
        )
    return not has_symbols


def _cases(data: Sequence[GoldSentence]) -> dict[Change, list[tuple[GoldSentence, GoldEdit]]]:
    """Return where each replacement was made as a rule would make it."""
    found = [
        (gold, edit, has_opening_capital(gold.words, edit.start))
        for gold in data
        for whole in gold.applicable()
        for edit in _pieces(gold.words, whole)
        if 0 < edit.end - edit.start <= LONGEST_RULE
    ]
    inside = {_change(gold.words, edit) for gold, edit, opens in found if not opens}
    cases = defaultdict(list)
    for gold, edit, opens in found:
        written, intended = change = _change(gold.words, edit)
        if opens and change not in inside:
            written, intended = _uncapitalised(written), _uncapitalised(intended)
        result = HouseRule(written, intended, 0, 0).intended_at(gold.words, edit.start)
        if result == change[1] != change[0] and not _follows_from_place(gold, edit, *change):
            cases[written, intended].append((gold, edit))
    return cases


def _pieces(words: Words, edit: GoldEdit) -> list[GoldEdit]:
    """Return an edit and, if it puts as many words as it takes, the change of each word."""
    new = edit.corrections[0]
    if not 1 < len(new) == edit.end - edit.start:
        return [edit]
    changed = ((i, word) for i, word in enumerate(new, edit.start) if word != words[i])
    return [edit, *(GoldEdit(i, i + 1, ((word,),), edit.type) for i, word in changed)]


def _change(words: Words, edit: GoldEdit) -> Change:
    return tuple(map(plain, words[edit.start : edit.end])), tuple(map(plain, edit.corrections[0]))


def _uncapitalised(words: Words) -> Words:
    return (words[0].lower(), *words[1:]) if words and has_opening_capital(words, 0) else words


def _follows_from_place(gold: GoldSentence, edit: GoldEdit, written: Words, new: Words) -> bool:
    """Tell whether it is "a" for "an", or the capital of a sentence's first word."""
    if {_uncapitalised(written), _uncapitalised(new)} == _ARTICLES:
        return True
    if new != (capitalise(written[0]), *written[1:]):
        return False
    before = tuple(e for e in gold.applicable() if e.start < edit.start or e.end == edit.start)
    is_part = any(e.end > edit.start for e in before)
    text = (*GoldSentence(gold.words[: edit.start], {0: before}).corrected(), *new)
    return is_part or has_opening_capital(text, len(text) - len(new))


def _places(
    sentences: Iterable[Words], phrases: set[Words]
) -> dict[Words, list[tuple[Words, int]]]:
    firsts = {phrase[0].lower() for phrase in phrases}
    places = defaultdict(list)
    for words in sentences:
        for start, word in enumerate(words):
            for phrase in (
                phrases_at(words, start, phrases) if plain(word).lower() in firsts else ()
            ):
                places[phrase].append((words, start))
    return places


def _makes(outcome: Outcome, words: Words, edit: GoldEdit) -> bool:
    wanted = words[: edit.start] + edit.corrections[0] + words[edit.end :]
    return any(apply_edits(words, [choice.edit]) == wanted for choice in outcome.choices)


def _is_ruled(words: Words, edit: GoldEdit, rules: HouseRules) -> bool:
    rule = rules.at(words, edit.start) if edit.start < edit.end else None
    if rule is None or len(rule.written) != edit.end - edit.start:
        return False
    return rule.intended_at(words, edit.start) == _change(words, edit)[1]
