"""Edition 3 shows the figures that assessors publish, and goes on from them plausibly."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest

import model
from model.catalogue.bundled import assessed_ids
from model.stock.stock import LatestYear
from model.today.latest import life_after
from tests.support import unlike
from tests.support.data import example, projected

each_stock = pytest.mark.parametrize("stock_id", assessed_ids())
STAND_INS = {"northern-gulf", "st-pierre-bank", "kattegat", "norwegian-coastal", "north-sea"}


@cache
def unruled(stock_id):
    return projected(stock_id, v=3, rule="none")


def source(shared, stock_id):
    folder = next(one for one in (shared / "newest" / stock_id, shared / "later" / stock_id) if one.is_dir())
    return pd.read_csv(folder / "yearly.csv", index_col="year")


@each_stock
def test_the_record_is_shown_as_it_is_published(shared, stock_id):
    table, result = source(shared, stock_id), unruled(stock_id)
    history = result.stock.history
    shown = pd.DataFrame(
        {name: getattr(history, name) for name in ("ssb_t", "fbar", "catch_t")}, history.years
    )
    if "ssb_t" in table:
        assert (result.status.year, result.status.ssb_t) == (
            table.ssb_t.last_valid_index(),
            table.ssb_t.dropna().iloc[-1],
        )
    else:
        index = table.ssb_relative.dropna()
        assert np.ptp(np.log(shown.ssb_t[index.index] / index)) < 1e-9
    for name in shown.columns.intersection(table.columns):
        known = table[name].dropna().loc[: result.status.year]
        known = known[known.index.isin(shown.index)]
        assert shown[name][known.index].tolist() == pytest.approx(known.tolist()), name


@each_stock
def test_each_bridged_year_takes_its_reported_catch(stock_id):
    stock = unruled(stock_id).stock
    bridge = stock.bridge
    for year, following in zip(bridge.years, bridge.years[1:], strict=False):
        if reported := bridge.scaled.catch_t.get(year.year):
            life = life_after(stock.ages, year.year - stock.stored.last_year)
            f = year.fbar * life.selectivity
            z = f + np.maximum(life.natural_mortality + following.loss, 0)
            catch = (year.numbers * f / z * -np.expm1(-z) * life.catch_weight_kg).sum()
            assert catch == pytest.approx(reported, rel=1e-3) or year.fbar == 3, year.year
    assert all(
        one.ssb_t == pytest.approx(bridge.scaled.ssb_t.get(one.year, one.ssb_t)) for one in bridge.years
    )


def test_known_tacs_are_taken_up_to_the_first_projected_year():
    interim = unruled("north-sea").interim
    assert (interim.years[-1], interim.catch_t.p50[-1]) == (2026, pytest.approx(14_034))
    assert unruled("northeast-arctic").stock.bridge.start.catch_t == pytest.approx(285_000)


@each_stock
def test_the_first_year_and_its_catch_follow_from_the_record(stock_id):
    result = unruled(stock_id)
    assert 0.5 <= result.ssb_t.p50[0] / result.status.ssb_t <= 1.6
    catches = result.stock.bridge.scaled.catch_t
    if max(catches, default=0) >= 2023:
        assert 0.55 <= result.catch_t.p50[0] / catches[max(catches)] <= 1.6


@each_stock
def test_recent_fishing_takes_no_stock_far_past_its_record(stock_id):
    result = unruled(stock_id)
    record, runs = result.stock.largest_ssb_t, result.runs()
    times, share = (2, 0.4) if stock_id == "flemish-cap" else (1, 0.05)
    assert result.ssb_t.p50.max() <= times * record
    assert (runs[runs.year == result.years[-1]].ssb_t > 3 * record).mean() <= share


@each_stock
def test_only_an_official_limit_gives_a_zone(stock_id):
    result = unruled(stock_id)
    assert result.status.blim_is_official == (result.status.zone is not None) == (stock_id not in STAND_INS)
    assert any("stand-in" in one for one in result.warnings) == (stock_id in STAND_INS)


def test_gulf_of_maine_reads_as_noaa_has_it():
    result = unruled("gulf-of-maine")
    assert (result.status.ssb_t, result.scenario.fishing) == (1847, 0.31)
    assert result.stock.description.reference_points.fmsy == 0.19


def test_a_figure_is_credited_to_the_source_that_holds_it():
    assert unruled("icelandic").status.source == "MFRI 2026"


@pytest.mark.parametrize("v", [1, 2, 3])
def test_the_users_own_limit_replaces_the_stocks(v):
    result = projected("northern-gulf", v=v, blim_t=31_000, years=10, replicates=50)
    runs = result.runs()
    assert (result.status.blim_t, result.status.blim_is_official, result.status.zone) == (31_000, False, None)
    assert result.p_under_blim.tolist() == (runs.ssb_t < 31_000).groupby(runs.year).mean().tolist()


def test_the_latest_biology_fades_into_the_five_year_means():
    ages = unlike.unlike_stock().ages
    m, mature, weight, caught = (
        np.array(one) for one in (unlike.M, unlike.MATURITY, unlike.WEIGHT, unlike.CATCH_WEIGHT)
    )
    latest = LatestYear(np.ones(5), 1.3 * m, 0.9 * mature, 0.8 * weight, 1.1 * caught, survival_anomaly=-0.12)
    life = life_after(replace(ages, latest=latest), 3)
    assert life.natural_mortality == pytest.approx(m + 0.3 * m * 0.512 + 0.06 * 0.512)
    assert life.maturity == pytest.approx(mature * (1 - 0.1 * 0.343))
    assert life.stock_weight_kg == pytest.approx(weight * (1 - 0.2 * 0.343))
    assert life.catch_weight_kg == pytest.approx(caught * (1 + 0.1 * 0.343))


@pytest.mark.parametrize("values", [{"sst_rise": 2}, {"fishing": 0.6}, {"weight_exponent": 2}, {"delay": 20}])
def test_each_of_the_four_sliders_acts(values):
    usual, moved = (
        projected("north-sea", **{"v": 3, "fishing": 0.45} | one).ssb_t.p50 for one in ({}, values)
    )
    assert np.abs(np.log(moved / usual)).max() > 0.05


def test_a_stock_whose_last_recruits_were_left_out_runs_in_every_edition():
    whole = example().until(2004)
    recruits = np.append(whole.published.recruits_thousands[:-1], np.nan)
    stock = model.fit_stock(replace(whole, published=replace(whole.published, recruits_thousands=recruits)))
    for v in (1, 2, 3):
        assert np.isfinite(projected(stock, v=v, years=10).ssb_t.p95).all()
