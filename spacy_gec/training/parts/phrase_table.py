"""Extracts the phrase table from annotated sentences, and a copy without each fold.

The annotation gives the word alignment: a word outside every edit is aligned to itself.
"""

import argparse
import json
import lzma
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...english.phrase_table import (
    MAX_LENGTH,
    NULL,
    PHRASE_TABLE,
    Change,
    PhraseTable,
    Words,
    padded,
    word_links,
)
from ...metrics import GoldSentence
from ..data.learner_data import FOLDS, read_gold, split_fold

PairKey = tuple[str, tuple[Change, ...]]

# Numbers reach the table as classes, and where hyphens go depends on the user's tokenizer.
_UNLEARNABLE = re.compile(r"[\d_/-]")
_MIN_SOURCE_COUNT = 3
_encode = json.JSONEncoder(separators=(",", ":"), sort_keys=True).encode


@dataclass
class PhraseCounts:
    sources: Counter[str] = field(default_factory=Counter)
    kept: Counter[str] = field(default_factory=Counter)
    targets: Counter[str] = field(default_factory=Counter)
    pairs: Counter[PairKey] = field(default_factory=Counter)
    links: Counter[str] = field(default_factory=Counter)


def count_phrases(sentences: Iterable[GoldSentence]) -> PhraseCounts:
    counts = PhraseCounts()
    for gold in sentences:
        source = padded(gold.words)
        changes = list(_changes(gold, source))
        phrases = _phrases(source)
        counts.sources.update(phrases)
        counts.targets.update(_phrases(_target(source, changes)) if changes else phrases)
        counts.sources[NULL] += len(source) - 1
        counts.targets[NULL] += len(source) - 1
        counts.kept[NULL] += len(source) - 1 - len({c[0] for c in changes if c[0] == c[1]})
        position = 0
        for start, end, words in changes:
            counts.kept.update(_phrases(source[position:start]))
            counts.links.update(f"{a} {b}" for a, b in word_links(source[start:end], words))
            position = end
        counts.kept.update(_phrases(source[position:]) if changes else phrases)
        counts.pairs.update(_pairs(source, changes))
    return counts


def _changes(gold: GoldSentence, source: Words) -> Iterator[Change]:
    """Yield the gold edits in the table's spelling, without the words that they leave alone."""
    for edit in gold.applicable():
        start, end, words = edit.start + 1, edit.end + 1, padded(edit.corrections[0])[1:-1]
        while words and start < end and words[-1] == source[end - 1]:
            end, words = end - 1, words[:-1]
        while words and start < end and words[0] == source[start]:
            start, words = start + 1, words[1:]
        if words or start < end:
            yield start, end, words


def _phrases(words: Words) -> list[str]:
    phrases = list(words)
    longest: Sequence[str] = words
    for length in range(1, MAX_LENGTH):
        longest = [f"{phrase} {word}" for phrase, word in zip(longest, words[length:])]
        phrases += longest
    return phrases


def _target(source: Sequence[str], changes: Sequence[Change]) -> Words:
    words = list(source)
    for start, end, new in reversed(changes):
        words[start:end] = new
    return tuple(words)


def _pairs(source: Words, changes: Sequence[Change]) -> Iterator[PairKey]:
    """Yield the pairs that hold a change and are consistent with the alignment."""
    for first, (start, _, _) in enumerate(changes):
        floor = changes[first - 1][1] if first else 0
        growth = 0
        for last in range(first, len(changes)):
            low, end, words = changes[last]
            growth += len(words) - (end - low)
            room = MAX_LENGTH - (end - start) - max(growth, 0)
            # Two insertions in one gap have no order as edits.
            same_gap = last > first and changes[last - 1][:2] == (low, end)
            if same_gap or _UNLEARNABLE.search("".join(source[low:end] + words)):
                break
            ceiling = changes[last + 1][0] if last + 1 < len(changes) else len(source)
            for left in range(max(floor, start - room), start + 1):
                inside = tuple((a - left, b - left, new) for a, b, new in changes[first : last + 1])
                for right in range(end, min(ceiling, end + room - (start - left)) + 1):
                    yield " ".join(source[left:right]), inside


def _worth_keeping(key: PairKey, count: int, source_count: int, plain_count: int) -> bool:
    """A pair seen once stays if it is one word's, or puts a recurring change in a short context.

    `plain_count` is how often the first change was made in any context.
    """
    source, changes = key
    if count != 1:
        return count > 1
    if len(changes) > 1 or not source:
        return False
    start, end, words = changes[0]
    context = source.count(" ") + 1 - (end - start)
    if not context:
        return end - start + len(words) <= 3
    return plain_count > 2 and (context == 1 or (context == 2 and source_count > 1))


def prune(counts: PhraseCounts, held_out: PhraseCounts) -> PhraseCounts:
    """Return what the table stores of `counts` less `held_out`."""

    def less(total: Counter[str], part: Counter[str], keys: Iterable[str]) -> Counter[str]:
        return Counter({key: total.get(key, 0) - part.get(key, 0) for key in keys})

    pairs: Counter[PairKey] = Counter()
    for key, count in counts.pairs.items():
        count -= held_out.pairs.get(key, 0)
        plain_count = source_count = 0
        if count == 1:
            start, end, words = key[1][0]
            plain = " ".join(key[0].split()[start:end]), ((0, end - start, words),)
            plain_count = counts.pairs.get(plain, 0) - held_out.pairs.get(plain, 0)
            source_count = counts.sources[key[0]] - held_out.sources.get(key[0], 0)
        if _worth_keeping(key, count, source_count, plain_count):
            pairs[key] = count
    sources = {NULL} | {
        source
        for source, count in counts.sources.items()
        if count >= _MIN_SOURCE_COUNT
        and count - held_out.sources.get(source, 0) >= _MIN_SOURCE_COUNT
    }
    for source, _ in pairs:
        while source not in sources:
            sources.add(source)
            source = source.rpartition(" ")[0]
    targets = sources | {_target_text(key) for key in pairs}
    links = less(counts.links, held_out.links, counts.links)
    return PhraseCounts(
        less(counts.sources, held_out.sources, sources),
        less(counts.kept, held_out.kept, sources),
        less(counts.targets, held_out.targets, targets),
        pairs,
        Counter({link: count for link, count in links.items() if count > 1}),
    )


def _target_text(key: PairKey) -> str:
    return " ".join(_target(key[0].split(), key[1]))


def dump_table(counts: PhraseCounts, effort: int = 6) -> bytes:
    """Return the file that `PhraseTable` reads. `effort` is the xz preset."""
    return _pack(counts.links, _entries(counts), effort)


def extend_table(path: Path, more: PhraseCounts, effort: int = 6) -> bytes:
    """Return a table with more counts. What it lacks must earn a place by these alone."""
    table, new = PhraseTable(path), prune(more, PhraseCounts())
    links, sources, packed = lzma.decompress(path.read_bytes()).decode().split("\n")
    entries = dict(zip(sources.split("\t"), packed.split("\t")))
    total = PhraseCounts(targets=more.targets.copy(), links=Counter(json.loads(links)))
    total.links.update({k: n for k, n in more.links.items() if k in total.links or k in new.links})
    targets_before: dict[str, int] = {}
    for source in (entries.keys() & {*more.sources, *more.targets}) | new.sources.keys():
        total.sources[source], total.kept[source] = more.sources[source], more.kept[source]
        if source in entries:
            entry = table.entry(source)
            total.sources[source] += entry.seen
            total.kept[source] += entry.kept
            targets_before[source] = entry.target_seen
            for pair in table.pairs(source):
                total.pairs[source, pair.changes] = pair.seen
                targets_before.setdefault(_target_text((source, pair.changes)), pair.target_seen)
    total.targets.update(targets_before)
    total.pairs.update({k: n for k, n in more.pairs.items() if k in total.pairs or k in new.pairs})
    return _pack(total.links, entries | _entries(total), effort)


def _entries(counts: PhraseCounts) -> dict[str, str]:
    rows: dict[str, list[list[int | str]]] = defaultdict(list)
    for key, count in sorted(counts.pairs.items(), key=lambda item: (-item[1], item[0])):
        row: list[int | str] = [count, counts.targets[_target_text(key)]]
        for start, end, words in key[1]:
            row += (start, end, " ".join(words))
        rows[key[0]].append(row)
    entries = {}
    for source in counts.sources:
        seen, kept = counts.sources[source], counts.kept[source]
        # Differences are mostly zero, and so pack better than the counts would.
        head = f"{seen},{seen - kept},{counts.targets[source] - kept}"
        entries[source] = f"{head},{_encode(rows[source])[1:-1]}" if source in rows else head
    return entries


def _pack(links: Counter[str], entries: dict[str, str], effort: int) -> bytes:
    sources = sorted(entries)
    lines = _encode(links), "\t".join(sources), "\t".join([entries[source] for source in sources])
    return lzma.compress("\n".join(lines).encode(), preset=effort)


def add_tables(
    model: ModelFolder, folds: Path | None, data: Sequence[GoldSentence], licence: str
) -> None:
    about = {"data": "annotated training sets", "licence": licence}
    # Whatever the whole table drops, a table of less data drops too.
    counts = prune(count_phrases(data), PhraseCounts())
    model.add(PHRASE_TABLE, dump_table(counts), **about)
    print(f"{len(counts.sources)} source phrases, {len(counts.pairs)} changing pairs", flush=True)
    if folds is not None:
        for fold in range(FOLDS):
            table = dump_table(prune(counts, count_phrases(split_fold(data, fold)[1])), effort=0)
            ModelFolder.create(folds / str(fold)).add(PHRASE_TABLE, table, **about)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("folds", type=Path, nargs="?")
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    args = parser.parse_args()
    add_tables(ModelFolder.create(args.model), args.folds, read_gold(args.train), args.licence)


if __name__ == "__main__":
    main()
