import re
import subprocess
import sys
from contextlib import contextmanager

import pytest


@contextmanager
def serving(*options):
    """The real command, on a free loopback port."""
    command = [sys.executable, "-m", "tutor", "serve", "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def server():
    with serving("--time-limit", "120") as address:
        yield address


@pytest.fixture(scope="session")
def browser(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, server):
    """A fresh tab. The test fails if the page logs an error or asks another host for anything."""
    from playwright.sync_api import expect

    expect.set_options(timeout=60_000)
    context = browser.new_context(viewport={"width": 1100, "height": 900})
    page, faults = context.new_page(), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda sent: sent.url.startswith((server, "data:", "blob:")) or faults.append(sent.url))
    page.goto(server)
    page.wait_for_selector("#figure svg")
    yield page
    context.close()
    assert not faults
