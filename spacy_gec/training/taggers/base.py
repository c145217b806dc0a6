"""Rounds a tagger's base model and puts it into the model folder, for those that run offline."""

import argparse
from collections.abc import Sequence

from ...core.model_folder import ModelFolder
from ...learning.pretrained.loading import load_pretrained
from ...tagger.rounded_base import ENCODER_GRAPH, ROUNDED_BASE, dump_base
from .graph import encoder_graph
from .recipe import Recipe, add_recipe_options

_SHAPE = """
    vocab_size hidden_size num_hidden_layers num_attention_heads intermediate_size pad_token_id
    max_position_embeddings type_vocab_size layer_norm_eps
""".split()


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_recipe_options(parser)
    parser.add_argument("--licence", default="Apache-2.0")
    args = parser.parse_args(argv)
    model = ModelFolder.create(args.model)
    recipe = Recipe(args, model)
    _, tokenizer, base = load_pretrained(recipe.base, recipe.settings.get("revision"))
    # The masked-word head's own output layer is never run.
    unused = ("lm_head.bias", "lm_head.decoder")
    weights = {
        n: w.detach().numpy() for n, w in base.named_parameters() if not n.startswith(unused)
    }
    config = {key: getattr(base.config, key) for key in _SHAPE}
    content = dump_base(weights, config, tokenizer.backend_tokenizer.to_str())
    graph = encoder_graph(config, recipe.settings["head_width"])
    for part, own in ((ROUNDED_BASE, content), (ENCODER_GRAPH, graph)):
        model.add(part, own, data=f"{recipe.settings['base']}, rounded", licence=args.licence)


if __name__ == "__main__":
    main()
