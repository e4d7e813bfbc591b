"""Numbers as people type them, and where the keyboard is left."""

import pytest

from model.scenario.link import parse_link
from tests.support.browser import settle, visit

SMALL = "?stock=north-sea&replicates=20&years=10&fishing=0.5"


def typed(page, name, text):
    box = page.locator(f"#{name}-value")
    box.evaluate("box => box.closest('details')?.setAttribute('open', '')")
    box.fill("")
    box.press_sequentially(text)
    box.press("Enter")
    settle(page)
    return parse_link(page.url).get(name)


def test_every_way_of_writing_a_number_gives_that_number(page, server):
    visit(page, server.address + SMALL)
    assert not page.locator("[type=number]").count()
    for name, text, read in (
        ("fishing", "0,2", "0.2"),
        ("fishing", "1,250", "1.25"),
        ("fishing", " ,3", "0.3"),
        ("sst_rise", "−0,5", "-0.5"),
        ("quota_t", "12,000", "12000"),
        ("quota_t", "12 500", "12500"),
        ("quota_t", "1.250,5", "1250.5"),
        ("quota_t", "7,5", "7.5"),
        ("quota_t", "1,250", "1250"),
    ):
        assert typed(page, name, text) == read, text
    remark = page.locator("#quota_t-value").get_attribute("aria-description")
    assert remark == "1,250 is read as 1250 t. For a decimal, type 1.25."


@pytest.mark.parametrize(
    ("name", "text", "used"), [("fishing", "9,5", "2"), ("delay", "2,6", "3"), ("sst_rise", "1,2,3", "0")]
)
def test_a_value_that_cannot_be_used_is_named(page, server, name, text, used):
    visit(page, server.address + SMALL)
    assert typed(page, name, text) == used
    assert f"so {used} is used instead" in page.locator("#notices").inner_text()


def test_the_arrow_keys_step_a_box_as_they_step_its_slider(page, server):
    visit(page, server.address + SMALL)
    for key in ("ArrowUp", "ArrowUp", "ArrowUp", "ArrowDown"):
        page.locator("#fishing-value").press(key)
    settle(page)
    assert parse_link(page.url)["fishing"] == page.locator("#fishing-slider").input_value() == "0.52"


def test_the_focus_stays_in_the_sidebar_after_a_preset_and_back(page, server):
    visit(page, server.address + SMALL)
    preset = page.locator(".sidebar #emissions button").last
    label, before = preset.inner_text(), page.url
    preset.press("Enter")
    settle(page)
    focused = "[document.activeElement.closest('.sidebar') && document.activeElement.innerText]"
    assert page.url != before and page.evaluate(focused) == [label]
    page.go_back()
    settle(page)
    assert page.url == before and page.evaluate(focused) == [label]
    page.locator("#delay-slider").press("ArrowRight")
    settle(page)
    page.go_back()
    settle(page)
    assert page.evaluate("document.activeElement.id") == "delay-slider"
