import re

import pytest

from tests.support.browser import plotted, press, settle, slider, type_value, visit
from tests.support.server import ROOT, Server, copy_of_the_code


@pytest.mark.quick
def test_the_scenario_follows_the_user_and_back_and_forward_retrace_the_steps(page, server):
    visit(page, server.address)
    type_value(page, "SST rise", 1.5)
    page.get_by_label("Stock", exact=True).select_option("icelandic")
    settle(page)
    press(page, "Management", "link")
    press(page, "Rules", "radio")
    type_value(page, "Management delay", 9)
    states = []
    for move in [page.go_back] * 5 + [page.go_forward] * 5:
        left = page.locator(".frame").element_handle()
        move()
        page.wait_for_function("frame => !frame.isConnected", arg=left)
        settle(page)
        controls = (slider(page, name).input_value() for name in ("SST rise", "Management delay"))
        states.append((page.title().split(" · ")[:2], *controls, page.locator("#futures").count()))
    explore, management = ["Explore", "Icelandic"], ["Management", "Icelandic"]
    assert states == [
        (management, "1.5", "5", 1),
        (management, "1.5", "5", 0),
        (explore, "1.5", "5", 0),
        (["Explore", "Gulf of Maine"], "1.5", "5", 0),
        (["Explore", "Gulf of Maine"], "0", "5", 0),
        (["Explore", "Gulf of Maine"], "1.5", "5", 0),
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


def test_the_page_that_the_architecture_adds_works(new_page, tmp_path):
    code = copy_of_the_code(tmp_path / "installed")
    (folder := code / "components" / "pages" / "catches").mkdir()
    (folder / "__init__.py").touch()
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    (folder / "page.py").write_text(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1])
    with (folder.parent / "menu.py").open("a") as menu:
        menu.write("from components.pages.catches.page import CATCHES\nPAGES[CATCHES.path] = CATCHES\n")
    with Server(tmp_path / "home", code=code) as server:
        page = visit(new_page(), server.address + "?replicates=30")
        press(page, "Catches", "link")
        type_value(page, "Fishing pressure", 0.2)
        expected = server.json("api/v1/projection?" + page.url.partition("?")[2])["catch_t"]["p50"]
        assert plotted(page, "catch-chart")[0]["Median"]["y"] == pytest.approx(expected, rel=1e-4)
