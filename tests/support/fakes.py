"""Stand-ins for the trained parts, so that these tests see the layer around a decoder alone."""

import random

from spacy_gec.core.edit import Edit
from spacy_gec.core.outcome import Choice, Outcome
from spacy_gec.core.sentence import Sentence
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.pipeline.config import presets

RULES = {
    "a apple": ("an apple", "DET"),
    "A apple": ("An apple", "DET"),
    "teh": ("the", "SPELL"),
    "in in": ("in", "PREP"),
    "is spider": ("is a spider", "DET"),
    "he do": ("he does", "VERB:SVA"),
    "wasnt": ("were n't", "VERB:SVA"),
}


class FlatAnalyser:
    def analyse(self, sentences):
        return [
            Sentence(
                tuple(words),
                tuple(
                    "VBZ" if word in ("is", "are", "do", "saw", "ate") else "NN" for word in words
                ),
                (0,) * len(words),
                ("dep",) * len(words),
            )
            for words in sentences
        ]


class RuleDecoder:
    """Rewrites phrases. `seen` collects the sentences; the second best is always no change."""

    def __init__(self, rules=RULES):
        self.rules, self.seen = rules, []

    def decode(self, sentences, n_best=1):
        self.seen += sentences
        return [[Outcome(self.choices(s), 1.0), Outcome((), 0.0)][:n_best] for s in sentences]

    def choices(self, sentence):
        return tuple(
            Choice(edit, 0.6 if edit.type == "SPELL" else 0.9)
            for i in range(len(sentence))
            for phrase, (new, type) in self.rules.items()
            if list(sentence.words[i : i + len(phrase.split())]) == phrase.split()
            for edit in [trimmed(i, phrase.split(), new.split(), type)]
        )


def trimmed(start, old, new, type):
    while old and new and old[-1] == new[-1]:
        old, new = old[:-1], new[:-1]
    while old and new and old[0] == new[0]:
        start, old, new = start + 1, old[1:], new[1:]
    return Edit(start, start + len(old), tuple(new), type)


class WildDecoder:
    """Edits at random, the same way for the same words, and ignores what is protected."""

    WORDS = ["the", ",", ".", "-", "n't", "'s", "am", "can", '"', "(", "dogs", "well-known"]

    def decode(self, sentences, n_best=1):
        return [[Outcome(tuple(self.choices(sentence)), 0.0)] for sentence in sentences]

    def choices(self, sentence):
        rng = random.Random(repr(sentence.words))
        start = rng.randrange(2)
        while start <= len(sentence):
            end = min(start + rng.randrange(3), len(sentence))
            words = tuple(rng.choices(self.WORDS, k=rng.randrange(start == end, 3)))
            yield Choice(Edit(start, end, words, "OTHER"), rng.random())
            start = end + rng.randrange(start == end, 3)


def install(monkeypatch, decoder):
    monkeypatch.setattr(Analyser, "load", lambda model: FlatAnalyser())
    monkeypatch.setattr(presets, "check_preset", lambda *arguments: None)
    monkeypatch.setattr(presets, "load_decoder", lambda *arguments: decoder)
    return decoder
