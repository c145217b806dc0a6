"""Trains the tagger and parser on treebanks with errors injected by rule."""

import argparse
import random
from pathlib import Path

import srsly
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, load_config, load_model_from_config, minibatch
from thinc.api import Adam

from ...core.model_folder import ModelFolder
from ...english.syntax.analyser import ANALYSER, unparsed_doc
from ..data.treebank_errors import ErrorInjector
from ..data.treebanks import Node, read_treebanks

ERROR_RATES = (0.0, 0.1, 0.25)
LEARN_RATE = 0.002


def make_example(nlp: Language, tree: list[Node]) -> Example:
    words = [node.word for node in tree]
    positions = {node: i for i, node in enumerate(tree)}
    predicted = unparsed_doc(nlp.vocab, words)
    reference = Doc(
        nlp.vocab,
        words=[token.text for token in predicted],
        tags=[node.tag for node in tree],
        heads=[positions[node.head or node] for node in tree],
        deps=[node.dep for node in tree],
    )
    return Example(predicted, reference)


def accuracy(nlp: Language, trees: list[list[Node]]) -> str:
    scores = nlp.evaluate([make_example(nlp, tree) for tree in trees])
    return "  ".join(f"{name} {scores[name]:.3f}" for name in ("tag_acc", "dep_uas", "dep_las"))


def train(config: Path, treebanks: Path, epochs: int, checkpoint: Path) -> Language:
    fix_random_seed(0)
    rng = random.Random(0)
    trees, dev = read_treebanks(treebanks, "train"), read_treebanks(treebanks, "dev")
    injector = ErrorInjector(trees, rng)
    nlp = load_model_from_config(load_config(config), auto_fill=True)
    optimizer = Adam(LEARN_RATE, L2=0.01)
    nlp.initialize(lambda: [make_example(nlp, tree) for tree in trees], sgd=optimizer)
    done = 0
    if checkpoint.exists():
        state = srsly.read_msgpack(checkpoint)
        done = state["epochs"]
        nlp.from_bytes(state["weights"])
    for epoch in range(done, epochs):
        optimizer.learn_rate = LEARN_RATE * min(1.0, 1.5 * (1 - epoch / epochs))
        rng.shuffle(trees)
        for batch in minibatch(trees, 48):
            noisy = [injector.corrupt(tree, rng.choice(ERROR_RATES)) for tree in batch]
            nlp.update([make_example(nlp, tree) for tree in noisy], sgd=optimizer, drop=0.1)
        print(f"epoch {epoch + 1}  {accuracy(nlp, dev[::4])}", flush=True)
        srsly.write_msgpack(checkpoint, {"epochs": epoch + 1, "weights": _weights(nlp)})
    test = read_treebanks(treebanks, "test")
    print("test             ", accuracy(nlp, test))
    print("test, with errors", accuracy(nlp, [injector.corrupt(tree, 0.25) for tree in test]))
    return nlp


def _weights(nlp: Language) -> bytes:
    return nlp.to_bytes(exclude=["vocab", "tokenizer"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("config", type=Path)
    parser.add_argument("treebanks", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--checkpoint", type=Path, required=True)
    parser.add_argument("--epochs", type=int, default=10)
    args = parser.parse_args()
    args.checkpoint.parent.mkdir(parents=True, exist_ok=True)
    nlp = train(args.config, args.treebanks, args.epochs, args.checkpoint)
    ModelFolder.create(args.model).add(
        ANALYSER,
        srsly.msgpack_dumps({"config": nlp.config.to_str(), "weights": _weights(nlp)}),
        data="Universal Dependencies treebanks, with errors injected by rule",
        licence="CC BY-SA 4.0",
    )
    args.checkpoint.unlink()


if __name__ == "__main__":
    main()
