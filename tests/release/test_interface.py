"""Programs that were written against the last release still work."""

import pytest

from . import interface
from .archives import SECOND

RELEASED = SECOND.expected["interface"]


def assert_takes_the_same_calls(now, then, name):
    """The old parameters keep their names and places, and nothing more must be given."""
    positions = [[name for name, placed, _ in side if placed] for side in (now, then)]
    assert positions[0][: len(positions[1])] == positions[1], name
    assert {row[0] for row in now} >= {row[0] for row in then}, name
    assert {row[0] for row in now if row[2]} <= {row[0] for row in then if row[2]}, name


@pytest.mark.parametrize("module", RELEASED["exports"])
def test_exported_names(module):
    if module == "spacy_gec.spark":
        pytest.importorskip("pyspark")
    exports = interface.exports(module)
    for name, then in RELEASED["exports"][module].items():
        assert_takes_the_same_calls(exports[name]["parameters"], then["parameters"], name)
        assert set(exports[name]["attributes"]) >= set(then["attributes"]), name


def test_registered_functions():
    registered = interface.registered()
    for name, then in RELEASED["registered"].items():
        assert_takes_the_same_calls(registered[name], then, name)


def test_factories_keep_their_settings_and_defaults():
    settings = interface.settings()
    for factory, then in RELEASED["settings"].items():
        assert {key: settings[factory][key] for key in then} == then


def test_extensions(blank):
    doc = blank("It is.")
    assert set(dir(doc._)) >= set(RELEASED["extensions"]["doc"])
    assert set(dir(doc[:]._)) >= set(RELEASED["extensions"]["span"])


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_flags(command):
    assert set(interface.flags(command)) >= set(RELEASED["flags"][command])


def test_project_commands():
    assert set(interface.project()) >= set(RELEASED["project"])


# A key that only tunes a part that is gone is accepted with a warning.
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("preset", RELEASED["overrides"])
def test_a_bundled_preset_takes_its_documented_overrides(blank, preset):
    for values in [{}, *RELEASED["overrides"][preset]]:
        interface.try_overrides(blank, preset, values)
