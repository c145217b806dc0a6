"""Starts the workers, opens the port, and serves until a signal comes."""

import os
import socket
from collections.abc import Callable, Sequence

import uvicorn

from .app import create_app
from .guard import MOST_BYTES, Guard, is_loopback
from .pool import Pool

_GRACE_SECONDS = 30
"""How long requests in hand may take once the server is told to stop."""


def serve(
    pool: Pool,
    host: str,
    port: int,
    origins: Sequence[str],
    dialect: str | None,
    on_ready: Callable[[str, bool], None],
) -> None:
    """`on_ready` is told the server's URL, and whether only this machine can reach it."""
    # A port in use shows at once, but nobody can connect until the model is loaded.
    with _bind(host, port) as listener:
        address, port = listener.getsockname()[:2]
        is_local = is_loopback(address)
        config = uvicorn.Config(
            Guard(create_app(pool, dialect), host.lower() if is_local else None, origins),
            # A GET has its text in the URL, which must not be logged, and may be long.
            access_log=False,
            http="h11",
            h11_max_incomplete_event_size=MOST_BYTES,
            ws="none",
            lifespan="on",
            log_config=None,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_GRACE_SECONDS,
        )
        try:
            pool.start()
            listener.listen(config.backlog)
            on_ready(f"http://{f'[{address}]' if ':' in address else address}:{port}", is_local)
            uvicorn.Server(config).run([listener])
        finally:
            pool.stop()


def _bind(host: str, port: int) -> socket.socket:
    listener = None
    try:
        # IPv4 sorts first. asyncio turns off Nagle's delay only if the protocol is named as TCP.
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, proto=socket.IPPROTO_TCP)
        family, kind, protocol, _, address = min(found)
        listener = socket.socket(family, kind, protocol)
        if os.name == "posix":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
    except OSError as error:
        if listener:
            listener.close()
        raise ValueError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Choose another --host or --port."
        ) from error
    return listener
