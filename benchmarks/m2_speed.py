"""Times the M2 scorer on system outputs, on its worst cases, and on the calls that tuning makes.

python benchmarks/m2_speed.py GOLD OUTPUT [OUTPUT ...]
"""

import argparse
import random
import statistics
import time
from collections.abc import Sequence
from pathlib import Path

from spacy_gec.core.text_files import read_text, split_lines
from spacy_gec.metrics import GoldSentence, m2_score, read_m2

REPEATS = 40
CLAUSE_WORDS = 10
LOOPED_SENTENCE_WORDS = (25, 50)
RUNS = 3


def seconds(hypotheses: Sequence[str], gold: Sequence[GoldSentence]) -> float:
    """Return the least processor time of a few runs."""
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        m2_score(hypotheses, gold)
        times.append(time.process_time() - start)
    return min(times)


def with_edits(sentence: GoldSentence, count: int, generator: random.Random) -> str:
    words = list(sentence.words)
    for _ in range(count):
        start = generator.randint(0, len(words))
        removed, added = generator.choice([(0, ["the"]), (1, []), (1, ["of"])])
        words[start : start + removed] = added
    return " ".join(words)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("outputs", type=Path, nargs="+")
    args = parser.parse_args()
    gold = read_m2(args.gold)
    outputs = {path: split_lines(read_text(path)) for path in args.outputs}
    times = {path: seconds(lines, gold) for path, lines in outputs.items()}
    ordinary = statistics.median_high(times.values())

    def report(name: str, taken: float) -> None:
        print(f"{name:<52}{taken:7.3f} s {taken / ordinary:5.1f} x median")

    for path, taken in times.items():
        report(path.name, taken)
    median_output = next(outputs[path] for path, taken in times.items() if taken == ordinary)
    by_length = sorted(range(len(gold)), key=lambda i: len(gold[i].words))
    for name, index in ("median", by_length[len(gold) // 2]), ("longest", by_length[-1]):
        words = gold[index].words
        hypotheses = list(median_output)
        hypotheses[index] = " ".join(words[:CLAUSE_WORDS] * REPEATS + words[CLAUSE_WORDS:])
        report(f"a clause {REPEATS} times in the {name} sentence", seconds(hypotheses, gold))
    for length in LOOPED_SENTENCE_WORDS:
        index = min(by_length, key=lambda i: abs(len(gold[i].words) - length))
        hypotheses = list(median_output)
        hypotheses[index] = " ".join(gold[index].corrected() * REPEATS)
        name = f"a sentence of {len(gold[index].words)} words, corrected, {REPEATS} times"
        report(name, seconds(hypotheses, gold))
    generator = random.Random(0)
    for count in range(4):
        taken = seconds([with_edits(sentence, count, generator) for sentence in gold], gold)
        print(f"{count} random edits: {taken / len(gold) * 1e6:.0f} microseconds a sentence")


if __name__ == "__main__":
    main()
