"""A first load, and a page's requests, when some of them fail or are refused."""

from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support.browser import choose, median, press, settle, slider, visit
from tests.support.nginx import nginx, statuses
from tests.support.server import Server, copy_of_the_code, fetch

LIMIT = "rate=600r/s"
BURST = "burst=1200"


def requests_of(page):
    asked = []
    page.on("request", lambda request: asked.append(request) if request.url.startswith("http") else None)
    return asked


@pytest.fixture(scope="module")
def prefixed(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("prefixed") / "home", CODSCOPE_PREFIX="/cod/") as server:
        yield server


def test_a_first_load_makes_few_requests_and_its_charts_come_with_the_layout(page, server):
    asked = requests_of(page)
    assert median(visit(page, server.address))
    assert len(asked) <= 25
    assert not [one for one in asked if '"explore-request"' in (one.post_data or "")]


def test_text_in_a_link_cannot_break_out_of_the_document(page, server):
    visit(page, server.address + "?stock=</script><script>console.error(1)</script><!--")
    assert "</script>" in page.locator("#notices").inner_text()


def test_every_request_of_a_first_load_may_fail_once(browser, server):
    page, failed = browser.new_page(), []  # with no watch for errors, since a script may miss another

    def fail_once(route):
        path = urlsplit(route.request.url).path
        if path == "/" or path in failed:
            return route.continue_()
        failed.append(path)
        return route.abort() if len(failed) % 2 else route.fulfill(status=503)

    page.route("**/*", fail_once)
    page.goto(server.address, wait_until="commit")
    expect(page.locator("#ssb-chart .js-line").first).to_be_attached(timeout=90_000)
    settle(page)
    before = median(page)
    slider(page, "SST rise").fill("2")
    settle(page)
    assert len(failed) >= 15 and median(page) != before
    assert page.evaluate("getComputedStyle(document.body).margin") == "0px", "the style sheet arrived"
    page.close()


def test_a_file_that_never_arrives_ends_in_an_offer_to_reload(new_page, server):
    page = new_page(expect_network_errors=True)
    page.add_init_script(
        "const wait = setTimeout; window.setTimeout = (run, ms, ...more) => wait(run, ms / 20, ...more)"
    )
    page.route("**/plotly.*.js", lambda route: route.fulfill(status=503))
    page.goto(server.address + "?sst_rise=1.5")
    expect(page.locator("#connection")).to_contain_text("could not be loaded", timeout=30_000)
    page.unroute("**/plotly.*.js")
    with page.expect_navigation():
        page.get_by_role("button", name="Reload").click()
    settle(page)
    assert median(page) and slider(page, "SST rise").input_value() == "1.5"


def test_a_page_whose_graph_script_is_missing_does_not_ask_for_itself_without_end(browser, server):
    page = browser.new_page()
    page.route("**/async-graph*", lambda route: route.fulfill(status=503))
    asked = requests_of(page)
    page.goto(server.address)
    for _ in range(2):  # the loader's second and third tries, which come seconds later
        page.wait_for_event("request", lambda one: one.resource_type == "fetch" and "async-graph" in one.url)
    assert sum("_pages_content" in (one.post_data or "") for one in asked) == 1
    page.close()


def test_a_request_that_is_refused_is_not_sent_again_for_ever(new_page, server):
    page = visit(new_page(expect_network_errors=True), server.address)
    page.route("**/_dash-update-component*", lambda route: route.fulfill(status=400))
    slider(page, "SST rise").fill("2")
    expect(page.get_by_role("button", name="Reload")).to_be_visible()
    asked = requests_of(page)
    page.wait_for_timeout(2500)
    assert not [one for one in asked if "explore-request" in (one.post_data or "")]


def test_a_tab_left_open_over_an_upgrade_offers_a_reload_and_keeps_its_scenario(new_page, tmp_path):
    code = copy_of_the_code(tmp_path / "installed")
    server = Server(tmp_path / "home", code=code)
    with server:
        page = visit(new_page(expect_network_errors=True), server.address)
    (code / "model" / "added.py").write_text("# an upgrade")
    with server:
        slider(page, "SST rise").fill("2")
        expect(page.locator("#connection")).to_contain_text("has been updated", timeout=30_000)
        with page.expect_navigation():
            page.get_by_role("button", name="Reload").click()
        settle(page)
        assert slider(page, "SST rise").input_value() == "2" and page.locator("#connection").is_hidden()


def test_the_documented_rate_limit_lets_in_a_class_of_60_at_one_address(page, prefixed, tmp_path):
    with nginx(tmp_path, prefixed) as address:
        asked = requests_of(page)
        visit(page, address)
        slider(page, "SST rise").press("ArrowRight")
        settle(page)

        def replay(_):
            for url, body in recorded:
                fetch(url, body).close()

        recorded = [(one.url, one.post_data_json) for one in asked]
        with ThreadPoolExecutor(60) as pool:
            list(pool.map(replay, range(60)))
    assert len(statuses(tmp_path)) >= 61 * len(recorded) and set(statuses(tmp_path)) == {200}


def test_the_page_waits_out_a_rate_limit_far_too_tight_for_it(browser, prefixed, tmp_path):
    with nginx(tmp_path, prefixed, {LIMIT: "rate=3r/s", BURST: "burst=2"}) as address:
        page = browser.new_page()
        page.goto(address, wait_until="commit")
        expect(page.locator("#ssb-chart .js-line").first).to_be_attached(timeout=90_000)
        for _ in range(6):
            slider(page, "SST rise").press("ArrowRight")
        settle(page)
        limited, query = median(page), urlsplit(page.url).query
        press(page, "Tipping points", "link")
        assert page.locator("#connection").is_hidden() and "Tipping points" in page.title()
    assert 429 in statuses(tmp_path)
    assert limited == median(visit(page, f"{prefixed.address}?{query}"))
    page.close()


def test_an_upload_that_a_proxy_refuses_is_blamed_on_the_proxy(new_page, prefixed, tmp_path):
    with nginx(tmp_path, prefixed, {"28m": "1m"}) as address:
        page = visit(new_page(expect_network_errors=True), address + "your-data")
        choose(page, {"large.csv": "1,2\n" * 225_000})
        said = page.locator("#preview-job").inner_text()
    assert "A proxy in front of Codscope" in said and "1.2 MB" in said and "20 MB" not in said
