"""Documents built at random from each format's constructs, with an error in every part."""

import random
import re

import pytest

from ..support.fakes import WildDecoder, install
from .constructs import BLOCKS
from .generated import document, read_as


@pytest.mark.parametrize("is_named", [True, False], ids=["named", "auto"])
@pytest.mark.parametrize("markup", BLOCKS)
def test_all_prose_is_mended_and_nothing_else(nlp, markup, is_named):
    named = markup if is_named or markup == "plain" else "auto"
    rng = random.Random(f"{markup} {is_named}")
    for _ in range(100):
        text = document(rng, markup)
        if markup == "mdx" and not is_named:  # A guess takes indented lines for code.
            text = re.sub(r"(?<=[\r\n]) {4,}", "", text)
        doc = read_as(nlp, named, text.replace("@@", "teh"))
        assert doc._.corrected_text == text.replace("@@", "the")


@pytest.mark.parametrize("markup", BLOCKS)
def test_no_edit_of_any_kind_touches_what_is_not_prose(blank, monkeypatch, markup):
    install(monkeypatch, WildDecoder())
    blank.add_pipe("gec_beam")
    rng = random.Random(markup)
    for _ in range(60):
        text = document(rng, markup).replace("@@", "one")
        doc = read_as(blank, markup, text)
        for part in ("teh", "-->", "\\", "::", "](", "</", "``", "$") if markup != "plain" else ():
            assert doc._.corrected_text.count(part) >= text.count(part) or (
                part == "``" and markup == "html"
            ), (part, text)


@pytest.mark.filterwarnings("ignore:spacy-gec")
@pytest.mark.parametrize("markup", ["auto", *BLOCKS])
def test_damaged_documents_are_read(blank, monkeypatch, markup):
    install(monkeypatch, WildDecoder())
    blank.add_pipe("gec_beam")
    rng = random.Random(markup)
    for _ in range(100):
        text = document(rng, markup if markup != "auto" else rng.choice(list(BLOCKS)))
        for _ in range(3):
            first, second = sorted(rng.choices(range(len(text) + 1), k=2))
            text = text[:first] + text[rng.choice([second, first + 1, first // 2]) :]
        position = 0
        for correction in read_as(blank, markup, text)._.corrections:
            assert position <= correction.start_char <= correction.end_char <= len(text), text
            position = correction.end_char
