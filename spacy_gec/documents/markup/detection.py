"""Tells a document's format from its file name or from its text."""

import re
from pathlib import PurePath

from .layout import names
from .subtitles import TIMING

_EXTENSIONS = {f".{e}": markup for markup, found in names("extensions").items() for e in found}
_SUBTITLES = re.compile(rf"\s*+(?:WEBVTT\b|(?:.*+\n){{0,2}}?{TIMING.pattern})")
_WHOLE_DOCUMENTS = {
    "html": re.compile(
        r"\s*+(?:<\?xml[^<>]*+>\s*+)?<(?:!doctype\s++html|html[\s>])", re.IGNORECASE
    ),
    "latex": re.compile(r"(?:\s++|%.*+)*+\\documentclass\b"),
}
# What one format quotes of another is no sign of it.
_QUOTED = re.compile(r"^[ \t]*+```(?:[^`]++|`{1,2}+(?!`))*+```|(?<![`:\w])`[^`\n]++`(?![`_])", re.M)
# Each is something that the other formats, and plain text, hardly ever have.
_SIGNS = {
    markup: re.compile(pattern, re.MULTILINE | re.VERBOSE)
    for markup, pattern in {
        "markdown": r"""\0|^\#{1,6}[ ]\S|\]\([^\s()]++[ )]|^\[[^\[\]\n]++\]:[ ]\S++[ ]*+$
            |^\|?[ :]*+-{3,}+[ :]*+\|""",
        "html": r"</(?:p|div|li|td|h[1-6]|body|section|article)>",
        "rst": r"""^[ \t]*+\.\.[ ](?:[\w:-]++(?<=::)|_[^\n:]++:|\[[\w\#*]++\][ ]|\|\w)
            |:[a-z]++:`[^`\n]++`|[\w>]`__?(?!\w)|[\w ]::[ ]*+\n[ ]*+\n[ \t]++\S
            |(?<!`)``[^`'\n]++``(?!`)|^\+(?:={3,}+\+)++|^:(?:param[ ]\w++|returns?|rtype):""",
        "asciidoc": r"""^\[(?:source|listing|literal|quote|verse|stem|cols=|NOTE|TIP|WARNING
                |IMPORTANT|CAUTION|,\w)[^\[\]\n]*+\][ ]*+\n(?=\S)
            |^={1,5}[ ]\w.*+(?<![= ])[ ]?$|^\|={3,}+[ ]*+$|^(?:image|include|ifn?def)::[^\s\[]*+\[
            |\b(?:link|xref|footnote|kbd|stem):[^\s\[:]*+(?::[^\s\[:]*+)?\[
            |\bhttps?://[^\s\[\]():]++\[[A-Za-z]|^\[\[[\w-]++\]\][ ]*+\n=
            |^:(?:toc|icons|doctype|imagesdir|sectnums|source-highlighter):
            |(?<=\n\n)(?:-{4}|\.{4})[ ]?\n(?:.++\n){1,50}?(?:-{4}|\.{4})[ ]?$""",
        "latex": r"""\\(?:begin|end|(?:sub)*section\*?|chapter|paragraph|emph|text(?:bf|it|tt|sc)
                |cite[pt]?|(?:eq|auto|c)?ref|label|footnote|caption|usepackage|newcommand|url)[{\[]
            |^[ \t]*+\\item\b|\\verb[|+!]""",
    }.items()
}


def markup_of_file(name: str) -> str:
    """Return the format that a file's extension stands for, or "auto" if it stands for none."""
    suffixes = [suffix.lower() for suffix in PurePath(name).suffixes]
    if suffixes[-1:] == [".gz"]:
        suffixes.pop()
    # Sphinx publishes its sources as "index.rst.txt".
    if suffixes[-1:] == [".txt"] and len(suffixes) > 1 and suffixes[-2] in _EXTENSIONS:
        suffixes.pop()
    return _EXTENSIONS.get(suffixes[-1], "auto") if suffixes else "auto"


def markup_of_text(text: str) -> str:
    """Return the format with the most signs. With none it is Markdown, which people type."""
    if _SUBTITLES.match(text):
        return "subtitles"
    for markup, opening in _WHOLE_DOCUMENTS.items():
        if opening.match(text):
            return markup
    own = _QUOTED.sub(lambda quoted: "\0" if "\n" in quoted[0] else "", text.replace(" \n", "\n"))
    counts = {markup: len(signs.findall(own)) for markup, signs in _SIGNS.items()}
    # Markdown may hold any amount of HTML.
    if counts["markdown"] or not own.lstrip().startswith("<"):
        del counts["html"]
    return max(counts, key=counts.__getitem__)
