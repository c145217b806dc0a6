"""The steps of project.yml: data, model parts, tuning and reports."""

from pathlib import Path

# Keeps commands such as `python -m spacy_gec.training.ilp` working.
__path__.append(str(Path(__file__).parents[1] / "legacy/former_names"))
