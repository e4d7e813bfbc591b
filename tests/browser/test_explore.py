import csv
from urllib.parse import urlsplit

import pytest

from model import load_stock, stock_ids
from model.scenario.link import parse_link
from tests.support.browser import (
    OVERLAPPING_LABELS,
    downloaded,
    plotted,
    point_on,
    press,
    settle,
    slider,
    type_value,
    visit,
)
from tests.support.server import Server

SLIDERS = {
    "SST rise": "sst_rise",
    "Fishing pressure": "fishing",
    "Weight exponent": "weight_exponent",
    "Management delay": "delay",
}


def drawn(page):
    traces, _ = plotted(page, "ssb-chart")
    return [traces[name]["y"] for name in ("Median", "90 % of runs")]


def test_every_stock_answers_all_four_sliders_and_its_link_reopens_elsewhere(new_page, server, tmp_path):
    page = visit(new_page(), server.address)
    elsewhere = new_page()
    with Server(tmp_path / "other") as other:
        for stock_id in stock_ids():
            page.get_by_label("Stock", exact=True).select_option(stock_id)
            settle(page)
            assert load_stock(stock_id).name in page.locator("figcaption").first.inner_text()
            assert not page.evaluate(OVERLAPPING_LABELS), stock_id
            for name, parameter in reversed(SLIDERS.items()):
                before, value = drawn(page), slider(page, name).input_value()
                control = slider(page, name)
                control.press(
                    "PageDown" if float(value) > 0.6 * float(control.get_attribute("max")) else "PageUp"
                )
                settle(page)
                assert control.input_value() != value
                assert drawn(page) != before or page.locator(f"#{parameter}-hint").inner_text(), (
                    stock_id,
                    name,
                )
            press(page, "Copy link")
            link = page.get_by_label("Link to this view").input_value()
            assert link == page.url
            visit(elsewhere, f"{other.address}?{urlsplit(link).query}")
            assert drawn(elsewhere) == drawn(page)
            assert elsewhere.locator("#headline").inner_text() == page.locator("#headline").inner_text()
            press(page, "Reset")


def test_charts_repaint_during_a_drag_while_axes_hold_still_and_back_undoes_it(page, server):
    visit(page, server.address)
    entries, start_range = page.evaluate("history.length"), plotted(page, "ssb-chart")[1]["yaxis"]["range"]
    page.mouse.move(*point_on(page, "Fishing pressure", 0.26))
    page.mouse.down()
    seen = []
    for share in (0.2, 0.1, 0.0):
        page.mouse.move(*point_on(page, "Fishing pressure", share), steps=5)
        settle(page)
        seen.append(drawn(page)[0][-1])
        assert plotted(page, "ssb-chart")[1]["yaxis"]["range"] == start_range
    assert seen == sorted(set(seen))
    page.mouse.up()
    settle(page)
    assert plotted(page, "ssb-chart")[1]["yaxis"]["range"][1] > max(seen) > start_range[1]
    assert parse_link(page.url)["fishing"] == "0"
    assert page.evaluate("history.length") == entries + 1
    page.go_back()
    page.wait_for_function("document.querySelector('#fishing-slider').valueAsNumber > 0")


def test_the_chart_draws_the_numbers_of_the_api(page, server):
    visit(page, server.address + "?stock=north-sea&model=ricker")
    type_value(page, "Fishing pressure", 0.3456)
    answer = server.json(f"api/v1/projection?{urlsplit(page.url).query}")
    assert answer["scenario"]["fishing"] == 0.3456
    assert drawn(page)[0] == pytest.approx(answer["ssb_t"]["p50"], rel=1e-4)


def test_the_essentials_fit_a_laptop_screen(page, server):
    visit(page, server.address + "?stock=southern-gulf")
    for selector in ("#delay-slider", "#outcome", "#ssb-chart", "#per-spawner-chart"):
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] <= 768, selector


def test_a_dead_slider_says_why_and_one_click_revives_it(page, server):
    visit(page, server.address + "?stock=celtic-sea")
    assert "no temperature effect" in page.locator("#sst_rise-hint").inner_text()
    page.locator("#sst_rise-hint button").click()
    settle(page)
    before = drawn(page)
    type_value(page, "SST rise", 2)
    assert drawn(page) != before
    assert not page.locator("#sst_rise-hint").inner_text()


def test_bad_values_in_a_link_or_a_box_get_a_notice(page, server):
    visit(page, server.address + "?sst_rise=9&fishing=<b>lots</b>&utm_source=mail")
    notices = page.locator("#notices").inner_text()
    assert "sst_rise: '9'" in notices and "so 5 is used" in notices and "'<b>lots</b>'" in notices
    assert "utm_source" not in notices + page.url
    type_value(page, "Management delay", 99)
    assert "delay: '99'" in page.locator("#notices").inner_text()
    assert slider(page, "Management delay").input_value() == "30"


def test_series_log_axis_and_pin_are_in_the_link(new_page, server):
    page = visit(new_page(), server.address)
    pinned = drawn(page)[0]
    press(page, "Pin scenario")
    type_value(page, "Fishing pressure", 0.2)
    traces, _ = plotted(visit(new_page(), page.url), "ssb-chart")
    assert traces["Pinned median"]["y"] == pinned != traces["Median"]["y"]
    press(page, "Catch", "radio")
    press(page, "Log", "radio")
    axis = plotted(visit(new_page(), page.url), "ssb-chart")[1]["yaxis"]
    assert (axis["type"], axis["title"]["text"]) == ("log", "Catch (t)")


def test_downloads(page, server):
    visit(page, server.address)
    type_value(page, "SST rise", 1.5)

    rows = list(
        csv.reader(
            downloaded(page, page.get_by_role("link", name="Download CSV")).decode("utf-8-sig").splitlines()
        )
    )
    assert ["# link", page.url] in rows
    tools = page.locator(".downloads").first
    assert downloaded(page, tools.get_by_text("PNG")).startswith(b"\x89PNG")
    assert b"Blim" in downloaded(page, tools.get_by_text("SVG"))
    assert b'"Median",2069,' in downloaded(page, tools.get_by_text("CSV"))


def test_keyboard_alone(page, server):
    visit(page, server.address)
    reached = []
    for _ in range(30):
        page.keyboard.press("Tab")
        reached.append(page.evaluate("document.activeElement.id"))
        if reached[-1] == "stock-choice":
            page.keyboard.press("ArrowDown")
            settle(page)
            assert page.evaluate("document.activeElement.id") == "stock-choice"
    assert {f"{name}-slider" for name in SLIDERS.values()} <= set(reached)
    assert parse_link(page.url)["stock"] != "faroe-plateau"
    page.locator("#headline .term").first.focus()
    assert "eight years" in page.get_by_role("tooltip").inner_text()


def test_one_line_gives_the_models_skill_and_one_click_the_ensemble(page, server):
    visit(page, server.address + "?stock=north-sea")
    assert "forecast worse than" in page.locator("#skill-line").inner_text()
    press(page, "Use the ensemble")
    assert parse_link(page.url)["model"] == "ensemble"
    assert "forecast better than" in page.locator("#skill-line").inner_text()
    assert "% of members" in page.locator("#headline").inner_text()
