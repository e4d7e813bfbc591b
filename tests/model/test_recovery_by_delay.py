"""What delay costs is judged only on enough runs, and on those that had time to recover."""

import numpy as np
import pytest

import model
from model.analyses.tipping.recovery import RecoveryByDelay, recovery_by_delay
from model.analyses.tipping.risk import risk, risk_map
from model.projection.plan import plan_run
from model.scenario.biology import biology_of
from tests.support.data import series


def biology(stock_id, **values):
    stock = model.load_stock(stock_id)
    return biology_of(stock, model.make_scenario(stock, **values))


def counted_run_by_run(one):
    """Runs that fell; that fell with 16 years to go; and of those, that then had eight good years."""
    run, counts = plan_run(one), np.zeros(3, dtype=int)
    starts_t, trigger_t = np.broadcast_to(run.start.ssb_t[-1], run.batch), one.stock.limits.blim_t
    for start_t, ssb in zip(starts_t, series(run).T, strict=True):
        under = "".join(".u"[int(value < trigger_t)] for value in (start_t, *ssb))
        in_time = "u" in under[:-16]
        counts += ["u" in under, in_time, in_time and "u........" in under]
    return counts.tolist()


@pytest.mark.parametrize(("stock_id", "delay"), [("northeast-arctic", 0), ("faroe-plateau", 13)])
def test_the_counts_are_those_of_each_delays_own_runs(stock_id, delay):
    one = biology(stock_id, v=3, replicates=150, delay=delay)
    found = recovery_by_delay(one)
    fell, judged, recovered = counted_run_by_run(one)
    assert [found.fell[delay], found.judged[delay], found.recovered[delay]] == [fell, judged, recovered]
    assert fell > judged >= recovered > 30


def test_late_falls_do_not_make_every_delay_unaffordable():
    stock = model.load_stock("northeast-arctic")
    scenario = model.make_scenario(stock, v=3, delay=0)
    assert model.project(stock, scenario).p_recovery < 0.9
    assert recovery_by_delay(biology_of(stock, scenario)).longest_affordable > 0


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
    found = RecoveryByDelay(runs, *(np.full(31, count) for count in (fallen, fallen, recovered)))
    assert (found.longest_affordable, found.too_few_fall) == (longest, too_few)


def test_a_map_shows_no_chance_of_recovery_where_a_handful_fell():
    stock = model.load_stock("icelandic")
    found = risk_map(stock, model.make_scenario(stock, v=2), "delay", 3, compare=False)
    assert not np.isnan(found.p).any() and np.isnan(found.measured()[0]).all()
    assert (found.measured()[-1] == found.p[-1]).all()
