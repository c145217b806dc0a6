"""Writes the oracle and feature-set tables of Mizumoto and Matsumoto (2016) for a test set."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...core.model_folder import ModelFolder
from ...core.outcome import Outcome
from ...core.sentence import Sentence
from ...decoders.rerank import Reranker
from ...english.words.tokens import norm
from ...experts.rerank.expert import dump_weights
from ...learning.language_model import LanguageModel
from ...metrics import (
    Counts,
    GoldSentence,
    corpus_counts,
    gleu_score,
    oracle_score,
    paired_bootstrap,
    read_m2,
)
from ...pipeline.config.presets import read_preset
from ...pipeline.config.registry import build
from ...pipeline.tokenized import analyse_tokenized
from ..data.learner_data import FOLDS, FoldModel, read_annotated
from ..parts.reranker import SMT, train_weights, training_lists
from ..tuning.nbest_lists import N_BEST, cached_lists
from ..tuning.options import add_dev_options, read_dev
from ..tuning.rerank import DevLists
from .tables import Table, percentages, table, write_report

Words = tuple[str, ...]

_ORACLE_SIZES = (1, 10, 50, 100)
_PAPER = "gec_rerank/paper"
# The paper's own features are the preset `paper`, which is trained already.
_ABLATIONS = {
    "Word 2,3-grams": ["words"],
    "Features of Carter and Monz": ["carter"],
    "All the paper's features": ["words", "tags", "carter", "dependencies"],
}


def oracle_table(texts: Sequence[Sequence[Words]], gold: Sequence[GoldSentence]) -> Table:
    rows = [
        (size, *percentages(oracle_score([each[:size] for each in texts], gold).counts))
        for size in _ORACLE_SIZES
    ]
    return table(("N-best", "P", "R", "F0.5"), rows, "The oracle's choice from the n-best list:")


def systems_table(
    outputs: dict[str, tuple[float | None, list[Words]]], gold: Sequence[GoldSentence]
) -> Table:
    """Each system has its beta, if any, and is compared with the first."""
    annotators = sorted({annotator for sentence in gold for annotator in sentence.annotations})
    references = [
        [g.corrected(annotator) if annotator in g.annotations else g.words for g in gold]
        for annotator in annotators or [0]
    ]
    rows = []
    baseline: list[Counts] = []
    for name, (beta, texts) in outputs.items():
        counts = corpus_counts(texts, gold)
        total = sum(counts, Counts())
        errors = total.gold - total.correct, total.proposed - total.correct
        gleu = 100 * gleu_score(texts, [g.words for g in gold], references).mean
        verdict = "", ""
        if baseline:
            found = paired_bootstrap(baseline, counts)
            low, high = (100 * end for end in found.interval)
            gain = f"{100 * found.difference:+.1f} ({low:+.1f} to {high:+.1f})"
            verdict = gain, f"{found.p_value:.3f}"
        baseline = baseline or counts
        shown = "" if beta is None else beta
        rows.append((name, shown, *percentages(total), total.correct, *errors, gleu, *verdict))
    header = "System", "β", "P", "R", "F0.5", "TP", "FN", "FP", "GLEU", "Gain (95%)", "p"
    return table(header, rows, "Feature sets:")


def _rerankers(model: ModelFolder, args: argparse.Namespace) -> Iterator[tuple[str, Reranker]]:
    train = read_annotated(args.train, model)
    batches = training_lists(model, args.folds, train, args.cache, args.folds_used)
    data = read_dev(args, model)
    sentences = [item.sentence for item in data]
    dev = DevLists(data, cached_lists(SMT, model, sentences, args.cache))
    scratch = FoldModel(args.cache / "ablation", model)
    for name, sets in _ABLATIONS.items():
        weights = train_weights(batches, **read_preset(_PAPER, model)["training"] | {"sets": sets})
        scratch.add("weights.npz", dump_weights(weights, sets), data="", licence="")
        reranker = Reranker(scratch, "weights.npz")
        reranker.decoders[SMT] = {"beta": dev.search_beta(reranker.scores(sentences, dev.lists))[0]}
        yield name, reranker
    for name, preset in (
        ("Words, tags and dependencies (`paper`)", _PAPER),
        ("With edits, classifiers and a margin (`default`)", "gec_rerank/default"),
    ):
        yield name, build(read_preset(preset, model)["decoder"], model)


def _firsts(sentences: Sequence[Sentence], lists: Sequence[Sequence[Outcome]]) -> list[Words]:
    return [outcomes[0].words(sentence.words) for sentence, outcomes in zip(sentences, lists)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("folds", type=Path)
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    parser.add_argument("--folds-used", type=int, choices=range(1, FOLDS + 1), default=FOLDS)
    add_dev_options(parser)
    parser.add_argument("--test", type=Path, required=True)
    parser.add_argument("--cache", type=Path, required=True)
    parser.add_argument("--report", type=Path, required=True)
    args = parser.parse_args()
    model = ModelFolder.create(args.model)
    gold = read_m2(args.test)
    sentences = analyse_tokenized([g.words for g in gold], model)
    longest = cached_lists(SMT, model, sentences, args.cache, n_best=max(_ORACLE_SIZES))
    texts = [[o.words(s.words) for o in outcomes] for s, outcomes in zip(sentences, longest)]
    lists = [outcomes[:N_BEST] for outcomes in longest]
    language_model = model.load("words.lm", LanguageModel)

    def fluency(words: Words) -> float:
        return language_model.score([*map(norm, words)]) / (len(words) + 1)

    outputs: dict[str, tuple[float | None, list[Words]]] = {
        "1-best of `gec_smt`": (None, _firsts(sentences, lists)),
        "Reranked by the n-gram model": (None, [max(t[:N_BEST], key=fluency) for t in texts]),
    }
    for name, reranker in _rerankers(model, args):
        beta = reranker.decoders.get(SMT, {}).get("beta")
        outputs[name] = beta, _firsts(sentences, reranker.rerank(sentences, lists, SMT))
    write_report(args.report, oracle_table(texts, gold), systems_table(outputs, gold))


if __name__ == "__main__":
    main()
