"""Makes the `.derived.m2` files of FCE and HOO. One that is there already is left as it is."""

import argparse
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from ....core.whole_files import write_whole
from ....metrics import GoldSentence, format_m2, read_m2
from .fce import read_fce
from .hoo import read_hoo

Reader = Callable[[Path], tuple[list[GoldSentence], Counter[str]]]


def convert(read: Reader, source: Path, target: Path) -> None:
    if not source.exists():
        if not target.exists():
            raise FileNotFoundError(f"There is neither {source} nor {target}. See docs/data.md.")
        print(f"{target} is kept: there is no {source} to make it from.")
        return
    sentences, dropped = read(source)
    if target.exists():
        verdict = "agrees with" if read_m2(target) == sentences else "differs from"
        print(f"{target} is kept, and {verdict} {source}. Delete it to make it again.")
        return
    write_whole(target, format_m2(sentences).encode())
    print(f"{target}: {len(sentences):,} sentences")
    for reason, count in dropped.most_common():
        print(f"  edits dropped as {reason}: {count}")


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fce", type=Path, help="the folder of fce.train.json and fce.dev.json")
    parser.add_argument("--hoo", type=Path, help="the folder of source/develop and source/test")
    args = parser.parse_args(argv)
    if not (args.fce or args.hoo):
        parser.error("give --fce, --hoo or both")
    try:
        for split in ("train", "dev") if args.fce else ():
            convert(read_fce, args.fce / f"fce.{split}.json", args.fce / f"{split}.derived.m2")
        for split in ("develop", "test") if args.hoo else ():
            convert(read_hoo, args.hoo / "source" / split, args.hoo / f"{split}.derived.m2")
    except (OSError, ValueError) as error:
        parser.exit(1, f"{error}\n")


if __name__ == "__main__":
    main()
