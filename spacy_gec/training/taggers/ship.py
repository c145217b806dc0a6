"""Puts a trained tagger into the model, or writes an unfinished one for training to go on from."""

import argparse
import random
from collections.abc import Sequence
from pathlib import Path

import torch
from torch import Tensor, nn

from ...core.model_folder import NON_COMMERCIAL, ModelFolder
from ...core.whole_files import write_whole
from ...learning.arrays import Arrays
from ...learning.pretrained.loading import SAMPLE
from ...tagger.bases import load_base
from ...tagger.labels import Words
from ...tagger.network import TaggerNetwork
from ...tagger.onnx_encoder import PRODUCTS, RANGES
from ...tagger.stored import StoredTagger, dump_tagger
from .recipe import Recipe, add_recipe_options
from .rows import MAX_LENGTH
from .train import furthest

_SAMPLE_SENTENCES = 200


def shipped(model: ModelFolder, stored: StoredTagger, sample: Sequence[Words]) -> bytes:
    """Return a tagger's file. Some of `sample` sets the ranges of a rounded base's int8 inputs."""
    # Names with a slash are the optimiser's moments.
    weights = {name: weight for name, weight in stored.weights.items() if "/" not in name}
    if stored.design.is_rounded:
        chosen = random.Random(0).sample(sample, min(len(sample), _SAMPLE_SENTENCES))
        weights |= _input_ranges(model, stored, chosen)
    return dump_tagger(stored._replace(weights=weights))


@torch.no_grad()
def _input_ranges(model: ModelFolder, stored: StoredTagger, sample: Sequence[Words]) -> Arrays:
    base, pieces, _ = load_base(model, stored.design.base, None, True, stored.design)
    network = TaggerNetwork(base, stored.design, pieces)
    network.take(stored.weights)
    network.merge_adapters()
    ranges: dict[nn.Module, Tensor] = {}

    def note(layer: nn.Module, inputs: tuple[Tensor]) -> None:
        seen = torch.cat([inputs[0], ranges.get(layer, torch.zeros_like(inputs[0][:1]))])
        ranges[layer] = torch.stack(seen.aminmax(dim=0))

    wanted = (*PRODUCTS, "hidden")
    layers = {name: own for name, own in network.named_modules() if name.endswith(wanted)}
    for layer in layers.values():
        layer.register_forward_pre_hook(note)
    texts = [text for text in map(pieces.encode, sample) if len(text.pieces) <= MAX_LENGTH]
    network(sorted(texts, key=lambda text: len(text.pieces)))
    return {name + RANGES: ranges[layer].flatten().numpy() for name, layer in layers.items()}


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_recipe_options(parser)
    parser.add_argument("--start", type=Path, nargs="*", default=[], help="weights to consider too")
    parser.add_argument("--unfinished", type=Path, help="write the run so far here instead")
    parser.add_argument("--licence", default=NON_COMMERCIAL)
    args = parser.parse_args(argv)
    model = ModelFolder.create(args.model)
    recipe = Recipe(args, model)
    stored = furthest(recipe, args.start)
    if stored is None or not (args.unfinished or stored.progress["finished"] == [*recipe.stages]):
        parser.error(f"{args.tagger} has not had every stage of its recipe: train it first")
    # The last stage's examples are likeliest to be at hand. One of labelled text alone has none.
    stages = reversed(recipe.stages.items())
    drawn = (recipe.examples(own, name.rpartition("-")[0]) for name, own in stages)
    samples = ([example.words for example, _ in own] for own in drawn)
    sample = (
        next(filter(None, samples), [tuple(SAMPLE.split())]) if stored.design.is_rounded else []
    )
    content = shipped(model, stored, sample)
    if args.unfinished:
        args.unfinished.parent.mkdir(parents=True, exist_ok=True)
        write_whole(args.unfinished, content)
        return
    data = f"an adapter for {recipe.settings['base']}, trained on corrected text and made errors"
    licence = recipe.settings.get("licence", args.licence)
    model.add(recipe.settings["part"], content, data=data, licence=licence)


if __name__ == "__main__":
    main()
