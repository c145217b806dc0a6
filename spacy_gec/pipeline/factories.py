"""The component factories. spaCy imports this for any pipeline, so the rest loads on demand."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from importlib import import_module
from typing import Any

from spacy.language import Language
from spacy.util import registry

from . import extensions
from .config.settings import Settings

extensions.register()

_CORRECTED = (
    "doc.spans",
    "doc._.corrections",
    "doc._.corrected_text",
    "doc._.corrected_doc",
    "doc._.nbest",
    "span._.corrections",
    "span._.corrected_text",
)


def _score(examples: Any, **options: Any) -> dict[str, Any]:
    from .scorer import score_m2

    return score_m2(examples, **options)


@registry.scorers("spacy_gec.M2Scorer.v1")
def make_m2_scorer(beta: float = 0.5, max_unchanged_words: int = 2) -> Callable[..., Any]:
    if not beta >= 0 or max_unchanged_words < 0:
        raise ValueError(
            "The M2 scorer needs a `beta` and `max_unchanged_words` of 0 or more, "
            f"not {beta} and {max_unchanged_words}."
        )
    return partial(_score, beta=beta, max_unchanged_words=max_unchanged_words)


def component_factory(
    factory: str,
    component: str = "base.Corrector",
    assigns: Sequence[str] = _CORRECTED,
    requires: Sequence[str] = (),
    **defaults: Any,
) -> Callable[..., Any]:
    """Register a factory with the shared settings; `component` is a class in `components`."""

    def make(
        nlp: Language,
        name: str,
        preset: str,
        model: str | None,
        types: list[str] | None,
        min_confidence: float,
        ignore_words: list[str],
        dialect: str | None,
        n_best: int,
        spans_key: str,
        protected_key: str,
        overrides: dict[str, Any] | list[Any],
        own_types: dict[str, Any],
        scorer: Callable[..., Any] | None,
        markup: str = "auto",
        ignore_rules: Sequence[str] = (),
        protect_entities: bool = True,
    ) -> Any:
        settings = Settings(
            preset=preset,
            model=model,
            types=types,
            min_confidence=min_confidence,
            ignore_words=ignore_words,
            dialect=dialect,
            n_best=n_best,
            spans_key=spans_key,
            protected_key=protected_key,
            overrides=overrides,
            own_types=own_types,
            markup=markup,
            ignore_rules=ignore_rules,
            protect_entities=protect_entities,
        )
        module, _, class_name = component.partition(".")
        build = getattr(import_module(f"{__package__}.components.{module}"), class_name)
        return build(nlp, name, factory, settings, scorer)

    corrects = "doc._.corrections" in assigns
    scorer = {"@scorers": "spacy_gec.M2Scorer.v1"} if corrects else None
    lists: dict[str, Any] = {"ignore_words": [], "ignore_rules": []}
    Language.factory(
        factory,
        default_config=asdict(Settings()) | lists | {"scorer": scorer} | defaults,
        assigns=list(assigns),
        requires=list(requires),
        # Training changes nothing here, so the score must not choose another component's weights.
        default_score_weights={"gec_f": 0.0, "gec_p": 0.0, "gec_r": 0.0} if corrects else {},
        func=make,
    )
    return make


_expert_factory = partial(
    component_factory,
    component="single_parts.SingleExpert",
    assigns=(*_CORRECTED, "doc._.expert_scores"),
)

make_beam = component_factory("gec_beam")
make_tree = component_factory("gec_tree")
make_ilp = component_factory("gec_ilp")
make_cascade = component_factory("gec_cascade")
make_smt = component_factory("gec_smt")
make_rerank = component_factory(
    "gec_rerank", "reranking.Reranking", requires=["doc._.nbest"], n_best=10
)
make_article = _expert_factory("gec_article")
make_preposition = _expert_factory("gec_preposition")
make_noun_number = _expert_factory("gec_noun_number")
make_propose = component_factory(
    "gec_propose", "single_parts.Proposals", assigns=["doc.spans", "doc._.candidates"]
)
