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
    for i, word in enumerate(words):
        if word not in _FINAL or i < starts[-1] or words[i - 1].lower() in _ABBREVIATIONS:
            continue
        after = i + 1
        while after < len(words) and _trails(words, starts[-1], after):
            after += 1
        if after < len(words) and _opens_sentence(words, i, after):
            starts.append(after)
    return starts


def _trails(words: Sequence[str], start: int, i: int) -> bool:
    if words[i] in _STRAIGHT_QUOTES:
        return words[:i].count(words[i]) % 2 == 1 and (words[i] == '"' or "'" in words[start:i])
    return words[i] in _FINAL or words[i] in _CLOSERS


def _opens_sentence(words: Sequence[str], stop: int, after: int) -> bool:
    if words[after] in (",", ";", ":"):
        return False
    # '"Why?" she asked' and "apples, etc. are" go on, though a learner's ". the" does not.
    goes_on = words[after - 1] not in _FINAL or words[stop - 1].lower() in ("etc", "no")
    return not (goes_on and (words[after][0].islower() or words[after][0].isdigit()))
