"""Takes the picture of the page, with the bundled model: `python -m tests.server.picture`."""

from pathlib import Path
from tempfile import TemporaryDirectory

from .running import ROOT, Page, chromium, serving


def main():
    with TemporaryDirectory() as folder, serving(Path(folder)) as server, chromium() as browser:
        page = Page(browser, server.url, width=1120, height=684, scale=1.5)
        page.paste((ROOT / "corpus/essay.txt").read_text(encoding="utf-8").strip())
        # The last one, so that its reason covers no text.
        page.click_underline(len(page.underlined()) - 1)
        browser.save_screenshot(ROOT / "docs/page.png")


if __name__ == "__main__":
    main()
