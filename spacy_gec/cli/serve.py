"""`spacy-gec serve`: corrections over HTTP, for programs, LanguageTool's clients and a browser."""

import argparse
import logging
import os
import re
import sys
from functools import partial
from importlib.util import find_spec

from .scoring_input import integer_from
from .settings import add_settings_options, load_pipeline, read_settings
from .terminal import complain, show

_ORIGIN = re.compile(r"\*|null|[a-z][a-z0-9+.-]*://[^\s/]+", re.IGNORECASE)
_LAST_PORT = 65_535


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    add("--port", type=_port, default=8081, help="default: 8081; 0 takes a free one")
    add(
        "--jobs",
        type=integer_from(1),
        metavar="N",
        help="worker processes, each with its own copy of the model (default: 1)",
    )
    add(
        "--queue",
        type=integer_from(0),
        default=64,
        metavar="N",
        help="requests that may wait before more are refused (default: 64)",
    )
    add(
        "--allow-origin",
        type=_origin,
        action="append",
        default=[],
        metavar="ORIGIN",
        help="let this site or browser add-on call the server; * stands for any characters",
    )
    add_settings_options(parser)


def run(args: argparse.Namespace) -> int:
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise ValueError(
            'The server needs the extra spacy-gec[serve]: in a clone, run pip install ".[serve]"'
        )
    from ..server.listener import serve
    from ..server.pool import Pool

    settings = read_settings(args)
    if settings.jobs > 1:
        # Or each worker's libraries would start a thread for every core.
        os.environ.setdefault("OMP_NUM_THREADS", "1")
    logging.basicConfig(format="spacy-gec serve: %(message)s")
    pool = Pool(partial(load_pipeline, settings), settings.jobs, args.queue)
    serve(pool, args.host, args.port, args.allow_origin, settings.dialect, _announce)
    return 0


def _announce(url: str, is_local: bool) -> None:
    if not is_local:
        complain("serve", "warning: anyone who can reach this address can use the server.")
    show(f"Ready at {url} (for LanguageTool's clients, {url}/v2). Ctrl-C stops it.")
    sys.stdout.flush()


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > _LAST_PORT:
        raise argparse.ArgumentTypeError(f"must be a number from 0 to {_LAST_PORT}")
    return int(text)


def _origin(text: str) -> str:
    if not _ORIGIN.fullmatch(origin := text.removesuffix("/")):
        raise argparse.ArgumentTypeError("must be like https://example.org, with no path")
    return origin
