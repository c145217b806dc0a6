"""Corrects a text column of a Spark DataFrame. Needs the extra `spark`."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from .pipeline.config.settings import Settings

try:
    import pandas
    from pyspark.sql import DataFrame, functions
    from pyspark.sql.types import StringType
except ImportError as error:
    raise ImportError(
        f"spacy_gec.spark needs {error.name}. Install spacy-gec with its extra `spark`."
    ) from error

if TYPE_CHECKING:
    from spacy.language import Language

__all__ = ["correct"]

_CORRECTION = (
    "struct<start_char:int,end_char:int,start:int,end:int,original:string,replacement:string,"
    "type:string,confidence:double,message:string,rule:string>"
)
_COLUMNS = {"corrected_text": "string", "corrections": f"array<{_CORRECTION}>", "error": "string"}
_RESULT = "_spacy_gec_result"
_ROWS_A_BATCH = 256

_Row = tuple[str | None, list[dict[str, Any]] | None, str | None]


def correct(
    frame: DataFrame,
    column: str = "text",
    *,
    factory: str = "gec_beam",
    config: Mapping[str, Any] | None = None,
    prefix: str = "",
) -> DataFrame:
    """Return the frame with the columns `corrected_text`, `corrections` and `error` added.

    `factory` and `config` are as for `nlp.add_pipe`. A row that cannot be corrected has nulls in
    the first two and the reason in the third. `prefix` goes before the new columns' names.
    """
    config = dict(config or {})
    _check(frame, column, config, prefix)
    recipe = json.dumps([factory, config], sort_keys=True)

    def correct_batches(batches: Iterator[pandas.Series]) -> Iterator[pandas.DataFrame]:
        for batch in batches:
            rows = _correct_values(_pipeline(recipe), batch.tolist())
            yield pandas.DataFrame(rows, columns=list(_COLUMNS), dtype=object)

    schema = ",".join(f"{name}:{kind}" for name, kind in _COLUMNS.items())
    udf = functions.pandas_udf(correct_batches, f"struct<{schema}>")  # type: ignore[call-overload]
    # As a string, one value that is not UTF-8 would fail the whole batch on its way to Python.
    text = functions.col(_quoted(column)).cast("binary")
    # Spark would otherwise run a deterministic function again for a filter on its result.
    corrected = frame.withColumn(_RESULT, udf.asNondeterministic()(text))
    fields = {prefix + name: corrected[_RESULT][name] for name in _COLUMNS}
    return corrected.withColumns(fields).drop(_RESULT)


def _check(frame: DataFrame, column: str, config: dict[str, Any], prefix: str) -> None:
    """Raise on the driver what would otherwise fail every task."""
    if unknown := sorted(set(config) - set(asdict(Settings()))):
        raise ValueError(f"Unknown setting {', '.join(map(repr, unknown))} in `config`.")
    Settings(**config)
    if column not in frame.columns:
        raise ValueError(f"The DataFrame has no column {column!r}, only {frame.columns}.")
    if not isinstance(kind := frame.schema[column].dataType, StringType):
        raise ValueError(f"The column {column!r} must hold strings, not {kind.simpleString()}.")
    names = {name.lower() for name in frame.columns}
    if taken := [prefix + name for name in _COLUMNS if (prefix + name).lower() in names]:
        raise ValueError(f"The DataFrame already has a column {taken[0]!r}. Give a `prefix`.")


def _quoted(column: str) -> str:
    return "`" + column.replace("`", "``") + "`"


@lru_cache(maxsize=4)
def _pipeline(recipe: str) -> "Language":
    """Spark keeps its Python workers between tasks, so each loads the model once."""
    import spacy

    from .pipeline import factories  # noqa: F401  (a zipped package has no entry points)

    factory, config = json.loads(recipe)
    nlp = spacy.blank("en")
    nlp.add_pipe(factory, config=config)
    nlp("A model that cannot load must fail the job, and not each row.")
    return nlp


def _correct_values(nlp: "Language", values: Sequence[bytes | None]) -> list[_Row]:
    rows: list[_Row] = []
    for first in range(0, len(values), _ROWS_A_BATCH):
        # Without a zone, the vocabulary of a long-lived worker grows with every new word.
        with nlp.memory_zone():
            rows += _correct_batch(nlp, values[first : first + _ROWS_A_BATCH])
    return rows


def _correct_batch(nlp: "Language", values: Sequence[bytes | None]) -> list[_Row]:
    from .pipeline.annotations.corrections import corrected_text, get_corrections
    from .pipeline.long_runs import make_doc
    from .pipeline.reader import check_length

    rows: list[_Row] = [(None, None, "The text is null.")] * len(values)
    texts = {}
    for i, value in enumerate(values):
        try:
            if value is not None:
                check_length(len(text := value.decode("utf-8")))
                texts[i] = text
        except UnicodeDecodeError as error:
            rows[i] = None, None, f"The text is not UTF-8, from byte {error.start}."
        except ValueError as error:
            rows[i] = None, None, str(error)
    try:
        for i, doc in zip(texts, nlp.pipe(make_doc(nlp, text) for text in texts.values())):
            rows[i] = corrected_text(doc), [c.to_dict() for c in get_corrections(doc)], None
    except Exception as error:
        if len(values) == 1:
            return [(None, None, f"{type(error).__name__}: {error}")]
        return [row for value in values for row in _correct_batch(nlp, [value])]
    return rows
