"""What passes between the server and its workers, and how a request is turned down."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..pipeline.annotations.corrections import Correction

MOST_CHARACTERS = 100_000
"""In one request."""


class Refusal(Exception):
    """An HTTP status and a message for the client. It may quote the request, so is never logged."""

    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status, self.message, self.headers = status, message, headers


def check_size(characters: int) -> None:
    if characters > MOST_CHARACTERS:
        raise Refusal(
            413,
            f"The text has {characters:,} characters, and one request may have "
            f"{MOST_CHARACTERS:,}. Send it in parts.",
        )


class Job(NamedTuple):
    text: str
    settings: Mapping[str, Any]
    """Those of the request, which go on top of the server's."""
    with_sentences: bool = False


@dataclass
class Result:
    corrected_text: str
    corrections: list[Correction]
    sentences: list[tuple[int, int]] = field(default_factory=list)
    """Their ranges of characters, if the job asked for them."""
    warnings: list[str] = field(default_factory=list)


class Failure(NamedTuple):
    """Why a job has no result, with nothing of its text."""

    cause: str
    stack: str = ""
