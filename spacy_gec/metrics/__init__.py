"""Scores for grammatical error correction. Nothing here imports spaCy or reads a model."""

from .counts import Counts, choose_annotators
from .m2 import SystemEdit, corpus_counts, m2_score, sentence_counts, system_edits
from .m2_files import GoldEdit, GoldSentence, format_m2, read_m2

__all__ = [
    "Counts",
    "GoldEdit",
    "GoldSentence",
    "SystemEdit",
    "choose_annotators",
    "corpus_counts",
    "format_m2",
    "m2_score",
    "read_m2",
    "sentence_counts",
    "system_edits",
]
