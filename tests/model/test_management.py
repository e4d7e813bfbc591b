from dataclasses import replace

import numpy as np
import pytest

import model
from model.analyses.management.blim_check import check_blim
from model.analyses.management.equilibrium_points import equilibrium_points
from model.analyses.management.reference_points import scan_fishing
from model.analyses.management.strategies import performance
from model.equilibrium.regime import equilibrium_start, regime_of
from model.equilibrium.thresholds import thresholds
from model.projection.plan import steady_run
from model.scenario.biology import biology_of
from tests.support.data import beverton_holt, life_history, projected, series, toy_stock


def scenario_of(stock_id, **values):
    stock = model.load_stock(stock_id)
    return stock, model.make_scenario(stock, **values)


def test_reference_points_in_closed_form():
    """One pool of fish: spr = 1/(1 - exp(-Z)), S = 10·spr - 20, and each recruit yields F/Z."""
    stock = toy_stock(fit=beverton_holt(level=10, half=20))
    points = equilibrium_points(stock, model.make_scenario(stock))
    fbar = np.linspace(0, 0.49, 49_001)
    spr = 1 / -np.expm1(-fbar - 0.2)
    catch = (10 - 20 / spr) * fbar / (fbar + 0.2)
    assert points.f_crash == pytest.approx(np.log(2) - 0.2, abs=1e-4)
    assert (points.fmsy, points.msy_t) == pytest.approx((fbar[catch.argmax()], catch.max()), rel=1e-3)
    assert points.bmsy_t == pytest.approx(10 * spr[catch.argmax()] - 20, rel=1e-3)


def test_heavier_catch_weights_double_msy_and_leave_fmsy():
    light, heavy = (
        toy_stock(life_history(catch_weight_kg=weight), beverton_holt(10, 20)) for weight in (1.0, 2.0)
    )
    one, other = (equilibrium_points(stock, model.make_scenario(stock)) for stock in (light, heavy))
    assert (other.fmsy, other.bmsy_t, other.msy_t) == pytest.approx((one.fmsy, one.bmsy_t, 2 * one.msy_t))


@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_fmsy_from_bmsy_stays_there_and_no_other_f_yields_more(stock_id):
    for name in (name for name, fit in model.load_stock(stock_id).fits.items() if not fit.members):
        stock, scenario = scenario_of(stock_id, model=name)
        points, regime = equilibrium_points(stock, scenario), regime_of(biology_of(stock, scenario))
        if points.fmsy is None:
            assert thresholds(stock, replace(regime, fbar=0.0)).equilibrium_t is None
            continue
        at_fmsy = replace(regime, fbar=points.fmsy)
        run = steady_run(stock, at_fmsy, equilibrium_start(at_fmsy, points.bmsy_t), 30, (1,))
        assert series(run) == pytest.approx(points.bmsy_t, rel=1e-3), name
        assert series(run, "catch_t") == pytest.approx(points.msy_t, rel=1e-3), name
        for fbar in [*np.linspace(0.013, 2, 12), 0.97 * points.fmsy, min(1.03 * points.fmsy, 2)]:
            other = replace(regime, fbar=fbar)
            ssb = thresholds(stock, other).equilibrium_t or 0
            assert ssb / other.per_recruit.ssb * other.per_recruit.catch <= points.msy_t * (1 + 1e-4), (
                name,
                fbar,
            )
        if points.f_crash:
            before, after = (
                thresholds(stock, replace(regime, fbar=points.f_crash * k)) for k in (0.99, 1.01)
            )
            assert before.equilibrium_t and not after.equilibrium_t, name


def test_without_noise_the_safe_f_is_where_the_equilibrium_meets_blim():
    stock = toy_stock(fit=beverton_holt(level=10, half=20), blim=10)
    scan = scan_fishing(stock, model.make_scenario(stock, noise=False))
    assert scan.f_p05 == pytest.approx(np.log(1.5) - 0.2, abs=scan.fbar[1])


def test_at_the_safe_f_other_draws_are_under_blim_in_one_year_of_twenty():
    stock, scenario = scenario_of("north-sea", model="ricker")
    safe = scan_fishing(stock, scenario).f_p05
    other = replace(scenario, fishing=safe, rule="none", years=200, seed=7, replicates=2000)
    assert performance(stock, other).p_under_blim == pytest.approx(0.05, abs=0.012)
    assert scan_fishing(*scenario_of("southern-gulf")).f_p05 is None


def test_performance_of_a_known_path():
    """One recruit a year rebuilds an empty sea: SSB is 1, 1.82, 2.49 and on, until fishing starts."""
    stock = toy_stock(numbers=0.0, past_ssb=(0.5, 0.5), blim=2, bpa=2.4)
    result = performance(
        stock, model.make_scenario(stock, fishing=0.1, residual_fishing=0, delay=0, years=40, noise=False)
    )
    assert (result.years_to_rebuild, result.years_closed, result.p_under_blim) == (3, 4, 0)
    assert result.median_catch_t[-1] == pytest.approx(1 / 3, rel=1e-3)
    assert result.catch_variability == pytest.approx(
        np.abs(np.diff(result.median_catch_t)).mean() / result.mean_catch_t
    )


def test_a_strategy_shares_the_projections_draws_and_its_caps():
    stock, scenario = scenario_of(
        "north-sea", rule="ices", quota_t=900_000, selectivity_shift=1, years=15, v=2
    )
    result, alone = performance(stock, scenario), model.project(stock, scenario)
    assert result.median_ssb_t == pytest.approx(alone.ssb_t.p50)
    assert "cannot give the quota" in result.warnings[0]
    assert not any("quota" in one for one in performance(stock, replace(scenario, quota_t=1)).warnings)


def test_a_wider_mesh_raises_the_catch_of_a_stock_that_is_fished_young():
    stock, scenario = scenario_of("north-sea", model="hockey-stick", rule="none", fishing=0.7, replicates=50)
    narrow, wide = (performance(stock, replace(scenario, selectivity_shift=shift)) for shift in (0, 2))
    assert wide.mean_catch_t > 1.2 * narrow.mean_catch_t and wide.p_under_blim < narrow.p_under_blim


def test_the_warming_at_which_the_tipping_point_passes_blim():
    stock, scenario = scenario_of("faroe-plateau")
    check = check_blim(stock, scenario)
    before, after = (
        projected(stock, sst_rise=check.passes_blim_at + d, replicates=1).thresholds for d in (-0.05, 0)
    )
    assert before.tipping_point_t <= stock.limits.blim_t < after.tipping_point_t
    before, after = (
        projected(stock, sst_rise=check.lost_at + d, replicates=1).thresholds for d in (-0.05, 0)
    )
    assert before.equilibrium_t and not after.equilibrium_t
    for rise in (0.4, 3):
        assert check_blim(stock, replace(scenario, sst_rise=rise)).passes_blim_at == check.passes_blim_at
