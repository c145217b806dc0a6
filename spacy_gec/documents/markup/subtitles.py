"""SubRip and WebVTT. A sentence runs on from cue to cue, past the numbers and times."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..protected import PROSE, Range
from .layout import Layout

_TIME = r"(?:\d{1,4}:)?\d{1,2}:\d{1,2}(?:[.,:]\d{1,3})?"
TIMING = re.compile(rf"[ \t]*+({_TIME})[ \t]*+-->[ \t]*+({_TIME})")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_TAG = re.compile(r"</?[A-Za-z\d][^<>\n]*+>|\{(?:\\|[A-Za-z]:)[^{}\n]*+\}|\\[Nnh]")
_SOUND = re.compile(r"\[[^\[\]]{1,200}+\]|\([^()]{1,200}+\)")
_SPEAKER = re.compile(
    rf"(?:\s|{_TAG.pattern})*?(?P<mark><v[ .][^<>\n]*+>|(?:[-–—]|>>++|(?:&gt;){{2,}}+)\s*+"
    r"(?:[A-Z][A-Z\d .'-]{1,30}+:\s)?|[A-Z][A-Z\d .'-]{1,30}+:\s)"
)
_JOINING = frozenset(PROSE["layout"]["joining_words"].split())
_STOPS = (".", "!", "?")
_LONG_PAUSE = 5.0
"""Seconds between cues, after which a sentence is not taken to go on."""
_LONGEST_RUN = 50
"""Words without a full stop, after which the next cue starts afresh, as machine captions need."""

OPENING = re.compile(rf"\s*+(?:WEBVTT\b|(?:.*+\n){{0,2}}?{TIMING.pattern})")


class _Cue(NamedTuple):
    pause: float
    lines: list[Range]


def read(layout: Layout) -> None:
    layout.has_references = True
    text = layout.text
    layout.add_block(0, len(text), "speech")
    position, last_word, run = 0, ".", 0
    for cue in _cues(layout):
        for i, (start, end) in enumerate(cue.lines):
            layout.hide(position, start)
            position = end
            for tag in _TAG.finditer(text, start, end):
                (layout.hide if tag[0][0] == "\\" else layout.mark)(*tag.span())
            speaker = _SPEAKER.match(text, start, end)
            words = _TAG.sub("", text[speaker.end() if speaker else start : end]).split()
            if speaker:
                layout.hide(*speaker.span("mark"))
            if not words:
                continue
            is_new = not i and (cue.pause > _LONG_PAUSE or run > _LONGEST_RUN)
            has_capital = words[0][0].isupper() and not words[0].isupper()
            may_end = last_word.lower() not in _JOINING and not last_word.endswith((",", ";"))
            if speaker or is_new or (not i and has_capital and may_end) or "♪" in words[0]:
                if last_word.endswith(_STOPS) and not last_word.endswith("..."):
                    layout.cut(start)
                else:
                    layout.interrupt(start, start)
                run = 0
            last_word = words[-1]
            run = 0 if any(word.endswith(_STOPS) for word in words) else run + len(words)
        _read_sounds(layout, cue)
    layout.hide(position, len(text))


def _read_sounds(layout: Layout, cue: _Cue) -> None:
    """Read "[door slams]" and "(laughs)" apart from the speech."""
    if cue.lines:
        for sound in _SOUND.finditer(layout.text, cue.lines[0][0], cue.lines[-1][1]):
            start, end = sound.span()
            layout.hide(start, start + 1)
            layout.hide(end - 1, end)
            layout.aside(start + 1, end - 1, "heading")


def _cues(layout: Layout) -> Iterator[_Cue]:
    """Text that has lost its times, as after a stray blank line, counts as a cue too."""
    text, lines = layout.text, layout.lines()
    timings = [TIMING.match(text, *line) for line in lines]
    cue, last_end = _Cue(0.0, []), 0.0
    after_blank, in_note = True, False
    for (start, end), timing, next_timing in zip(lines, timings, [*timings[1:], None]):
        line = text[start:end].strip()
        if timing:
            yield cue
            cue, last_end = _Cue(_seconds(timing[1]) - last_end, []), _seconds(timing[2])
            in_note = False
        elif after_blank:
            in_note = bool(_NOT_A_CUE.match(line))
        if in_note:
            layout.comment(start + len("NOTE") * text.startswith("NOTE", start), end)
        is_name = next_timing and (after_blank or line.isdigit())
        # A line with a damaged time is still no speech.
        if line and not (timing or in_note or is_name or ("-->" in line and line[0].isdigit())):
            cue.lines.append((start, end))
        after_blank = not line
    yield cue


def _seconds(time: str) -> float:
    whole, _, fraction = time.replace(",", ".").partition(".")
    parts = [int(part) for part in whole.split(":")[:3]]
    return sum(part * 60**i for i, part in enumerate(reversed(parts))) + float(f"0.{fraction}0")
