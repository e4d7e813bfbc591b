"""All stocks, Evidence and the papers' own experiments."""

import pytest

from model.scenario.link import parse_link
from tests.support.browser import (
    OVERLAPPING_LABELS,
    click_point,
    downloaded,
    plotted,
    press,
    type_value,
    visit,
)
from tests.support.commands import codscope


def cells(page, name):
    return page.locator("#standings tbody tr", has_text=name).locator("td").all_inner_texts()


@pytest.mark.parametrize(("way", "edition"), [("map", "1"), ("row", "2"), ("map", "4"), ("row", "4")])
def test_each_stock_is_a_link_to_the_run_that_its_row_shows(page, server, way, edition):
    explored = "stock=northeast-arctic&fishing=1.5&years=30"
    visit(page, f"{server.address}all-stocks?{explored}&sst_rise=0.5&v={edition}")
    status, chance, *_, year, collapse, _ = cells(page, "Northeast Arctic")
    row = page.get_by_role("link", name="Northeast Arctic")
    click_point(page, "map-chart", 33, 73) if way == "map" else row.click()
    page.wait_for_url(lambda address: "all-stocks" not in address)
    link, run = parse_link(page.url), codscope("project", page.url, "--json").json
    assert (link["sst_rise"], link["v"]) == ("0.5", edition)
    assert (status.lower(), int(year)) == (run["status"]["zone"], run["status"]["year"])
    assert (int(chance), int(collapse)) == pytest.approx(
        (100 - 100 * run["p_under_blim"][9], 100 * run["p_collapse"]), abs=1
    )


def test_status_sorts_from_worst_to_best(page, server):
    press(visit(page, server.address + "all-stocks"), "Status")
    statuses = page.locator("#standings tbody td:nth-child(2)").all_inner_texts()
    assert list(dict.fromkeys(statuses)) == [
        "Critical",
        "Under a stand-in",
        "Cautious",
        "Over a stand-in",
        "Healthy",
    ]


def test_a_phone_shows_status_chance_and_trend_without_scrolling_sideways(page, server):
    page.set_viewport_size({"width": 375, "height": 740})
    visit(page, server.address + "all-stocks?v=2")
    trend = page.locator("#standings tbody td:nth-child(4)").first.bounding_box()
    assert trend["x"] + trend["width"] < 375 and page.locator("#standings tbody tr").count() == 18


def test_average_conditions_are_offered_where_a_stock_cannot_last(page, server):
    visit(page, server.address + "all-stocks?v=2")
    before = int(cells(page, "Georges Bank")[1])
    assert "Georges Bank" in page.locator("#stocks-assumptions").inner_text()
    press(page, "Try average conditions")
    page.wait_for_function(
        "document.querySelector('#stocks-assumptions').innerText.includes('under average')"
    )
    assert int(cells(page, "Georges Bank")[1]) > before


def test_the_table_sorts_by_number_and_downloads(page, server):
    visit(page, server.address + "all-stocks?show=table")
    press(page, "SST sensitivity, %")
    column = [
        float(text.replace("−", "-")) for text in page.locator("tbody td:nth-child(4)").all_inner_texts()
    ]
    assert column == sorted(column) and column[0] < 0 < column[-1]
    rows = (
        downloaded(page, page.get_by_role("button", name="Download table")).decode("utf-8-sig").splitlines()
    )
    _, *stocks = (row for row in rows if not row.startswith("#"))
    assert len(stocks) == 18 and f",{column[0]:g}," in stocks[0]


def test_old_links_land_on_the_table_and_on_the_coloured_year_classes(page, server):
    assert (
        visit(page, server.address + "all-stocks?show=table").locator("h3").first.inner_text()[:7]
        == "Table 1"
    )
    visit(page, server.address + "all-stocks?show=patterns&colour=weight")
    assert "c) By spawner weight" in page.locator("#crowding-chart").text_content()
    assert not page.locator("#notices").inner_text()


@pytest.mark.parametrize("width", [1366, 375])
def test_the_panels_keep_apart_download_whole_and_open_their_stocks(page, server, width):
    page.set_viewport_size({"width": width, "height": 768})
    visit(page, server.address + "all-stocks?show=paper")
    assert not page.evaluate(OVERLAPPING_LABELS) and page.evaluate("document.body.scrollWidth") <= width
    picture = downloaded(page, page.locator(".chart:has(#history-panels) [data-format=svg]")).decode()
    assert all(name in picture for name in ("Gulf of Maine", "Kattegat", "Northeast Arctic", "Vladimirov"))
    heading = page.locator("#production-panels .annotation-text", has_text="Irish Sea")
    heading.evaluate("one => one.scrollIntoView({block: 'center'})")
    box = heading.bounding_box()
    page.mouse.move(box["x"] + 90, box["y"] + 35, steps=3)
    page.wait_for_function("document.querySelector('#production-panels .js-plotly-plot')._hoverdata?.length")
    page.mouse.click(box["x"] + 90, box["y"] + 35)
    page.wait_for_url("**/?*stock=irish-sea*")


def test_the_supposition_has_a_switch_and_does_not_follow_the_user_to_management(page, server):
    visit(page, server.address + "tipping-points?stock=gulf-of-maine")
    before = page.locator("#fate").inner_text()
    type_value(page, "Allee strength", 0.9)
    assert before != page.locator("#fate").inner_text() and "If it has an Allee effect" in before
    press(page, "Forecast")
    assert "60 curves" in page.locator("#fate").inner_text() and not page.locator(".supposed").count()
    press(page, "Suppose an Allee effect")
    assert "In the forecast" in page.locator(".supposed").inner_text()
    assert "model" not in parse_link(page.locator("nav [data-path=management]").get_attribute("href"))


def test_the_year_slider_replays_the_evidence(page, server):
    visit(page, server.address + "evidence?stock=st-pierre-bank")
    assert "point to an Allee effect" in page.locator("#evidence-verdict").inner_text()
    assert "The outlook gives" in page.locator("#evidence-reasons").inner_text()
    type_value(page, "Last spawning year", 1966)
    assert "neither show nor rule out" in page.locator("#evidence-verdict").inner_text()
    assert len(plotted(page, "recruits-chart")[0]["Year classes"]["x"]) == 8
    page.get_by_label("Stock", exact=True).select_option("kattegat")
    page.wait_for_function("document.title.includes('Kattegat')")
    assert not page.locator("#notices").inner_text()


def test_masking_is_live(page, server):
    press(visit(page, server.address + "evidence"), "Papers", "radio")
    press(page, "Masking", "link")
    assert "in 23\N{NO-BREAK SPACE}%" in page.locator("#masking-verdict").inner_text()
    type_value(page, "Length of the early stage, T", 2)
    assert "show that link in every run" in page.locator("#masking-verdict").inner_text()
