"""The versioned names by which presets refer to decoders, proposers and experts.

Each is a function in spaCy's `misc` registry. It gets the model folder, then its settings.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from spacy.util import registry

from ...core.model_folder import ModelFolder

OWN_PREFIX = "spacy_gec."

# Imported on first use, so that a preset pays only for the parts that it names.
_BUILT_IN = {
    "decoders.candidate_list": ["CandidateList"],
    "decoders.cascade": ["CascadeDecoder"],
    "decoders.ilp.decoder": ["IlpDecoder"],
    "decoders.ilp.constraints": ["ArticleNounAgreement", "DependencyRelation", "ModificationCount"],
    "decoders.rerank": ["Reranker"],
    "decoders.smt.decoder": ["SmtDecoder"],
    "decoders.tree.decoder": ["TreeDecoder"],
    "experts.agreement": ["AgreementExpert"],
    "experts.classifiers": ["ClassifierExpert", "MarginExpert"],
    "experts.detector": ["NgramDetector"],
    "experts.edit_scorer": ["EditScorer"],
    "experts.house_rules": ["HouseRuleExpert"],
    "experts.language_models": ["GainExpert", "LanguageModelExpert"],
    "experts.phrase_table": ["PhraseExpert"],
    "experts.priors": ["CorrectionCountExpert", "LearnerPriorExpert", "WordExpert"],
    "experts.rerank.expert": ["RerankExpert"],
    "experts.screen": ["PriorScreen"],
    "experts.slips": ["SlipExpert"],
    "experts.tagger": ["TaggerScreen"],
    "experts.tree.classifiers": ["TreeClassifierExpert"],
    "experts.tree.tree_node": ["TreeNodeExpert"],
    "experts.writer": ["WriterExpert"],
    "legacy.second_opinion": ["PretrainedExpert"],
    "proposers.articles": ["ArticleProposer"],
    "proposers.confusions": ["ConfusionProposer", "RelatedWordProposer", "SlipProposer"],
    "proposers.house_rules": ["HouseRuleProposer"],
    "proposers.inflections": ["AgreementProposer", "NounNumberProposer", "VerbFormProposer"],
    "proposers.learner": ["LearnerEditProposer"],
    "proposers.names": ["KnownNameProposer"],
    "proposers.phrase_table": ["PhraseProposer"],
    "proposers.possessives": ["PossessiveProposer"],
    "proposers.prepositions": ["PrepositionProposer"],
    "proposers.punctuation": ["PunctuationProposer"],
    "proposers.set_phrases": ["SetPhraseProposer"],
    "proposers.spelling": [
        "CapitalProposer",
        "RepeatProposer",
        "SpacingProposer",
        "SpellingProposer",
    ],
}


_PLACES = {
    f"{OWN_PREFIX}{name}.v1": (module, name)
    for module, names in _BUILT_IN.items()
    for name in names
} | {
    f"{OWN_PREFIX}BeamDecoder.v1": ("legacy.lift", "LiftingBeamDecoder"),
    f"{OWN_PREFIX}BeamDecoder.v2": ("decoders.beam.decoder", "BeamDecoder"),
    f"{OWN_PREFIX}RuleExpert.v1": ("legacy.rules", "AllRulesExpert"),
    f"{OWN_PREFIX}RuleExpert.v2": ("experts.rules", "RuleExpert"),
    f"{OWN_PREFIX}SpellingProposer.v2": ("proposers.spelling", "RareWordSpellingProposer"),
    f"{OWN_PREFIX}Tagger.v1": ("tagger.tagger", "bundled"),
    f"{OWN_PREFIX}TaggerDetector.v1": ("legacy.tagger.registered", "detector"),
    f"{OWN_PREFIX}TaggerExpert.v1": ("legacy.tagger.registered", "expert"),
    f"{OWN_PREFIX}TaggerProposer.v1": ("legacy.tagger.registered", "proposer"),
    f"{OWN_PREFIX}TaggerDetector.v2": ("experts.tagger", "TaggerDetector"),
    f"{OWN_PREFIX}TaggerExpert.v2": ("experts.tagger", "TaggerExpert"),
    f"{OWN_PREFIX}TaggerProposer.v2": ("proposers.tagger", "TaggerProposer"),
    f"{OWN_PREFIX}Teacher.v1": ("legacy.tagger.registered", "teacher"),
    f"{OWN_PREFIX}Teacher.v2": ("tagger.tagger", "from_the_hub"),
}


def _class(registered: str) -> Callable[..., Any]:
    module, name = _PLACES[registered]
    return getattr(import_module(f"spacy_gec.{module}"), name)


def _lazy(registered: str) -> Callable[..., Any]:
    def make(model: ModelFolder, **settings: Any) -> Any:
        return _class(registered)(model, **settings)

    return make


for _name in _PLACES:
    registry.misc.register(_name, func=_lazy(_name))


def is_built_in(name: object) -> bool:
    return isinstance(name, str) and name in _PLACES


def find_function(name: str) -> Callable[..., Any] | None:
    """Return what a name stands for, with its true signature; None if it is not registered yet."""
    if not registry.has("misc", name):
        return None
    return _class(name) if is_built_in(name) else registry.misc.get(name)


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
