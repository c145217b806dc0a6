"""Draws a stage's examples from the sources that a config names, less a held-out fold."""

import random
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache, cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelFolder
from ...core.text_files import decode
from ...english.syntax.analyser import Analyser
from ...english.words.edit_distance import edit_cost
from ...english.words.inflection import Inflector
from ...english.words.lexicon import Lexicon
from ...tagger.labels import Step, Words
from .learner_data import read_gold, split_fold
from .made_errors import LEARNER_ERRORS, SLIPS, MadeErrors
from .misspellings import Misspellings
from .native_text import ChunkTokenizer
from .prose_search import ProseSearch
from .synthetic_errors import ErrorModel, Example
from .variations import varied, with_whole_code, with_whole_hyphens, with_whole_moves

HELD_OUT_FOLD = 0
"""The scorer above a tagger learns from this fold, which the tagger has not seen."""

_SENTENCE_WORDS = range(4, 46)
_SEARCHED_WORDS = range(4, 29)
_JOINED = 0.15
"""The share of the searched sentences that come with the next, so that they can be run together."""
_ALREADY_FIXED = 0.1
_SLIP_COUNTS = {1: 0.6, 2: 0.33, 3: 0.07}
_LEARNER_BOOST = 0.6
_ALIKE = 2.0
_GRAMMAR_WORD = 15_000
"""Words this common in the lexicon's counts ("make", "say") are swapped for grammar's sake."""
_CONTENT_TAGS = ("NN", "JJ", "VB", "RB")


def _lines(path: Path) -> list[str]:
    with path.open("rb") as file:
        # Native text may unpack to more than a user's file is allowed.
        return decode(file.read(), str(path))[0].split("\n")


class Mixture:
    """`config` has a section of `corpora` with corrections, and one of `prose` without."""

    def __init__(
        self, config: dict[str, Any], data: Path, model: ModelFolder, held_out: bool = False
    ) -> None:
        self._config, self._data, self._model, self._held_out = config, data, model, held_out
        self._lexicon, self._inflector = Lexicon.load(model), Inflector.load(model)
        self._tokenizer = ChunkTokenizer()
        self.corpus, self._paragraphs = cache(self._corpus), cache(self._read_paragraphs)
        self.search = cache(self._search)

    def draw(self, name: str, words: int, rng: random.Random, **how: Any) -> list[Example]:
        """Return about so many words of a source.

        `unchanged` is the share kept of a corpus's right sentences. Of prose, the share `slips`
        gets fluent writers' slips, the share `by_rule` any errors of the catalogue, the share
        `learner` errors at the corpora's own rates, and the rest none. With `kinds`, all the prose
        is searched for the sentences that each kind of the catalogue needs.
        """
        if name in self._config["corpora"]:
            examples = self._from_corpus(name, words, rng, **how)
        elif any(map(how.get, ("kinds", "contrasts", "drill"))):
            # Earlier recipes asked for some of the kinds by the other two keys.
            examples = [*self.made_errors(rng).by_kind(self.search(name), words)]
        else:
            examples = self._from_prose(name, words, rng, **how)
        return [with_whole_hyphens(with_whole_code(example), rng) for example in examples]

    def dev(self, name: str) -> list[Example]:
        settings = self._config["dev"][name]
        return [e for file in settings["files"] for e in self.read(file)][:: settings["every"]]

    def _from_corpus(
        self, name: str, words: int, rng: random.Random, unchanged: float = 1.0
    ) -> list[Example]:
        pool = [e for e in self.corpus(name) if e.edits or rng.random() < unchanged]
        drawn = []
        for example in rng.sample(pool, len(pool)):
            if (words := words - len(example.words)) < 0:
                break
            drawn.append(varied(example, rng, _ALREADY_FIXED))
        return drawn

    def made_errors(self, rng: random.Random) -> MadeErrors:
        return MadeErrors(self._model, self._misspellings, rng)

    def _from_prose(
        self,
        name: str,
        words: int,
        rng: random.Random,
        slips: float = 0.0,
        by_rule: float = 0.0,
        learner: float = 0.0,
    ) -> list[Example]:
        shares = self._config["prose"][name]["files"]
        sentences = [
            sentence
            for file, share in shares.items()
            for sentence in self._sample(file, words * share / sum(shares.values()), rng)
        ]
        rng.shuffle(sentences)
        slipped, made, wrong = (
            round(len(sentences) * share) for share in accumulate((slips, by_rule, learner))
        )
        counts = rng.choices(list(_SLIP_COUNTS), list(_SLIP_COUNTS.values()), k=made)
        analysed = Analyser.load(self._model).analyse(sentences[:made])
        errors = self.made_errors(rng) if made else None
        return [
            *(
                errors.scattered(sentence, count, SLIPS if i < slipped else LEARNER_ERRORS)
                for i, (sentence, count) in enumerate(zip(analysed, counts))
                if errors
            ),
            *(self._errors.corrupt(s, rng, _LEARNER_BOOST) for s in sentences[made:wrong]),
            *(Example(sentence, ()) for sentence in sentences[wrong:]),
        ]

    def _search(self, name: str) -> ProseSearch:
        """Here a file's share is the most that it gives, in 100,000s of words."""
        rng, found = random.Random(name), list[Words]()
        for file, share in self._config["prose"][name]["files"].items():
            last: Words = ()
            for words in self._sample(file, share * 100_000, rng):
                if len(words) in _SEARCHED_WORDS and words[0][0].isupper() and words[-1] in ".?!":
                    fit = last[-1:] == (".",) and len(last + words) in _SEARCHED_WORDS
                    found.append(last + words if fit and rng.random() < _JOINED else words)
                    last = words
        if not found:
            raise ValueError(f"[prose.{name}] has no plain sentence to put errors in.")
        rng.shuffle(found)
        return ProseSearch(found, self._model)

    def _sample(self, file: str, words: float, rng: random.Random) -> Iterator[Words]:
        paragraphs = self._paragraphs(file)
        for paragraph in rng.sample(paragraphs, min(len(paragraphs), int(words))):
            for sentence in self._tokenizer.sentences(paragraph):
                if len(sentence) in _SENTENCE_WORDS:
                    words -= len(sentence)
                    yield tuple(sentence)
            if words <= 0:
                break

    def _read_paragraphs(self, file: str) -> list[str]:
        paragraphs = [line for line in _lines(self._data / file) if line.strip()]
        return split_fold(paragraphs, HELD_OUT_FOLD)[self._held_out]

    def _corpus(self, name: str) -> list[Example]:
        files = self._config["corpora"][name]["files"]
        if all(file in self._config["learners"]["files"] for file in files):
            return [example for file, example in self._learners if file in files]
        examples = [e for file in files for e in self.read(file)]
        kept = split_fold(examples, HELD_OUT_FOLD)[self._held_out]
        return [*map(self._without_word_choice, kept)]

    @cached_property
    def _learners(self) -> list[tuple[str, Example]]:
        """These files share one series of folds with the parts that the scorer reads."""
        found = [(file, e) for file in self._config["learners"]["files"] for e in self.read(file)]
        kept = split_fold(found, HELD_OUT_FOLD)[self._held_out]
        return [(file, self._without_word_choice(example)) for file, example in kept]

    def read(self, file: str) -> list[Example]:
        """Return all of an M2 file, or of a file of pairs."""
        if file.endswith(".m2"):
            return [with_whole_moves(Example.of(gold)) for gold in read_gold([self._data / file])]
        examples = []
        for line in filter(None, _lines(self._data / file)):
            old, new = (
                tuple(word for words in self._tokenizer.sentences(side) for word in words)
                for side in line.split("\t")
            )
            changes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
            edits = (Step(i, j, new[k:m]) for op, i, j, k, m in changes if op != "equal")
            examples += [with_whole_moves(Example(old, tuple(edits)))] if old else []
        return examples

    @cached_property
    def _errors(self) -> ErrorModel:
        return ErrorModel([example for _, example in self._learners], self._model)

    @cached_property
    def _misspellings(self) -> Misspellings:
        settings = self._config["misspellings"]
        rows = [line.split("\t") for f in settings["files"] for line in _lines(self._data / f)]
        pairs = [(row[0], row[1]) for row in rows if len(row) == 2]
        for words, edits in (e for name in settings["corpora"] for e in self.corpus(name)):
            swaps = [(words[e.start], e.words[0]) for e in edits if _is_swap(e)]
            pairs += [(old, new) for old, new in swaps if edit_cost(old, new) <= 1 < len(old)]
        return Misspellings(pairs, self._model)

    def _without_word_choice(self, example: Example) -> Example:
        """Teachers put a commoner word for a right one ("people" for "guys"); we must not."""
        words, edits = example
        return Example(words, tuple(e for e in edits if not self._is_word_choice(words, e)))

    def _is_word_choice(self, words: Sequence[str], edit: Step) -> bool:
        if not _is_swap(edit):
            return False
        lexicon, old, new = self._lexicon, words[edit.start].lower(), edit.words[0].lower()
        tags = [lexicon.likely_tag(word)[:2] for word in (old, new)]
        if not (lexicon.is_word(old) and tags[0] == tags[1] and tags[0] in _CONTENT_TAGS):
            return False
        forms = (self._inflector.noun_forms(old), self._inflector.verb_forms(old))
        related = {form for own in forms for form in own or ()} | {*self._inflector.family(old)}
        alike = new in related or old[:4] == new[:4] or edit_cost(old, new) <= _ALIKE
        return not alike and lexicon.count(old) < min(lexicon.count(new), _GRAMMAR_WORD)


def _is_swap(edit: Step) -> bool:
    return edit.end - edit.start == len(edit.words) == 1
