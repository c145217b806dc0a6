"""What single edits add to the experts' features, for decoders that do not search hypotheses."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..core.batches import batches
from ..core.edit import Edit
from ..core.hypothesis import Hypothesis
from ..core.protocols import Floats
from ..core.sentence import Sentence
from .linear_model import LinearModel

_BATCH_EDITS = 2000

Candidates = tuple[Sentence, Sequence[Edit]]


def feature_gains(model: LinearModel, items: Sequence[Candidates]) -> Iterator[Floats]:
    """Yield a row for each edit of each sentence. A sentence's edits are scored in one call."""
    for batch in batches(items, lambda item: len(item[1]), _BATCH_EDITS):
        yield from _batch_gains(model, batch)


def _batch_gains(model: LinearModel, batch: Sequence[Candidates]) -> Iterator[Floats]:
    sources = [Hypothesis(sentence) for sentence, _ in batch]
    edited = [[source.extend(e) for e in edits] for source, (_, edits) in zip(sources, batch)]
    model.score([source for source, children in zip(sources, edited) if children])
    model.score([hypothesis for children in edited for hypothesis in children])
    for source, children in zip(sources, edited):
        if children:
            rows = np.array([model.features(child) for child in children]) - model.features(source)
            yield rows
        else:
            yield np.zeros((0, len(model.feature_names)))
