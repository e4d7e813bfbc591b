import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

_home = tempfile.TemporaryDirectory(prefix="codscope-tests-")
os.environ["CODSCOPE_HOME"] = _home.name

import components  # noqa: E402, F401  (sets BLAS threads before numpy loads)
from tests.support.data import SHARED  # noqa: E402

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--forbid-skips", action="store_true", help="Count a skipped test as a failure.")
    parser.addoption("--full", action="store_true", help="Run every test, not only the quick ones.")


def pytest_collection_modifyitems(config, items):
    """The quick tests are the model's, the snapshots and those marked so. Tests that are named all run."""
    if config.getoption("--full") or config.args_source is pytest.Config.ArgsSource.ARGS:
        return

    def is_quick(item):
        return item.nodeid.startswith(("tests/model/", "tests/release/")) or item.get_closest_marker("quick")

    config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
    items[:] = filter(is_quick, items)


def pytest_make_parametrize_id(val, argname):
    # Archives hold the time they were made, and parallel workers must agree on every test's name.
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--forbid-skips"):
        report.outcome, report.longrepr = "failed", f"Skips are forbidden: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("needs the assessments and reference values in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def client():
    from app import server

    return server.test_client()
