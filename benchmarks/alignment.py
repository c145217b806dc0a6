"""Aligns M2 files' own sources and corrections, and counts the gold edits that come back.

python benchmarks/alignment.py A.dev.m2 B.dev.m2 C.dev.m2
"""

import argparse
import time

from spacy_gec.core.model_folder import ModelFolder
from spacy_gec.english.alignment.aligner import align
from spacy_gec.metrics import read_m2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", nargs="+", help="M2 files with ERRANT's types")
    gold = [sentence for path in parser.parse_args().gold for sentence in read_m2(path)]
    started = time.process_time()
    aligned = align([(s.words, s.corrected()) for s in gold], ModelFolder.open())
    seconds = time.process_time() - started
    wanted = recovered = typed = 0
    for sentence, edits in zip(gold, aligned):
        types = {edit[:3]: edit.type for edit in edits}
        for edit in sentence.applicable():
            wanted += 1
            recovered += edit[:3] in types
            typed += types.get(edit[:3]) == edit.type
    print(f"{len(gold)} sentences with {wanted} gold edits, in {seconds:.1f} s")
    print(f"Recovered exactly: {recovered / wanted:.1%}")
    print(f"Of those, with the gold type: {typed / recovered:.1%}")


if __name__ == "__main__":
    main()
