"""Threads share one copy of the model, and each may use memory zones on a pipeline of its own."""

import gc
import shutil
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from threading import Barrier

import pytest
import spacy

from spacy_gec.core.model_folder import BUNDLED, ModelFolder

THREADS = 4
TEXTS = [f"The zebra{'s' * (n % 2)} of Zone{n} eat a apple becuase it are late." for n in range(40)]


@pytest.fixture(autouse=True)
def frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def pipeline(**config):
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam", config=config)
    return nlp


def test_first_calls_at_once_load_each_part_once(tmp_path, monkeypatch):
    nlp = pipeline(model=str(shutil.copytree(BUNDLED, tmp_path / "model")))
    monkeypatch.setenv("ORT_DISABLE_TELEMETRY", "1")
    import onnxruntime

    reads, file = [], ModelFolder.file
    monkeypatch.setattr(ModelFolder, "file", lambda *at: reads.append(at[1]) or file(*at))
    start = onnxruntime.InferenceSession
    monkeypatch.setattr(
        onnxruntime, "InferenceSession", lambda *at, **how: reads.append(at[0]) or start(*at, **how)
    )
    together = Barrier(THREADS)

    def first_call(text):
        together.wait()
        return nlp(text)._.corrected_text, nlp.get_pipe("gec_beam").decoder

    with ThreadPoolExecutor(THREADS) as threads:
        found = set(threads.map(first_call, ["We saw a elephant."] * THREADS))
    assert [text for text, _ in found] == ["We saw an elephant."]
    counts = Counter(name for name in reads if not name.startswith("presets/"))
    assert set(counts.values()) == {1} and gc.isenabled()


def test_a_pool_of_pipelines_serves_threads_in_memory_zones():
    """The recipe of the docs."""
    pipelines, pool = [pipeline() for _ in range(THREADS)], SimpleQueue()
    expected = [doc._.corrections for doc in pipeline().pipe(TEXTS)]
    for nlp in pipelines:
        pool.put(nlp)
    sizes = [len(nlp.vocab.strings) for nlp in pipelines]

    def correct(text):
        nlp = pool.get()
        try:
            with nlp.memory_zone():
                return nlp(text)._.corrections
        finally:
            pool.put(nlp)

    with ThreadPoolExecutor(2 * THREADS) as threads:
        assert list(threads.map(correct, TEXTS)) == expected
    assert all(expected) and [len(nlp.vocab.strings) for nlp in pipelines] == sizes
