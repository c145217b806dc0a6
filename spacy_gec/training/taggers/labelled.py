"""The file of a chunk of text with one tagger's chances, from which another learns."""

import json
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from ...learning.arrays import dump_arrays, read_arrays
from ...tagger.labels import OTHER, Words
from .rows import ALTERNATIVES, Labels, Row, RowMaker, Targets


def dump_chunk(sentences: Sequence[Words], labels: Labels, sides: Sequence[Targets]) -> bytes:
    """`sides` has the words' targets and the gaps', with one label in a row and sites in order."""
    about = json.dumps([sentences, labels.with_respellings()]).encode()
    arrays = {f"{i}.{k}": v for i, own in enumerate(sides) for k, v in own._asdict().items()}
    return dump_arrays(arrays | {"about": np.frombuffer(about, np.uint8)})


def chunk_rows(path: Path, maker: RowMaker) -> Iterator[Row]:
    """A label that the learner does not have becomes OTHER."""
    arrays = read_arrays(path)
    sentences, names = json.loads(arrays["about"].tobytes())
    if not sentences:
        return
    sides = []
    for side, (own, ids) in enumerate(zip(names, maker.ids)):
        whole = Targets(*(arrays[f"{side}.{name}"] for name in Targets._fields))
        labels = np.full((len(whole.labels), ALTERNATIVES), -1, np.int64)
        labels[:, 0] = np.array([ids.get(name, ids[OTHER]) for name in own])[whole.labels]
        sizes = [len(words) + side for words in sentences]
        sides.append(_cut(whole._replace(labels=labels), sizes))
    for words, of_words, of_gaps in zip(map(tuple, sentences), *sides):
        yield Row(words, maker.pieces.encode(words), (of_words, of_gaps))


def _cut(whole: Targets, sizes: Sequence[int]) -> Iterator[Targets]:
    starts = np.cumsum([0, *sizes])
    for (start, end), own in zip(pairwise(starts), pairwise(whole.sites.searchsorted(starts))):
        part = Targets._make([whole.errors[start:end], *(rest[slice(*own)] for rest in whole[1:])])
        yield part._replace(sites=part.sites - start)
