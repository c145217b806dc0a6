"""The five output formats of `correct`."""

import json
import os
import sys
from collections.abc import Iterator
from dataclasses import asdict

from ..core.text_files import TextForm
from ..metrics import GoldSentence, format_m2
from ..metrics.m2_files import with_operation
from ..pipeline.rendering import section, whole_page
from .correct_diff import readable_diff, unified_diff
from .correct_reports import Report
from .terminal import encoded


class Printer:
    def __init__(self, output: str, operations: bool) -> None:
        self._operations = operations
        self._output = output
        self._is_terminal = sys.stdout.isatty()
        self._sections: list[str] = []
        self._form: TextForm | None = None

    def format(self, report: Report) -> bytes:
        if self._output == "html":
            source = report.source
            self._sections.append(section(source.text, report.corrections, source.name))
            return b""
        if self._output == "text":
            return self._text(report)
        if self._output == "jsonl":
            return "".join(_json_lines(report)).encode()
        if self._output == "m2":
            sentences = (sentence for unit in report.units for sentence in unit.sentences)
            return encoded(
                format_m2(map(_with_operations, sentences) if self._operations else sentences)
            )
        if not self._is_terminal:
            return b"".join(unified_diff(report))
        shown = "".join(readable_diff(report, colour=not os.environ.get("NO_COLOR")))
        return shown.encode(sys.stdout.encoding, "replace")

    def write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()

    def finish(self) -> None:
        if self._sections:
            self.write(encoded(whole_page("".join(self._sections))))

    def _text(self, report: Report) -> bytes:
        """One stream can have one encoding and one byte-order mark: those of its first file."""
        if self._is_terminal:
            return encoded(report.corrected_text)
        form = self._form or report.source.form
        data = form.encode(report.corrected_text)
        self._form = TextForm(form.encoding)
        return data


def _json_lines(report: Report) -> Iterator[str]:
    for number, unit in enumerate(report.units, 1):
        record: dict[str, object] = {"file": report.source.name}
        text, corrected = unit.text, unit.corrected_text
        if report.source.tokenized:
            record["line"] = number
            text, corrected = text.rstrip("\r\n"), corrected.rstrip("\r\n")
        corrections = [asdict(correction) for correction in unit.corrections]
        record |= {"text": text, "corrected_text": corrected, "corrections": corrections}
        yield json.dumps(record) + "\n"


def _with_operations(sentence: GoldSentence) -> GoldSentence:
    edits = tuple(with_operation(edit, sentence.words) for edit in sentence.annotations[0])
    return GoldSentence(sentence.words, {0: edits})
