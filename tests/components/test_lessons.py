"""What each lesson claims in words, checked on the model."""

import numpy as np
import pytest

from components.pages.learn.address import step_context
from components.pages.learn.charts.barents import barents_runs
from components.pages.learn.charts.experiments import swept
from components.pages.learn.charts.runs import collapse_map, projected
from components.pages.learn.steps import as_written
from model.analyses.tipping.bifurcation import bifurcation
from model.equilibrium.regime import regime_of
from model.scenario.biology import biology_of
from model.stock.skill import BASELINE, mean_rmsle


def both(name, number, measure=projected):
    return [measure(step_context(name, number, revealed)) for revealed in (False, True)]


def traces(name, number, revealed, chart):
    figure = as_written(name, number, revealed, step_context(name, number, revealed).scenario.v)[1][
        chart
    ].figure
    return {trace["name"]: trace for trace in figure["data"]}


def test_compensation_and_the_allee_effect():
    light, heavy = both("allee", 1)
    assert 0 < heavy.thresholds.equilibrium_t < light.thresholds.equilibrium_t and heavy.p_collapse == 0
    plain, with_allee = both("allee", 2)
    assert plain.p_collapse < 0.2 and with_allee.p_collapse > 0.7
    light, heavy = (one.thresholds for one in both("allee", 3))
    assert (
        light.allee_threshold_t == heavy.allee_threshold_t
        and heavy.tipping_point_t > 1.2 * light.tipping_point_t
    )


def test_hysteresis():
    _, trapped = both("hysteresis", 1, swept)
    _, free = both("hysteresis", 2, swept)
    assert trapped.ssb_t[-1] < 1e-3 * trapped.ssb_t[0] and free.ssb_t[-1] > 0.9 * free.ssb_t[0]
    assert (trapped.fbar == free.fbar).all()
    fast, slow = both("hysteresis", 3, swept)
    assert slow.loop_sizes(plain=True) < fast.loop_sizes(plain=True) / 3 and slow.loop_sizes() > 0.99
    needed = step_context("hysteresis", 4, True).options["restock"]
    few, enough = (traces("hysteresis", 4, revealed, "restocking") for revealed in (False, True))
    assert max(few["20 million a year"]["y"][-1], enough["A tenth too few"]["y"][-1]) < 1
    assert enough[f"{needed} million a year"]["y"][-1] > 300_000
    late, in_time = both("hysteresis", 5, swept)
    assert late.trapped[0] and in_time.crashes and in_time.ssb_t[-1] > 0.9 * in_time.ssb_t[0]


def test_a_real_stock_that_is_fished_too_far_comes_back_only_without_its_allee_effect():
    mild, hard = both("hysteresis", 6, swept)
    assert min(mild.ssb_t[-1], mild.plain_ssb_t[-1], hard.plain_ssb_t[-1]) > 0.85 * hard.ssb_t[0]
    assert hard.ssb_t[-1] < 0.01 * hard.ssb_t[0]
    assert hard.ssb_t[: hard.turn] == pytest.approx(hard.plain_ssb_t[: hard.turn], rel=0.1)


def test_delay_costs_a_real_stock_more_with_an_allee_effect():
    prompt, late = both("delay", 4)
    cost_without = late.without_allee.p_collapse - prompt.without_allee.p_collapse
    assert late.p_collapse - prompt.p_collapse > 1.5 * cost_without > 0.05
    assert prompt.status.ssb_t == pytest.approx(prompt.allee.tipping_point_t, rel=0.3)


def test_the_ball_is_the_swept_stock_and_the_hill_is_high_enough_to_see():
    drawn, result = traces("hysteresis", 1, False, "rolling"), swept(step_context("hysteresis", 1, False))
    ball, sea, hill, valley = (
        {axis: values[:, 0] for axis, values in drawn[name]["meta"]["poses"].items()}
        for name in ("The stock", "Empty sea", "Tipping point", "Valley")
    )
    assert ball["x"] == pytest.approx(result.ssb_t, abs=0.1)
    # The chart is 1.7 high.
    assert (hill["y"] - sea["y"])[[0, 25, -1]].min() > 0.2 and (hill["y"] - valley["y"])[
        [0, 25, -1]
    ].min() > 0.5
    assert np.isnan(valley["x"][result.turn]) and ball["x"][-1] < hill["x"][-1] < valley["x"][-1]


def test_the_room_to_fish_shrinks():
    today, warm = both(
        "safe-space",
        1,
        lambda context: bifurcation(biology_of(context.stock, context.scenario), "fishing").folds[0].at,
    )
    assert warm < today / 2
    today, warm = both("safe-space", 2)
    assert today.p_collapse < 0.05 and warm.p_collapse > 0.9
    plain, acid = both("safe-space", 3, lambda context: collapse_map(context).p <= 0.1)
    assert (
        (acid <= plain).all() and acid.sum() < 0.75 * plain.sum() and (np.diff(plain.sum(axis=1)) <= 0).all()
    )


def test_the_cost_of_delay():
    prompt, late = both("delay", 1)
    assert prompt.p_recovery > 0.75 and late.p_recovery < 0.3
    lax, strict = both("delay", 2)
    assert lax.p_recovery < strict.p_recovery < prompt.p_recovery / 2
    assert min(one.p_recovery for one in both("delay", 3)) > 0.98


def test_lighter_spawners():
    heavy, light = both("weight", 1)
    assert light.ssb_t.p50 == pytest.approx(
        0.85 * heavy.ssb_t.p50
    ) and light.recruits_thousands.p50 == pytest.approx(heavy.recruits_thousands.p50)
    numbers_only, fitted = both("weight", 2)
    assert fitted.p_collapse > numbers_only.p_collapse + 0.3
    assert regime_of(biology_of(fitted.stock, fitted.scenario)).per_recruit.weight_ratio < 1
    heavy, light = both("weight", 3)
    assert heavy.thresholds.tipping_point_t < heavy.stock.history.ssb_t[-1] < light.thresholds.tipping_point_t
    scores = mean_rmsle(heavy.stock.trials)
    assert scores[heavy.scenario.model] > scores[BASELINE]
    assert "Canada" in heavy.stock.description.source.publisher


def test_the_price_of_stable_catches():
    _, (runs, limit) = both("stable-catches", 1, barents_runs)
    catch = runs.examples["catch_t"][:, limit, 0]
    assert runs.catch_variability[limit] > runs.catch_variability[0] and (catch[1:] / catch[:-1]).min() < 0.5
    assert runs.risk[0] < 0.01 and runs.risk[limit] > 0.02 and runs.catch_change_percent[limit] < 0
    (plain, limit), (eating, _) = both("stable-catches", 3, barents_runs)
    assert eating.ssb_cv[limit] > 1.2 * plain.ssb_cv[limit]
    (fitted, limit), (strong, _) = both("stable-catches", 4, barents_runs)
    assert (
        fitted.catch_change_percent[limit] < 0 < strong.catch_change_percent[limit]
        and strong.risk[limit] > 0.05
    )
