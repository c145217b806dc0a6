"""The settings of `correct` and `serve`: flags on top of a settings file."""

import argparse
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..core.text_files import split_lines
from ..documents.markup.formats import MARKUPS
from ..pipeline.config.settings import Settings
from .inputs import read_input
from .settings_file import DECODERS, DIALECTS, read_settings_file

if TYPE_CHECKING:
    from spacy.language import Language


@dataclass(frozen=True)
class CommandSettings:
    decoder: str = "beam"
    preset: str = "default"
    rerank: bool = False
    model: str | None = None
    types: tuple[str, ...] = ()
    """Empty for all types."""
    min_confidence: float = 0.0
    ignore_words: tuple[str, ...] = ()
    """With the entries of the word lists."""
    ignore_rules: tuple[str, ...] = ()
    dialect: str | None = None
    markup: str = "auto"
    jobs: int = 1

    # The rest is for `correct` alone.
    format: str | None = None
    operations: bool = False
    tokenized: bool = False
    check: bool = False
    ignore_unknown: bool = False
    field: str | None = None
    exclude: tuple[str, ...] = ()
    file: Path | None = None
    """The settings file, from whose folder the patterns of `exclude` start."""

    def component_config(self) -> dict[str, Any]:
        """Return the settings that every component of the pipeline gets."""
        return {
            "model": self.model,
            "types": [name.upper() for name in self.types] or None,
            "min_confidence": float(self.min_confidence),
            "ignore_words": list(self.ignore_words),
            "ignore_rules": list(self.ignore_rules),
            "dialect": self.dialect,
            "markup": self.markup,
        }


def add_settings_options(parser: argparse.ArgumentParser) -> None:
    """Add the flags. One that is not given is None, so that the settings file can fill it."""
    add = parser.add_argument_group("settings").add_argument
    add(
        "--config",
        metavar="FILE",
        help="the settings file (default: the first spacy-gec.toml, or pyproject.toml with "
        "[tool.spacy-gec], upwards from here)",
    )
    add("--decoder", choices=DECODERS, help="the method (default: beam)")
    add("--preset", metavar="NAME", help="the decoder's preset")
    add(
        "--rerank",
        action=argparse.BooleanOptionalAction,
        help="rerank the best hypotheses of smt",
    )
    add("--model", metavar="FOLDER", help="a model that you trained (default: the bundled one)")
    add(
        "--min-confidence",
        type=float,
        metavar="P",
        help="leave out corrections less sure than this, from 0 to 1",
    )
    for flag, metavar, summary in (
        ("--types", "DET,PREP", "correct only these error types"),
        ("--ignore-rules", "RULE,RULE", "leave out these rules, which `spacy-gec rules` lists"),
        ("--ignore-words", "WORD,WORD", "never change these words"),
    ):
        add(flag, type=_names, action="extend", metavar=metavar, help=summary)
    add("--word-list", action="append", metavar="FILE", help="words never to change, one a line")
    add(
        "--dialect",
        choices=DIALECTS,
        type=str.lower,
        help="correct the other dialect's spellings (default: both pass)",
    )
    add(
        "--markup",
        choices=MARKUPS,
        type=str.lower,
        help="the inputs' format (default: auto, by a file's extension or else by its text)",
    )


def read_settings(args: argparse.Namespace) -> CommandSettings:
    """A flag wins over the file, but a list adds to the file's. ValueError names a bad one."""
    path, values = read_settings_file(args.config)
    keys = {field.name for field in fields(CommandSettings)} - {"file"} | {"word_list"}
    for key, given in vars(args).items():
        if key in keys and given is not None:
            values[key] = [*values.get(key, ()), *given] if isinstance(given, list) else given
    listed = [entry for name in values.pop("word_list", ()) for entry in _entries(name)]
    values["ignore_words"] = [*values.get("ignore_words", ()), *listed]
    for key, value in values.items():
        if isinstance(value, list):
            values[key] = tuple(dict.fromkeys(value))
    settings = CommandSettings(**values, file=path)
    Settings(**settings.component_config())
    return settings


def load_pipeline(settings: CommandSettings) -> "Language":
    import spacy

    from ..pipeline import factories  # noqa: F401  (a checkout has no entry points)

    config = settings.component_config()
    nlp = spacy.blank("en")
    nlp.add_pipe(f"gec_{settings.decoder}", config=config | {"preset": settings.preset})
    if settings.rerank:
        nlp.add_pipe("gec_rerank", config=config)
    return nlp


def _entries(word_list: str) -> list[str]:
    # Lists that were joined end to end have byte-order marks inside.
    lines = (line.lstrip("\ufeff").strip() for line in split_lines(read_input(word_list)))
    return [line for line in lines if line]


def _names(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",") if name.strip()]
    if not names:
        raise argparse.ArgumentTypeError("give at least one, with commas between them")
    return names
