"""Groups words that derive from one stem, and pairs American with British spellings."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

from ....english.data_files import fields
from .paradigms import with_ending
from .word_sources import MORPHOLOGY, Evidence, read_scowl

_FAMILY_SIZE = 6
_MIN_RELATIVE_COUNT = 30
_MIN_MEMBER_COUNT = 3
_MIN_STEM = 3


def families(evidence: Evidence) -> dict[str, str]:
    """Map each word to the frequent words within two derivations of it, commonest first."""
    unrelated = {frozenset(pair) for pair in MORPHOLOGY["unrelated"]}
    links = defaultdict(set)
    for one, other in _derivations(evidence):
        is_used = min(evidence.count(one), evidence.count(other)) >= _MIN_MEMBER_COUNT
        if is_used and frozenset((one, other)) not in unrelated:
            links[one].add(other)
            links[other].add(one)
    table = {}
    for word, near in sorted(links.items()):
        reached = near.union(*(links[other] for other in near)) - {word}
        frequent = [
            other
            for other in sorted(reached)
            if evidence.count(other) >= _MIN_RELATIVE_COUNT
            and frozenset((word, other)) not in unrelated
        ]
        if frequent:
            frequent.sort(key=evidence.count, reverse=True)
            table[word] = " ".join(frequent[:_FAMILY_SIZE])
    return table


def _derivations(evidence: Evidence) -> Iterator[tuple[str, str]]:
    for family in MORPHOLOGY["families"]:
        yield from combinations(family, 2)
    # Participles that serve as adjectives: "interest" gives "interesting" and "interested".
    for verb in evidence.lemmas["verb"]:
        for form in with_ending(verb, "ing") + with_ending(verb, "ed"):
            tags = evidence.tags.get(form)
            if tags and tags["JJ"] * 2 > tags.total():
                yield verb, form
    for word_class, ending, derived_class, derived_ending in MORPHOLOGY["derivations"]:
        ending = ending.strip("-")
        for derived in evidence.lemmas[derived_class]:
            stem = derived.removesuffix(derived_ending)
            if stem == derived or len(stem) < 2:
                continue
            # So short a stem fits by chance: "save" and "savage", "live" and "liver".
            if ending == "e" and len(stem) <= _MIN_STEM:
                continue
            bases = [stem + ending]
            if not ending and stem[-1] == stem[-2]:
                bases.append(stem[:-1])
            # Before a vowel, "car" would double its r: "carer" comes from "care".
            if not ending and derived_ending[0] in "aeiouy" and _would_double(stem):
                continue
            for base in bases:
                if base in evidence.lemmas[word_class] and len(base) >= _MIN_STEM:
                    yield base, derived
                    break


def _would_double(stem: str) -> bool:
    return re.fullmatch(r"[^aeiou]*[aeiou][^aeiouwxy]", stem) is not None


def respellings(scowl: Path, words: dict[str, int]) -> dict[str, dict[str, str]]:
    """Return, for each dialect, its spelling of the words that only the other one has."""
    shared, american, british = (
        words.keys() & read_scowl(scowl, name) for name in ("english", "american", "british")
    )
    shared |= set(fields(MORPHOLOGY["both dialects"]))
    changes = [(old, new.strip("-")) for old, new in MORPHOLOGY["respellings"]]
    only_american, only_british = american - british - shared, british - american - shared
    tables: dict[str, dict[str, str]] = {"american": {}, "british": {}}
    for word in sorted(only_british):
        once = list(_changed(word, changes))
        twice = (second for first in once for second in _changed(first, changes))
        other = next((form for form in once if form in only_american), None)
        other = other or next((form for form in twice if form in only_american), None)
        if other:
            tables["british"].setdefault(other, word)
        # "tyre" is only British, but "tire" is in both.
        other = other or next((form for form in once if form in shared), None)
        if other:
            tables["american"][word] = other
    return tables


def _changed(word: str, changes: list[tuple[str, str]]) -> Iterator[str]:
    for old, new in changes:
        for match in re.finditer(old, word):
            yield word[: match.start()] + new + word[match.end() :]
