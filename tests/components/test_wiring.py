"""The pages stand on Dash's public API, and the fast lane stays behind its fence."""

import json
import re

import dash
import pytest
from plotly.io.json import to_json_plotly

from app import app
from components.pages.menu import PAGES
from components.server.pages import lay_out
from components.server.views import VIEWS, encode
from tests.support.data import ROOT

pytestmark = pytest.mark.quick

SCRIPTS = [path for path in (ROOT / "assets").rglob("*.js") if "vendor" not in path.parts]
PRIVATE = "|".join(
    (
        r"\b_+dash|\b_pages_",
        r"dash[\w.]*\._|from dash\S* import .*\b_|\bapp\._",
        r"\b_(type|namespace|prop_names|js_dist|callback_list)\b",
    )
)


def test_no_private_name_is_taken_from_dash_and_fetch_is_left_alone():
    for path in (ROOT / "app.py", *(ROOT / "components").rglob("*.py"), *SCRIPTS):
        assert not re.search(rf"{PRIVATE}|\bfetch\s*=[^=]|dash_stores", path.read_text(encoding="utf-8")), (
            path
        )


def test_only_the_lane_knows_of_the_lane_and_of_plotlys_insides():
    for path in (path for path in SCRIPTS if path.parent.name != "lane"):
        assert not re.search(
            r'from "[./]*lane/|_lane/|_fullLayout|__data__', path.read_text(encoding="utf-8")
        ), path


def test_pages_are_registered_and_every_output_of_a_view_is_its_callbacks():
    assert {f"/{path}" for path in PAGES} <= {page["path"] for page in dash.page_registry.values()}
    written = {}
    for callback in app.callback_map.values():
        outputs = callback["output"] if isinstance(callback["output"], list) else [callback["output"]]
        for given in callback["inputs"]:
            written.setdefault(given["id"], set()).update(str(one).partition("@")[0] for one in outputs)
    for name, (_, view) in VIEWS.items():
        assert {f"{slot}.children" for slot in view.slots} <= written[f"{name}-request"]
        for chart in view.charts:
            assert f"{chart}-figure.data" in written[f"{name}-request"]
            assert written[f"{chart}-figure"] == {f"{chart}.figure"}


def test_no_two_views_share_a_name():
    assert len(VIEWS) == sum(len(page.views) for page in PAGES.values())


@pytest.mark.parametrize("path", PAGES)
def test_a_layout_is_encoded_just_as_dash_would_encode_it(path):
    layout = lay_out(PAGES[path], PAGES[path].read({"replicates": "5"}))
    encode(layout)  # after this, it takes its short cut for every kind of element
    assert json.loads(encode(layout)) == json.loads(to_json_plotly(layout))
