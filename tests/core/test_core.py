import json
import random
import zlib

import pytest

from spacy_gec.core.edit import Edit, apply_edits
from spacy_gec.core.model_folder import ModelError, ModelFolder
from spacy_gec.core.outcome import Choice, compose
from spacy_gec.core.packed_table import PackedTable
from spacy_gec.core.sentence import Sentence
from spacy_gec.documents.sentence_ends import sentence_starts

_ZIP_ENTRY = 300


def random_edit(rng, words):
    start = rng.randint(0, len(words))
    end = min(len(words), start + rng.choice([0, 1, 1, 2]))
    return Edit(start, end, tuple(rng.choices("abcxyz", k=rng.choice([0, 1, 1, 2]))), "OTHER")


def test_composed_edits_are_apart_and_give_the_same_words():
    rng = random.Random(0)
    for _ in range(5000):
        source = words = tuple(rng.choices("abc", k=rng.randint(1, 6)))
        steps = []
        for _ in range(rng.randint(1, 5)):
            steps.append(Choice(random_edit(rng, words), rng.random()))
            words = apply_edits(words, [steps[-1].edit])
        edits = [choice.edit for choice in compose(source, steps)]
        assert apply_edits(source, edits) == words
        assert all(a.end <= b.start and not a.overlaps(b) for a, b in zip(edits, edits[1:]))
        assert all(source[edit.start : edit.end] != edit.words for edit in edits)


def test_two_edits_of_a_word_become_one():
    steps = [
        Choice(Edit(1, 2, ("apple",), "SPELL"), 0.9),
        Choice(Edit(1, 2, ("apples",), "N"), 0.6),
    ]
    assert compose(("two", "aple"), steps) == (Choice(Edit(1, 2, ("apples",), "SPELL"), 0.6),)


def test_a_patched_analysis_stays_a_tree():
    rng = random.Random(1)
    for _ in range(3000):
        size = rng.randint(1, 7)
        order = rng.sample(range(size), size)
        heads = {node: rng.choice(order[:i] or [node]) for i, node in enumerate(order)}
        sentence = Sentence(
            ("w",) * size, ("NN",) * size, tuple(heads[i] for i in range(size)), ("dep",) * size
        )
        edit = random_edit(rng, sentence.words)
        if not sentence.allows(edit):
            continue
        patched = sentence.apply(edit)
        assert len(patched.tags) == len(patched.heads) == len(patched.deps) == len(patched)
        tops = list(range(len(patched)))
        for _ in tops:
            tops = [patched.heads[node] for node in tops]
        assert len(set(tops)) == 1


@pytest.mark.parametrize(
    "text",
    [
        "It rains . | We stay in .",
        'He said " stop . " | " Why ? " she asked .',
        "What ? ! | it is late",
        "See Fig . 2 and Smith et al . for apples , etc . and more .",
        "It ended ( at last . ) | Then we left .",
    ],
)
def test_sentence_ends(text):
    sentences = [sentence.split() for sentence in text.split(" | ")]
    expected = [sum(map(len, sentences[:i])) for i in range(len(sentences))]
    assert sentence_starts(sum(sentences, [])) == expected


@pytest.fixture
def folder(tmp_path):
    ModelFolder.create(tmp_path).add("part.txt", b"content", data="test", licence="MIT")
    return tmp_path


def test_a_part_loads_once(folder):
    def read(path):
        return [path.read_bytes()]

    model = ModelFolder.open(folder)
    assert model.load("part.txt", read) == [b"content"]
    assert model.load("part.txt", read) is ModelFolder.open(str(folder)).load("part.txt", read)


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (lambda folder: (folder / "part.txt").unlink(), "missing.*train it again"),
        (lambda folder: (folder / "part.txt").write_text("other"), "damaged.*checksum"),
        (lambda folder: (folder / "meta.json").unlink(), "no meta.json"),
        (lambda folder: (folder / "meta.json").write_text("[1"), "meta.json is damaged"),
        (
            lambda folder: (folder / "meta.json").write_text(json.dumps({"format_version": 99})),
            "version 99.*Upgrade",
        ),
    ],
)
def test_a_broken_folder_says_what_to_do(folder, harm, message):
    harm(folder)
    with pytest.raises(ModelError, match=message):
        ModelFolder(folder).file("part.txt")


def test_the_bundled_model_is_whole_and_within_its_limits():
    model = ModelFolder.open()
    assert max(model.file(name).stat().st_size for name in model.parts) < 45e6
    # The limit is on the wheel, which deflates each file of the package.
    files = [p for p in model.path.parent.rglob("*") if p.is_file() and p.suffix != ".pyc"]
    assert sum(len(zlib.compress(p.read_bytes())) + _ZIP_ENTRY for p in files) < 130e6
    on_disk = {p.relative_to(model.path).as_posix() for p in model.path.rglob("*") if p.is_file()}
    assert on_disk == {*model.parts, "meta.json"}
    learner = [entry for name, entry in model.parts.items() if name.startswith("learner/")]
    assert {entry["licence"] for entry in learner} == {"non-commercial"}


def test_a_packed_table_answers_as_a_dictionary_does():
    rng = random.Random(0)
    for size in (1, 2, 3000):
        texts = ["".join(rng.choices("ab é日", k=rng.randrange(7))) for _ in range(2 * size)]
        known = {key: key.upper() * 2 for key in sorted(texts[:size])}
        table = PackedTable(*("\t".join(side).encode() for side in (known, known.values())))
        for key in [*texts, "a\tb", "\ud800"]:
            assert table.get(key) == known.get(key)
