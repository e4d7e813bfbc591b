import threading
import time

import pytest

from components.server import dispatch
from components.server.priority_lock import PriorityLock
from components.server.views import ViewRequest
from model.projection.cost import Work, require_affordable
from tests.support.server import CALLBACKS, callback_answer, callback_body, wait_until


def queued(lock, done, patiences):
    def compute(name):
        with lock.hold(patiences[name]):
            done.append(name)

    for number, name in enumerate(patiences):
        threading.Thread(target=compute, args=(name,)).start()
        wait_until(lambda number=number: lock.waiting + len(done) > number)


def test_a_computation_that_outlasts_its_turn_holds_nobody_up():
    lock, done = PriorityLock(), []
    with lock.hold():
        queued(lock, done, {"a": 0, "b": 0, "c": 0})
        wait_until(lambda: len(done) == 3)
    with lock.hold():
        assert not lock.waiting


def test_sliders_go_before_patient_work_that_came_first(monkeypatch):
    monkeypatch.setattr("components.server.priority_lock._LONGEST_HOLD_SECONDS", 60)
    lock, done = PriorityLock(), []
    with lock.hold():
        queued(lock, done, {"comparison": 100, "first slider": 0, "second slider": 0})
    wait_until(lambda: len(done) == 3)
    assert done == ["first slider", "second slider", "comparison"]


def test_a_slider_goes_before_a_comparison_that_has_waited_for_seconds(client, monkeypatch):
    def ask(view):
        body = callback_body(view, "sst_rise=0.123")
        threading.Thread(target=lambda: client.application.test_client().post(CALLBACKS, json=body)).start()

    monkeypatch.setattr("components.server.priority_lock._LONGEST_HOLD_SECONDS", 60)
    monkeypatch.setattr(ViewRequest, "compute", lambda task: done.append(task.view.name) or b"{}")
    done = []
    with dispatch.compute_lock.hold():
        ask("models")
        wait_until(lambda: dispatch.compute_lock.waiting == 1)
        time.sleep(1.5)
        ask("explore")
        wait_until(lambda: dispatch.compute_lock.waiting == 2)
    wait_until(lambda: len(done) == 2)
    assert done == ["explore", "models"]


def test_a_swamped_worker_puts_off_the_model_comparison_but_never_the_charts(client, monkeypatch):
    def ask(view):
        return callback_answer(client.post(CALLBACKS, json=callback_body(view, "")).json)

    assert "updates" in ask("models")
    monkeypatch.setattr(PriorityLock, "waiting", 30)
    assert ask("models") == {"later": True, "serial": None} and "updates" in ask("explore")


class Counted:
    def __init__(self, key, work):
        self.key, self.work, self.times = key, work, 0

    def compute(self):
        self.work()
        self.times += 1
        dispatch.result_cache().put(self.key, b"answer")
        return b"answer"


def test_identical_quick_requests_share_one_computation():
    everyone, answers = threading.Barrier(6), []
    task = Counted("shared by six", lambda: threading.Event().wait(0.3))

    def ask():
        everyone.wait()
        answers.append(dispatch.compute_here(task))

    for _ in range(6):
        threading.Thread(target=ask).start()
    wait_until(lambda: len(answers) == 6)
    assert (task.times, set(answers)) == (1, {b"answer"})


@pytest.mark.parametrize(("scenarios", "queue"), [(10, dispatch.brief_jobs), (500, dispatch.long_jobs)])
def test_work_that_states_a_high_cost_is_not_done_in_the_worker(scenarios, queue):
    task = Counted(["costly", scenarios], lambda: require_affordable(Work("A scan", scenarios, 1000, 100)))
    with pytest.raises(dispatch.Costly) as raised:
        dispatch.compute_here(task)
    assert raised.value.queue is queue and not task.times
