import csv
from itertools import pairwise
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from model import load_stock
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

SLIDERS = {
    "SST rise": "sst_rise",
    "Fishing pressure": "fishing",
    "Weight exponent": "weight_exponent",
    "Management delay": "delay",
}


def drawn(page):
    traces, _ = plotted(page, "ssb-chart")
    return [traces[name]["y"] for name in ("Median", "90 % of runs")]


@pytest.mark.parametrize("stock_id", ["icelandic", "kattegat", "north-sea-teaching"])
def test_all_four_sliders_answer_and_the_link_reopens_elsewhere(new_page, server, stock_id):
    page = visit(new_page(), server.address)
    page.get_by_label("Stock", exact=True).select_option(stock_id)
    settle(page)
    assert load_stock(stock_id).name in page.get_by_role("heading", level=1).inner_text()
    assert not page.evaluate(OVERLAPPING_LABELS)
    for name, parameter in reversed(SLIDERS.items()):
        before, control = drawn(page), slider(page, name)
        value = control.input_value()
        control.press("PageDown" if float(value) > 0.6 * float(control.get_attribute("max")) else "PageUp")
        settle(page)
        assert control.input_value() != value
        assert drawn(page) != before or page.locator(f"#{parameter}-hint").inner_text(), name
    elsewhere = visit(new_page(), page.url)
    assert drawn(elsewhere) == drawn(page)
    assert elsewhere.locator("#headline").inner_text() == page.locator("#headline").inner_text()


def test_supposing_brings_the_twin_the_strength_and_the_papers_estimates(page, server):
    visit(page, server.address + "?stock=north-sea")
    type_value(page, "SST rise", 1)
    forecast = page.url
    assert not slider(page, "Allee strength").count()
    press(page, "Suppose an Allee effect")
    assert "No Allee effect" in plotted(page, "ssb-chart")[0]
    assert "The data neither show nor rule out" in page.locator(".story").inner_text()
    press(page, "Use the paper's estimates")
    papers = {"sst_rise": "1", "allee_strength": "0.46", "allee_at_t": "85700", "weight_exponent": "0"}
    assert parse_link(page.url).items() >= papers.items() and not page.locator("#more[open]").count()
    assert "85,700 t" in page.locator("#per-spawner-chart-summary").inner_text()
    press(page, "Back to our fit")
    before = drawn(page)
    type_value(page, "Allee strength", 0.95)
    assert drawn(page) != before
    type_value(page, "Allee strength", 0.8)
    page.get_by_label("Stock", exact=True).select_option("north-sea-teaching")
    settle(page)
    assert not page.locator("#notices").inner_text()
    page.go_back()
    settle(page)
    press(page, "Forecast")
    assert parse_link(page.url) == parse_link(forecast)


def test_an_option_leads_back_to_management_until_the_stock_changes(page, server):
    option = "rule=none&quota_t=900&option=<b>Half</b>&back=rule%3Dmoratorium%26quota_t%3D"
    visit(page, f"{server.address}?stock=icelandic&{option}")
    assert "“<b>Half</b>”" in page.locator("#way-back").inner_text()
    back = parse_link(page.get_by_role("link", name="Back to Management").get_attribute("href"))
    assert back["rule"] == "moratorium" and not back.keys() & {"quota_t", "option", "back"}
    page.get_by_label("Stock", exact=True).select_option("northern")
    settle(page)
    assert not page.locator("#way-back").count()


def test_an_older_link_keeps_what_was_changed_and_lets_the_rest_follow_the_edition(page, server):
    visit(page, server.address + "?stock=north-sea")
    type_value(page, "SST rise", 1)
    today = page.url
    visit(page, server.address + "?stock=north-sea&sst_rise=1&v=1")
    assert "understates the risk of harvest rules" in page.locator("#edition-notice").inner_text()
    released = server.json("api/v1/projection?stock=north-sea&sst_rise=1")
    assert drawn(page)[0] == pytest.approx(released["ssb_t"]["p50"], rel=1e-4)
    press(page, "Tipping points", "link")
    press(page, "See the same scenario in edition 4")
    assert parse_link(page.url).items() >= parse_link(today).items()
    assert not page.locator("#edition-notice").count()


LABELS_OVER_CURVES = """plot => [...plot.querySelectorAll('.annotation-text')].filter(text => {
  const box = text.getBoundingClientRect();
  return [...plot.querySelectorAll('.js-line')].some(path => {
    for (let along = 0; along < path.getTotalLength(); along += 2) {
      const { x, y } = path.getPointAtLength(along).matrixTransform(path.getScreenCTM());
      if (box.left < x && x < box.right && box.top + 2 < y && y < box.bottom - 2) return true;
    }
    return false;
  });
}).map(text => text.textContent)"""


@pytest.mark.parametrize("stock_id", ["faroe-plateau", "icelandic", "irish-sea", "st-pierre-bank"])
def test_the_recruits_charts_labels_keep_off_its_curves(page, server, stock_id):
    plot = visit(page, f"{server.address}?stock={stock_id}").locator("#per-spawner-chart .js-plotly-plot")
    assert plot.locator(".annotation-text").count() >= 2 and not plot.evaluate(LABELS_OVER_CURVES)


def test_the_introduction_is_dismissed_for_good(page, server):
    visit(page, server.address)
    assert page.locator(".welcome").get_by_role("link").count() == 3
    press(page, "Dismiss this introduction")
    assert not visit(page, server.address).locator(".welcome").is_visible()


def test_on_a_phone_the_controls_fold_away_and_no_table_hides_a_column(new_page, server):
    page = visit(new_page(375, 740), server.address + "?stock=northeast-arctic&pin=fishing%3D0.3")
    assert not slider(page, "SST rise").is_visible() and not page.evaluate(OVERLAPPING_LABELS)
    page.evaluate(
        "document.querySelectorAll('.folds details:not(#equations)').forEach(one => one.open = true)"
    )
    page.locator("#disagreement table").wait_for()
    settle(page)
    hidden_px = page.locator(".scroller:visible").evaluate_all(
        "all => all.map(one => one.scrollWidth - one.clientWidth)"
    )
    assert hidden_px == [0, 0, 0, 0]
    press(page, "Controls")
    page.get_by_text("More", exact=True).click()
    page.get_by_label("Recruitment model").select_option("ricker")
    settle(page)
    assert slider(page, "SST rise").is_visible()


def test_on_a_phone_the_chart_is_on_the_first_screen_and_stays_there_while_the_controls_are_used(
    new_page, server
):
    page = visit(new_page(375, 740), server.address + "?stock=north-sea")

    def is_clear_of_the_tray():
        plot, tray = (page.locator(one).bounding_box() for one in ("#ssb-chart .nsewdrag", ".sidebar"))
        figures = page.locator("#headline").bounding_box()
        is_under_figures = 0 <= figures["y"] < figures["y"] + figures["height"] <= plot["y"]
        return plot["width"] > 220 and is_under_figures and plot["y"] + plot["height"] < tray["y"]

    assert is_clear_of_the_tray()
    press(page, "Controls")
    for key in ["Tab", "Tab", "1", *["Tab"] * 12]:
        page.keyboard.press(key)
        assert is_clear_of_the_tray(), key
    assert parse_link(page.url)["sst_rise"] == "1"
    page.locator("#results").focus()
    for _ in range(25):
        page.keyboard.press("Tab")
        assert page.locator(":focus").bounding_box()["y"] < page.locator(".sidebar").bounding_box()["y"]


@pytest.mark.parametrize(("start", "typed"), [("faroe-plateau", "Northern"), ("northern-gulf", "North Sea")])
def test_typing_a_name_in_the_picker_chooses_that_stock(page, server, start, typed):
    visit(page, f"{server.address}?stock={start}").get_by_label("Stock", exact=True).focus()
    page.keyboard.type(typed, delay=150)
    expect(page.get_by_role("heading", level=1)).to_contain_text(f"{typed} cod had", timeout=30_000)


def test_dark_mode_is_for_screens_alone(page, server):
    looks = """() => [getComputedStyle(document.querySelector('.chart')).backgroundColor,
                      getComputedStyle(document.querySelector('.js-plotly-plot')).filter]"""
    light = visit(page, server.address).evaluate(looks)
    page.emulate_media(color_scheme="dark")
    assert all(dark != one for dark, one in zip(page.evaluate(looks), light, strict=True))
    page.emulate_media(color_scheme="dark", media="print")
    assert page.evaluate(looks) == light


def test_threshold_lines_do_not_overprint(page, server):
    _, layout = plotted(visit(page, server.address + "?stock=faroe-plateau&v=1&markers=true"), "ssb-chart")
    levels = [
        one for one in layout["shapes"] if one["type"] == "line" and one.get("name") and one.get("xref")
    ]
    heights = sorted(one["y0"] / layout["yaxis"]["range"][1] for one in levels)
    assert 1 < len(heights) < sum(one["name"] == "level" for one in layout["annotations"])
    assert min(upper - lower for lower, upper in pairwise(heights)) > 0.009


def test_the_first_chart_draws_its_allee_threshold_though_it_lies_on_the_limit(page, server):
    _, layout = plotted(visit(page, server.address + "?stock=faroe-plateau&blim_t=22600"), "ssb-chart")
    levels = {one["name"]: one["y0"] for one in layout["shapes"] if one.get("name") and one.get("xref")}
    assert levels == pytest.approx({"Your limit": 22600, "Allee threshold": 22600}, rel=0.01)


def test_charts_repaint_during_a_drag_while_axes_hold_still_and_back_undoes_it(page, server):
    visit(page, server.address + "?stock=faroe-plateau")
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
    assert plotted(page, "ssb-chart")[1]["yaxis"]["range"][1] > max(*seen, start_range[1])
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


@pytest.mark.parametrize(
    "query", ["stock=southern-gulf", "stock=georges-bank&v=1", "model=outlook-allee", "present=true"]
)
def test_the_essentials_fit_a_laptop_screen(page, server, query):
    visit(page, f"{server.address}?{query}")
    for selector in ("#rule-choice", "#delay-slider", ".story", "#ssb-chart", "#per-spawner-chart", ".trust"):
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] <= 768, selector


def test_a_dead_slider_says_why_and_one_click_revives_it(page, server):
    visit(page, server.address + "?stock=northern&v=2")
    assert "no clear response" in page.locator("#sst_rise-hint").inner_text()
    page.locator("#sst_rise-hint button").click()
    settle(page)
    before = drawn(page)
    type_value(page, "SST rise", 2)
    assert drawn(page) != before
    assert not page.locator("#sst_rise-hint").inner_text()


def test_bad_values_in_a_link_or_a_box_get_a_notice(page, server):
    visit(page, server.address + "?sst_rise=9&fishing=<b>lots</b>&utm_source=mail")
    notices = page.locator("#notices").inner_text()
    assert "SST rise: '9'" in notices and "so 5 is used" in notices and "'<b>lots</b>'" in notices
    assert "utm_source" not in notices + page.url
    type_value(page, "Management delay", 99)
    assert "Management delay: '99'" in page.locator("#notices").inner_text()
    assert slider(page, "Management delay").input_value() == "30"
    type_value(page, "Management delay", 3)
    expect(page.locator("#notices")).to_be_empty()


def test_series_log_axis_and_pin_are_in_the_link(new_page, server):
    page = visit(new_page(), server.address + "?stock=faroe-plateau")
    pinned = drawn(page)[0]
    press(page, "Pin scenario")
    type_value(page, "Fishing pressure", 0.2)
    traces, _ = plotted(visit(new_page(), page.url), "ssb-chart")
    assert traces["Pinned median"]["y"] == pinned != traces["Median"]["y"]
    assert "0.2 per year" in page.locator("#pinned").inner_text()
    press(page, "Catch", "radio")
    press(page, "Log", "radio")
    axis = plotted(visit(new_page(), page.url), "ssb-chart")[1]["yaxis"]
    assert (axis["type"], axis["title"]["text"]) == ("log", "Catch (t, log scale)")


def test_downloads(page, server):
    visit(page, server.address)
    type_value(page, "SST rise", 1.5)
    tools = page.locator(".downloads").first
    assert downloaded(page, tools.get_by_text("PNG")).startswith(b"\x89PNG")
    assert b"Blim" in downloaded(page, tools.get_by_text("SVG"))
    rows = list(csv.reader(downloaded(page, tools.get_by_text("CSV")).decode("utf-8-sig").splitlines()))
    assert ["# link", page.url] in rows


def test_keyboard_alone(page, server):
    visit(page, server.address)
    reached = []
    for _ in range(40):
        page.keyboard.press("Tab")
        reached.append(page.evaluate("document.activeElement.id"))
        if reached[-1] == "stock-choice":
            page.keyboard.press("ArrowDown")
            settle(page)
            assert page.evaluate("document.activeElement.id") == "stock-choice"
    assert {f"{name}-slider" for name in SLIDERS.values()} <= set(reached)
    assert parse_link(page.url)["stock"] != "gulf-of-maine"
    page.locator("#headline .term", has_text="Tipping point").focus()
    assert "shrinks on its own" in page.get_by_role("tooltip").inner_text()


def test_warnings_are_one_click_from_the_first_screen(page, server):
    visit(page, server.address + "?stock=irish-sea")
    press(page, "⚠ 1 warning", "link")
    expect(page.locator("#warnings li")).to_be_in_viewport()
    press(page, "Source", "link")
    expect(page.get_by_text("SST is missing in 2023-2024")).to_be_visible()


def test_a_control_says_why_it_is_idle_for_just_as_long_as_it_is(page, server):
    visit(page, server.address + "?rule=moratorium&replicates=30")
    note = page.get_by_text("Only a moratorium reopens.")
    assert page.get_by_label("Reopen after recovery").is_visible() and note.is_hidden()
    for rule, is_idle in (("ices", True), ("moratorium", False)):
        page.get_by_label("Harvest rule", exact=True).select_option(rule)
        assert note.is_visible() == is_idle
