"""The names, constructors and attributes of `model` as commit 0565266 released them."""

import inspect

import pytest

import model
from tests.release.asking import FORMAT_1

FIELDS = {
    "Scenario": """stock sst_rise fishing weight_exponent delay model sst_ramp weight_change acidification
        rule trigger residual_fishing reopen catch_limit years replicates fishing_noise sst_noise noise seed
        v""",
    "Stock": """id description last_year recruitment_age largest_ssb_t history climate age_structure fits
        trials scenario_warnings data_notes defaults version""",
    "Projection": """stock scenario years ssb_t recruits_thousands catch_t fbar sst_c thresholds
        threshold_ranges trigger_t p_collapse p_fell p_recovery share_closed p_closure first_closure_year
        warnings""",
}
ARGUMENTS = {
    "fit_stock": "assessment seed progress",
    "load_stock": "stock_id",
    "make_scenario": "stock",
    "project": "stock scenario",
    "read_assessment": "paths",
    "read_profile": "path",
    "stock_ids": "",
    "write_profile": "stock path",
}


def released_values(instance):
    return {name: getattr(instance, name) for name in FIELDS[type(instance).__name__].split()}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_functions_keep_their_arguments_and_need_no_new_ones(name):
    arguments = list(inspect.signature(getattr(model, name)).parameters.values())
    released = ARGUMENTS[name].split()
    assert name in model.__all__
    assert [one.name for one in arguments[: len(released)]] == released
    assert all(
        one.default is not one.empty or one.kind is one.VAR_KEYWORD for one in arguments[len(released) :]
    )


def test_the_released_constructors_give_the_released_numbers():
    stock = model.load_stock("faroe-plateau")
    result = model.project(stock, model.make_scenario(stock, sst_rise=1, rule="ices"))
    by_hand = model.project(
        model.Stock(*released_values(stock).values()), model.Scenario(**released_values(result.scenario))
    )
    assert by_hand.ssb_t.to_json() == result.ssb_t.to_json()
    assert by_hand.link == result.link
    again = model.Projection(*released_values(result).values())
    assert again.to_json()["ssb_t"] == result.ssb_t.to_json()
    assert issubclass(model.InputError, ValueError)


@pytest.mark.parametrize("stock", [model.load_stock("north-sea"), model.read_profile(FORMAT_1)])
def test_a_stocks_public_attributes_stay(stock):
    assert next(iter(stock.fits)) == "winter"
    assert list(stock.fits["ricker"].parameters) == ["k", "Sk", "c", "d", "Tmean"]
    ricker, winter = stock.fits["ricker"], stock.fits["winter"]
    assert ricker.parameters["k"] > 0 and ricker.form == "ricker" and ricker.sigma > 0 and abs(ricker.rho) < 1
    assert ricker.mean_recruits(stock.history.ssb_t, stock.history.ssb_n_t, stock.baseline_sst_c).min() > 0
    assert winter.variants[winter.variant].parameters == winter.parameters
    assert stock.fits["ensemble"].members[0].parameters["start_factor"] > 0
    assert stock.history.years[-1] == stock.last_year
    assert stock.ages is stock.require_ages() is stock.age_structure
    assert stock.ages.start.ssb_t[-1] == stock.history.ssb_t[-1]
    assert stock.name and stock.limits.blim_t > 0 and len(stock.pairs.ssb_t) and stock.sst_spread_c > 0
    assert set(stock.warnings) >= {*stock.scenario_warnings, *stock.data_notes}
    assert model.project(stock).years[0] == stock.last_year + 1
