"""Scenarios that run together on a grid give the numbers of separate runs."""

import pytest

import model
from model.analyses.diagnostics.disagreement import compare_models, outcome_of
from model.projection import grid
from model.projection.grid import on_a_grid

POINTS = [(0.0, 0.1), (1.5, 0.1), (-1.0, 0.7)]


def figures(stock, scenario):
    runs = model.project(stock, scenario)
    rivals = compare_models(stock, scenario, outcome_of(runs))
    twin = runs.without_allee.ssb_t.p25 if runs.without_allee else []
    bands = [*runs.ssb_t.p05, *runs.catch_t.p50, *runs.recruits_thousands.p95, *runs.fbar.p75, *twin]
    chances = [runs.p_collapse, *runs.share_closed, *runs.p_under_blim]
    return [*bands, *chances, *(one.final_ssb_t for one in rivals)], runs.warnings


@pytest.mark.parametrize(
    ("stock_id", "given"),
    [
        ("gulf-of-maine", {"v": 4, "model": "outlook-allee"}),
        ("northern", {"v": 4, "rule": "ices", "conditions": "easing"}),
        ("celtic-sea", {"v": 3, "sst_effect": -20}),
        ("north-sea", {"v": 1, "trigger": "allee"}),
        ("icelandic", {"v": 4, "catch_limit": 10}),
        ("north-sea-teaching", {"v": 4, "noise": False}),
    ],
)
def test_a_grid_changes_no_number(stock_id, given):
    stock = model.load_stock(stock_id)
    scenarios = [
        model.make_scenario(stock, **given, replicates=20, years=15, sst_rise=rise, fishing=fbar)
        for rise, fbar in POINTS
    ]
    apart = [figures(stock, one) for one in scenarios]
    with on_a_grid(POINTS):
        together = [figures(stock, one) for one in scenarios]
    for (numbers, warnings), (expected, expected_warnings) in zip(together, apart, strict=True):
        assert numbers == pytest.approx(expected, rel=1e-6) and warnings == expected_warnings


def test_a_grid_is_projected_once_however_often_it_is_asked_for(monkeypatch):
    stock, batches, simulate = model.load_stock("northern"), [], grid.simulate
    monkeypatch.setattr(grid, "simulate", lambda run: batches.append(run.batch) or simulate(run))
    with on_a_grid(POINTS):
        for rise, fbar in POINTS * 2:
            model.project(stock, model.make_scenario(stock, v=4, replicates=20, sst_rise=rise, fishing=fbar))
    assert batches == [(3, 20)]
