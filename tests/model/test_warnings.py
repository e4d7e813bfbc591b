"""Whatever is capped, dropped or overridden is said, and only when it bites."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import model
from model.fitting.assembly import stock_with
from model.fitting.models import fit_to_pairs
from model.fitting.stock import selectivity_notes
from tests.release.asking import FORMAT_1
from tests.support.data import ROOT, life_history, projected, toy_stock

CASES = ROOT / "tests" / "model" / "stocks"
CALM = {"model": "beverton-holt", "rule": "none", "noise": False}


@cache
def case(name):
    """With only the curves fitted, which is all that these cases use."""
    found = model.read_assessment(CASES / name)
    stock = stock_with(found, fit_to_pairs(found.history, found.recruitment_age, found.climate))
    return replace(stock, scenario_warnings=tuple(selectivity_notes(found, stock)))


def said(result):
    return " ".join(result.warnings)


def test_recruits_at_age_0_come_from_the_ssb_that_is_reported():
    result = projected(case("age0-limit"), **CALM, fishing=0, catch_limit=10)
    assert (result.recruits_thousands.p50[0], result.ssb_t.p50[0]) == pytest.approx((838.6, 1502.6), abs=0.06)
    ssb = result.ssb_t.p50
    assert result.recruits_thousands.p50 == pytest.approx(
        case("age0-limit").fits["beverton-holt"].mean_recruits(ssb, ssb, 0)
    )
    assert result.catch_t.p50[1] == pytest.approx(0.9 * result.catch_t.p50[0])


def test_capped_selectivity_is_named_with_what_it_changes():
    assert "Fmsy is 0.128 with the cap and 0.107 without" in said(
        projected(case("steep-selectivity"), **CALM)
    )
    assert "reaches 7.76 times Fbar and is capped at 3" in said(projected("northern-gulf"))
    assert "Selectivity" not in said(projected(case("base"), **CALM))


def test_a_parameter_on_its_bound_is_named_in_the_fit_and_in_that_models_projection():
    assert "Beverton-Holt (S50)" in said(case("straight"))
    assert "S50 is on its bound" in said(projected(case("straight"), **CALM))
    assert "Sk is on its bound" in said(projected("georges-bank", model="ricker"))
    assert "bound" not in said(projected(case("base"), **CALM))


def test_after_poor_years_noise_starts_from_the_last_residual():
    values = {"model": "beverton-holt", "rule": "none", "replicates": 5000, "years": 10}
    then, now = (projected(case("poor-run"), **values, v=v, start="assessed") for v in (1, 2))
    assert then.recruits_thousands.p50[0] == pytest.approx(3658, rel=0.01)
    assert now.recruits_thousands.p50[0] == pytest.approx(2593, rel=0.01)


def test_a_catch_limit_that_keeps_the_fishery_open_says_so():
    result = projected(case("base"), **CALM, fishing=0, catch_limit=10)
    assert result.catch_t.p50[0] == pytest.approx(5331, abs=1)
    assert "keeps the fishery open" in said(result)
    assert "catch" not in said(projected(case("base"), **CALM, catch_limit=50))


@pytest.mark.parametrize(
    ("stock", "biting", "idle", "words"),
    [
        ("northern", {"model": "winter"}, {"v": 2}, "capped at the mean of the five"),
        ("north-sea", {"fishing": 0}, {"fishing": 0.6}, "held level"),
        (
            "icelandic",
            {"noise": False, "fishing_noise": 0.2},
            {"fishing_noise": 0.2},
            "“Fishing noise” can do nothing",
        ),
        ("icelandic", {"residual_fishing": 0.5}, {"residual_fishing": 0.2}, "residual F is cut"),
        (
            "kattegat",
            {"rule": "ices", "delay": 30},
            {"rule": "ices", "delay": 5},
            "reads the earliest SSB",
        ),
        (
            "icelandic",
            {"allee_steepness": 9},
            {"allee_steepness": 9, "model": "ricker-allee"},
            "does nothing",
        ),
        ("georges-bank", {"v": 2}, {"v": 2, "conditions": "average"}, "a further 54 % of its fish were lost"),
        ("flemish-cap", {"v": 1}, {"v": 2}, "starts with a jump"),
        ("north-sea-teaching", {"start": "today"}, {"v": 2}, "no past to carry on"),
        (
            model.read_profile(FORMAT_1),
            {"v": 2},
            {"v": 2, "start": "assessed"},
            "years to 2027 are simulated",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_warning_shows_only_when_it_bites(stock, biting, idle, words):
    assert re.search(words, said(projected(stock, **biting)))
    assert not re.search(words, said(projected(stock, **idle)))


def test_what_the_tables_lose_or_gain_reaches_the_projection():
    assert "missing values took the nearest year" in said(projected("northern-gulf", v=2))
    assert "left out of SSB" in said(projected(toy_stock(life_history(recruitment_age=0))))
    assert "left out of SSB" not in said(
        projected(toy_stock(life_history(recruitment_age=0, maturity=[0, 1, 1])))
    )
    assert "without end" in said(
        projected(toy_stock(life_history(natural_mortality=np.array([0.2, 0.2, 0]))))
    )
