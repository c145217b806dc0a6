"""Scores for grammatical error correction. Nothing here uses spaCy or reads a model."""

from .bootstrap import Comparison, paired_bootstrap
from .by_type import counts_by_type
from .counts import Counts, choose_annotators
from .gleu import Gleu, gleu_score
from .m2 import SystemEdit, corpus_counts, m2_score, sentence_counts, system_edits
from .m2_files import GoldEdit, GoldSentence, format_m2, read_m2
from .oracle import Oracle, oracle_score
from .spans import span_score

__all__ = [
    "Comparison",
    "Counts",
    "Gleu",
    "GoldEdit",
    "GoldSentence",
    "Oracle",
    "SystemEdit",
    "choose_annotators",
    "corpus_counts",
    "counts_by_type",
    "format_m2",
    "gleu_score",
    "m2_score",
    "oracle_score",
    "paired_bootstrap",
    "read_m2",
    "sentence_counts",
    "span_score",
    "system_edits",
]
