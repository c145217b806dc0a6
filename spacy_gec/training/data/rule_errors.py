"""Puts learner-like errors into parsed native text by rule, with no help from learner data."""

import random
import re
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from string import ascii_lowercase

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...english.data_files import word_lists
from ...english.edits import EditMaker
from ...english.syntax import relations
from ...english.words.indefinite import indefinite_article
from ...english.words.inflection import Inflector
from ...english.words.lexicon import Lexicon
from ...english.words.tokens import capitalise, plain
from ...metrics import GoldEdit, GoldSentence
from .learner_data import Annotated

_RULES = tomllib.loads((Path(__file__).parent / "rule_errors.toml").read_text("utf-8"))
_WORDS = _RULES["words"]
_RATES = {
    rule: (kind, rate) for kind, rates in _RULES["rates"].items() for rule, rate in rates.items()
}
_CASE_RULES = ("lower_case_i", "lower_case_name", "lower_case_opening", "needless_capital")
_OPEN_CLASSES = ("NN", "NNS", "VB", "VBP", "VBZ", "VBD", "VBN", "VBG", "JJ", "RB")
_COMMON_WORD = 300
_DOUBLED = re.compile(r"(.)\1")

Chance = tuple[str, int, str]
"""A rule that can fire at a token: its name, how many tokens it replaces, and with what."""


class RuleErrors:
    def __init__(self, model: ModelFolder, seed: int = 0) -> None:
        self._rng = random.Random(seed)
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._make = EditMaker(model, "")
        self._prepositions: dict[str, list[str]] = defaultdict(list)
        lists = word_lists("prepositions")
        for written in lists["omitted"] + lists["needless"]:
            for intended in lists[written]:
                self._prepositions[intended].append(written)
        self._confusions: dict[str, list[str]] = defaultdict(list)
        for sets in word_lists("confusions").values():
            for members in (entry.replace("_", " ").split("/") for entry in sets):
                for intended in members:
                    self._confusions[intended] += [m for m in members if m != intended]
        self._alike: dict[tuple[str, int], list[str]] = defaultdict(list)
        for word, _ in self._lexicon.words(_COMMON_WORD):
            self._alike[self._word_class(word)].append(word)

    def corrupt(self, sentence: Sentence) -> Annotated:
        """Return the sentence with errors, its analysis patched, and the edits that restore it."""
        factor = self._rng.choice(_RULES["writers"])
        errors: list[Edit] = []
        for i in range(len(sentence) if factor else 0):
            error = self._draw(sentence, i, factor)
            if error and sentence.allows(error) and (not errors or _apart(errors[-1], error)):
                errors.append(error)
        noisy, gold, shift = sentence, [], 0
        for error in errors:
            start, intended = error.start + shift, sentence.words[error.start : error.end]
            gold.append(GoldEdit(start, start + len(error.words), (intended,), error.type))
            noisy = noisy.apply(error.moved(shift))
            shift += error.growth
        return Annotated(noisy, GoldSentence(noisy.words, {0: tuple(gold)}))

    def _draw(self, sentence: Sentence, i: int, factor: float) -> Edit | None:
        families = (self._articles, self._nouns, self._verbs, self._function_words)
        for family in (*families, self._punctuation, self._writing, self._word_choice):
            for rule, size, written in family(sentence, i):
                kind, rate = _RATES[rule]
                if self._rng.random() >= rate * factor:
                    continue
                words = tuple(written.split())
                if rule in _CASE_RULES:
                    error = Edit(i, i + size, words, kind)
                else:
                    error = self._make(sentence, i, i + size, words, kind)
                if error.words != sentence.words[i : error.end]:
                    return error
        return None

    def _articles(self, s: Sentence, i: int) -> Iterator[Chance]:
        word = s.lower[i]
        if word in relations.ARTICLES and s.deps[i] == "det" and i + 1 < len(s):
            if word == "the":
                yield "missing_the", 1, ""
                if s.tags[s.heads[i]] == "NN":
                    yield "a_for_the", 1, indefinite_article(s.words[i + 1]) or "a"
            else:
                yield "missing_a", 1, ""
                yield "the_for_a", 1, "the"
                yield "wrong_sound", 1, "an" if word == "a" else "a"
            return
        noun = s.heads[i] if s.deps[i] in ("amod", "compound") else i
        if s.tags[noun] not in relations.NOUN_TAGS or not relations.heads_noun_phrase(s, noun):
            return
        is_bare = relations.child(s, noun, "det", "nmod:poss", "nummod") < 0
        if is_bare and relations.chunk_start(s, noun) == i and s.deps[noun] != "flat":
            if s.tags[noun] in relations.COMMON_NOUN_TAGS:
                yield "needless_the", 0, "the"
            yield (
                "needless_a",
                0,
                "the" if s.tags[noun] == "NNP" else indefinite_article(word) or "a",
            )

    def _nouns(self, s: Sentence, i: int) -> Iterator[Chance]:
        word = s.lower[i]
        if s.tags[i] == "POS":
            yield "missing_possessive", 1, ""
        forms = (
            self._inflector.noun_forms(word) if s.tags[i] in relations.COMMON_NOUN_TAGS else None
        )
        if forms is None:
            return
        if s.tags[i] == "NNS":
            yield "singular_for_plural", 1, forms.singular
        elif not forms.plural:
            if word[-1] not in "sy" and s.deps[i] != "compound":
                yield "plural_mass_noun", 1, word + "s"
        elif s.tags[i + 1 : i + 2] == ("POS",):
            yield "plural_for_possessive", 2, forms.plural
        else:
            yield "plural_for_singular", 1, forms.plural

    def _verbs(self, s: Sentence, i: int) -> Iterator[Chance]:
        word, tag, dep = s.lower[i], s.tags[i], s.deps[i]
        if tag == "TO" and s.tags[i + 1 : i + 2] == ("VB",):
            yield "missing_to", 1, ""
            if following := self._inflector.verb_forms(s.lower[i + 1], "VB"):
                yield "gerund_for_infinitive", 2, following.gerund
        forms = self._inflector.verb_forms(word, tag) if tag[:2] == "VB" else None
        if forms is None:
            return
        negated = plain("".join(s.lower[i + 1 : i + 2])) == "n't"
        if dep in relations.AUXILIARY_DEPS and not negated:
            yield "missing_copula" if dep == "cop" else "missing_auxiliary", 1, ""
        if word in _RULES["other_number"]:
            yield "wrong_be", 1, _RULES["other_number"][word]
            if word in _RULES["present"]:
                yield "present_for_past", 1, _RULES["present"][word]
            else:
                yield "past_for_present", 1, "was" if word == "is" else "were"
        elif tag in ("VBZ", "VBP") and forms.base != "be":
            other = forms.base if tag == "VBZ" else forms.third
            yield "base_for_third" if tag == "VBZ" else "third_for_base", 1, other
            yield "past_for_present", 1, forms.past
            if dep != "aux":
                yield "gerund_for_finite", 1, forms.gerund
                yield "needless_be", 0, "is" if tag == "VBZ" else "are"
        elif tag == "VBD":
            yield "present_for_past", 1, self._rng.choice((forms.base, forms.base, forms.third))
            regular = forms.base.removesuffix("e") + "ed"
            if dep != "aux" and word in self._inflector.regularised(regular):
                yield "regular_past", 1, regular
        elif tag == "VBN":
            yield "base_for_participle", 1, forms.base
            yield "past_for_participle", 1, forms.past
        elif tag == "VBG":
            yield "base_for_gerund", 1, forms.base
            if dep in ("xcomp", "csubj", "advcl"):
                yield "infinitive_for_gerund", 1, f"to {forms.base}"
        elif tag == "VB" and i:
            inflected = (forms.third, forms.past, forms.gerund, forms.gerund)
            yield "inflected_infinitive", 1, self._rng.choice(inflected)
            if s.lower[i - 1] != "to":
                yield "needless_to", 0, "to"

    def _function_words(self, s: Sentence, i: int) -> Iterator[Chance]:
        word = s.lower[i]
        if s.tags[i] == "IN" and word in self._prepositions:
            yield "wrong_preposition", 1, self._rng.choice(self._prepositions[word])
            yield "missing_preposition", 1, ""
        elif i and s.tags[i - 1][:2] == "VB":
            thing = relations.child(s, i - 1, "obj", "iobj")
            if thing >= 0 and relations.left_edge(s, thing) == i:
                yield "needless_preposition", 0, self._rng.choice(_WORDS["needless_prepositions"])
        if word == "it" and i:
            yield "missing_it", 1, ""

    def _punctuation(self, s: Sentence, i: int) -> Iterator[Chance]:
        word, following = s.lower[i], "".join(s.lower[i + 1 : i + 2])
        if word == "," and following:
            root = next(j for j, head in enumerate(s.heads) if head == j)
            subject = relations.child(s, root, "nsubj", "nsubj:pass", "expl")
            opens = subject >= 0 and relations.left_edge(s, subject) == i + 1
            yield "missing_opening_comma" if opens else "missing_comma", 1, ""
        elif word == ".":
            if following in _WORDS["splice_before"]:
                yield "comma_splice", 1, ","
            elif not following:
                yield "missing_full_stop", 1, ""
        elif s.tags[i] == "HYPH":
            yield "missing_hyphen", 1, ""
        elif i and s.words[i - 1].isalpha():
            after_subject = s.tags[i] in relations.FINITE_TAGS and s.tags[i - 1][:2] == "NN"
            if word in _WORDS["comma_before"] or (after_subject and word.isalpha() and i > 3):
                yield "needless_comma", 0, ","
        if plain(following) in ("n't", "'m"):
            yield "missing_apostrophe", 2, word + plain(following).replace("'", "")

    def _writing(self, s: Sentence, i: int) -> Iterator[Chance]:
        word = s.words[i]
        if not (word.isalpha() and word.isascii()):
            return
        if word == "I":
            yield "lower_case_i", 1, "i"
        elif word.istitle() and not i:
            yield "lower_case_opening", 1, word.lower()
        elif word.istitle() and self._lexicon.usual_case(word)[0] == word:
            yield "lower_case_name", 1, word.lower()
        elif word.islower() and i:
            yield "needless_capital", 1, capitalise(word)
        if len(word) > 3 and s.tags[i][:3] != "NNP" and word[1:].islower():
            yield "misspelling", 1, self._misspelt(s.lower[i])
            for start in _WORDS["compound_starts"]:
                rest = word.removeprefix(start)
                if 2 < len(rest) < len(word) and self._lexicon.count(rest) >= _COMMON_WORD:
                    yield "split_word", 1, f"{start} {rest}"

    def _word_choice(self, s: Sentence, i: int) -> Iterator[Chance]:
        word, choose = s.lower[i], self._rng.choice
        if not word.isalpha() or s.tags[i][:3] == "NNP":
            return
        if word in self._confusions:
            yield "confused_word", 1, choose(self._confusions[word])
        if not i:
            return
        yield "repeated_word", 0, word
        yield "missing_word", 1, ""
        if s.words[i].islower() and "".join(s.words[i + 1 : i + 2]).isalpha():
            yield "swapped_words", 2, f"{s.lower[i + 1]} {word}"
        if s.tags[i] in _OPEN_CLASSES and s.deps[i] not in relations.AUXILIARY_DEPS:
            family = self._inflector.family(word)[:3]
            if word.endswith("ly") and word[:-2] in family:
                yield "adjective_for_adverb", 1, word[:-2]
            if family:
                yield "wrong_relative", 1, choose(family)
            if alike := self._alike.get(self._word_class(word)):
                yield "wrong_word", 1, choose(alike)

    def _word_class(self, word: str) -> tuple[str, int]:
        return self._lexicon.likely_tag(word), self._lexicon.cluster(word)

    def _misspelt(self, word: str) -> str:
        """Half are spelt by ear or with the wrong doubling; the others are slips of the hand."""
        rng = self._rng
        i = rng.randrange(1, len(word) - 1)
        if rng.random() < 0.5:
            if _DOUBLED.search(word) and rng.random() < 0.6:
                return _DOUBLED.sub(r"\1", word, count=1)
            for i in rng.sample(range(1, len(word)), len(word) - 1):
                for sound, spellings in _RULES["sounds"].items():
                    if word.startswith(sound, i):
                        return word[:i] + rng.choice(spellings) + word[i + len(sound) :]
        dropped, doubled = word[:i] + word[i + 1 :], word[: i + 1] + word[i:]
        swapped = word[:i] + word[i + 1 : i + 2] + word[i] + word[i + 2 :]
        mistyped = word[:i] + rng.choice(ascii_lowercase) + word[i + rng.randrange(2) :]
        return rng.choice((dropped, dropped, doubled, swapped, mistyped))


def _apart(first: Edit, second: Edit) -> bool:
    """Errors may touch only where each replaces a word, or their corrections would be ambiguous."""
    return first.end + bool(first.growth or second.growth) <= second.start


def essay_like(sentences: Iterable[Sentence], max_tokens: int = 32) -> Iterator[Sentence]:
    """Yield whole sentences with few names, figures and symbols, as learners write them.

    A short one that opens with a pronoun is joined to the one before, to allow a comma splice.
    """
    held: Sentence | None = None
    for sentence in sentences:
        words, tags = sentence.words, sentence.tags
        odd = sum(t[:3] == "NNP" or not (w.isalpha() or w in ",.") for w, t in zip(words, tags))
        is_whole = words[0][0].isupper() and words[-1] in (".", "?", "!")
        if not (is_whole and 5 <= len(words) <= max_tokens and odd <= 0.2 * len(words)):
            continue
        follows = sentence.lower[0] in _WORDS["splice_before"]
        if held and follows and held.words[-1] == "." and len(held) + len(words) <= max_tokens:
            held = _joined(held, sentence)
            continue
        if held:
            yield held
        held = sentence
    if held:
        yield held


def _joined(first: Sentence, second: Sentence) -> Sentence:
    heads = first.heads + tuple(head + len(first) for head in second.heads)
    return Sentence(
        first.words + second.words, first.tags + second.tags, heads, first.deps + second.deps
    )
