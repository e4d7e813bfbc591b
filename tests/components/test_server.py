"""A real server: its manners, and faults while it serves."""

import base64
import json
import shutil
import urllib.error
from http.client import IncompleteRead

import psutil
import pytest

import model
from model.stock.profile import profile_text
from tests.support.commands import codscope
from tests.support.server import Server, fetch, wait_until

LONG_MAP = {"query": "replicates=1000&years=500"}
SHORT_MAP = {"query": "replicates=10&grid=3"}


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path / "home", CODSCOPE_JOB_QUEUE="1") as running:
        yield running
    assert "Traceback" not in running.log.read_text()


def job(server, message, name="collapse-map"):
    return fetch(f"{server.address}_job/{name}", message)


def until(response, words):
    return next(line for line in map(json.loads, response) if words in str(line))


def last_line(response):
    with response:
        return json.loads(response.readlines()[-1])


def test_jobs_queue_under_a_cap_say_so_and_make_way_when_cancelled(server):
    with job(server, LONG_MAP) as first:
        until(first, "Mapping")
        waiting = job(server, SHORT_MAP)
        assert "1 long job ahead" in until(waiting, "Queued")["activity"]
        assert last_line(job(server, {"query": "seed=5"}))["busy"]
        assert server.json("api/v1/projection")["p_collapse"] > 0
        (running,) = server.job_processes()
        assert 0 < running.nice() - psutil.Process().nice() <= 5
    assert "updates" in last_line(waiting)


def test_a_killed_job_says_so_and_the_next_one_runs(server):
    response = job(server, LONG_MAP)
    until(response, "Mapping")
    server.job_processes()[0].kill()
    assert "stopped before it finished" in last_line(response)["error"]
    assert "updates" in last_line(job(server, SHORT_MAP))


def test_a_killed_worker_takes_its_job_with_it_and_is_replaced(server):
    with job(server, LONG_MAP) as response:
        until(response, "Mapping")
        (orphan,) = server.job_processes()
        server.worker_processes()[0].kill()
        with pytest.raises((IncompleteRead, ConnectionError)):
            response.read()
    assert "updates" in last_line(job(server, SHORT_MAP))
    wait_until(lambda: not orphan.is_running() or orphan.status() == psutil.STATUS_ZOMBIE)


@pytest.mark.parametrize("fault", ["deleted", "corrupt", "read-only"])
def test_a_cache_fault_while_serving_costs_only_speed(server, fault):
    expected, folder = server.json("api/v1/projection"), server.home / "cache"
    if fault == "deleted":
        shutil.rmtree(folder)
    elif fault == "corrupt":
        for path in folder.iterdir():
            with path.open("r+b") as file:
                file.write(b"garbage!" * (path.stat().st_size // 8))
    else:  # permissions do not bind root, but a limit of 0 on file size refuses every write
        server.worker_processes()[0].rlimit(psutil.RLIMIT_FSIZE, (0, 0))
    for seed in range(2, 12):
        assert server.json(f"api/v1/projection?seed={seed}")["scenario"]["seed"] == seed
    assert server.json("api/v1/projection") == expected


def test_a_disk_that_fills_during_an_upload_loses_nothing(server):
    content = base64.b64encode(profile_text(model.load_stock("kattegat")).encode()).decode()
    upload = {"private": {"files": [{"name": "p.json", "content": content}]}}
    kept = last_line(job(server, upload, "fit"))["updates"]["own-result"]["id"]
    server.job_processes()[0].rlimit(psutil.RLIMIT_FSIZE, (4096, 4096))
    assert "could not store the stock" in last_line(job(server, upload, "fit"))["error"]
    assert [path.stem for path in (server.home / "uploads").iterdir()] == [kept]
    assert server.json(f"api/v1/projection?stock={kept}")["ssb_t"]


def test_two_servers_that_share_nothing_agree_with_each_other_and_the_command(server, tmp_path):
    link = codscope(
        "project", "--model", "ensemble", "--sst-rise", 0.7, "--seed", 42, "--v", 2, "--json"
    ).json
    with Server(tmp_path / "other", workers=2, PYTHONHASHSEED="123") as other:
        assert [one.json("api/v1/projection" + link["link"][1:]) for one in (server, other)] == [link, link]


def test_it_is_on_loopback_with_security_headers_size_limits_and_one_log_line_a_request(server):
    assert {one.laddr.ip for one in psutil.Process(server.process.pid).net_connections()} == {"127.0.0.1"}
    with fetch(server.address + "?stock=secret") as page:
        assert (
            "default-src 'self'" in page.headers["Content-Security-Policy"]
            and page.headers["X-Content-Type-Options"] == "nosniff"
        )
        assert b'"ui":false' in page.read()
    with pytest.raises(urllib.error.HTTPError, match="413"):
        fetch(server.address + "_dash-update-component", {"x": "y" * 260_000})
    lines = server.log.read_text().splitlines()
    assert [line.split()[2:5] for line in lines] == [
        ["GET", "/healthz", "200"],
        ["GET", "/", "200"],
        ["POST", "/_dash-update-component", "413"],
    ]
    assert "in use" in codscope("serve", "--port", server.port).refusal
