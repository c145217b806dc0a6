"""A preset above a tagger, with each part left out or put in; docs/results.md has the table.

Every row trains its own scorer, and is held to the preset's cap on false alarms.
"""

import argparse
import time
import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ...core.model_folder import ModelFolder
from ...core.sentence import Sentence
from ...core.text_files import read_text
from ...learning.wide_deep import Settings
from ...pipeline.config.overrides import with_spare_parts
from ...pipeline.config.presets import override, read_config
from ...pipeline.config.registry import build
from ..data.learner_data import (
    Annotated,
    FoldModel,
    decoder_score,
    guarded,
    read_annotated,
    right_sentences,
)
from ..parts.edit_scorer import starting_odds, train_scorer
from ..parts.scorer_data import extract
from ..parts.scorer_sources import Share, add_source_options, fold_share, further_shares
from ..tuning.beam import hold_to_false_alarms
from .tables import table, write_report

_ALL = 10**6
_LOW_COST = -0.3
_TAGGER_USERS = ("proposers.tagger", "screen", "experts.edits.inputs.tagger")


class _Trials(FoldModel):
    """Keeps what it has loaded when a scorer is added, so that the network reads a text once."""

    def put(self, part: str, content: bytes) -> None:
        loaded = dict(self._loaded)
        self.add(part, content, data="a trial", licence="none")
        self._loaded.update(loaded)


def _remembering(config: dict[str, Any]) -> dict[str, Any]:
    own = config["decoder"]["proposers"]["tagger"].get("tagger", {"factory": "spacy_gec.Tagger.v1"})
    tagger = own | {"remember": _ALL}
    users = [*(f"decoder.{user}" for user in _TAGGER_USERS), "spare.screen.detector"]
    return override(config, {f"{user}.tagger": tagger for user in users})


def measure(
    config: dict[str, Any],
    model: _Trials,
    shares: Sequence[tuple[FoldModel, Share]],
    dev: Mapping[str, Sequence[Annotated]],
    right: Sequence[Sentence],
) -> list[float]:
    """Return F0.5 on each dev set, and the microseconds that a token takes outside the network."""
    decoder, training = config["decoder"], dict(config["training"])
    del training["stacked"]
    edits, folds = decoder["experts"]["edits"], []
    for without_share, share in shares:
        found = extract(without_share, decoder, share.data)
        odds = share.offsets(found) + starting_odds(found, edits.get("start"))
        folds.append(found | {"offsets": odds})
    # A part is loaded once by its name.
    edits["part"] = f"trial-{len(model.parts)}.npz"
    model.put(edits["part"], train_scorer(folds, Settings(**training)).to_bytes())
    decoder["weights"]["edit/count"] = _LOW_COST
    built = build(decoder, model)
    hold_to_false_alarms(built, right, config["tuning"]["max_false_alarms"], "edit/count")
    scores = [100 * decoder_score(built, data).f() for data in dev.values()]
    sentences, started = [item.sentence for item in next(iter(dev.values()))], time.process_time()
    built.decode(sentences)
    return [*scores, 1e6 * (time.process_time() - started) / sum(map(len, sentences))]


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("model", type=Path)
    add("config", type=Path)
    add("folds", type=Path)
    add("--variants", type=Path, required=True, help="such as configs/lean_ablations.toml")
    add("--train", type=Path, nargs="+", required=True)
    add_source_options(parser)
    add("--essays", type=Path, nargs="+", required=True, help="learners' dev sets")
    add("--docs", type=Path, nargs="+", required=True, help="fluent writers' dev sets")
    add("--edited", type=Path, nargs="+", required=True, help="M2 files to count false alarms in")
    add("--every", type=int, default=1, help="take every nth sentence of these three")
    add("--report", type=Path, required=True)
    args = parser.parse_args(argv)
    base = ModelFolder.open(args.model)
    shares = [fold_share(args.folds, read_annotated(args.train, base), 0)]
    shares += further_shares(args, base, "stacked", held_out=True)
    sets = {"Essays": args.essays, "Documentation": args.docs}
    dev = {
        name: [Annotated(guarded(item.sentence, base), item.gold) for item in data[:: args.every]]
        for name, data in zip(sets, (read_annotated(paths, base) for paths in sets.values()))
    }
    right = [guarded(own, base) for own in right_sentences(args.edited, base, args.every)]
    unseen = [(FoldModel(share.folder, base), share) for share in shares]
    model, rows = _Trials(args.folds / "trials", base), []
    for label, changes in {"The preset": {}, **tomllib.loads(read_text(args.variants))}.items():
        # TOML has no null.
        values = {key: None if value is False else value for key, value in changes.items()}
        config = with_spare_parts(values, _remembering(read_config(args.config, base)))
        rows.append((label, *measure(override(config, values), model, unseen, dev, right)))
        print(rows[-1], flush=True)
    write_report(args.report, table(("", *(f"{name} F0.5" for name in dev), "µs a token"), rows))


if __name__ == "__main__":
    main()
