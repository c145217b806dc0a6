from importlib.util import find_spec

import pytest

from spacy_gec.documents.change import splice
from spacy_gec.pipeline.annotations.corrections import as_change
from spacy_gec.word import open_word_file

collect_ignore_glob = [] if find_spec("docx") else ["test_*.py"]


@pytest.fixture
def correct(nlp):
    """Correct a file, check what must hold for every file, and return the new text and bytes."""
    from .files import check_is_valid, content, reasons, settle

    def correct(data):
        file = open_word_file(data, "essay.docx")
        corrections = file.corrections(nlp(file.make_doc(nlp)), nlp)
        text = splice(file.text, map(as_change, corrections))
        tracked = file.with_tracked_changes(corrections)
        if not corrections:
            assert tracked == data
            return text.strip(), tracked
        check_is_valid(tracked)
        assert content(settle(tracked, accept=False)) == content(data)
        assert open_word_file(settle(tracked, accept=True), "accepted.docx").text == text
        written = reasons(tracked)
        assert len(written) == len(corrections)
        assert all(any(reason.endswith(c.message) for reason in written) for c in corrections)
        return text.strip(), tracked

    return correct
