"""A teacher's own computer: the ways of serving on Windows and macOS, as far as Linux can show them."""

import errno
import json
import mimetypes
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from dataclasses import replace
from http.client import HTTPConnection
from pathlib import Path
from types import SimpleNamespace

import click
import psutil
import pytest

from components.cli import serve
from components.framework.services import settings
from tests.support.commands import codscope
from tests.support.data import ROOT
from tests.support.files import AT_AGE, YEARLY, native
from tests.support.server import COMMAND, Server, fetch, job_answer, wait_until

LONG = "replicates=1000&years=500"
SHORT_MAP = {"query": "replicates=10&grid=3"}
on_each_system = pytest.mark.parametrize("system", ["Linux", "Darwin", "Windows"])


def served_as_on(system, tmp_path):
    server = Server(tmp_path / "home")
    start = f"import platform; platform.system = lambda: {system!r}; from components.cli import main; main()"
    server.command = [sys.executable, "-c", start]
    return server


def job_processes(server):
    return [
        one
        for one in psutil.Process(server.process.pid).children(recursive=True)
        if one.status() != psutil.STATUS_ZOMBIE and "components.server.job_main" in one.cmdline()
    ]


def complaints(server):
    return [line for line in server.log.read_text().splitlines() if not line.endswith(" ms")]


def test_a_job_process_reads_its_orders_from_a_pipe_that_is_not_standard_input(tmp_path):
    with Server(tmp_path / "home") as server:
        assert "updates" in job_answer(server, "collapse-map", SHORT_MAP)
        (process,) = job_processes(server)
        opened = {path.name: str(path.readlink()) for path in Path(f"/proc/{process.pid}/fd").iterdir()}
        assert (opened["0"], opened["1"]) == (os.devnull, str(server.log))
        assert os.getpgid(process.pid) != os.getpgid(server.process.pid)


def test_waitress_holds_six_connections_for_each_of_sixty_browsers_and_drops_them_when_idle(tmp_path):
    with served_as_on("Windows", tmp_path) as server, ExitStack() as stack:
        connections = [
            stack.enter_context(closing(HTTPConnection("127.0.0.1", server.port, timeout=8)))
            for _ in range(60 * 6)
        ]
        for _ in range(2):  # the second time on connections that were kept
            for connection in connections:
                connection.request("GET", "/healthz")
            assert [json.load(one.getresponse()) for one in connections] == [{"status": "ok"}] * 360
        assert "updates" in job_answer(server, "collapse-map", SHORT_MAP)
        connections[-1].sock.settimeout(30)
        assert connections[-1].sock.recv(1) == b""
    assert not complaints(server)
    assert len(server.log.read_text().splitlines()) == 1 + 2 * 360 + 1


def test_on_macos_the_process_that_forks_has_not_loaded_numpy(tmp_path):
    with served_as_on("Darwin", tmp_path) as server:
        master, (worker,) = psutil.Process(server.process.pid), server.worker_processes()
        assert [any("numpy" in one.path for one in p.memory_maps()) for p in (master, worker)] == [
            False,
            True,
        ]
        assert worker.environ()["VECLIB_MAXIMUM_THREADS"] == "1"
        assert "updates" in job_answer(server, "collapse-map", SHORT_MAP)


@on_each_system
def test_an_api_request_that_is_abandoned_stops_computing(system, tmp_path):
    with served_as_on(system, tmp_path) as server:
        with closing(HTTPConnection("127.0.0.1", server.port)) as caller:
            caller.request("GET", f"/api/v1/risk?{LONG}")
            (process,) = wait_until(lambda: job_processes(server))
            process.suspend()  # so that it cannot end by finishing
        try:
            wait_until(lambda: not job_processes(server))
        finally:
            if process.is_running():
                process.resume()
        assert "/api/v1/risk 503" in server.log.read_text()
        assert server.json("api/v1/risk?replicates=300&grid=7")["collapse"]["p"]


@pytest.mark.parametrize(
    ("system", "how"),
    [
        ("Linux", signal.SIGINT),
        ("Linux", signal.SIGTERM),
        ("Darwin", signal.SIGINT),
        ("Windows", signal.SIGINT),
    ],
)
def test_it_stops_without_a_complaint_in_mid_job(system, how, tmp_path):
    with (
        served_as_on(system, tmp_path) as server,
        socket.create_connection(("127.0.0.1", server.port)) as unfinished,
        fetch(f"{server.address}_job/collapse-map", {"query": LONG}) as response,
    ):
        unfinished.sendall(b"GET /healthz HTTP/1.1\r\n")
        next(line for line in response if b"Mapping" in line)
        assert server.stop(how) == 0
    assert not complaints(server)


@pytest.mark.parametrize(
    ("failing", "error", "words"),
    [
        ("getaddrinfo", socket.gaierror(8, "nodename nor servname provided"), "unknown host."),  # macOS
        ("getaddrinfo", socket.gaierror(11001, "getaddrinfo failed"), "unknown host."),  # Windows
        ("create_server", OSError(errno.EADDRNOTAVAIL, "Can't assign"), "not an address of this computer."),
        ("create_server", OSError(10048, "Only one usage of each socket address"), "is in use"),
        ("create_server", OSError(10050, "A dead network (while attempting to bind)"), ": A dead network.\n"),
    ],
)
def test_why_it_cannot_serve_does_not_rest_on_linuxs_error_numbers(monkeypatch, failing, error, words):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(socket, failing, fail)
    monkeypatch.setitem(errno.errorcode, 10048, "WSAEADDRINUSE")
    assert words in codscope("serve").refusal


def test_opened_to_the_network_it_names_the_address_for_students(monkeypatch):
    interfaces = {
        "lo": "127.0.0.1",
        "vEthernet (WSL)": "172.20.0.1",
        "Ethernet": "10.0.0.9",
        "Ethernet 2": "169.254.3.4",
        "Wi-Fi": "192.168.1.23",
    }
    listed = {name: [SimpleNamespace(family=socket.AF_INET, address=one)] for name, one in interfaces.items()}
    states = {name: SimpleNamespace(isup=name != "Ethernet") for name in interfaces}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: listed)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    monkeypatch.setattr(serve, "_CONTAINER_MARKS", ())

    def lines(host, **changes):
        return serve.greeting(host, 8123, replace(settings(), **changes)).splitlines()

    assert lines("0.0.0.0", prefix="/cod/")[:2] == [
        "Codscope is at http://127.0.0.1:8123/cod/ (Ctrl-C stops it)",
        "Students open http://192.168.1.23:8123/cod/",
    ]
    assert len(lines("127.0.0.1")) == 1
    monkeypatch.setattr(serve, "_CONTAINER_MARKS", (ROOT,))
    assert lines("0.0.0.0")[1] == "Students open http://192.168.1.23:8123/" and "container" in lines("")[2]
    assert lines("0.0.0.0", public_url="https://school.example/")[1:] == [
        "Students open https://school.example/"
    ]
    del listed["Wi-Fi"], listed["vEthernet (WSL)"]
    assert "on no network" in lines("0.0.0.0")[1]


@pytest.mark.parametrize("arguments", [["project", "--v", "3", "--json"], ["stocks"], ["--help"]])
def test_output_that_cannot_be_written_is_one_sentence(arguments):
    with Path("/dev/full").open("w") as full:
        run = subprocess.run([*COMMAND, *arguments], stdout=full, stderr=subprocess.PIPE, text=True)
    said = [line for line in run.stderr.splitlines() if not line.startswith("Warning")]
    assert (run.returncode, said) == (2, ["Cannot write the output: No space left on device."])


def test_scripts_keep_their_type_where_the_registry_calls_them_plain_text(client, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    scripts = re.findall(r'<script[^>]* src="([^"]+)"', client.get("/").text)
    assert len(scripts) > 3 and {client.get(one).mimetype for one in scripts} == {"text/javascript"}


def test_a_home_that_cannot_be_written_is_said_at_start(tmp_path):
    (tmp_path / "file").touch()  # permissions do not bind root, but nobody can make a folder in a file
    with Server(tmp_path / "home", CODSCOPE_HOME=str(tmp_path / "file" / "home")) as server:
        (said,) = complaints(server)
        assert str(tmp_path / "file" / "home") in said and "cannot store uploads" in said
        assert server.json("api/v1/projection?replicates=5")["ssb_t"]


def test_output_in_code_page_1252_keeps_its_signs():
    def printed(encoding):
        arguments = [*COMMAND, "show", "skill", "--stock", "faroe-plateau", "--v", "3"]
        run = subprocess.run(arguments, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding})
        return run.stdout.decode(encoding)

    assert "−" in (whole := printed("utf-8"))
    assert printed("cp1252") == whole.replace("−", "-")
    codscope("--version")  # which registers the handler
    assert (
        "P(γ ≥ 1), 10⁶ t at 2 °C".encode("cp1252", "plain").decode("cp1252")
        == "P(gamma >= 1), 10^6 t at 2 °C"
    )


def test_on_windows_a_wildcard_names_its_files(monkeypatch, tmp_path):
    for name, text in native(AT_AGE, YEARLY).items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert codscope("fit", tmp_path / "*.csv", "--check").refusal
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    assert "at_age.csv" in codscope("fit", tmp_path / "*", "--check").out


@pytest.fixture
def fit_three_stocks(tmp_path):
    for stock in ("one", "two", "three"):
        (tmp_path / "all" / stock).mkdir(parents=True)
        for name, text in native(AT_AGE, YEARLY).items():
            (tmp_path / "all" / stock / name).write_text(text, encoding="utf-8")
    return ["fit", tmp_path / "all", "--output", tmp_path / "out"]


@pytest.mark.parametrize("moment", ["loading", "starting its processes", "fitting"])
def test_ctrl_c_ends_a_command_quietly_with_all_its_processes(tmp_path, fit_three_stocks, moment):
    command = [*COMMAND, *fit_three_stocks]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, process_group=0) as run:
        process = psutil.Process(run.pid)
        watched, library = {
            "loading": (lambda: [process], "numpy"),
            "starting its processes": (process.children, "numpy"),
            "fitting": (process.children, "pandas"),
        }[moment]
        wait_until(lambda: any(library in one.path for p in watched() for one in p.memory_maps()))
        time.sleep(0.1)
        os.killpg(run.pid, signal.SIGINT)  # as a terminal does
        said = run.communicate(timeout=20)[1]  # its end of the pipe closes only when they have all gone
    assert run.returncode == 130 and "Traceback" not in said and "Warning" not in said
    assert not (tmp_path / "out").exists()


CTRL_C_ON_IMPORT = """
import contextlib, os, runpy, signal, sys

def press(event, details):
    if event == "import" and details[0] == {module!r}:
        with contextlib.suppress(KeyboardInterrupt):  # as a library's bare `except` does
            os.kill(os.getpid(), signal.SIGINT)

sys.addaudithook(press)
runpy.run_module("components.cli", run_name="__main__")
"""


@pytest.mark.parametrize("module", ["numpy", "multiprocessing.popen_spawn_posix"])
def test_ctrl_c_is_not_lost_while_a_command_loads_or_starts_its_processes(tmp_path, fit_three_stocks, module):
    script = CTRL_C_ON_IMPORT.format(module=module)
    run = subprocess.run([sys.executable, "-c", script, *fit_three_stocks], capture_output=True, text=True)
    assert run.returncode == 130 and "Traceback" not in run.stderr
    assert not (tmp_path / "out").exists()
