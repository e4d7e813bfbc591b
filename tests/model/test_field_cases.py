"""Faults that similar tools have had."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import model
from model.equilibrium.per_recruit import per_recruit
from model.equilibrium.regime import equilibrium_start, regime_of
from model.fitting.curves import fit_curve
from model.fitting.hindcast import prepare_hindcast
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.recruitment.forms import MODELS
from model.recruitment.pairs import Pairs
from model.scenario.biology import biology_of
from model.stock.history import History, missing_years, pair_by_year
from tests.support.data import assessment, beverton_holt, life_history, projected, series, toy_stock
from tests.support.roots import every_equilibrium


def quiet_run(stock, **values):
    return plan_run(
        biology_of(
            stock, model.make_scenario(stock, **{"noise": False, "rule": "none", "fishing": 0} | values)
        )
    )


def test_plus_group():
    expected = pytest.approx([1, 0.8187, 3.6979], abs=5e-5)
    *_, last = simulate(quiet_run(toy_stock(), years=200))
    assert last.numbers_thousands[:, 0] == expected
    assert per_recruit(life_history(), 0.0).numbers == expected
    assert per_recruit(life_history(plus_group=False), 0.0).numbers[-1] == pytest.approx(np.exp(-0.4))


def test_recruitment_lag():
    # Only the oldest age spawns, and it dies out after 2000.
    life = life_history(ages=12, recruitment_age=3, plus_group=False, maturity=np.eye(12)[-1])
    stock = toy_stock(life, beverton_holt(half=1.0), numbers=np.eye(12)[-1], past_ssb=[0.0])
    result = projected(stock, noise=False, rule="none", years=10)
    assert result.years[result.ssb_t.p50 > 0].tolist() == [2000]
    assert result.years[result.recruits_thousands.p50 > 0].tolist() == [2003]


@pytest.mark.parametrize("age", [0, 1, 2, 3])
def test_start_up(age):
    life = life_history(5, age, maturity=[0.3, 0.5, 1, 1, 1], f_before_spawning=0.3, m_before_spawning=0.2)
    stock = toy_stock(life, beverton_holt(level=5, half=3))
    regime = regime_of(biology_of(stock, model.make_scenario(stock, fishing=0.3)))
    (point,) = every_equilibrium(regime, stock.largest_ssb_t)
    # Beverton-Holt's equilibrium has a closed form.
    assert point.ssb_t == pytest.approx(5 * regime.per_recruit.ssb - 3, rel=1e-9)
    run = replace(quiet_run(stock, fishing=0.3), start=equilibrium_start(regime, point.ssb_t))
    assert series(run) == pytest.approx(point.ssb_t, rel=1e-9)


def test_age_zero_never_spawns():
    assert per_recruit(life_history(2, 0, plus_group=False), 0.0).ssb == pytest.approx(np.exp(-0.2))


def test_spawning_time():
    life = life_history(2, plus_group=False, maturity=[1, 0], f_before_spawning=0.25, m_before_spawning=0.25)
    assert 1000 * per_recruit(life, 0.4).ssb == pytest.approx(860.71, abs=0.005)
    stock = toy_stock(life, beverton_holt(level=1000))
    assert series(quiet_run(stock, fishing=0.4))[0] == pytest.approx(860.71, abs=0.005)


def test_wrong_weights():
    single, double = (
        projected(toy_stock(life_history(catch_weight_kg=kg)), fishing=0.4, rule="none") for kg in (1, 2)
    )
    assert double.catch_t.p50 == pytest.approx(2 * single.catch_t.p50)
    assert double.ssb_t.p50 == pytest.approx(single.ssb_t.p50)
    assert single.catch_t.p50[0] == pytest.approx(3 * 0.4 / 0.6 * (1 - np.exp(-0.6)))


def test_mean_or_median():
    stock = toy_stock(fit=beverton_holt(sigma=0.6))
    recruits = series(quiet_run(stock, noise=True, replicates=5000, years=100), "recruits_thousands")
    assert np.median(recruits) == pytest.approx(1, rel=0.005)
    assert recruits.mean() / np.median(recruits) == pytest.approx(1.197, rel=0.005)
    assert series(quiet_run(stock), "recruits_thousands") == pytest.approx(1.197, abs=5e-4)


@pytest.mark.parametrize("stock_id", ["faroe-plateau", "northern", "north-sea-teaching"])
def test_opaque_parameters(stock_id):
    """The equation and the values, as text on the page, rebuild the drawn curve."""
    from components.ui.about import model_card
    from model.equilibrium.curves import recruits_per_spawner

    stock = model.load_stock(stock_id)
    for name in stock.fits:
        if MODELS[name].pools_members:
            continue  # its drawn curve is a mean of sixty, and its card says so
        card = model_card(stock, name)
        elements = [e for e in card._traverse() if hasattr(e, "_type")]
        rows = [[cell.children for cell in e.children] for e in elements if e._type == "Tr"][1:]
        names = {row[0]: float(row[1].replace(",", "").replace("−", "-")) for row in rows}
        scenario = model.make_scenario(
            stock, model=name, sst_rise=0.5, sst_noise=0, weight_exponent=names["c"]
        )
        drawn = recruits_per_spawner(stock, scenario, model.project(stock, scenario).thresholds)
        ratio = regime_of(biology_of(stock, scenario)).per_recruit.weight_ratio
        names |= {"exp": np.exp, "min": np.minimum, "SSB": drawn.ssb_t, "SSB_N": drawn.ssb_t / ratio}
        names["T"] = stock.baseline_sst_c + 0.5
        for line in (e.children for e in elements if e._type == "Code"):
            python = line.replace("·", "*").replace("−", "-").replace("^", "**")
            exec(re.sub(r"^H\(s\) =", "H = lambda s:", python), names)
        assert names["R"] / drawn.ssb_t == pytest.approx(drawn.scenario, rel=2e-3), name


def test_batch_fits(shared):
    from model.fitting.stock import fit_models

    small = assessment("norwegian-coastal")
    large = replace(
        small, at_age=replace(small.at_age, numbers_thousands=1000 * small.at_age.numbers_thousands)
    )
    first, scaled, again = fit_models(small), fit_models(large), fit_models(small)
    for name, fit in first.items():
        assert again[name].parameters == fit.parameters
        assert scaled[name].hindcast_ssb_t == pytest.approx(1000 * fit.hindcast_ssb_t, rel=2e-3), name


def test_missing_year():
    years = np.array([2000, 2001, 2003, 2004, 2005])
    history = History(years, years - 1990.0, years - 1990.0, years * 1.0, *[np.zeros(5)] * 7)
    pairs = pair_by_year(history, 1)
    assert pairs.spawning_years.tolist() == [2000, 2003, 2004]
    assert (pairs.ssb_t.tolist(), pairs.recruits_thousands.tolist()) == ([10, 13, 14], [2001, 2004, 2005])
    assert missing_years(years) == [2002]


@pytest.mark.parametrize("delay", [0, 2])
@pytest.mark.parametrize(
    ("rule", "past"), [("moratorium", [9, 9, 0, 0]), ("ices", [9, 9, 9, 0]), ("dfo", [9, 9, 9, 0])]
)
def test_effort_a_year_early(rule, past, delay):
    """SSB up to 2029 closes the fishery from 2030."""
    stock = toy_stock(past_ssb=past, last_year=2029, blim=5, bpa=7)
    stock = replace(
        stock, age_structure=replace(stock.ages, start=replace(stock.ages.start, ssb_n_t=np.ones(4)))
    )
    closed = list(simulate(quiet_run(stock, rule=rule, fishing=0.5, residual_fishing=0, delay=delay)))
    fished = list(simulate(quiet_run(stock, fishing=0.5)))
    assert [year.catch_t().item() == 0 for year in closed].index(True) == delay
    differs = [
        not np.allclose(a.numbers_thousands[1:], b.numbers_thousands[1:])
        for a, b in zip(closed, fished, strict=True)
    ]
    assert differs.index(True) == delay + 1


def test_ricker_fit(shared):
    table = pd.read_csv(shared / "reference" / "eqsim-north-sea-pairs.csv")
    ssb = table.ssb.to_numpy()
    pairs = Pairs(table.year.to_numpy(), ssb, ssb, table.rec.to_numpy(), np.full(len(ssb), np.nan))
    # EqSim's peak lies at 4.6 times the largest SSB, so the usual bound of 2 is lifted.
    fit = fit_curve("ricker", pairs, ssb.max(), None, scale_bounds=(0.001, 100))
    k, peak = fit.parameters["k"], fit.parameters["Sk"]
    assert (k * np.e / peak, 1 / peak, fit.sigma) == pytest.approx(
        (6.2957172, 8.5412788e-7, 0.48199236), rel=1e-4
    )
    assert fit_curve("ricker", pairs, ssb.max(), None).on_bounds == ("Sk",)


@pytest.mark.parametrize("stock_id", ["icelandic", "faroe-plateau", "northern"])
def test_the_fast_hindcast_is_the_plain_recursion(shared, stock_id):
    data, fit = assessment(stock_id), model.load_stock(stock_id).fits["winter"]
    table, lag = data.at_age, data.recruitment_age
    numbers, spawners = 0.8 * table.numbers_thousands[:, 0], []
    for year in range(len(data.years)):
        f, m = table.fishing_mortality[:, year], table.natural_mortality[:, year]
        inherited = 0.8 * table.numbers_thousands[0, year]
        numbers[0] = (
            fit.mean_recruits(*spawners[year - lag], data.history.sst_c[year]) if year >= lag else inherited
        )
        mature = (
            numbers
            * table.maturity[:, year]
            * np.exp(-data.f_before_spawning * f - data.m_before_spawning * m)
        )
        spawners.append(
            (mature @ table.stock_weight_kg[:, year], mature @ table.stock_weight_kg.mean(axis=1))
        )
        left = numbers * np.exp(-f - m)
        numbers = np.concatenate([[0], left[:-2], [left[-2] + data.plus_group * left[-1]]])
    assert prepare_hindcast(data).single_ssb(fit.mean_recruits, 0.8) == pytest.approx(
        np.array(spawners)[:, 0]
    )
