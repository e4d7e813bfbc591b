import threading

from components.server.turns import Turns
from tests.support.server import callback_answer, callback_body, wait_until


def test_a_computation_that_outlasts_its_turn_holds_nobody_up():
    turns, done = Turns(), []

    def compute(number):
        with turns.take():
            done.append(number)

    with turns.take():
        others = [threading.Thread(target=compute, args=(number,)) for number in range(3)]
        for thread in others:
            thread.start()
        wait_until(lambda: len(done) == 3)
    compute(3)
    assert sorted(done) == [0, 1, 2, 3] and not turns.crowded


def test_a_crowded_worker_puts_off_the_model_comparison_but_never_the_charts(client, monkeypatch):
    def ask(view):
        return callback_answer(client.post("/_dash-update-component", json=callback_body(view, "")).json)

    assert "updates" in ask("models")
    monkeypatch.setattr(Turns, "crowded", True)
    assert ask("models") == {"later": True} and "updates" in ask("explore")
