"""Each rule as it is drawn, and when it counts as a closure, against figures worked out by hand."""

from dataclasses import replace
from math import log

import numpy as np
import pytest

import model
from model.projection.plan import plan_run
from model.projection.projector import simulate
from model.scenario.biology import biology_of
from model.scenario.rules import RULES
from model.scenario.rules.rule import Management
from model.stock.agency import Agency
from model.stock.description import Limits
from tests.support.unlike import PAST_SSB, unlike_stock

LIMITS = Limits(blim_t=100, bpa_t=160, btrigger_t=250, upper_reference_t=400, assumed=frozenset())
SSB = np.array([50.0, 130.0, 300.0, 440.0])
WANTED, RESIDUAL, FMSY = 0.6, 0.04, 0.32
DFO_ZONES = [0.04, 0.04 + 0.56 * 30 / 300, 0.04 + 0.56 * 200 / 300, 0.6]


@pytest.mark.parametrize(
    ("rule", "agency", "fbars"),
    [
        ("none", Agency(), [0.6] * 4),
        ("moratorium", Agency(), [0.04, 0.04, 0.6, 0.6]),
        ("ices", Agency(), [0.12, 0.312, 0.6, 0.6]),
        ("dfo", Agency(), DFO_ZONES),
        ("custom", Agency(), [0.04, 0.04 + 0.56 * 60 / 280, 0.04 + 0.56 * 230 / 280, 0.6]),
        ("official", Agency(rule="ices"), [0.064, 0.1664, 0.32, 0.32]),
        ("official", Agency(rule="barents", target=0.4), [0.125, 0.325, 0.4, 0.55]),
        (
            "official",
            Agency(rule="harvest-rate", target=0.2, trigger_t=200),
            -log(0.8) * np.array([0.25, 0.65, 1, 1]),
        ),
        ("official", Agency(rule="constant-f", target=0.176), [0.176] * 4),
        ("official", Agency(rule="share-of-fmsy", target=0.75), [0.24] * 4),
        ("official", Agency(rule="share-of-fmsy"), [0.32] * 4),
        ("official", Agency(rule="zones"), DFO_ZONES),
    ],
)
def test_the_f_at_each_size_of_the_stock(rule, agency, fbars):
    management = Management(
        rule, LIMITS, 140, residual_fishing=RESIDUAL, breakpoints_t=(70, 350), agency=agency, fmsy=FMSY
    )
    assert RULES[rule].steady_fbar(management, WANTED, SSB) == pytest.approx(fbars)


def first_year(perceived_ssb_t=None, **values):
    stock = unlike_stock()
    calm = {"model": "beverton-holt", "noise": False, "delay": 0, "fishing": WANTED}
    run = plan_run(biology_of(stock, model.make_scenario(stock, **calm, **values)))
    return next(simulate(replace(run, perceived_ssb_t=perceived_ssb_t)))


@pytest.mark.parametrize(("lower", "closed"), [(PAST_SSB[-1] - 9, False), (PAST_SSB[-1] + 9, True)])
def test_your_own_rule_is_a_closure_only_under_its_lower_breakpoint(lower, closed):
    assert np.all(first_year(rule="custom", rule_lower_t=lower, rule_upper_t=3000).closed == closed)


def test_a_rule_starts_from_what_past_assessments_saw_and_a_cut_is_no_closure():
    year = first_year(np.array([700.0, 865.0]), rule="ices")
    assert year.fbar == pytest.approx(0.3) and not np.any(year.closed)
