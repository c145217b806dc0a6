"""Prefixes, rare words and a document's own terms are kept, whatever the scorers think."""

import re

import pytest

from spacy_gec import EditMaker
from spacy_gec.core.candidates import candidates
from spacy_gec.core.families import GUARDED
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.syntax.analyser import Analyser
from spacy_gec.pipeline.config.presets import load_decoder
from spacy_gec.pipeline.reader import tokenized_doc

MODEL = ModelFolder.open()
POOR = " I recieve many letters becuase I write often."


class Swap:
    """Proposes one change wherever it can, under any proposer's name."""

    def __init__(self, model, old, new, name):
        self.old, self.new, self.name = tuple(old.split()), tuple(new.split()), name
        self.make = EditMaker(model, name)

    def propose(self, sentence):
        for start in range(len(sentence)):
            end = start + len(self.old)
            if sentence.words[start:end] == self.old:
                yield self.make(sentence, start, end, self.new, "OTHER")._replace(words=self.new)


def is_open(blank, text, old, new, name="tagger"):
    """Tell whether the change would reach a decoder."""
    component = blank.create_pipe("gec_beam")
    (reading,) = component.reader.read([blank.make_doc(text)], MODEL)
    proposer = Swap(MODEL, old, new, name)
    sentences = [sentence for sentence in reading.sentences if sentence]
    assert any(list(proposer.propose(sentence)) for sentence in sentences)
    return any(candidates(sentences, [proposer]))


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("The door was unlocked all night.", "unlocked", "locked"),
        ("The door was locked all night.", "was locked", "is unlocked"),
        ("The paint is non toxic.", "non", ""),
        ("It is a pre - war house.", "pre", "post"),
        ("The nares were clear.", "nares", "names"),
        ("He plays socker on Sundays.", "socker", "soccer"),
        ("Each tarsk has a name. Delete the old tarsks.", "tarsk", "task"),
        ("Each frobnik has a name. Delete the frobnik." + POOR, "frobnik", "frolic"),
        ("# The tarsk\n\nEach tarsk has a name.", "tarsk", "task"),
        ("We use a datastore. The datastore is fast.", "datastore", "data store"),
        ("We will tell You if You are late.", "You", "you"),
        ("We will tell You if Your rent is late.", "Your", "your"),
        ('It starts on the "Start Date". Pay by the Start Date.', "Start", "start"),
        (
            "They own the Work. Copy the Work if the work is done and no work is left.",
            "Work",
            "work",
        ),
    ],
)
def test_no_built_in_proposer_may_change(blank, text, old, new):
    assert not is_open(blank, text, old, new)
    assert is_open(blank, text, old, new, name="my own")


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("It is unpossible to say.", "unpossible", "impossible"),
        ("The paint is non toxic.", "non toxic", "nontoxic"),
        ("Each tarsk has a name.", "tarsk", "task"),
        ("The goverment is slow. The goverment is new.", "goverment", "government"),
        ("Each tarsk has a name. Delete the tarsk." + POOR, "tarsk", "task"),
        ("A task is a task, and this task is a tarsk like that tarsk.", "tarsk", "task"),
        ("He plays socker on Sundays." + POOR, "socker", "soccer"),
        ("nares are nostrils.", "nares", "Nares"),
        ("We will tell You tomorrow. You can wait.", "You", "you"),
        ("# What You Need\n\nWe will tell You tomorrow.", "You", "you"),
        ("Then The cat saw the dog, the hen and the fox, and The cow left.", "The", "the"),
    ],
)
def test_stays_open_to_correction(blank, text, old, new):
    assert is_open(blank, text, old, new)


def test_every_built_in_proposer_that_changes_words_is_guarded():
    text = "However she dont go in a old Schools becuase their is is more big some times then"
    sentences = list(Analyser.load(MODEL).analyse([text.split()]))
    (edits,) = candidates(sentences, load_decoder("gec_beam", "classic", MODEL).proposers)
    names = {
        edit.proposer for edit in edits if text.split()[edit.start : edit.end] not in ([], [","])
    }
    assert len(names) > 10 and names - GUARDED == {"repeat"}


@pytest.mark.parametrize(
    ("factory", "preset"),
    [
        *(("gec_beam", preset) for preset in ("default", "classic", "open", "paper")),
        *((f"gec_{name}", "default") for name in ("ilp", "tree", "cascade", "smt", "propose")),
    ],
)
def test_every_decoder_keeps_the_meaning(blank, factory, preset):
    blank.add_pipe(factory, config={"preset": preset})
    doc = blank("The user was deauthorized. If You start a tarsk, You must finish the tarsk.")
    found = doc._.candidates if factory == "gec_propose" else doc._.corrections
    assert not [
        c for c in found if c.original in ("deauthorized", "tarsk") or c.replacement == "you"
    ]


def test_the_evidence_is_the_doc_and_never_the_batch(blank):
    blank.add_pipe("gec_beam", config={"preset": "classic"})
    once = "Please close the wimdow before you leave."
    texts = [once, once, f"{once} {once}", once]
    fixed = once.replace("wimdow", "window")
    assert [doc._.corrected_text for doc in blank.pipe(texts)] == [fixed, fixed, texts[2], fixed]


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("He no want to come.", "no", "now"),
        ("She no went to school.", "no", ""),
        ("She no went, but I did not care.", "no", ""),
        ("This is no a problem.", "no", "now"),
        ("He said no.", "no", "now"),
        ("We never eat meat.", "never", "ever"),
        ("We nevr eat meat.", "nevr", "ever"),
        ("I know nothing about it.", "nothing", "anything"),
        ("I can't live without you.", "without", "with"),
        ("She doesn’t swim.", "n’t", ""),
        ("The childrens coats are wet.", "childrens", "children"),
        ("The companys profits fell.", "companys", "company"),
        ("It stores a users password.", "users", "user"),
    ],
)
def test_a_negation_and_the_s_of_a_possessive_stay(blank, text, old, new):
    assert not is_open(blank, text, old, new)


@pytest.mark.parametrize("mark", '`´‘ʼ;"')
def test_a_negation_stays_whatever_its_apostrophe(blank, mark):
    blank.add_pipe("gec_beam")
    for text in ("She don't have a car.", "They doesn't know.", "We can't come today."):
        typed = text.replace("'", mark)
        assert blank(typed)._.corrected_text == blank(text)._.corrected_text.replace("'", mark)
        tokens = tokenized_doc(blank.vocab, [*typed[:-1].split(), "."])
        assert re.search(rf"n['{mark}]t|not", blank(tokens)._.corrected_text)


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("This seat is no free.", "no", "not"),
        ("He no want to come.", "no", "does not"),
        ("I don't no the answer.", "no", "know"),
        ("Let me no if you come.", "no", "know"),
        ("Do it right no.", "no", "now"),
        ("I don't know nothing.", "nothing", "anything"),
        ("He left without saying nothing.", "nothing", "anything"),
        ("I can't hardly hear.", "n't", ""),
        ("You never swim, don't you?", "n't", ""),
        ("I wont to go home.", "wo nt", "want"),
        ("The childrens are asleep.", "childrens", "children"),
        ("It is a books shop.", "books", "book"),
    ],
)
def test_a_spare_negation_a_slip_and_a_wrong_plural_may_go(blank, text, old, new):
    assert is_open(blank, text, old, new)
