"""Runs Python with the given arguments, less the quotation marks that spaCy leaves on Windows."""

import runpy
import subprocess
import sys
from collections.abc import Iterable


def unquoted(words: Iterable[str]) -> list[str]:
    return [w[1:-1] if len(w) > 1 and w[0] == w[-1] in "\"'" else w for w in words]


if __name__ == "__main__":
    arguments = unquoted(sys.argv[1:])
    if arguments[:1] != ["-m"]:
        # A benchmark needs a process that has imported nothing.
        sys.exit(subprocess.call([sys.executable, *arguments]))
    sys.argv[1:] = arguments[2:]
    runpy.run_module(arguments[1], run_name="__main__", alter_sys=True)
