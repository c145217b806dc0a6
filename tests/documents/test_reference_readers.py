"""Whatever is done to the prose, each format's own reader finds the same document around it."""

import random

import pytest

from ..support.fakes import install
from .generated import BusyDecoder, any_document, read_as
from .references import READERS


@pytest.mark.filterwarnings("ignore:spacy-gec left a table cell")
@pytest.mark.parametrize("markup", READERS)
def test_structure_code_and_links_stay_and_no_warning_is_new(blank, monkeypatch, markup):
    if markup == "rst":
        pytest.importorskip("docutils")
    install(monkeypatch, BusyDecoder())
    blank.add_pipe("gec_beam")
    rng = random.Random(markup)
    texts = [any_document(rng, markup) for _ in range(150)]
    corrected = [read_as(blank, markup, text)._.corrected_text for text in texts]
    assert sum(old != new for old, new in zip(texts, corrected)) > 0.8 * len(texts)
    before, after = READERS[markup](texts), READERS[markup](corrected)
    for text, new, (structure, warnings), (new_structure, new_warnings) in zip(
        texts, corrected, before, after, strict=True
    ):
        assert new_structure == structure, (text, new)
        assert not new_warnings - warnings, (text, new)
