"""Runs the edit tagger's network: for each word and each gap, a probability for every label."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...core.memory import loading
from ...tagger.input import Ints, site_ends, windows
from ...tagger.onnx_encoder import session_options
from .tagging import Logs
from .word_pieces import WordPieces

_LENGTH_STEP = 2
_ROWS_IN_A_RUN = 256


class _Window(NamedTuple):
    pieces: Ints
    words: Ints
    gaps: Ints


class TaggerRuntime:
    def __init__(self, path: Path, pieces: WordPieces, threads: int) -> None:
        self._path, self._pieces, self._threads = path, pieces, threads
        self._sessions: dict[int, Any] = {}

    def __call__(self, sentences: Sequence[Sequence[str]]) -> list[tuple[Logs, Logs]]:
        """Return the log probabilities at the words and at the gaps of each sentence."""
        cut = [list(self._windows(words)) for words in sentences]
        flat = [window for own in cut for window in own]
        # A window's padding depends on its own length alone, and so its result on no other.
        by_length: dict[int, list[int]] = defaultdict(list)
        for number, window in enumerate(flat):
            by_length[len(window.pieces) + -len(window.pieces) % _LENGTH_STEP].append(number)
        found: dict[int, tuple[Logs, Logs]] = {}
        for length, numbers in by_length.items():
            size = _ROWS_IN_A_RUN // length
            for batch in (numbers[i : i + size] for i in range(0, len(numbers), size)):
                found.update(zip(batch, self._run([flat[number] for number in batch], length)))
        results = (found.pop(number) for number in range(len(flat)))
        sides = (zip(*(next(results) for _ in own)) for own in cut)
        return [(np.concatenate(words), np.concatenate(gaps)) for words, gaps in sides]

    def _windows(self, words: Sequence[str]) -> Iterator[_Window]:
        for shown, judged in windows([len(self._pieces.of_word(word)) for word in words]):
            pieces, starts = self._pieces.encode(words[shown.start : shown.stop])
            own, gaps = site_ends(
                starts[judged.start - shown.start : judged.stop - shown.start + 1]
            )
            yield _Window(pieces, own, gaps if judged.stop == len(words) else gaps[:-1])

    def _run(self, batch: Sequence[_Window], length: int) -> Iterator[tuple[Logs, Logs]]:
        pieces = np.zeros((len(batch), length, 4), np.int64)
        for padded, window in zip(pieces, batch):
            padded[: len(window.pieces)] = window.pieces
        inputs = {
            "pieces": pieces,
            "lengths": np.array([len(window.pieces) for window in batch], np.int32),
            "words": np.concatenate([w.words + i * length for i, w in enumerate(batch)]),
            "gaps": np.concatenate([w.gaps + i * length for i, w in enumerate(batch)]),
        }
        with loading():
            session = self._session()
        words, gaps = session.run(None, inputs)
        for window in batch:
            yield words[: len(window.words)], gaps[: len(window.gaps)]
            words, gaps = words[len(window.words) :], gaps[len(window.gaps) :]

    def _session(self) -> Any:
        # A thread pool does not survive a fork, so a child starts its own. The parent's stays
        # in the dictionary, because closing it would wait for threads that are not there.
        owner = os.getpid() if self._threads > 1 else 0
        if owner not in self._sessions:
            options = session_options(self._threads)
            import onnxruntime

            self._sessions[owner] = onnxruntime.InferenceSession(
                str(self._path), options, providers=["CPUExecutionProvider"]
            )
        return self._sessions[owner]
