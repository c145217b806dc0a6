"""An editable install hides a data file that the wheel would lack."""

import configparser
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "spacy_gec"


def test_the_wheel_takes_every_file_of_the_package():
    config = configparser.ConfigParser()
    config.read(ROOT / "setup.cfg")
    patterns = config["options.package_data"]["spacy_gec"].split()
    taken = {path for pattern in patterns for path in PACKAGE.glob(pattern)}
    taken |= {path for path in PACKAGE.rglob("*.py") if path.with_name("__init__.py").exists()}
    files = {path for path in PACKAGE.rglob("[!.]*") if path.is_file() and path.suffix != ".pyc"}
    assert PACKAGE / "model/meta.json" in taken and not files - taken
