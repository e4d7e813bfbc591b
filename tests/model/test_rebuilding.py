"""Rebuilding plans, against runs that are calculated by hand."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import model
from model.analyses.rebuilding.standards import STANDARDS, generation_years
from tests.support import unlike
from tests.support.unlike import by_hand, unlike_stock

STOCK, RUNS = unlike_stock(), 40
SCENARIO = model.make_scenario(STOCK, rule="none", fishing=0.83, delay=3, years=20, replicates=RUNS, seed=3)
TARGET, CHANCE, FIRST = 7000.0, 70, STOCK.first_year


@cache
def runs_at(fbar, wait=0, scenario=SCENARIO):
    """Runs × years × (SSB, recruits, catch, F), after so many years at the scenario's own F."""

    def decide(year, wanted, error, seen):
        return wanted if len(seen) - len(unlike.PAST_SSB) < wait else fbar

    return np.array([by_hand(scenario, run, decide) for run in range(RUNS)])


def chances(*arguments, **keywords):
    return (runs_at(*arguments, **keywords)[..., 0] >= TARGET).mean(axis=0)


def first_met(by_year):
    return next(year for year, chance in enumerate(by_year) if chance >= CHANCE / 100)


@cache
def plan():
    return model.rebuild(STOCK, SCENARIO, target_t=TARGET, chance=CHANCE)


def test_the_earliest_year_and_the_deadline():
    tmin = first_met(chances(0.0))
    assert tmin >= 3
    assert (plan().earliest_year, plan().deadline_year) == (FIRST + tmin, FIRST + 2 * tmin)
    for name, fbar in (("no-fishing", 0.0), ("bycatch", 0.1), ("recent", 0.83)):
        assert plan().paths[name].p_over_target.tolist() == chances(fbar).tolist()


def test_the_plans_f_meets_the_deadline_and_a_little_more_does_not():
    fbar, last = plan().f_rebuild, plan().deadline_year - FIRST
    assert chances(fbar)[last] >= CHANCE / 100 > chances(fbar + 0.01)[last]
    assert plan().catch_t == pytest.approx(np.median(runs_at(fbar)[:, 0, 2]))
    years = [*range(0, last, 5), last]
    assert [(one.year, one.p_over_target) for one in plan().milestones] == [
        (FIRST + at, chances(fbar)[at]) for at in years
    ]
    assert [one.ssb_t for one in plan().milestones] == pytest.approx(
        np.median(runs_at(fbar)[:, years, 0], axis=0)
    )


def test_the_years_that_a_delay_and_warming_add():
    tmin, added = first_met(chances(0.0)), {one.cause: one.years_added for one in plan().setbacks}
    assert added["delay"] == first_met(chances(0.0, wait=3)) - tmin > 0
    warm = replace(SCENARIO, sst_rise=2.5, sst_ramp=1)
    (warming,) = (
        one
        for one in model.rebuild(STOCK, warm, target_t=TARGET, chance=CHANCE).setbacks
        if one.cause == "warming"
    )
    assert warming.in_scenario and warming.years_added == first_met(chances(0.0, scenario=warm)) - tmin > 0


def test_a_generation_is_the_mean_age_of_unfished_spawners_by_weight():
    alive, total, aged = 1.0, 0.0, 0.0
    for age in range(1, 400):
        at = min(age - 1, 4)
        biomass = (
            alive * np.exp(-unlike.M_BEFORE[at] * unlike.M[at]) * unlike.MATURITY[at] * unlike.WEIGHT[at]
        )
        alive, total, aged = alive * np.exp(-unlike.M[at]), total + biomass, aged + age * biomass
    assert generation_years(STOCK.ages.life_history) == pytest.approx(aged / total)


@pytest.mark.parametrize(
    ("name", "tmin", "years"),
    [("united-states", 3, 10), ("united-states", 10, 10), ("united-states", 11, 18), ("canada", 7, 14)],
)
def test_each_standards_deadline(name, tmin, years):
    assert STANDARDS[name].years_allowed(tmin, 7.3) == years


@pytest.mark.parametrize(
    ("stock_id", "standard", "target", "chance"),
    [
        ("gulf-of-maine", "united-states", 62_677, 50),
        ("northern", "canada", 276_000, 75),
        ("celtic-sea", "precautionary", 5_800, 50),
    ],
)
def test_each_stock_starts_from_its_own_law(stock_id, standard, target, chance):
    found = model.rebuild(model.load_stock(stock_id))
    assert (found.scenario.v, found.standard, found.chance) == (3, standard, chance)
    assert found.target_t == pytest.approx(target, rel=2e-3)


def test_an_agencys_bmsy_is_not_taken_onto_an_older_editions_scale():
    stock = model.load_stock("georges-bank")
    found = model.rebuild(stock, model.make_scenario(stock, v=2, replicates=20))
    assert found.target_t == 2 * found.stock.limits.blim_t != stock.agency.bmsy_t


def test_a_stock_that_cannot_rebuild_is_told_what_would_do():
    far = model.rebuild(STOCK, SCENARIO, target_t=30_000, chance=CHANCE)
    assert (far.earliest_year, far.deadline_year, far.f_rebuild, far.catch_t) == (None,) * 4
    recruits = next(one for one in far.remedies if one.change == "recruitment")

    def earliest(factor):
        fit = STOCK.fits["beverton-holt"]
        richer = replace(fit, parameters=fit.parameters | {"Rinf": factor * unlike.HEIGHT})
        stock = replace(STOCK, fits={"beverton-holt": richer})
        return model.rebuild(stock, SCENARIO, target_t=30_000, chance=CHANCE).earliest_year

    assert earliest(recruits.factor) == recruits.year and earliest(0.9 * recruits.factor) is None
    assert 0 < next(one for one in far.remedies if one.change == "mortality").factor < 1


@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_every_stock_gets_a_plan_or_a_remedy(stock_id):
    stock = model.load_stock(stock_id)
    found = model.rebuild(stock, model.make_scenario(stock, v=3, replicates=100))
    json.dumps(found.to_json(), allow_nan=False)
    assert found.f_rebuild is not None or any(one.year for one in found.remedies)
    assert len(found.to_frame()) == len(found.years) and found.milestones


@pytest.mark.parametrize(
    "bad", [{"by": FIRST}, {"by": 20.5}, {"chance": 0.5}, {"target_t": -1}, {"standard": "mars"}]
)
def test_a_bad_goal_is_refused_by_name(bad):
    with pytest.raises(model.InputError, match=f"^{next(iter(bad))}: "):
        model.rebuild(STOCK, SCENARIO, **bad)


def test_a_floor_that_sets_the_catch_is_given_with_its_own_f():
    floored = replace(SCENARIO, catch_floor_t=1.3 * plan().catch_t)
    found = model.rebuild(STOCK, floored, target_t=TARGET, chance=CHANCE, by=FIRST + 19)
    quota = model.project(STOCK, replace(SCENARIO, quota_t=floored.catch_floor_t))
    assert found.floor_sets_catch and not plan().floor_sets_catch
    assert found.first_fbar == pytest.approx(quota.fbar.p50[0]) and found.first_fbar > found.f_rebuild


def test_remedies_are_worked_out_with_the_floor_taken():
    goal = {"target_t": TARGET, "chance": CHANCE, "by": plan().deadline_year}
    floored = replace(SCENARIO, catch_floor_t=20 * plan().catch_t)
    found = model.rebuild(STOCK, floored, **goal)
    assert found.f_rebuild is None and any("cannot give the catch floor" in one for one in found.warnings)
    for remedy in found.remedies:
        assert remedy.factor is None or not 0.8 < remedy.factor < 1.25
