"""Runs the Python examples of the README and the docs. A page's blocks share one namespace.

A block that cannot run here has `<!-- not run: the reason -->` on the line before it, and is only
compiled.
"""

import re
import shutil
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
BLOCK = re.compile(
    r"(?P<not_run><!-- not run: .+ -->\s*)?^ *```(?:python|py)\n(?P<code>(?s:.*?))^ *```$",
    re.MULTILINE,
)


def examples(text):
    """Yield each block, on the line numbers that it has in the page, and whether to run it."""
    for block in BLOCK.finditer(text):
        padding = "\n" * text.count("\n", 0, block.start("code"))
        yield padding + textwrap.dedent(block["code"]), not block["not_run"]


PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
    if BLOCK.search(page.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "corpus", tmp_path / "corpus")
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for source, runs in examples(page.read_text(encoding="utf-8")):
        code = compile(source, str(page), "exec")
        if runs:
            exec(code, namespace)


def test_only_the_marked_block_is_passed_over():
    page = "<!-- not run: slow -->\n```python\na\n```\n```sh\nb\n```\n  ```python\n  c\n  ```\n"
    assert list(examples(page)) == [("\n\na\n", False), ("\n" * 8 + "c\n", True)]
    assert ROOT / "docs" / "extending.md" in PAGES
