"""The server's routes."""

import asyncio
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from .. import __version__
from .guard import read_body, refuse
from .jobs import MOST_CHARACTERS, Job, Refusal, Result
from .languagetool.answer import answer
from .languagetool.languages import list_languages
from .languagetool.request import read_check
from .pool import Pool
from .schema import Corrected, CorrectRequest, SeveralCorrected, openapi

_DATA = Path(__file__).parent / "data"
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def create_app(pool: Pool, dialect: str | None) -> Starlette:
    """`dialect` is the workers' own, which the page starts with."""

    async def correct(request: Request) -> Response:
        asked = CorrectRequest.parse(await read_body(request))
        jobs = asked.jobs()
        results = list(map(_corrected, jobs, await _while_connected(request, pool, jobs)))
        reply = SeveralCorrected(results=results) if asked.has_several else results[0]
        return Response(reply.model_dump_json(), media_type="application/json")

    async def check(request: Request) -> Response:
        kind = request.headers.get("content-type", "")
        asked = read_check(request.scope["query_string"], await read_body(request), kind)
        (result,) = await _while_connected(request, pool, [asked.job])
        return JSONResponse(answer(asked, result))

    async def health(request: Request) -> Response:
        status, code = ("ok", 200) if pool.is_healthy else ("failing", 503)
        state = {"status": status, "version": __version__, "requests": pool.requests}
        return JSONResponse(state, code)

    page = (_DATA / "page.html").read_text("utf-8").replace("$dialect", dialect or "")
    routes = [
        Route("/correct", correct, methods=["POST"]),
        Route("/v2/check", check, methods=["GET", "POST"]),
        Route("/health", health),
        _fixed("/v2/languages", JSONResponse(list_languages())),
        _fixed("/v2/maxtextlength", PlainTextResponse(str(MOST_CHARACTERS))),
        _fixed("/openapi.json", JSONResponse(openapi())),
        _fixed("/", Response(page, media_type="text/html")),
        *(
            _fixed(f"/{path.name}", Response(path.read_bytes(), media_type=media_type))
            for suffix, media_type in _MEDIA_TYPES.items()
            for path in _DATA.glob(f"*{suffix}")
        ),
    ]
    return Starlette(
        routes=routes,
        exception_handlers=dict.fromkeys((Refusal, HTTPException, ClientDisconnect), _refuse),
        lifespan=lambda app: pool.running(),
    )


def _fixed(path: str, response: Response) -> Route:
    async def send(request: Request) -> Response:
        # A new one, since middleware adds to its headers.
        return Response(response.body, media_type=response.media_type)

    return Route(path, send)


def _corrected(job: Job, result: Result) -> Corrected:
    return Corrected(
        text=job.text,
        corrected_text=result.corrected_text,
        corrections=result.corrections,
        warnings=result.warnings,
    )


async def _while_connected(request: Request, pool: Pool, jobs: Sequence[Job]) -> list[Result]:
    """An editor hangs up when its text changes, and then nobody wants the old one corrected."""
    work = asyncio.create_task(pool.correct(jobs))
    hang_up = asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([work, hang_up], return_when=asyncio.FIRST_COMPLETED)
        if not work.done():
            raise ClientDisconnect
        return work.result()
    finally:
        work.cancel()
        hang_up.cancel()


async def _refuse(request: Request, error: Any) -> Response:
    if isinstance(error, HTTPException):
        error = Refusal(error.status_code, f"{error.detail}.", error.headers)
    elif isinstance(error, ClientDisconnect):
        error = Refusal(400, "The request broke off.")
    return refuse(request.scope["path"], error)
