"""Every link keeps the scenario, the edition and the pin, and Back retraces every step."""

import json
from urllib.parse import urlencode, urlsplit

import pytest

from components.framework.address import PER_STOCK
from components.pages.menu import PAGES
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS
from tests.support.browser import every_view, plotted, press, settle, slider, type_value, visit
from tests.support.views import other_values

PIN = "stock=north-sea&fishing=0.1&v=1&replicates=5"
# Each is really clicked. The address is put back at once, so the server lays out none of them.
FOLLOW_ALL = """() => {
  const start = location.href;
  const links = [...document.querySelectorAll("a[href], [data-set]")]
    .filter((one) => !one.matches("[download], [href^='#']"));
  return links.map((link) => {
    const { href, textContent: text, dataset: { set, keep } } = link;
    if (set && !link.target) link.click();
    const reached = link.target ? href : location.href;
    history.replaceState(null, "", start);
    dispatchEvent(new PopStateEvent("popstate"));
    return { text, set, keep, href, reached };
  });
}"""


def unusual():
    """A scenario that differs from the default in each parameter."""
    base = {"stock": "north-sea", "v": "1", "model": "ricker-allee", "start": "today"}
    rows = PAGES[""].read(base).parameters
    values = {
        name: other_values(rows[name], rows[name].default)[0] for name in PARAMETERS.keys() - base.keys()
    }
    assert PAGES[""].read({}).link_values["v"] != base["v"]
    return values | base | {"pin": PIN, "grid": "3"}


def opened(address):
    context = PAGES[urlsplit(address).path.strip("/")].read(parse_link(address))
    assert not context.notices, address
    return {name: context.values[name] for name in (*PARAMETERS, "pin")}


@pytest.mark.parametrize(
    "address", [*every_view(), "learn?lesson=manager", "learn?lesson=task", "learn?lesson=task&show=edit"]
)
def test_every_link_keeps_all_that_it_does_not_say_it_changes(page, server, address):
    visit(page, f"{server.address}{address}&{urlencode(unusual())}")
    if (moved := page.locator("[type=range][data-param]:visible").first).count():
        moved.press("ArrowLeft")  # links must follow it
        settle(page)
    start, links = opened(page.url), page.evaluate(FOLLOW_ALL)
    assert len(links) > len(PAGES)
    for link in links:
        assert link.get("set"), f"{link['text']} is not made by components/ui/links.py"
        assert link.get("href") in (None, link["reached"])
        changes, reached = json.loads(link["set"]), opened(link["reached"])
        is_elsewhere = changes.get("stock", start["stock"]) != start["stock"]
        if link.get("keep") is None:
            kept = start.keys() - changes.keys() - ({*PER_STOCK, "pin"} if is_elsewhere else set())
        else:
            opens_its_row = address == "all-stocks?show=overview" and "stock" in changes
            starts_afresh = link["text"] in ("Reset", "Go back to them") or "lesson" in changes
            assert starts_afresh or opens_its_row, link["text"]
            kept = {"v"} if opens_its_row and is_elsewhere else {"v", "pin"}
        assert {name: reached[name] for name in kept} == {name: start[name] for name in kept}, link["text"]


def test_the_pin_and_the_edition_outlive_a_tour_and_a_reset(page, server):
    visit(page, f"{server.address}?stock=north-sea&v=1&replicates=30&sst_rise=1")
    press(page, "Pin scenario")
    pinned = plotted(page, "ssb-chart")[0]["Pinned median"]["y"]
    page.locator("#equations > summary").click()
    press(page, "See the tests", "link")
    press(page, "All stocks", "link")
    press(page, "The source paper", "radio")
    press(page, "North Sea", "link")
    assert parse_link(page.url).items() >= {"v": "1", "sst_rise": "1", "replicates": "30"}.items()
    press(page, "Reset")
    assert parse_link(page.url).items() >= {"v": "1", "sst_rise": "0", "stock": "north-sea"}.items()
    assert plotted(page, "ssb-chart")[0]["Pinned median"]["y"] == pinned


def test_a_link_clicked_before_a_new_layout_comes_keeps_the_change(page, server):
    visit(page, server.address + "?replicates=30").evaluate(
        """() => {
          const picker = document.getElementById("stock-choice");
          picker.value = "icelandic";
          picker.dispatchEvent(new Event("change", { bubbles: true }));
          document.querySelector("nav [data-path=management]").click();
        }"""
    )
    settle(page)
    assert page.title().startswith("Management · Icelandic")


def test_the_default_tab_can_be_chosen_where_an_edition_opens_on_another(page, server):
    press(visit(page, server.address + "management?v=1&replicates=30"), "Decision", "radio")
    assert page.locator("#advice-verdict").inner_text()


def go_back(page):
    left = page.locator(".frame").element_handle()
    page.go_back()
    page.wait_for_function("frame => !frame.isConnected", arg=left)
    settle(page)


def test_back_undoes_a_clamped_or_a_cleared_value_and_nothing_more(page, server):
    visit(page, server.address + "?replicates=30")
    for typed in (7, 99, 100, 9, ""):  # the second clamp changes nothing, so it is no step
        type_value(page, "Management delay", typed)
    seen = [slider(page, "Management delay").input_value()]
    for _ in range(4):
        go_back(page)
        seen.append(slider(page, "Management delay").input_value())
    assert seen == ["5", "9", "30", "7", "5"]


@pytest.mark.parametrize(
    ("tab", "heading"), [("overview", "Trend, % a year"), ("table", "SST sensitivity, %")]
)
def test_a_tables_order_is_in_the_link(page, server, tab, heading):
    def names():
        return page.locator("tbody[id] th").all_inner_texts()

    visit(page, f"{server.address}all-stocks?show={tab}")
    unsorted = names()
    press(page, heading)
    rising = names()
    press(page, heading)
    falling = names()
    assert len({*map(tuple, (unsorted, rising, falling))}) == 3
    page.locator("tbody[id] a").first.click()
    settle(page)
    assert falling[0] in page.title()
    go_back(page)
    assert names() == falling and page.locator("[aria-sort=descending]").inner_text() == heading
    go_back(page)
    assert names() == rising


@pytest.mark.parametrize("then", ["reload", "model"])
def test_start_again_brings_back_the_teachers_settings(page, server, then):
    task = (
        "learn?lesson=task&show=edit&free=sst_rise,model&sst_rise=1.5&fishing=0.3&replicates=30&question=Why"
    )
    press(visit(page, server.address + task), "Open the students' page")
    start = parse_link(page.url)
    type_value(page, "SST rise", 3)
    page.reload() if then == "reload" else page.get_by_label("Recruitment model").select_option("ricker")
    settle(page)
    press(page, "Start again", "link")
    assert parse_link(page.url) == start and slider(page, "SST rise").input_value() == "1.5"
    type_value(page, "SST rise", 3)
    press(page, "Worksheet")
    assert parse_link(page.locator("#task-link").inner_text())["sst_rise"] == "1.5"
