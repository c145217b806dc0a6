"""Names the kind of each edit, and says why it was made.

An edit belongs to the first kind whose maker, run on the corrected sentence, gives back what was
written. So no second set of patterns has to agree with the makers.
"""

from collections.abc import Sequence
from functools import cache
from string import Formatter
from typing import NamedTuple

from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.words.detokenise import detokenise
from ..english.words.set_phrases import misuses
from ..english.words.tokens import capitalise, is_in_capitals, plain, plain_lower
from .conditions import CONDITIONS
from .corrected import Corrected, analysed
from .index import MakerIndex
from .kinds import KINDS
from .patterns import Fault, Words
from .rule import general_rule
from .text import English, Text
from .ways import Change

_FARTHEST_PARTNER = 6
"""Edits with at most so many words between them may be the parts of one fix."""
_MOST_PARTS = 3
_NAME_A_CLASS = ("NOUN", "VERB")
_ENDS = frozenset(".?!")
_CLITICS = frozenset(["n't", "nt", "'s", "'m", "'re", "'ve", "'ll", "'d", "'"])
_SPACED = frozenset(",;:.?!")
_STAND_ALONE = frozenset(["PUNCT", "SPELL", "DET"])
"""Such an edit is a part of a larger fix only if it touches the rest."""


class Explanation(NamedTuple):
    rule: str
    message: str
    """Empty where the type's own message will do."""


class Explainer:
    def __init__(self, model: ModelFolder) -> None:
        self._model, self._english = model, model.shared(English)
        self._index = MakerIndex(KINDS.values())

    @staticmethod
    def load(model: ModelFolder) -> "Explainer":
        return model.shared(Explainer)

    def explain(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Explanation]:
        """Explain edits that are ordered and apart."""
        return self.explain_all([(sentence, edits)])[0]

    def explain_all(self, corrected: Sequence[Corrected]) -> list[list[Explanation]]:
        """Like `explain`, and quicker for parsing the sentences together."""
        corrected = [_in_lower_case(*own) for own in corrected]
        return [
            self._explain(sentence, edits, Text(right, self._english))
            for (sentence, edits), right in zip(corrected, analysed(corrected, self._model))
        ]

    def _explain(self, sentence: Sentence, edits: Sequence[Edit], text: Text) -> list[Explanation]:
        found: list[Explanation] = []
        source, misused = sentence.words, misuses(sentence.derive(plain_lower))
        shifts = [0]
        for edit in edits:
            shifts.append(shifts[-1] + edit.growth)
        while (first := len(found)) < len(edits):
            edit = edits[first]
            if _adds_a_space(source[edit.start : edit.end], edit.words):
                found.append(Explanation("missing-space", ""))
                continue
            for last in range(first + _partners(source, edits[first:]), first - 1, -1):
                start, end = edit.start, edits[last].end
                span = range(start + shifts[first], end + shifts[last + 1])
                text.misused = [m.phrase for m in misused if m.start <= end and start <= m.end]
                explanation = self._of_span(text, span, source[start:end])
                if explanation or (explanation := _moved(text, span, source[start:end])):
                    found += [explanation] * (last + 1 - first)
                    break
            else:
                found.append(_unexplained(source, edit, self._english))
        return found

    def _of_span(self, text: Text, span: range, written: Words) -> Explanation | None:
        """Find the kind that puts `written` for these words of the corrected sentence."""
        words = text.words
        is_about_case = _key(written) == _key(words[span.start : span.stop])
        key, alike = (_exact, plain) if is_about_case else (_key, _lower)
        while written and span and alike(written[0]) == alike(words[span.start]):
            written, span = written[1:], span[1:]
        while written and span and alike(written[-1]) == alike(words[span.stop - 1]):
            written, span = written[:-1], range(span.start, span.stop - 1)
        text.written = [*map(_lower, written)]
        change = Change.of(text.written, text.lower[span.start : span.stop], self._english)
        for kind, maker, start in self._index.find(text, span, change):
            if is_about_case and not maker.is_about_case:
                continue
            for fault in maker.faults(text, start, span.stop):
                # With a word on either side, to which a clitic or a hyphen may cling.
                left, right = max(0, start - 1), max(fault.end, span.stop) + 1
                made = (*words[left:start], *fault.written, *words[fault.end : right])
                wanted = (*words[left : span.start], *written, *words[span.stop : right])
                if key(made) == key(wanted) and (message := _message(maker.reason, text, fault)):
                    return Explanation(kind.name, message)
        if is_about_case and len(span) > 1:
            return self._of_span(text, span[:1], written[:1])
        return None


def _adds_a_space(old: Words, new: Words) -> bool:
    """A mark that is written again gets its usual space, and so does one that is cut free."""
    new = tuple([word.rstrip(" ") for word in new])
    is_same = len(new) > len(old) and "".join(new).lower() == "".join(old).lower()
    return (is_same or new == old) and not _SPACED.isdisjoint(new)


def _partners(source: Words, edits: Sequence[Edit]) -> int:
    """Count the edits after the first that may be parts of one fix with it."""
    count, gap = 0, 0
    for left, right in zip(edits, edits[1:_MOST_PARTS]):
        gap += right.start - left.end
        is_far = right.start > left.end and not _STAND_ALONE.isdisjoint((left.type, right.type))
        if is_far or gap > _FARTHEST_PARTNER or _is_about_case(source, left):
            break
        if _is_about_case(source, right) and not _sets_capital(source, left, right):
            break
        count += 1
    return count


def _is_about_case(source: Words, edit: Edit) -> bool:
    """Makers are compared in lower case, so any change of case would seem a part of any fix."""
    return "".join(source[edit.start : edit.end]).lower() == "".join(edit.words).lower().rstrip()


def _sets_capital(source: Words, left: Edit, right: Edit) -> bool:
    moves_the_start = left.start == 0 and not (left.end and left.words)
    moves_an_end = not _ENDS.isdisjoint((*source[left.start : left.end], *left.words))
    return left.end == right.start and right.words != ("I",) and (moves_the_start or moves_an_end)


def _moved(text: Text, span: range, written: Words) -> Explanation | None:
    """Words that leave one place and come back in another are not an extra and a missing word."""
    right = text.lower[span.start : span.stop]
    if len(span) < 2 or len(span) != len(written) or tuple(map(_lower, written)) == right:
        return None
    if sorted(map(_lower, written)) != sorted(right) or not all(map(str.isalpha, right)):
        return None
    order = detokenise([*map(text.inner, span)])
    return Explanation(general_rule("WO"), f"The usual order of these words is “{order}”.")


def _in_lower_case(sentence: Sentence, edits: Sequence[Edit]) -> Corrected:
    """Makers go by case, which tells nothing in a sentence that is all capitals."""
    if len(sentence) < 2 or not is_in_capitals(sentence.words):
        return sentence, edits
    words = (capitalise(sentence.lower[0]), *sentence.lower[1:])
    lowered = [edit._replace(words=tuple(map(str.lower, edit.words))) for edit in edits]
    return Sentence(words, sentence.tags, sentence.heads, sentence.deps), lowered


def _lower(word: str) -> str:
    return plain(word).lower()


def _exact(words: Sequence[str]) -> str:
    """However a tokenizer cut them."""
    text = plain(" ".join(words))
    return text.replace(" n't", "n't").replace(" '", "'").replace(" - ", "-")


def _key(words: Sequence[str]) -> str:
    return _exact(words).lower()


def _message(reason: str, text: Text, fault: Fault) -> str:
    """Fill a reason with the words of the sentence; it is empty if one of them cannot be found."""
    values = {name: _slot(name, text, fault) for name in _slots(reason)}
    message = reason.format(**values) if all(values.values()) else ""
    return message[:1] + capitalise(message[1:]) if message.startswith("“") else message


@cache
def _slots(reason: str) -> list[str]:
    return [name for _, name, _, _ in Formatter().parse(reason) if name]


def _slot(name: str, text: Text, fault: Fault) -> str:
    span = fault.spans["0"] if name in ("old", "new") else fault.spans.get(name.removeprefix("w"))
    if span is None:
        return next(filter(None, (CONDITIONS[name](text, i) for i in fault.spans["0"])), "")
    # A reader sees a contraction as one word.
    before = text.words[span.start - 1 : span.start] if text.lower[span.start] in _CLITICS else ()
    after = text.words[span.stop : span.stop + 1] if text.lower[span.stop] == "n't" else ()
    own = (
        map(text.inner, span)
        if name != "old"
        else fault.written[: len(fault.written) + span.stop - fault.end]
    )
    if name == "old" and text.inner(span.start) != text.words[span.start]:
        own = map(str.lower, own)
    shown = detokenise([*before, *own, *after] if span else [])
    return shown.strip(" .,;!?") or shown


def _unexplained(source: Words, edit: Edit, english: English) -> Explanation:
    """No kind agrees with the type, so the message must not name a part of speech."""
    old, new = source[edit.start : edit.end], edit.words
    noun = english.inflector.noun_forms("".join(new)) or ()
    may_be_either = "".join(old) in noun and english.inflector.verb_forms("".join(new))
    rule = general_rule("MORPH" if may_be_either and edit.type != "VERB:SVA" else edit.type)
    is_whole = _lower("".join(source[edit.end : edit.end + 1])) not in _CLITICS
    if not (len(old) <= len(new) == 1 and "".join((*old, *new)).isalpha() and is_whole):
        return Explanation(rule, "")
    message = f"Use “{new[0]}” instead of “{old[0]}”." if old else f"Add “{new[0]}” here."
    return Explanation(rule, message if edit.type.startswith(_NAME_A_CLASS) else "")
