"""Proposes commas, full stops, hyphens and apostrophes by simple rules."""

from collections.abc import Iterator

from ..core import families
from ..core.edit import Edit
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.data_files import word_lists
from ..english.edits import EditMaker
from ..english.syntax.relations import COMMON_NOUN_TAGS, NOUN_TAGS, child, left_edge, right_edge
from ..english.words.inflection import Inflector
from ..english.words.tokens import plain_lower

_SET_OFF_DEPS = frozenset(
    ["advmod", "obl", "advcl", "discourse", "vocative", "appos", "parataxis", "acl:relcl", "conj"]
)
_MODIFIER_TAGS = NOUN_TAGS | {"JJ", "VBN", "VBG", "RB", "CD"}
_SINGULAR = frozenset(["NN", "NNP"])
_CLOSERS = frozenset(")\"'”’")


class PunctuationProposer:
    """With `insert_only`, it keeps to the paper: new commas, full stops and hyphens.

    `academic` adds two rules, which a decoder can then weigh apart from the vaguer ones: a comma
    before "which", and a hyphen between a noun and a participle ("graph based models").
    """

    def __init__(
        self, model: ModelFolder, insert_only: bool = False, academic: bool = False
    ) -> None:
        self._edit = EditMaker(model, families.PUNCTUATION)
        self._inflector = Inflector.load(model)
        self._insert_only, self._academic = insert_only, academic
        lists = word_lists("function_words")
        self._comma_before = frozenset(lists["comma before"])
        self._comma_after = frozenset(lists["comma after"])
        self._clause_openers = frozenset(lists["clause openers"])
        self._never_hyphenated = frozenset(lists["never hyphenated"])
        self._contractions = {
            entry.replace("_", "").replace("'", ""): tuple(entry.split("_"))
            for entry in lists["contractions"]
        }
        self._beginnings = {word[:i] for word in self._contractions for i in range(len(word) + 1)}

    def propose(self, sentence: Sentence) -> Iterator[Edit]:
        for gap, rule in self._comma_gaps(sentence).items():
            if sentence.in_doubt(gap):
                yield Edit(gap, gap, (",",), "PUNCT", (",",), proposer=f"comma {rule}")
        yield from self._full_stop(sentence)
        for i in sentence.doubted:
            yield from self._hyphens(sentence, i)
            if not self._insert_only:
                yield from self._instead_of_comma(sentence, i)
                yield from self._possessives(sentence, i)
        if not self._insert_only:
            yield from self._contracted(sentence)

    def _comma_gaps(self, sentence: Sentence) -> dict[int, str]:
        """Return the gaps between two words where a comma may belong, with the rule for each."""
        gaps: dict[int, str] = {}
        for i, (word, dep) in enumerate(zip(sentence.lower, sentence.deps)):
            if word == "which" and self._academic and sentence.tags[i - 1] not in ("IN", "TO"):
                gaps[i] = "which"
            if word in self._comma_before:
                gaps.setdefault(i, "before")
            if word in self._comma_after:
                gaps.setdefault(i + 1, "after")
            if dep not in _SET_OFF_DEPS:
                continue
            head = sentence.heads[i]
            if i < head:
                if i < child(sentence, head, "nsubj", "nsubj:pass", "expl") or dep == "advcl":
                    gaps[right_edge(sentence, i) + 1] = "introduction"
            elif dep not in ("advmod", "obl"):
                gaps.setdefault(left_edge(sentence, i), "clause")
                if dep in ("appos", "acl:relcl") and not self._insert_only:
                    gaps.setdefault(right_edge(sentence, i) + 1, "closing")
        words = sentence.words
        return {
            gap: rule
            for gap, rule in gaps.items()
            if 0 < gap < len(words) and words[gap][0].isalnum()
            if words[gap - 1][0].isalnum() or words[gap - 1] == ")"
        }

    def _full_stop(self, sentence: Sentence) -> Iterator[Edit]:
        end, last = len(sentence), sentence.words[-1]
        closed = last in _CLOSERS and end > 1 and sentence.words[-2][-1].isalnum()
        if sentence.in_focus(end) and (last[-1].isalnum() or closed):
            yield Edit(end, end, (".",), "PUNCT", (".",), proposer="full stop")

    def _hyphens(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        """Join two words that modify the noun after them together."""
        words, tags = sentence.words, sentence.tags
        if i + 2 >= len(words) or not words[i + 1].isalpha():
            return
        joined = (f"{words[i]}-{words[i + 1]}",)
        is_participle = tags[i + 1] in ("VBN", "VBD") and words[i + 1].endswith("ed")
        if self._academic and is_participle and tags[i] in _SINGULAR and tags[i + 2] in NOUN_TAGS:
            yield Edit(i, i + 2, joined, "PUNCT", ("JJ",), -1, "hyphen participle")
            return
        if not words[i].isalnum():
            return
        if tags[i] not in _MODIFIER_TAGS or tags[i + 1] not in _MODIFIER_TAGS:
            return
        bound = sentence.heads[i] == i + 1 or tags[i + 1] == "VBN"
        before_noun = tags[i + 2] in COMMON_NOUN_TAGS or tags[i + 2] == "JJ"
        stands_apart = words[i].endswith("ly") or sentence.lower[i] in self._never_hyphenated
        if bound and before_noun and not stands_apart:
            yield Edit(i, i + 2, joined, "PUNCT", ("JJ",), -1, "hyphen")

    def _instead_of_comma(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        if sentence.words[i] != ",":
            return
        if i + 1 < len(sentence):
            yield Edit(i, i + 1, (), "PUNCT", proposer=families.PUNCTUATION)
        if i + 1 == len(sentence) or sentence.lower[i + 1] in self._clause_openers:
            yield self._edit(sentence, i, i + 1, (".",), "PUNCT", (".",))

    def _contracted(self, sentence: Sentence) -> Iterator[Edit]:
        """Mend an apostrophe that is missing, as in "dont", or misplaced, as in "did'nt"."""
        lower = sentence.derive(plain_lower)
        for i in sentence.positions:
            if lower[i].replace("'", "") not in self._beginnings:
                continue
            # spaCy's tokenizer splits "dont" in two; others leave it whole.
            for end in (i + 1, i + 2):
                written = "".join(lower[i:end])
                right = self._contractions.get(written.replace("'", ""))
                is_wrong = right and end <= len(lower) and written != "".join(right)
                if right and is_wrong and written == written.strip("'"):
                    edit = self._edit(sentence, i, end, right, "ORTH")
                    yield edit._replace(proposer=families.APOSTROPHE)

    def _possessives(self, sentence: Sentence, i: int) -> Iterator[Edit]:
        lower, tags = sentence.lower, sentence.tags
        if i + 1 == len(lower) or tags[i] not in COMMON_NOUN_TAGS:
            return
        word, forms = sentence.words[i], self._inflector.noun_forms(lower[i])
        if tags[i + 1] in NOUN_TAGS or tags[i + 1] == "JJ":
            if forms and lower[i] == forms.singular + "s":
                yield Edit(
                    i, i + 1, (word[:-1], "'s"), "NOUN:POSS", ("NN", "POS"), -1, "apostrophe"
                )
            if tags[i] == "NNS":
                mark = "'" if word.endswith("s") else "'s"
                yield Edit(i + 1, i + 1, (mark,), "NOUN:POSS", ("POS",), i, "apostrophe")
        elif lower[i + 1] in ("'s", "’s") and forms and forms.plural:
            edit = self._edit(sentence, i, i + 2, (forms.plural,), "NOUN:POSS", ("NNS",))
            yield edit._replace(proposer=families.APOSTROPHE)
