import random
from pathlib import Path

import pytest

from spacy_gec.core.outcome import Outcome
from spacy_gec.english.house_rules import HouseRule, HouseRules
from spacy_gec.english.phrase_table import PhraseTable
from spacy_gec.metrics import GoldEdit, GoldSentence, read_m2
from spacy_gec.training.adapt.house_rules import find_rules, obeying
from spacy_gec.training.parts.phrase_table import (
    PhraseCounts,
    count_phrases,
    dump_table,
    extend_table,
    prune,
)

GOLD = read_m2(Path(__file__).parents[2] / "corpus/learner/train.m2")


def gold(text):
    """In `text`, "old>new" is an edit, with "_" between its words."""
    words, edits = [], []
    for token in text.split():
        old, is_edit, new = (side.replace("_", " ") for side in token.partition(">"))
        if is_edit:
            span = len(words), len(words) + len(old.split())
            edits.append(GoldEdit(*span, (tuple(new.split()),), "OTHER"))
        words += old.split()
    return GoldSentence(tuple(words), {0: tuple(edits)})


def rules_of(*texts):
    data = [gold(text) for text in texts for _ in range(10)]
    found = find_rules(data, HouseRules(()), lambda some: [Outcome((), 0.0)] * len(some))
    return {">".join(map(" ".join, rule[:2])) for rule in found.by_written.values()}


@pytest.mark.parametrize(
    ("texts", "rules"),
    [
        (["Whilst>While it rains"], {"whilst>while"}),
        (["a big>large cat", "a big dog"], set()),
        (["we go in_order> to see"], {"in order>"}),
        (["the Internet>internet is up", "Internet use grows"], {"Internet>internet"}),
        (["however>However it is", "so ,>. however>However it is , no"], set()),
        (["it is an>a error>fault"], {"error>fault"}),
        (["it is an_error>a_fault"], {"error>fault", "an error>a fault"}),
    ],
)
def test_what_counts_as_a_house_rule(texts, rules):
    assert rules_of(*texts) == rules


def test_a_rule_that_could_never_apply_is_reported():
    with pytest.warns(UserWarning, match="cannot be a house rule"):
        assert not rules_of("we run K8s>Kubernetes here")


def test_obeying_rules_changes_no_sentence_s_corrected_form():
    rng = random.Random(0)
    rules = HouseRules(
        HouseRule(tuple(old), tuple(new), 9, 0)
        for old, new in (("a", "xy"), ("bc", ""), ("d", "z"))
    )
    pieces = "a b c d a>x_y a>z b_c> d>z d_b>z_c >q b> d>".split()
    changed = 0
    for _ in range(500):
        before = gold(" ".join(rng.choices(pieces, k=rng.randint(1, 6))))
        after = obeying(before, rules)
        assert after.corrected() == before.corrected()
        changed += after.words != before.words
    assert changed > 200


def test_an_extended_phrase_table_has_the_counts_of_both_sets(tmp_path):
    def table(name, content):
        (tmp_path / name).write_bytes(content)
        return PhraseTable(tmp_path / name)

    # Three copies leave nothing to prune.
    first, second = GOLD[:40] * 3, GOLD[30:70] * 3
    table("first", dump_table(prune(count_phrases(first), PhraseCounts())))
    extended = table("extended", extend_table(tmp_path / "first", count_phrases(second)))
    counts = prune(count_phrases(first + second), PhraseCounts())
    whole = table("whole", dump_table(counts))
    for source in counts.sources:
        ours, theirs = extended.entry(source), whole.entry(source)
        assert ours._replace(target_seen=0) == theirs._replace(target_seen=0), source
    assert extended.entry("the") == whole.entry("the")
