import itertools
import random

import pulp
import pytest
import spacy

from spacy_gec.core.edit import apply_edits
from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.decoders.ilp.constraints import (
    ArticleNounAgreement,
    DependencyRelation,
    ModificationCount,
)
from spacy_gec.decoders.ilp.decoder import IlpDecoder
from spacy_gec.decoders.ilp.program import Constraint, Program, best_solutions
from spacy_gec.proposers.articles import ArticleProposer
from spacy_gec.proposers.inflections import NounNumberProposer

from ..support.listed import Liking, Listed, edit, flat, parsed, texts

MODEL = ModelFolder.open()
CATS = "We/PRP/1/nsubj saw/VBD/1/root a/DT/3/det cats/NNS/1/obj"


class Fixed:
    def __init__(self, *constraints):
        self.constraints = constraints

    def constrain(self, sentence, edits):
        return self.constraints


def ilp(edits=None, expert=None, **settings):
    proposers = {"articles": ArticleProposer(MODEL), "nouns": NounNumberProposer(MODEL)}
    proposers = proposers if edits is None else {"listed": Listed(edits)}
    return IlpDecoder(MODEL, proposers, {"": expert or Liking()}, {"liking": 1.0}, **settings)


def subsets(items):
    sizes = range(len(items) + 1)
    return [frozenset(c) for size in sizes for c in itertools.combinations(items, size)]


def random_program(rng):
    starts = [rng.randrange(6) for _ in range(rng.randrange(8))]
    edits = [edit(start, start + rng.randrange(3), f"w{i}") for i, start in enumerate(starts)]
    pairs = [pair for pair in itertools.combinations(edits, 2) if rng.random() < 0.15]
    constraints = [
        Constraint(
            {e: rng.choice([-1, 1, 2]) for e in edits if rng.random() < 0.5},
            **{rng.choice(["at_most", "at_least"]): rng.randrange(-1, 3)},
        )
        for _ in range(rng.randrange(3))
    ]
    weights, pair_weights = ({key: rng.uniform(-1, 1) for key in keys} for keys in (edits, pairs))
    return Program(weights, pair_weights, lambda u, v: u.overlaps(v), constraints)


def enumerated(program, constraints):
    return sorted(
        (
            sum(program.weights[e] for e in made)
            + sum(w for pair, w in program.pair_weights.items() if made.issuperset(pair))
            for made in subsets(program.weights)
            if not any(u.overlaps(v) for u, v in itertools.combinations(made, 2))
            if all(
                c.at_least <= sum(c.terms.get(e, 0) for e in made) <= c.at_most for c in constraints
            )
        ),
        reverse=True,
    )


def test_the_best_solutions_are_those_of_enumeration():
    rng, contradictions = random.Random(0), 0
    for _ in range(150):
        program = random_program(rng)
        expected = enumerated(program, program.constraints)
        if not expected:
            contradictions += 1
            lenient = [c for c in program.constraints if c.at_least <= 0 <= c.at_most]
            expected = enumerated(program, lenient)
        found = itertools.islice(best_solutions(program, 10), 3)
        assert [program.value(made) for made in found] == pytest.approx(expected[:3])
    assert contradictions > 10


@pytest.mark.parametrize("second_order", [None, "max"])
def test_the_optimum_is_that_of_the_papers_objective(second_order):
    """Equation 20 as it is written, with variables for the written words and absolute weights."""
    for seed in range(25):
        sentence = parsed(
            f"w{seed}/VBD/0/root the/DT/2/det cat/NN/0/obj on/IN/4/case mats/NNS/0/obl"
        )
        expert = Liking()
        sites = [
            [None, edit(1, 2, "a", "DET", head=2), edit(1, 2, "", "DET", head=2)],
            [None, edit(2, 3, "cats", "NOUN:NUM")],
            [None, edit(3, 4, "in", "PREP"), edit(3, 4, "at", "PREP")],
            [None, edit(4, 4, "the", "DET", head=4), edit(4, 4, "a", "DET", head=4)],
            [None, edit(4, 5, "mat", "NOUN:NUM")],
        ]

        def w(*edits, sentence=sentence, expert=expert):
            return expert.of(apply_edits(sentence.words, filter(None, edits)))

        def objective(chosen, w=w):
            phrases = [chosen[:2], chosen[3:]] if second_order else []
            return sum(map(w, chosen)) + sum(max(w(u, v), w(u), w(v)) for u, v in phrases)

        allowed = [c for c in itertools.product(*sites) if not (c[0] and c[3])]
        best = apply_edits(sentence.words, filter(None, max(allowed, key=objective)))
        decoder = ilp(
            [e for site in sites for e in site[1:]],
            second_order=second_order,
            constraints={"count": ModificationCount(MODEL, {"DET": 1})},
        )
        assert texts(decoder, sentence) == [" ".join(best)]


@pytest.mark.parametrize("second_order", ["max", "joint"])
def test_two_edits_that_gain_only_together(second_order):
    sentence = parsed("A/DT/1/det cat/NN/2/nsubj sat/VBD/2/root")
    expert = Liking({"A cat sat": 0.0, "Cats sat": 3.0}, otherwise=-1.0)
    assert texts(ilp(expert=expert), sentence) == ["A cat sat"]
    decoder = ilp(expert=expert, second_order=second_order, pair_margin=2.0)
    assert texts(decoder, sentence) == ["Cats sat"]


def test_joint_weights_mend_an_error_once():
    table = {"We saw cats": 1.0, "We saw a cat": 2.0, "We saw a cats": 0.0}
    expert, sentence = Liking(table, otherwise=-1.0), parsed(CATS)
    assert texts(ilp(expert=expert), sentence) == ["We saw cat"]
    assert texts(ilp(expert=expert, second_order="joint"), sentence) == ["We saw a cat"]


def test_a_doubled_word_loses_one_copy():
    decoder = ilp(
        [edit(1, 3, "in"), edit(2, 3, ""), edit(3, 4, "")], Liking({"go in in in": -1}, 0)
    )
    assert texts(decoder, flat("go in in in")) == ["go in in"]


def test_a_new_article_suits_the_new_word_after_it():
    edits = [edit(1, 1, "a", "DET"), edit(1, 2, "hour")]
    assert texts(ilp(edits, Liking({"wait hower": -1}, 0)), flat("wait hower")) == ["wait an hour"]


def test_n_best_is_distinct_and_ordered():
    (outcomes,) = ilp().decode([sentence := parsed(CATS)], 20)
    assert len({outcome.words(sentence.words) for outcome in outcomes}) == len(outcomes) == 6
    assert [o.score for o in outcomes] == sorted((o.score for o in outcomes), reverse=True)


@pytest.mark.parametrize(
    ("family", "text", "forbidden"),
    [
        (ArticleNounAgreement, CATS, {"We saw a cats"}),
        (ArticleNounAgreement, "saw/VBD/0/root cat/NN/0/obj", {"saw a cats"}),
        (ArticleNounAgreement, "a/DT/2/det few/JJ/2/amod cats/NNS/2/root", set()),
        (DependencyRelation, "these/DT/1/det cat/NN/1/root", {"these cat"}),
        (DependencyRelation, "each/DT/1/det cat/NN/1/root", {"each cats"}),
        (DependencyRelation, "our/PRP$/1/nmod:poss cat/NN/2/nsubj are/VBP/2/root", {"our cat are"}),
        (DependencyRelation, "our/PRP$/1/nmod:poss staff/NN/2/nsubj are/VBP/2/root", set()),
    ],
)
def test_what_a_family_forbids(family, text, forbidden):
    sentence = parsed(text)
    free = texts(ilp(), sentence, 20)
    assert set(free) - set(texts(ilp(constraints={"": family(MODEL)}), sentence, 20)) == forbidden


def test_without_force_the_writers_disagreement_may_stay():
    expert, sentence = Liking({"We saw a cats": 1.0}, 0.0), parsed(CATS)
    for force in (True, False):
        decoder = ilp(expert=expert, constraints={"": ArticleNounAgreement(MODEL, force)})
        assert (texts(decoder, sentence) != ["We saw a cats"]) == force


def test_an_edit_of_the_verb_frees_the_noun():
    sentence = parsed("cat/NN/1/nsubj are/VBP/1/root")
    edits = [edit(0, 1, "cats", "NOUN:NUM"), edit(1, 2, "is", "VERB:SVA")]
    decoder = ilp(edits, Liking({"cat is": 1, "cats are": -1}, 0))
    decoder.constraints = {"": DependencyRelation(MODEL)}
    assert texts(decoder, sentence) == ["cat is"]


def test_contradictory_constraints_cost_no_other_correction():
    sentence = parsed("this/DT/1/det cat/NN/2/nsubj are/VBP/2/root hapy/JJ/2/xcomp")
    edits = [edit(1, 2, "cats", "NOUN:NUM"), edit(3, 4, "happy", "SPELL")]
    families = {"": DependencyRelation(MODEL), "impossible": Fixed(Constraint({}, at_least=1))}
    for name, family in families.items():
        decoder = ilp(edits, Liking({"this cat are happy": 1}, 0), constraints={name: family})
        assert texts(decoder, sentence) == ["this cat are happy"]


@pytest.mark.parametrize("failure", ["no time", "error"])
def test_a_solver_that_gives_up_leaves_a_feasible_sentence(failure, monkeypatch, capfd):
    def fail(*arguments):
        raise pulp.PulpSolverError("broken")

    if failure == "error":
        monkeypatch.setattr(pulp.LpProblem, "solve", fail)
    rng = random.Random(0)
    sentence = flat(" ".join(f"w{i}" for i in range(40)))
    edits = [edit(i, i + 1, "x") for i in range(40)]
    knapsacks = [Constraint({e: rng.randrange(1, 30) for e in edits}, 100) for _ in range(5)]
    expert = Liking({" ".join(sentence.words): -1})
    decoder = ilp(edits, expert, constraints={"": Fixed(*knapsacks)}, time_limit=0)
    (outcomes,) = decoder.decode([sentence], 3)
    assert outcomes
    for outcome in outcomes:
        assert all(k.holds([choice.edit for choice in outcome.choices]) for k in knapsacks)
    assert capfd.readouterr() == ("", "")


def test_a_plain_answer_needs_no_solver(monkeypatch):
    monkeypatch.delattr(pulp, "LpProblem")
    decoder = ilp(expert=Liking({"We saw a cats": 1}, 0), second_order="max")
    assert texts(decoder, parsed(CATS)) == ["We saw a cats"]
    assert texts(decoder, flat("")) == [""]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"constraints": {"dependency": False}}, "set it to None"),
        ({"constraints": {"mine": Fixed(Constraint({edit(0, 1, "x"): 1}, 0))}}, "'mine' name"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(ValueError, match=message):
        texts(ilp(**settings), parsed(CATS))


def test_overrides_add_and_remove_families():
    class NoSpelling:
        def constrain(self, sentence, edits):
            yield Constraint({e: 1 for e in edits if e.type == "SPELL"}, at_most=0)

    spacy.registry.misc.register("tests.NoSpelling.v1", func=lambda model: NoSpelling())

    def corrected(overrides):
        nlp = spacy.blank("en")
        nlp.add_pipe("gec_ilp", config={"overrides": overrides})
        return nlp("I went home becuase it was late.")._.corrected_text

    none_allowed = {"decoder.constraints.modification_count.limits.SPELL": 0}
    assert "becuase" in corrected(none_allowed)
    assert "because" in corrected(none_allowed | {"decoder.constraints.modification_count": None})
    assert "becuase" in corrected({"decoder.constraints.mine.factory": "tests.NoSpelling.v1"})
