"""Documents built at random from each format's constructs, with an error in every part."""

import random
import re

import pytest

from ..support.fakes import WildDecoder, install
from .constructs import BLOCKS, CONTAINERS, FRAMES, INLINE, SEPARATORS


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


@pytest.mark.parametrize("is_named", [True, False], ids=["named", "auto"])
@pytest.mark.parametrize("markup", BLOCKS)
def test_all_prose_is_mended_and_nothing_else(blank, decoder, markup, is_named):
    blank.add_pipe(
        "gec_beam", config={"markup": markup if is_named or markup == "plain" else "auto"}
    )
    rng = random.Random(f"{markup} {is_named}")
    for _ in range(100):
        text = document(rng, markup)
        assert blank(text.replace("@@", "teh"))._.corrected_text == text.replace("@@", "the")


@pytest.mark.parametrize("markup", BLOCKS)
def test_no_edit_of_any_kind_touches_what_is_not_prose(blank, monkeypatch, markup):
    install(monkeypatch, WildDecoder())
    blank.add_pipe("gec_beam", config={"markup": markup})
    rng = random.Random(markup)
    for _ in range(60):
        text = document(rng, markup).replace("@@", "one")
        doc = blank(text)
        for part in ("teh", "-->", "\\", "::", "](", "</", "``", "$") if markup != "plain" else ():
            assert doc._.corrected_text.count(part) >= text.count(part) or (
                part == "``" and markup == "html"
            ), (part, text)


@pytest.mark.filterwarnings("ignore:spacy-gec")
@pytest.mark.parametrize("markup", ["auto", *BLOCKS])
def test_damaged_documents_are_read(blank, monkeypatch, markup):
    install(monkeypatch, WildDecoder())
    blank.add_pipe("gec_beam", config={"markup": markup})
    rng = random.Random(markup)
    for _ in range(100):
        text = document(rng, markup if markup != "auto" else rng.choice(list(BLOCKS)))
        for _ in range(3):
            first, second = sorted(rng.choices(range(len(text) + 1), k=2))
            text = text[:first] + text[rng.choice([second, first + 1, first // 2]) :]
        position = 0
        for correction in blank(text)._.corrections:
            assert position <= correction.start_char <= correction.end_char <= len(text), text
            position = correction.end_char
