"""Runs a pipeline over a tokenised test set, as `spacy-gec correct --tokenized` would."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import spacy

from ...core.edit import Edit
from ...core.model_folder import ModelFolder
from ...core.outcome import Choice, Outcome
from ...pipeline.annotations.results import get_outcomes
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

    def __str__(self) -> str:
        name = f"`{self.factory}`, `{self.preset}`" + (", reranked" if self.rerank else "")
        return self.title or name

    def outcomes(
        self, sentences: Sequence[Words], model: ModelFolder, cache: Path
    ) -> list[Outcome]:
        """Return the best outcome of each sentence. An interrupted evaluation loses little."""
        recipe = json.dumps([repr(self), model.parts, sentences])
        path = cache / f"{hashlib.sha256(recipe.encode()).hexdigest()[:16]}.json"
        if not path.exists():
            cache.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(self._run(sentences, model)), encoding="utf-8")
        return [
            Outcome(tuple(Choice(Edit(s, e, tuple(w), kind), p) for s, e, w, kind, p in edits), 0.0)
            for edits in json.loads(path.read_bytes())
        ]

    def _run(self, sentences: Sequence[Words], model: ModelFolder) -> list[list[tuple[Any, ...]]]:
        nlp = spacy.blank("en")
        settings = {
            "model": str(model.path),
            "preset": self.preset,
            "overrides": dict(self.overrides),
        }
        decoder: Any = nlp.add_pipe(self.factory, config=settings)
        if self.rerank:
            nlp.add_pipe("gec_rerank", config={"model": str(model.path), "preset": self.rerank})
        edits = []
        for doc in nlp.pipe(tokenized_doc(nlp.vocab, words) for words in sentences):
            _, passages = decoder.reader.passages(doc)
            choices = token_choices(doc, passages, get_outcomes(doc, DEFAULT_KEY, passages))
            edits.append([(*choice.edit[:4], choice.confidence) for choice in choices])
        return edits


def corrected(
    sentences: Sequence[Words], outcomes: Sequence[Outcome], min_confidence: float = 0.0
) -> list[Words]:
    return [
        Outcome(tuple(c for c in o.choices if c.confidence >= min_confidence), 0.0).words(words)
        for words, o in zip(sentences, outcomes, strict=True)
    ]
