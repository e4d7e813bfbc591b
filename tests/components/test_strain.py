"""Real servers: large requests, a relative home and an upgrade."""

import base64
import json
import shutil
import urllib.error
from concurrent.futures import ThreadPoolExecutor

import pytest

import model
from model.stock.profile import profile_text
from tests.support.server import (
    CALLBACKS,
    Server,
    callback_answer,
    callback_body,
    copy_of_the_code,
    fetch,
    job_answer,
    wait_until,
)

LARGE = "years=200&replicates=5000&model=ricker"


def test_costly_requests_are_shared_queued_and_capped_while_sliders_and_health_checks_pass(tmp_path):
    with Server(tmp_path / "home", CODSCOPE_JOB_QUEUE="1", CODSCOPE_CACHE_MB="0") as server:
        server.json(f"api/v1/projection?{LARGE}&years=101")
        (process,) = server.job_processes()
        (worker,) = server.worker_processes()
        process.suspend()  # holds the queue still, however fast the machine is

        def ask(seed):
            try:
                return server.json(f"api/v1/projection?{LARGE}&seed={seed}")
            except urllib.error.HTTPError as refusal:
                return refusal.code, refusal.headers["Retry-After"]

        with ThreadPoolExecutor(20) as pool:
            try:
                same = [pool.submit(ask, 1) for _ in range(13)]
                wait_until(lambda: sum(one.status == "ESTABLISHED" for one in worker.net_connections()) >= 13)
                server.json("api/v1/projection")  # takes its turn after them
                others = [pool.submit(ask, seed) for seed in (2, 3, 4)]
                wait_until(lambda: sum(one.done() for one in others) == 2)
                assert [one.result() for one in others if one.done()] == [(503, "5")] * 2
                assert server.json("healthz") == {"status": "ok"}
                moved = callback_answer(server.json(CALLBACKS[1:], callback_body("explore", "sst_rise=1")))
                dragged = server.json("_lane/explore", {"query": LARGE, "phase": "drag"})
                assert moved["updates"]["ssb-chart"] and dragged["updates"]["ssb-chart"]
                assert not any(one.done() for one in same)
            finally:
                process.resume()
        stock = model.load_stock("faroe-plateau")
        scenario = model.make_scenario(stock, years=200, replicates=5000, model="ricker")
        expected = model.project(stock, scenario).ssb_t.p50.tolist()
        assert all(one.result()["ssb_t"]["p50"] == pytest.approx(expected) for one in same)
    assert "Traceback" not in server.log.read_text()


def test_a_large_scenario_settles_on_all_its_runs_though_a_drag_shows_fewer(client):
    def median(query, phase):
        if phase == "drag":
            answer = client.post("/_lane/explore", json={"query": query + "&v=2", "phase": phase}).json
        else:
            answer = callback_answer(
                client.post(CALLBACKS, json=callback_body("explore", query + "&v=2")).json
            )
        traces = answer["updates"]["ssb-chart"]["data"]
        return next(trace["y"] for trace in traces if trace["name"] == "Median")

    exact = client.get(f"/api/v1/projection?{LARGE}&v=2").json["ssb_t"]["p50"]
    assert median(LARGE, "rest") == pytest.approx(exact, rel=1e-4)
    assert median(LARGE, "drag") == median(LARGE + "&replicates=100", "rest") != median(LARGE, "rest")


def test_two_workers_compute_an_identical_long_job_once(tmp_path):
    message = {"query": "replicates=300&years=200&grid=9&model=ricker"}
    with Server(tmp_path / "home") as first, Server(tmp_path / "home") as second:
        for server in first, second:
            job_answer(server, "collapse-map", {"query": f"replicates=5&grid=3&seed={server.port}"})
        with fetch(first.address + "_job/collapse-map", message) as computing:
            next(line for line in computing if b"Mapping" in line)
            first.job_processes()[0].suspend()
            with fetch(second.address + "_job/collapse-map", message) as waiting:
                try:
                    next(line for line in waiting if b"Another worker" in line)
                finally:
                    first.job_processes()[0].resume()
                lines = waiting.readlines()
            assert lines[-1] == computing.readlines()[-1] and "updates" in json.loads(lines[-1])
            assert not any(b"Mapping" in line for line in lines[:-1])


def test_a_relative_home_keeps_new_uploads_and_takes_in_stranded_ones(tmp_path):
    code, folder = copy_of_the_code(tmp_path / "installed"), tmp_path / "elsewhere"
    folder.mkdir()
    content = base64.b64encode(profile_text(model.load_stock("kattegat")).encode()).decode()
    upload = {"private": {"files": [{"name": "p.json", "content": content}]}}
    server = Server(folder / "state", folder=folder, code=code, CODSCOPE_HOME="state")
    with server:
        stored = job_answer(server, "fit", upload)["updates"]["own-result"]
        numbers = server.json(f"api/v1/projection?stock={stored['id']}")["ssb_t"]
    assert not (code / "state").exists()

    shutil.move(folder / "state", code / "state")  # where release 1.0 would have put it
    with server:
        assert server.json(f"api/v1/projection?stock={stored['id']}")["ssb_t"] == numbers
        job_answer(server, "forget", {"private": {"key": stored["key"]}})
    assert not list(tmp_path.rglob("u-*.json"))


def test_results_of_old_code_do_not_survive_an_upgrade_made_before_the_caches_first_use(tmp_path):
    code = copy_of_the_code(tmp_path / "installed")
    server = Server(tmp_path / "home", code=code)
    with server:
        with (code / "model" / "projection" / "result.py").open("a") as source:
            source.write("\nProjection.to_json = lambda self: {'upgraded': True}\n")
        assert "ssb_t" in server.json("api/v1/projection")
    with server:
        assert server.json("api/v1/projection")["upgraded"]


def test_a_tab_left_open_over_an_upgrade_is_refused_on_every_route(client):
    old = {"Codscope-Version": "old"}
    for refused in (
        client.post(CALLBACKS, json=callback_body("explore", "", version="old")),
        client.post(CALLBACKS, json={"output": "route-answer.data"}, headers=old),  # as release 2.0 asks
        client.post("/_lane/explore", json={}, headers=old),
        client.post("/_job/fit", json={}, headers=old),
    ):
        assert refused.status_code == 409 and "reload" in refused.json["error"]
