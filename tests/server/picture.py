"""Takes the docs' pictures of the page and the report: `python -m tests.server.picture`."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .running import ROOT, Page, chromium, serving

ESSAY = "corpus/essay.txt"


def main():
    with TemporaryDirectory() as folder, serving(Path(folder)) as server, chromium() as browser:
        page = Page(browser, server.url, width=1120, height=684, scale=1.5)
        page.paste((ROOT / ESSAY).read_text(encoding="utf-8").strip())
        # The last one, so that its reason covers no text.
        page.click_underline(len(page.underlined()) - 1)
        browser.save_screenshot(ROOT / "docs/page.png")

        report = Path(folder, "report.html")
        command = [sys.executable, "-m", "spacy_gec", "correct", "--format", "html", ESSAY]
        report.write_bytes(subprocess.check_output(command, cwd=ROOT))
        Page(browser, report.as_uri(), width=1100, height=100)
        height = browser.execute_script("return document.documentElement.scrollHeight")
        Page(browser, report.as_uri(), width=1100, height=height)
        browser.save_screenshot(ROOT / "docs/report.png")


if __name__ == "__main__":
    main()
