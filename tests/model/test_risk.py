"""The one risk and verdict, and the quick ways to them."""

from dataclasses import replace

import numpy as np
import pytest

from model import load_stock, make_scenario, project
from model.core.catch_solver import fbar_for_multiple
from model.editions import LATEST
from model.projection.evaluation import OPTION_RUNS, as_option, evaluate, risks
from model.projection.risk import risk_of, verdict_of
from model.scenario.link import parse_link
from model.scenario.resolve import read_scenario
from tests.support.unlike import unlike_stock


def test_the_risk_is_the_highest_yearly_chance_after_the_first_year():
    scenario = make_scenario(unlike_stock(), risk_years=3, replicates=1900)
    risk = risk_of(np.array([0.9, 0.01, 0.045, 0.02, 0.8]), scenario, 2031)
    assert (risk.p_under_blim, risk.year, risk.first_year, risk.last_year) == (0.045, 2033, 2032, 2034)
    assert risk.margin == pytest.approx(0.01) and risk.verdict == "borderline"


def test_borderline_is_within_two_standard_errors_of_the_limit():
    scenario = make_scenario(unlike_stock(), risk_percent=10, replicates=900)  # one is 0.01
    verdicts = [verdict_of(risk, scenario) for risk in (0.079, 0.081, 0.119, 0.121)]
    assert verdicts == ["safe", "borderline", "borderline", "unsafe"]
    assert [verdict_of(risk, replace(scenario, noise=False)) for risk in (0.1, 0.101)] == ["safe", "unsafe"]


def test_an_option_acts_at_once_and_keeps_a_chosen_number_of_runs():
    stock = unlike_stock()
    option = as_option(stock, make_scenario(stock, quota_t=5, catch_floor_t=3), rule="ices")
    assert (option.delay, option.quota_t, option.catch_floor_t) == (0, None, 3)
    assert option.replicates == OPTION_RUNS
    assert as_option(stock, make_scenario(stock, replicates=70)).replicates == 70


@pytest.mark.parametrize("stock_id", ["north-sea", "icelandic", "northeast-arctic", "northern"])
def test_scenarios_that_share_a_batch_each_get_their_own_links_figures(stock_id):
    stock = load_stock(stock_id)
    base = make_scenario(stock, v=LATEST, implementation="tac", replicates=40, years=14, sst_rise=1)
    blim = project(stock, base).stock.limits.blim_t
    ways = [
        *({"rule": "constant-f", "fishing": f, "first_catch_t": f * blim} for f in (0.0, 0.2, 0.7)),
        *({"rule": "custom", "rule_upper_t": 2 * blim, "catch_limit": most} for most in (None, 10.0, 30.0)),
        *({"rule": "custom", "rule_lower_t": share * blim} for share in (0.5, 3)),
        *({"rule": "official", "first_catch_t": share * blim} for share in (0.1, 0.9)),
        *({"rule": "dfo", "quota_t": share * blim} for share in (0.1, 0.6)),
        {"rule": "moratorium", "delay": 2, "conditions": "average"},
    ]
    scenarios = [as_option(stock, base, **way) for way in ways]
    for one, risk in zip(evaluate(stock, scenarios, 12), risks(stock, scenarios), strict=True):
        opened = project(stock, read_scenario(parse_link(one.link), load_stock).strict()[1])
        assert one.risk == risk == risk_of(opened.p_under_blim, opened.scenario, int(opened.years[0]))
        for name in ("ssb_t", "catch_t", "fbar"):
            assert np.median(getattr(one, name), axis=1) == pytest.approx(getattr(opened, name).p50[:12])


def test_a_first_years_catch_is_the_last_tac_of_the_rule_that_follows():
    stock = load_stock("northeast-arctic")
    values = {"rule": "official", "delay": 0, "noise": False, "replicates": 5, "years": 10, "v": 3}
    catch = project(stock, make_scenario(stock, first_catch_t=100_000, **values)).catch_t.p95
    assert catch[:2] == pytest.approx([100_000, 120_000])


def _warnings(**values):
    stock = unlike_stock()
    result = project(stock, make_scenario(stock, rule="none", noise=False, years=10, **values))
    return result, " ".join(result.warnings)


def test_a_catch_floor_that_acts_or_cannot_be_taken_is_said():
    assert "floor" not in _warnings(fishing=0.4, catch_floor_t=10)[1]
    _, words = _warnings(fishing=0.01, catch_floor_t=300, catch_limit=10)
    assert "floor makes fishing higher than was asked for (first in 2000)" in words
    assert "cannot give" not in words
    result, words = _warnings(fishing=0.01, catch_floor_t=1900)
    short = result.years[result.catch_t.p50 < 1899][0]
    assert f"cannot give the catch floor (first in {short}); F is capped at 3" in words
    assert "cannot give the first year's catch" in _warnings(first_catch_t=1e6)[1]


def test_a_multiple_of_a_catch_is_found_from_an_empty_sea_to_the_cap():
    biomass = np.array([0.0, 1e-300, 80.0, 80.0, 80.0, 80.0, 80.0])
    fbar, multiple = np.array([0.3, 0.3, 0.0, 0.02, 3.0, 1.1, 1.1]), np.array([2, 2, 2, 0.4, 0.5, 1, 2.2])
    found = fbar_for_multiple(multiple, fbar, lambda f: -biomass * np.expm1(-f))
    exact = -np.log1p(multiple[1:-1] * np.expm1(-fbar[1:-1]))
    assert found == pytest.approx([0.3, *exact, 3.0], rel=1e-7)
