"""The table of document formats, and the choice among them for a text."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from . import asciidoc, html, latex, markdown, notebook, plain, rst, subtitles
from .front_matter import front_matter_end
from .layout import Layout
from .links import keep_linked_names


@dataclass(frozen=True)
class Format:
    read: Callable[[Layout], None]
    extensions: str = ""
    """With spaces between them."""
    signs: str = "(?!)"
    """A verbose pattern for what the other formats, and plain text, hardly ever have."""
    is_certain: Callable[[str], object] = lambda text: False
    """Tells a text that can be of no other format."""


FORMATS = {
    "plain": Format(plain.read),
    "text": Format(plain.read_around_fences, "txt text"),
    "markdown": Format(markdown.read, "md markdown mdown mkd mkdn rmd qmd", markdown.SIGNS),
    "mdx": Format(markdown.read_mdx, "mdx", markdown.MDX_SIGNS),
    "notebook": Format(notebook.read, "ipynb", is_certain=notebook.is_notebook),
    "html": Format(html.read, "html htm xhtml shtml", html.SIGNS, html.OPENING.match),
    "rst": Format(rst.read, "rst rest", rst.SIGNS),
    "asciidoc": Format(asciidoc.read, "adoc asciidoc asc", asciidoc.SIGNS),
    "latex": Format(latex.read, "tex latex ltx", latex.SIGNS, latex.OPENING.match),
    "subtitles": Format(subtitles.read, "srt vtt", is_certain=subtitles.OPENING.match),
}
MARKUPS = ("auto", *FORMATS)
"""The values of the `markup` setting."""

# What one format quotes of another is no sign of it. A fence leaves a null, as a sign of Markdown.
_QUOTED = re.compile(r"^[ \t]*+```(?:[^`]++|`{1,2}+(?!`))*+```|(?<![`:\w])`[^`\n]++`(?![`_])", re.M)


def read_layout(text: str, markup: str, tokenized: bool = False) -> Layout:
    layout = Layout(text, guessed=markup == "auto")
    if layout.guessed:
        # One tokenised sentence is too little to tell a format by.
        markup = "markdown" if tokenized else markup_of_text(layout.text)
    FORMATS[markup].read(layout)
    _finish(layout)
    return layout


def _finish(layout: Layout) -> None:
    if layout.decoded:
        decoded, inner = layout.decoded
        _finish(inner)
        for block in inner.blocks:
            start, end = decoded.to_raw(block.start, block.end)
            layout.blocks.append(block._replace(start=start, end=end))
    else:
        keep_linked_names(layout)
        layout.finish()


def markup_of_text(text: str) -> str:
    """Return the format with the most signs. With none it is Markdown, which people type."""
    for markup, entry in FORMATS.items():
        if entry.is_certain(text):
            return markup
    own = _QUOTED.sub(lambda quoted: "\0" if "\n" in quoted[0] else "", text.replace(" \n", "\n"))
    counts = {
        markup: len(re.findall(entry.signs, own, re.MULTILINE | re.VERBOSE))
        for markup, entry in FORMATS.items()
    }
    # Markdown may hold any amount of HTML.
    if counts["markdown"] or not own[front_matter_end(own) :].lstrip().startswith("<"):
        del counts["html"]
    return max(counts, key=lambda markup: (counts[markup], markup == "markdown"))
