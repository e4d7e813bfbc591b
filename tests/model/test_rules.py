from dataclasses import replace

import numpy as np
import pytest

from model import load_stock, make_scenario, stock_ids
from model.core.past import Past
from model.projection.plan import plan_run
from model.projection.run import column
from model.scenario.biology import biology_of
from model.scenario.rules import RULES
from model.scenario.rules.rule import Assessed
from model.stock.description import OfficialPoints, fill_limits
from tests.support.data import series, toy_stock


def decisions(history, future, **values):
    """Fbar in each year when SSB follows a script. Blim is 10 and Bpa 20."""
    stock = toy_stock(blim=10, bpa=20)
    scenario = make_scenario(stock, **{"fishing": 0.5, "delay": 0} | values)
    decide, past = (
        RULES[scenario.rule].start(plan_run(biology_of(stock, scenario)).management),
        Past(np.array(history), 31, (1,)),
    )
    fbar = []
    for year, ssb in enumerate(future):
        fbar.append(round(np.asarray(decide(year, scenario.fishing, Assessed(past, None))[0]).item(), 6))
        past.add(np.array([ssb]))
    return fbar


def test_a_moratorium_needs_two_years_running_and_only_the_last_two_assessed_count():
    assert decisions([5, 5, 15], [5, 15, 5, 5, 15]) == [0.5, 0.5, 0.5, 0.5, 0.1]
    assert decisions([15, 5], [5, 5]) == [0.5, 0.1]


def test_a_called_moratorium_comes_whatever_ssb_does_and_reopens_after_two_good_years():
    assert decisions([5, 5], [30] * 7, delay=3) == [0.5, 0.5, 0.5, 0.1, 0.1, 0.5, 0.5]
    assert decisions([5, 5], [15, 30, 15, 30, 30, 5, 5, 5]) == [0.1] * 5 + [0.5, 0.5, 0.1]
    assert decisions([5, 5], [30] * 5, reopen=False) == [0.1] * 5


def test_ices_and_dfo_rules_follow_lagged_ssb():
    assert decisions([5], [10, 15, 40, 40], rule="ices") == [0.125, 0.25, 0.375, 0.5]
    assert decisions([5], [10, 15, 40, 40], rule="dfo") == [0.1, 0.1, 0.3, 0.5]
    assert decisions([4, 8], [40] * 5, rule="ices", delay=3) == [0.1, 0.1, 0.1, 0.2, 0.5]


@pytest.mark.parametrize("rule", RULES)
def test_no_rule_raises_f_above_the_slider(rule):
    assert max(decisions([5, 5], [5, 15, 30, 5], rule=rule, fishing=0.05)) <= 0.05


@pytest.mark.parametrize("rule", ["moratorium", "ices", "dfo"])
def test_a_batch_of_delays_is_each_delay_alone(rule):
    stock = load_stock("north-sea")
    runs = [
        plan_run(biology_of(stock, make_scenario(stock, rule=rule, delay=delay, replicates=5)))
        for delay in (0, 7)
    ]
    batch = replace(runs[0], batch=(2, 5), management=replace(runs[0].management, delay=column([0, 7])))
    assert series(batch) == pytest.approx(np.stack([series(run) for run in runs], axis=1))


def test_missing_limits_are_assumed_and_labelled():
    limits = fill_limits(OfficialPoints(blim_t=100), 1000)
    assert (limits.bpa_t, limits.btrigger_t, limits.upper_reference_t) == (140, 140, 140)
    assert limits.assumed == {"bpa_t", "btrigger_t", "upper_reference_t"}


@pytest.mark.parametrize("stock_id", stock_ids())
@pytest.mark.parametrize("rule", RULES)
def test_catch_changes_keep_within_the_limit_whenever_it_applies(stock_id, rule):
    stock = load_stock(stock_id)
    values = {"model": "ricker", "fishing": 0.25, "fishing_noise": 0.2, "replicates": 20, "years": 40}
    run = plan_run(biology_of(stock, make_scenario(stock, rule=rule, catch_limit=10, **values)))
    catch, fbar, limited = (series(run, name) for name in ("catch_t", "fbar", "limited"))
    change = catch / np.maximum(np.vstack([np.full(20, run.start.catch_t), catch[:-1]]), 1e-9) - 1
    assert (change[limited] < 0.1 + 1e-6).all() and fbar.max() <= 3
    # A larger cut is allowed only where even the highest F cannot take the catch.
    assert (fbar[limited & (change < -0.1 - 1e-6)] == 3).all()


def test_the_limit_is_suspended_under_bpa_and_for_a_year_after():
    stock = load_stock("north-sea")
    run = plan_run(
        biology_of(stock, make_scenario(stock, rule="none", catch_limit=5, fishing=0.4, replicates=50))
    )
    ssb, fbar, limited = (series(run, name) for name in ("ssb_t", "fbar", "limited"))
    above = ssb >= stock.limits.bpa_t
    assert (limited[1:] == above[1:] & above[:-1]).all()
    assert (fbar[~limited] == 0.4).all() and (fbar[limited] != 0.4).any()
