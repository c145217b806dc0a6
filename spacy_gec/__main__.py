"""Runs the command line as `python -m spacy_gec`."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
