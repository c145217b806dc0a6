"""The output formats of `correct`."""

import json
import os
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ..core.text_files import TextForm
from ..metrics import GoldSentence, format_m2
from ..metrics.m2_files import with_operation
from ..pipeline.annotations.corrections import Correction
from ..pipeline.rendering import rule_counts, section, whole_page
from .correct_diff import readable_diff, unified_diff
from .correct_reports import Place, Report
from .terminal import encoded, printable

_HELD_BYTES = 1 << 20
_DATA_ESCAPES = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_MESSAGE = str.maketrans(_DATA_ESCAPES)
_PROPERTY = str.maketrans(_DATA_ESCAPES | {":": "%3A", ",": "%2C"})


class Printer:
    def __init__(self, output: str, operations: bool, is_check: bool) -> None:
        self.output = output
        self._operations = operations
        self._level = "error" if is_check else "warning"
        self._is_terminal = sys.stdout.isatty()
        self._form: TextForm | None = None
        self._page = _Page() if output == "html" else None

    @property
    def writes_patch(self) -> bool:
        return self.output == "diff" and not self._is_terminal

    def format(self, report: Report) -> bytes:
        if self._page:
            self._page.add(report)
            return b""
        if self.output == "text":
            return self._text(report)
        if self.output == "jsonl":
            return "".join(_json_lines(report)).encode()
        if self.output == "m2":
            sentences = (sentence for unit in report.units for sentence in unit.sentences)
            return encoded(
                format_m2(map(_with_operations, sentences) if self._operations else sentences)
            )
        if self.output == "diff":
            return self._diff(report)
        found = (pair for unit in report.units for pair in zip(unit.corrections, unit.places))
        if self.output == "github":
            return encoded("".join(_annotation(self._level, report.name, *pair) for pair in found))
        return encoded("".join(_concise(report.name, *pair) for pair in found))

    def write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()

    def finish(self) -> None:
        for block in self._page.blocks() if self._page else ():
            self.write(block)

    def _text(self, report: Report) -> bytes:
        """One stream can have one encoding and one byte-order mark: those of its first file."""
        if self._is_terminal:
            return encoded(report.corrected_text)
        form = self._form or report.form
        data = form.encode(report.corrected_text)
        self._form = TextForm(form.encoding)
        return data

    def _diff(self, report: Report) -> bytes:
        """No patch applies to a Word file. `patch` and git pass over the form for readers."""
        if self.writes_patch and report.kind != "word":
            return b"".join(unified_diff(report))
        colour = self._is_terminal and not os.environ.get("NO_COLOR")
        shown = "".join(readable_diff(report, colour))
        return shown.encode(sys.stdout.encoding if self._is_terminal else "utf-8", "replace")


class _Page:
    """The counts stand above the texts, which therefore wait on disk."""

    def __init__(self) -> None:
        self._body = tempfile.SpooledTemporaryFile(_HELD_BYTES)  # noqa: SIM115
        self._sections = 0
        self._counts = Counter[str]()
        self._examples: dict[str, Correction] = {}

    def add(self, report: Report) -> None:
        texts = [(report.text, report.corrections, report.name)]
        if report.kind == "table":
            texts = [
                (unit.text, unit.corrections, f"{report.name}, row {unit.position['row']}")
                for unit in report.units
            ]
        for text, corrections, title in texts:
            self._body.write(encoded(section(text, corrections, title)))
            self._sections += 1
            self._counts.update(correction.rule for correction in corrections)
            self._examples |= {correction.rule: correction for correction in corrections}

    def blocks(self) -> Iterator[bytes]:
        with self._body as body:
            if not self._sections:
                return
            head, _, foot = whole_page("\0").partition("\0")
            if self._sections > 1:
                total = rule_counts(self._examples[rule] for rule in self._counts.elements())
                head += total and f'<div class="gec">\n<h2>In all</h2>\n{total}</div>\n'
            yield encoded(head)
            body.seek(0)
            while block := body.read(_HELD_BYTES):
                yield block
            yield encoded(foot)


def _json_lines(report: Report) -> Iterator[str]:
    for unit in report.units:
        text, corrected = unit.text, unit.corrected_text
        if report.kind == "tokenized":
            text, corrected = text.rstrip("\r\n"), corrected.rstrip("\r\n")
        corrections = [
            correction.to_dict() | {"line": place.line, "column": place.column}
            for correction, place in zip(unit.corrections, unit.places)
        ]
        record: dict[str, object] = {"file": report.name, **unit.position}
        record |= {"text": text, "corrected_text": corrected, "corrections": corrections}
        if report.kind == "table":
            record["counts"] = dict(Counter(c.rule for c in unit.corrections).most_common())
        yield json.dumps(record) + "\n"


def _concise(name: str, correction: Correction, place: Place) -> str:
    line = f"{name}:{place.line}:{place.column}: {correction.rule}: {correction.message}"
    # In a workflow's log, GitHub would obey a line that starts with "::".
    return "./" * line.lstrip().startswith("::") + " ".join(printable(line).splitlines()) + "\n"


def _annotation(level: str, name: str, correction: Correction, place: Place) -> str:
    where: dict[str, object] = {"file": _path_in_repository(name), "line": place.line}
    where["col"] = place.column
    # GitHub takes columns only within one line, so a longer range is marked where it starts.
    if place.end_line == place.line:
        where["endColumn"] = place.end_column
    where["title"] = correction.rule
    properties = ",".join(f"{key}={str(v).translate(_PROPERTY)}" for key, v in where.items())
    command = f"::{level} {properties}::{correction.message.translate(_MESSAGE)}"
    return " ".join(printable(command).splitlines()) + "\n"


def _path_in_repository(name: str) -> str:
    """GitHub counts from the checkout's top, whatever a step's working folder."""
    path = Path(os.path.abspath(name))
    tops = (top for top in (os.environ.get("GITHUB_WORKSPACE"), os.getcwd()) if top)
    top = next((top for top in tops if path.is_relative_to(top)), None)
    return path.relative_to(top).as_posix() if top else name


def _with_operations(sentence: GoldSentence) -> GoldSentence:
    edits = tuple(with_operation(edit, sentence.words) for edit in sentence.annotations[0])
    return GoldSentence(sentence.words, {0: edits})
