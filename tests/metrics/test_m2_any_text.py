"""What holds for the M2 reader and writer on any Unicode text."""

import random

from spacy_gec.metrics import GoldEdit, GoldSentence, format_m2, read_m2


def any_words(rng, most):
    """Tokens hold no space or control character, and the format has no escape for its bars."""
    limits = rng.choices([0x7F, 0x3000, 0x20000], k=rng.randrange(most * 3))
    letters = [chr(rng.randrange(limit)) if rng.random() < 0.7 else " " for limit in limits]
    return tuple("".join(c for c in letters if c.isprintable() and c != "|").split())


def any_edit(rng, length):
    start = rng.randint(0, length)
    corrections = tuple(any_words(rng, 3) for _ in range(rng.randint(1, 3)))
    return GoldEdit(start, rng.randint(start, length), corrections, "X", rng.random() < 0.8)


def any_sentences(rng):
    sentences = []
    for _ in range(rng.randint(1, 4)):
        words = any_words(rng, 10)
        annotations = {
            annotator: tuple(any_edit(rng, len(words)) for _ in range(rng.randrange(4)))
            for annotator in rng.sample(range(5), rng.randrange(3))
        }
        sentences.append(GoldSentence(words, annotations))
    return sentences


def test_what_is_written_is_read_back(tmp_path):
    rng, path = random.Random(0), tmp_path / "gold.m2"
    for _ in range(200):
        sentences = any_sentences(rng)
        path.write_text(format_m2(sentences), encoding="utf-8")
        assert read_m2(path) == sentences


def test_a_damaged_file_is_read_or_refused_by_name(tmp_path):
    rng, path = random.Random(1), tmp_path / "gold.m2"
    for _ in range(200):
        data = bytearray(format_m2(any_sentences(rng)).encode())
        at = rng.randrange(len(data))
        data[at : at + rng.randrange(4)] = rng.randbytes(rng.randrange(3))
        path.write_bytes(data)
        try:
            sentences = read_m2(path)
        except ValueError as error:
            assert "gold.m2" in str(error)
        else:
            for sentence in sentences:
                edits = [edit for edits in sentence.edit_sets() for edit in edits]
                assert all(0 <= edit.start <= edit.end <= len(sentence.words) for edit in edits)
