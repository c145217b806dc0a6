"""Every correction has a rule, and any rule can be turned off."""

import dataclasses
import json
import pickle
import random
from itertools import product

import pytest
import spacy
from spacy.tokens import DocBin

import spacy_gec
from spacy_gec import Correction, Edit, Sentence
from spacy_gec.catalogue import DIALECT_RULE, RULES, Explainer, Explanation, general_rule
from spacy_gec.pipeline.components.whole_fixes import without

from ..support.fakes import RuleDecoder, WildDecoder, install

TEXT = "We saw a apple. There is spider in in teh box."


def explain_with(monkeypatch, explain):
    monkeypatch.setattr(Explainer, "explain_all", lambda _, given: [explain(e) for _, e in given])


@pytest.fixture
def explained(monkeypatch):
    """A catalogue that knows only "an". Returns the edits of each call."""
    calls = []

    def explain(edits):
        calls.append(edits)
        return [
            Explanation(general_rule("WO"), "Say {an}.")
            if edit.words == ("an",)
            else Explanation(general_rule(edit.type), "")
            for edit in edits
        ]

    explain_with(monkeypatch, explain)
    return calls


def test_the_catalogues_rule_and_message_are_stored(nlp, explained):
    doc = nlp(TEXT + " It is late.")
    assert len(explained) == 2
    (stored,) = DocBin(docs=[doc]).get_docs(spacy.Vocab())
    first, *_, last = stored._.corrections
    assert (first.rule, first.message) == (general_rule("WO"), "Say {an}.")
    assert last.rule == general_rule("SPELL") and "spelling" in last.message
    assert stored._.nbest[0][0].corrections == [first]


def test_a_change_has_the_rule_of_its_own_edit(blank, monkeypatch):
    def explain(edits):
        return [Explanation(" ".join(edit.words) or "nothing", "") for edit in edits]

    install(monkeypatch, WildDecoder())
    explain_with(monkeypatch, explain)
    blank.add_pipe("gec_beam")
    rng, words = random.Random(0), "we saw a cat in it and so did they ,".split()
    texts = [" ".join(rng.choices(words, k=12)) for _ in range(200)]
    found = [c for doc in blank.pipe(texts) for c in doc._.corrections if "dogs" in c.rule]
    assert len(found) > 30 and all("dogs" in c.replacement for c in found)


def test_an_ignored_rule_is_gone_from_every_result(blank, decoder, explained):
    blank.add_pipe("gec_beam", config={"ignore_rules": [general_rule("WO")], "n_best": 2})
    doc = blank(TEXT)
    assert doc._.corrected_text == "We saw a apple. There is a spider in the box."
    assert [span.text for span in doc.spans["gec"]] == ["spider", "in", "teh"]
    assert [alternative.text for alternative in doc._.nbest[0]] == ["We saw a apple."]


@pytest.mark.parametrize(
    "factories", ["beam", "ilp", "tree", "cascade", "smt", "smt rerank", "article", "propose"]
)
def test_every_component_names_and_ignores(factories):
    def found(**config):
        nlp = spacy.blank("en")
        *before, last = [f"gec_{name}" for name in factories.split()]
        for factory in before:
            nlp.add_pipe(factory)
        nlp.add_pipe(last, config=config)
        doc = nlp("She ate a apple becuase it was there.")
        return doc._.corrections or doc._.candidates

    every = found()
    assert {c.rule for c in every} <= set(RULES)
    rule = every[0].rule
    assert found(ignore_rules=[rule]) == [c for c in every if c.rule != rule]


def test_a_dialect_and_an_own_type_have_rules(blank, monkeypatch):
    install(monkeypatch, RuleDecoder({"in order to": ("to", "WORDY")}))
    config = {"dialect": "british", "own_types": {"WORDY": {"message": "Cut “{old}”."}}}
    text, rules = "We paint in order to add color.", [general_rule("WORDY"), DIALECT_RULE]
    for ignored, left in (([], rules), (rules[:1], rules[1:]), (rules[1:], rules[:1])):
        component = blank.add_pipe("gec_beam", config=config | {"ignore_rules": ignored})
        assert [c.rule for c in component(blank.make_doc(text))._.corrections] == left
        blank.remove_pipe("gec_beam")


@pytest.mark.parametrize(
    "names, message", [(["dialect-speling"], DIALECT_RULE), (DIALECT_RULE, "ignore_rules")]
)
def test_an_unknown_rule_is_refused(blank, names, message):
    with pytest.raises(ValueError, match=message):
        blank.add_pipe("gec_beam", config={"ignore_rules": names})


@pytest.mark.parametrize(
    "words, one, other, tied",
    [
        ("say where is it", (2, 3, "", "VERB"), (4, 4, "is", "WO"), True),
        ("the life is best", (0, 1, "", "DET"), (3, 3, "the", "DET"), False),
        ("it rains , we stay", (2, 3, ".", "PUNCT"), (3, 4, "We", "ORTH"), True),
        ("it rains , i stay", (2, 3, ".", "PUNCT"), (3, 4, "I", "ORTH"), False),
        ("so paris is big", (1, 1, ",", "PUNCT"), (1, 2, "Paris", "ORTH"), False),
        ("Dog barks", (0, 0, "The", "DET"), (0, 1, "dog", "ORTH"), True),
        ("see a nuncle", (1, 2, "an", "DET"), (2, 3, "uncle", "SPELL"), True),
        ("see a aple", (1, 2, "an", "DET"), (2, 3, "apple", "SPELL"), False),
        ("many cat>2:nsubj is", (1, 2, "cats", "NOUN:NUM"), (2, 3, "are", "VERB:SVA"), True),
        ("he have cat>1:obj", (1, 2, "has", "VERB:SVA"), (2, 3, "cats", "NOUN:NUM"), False),
        ("get a>2:det advices", (1, 2, "", "DET"), (2, 3, "advice", "NOUN:NUM"), True),
        ("see the>2:det peoples", (1, 2, "", "DET"), (2, 3, "people", "NOUN:NUM"), False),
        ("he is go", (1, 2, "has", "VERB:TENSE"), (2, 3, "gone", "VERB:FORM"), True),
        ("he have went", (1, 2, "has", "VERB:SVA"), (2, 3, "gone", "VERB:FORM"), False),
        ("why he>2:nsubj went", (1, 1, "did", "VERB"), (2, 3, "go", "VERB:FORM"), True),
    ],
)
def test_no_fix_is_left_half_made(words, one, other, tied):
    marked = [word.partition(">") for word in words.split()]
    arcs = [(arc or "0:dep").split(":") for _, _, arc in marked]
    heads, deps = tuple(int(head) for head, _ in arcs), tuple(dep for _, dep in arcs)
    sentence = Sentence(tuple(word for word, _, _ in marked), ("XX",) * len(arcs), heads, deps)
    edits = [Edit(start, end, tuple(new.split()), type) for start, end, new, type in (one, other)]
    for ignored, kept in product(edits, edits):
        assert (kept in without(sentence, edits, [ignored])) == (kept != ignored and not tied)


def test_a_capital_goes_with_its_ignored_full_stop(blank, monkeypatch, explained):
    rules = {",": (".", "PUNCT"), "we": ("We", "ORTH"), "teh": ("the", "SPELL")}
    install(monkeypatch, RuleDecoder(rules))
    blank.add_pipe("gec_beam", config={"ignore_rules": [general_rule("PUNCT")]})
    assert blank("It is late, we ate teh cake.")._.corrected_text == "It is late, we ate the cake."


def test_a_correction_is_built_as_before_and_goes_into_json(nlp):
    correction = nlp(TEXT)._.corrections[0]
    assert Correction(**json.loads(json.dumps(correction.to_dict()))) == correction
    assert pickle.loads(pickle.dumps(correction)) == correction
    assert Correction(*dataclasses.astuple(correction)[:9]).rule == general_rule("DET")


def test_a_correction_that_was_pickled_without_a_rule_opens():
    # As release a47097c wrote it.
    data = (
        b"\x80\x02cspacy_gec.pipeline.annotations.corrections\nCorrection\nq\x00)\x81q\x01]"
        b"q\x02(K\x00K\x01K\x00K\x01X\x01\x00\x00\x00aq\x03X\x02\x00\x00\x00an"
        b"q\x04X\x03\x00\x00\x00DETq\x05G?\xe0\x00\x00\x00\x00\x00\x00X\x04\x00\x00"
        b"\x00Why.q\x06eb."
    )
    assert pickle.loads(data) == Correction(0, 1, 0, 1, "a", "an", "DET", 0.5, "Why.")


def test_the_html_counts_each_rule(nlp, explained):
    html = spacy_gec.render([nlp(TEXT), nlp("It is teh end.")])
    assert f'"Corrections by rule"><li>{general_rule("SPELL")} <b>2</b></li>' in html
    assert "Corrections by rule" not in spacy_gec.render(nlp("It is late."))
