"""Finds missing spaces after punctuation, which a decoder cannot see in its tokens."""

import re
from collections.abc import Iterator, Sequence

from ...core.edit import Edit
from ...core.outcome import Choice
from ...documents.protected import PROSE
from ...documents.words import Word

_OPENING = "|".join(word.capitalize() for word in [*PROSE["layout"]["opening_words"].split(), "i"])
# After a stop, only a word that usually opens a sentence rules out a name such as "Vue.Js".
_TIGHT_MARK = re.compile(rf"(?<=[A-Za-z]{{2}})(?:[,;](?=[A-Za-z])|[.?!](?=(?:{_OPENING})\b))")
_RUN_TOGETHER = re.compile(r"([A-Za-z]+)([,;.?!])([A-Za-z]+)")


def missing_spaces(text: str, words: Sequence[Word]) -> Iterator[Choice]:
    """Yield an edit that writes the mark again, and so with its usual spacing."""
    parts: tuple[str, ...]
    for i, word in enumerate(words):
        # A tokenizer may cut at the mark, as in "apples,pears", or not, as in "ready?I".
        if len(word.text) == 1:
            is_tight = i and _TIGHT_MARK.match(text, word.start)
            parts = (word.text,) if is_tight else ()
            near = words[i - 1 : i + 2]
        else:
            match = _RUN_TOGETHER.fullmatch(word.text)
            parts = match.groups() if match and _TIGHT_MARK.search(word.text) else ()
            near = [word]
        if parts and not any(other.protected for other in near):
            edit = Edit(i, i + 1, parts, "ORTH", proposer="spacing")
            yield Choice(edit, PROSE["spacing"]["confidence"])
