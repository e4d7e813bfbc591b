import json

import pytest

from components.pages.menu import PAGES
from components.server import dispatch
from components.server.callbacks import lay_out
from components.server.views import encode
from tests.support.server import callback_answer, callback_body


def test_an_answer_leaves_out_what_the_browser_holds_and_loses_nothing(client):
    def ask(query, **more):
        body = callback_body("explore", query)
        body["inputs"][0]["value"] |= more
        return callback_answer(client.post("/_dash-update-component", json=body).json)

    before = ask("fishing=0.2", held=[])
    after, whole = ask("fishing=0.3", held=[*before["pieces"], None, {}]), ask("fishing=0.3")["updates"]
    assert not after["pieces"].keys() & before["pieces"].keys()
    assert set(after["charts"]["ssb-chart"]) & before["pieces"].keys(), "the assessed past does not move"
    pieces = before["pieces"] | after["pieces"]
    charts = {
        name: {"layout": pieces[layout], "data": [pieces[trace] for trace in traces]}
        for name, (layout, *traces) in after["charts"].items()
    }
    assert charts | {name: pieces[piece] for name, piece in after["slots"].items()} == whole


@pytest.mark.parametrize("path", PAGES)
def test_the_quick_encoder_writes_components_as_dash_does(path):
    content, _ = lay_out({"path": path})
    assert json.loads(encode(content)) == json.loads(
        json.dumps(content, default=lambda one: one.to_plotly_json())
    )


def test_a_guess_is_answered_only_while_nobody_else_is_computing(client):
    body = callback_body("explore", "fishing=0.21", "drag")
    body["inputs"][0]["value"]["guess"] = True
    with dispatch.turns.take():
        assert callback_answer(client.post("/_dash-update-component", json=body).json) == {"later": True}
    assert "updates" in callback_answer(client.post("/_dash-update-component", json=body).json)
