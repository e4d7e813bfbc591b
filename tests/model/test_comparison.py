"""Patterns across stocks, against made-up truths and the published figures."""

from dataclasses import astuple

import numpy as np
import pytest
from scipy.special import expit

from model.analyses.comparison.crowding import ABUNDANCES, crowding
from model.analyses.comparison.pooled import (
    YearClasses,
    pool,
    pool_assessed,
    ricker_constants,
    segmented_regression,
)
from model.analyses.comparison.source_data import load_results
from model.analyses.comparison.source_fit import analyse_sources, read_ram
from model.analyses.tipping.regression import regress
from model.catalogue.bundled import assessed_ids, load_stock
from model.core.errors import InputError
from model.equilibrium.strength import direct_fit

ASSESSED = tuple(map(load_stock, assessed_ids()))


def broken_line(x):
    return np.where(x < 20, 0.1, -0.01) * (x - 20)


def made_up(name, percent, log_fish_per_tonne, largest=1e5):
    ssb = percent / 100 * largest
    return YearClasses(name, ssb, np.exp(log_fish_per_tonne) * ssb / 1000, largest)


def test_the_breakpoint_and_its_standard_error_match_repeated_samples():
    random, x = np.random.default_rng(0), np.linspace(0, 100, 300)
    fits = [segmented_regression(x, broken_line(x) + random.normal(0, 0.3, 300)) for _ in range(80)]
    breaks = np.array([one.breakpoint for one in fits])
    assert breaks.mean() == pytest.approx(20, abs=0.4)
    assert np.mean([one.standard_error for one in fits]) == pytest.approx(breaks.std(), rel=0.25)
    assert np.mean([(one.slope_below, one.slope_above) for one in fits], axis=0) == pytest.approx(
        (0.1, -0.01), rel=0.05
    )


def test_pooling_standardises_over_the_species_and_not_stock_by_stock():
    """Each stock covers a short stretch of the line, so its own mean would erase the pattern."""
    stretches = np.split(np.linspace(1, 100, 200), 10)
    stocks = [made_up(str(n), x, 6 + broken_line(x), 1e3 * 3**n) for n, x in enumerate(stretches)]
    pooled, spread = pool(stocks), broken_line(np.hstack(stretches)).std(ddof=1)
    assert (pooled.segments.breakpoint, pooled.year_classes) == (20, 200)
    assert pooled.segments.slope_below == pytest.approx(0.1 / spread)
    assert pooled.quartiles[1].argmax() == 2
    assert list(pooled.without) == [one.name for one in stocks]


def test_leaving_out_the_only_stock_that_bends_moves_the_breakpoint():
    x = np.linspace(30, 100, 50)
    plain = [made_up(name, x, 6 - 0.01 * x - 0.005 * np.abs(x - 60)) for name in "ab"]
    low = np.linspace(1, 29, 50)
    without = pool([*plain, made_up("low", low, 5.6 + broken_line(low))]).without
    assert without["low"].breakpoint == 60 and without["a"].breakpoint < 25


def test_ricker_constants_are_those_of_a_shared_curve():
    x = np.linspace(5, 100, 40)
    stocks = [made_up("a", x, 7 - 0.008 * x, 2e5), made_up("b", x, 7 - 0.008 * x, 5e4)]
    found = ricker_constants(stocks, stocks[0])
    assert (found.log_fish_per_tonne, found.decline_per_kilotonne) == pytest.approx((7, 0.8 / 200))


def test_the_thesis_data_give_the_published_figures():
    results = load_results()
    assert results.pooled.segments.breakpoint == pytest.approx(13.47, abs=0.5)
    assert round(results.pooled.segments.standard_error, 1) == 1.7
    assert (round(results.north_sea.residual_mean, 1), round(results.north_sea.residual_sd, 2)) == (1.7, 0.63)


def test_the_newer_breakpoint_rests_on_northern_cod():
    pooled = pool_assessed(ASSESSED)
    assert [name for name, one in pooled.without.items() if one.breakpoint > 6] == ["Northern"]


def test_the_stored_results_are_those_of_the_real_series(shared):
    fresh = analyse_sources(shared / "series" / "ram-2010-cod.csv", shared / "series" / "six-stocks.csv")
    stored = load_results()
    assert vars(stored.north_sea) == pytest.approx(vars(fresh.north_sea))
    for name, one in fresh.pooled.without.items():
        assert vars(stored.pooled.without[name]) == pytest.approx(vars(one))
    for name, case in fresh.masking.items():
        assert vars(stored.masking[name].mortality) == pytest.approx(vars(case.mortality), rel=1e-3)
        kept, now = (
            np.array(list(map(astuple, one.matches.values())), float) for one in (stored.masking[name], case)
        )
        assert kept == pytest.approx(now, rel=1e-3, nan_ok=True)


@pytest.mark.parametrize("content", [b"", b"\xff\xfe\x00", b"stock,ssb_t,recruits_thousands\nCODNS,1,x\n"])
def test_another_file_is_not_taken_for_the_ram_series(tmp_path, content):
    (tmp_path / "ram.csv").write_bytes(content)
    with pytest.raises(InputError, match="19 cod stocks"):
        read_ram(tmp_path / "ram.csv")


def test_a_direct_fit_finds_a_logistic_curve_and_its_strength():
    spawners = np.linspace(20, 200, 60)
    ratio = expit(6 * (spawners / 80 - 1)) / spawners
    found = direct_fit(spawners, 37 * ratio * spawners)
    assert found.threshold_ssb_n_t == pytest.approx(80, rel=0.04)
    assert found.strength == pytest.approx(1 - ratio.min() / ratio.max(), abs=0.02)
    assert direct_fit(spawners, spawners / (30 + spawners)).strength == 0


def test_the_most_probable_ratio_is_where_most_year_classes_lie():
    found = crowding(ASSESSED)
    near_mean = np.abs(found.abundance - 1) < 0.2
    counts, edges = np.histogram(found.ratio[near_mean], np.arange(0, 3, 0.25))
    assert found.most_probable[ABUNDANCES.searchsorted(1)] == pytest.approx(
        edges[counts.argmax()] + 0.125, abs=0.25
    )
    assert len(found.labels) == len(found.ratio)


def test_the_regression_recovers_an_interaction():
    random = np.random.default_rng(0)
    allee, delay = random.integers(0, 2, 40_000).astype(float), random.uniform(0, 30, 40_000)

    def chance(allee, delay):
        return expit(2 - allee - 0.05 * delay - 0.2 * allee * delay)

    happened = random.random(40_000) < chance(allee, delay)
    found = regress({"allee": allee, "delay": delay}, happened, [("allee", "delay")])
    value, error = found.interactions["allee", "delay"]
    assert abs(value + 0.2) < 3 * error < 0.02
    assert found.marginal_effects == pytest.approx(
        {
            "allee": (chance(1, delay) - chance(0, delay)).mean(),
            "delay": (chance(allee, delay + 0.001) - chance(allee, delay)).mean() * 1000,
        },
        rel=0.05,
    )


def test_the_error_of_the_allee_effect_is_that_of_two_proportions():
    allee, happened = np.repeat([0.0, 1.0], 1000), np.r_[np.arange(1000) < 200, np.arange(1000) < 500]
    assert regress({"allee": allee}, happened).allee_error == pytest.approx(np.sqrt(0.41 / 1000), rel=1e-3)
