"""What each lesson claims in words, checked on the model."""

import numpy as np
import pytest

from components.pages.learn.charts import barents_runs, collapse_map
from components.pages.learn.lesson import projected
from components.pages.learn.lessons import LESSONS
from components.pages.learn.page import step_visit
from components.ui.wording import percent
from model.analyses.tipping.bifurcation import bifurcation
from model.analyses.tipping.hysteresis import sweep
from model.analyses.tipping.restocking import restock
from model.equilibrium.regime import regime_of
from model.scenario.biology import biology_of

STEPS = [(name, number) for name, lesson in LESSONS.items() for number in range(1, len(lesson.steps) + 1)]


def both(name, number, measure=projected):
    return [measure(step_visit(name, number, revealed)) for revealed in (False, True)]


def swept(visit):
    return sweep(visit.stock, visit.scenario, visit.options["sweep_years"])


@pytest.mark.parametrize(("name", "number"), STEPS)
def test_each_step_has_valid_settings_and_a_control_for_what_it_changes(name, number):
    step = LESSONS[name].steps[number - 1]
    before, after = both(name, number, lambda visit: visit)
    assert not before.notices and not after.notices
    assert {key for key in before.values if before.values[key] != after.values[key]} == {
        "reveal",
        *step.change,
    }
    assert set(step.change) <= set(step.controls)
    assert "none" not in step.answer(before, after)


def test_compensation_and_the_allee_effect():
    light, heavy = both("allee", 1)
    assert 0 < heavy.thresholds.equilibrium_t < light.thresholds.equilibrium_t and heavy.p_collapse == 0
    plain, with_allee = both("allee", 2)
    assert plain.p_collapse < 0.2 and with_allee.p_collapse > 0.7
    assert percent(with_allee.p_collapse) in LESSONS["allee"].steps[1].answer(
        *both("allee", 2, lambda visit: visit)
    )
    light, heavy = (one.thresholds for one in both("allee", 3))
    assert (
        light.allee_threshold_t == heavy.allee_threshold_t
        and heavy.tipping_point_t > 1.2 * light.tipping_point_t
    )


def test_hysteresis():
    before, after = both("hysteresis", 1)
    assert before.thresholds.equilibrium_t and after.thresholds.equilibrium_t is None
    _, back = both("hysteresis", 2, swept)
    assert back.ssb_t[-1] < 1e-3 * back.ssb_t[0] and back.plain_ssb_t[-1] > 0.9 * back.ssb_t[0]
    fast, slow = both("hysteresis", 3, swept)
    assert (
        slow.loop_size(slow.plain_ssb_t) < fast.loop_size(fast.plain_ssb_t) / 3
        and slow.loop_size(slow.ssb_t) > 0.99
    )
    few, enough = both(
        "hysteresis", 4, lambda visit: restock(visit.stock, visit.scenario, 1000 * visit.options["restock"])
    )
    assert (
        max(few.ssb_t[-1], few.too_few_ssb_t[-1]) < 1 < enough.thresholds.tipping_point_t < enough.ssb_t[-1]
    )


def test_the_safe_space_shrinks():
    today, warm = both(
        "safe-space",
        1,
        lambda visit: bifurcation(biology_of(visit.stock, visit.scenario), "fishing").folds[0].at,
    )
    assert warm < today / 2
    today, warm = both("safe-space", 2)
    assert today.p_collapse < 0.05 and warm.p_collapse > 0.9
    plain, acid = both("safe-space", 3, lambda visit: collapse_map(visit).p <= 0.1)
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
    assert "Canada" in heavy.stock.description.source.publisher


def test_the_price_of_stable_catches():
    _, (runs, limit) = both("stable-catches", 1, barents_runs)
    catch = runs.examples["catch_t"][:, limit, 0]
    assert runs.catch_variability[limit] > runs.catch_variability[0] and (catch[1:] / catch[:-1]).min() < 0.5
    assert runs.risk[0] < 0.01 and runs.risk[limit] > 0.05
    (plain, limit), (eating, _) = both("stable-catches", 3, barents_runs)
    assert eating.risk[limit] < plain.risk[limit]
