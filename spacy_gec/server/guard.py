"""Keeps other sites' pages away from the server, and bounds what a client can make it read."""

import asyncio
import re
from collections.abc import Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .jobs import MOST_CHARACTERS, Refusal

MOST_BYTES = 20 * MOST_CHARACTERS
"""An emoji takes 16 bytes as JSON inside a form."""

_LINGER_SECONDS = 5
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?")
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
}


def refuse(path: str, refusal: Refusal) -> Response:
    if path.startswith("/v2/"):
        # LanguageTool's clients tell an error by its not being JSON.
        text = f"Error: {refusal.message}".encode(errors="replace")
        return PlainTextResponse(text, refusal.status, refusal.headers)
    return JSONResponse({"error": refusal.message}, refusal.status, refusal.headers)


async def read_body(request: Request) -> bytes:
    body = bytearray()
    if int(request.headers.get("content-length", 0)) <= MOST_BYTES:
        async for chunk in request.stream():
            body += chunk
            if len(body) > MOST_BYTES:
                break
        else:
            return bytes(body)
    raise Refusal(
        413,
        f"One request may have {MOST_CHARACTERS:,} characters of text, and {MOST_BYTES:,} bytes "
        "in all. Send it in parts.",
    )


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


class Guard:
    """`own_host` is the name of a server on loopback; on a network, any name may lead to it."""

    def __init__(self, app: ASGIApp, own_host: str | None, origins: Sequence[str]) -> None:
        self._own_host, self._origins = own_host, [origin.lower() for origin in origins]
        self._app = app
        # Only the allowed origins get this far.
        self._shared_app = CORSMiddleware(
            app,
            allow_origin_regex=".*",
            allow_methods=["GET", "POST"],
            allow_headers=["*"],
            expose_headers=["Retry-After"],
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        exchange = _Exchange(receive, send)
        await self._choose(scope)(scope, exchange.receive, exchange.send)

    def _choose(self, scope: Scope) -> ASGIApp:
        headers = Headers(scope=scope)
        host, origin = headers.get("host", "").lower(), headers.get("origin", "").lower()
        if not self._is_own(host):
            # A site can point its own name at 127.0.0.1, and is then of the same origin.
            message = f"This server answers to localhost, not to the host {host[:100]!r}."
        elif not origin or origin in (f"http://{host}", f"https://{host}"):
            return self._app
        elif any(origin == own or fnmatchcase(origin, own) for own in self._origins):
            return self._shared_app
        else:
            message = f"The origin {origin[:100]!r} has no access. `--allow-origin` gives it."
        return refuse(scope["path"], Refusal(403, message))

    def _is_own(self, host: str) -> bool:
        if self._own_host is None or not host:
            return True
        match = _HOST.fullmatch(host)
        name = (match[1] or match[2]) if match else ""
        return name == self._own_host or is_loopback(name)


class _Exchange:
    """Adds the safety headers, and lets a client that is refused early finish sending.

    Closing on unread bytes resets the connection, and the client would never see the reason.
    """

    def __init__(self, receive: Receive, send: Send) -> None:
        self._receive, self._send, self._is_read = receive, send, False

    async def receive(self) -> Message:
        message = await self._receive()
        self._is_read = not message.get("more_body")
        return message

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message).update(_HEADERS)
        elif not (self._is_read or message.get("more_body")):
            await self._send({**message, "more_body": True})
            with suppress(TimeoutError):
                async with asyncio.timeout(_LINGER_SECONDS):
                    while not self._is_read:
                        await self.receive()
            message = {"type": "http.response.body"}
        await self._send(message)
