"""Each maker's error is undone by its edit, and that edit is given the maker's rule."""

import random
import re
from itertools import islice
from pathlib import Path

import pytest

from spacy_gec.catalogue.kinds import KINDS
from spacy_gec.catalogue.patterns import Listing, Pattern
from spacy_gec.catalogue.text import RELATIONS
from spacy_gec.core.edit import apply_edits
from spacy_gec.english.data_files import word_lists
from spacy_gec.training.data.made_errors import MadeErrors
from spacy_gec.training.data.misspellings import Misspellings
from spacy_gec.training.data.prose_search import ProseSearch

ROOT = Path(__file__).parents[2]
RARE_CONSTRUCTIONS = Path(__file__).parent / "cases" / "sentences.txt"
MADE_BY_EACH = 4
# The parser errs on the faulty sentence now and then, and the name follows it.
LEAST_NAMED_OF_ALL, LEAST_NAMED_OF_A_KIND = 0.97, 0.7
SLIPS = [("recieve", "receive"), ("untill", "until"), ("ocasion", "occasion"), ("gaurd", "guard")]
MAKING = [kind for kind in KINDS.values() if kind.makers]


@pytest.fixture(scope="module")
def search(model, tokens):
    paths = sorted(ROOT.glob("corpus/native/*.txt"))
    own = RARE_CONSTRUCTIONS.read_text(encoding="utf-8").splitlines()
    text = "\n".join(path.read_text(encoding="utf-8") for path in paths)
    sentences = [
        *re.split(r"(?<=[.?!])\s+|\n", text),
        *own,
        *(kind.right for kind in KINDS.values()),
    ]
    return ProseSearch([tokens(sentence) for sentence in sentences if sentence], model)


@pytest.fixture(scope="module")
def made(model, search):
    """For each maker, some right sentences, each with its error and the edit that undoes it."""
    misspellings = Misspellings(SLIPS, model)

    def errors(kind, maker):
        rng = random.Random(kind.name)
        maker_of_errors = MadeErrors(model, misspellings, rng)
        numbers = sorted({int(n) for needs in search.needs(maker) for n in search.having(needs, 0)})
        rng.shuffle(numbers)
        for _, sentence in search.parsed(numbers, 48):
            if fault := maker_of_errors.fault(sentence, kind, maker):
                yield (
                    sentence.words,
                    maker_of_errors.scattered(sentence, 0, {"": 1}, [(kind, fault)]),
                )

    return {
        maker: [*islice(errors(kind, maker), MADE_BY_EACH)]
        for kind in MAKING
        for maker in kind.makers
    }


@pytest.fixture(scope="module")
def misnamed(made, explain_steps):
    """For each kind, a line for each made error: empty, or what is wrong with its name."""
    cases = [(kind, *case) for kind in MAKING for maker in kind.makers for case in made[maker]]
    found = explain_steps(*zip(*(example for _, _, example in cases)))
    lines = {kind.name: [] for kind in MAKING}
    for (kind, right, (wrong, _)), ((rule, _),) in zip(cases, found, strict=True):
        miss = f"{kind.name} as {rule}: {' '.join(wrong)} -> {' '.join(right)}"
        lines[kind.name].append("" if rule in (kind.name, *kind.overlaps) else miss)
    return lines


def require(lines, least):
    misses = [*filter(None, lines)]
    assert 1 - len(misses) / len(lines) >= least, "\n".join(misses)


def test_every_maker_finds_a_sentence(made):
    idle = [maker for maker, found in made.items() if not found]
    assert not [maker.reason if isinstance(maker, Listing) else maker.source for maker in idle]


def test_the_edit_restores_the_sentence(made):
    for right, (wrong, steps) in (case for found in made.values() for case in found):
        assert wrong != right == apply_edits(wrong, steps)


@pytest.mark.parametrize("name", [kind.name for kind in MAKING])
def test_the_edit_gets_its_makers_rule(misnamed, name):
    require(misnamed[name], LEAST_NAMED_OF_A_KIND)


def test_nearly_all_edits_get_their_makers_rule(misnamed):
    require([line for own in misnamed.values() for line in own], LEAST_NAMED_OF_ALL)


def test_overlaps_are_other_kinds():
    for kind in KINDS.values():
        assert set(kind.overlaps) <= set(KINDS) - {kind.name}


def test_patterns_name_only_what_a_token_can_have():
    """A class that does not exist, or a phrase among alternatives, would silently never match."""
    classes = {f"@{name}" for name in word_lists("word_classes")}
    makers = (maker for kind in KINDS.values() for maker in (*kind.makers, *kind.namers))
    for element in (e for maker in makers if isinstance(maker, Pattern) for e in maker.elements):
        assert set(re.findall(r"@\w+", element.source)) <= classes, element.source
        assert set(re.findall(r"(\w+)\(", element.source)) <= set(RELATIONS), element.source
        assert element.is_phrase or not re.search(r"\b(NP|SUBJECT)\b", element.source)


@pytest.mark.parametrize("source", ["the NOUN > a", "[the] NOUN", "[the] > 1:past(:"])
def test_a_malformed_pattern_is_refused(source):
    with pytest.raises(ValueError, match="is `"):
        Pattern(source, "", True)
