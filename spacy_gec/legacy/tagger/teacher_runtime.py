"""Runs the teacher: for each word and each gap, a probability for every label."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from threading import Lock

from ...tagger.bases import load_base  # isort: split

import numpy as np
import torch
from safetensors import SafetensorError, safe_open
from torch.nn.functional import logsigmoid

from ...core.batches import batches
from ...core.model_folder import ModelError, ModelFolder
from ...learning.pretrained.loading import SAMPLE, device_and_precision, shrink
from ...tagger.input import Encoded, windows
from ...tagger.labels import Words
from ...tagger.network import Head, Sites, TaggerNetwork
from ...tagger.stored import Design
from .edit_tagger import TEACHER
from .tagging import Logs

_PIECES_IN_A_RUN = 512
_WORTH_LABELLING = math.log(0.002)
"""At a site that is less likely than this to be wrong, all labels share the doubt alike."""


class TeacherRuntime:
    """`base` is a Hugging Face name or a folder; by default, the one that training used."""

    def __init__(self, model: ModelFolder, base: str | None, precision: str) -> None:
        self._device, self.precision = device_and_precision(precision)
        design, weights = _read_teacher(model.file(TEACHER))
        self.labels = design.gap_labels, design.word_labels
        encoder, self._pieces, _ = load_base(model, base or design.base, design=design)
        network = TaggerNetwork(encoder, design, self._pieces)
        for name, weight in network.trained().items():
            weight.data = weights.get(name, weight.data)
        network.merge_adapters()
        sample = [self._pieces.encode(SAMPLE.split())]
        shrink(network.layers, self.precision, lambda: network(sample))
        self._network = network.to(self._device)

    def __call__(self, sentences: Sequence[Sequence[str]]) -> list[tuple[Logs, Logs]]:
        """Return the log probabilities at the words and at the gaps of each sentence."""
        cut = [list(windows(self._pieces.sizes(words))) for words in sentences]
        texts = [
            self._pieces.encode(words[shown.start : shown.stop])
            for words, own in zip(sentences, cut)
            for shown, _ in own
        ]
        found: dict[int, tuple[Logs, Logs]] = {}
        by_length = sorted(range(len(texts)), key=lambda i: len(texts[i].pieces))
        for batch in batches(by_length, lambda i: len(texts[i].pieces), _PIECES_IN_A_RUN):
            found.update(zip(batch, self._run([texts[i] for i in batch])))
        results = (found.pop(i) for i in range(len(texts)))
        return [_joined(own, [next(results) for _ in own]) for own in cut]

    @torch.inference_mode()
    def _run(self, texts: Sequence[Encoded]) -> Iterator[tuple[Logs, Logs]]:
        network = self._network
        with torch.autocast(self._device.type, torch.bfloat16, self.precision == "bfloat16"):
            words, gaps = map(self._logs, (network.words, network.gaps), network(texts))
        ends = np.cumsum([len(text.starts) - 1 for text in texts])[:-1]
        return zip(np.split(words, ends), np.split(gaps, ends + np.arange(1, len(texts))))

    def _logs(self, head: Head, sites: Sites) -> Logs:
        wrong, labels = logsigmoid(sites.error_logits), head.label.out_features
        logs = (wrong - math.log(labels)).half()[:, None].repeat(1, 1 + labels)
        logs[:, 0] = logsigmoid(-sites.error_logits)
        doubted = wrong > _WORTH_LABELLING
        named = wrong[doubted, None] + self._network.label_logs(head, sites, doubted)
        logs[doubted, 1:] = named.half()
        return logs.cpu().numpy()


def _read_teacher(path: Path) -> tuple[Design, dict[str, torch.Tensor]]:
    try:
        with safe_open(path, "pt") as file:
            about = json.loads(file.metadata()["teacher"])
            tensors = {name: file.get_tensor(name).float() for name in file.keys()}  # noqa: SIM118
        return Design(**about["design"]), tensors
    except (SafetensorError, KeyError, TypeError, ValueError) as error:
        raise ModelError(f"{path} is not a teacher ({error!r}). Train it again.") from error


class Remembering:
    """Keeps the answers for the last `size` sentences. Tuning asks about the same ones often."""

    def __init__(self, runtime: TeacherRuntime, size: int) -> None:
        self._runtime, self._size, self._lock = runtime, size, Lock()
        self._known: dict[Words, tuple[Logs, Logs]] = {}

    def __call__(self, sentences: Sequence[Words]) -> list[tuple[Logs, Logs]]:
        found = {words: logs for words in sentences if (logs := self._known.get(words))}
        new = [words for words in dict.fromkeys(sentences) if words not in found]
        found.update(zip(new, self._runtime(new)))
        with self._lock:
            self._known.update(found)
            for words in list(islice(self._known, max(0, len(self._known) - self._size))):
                del self._known[words]
        return [found[words] for words in sentences]


def _joined(
    cut: Sequence[tuple[range, range]], results: Sequence[tuple[Logs, Logs]]
) -> tuple[Logs, Logs]:
    """Keep of each window the sites that it judges."""
    words, gaps = [], []
    for (shown, judged), (of_words, of_gaps) in zip(cut, results):
        start, stop = judged.start - shown.start, judged.stop - shown.start
        words.append(of_words[start:stop])
        gaps.append(of_gaps[start : stop + (judged.stop == cut[-1][1].stop)])
    return np.concatenate(words), np.concatenate(gaps)
