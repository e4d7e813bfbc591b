"""The bridge against a simulated truth, and the bundled stocks as it brings them to today."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import model
from model.catalogue.bundled import assessed_ids
from model.editions import starting_point
from model.scenario.resolve import stock_in
from model.stock.description import Description, OfficialPoints
from model.stock.later import LaterRecord
from model.today.present import started
from model.updating.update import update_stock
from tests.support.data import example_stock, projected

LOSS, SCALE = 0.15, 2.5


@cache
def truth():
    """The example stock goes on from 2005 to 2024 with an extra mortality, stepped here by hand."""
    stock, random = example_stock(), np.random.default_rng(3)
    life, numbers = stock.ages.life_history, stock.ages.start.numbers_thousands.copy()
    rows = {}
    for year in range(2005, 2025):
        numbers *= np.exp(-LOSS)
        numbers[0] = stock.history.recruits_thousands[-5:].mean() * random.lognormal(0, 0.3)
        fbar = 0.5 - 0.015 * (year - 2005)
        total = life.natural_mortality + fbar * life.selectivity
        catch = numbers * fbar * life.selectivity / total * (1 - np.exp(-total)) @ life.catch_weight_kg
        rows[year] = (numbers * life.maturity @ life.stock_weight_kg, numbers[0], fbar, catch, numbers.copy())
        alive = numbers * np.exp(-total)
        numbers = np.append(0, alive[:-1])
        numbers[-1] += alive[-1]
    return rows


def record(first=1990, gap=(), without=(), scale=SCALE, **more):
    """The truth as another assessment would publish it: SSB and recruits on scales of their own."""
    history = example_stock().history
    columns = (history.years, history.ssb_t, history.recruits_thousands, history.fbar, history.catch_t)
    rows = {year: tuple(row) for year, *row in zip(*columns, strict=True)}
    rows = {
        year: row for year, row in (rows | {y: r[:4] for y, r in truth().items()}).items() if year >= first
    }
    years, (ssb, recruits, fbar, catch) = np.array(list(rows)), np.array(list(rows.values())).T
    series = {"ssb": ssb * scale, "recruits": recruits * 7, "fbar": fbar * 1.2, "catch_t": catch}
    series["ssb"][np.isin(years, gap)] = np.nan
    blank = np.full(len(years), np.nan)
    description = Description("Newer", reference_points=OfficialPoints(blim_t=10_000 * scale))
    values = series | dict.fromkeys((*without, "ssb_low", "ssb_high"), blank) | more
    return LaterRecord(description, years, **values)


def today(later):
    return started(update_stock(example_stock(), later), starting_point(2))


@pytest.mark.parametrize("without", [(), ("fbar",), ("catch_t",)])
def test_the_truth_is_recovered_through_a_gap_and_another_scale(without):
    stock = today(record(gap=range(2012, 2018), without=without))
    bridge = stock.bridge
    assert bridge.scaled.ssb_scale == pytest.approx(1 / SCALE)
    assert [year.year for year in bridge.years] == list(truth())
    for year in bridge.years:
        ssb, _, fbar, _, numbers = truth()[year.year]
        assert (year.ssb_t, year.fbar, year.loss) == pytest.approx((ssb, fbar, LOSS), rel=1e-4)
        assert year.numbers == pytest.approx(numbers, rel=1e-4)
    assert bridge.recent_loss == pytest.approx(LOSS, rel=1e-4)
    assert stock.limits.blim_t == pytest.approx(10_000)
    assert stock.ages.recent_fbar == pytest.approx(0.23, rel=1e-4)
    assert not set(range(2012, 2018)) & set(stock.history.years.tolist())


def test_ssb_alone_still_lands_on_the_record_and_says_what_was_filled_in():
    result = projected(update_stock(example_stock(), record(without=("recruits", "fbar", "catch_t"))), v=2)
    assert (result.status.year, result.years[0], result.interim.years.tolist()) == (2024, 2027, [2025, 2026])
    assert result.status.ssb_t == pytest.approx(truth()[2024][0])
    assert result.status.published_ssb_t == pytest.approx(SCALE * truth()[2024][0])
    for words in ("no recruits for 2005-2024", "no F or catch for 2005-2024", "not comparable"):
        assert words in " ".join(result.warnings)


def test_recruits_are_matched_by_year_class():
    usual = record()
    older = replace(usual, recruitment_age=3, recruits=np.append([np.nan] * 2, usual.recruits[:-2]) / 2)
    recruits = {year.year: year.numbers[0] for year in today(older).bridge.years}
    assert recruits[2010] == pytest.approx(truth()[2010][1])


def test_a_revision_scales_the_numbers_and_is_no_loss():
    usual = record()
    revised = replace(
        usual,
        ssb=np.where(usual.years >= 2004, 0.5, 1) * usual.ssb,
        recruits=np.where(usual.years > 2004, 0.5, 1) * usual.recruits,
    )
    bridge = today(revised).bridge
    assert bridge.revision == pytest.approx(0.5)
    assert [year.loss for year in bridge.years] == pytest.approx([LOSS] * 20, rel=1e-4)


def test_an_index_gets_its_tonnes_from_the_shared_years():
    status = projected(update_stock(example_stock(), record(scale=1e-5, indices=("ssb",))), v=2).status
    assert status.ssb_t == pytest.approx(truth()[2024][0]) and status.published_ssb_t is None


def test_a_negative_loss_leaves_natural_mortality_positive():
    usual = record()
    soaring = replace(usual, ssb=usual.ssb * np.exp(0.5 * np.maximum(usual.years - 2018, 0)))
    result = projected(update_stock(example_stock(), soaring), v=2, years=10)
    assert "held at 25%" in " ".join(result.warnings) and np.isfinite(result.ssb_t.p95).all()


def test_a_record_that_ends_after_2026_starts_the_year_after():
    usual = record()
    shifted = np.where(usual.years == 2024, 2030, usual.years)
    result = projected(update_stock(example_stock(), replace(usual, years=shifted)), v=2)
    assert result.years[0] == 2031 and result.interim is None


@pytest.mark.parametrize(
    ("later", "words"),
    [
        (lambda: record(first=2010, indices=("ssb",)), "index and shares no years"),
        (lambda: record(first=2010, scale=1e-3), "check its unit"),
        (lambda: record(gap=range(2000, 2025)), "ends in 1999"),
    ],
)
def test_a_record_that_cannot_be_joined_is_refused_by_its_cause(later, words):
    with pytest.raises(model.InputError, match=words):
        update_stock(example_stock(), later())


def test_tonnes_with_no_shared_years_are_taken_as_they_are_with_a_caveat():
    stock = update_stock(example_stock(), record(first=2010, scale=1))
    assert "shares no years" in " ".join(stock.warnings)
    assert projected(stock, v=2).status.ssb_t == pytest.approx(truth()[2024][0])


def test_an_update_survives_its_profile_and_leaves_edition_1_alone(tmp_path):
    stock = update_stock(example_stock(), record())
    model.write_profile(stock_in(stock, model.make_scenario(stock, v=2)), tmp_path / "stock.json")
    again = model.read_profile(tmp_path / "stock.json")
    assert projected(again, v=2).ssb_t.p50 == pytest.approx(projected(stock, v=2).ssb_t.p50, rel=1e-5)
    assert projected(stock, v=1).ssb_t.to_json() == projected(example_stock(), v=1).ssb_t.to_json()


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_every_bundled_stock_starts_today_near_its_record_and_stays_plausible(stock_id):
    result = projected(stock_id, v=2)
    assert result.years[0] == 2027 and result.status.year == result.stock.later.last_year >= 2020
    first = (result.interim or result).ssb_t
    assert first.p05[0] < 1.6 * result.status.ssb_t and first.p95[0] > 0.6 * result.status.ssb_t
    assert 1 / 3 < result.ssb_t.p50[0] / result.status.ssb_t < 3
    assert result.ssb_t.p50.max() < 2 * result.stock.largest_ssb_t


@pytest.mark.parametrize(
    ("stock_id", "scale", "ssb_t"),
    [("georges-bank", 1.28, 3400), ("irish-sea", 0.16, 790), ("northern", 0.95, 500_000)],
)
def test_scales_agree_with_an_independent_prototype(stock_id, scale, ssb_t):
    stock = started(model.load_stock(stock_id), starting_point(2))
    assert stock.bridge.scaled.ssb_scale == pytest.approx(scale, abs=0.006)
    assert stock.history.ssb_t[-1] == pytest.approx(ssb_t, rel=0.01)


@pytest.mark.parametrize(
    ("last_six", "change"),
    [
        ([1, 1.1, 1.21, 1.331, 1.4641, 1.61051], 0.1),
        ([1, 1.2, 1.8, 2, 1.8, 1.62], -0.1),
        ([2, 1.6, 1.2, 1, 1.1, 1.21], 0.1),
    ],
)
def test_the_trend_is_that_of_five_years_unless_the_last_two_turned(last_six, change):
    usual = record()
    ssb = np.append(usual.ssb[:-6], usual.ssb[-6] * np.array(last_six))
    status = projected(update_stock(example_stock(), replace(usual, ssb=ssb)), v=2).status
    assert status.yearly_change == pytest.approx(change)
