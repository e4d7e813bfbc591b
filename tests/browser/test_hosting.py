import signal

import pytest
from playwright.sync_api import expect

from model.scenario.link import parse_link
from model.stock.profile import profile_text
from tests.support.browser import choose, downloaded, fit, plotted, press, settle, slider, type_value, visit
from tests.support.data import example_stock
from tests.support.nginx import nginx
from tests.support.server import Server


@pytest.fixture(params=["8050;", "8050/;"], ids=["prefix passed on", "prefix taken off"])
def behind_nginx(request, tmp_path):
    with (
        Server(tmp_path / "home", workers=2, CODSCOPE_PREFIX="/cod/") as server,
        nginx(tmp_path, server, {"8050;": request.param}) as address,
    ):
        yield address


def test_everything_works_behind_nginx_under_a_sub_path(page, behind_nginx):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, behind_nginx + "?replicates=30")
    type_value(page, "SST rise", 1)
    assert page.url.encode() in downloaded(page, page.get_by_role("button", name="download CSV").first)
    press(page, "Tipping points", "link")
    press(page, "Risk maps", "radio")
    assert plotted(visit(page, page.url), "collapse-p")[0]
    press(page, "Your data", "link")
    choose(page, {"profile.json": profile_text(example_stock())})
    fit(page)
    assert page.url.startswith(behind_nginx + "?stock=u-")
    assert not [url for url in asked if url.startswith("http") and not url.startswith(behind_nginx)]


def test_the_embed_code_works_in_a_course_page(new_page, server, tmp_path):
    page = visit(new_page(), server.address + "learn?lesson=delay")
    (tmp_path / "course.html").write_text("<h1>Week 4</h1>" + page.locator("#embed-text").input_value())
    course = new_page()
    course.goto((tmp_path / "course.html").as_uri())
    frame = course.frame_locator("iframe")
    frame.get_by_role("link", name="Reveal").click()
    expect(frame.locator(".answer")).to_contain_text("chance of recovery")
    assert frame.locator("nav").is_hidden()


@pytest.mark.parametrize("address", ["?", "tipping-points?show=risk&replicates=30"])
def test_an_open_page_says_when_the_server_is_gone_and_recovers_with_its_scenario(
    new_page, tmp_path, address
):
    with Server(tmp_path / "home") as server:
        page = visit(new_page(expect_network_errors=True), server.address + address)
        shown = page.locator("#outcome, #safe-space")
        before = shown.inner_text()
        server.stop()
        slider(page, "SST rise").fill("2")
        expect(page.locator("#connection")).to_contain_text("connection to the server is lost")
        server.start()
        expect(page.locator("#connection")).to_contain_text("Connected again", timeout=30_000)
        expect(shown).not_to_have_text(before, timeout=60_000)
        settle(page)
        recovered = shown.inner_text()
        assert parse_link(page.url)["sst_rise"] == "2"
        visit(page, page.url)
        assert shown.inner_text() == recovered


def test_a_page_outlives_the_death_of_its_worker_in_mid_request(new_page, tmp_path):
    with Server(tmp_path / "home") as server:
        page = visit(new_page(expect_network_errors=True), server.address)
        before = page.locator("#outcome").text_content()
        (worker,) = server.worker_processes()
        worker.suspend()
        with page.expect_request(lambda request: request.method == "POST"):
            slider(page, "SST rise").fill("3")
        worker.send_signal(signal.SIGKILL)
        expect(page.locator("#outcome")).not_to_have_text(before, timeout=60_000)
        settle(page)
        assert page.locator("#outcome").inner_text() == visit(page, page.url).locator("#outcome").inner_text()
