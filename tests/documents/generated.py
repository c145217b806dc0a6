"""Builds documents at random from each format's constructs."""

import random
import re
from itertools import zip_longest

from spacy_gec.core.edit import Edit
from spacy_gec.core.outcome import Choice, Outcome
from spacy_gec.pipeline.reader import with_markup

from .constructs import BLOCKS, CONTAINERS, FRAMES, INLINE, SEPARATORS


def read_as(nlp, markup, text):
    return nlp(with_markup(nlp.make_doc(text), markup))


def sentence(rng, markup):
    parts = rng.choices(INLINE[markup], k=rng.randrange(3))
    return " and ".join(["It is @@ cat", *parts, "it is @@ end."])


def block(rng, markup):
    text = re.sub("¶", lambda _: sentence(rng, markup), rng.choice(BLOCKS[markup]))
    while markup in CONTAINERS and rng.random() < 0.3:
        before, margin, after = rng.choice(CONTAINERS[markup])
        text = before + text.replace("\n", "\n" + margin) + after
    return text


def document(rng, markup):
    before, after = rng.choice(FRAMES[markup])
    blocks = [block(rng, markup) for _ in range(rng.randint(1, 4))]
    text = before + SEPARATORS.get(markup, "\n\n").join([*blocks, after])
    return rng.choice(["", "", "\ufeff"]) + text.replace(
        "\n", rng.choice(["\n", "\n", "\r\n", "\r"])
    )


WORDS = "it is a cat and the dog 猫 cafe\u0301 we saw one - 1. I".split()
CELL_BLOCKS = [
    *["¶", "¶", "¶\n¶", "- ¶\n- ¶", "¶ ``a teh\nteh b`` ¶", "¶::\n\n  a teh b", ">>> a\na teh b"],
    *[".. code::\n\n   a teh b", "¶ `a teh\nlabel`_", "*¶\n¶*", "a | b ¶", "", "¶. ¶."],
]


def phrase(rng):
    return " ".join(["we", *rng.choices(WORDS, k=rng.randrange(4)), "see"])


def filled(rng, templates):
    return re.sub("¶", lambda _: phrase(rng), rng.choice(templates))


def rst_table(rng):
    """A grid or a simple table, with blocks in its cells, joined columns and little room."""
    from docutils.utils import column_width

    def pad(text, width):
        return text + " " * (width - column_width(text))

    is_grid, count = rng.random() < 0.5, rng.randint(2, 3)
    rows = [
        [
            filled(rng, CELL_BLOCKS if is_grid or column else ["¶"]).split("\n")
            for column in range(count)
        ]
        for _ in range(rng.randint(1, 3))
    ]
    widths = [
        max(column_width(line) for row in rows for line in row[column]) + rng.choice([1, 1, 3, 9])
        for column in range(count)
    ]
    gap = " " * rng.choice([1, 2, 5])
    if is_grid:
        border, left, wall, right = "+-{}-+", "| ", " | ", " |"
        border = border.format("-+-".join("-" * width for width in widths))
    else:
        border, left, wall, right = gap.join("=" * width for width in widths), "", gap, ""
    lines = [border]
    for row in rows:
        for parts in zip_longest(*row, fillvalue=""):
            lines.append((left + wall.join(map(pad, parts, widths)) + right).rstrip())
        lines += [border] * is_grid
        if rng.random() < 0.3 and (inside := len(border) - len(left + right)) > 30:
            lines.append((left + pad(phrase(rng), inside) + right).rstrip())
            lines.append(border if is_grid else "-" * inside)
    return "\n".join(lines + [border] * (not is_grid))


def rst_title(rng):
    from docutils.utils import column_width

    title = phrase(rng)
    rule = "=" * (column_width(title) + rng.choice([0, 0, 2]))
    return rng.choice([f"{title}\n{rule}", f"{rule}==\n {title}\n{rule}=="])


def asciidoc_table(rng):
    """Columns and cells of every style, and cells that span or repeat."""
    columns = rng.choices(["1", "2l", "m", "a", "^.>1e", "2*l", "~"], k=rng.randint(1, 3))
    options = rng.choice(["", ",options=header", ',options="noheader"'])
    starts = ["|", "|", "|", "|", "l|", "d|", "a|", "2+|", ".2+|", "2*|"]
    texts = ["¶", "¶ a", "¶\n¶", "¶\n\n¶", "\n[source]\na teh b\n", "\n a teh b\n", "¶ \\| ¶"]
    cells = (
        rng.choice(starts) + filled(rng, texts) + rng.choice([" ", "\n", "\n\n"])
        for _ in range(rng.randint(2, 9))
    )
    return f'[cols="{",".join(columns)}"{options}]\n|===\n{"".join(cells)}\n|==='


def asciidoc_title(rng):
    title = phrase(rng)
    rule = "-" * (len(title) + rng.choice([-3, -1, 0, 1, 3]))
    is_title = abs(len(rule) - len(title)) < 2
    return f"{title}\n{rule}" + ("" if is_title else f"\na teh b\n{rule}")


def wrapped(rng):
    """Lines that an edit could turn into lists."""
    return "\n".join(phrase(rng) for _ in range(3))


DRAWN = {
    "rst": [rst_table, rst_table, rst_title, wrapped],
    "asciidoc": [asciidoc_table, asciidoc_table, asciidoc_title, wrapped],
    "markdown": [wrapped],
}


def any_document(rng, markup):
    """Like `document`, but half are of the constructs that are drawn to measure."""
    if markup not in DRAWN or rng.random() < 0.5:
        return document(rng, markup).replace("@@", "one")
    return "\n\n".join(rng.choice(DRAWN[markup])(rng) for _ in range(2)) + "\n"


class BusyDecoder:
    """Makes the kinds of edit that a corrector makes, at about every third word."""

    def decode(self, sentences, n_best=1):
        return [[Outcome(tuple(self.choices(sentence)), 0.0)] for sentence in sentences]

    def choices(self, sentence):
        rng, words, i = random.Random(repr(sentence.words)), sentence.words, 0
        while (i := i + rng.randrange(4)) < len(words):
            edits = [(i, i, ("the",)), (i + 1, i + 1, ("." if i + 1 == len(words) else ",",))]
            if words[i].isalpha() or words[i] in ",.":
                edits.append((i, i + 1, ()))
            if words[i].isalpha():
                edits += [(i, i + 1, new) for new in [("a",), ("another",), ("has", "been")]]
                edits.append((i, i + 1, (words[i].swapcase(),)))
                if words[i + 1 : i + 2] and words[i + 1].isalpha():
                    edits.append((i, i + 2, ("joined",)))
            start, end, new = rng.choice(edits)
            if sentence.protected.isdisjoint(range(start, end)):
                yield Choice(Edit(start, end, new, "OTHER"), 0.9)
            i = end + 1
