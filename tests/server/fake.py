"""`spacy-gec` with a decoder that follows a few rules, and that some words upset.

"hold" keeps it waiting while the file `gate` exists, "fail" raises an error, and "crash" ends its
process. It notes in the file `batches` how many sentences each call had.
"""

import os
import sys
import time
from pathlib import Path

import pytest

from spacy_gec.cli import main, serve, settings

from ..support.fakes import RULES, RuleDecoder, install

MORE_RULES = {"However it": ("However , it", "PUNCT"), "i": ("I", "ORTH")}


class TouchyDecoder(RuleDecoder):
    def decode(self, sentences, n_best=1):
        words = [word for sentence in sentences for word in sentence.words]
        with open("batches", "a") as batches:
            print(os.getpid(), len(sentences), file=batches)
        while "hold" in words and Path("gate").exists():
            time.sleep(0.01)
        if "fail" in words:
            raise KeyError(" ".join(words))
        if "crash" in words:
            os._exit(1)
        return super().decode(sentences, n_best)


def load_pipeline(chosen):
    install(pytest.MonkeyPatch(), TouchyDecoder(RULES | MORE_RULES))
    return settings.load_pipeline(chosen)


if __name__ == "__main__":
    serve.load_pipeline = load_pipeline
    sys.exit(main())
