"""spaCy's memory zones, made safe for code that may raise."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from spacy.language import Language


@contextmanager
def memory_zone(nlp: Language) -> Iterator[None]:
    """In spaCy 3.8.2, an error that passes through a zone spoils the vocabulary for good."""
    # `close` ends the zone without showing it the error.
    with closing(ExitStack()) as stack:
        stack.enter_context(nlp.memory_zone())
        yield
