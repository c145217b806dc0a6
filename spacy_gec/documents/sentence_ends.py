"""Where sentences end in a paragraph of tokens.

Only punctuation ends a sentence. A parser would also split where a writer forgot the full stop,
and so hide the error.
"""

from collections.abc import Sequence

_FINAL = frozenset(".!?")
_CLOSERS = frozenset(")]”’»")
_STRAIGHT_QUOTES = frozenset("\"'")
# Abbreviations that spaCy's tokenizer splits from their full stop.
_ABBREVIATIONS = frozenset(["al", "approx", "cf", "eq", "fig", "figs", "pp", "sec", "vol", "viz"])


def sentence_starts(words: Sequence[str]) -> list[int]:
    """Return the index of the first token of each sentence."""
    starts = [0] if words else []
    open_quotes: set[str] = set()
    stop = -1
    for i, word in enumerate(words):
        trails = word in _FINAL or word in _CLOSERS or word in open_quotes
        if stop >= 0 and not trails:
            if _opens_sentence(words, stop, i):
                starts.append(i)
                # A lone apostrophe is more often a possessive than a quotation left open.
                open_quotes.discard("'")
            stop = -1
        if word in _STRAIGHT_QUOTES:
            open_quotes ^= {word}
        elif word in _FINAL and stop < 0 and words[i - 1].lower() not in _ABBREVIATIONS:
            stop = i
    return starts


def _opens_sentence(words: Sequence[str], stop: int, after: int) -> bool:
    if words[after] in (",", ";", ":"):
        return False
    # '"Why?" she asked' and "apples, etc. are" go on, though a learner's ". the" does not.
    goes_on = words[after - 1] not in _FINAL or words[stop - 1].lower() in ("etc", "no")
    return not (goes_on and (words[after][0].islower() or words[after][0].isdigit()))
