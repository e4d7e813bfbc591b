"""The teaching stock against independently measured values, within the sampling error of 1,000 runs."""

import numpy as np
import pytest

import model
from model.analyses.management.reference_points import reference_points
from model.equilibrium.regime import regime_of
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
    assert reference_points(STOCK, model.make_scenario(STOCK, sst_rise=rise)).f_crash == pytest.approx(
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
