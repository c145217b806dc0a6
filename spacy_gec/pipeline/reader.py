"""Turns Docs into the analysed sentences that a decoder takes."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ..core.memory import collector_paused
from ..core.model_folder import ModelFolder
from ..core.sentence import Sentence
from ..documents.markup.formats import read_layout
from ..documents.markup.notebook import Abridged, is_notebook
from ..documents.protected import PersonalDictionary, is_english
from ..documents.sentences import Passage, ends_with_stop, find_passages, whole_line
from ..documents.tight_marks import tight_marks
from ..documents.words import LIMITS, Word, read_words
from ..documents.write_back import Page
from ..english.meaning import Meaning
from ..english.syntax.analyser import Analyser
from ..english.syntax.relations import FINITE_TAGS
from ..english.words.lexicon import Lexicon
from ..english.words.rare_words import RARE_WORDS, RareWords
from .config.settings import Settings
from .entities import PlainWords, Rulers, find_names

# Shaped like a token extension's key, which is the only kind that Doc.from_docs accepts quietly.
_TOKENIZED: Any = ("._.", "gec_tokenized", 0, None)
_MARKUP: Any = ("._.", "gec_markup", 0, None)
_TITLE_KINDS = ("heading", "line")
_NEVER_AFTER_AN_ARTICLE = frozenset({"IN", "TO", "CC", "MD", "VBZ", "VBP", "VBD"})

Named = Mapping[int, Span]
"""By its first character, each word that is protected only because it is in this entity."""


@dataclass
class Reading:
    """One Doc as a decoder sees it."""

    page: Page
    passages: list[Passage]
    sentences: list[Sentence | None]
    """One for each passage; None where it is passed over."""


def tokenized_doc(vocab: Vocab, tokens: Sequence[str]) -> Doc:
    """Return a Doc that the components read as exactly these tokens, and as one sentence."""
    if isinstance(tokens, str) or not all(tokens):
        raise ValueError(
            f"A tokenised sentence is a list of non-empty strings, not {tokens!r:.80}."
        )
    doc = Doc(vocab, words=list(tokens))
    doc.user_data[_TOKENIZED] = True
    return doc


def with_markup(doc: Doc, markup: str) -> Doc:
    """Have the components read this Doc in a format of its own, whatever their setting."""
    doc.user_data[_MARKUP] = markup
    return doc


def check_length(characters: int) -> None:
    if characters > (limit := LIMITS["document_characters"]):
        raise ValueError(
            f"The text has {characters:,} characters, and spacy-gec takes at most {limit:,} in "
            "one document. Split it, for instance at blank lines, and correct the parts."
        )


def _counted_length(text: str, markup: str) -> int:
    """A notebook's outputs are not read, so they do not count."""
    may_be_notebook = markup in ("auto", "notebook")
    if len(text) > LIMITS["document_characters"] and may_be_notebook and is_notebook(text):
        return len(Abridged(text).text)
    return len(text)


class Reader:
    def __init__(self, settings: Settings, rulers: Rulers | None = None) -> None:
        self._settings, self._rulers = settings, rulers
        self._dictionary = PersonalDictionary(settings.ignore_words)

    def passages(self, doc: Doc) -> tuple[Page, list[Passage]]:
        return self._divide(doc)[:2]

    def _divide(self, doc: Doc) -> tuple[Page, list[Passage], Named]:
        text = doc.text
        tokenized = _TOKENIZED in doc.user_data
        markup = doc.user_data.get(_MARKUP, self._settings.markup)
        check_length(_counted_length(text, markup))
        layout = read_layout(text, markup, tokenized)
        marked = doc.spans.get(self._settings.protected_key, ())
        protects = self._settings.protect_entities and doc.ents
        fixed, guessed = find_names(doc, self._rulers) if protects else ([], [])
        kept = [(span.start_char, span.end_char) for span in (*marked, *fixed)]
        kept += self._dictionary.find(text)
        words = read_words(doc, text, layout, kept, tokenized)
        named = _protect(words, guessed)
        divide = whole_line if tokenized else find_passages
        page = Page(text, layout, self._settings.reason)
        return page, list(divide(text, words, layout.blocks)), named

    @collector_paused()
    def read(self, docs: Iterable[Doc], model: ModelFolder) -> list[Reading]:
        divided = [self._divide(doc) for doc in docs]
        readings = [Reading(page, passages, []) for page, passages, _ in divided]
        passages = [(passage, named) for _, own, named in divided for passage in own]
        sentences = self._analyse(passages, model)
        for reading in readings:
            guard = _guard(reading.passages, model)
            for passage, sentence in zip(reading.passages, sentences):
                tight = frozenset(tight_marks(reading.page.text, passage.words))
                reading.sentences.append(sentence and replace(sentence, tight=tight, guard=guard))
        return readings

    def read_whole(self, docs: Sequence[Doc], model: ModelFolder) -> list[Sentence]:
        """Analyse each Doc's own tokens as one sentence, protecting those that `read` skips."""
        tokens = [[token.text for token in doc] for doc in docs]
        analysed = iter(Analyser.load(model).analyse([words for words in tokens if words]))
        sentences = []
        for doc in docs:
            if not len(doc):
                sentences.append(Sentence((), (), (), ()))
                continue
            sentence = next(analysed)
            passages = [passage for passage in self.passages(doc)[1] if _is_prose(passage, model)]
            words = [word for passage in passages for word in passage.words]
            if passages:
                sentence = self._constrain(sentence, Passage(words, passages[0].kind))
            else:
                sentence = replace(sentence, open_start=True, open_end=True)
            free = {word.start for word in words if not word.protected}
            protected = frozenset(token.i for token in doc if token.idx not in free)
            starts = {words[i].start for i in tight_marks(doc.text, words)}
            tight = frozenset(token.i for token in doc if token.idx in starts)
            guard = _guard(passages, model)
            sentences.append(replace(sentence, protected=protected, tight=tight, guard=guard))
        return sentences

    def _analyse(
        self, passages: list[tuple[Passage, Named]], model: ModelFolder
    ) -> Iterator[Sentence | None]:
        _keep_compounds((passage for passage, _ in passages), model)
        wanted = [_is_prose(passage, model, named) for passage, named in passages]
        tokens = [passage.tokens for (passage, _), keep in zip(passages, wanted) if keep]
        analysed = iter(Analyser.load(model).analyse(tokens) if tokens else ())
        for (passage, named), keep in zip(passages, wanted):
            sentence = self._constrain(next(analysed), passage) if keep else None
            yield (
                _with_entities(sentence, passage, named, model) if sentence and named else sentence
            )

    def _constrain(self, sentence: Sentence, passage: Passage) -> Sentence:
        words, types = passage.words, self._settings.types
        fragment = _is_fragment(sentence, passage)
        ends_in_symbol = words[-1].protected and not words[-1].text.isalnum()
        return replace(
            sentence,
            protected=frozenset(
                i for i, word in enumerate(words) if word.protected or _is_label(sentence, i)
            ),
            fragment=fragment,
            types=None if types is None else frozenset(types),
            open_start=passage.open_start or fragment or passage.kind == "item",
            open_end=passage.open_end or fragment or ends_in_symbol or words[-1].text == ":",
        )


def _protect(words: Sequence[Word], entities: Iterable[Span]) -> Named:
    named = {}
    for entity in entities:
        first = bisect_right(words, entity.start_char, key=attrgetter("end"))
        last = bisect_left(words, entity.end_char, key=attrgetter("start"))
        for word in words[first:last]:
            if not (word.protected or word.divided_at):
                named[word.start] = entity
            word.protected = True
    return named


def _with_entities(
    sentence: Sentence, passage: Passage, named: Named, model: ModelFolder
) -> Sentence:
    """Let proposers look at the words of a name that may be wrong."""
    plain = model.shared(PlainWords)
    entities = {
        i: plain.meant(sentence.words, i, named[word.start])
        for i, word in enumerate(passage.words)
        if word.start in named
    }
    doubted = {i for i in entities if plain.may_be_wrong(sentence.words[i])}
    return replace(sentence, protected=sentence.protected - doubted, entities=entities)


def _guard(passages: Sequence[Passage], model: ModelFolder) -> Meaning | None:
    """A model folder from before the list of rare words corrects as it always did."""
    if RARE_WORDS not in model.parts:
        return None
    prose = [passage.tokens for passage in passages if passage.kind not in _TITLE_KINDS]
    titles = [passage.tokens for passage in passages if passage.kind in _TITLE_KINDS]
    return Meaning(model, prose, titles)


def _keep_compounds(passages: Iterable[Passage], model: ModelFolder) -> None:
    """A line may also end at a word's own hyphen, as in "well-known"."""
    for word in (word for passage in passages for word in passage.words if word.divided_at):
        is_word = Lexicon.load(model).is_word
        first, second = word.text[: word.divided_at], word.text[word.divided_at :]
        if not is_word(word.text) and (
            second.istitle()
            or (is_word(second) and len(second) > 3)
            or (is_word(first) and is_word(second))
        ):
            word.text, word.protected = f"{first}-{second}", True


def _is_prose(passage: Passage, model: ModelFolder, named: Container[int] = ()) -> bool:
    free = (word for word in passage.words if not word.protected or word.start in named)
    if not any(any(map(str.isalpha, word.text)) for word in free):
        return False
    # Code and names say nothing of the language, but words in another script do.
    words = [
        word.text
        for word in passage.words
        if not word.protected or (word.text.isalpha() and not word.text.isascii())
    ]

    def is_misspelling(word: str) -> bool:
        return model.has(RARE_WORDS) and RareWords.load(model).is_misspelling(word)

    return is_english(words, Lexicon.load(model).is_word, is_misspelling)


def _is_label(sentence: Sentence, i: int) -> bool:
    """The capital letter of "vitamin A", "got an A" or "from A to B" is no word."""
    word = sentence.words[i]
    if len(word) > 1 or not word.isupper() or word == "I" or not i:
        return False
    if word == "A" and not _NEVER_AFTER_AN_ARTICLE.isdisjoint(sentence.tags[i + 1 : i + 2]):
        return True
    return sentence.tags[i - 1].startswith(("NN", "DT")) and sentence.words[i - 1].isalpha()


def _is_fragment(sentence: Sentence, passage: Passage) -> bool:
    has_clause = not FINITE_TAGS.isdisjoint(sentence.tags)
    if passage.kind == "line":
        long_words = [word for word in sentence.words[1:] if len(word) > 3 and word.isalpha()]
        is_title = len(long_words) > 1 and all(word[0].isupper() for word in long_words)
        return is_title or not has_clause
    if passage.kind == "item":
        return not (has_clause and ends_with_stop(passage.words))
    return passage.kind == "heading"
