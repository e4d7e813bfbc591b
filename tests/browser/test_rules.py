import re

from model.scenario.link import parse_link
from tests.support.browser import click_point, plotted, press, settle, visit

_RINGS = """document.querySelector('#frontier-chart .js-plotly-plot').layout.shapes
    .filter((one) => one.name === 'Adopted').length"""


def test_a_click_on_the_frontier_adopts_marks_and_names_its_rule_and_does_not_search_again(page, server):
    visit(page, server.address + "management?show=rules&stock=north-sea&replicates=400")
    press(page, "Find a rule")
    traces, _ = plotted(page, "frontier-chart")
    safe, searches = traces["Safe in every future"], []
    assert "Worst risk" in safe["hovertext"][-1] and not page.evaluate(_RINGS)
    page.on("request", lambda request: "_job/" in request.url and searches.append(request))
    click_point(page, "frontier-chart", safe["x"][-1], safe["y"][-1])
    page.wait_for_url(re.compile("rule=custom"))
    settle(page)
    assert parse_link(page.url)["rule_upper_t"] == parse_link(safe["customdata"][-1])["rule_upper_t"]
    assert page.locator("#rule-words").inner_text().startswith(safe["text"][-1])
    assert safe["text"][-1] in page.locator("#frontier-adopted").inner_text()
    page.wait_for_function(_RINGS)
    assert page.locator("#futures tr", has_text="Your own rule").inner_text().count("✓") == 5
    assert not searches


def test_a_cell_opens_on_explore_with_the_same_risk_and_a_way_back(page, server):
    visit(page, server.address + "management?show=rules&stock=faroe-plateau&replicates=200&sst_rise=1")
    before = page.locator("#futures").inner_text()
    cell = page.locator("#futures tr", has_text="The stock's own rule").locator("td").nth(4)
    risk = re.search(r"[\d.]+ %", cell.inner_text())[0]
    cell.get_by_role("link").click()
    page.wait_for_url(re.compile("model=outlook-allee"))
    settle(page)
    assert risk in page.locator("#results").inner_text().replace("\N{NO-BREAK SPACE}", " ")
    press(page, "Back to Management", "link")
    assert page.locator("#futures").inner_text() == before
