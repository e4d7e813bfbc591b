"""Warming against acidification, beside the projector and the thesis's figure."""

import pytest

import model
from model.analyses.comparison.arctic import fisheries, place, recruit_factor
from tests.support.data import projected

STOCK = model.load_stock("northeast-arctic")
BEFORE, BEST_F, BEST_MESH = fisheries("thesis").values()


def test_the_thesis_response_gives_its_published_factor():
    assert recruit_factor("thesis") == pytest.approx(2.54, abs=0.005)


@pytest.mark.parametrize("fishery", [BEFORE, BEST_MESH])
def test_a_cell_is_where_a_long_projection_settles(fishery):
    at = place(0.35, 1.5)
    climate = {"acidification": 0.35, "sst_rise": 1.5, "sst_effect": 59.4, "model": "ricker", "noise": False}
    fishing = {"fishing": fishery.fbar[at], "selectivity_shift": fishery.shift_years[at], "rule": "none"}
    run = projected(STOCK, years=500, **climate, **fishing)
    assert run.catch_t.p50[-100:].mean() == pytest.approx(fishery.catch_t[at], rel=0.01)


def test_the_best_fishing_keeps_the_stock_at_bpa_or_stops():
    assert (BEST_MESH.catch_t >= BEST_F.catch_t).all() and (BEST_MESH.catch_t > BEST_F.catch_t).any()
    for fishery in (BEST_F, BEST_MESH):
        assert ((fishery.ssb_t >= STOCK.limits.bpa_t) | (fishery.fbar == 0)).all()
