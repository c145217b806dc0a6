"""Shows corrections as HTML with no script and nothing to fetch."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from spacy.tokens import Doc

from .annotations.corrections import Correction, get_corrections

_STYLE = Path(__file__).parent / "data" / "report.css"
_PARAGRAPH_END = re.compile(r"\r?\n\s*\n")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


class Html(str):
    """A string of HTML that a notebook displays."""

    def _repr_html_(self) -> str:
        return str(self)


def render(docs: Doc | Iterable[Doc], spans_key: str | None = None, *, page: bool = False) -> Html:
    """Return the text with its corrections and their reasons; with `page`, as a whole file."""
    docs = [docs] if isinstance(docs, Doc) else docs
    texts = [(doc.text, get_corrections(doc, spans_key)) for doc in docs]
    body = rule_counts(c for _, corrections in texts for c in corrections)
    body += "".join(section(*text) for text in texts)
    return Html(whole_page(body) if page else _style() + body)


def whole_page(body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>Corrections</title>\n{_style()}</head>\n"
        f'<body style="max-width: 70em; margin: auto">\n{body}</body>\n</html>\n'
    )


def rule_counts(corrections: Iterable[Correction]) -> str:
    """Return how many corrections each rule has, the commonest first."""
    counts = Counter(correction.rule for correction in corrections)
    items = "".join(
        f"<li>{escape(rule)} <b>{count}</b></li>"
        for rule, count in sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    )
    return items and f'<ul class="gec-rules" aria-label="Corrections by rule">{items}</ul>\n'


def section(text: str, corrections: Sequence[Correction], title: str = "") -> str:
    """Return one text: each paragraph with its reasons beside it. A title brings counts."""
    count = f"{len(corrections) or 'No'} correction{'' if len(corrections) == 1 else 's'}"
    html = ['<div class="gec">\n']
    if title:
        html.append(f"<h2>{escape(title)} <small>{count}</small></h2>\n")
        html.append(rule_counts(corrections))
    number = 0
    for start, end, inside in _paragraphs(text, corrections):
        marked: list[str] = []
        notes = []
        for correction in inside:
            number += 1
            marked += escape(text[start : correction.start_char]), _mark(correction, number)
            notes.append(
                f'<li value="{number}">{escape(correction.message)} '
                f"<small>{escape(correction.rule)}</small> "
                f"<small>{escape(correction.type)}, {correction.confidence:.0%}</small></li>"
            )
            start = correction.end_char
        html.append(
            f'<div class="gec-row"><div class="gec-text">{"".join(marked)}{escape(text[start:end])}'
            f'</div><ol class="gec-notes">{"".join(notes)}</ol></div>\n'
        )
    return "".join(html) + "</div>\n"


def _paragraphs(
    text: str, corrections: Sequence[Correction]
) -> Iterator[tuple[int, int, Sequence[Correction]]]:
    start = first = 0
    for end, following in [*(m.span() for m in _PARAGRAPH_END.finditer(text)), (len(text), 0)]:
        last = first
        while last < len(corrections) and corrections[last].start_char <= end:
            last += 1
        yield start, end, corrections[first:last]
        start, first = following, last


def _mark(correction: Correction, number: int) -> str:
    old, new, space = correction.original, correction.replacement, ""
    # The space that comes or goes with a word reads better after the note's number.
    if not (old and new) and (old + new).strip() and (old + new).endswith(" "):
        old, new, space = old[:-1], new[:-1], " "
    marks = "".join(f"<{tag}>{escape(t)}</{tag}>" for tag, t in (("del", old), ("ins", new)) if t)
    return f'<span title="{escape(correction.message)}">{marks}<sup>{number}</sup></span>{space}'


def _style() -> str:
    return f"<style>\n{_STYLE.read_text(encoding='utf-8')}</style>\n"
