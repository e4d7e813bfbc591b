import re

import pytest

import model
from model.scenario.link import parse_link
from tests.support.browser import press, settle, visit


def test_a_typed_catch_is_judged_and_kept_in_the_link(page, server):
    visit(page, server.address + "management?stock=icelandic&replicates=100")
    box = page.get_by_label("Try any catch, in tonnes")
    box.fill("450000")
    box.press("Enter")
    settle(page)
    assert "is unsafe" in page.locator("#quota-verdict").inner_text()
    assert float(parse_link(page.url)["quota_t"]) == 450_000


def test_an_option_opens_on_explore_with_its_risk_and_a_way_back(page, server):
    visit(page, server.address + "management?stock=faroe-plateau&replicates=400&sst_rise=1&chance=60")
    start, row = parse_link(page.url), page.locator("#catch-options tr", has_text="Half of recent fishing")
    risk, verdict = re.split(" [✓≈✗] ", row.locator(".judged").inner_text())
    row.get_by_role("link").click()
    settle(page)
    assert f"{risk}, {verdict}" in page.locator("#results").inner_text().replace("\N{NO-BREAK SPACE}", " ")
    press(page, "Back to Management", "link")
    assert parse_link(page.url) == start


BUSY = "sst_rise=2&quota_t=1000&fishing=0.33&weight_change=-5&catch_floor_t=10&chance=20&by=2120"


@pytest.mark.parametrize("stock", model.stock_ids())
def test_the_brief_prints_on_at_most_two_a4_pages(page, server, stock):
    for edition in ("v=4", "v=2&show=rebuilding"):
        visit(page, f"{server.address}management?stock={stock}&replicates=50&{BUSY}&{edition}")
        assert re.fullmatch(r"\d+ \w+ 20\d\d", page.locator("[data-today]").text_content())
        sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", page.pdf(prefer_css_page_size=True))
        assert len(sizes) <= 2 and [float(side) for side in sizes[0]] == pytest.approx([595, 842], abs=1)


def test_the_brief_prints_a_supposition_and_a_passed_year(page, server):
    visit(
        page, server.address + "management?stock=celtic-sea&model=outlook-allee&first_year=2025&replicates=50"
    )
    page.emulate_media(media="print")
    assert page.locator(".supposition").is_visible() and page.locator(".passed-year").is_visible()


def test_a_plans_goal_is_in_the_link_and_stays_behind_with_its_stock(page, server):
    visit(page, server.address + "management?show=rebuilding&stock=celtic-sea&replicates=100")
    page.get_by_label("Standard").select_option("canada")
    page.get_by_label("Deadline").fill("2045")
    page.get_by_label("Deadline").press("Enter")
    settle(page)
    assert "by 2045 with a 75" in page.locator("#plan-verdict").inner_text()
    assert parse_link(page.url).items() >= {("by", "2045"), ("standard", "canada")}
    page.get_by_label("Stock", exact=True).select_option("gulf-of-maine")
    settle(page)
    assert "Bmsy" in page.locator("#plan-verdict").inner_text() and "by" not in parse_link(page.url)


def test_an_emissions_preset_sets_the_rise_for_the_year_in_which_the_ramp_ends(page, server):
    visit(page, server.address + "management?stock=north-sea&replicates=50")
    press(page, "High emissions")
    late = float(parse_link(page.url)["sst_rise"])
    visit(page, page.url + "&sst_ramp=24")
    assert "2050" in page.locator("#emissions").inner_text()
    press(page, "High emissions")
    assert 0 < float(parse_link(page.url)["sst_rise"]) < 0.6 * late
