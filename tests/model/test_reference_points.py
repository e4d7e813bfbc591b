import csv
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import model
from model.analyses.management.equilibrium_points import equilibrium_points
from model.analyses.management.ices_points import ices_points
from model.analyses.management.reference_points import published_points, reference_points, scan_run
from model.analyses.management.sweep import Sweep
from model.projection.plan import plan_run
from model.recruitment.fit import Fit
from model.scenario.biology import biology_of
from model.scenario.resolve import stock_in
from tests.support.data import beverton_holt, toy_stock
from tests.support.unlike import unlike_stock


def scenario_of(stock_id, **values):
    stock = model.load_stock(stock_id)
    return stock, model.make_scenario(stock, **values)


@cache
def eqsim_faroe():
    """The stock that EqSim was given: median recruits a·S·exp(-b·S), and no SST."""
    stock, a, b = model.load_stock("faroe-plateau"), 0.5775916, 1.375039e-5
    ricker = Fit(
        "ricker", {"k": a / b / math.e, "Sk": 1 / b, "c": 0.0, "d": 0.0, "Tmean": 0.0}, 0.6879, 0.5114
    )
    limits = replace(stock.description.reference_points, blim_t=21_000, btrigger_t=29_226)
    description = replace(stock.description, reference_points=limits)
    return replace(stock, climate=None, fits={"ricker": ricker}, description=description)


@pytest.mark.parametrize(("fcv", "fphi"), [(0.212, 0.423), (0, 0)])
def test_agreement_with_eqsim(shared, fcv, fphi):
    with (shared / "reference" / "eqsim-faroe.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if float(row["fcv"]) == fcv]
    eqsim = {(row["quantity"], row["btrigger_t"] != "0"): float(row["value"]) for row in rows}
    names = {
        "fmsy": ("fmsy_median", False),
        "fmsy_lower": ("fmsy_lower", False),
        "fmsy_upper": ("fmsy_upper", False),
        "msy_t": ("msy_median_t", False),
        "bmsy_t": ("bmsy_median_t", False),
        "f_p05": ("fp05", False),
        "f_p05_with_btrigger": ("fp05", True),
    }
    stock = eqsim_faroe()
    ours = ices_points(stock, model.make_scenario(stock, replicates=1000, fcv=fcv, fphi=fphi))
    expected = {name: eqsim[key] for name, key in names.items() if key in eqsim}
    assert len(expected) >= 6
    assert {name: getattr(ours, name) for name in expected} == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("recruitment_age", [0, 1, 3])
def test_without_noise_they_are_the_equilibrium_points(recruitment_age):
    stock = unlike_stock(recruitment_age)
    scenario = model.make_scenario(stock, noise=False)
    ices, free = ices_points(stock, scenario), equilibrium_points(stock, scenario)
    assert (ices.fmsy, ices.msy_t, ices.bmsy_t) == pytest.approx(
        (free.fmsy, free.msy_t, free.bmsy_t), rel=0.02
    )
    assert 1.2 * ices.f_p05 < ices.f_p05_with_btrigger


@pytest.mark.parametrize(
    "values",
    [{"v": 2}, {"model": "ricker"}, {"v": 2, "sst_effect": -20, "sst_rise": 1, "selectivity_shift": 1}],
)
def test_the_sweep_ends_where_the_projector_does(values):
    stock, scenario = scenario_of("icelandic", fishing=0.4, rule="none", years=120, sst_ramp=0, **values)
    pooled = Sweep(biology_of(stock, scenario), 500, 0, 0).at(np.array([0.4]))
    projection = model.project(stock, scenario)
    assert pooled.median_ssb_t[0] == pytest.approx(projection.ssb_t.p50[-50:].mean(), rel=0.04)
    assert pooled.median_catch_t[0] == pytest.approx(projection.catch_t.p50[-50:].mean(), rel=0.04)


@pytest.mark.parametrize("recruitment_age", [0, 1, 3])
@pytest.mark.parametrize("name", ["beverton-holt", "outlook"])
def test_on_the_same_draws_the_sweep_is_the_projector_in_single_precision(recruitment_age, name):
    stock, fbar = unlike_stock(recruitment_age, model=name), np.array([0.2, 0.55, 0.9])
    values = {"rule": "none", "years": 200, "replicates": 40, "sst_rise": 1.3, "sst_ramp": 0}
    biology = biology_of(stock, model.make_scenario(stock, **values))
    swept, projected = Sweep(biology, 40, 0, 0).at(fbar), scan_run(plan_run(biology), fbar)
    assert swept.mean_catch_t == pytest.approx(projected.catch_t, rel=1e-4)
    assert swept.p_under_blim == pytest.approx(projected.p_under_blim, abs=1e-3)
    assert swept.p_under_blim.max() > 0.3


def test_the_sweep_cuts_f_under_btrigger_as_the_ices_rule_does():
    stock, fbar = unlike_stock(), np.array([0.55, 0.9])
    life = replace(stock.ages.life_history, f_before_spawning=np.zeros(5))
    stock = replace(stock, age_structure=replace(stock.ages, life_history=life))
    values = {"rule": "ices", "official_rules": True, "delay": 0, "years": 200, "replicates": 40}
    biology = biology_of(stock, model.make_scenario(stock, **values))
    run = plan_run(biology)
    never_closed = replace(run.management, limits=replace(stock.limits, blim_t=1e-9))
    swept = Sweep(biology, 40, 0, 0).at(fbar, stock.limits.btrigger_t)
    assert swept.mean_catch_t == pytest.approx(
        scan_run(replace(run, management=never_closed), fbar).catch_t, rel=1e-4
    )


def test_noise_free_points_are_the_median_of_the_members_own():
    curves = [beverton_holt(level=10, half=half) for half in (12, 20, 35)]
    stock = toy_stock(fit=replace(curves[0], members=tuple(curves)))
    pooled = equilibrium_points(stock, model.make_scenario(stock))
    own = [
        equilibrium_points(one, model.make_scenario(one)) for one in (toy_stock(fit=fit) for fit in curves)
    ]
    for name in ("fmsy", "bmsy_t", "msy_t", "f_crash"):
        assert getattr(pooled, name) == pytest.approx(
            np.median([getattr(one, name) for one in own]), rel=0.02
        )


def test_an_implausible_point_is_marked_and_a_plausible_one_is_not():
    northern, faroe = (equilibrium_points(*scenario_of(name)) for name in ("northern", "faroe-plateau"))
    assert northern.fmsy > 1.5 and northern.implausible and "Set no catch" in northern.remarks[0]
    assert not faroe.implausible and not any("implausible" in one for one in faroe.remarks)


def test_a_stock_that_cannot_persist_has_no_points_until_conditions_are_average():
    stock, scenario = scenario_of("georges-bank", v=2, replicates=60)
    result = reference_points(stock, scenario)
    found = result.to_json()
    assert found["fmsy"] is found["ices"]["fmsy"] is found["ices"]["f_p05"] is None
    assert "cannot sustain itself even unfished" in found["warnings"][0]
    assert result.to_frame().set_index("point").loc["blim_t", "official"] == found["official"]["blim_t"]
    assert ices_points(stock, replace(scenario, conditions="average")).fmsy > 0


def test_official_points_as_published_are_the_later_records_own():
    stock, scenario = scenario_of("northern", v=2)
    today = stock_in(stock, scenario)
    assert published_points(today).blim_t == 276_000 != today.limits.blim_t
    assert published_points(stock) == stock.description.reference_points


def test_a_parameter_on_its_bound_is_reported_and_bad_advice_error_refused():
    stock, scenario = scenario_of("georges-bank", model="ricker", replicates=20)
    assert any("bound" in one for one in reference_points(stock, scenario).warnings)
    with pytest.raises(model.InputError, match="fphi"):
        model.reference_points(stock, scenario, fphi=1)


@pytest.mark.parametrize("v", [3, 4])
def test_a_bmsy_under_the_limit_and_a_boundless_range_of_fmsy_are_flagged(v):
    stock, scenario = scenario_of("northern", v=v, replicates=40)
    ices, free = ices_points(stock, scenario), equilibrium_points(stock, scenario)
    assert ices.implausible and "% of the limit" in ices.warnings[0]
    depleted = equilibrium_points(*scenario_of("west-of-scotland", v=v))
    assert depleted.fmsy < 0.5 and depleted.implausible
    assert any("do not settle Fmsy" in remark for remark in free.remarks)
    sound = equilibrium_points(*scenario_of("icelandic", v=v))
    assert not sound.implausible and not any("settle Fmsy" in remark for remark in sound.remarks)
