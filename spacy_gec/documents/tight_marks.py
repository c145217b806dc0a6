"""Where a text has no space after a punctuation mark, which its tokens alone do not show."""

import re
from collections.abc import Iterator, Sequence

from ..core.outcome import Choice
from .protected import PROSE
from .words import Word

_OPENING = "|".join(word.capitalize() for word in [*PROSE["layout"]["opening_words"].split(), "i"])
# After a stop, only a word that usually opens a sentence rules out a name such as "Vue.Js".
_TIGHT_MARK = re.compile(rf"(?<=[A-Za-z]{{2}})(?:[,;](?=[A-Za-z])|[.?!](?=(?:{_OPENING})\b))")


def tight_marks(text: str, words: Sequence[Word]) -> Iterator[int]:
    """Yield each word that is such a mark, as in "apples,pears", or holds one: "ready?I"."""
    for i, word in enumerate(words):
        if word.text.isalpha():
            continue
        if len(word.text) == 1:
            is_tight, near = i and _TIGHT_MARK.match(text, word.start), words[i - 1 : i + 2]
        else:
            is_tight, near = _TIGHT_MARK.search(word.text), [word]
        if is_tight and not any(other.protected for other in near):
            yield i


def as_tokens(choice: Choice) -> Choice:
    """Take the space off a proposed ", ". A mark that is written again gets its usual spacing."""
    words = tuple([word.rstrip(" ") for word in choice.edit.words])
    return Choice(choice.edit._replace(words=words), choice.confidence)
