"""The notation of makers: where a correct sentence could have an error, and what is then written.

    cue=MD not? [have] VBN > of :: After “{cue}”, ...

finds a modal, "have" and a participle, and writes "of" for the part in brackets. The whole notation
is in docs/extending.md.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ..english.words.indefinite import article_before
from ..english.words.set_phrases import set_phrases
from ..english.words.tokens import capitalise, match_case
from .conditions import CONDITIONS
from .forms import FORMS
from .text import PHRASE_STARTS, RELATIONS, Text
from .ways import ARTICLE, RESPACED, Change, Item, Slot, Way

Words = tuple[str, ...]
Test = Callable[[Text, int], object]
Table = Mapping[Words, Sequence[Words]]
Spans = dict[str, range]
Pin = tuple[int, int]
"""So many elements must end at this gap."""

_ELEMENT = re.compile(r"(?:([a-z]+)=)?(.+?)([?*+]?)")
_REPEATS = {"": (1, 1), "?": (0, 1), "*": (0, 8), "+": (1, 8)}
_LONGEST_PHRASE = 10
_SUBJECT_STARTS = frozenset(["PRP", "EX", "DT", "PRP$", "NNP"])
_PHRASES = {"NP": PHRASE_STARTS, "SUBJECT": _SUBJECT_STARTS}
_CASE_FORMS = (":lower", ":title")


class Fault(NamedTuple):
    """The words from `start` up to `end` come out as `written`."""

    start: int
    end: int
    written: Words
    spans: Spans


class Element(NamedTuple):
    source: str
    names: Words
    test: Test
    least: int
    most: int
    is_phrase: bool
    is_single: bool
    needs: frozenset[str]
    """Its first token has one of these traits; empty if that is not known."""


def _cut(text: str, mark: str) -> list[str]:
    """Split at a mark that is not inside brackets."""
    parts, depth = [""], 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if character == mark and not depth:
            parts.append("")
        else:
            parts[-1] += character
    return parts


def _test(source: str) -> tuple[Test, frozenset[str]]:
    """Return the test of one token, and the traits of which it surely needs one."""
    terms = [_term(term) for term in _cut(source, "&")]
    tests = [test for test, _ in terms]
    known = [needs for _, needs in terms if needs]
    needs = min(known, key=lambda own: any(t[0].isupper() for t in own), default=frozenset())

    def passes_all(text: Text, i: int) -> bool:
        for test in tests:  # noqa: SIM110
            if not test(text, i):
                return False
        return True

    return tests[0] if len(tests) == 1 else passes_all, needs


def _term(source: str) -> tuple[Test, frozenset[str]]:
    if source[0] == "!" and source[1:]:
        opposite, _ = _term(source[1:])
        return lambda text, i: not opposite(text, i), frozenset()
    if source == "_":
        return lambda text, i: "END" not in text.traits[i] and i >= 0, frozenset()
    options = _cut(source, "|")
    traits = frozenset(option for option in options if option[0] != "%" and option[-1] != ")")
    calls = [_call(option) for option in options if option not in traits]
    if not calls:
        return lambda text, i: not traits.isdisjoint(text.traits[i]), traits

    def passes_any(text: Text, i: int) -> bool:
        inside = 0 <= i < len(text.words)
        return not traits.isdisjoint(text.traits[i]) or (inside and any(c(text, i) for c in calls))

    return passes_any, frozenset()


def _call(source: str) -> Test:
    if source[0] == "%":
        return CONDITIONS[source[1:]]
    name, _, inner = source[:-1].partition("(")
    related, (test, _) = RELATIONS[name], _test(inner)
    return lambda text, i: any(test(text, j) for j in related(text, i))


def _element(source: str, number: str = "") -> Element:
    match = _ELEMENT.fullmatch(source)
    assert match is not None
    name, body, repeat = match.groups()
    first, joint, rest = body.partition("&")
    test, needs = _test("|".join(_PHRASES.get(first, [first])) + joint + rest)
    names = tuple(filter(None, (name, number)))
    is_phrase = first in _PHRASES
    return Element(
        body, names, test, *_REPEATS[repeat], is_phrase, not (repeat or is_phrase), needs
    )


def _reaches(element: Element, text: Text, at: int, step: int) -> Sequence[int]:
    """Return the gaps up to which an element can match from a gap, in one direction."""
    test = element.test
    if element.is_phrase:
        if step > 0:
            found = text.phrase_ends(at) if at < len(text.words) and test(text, at) else []
        else:
            starts = range(max(0, at - _LONGEST_PHRASE), at)
            found = [i for i in starts if test(text, i) and at in text.phrase_ends(i)]
        return found if element.least else [*found, at]
    count, token = 0, at if step > 0 else at - 1
    while count < element.most and -1 <= token <= len(text.words) and test(text, token):
        count, token = count + 1, token + step
    return range(at + count * step, at + (element.least - 1) * step, -step)


def _match(
    elements: Sequence[Element], text: Text, at: int, step: int, n: int = 0, pin: Pin = (-1, 0)
) -> Spans | None:
    """Match the elements from the nth on."""
    if n == pin[0] and at != pin[1]:
        return None
    if n == len(elements):
        return {}
    element = elements[n]
    if element.is_single:
        token = at if step > 0 else at - 1
        is_met = -1 <= token <= len(text.words) and element.test(text, token)
        reaches: Sequence[int] = (at + step,) if is_met else ()
    else:
        reaches = _reaches(element, text, at, step)
    for reach in reaches:
        if (spans := _match(elements, text, reach, step, n + 1, pin)) is not None:
            for name in element.names:
                spans[name] = range(at, reach) if step > 0 else range(reach, at)
            return spans
    return None


class Pattern:
    """`is_plain` says that what it writes is plainly wrong, and so fit to train on."""

    def __init__(self, source: str, reason: str, is_plain: bool) -> None:
        self.source, _, own_reason = source.partition(" :: ")
        self.reason, self.is_plain = own_reason or reason, is_plain
        found = re.fullmatch(r"(.*)\[(.*)\](.*) > (.+)", self.source)
        if found is None:
            raise ValueError(f"A pattern is `before [words] after > written`, not {source!r}.")
        before, target, after = (part.split() for part in found.groups()[:3])
        self._size = len(target)
        self._before = [*map(_element, before)][::-1]
        self._ahead = [_element(own, str(n)) for n, own in enumerate(target, 1)]
        self._ahead += map(_element, after)
        self.elements = [*self._before, *self._ahead]
        self.anchors = self._ahead[0].needs if self._ahead[0].least else frozenset()
        """The traits of which its first token in or after the brackets has one, if known."""
        self.is_about_case = any(form in found[4] for form in _CASE_FORMS)
        slots = [_slot(element) for element in self._ahead[: self._size]]
        self._ways = [Way(way, slots) for way in found[4].split(" | ")]
        self.reach = sum(slot.most for slot in slots)
        """The most tokens that it replaces."""
        self.signs = frozenset().union(*(way.signs for way in self._ways))
        self.lead = max(way.lead for way in self._ways)
        """The most tokens by which it starts before the first that it changes."""

    def may_make(self, change: Change) -> bool:
        return any(way.may_make(change) for way in self._ways)

    def faults(self, text: Text, start: int, edit_end: int = 0) -> Iterator[Fault]:
        """To name an edit, say where it ends: the longest match may run past it."""
        if (ahead := _match(self._ahead, text, start, 1)) is None:
            return
        end = ahead[str(self._size)].stop if self._size else start
        # The word after a deletion counts in the edit, if it loses or gains a capital.
        if end < edit_end - 1 or (behind := _match(self._before, text, start, -1)) is None:
            return
        yield from self._written(text, start, end, ahead | behind)
        is_past = start < edit_end < end and self.reach > self._size
        if is_past and (ahead := _match(self._ahead, text, start, 1, 0, (self._size, edit_end))):
            yield from self._written(text, start, edit_end, ahead | behind)

    def _written(self, text: Text, start: int, end: int, spans: Spans) -> Iterator[Fault]:
        spans["0"] = range(start, end)
        for way in self._ways:
            for parts in product(*[self._joined(items, text, spans) for items in way.words]):
                fault = Fault(start, end, sum(parts, ()), spans)
                fault = fault if self.is_about_case else _fitted(text, fault)
                if fault.written != text.words[start : fault.end]:
                    yield fault

    def _joined(self, items: Sequence[Item], text: Text, spans: Spans) -> list[Words]:
        options = [self._options(item, text, spans) for item in items]
        if len(options) == 1:
            return options[0]
        return [("".join(sum(own, ())),) for own in product(*options)]

    def _options(self, item: Item, text: Text, spans: Spans) -> list[Words]:
        name, form, by = item
        span = spans.get(name) if name.isdigit() else None
        if not form:
            return [(name,) if span is None else tuple(map(text.inner, span))]
        token = spans[by or name].start
        word = name if span is None else text.lemma(span.start) if by else text.lower[token]
        model = text.inner(span.start) if span and not self.is_about_case else ""
        made = FORMS[form](text, token, word)
        return [tuple(match_case(new, model * (model != "I")).split()) for new in made]


def _slot(element: Element) -> Slot:
    most = _LONGEST_PHRASE if element.is_phrase else element.most
    return Slot(element.needs, element.least, most)


class Listing:
    """A maker from a table of right words and what is written for them."""

    is_plain, is_about_case = True, False

    def __init__(self, table: Table, reason: str) -> None:
        self.table, self.reason = table, reason
        self.anchors = frozenset(right[0] for right in table)
        self.reach = max(map(len, table))
        self.lead = self.reach - 1
        self.signs = frozenset(word for wrong in table.values() for own in wrong for word in own)

    def may_make(self, change: Change) -> bool:
        return not self.signs.isdisjoint(change.signs)

    def table_for(self, text: Text) -> Table:
        return self.table

    def faults(self, text: Text, start: int, edit_end: int = 0) -> Iterator[Fault]:
        table = self.table_for(text)
        last = min(start + self.reach, len(text.words)) if table else start
        for end in range(max(edit_end - 1, start + 1), last + 1):
            cased = {text.lower[i]: text.inner(i) for i in range(start, end)}
            for wrong in table.get(text.lower[start:end], ()):
                written = tuple([cased.get(word, word) for word in wrong])
                changed = [i for i in range(start, end) if text.lower[i] not in wrong] or [
                    start,
                    end - 1,
                ]
                spans = {"0": range(start, end), "1": range(changed[0], changed[-1] + 1)}
                yield _fitted(text, Fault(start, end, written, spans))


class SetPhrases(Listing):
    """The whole table is slow to spell out, and naming needs only what the writer misused."""

    anchors, reach, lead = frozenset[str](), _LONGEST_PHRASE, _LONGEST_PHRASE
    signs = frozenset([RESPACED])

    def __init__(self, kind: str, reason: str) -> None:
        self._kind, self.reason = kind, reason

    @cached_property
    def table(self) -> Table:  # type: ignore[override]
        return {phrase.right: phrase.wrong for phrase in set_phrases() if phrase.kind == self._kind}

    def may_make(self, change: Change) -> bool:
        return self._kind == "compound" or RESPACED not in change.signs

    def table_for(self, text: Text) -> Table:
        if text.slips:
            return self.table
        return {own.right: own.wrong for own in text.misused if own.kind == self._kind}


def _fitted(text: Text, fault: Fault) -> Fault:
    """Give "a/an" the form that the next word needs, and a sentence its capital."""
    start, end, written, spans = fault
    if ARTICLE in written:
        words, at = (*written, *text.words[end:]), written.index(ARTICLE)
        written = (*written[:at], article_before(words, at + 1) or "a", *written[at + 1 :])
    written = tuple(["I" if word == "i" else word for word in written])
    if start < len(text.words) and text.opens(start):
        if (start == end or not written) and end < len(text.words):
            written, end = (*written, text.inner(end)), end + 1
        if written and text.words[start][0].isupper():
            written = (capitalise(written[0]), *written[1:])
    return Fault(start, end, written, spans)
