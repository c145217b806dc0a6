"""Every change to this correct, model-written prose is a false alarm, and the snapshot lists them.

Record it again with `python -m tests.prose.test_snapshot`, and read the diff.
"""

from pathlib import Path

import spacy

FOLDER = Path(__file__).parent
SNAPSHOT = FOLDER / "false_alarms.snapshot"
CONTEXT = 30


def false_alarms():
    """Each paragraph is a document."""
    nlp = spacy.blank("en")
    nlp.add_pipe("gec_beam")
    for path in sorted(FOLDER.glob("*.txt")):
        paragraphs = path.read_text(encoding="utf-8").strip().split("\n\n")
        yield f"# {path.stem}: {sum(len(text.split()) for text in paragraphs)} words"
        for doc in nlp.pipe(paragraphs):
            for c in doc._.corrections:
                before, after = (
                    doc.text[: c.start_char][-CONTEXT:],
                    doc.text[c.end_char :][:CONTEXT],
                )
                yield f"{before}[{c.original}>{c.replacement}]{after}".strip()


def test_clean_prose_gets_no_other_changes_than_those_recorded():
    assert list(false_alarms()) == SNAPSHOT.read_text(encoding="utf-8").splitlines()


if __name__ == "__main__":
    SNAPSHOT.write_bytes("".join(f"{line}\n" for line in false_alarms()).encode())
