import re

import pytest

from model.scenario.link import parse_link
from tests.support.browser import settle, visit


def test_a_typed_catch_is_judged_and_kept_in_the_link(page, server):
    visit(page, server.address + "management?stock=icelandic&replicates=100")
    box = page.get_by_label("Try any catch, in tonnes")
    box.fill("450000")
    box.press("Enter")
    settle(page)
    assert "is not safe" in page.locator("#quota-verdict").inner_text()
    assert float(parse_link(page.url)["quota_t"]) == 450_000


@pytest.mark.parametrize("stock", ["icelandic", "southern-gulf", "kattegat", "north-sea&quota_t=9000"])
def test_the_brief_prints_on_one_a4_page(page, server, stock):
    visit(page, f"{server.address}management?show=brief&replicates=100&stock={stock}")
    assert re.search(r"Brief, \d+ \w+ 20\d\d", page.locator(".brief").inner_text())
    pdf = page.pdf(prefer_css_page_size=True)
    (size,) = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert [float(side) for side in size] == pytest.approx([595, 842], abs=1)
