"""The analysis of a corrected sentence: patched where that is safe, since a parse is slow."""

from collections.abc import Sequence
from dataclasses import replace

from ..core.edit import Edit, apply_edits
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..english.syntax.analyser import Analyser
from ..english.syntax.relations import FINITE_TAGS
from .text import English

Corrected = tuple[Sentence, Sequence[Edit]]

_LEAVE_THE_PARSE = frozenset(["ORTH", "PUNCT", "SPELL", "DET", "PREP", "NOUN:NUM", "NOUN:INFL"])
_OF_TWO_CLASSES = frozenset(["that", "her", "no"])
_FUNCTION_TAGS = frozenset(["MD", "IN", "DT", "PRP", "PRP$", "CC"])
_VERB_TAGS = ("VB", "VBZ", "VBD", "VBN", "VBG")
_TAG_OF_BE = {"am": "VBP", "are": "VBP", "were": "VBD"}
_TAKE_A_BASE = frozenset(["do", "let", "make", "help", "see", "hear", "watch"])
_TAKE_A_PARTICIPLE = frozenset(["have", "be", "get"])
_BEFORE_A_NOUN = frozenset(["JJ", "JJS", "PRP$", "POS", "IN", "CD", "a", "an", "the", "every"])


def analysed(corrected: Sequence[Corrected], model: ModelFolder) -> list[Sentence]:
    english = model.shared(English)
    patched = [_patched(*own, english) for own in corrected]
    unsure = [_new_words(*own) for own, known in zip(corrected, patched) if known is None]
    parsed = iter(Analyser.load(model).analyse(unsure) if unsure else ())
    return [
        _with_verbs_kept(next(parsed), *own, english) if known is None else known
        for own, known in zip(corrected, patched)
    ]


def _new_words(sentence: Sentence, edits: Sequence[Edit]) -> tuple[str, ...]:
    return tuple([word.rstrip(" ") or word for word in apply_edits(sentence.words, edits)])


def _patched(sentence: Sentence, edits: Sequence[Edit], english: English) -> Sentence | None:
    """Return the corrected sentence, unless its errors may have misled the parser."""
    tagged: list[Edit] = []
    for edit in edits:
        # Noun or verb is told by the word before, which must then be as it was written.
        is_blind = edit.type == "NOUN:NUM" and tagged and tagged[-1].end == edit.start
        if is_blind or (tags := _new_tags(sentence, edit, english)) is None:
            return None
        tagged.append(edit._replace(tags=tags, head=-1))
    sentence = Sentence(sentence.words, sentence.tags, sentence.heads, sentence.deps)
    for edit in reversed(tagged):
        sentence = sentence.apply(edit._replace(words=tuple(map(str.rstrip, edit.words))))
    return sentence


def _new_tags(sentence: Sentence, edit: Edit, english: English) -> tuple[str, ...] | None:
    start, end, new = edit.start, edit.end, tuple([word.lower() for word in edit.words])
    old, inflector = sentence.lower[start:end], english.inflector
    if new == old:
        return sentence.tags[start:end]
    is_swap = len(old) == len(new) == 1
    if is_swap and (forms := _tags_as_same_verb(sentence, start, new[0], english)):
        tag = _verb_tag(sentence, start, forms, sentence.tags[start], english)
        return (tag,) if tag else None
    likely = tuple([english.lexicon.likely_tag(word.rstrip()) for word in edit.words])
    if edit.type == "NOUN:POSS" and not old:
        return ("POS",) * len(new)
    if is_swap and new[0] in _OF_TWO_CLASSES and edit.type != "DET":
        return None
    if edit.type not in _LEAVE_THE_PARSE and not (is_swap and likely[0] in _FUNCTION_TAGS):
        return None
    if edit.type.startswith("NOUN") and any(map(inflector.verb_forms, new)):
        noun = inflector.noun_forms(new[0]) if is_swap and edit.type == "NOUN:NUM" else None
        before = (sentence.tags[start - 1], sentence.lower[start - 1]) if start else ()
        if not noun or _BEFORE_A_NOUN.isdisjoint(before) or "one" in before or "that" in before:
            return None
        return ("NN" if new[0] == noun.singular else "NNS",)
    if "to" in (*old, *new):
        for word in (*new, *sentence.lower[end : end + 1]):
            if (verb := inflector.verb_forms(word)) and verb.base == word:
                return None
    return likely


def _tags_as_same_verb(sentence: Sentence, i: int, word: str, english: English) -> set[str]:
    """Return the tags that a word can have as a form of the verb that it replaces."""
    tag = sentence.tags[i]
    verb = english.inflector.verb_forms(sentence.lower[i], tag) if tag[:2] == "VB" else None
    if verb and verb.base == "be" and word in _TAG_OF_BE:
        return {_TAG_OF_BE[word]}
    return {own for own, form in zip(_VERB_TAGS, verb or ()) if form == word}


def _verb_tag(sentence: Sentence, i: int, tags: set[str], written: str, english: English) -> str:
    """Choose a verb's tag by the words before it; return nothing where they leave doubt."""
    if len(tags) == 1 and "VB" not in tags:
        return min(tags)
    is_near = True
    for j in range(i - 1, -1, -1):
        tag = sentence.tags[j]
        lemma = english.lemma(sentence.lower[j], tag) if tag.startswith("VB") else ""
        if "VB" in tags and (tag in ("MD", "TO") or lemma in _TAKE_A_BASE):
            return "VB" if is_near and lemma in ("", "do") else ""
        if "VBN" in tags and lemma in _TAKE_A_PARTICIPLE and (is_near or j == 0):
            return "VBN" if is_near else ""
        is_near = is_near and tag == "RB"
    if written not in FINITE_TAGS or {"VB", "VBD"} <= tags:
        return ""
    return "VBP" if "VB" in tags else "VBD" if "VBD" in tags else ""


def _with_verbs_kept(
    parsed: Sentence, source: Sentence, edits: Sequence[Edit], english: English
) -> Sentence:
    """The parser may take the verb of "the rain stops" for a noun, but "will stop" showed it."""
    tags, shift = list(parsed.tags), 0
    for edit in edits:
        shift += edit.growth
        written, at = edit.end - 1, edit.end - 1 + shift
        if not edit.words or edit.start == edit.end or tags[at].startswith("VB"):
            continue
        if forms := _tags_as_same_verb(source, written, parsed.lower[at], english):
            tag = _verb_tag(parsed, at, forms, source.tags[written], english)
            is_asked = "VB" in forms and "?" in parsed.words[at:]
            tags[at] = tag or ("VB" if is_asked else tags[at])
    return replace(parsed, tags=tuple(tags))
