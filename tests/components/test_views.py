"""Every page and view, for every kind of stock, at the corners of the sliders."""

import json
from dataclasses import replace
from functools import cache
from urllib.parse import urlencode

import pytest

import model
from components.framework.services import uploads
from components.pages.menu import PAGES
from components.server.pages import lay_out
from components.server.views import ViewRequest, encode
from components.ui.elements import by_id
from model.scenario.link import parse_link
from tests.support.data import ROOT, example_stock
from tests.support.files import YEARLY, native, read
from tests.support.server import CALLBACKS, callback_answer, callback_body

SMALL = {"replicates": 12, "years": 20, "grid": 3}
CORNERS = [
    {},
    {
        "sst_rise": 5,
        "fishing": 2,
        "weight_exponent": 6,
        "weight_change": -50,
        "acidification": 0.01,
        "against": "sst_rise",
        "axis": "log",
        "rule": "dfo",
        "conditions": "easing",
        "mortality_change": 100,
        "sst_effect": -60,
        "selectivity_shift": 3,
        "series": "catch_t",
    },
    {
        "sst_rise": -2,
        "fishing": 0,
        "weight_change": 50,
        "noise": "false",
        "years": 10,
        "catch_limit": 5,
        "cv1": 2,
        "cv2": 2,
        "correlation": -1,
        "rates": "stock",
        "limit": "none",
        "pin": "v=1&years=10&replicates=5",
        "conditions": "average",
        "series": "sst_c",
    },
    {
        "model": "ensemble",
        "v": 1,
        "quota_t": 5000,
        "replicates": 1,
        "bounds": 0.5,
        "curve": "null",
        "trigger": "allee",
        "b_rule": "off",
        "cv1": 0,
    },
]
# These take no stock, or a second or more whatever the size of the scenario.
HEAVY = {"replay", "loops", "drivers", "warmed-points", "barents", "overview"}


@cache
def uploaded(kind):
    if kind == "curves only":
        stock = model.fit_stock(
            read({"y.csv": YEARLY.drop(columns="sst_c").to_csv(index=False)}, recruitment_age=1)
        )
    elif kind.startswith("format"):
        stock = model.read_profile(ROOT / "tests" / "model" / "stored" / f"{kind.replace(' ', '-')}.json")
    elif kind == "no SST":
        stock = model.fit_stock(read(native(yearly=YEARLY.drop(columns="sst_c"))).until(2004))
    else:
        stock = example_stock()
        stock = replace(stock, description=replace(stock.description, name="<b>x</b>"))
    return uploads().add(stock)[0].id


def answers(values, skipped=()):
    for page in PAGES.values():
        for tab in next((option.choices for option in page.options if option.name == "show"), [None]):
            query = urlencode(values | ({"show": tab} if tab else {}))
            encode(layout := lay_out(page, page.read(parse_link(query))))
            for view in by_id(layout)["page"].data["views"]:
                if not view["private"] and view["name"] not in skipped:
                    answer = json.loads(ViewRequest.read(view["name"], {"query": query}).compute())
                    # One that it left out would keep what it showed for other values.
                    assert "error" in answer or answer["updates"].keys() >= {*view["fills"]}, view["name"]
                    yield view["name"], answer


@pytest.mark.parametrize(
    "stock",
    [
        pytest.param(stock, marks=[pytest.mark.quick] * (stock in ("southern-gulf", "icelandic")))
        for stock in (*model.stock_ids(), "curves only", "no SST", "uploaded", "format 1", "format 2")
    ],
)
def test_no_view_fails(stock):
    stock_id = stock if stock in model.stock_ids() else uploaded(stock)
    thorough = stock in ("southern-gulf", "north-sea-teaching", "curves only", "no SST", "uploaded")
    for index, corner in enumerate(CORNERS):
        found = dict(answers(SMALL | corner | {"stock": stock_id}, () if thorough and index < 3 else HEAVY))
        assert "curves" in found or stock == "north-sea-teaching"
        for name, answer in found.items():
            assert "error" not in answer, (name, corner)
            charts = [one for one in answer["updates"].values() if isinstance(one, dict) and "layout" in one]
            for chart in charts:
                ranges = [chart["layout"][axis].get("range", [0, 1]) for axis in ("xaxis", "yaxis")]
                assert chart["layout"]["meta"]["summary"] and all(
                    None not in ends and ends[0] != ends[1] for ends in ranges
                ), (name, corner)
                assert "<b>x" not in json.dumps(chart["data"])
            assert " nan" not in json.dumps(answer).lower(), (name, corner)


@pytest.mark.parametrize("pin", ["", "fishing=0.1"])
@pytest.mark.parametrize("series", ["ssb_t", "catch_t", "fbar", "recruits_thousands"])
def test_explore_draws_each_series_as_the_library_gives_it(series, pin):
    query = urlencode(
        {"stock": "north-sea", "replicates": 20, "series": series, "axis": "linear", "pin": pin}
    )
    traces = json.loads(ViewRequest.read("explore", {"query": query}).compute())["updates"]["ssb-chart"][
        "data"
    ]
    stock = model.load_stock("north-sea")
    bands = getattr(model.project(stock, model.make_scenario(stock, v=4, replicates=20)), series)
    assert next(one["y"] for one in traces if one["name"] == "Median") == pytest.approx(bands.p50, rel=1e-4)


def test_a_callback_is_checked_like_a_link(client):
    def ask(query):
        return callback_answer(client.post(CALLBACKS, json=callback_body("explore", query)).json)

    wild = ask("replicates=1e9&years=-5&sst_rise=NaN")
    assert [wild["link"][name] for name in ("sst_rise", "years", "replicates")] == ["0", "10", "5000"]
    assert wild["updates"] == ask("replicates=5000&years=10")["updates"]


@pytest.mark.parametrize(
    "body", [{}, [], {"output": "explore-answer.data"}, {"inputs": []}, {"outputs": 1}, {"state": [1]}]
)
def test_a_malformed_callback_is_refused_without_a_traceback(client, body):
    spoilt = callback_body("explore", "") | body if body else body
    assert client.post(CALLBACKS, json=spoilt).status_code == 400
