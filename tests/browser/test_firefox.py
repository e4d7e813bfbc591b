"""A smoke test in Firefox. Playwright cannot drive Debian's build, so Mozilla's Marionette does."""

import shutil
import subprocess

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from model.scenario.link import parse_link
from tests.support.commands import codscope
from tests.support.server import wait_until

MEDIAN = (
    "document.querySelector('#ssb-chart .js-plotly-plot').data.find(one => one.name === 'Median').y.at(-1)"
)
PREFERENCES = """user_pref("marionette.port", 0);
user_pref("browser.download.folderList", 2);
user_pref("browser.download.dir", "{downloads}");
user_pref("browser.download.alwaysOpenPanel", false);
"""


@pytest.fixture
def firefox(tmp_path):
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("needs Firefox")
    (profile := tmp_path / "profile").mkdir()
    (profile / "user.js").write_text(PREFERENCES.format(downloads=tmp_path.as_posix()))
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port = profile / "MarionetteActivePort"
            driver = Marionette("127.0.0.1", int(wait_until(lambda: port.exists() and port.read_text(), 90)))
            driver.start_session()
            driver.set_window_rect(width=1366, height=860)
            yield driver
            driver.delete_session()
        finally:
            process.terminate()


def value(driver, expression):
    return driver.execute_script(f"return {expression}", sandbox=None)


def settle(driver):
    Wait(driver, timeout=90).until(lambda _: value(driver, "document.body.dataset.busy") == "no")


def test_a_drag_a_key_a_download_a_job_and_back_work_in_firefox(firefox, server, tmp_path):
    firefox.navigate(server.address + "?stock=north-sea&replicates=150&v=2")
    settle(firefox)
    value(firefox, "window.errors = [], addEventListener('error', event => errors.push(event.message))")
    opened, slider = value(firefox, MEDIAN), firefox.find_element(By.ID, "fishing-slider")

    def mouse():
        return firefox.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})

    mouse().pointer_move(-60, 0, origin=slider).pointer_down().pointer_move(-120, 0, 300, slider).perform()
    Wait(firefox, timeout=30).until(lambda _: value(firefox, f"{MEDIAN} > {opened}"))
    assert firefox.find_elements(By.CSS_SELECTOR, "#ssb-chart .sketched")
    mouse().pointer_up().perform()
    slider.send_keys(Keys.ARROW_RIGHT)
    settle(firefox)
    link = firefox.get_url()
    expected = server.json("api/v1/projection?" + link.partition("?")[2])["ssb_t"]["p50"][-1]
    assert (
        value(firefox, MEDIAN) == pytest.approx(expected, rel=1e-4)
        and float(parse_link(link)["fishing"]) < 0.1
    )

    firefox.find_element(By.CSS_SELECTOR, "[data-format=png]").click()
    wait_until(lambda: any(path.read_bytes().startswith(b"\x89PNG") for path in tmp_path.glob("*.png")))

    for place in ("nav [data-path=tipping-points]", "#show-risk"):
        firefox.find_element(By.CSS_SELECTOR, place).click()
        settle(firefox)
    assert firefox.find_elements(By.CSS_SELECTOR, "#collapse-p .heatmaplayer image")
    value(firefox, "history.go(-2)")
    Wait(firefox, timeout=30).until(lambda _: firefox.find_elements(By.CSS_SELECTOR, "#ssb-chart .js-line"))
    assert firefox.get_url() == link and value(firefox, MEDIAN) == pytest.approx(expected, rel=1e-4)
    assert not value(firefox, "window.errors")


def test_a_saved_lesson_works_from_disk_in_firefox(firefox, tmp_path):
    path = tmp_path / "delay.html"
    assert codscope("export", "/learn?lesson=delay&v=3", "--output", path).status == 0
    firefox.navigate(path.as_uri())
    settle(firefox)
    drawn = "JSON.stringify(document.querySelector('.js-plotly-plot').data)"
    asked = value(firefox, drawn)
    firefox.find_element(By.LINK_TEXT, "Reveal").click()
    settle(firefox)
    assert firefox.find_element(By.CLASS_NAME, "answer").text and value(firefox, drawn) != asked
    firefox.find_element(By.ID, "delay-slider").send_keys(Keys.END)
    assert firefox.find_element(By.ID, "delay-value").get_property("value") == "30"
    firefox.go_back()
    Wait(firefox, timeout=30).until(lambda _: value(firefox, drawn) == asked)
