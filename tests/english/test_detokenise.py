import pytest

from spacy_gec.english.words.detokenise import detokenise


@pytest.mark.parametrize(
    ("tokens", "text"),
    [
        ("I ca n't go , it 's late ...", "I can't go, it's late..."),
        ('He said , " No . " Then ( at 5 ) he left !', 'He said, "No." Then (at 5) he left!'),
        ("a well - known “ fact ” costs $ 5 or 10 %", 'a well-known "fact" costs $5 or 10%'),
        ("the boys ' room and ' home '", "the boys' room and 'home'"),
        ("She does n’t", "She doesn't"),
        ("a \ud800 b", "a ? b"),
        ("", ""),
    ],
)
def test_detokenise(tokens, text):
    assert detokenise(tokens.split()) == text
