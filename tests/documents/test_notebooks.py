import json
import random

import pytest

from spacy_gec.documents.words import LIMITS

from ..support.fakes import WildDecoder, install
from .generated import BusyDecoder, document, read_as

PROSE = ['It is "teh" end and teh\\cat.', "It isn’t teh café 😀 or\tteh\u2028end.", "teh", "", "\n"]


def markdown_cell(source):
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def notebook(*cells):
    return {"cells": list(cells), "metadata": {}, "nbformat": 4, "nbformat_minor": 4}


def sources(text):
    return ["".join(cell["source"]) for cell in json.loads(text)["cells"]]


def random_cell(rng):
    text = rng.choice([document(rng, "markdown").lstrip("\ufeff"), rng.choice(PROSE)])
    text = text.replace("@@", "teh")
    cut = rng.randint(0, len(text))
    cell = markdown_cell(rng.choice([text, text.splitlines(True), [text[:cut], "", text[cut:]]]))
    cell["metadata"] = {"cell_type": "markdown", "source": "It is teh end.", "cells": [dict(cell)]}
    output = {"output_type": "display_data", "metadata": {}, "data": {"text/markdown": text}}
    code = {"cell_type": "code", "execution_count": None, "outputs": [output]}
    cell |= rng.choice([{}, {}, {"cell_type": "raw"}, code])
    return dict(rng.sample(list(cell.items()), len(cell)))


@pytest.mark.parametrize("kind", [BusyDecoder, WildDecoder])
def test_a_cell_is_corrected_as_markdown_is_and_all_else_stays(blank, monkeypatch, kind):
    nbformat = pytest.importorskip("nbformat")
    install(monkeypatch, kind())
    blank.add_pipe("gec_beam")
    rng = random.Random(0)
    for _ in range(60):
        cell = random_cell(rng)
        style = {"indent": rng.choice([None, 1, "\t"]), "ensure_ascii": rng.random() < 0.5}
        content = notebook(cell)
        text = json.dumps(content, **style)
        corrected = read_as(blank, rng.choice(["notebook", "auto"]), text)._.corrected_text
        nbformat.validate(json.loads(corrected))
        if cell["cell_type"] == "markdown":
            alone = read_as(blank, "markdown", sources(text)[0])._.corrected_text
            assert sources(corrected) == [alone]
            cell["source"] = json.loads(corrected)["cells"][0]["source"]
        assert corrected == json.dumps(content, **style)


def test_escapes_line_ends_and_lines_stay_as_written(nlp):
    text = (
        '\ufeff{"cells" : [\r\n{"source":["It isn\\u2019t teh \\/ \\ud83d\\ude00 \\ud83d'
        ' in\\u000a",\r\n'
        ' "in teh end.\\n", "It is t\\u0065h end."], "cell_type":"markdown"}]}'
    )
    expected = text.replace("teh", "the").replace("t\\u0065h", "the").replace(" in\\u", "\\u")
    assert read_as(nlp, "notebook", text)._.corrected_text == expected


def test_cells_share_links_and_switches_but_no_fence(nlp):
    cells = [
        *["# Teh title", "It is [@@ link](#Teh-title).\n```", "It is @@ end.", "<!-- gec: off -->"],
        *["It is teh end.", "<!-- gec: on -->\nIt is @@ end.", "# A teh title", "[](#A-teh-title)"],
    ]
    text = json.dumps(notebook(*map(markdown_cell, cells)))
    doc = read_as(nlp, "notebook", text.replace("@@", "teh"))
    assert doc._.corrected_text == text.replace("@@", "the")
    assert {correction.original for correction in doc._.corrections} == {"teh"}


def test_ignored_words_are_found_in_cells(blank, decoder):
    blank.add_pipe("gec_beam", config={"ignore_words": ["teh cat"]})
    text = json.dumps(notebook(markdown_cell("It is\nsuch a café, teh cat and teh dog.")))
    assert blank(text)._.corrected_text == text.replace("teh dog", "the dog")


def test_outputs_do_not_count_towards_the_limit(nlp, monkeypatch):
    monkeypatch.setitem(LIMITS, "document_characters", 200)
    code = {"cell_type": "code", "source": "", "outputs": [{"text": "It is long. " * 50}]}
    text = json.dumps(notebook(code, markdown_cell("It is teh end.")))
    assert nlp(text)._.corrected_text == text.replace("teh", "the")
    with pytest.raises(ValueError, match="at most 200"):
        nlp(json.dumps(notebook(markdown_cell("It is long. " * 50))))


def test_an_old_notebook_has_its_cells_in_worksheets(nlp):
    text = json.dumps({"nbformat": 3, "worksheets": [{"cells": [markdown_cell("It is teh end")]}]})
    assert read_as(nlp, "notebook", text)._.corrected_text == text.replace("teh", "the")


@pytest.mark.parametrize(
    "text, reason",
    [
        ('{"cells": [\n<<<<<<< HEAD\n]}', "JSON breaks in line 2, column 1"),
        ("[1]", 'no list of "cells"'),
        ('{"cells": [{"source": ""}]}', 'cell 1 has no "cell_type"'),
        ('{"cells": [{"cell_type": "markdown", "source": [1]}]}', "cell 1 is not text"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(5),
)
def test_what_is_no_notebook_is_refused(nlp, text, reason):
    with pytest.raises(ValueError, match=f"not a Jupyter notebook: .*{reason}"):
        read_as(nlp, "notebook", text.replace("[" * 10, "[" * 10 + " "))
