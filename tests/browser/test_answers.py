"""A page never shows, saves or prints one scenario under another's name."""

import csv
import json
import shutil
import subprocess
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from model import load_stock
from model.scenario.link import parse_link
from model.stock.profile import profile_text
from tests.support.browser import choose, downloaded, fit, median, press, settle, slider, type_value, visit

SMALL = "replicates=30&years=20"
RISK = f"tipping-points?show=risk&stock=north-sea-teaching&grid=3&{SMALL}"
RECORD_PRINTS = "window.print = () => (window.printed = document.querySelector('main').innerText)"


@contextmanager
def held(page, pattern="**/{_dash-update-component*,_job/*,_lane/*}"):
    """Answers are kept back until the block ends."""
    routes = []
    page.route(pattern, lambda route: routes.append(route))
    yield routes
    page.wait_for_timeout(300)  # time for anything that would not wait
    page.route(pattern, lambda route: route.continue_())
    for route in routes:
        route.continue_()


def box(page, name):
    return page.locator(f"[role=spinbutton][data-param={name}]").first


def printed_text(page):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext, from poppler")
    return subprocess.run(["pdftotext", "-", "-"], input=page.pdf(), capture_output=True).stdout.decode()


def svg_content(svg):
    """Without Plotly's random ids."""
    return [part.partition('"')[0] for part in svg.decode().split(' d="')], svg.decode().split("</svg>")[-2]


@pytest.mark.parametrize(
    ("address", "name", "typed", "button"),
    [
        (f"?stock=north-sea&{SMALL}", "sst_rise", "3", ".chart:has(#ssb-chart) [data-format=svg]"),
        (f"?stock=north-sea&{SMALL}", "sst_rise", "99", ".chart:has(#ssb-chart) [data-format=csv]"),
        (f"?stock=north-sea&{SMALL}", "sst_rise", "3", ".chart:has(#per-spawner-chart) [data-format=csv]"),
        (RISK, "delay", "20", ".chart:has(#collapse-p) [data-format=csv]"),
        (f"management?stock=icelandic&{SMALL}", "sst_rise", "3", "#catch-options [data-action=table]"),
    ],
)
def test_a_download_clicked_in_mid_typing_waits_and_is_the_new_scenarios(
    page, server, address, name, typed, button
):
    def content(file):
        return svg_content(file) if "svg" in button else file

    before = downloaded(visit(page, server.address + address), page.locator(button))
    with page.expect_download() as download, held(page):
        box(page, name).fill(typed)
        page.locator(button).click()
    hasty = download.value.path().read_bytes()
    settle(page)
    calm = downloaded(visit(page, page.url), page.locator(button))
    assert content(hasty) == content(calm) != content(before)


def test_a_map_that_does_not_read_a_slider_is_saved_with_the_link_as_it_stands(page, server):
    type_value(visit(page, server.address + RISK), "SST rise", 1.5)
    saved = downloaded(page, page.locator(".chart:has(#collapse-p) [data-format=csv]")).decode("utf-8-sig")
    assert ["# link", page.url] in list(csv.reader(saved.splitlines()))


@pytest.mark.parametrize("how", ["button", "keys"])
def test_print_waits_for_the_advice_that_its_link_names(page, server, how):
    page.add_init_script(RECORD_PRINTS)
    visit(page, f"{server.address}management?stock=north-sea&{SMALL}")
    with held(page):
        page.get_by_label("Try any catch, in tonnes").fill("9000")
        page.get_by_role("button", name="Print").click() if how == "button" else page.keyboard.press(
            "Control+p"
        )
    printed = page.wait_for_function("window.printed").json_value()
    link = page.locator("[data-link-text]").text_content()
    assert parse_link(link) == parse_link(page.url) and "quota_t=9000" in link and "9,000" in printed
    assert printed == visit(page, link).locator("main").inner_text()


def test_the_browsers_own_print_leaves_out_what_is_due_and_says_so(page, server):
    visit(page, f"{server.address}management?stock=north-sea&{SMALL}")
    assert "No fishing" in (whole := printed_text(page)) and "Print again" not in whole
    with held(page):
        box(page, "sst_rise").fill("2")
        box(page, "sst_rise").press("Enter")
        hasty = printed_text(page)
    assert "Print again" in hasty and "No fishing" not in hasty and "sst_rise=2" not in hasty


def test_results_fade_while_their_job_runs_and_go_when_it_is_cancelled(page, server):
    verdict = visit(page, server.address + "evidence?show=barents").locator("#barents-verdict")
    before = verdict.inner_text()
    page.locator("#food-web > summary").click()
    settle(page)
    page.route("**/_job/*", lambda route: None)
    page.get_by_label("Largest yearly change in catch").select_option("30")
    expect(verdict).to_have_css("opacity", "0.35")
    press(page, "Cancel")
    assert not verdict.inner_text() and not page.locator("#barents-comparison").inner_text()
    assert page.locator("#barents-ssb-chart").is_hidden() and page.locator("#gain-chart").is_visible()
    page.locator(".chart:has(#barents-ssb-chart) [data-format=png]").click()
    expect(page.locator("#notices")).to_contain_text("Nothing was downloaded")
    page.unroute("**/_job/*")
    press(page, "Run again")
    assert "at most 30\N{NO-BREAK SPACE}%" in verdict.inner_text() != before
    assert page.locator("#barents-ssb-chart").is_visible()


def test_everything_that_is_due_fades_while_the_server_does_not_answer(page, server):
    visit(page, f"{server.address}?{SMALL}")
    with held(page):
        slider(page, "SST rise").press("PageUp")
        for place in ("#outcome", "#headline", "#warnings", ".plot:has(#ssb-chart)"):
            expect(page.locator(place)).to_have_css("opacity", "0.35")
    settle(page)
    assert not page.locator("[data-stale]:visible").count()


def test_an_answer_that_comes_after_its_page_was_left_is_dropped(page, server):
    visit(page, f"{server.address}?stock=icelandic&{SMALL}")
    late = []

    def keep_the_first(route):
        route.continue_() if late else late.append(route)

    page.route("**/_dash-update-component*", keep_the_first)
    with page.expect_request("**/_dash-update-component*"):
        box(page, "sst_rise").fill("2")
        box(page, "sst_rise").press("Enter")
    page.get_by_label("Stock", exact=True).select_option("kattegat")
    settle(page)
    shown = median(page), page.locator("#headline").inner_text()
    with page.expect_response(lambda response: response.request == late[0].request):
        late[0].continue_()
    page.wait_for_timeout(500)
    assert "Kattegat" in page.title() and (median(page), page.locator("#headline").inner_text()) == shown


@pytest.mark.parametrize(("fault", "words"), [("deleted", "is not a stock"), ("damaged", "is damaged")])
def test_a_stock_that_goes_from_under_an_open_tab_says_so_and_shows_no_others_numbers(
    new_page, server, fault, words
):
    page = visit(new_page(expect_network_errors=True), server.address + "your-data")
    choose(page, {"profile.json": profile_text(load_stock("kattegat"))})
    stored = server.home / "uploads" / f"{fit(page)}.json"
    stored.unlink() if fault == "deleted" else stored.write_text(json.dumps({"format": 2}))
    slider(page, "SST rise").press("PageUp")
    settle(page)
    assert words in page.locator("#notices").inner_text()
    assert not page.locator("#headline").inner_text() and page.locator("#ssb-chart").is_hidden()

    link = page.url
    assert words in visit(page, link).locator("#notices").inner_text() and page.url == link
    assert (
        not page.locator(".chart").count() and "Maine" not in page.title() + page.locator("h1").inner_text()
    )
    page.get_by_label("Stock", exact=True).select_option("icelandic")
    settle(page)
    assert parse_link(page.url)["sst_rise"] == parse_link(link)["sst_rise"] != "0" and median(page)

    press(visit(page, link), "Your data", "link")
    assert page.get_by_role("row", name="Damaged").count() == (fault == "damaged")
    if fault == "damaged":
        page.on("dialog", lambda dialog: dialog.accept())
        page.get_by_role("button", name="Delete").click()
        expect(page.get_by_role("heading", name="Your stocks")).to_have_count(0, timeout=60_000)
        assert not stored.exists()
