"""What differs in the oldest dependencies that setup.cfg allows."""

import pulp
import pytest
from thinc.api import Config

from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.decoders.ilp.program import Program, best_solutions
from spacy_gec.pipeline.config.presets import read_preset
from spacy_gec.pipeline.config.registry import build
from spacy_gec.pipeline.tokenized import analyse_tokenized

MODEL = ModelFolder.open()


def rearranged(section, order):
    if not isinstance(section, dict):
        return section
    return {key: rearranged(section[key], order) for key in order(section)}


def test_the_edit_scorer_finds_its_inputs_by_name():
    section = read_preset("gec_beam/default", MODEL)["decoder"]["experts"]["edits"]
    (sentence,) = analyse_tokenized(["He have a apple .".split()], MODEL)
    edits = [
        (sentence, Edit(1, 2, ("has",), "VERB:SVA", ("VBZ",), proposer="agreement")),
        (sentence, Edit(2, 3, ("the",), "DET", ("DT",), proposer="article")),
    ]
    expected = build(section, MODEL).score_edits(edits)
    assert expected[0, 0] > 0.5
    for order in (sorted, reversed):
        assert (build(rearranged(section, order), MODEL).score_edits(edits) == expected).all()


def test_proposers_and_steps_keep_their_order_where_confection_sorts(monkeypatch):
    def orders():
        decoder = read_preset("gec_cascade/default", MODEL)["decoder"]
        return list(decoder["proposers"]), list(decoder["steps"])

    written, parse = orders(), Config.from_str
    monkeypatch.setattr(Config, "from_str", lambda *given: rearranged(parse(*given), sorted))
    assert orders() == written and all(names != sorted(names) for names in written)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_program_is_solved_without_add_variable(monkeypatch):
    monkeypatch.delattr(pulp.LpProblem, "add_variable", raising=False)
    one, other = Edit(0, 1, ("a",), "DET"), Edit(1, 2, ("cat",), "NOUN:NUM")
    program = Program({one: -1.0, other: -1.0}, {(one, other): 3.0}, Edit.overlaps, [])
    assert next(best_solutions(program, 10.0)) == {one, other}
