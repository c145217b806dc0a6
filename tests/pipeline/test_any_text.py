"""What holds for any Unicode text and every decoder, with the bundled model."""

import random
import sys
from itertools import pairwise

import pytest

PROSE = [
    "She bought a apple and two book",
    "it depends of the wether",
    "He don’t like the the color",
    "There is spider under you're chair",
    "However we was'nt intrested on it",
    "THE CHILDRENS' TOYS IS HERE",
]
PIECES = [
    *" \t\n\r\x00\x0b\x1c\x85\xa0\xad\u0301\u200b\u200d\u2028\u202e\ufeff\U0010ffff",
    *".,;!?'\"`’“”()[]{}-—…/\\|*_#>$%&@İßﬁǅ²Ⅷ٣",
    *["\r\n", "\n\n", "\n- ", "\n> ", "\n# ", "```", "**", "<b>", "</p>", "<!--", "](", "&#39;"],
    *["&nbsp;", "n't", "'s", "a", "I", "cannot", "<s>", "</s>", "<unk>", "[CLS]", "|||", "-NONE-"],
    *["👩🏽‍🚀", "我们", "привет", "שלום", "3.5", "http://a.b/c", "x" * 101],
]
PIPELINES = [
    {"gec_beam": {"n_best": 3}},
    {"gec_beam": {"preset": "classic", "dialect": "british"}},
    {"gec_ilp": {}},
    {"gec_tree": {}},
    {"gec_cascade": {}},
    {"gec_smt": {}},
    {"gec_smt": {}, "gec_rerank": {}},
    {"gec_article": {}, "gec_preposition": {}, "gec_noun_number": {}},
]


def noise(rng):
    if rng.random() < 0.7:
        return rng.choice(PIECES)
    point = rng.randrange(rng.choice([0x250, 0x3000, sys.maxunicode + 1]))
    # A lone surrogate is not Unicode text, and spaCy's tokenizer refuses it.
    return "\ufffd" if 0xD800 <= point <= 0xDFFF else chr(point)


def any_text(rng):
    """Faulty prose, so that decoders have work, with noise between and inside its words."""
    text = ". ".join(rng.sample(PROSE, rng.choice([0, 1, 1, 1, 2])))
    for _ in range(rng.randrange(8)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(["{}", " {} "]).format(noise(rng)) + text[at:]
    return text


def check(text, doc):
    corrections = doc._.corrections
    assert doc.text == text
    for earlier, later in pairwise(corrections):
        assert earlier.end_char <= later.start_char and earlier.start_char < later.end_char, text
    spliced = text
    for c in reversed(corrections):
        assert text[c.start_char : c.end_char] == c.original != c.replacement, text
        assert 0 <= c.start <= c.end <= len(doc) and 0 <= c.confidence <= 1 and c.message, text
        spliced = spliced[: c.start_char] + c.replacement + spliced[c.end_char :]
    assert spliced == doc._.corrected_text
    assert [span.label_ for span in doc.spans["gec"] if len(span)] == [c.type for c in corrections]


@pytest.mark.filterwarnings("ignore:spacy-gec passed over")
@pytest.mark.parametrize("components", PIPELINES, ids="+".join)
def test_any_text(blank, components):
    for factory, config in components.items():
        blank.add_pipe(factory, config=config)
    rng = random.Random(repr(components))
    texts = ["", *(any_text(rng) for _ in range(40))]
    docs = list(blank.pipe(texts))
    for text, doc in zip(texts, docs, strict=True):
        check(text, doc)
    assert any(doc._.corrections for doc in docs)
    for text, doc in rng.sample(list(zip(texts, docs)), 12):
        assert blank(text)._.corrections == doc._.corrections, text
