"""Starts a model folder with the bundled analyser, lexicon and spelling parts."""

import argparse
from pathlib import Path

from ..core.model_folder import ModelFolder
from ..english.syntax.analyser import ANALYSER
from ..english.words.lexicon import LEXICON
from ..english.words.rare_words import RARE_WORDS
from ..english.words.slip_model import SLIPS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    model = ModelFolder.create(parser.parse_args().model)
    for name in (ANALYSER, LEXICON, RARE_WORDS, SLIPS):
        model.copy_part(name, ModelFolder.open())


if __name__ == "__main__":
    main()
