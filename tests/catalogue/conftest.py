import pytest
import spacy

from spacy_gec.catalogue import Explainer
from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.alignment.aligner import align
from spacy_gec.english.error_types import ErrorTyper
from spacy_gec.english.syntax.analyser import Analyser


@pytest.fixture(scope="package")
def model():
    return ModelFolder.open(None)


@pytest.fixture(scope="package")
def tokens():
    tokenizer = spacy.blank("en").tokenizer
    return lambda text: tuple(token.text for token in tokenizer(text))


@pytest.fixture(scope="package")
def explain_steps(model):
    """Explain each sentence's (start, end, words), with the types that a decoder would give."""
    typer = ErrorTyper.load(model)

    def explain(sources, steps):
        corrected = [
            (sentence, [Edit(*step, typer.type_of(sentence, *step)) for step in own])
            for sentence, own in zip(Analyser.load(model).analyse(sources), steps, strict=True)
        ]
        return Explainer.load(model).explain_all(corrected)

    return explain


@pytest.fixture(scope="package")
def explain_pairs(model, tokens, explain_steps):
    """Explain the edits between each text and its correction."""

    def explain(texts):
        pairs = [(tokens(wrong), tokens(right)) for wrong, right in texts]
        steps = [[(e.start, e.end, e.corrections[0]) for e in own] for own in align(pairs, model)]
        return explain_steps([wrong for wrong, _ in pairs], steps)

    return explain
