"""The versioned names by which presets refer to decoders, proposers and experts.

Each is a function in spaCy's `misc` registry. It gets the model folder, then its settings.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from spacy.util import registry

from ..core.model_folder import ModelFolder

# Imported on first use, so that a preset pays only for the parts that it names.
_BUILT_IN = {
    "decoders.beam": ["BeamDecoder"],
    "decoders.candidate_list": ["CandidateList"],
    "decoders.cascade": ["CascadeDecoder"],
    "decoders.ilp": ["IlpDecoder"],
    "decoders.ilp_constraints": ["ArticleNounAgreement", "DependencyRelation", "ModificationCount"],
    "decoders.rerank": ["Reranker"],
    "decoders.smt": ["SmtDecoder"],
    "decoders.tree": ["TreeDecoder"],
    "experts.agreement": ["AgreementExpert"],
    "experts.classifiers": ["ClassifierExpert", "MarginExpert"],
    "experts.detector": ["NgramDetector"],
    "experts.edit_scorer": ["EditScorer"],
    "experts.language_models": ["GainExpert", "LanguageModelExpert"],
    "experts.phrases": ["PhraseExpert"],
    "experts.pretrained": ["PretrainedExpert"],
    "experts.priors": ["CorrectionCountExpert", "LearnerPriorExpert", "WordExpert"],
    "experts.rerank": ["RerankExpert"],
    "experts.rules": ["RuleExpert"],
    "experts.screen": ["PriorScreen"],
    "experts.tagger": ["TaggerDetector", "TaggerExpert"],
    "experts.tree_classifiers": ["TreeClassifierExpert"],
    "experts.tree_node": ["TreeNodeExpert"],
    "proposers.articles": ["ArticleProposer"],
    "proposers.confusions": ["ConfusionProposer", "RelatedWordProposer"],
    "proposers.inflections": ["AgreementProposer", "NounNumberProposer", "VerbFormProposer"],
    "proposers.learner": ["LearnerEditProposer"],
    "proposers.phrases": ["PhraseProposer"],
    "proposers.prepositions": ["PrepositionProposer"],
    "proposers.punctuation": ["PunctuationProposer"],
    "proposers.spelling": [
        "CapitalProposer",
        "RepeatProposer",
        "SpacingProposer",
        "SpellingProposer",
    ],
    "proposers.tagger": ["TaggerProposer"],
}


def _lazy(module: str, name: str) -> Callable[..., Any]:
    def make(model: ModelFolder, **settings: Any) -> Any:
        return getattr(import_module(f"spacy_gec.{module}"), name)(model, **settings)

    return make


for _module, _names in _BUILT_IN.items():
    for _name in _names:
        registry.misc.register(f"spacy_gec.{_name}.v1", func=_lazy(_module, _name))


def build(section: Any, model: ModelFolder) -> Any:
    """Return what a config section describes. A section with a `factory` becomes an object."""
    if not isinstance(section, dict):
        return section
    settings = {key: build(value, model) for key, value in section.items() if value is not None}
    name = settings.pop("factory", None)
    if name is None:
        return settings
    if not registry.has("misc", name):
        raise ValueError(
            f"No function is registered as {name!r}. Import the code that registers it with "
            "`spacy.registry.misc` before the pipeline runs."
        )
    try:
        return registry.misc.get(name)(model, **settings)
    except TypeError as error:
        raise ValueError(f"{name} does not accept these settings: {error}") from error
