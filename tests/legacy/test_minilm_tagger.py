import math
import multiprocessing
import os
import random
import subprocess
import sys

import numpy as np
import pytest

from spacy_gec.core.edit import Edit
from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.core.sentence import Sentence
from spacy_gec.english.words.lexicon import LEXICON, Lexicon
from spacy_gec.legacy.tagger.edit_tagger import TAGGER_NETWORK, TAGGER_SETUP, EditTagger
from spacy_gec.legacy.tagger.experts import TaggerDetector, TaggerExpert
from spacy_gec.legacy.tagger.proposer import TaggerProposer
from spacy_gec.legacy.tagger.word_pieces import MAX_PIECES
from spacy_gec.tagger.input import WINDOW, windows

from ..release.archives import SECOND

FOLDER = "SPACY_GEC_TEST_MINILM"
WRONG = "Yesterday i bought many book and we discussed about it ."


@pytest.fixture(scope="module", autouse=True)
def _with_minilm(tmp_path_factory):
    """The folder is named in the environment, where a spawned child finds it too."""
    folder = ModelFolder.create(tmp_path_factory.mktemp("minilm"))
    folder.copy_part(LEXICON, ModelFolder.open())
    for name in (TAGGER_NETWORK, TAGGER_SETUP):
        folder.add(name, SECOND.as_released(name), data="none", licence="none")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(FOLDER, str(folder.path))
        yield


def model():
    return ModelFolder.open(os.environ[FOLDER])


def sentence_of(text):
    words = tuple(text.split(" "))
    tags = tuple(map(Lexicon.load(model()).likely_tag, words))
    return Sentence(words, tags, (0,) * len(words), ("dep",) * len(words))


def features(text, start, end, new):
    expert = TaggerExpert(model())
    (row,) = expert.score_edits([(sentence_of(text), Edit(start, end, tuple(new.split()), ""))])
    return {name.removeprefix("tagger/"): value for name, value in zip(expert.feature_names, row)}


def errors_with_threads(threads):
    return EditTagger.load(model(), threads).tag([sentence_of("We goes home .")])[0].errors


def test_it_proposes_typed_corrections():
    edits = list(TaggerProposer(model()).propose(sentence_of(WRONG)))
    wanted = {(1, 2, ("I",), "ORTH"), (4, 5, ("books",), "NOUN:NUM"), (8, 9, (), "PREP")}
    assert wanted <= {edit[:4] for edit in edits}
    assert {edit.proposer for edit in edits} == {"tagger"}


def test_proposals_keep_to_the_focus_and_the_threshold():
    sentence = sentence_of(WRONG)
    assert {edit.start for edit in TaggerProposer(model()).propose(sentence.focused([4]))} == {4}
    assert not list(TaggerProposer(model()).propose(sentence.focused([])))
    strict, loose = (set(TaggerProposer(model(), p).propose(sentence)) for p in (0.3, 0.001))
    assert strict < loose


def test_a_right_edit_scores_above_a_wrong_one():
    right, wrong = features(WRONG, 4, 5, "books"), features(WRONG, 2, 3, "buying")
    assert right["probability"] > 10 * wrong["probability"]
    assert right["keep"] < wrong["keep"]
    assert right["log_probability"] == pytest.approx(math.log(right["probability"]))


def test_an_edit_with_no_label_still_learns_that_the_word_is_wrong():
    text = "We saw a rinoceros at the zoo ."
    found = features(text, 3, 4, "rhinoceros")
    assert found["expressible"] == found["probability"] == 0
    assert found["log_probability"] > features(text, 6, 7, "rhinoceros")["log_probability"]


def test_edits_that_give_the_same_words_get_the_same_probability():
    text = "Put it in in the box ."
    spans = [(2, 3, ""), (3, 4, ""), (2, 4, "in")]
    assert len({features(text, *span)["probability"] for span in spans}) == 1


def test_quotes_and_whole_hyphenated_words_change_nothing_elsewhere():
    split = features("It 's a well - known facts .", 6, 7, "fact")
    whole = features("It ’s a well-known facts .", 4, 5, "fact")
    assert whole["probability"] == pytest.approx(split["probability"], abs=0.03)


def test_any_edit_of_any_words_gets_finite_features_whatever_the_batch():
    rng = random.Random(0)
    pool = [*WRONG.split(), "", "\u200b", "\ud800", "x" * 5000, "a-" * 99, "日本", "İ", "[SEP]"]
    pairs = []
    for _ in range(25):
        sentence = sentence_of(" ".join(rng.choices(pool, k=rng.randint(1, 8))))
        start = rng.randint(0, len(sentence))
        new = tuple(rng.choices(pool, k=rng.randrange(3)))
        pairs.append((sentence, Edit(start, rng.randint(start, len(sentence)), new, "")))
        pairs += [(sentence, edit) for edit in TaggerProposer(model()).propose(sentence)]
    expert = TaggerExpert(model())
    together = expert.score_edits(pairs)
    alone = [expert.score_edits([(sentence.copy(), edit)])[0] for sentence, edit in pairs]
    assert np.isfinite(together).all()
    assert np.array_equal(together, alone)
    assert expert.score_edits([]).shape == (0, len(expert.feature_names))


def test_windows_judge_each_word_once_with_context():
    rng = random.Random(0)
    for _ in range(200):
        sizes = [rng.randint(1, MAX_PIECES) for _ in range(rng.randrange(120))]
        found = list(windows(sizes))
        assert [i for _, judged in found for i in judged] == list(range(len(sizes)))
        for shown, judged in found:
            assert sum(sizes[shown.start : shown.stop]) <= WINDOW
            assert shown.start < judged.start or judged.start == 0
            assert shown.stop > judged.stop or judged.stop == len(sizes)


def test_the_end_of_a_very_long_sentence_is_corrected():
    sentence = sentence_of("we went to the park and " * 100 + "we bought many book there .")
    edits = TaggerProposer(model()).propose(sentence)
    assert (603, 604, ("books",)) in {edit[:3] for edit in edits}


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize(
    "method", sorted({"fork", "spawn"} & {*multiprocessing.get_all_start_methods()})
)
def test_a_child_process_gets_the_same_result(method):
    expected = [errors_with_threads(threads) for threads in (1, 2)]
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.map_async(errors_with_threads, (1, 2)).get(300) == expected


def test_importing_it_loads_no_runtime():
    code = (
        "import sys, spacy_gec.experts.tagger, spacy_gec.proposers.tagger;"
        "assert not {'onnxruntime', 'tokenizers'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_runtime_starts_no_telemetry(tmp_path):
    code = (
        "import os, spacy; nlp = spacy.blank('en'); nlp.add_pipe('gec_beam'); nlp('We saw it.');"
        "assert os.environ['ORT_DISABLE_TELEMETRY'] == '1'"
    )
    env = os.environ | {"HOME": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}
    env.pop("ORT_DISABLE_TELEMETRY", None)
    subprocess.run([sys.executable, "-c", code], check=True, env=env)
    # Telemetry would have stored a device identifier here.
    assert not list(tmp_path.rglob(".onnxruntime"))


def test_bad_settings_and_a_missing_part_are_named(tmp_path):
    with pytest.raises(ValueError, match="min_probability"):
        TaggerProposer(model(), min_probability=0)
    with pytest.raises(ValueError, match="threads"):
        TaggerExpert(model(), threads=0)
    with pytest.raises(ModelError, match="no part 'learner/tagger"):
        TaggerExpert(ModelFolder.create(tmp_path))


def test_beside_its_proposer_the_detector_suspects_only_what_the_tagger_cannot_mend():
    sentence = sentence_of("Yesterday i saw a rinoceros at the zoo .")
    assert TaggerDetector(model(), 0.5).suspects([sentence]) == [[1, 4]]
    assert TaggerDetector(model(), 0.5, beside=0.1).suspects([sentence]) == [[4]]


def test_in_a_model_without_it_the_new_tagger_answers_to_its_names(blank):
    parts = {
        "proposers": {"tagger": {"factory": "spacy_gec.TaggerProposer.v1"}},
        "screen": {"detector": {"factory": "spacy_gec.TaggerDetector.v1", "part": None}},
        "experts": {"edits": None, "tagger": {"factory": "spacy_gec.TaggerExpert.v1"}},
        "weights": {"tagger/probability": 1.0, "tagger/keep": -0.1, "tagger/steps": -0.5},
    }
    blank.add_pipe("gec_beam", config={"preset": "classic", "overrides": {"decoder": parts}})
    assert blank("We have many book.")._.corrected_text == "We have many books."
