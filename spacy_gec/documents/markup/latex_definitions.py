r"""Learns from a document's definitions which of its own commands hold maths or code.

After `\newcommand{\be}{\begin{equation}}`, a formula starts at `\be`.
"""

import re
from collections.abc import Iterator

from .layout import names

_NAMES = names("latex")
_GROUP = r"(?:[^{}\\]|\\[\s\S]|\{(?:[^{}\\]|\\[\s\S]|\{[^{}]{0,200}+\}){0,200}+\}){0,300}+"
_DEFINITION = re.compile(
    rf"""\\(?:(?:(?:re)?new|provide)command\*?|DeclareRobustCommand\*?|[gex]?def|let)
        \s*+\{{?\s*+\\(?P<command>[A-Za-z@]++)\s*+\}}?(?:\s*+\[[^\[\]]{{0,50}}+\]|\#\d)*+\s*+=?\s*+
        (?:\{{(?P<body>{_GROUP})\}}|(?P<alias>\\(?:[A-Za-z]++|[\[\]])))
    |\\(?:re)?newenvironment\*?\s*+\{{(?P<environment>[\w*]++)\}}(?:\s*+\[[^\[\]]{{0,50}}+\])*+
        \s*+\{{(?P<opening>{_GROUP})\}}""",
    re.VERBOSE,
)
_BOUNDARY = re.compile(
    r"\\(?P<side>begin|end)\s*+\{(?P<name>\w++)\*?\}|\\(?P<bracket>[\[\]])|(?P<dollars>\$\$)"
    r"|\\(?P<end>end)?(?P<bare>[A-Za-z]++)|\\[\s\S]"
)
_VERBATIM = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|(?:new|New|Declare)(?:tcb|TCB)[lL]isting"
    r"|excludecomment)\s*+(?:\[[^\[\]]*+\])?\{(\w++)\}|\\newminted\[(\w++)\]"
)
_CODE = re.compile(r"\$[^$]*+\$|\\\(.*\\\)|\{?\\(?:tt|ttfamily|verb|lstinline|mintinline)\b.*")
_WRAPPER = re.compile(r"\\([A-Za-z]++)\{.*\}")
_HIDDEN = _NAMES["displays"] | _NAMES["inner_displays"] | _NAMES["verbatim"]
_USUAL = dict(pair.split(":") for pair in _NAMES["shorthands"])


class Definitions:
    def __init__(self, text: str) -> None:
        self.openers: set[str] = set()
        """Commands that start a displayed formula."""
        self.closers: set[str] = set()
        self.code: set[str] = set()
        """Commands whose arguments are set as maths or code."""
        self.verbatim = {"".join(found) for found in _VERBATIM.findall(text)}
        self.displays: set[str] = set()
        defined = set()
        for found in _DEFINITION.finditer(text):
            if not found["environment"]:
                defined.add(found["command"])
                self._add_command(found["command"], (found["body"] or found["alias"] or "").strip())
            elif sum(_steps(found["opening"])) > 0 or found["opening"].rstrip().endswith("$"):
                is_verbatim = "verbatim" in found["opening"].lower()
                (self.verbatim if is_verbatim else self.displays).add(found["environment"])
        # A chapter's file does not show the definitions in its preamble.
        self.openers |= _USUAL.keys() - defined
        self.closers |= set(_USUAL.values()) - defined

    def _add_command(self, name: str, body: str) -> None:
        steps, wrapper = list(_steps(body)), _WRAPPER.fullmatch(body)
        if body == "$$":
            self.openers.add(name)
            self.closers.add(name)
        elif sum(steps):
            (self.openers if sum(steps) > 0 else self.closers).add(name)
        elif "#" in body and (
            steps or _CODE.fullmatch(body) or (wrapper and wrapper[1] in _NAMES["code"])
        ):
            self.code.add(name)


def _steps(body: str) -> Iterator[int]:
    """Yield 1 for each start of a formula or listing, and -1 for each end."""
    dollars = 1
    for found in _BOUNDARY.finditer(body):
        if found["dollars"]:
            yield dollars
            dollars = -dollars
        elif found["bracket"] or found["name"] in _HIDDEN or _is_bare_environment(found["bare"]):
            is_end = found["side"] == "end" or found["bracket"] == "]" or found["end"]
            yield -1 if is_end else 1


def _is_bare_environment(name: str | None) -> bool:
    r"""`\equation` is what `\begin{equation}` calls. Most other names are also commands' own."""
    return name in ("equation", "eqnarray", "align", "gather", "displaymath", "verbatim")
