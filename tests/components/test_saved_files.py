"""What a saved file holds, read here without its script."""

import base64
import gzip
import json
import re

import pytest

import model
from components.offline import answers, document
from components.offline.document import offline_file
from components.offline.screens import stops_of
from components.pages.menu import PAGES
from model.core.errors import InputError
from model.scenario.parameters import PARAMETERS

SMALL = {"replicates": "10", "years": "12"}


def screens_in(content):
    packed = re.search(rb'<script id="contents"[^>]*>([^<]*)', content)[1]
    parts, screens = json.loads(gzip.decompress(base64.b64decode(packed))).values()

    def whole(value):
        if isinstance(value, dict):
            return (
                whole(parts[value["@"]]) if "@" in value else {key: whole(one) for key, one in value.items()}
            )
        return [whole(one) for one in value] if isinstance(value, list) else value

    return whole(screens)


def explore(**given):
    return offline_file(PAGES[""], PAGES[""].read(SMALL | given), "/").content


def test_a_slider_stops_at_round_values_its_ends_and_its_marks():
    assert stops_of(PARAMETERS["sst_rise"], ["0.63"], 4) == ["-2", "0", "0.63", "2", "4", "5"]
    assert stops_of(PARAMETERS["fishing"], [], 4) == ["0", "0.25", "0.5", "0.75", "1", "2"]
    assert stops_of(PARAMETERS["delay"], ["5"], 20) == ["0", "2", "4", "5", *map(str, range(6, 31, 2))]


@pytest.mark.parametrize("v", ["1", "3"])
@pytest.mark.parametrize("stock_id", ["north-sea", "northern", "flemish-cap", "north-sea-teaching"])
def test_every_setting_of_explore_holds_the_models_own_numbers(monkeypatch, stock_id, v):
    monkeypatch.setattr(answers, "_INTERVALS", (2,))
    (screen,) = screens_in(explore(stock=stock_id, v=v, rule="ices", seed="7", axis="linear"))
    stock = model.load_stock(stock_id)
    assert {"sst_rise", "fishing", "weight_exponent", "delay", "series"} == screen["start"].keys()
    assert len(screen["states"]) > 30
    for key, state in screen["states"].items():
        setting = dict(zip(screen["start"], json.loads(key), strict=True))
        series = setting.pop("series")
        runs = model.project(stock, model.make_scenario(stock, **SMALL, **setting, v=v, rule="ices", seed=7))
        median = next(one for one in state["figures"]["ssb-chart"]["data"] if one["name"] == "Median")
        assert median["y"][-12:] == pytest.approx(getattr(runs, series).p50, rel=1e-4, abs=1e-3), key


def test_a_file_that_would_be_too_large_gets_fewer_stops_and_at_last_a_refusal(monkeypatch):
    monkeypatch.setattr(answers, "_INTERVALS", (10, 2))
    monkeypatch.setattr(answers, "_LEAST_SHARE", 0)  # so that it finds out only by trying
    full = explore()
    monkeypatch.setattr(document, "LARGEST_FILE", len(full) - 1)
    monkeypatch.setattr(document, "_FIRST_SCREEN_BYTES", 60_000)
    coarse = explore()
    assert len(coarse) < len(full)
    assert len(screens_in(coarse)[0]["states"]) < len(screens_in(full)[0]["states"])
    monkeypatch.setattr(document, "LARGEST_FILE", 1_600_000)
    with pytest.raises(InputError, match="too long to fit"):
        explore()


@pytest.mark.parametrize(
    ("message", "words"),
    [
        ({"path": "learn", "query": "lesson=manager"}, "The game cannot"),
        ({"path": "your-data"}, "Your data cannot"),
        ({"path": "nowhere"}, "no such page"),
        ({"query": "stock=nowhere"}, "not a stock"),
    ],
)
def test_the_route_refuses_before_it_queues(client, message, words):
    (line,) = client.post("/_file", json=message).data.splitlines()
    assert words in json.loads(line)["error"]
