"""What All stocks and the forecast tests say, beside the model's own figures."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

import model
from components.pages.evidence.figures.forecasts import trial_figure
from components.pages.menu import PAGES
from components.pages.stocks.figures.atlas import map_figure
from components.pages.stocks.outlook_words import headline
from components.pages.stocks.overview import shared_values
from components.pages.stocks.rows import status_table, tonnes_table
from components.server.views import encode
from components.ui.elements import elements
from model.analyses.comparison.prospects import prospects
from model.analyses.comparison.published import WINTER
from model.catalogue.bundled import assessed_ids
from model.scenario.link import parse_link
from tests.support.views import answer, text

STOCKS = [model.load_stock(name) for name in ("icelandic", "southern-gulf", "north-sea")]


def test_today_every_stock_starts_together_and_the_most_depleted_comes_first():
    found = prospects(STOCKS, {"v": 2, "replicates": 100})
    assert [one.projection.stock.id for one in found] == ["southern-gulf", "north-sea", "icelandic"]
    assert [one.persists_unfished for one in found] == [False, True, True]
    assert headline(found).startswith("2 of 3 stocks were under their limit") and "in 2036" in headline(found)


def test_an_implausible_run_is_neither_counted_nor_quoted():
    (one,) = prospects(STOCKS[2:], {"v": 2, "replicates": 20, "fishing": 0})
    bands = replace(one.projection.ssb_t, p50=0 * one.projection.ssb_t.p50 + 548e6)
    soaring = [replace(one, projection=replace(one.projection, ssb_t=bands))]
    assert "1 of them is likely" in headline([one]) and "likely" not in headline(soaring)
    assert "548" not in str(tonnes_table(soaring)) and "implausible" in str(tonnes_table(soaring))


def test_a_row_gives_the_published_tonnes_and_a_zone_only_against_an_official_limit():
    found = prospects([*STOCKS, model.load_stock("kattegat")], {"v": 3, "replicates": 20})
    said = text(json.loads(encode(status_table(found))))
    assert re.search(r"Icelandic\|Healthy\|.*?\|377,277\|302\|2026", said) and "Blim" not in said
    assert "North Sea|Over a stand-in|" in said and "Kattegat|Under a stand-in|" in said
    key = map_figure(found)["layout"]["meta"]["summary"]
    assert text(key).startswith("1 Kattegat, 2 Southern Gulf of St. Lawrence, 3 North Sea, 4 Icelandic.")


@pytest.mark.parametrize(("edition", "when"), [(1, "10-years-on"), (2, "in-2036")])
def test_released_links_still_name_a_column_to_sort_by(edition, when):
    found = prospects(STOCKS, {"v": edition, "replicates": 5})
    columns = re.findall(
        r'"data-column":"(.*?)"', encode([status_table(found), tonnes_table(found)]).decode()
    )
    released = {"status", "trend-a-year", "ssb-of-blim", "as-of", "even-chance-of-blim-by", "collapse"}
    assert set(columns) >= {*released, f"chance-over-blim-{when}"}


def test_a_released_link_ignores_the_rule_and_a_new_one_passes_it_to_every_stock():
    def shared(**given):
        return shared_values(PAGES["all-stocks"].read({"rule": "ices", "fishing": "1", **given}))

    assert shared(v="1") == {"sst_rise": 0, "sst_ramp": 30, "model": "winter", "seed": 1, "v": 1}
    assert shared(v="2") == shared(v="2", stock="north-sea-teaching") == {"rule": "ices", "v": 2}


@pytest.mark.parametrize("as_run", [True, False])
def test_a_forecast_chart_shows_the_run_as_scored_or_what_an_older_profile_holds(as_run):
    trial = STOCKS[0].trials[0]
    expected = trial.as_run["ricker"].p50_t if as_run else trial.forecast_ssb_t["ricker"]
    drawn = trial_figure(STOCKS[0], trial if as_run else replace(trial, as_run={}), "ricker")
    traces = {trace["name"]: trace["y"] for trace in drawn["data"]}
    assert traces["Forecast"] == pytest.approx(expected, rel=1e-4) and ("90 % band" in traces) == as_run


@pytest.mark.parametrize("chart", ["history-panels", "production-panels"])
def test_each_of_the_papers_stocks_has_one_panel_that_opens_it(chart):
    drawn = [one for one in answer("source-paper", show="paper")[chart]["data"] if "xaxis" in one]
    opened = {(one["xaxis"], query) for one in drawn for query in one["customdata"]}
    assert sorted(query for _, query in opened) == sorted(f"stock={name}" for name in WINTER)
    assert len({axis for axis, _ in opened}) == 17


def test_a_panel_shows_the_assessment_and_the_fit_as_the_equation_gives_it():
    updates, stock = answer("source-paper", show="paper"), model.load_stock("faroe-plateau")
    history, production = (
        {
            one["name"].removeprefix("Faroe Plateau: "): one
            for one in updates[chart]["data"]
            if "Faroe" in one["name"]
        }
        for chart in ("history-panels", "production-panels")
    )
    marked = history["Depleted and fished hard"]
    assert marked["y"] and max(marked["y"]) < 0.2 * stock.history.ssb_t.max()
    assert sorted(marked["x"] + history["Assessed SSB"]["x"]) == stock.history.years.tolist()
    assert history["Fitted SSB"]["y"] == pytest.approx(stock.fits["winter"].hindcast_ssb_t, rel=1e-4)

    p, pairs = stock.fits["winter"].parameters, stock.pairs

    def per_spawner(spawners, weight, sst):
        rise = 1 / (1 + np.exp(-p["k"] * (spawners - p["S0"]))) - 1 / (1 + np.exp(p["k"] * p["S0"]))
        recruits = p["L"] * rise * weight ** p["c"] / (1 + (p["b"] * (sst - p["T0"])) ** 2)
        return np.minimum(recruits, p["Rcap"]) / spawners

    inherent, modelled = production["Inherent curve"], production["Modelled, with weight and SST"]
    assert inherent["y"] == pytest.approx(
        per_spawner(np.array(inherent["x"]), 1, stock.climate.mean_c), rel=1e-3
    )
    expected = per_spawner(pairs.ssb_n_t, pairs.ssb_t / pairs.ssb_n_t, pairs.sst_c)
    assert modelled["y"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("edition", "count"), [(1, 2), (2, 1), (3, 1), (4, 1)])
def test_west_of_scotland_is_not_counted_once_north_sea_includes_it(edition, count):
    pair = [model.load_stock(name) for name in ("north-sea", "west-of-scotland")]
    found = prospects(pair, {"v": edition, "replicates": 6})
    assert f" of {count} stock" in headline(found)
    assert ("now assessed within North Sea" in text(json.loads(encode(status_table(found))))) == (count == 1)


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"stock": "icelandic", "fishing": "1.2", "years": "20", "blim_t": "300000", "first_catch_t": "9"},
        {
            "rule": "ices",
            "sst_rise": "1.5",
            "risk_percent": "20",
            "risk_years": "4",
            "model": "outlook-allee",
        },
    ],
)
def test_every_rows_risk_verdict_and_collapse_are_those_of_its_links_projection(given):
    page = PAGES["all-stocks"]
    updates = page.views[0].render(page.read({"v": "4", **given}))
    rows = next(one for one in elements(updates["standings"]) if getattr(one, "id", "") == "standings-rows")
    clicks = updates["map-chart"]["data"][1]["customdata"]
    assert len(rows.children) == len(assessed_ids())
    for row, click in zip(rows.children, clicks, strict=True):
        anchor = row.children[0].children
        values = parse_link(anchor.href)
        assert getattr(anchor, "data-keep") == "" and parse_link(click) == values
        stock = model.load_stock(values.pop("stock"))
        run = model.project(stock, model.make_scenario(stock, **values))
        *_, risk, verdict, _, collapse, _, _ = text(json.loads(encode(row))).split("|")
        assert int(collapse) == pytest.approx(100 * run.p_collapse, abs=1)
        if not run.implausible:
            worst = run.p_under_blim[1 : 1 + run.scenario.risk_years].max()
            assert float(risk.strip("<>")) == pytest.approx(100 * worst, abs=1)
            assert verdict.split()[0] == run.to_json()["verdict"]
    assert ("not the forecast" in text(json.loads(encode(updates["stocks-assumptions"])))) == (
        "model" in given
    )
