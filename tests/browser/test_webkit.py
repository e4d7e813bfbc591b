"""A smoke test in Safari's engine: WebKitGTK under Xvfb, driven by Selenium."""

import os
import shutil
import subprocess

import pytest
from selenium.webdriver import ActionChains, Keys, WebKitGTK, WebKitGTKOptions, WebKitGTKService
from selenium.webdriver.common.by import By

from model.scenario.link import parse_link
from tests.support.server import wait_until

MEDIAN = (
    "document.querySelector('#ssb-chart .js-plotly-plot').data.find(one => one.name === 'Median').y.at(-1)"
)
# WebKit's driver has no console log.
LISTEN = """window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));"""


@pytest.fixture(scope="module")
def driver():
    if not (shutil.which("WebKitWebDriver") and shutil.which("Xvfb")):
        pytest.skip("needs webkit2gtk-driver and Xvfb")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as screen:
        try:
            environment = os.environ | {"DISPLAY": f":{screen.stdout.readline().strip()}"}
            service = WebKitGTKService(shutil.which("WebKitWebDriver"), env=environment)
            with WebKitGTK(WebKitGTKOptions(), service) as running:
                running.set_window_size(1366, 860)
                yield running
        finally:
            screen.terminate()


@pytest.fixture
def webkit(driver):
    yield driver
    assert value(driver, "window.errors") == []


def value(driver, expression):
    return driver.execute_script(f"return {expression}")


def settle(driver):
    wait_until(lambda: value(driver, "document.body.dataset.busy") in ("no", "unseen"), 90)


def visit(driver, address):
    driver.get(address)
    driver.execute_script(LISTEN)
    settle(driver)


def test_a_held_key_a_decimal_comma_and_the_menu_work_in_webkit(webkit, server):
    visit(webkit, server.address + "?stock=north-sea&replicates=40&years=20&fishing=0.1")
    webkit.execute_script("document.getElementById('fishing-slider').focus()")
    ActionChains(webkit).send_keys(Keys.ARROW_RIGHT * 130).perform()  # Safari allows 100 history writes
    wait_until(lambda: parse_link(webkit.current_url)["fishing"] == "1.4", 10)
    box = webkit.find_element(By.ID, "fishing-value")
    ActionChains(webkit).click(box).send_keys(Keys.END, Keys.BACKSPACE * 3, "0,2", Keys.ENTER).perform()
    wait_until(lambda: parse_link(webkit.current_url)["fishing"] == "0.2", 10)
    settle(webkit)
    expected = server.json("api/v1/projection?" + webkit.current_url.partition("?")[2])["ssb_t"]["p50"][-1]
    assert value(webkit, MEDIAN) == pytest.approx(expected, rel=1e-4)
    webkit.find_element(By.CSS_SELECTOR, "nav [data-path=tipping-points]").click()
    wait_until(lambda: "tipping-points" in webkit.current_url, 10)
    settle(webkit)
    assert parse_link(webkit.current_url)["fishing"] == "0.2"


@pytest.mark.parametrize(
    "address", ["?replicates=20", "management?replicates=20&years=10", "learn?show=edit"]
)
def test_nothing_scrolls_sideways_on_a_phone(webkit, server, address):
    """In a frame, since the browser's window cannot be made so narrow."""
    visit(webkit, server.address + "your-data")
    frame = webkit.execute_script(
        "const frame = Object.assign(document.createElement('iframe'), arguments[0]);"
        "document.body.replaceChildren(frame); return frame",
        {"src": server.address + address, "width": 375, "height": 700},
    )
    webkit.switch_to.frame(frame)
    try:
        wait_until(lambda: value(webkit, "document.body?.dataset.busy"), 60)
        settle(webkit)
        too_wide = webkit.execute_script("""
          document.documentElement.classList.add("tray-open");
          for (const fold of document.querySelectorAll(".sidebar details")) fold.open = true;
          return [...document.querySelectorAll("html, .sidebar")]
            .map((one) => one.scrollWidth - one.clientWidth);""")
        assert not any(too_wide)
    finally:
        webkit.switch_to.default_content()
