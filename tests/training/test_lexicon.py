import sys

import pytest

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.words.inflection import Inflector
from spacy_gec.english.words.lexicon import Lexicon
from spacy_gec.english.words.spelling import Speller
from spacy_gec.training.parts.lexicon import build as step
from spacy_gec.training.parts.lexicon.word_counts import count_words
from spacy_gec.training.parts.lexicon.word_sources import read_scowl

TEXT = 'Dogs walk in Paris .\nShe said , " Dogs need a walk . "\nA dog walks without water .\n'


@pytest.fixture
def tokenised(tmp_path):
    for part in ("sample", "rest"):
        (tmp_path / "text" / part).mkdir(parents=True)
        (tmp_path / "text" / part / "story.txt").write_text(TEXT)
    return tmp_path / "text"


def test_capitals_that_open_a_sentence_or_quotation_are_not_counted(tokenised):
    counts = count_words(tokenised)
    assert (counts.total["dogs"], counts.cased["Dogs"], counts.cased["Paris"]) == (4, 0, 2)
    assert counts.cued == {"a walk": 2, "without water": 2}


def test_the_cache_notices_a_changed_file(tokenised, tmp_path):
    cache = tmp_path / "cache"
    assert count_words(tokenised, cache) == count_words(tokenised, cache) == count_words(tokenised)
    (tokenised / "rest" / "story.txt").write_text("Cats sleep .\n")
    assert count_words(tokenised, cache).total["cats"] == 1


def test_missing_word_lists_are_reported(tmp_path):
    with pytest.raises(FileNotFoundError, match="--scowl"):
        read_scowl(tmp_path, "english")


def test_the_step_writes_a_lexicon_that_loads(tokenised, tmp_path, monkeypatch):
    lists = dict.fromkeys(step.STANDARD_LISTS + step.RARE_LISTS, "") | {
        "english": "dog dogs walk walks walked walking water Paris",
        "american": "color",
        "british": "colour",
    }
    for name, words in lists.items():
        (tmp_path / f"{name}-words.10").write_text(words)
    (tmp_path / "tiny-train.conllu").write_text("1\twalk\twalk\tVERB\tVB\t_\t0\troot\t_\t_\n\n")
    arguments = [tokenised, tmp_path, tmp_path / "model", "--scowl", tmp_path]
    monkeypatch.setattr(sys, "argv", ["lexicon", *map(str, arguments)])
    step.main()
    model = ModelFolder.open(tmp_path / "model")
    assert Lexicon.load(model).usual_case("paris")[0] == "Paris"
    assert Lexicon.load(model).in_dialect("color", "british") == "colour"
    assert Inflector.load(model).verb_forms("walked").gerund == "walking"
    assert Speller.load(model).suggest("watter")[0][0] == "water"
