import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.support.browser import OVERLAPPING_LABELS, every_view, settle, visit

UNREACHABLE = """() => [...document.querySelectorAll('[data-set], [data-action], [data-param], a')]
  .filter(one => one.checkVisibility() && !one.disabled && one.tabIndex < 0).map(one => one.outerHTML)"""


@pytest.mark.parametrize("address", list(every_view()))
def test_every_view_passes_axe_light_and_dark_describes_its_charts_and_fits_a_phone(page, server, address):
    visit(page, f"{server.address}{address}&replicates=60&fishing=0.6")
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    page.evaluate("document.documentElement.classList.add('tray-open')")
    for width, scheme in ((1366, "light"), (375, "dark")):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 768})
        page.wait_for_function(
            "[...document.querySelectorAll('.plot .main-svg')].every(svg => !svg.checkVisibility() || "
            "Math.abs(svg.clientWidth - svg.closest('.plot').clientWidth) < 2)"
        )
        settle(page)
        faults = [
            one for one in Axe().run(page).response["violations"] if one["impact"] in ("serious", "critical")
        ]
        assert not [(one["id"], one["nodes"][0]["html"], one["nodes"][0]["failureSummary"]) for one in faults]
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert not page.evaluate(OVERLAPPING_LABELS)
    assert not page.evaluate(UNREACHABLE) and not page.locator("#notices").inner_text()
    for chart in page.locator(".chart:visible").all():
        assert len(chart.locator(".plot").get_attribute("aria-label")) > 20
        is_drawn = not chart.locator(".plot").get_attribute("data-empty")
        assert chart.get_by_role("button", name="download CSV").is_visible() == is_drawn
