"""Describes the public interface of the spacy_gec that is installed."""

import contextlib
import inspect
import io
import json
import re
from importlib import import_module
from pathlib import Path

import spacy
import srsly

import spacy_gec
from spacy_gec.cli import main
from spacy_gec.pipeline.config.registry import find_function

MODULES = ("spacy_gec", "spacy_gec.metrics", "spacy_gec.spark")
PARTLY_PUBLIC = {
    "Sentence": ["words", "lower", "tags", "heads", "deps", "positions", "doubted"],
    "Edit": ["start", "end", "words", "type"],
}


def parameters(function):
    """Return each parameter's name, whether it has a position, and whether it must be given."""
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:  # An exception has no signature.
        return []
    return [
        [p.name, p.kind is not p.KEYWORD_ONLY, p.default is p.empty]
        for p in found
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]


def attributes(value):
    names = {*dir(value), *getattr(value, "__annotations__", ())} if inspect.isclass(value) else ()
    inherited = {*dir(tuple), *dir(OSError)}
    return sorted(name for name in names if name[0] != "_" and name not in inherited)


def exports(module_name):
    module = import_module(module_name)
    values = {name: getattr(module, name) for name in module.__all__}
    return {
        name: {
            "parameters": parameters(value)[: 4 if name in PARTLY_PUBLIC else None],
            "attributes": [a for a in attributes(value) if a in PARTLY_PUBLIC.get(name, [a])],
        }
        for name, value in values.items()
    }


def registered():
    scorers = spacy.registry.scorers.get_all()
    return {
        name: parameters(scorers.get(name) or find_function(name))
        for name in (*spacy.registry.misc.get_all(), *scorers)
        if name.startswith("spacy_gec.")
    }


def settings():
    nlp = spacy.blank("en")
    names = (name for name in nlp.factory_names if name.startswith("gec_"))
    return json.loads(json.dumps({n: nlp.get_factory_meta(n).default_config for n in names}))


def help_text(*command):
    with contextlib.redirect_stdout(io.StringIO()) as text, contextlib.suppress(SystemExit):
        main([*command, "--help"])
    return text.getvalue()


def flags(command):
    return sorted(set(re.findall(r"(?m)(?:^  |^  -\w(?: \S+)?, )(--[\w-]+)", help_text(command))))


def project():
    path = Path(spacy_gec.__file__).parent.parent / "project.yml"
    found = srsly.read_yaml(path)
    return sorted([*found["workflows"], *(command["name"] for command in found["commands"])])


def try_overrides(nlp, preset, values):
    """Add a component with keys under `decoder`, and run it unless that needs a download."""
    factory, name = preset.split("/")
    pairs = [[f"decoder.{key}", value] for key, value in values.items()]
    for earlier in nlp.component_names:
        nlp.remove_pipe(earlier)
    if factory == "gec_rerank":
        nlp.add_pipe("gec_smt")
    nlp.add_pipe(factory, config={"preset": name, "overrides": pairs})
    if name != "large":
        nlp("We saw a elephant.")


def accepted_overrides(presets):
    """Return, for each preset, those of its factory's documented overrides that it takes."""
    documented = srsly.read_json(Path(__file__).with_name("documented_overrides.json"))
    nlp, accepted = spacy.blank("en"), {preset: [] for preset in presets}
    for factory, tried in documented.items():
        own = [preset for preset in presets if preset.startswith(f"{factory}/")]
        for values in tried:
            for preset in own:
                with contextlib.suppress(ValueError):
                    try_overrides(nlp, preset, values)
                    accepted[preset].append(values)
            assert any(values in accepted[preset] for preset in own), values
    return accepted


def describe(presets):
    doc = spacy.blank("en")("It is.")
    commands = re.search(r"\{(.*?)\}", help_text())[1].split(",")
    return {
        "exports": {module: exports(module) for module in MODULES},
        "registered": registered(),
        "settings": settings(),
        "extensions": {"doc": dir(doc._), "span": dir(doc[:]._)},
        "flags": {command: flags(command) for command in commands},
        "project": project(),
        "overrides": accepted_overrides(presets),
    }
