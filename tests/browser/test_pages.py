import re

import pytest

from model import stock_ids
from model.scenario.link import parse_link
from tests.support.browser import click_point, downloaded, plotted, press, settle, slider, type_value, visit
from tests.support.commands import codscope


def test_the_scenario_follows_the_user_and_back_and_forward_retrace_the_steps(page, server):
    visit(page, server.address)
    type_value(page, "SST rise", 1.5)
    page.get_by_label("Stock", exact=True).select_option("icelandic")
    settle(page)
    press(page, "Management", "link")
    press(page, "Strategies", "radio")
    type_value(page, "Management delay", 9)
    states = []
    for move in [page.go_back] * 5 + [page.go_forward] * 5:
        left = page.locator(".frame").element_handle()
        move()
        page.wait_for_function("frame => !frame.isConnected", arg=left)
        settle(page)
        controls = (slider(page, name).input_value() for name in ("SST rise", "Management delay"))
        states.append((page.title().split(" · ")[:2], *controls, page.locator("#strategies").count()))
    explore, management = ["Explore", "Icelandic"], ["Management", "Icelandic"]
    assert states == [
        (management, "1.5", "5", 1),
        (management, "1.5", "5", 0),
        (explore, "1.5", "5", 0),
        (["Explore", "Faroe Plateau"], "1.5", "5", 0),
        (["Explore", "Faroe Plateau"], "0", "5", 0),
        (["Explore", "Faroe Plateau"], "1.5", "5", 0),
        (explore, "1.5", "5", 0),
        (management, "1.5", "5", 0),
        (management, "1.5", "5", 1),
        (management, "1.5", "9", 1),
    ]


def test_a_comparison_of_strategies_is_in_the_link(new_page, server):
    page = visit(new_page(), server.address + "management?show=strategies&stock=north-sea")
    type_value(page, "B: Fishing pressure", 0.37)
    page.get_by_label("C: Catch limit").fill("15")
    page.get_by_label("C: Catch limit").press("Enter")
    page.get_by_label("D: Harvest rule").select_option("off")
    settle(page)
    table = page.locator("#strategies").inner_text()
    assert "F 0.37" in table and "±15 %" in table and "D:" not in table
    assert visit(new_page(), page.url).locator("#strategies").inner_text() == table


def test_reference_points_are_the_commands(page, server):
    visit(page, server.address + "management?show=points&sst_rise=0.3&replicates=100")
    found = codscope("reference-points", page.url, "--json").json
    assert f"{found['fmsy']:.2f}" in page.locator("#points").inner_text()
    assert page.locator("#f-p05").inner_text() == f"F = {found['f_p05']:.2f}"


def test_the_brief_prints_on_one_page_with_its_link(page, server):
    for stock_id in stock_ids():
        visit(page, f"{server.address}management?show=brief&stock={stock_id}&sst_rise=2")
        assert page.url in page.locator(".brief").inner_text()
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) == 1, stock_id


def test_the_year_slider_replays_the_evidence(page, server):
    visit(page, server.address + "evidence?stock=st-pierre-bank")
    assert "strongly support" in page.locator("#evidence-verdict").inner_text()
    type_value(page, "Last spawning year", 1966)
    assert "neither show nor rule out" in page.locator("#evidence-verdict").inner_text()
    assert len(plotted(page, "recruits-chart")[0]["Year classes"]["x"]) == 8
    page.get_by_label("Stock", exact=True).select_option("kattegat")
    page.wait_for_function("document.title.includes('Kattegat')")
    assert not page.locator("#notices").inner_text()


def test_masking_is_live(page, server):
    visit(page, server.address + "evidence?show=masking")
    type_value(page, "CV of m1", 0)
    assert "in 0 %" in page.locator("#masking-verdict").inner_text()


@pytest.mark.parametrize("way", ["map", "panel"])
def test_each_stock_is_a_link_to_explore_under_the_same_warming(page, server, way):
    visit(page, server.address + "all-stocks?sst_rise=0.5")
    panel = page.locator("#multiples a", has_text="Northeast Arctic")
    chance = panel.locator("small").inner_text().removeprefix("Collapse ")
    click_point(page, "map-chart", 33, 73) if way == "map" else panel.click()
    page.wait_for_selector("#headline dd")
    assert (parse_link(page.url)["stock"], parse_link(page.url)["sst_rise"]) == ("northeast-arctic", "0.5")
    assert page.locator("#headline dd").first.inner_text().startswith(chance)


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
    assert len(rows) == 20 and f",{column[0]:g}," in rows[2]
