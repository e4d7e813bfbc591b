"""assets/core/dash.js calls Dash's private callback endpoint. These tests fail if Dash changes it."""

import json

import dash

from components.server.bundle import ASSETS
from tests.support.browser import visit

CHANGED = f"Dash {dash.__version__} has changed its private callback protocol: update assets/core/dash.js"


def test_our_requests_are_those_that_dashs_own_renderer_sends(page, server):
    calls = []
    page.on("request", lambda request: request.method == "POST" and calls.append(request))
    visit(page, server.address + "?replicates=30")
    page.get_by_role("slider").first.press("ArrowRight")
    page.wait_for_function("document.body.dataset.busy === 'no'")
    ours = next(call for call in reversed(calls) if "explore-request" in call.post_data)
    message = ours.post_data_json["inputs"][0]["value"]

    with page.expect_request(lambda request: request.method == "POST") as sent:
        page.evaluate("data => dash_clientside.set_props('explore-request', { data })", message)
    theirs = sent.value
    assert ours.url == theirs.url.partition("?")[0], CHANGED
    expected = {
        name: value for name, value in theirs.post_data_json.items() if name != "parsedChangedPropsIds"
    }
    assert ours.post_data_json == expected, CHANGED
    answer = theirs.response().json().get("response", {}).get("explore-answer", {}).get("data")
    assert isinstance(answer, str) and "pieces" in json.loads(answer), CHANGED


def test_one_module_alone_knows_of_dash():
    private = ("_dash-update-component", "_dash-layout", "dash_clientside")
    users = {path.name for path in ASSETS.rglob("*.js") for word in private if word in path.read_text()}
    assert users == {"dash.js"}
