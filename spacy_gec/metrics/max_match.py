"""MaxMatch (Dahlmeier and Ng 2012, section 2.2): the edits that agree best with an annotator.

The paper adds an edge for every chain of steps, which makes the lattice quadratic. Here only the
edges that equal a gold edit are made; the search carries the other chains along as it goes.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import islice

from .lattice import Lattice
from .m2_files import GoldEdit, Words

Change = tuple[int, int, Words]
"""Start, end and replacement."""
Edge = tuple[int, int]
Rewards = dict[Edge, int]
"""The cost of each edge that equals a gold edit."""
Arrival = tuple[int, int, int, int]
"""Cost, sweep, the vertex before, and the origin of the last edge."""
Chains = dict[tuple[int, bool], tuple[int, int, int]]
"""The best unfinished edit (cost, sweep, origin) by words kept and whether any changed."""

# Costs rank paths by most gold edits, then fewest steps, then fewest edits.
_MATCH = -(10**12)
_STEP = 1000
_EDIT = 1


def max_match(
    source: Words,
    hypothesis: Words,
    edit_sets: Sequence[Sequence[GoldEdit]],
    max_unchanged_words: int,
) -> list[list[Change]]:
    """Return, for each annotator's edits, the best way to turn the source into the hypothesis."""
    if max_unchanged_words < 0:
        raise ValueError(f"max_unchanged_words must be 0 or more, not {max_unchanged_words}.")
    if source == hypothesis:
        return [[] for _ in edit_sets]
    lattice = Lattice(source, hypothesis, max_unchanged_words)
    rewards = [_rewards(lattice, edits) for edits in edit_sets]
    paths: list[list[Change]] = []
    for i, rewarded in enumerate(rewards):
        first = rewards.index(rewarded)
        paths.append(paths[first] if first < i else _shortest_path(lattice, rewarded))
    return paths


def _rewards(lattice: Lattice, edits: Sequence[GoldEdit]) -> Rewards:
    rewards: Rewards = {}
    insertions: dict[int, list[GoldEdit]] = {}
    for edit in edits:
        if edit.start < lattice.offset or edit.end > lattice.offset + len(lattice.source):
            continue
        if edit.start == edit.end:
            insertions.setdefault(edit.start - lattice.offset, []).append(edit)
        else:
            rewards.update(dict.fromkeys(_edges_equal_to(lattice, edit), _MATCH))
    for row, group in insertions.items():
        rewards.update(_pair_insertions(lattice, row, group))
    return rewards


def _edges_equal_to(lattice: Lattice, edit: GoldEdit) -> Iterator[Edge]:
    first = (edit.start - lattice.offset) * lattice.width
    last = (edit.end - lattice.offset) * lattice.width
    for words in edit.corrections:
        for column in range(lattice.width - len(words)):
            origin, end = first + column, column + len(words)
            if (
                origin in lattice.steps_into
                and lattice.hypothesis[column:end] == words
                and lattice.has_edge(origin, last + end)
            ):
                yield origin, last + end


def _pair_insertions(lattice: Lattice, row: int, edits: list[GoldEdit]) -> Rewards:
    """Give each gold insertion at one position to at most one edge, as the reference scorer does.

    It lists the row's inserting edges in order and tries the two ends of the list by turns. After
    a match it stays at that end and skips to the adjoining edge. The list is quadratic in a run
    of insertions, so we work out the places of the matching edges and leap between them.
    """
    equal = [set(_edges_equal_to(lattice, edit)) for edit in edits]
    if not any(equal):
        return {}
    listings, first_place, length_of_list = _insertion_places(lattice, row)
    edge_at: dict[int, Edge] = {}
    for origin, target in set().union(*equal):
        single, length = listings[origin], target - origin
        for place in range(single) if length == 1 else [single + length - 2]:
            edge_at[first_place[origin] + place] = origin, target
    rewards: Rewards = {}
    left, right, left_turn = 0, length_of_list - 1, True
    while True:
        places = sorted(p for p, edge in edge_at.items() if any(edge in each for each in equal))
        places = places[bisect_left(places, left) : bisect_right(places, right)]
        if not places:
            return rewards
        from_left, from_right = places[0] - left, right - places[-1]
        at_left = from_left < from_right + left_turn
        if at_left:
            left, right = places[0], right - from_left - (not left_turn)
        else:
            left, right = left + from_right + left_turn, places[-1]
        origin, target = edge = edge_at[left if at_left else right]
        # The second listing of a single step is skipped, and so pays for an edit.
        rewards[edge] = _MATCH + _EDIT * (target - origin == 1 and listings[origin] == 2)
        takers = [i for i, each in enumerate(equal) if edge in each]
        if (target if at_left else origin - 1) not in listings:
            return rewards
        if at_left:
            equal, left = equal[takers[0] + 1 :], first_place[target]
        else:
            equal, right = equal[: takers[-1]], first_place[origin - 1] + listings[origin - 1] - 1
        left_turn = at_left


def _insertion_places(lattice: Lattice, row: int) -> tuple[dict[int, int], dict[int, int], int]:
    """Return how often each vertex's insertion is listed, where its edges begin, and the total."""
    listings = {
        vertex - 1: step.listings
        for vertex in range(row * lattice.width + 1, (row + 1) * lattice.width)
        for step in lattice.steps_into.get(vertex, ())
        if step.back == 1
    }
    run: dict[int, int] = {}
    for origin in reversed(listings):
        run[origin] = run.get(origin + 1, 0) + 1
    first_place, count = {}, 0
    for origin, single in listings.items():
        first_place[origin] = count
        count += single + run[origin] - 1
    return listings, first_place, count


def _shortest_path(lattice: Lattice, rewards: Rewards) -> list[Change]:
    best = _search(lattice, rewards)
    changes = []
    vertex = next(reversed(best))
    while vertex:
        origin = best[vertex][3]
        start, first = divmod(origin, lattice.width)
        end, last = divmod(vertex, lattice.width)
        words = lattice.hypothesis[first:last]
        if words != lattice.source[start:end]:
            changes.append((start + lattice.offset, end + lattice.offset, words))
        vertex = origin
    return changes[::-1]


def _search(lattice: Lattice, rewards: Rewards) -> dict[int, Arrival]:
    """Find the best arrival at each vertex, visiting them once and in order.

    Ties go as in the reference's Bellman-Ford search, which sweeps over the single steps and then
    the joined edits, again and again: an arrival records the sweep (even for single steps) that
    would first have found it.

    Every path crosses every column, so costs leave out one step for each column. Then nothing
    changes along a run of insertions, and its vertices can share one result.
    """
    limit, width = lattice.max_unchanged_words, lattice.width
    rewards_into: dict[int, dict[int, int]] = {}
    for (origin, target), cost in rewards.items():
        columns = target % width - origin % width
        rewards_into.setdefault(target, {})[origin] = cost - _STEP * columns
    best: dict[int, Arrival] = {0: (0, 0, 0, 0)}
    chains: dict[int, Chains] = {0: {}}
    settled_run = None
    for vertex, steps in islice(lattice.steps_into.items(), 1, None):
        if steps is settled_run and vertex not in rewards_into:
            best[vertex], chains[vertex] = best[vertex - 1], chains[vertex - 1]
            continue
        arrivals = []
        growing = chains[vertex] = {}
        for back, unchanged, listings in steps:
            previous = vertex - back
            length = _STEP if back == width else 0
            cost, sweep, _, _ = best[previous]
            single = length if unchanged else length + listings * _EDIT
            arrivals.append((cost + single, sweep + sweep % 2, previous, previous))
            state, chain = (int(unchanged), not unchanged), (cost + length, sweep | 1, previous)
            if state not in growing or chain < growing[state]:
                growing[state] = chain
            for (kept, changed), (cost, sweep, origin) in chains[previous].items():
                if kept + unchanged <= limit:
                    state = (kept + unchanged, changed or not unchanged)
                    chain = (cost + length, sweep, origin)
                    if state not in growing or chain < growing[state]:
                        growing[state] = chain
                    if state[1]:
                        arrivals.append((cost + length + _EDIT, sweep, previous, origin))
        if vertex in rewards_into:
            for origin, reward in rewards_into[vertex].items():
                arrivals.append(_rewarded_arrival(lattice, (origin, vertex), reward, best[origin]))
        best[vertex] = arrival = min(arrivals)
        in_run = steps[0].back == 1 and vertex not in rewards_into
        settled = in_run and arrival[3] == best[vertex - 1][3] and growing == chains[vertex - 1]
        settled_run = steps if settled else None
    return best


def _rewarded_arrival(lattice: Lattice, edge: Edge, reward: int, start: Arrival) -> Arrival:
    origin, target = edge
    cost, sweep, _, _ = start
    before = [target - step.back for step in lattice.steps_into[target]]
    if origin in before:
        return cost + reward, sweep + sweep % 2, origin, origin
    through = (vertex for vertex in before[:-1] if lattice.has_edge(origin, vertex))
    return cost + reward, sweep | 1, next(through, before[-1]), origin
