"""Puts the slips that fluent writers make into clean sentences, kind by kind."""

import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.words.inflection import Inflector
from ...english.words.lexicon import Lexicon
from ...english.words.slip_model import Weights
from ...english.words.tokens import capitalise, match_case, plain
from ...tagger.labels import Step, Words
from .misspellings import Misspellings
from .synthetic_errors import Example

_SMALL_TAGS = {"DT": 1.0, "IN": 1.0, "TO": 2.5, "PRP": 0.4, "WDT": 0.4, "EX": 1.0}
_SMALL_DEPS = {"cop": 1.5, "aux": 1.0, "aux:pass": 2.0}
_OTHER_NUMBER = {"is": "are", "was": "were", "has": "have", "does": "do"}
_OTHER_NUMBER |= {plural: singular for singular, plural in _OTHER_NUMBER.items()}
_OTHER_DETERMINER = {"this": "these", "these": "this", "that": "those", "those": "that"}
_OTHER_ARTICLE = {"a": "an", "an": "a"}
_WRONG_FORMS = {
    "VBN": {"base": 3.0, "past": 4.0, "gerund": 0.5, "third": 0.3},
    "VBD": {"base": 0.5, "participle": 2.0},
    "VBG": {"base": 1.5, "past": 0.3},
    "VB": {"third": 1.0, "past": 1.0, "gerund": 0.5},
}
_CONTRACTED = {
    "its": ("it", "'s"),
    "your": ("you", "'re"),
    "their": ("they", "'re"),
    "there": ("they", "'re"),
    "whose": ("who", "'s"),
    "were": ("we", "'re"),
    "lets": ("let", "'s"),
}
_STRAY_WORDS: Weights = {"the": 4, "a": 2, "to": 3, "of": 2, "is": 2, "in": 1, "be": 1, "that": 1}
_STRAY_WORDS |= {
    "it": 1,
    "are": 1,
    "for": 1,
    "and": 1,
    "on": 0.5,
    "with": 0.5,
    "you": 0.5,
    "can": 0.5,
}
_APART = 2
_LONG_SUBJECT = 8


class Slip(NamedTuple):
    """The words from `start` up to `end` come out as `written`."""

    weight: float
    start: int
    end: int
    written: Words


Kind = Callable[[Sentence, int, random.Random], Iterator[Slip]]


class Slips:
    def __init__(self, misspellings: Misspellings, model: ModelFolder) -> None:
        self._misspellings = misspellings
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        # Each kind's share of the slips, and the weight in a sentence that earns the full share.
        self._kinds: dict[Kind, tuple[float, float]] = {
            self._real_word: (28, 0.15),
            self._non_word: (9, 1),
            self._dropped: (13, 2),
            self._doubled: (4, 1),
            self._stray: (4, 1),
            self._noun_ending: (7, 2),
            self._verb_ending: (11, 4),
            self._other_ending: (4, 1),
            self._apostrophe: (10, 3),
            self._agreement: (20, 5),
            self._determiner: (3, 1),
            self._spacing: (2, 1),
            self._case: (2, 1),
            self._order: (1, 1),
        }

    def make(self, sentence: Sentence, count: int, rng: random.Random) -> Example:
        """Return the sentence with up to `count` slips, and the edits that undo them."""
        free = _outside_code(sentence.words)
        options = [
            [slip for i in free for slip in kind(sentence, i, rng) if slip.end - 1 in free]
            for kind in (self._kinds if count else ())
        ]
        shares = [
            share * min(1.0, sum(slip.weight for slip in slips) / enough)
            for slips, (share, enough) in zip(options, self._kinds.values())
        ]
        chosen: list[Slip] = []
        for slips in rng.choices(options, shares, k=count) if any(shares) else ():
            (slip,) = rng.choices(slips, [slip.weight for slip in slips])
            if all(slip.end + _APART <= s.start or s.end + _APART <= slip.start for s in chosen):
                chosen.append(slip)
        return _written(sentence.words, sorted(chosen, key=lambda slip: slip.start))

    def _real_word(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        word = sentence.lower[i]
        if _is_plain_word(sentence, i) and (others := self._misspellings.real_words(word)):
            # Unchecked, the few commonest words would take nearly all the slips.
            damping = min(1.0, 30_000 / (1 + self._lexicon.count(word))) ** 0.4
            yield _replaced(sentence, i, _draw(others, rng), damping * sum(others.values()))

    def _non_word(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        word = sentence.lower[i]
        # Longer words offer more chances; trying only some of them saves time.
        tried = _is_plain_word(sentence, i) and rng.random() < (len(word) - 2) / 16
        if tried and self._lexicon.is_word(word) and (made := self._misspellings.non_words(word)):
            yield _replaced(sentence, i, _draw(made, rng), 1.0)

    def _dropped(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        weight = _SMALL_DEPS.get(sentence.deps[i]) or _SMALL_TAGS.get(sentence.tags[i], 0.0)
        word, head = sentence.lower[i], sentence.heads[i]
        # A plural is often as good without its article, and a clause without "that".
        optional = word == "that" or (sentence.tags[i] == "DT" and sentence.tags[head] == "NNS")
        needed = sentence.tags[i] != "DT" or word in ("a", "an", "the")
        if weight and i and needed and not optional and _is_plain_word(sentence, i):
            yield Slip(weight, i, i + 1, ())

    def _doubled(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        if _is_plain_word(sentence, i):
            weight = 2.0 if sentence.tags[i] in _SMALL_TAGS else 1.0
            yield Slip(weight, i, i + 1, (sentence.words[i], sentence.lower[i]))
            if i + 1 < len(sentence) and sentence.words[i].islower():
                # What is left when a writer moves a small word: "is also is".
                small = sentence.deps[i] in _SMALL_DEPS or sentence.tags[i] == "TO"
                if small and sentence.tags[i + 1] == "RB" and sentence.words[i + 1].isalpha():
                    yield Slip(4.0, i, i + 2, (*sentence.words[i : i + 2], sentence.words[i]))

    def _stray(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        """A rewording leaves a small word behind, beside another."""
        small = sentence.tags[i] in (*_SMALL_TAGS, "PRP$", "MD") or sentence.deps[i] in _SMALL_DEPS
        if i and small and _is_plain_word(sentence, i):
            stray = _draw(_STRAY_WORDS, rng)
            yield Slip(1.0, i, i + 1, (stray, sentence.words[i]))

    def _noun_ending(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        tag, word = sentence.tags[i], sentence.lower[i]
        forms = self._inflector.noun_forms(word) if tag in ("NN", "NNS") else None
        other = forms and (forms.plural if word == forms.singular else forms.singular)
        if other and other != word and _is_plain_word(sentence, i):
            # After "the" or "my" either number would often do, and nothing shows the slip.
            marks = {sentence.lower[c] for c in sentence.children[i] if sentence.deps[c] == "det"}
            free = "the" in marks or any("poss" in sentence.deps[c] for c in sentence.children[i])
            yield _replaced(sentence, i, other, 0.1 if free else 0.4 if not marks else 1.0)

    def _verb_ending(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        tag, word = sentence.tags[i], sentence.lower[i]
        forms = self._inflector.verb_forms(word, tag) if tag in _WRONG_FORMS else None
        if forms and _is_plain_word(sentence, i):
            for name, weight in _WRONG_FORMS[tag].items():
                if (other := getattr(forms, name)) != word:
                    yield _replaced(sentence, i, other, weight)
        if word == "have" and i and sentence.tags[i - 1] == "MD":
            yield Slip(3.0, i, i + 1, ("of",))

    def _other_ending(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        word = sentence.lower[i]
        if sentence.tags[i] in ("RB", "JJ", "NN") and _is_plain_word(sentence, i):
            for other in self._inflector.family(word)[:3]:
                is_ly = f"{word}ly" == other or f"{other}ly" == word
                yield _replaced(sentence, i, other, 1.0 if is_ly else 0.15)

    def _apostrophe(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        word, pair = sentence.lower[i], tuple(map(plain, sentence.lower[i : i + 2]))
        if word in _CONTRACTED:
            first, clitic = _CONTRACTED[word]
            weight = 3.0 if sentence.tags[i] in ("PRP$", "WP$") else 0.4
            yield Slip(weight, i, i + 1, (match_case(first, sentence.words[i]), clitic))
        spelt_out = tuple({"is": "'s", "are": "'re"}.get(part, part) for part in pair)
        for sounds_alike, contraction in _CONTRACTED.items():
            # Edited prose seldom contracts, so "they are" stands in for "they're".
            if contraction == spelt_out:
                written = (match_case(sounds_alike, sentence.words[i]),)
                yield Slip(4.0 if contraction == pair else 1.5, i, i + 2, written)
        if len(pair) == 2 and word.isalpha() and pair[1] in ("'s", "n't", "'m", "'ve", "'ll"):
            yield Slip(2.0, i, i + 2, (sentence.words[i] + pair[1].replace("'", ""),))
        if sentence.tags[i] == "NNS" and pair[1:] == ("'",):
            yield Slip(2.0, i, i + 2, (sentence.words[i],))
        elif sentence.tags[i] in ("NNS", "VBZ") and _is_plain_word(sentence, i):
            stem = self._inflector.lemma(word, sentence.tags[i])
            if stem + "s" == word:
                yield Slip(0.25, i, i + 1, (sentence.words[i][:-1], "'s"))

    def _agreement(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        tag, word = sentence.tags[i], sentence.lower[i]
        if tag not in ("VBZ", "VBP", "VBD") or not _is_plain_word(sentence, i):
            return
        forms = self._inflector.verb_forms(word, tag) if tag != "VBD" else None
        other = _OTHER_NUMBER.get(word) or (forms and (forms.base if tag == "VBZ" else forms.third))
        clause = sentence.heads[i] if sentence.deps[i] in _SMALL_DEPS else i
        subjects = [c for c in sentence.children[clause] if "subj" in sentence.deps[c]]
        if other and other != word and subjects and word != "am":
            # The further the subject, the likelier the slip, and the more there is to learn.
            yield _replaced(sentence, i, other, min(abs(i - subjects[0]), _LONG_SUBJECT))

    def _determiner(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        other = (_OTHER_ARTICLE | _OTHER_DETERMINER).get(sentence.lower[i])
        if other and sentence.deps[i] == "det":
            yield _replaced(sentence, i, other, 1.0)

    def _spacing(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        word = sentence.words[i]
        if not _is_plain_word(sentence, i):
            return
        if i + 1 < len(sentence) and sentence.words[i + 1].islower():
            joined = word + sentence.words[i + 1]
            if joined.isalpha():
                is_word = self._lexicon.is_word(joined.lower())
                yield Slip(2.0 if is_word else 0.05, i, i + 2, (joined,))
        for halves in ((word[:cut], word[cut:]) for cut in range(2, len(word) - 2)):
            if min(map(self._lexicon.count, halves)) > 3000:
                yield Slip(0.5, i, i + 1, halves)

    def _case(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        word = sentence.words[i]
        usual, share = self._lexicon.usual_case(word)
        if word.istitle() and word.isalpha() and (not i or (usual == word and share > 0.95)):
            yield Slip(1.0 if i else 0.3, i, i + 1, (word.lower(),))

    def _order(self, sentence: Sentence, i: int, rng: random.Random) -> Iterator[Slip]:
        pair = sentence.words[i : i + 2]
        are_words = len(set(pair)) == 2 and all(w.isalpha() and w.islower() for w in pair)
        if i and sentence.tags[i] in _SMALL_TAGS and are_words:
            yield Slip(1.0, i, i + 2, pair[::-1])


def _is_plain_word(sentence: Sentence, i: int) -> bool:
    """Names, and the halves of contractions, are left to the kinds that know them."""
    word = sentence.words[i]
    cased = word.islower() or (not i and word == capitalise(word.lower()))
    whole = sentence.lower[i + 1 : i + 2] not in (("n't",), ("n’t",))
    return word.isascii() and word.isalpha() and cased and whole


def _outside_code(words: Words) -> list[int]:
    inside, free = False, []
    for i, word in enumerate(words):
        inside ^= word.count("`") % 2 == 1
        if not inside and "`" not in word:
            free.append(i)
    return free


def _replaced(sentence: Sentence, i: int, written: str, weight: float) -> Slip:
    word = sentence.words[i]
    return Slip(weight, i, i + 1, (capitalise(written) if word[0].isupper() else written,))


def _draw(weights: Weights, rng: random.Random) -> str:
    return rng.choices(list(weights), list(weights.values()))[0]


def _written(words: Words, slips: list[Slip]) -> Example:
    noisy: list[str] = []
    edits, position = [], 0
    for _, start, end, written in slips:
        noisy += words[position:start]
        intended = words[start:end]
        contraction = _CONTRACTED.get(written[0].lower()) if len(written) == 1 else None
        if contraction and intended[1:] in (("is",), ("are",)):
            # "their" for "they are" was meant as "they're".
            intended = (intended[0], contraction[1])
        edits.append(Step(len(noisy), len(noisy) + len(written), intended))
        noisy += written
        position = end
    return Example((*noisy, *words[position:]), tuple(edits))
