"""Runs a tagger on a base model from the hub, in torch."""

from collections.abc import Iterator, Sequence

from .bases import load_base  # isort: split

import numpy as np
import torch

from ..core.batches import batches
from ..core.model_folder import ModelFolder
from ..learning.pretrained.loading import SAMPLE, device_and_precision, shrink
from .heads import BaseTables
from .input import Encoded, Reading
from .network import TaggerNetwork
from .stored import StoredTagger

_PIECES_IN_A_RUN = 512


class TorchEncoder:
    """`base` is a Hugging Face name or a folder; by default, the one that training used."""

    def __init__(
        self, model: ModelFolder, tagger: StoredTagger, base: str | None, precision: str
    ) -> None:
        self._device, self.precision = device_and_precision(precision)
        design = tagger.design
        revision = design.revision if base in (None, design.base) else None
        encoder, self.pieces, _ = load_base(
            model, base or design.base, revision, design.is_rounded, design
        )
        table = encoder.get_input_embeddings().weight.detach().numpy()
        head = {name: w.detach().numpy() for name, w in encoder.lm_head.named_parameters()}
        centre = table.mean(0)
        self.tables = BaseTables(lambda ids: table[ids] - centre, head)
        network = TaggerNetwork(encoder, design, self.pieces)
        network.take(tagger.weights)
        network.merge_adapters()
        sample = [self.pieces.encode(SAMPLE.split())]
        shrink(network.layers, self.precision, lambda: network(sample))
        self._network = network.to(self._device)

    def __call__(self, texts: Sequence[Encoded]) -> Iterator[tuple[int, Reading]]:
        """Yield each text's number with its reading, in any order."""
        by_length = sorted(range(len(texts)), key=lambda i: len(texts[i].pieces))
        for batch in batches(by_length, lambda i: len(texts[i].pieces), _PIECES_IN_A_RUN):
            yield from zip(batch, self._run([texts[i] for i in batch]))

    @torch.inference_mode()
    def _run(self, texts: Sequence[Encoded]) -> Iterator[Reading]:
        with torch.autocast(self._device.type, torch.bfloat16, self.precision == "bfloat16"):
            words, gaps = self._network(texts)
        ends = np.cumsum([len(text.starts) - 1 for text in texts])[:-1]
        gap_ends = ends + np.arange(1, len(texts))
        columns = (gaps.top, words.error_logits, words.hidden, gaps.error_logits, gaps.hidden)
        cuts = (gap_ends, ends, ends, gap_ends, gap_ends)
        return map(
            Reading, *(np.split(c.float().cpu().numpy(), at) for c, at in zip(columns, cuts))
        )
