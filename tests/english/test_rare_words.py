import math
import random

import pytest

from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.english.words.lexicon import LEXICON, Lexicon
from spacy_gec.english.words.prefixes import Prefixes
from spacy_gec.english.words.rare_words import RARE_WORDS, RareWords
from spacy_gec.english.words.slip_model import NO_SLIP, SLIPS, SlipModel

MODEL = ModelFolder.open()
MEANT = {
    "listed": "nares afebrile estopped debounce fallbacks",
    "prefixed": "deidentified unqueued nonsedating overprovisioned remuxes",
    "suffixed": "shardable dockerized pluggability",
    "compound": "lockfile moonbucket",
}
MISTAKES = {
    "well known": "recieve dissapointed truely occured",
    "inflection": "goed childs informations furnitures",
    "negative": "unpossible unpolite inlegal",
}
SLIPS_OF_THE_PEN = "wether stoped happyer differents kitchne"


def words(kinds):
    return [word for text in kinds.values() for word in text.split()]


@pytest.mark.parametrize("word", words(MEANT))
def test_rare_and_well_made_words_are_meant(word):
    assert not Lexicon.load(MODEL).is_word(word)
    assert RareWords.load(MODEL).is_meant(word)


@pytest.mark.parametrize("word", words(MISTAKES))
def test_mistakes_are_known(word):
    rare = RareWords.load(MODEL)
    assert rare.is_mistake(word) and not rare.is_meant(word)


@pytest.mark.parametrize("word", [*SLIPS_OF_THE_PEN.split(), "", "é", "x" * 500])
def test_a_slip_is_not_meant_even_if_a_list_or_a_rule_gives_it(word):
    assert not RareWords.load(MODEL).is_meant(word)


@pytest.mark.parametrize(
    "pair",
    """
    deregistered>registered lock>unlock unlock>locked deauthorized>reauthorized include>exclude
    nontoxic>toxic undo>do unregistred>registered unecessary>necessary ilegal>legal
    atypical>typical uninterested>disinterested preheat>reheat non-stop>stop
    """.split(),
)
def test_prefixes_differ(pair):
    assert MODEL.shared(Prefixes).differ(*pair.split(">"))


@pytest.mark.parametrize(
    "pair",
    """
    unpossible>impossible dissapointed>disappointed discribe>describe unecessary>unnecessary
    unregistred>unregistered into>to read>ad desult>result ecommend>recommend intil>until
    preform>perform
    """.split(),
)
def test_a_respelling_is_no_change_of_prefix(pair):
    assert not MODEL.shared(Prefixes).differ(*pair.split(">"))


def test_no_common_verb_gains_loses_or_swaps_a_prefix():
    lexicon, differ = Lexicon.load(MODEL), MODEL.shared(Prefixes).differ
    verbs = [w for w, _ in lexicon.words(1000) if lexicon.likely_tag(w) == "VB" and len(w) > 3]
    for verb in random.Random(0).sample(verbs, 60):
        for prefix in ("de", "un", "non", "re", "mis"):
            assert differ(prefix + verb, verb) and differ(verb, prefix + verb), prefix + verb
            assert differ(prefix + verb, "pre" + verb), prefix + verb


def test_a_learned_slip_carries_over_and_two_slips_multiply():
    ei = [("recieve", "receive"), ("decieve", "deceive"), ("cieling", "ceiling")]
    ll = [("realy", "really"), ("finaly", "finally"), ("totaly", "totally")]
    slips = SlipModel.learn(ei + ll)
    swap, single = slips.variants("conceit")["conciet"], slips.variants("legally")["legaly"]
    assert slips.log_probability("conciet", "conceit") == pytest.approx(math.log(swap))
    both = slips.log_probability("concietedly", "conceitedlly")
    assert both == pytest.approx(math.log(swap * single))
    assert NO_SLIP < slips.log_probability("conceix", "conceit") < math.log(swap)
    assert slips.log_probability("table", "conceit") == NO_SLIP
    assert slips.log_probability("conceit", "conceit") == 0


@pytest.mark.parametrize("part", [RARE_WORDS, SLIPS])
def test_a_part_of_another_kind_is_reported(tmp_path, part):
    model = ModelFolder.create(tmp_path)
    for name in (LEXICON, RARE_WORDS, SLIPS):
        model.copy_part(name, MODEL)
    model.add(part, b"something else", data="", licence="")
    with pytest.raises(ModelError, match="Train it again"):
        RareWords.load(model)
