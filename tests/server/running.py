"""Starts a server on loopback, and a browser to look at it."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

ROOT = Path(__file__).parents[2]
PATIENCE = 120
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


class Reply(NamedTuple):
    status: int
    headers: object
    text: str

    @property
    def json(self):
        return json.loads(self.text)


class Server:
    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        ready = re.search(r"http://127\.0\.0\.1:(\d+)", process.stdout.readline())
        assert ready, self.log
        self.url, self.port = ready[0], int(ready[1])

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def connect(self):
        return HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def ask(self, method, path, body=None, headers=None):
        with closing(self.connect()) as connection:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read().decode())

    def correct(self, **body):
        return self.ask("POST", "/correct", json.dumps(body))

    def check(self, **form):
        return self.ask("POST", "/v2/check", urlencode({"language": "en", **form}), FORM)

    def wait_for_requests(self, count):
        wait_until(lambda: self.ask("GET", "/health").json["requests"] == count)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)
    return found


def _heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def serving(folder, *options, program="spacy_gec"):
    with (
        open(folder / "log", "w") as log,
        subprocess.Popen(
            [sys.executable, "-m", program, "serve", "--port", "0", *options],
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
            # A run in the background ignores Ctrl-C, and its children would too.
            preexec_fn=None if os.name == "nt" else _heed_ctrl_c,
        ) as process,
    ):
        try:
            yield Server(process, folder)
        finally:
            process.terminate()


def has_chromium():
    return bool(shutil.which("chromium") and shutil.which("chromedriver"))


def chromium():
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    for flag in f"{flags} disable-component-update disable-sync disable-dev-shm-usage".split():
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    # With a driver named, Selenium looks for none to download.
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


class Page:
    """The page, as a writer uses it."""

    def __init__(self, browser, url, width=1200, height=720, scale=1):
        from selenium.webdriver import ActionChains

        self.browser, self.hands = browser, lambda: ActionChains(browser, duration=0)
        size = {"width": width, "height": height, "deviceScaleFactor": scale, "mobile": width < 600}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        browser.get(url)

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def find_all(self, selector):
        return self.browser.find_elements("css selector", selector)

    @property
    def text(self):
        return self.find("#text").get_property("value")

    def paste(self, text):
        self.find("#text").click()
        self.browser.execute_cdp_cmd("Input.insertText", {"text": text})

    def press(self, *keys):
        self.hands().send_keys(*keys).perform()

    def underlined(self):
        """Wait for the check, and return what it marked."""
        wait_until(lambda: self.find("#list").get_attribute("aria-busy") == "false")
        return [mark.get_property("textContent") for mark in self.find_all("mark")]

    def click_underline(self, number):
        self.hands().move_to_element(self.find_all("mark")[number]).click().perform()
