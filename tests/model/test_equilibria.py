from dataclasses import replace

import numpy as np
import pytest

from model import load_stock, make_scenario, stock_ids
from model.equilibrium.regime import equilibrium_start, regime_of
from model.equilibrium.stability import growth_of_disturbance
from model.equilibrium.strength import emergent_strength, inherent_strength
from model.equilibrium.thresholds import thresholds
from model.projection.plan import plan_run, steady_run
from model.recruitment.fit import Fit
from model.scenario.biology import biology_of
from tests.support.data import life_history, projected, series, toy_stock
from tests.support.roots import every_equilibrium


def steady(stock, **values):
    scenario = make_scenario(stock, noise=False, rule="none", sst_ramp=0, **values)
    regime = regime_of(biology_of(stock, scenario))
    return regime, replace(plan_run(biology_of(stock, scenario)), recruitment=regime.equation, batch=(1,))


@pytest.mark.parametrize("stock_id", stock_ids())
def test_equilibria_hold_and_tipping_points_tip(stock_id):
    stock, checked = load_stock(stock_id), 0
    for name in stock.fits:
        for values in (
            {},
            {"fishing": 0.1, "sst_rise": -0.5, "weight_change": 10},
            {"fishing": 0.3, "sst_rise": 0.5},
        ):
            regime, run = steady(stock, model=name, years=120, **values)
            if stock.fits[name].members:  # its equilibria are those of its most typical member
                run = steady_run(stock, regime, run.start, run.years, (1,))
            for point in every_equilibrium(regime, stock.largest_ssb_t):
                start = equilibrium_start(regime, point.ssb_t)
                # Rounding error grows at an unstable point, so it is followed for less long.
                held = series(replace(run, start=start, years=60 if point.stable else 15))
                assert held == pytest.approx(point.ssb_t, rel=1e-5), (name, values)
                if point.tipping:
                    assert series(replace(run, start=start.scaled(0.95)))[-1] < 0.95 * point.ssb_t
                    assert series(replace(run, start=start.scaled(1.05)))[-1] > 1.05 * point.ssb_t
                checked += 1
    assert checked


def curve_stock(form, **parameters):
    return toy_stock(fit=Fit(form, parameters | {"c": 0.0, "d": 0.0, "Tmean": 0.0}, 0.0, 0.0))


def found_for(stock, **values):
    return thresholds(stock, regime_of(biology_of(stock, make_scenario(stock, **values))))


def test_sigmoidal_thresholds_in_closed_form():
    # With γ = 2 the equilibria solve S² - Rinf·φ·S + S50² = 0, and R/S peaks at S50.
    found = found_for(curve_stock("sigmoidal-bh", Rinf=2.0, S50=3.0, depensation=2.0))
    roots = sorted(np.roots([1, -2 / (1 - np.exp(-0.2)), 9]))
    assert [found.tipping_point_t, found.equilibrium_t] == pytest.approx(roots, rel=1e-9)
    assert found.peak_recruits_per_spawner_t == pytest.approx(3, rel=1e-3)
    assert found.allee_threshold_t == pytest.approx(3 / np.sqrt(3))


def test_two_equilibria_are_found_even_at_the_brink_of_the_fold():
    brink = 6 * (1 - np.exp(-0.2))
    above = found_for(curve_stock("sigmoidal-bh", Rinf=brink * 1.00001, S50=3.0, depensation=2.0))
    assert above.tipping_point_t < 3 < above.equilibrium_t
    assert (
        found_for(curve_stock("sigmoidal-bh", Rinf=brink * 0.99999, S50=3.0, depensation=2.0)).equilibrium_t
        is None
    )


def test_saila_lorda_thresholds_in_closed_form():
    found = found_for(curve_stock("saila-lorda", k=5.0, Sk=4.0, depensation=4.0))
    assert (found.allee_threshold_t, found.peak_recruits_per_spawner_t) == pytest.approx((2, 3), rel=1e-3)


def test_what_does_not_exist_is_none():
    found = found_for(curve_stock("ricker", k=1.0, Sk=4.0), fishing=2)
    assert set(vars(found).values()) == {None, False}


@pytest.mark.parametrize(("log_slope", "stable"), [(1.9, True), (2.1, False)])
def test_a_ricker_map_cycles_past_the_textbook_limit(log_slope, stable):
    life = life_history(2, plus_group=False, maturity=[1, 0])
    fit = Fit("ricker", {"k": np.exp(log_slope - 1), "Sk": 1.0, "c": 0.0, "d": 0.0, "Tmean": 0.0}, 0.0, 0.0)
    regime, _ = steady(toy_stock(life, fit))
    (point,) = every_equilibrium(regime, 10)
    assert point.stable is stable
    assert growth_of_disturbance(regime, np.array([point.ssb_t])) == pytest.approx(log_slope - 1, rel=1e-5)


@pytest.mark.parametrize("stock_id", ["icelandic", "northeast-arctic"])
def test_lightly_fished_ricker_stocks_cycle_and_are_labelled(stock_id):
    result = projected(stock_id, model="ricker", fishing=0, noise=False, years=500)
    assert result.thresholds.cycles and "cycles" in " ".join(result.warnings)
    assert np.ptp(result.ssb_t.p50[-60:]) > 0.1 * result.thresholds.equilibrium_t
    assert not projected(stock_id, model="ricker").thresholds.cycles


def test_only_the_tipping_point_moves_with_fishing():
    light, heavy = (found_for(load_stock("faroe-plateau"), fishing=fbar) for fbar in (0.2, 0.6))
    assert light.allee_threshold_t == heavy.allee_threshold_t
    assert light.tipping_point_t < heavy.tipping_point_t


def test_allee_strength():
    stock = load_stock("north-sea")
    lowest, half = stock.history.ssb_n_t.min(), 100_000.0
    sigmoidal = Fit(
        "sigmoidal-bh", {"Rinf": 1.0, "S50": half, "depensation": 2.0, "c": 0.0, "d": 0.0, "Tmean": 0.0}, 0, 0
    )
    expected = 1 - lowest / (lowest**2 + half**2) * 2 * half
    assert inherent_strength(stock, sigmoidal).strength == pytest.approx(expected, rel=1e-3)
    assert inherent_strength(stock, stock.fits["ricker"]).strength == 0
    # Warm years were also the years of few spawners, so temperature alone makes an Allee effect emerge.
    assert inherent_strength(stock, stock.fits["winter"]).strength == 0
    assert emergent_strength(stock).strength > 0.1
