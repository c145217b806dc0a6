"""Finds missing spaces after punctuation, which a decoder cannot see in its tokens."""

import re
from collections.abc import Iterator, Sequence

from ..core.edit import Edit
from ..core.outcome import Choice
from ..english.protected import PROSE
from .words import Word

_OPENING = "|".join(word.capitalize() for word in [*PROSE["layout"]["opening_words"].split(), "i"])
# After a stop, only a word that usually opens a sentence rules out a name such as "Vue.Js".
_TIGHT_MARK = re.compile(rf"(?<=[A-Za-z]{{2}})(?:[,;](?=[A-Za-z])|[.?!](?=(?:{_OPENING})\b))")


def missing_spaces(text: str, words: Sequence[Word]) -> Iterator[Choice]:
    """Yield an edit that writes the mark again, and so with its usual spacing."""
    for i, word in enumerate(words):
        is_tight = i and len(word.text) == 1 and _TIGHT_MARK.match(text, word.start)
        if is_tight and not any(near.protected for near in words[i - 1 : i + 2]):
            edit = Edit(i, i + 1, (word.text,), "ORTH", proposer="spacing")
            yield Choice(edit, PROSE["spacing"]["confidence"])
