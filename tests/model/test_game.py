import numpy as np
import pytest

import model
from model.analyses.tipping.game import YEARS, game_of, ices_quotas_t
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import thresholds
from model.scenario.biology import biology_of


def game(**values):
    stock = model.load_stock("north-sea-teaching")
    return game_of(stock, model.make_scenario(stock, **{"sst_rise": 1} | values))


def test_in_average_weather_the_old_catch_holds_the_stock_still_and_is_what_ices_advises():
    calm = game(noise=False, sst_rise=0)
    played = calm.play([calm.run.start.catch_t] * YEARS)
    settled = thresholds(calm.stock, regime_of(biology_of(calm.stock, calm.scenario))).equilibrium_t
    assert played.ssb_t == pytest.approx(settled, rel=1e-4)
    assert ices_quotas_t(calm) == pytest.approx(played.catch_t, rel=1e-4)


def test_a_quota_changes_neither_the_past_nor_the_weather_nor_the_errors():
    light, heavy = game().play([50e3] * 10), game().play([50e3] * 5 + [250e3] * 3)
    assert (light.assessed_ssb_t[:6] == heavy.assessed_ssb_t[:6]).all() and heavy.ssb_t[6] < light.ssb_t[6]
    errors = [(one.assessed_ssb_t / one.ssb_t)[:9] for one in (light, heavy)]
    assert errors[0] == pytest.approx(errors[1]) and np.ptp(errors[0]) > 0.2
    assert game(seed=2).play([]).assessed_ssb_t[0] != light.assessed_ssb_t[0]


def test_ices_sets_its_quota_from_the_assessment_and_not_from_the_truth():
    one = game(seed=2)
    first = one.play([])
    error = first.assessed_ssb_t[0] / first.ssb_t[0]
    assert error > 1.5 and ices_quotas_t(one)[0] == pytest.approx(error * one.run.start.catch_t, rel=0.01)


def test_greed_ends_under_the_tipping_point_with_quotas_unfilled():
    one, greedy, modest = game(), [400e3] * YEARS, [60e3] * YEARS
    played = one.play(greedy)
    assert played.catch_t[0] == pytest.approx(400e3) and played.catch_t[-1] < 1
    assert played.ssb_t[-1] < one.tipping_point_t()[-1] and not one.comes_back(greedy)
    assert one.comes_back(modest)
    assert one.tipping_point_t()[-1] == pytest.approx(
        thresholds(one.stock, regime_of(biology_of(one.stock, game(fishing=0).scenario))).tipping_point_t
    )


def test_a_game_needs_the_teaching_stock_and_some_fish():
    with pytest.raises(model.InputError, match="no stock left"):
        game(fishing=2)
    stock = model.load_stock("icelandic")
    with pytest.raises(model.InputError, match="teaching stock"):
        game_of(stock, model.make_scenario(stock))
