"""The pooled response of cod recruits to temperature, and the emissions presets."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import model
from model.equilibrium.curves import paper_allee_threshold, temperature_curve
from model.fitting.update import with_published_outlook
from model.recruitment.thermal import Slope, Thermal, own_slope, pooled_line
from model.scenario.emissions import emission_presets
from model.stock.warming import cod_line, load_warming
from tests.support.data import assessment, example_stock, projected


def log_slope(effect, sst):
    return float(np.log(effect.factor(sst + 1e-4) / effect.factor(sst - 1e-4)) / 2e-4)


def test_the_effect_is_a_parabola_up_to_twelve_degrees_and_straight_beyond():
    effect = Thermal(slope=-0.21, curvature=0.037, mean_c=7.3)
    assert effect.factor(9.8) == pytest.approx(np.exp(-0.21 * 2.5 - 0.037 * 2.5**2))
    assert log_slope(effect, 14) == pytest.approx(-0.21 - 2 * 0.037 * (12 - 7.3))
    assert Thermal(slope=-0.5, curvature=0.037, mean_c=14.2).factor(16.2) == pytest.approx(np.exp(-1))


def test_a_known_slope_is_found_within_its_stated_error():
    random, pairs, scores = np.random.default_rng(1), model.load_stock("north-sea").pairs, []
    for _ in range(200):
        sst, noise = 9 + random.normal(0, 0.6, len(pairs.ssb_t)), random.normal(0, 0.4, len(pairs.ssb_t))
        for year in range(1, len(noise)):
            noise[year] += 0.5 * noise[year - 1]
        recruits = pairs.ssb_t**0.6 * np.exp(-0.35 * sst + noise)
        found = own_slope(replace(pairs, spawning_sst_c=sst, recruits_thousands=recruits), 9.0)
        scores.append((found.slope + 0.35) / found.error)
    assert abs(np.mean(scores)) < 0.2 and 0.75 < np.std(scores) < 1.15


def test_a_known_line_is_found_and_a_stocks_own_slope_moves_it_by_its_precision():
    random = np.random.default_rng(2)
    sst, errors = random.uniform(2, 12, 300), random.uniform(0.05, 0.4, 300)
    slopes = -0.25 - 0.07 * (sst - 8) + random.normal(0, np.hypot(0.2, errors))
    line = pooled_line([Slope(*one) for one in zip(sst, slopes, errors, strict=True)])
    assert (line.intercept, line.between_sd) == pytest.approx((-0.25, 0.2), abs=0.04)
    assert line.gradient == pytest.approx(-0.07, abs=0.012)
    prior = line.at(10)
    updated = line.updated(10, Slope(10, prior.slope + 1, 2 * prior.error))
    assert (updated.slope, updated.error) == pytest.approx((prior.slope + 0.2, prior.error * 0.8**0.5))
    assert line.at(15).slope == line.at(12).slope


def test_the_shipped_slopes_are_those_of_the_data_and_a_test_can_leave_one_out(shared):
    slopes, data = load_warming().slopes, assessment("icelandic")
    fresh = own_slope(model.load_stock("icelandic").pairs, data.climate.mean_c)
    assert len(slopes) == 18 and vars(slopes["icelandic"]) == pytest.approx(vars(fresh), abs=1e-3)
    assert cod_line("icelandic") == pooled_line([one for name, one in slopes.items() if name != "icelandic"])


def recruits_at_two_degrees(stock):
    return temperature_curve(stock, model.make_scenario(stock, v=3, sst_rise=2)).in_scenario


def test_warming_harms_more_the_warmer_the_sea():
    arctic, iceland, north_sea = (
        recruits_at_two_degrees(model.load_stock(one))
        for one in ("northeast-arctic", "icelandic", "north-sea")
    )
    assert 1.2 > arctic > 0.8 > iceland > north_sea


def test_only_cod_get_the_cod_response_and_the_papers_threshold():
    other = example_stock()
    cod = with_published_outlook(replace(other, description=replace(other.description, species="cod")))
    for stock in (other, cod):
        cool, warm = (projected(stock, v=3, sst_rise=rise, years=20).ssb_t.p50[-1] for rise in (0, 4))
        assert (cool == warm) == (stock is other)
    celtic = model.load_stock("celtic-sea")
    haddock = replace(celtic, successor=None, description=replace(celtic.description, species="other"))
    assert paper_allee_threshold(celtic, model.make_scenario(celtic, v=2))
    assert paper_allee_threshold(haddock, model.make_scenario(haddock, v=2)) is None


@pytest.mark.parametrize(("ramp", "year"), [(50, 2076), (24, 2050), (100, 2100)])
def test_the_presets_are_for_the_year_in_which_the_ramp_ends(shared, ramp, year):
    result = projected("north-sea", v=3, sst_ramp=ramp, years=10, replicates=1)
    presets = emission_presets(result.stock, result.scenario)
    ocean = pd.read_csv(shared / "series" / "ssp-global-sst.csv", index_col="year")
    scale = result.stock.description.ssp585_warming_c_per_decade / 0.357
    expected = [
        scale * np.diff(np.interp([2019.5, year], ocean.index, ocean[f"ssp{one}_c"]))[0]
        for one in (126, 245, 585)
    ]
    assert presets.year == year and [*presets.rise_c.values()] == pytest.approx(expected, abs=0.04)
