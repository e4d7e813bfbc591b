"""A saved site, on a sub-path of a plain file server and from disk."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from components.offline import answers, entries
from model.scenario.link import parse_link
from tests.support.browser import median, plotted, press, settle, slider, type_value, visit
from tests.support.commands import codscope

AXE = {"resultTypes": ["violations"], "preload": False}  # or it would fetch the styles, which a page may not
SMALL = "replicates=20&years=15"
TASK = f"learn?lesson=task&stock=northern&title=<b>Late</b>&answer=Quokka&free=fishing,delay&{SMALL}"
# What a saved page must say too: all but its controls, and what is marked for the live page alone.
WORDS = """() => {
  const results = document.querySelector('#results').cloneNode(true);
  const unsaid = '[data-saved], button:not(table *), a[download], .dash-graph, .legend, .print-only';
  results.querySelectorAll(unsaid).forEach((one) => one.remove());
  return results.textContent;
}"""
CODE_OF = """(link) => {
  const code = qrcode(0, "L");
  code.addData(link);
  code.make();
  return code.createSvgTag(1, 4).match(/ d="[^"]*"/)[0];
}"""


class QuietFiles(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("host") / "my course" / "cod"
    stocks = "--stock", "gulf-of-maine", "--stock", "northern"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(answers, "_INTERVALS", (2,))
        patch.setattr(entries, "LESSONS", {name: entries.LESSONS[name] for name in ("delay", "weight")})
        finished = codscope("save", "--site", path, f"/{TASK}", *stocks, "--replicates", 20, "--years", 15)
    assert finished.status == 0, finished.err
    assert " of 8: " in finished.err
    return path


@pytest.fixture(scope="module")
def hosted(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietFiles, directory=folder.parents[1])) as files:
        threading.Thread(target=files.serve_forever).start()
        yield f"http://127.0.0.1:{files.server_port}/my%20course/cod/"
        files.shutdown()


@pytest.fixture(params=["hosted", "from disk"])
def site(request, folder, hosted):
    return hosted if request.param == "hosted" else f"{folder.as_uri()}/"


def follow(page, name, ending):
    page.get_by_role("link", name=name).first.click()
    page.wait_for_url(f"**/{ending}*")
    if ending != "index.html":
        settle(page)


def test_the_pages_lead_to_one_another_and_load_only_their_own_stock(page, site, folder):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{site}index.html")
    assert not Axe().run(page, options=AXE).response["violations"]
    asked.clear()
    follow(page, "With an Allee effect: Northern", "explore-northern.html")
    names = {url.removeprefix(site).split("?")[0].split("#")[0] for url in asked if url.startswith(site)}
    assert {name for name in names if name.endswith(".html")} == {"explore-northern.html"}
    assert sum((folder / name).stat().st_size for name in names) < 4_000_000
    assert all(url.startswith((site, "data:")) for url in asked)
    assert not Axe().run(page, options=AXE).response["violations"]

    slider(page, "SST rise").press("End")
    page.get_by_label("Stock", exact=True).select_option(label="Gulf of Maine")
    page.wait_for_url("**/explore-gulf-of-maine.html*")
    settle(page)
    expect(page.locator("#mode-outlook-allee")).to_have_attribute("aria-pressed", "true")
    expect(page.locator("#sst_rise-value")).to_have_value("5")
    follow(page, "Brief", "brief-gulf-of-maine.html")
    follow(page, "Contents", "index.html")
    follow(page, "The cost of delay", "lesson-delay.html")
    press(page, "A real stock", "link")
    press(page, "Reveal", "link")
    follow(page, "Next lesson", "lesson-weight.html")
    follow(page, "All lessons", "index.html")


def test_a_copied_link_opens_the_same_numbers_there_and_on_the_live_page(new_page, site, server):
    page = visit(new_page(), f"{site}explore-gulf-of-maine.html")
    forecast = median(page)
    type_value(page, "Fishing pressure", "1,0")
    press(page, "Suppose an Allee effect")
    assert median(page) != forecast and page.locator("#fishing-value").input_value() == "1"
    page.evaluate("() => { navigator.clipboard.writeText = async (text) => { window.copied = text; } }")
    press(page, "Copy link")
    link = page.evaluate("window.copied")
    assert link == page.url and parse_link(link.partition("#")[2])["model"] == "outlook-allee"
    again = visit(new_page(), link)
    live = visit(new_page(), f"{server.address}?{link.partition('#')[2]}")
    assert median(again) == median(page) == pytest.approx(median(live), rel=1e-4)
    assert not again.locator("#notices").inner_text()
    page.go_back()
    expect(page.locator("#mode-outlook")).to_have_attribute("aria-pressed", "true")


def test_an_address_that_the_page_does_not_hold_is_named(page, hosted):
    visit(page, f"{hosted}explore-northern.html#fishing=0.93&seed=7&sst_rise=warm&junk=1")
    expect(page.locator("#notices")).to_have_text(
        "This page does not hold fishing=0.93, seed=7, sst_rise=warm, "
        "so it shows fishing=1, seed=1, sst_rise=0."
    )


@pytest.mark.parametrize(
    ("file", "address"),
    [
        ("explore-northern.html", f"?stock=northern&{SMALL}"),
        ("explore-northern.html#model=outlook-allee", f"?stock=northern&model=outlook-allee&{SMALL}"),
        ("brief-northern.html", f"management?stock=northern&{SMALL}"),
        ("paper.html", "all-stocks?show=paper"),
        ("lesson-delay.html#step=4&reveal=true", "learn?lesson=delay&step=4&reveal=true"),
        ("task-b-late-b.html", TASK),
    ],
)
def test_each_page_says_what_the_live_page_says(new_page, hosted, server, file, address):
    saved, live = visit(new_page(), hosted + file), visit(new_page(), server.address + address)
    for page in (saved, live):
        page.evaluate("document.querySelectorAll('#results details').forEach((one) => one.open = true)")
        page.wait_for_timeout(200)  # for the folds' views to be asked
        settle(page)
    assert saved.evaluate(WORDS) == live.evaluate(WORDS)


def test_a_task_works_on_a_phone_and_its_worksheets_code_leads_back_to_it(new_page, site):
    page = visit(new_page(390, 760), f"{site}task-b-late-b.html")
    assert page.locator("h1").inner_text() == "<b>Late</b>" and page.locator(".answer").is_hidden()
    start = plotted(page, "lesson-outlook")[0]["Median"]["y"]
    press(page, "Controls")
    slider(page, "Fishing pressure").press("End")
    slider(page, "Management delay").press("End")
    settle(page)
    assert parse_link(page.url.partition("#")[2]).items() >= {("fishing", "2"), ("delay", "30")}
    press(page, "Controls")
    press(page, "Start again", "link")
    assert plotted(page, "lesson-outlook")[0]["Median"]["y"] == start
    page.get_by_text("Show the answer").click()
    expect(page.locator(".answer")).to_have_text("Quokka")

    press(page, "Worksheet")
    link = page.locator("#task-link").inner_text()
    assert link == f"{site}task-b-late-b.html#show=task" and "Quokka" not in page.locator("main").inner_text()
    expect(page.locator("#task-reach")).to_contain_text("works only on this computer")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.evaluate(CODE_OF, link) in unquote(page.locator("#task-qr img").get_attribute("src"))
    assert visit(page, link).locator(".control").count() == 2


def test_with_scripts_off_each_chart_says_why_it_is_missing(browser, hosted):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{hosted}explore-northern.html")
        for place in ("#notices", "#ssb-chart", "#per-spawner-chart"):
            words = page.locator(f"{place} p")
            assert words.is_visible() and "JavaScript" in words.inner_text()
            assert words.bounding_box()["height"] > 10
        assert page.locator(".plot").first.bounding_box()["height"] > 10  # or it would clip them
        assert page.get_by_label("Stock", exact=True).input_value() == "explore-northern.html"
