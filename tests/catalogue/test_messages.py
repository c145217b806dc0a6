"""A fix is given its kind's rule and a reason, or says less where the kind is unsure."""

import random
import re

import pytest

from spacy_gec.catalogue import RULES, Rule
from spacy_gec.catalogue.kinds import KINDS

EXAMPLES = [kind for kind in KINDS.values() if kind.name != "missing-space"]


def sides(marked):
    rule = Rule("", "", "", marked)
    return rule.wrong, rule.right


@pytest.fixture(scope="module")
def examples(explain_pairs):
    found = explain_pairs([(kind.wrong, kind.right) for kind in EXAMPLES])
    return {kind.name: own for kind, own in zip(EXAMPLES, found)}


@pytest.mark.parametrize("kind", EXAMPLES, ids=lambda kind: kind.name)
def test_an_example_gets_its_own_rule_and_message(examples, kind):
    ((rule, message),) = set(examples[kind.name])
    reasons = (re.split(r"\{\w+\}", maker.reason) for maker in (*kind.makers, *kind.namers))
    assert rule == kind.name
    assert any(re.fullmatch(".+".join(map(re.escape, parts)), message) for parts in reasons)


def test_a_missing_space_is_named_in_the_pipeline(blank):
    blank.add_pipe("gec_beam")
    kind = KINDS["missing-space"]
    (correction,) = blank(kind.wrong)._.corrections
    assert correction.rule == kind.name and "space after the comma" in correction.message


def test_names_are_lower_case_with_hyphens():
    assert all(re.fullmatch(r"[a-z]+(-[a-z]+)*", name) for name in RULES)


@pytest.mark.parametrize(
    "marked, words",
    [
        ("I {have seen=>saw} her yesterday.", "“Yesterday” is a finished time"),
        ("We {have won=>won} the cup two years ago.", "“Two years ago” is"),
        ("The keys to the shed {is=>are} lost.", "“keys”, not with “shed”"),
        ("She didn't {went=>go} out.", "After “didn't”"),
        ("Will the shop {opens=>open} today?", "After “will”"),
        ("WE WAITED FOR {A=>AN} HOUR.", "“Hour” starts with a vowel sound"),
        ("Then, {i=>I} left.", "The pronoun “I”"),
    ],
)
def test_a_message_has_the_words_of_the_sentence(explain_pairs, marked, words):
    (found,) = explain_pairs([sides(marked)])
    assert words in found[0].message


def test_no_verb_is_called_a_plural_nor_a_noun_a_verb(explain_pairs):
    verbs = ["This medicine {help=>helps} with pain.", "No one {attack=>attacks} them."]
    verbs += ["Water {boil=>boils} at last.", "The narrator {answer=>answers} the thief."]
    verbs += ["These shoes {hurts=>hurt} my heels.", "The dog {bark=>barks} at night."]
    nouns = ["It is a school for waiters and {cook=>cooks}.", "We watch football {match=>matches}."]
    nouns += ["The traffic {jam=>jams} are long.", "I need some {=>work }today."]
    for texts, wrong in ((verbs, "plural:|singular|noun"), (nouns, "verb")):
        for text, (found,) in zip(texts, explain_pairs([*map(sides, texts)])):
            assert found.message and not re.search(wrong, found.message), text


def test_a_capital_is_no_part_of_the_comma_after_it(explain_steps):
    words = ("however", "we", "left", ".")
    (found,) = explain_steps([words], [[(0, 1, ("However",)), (1, 1, (",",))]])
    assert [rule for rule, _ in found] == ["sentence-capital", "introductory-comma"]


def test_a_move_of_no_known_kind_is_one_change_of_order(explain_steps):
    words = tuple("We sell cheap at home old books now .".split())
    steps = [(2, 3, ()), (5, 6, ("cheap",)), (7, 7, ("old",))]
    (found,) = explain_steps([words], [steps])
    assert {rule for rule, _ in found} == {"general-word-order"}


def test_any_edits_get_a_rule_and_a_finished_message(explain_steps, tokens):
    rng = random.Random(0)
    sources = [tokens(kind.wrong)[: rng.randrange(1, 12)] for kind in KINDS.values()] * 4
    words = [word for source in sources for word in source]

    def steps(source):
        cuts = sorted(rng.sample(range(len(source) + 1), 2))
        first = (
            cuts[0],
            cuts[0] + rng.randrange(2),
            tuple(rng.choices(words, k=rng.randint(1, 2))),
        )
        end = rng.randint(cuts[1], len(source))
        return [first, (cuts[1], end, tuple(rng.choices(words, k=rng.randint(end == cuts[1], 2))))]

    found = [one for own in explain_steps(sources, [*map(steps, sources)]) for one in own]
    assert len(found) == 2 * len(sources)
    assert all(rule in RULES and not re.search("[{}]|“”", message) for rule, message in found)
