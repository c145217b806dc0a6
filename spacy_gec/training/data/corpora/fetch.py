"""Fetches the assets of project.yml that a git commit holds, and lists those still missing.

`spacy project assets` clones a branch, and must be told a path in it. This takes the commit that
an asset has `pinned`, and finds the file or folder there by its checksum.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from weasel.util import get_checksum, load_project_config

Asset = Mapping[str, Any]

_OWN = {"treebanks": "an English treebank of Universal Dependencies", "native": "some .txt files"}


def fetch(repo: str, commit: str, wanted: Mapping[Path, str]) -> None:
    """Copy to each path whatever has its checksum in the commit."""
    with tempfile.TemporaryDirectory() as scratch:
        clone, tree = Path(scratch, "clone"), Path(scratch, "tree")
        tree.mkdir()
        _git("init", "--bare", clone)
        _git("--git-dir", clone, "fetch", "--depth", "1", "--", repo, commit)
        _git("--git-dir", clone, "--work-tree", tree, "checkout", "FETCH_HEAD", "--", ":/")
        folders = any(not dest.suffix for dest in wanted)
        paths = (path for path in tree.rglob("*") if folders or path.is_file())
        found = {(get_checksum(path), path.is_dir()): path for path in paths}
        for dest, checksum in wanted.items():
            if source := found.get((checksum, not dest.suffix)):
                dest.parent.mkdir(parents=True, exist_ok=True)
                (shutil.copytree if source.is_dir() else shutil.copyfile)(source, dest)
                print(f"Fetched {dest}", flush=True)


def _git(*arguments: object) -> None:
    # Files keep their bytes on every platform, and a link cannot lead out of the checkout.
    command = ["git", "-c", "core.autocrlf=false", "-c", "core.symlinks=false"]
    environment = os.environ | {"GIT_TERMINAL_PROMPT": "0"}
    done = subprocess.run([*command, *map(str, arguments)], capture_output=True, env=environment)
    if done.returncode:
        raise OSError(done.stderr.decode(errors="replace").strip())


def fetch_assets(assets: Sequence[Asset], project: Path) -> Iterator[str]:
    """Yield a message for each asset that should have been fetched and was not."""
    commits: dict[tuple[str, str], dict[Path, str]] = defaultdict(dict)
    for asset in assets:
        dest = project / asset["dest"]
        if dest.exists():
            if get_checksum(dest) != asset["checksum"]:
                print(f"{dest} is kept, though it is not the copy that the bundled model saw.")
        elif pinned := asset.get("pinned"):
            commits[pinned["repo"], pinned["commit"]][dest] = asset["checksum"]
        else:
            print(f"Not fetched, and optional: {dest}: {asset['description']}")
    for (repo, commit), wanted in commits.items():
        try:
            fetch(repo, commit, wanted)
            cause = f"nothing in {repo} at {commit} has its checksum."
        except OSError as error:
            cause = f"{repo} at {commit} could not be fetched: {error}"
        yield from (f"{dest} is missing: {cause}" for dest in wanted if not dest.exists())


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path, help="the folder of project.yml")
    parser.add_argument("data", help="the data folder")
    args = parser.parse_args(argv)
    assets = load_project_config(args.project, overrides={"vars.data": args.data})["assets"]
    failures = list(fetch_assets(assets, args.project))
    for folder, content in _OWN.items():
        if not any((args.project / args.data / folder).glob("*")):
            print(f"`all` also needs {content} in {Path(args.data, folder)}.")
    if failures:
        parser.exit(1, "".join(failure + "\n" for failure in failures))


if __name__ == "__main__":
    main()
