"""How often learners' words were corrected, and to what."""

import gzip
import json
import math
from pathlib import Path

from ..core.model_folder import ModelFolder

LEARNER_EDITS = "learner/edits.json.gz"
MAX_PHRASE = 3
_UNSEEN = 0.1
_SMOOTHING = 20


class LearnerEdits:
    """Phrases are lower case with spaces between tokens; the empty phrase is any gap."""

    def __init__(self, path: Path) -> None:
        stored = json.loads(gzip.decompress(path.read_bytes()))
        self.corrections: dict[str, dict[str, int]] = stored["corrections"]
        """For each written phrase, what it became and how often, commonest first."""
        self.occurrences: dict[str, int] = stored["occurrences"]
        self.insertions: dict[str, list[str]] = stored["insertions"]
        """What tends to be missing in each context that `gap_contexts` names."""
        self._changes = {written: sum(to.values()) for written, to in self.corrections.items()}

    @staticmethod
    def load(model: ModelFolder, part: str = LEARNER_EDITS) -> "LearnerEdits":
        return model.load(part, LearnerEdits)

    def count(self, written: str, intended: str) -> int:
        corrections = self.corrections.get(written)
        return corrections.get(intended, 0) if corrections else 0

    def log_rate(self, written: str, intended: str) -> float:
        """The smoothed log of P(intended | written)."""
        return self._log_share(self.count(written, intended), written)

    def log_error_rate(self, written: str) -> float:
        return self._log_share(self._changes.get(written, 0), written)

    def _log_share(self, count: int, written: str) -> float:
        return math.log((count + _UNSEEN) / (self.occurrences.get(written, 0) + _SMOOTHING))


def gap_contexts(lower: tuple[str, ...], tags: tuple[str, ...], gap: int) -> tuple[str, str, str]:
    """Name a gap by the word before it, the word after it, and the two tags."""
    left, left_tag = (lower[gap - 1], tags[gap - 1]) if gap else ("", "")
    right, right_tag = (lower[gap], tags[gap]) if gap < len(lower) else ("", "")
    return f"{left} _", f"_ {right}", f"{left_tag} _ {right_tag}"
