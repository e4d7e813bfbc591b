import re

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.support.browser import launch
from tests.support.server import Server

# The browser's words for a failed request, then Dash's.
NETWORK_ERRORS = "Failed to load resource|Callback failed|Callback error updating|body stream already read"


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch(playwright)
        except Error:
            pytest.skip("needs Chromium: run `playwright install chromium`")
        yield chromium
        chromium.close()


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server") / "home") as running:
        yield running
    assert "Traceback" not in running.log.read_text()


@pytest.fixture
def new_page(browser):
    """Opens pages in fresh browsers, and fails the test on any console error or outside request."""
    contexts, faults = [], []

    def open_page(width=1366, height=768, expect_network_errors=False):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}))
        page = contexts[-1].new_page()

        def logged(message):
            if message.type == "error":
                fault(message.text)

        def fault(text):
            if not (expect_network_errors and re.search(NETWORK_ERRORS, text)):
                faults.append(text)

        page.on("console", logged)
        page.on("pageerror", lambda error: fault(str(error)))
        local = ("http://127.0.0.1:", "blob:", "data:", "file:")
        page.on("request", lambda request: request.url.startswith(local) or faults.append(request.url))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()
