"""The step, the projector and the rules, against a separate calculation."""

import numpy as np
import pytest
from scipy.optimize import brentq

import model
from model.equilibrium.per_recruit import per_recruit
from tests.support import unlike
from tests.support.unlike import BLIM, BPA, BTRIGGER, UPPER, by_hand, unlike_stock

VALUES = {
    "rule": "none",
    "fishing": 0.83,
    "sst_rise": 1.7,
    "sst_ramp": 6,
    "years": 14,
    "replicates": 7,
    "seed": 5,
}
UNCERTAIN = {"model": "outlook", "assessment_error": True, "fishing_noise": 0.23}


def both(decide=None, lag=1, plus_group=True, **values):
    """Runs × years × (SSB, recruits, catch, F), from the model and by hand. `decide` makes one run's rule."""
    stock = unlike_stock(lag, plus_group, values.get("model", "beverton-holt"))
    scenario = model.make_scenario(stock, **VALUES | values)
    ours = model.project(stock, scenario).runs().iloc[:, 2:].to_numpy()
    runs = [by_hand(scenario, run, decide and decide(scenario), lag, plus_group) for run in range(7)]
    return ours.reshape(7, scenario.years, 4), np.array(runs)


@pytest.mark.parametrize("lag", [0, 1, 3])
@pytest.mark.parametrize("plus_group", [True, False])
@pytest.mark.parametrize("values", [{}, UNCERTAIN, {"quota_t": 690}, {"catch_limit": 12, "fishing": 0.31}])
def test_runs_with_no_rule(lag, plus_group, values):
    ours, theirs = both(None, lag, plus_group, **values)
    assert ours == pytest.approx(theirs, rel=1e-7)


def test_a_catch_limit_follows_the_assessed_stock():
    ours, theirs = both(**UNCERTAIN, catch_limit=12, fishing=0.52)
    assert ours == pytest.approx(theirs, rel=1e-7)
    change = np.diff(theirs[..., 2]) / theirs[:, :-1, 2]
    assert np.isclose(change, 0.12).any() and np.isclose(change, -0.12).any() and abs(change).max() > 0.2


def simple_ices(scenario):
    return lambda year, f, error, seen: f * min(1, seen[max(len(seen) - 1 - scenario.delay, 0)] / BTRIGGER)


def dfo(scenario):
    def decide(year, f, error, seen):
        if scenario.official_rules and len(seen) - len(unlike.PAST_SSB) < scenario.delay:
            return f
        share = (seen[max(len(seen) - 1 - scenario.delay, 0)] - BLIM) / (UPPER - BLIM)
        return scenario.residual_fishing + (f - scenario.residual_fishing) * min(max(share, 0), 1)

    return decide


def moratorium(scenario):
    state = {"wait": None, "closed for": 0}

    def decide(year, f, error, seen):
        if state["closed for"] >= 2 and min(seen[-2:]) > BPA:
            state.update({"wait": None, "closed for": 0})
        if state["wait"] is None and max(seen[-2:]) < BLIM:
            state["wait"] = scenario.delay
        if state["wait"] != 0:
            state["wait"] = state["wait"] and state["wait"] - 1
            return f
        state["closed for"] += 1
        return scenario.residual_fishing

    return decide


def stated_ices(scenario):
    def decide(year, wanted, error, seen):
        f = brentq(lambda f: f - wanted * min(1, error * year.spawners(f)[0] / BTRIGGER), 0, 3)
        if error * year.spawners(f)[0] >= BLIM or error * year.next_ssb(f) >= BLIM:
            return f
        return (
            0 if error * year.next_ssb(0) <= BLIM else brentq(lambda f: error * year.next_ssb(f) - BLIM, 0, f)
        )

    return decide


def own_rule(scenario):
    def decide(year, f, error, seen):
        if scenario.official_rules and len(seen) - len(unlike.PAST_SSB) < scenario.delay:
            return f
        ssb, low = seen[max(len(seen) - 1 - scenario.delay, 0)], scenario.residual_fishing
        return low if ssb <= 900 else f if ssb >= 1950 else low + (f - low) * (ssb - 900) / 1050

    return decide


OWN_RULE = {"rule": "custom", "rule_lower_t": 900, "rule_upper_t": 1950}


@pytest.mark.parametrize(
    ("decide", "values"),
    [
        (simple_ices, {"rule": "ices", "delay": 2}),
        (dfo, {"rule": "dfo", "delay": 1}),
        (dfo, {"rule": "dfo", "delay": 2, "official_rules": True}),
        (own_rule, OWN_RULE | {"delay": 3}),
        (own_rule, OWN_RULE | {"delay": 2, "official_rules": True}),
        (own_rule, OWN_RULE | {"delay": 0, "catch_limit": 12, "catch_floor_t": 640}),
        (moratorium, {"rule": "moratorium", "delay": 2, "years": 40}),
        (moratorium, {"rule": "moratorium", "delay": 0, "years": 40}),
    ],
)
def test_runs_under_a_rule(decide, values):
    ours, theirs = both(decide, **UNCERTAIN | values, residual_fishing=0.07)
    assert ours == pytest.approx(theirs, rel=1e-7)
    assert theirs[..., 3].min() < 0.5 < theirs[..., 3].max()


def by_tac(rule):
    """The rule's F takes tonnes from the assessed stock, and the true stock must give them."""

    def start(scenario):
        intend = rule(scenario)

        def decide(year, f, error, seen):
            if len(seen) == len(unlike.PAST_SSB) and scenario.first_catch_t is not None:
                return year.f_for(scenario.first_catch_t)
            wanted = f if scenario.quota_t is None else year.f_for(scenario.quota_t / error)
            return year.f_for(error * year.catch(intend(year, wanted, error, seen)))

        return decide

    return start


def constant_f(scenario):
    return lambda year, f, error, seen: f


@pytest.mark.parametrize("lag", [0, 2])
@pytest.mark.parametrize(
    ("decide", "values"),
    [
        (constant_f, {"rule": "constant-f", "fishing": 0.41}),
        (constant_f, {"rule": "constant-f", "fishing": 0.41, "first_catch_t": 333}),
        (simple_ices, {"rule": "ices", "delay": 1}),
        (own_rule, OWN_RULE | {"delay": 0, "quota_t": 690}),
        (own_rule, OWN_RULE | {"delay": 0, "catch_limit": 12, "catch_floor_t": 440}),
    ],
)
def test_runs_under_a_tac(decide, values, lag):
    ours, theirs = both(by_tac(decide), lag, **UNCERTAIN | values, implementation="tac")
    assert ours == pytest.approx(theirs, rel=1e-6)
    assert ours != pytest.approx(both(None, lag, **UNCERTAIN | values)[0], rel=0.05)


@pytest.mark.parametrize(("decide", "rule"), [(None, "none"), (moratorium, "moratorium")])
def test_the_slider_stays_the_true_f_under_a_tac(decide, rule):
    ours, theirs = both(decide, **UNCERTAIN, rule=rule, delay=1, implementation="tac")
    assert ours == pytest.approx(theirs, rel=1e-7)


@pytest.mark.parametrize("lag", [0, 2])
def test_runs_under_the_ices_rule_as_it_is_stated(lag):
    values = {"rule": "ices", "official_rules": True, "delay": 0, "sst_rise": 5, "fishing": 1.1, "years": 30}
    ours, theirs = both(stated_ices, lag, **UNCERTAIN | values)
    assert ours[..., [0, 1, 3]] == pytest.approx(theirs[..., [0, 1, 3]], rel=5e-3, abs=1e-3)
    assert (theirs[..., 3] == 0).any() and theirs[..., 3].max() > 1


@pytest.mark.parametrize("plus_group", [True, False])
def test_a_recruits_life_is_the_sum_of_its_years(plus_group):
    year, ssb, catch = unlike.Year([1.0, 0, 0, 0, 0], 1, plus_group, None, None), 0, 0
    numbers = [1.0, 0, 0, 0, 0]
    for _ in range(200):
        year.numbers = lambda f, now=numbers: now
        ssb, catch = ssb + year.spawners(0.37)[0], catch + year.catch(0.37)
        numbers = [0, *year.survivors(0.37)[1:]]
    ours = per_recruit(unlike_stock(plus_group=plus_group).ages.life_history, 0.37)
    assert (ours.ssb, ours.catch) == pytest.approx((ssb, catch))
