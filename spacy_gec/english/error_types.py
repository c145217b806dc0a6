"""Names the kind of an edit as ERRANT does, for edits that no rule of one kind proposed."""

from functools import lru_cache

from ..core.memory import CACHE_SIZE
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from .data_files import word_lists
from .words.edit_distance import edit_cost
from .words.inflection import Inflector, VerbForms
from .words.lexicon import Lexicon
from .words.tokens import plain

Words = tuple[str, ...]

_TYPE_OF_TAG = {
    **dict.fromkeys(("DT", "PDT", "PRP$", "WDT"), "DET"),
    **dict.fromkeys(("NN", "NNS", "NNP", "NNPS"), "NOUN"),
    **dict.fromkeys(("VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD"), "VERB"),
    **dict.fromkeys(("JJ", "JJR", "JJS"), "ADJ"),
    **dict.fromkeys(("RB", "RBR", "RBS", "WRB"), "ADV"),
    **dict.fromkeys(("PRP", "WP", "EX"), "PRON"),
    **{"IN": "PREP", "TO": "PREP", "RP": "PART", "CC": "CONJ", "POS": "NOUN:POSS"},
}
_SLIP_COST = 1.0


def word_type(word: str, tag: str) -> str:
    if tag != "POS" and not any(map(str.isalnum, word)):
        return "PUNCT"
    return _TYPE_OF_TAG.get(tag, "OTHER")


def verb_change_type(written: str, intended: str, tag: str, new_tag: str) -> str:
    """Name a change between two forms of one verb."""
    tags = {tag, new_tag}
    if {written, intended} == {"was", "were"} or tags <= {"VBZ", "VBP"}:
        return "VERB:SVA"
    return "VERB:TENSE" if "VBD" in tags and tags <= {"VBD", "VBZ", "VBP"} else "VERB:FORM"


class ErrorTyper:
    def __init__(self, model: ModelFolder) -> None:
        self._lexicon = Lexicon.load(model)
        self._inflector = Inflector.load(model)
        lists = word_lists("function_words")
        self._auxiliaries = frozenset(lists["auxiliaries"])
        self._clitics = frozenset(lists["clitics"])
        self._classify = lru_cache(CACHE_SIZE)(self._type)

    @staticmethod
    def load(model: ModelFolder) -> "ErrorTyper":
        return model.shared(ErrorTyper)

    def type_of(self, sentence: Sentence, start: int, end: int, words: Words) -> str:
        following = sentence.tags[end] if end < len(sentence) else ""
        return self._classify(
            sentence.lower[start:end], sentence.tags[start:end], words, following[:2] == "VB"
        )

    def _type(self, written: Words, tags: Words, intended: Words, before_verb: bool) -> str:
        written = tuple(map(plain, written))
        intended = tuple(plain(word).lower() for word in intended)
        if "".join(written) == "".join(intended):
            return "ORTH"
        if sorted(written) == sorted(intended):
            return "WO"
        if _letters(written) == _letters(intended):
            if "'" not in "".join(written + intended) or not _letters(written):
                return "NOUN:POSS" if "POS" in tags else "PUNCT"
            is_noun = tags[:1] in (("NN",), ("NNS",)) and self._inflector.noun_forms(written[0])
            return "NOUN:POSS" if is_noun and "t" not in written[0][-1:] else "ORTH"
        while written and intended and written[-1] == intended[-1]:
            written, tags, intended = written[:-1], tags[:-1], intended[:-1]
        new_tags = tuple(map(self._lexicon.likely_tag, intended))
        changed = {*written, *intended}
        if changed == {"'s"} or changed == {"'", "'s"}:
            return "NOUN:POSS" if "POS" in tags or not written else "CONTR"
        if changed & self._clitics and changed <= self._clitics | self._auxiliaries | {"not"}:
            return "CONTR"
        one_word = len(written) == len(intended) == 1
        if one_word and (found := self._word_change(written[0], tags[0], intended[0], new_tags[0])):
            return found
        if changed == {"to"} and before_verb:
            return "VERB:FORM"
        if changed <= self._auxiliaries and before_verb:
            return "VERB:TENSE"
        if written and intended and self._same_verb(written[-1], intended[-1]):
            leading = {*written[:-1], *intended[:-1]}
            if leading <= self._auxiliaries | {"to", "for", "of"}:
                return "VERB:TENSE" if leading <= self._auxiliaries else "VERB:FORM"
        types = set(map(word_type, written + intended, tags + new_tags))
        if types == {"PREP", "PART"}:
            return "PART"
        return types.pop() if len(types) == 1 else "OTHER"

    def _word_change(self, written: str, tag: str, intended: str, new_tag: str) -> str | None:
        inflector = self._inflector
        noun = inflector.noun_forms(written)
        if written.isalpha() and not self._lexicon.is_word(written):
            if intended in inflector.regularised(written) or (noun and intended in noun):
                return inflection_type(inflector, intended, new_tag)
            return "SPELL"
        if noun and intended in noun and not tag.startswith("VB"):
            return "NOUN:NUM"
        if verb := self._same_verb(written, intended):
            return verb_change_type(written, intended, tag, _tag_of_form(verb, intended, tag))
        if intended in (inflector.adjective_forms(written) or ()):
            return "ADJ:FORM"
        if intended in inflector.family(written):
            return "MORPH"
        differ = word_type(written, tag) != word_type(intended, new_tag)
        is_slip = (
            min(len(written), len(intended)) > 2 and edit_cost(written, intended) <= _SLIP_COST
        )
        return "SPELL" if differ and is_slip else None

    def _same_verb(self, written: str, intended: str) -> VerbForms | None:
        verb, other = self._inflector.verb_forms(written), self._inflector.verb_forms(intended)
        return verb if verb and (intended in verb or verb == other) else None


def inflection_type(inflector: Inflector, form: str, tag: str) -> str:
    """Name the repair of an over-regular word such as "goed" or "childs"."""
    if tag.startswith(("JJ", "RB")) and inflector.adjective_forms(form):
        return "ADJ:FORM"
    return "NOUN:INFL" if tag.startswith("NN") else "VERB:INFL"


def _tag_of_form(verb: VerbForms, word: str, written_tag: str) -> str:
    finite = written_tag in ("VBZ", "VBP", "VBD")
    if word == verb.third:
        return "VBZ"
    if word == verb.gerund:
        return "VBG"
    if word in (verb.past, "were") and (finite or word != verb.participle):
        return "VBD"
    if word == verb.participle:
        return "VBN"
    return "VBP" if word in ("am", "are") or (finite and word != "be") else "VB"


def _letters(words: Words) -> str:
    return "".join(filter(str.isalnum, "".join(words)))
