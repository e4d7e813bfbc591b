"""The Allee curve, its tipping point and its twin, against short calculations of their own."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import model
from model.analyses.paper_preset import paper_preset
from model.catalogue.bundled import assessed_ids
from model.equilibrium.regime import equilibrium_start, regime_of
from model.projection.allee import allee_of
from model.projection.plan import steady_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from model.scenario.resolve import stock_in

ALLEE = "outlook-allee"


def case(stock_id, **values):
    stock = model.load_stock(stock_id)
    return stock, model.make_scenario(stock, **{"v": 4, **values})


def lifetime_spawning(biology, fbar):
    """SSB and SSB_N per recruit, by following one year class for 300 years."""
    life, alive, ssb, ssb_n = biology.life, 1.0, 0.0, 0.0
    oldest = len(life.maturity) - 1
    for age in (min(year, oldest) for year in range(300 if life.plus_group else oldest + 1)):
        f, m = fbar * life.selectivity[age], life.natural_mortality[age]
        spawning = alive * life.maturity[age]
        spawning *= np.exp(-f * life.f_before_spawning[age] - m * life.m_before_spawning[age])
        ssb, ssb_n = ssb + spawning * life.stock_weight_kg[age], ssb_n + spawning * life.mean_weight_kg[age]
        alive *= np.exp(-f - m)
    return ssb, ssb_n


def tipping_by_hand(biology, fbar, rise):
    """From the printed equation. 0 where there is none, and infinite where the stock is lost."""
    p, (ssb, ssb_n) = biology.fit.parameters, lifetime_spawning(biology, fbar)
    scores = np.linspace(-5, 5, 201)
    sst = biology.stock.baseline_sst_c + rise + biology.sst_spread_c * scores
    bend = np.minimum(sst - 12, 0) ** 2 - min(p["Tm"] - 12, 0) * (2 * sst - p["Tm"] - 12)
    thermal = np.exp(p["s"] * (sst - p["Tm"]) - p["q"] * bend)

    def surplus(spawners):
        h = 1 / (1 + np.exp(-p["k"] * (np.array([min(spawners * ssb_n / ssb, p["Scap"]), 0]) - p["S0"])))
        median = p["L"] * (h[0] - h[1]) * (ssb / ssb_n) ** biology.scenario.weight_exponent * thermal
        recruits = np.average(np.minimum(median, p["Rcap"]), weights=np.exp(-(scores**2) / 2))
        return recruits * np.exp(biology.fit.sigma**2 / 2 - 0.2) * ssb / spawners - 1  # 0.2: ten years' drift

    grid = np.geomspace(1e-4, 3, 300) * p["S0"]
    grows = [surplus(one) > 0 for one in grid]
    if grows[0] or not any(grows):
        return 0.0 if grows[0] else np.inf
    return brentq(surplus, grid[0], grid[grows.index(True)])


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_the_tipping_point_is_where_the_printed_equation_replaces_the_stock(stock_id):
    stock, scenario = case(stock_id, model=ALLEE, sst_rise=0.3, weight_exponent=1.1)
    found, by_hand = (
        allee_of(stock, scenario),
        tipping_by_hand(biology_of(stock, scenario), scenario.fishing, 0.3),
    )
    assert found.state == {0: "none", np.inf: "lost"}.get(by_hand, "tipping")
    if found.state == "tipping":
        assert found.tipping_point_t == pytest.approx(by_hand, rel=0.005)


@pytest.mark.parametrize("stock_id", ["gulf-of-maine", "faroe-plateau", "st-pierre-bank"])
def test_a_settled_stock_grows_just_over_its_tipping_point_and_falls_just_under(stock_id):
    stock, scenario = case(stock_id, model=ALLEE)
    biology, tipping = biology_of(stock, scenario), allee_of(stock, scenario).tipping_point_t
    regime, starts = regime_of(biology), tipping * np.array([0.98, 1.02])
    *_, last = simulate(steady_run(biology.stock, regime, equilibrium_start(regime, starts), 400, (2,)))
    assert last.ssb_t[0] < 0.5 * tipping < 1.2 * tipping < last.ssb_t[1]
    projection = model.project(stock, replace(scenario, replicates=2))
    assert projection.thresholds.tipping_point_t == pytest.approx(tipping, rel=0.002)


@pytest.mark.parametrize("stock_id", ["gulf-of-maine", "northeast-arctic", "faroe-plateau"])
def test_the_state_changes_at_the_two_critical_values_of_f(stock_id):
    stock, scenario = case(stock_id, model=ALLEE)
    found, biology = allee_of(stock, scenario), biology_of(stock, scenario)
    before, after, last, lost = (
        tipping_by_hand(biology, fbar + step, 0)
        for fbar in (found.appears_at_f, found.lost_at_f)
        for step in (-0.004, 0.004)
    )
    assert before == 0 < after < last < lost == np.inf


def test_each_year_has_the_tipping_point_of_its_own_fishing_and_sea():
    stock, scenario = case("gulf-of-maine", sst_rise=1.0, sst_ramp=20, replicates=40, years=30)
    projection, biology = model.project(stock, scenario), biology_of(stock, replace(scenario, model=ALLEE))
    mean_f = projection.runs().groupby("year")["fbar"].mean().to_numpy()
    assert mean_f[9] < 0.6 * mean_f[0]
    for index, rise in ((0, 0.05), (9, 0.5), (29, 1.0)):
        by_hand = tipping_by_hand(biology, mean_f[index], rise)
        assert projection.allee.by_year_t[index] == pytest.approx(by_hand, rel=0.005)


@pytest.mark.parametrize("model_name", ["outlook", ALLEE])
@pytest.mark.parametrize(
    "move", [{"sst_rise": 0.5}, {"fishing": 0.41}, {"weight_exponent": 2.5}, {"delay": 10}]
)
def test_each_slider_moves_the_opening_screens_median_and_tipping_point(model_name, move):
    before, after = (model.project(*case("gulf-of-maine", model=model_name, **one)) for one in ({}, move))
    assert np.abs(after.ssb_t.p50 / before.ssb_t.p50 - 1).max() > 0.1
    ratio = after.allee.by_year_t / before.allee.by_year_t
    assert np.abs(ratio[np.isfinite(ratio)] - 1).max() > 0.1


@pytest.mark.parametrize("values", [{"allee_strength": 0.1}, {}, {"allee_strength": 0.97, "allee_at_t": 1e8}])
def test_the_curve_has_the_strength_that_was_asked_for(values):
    stock, scenario = case("faroe-plateau", model=ALLEE, **values)
    curve = biology_of(stock, scenario).equation.curve
    spawners = np.linspace(1e-6, 1, 20_000) * curve.largest_t
    per_spawner = curve.recruits(spawners) / spawners
    assert 1 - per_spawner[0] / per_spawner.max() == pytest.approx(scenario.allee_strength, abs=0.001)
    assert curve.allee_threshold()


def test_a_stated_threshold_is_kept_unless_it_is_beyond_the_data():
    stated, beyond = (allee_of(*case("faroe-plateau", allee_at_t=ssb)) for ssb in (41_000, 1e7))
    assert (stated.threshold_t, stated.threshold_kind) == (pytest.approx(41_000, rel=1e-4), "stated")
    assert beyond.threshold_t < 200_000
    assert beyond.threshold_kind == "largest"


@pytest.mark.parametrize("stock_id", assessed_ids())
def test_the_twin_collapses_no_more_often(stock_id):
    projection = model.project(*case(stock_id, model=ALLEE, replicates=100))
    assert projection.without_allee.p_collapse <= projection.p_collapse + 0.02


def test_the_twin_is_the_same_run_where_the_stock_keeps_clear_of_the_dip():
    clear = model.project(*case("icelandic", model=ALLEE, allee_at_t=2000, replicates=30))
    assert clear.without_allee.ssb_t.p25 == pytest.approx(clear.ssb_t.p25)
    low = model.project(*case("gulf-of-maine", model=ALLEE)).to_json()
    assert low["without_allee"]["p_collapse"] < low["p_collapse"] - 0.15
    assert len(low["allee"]["tipping_point_by_year_t"]) == len(low["years"])


@pytest.mark.parametrize("edition", [1, 2, 3])
def test_older_editions_can_suppose_one_too(edition):
    projection = model.project(*case("faroe-plateau", model=ALLEE, v=edition, replicates=20))
    assert 0 < projection.allee.threshold_t < 0.6 * projection.stock.largest_ssb_t
    assert 0.2 < projection.ssb_t.p50[5] / projection.status.ssb_t < 10


def test_a_stock_with_no_outlook_has_no_allee_curve():
    assert model.project(*case("north-sea-teaching", replicates=2)).to_json()["allee"] is None
    with pytest.raises(model.InputError, match="outlook-allee"):
        case("north-sea-teaching", model=ALLEE)


def test_the_papers_threshold_is_converted_on_tables_that_cover_its_years():
    north_sea, maine, coastal = (
        paper_preset(stock_in(*case(name))) for name in ("north-sea", "gulf-of-maine", "norwegian-coastal")
    )
    assert north_sea.values == {"allee_strength": 0.46, "allee_at_t": 85_700, "weight_exponent": 0}
    assert (maine.threshold_t, maine.is_outside_data) == (pytest.approx(36_220), True)
    assert not coastal.has_allee_effect
    assert paper_preset(stock_in(*case("st-pierre-bank"))) is None


def test_the_twin_is_the_same_whether_it_shares_its_projections_batch_or_not():
    # A floor of 1 kg never binds, but a run with catches in tonnes gives its twin a batch of its own.
    shared, apart = (
        model.project(*case("faroe-plateau", model=ALLEE, replicates=30, years=20, catch_floor_t=floor))
        for floor in (0, 0.001)
    )
    assert shared.without_allee.ssb_t.p05 == pytest.approx(apart.without_allee.ssb_t.p05)
    assert shared.catch_t.p05 == pytest.approx(apart.catch_t.p05)
    assert shared.ssb_t.p05 != pytest.approx(shared.without_allee.ssb_t.p05)
