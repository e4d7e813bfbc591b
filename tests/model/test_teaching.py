"""The teaching stock against independently measured values, within the sampling error of 1,000 runs."""

import numpy as np
import pytest

import model
from model.analyses.management.equilibrium_points import equilibrium_points
from model.equilibrium.regime import regime_of
from model.recruitment.curves.ricker_quadratic import Quadratic, fit_quadratic
from model.scenario.biology import biology_of
from tests.support.data import projected

STOCK = model.load_stock("north-sea-teaching")
AS_IN_THE_PAPER = {"years": 500, "sst_ramp": 0, "reopen": False, "replicates": 1000}


def near(share):
    """Three standard errors of the difference between two samples, and the measured value's rounding."""
    return pytest.approx(share, abs=3 * np.sqrt(2 * share * (1 - share) / 1000) + 0.005)


@pytest.mark.parametrize(("name", "expected"), [("ricker", 0.03), ("ricker-allee", 0.87)])
def test_collapse_under_hard_fishing(name, expected):
    assert projected(STOCK, model=name, fishing=0.8, rule="none", **AS_IN_THE_PAPER).p_collapse == near(
        expected
    )


@pytest.mark.parametrize(("name", "rise"), [("ricker", 2.5), ("ricker-allee", 2.2)])
def test_the_warming_that_collapses_half(name, rise):
    less, more = (
        projected(STOCK, model=name, sst_rise=rise + d, rule="none", **AS_IN_THE_PAPER).p_collapse
        for d in (-0.08, 0.08)
    )
    assert less < 0.5 < more


@pytest.mark.parametrize(("rise", "expected"), [(1, 0.65), (2, 0.42)])
def test_tipping_fishing(rise, expected):
    assert equilibrium_points(STOCK, model.make_scenario(STOCK, sst_rise=rise)).f_crash == pytest.approx(
        expected, abs=0.006
    )


@pytest.mark.parametrize(("delay", "expected"), [(0, 0.86), (2, 0.18), (5, 0.01)])
def test_recovery_after_a_delay(delay, expected):
    values = {"fishing": 0.8, "sst_rise": 1, "delay": delay, **AS_IN_THE_PAPER}
    assert projected(STOCK, **values).p_recovery == near(expected)
    assert projected(STOCK, model="ricker", **values).p_recovery == near(1)


def test_the_humped_response_changes_nothing_today_and_has_a_best_temperature():
    def recruits(name, rise):
        scenario = model.make_scenario(STOCK, model=name, sst_rise=rise, sst_noise=0)
        return regime_of(biology_of(STOCK, scenario)).recruits(np.array([1e5]))[0]

    assert recruits("ricker-allee-humped", 0) == pytest.approx(recruits("ricker-allee", 0))
    assert (
        recruits("ricker-humped", -2)
        < recruits("ricker-humped", -1)
        > recruits("ricker-humped", 0)
        > recruits("ricker-humped", 1)
    )


def test_the_quadratic_response_is_fitted_to_log2_recruits_over_their_mean():
    sst = np.linspace(9, 11, 41)
    factors = Quadratic(0.8, -1.1, 10.0).factor(sst)
    assert factors[[20, 40]] == pytest.approx([1, 2**-1.9])
    # Years at the mean SST weigh on neither term, so these only bring the mean of all to 1.
    fill = np.full(41, 2 - factors.mean())
    found = fit_quadratic(500 * np.append(factors, fill), np.append(sst, np.full(41, 10.0)), 10.0)
    assert found == pytest.approx({"aT": 0.8, "bT": -1.1, "Tmean": 10})


def test_under_the_quadratic_response_half_collapse_near_the_papers_warming():
    less, more = (
        projected(STOCK, model="ricker-quadratic", sst_rise=rise, rule="none", **AS_IN_THE_PAPER).p_collapse
        for rise in (0.9, 1.5)
    )
    assert less < 0.5 < more


def test_a_gentler_allee_effect_costs_less_recovery():
    values = {"fishing": 0.8, "sst_rise": 1, "delay": 5, **AS_IN_THE_PAPER, "replicates": 200}
    none, gentle, steep = (
        projected(STOCK, allee_steepness=one, **values).p_recovery for one in (0, 20, 69.91)
    )
    assert none == projected(STOCK, model="ricker", **values).p_recovery >= gentle > steep + 0.2
