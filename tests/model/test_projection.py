import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from model import load_stock, make_scenario, project, stock_ids
from model.analyses.diagnostics.disagreement import compare_models, outcome_of, under_model
from model.analyses.diagnostics.hints import slider_hints
from model.editions import edition_of
from model.projection.bands import BandTally
from model.projection.outcomes import OutcomeTally, historical_recovery_years
from model.projection.plan import plan_run
from model.scenario.biology import biology_of
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import parameters_for, read_scenario
from tests.support.data import beverton_holt, projected, series, toy_stock


def any_value(row):
    if row.is_switch:
        return st.booleans()
    if row.choices:
        return st.sampled_from(list(row.choices))
    inside = st.integers(row.low, row.high) if row.is_whole else st.floats(row.low, row.high)
    return st.sampled_from([row.low, row.high, None]) | inside


FREE = {
    name: any_value(row)
    for name, row in PARAMETERS.items()
    if name not in ("stock", "model", "years", "replicates")
} | {"first_year": st.none() | st.integers(2025, 2060)}  # the newest tables end in 2024


@pytest.mark.parametrize("stock_id", stock_ids())
@settings(phases=[Phase.generate], max_examples=5)
@given(values=st.fixed_dictionaries(FREE))
def test_any_scenario_gives_sane_numbers_and_a_link_that_reproduces_it(stock_id, values):
    stock = load_stock(stock_id)
    for name in parameters_for(stock)["model"].choices:
        result = projected(stock, model=name, years=15, replicates=12, **values)
        json.dumps(result.to_json(), allow_nan=False)
        for bands in (result.ssb_t, result.recruits_thousands, result.catch_t, result.fbar):
            assert (bands.p05 >= 0).all() and (np.diff(list(vars(bands).values()), axis=0) >= 0).all()
        assert all(value is None or value >= 0 for value in vars(result.thresholds).values())
        assert read_scenario(parse_link(result.link), load_stock).strict()[1] == replace(
            result.scenario, v=edition_of(result.scenario.v)
        )


@pytest.mark.parametrize("stock_id", stock_ids())
def test_no_spawners_make_no_recruits_and_extinction_stays_finite(stock_id):
    stock = load_stock(stock_id)
    for name in stock.fits:
        scenario = make_scenario(stock, model=name, weight_exponent=6, replicates=20, years=10)
        recruits = series(
            replace(plan_run(biology_of(stock, scenario)), start=stock.ages.start.scaled(0)),
            "recruits_thousands",
        )
        assert recruits.all() if name == "winter-published" else not recruits.any()
    worst = projected(
        stock,
        fishing=2,
        sst_rise=5,
        weight_exponent=6,
        acidification=0.01,
        rule="none",
        years=500,
        replicates=3,
    )
    json.dumps(worst.to_json(), allow_nan=False)


def test_draws_depend_on_seed_replicate_and_year_alone():
    stock = load_stock("north-sea")

    def ssb(**values):
        return series(plan_run(biology_of(stock, make_scenario(stock, fishing_noise=0.2, **values))))

    assert ssb(replicates=7, years=12) == pytest.approx(ssb(replicates=1200, years=40)[:12, :7], rel=1e-12)
    assert np.corrcoef(ssb(fishing=0.3)[20], ssb(fishing=0.31)[20])[0, 1] > 0.99
    assert abs(np.corrcoef(ssb(seed=1)[20], ssb(seed=2)[20])[0, 1]) < 0.2


def test_noise_has_the_fitted_spread_and_memory_and_is_clipped():
    stock = toy_stock(fit=beverton_holt(sigma=0.5, rho=0.6))
    logs = np.log(
        series(plan_run(biology_of(stock, make_scenario(stock, replicates=4000))), "recruits_thousands")
    )
    assert (logs[0].std(), logs[-1].std()) == pytest.approx((0.5, 0.5), rel=0.04)
    assert np.corrcoef(logs[1:].ravel(), logs[:-1].ravel())[0, 1] == pytest.approx(0.6, abs=0.01)
    assert np.abs(logs).max() == pytest.approx(1.5)


def test_without_noise_temperature_is_averaged_over_its_spread():
    climate = replace(load_stock("north-sea").climate, baseline_c=0.0, spread_c=0.5)
    result = projected(
        toy_stock(fit=beverton_holt(d=-0.8), climate=climate), noise=False, sst_rise=2, sst_ramp=4
    )
    path = np.minimum(np.arange(1, 51) / 2, 2)
    assert result.recruits_thousands.p50 == pytest.approx(np.exp(-0.8 * path + 0.4**2 / 2), rel=1e-4)


def test_acidification_falls_linearly_to_2100_and_stays():
    result = projected(toy_stock(last_year=2020), noise=False, acidification=0.2, years=100)
    assert result.recruits_thousands.p50 == pytest.approx(np.interp(result.years, [2020, 2100], [1, 0.2]))


def test_the_first_recruits_come_from_assessed_spawners():
    stock = load_stock("northeast-arctic")
    result = projected(stock, model="ricker", noise=False, sst_noise=0)
    expected = stock.fits["ricker"].mean_recruits(
        stock.history.ssb_t[-3:], stock.history.ssb_n_t[-3:], stock.baseline_sst_c
    )
    assert result.recruits_thousands.p50[:3] == pytest.approx(expected)


def test_bands_are_numpy_percentiles():
    values = np.random.default_rng(1).lognormal(size=(4, 37))
    tally = BandTally(1, 4, 37)
    for year, row in enumerate(values):
        tally.add(year, row)
    assert list(vars(tally.bands()[0]).values()) == pytest.approx(
        np.percentile(values, [5, 25, 50, 75, 95], axis=1)
    )


@pytest.mark.parametrize(
    ("past", "path", "expected"),
    [
        (2, "H" * 20, (False, False, False)),
        (2, "C" * 7 + "L" + "C" * 7 + "H" * 5, (False, True, False)),
        (2, "H" * 12 + "C" * 8, (True, True, False)),
        (2, "C" * 12 + "H" * 8, (True, True, True)),
        (2, "L" + "H" * 7 + "L" + "H" * 7 + "LLLL", (False, True, False)),
        (0.7, "H" * 8 + "L" * 12, (False, True, True)),
    ],
)
def test_collapse_and_recovery_need_eight_years_running(past, path, expected):
    stock = toy_stock(past_ssb=[past])  # collapse level 0.5, Blim 1
    tally = OutcomeTally(stock, plan_run(biology_of(stock, make_scenario(stock, years=20, replicates=1))))
    for year, letter in enumerate(path):
        tally.add(year, np.array([{"C": 0.4, "L": 0.7, "H": 2.0}[letter]]))
    assert tuple(flags.item() for flags in vars(tally.outcomes()).values()) == expected


def test_historical_recovery_time():
    stock = load_stock("north-sea")
    ssb, fishing = np.full(58, stock.largest_ssb_t), np.ones(58)
    ssb[10:30], fishing[[12, 13, 14, 20, 21, 22, 23, 40]] = 1, 0
    assert (
        historical_recovery_years(
            replace(stock, history=replace(stock.history, ssb_t=ssb, total_fishing=fishing))
        )
        == 4
    )


@pytest.mark.parametrize("noise", [True, False])
def test_the_model_comparison_matches_each_model_run_alone(noise):
    result = projected("faroe-plateau", replicates=60, sst_rise=0.5, trigger="allee", noise=noise)
    for outcome in compare_models(result.stock, result.scenario, outcome_of(result)):
        alone = project(result.stock, under_model(result.stock, result.scenario, outcome.model))
        assert (outcome.p_collapse, outcome.final_ssb_t) == pytest.approx(
            (alone.p_collapse, alone.ssb_t.p50[-1])
        )


@pytest.mark.parametrize("stock_id", stock_ids())
def test_no_slider_is_silently_dead_and_offers_lead_to_a_live_one(stock_id):
    stock = load_stock(stock_id)
    for name, ends in {
        "sst_rise": (0, 2),
        "fishing": (0.05, 1),
        "weight_exponent": (0, 6),
        "delay": (0, 15),
    }.items():
        values = {"replicates": 200}
        for _ in range(4):
            hint = slider_hints(projected(stock, **values)).get(name)
            if not hint:
                break
            assert hint.change, (name, hint)
            values |= hint.change
        low, high = (projected(stock, **values | {name: end}) for end in ends)
        change = max(np.abs(getattr(high.ssb_t, p) / getattr(low.ssb_t, p) - 1).max() for p in ("p05", "p50"))
        assert not hint and change > 0.02, (name, values)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"sst_rise": 3}, "outside the observed"),
        ({"stock": "northern", "fishing": 0}, "times the record"),
        ({"model": "ricker", "trigger": "allee"}, "the limit is the trigger"),
        ({"v": 99}, "newer edition"),
        ({"acidification": 0.5}, "your hypothesis"),
        ({"stock": "northern"}, "no Bpa; 1,106,000 t is assumed"),
    ],
)
def test_warnings(values, words):
    assert words in " ".join(project(*read_scenario(values, load_stock).strict()).warnings)
    assert words not in " ".join(projected("faroe-plateau").warnings)
