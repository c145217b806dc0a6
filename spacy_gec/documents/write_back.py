"""Turns edits of tokens into changes of characters, spaced as a writer would space them."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..core.edit import Edit
from ..core.outcome import Choice
from ..english.words.tokens import plain
from .change import Change, splice
from .clitics import CLITICS, fit_to_clitics
from .escaped_page import EscapedPage
from .guards import allowed
from .hyphenation import divide_like
from .markup.layout import Layout
from .widths import fit_widths
from .words import Word

_CLOSING = frozenset([*".,;:!?)]}%”’…'", "..."])
_OPENING = frozenset("([{“‘$£€")
_LINKING = frozenset("-/")
_DASHES = frozenset(["–", "—", "--"])
_QUOTES = frozenset("\"'")
_CURLY_APOSTROPHE = re.compile(r"\w’")
_STRAIGHT_APOSTROPHE = re.compile(r"\w'")


class _Item(NamedTuple):
    """A word, and whether it is written against the word on each side."""

    text: str
    binds_left: bool
    binds_right: bool


class Page:
    """A document's text, and the quotation marks that its writer uses."""

    def __init__(self, text: str, layout: Layout, reason: Callable[[Edit], str]) -> None:
        self.text, self._layout, self._reason = text, layout, reason
        self._inner = None
        if layout.decoded:
            decoded, inner = layout.decoded
            self._inner = EscapedPage(decoded, Page(decoded.text, inner, reason))
        self._curly_quotes = text.count("“") > text.count('"')
        curly = len(_CURLY_APOSTROPHE.findall(text))
        straight = len(_STRAIGHT_APOSTROPHE.findall(text))
        self._curly_apostrophes = curly > straight or (not straight and self._curly_quotes)

    def changes(self, words: Sequence[Word], choices: Sequence[Choice]) -> list[Change]:
        """Realise edits that are ordered and apart. One that would harm the text is left out."""
        if self._inner:
            return self._inner.changes(words, choices)
        runs: list[list[Choice]] = []
        for choice in choices:
            if runs and runs[-1][-1].edit.end == choice.edit.start:
                runs[-1].append(choice)
            else:
                runs.append([choice])
        changes: list[Change] = []
        for run in runs:
            for change in self._touching(words, run):
                if not changes or _follows(change, changes[-1]):
                    changes.append(change)
        return fit_widths(self.text, self._layout, allowed(self.text, self._layout, changes))

    def _touching(self, words: Sequence[Word], run: Sequence[Choice]) -> list[Change]:
        """Edits that touch stay separate, unless only together they give the right text."""
        apart = [change for choice in run if (change := self.change(words, choice))]
        if len(run) == 1:
            return apart
        new = tuple(word for choice in run for word in choice.edit.words)
        edit = Edit(run[0].edit.start, run[-1].edit.end, new, run[0].edit.type)
        whole = self.change(words, Choice(edit, min(choice.confidence for choice in run)))
        if whole is None:
            return [] if new == tuple(w.text for w in words[edit.start : edit.end]) else apart
        limits = words[0].outer_start, words[-1].outer_end
        in_order = all(map(_follows, apart[1:], apart))
        if in_order and splice(self.text, apart, *limits) == splice(self.text, [whole], *limits):
            return apart
        return [whole]

    def change(self, words: Sequence[Word], choice: Choice) -> Change | None:
        """Realise one edit as if it were the only one."""
        if self._inner:
            return self._inner.change(words, choice)
        edit = fit_to_clitics(words, choice.edit)
        if edit is None or (edit.start == edit.end and not edit.words):
            return None
        old = words[edit.start : edit.end]
        if any(self._has_markup(left, right) for left, right in zip(old, old[1:])):
            return None
        found: tuple[int, int, str] | None
        if not old:
            found = self._insertion(words, edit)
        elif not edit.words:
            found = self._deletion(words, edit)
        elif any(word.divided_at for word in old):
            found = self._respelling(old, edit)
        else:
            found = self._replacement(words, edit)
        if found is None or self.text[found[0] : found[1]] == found[2]:
            return None
        if self._takes_markup(*found[:2]) or self._is_kept(*found[:2]):
            return None
        return Change(*found, edit.type, float(choice.confidence), self._reason(edit))

    def _takes_markup(self, start: int, end: int) -> bool:
        roles = self._layout.roles
        return any(roles[i] and not self.text[i].isspace() for i in range(start, end))

    def _is_kept(self, start: int, end: int) -> bool:
        kept = self._layout.kept
        return 1 in kept[start:end] if start < end else 0 not in kept[max(start - 1, 0) : end + 1]

    def _respelling(self, old: Sequence[Word], edit: Edit) -> tuple[int, int, str] | None:
        """Replace a word that is divided at a line's end, and keep the lines as they are."""
        start, end = old[0].start, old[-1].end
        is_one_word = len(old) == len(edit.words) == 1
        new = divide_like(self.text[start:end], edit.words[0]) if is_one_word else None
        return None if new is None else (start, end, new)

    def _insertion(self, words: Sequence[Word], edit: Edit) -> tuple[int, int, str]:
        new = self._new_items(words, edit)
        body = _join(new)
        left, right = self._kept(words, edit.start - 1), self._kept(words, edit.start)
        if left is None:
            position = words[0].outer_start
            return position, position, body + _space(new[-1], right)
        start = words[edit.start - 1].outer_end
        end = words[edit.start].outer_start if right else start
        before, after = _space(left, new[0]), _space(new[-1], right)
        if start == end:
            return start, start, before + body + after
        if before and after:
            return end, end, body + " "
        if before:
            return end, end, body
        return start, end if not after and self._is_plain(start, end) else start, body

    def _replacement(self, words: Sequence[Word], edit: Edit) -> tuple[int, int, str]:
        old, new = words[edit.start : edit.end], self._new_items(words, edit)
        start, end = old[0].start, old[-1].end
        gaps = [self.text[left.end : right.start] for left, right in zip(old, old[1:])]
        written, wanted = [word.text for word in old], [item.text for item in new]
        if written != wanted and list(map(str.lower, written)) == list(map(str.lower, wanted)):
            return start, end, "".join(word + gap for word, gap in zip(wanted, [*gaps, ""]))
        body, line_end = _join_around(new, gaps)
        if left := self._kept(words, edit.start - 1):
            gap = words[edit.start - 1].outer_end, old[0].outer_start
            was = self._written(words, edit.start)
            splits = left.text[-1].isalnum() and was.text[0].isalnum()
            if old[0].outer_start == start and (was.binds_left != new[0].binds_left or splits):
                if gap[0] == gap[1]:
                    body = _space(left, new[0]) + body
                elif new[0].binds_left and self._is_plain(*gap):
                    start = gap[0]
        if right := self._kept(words, edit.end):
            gap = old[-1].outer_end, words[edit.end].outer_start
            was = self._written(words, edit.end - 1)
            splits = was.text[-1].isalnum() and right.text.lower() == "not"
            touches = was.text in _CLOSING and right.text[0].isalnum()
            if old[-1].outer_end == end and self._is_plain(*gap):
                if line_end and _space(new[-1], right):
                    return start, gap[1], body + line_end
                if was.binds_right != new[-1].binds_right or splits or touches:
                    if gap[0] == gap[1]:
                        body += _space(new[-1], right)
                    elif new[-1].binds_right:
                        end = gap[1]
        elif new[-1].text in _CLOSING and self.text[end : end + 1].isalpha():
            body += " "  # The next sentence was written against this one.
        return start, end, body

    def _deletion(self, words: Sequence[Word], edit: Edit) -> tuple[int, int, str] | None:
        first, last = words[edit.start], words[edit.end - 1]
        start, end = first.start, last.end
        opens, closes = first.outer_start < start, last.outer_end > end
        left, right = self._kept(words, edit.start - 1), self._kept(words, edit.end)
        if (opens and closes) or (left is None and right is None):
            return None
        # Markup that clings to the word moves on to its neighbour, so the gap on that side stays.
        gap_start = words[edit.start - 1].outer_end if left and not opens else start
        gap_end = words[edit.end].outer_start if right and not closes else end
        before, after = self.text[gap_start:start], self.text[end:gap_end]
        if opens or closes or not (left and right):
            if (before + after).strip():
                return None
            return gap_start, gap_end, ""
        if before.strip() and after.strip():
            return None
        inner = self.text[start:end]
        if not self._is_plain(gap_start, start) and not after.strip():
            return start, gap_end, ""
        if not self._is_plain(end, gap_end):
            return gap_start, end, ""
        if not _space(left, right):
            return gap_start, gap_end, ""
        if line_end := re.search(r"[\r\n]\s*", inner):
            return gap_start, gap_end, line_end[0]
        return (start, gap_end, "") if before else (start, end, "" if after else " ")

    def _new_items(self, words: Sequence[Word], edit: Edit) -> list[_Item]:
        written = {plain(word.text): word.text for word in words[edit.start : edit.end]}
        was_curly = any("’" in word for word in written.values())
        was_straight = any("'" in word for word in written.values())
        curly = was_curly or (self._curly_apostrophes and not was_straight)
        quotes = sum(plain(word.text) == '"' for word in words[: edit.start])
        items = []
        for word in edit.words:
            if word == '"':
                opens = quotes % 2 == 0
                quotes += 1
                mark = ("“" if opens else "”") if self._curly_quotes else word
                items.append(_Item(mark, not opens, opens))
            else:
                items.append(_item(written.get(word, word.replace("'", "’") if curly else word)))
        return items

    def _written(self, words: Sequence[Word], i: int) -> _Item:
        """Return a word of the text with the habits of its kind; a quote's depend on its place."""
        word = words[i]
        if word.text not in _QUOTES:
            return _item(word.text)
        before = self.text[word.outer_start - 1 : word.outer_start]
        opens = (
            not before.strip() or before in _OPENING or self.text[word.end : word.end + 1].isalnum()
        )
        return _Item(word.text, not opens, opens)

    def _kept(self, words: Sequence[Word], i: int) -> _Item | None:
        """Return a neighbour of an edit. It binds only where the writer left no space."""
        if not 0 <= i < len(words):
            return None
        word, item = words[i], self._written(words, i)
        tight_left = i > 0 and words[i - 1].outer_end == word.outer_start
        tight_right = i + 1 < len(words) and word.outer_end == words[i + 1].outer_start
        is_dash = word.text in _DASHES
        binds_left = item.binds_left or is_dash or word.text.lower() == "nt"
        return _Item(
            word.text, tight_left and binds_left, tight_right and (item.binds_right or is_dash)
        )

    def _is_plain(self, start: int, end: int) -> bool:
        return not self.text[start:end].strip(" \t\xa0")

    def _has_markup(self, left: Word, right: Word) -> bool:
        return bool(self.text[left.end : right.start].strip())


def _item(word: str) -> _Item:
    links = word in _LINKING
    closes = word in _CLOSING or plain(word).lower() in CLITICS
    return _Item(word, links or closes, links or word in _OPENING)


def _space(left: _Item, right: _Item | None) -> str:
    return "" if right is None or left.binds_right or right.binds_left else " "


def _join(items: Sequence[_Item]) -> str:
    return _join_around(items, ())[0]


def _join_around(items: Sequence[_Item], old_gaps: Sequence[str]) -> tuple[str, str]:
    """Join words, reusing the old gaps. Also return a line end for which no place was left."""
    spaces = [_space(item, following) for item, following in zip(items, [*items[1:], None])]
    gaps = [gap for gap in old_gaps if gap]
    while len(gaps) > spaces.count(" ") and " " in gaps:
        gaps.remove(" ")
    unused = iter(gaps)
    body = "".join(item.text + (space and next(unused, " ")) for item, space in zip(items, spaces))
    return body, next((gap for gap in unused if "\n" in gap or "\r" in gap), "")


def _follows(change: Change, earlier: Change) -> bool:
    return change.start_char >= earlier.end_char and not change.overlaps(earlier)
