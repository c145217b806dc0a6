import random
import re

import pytest

from spacy_gec import original_range
from spacy_gec.core.edit import Edit
from spacy_gec.core.outcome import Choice
from spacy_gec.english.messages import ERROR_TYPES, explain

from ..support.fakes import WildDecoder, install


def correct(nlp, decoder, text, *edits, type="OTHER"):
    decoder.choices = lambda sentence: tuple(
        Choice(Edit(start, end, tuple(words.split()), type), 0.9) for start, end, words in edits
    )
    return nlp(text)


@pytest.mark.parametrize(
    "text, edits, expected",
    [
        ("It is  cat.", [(2, 2, "a")], "It is  a cat."),
        ("cat is here", [(0, 0, "The"), (3, 3, ".")], "The cat is here."),
        ("So it is.", [(1, 1, ",")], "So, it is."),
        ("So\r\ncat is.", [(1, 1, ", the")], "So, the\r\ncat is."),
        ("It is (cat).", [(3, 3, "a"), (4, 4, "too")], "It is (a cat too)."),
        ('It is "cat".', [(3, 3, "a")], 'It is "a cat".'),
        ("It is well known.", [(3, 3, "-")], "It is well-known."),
        ("It is well known.", [(2, 4, "well - known")], "It is well-known."),
        ("It is well-known.", [(3, 4, "")], "It is well known."),
        ("It is every\nday life.", [(2, 4, "everyday")], "It is everyday\nlife."),
        ("It is only\nI here.", [(2, 4, "I only")], "It is I\nonly here."),
        ("I think, that it is.", [(2, 3, "")], "I think that it is."),
        ('"It is", he said.', [(4, 5, "")], '"It is" he said.'),
        ("It is the\nthe end.", [(2, 3, "")], "It is\nthe end."),
        ("It is the\nthe end.", [(3, 4, "")], "It is the\nend."),
        ("It is it the.", [(2, 3, ""), (3, 4, "")], "It is."),
        ("  The life is.", [(0, 1, ""), (1, 2, "Life")], "  Life is."),
        ("It is and it was.", [(2, 3, ";")], "It is; it was."),
        ("It is, it was.", [(2, 3, "and")], "It is and it was."),
        ("It is,it was.", [(2, 3, "."), (3, 4, "It")], "It is. It was."),
        ("It is in node.server now.", [], "It is in node.server now."),
        ("It is in `x?I` or `ab;cd` now.", [], "It is in `x?I` or `ab;cd` now."),
        ("IT IS BIG CAT.", [(2, 2, "a"), (3, 4, "cat")], "IT IS A BIG CAT."),
        ("He don't.", [(1, 2, "does")], "He doesn't."),
        ("I isn't.", [(1, 2, "am")], "I am not."),
        ("I can't.", [(1, 2, "could")], "I couldn't."),
        ("I couldn’t.", [(1, 2, "can")], "I can’t."),
        ("I wouldn't.", [(1, 2, "will")], "I won't."),
        ("I can't go.", [(2, 3, "")], "I can go."),
        ("I don't be.", [(1, 2, "")], "I not be."),
        ("I will go.", [(2, 2, "n't")], "I won't go."),
        ("I cannot go.", [(1, 2, "could")], "I could not go."),
        ("I dont go.", [(1, 3, "do n't")], "I don't go."),
        ("It’s so I dont.", [(4, 6, "do n't")], "It’s so I don’t."),
        ("It's gone.", [(1, 2, "has")], "It has gone."),
        ("It's gone.", [(1, 1, "all")], "It's gone."),
        ("I am gonna go.", [(2, 3, "going")], "I am gonna go."),
        ("It is the boy hat.", [(4, 4, "'s")], "It is the boy's hat."),
        ("It is **cat** too.", [(2, 2, "a"), (3, 3, ",")], "It is a **cat**, too."),
        ("It is **the cat**.", [(2, 3, "")], "It is **cat**."),
        ("It is **the** cat.", [(2, 3, "")], "It is **the** cat."),
        ("> It is the\n> the end.", [(3, 4, "")], "> It is the\n> end."),
    ],
)
def test_spacing(nlp, decoder, text, edits, expected):
    assert correct(nlp, decoder, text, *edits)._.corrected_text == expected


def test_a_possessive_follows_its_noun(nlp, decoder):
    for text, noun, expected in [("boy's", "boys", "boys'"), ("boys'", "boy", "boy's")]:
        doc = correct(nlp, decoder, f"The {text} hat is.", (1, 2, noun), type="NOUN:NUM")
        assert doc._.corrected_text == f"The {expected} hat is."


def test_touching_edits_stay_separate_corrections(nlp, decoder):
    doc = correct(nlp, decoder, "It is cats", (2, 2, "a"), (2, 3, "cat"), (3, 3, "."))
    found = [(c.start, c.end, c.original, c.replacement) for c in doc._.corrections]
    assert found == [(2, 2, "", "a "), (2, 3, "cats", "cat"), (3, 3, "", ".")]


def test_messages(nlp):
    doc = nlp("We put a apple in in teh box.")
    article, doubled, spelling = (c.message for c in doc._.corrections)
    assert "“an”" in article and "vowel sound" in article
    assert doubled == "The word “in” is written twice."
    assert "“the”" in spelling and "spelling" in spelling
    assert explain("PUNCT", ",", ".") == "Use a full stop here instead of a comma."
    for type in (*ERROR_TYPES, "MINE"):
        assert "“x”" in explain(type, "x ", "") and "“y”" in explain(type, "", "y ")


PIECES = [
    *["the", "it", "is", "and", "we", "cat", "can't", "don’t", "boys'", "gonna", "A", "--"],
    *[*",.!()'\"“”-7_`>#|é", "**", "```"],
    *[
        "<b>",
        "</b>",
        "<p>",
        "<!--",
        "-->",
        "[",
        "](x)",
        "a@b.org",
        "👍🏽",
        "猫",
        "\u0301",
        "\u200b",
    ],
    *["\n", "\n\n", "\r\n", "\t", "\xa0", "\x00", "\ufeff", "\u2028", "\n- ", "    "],
]


def test_invariants_hold_for_any_text_and_any_edits(blank, monkeypatch):
    install(monkeypatch, WildDecoder())
    blank.add_pipe("gec_beam")
    rng = random.Random(0)
    total = 0
    for _ in range(500):
        pieces = rng.choices(PIECES + PIECES[:6] * 6, k=rng.randrange(25))
        pieces.insert(0, chr(rng.randrange(0xD000)))
        text = "".join(piece + rng.choice([" ", " ", ""]) for piece in pieces)
        doc = blank(text)
        corrections = doc._.corrections
        total += len(corrections)
        spliced, limit = text, len(text)
        for c in reversed(corrections):
            assert c.start_char <= c.end_char <= limit, text
            assert text[c.start_char : c.end_char] == c.original != c.replacement
            assert not re.search("7|👍|猫|@", c.original), text
            spliced = spliced[: c.start_char] + c.replacement + spliced[c.end_char :]
            limit = c.start_char
        assert spliced == doc._.corrected_text == blank(text)._.corrected_text
        assert [len(span) > 0 for span in doc.spans["gec"]] == [True] * len(corrections)
        assert doc.copy()._.corrections == corrections
        origins = list(range(len(text)))
        for c in reversed(corrections):
            origins[c.start_char : c.end_char] = [None] * len(c.replacement)
        for i, origin in enumerate(origins):
            assert origin is None or original_range(doc, i, i + 1) == (origin, origin + 1)
    assert total > 500
