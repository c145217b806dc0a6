"""Chooses the reader for a text."""

from . import asciidoc, html, latex, markdown, plain, rst, subtitles
from .detection import markup_of_text
from .layout import Layout

_READERS = {
    "plain": plain.read,
    "markdown": markdown.read,
    "html": html.read,
    "rst": rst.read,
    "asciidoc": asciidoc.read,
    "latex": latex.read,
    "subtitles": subtitles.read,
}


def read_layout(text: str, markup: str, tokenized: bool = False) -> Layout:
    layout = Layout(text, guessed=markup == "auto")
    if layout.guessed:
        # One tokenised sentence is too little to tell a format by.
        markup = "markdown" if tokenized else markup_of_text(layout.text)
    _READERS[markup](layout)
    layout.finish()
    return layout
