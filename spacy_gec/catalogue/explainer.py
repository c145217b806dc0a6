"""Names the kind of each edit, and says why it was made.

An edit belongs to the first kind whose maker, run on the corrected sentence, gives back what was
written. So no second set of patterns has to agree with the makers.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from string import Formatter
from typing import NamedTuple

from ..core.edit import Edit, apply_edits
from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.syntax.analyser import Analyser
from ..english.words.detokenise import detokenise
from ..english.words.set_phrases import misuses
from ..english.words.tokens import capitalise, is_in_capitals, plain
from .conditions import CONDITIONS
from .kinds import KINDS, Kind, Maker
from .patterns import Fault, Words
from .rule import general_rule
from .text import English, Text

_FARTHEST_PARTNER = 6
"""Two edits with at most so many words between them may be the halves of one fix."""
_FARTHEST_START = 5
_LEAVE_THE_PARSE = frozenset(["ORTH", "PUNCT", "SPELL", "DET", "PREP", "NOUN:NUM"])
_NAME_A_CLASS = ("NOUN", "VERB:")
_CLITICS = frozenset(["n't", "nt", "'s", "'m", "'re", "'ve", "'ll", "'d", "'"])


class Explanation(NamedTuple):
    rule: str
    message: str
    """Empty where the type's own message will do."""


class _Entry(NamedTuple):
    rank: int
    kind: Kind
    maker: Maker


class Explainer:
    def __init__(self, model: ModelFolder) -> None:
        self._model, self._english = model, model.shared(English)
        kinds = list(KINDS.values())
        # A plain error of a later kind comes before a guess at an earlier one.
        makers = [(kind, maker) for kind in kinds for maker in kind.makers]
        makers += [(kind, maker) for kind in kinds for maker in kind.namers]
        self._by_trait: dict[str, list[_Entry]] = defaultdict(list)
        for rank, (kind, maker) in enumerate(makers):
            for trait in maker.anchors or [""]:
                self._by_trait[trait].append(_Entry(rank, kind, maker))
        self._entries = lru_cache(CACHE_SIZE)(self._find_entries)

    @staticmethod
    def load(model: ModelFolder) -> "Explainer":
        return model.shared(Explainer)

    def explain(self, sentence: Sentence, edits: Sequence[Edit]) -> list[Explanation]:
        """Explain edits that are ordered and apart."""
        return self.explain_all([(sentence, edits)])[0]

    def explain_all(
        self, corrected: Sequence[tuple[Sentence, Sequence[Edit]]]
    ) -> list[list[Explanation]]:
        """Like `explain`, and quicker for parsing the sentences together."""
        corrected = [_in_lower_case(*own) for own in corrected]
        patched = [self._patched(*own) for own in corrected]
        unsure = [_new_words(*own) for own, known in zip(corrected, patched) if known is None]
        parsed = iter(Analyser.load(self._model).analyse(unsure) if unsure else ())
        return [
            self._explain(sentence.words, edits, Text(known or next(parsed), self._english))
            for (sentence, edits), known in zip(corrected, patched)
        ]

    def _patched(self, sentence: Sentence, edits: Sequence[Edit]) -> Sentence | None:
        """Return the corrected sentence, unless its errors may have misled the parser."""
        lexicon, inflector = self._english.lexicon, self._english.inflector
        for edit in reversed(edits):
            may_be_verb = edit.type == "NOUN:NUM" and any(map(inflector.verb_forms, edit.words))
            if edit.type not in _LEAVE_THE_PARSE or may_be_verb:
                return None
            tags = tuple([lexicon.likely_tag(word.rstrip()) for word in edit.words])
            sentence = sentence.apply(edit._replace(tags=tags, head=-1))
        return sentence

    def _explain(self, source: Words, edits: Sequence[Edit], text: Text) -> list[Explanation]:
        found: list[Explanation] = []
        text.misused = [own.phrase for own in misuses(tuple([plain(w).lower() for w in source]))]
        shifts = [0]
        for edit in edits:
            shifts.append(shifts[-1] + edit.growth)
        while (first := len(found)) < len(edits):
            edit, others = edits[first], edits[first + 1 : first + 2]
            are_near = others and _may_be_one_fix(source, edit, others[0])
            if any(word.endswith(" ") for word in edit.words):
                found.append(Explanation("missing-space", ""))
                continue
            for last in (first + 1, first)[not are_near :]:
                start, end = edit.start, edits[last].end
                span = range(start + shifts[first], end + shifts[last + 1])
                if explanation := self._of_span(text, span, source[start:end], last > first):
                    found += [explanation] * (last + 1 - first)
                    break
            else:
                found.append(_unexplained(source, edit))
        return found

    def _of_span(
        self, text: Text, span: range, written: Words, is_joint: bool
    ) -> Explanation | None:
        """Find the kind that puts `written` for these words of the corrected sentence."""
        words = text.words
        is_about_case = _key(written) == _key(words[span.start : span.stop])
        key = _exact if is_about_case else _key
        while written and span and key(written[:1]) == key(words[span.start : span.start + 1]):
            written, span = written[1:], span[1:]
        while written and span and key(written[-1:]) == key(words[span.stop - 1 : span.stop]):
            written, span = written[:-1], range(span.start, span.stop - 1)
        wanted = key((*words[: span.start], *written, *words[span.stop :]))
        text.written = [plain(word).lower() for word in written]
        for (_, kind, maker), start in sorted(self._tried(text, span), key=lambda own: own[0][0]):
            # Two edits count as one fix only by a pattern that a tagger has learned as one.
            if (is_joint and not maker.is_plain) or (is_about_case and not maker.is_about_case):
                continue
            for fault in maker.faults(text, start, span.stop - 1):
                made = (*words[: fault.start], *fault.written, *words[fault.end :])
                if key(made) == wanted and (message := _message(maker.reason, text, fault)):
                    return Explanation(kind.name, message)
        if is_about_case and len(span) > 1:
            return self._of_span(text, span[:1], written[:1], is_joint)
        return None

    def _tried(self, text: Text, span: range) -> Iterator[tuple[_Entry, int]]:
        for start in range(span.start, max(-1, span.start - _FARTHEST_START - 1), -1):
            needed = span.stop - start if start < span.start else 0
            yield from ((entry, start) for entry in self._entries(text.traits[start], needed))

    def _find_entries(self, traits: frozenset[str], needed: int) -> list[_Entry]:
        """Return the makers that can start at a token and reach over so many."""
        entries = (entry for trait in ("", *traits) for entry in self._by_trait.get(trait, ()))
        return list({e.rank: e for e in entries if e.maker.reach >= needed}.values())


def _may_be_one_fix(source: Words, first: Edit, second: Edit) -> bool:
    """Makers are compared in lower case, so a far change of case would seem a part of any fix."""
    is_about_case = any(_key(source[e.start : e.end]) == _key(e.words) for e in (first, second))
    return second.start - first.end <= (0 if is_about_case else _FARTHEST_PARTNER)


def _new_words(sentence: Sentence, edits: Sequence[Edit]) -> Words:
    return tuple([word.rstrip(" ") or word for word in apply_edits(sentence.words, edits)])


def _in_lower_case(sentence: Sentence, edits: Sequence[Edit]) -> tuple[Sentence, Sequence[Edit]]:
    """Makers go by case, which tells nothing in a sentence that is all capitals."""
    if len(sentence) < 2 or not is_in_capitals(sentence):
        return sentence, edits
    words = (capitalise(sentence.lower[0]), *sentence.lower[1:])
    lowered = [edit._replace(words=tuple(map(str.lower, edit.words))) for edit in edits]
    return Sentence(words, sentence.tags, sentence.heads, sentence.deps), lowered


def _exact(words: Sequence[str]) -> str:
    """However a tokenizer cut them."""
    text = plain(" ".join(words))
    return text.replace(" n't", "n't").replace(" '", "'").replace(" - ", "-")


def _key(words: Sequence[str]) -> str:
    return _exact(words).lower()


def _message(reason: str, text: Text, fault: Fault) -> str:
    """Fill a reason with the words of the sentence; it is empty if one of them cannot be found."""
    values = {name: _slot(name, text, fault) for _, name, _, _ in Formatter().parse(reason) if name}
    message = reason.format(**values) if all(values.values()) else ""
    return message[:1] + capitalise(message[1:]) if message.startswith("“") else message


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
    return detokenise([*before, *own, *after] if span else [])


def _unexplained(source: Words, edit: Edit) -> Explanation:
    """No kind agrees with the type, so the message must not name a part of speech."""
    old, new = source[edit.start : edit.end], edit.words
    is_plain_swap = len(old) == len(new) == 1 and (old[0] + new[0]).isalpha()
    is_unsure = is_plain_swap and edit.type.startswith(_NAME_A_CLASS)
    is_whole = plain("".join(source[edit.end : edit.end + 1])).lower() not in _CLITICS
    message = f"Use “{new[0]}” instead of “{old[0]}”." if is_unsure and is_whole else ""
    return Explanation(general_rule(edit.type), message)
