from dataclasses import replace

import numpy as np
import pytest

import model
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.hysteresis import sweep, sweeps
from model.analyses.tipping.landscape import growth_rate, landscape, tilting
from model.analyses.tipping.members import member_equilibria
from model.analyses.tipping.random_scenarios import random_scenarios
from model.analyses.tipping.regression import regress
from model.analyses.tipping.restocking import restocked, restocking
from model.analyses.tipping.risk import risk, risk_map, safe_space
from model.equilibrium.equilibria import find_equilibria
from model.equilibrium.regime import equilibrium_start, regime_of
from model.equilibrium.thresholds import thresholds
from model.projection.plan import steady_run
from model.recruitment.fit import Fit
from model.scenario.biology import biology_of
from tests.support.data import life_history, projected, series, toy_stock
from tests.support.roots import every_equilibrium

TEACHING = model.load_stock("north-sea-teaching")
each_stock = pytest.mark.parametrize("stock_id", model.stock_ids())


def teaching(**values):
    return TEACHING, model.make_scenario(TEACHING, **values)


def test_a_fold_in_closed_form():
    """R = 4S²/(1+S²) and S = R·spr meet twice until 4·spr = 2, where S = 1; spr = 1/(1 - exp(-F-M))·0.1."""
    fit = Fit(
        "sigmoidal-bh", {"Rinf": 4.0, "S50": 1.0, "depensation": 2.0, "c": 0.0, "d": 0.0, "Tmean": 0.0}, 0, 0
    )
    stock = toy_stock(life_history(natural_mortality=0.05, stock_weight_kg=0.1, mean_weight_kg=0.1), fit)
    (fold,) = bifurcation(biology_of(stock, model.make_scenario(stock)), "fishing").folds
    assert fold.at == pytest.approx(-np.log(0.8) - 0.05, abs=1e-4)
    assert fold.ssb_t == pytest.approx(1.0, rel=0.02)


@each_stock
@pytest.mark.parametrize("parameter", ["fishing", "sst_rise"])
def test_branches_are_the_root_finders_equilibria(stock_id, parameter):
    stock = model.load_stock(stock_id)
    for name in stock.fits:
        scenario = model.make_scenario(stock, model=name)
        for branch in bifurcation(biology_of(stock, scenario), parameter).branches:
            middle = len(branch.along) // 2
            if len(branch.along) < 12:
                continue
            regime = regime_of(biology_of(stock, replace(scenario, **{parameter: branch.along[middle]})))
            if branch.ssb_t[middle] < 0.01 * stock.largest_ssb_t:
                continue  # a fading branch is nearly upright: a small error in F can put it past its end
            if name == "hockey-stick" and branch.ssb_t[middle] < stock.fits[name].parameters["Sbreak"]:
                assert branch.kind == "stable"
                assert regime.replacement_ratio(branch.ssb_t[[middle]]) == pytest.approx(1, abs=0.01)
                continue  # under the break every size replaces itself, at one F: the branch is upright
            nearest = min(
                every_equilibrium(regime, stock.largest_ssb_t),
                key=lambda e: abs(np.log(e.ssb_t / branch.ssb_t[middle])),
            )
            assert branch.ssb_t[middle] == pytest.approx(
                nearest.ssb_t, rel=0.03, abs=0.005 * stock.largest_ssb_t
            ), name
            assert branch.kind == (
                "unstable" if nearest.tipping else "stable" if nearest.stable else "cycling"
            ), name


@each_stock
def test_the_root_finder_agrees_with_scipys(stock_id):
    stock, fbar = model.load_stock(stock_id), np.array([0.0, 0.3, 0.9])
    for name in stock.fits:
        regime = regime_of(biology_of(stock, model.make_scenario(stock, model=name)))
        together = find_equilibria(replace(regime, fbar=fbar), stock.largest_ssb_t)
        for one, settled, tipping in zip(fbar, *together, strict=True):
            roots = every_equilibrium(alone := replace(regime, fbar=one), stock.largest_ssb_t)
            expected = [
                max((r.ssb_t for r in roots if r.tipping == kind), default=0) for kind in (False, True)
            ]
            assert [settled, np.nan_to_num(tipping)] == pytest.approx(expected, rel=1e-4), name
            found = thresholds(stock, alone)
            assert [found.equilibrium_t or 0, found.tipping_point_t or 0] == pytest.approx(expected, rel=1e-7)


@each_stock
def test_taking_the_allee_effect_out_leaves_no_tipping_point_and_large_stocks_alone(stock_id):
    stock = model.load_stock(stock_id)
    for name in stock.fits:
        scenario = model.make_scenario(stock, model=name)
        biology = biology_of(stock, scenario)
        own, plain = regime_of(biology), regime_of(biology.without_allee())
        assert thresholds(stock, plain).tipping_point_t is None
        large = np.array([12 * stock.largest_ssb_t])
        assert plain.recruits(large) == pytest.approx(own.recruits(large))
    for name, expected in (("ricker-allee", True), ("ricker", False)):
        assert biology_of(stock, model.make_scenario(stock, model=name)).has_allee is expected


def test_a_lag_closes_as_the_sweep_slows_but_hysteresis_does_not():
    results = sweeps(biology_of(*teaching(sst_rise=1)), (50, 200, 1600))
    lags = [one.loop_sizes(plain=True)[0] for one in results]
    assert lags == sorted(lags, reverse=True) and lags[0] > 0.3 and lags[-1] < 0.05
    assert all(one.loop_sizes()[0] > 0.95 for one in results)


def test_a_stock_that_cannot_persist_is_swept_from_where_it_stands():
    biology = biology_of(*teaching(sst_rise=5, acidification=0.01))
    (result,) = sweeps(biology, (100,))
    assert not result.persists.any() and not len(result.loop_sizes())
    assert result.ssb_t[0] == pytest.approx(biology.stock.ages.start.ssb_t[-1], rel=0.01)
    assert result.ssb_t[-1] < 1e-3 * result.ssb_t[0]


def test_members_taken_together_are_what_each_is_alone():
    stock = model.load_stock("st-pierre-bank")
    biology = biology_of(stock, model.make_scenario(stock, model="ensemble", fishing=0.05))
    along, releases = np.array([0.0, 0.2]), np.array([[5000.0]])
    found, swept = member_equilibria(biology, "fishing", along), sweep(biology, 20, 0.6)
    paths, needed, ground = restocked(biology, releases), restocking(biology), landscape(biology)
    tips = np.flatnonzero(needed.needed_thousands > 0)
    for index in (0, len(biology.members) - 1, tips[0]):
        equation = replace(biology.members[index], weight_exponent=biology.equation.weight_exponent)
        alone = replace(biology, equation=equation, members=())
        own = thresholds(stock, replace(regime_of(alone), fbar=0.2))
        assert found.settled_t[1, index] == pytest.approx(own.equilibrium_t or 0, rel=1e-4)
        assert swept.members_t[:, index] == pytest.approx(sweep(alone, 20, 0.6).ssb_t)
        assert paths[..., index] == pytest.approx(restocked(alone, releases)[..., 0])
        assert ground.now_growth[index] == pytest.approx(landscape(alone).now_growth[0])
    assert needed.needed_thousands[tips[0]] == pytest.approx(restocking(alone).needed_thousands[0], rel=0.06)


def test_rough_equilibria_are_near_the_exact_ones():
    stock = model.load_stock("irish-sea")
    biology, along = biology_of(stock, model.make_scenario(stock, v=2)), np.array([0.0, 0.1, 0.4])
    exact, rough = (member_equilibria(biology, "fishing", along, rough=flag) for flag in (False, True))
    assert rough.share_persisting == pytest.approx(exact.share_persisting, abs=0.035)
    for name in ("settled_t", "tipping_t"):
        found, true = getattr(rough, name), getattr(exact, name)
        both = (found > 0) & (true > 0)
        assert both.sum() > 10 and np.percentile(np.abs(found[both] / true[both] - 1), 90) < 0.05


def test_restocking_finds_the_least_release_that_works():
    biology = biology_of(*teaching(sst_rise=1))
    result = restocking(biology)
    short, enough = restocked(biology, result.needed_thousands * np.array([[0.98], [1.02]]))[-1, :, 0]
    assert short < 1 and enough == pytest.approx(result.equilibria.settled_t[0, 0], rel=0.01)
    assert restocking(biology_of(*teaching(model="ricker"))).median_needed_thousands is None


@pytest.mark.parametrize(
    ("stock_id", "fishing"), [("north-sea-teaching", 0.3), ("icelandic", 0.4), ("north-sea", 1.5)]
)
def test_the_landscapes_slope_is_the_rate_at_which_the_projector_grows(stock_id, fishing):
    stock = model.load_stock(stock_id)
    regime = regime_of(biology_of(stock, model.make_scenario(stock, model="ricker", fishing=fishing)))
    ssb = series(steady_run(stock, regime, equilibrium_start(regime, 1e-30), 120, (1,)))[:, 0]
    assert growth_rate(regime, ssb[-1:])[0] == pytest.approx(np.log(ssb[-1] / ssb[-2]), abs=1e-3)


def test_the_landscape_has_its_hill_and_valley_at_the_equilibria():
    biology = biology_of(*teaching(fishing=0.6))
    ground, found = landscape(biology), thresholds(biology.stock, regime_of(biology))
    tilted = tilting(biology, np.array([0, 0.6]))
    for ssb, height in ((ground.ssb_t, ground.height), (tilted.ssb_t, tilted.height[-1])):
        low = ssb < 100_000
        assert ssb[height[low].argmax()] == pytest.approx(found.tipping_point_t, rel=0.05)
        assert ssb[~low][height[~low].argmin()] == pytest.approx(found.equilibrium_t, rel=0.05)
    assert (ground.hilltop_t, ground.valley_t) == pytest.approx((found.tipping_point_t, found.equilibrium_t))


@pytest.mark.parametrize(
    ("stock_id", "values"), [("faroe-plateau", {}), ("north-sea", {"model": "ensemble", "rule": "dfo"})]
)
def test_each_cell_of_a_map_is_that_scenarios_projection(stock_id, values):
    stock, values = model.load_stock(stock_id), values | {"replicates": 60}
    maps = risk(stock, model.make_scenario(stock, **values), grid=3)
    for i, j in np.ndindex(3, 3):
        values["sst_rise"] = maps.collapse.sst_rise[i]
        assert maps.collapse.p[i, j] == projected(stock, **values, fishing=maps.collapse.values[j]).p_collapse
        alone = projected(stock, **values, delay=int(maps.recovery.values[j])).p_recovery
        assert maps.recovery.to_json()["p"][i][j] == alone


def test_the_map_without_the_allee_effect_is_the_plain_ricker():
    own, plain = (
        risk_map(*teaching(model=name, replicates=40), "fishing", 5) for name in ("ricker-allee", "ricker")
    )
    assert (
        (own.p_without_allee == plain.p).all() and own.difference.max() > 0.5 and not plain.difference.any()
    )


def test_the_limits_are_the_last_bearable_steps():
    values = {"fishing": 0.8, "years": 100, "replicates": 100, "residual_fishing": 0, "sst_rise": 0.5}
    safe = safe_space(*teaching(**values))
    at, past = (
        projected(TEACHING, **values | {"fishing": safe.fishing_short_of_collapse + more})
        for more in (0, 0.05)
    )
    assert at.p_collapse <= 0.1 < past.p_collapse
    at, past = (projected(TEACHING, **values, delay=safe.longest_affordable_delay + more) for more in (0, 1))
    assert at.p_recovery >= 0.9 > past.p_recovery


def test_an_oversized_map_is_refused_before_any_work():
    with pytest.raises(model.InputError, match="over the limit of 120 million"):
        risk(*teaching(replicates=5000, years=500), progress=lambda *_: pytest.fail("work began"))


def test_the_regression_recovers_known_effects():
    random = np.random.default_rng(0)
    factors = {
        "allee": random.integers(0, 2, 40_000).astype(float),
        "sst_rise": random.uniform(0, 4.5, 40_000),
    }

    def chance(allee, rise):
        return 1 / (1 + np.exp(3 - 1.5 * allee - rise))

    result = regress(factors, random.random(40_000) < chance(*factors.values()))
    assert result.coefficients == pytest.approx({"allee": 1.5, "sst_rise": 1.0}, rel=0.05)
    slope = (chance(factors["allee"], factors["sst_rise"] + 0.001) - chance(*factors.values())).mean() * 1000
    switch = (chance(1, factors["sst_rise"]) - chance(0, factors["sst_rise"])).mean()
    assert result.marginal_effects == pytest.approx({"allee": switch, "sst_rise": slope}, rel=0.05)
    span = (chance(factors["allee"], 4.5) - chance(factors["allee"], 0)).mean()
    assert result.over_range == pytest.approx({"allee": switch, "sst_rise": span}, rel=0.05)
    assert not regress(factors, np.ones(40_000, dtype=bool)).coefficients


def test_the_allee_effect_costs_far_more_recovery_than_it_adds_collapse():
    collapse, recovery = random_scenarios(*teaching())
    assert collapse.scenarios == recovery.scenarios == 1500
    assert 0 < collapse.marginal_effects["allee"] < 0.12 and recovery.marginal_effects["allee"] < -0.6
