import json
import os
import shutil

import pytest

from stream_parser.cli.main import main

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1280,900",
]


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("needs chromium and chromedriver on PATH")
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Its sandbox refuses root.
    for flag in FLAGS + ["--no-sandbox"] * is_root:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


class Page:
    def __init__(self, browser):
        self.browser = browser

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def texts(self, selector):
        return [node.text for node in self.all(selector)]

    def arcs(self, style=""):
        labels = self.all(f".arc{style}[aria-label]:not(.absent)")
        return {label.get_attribute("aria-label") for label in labels}

    def click_arc(self, name):
        self.all(f'.arc[aria-label="{name}"] text')[0].click()

    def press(self, *keys):
        self.all("body")[0].send_keys(*keys)


@pytest.fixture
def show(browser, tmp_path, capsysbinary):
    """Open the page that a command writes. Any console message or request fails the test."""
    path = tmp_path / "page.html"

    def run(*words, status=0):
        assert main([*map(str, words), "--format", "html"]) == status
        path.write_bytes(capsysbinary.readouterr().out)
        browser.get_log("performance")
        browser.get(path.as_uri())
        return Page(browser)

    yield run
    events = [json.loads(line["message"])["message"] for line in browser.get_log("performance")]
    requests = [event for event in events if event["method"] == "Network.requestWillBeSent"]
    assert {event["params"]["request"]["url"] for event in requests} - {"data:,"} == {path.as_uri()}
    assert browser.get_log("browser") == []


@pytest.fixture
def view(show, tmp_path):
    def run(text, *options, status=0):
        (tmp_path / "in.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        return show("parse", tmp_path / "in.txt", "--input", "lines", *options, status=status)

    return run
