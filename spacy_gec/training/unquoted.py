"""Runs Python with the given arguments, less the quotation marks that spaCy leaves on Windows."""

import subprocess
import sys
from collections.abc import Iterable


def unquoted(words: Iterable[str]) -> list[str]:
    return [w[1:-1] if len(w) > 1 and w[0] == w[-1] in "\"'" else w for w in words]


if __name__ == "__main__":
    sys.exit(subprocess.call([sys.executable, *unquoted(sys.argv[1:])]))
