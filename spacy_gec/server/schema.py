"""The JSON of `POST /correct`, and the OpenAPI document that describes it."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError
from pydantic.json_schema import models_json_schema

from .. import __version__
from ..documents.markup.formats import MARKUPS
from ..pipeline.annotations.corrections import Correction
from ..pipeline.config.settings import Settings
from .jobs import MOST_CHARACTERS, Job, Refusal, check_size

_MOST_TEXTS = 1_000
_MOST_NAMES = 10_000
_PROBLEMS_SHOWN = 5

_Names = Annotated[
    list[Annotated[str, StringConstraints(max_length=100)]], Field(max_length=_MOST_NAMES)
]


class CorrectRequest(BaseModel):
    """Give `text` or `texts`. A setting that is left out is the server's."""

    model_config = ConfigDict(
        extra="forbid",
        strict=True,
        use_attribute_docstrings=True,
        json_schema_extra={"examples": [{"text": "We saw a elephant.", "dialect": "british"}]},
    )

    # A factory's value stays out of the schema, where clients would take it for the default.
    text: str = Field(default_factory=str)
    """One document."""
    texts: list[str] = Field(default_factory=list, max_length=_MOST_TEXTS)
    """Several documents, each corrected by itself."""
    types: _Names | None = Field(default_factory=lambda: None)
    """Correct only these error types, such as DET and PREP; with null, all."""
    min_confidence: float = Field(default_factory=float, ge=0, le=1)
    """Leave out corrections less sure than this."""
    ignore_words: _Names = Field(default_factory=list)
    """Words and phrases never to change, besides the server's."""
    ignore_rules: _Names = Field(default_factory=list)
    """Rules whose corrections are left out, besides the server's."""
    dialect: Literal["american", "british"] | None = Field(default_factory=lambda: None)
    """Correct the other dialect's spellings; with null, both pass."""
    markup: Literal[MARKUPS] = Field(default_factory=str)  # type: ignore[valid-type]
    """The format of the text."""

    @staticmethod
    def parse(body: bytes) -> "CorrectRequest":
        try:
            return CorrectRequest.model_validate_json(body)
        except ValidationError as error:
            problems = error.errors(include_input=False)[:_PROBLEMS_SHOWN]
            status = 400 if problems[0]["type"] == "json_invalid" else 422
            raise Refusal(status, " ".join(map(_describe, problems))) from None

    @property
    def has_several(self) -> bool:
        return "texts" in self.model_fields_set

    def jobs(self) -> list[Job]:
        if self.has_several == ("text" in self.model_fields_set):
            raise Refusal(422, "Give either `text`, a string, or `texts`, a list of strings.")
        texts = self.texts if self.has_several else [self.text]
        check_size(sum(map(len, texts)))
        settings = self.model_dump(exclude_unset=True, exclude={"text", "texts"})
        try:
            Settings(**settings)
        except ValueError as error:
            raise Refusal(422, str(error)) from None
        return [Job(text, settings) for text in texts]


class Corrected(BaseModel):
    """The answer to `text`. Offsets count Unicode code points."""

    text: str
    corrected_text: str
    corrections: list[Correction]
    warnings: list[str] = Field(description="What was passed over or read in pieces, if anything.")


class SeveralCorrected(BaseModel):
    """The answer to `texts`, in their order."""

    results: list[Corrected]


class Error(BaseModel):
    error: str


def _describe(problem: Any) -> str:
    place = ".".join(map(str, problem["loc"]))[:80]
    if problem["type"] == "extra_forbidden":
        return f"There is no key `{place}`. The keys are {', '.join(CorrectRequest.model_fields)}."
    return f"`{place}`: {problem['msg']}." if place else f"{problem['msg']}."


def openapi() -> dict[str, Any]:
    template = "#/components/schemas/{model}"
    models = (CorrectRequest, Corrected, SeveralCorrected, Error)
    _, schemas = models_json_schema([(m, "validation") for m in models], ref_template=template)

    def content(*models: type) -> dict[str, Any]:
        refs = [{"$ref": template.format(model=model.__name__)} for model in models]
        return {
            "content": {"application/json": {"schema": {"oneOf": refs} if refs[1:] else refs[0]}}
        }

    refusals = {
        "400": "The body is not JSON.",
        "403": "The request's origin or host is not allowed.",
        "413": f"The texts have more than {MOST_CHARACTERS:,} characters together.",
        "422": "A key or a setting is wrong.",
        "500": "A text could not be corrected.",
        "503": "The queue is full. Retry-After says when to try again.",
    }
    correct = {
        "operationId": "correct",
        "summary": "Correct one text or several",
        "requestBody": {"required": True, **content(CorrectRequest)},
        "responses": {
            "200": {"description": "The corrections.", **content(Corrected, SeveralCorrected)},
            **{status: {"description": why, **content(Error)} for status, why in refusals.items()},
        },
    }
    health = {
        "operationId": "health",
        "summary": "Tell whether the server can correct",
        "responses": {
            "200": {"description": "It can."},
            "503": {"description": "A worker process ended, and another could not start."},
        },
    }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "spacy-gec",
            "version": __version__,
            "description": "Corrects English text. The paths under /v2 follow LanguageTool's API.",
        },
        "paths": {"/correct": {"post": correct}, "/health": {"get": health}},
        "components": {"schemas": schemas["$defs"]},
    }
