"""Runs a pipeline over a test set: raw text, or tokens as `spacy-gec correct --tokenized` does."""

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from ...core.edit import Edit
from ...core.model_folder import BUNDLED, ModelFolder
from ...core.outcome import Choice, Outcome
from ...core.whole_files import write_whole
from ...pipeline.annotations.results import get_outcomes
from ...pipeline.config.presets import config_part, read_preset
from ...pipeline.config.settings import DEFAULT_KEY
from ...pipeline.reader import tokenized_doc
from ...pipeline.tokenized import token_choices

Words = tuple[str, ...]


@dataclass(frozen=True)
class System:
    """A decoder's factory and preset, and the reranker's preset if one follows."""

    factory: str
    preset: str = "default"
    rerank: str | None = None
    overrides: Mapping[str, Any] = field(default_factory=dict)
    title: str = field(default="", repr=False)
    min_confidence: float = 0.0
    needs: str = ""
    """A part without which the overrides do not fit the preset."""

    def __str__(self) -> str:
        name = f"`{self.factory}`, `{self.preset}`" + (", reranked" if self.rerank else "")
        return self.title or name

    def lacks(self, model: ModelFolder) -> str | None:
        """Return a message if the model has no such system."""
        presets = [f"{self.factory}/{self.preset}"]
        presets += [f"gec_rerank/{self.rerank}"] if self.rerank else []
        if absent := [preset for preset in presets if config_part(preset) not in model.parts]:
            return f"The model has no preset {absent[0]}."
        if self.needs and self.needs not in model.parts:
            return f"The model has no part {self.needs}."
        return None

    def outcomes(
        self, sentences: Sequence[Words], model: ModelFolder, cache: Path
    ) -> list[Outcome]:
        """Return the best outcome of each tokenised sentence."""
        return [
            Outcome(tuple(Choice(Edit(s, e, tuple(w), kind), p) for s, e, w, kind, p in edits), 0.0)
            for edits in self._cached(self._edits, sentences, model, cache)
        ]

    def corrected_texts(self, texts: Sequence[str], model: ModelFolder, cache: Path) -> list[str]:
        return self._cached(self._corrected_texts, texts, model, cache)

    def _cached(
        self, run: Callable[..., list[Any]], inputs: Sequence[Any], model: ModelFolder, cache: Path
    ) -> list[Any]:
        """Sets overlap, and a text's result depends on no other, so each is run once."""
        settings = read_preset(f"{self.factory}/{self.preset}", model)
        path = cache / f"{_digest([repr(self), model.parts, settings, _code()])}.json"
        known = json.loads(path.read_bytes()) if path.exists() else {}
        keys = [*map(_digest, inputs)]
        if new := {key: text for key, text in zip(keys, inputs) if key not in known}:
            known.update(zip(new, run(self._pipeline(model), [*new.values()]), strict=True))
            cache.mkdir(parents=True, exist_ok=True)
            write_whole(path, json.dumps(known).encode())
        return [known[key] for key in keys]

    def _pipeline(self, model: ModelFolder) -> Language:
        nlp = spacy.blank("en")
        settings = {
            "model": str(model.path),
            "preset": self.preset,
            "overrides": dict(self.overrides),
            "min_confidence": self.min_confidence,
        }
        nlp.add_pipe(self.factory, config=settings)
        if self.rerank:
            nlp.add_pipe("gec_rerank", config={"model": str(model.path), "preset": self.rerank})
        return nlp

    def _corrected_texts(self, nlp: Language, texts: Sequence[str]) -> list[str]:
        return [doc._.corrected_text for doc in nlp.pipe(texts)]

    def _edits(self, nlp: Language, sentences: Sequence[Words]) -> list[list[tuple[Any, ...]]]:
        decoder: Any = nlp.get_pipe(self.factory)
        edits = []
        for doc in nlp.pipe(tokenized_doc(nlp.vocab, words) for words in sentences):
            _, passages = decoder.reader.passages(doc)
            choices = token_choices(doc, passages, get_outcomes(doc, DEFAULT_KEY, passages))
            edits.append([(*choice.edit[:4], choice.confidence) for choice in choices])
        return edits


@lru_cache
def _code() -> str:
    """Return a digest of the code and the word lists that correct text."""
    apart = {"model", "training", "cli", "server", "__pycache__"}
    package, digest = BUNDLED.parent, hashlib.sha256()
    for path in sorted(package.rglob("*")):
        if path.is_file() and apart.isdisjoint(path.relative_to(package).parts):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def corrected(
    sentences: Sequence[Words], outcomes: Sequence[Outcome], min_confidence: float = 0.0
) -> list[Words]:
    return [
        Outcome(tuple(c for c in o.choices if c.confidence >= min_confidence), 0.0).words(words)
        for words, o in zip(sentences, outcomes, strict=True)
    ]
