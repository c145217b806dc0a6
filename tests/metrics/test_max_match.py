"""The scorer against a slow, literal reading of the algorithm."""

import random
from collections import Counter

import pytest

from spacy_gec.metrics import Counts, GoldEdit, GoldSentence, sentence_counts, system_edits

MATCH = -(10**9)


def cheapest_steps(source, hypothesis, substitution):
    cost, into = {(0, 0): 0}, {(0, 0): []}
    for i in range(len(source) + 1):
        for j in range(len(hypothesis) + 1):
            moves = {(i - 1, j): 1, (i, j - 1): 1}
            if i and j:
                moves[i - 1, j - 1] = substitution * (source[i - 1] != hypothesis[j - 1])
            if totals := {cell: cost[cell] + c for cell, c in moves.items() if cell in cost}:
                cost[i, j] = min(totals.values())
                into[i, j] = [cell for cell in totals if totals[cell] == cost[i, j]]
    steps, wanted = [], {max(cost)}
    for cell in sorted(cost, reverse=True):
        if cell in wanted:
            wanted.update(into[cell])
            steps += [(before, cell) for before in into[cell]]
    return steps


def slow_counts(source, hypothesis, gold, limit):
    """Make every joined edge, price each, and run Bellman-Ford."""
    steps = sorted(cheapest_steps(source, hypothesis, 1) + cheapest_steps(source, hypothesis, 2))

    def changes(edge):
        (i, j), (k, m) = edge
        return source[i:k] != hypothesis[j:m]

    def equals(edge, edit):
        (i, j), (k, m) = edge
        return (i, k) == (edit.start, edit.end) and hypothesis[j:m] in edit.corrections

    chains = {step: (1, int(not changes(step))) for step in steps}
    for middle, after in dict.fromkeys(steps):
        for (before, end), (length, kept) in list(chains.items()):
            kept += chains[middle, after][1]
            shorter = length + 1 < chains.get((before, after), (99,))[0]
            if end == middle and shorter and kept <= limit:
                chains[before, after] = (length + 1, kept)
    edges = steps + [edge for edge, (length, kept) in chains.items() if length > max(kept, 1)]
    cost = {edge: 1000 * chains[edge][0] + n * changes(edge) for edge, n in Counter(edges).items()}
    for edge in edges:
        if edge[0][0] < edge[1][0] and any(equals(edge, edit) for edit in gold):
            cost[edge] = MATCH
    for row in range(len(source) + 1):
        waiting = sorted(edge for edge in edges if edge[0][0] == edge[1][0] == row)
        unpaired, left = list(gold), True
        while waiting:
            edge = waiting.pop(0 if left else -1)
            takers = [i for i, edit in enumerate(unpaired) if equals(edge, edit)]
            if not takers:
                left = not left
                continue
            cost[edge] = MATCH + edges.count(edge) - 1
            unpaired = unpaired[takers[0] + 1 :] if left else unpaired[: takers[-1]]
            while waiting and (waiting[0][0] != edge[1] if left else waiting[-1][1] != edge[0]):
                waiting.pop(0 if left else -1)
    best, last_edge, settled = {(0, 0): 0}, {}, False
    while not settled:
        settled = True
        for edge in edges:
            if edge[0] in best and best[edge[0]] + cost[edge] < best.get(edge[1], 10**9):
                best[edge[1]], last_edge[edge[1]], settled = best[edge[0]] + cost[edge], edge, False
    path, cell = [], (len(source), len(hypothesis))
    while cell != (0, 0):
        path.insert(0, last_edge[cell])
        cell = last_edge[cell][0]
    proposed, correct, rest = [edge for edge in path if changes(edge)], 0, gold
    for edge in proposed:
        if takers := [i for i, edit in enumerate(rest) if equals(edge, edit)]:
            correct, rest = correct + 1, rest[takers[0] + 1 :]
    return Counts(correct, len(proposed), len(gold))


def random_case(generator):
    vocabulary = "abcdefghij"[: generator.choice([2, 4, 10])]

    def words(most):
        return tuple(generator.choices(vocabulary, k=generator.randint(0, most)))

    source, hypothesis, gold, position = words(12), (), [], 0
    for start in sorted(generator.choices(range(len(source) + 1), k=generator.randint(1, 3))):
        start = max(start, position)
        end = min(len(source), start + generator.choice([0, 0, 1, 1, 2, 3]))
        new = words(generator.choice([2, 2, 6]))
        if new != source[start:end] and generator.random() < 0.7:
            gold.append(GoldEdit(start, end, (new,), "X"))
        hypothesis += source[position:start] + (new if generator.random() < 0.8 else words(2))
        position = end
    return source, hypothesis + source[position:], tuple(gold)


@pytest.mark.parametrize("limit", [0, 1, 2, 3])
def test_counts_equal_the_literal_algorithm(limit):
    generator = random.Random(limit)
    for _ in range(250):
        source, hypothesis, gold = case = random_case(generator)
        sentence = GoldSentence(source, {0: gold})
        counts = sentence_counts(hypothesis, sentence, max_unchanged_words=limit)
        assert counts == [slow_counts(*case, limit)], case


def test_the_edits_found_rebuild_the_hypothesis():
    generator = random.Random(5)
    for _ in range(500):
        source, hypothesis, gold = random_case(generator)
        words = list(source)
        for edit in reversed(system_edits(hypothesis, GoldSentence(source, {0: gold}))[0]):
            words[edit.start : edit.end] = edit.words
        assert tuple(words) == hypothesis


def test_a_gold_edit_is_found_beside_a_clause_repeated_forty_times():
    gold = GoldSentence(
        ("as", "we", "all", "know", ",", "he", "go", "home"),
        {0: (GoldEdit(6, 7, (("goes",),), "SVA"),)},
    )
    assert sentence_counts("as we all know , " * 40 + "he goes home", gold) == [Counts(1, 2, 1)]


def test_insertions_at_one_position_are_paired_from_the_right_as_well():
    gold = (GoldEdit(1, 1, (("b", "d"),), "X"), GoldEdit(1, 1, (("d",),), "X"))
    assert sentence_counts("a b d c b d", GoldSentence(("a",), {0: gold})) == [Counts(2, 3, 2)]
