import math
import random

import pytest

from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.phrase_table import PHRASE_TABLE, PhraseTable
from spacy_gec.experts.phrase_table import PhraseExpert
from spacy_gec.metrics import GoldEdit, GoldSentence
from spacy_gec.proposers.phrase_table import PhraseProposer
from spacy_gec.training.data.learner_data import FOLDS, FoldModel, split_fold
from spacy_gec.training.parts.phrase_table import add_tables

from ..support.listed import edit, flat


def gold(text, *edits):
    marked = tuple(GoldEdit(a, b, (tuple(new.split()),), "OTHER") for a, b, new in edits)
    return GoldSentence(tuple(text.split()), {0: marked})


def random_gold(rng):
    words, edits, start = rng.choices("abc", k=rng.randint(1, 8)), [], rng.randrange(4)
    while start <= len(words):
        end = min(start + rng.randrange(3), len(words))
        edits.append((start, end, " ".join(rng.choices("xy", k=rng.randrange(start == end, 3)))))
        start = end + rng.randrange(start == end, 5)
    return gold(" ".join(words), *edits)


def trained(path, data, folds=None):
    model = FoldModel(path, ModelFolder.open())
    add_tables(model, folds, data, "MIT")
    return model


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    data = [
        *[gold("It depends of money .", (2, 3, "on"))] * 4,
        *[gold("A lot of money .")] * 6,
        *[gold("We discuss about it", (1, 3, "discuss"), (4, 4, "."))] * 3,
        *[gold("People is nice .", (0, 1, "The people"))] * 3,
        *[gold("Go on .")] * 3,
        *[gold("A well known fact", (2, 2, "-"))] * 3,
    ]
    return trained(tmp_path_factory.mktemp("table"), data)


def test_counts_are_those_of_brute_force(tmp_path):
    rng = random.Random(0)
    data = [random_gold(rng) for _ in range(150)] * 3
    table = PhraseTable.load(trained(tmp_path, data))
    for phrase in [("a",), ("a", "b"), ("c", "c", "a"), ("b", "a", "b", "c")]:
        seen, kept, pairs = 0, 0, {}
        for sentence in data:
            edits = [(e.start, e.end, e.corrections[0]) for e in sentence.applicable()]
            for i in range(len(sentence.words)):
                j = i + len(phrase)
                if sentence.words[i:j] != phrase:
                    continue
                seen += 1
                needed = [e for e in edits if e[0] < j and i < e[1]]
                kept += not needed
                if any(a < i or b > j for a, b, _ in needed):
                    continue
                # An insertion at either end may belong to this phrase or to its neighbour.
                first, last = ([e for e in edits if e[0] == e[1] == at] for at in (i, j))
                around = [(), tuple(first)], [(), tuple(last)]
                for chosen in {(*x, *needed, *y) for x in around[0] for y in around[1]} - {()}:
                    changes = tuple((a - i, b - i, new) for a, b, new in chosen)
                    if len(phrase) + sum(len(new) - b + a for a, b, new in changes) <= 5:
                        pairs[changes] = pairs.get(changes, 0) + 1
        entry = table.find(phrase)
        assert (entry.seen, entry.kept) == (seen, kept)
        assert {pair.changes: pair.seen for pair in table.pairs(" ".join(phrase))} == pairs


def test_a_folds_table_is_the_table_of_the_other_folds(tmp_path):
    rng = random.Random(1)
    data = [random_gold(rng) for _ in range(200)]
    trained(tmp_path / "all", data, tmp_path / "folds")
    for fold in (0, FOLDS - 1):
        direct = PhraseTable.load(trained(tmp_path / str(fold), split_fold(data, fold)[0]))
        subtracted = PhraseTable(tmp_path / "folds" / str(fold) / PHRASE_TABLE)
        for sentence in data:
            words = ("<s>", *sentence.words, "</s>")
            matches = list(direct.matches(words, range(len(words))))
            assert matches == list(subtracted.matches(words, range(len(words))))
            for _, _, text in matches:
                assert direct.entry(text) == subtracted.entry(text)
                assert direct.pairs(text) == subtracted.pairs(text)


def test_lexical_weights_compare_a_change_with_a_copy(model):
    forward, backward = PhraseTable.load(model).lexical_weights(("of",), ("on",))
    assert forward == pytest.approx(math.log((4 / 11) / (7 / 11)))
    assert backward == pytest.approx(math.log((4 / 8) / (7 / 7)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("That depends of you .", ["That depends on you ."]),
        ("They discuss about cats .", ["They discuss cats ."]),
        ("People sing .", ["The people sing ."]),
        ("A well known fact .", []),
        ("", []),
    ],
)
def test_proposals(model, text, expected):
    sentence = flat(text)
    edits = list(PhraseProposer(model, min_probability=0.3).propose(sentence))
    assert [" ".join(apply_edits(sentence.words, [e])) for e in edits] == expected
    assert all(e.proposer == "phrase" and e.end - e.start == 1 for e in edits)


def test_a_focus_keeps_just_the_proposals_in_it(model):
    sentence, proposer = flat("People discuss about what depends of it"), PhraseProposer(model)
    every = list(proposer.propose(sentence))
    assert len(every) > 3
    for i in range(len(sentence)):
        focused = sentence.focused([i])
        assert list(proposer.propose(focused)) == [e for e in every if focused.in_focus(e.start)]


def test_the_expert_reads_the_context(model):
    expert = PhraseExpert(model)
    change = edit(2, 3, "on")
    rows = expert.score_edits(
        [(flat("It depends of money ."), change), (flat("A lot of money ."), change)]
    )
    wrong, right = (dict(zip(expert.feature_names, row)) for row in rows)
    assert wrong["phrase/rate"] > right["phrase/rate"]
    assert wrong["phrase/longest"] == pytest.approx(math.log(4 / 5))
    assert (wrong["phrase/kept"], right["phrase/kept"]) == (0, pytest.approx(math.log(7)))


def test_the_expert_takes_any_edit(model):
    expert, sentence = PhraseExpert(model), flat("<s> well-known \udc80 of")
    spans = [(a, b) for a in range(5) for b in range(a, 5)]
    edits = [(sentence, edit(*span, text)) for span in spans for text in ("", "Of", "x-y 1 on")]
    assert all(map(math.isfinite, expert.score_edits(edits).ravel()))
    assert expert.score_edits([]).shape == (0, len(expert.feature_names))
