"""Imports point one way, down the list in docs/architecture.md."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import spacy_gec

PACKAGE = Path(spacy_gec.__file__).parent
LAYERS = [
    ["cli"],
    ["server", "word", "spark"],
    ["training"],
    ["pipeline"],
    ["legacy"],
    ["documents"],
    ["decoders"],
    ["proposers", "experts"],
    ["tagger"],
    ["learning", "catalogue"],
    ["english"],
    ["metrics"],
    ["core"],
]
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names}


def imported_layers(path):
    package = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            if module.startswith("spacy_gec."):
                yield module.split(".")[1]


def test_no_module_imports_from_above_or_beside_it():
    found = set()
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        # The former names of steps are imported as modules of `training`.
        own = "training" if path.parent.name == "former_names" else own
        if not own.startswith("__"):
            found |= {(own, other) for other in imported_layers(path) if other != own}
    assert ("decoders", "core") in found
    assert not {(own, other) for own, other in found if DEPTH[other] <= DEPTH[own]}
