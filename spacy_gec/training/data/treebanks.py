"""Reads CoNLL-U treebanks."""

import lzma
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# Other subtypes are too rare to learn and tell the experts nothing.
KEPT_SUBTYPES = {"nsubj:pass", "aux:pass", "nmod:poss", "acl:relcl", "compound:prt", "det:predet"}


@dataclass(eq=False)
class Node:
    """A treebank token. It points at its head, so tokens can come and go without renumbering."""

    word: str
    lemma: str
    tag: str
    dep: str
    head: "Node | None" = None


def read_treebanks(folder: Path, split: str) -> list[list[Node]]:
    """Return the trees of every `*-{split}.conllu` file in a folder, or in a clone in it."""
    paths = sorted(path for at in ("", "*/") for path in folder.glob(f"{at}*-{split}.conllu*"))
    if not paths:
        raise FileNotFoundError(f"{folder} has no *-{split}.conllu or *-{split}.conllu.xz file.")
    return [tree for path in paths for tree in _read_trees(path)]


def _read_trees(path: Path) -> Iterator[list[Node]]:
    content = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    for block in content.decode("utf-8-sig").replace("\r\n", "\n").split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n")]
        rows = [row for row in rows if row[0].isdigit()]
        nodes = [Node(row[1], row[2].lower(), row[4], _simplify(row[7])) for row in rows]
        for node, row in zip(nodes, rows):
            node.head = nodes[int(row[6]) - 1] if row[6] != "0" else None
        if nodes:
            yield nodes


def _simplify(dep: str) -> str:
    if dep == "root":
        return "ROOT"
    return dep if dep in KEPT_SUBTYPES else dep.partition(":")[0]
