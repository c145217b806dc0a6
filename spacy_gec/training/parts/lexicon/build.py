"""Builds the lexicon: word list, counts, cases, tags, clusters, inflections and word families."""

import argparse
import gzip
import json
import re
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from ....core.model_folder import ModelFolder
from ....english.data_files import fields
from ....english.words.edit_distance import single_edits, unaccented
from ....english.words.lexicon import LEXICON, Standing, endings
from ....english.words.tokens import capitalise
from . import paradigms
from .paradigms import Row
from .word_counts import WordCounts, count_words
from .word_families import families, respellings
from .word_sources import (
    MORPHOLOGY,
    TRUSTED_SIZE,
    UNLISTED_SIZE,
    Evidence,
    base_forms,
    lookups_table,
    read_scowl,
    treebank_tags,
)

LICENCE = (
    "CC BY-SA 4.0. Includes SCOWL, Copyright 2000-2011 by Kevin Atkinson, and WordNet 3.0, "
    "Copyright 2006 by Princeton University; their notices are in "
    "spacy_gec/english/data/NOTICES.txt"
)
STANDARD_LISTS = ("english", "american", "british", "british_z", "variant_1", "british_variant_1")
RARE_LISTS = ("variant_2", "british_variant_2")
# Entries beyond the trusted size need this many uses in the native text.
USES_BY_SIZE = {70: 2, 80: 5}
UNLISTED_USES, UNLISTED_SOURCES = 10, 3
# A doubtful word is taken for a slip if it is one edit from a word this many times as frequent.
SLIP_RATIO = 20
WELL_KNOWN_USES = 100
SEEN_USES = 20

_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)?")
_CLITICS = ("n't", "'s", "'m", "'re", "'ve", "'ll", "'d")


def listed_words(scowl: Path) -> dict[str, int]:
    """Return SCOWL's entries and sizes, with "cafe" beside "café" and without possessives."""
    rare = {entry: max(size, 70) for entry, size in read_scowl(scowl, *RARE_LISTS).items()}
    listed: dict[str, int] = {}
    for entry, size in (rare | read_scowl(scowl, *STANDARD_LISTS)).items():
        if not entry.endswith("'s"):
            for form in (entry, unaccented(entry)):
                listed[form] = min(size, listed.get(form, size))
    return listed


def accepted_words(listed: dict[str, int], counts: WordCounts) -> dict[str, Standing]:
    """Decide which lower-case strings are words."""
    sizes: dict[str, int] = {}
    for entry, size in listed.items():
        sizes[entry.lower()] = min(size, sizes.get(entry.lower(), size))
    trusted = {word for word, size in sizes.items() if size <= TRUSTED_SIZE}
    frequent = {word for word in trusted if counts.total[word] >= WELL_KNOWN_USES}
    near_frequent = {shape for word in frequent for shape in _deletions(word)}

    def looks_like_slip(word: str) -> bool:
        if near_frequent.isdisjoint(_deletions(word)):  # spares most words the full search
            return False
        least = SLIP_RATIO * counts.total[word]
        return any(counts.total[other] >= least for other in single_edits(word) & frequent)

    standings = dict.fromkeys(_CLITICS, Standing.WORD)
    for word in sorted(trusted | counts.total.keys()):
        uses = counts.total[word]
        if word in trusted:
            is_attested = True
        elif word in sizes:
            is_attested = uses >= USES_BY_SIZE[sizes[word]]
        else:
            is_attested = uses >= UNLISTED_USES and counts.sources[word] >= UNLISTED_SOURCES
        if not is_attested or not _WORD.fullmatch(word):
            continue
        is_safe = listed.get(word, UNLISTED_SIZE) <= TRUSTED_SIZE or (
            word in sizes and uses >= WELL_KNOWN_USES
        )
        if is_safe or not looks_like_slip(word):
            standings[word] = Standing.WORD
        elif word in trusted or counts.cased[word] * 10 < uses:
            standings[word] = Standing.NAME
    for word in fields(MORPHOLOGY["not words"]):
        standings.pop(word, None)
    return standings


def _deletions(word: str) -> list[str]:
    """Two words that are one edit apart share one of these."""
    return [word[:cut] + word[cut + 1 :] for cut in range(len(word) + 1)]


def usual_cases(
    words: list[str], listed: dict[str, int], counts: WordCounts
) -> list[tuple[str, float]]:
    """Return each word's commonest form and its share. SCOWL speaks for unseen words."""
    forms: dict[str, Counter[str]] = {word: Counter() for word in words}
    for entry, size in listed.items():
        if size <= TRUSTED_SIZE and entry.lower() in forms:
            forms[entry.lower()][entry] += 2 if entry.islower() else 1
    for form, count in counts.cased.items():
        if count and form.lower() in forms:
            forms[form.lower()][form] += count
    cases = []
    for word, uses in forms.items():
        form, count = uses.most_common(1)[0] if uses else (word, 0)
        cases.append((form, count / (uses.total() + 1)))
    return cases


def ending_tags(tags: dict[str, Counter[str]]) -> dict[str, str]:
    """Return the commonest tag of each ending among rare words, which unknown words resemble."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for word, uses in tags.items():
        tag = uses.most_common(1)[0][0]
        if uses.total() <= 10 and word.isalpha() and not tag.startswith("NNP"):
            for ending in endings(word):
                votes[ending][tag] += 1
    return {end: vote.most_common(1)[0][0] for end, vote in votes.items() if vote.total() >= 10}


def likely_tags(
    forms: list[str], evidence: Evidence, inflections: dict[str, list[Row]], guesses: dict[str, str]
) -> list[str]:
    """Take the treebanks' tag; failing that, one that the word's paradigms or ending allow."""
    slots = {
        "nouns": ("NN", "NNS"),
        "verbs": ("VB", "VBZ", "VBD", "VBN", "VBG"),
        "adjectives": ("JJ", "JJR", "JJS"),
    }
    allowed = defaultdict(list)
    for name, rows in inflections.items():
        for row in rows:
            for form, tag in zip(row, slots[name]):
                allowed[form].append(tag)
    for name, tag in (("adj", "JJ"), ("adv", "RB")):
        for word in evidence.lemmas[name]:
            allowed[word].append(tag)
    tags = []
    for form in forms:
        word = form.lower()
        uses = evidence.tags.get(word, Counter())
        # A word that the treebanks have only inside a title is still a common word.
        seen = [tag for tag, _ in uses.most_common() if form != word or not tag.startswith("NNP")]
        if seen:
            tags.append(seen[0])
        elif form != word:
            tags.append("NNP")
        elif not any(map(str.isalpha, word)):
            tags.append("CD" if any(map(str.isdigit, word)) else "SYM")
        else:
            guess = next((guesses[end] for end in endings(word) if end in guesses), "NN")
            options = allowed.get(word, [guess])
            tags.append(guess if guess in options else options[0])
    return tags


def build(counts: WordCounts, treebanks: Path, scowl: Path) -> dict[str, Any]:
    """Return the tables that `Lexicon` and `Inflector` read."""
    listed = listed_words(scowl)
    standings = accepted_words(listed, counts)
    tags = treebank_tags(treebanks)
    common_words = {
        word: listed.get(word, UNLISTED_SIZE)
        for word, standing in standings.items()
        if standing == Standing.WORD
        and (word in listed or counts.cased[word] * 2 > counts.total[word])
    }
    evidence = Evidence(counts, tags, common_words, base_forms(common_words, tags, counts))
    inflections = {
        "nouns": paradigms.noun_rows(evidence),
        "verbs": paradigms.verb_rows(evidence),
        "adjectives": paradigms.adjective_rows(evidence),
    }
    regularised = paradigms.regularised_forms(**inflections, evidence=evidence)
    # Some rare names and stray uses spell a learner's form: "Childs", "informations".
    unused_plurals = {form for row in inflections["nouns"] for form in row[2:]}
    for word in (regularised.keys() | unused_plurals) & standings.keys():
        if word not in common_words and counts.total[word] < 10 * WELL_KNOWN_USES:
            standings[word] = Standing.NAME
        elif common_words.get(word, 0) > TRUSTED_SIZE:
            del standings[word]

    seen = {word for word, uses in counts.total.items() if uses >= SEEN_USES}
    words = sorted(standings.keys() | seen)
    cases = usual_cases(words, listed, counts)
    forms = [form for form, _ in cases]
    guesses = ending_tags(tags)
    word_tags = likely_tags(forms, evidence, inflections, guesses)
    tag_names = sorted(set(word_tags))
    clusters = lookups_table("lexeme_cluster")
    return {
        "words": " ".join(words),
        "standings": [standings.get(word, Standing.SEEN) for word in words],
        "counts": [counts.total[word] for word in words],
        "clusters": [clusters.get(form) or clusters.get(form.lower(), 0) for form in forms],
        "tag_names": tag_names,
        "tags": [tag_names.index(tag) for tag in word_tags],
        "ending_tags": guesses,
        "case_shares": [
            round(100 * share) * (1 if form == form.lower() else -1) for form, share in cases
        ],
        "odd_cases": " ".join(f for f, w in zip(forms, words) if f not in (w, capitalise(w))),
        "countability": paradigms.countabilities(inflections["nouns"], evidence),
        "respellings": respellings(scowl, common_words),
        **{name: [" ".join(row) for row in rows] for name, rows in inflections.items()},
        "regularised": regularised,
        "families": families(evidence),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tokenised", type=Path, help="the folder that holds sample/ and rest/")
    parser.add_argument("treebanks", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--scowl", type=Path, default=Path("/usr/share/dict/scowl"))
    parser.add_argument("--cache", type=Path, help="a folder that keeps each file's counts")
    args = parser.parse_args()
    tables = build(count_words(args.tokenised, args.cache), args.treebanks, args.scowl)
    content = json.dumps(tables, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
    ModelFolder.create(args.model).add(
        LEXICON,
        gzip.compress(content.encode("utf-8"), mtime=0),
        data="Counts from the native text, the treebanks' tags, SCOWL and spacy-lookups-data",
        licence=LICENCE,
    )
    print(f"{tables['standings'].count(Standing.WORD):,} words")
    for name in ("nouns", "verbs", "adjectives", "regularised", "families"):
        print(f"{len(tables[name]):,} {name}")


if __name__ == "__main__":
    main()
