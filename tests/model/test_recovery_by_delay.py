"""What delay costs is judged only on enough runs, and by the chance of recovery that the projection gives."""

import numpy as np
import pytest

import model
from model.analyses.tipping.recovery import RecoveryByDelay, recovery_by_delay
from model.analyses.tipping.risk import risk, risk_map, scan
from model.scenario.biology import biology_of


def biology(stock_id, **values):
    stock = model.load_stock(stock_id)
    return biology_of(stock, model.make_scenario(stock, **values))


@pytest.mark.parametrize(
    ("stock_id", "edition", "delay"),
    [("northeast-arctic", 3, 0), ("faroe-plateau", 4, 13), ("north-sea", 2, 5)],
)
def test_each_delays_chance_is_its_own_projections(stock_id, edition, delay):
    one = biology(stock_id, v=edition, replicates=150, delay=delay)
    assert recovery_by_delay(one).share[delay] == pytest.approx(
        model.project(one.stock, one.scenario).p_recovery
    )


@pytest.mark.parametrize("edition", [3, 4])
def test_north_seas_longest_affordable_delay_is_where_its_map_falls_under_nine_in_ten(edition):
    one = biology("north-sea", v=edition)
    longest, delays = recovery_by_delay(one).longest_affordable, np.arange(0, 29, 4)
    (mapped,) = scan(one.stock, one.scenario, "delay", np.zeros(1), delays)
    assert mapped.min() < 0.9
    assert (np.cumprod(mapped >= 0.9) == (delays <= (-1 if longest is None else longest))).all()


def test_three_fallen_runs_in_500_give_no_verdict():
    stock = model.load_stock("icelandic")
    result = risk(stock, model.make_scenario(stock, v=2), grid=3)
    answer = result.to_json()
    assert result.limits.recovery.fell[0] == 3 and answer["any_run_falls"] and answer["too_few_runs_fall"]
    assert answer["longest_affordable_delay"] is None


@pytest.mark.parametrize(
    ("runs", "fallen", "recovered", "longest", "too_few"),
    [
        (500, 0, 0, 30, False),
        (500, 29, 29, None, True),
        (500, 30, 27, 30, False),
        (500, 30, 26, None, False),
        (1, 1, 1, 30, False),
        (20, 19, 19, None, True),
    ],
)
def test_where_a_verdict_begins(runs, fallen, recovered, longest, too_few):
    found = RecoveryByDelay(runs, *(np.full(31, count) for count in (fallen, recovered)))
    assert (found.longest_affordable, found.too_few_fall) == (longest, too_few)


def test_a_map_shows_no_chance_of_recovery_where_a_handful_fell():
    stock = model.load_stock("icelandic")
    found = risk_map(stock, model.make_scenario(stock, v=2), "delay", 3, compare=False)
    assert not np.isnan(found.p).any() and np.isnan(found.measured()[0]).all()
    assert (found.measured()[-1] == found.p[-1]).all()
