"""The settings that site generators read from the top of a page."""

import re

_OPENER = re.compile(r"\n?(---|\+\+\+|;;;)(?:yaml|toml|json|js)?[ \t]*+\n")
_CLOSERS = {
    mark: re.compile(rf"^(?:{closer})[ \t]*+$", re.MULTILINE)
    for mark, closer in {"---": r"---|\.\.\.", "+++": r"\+\+\+", ";;;": ";;;"}.items()
}
_FIRST_KEY = re.compile(
    r"(?:[ \t]*+(?:#.*+)?\n)*+ *+(?:[^\s:=]++(?: [^\s:=]++){0,2}+ *+[:=]|\[\w|- |\{|import )"
)
# Hugo takes a JSON object, and Pelican and MultiMarkdown take bare keys.
_JSON = re.compile(r'\n?\{[ \t]*+\n\s*+"[^"\n]++"\s*+:(?:.*+\n)+?\}[ \t]*+$', re.MULTILINE)
_BARE_KEYS = re.compile(r"\n?(?:[A-Za-z][\w -]{0,30}+:.*+\n(?:[ \t]++\S.*+\n)*+){2,}+(?= *+\n)")
_TELLING_KEY = re.compile(r"^(?:slug|tags|category|layout|template|permalink):", re.I | re.M)


def front_matter_end(text: str) -> int:
    """Return where the page's own text starts: at 0, or at the line end before it."""
    if opener := _OPENER.match(text):
        closer = _CLOSERS[opener[1]].search(text, opener.end())
        return closer.end() if closer and _FIRST_KEY.match(text, opener.end()) else 0
    if (keys := _BARE_KEYS.match(text)) and _TELLING_KEY.search(keys[0]):
        return keys.end() - 1
    data = _JSON.match(text)
    return data.end() if data else 0
