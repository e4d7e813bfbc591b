import os
import pickle
import shutil
import sqlite3
from unittest.mock import Mock, patch

import pytest

from components.framework.cache import ResultCache


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "cache"


@pytest.fixture
def cache(folder, monkeypatch):
    monkeypatch.setattr("components.framework.cache._RETRY_SECONDS", 0)
    filled = ResultCache(folder, 2_000_000)
    filled.put("key", b"value")
    return filled


def execute(folder, statement, *values):
    connection = sqlite3.connect(folder / "cache.db", isolation_level=None)
    connection.execute(statement, values)
    connection.close()


def test_it_is_shared_and_private(cache, folder):
    compute = Mock()
    assert ResultCache(folder, 2_000_000).fetch("key", compute) == b"value"
    assert not compute.called and folder.stat().st_mode & 0o777 == 0o700


def test_new_code_sees_no_old_results(cache):
    with patch("components.framework.cache.CODE_VERSION", "other"):
        assert cache.get("key") is None


def test_deleted_it_starts_again(cache, folder):
    shutil.rmtree(folder)
    assert cache.fetch("key", lambda: b"again") == b"again"
    assert ResultCache(folder, 2_000_000).get("key") == b"again"


def test_corrupt_it_is_replaced(cache, folder):
    for path in folder.iterdir():
        path.unlink()
        path.write_bytes(b"rubbish" * 5000)
    reopened = ResultCache(folder, 2_000_000)
    assert reopened.fetch("key", lambda: b"again") == b"again"
    assert reopened.get("key") == b"again"


def test_a_damaged_value_is_a_miss(cache, folder):
    execute(folder, "UPDATE Cache SET value = ?", b"x\x01 damaged")
    assert cache.get("key") is None


class _Trap:
    def __init__(self, path):
        self.path = str(path)

    def __reduce__(self):
        return os.mkdir, (self.path,)


def test_it_never_unpickles(cache, folder):
    execute(folder, "UPDATE Cache SET mode = 4, value = ?", pickle.dumps(_Trap(folder / "sprung")))
    assert cache.get("key") is None and not (folder / "sprung").exists()


@pytest.mark.parametrize("fault", ["database or disk is full", "attempt to write a readonly database"])
def test_full_or_read_only_it_still_answers(cache, fault):
    with patch("diskcache.Cache.set", side_effect=sqlite3.OperationalError(fault)):
        assert cache.fetch("new", lambda: b"fresh") == b"fresh"
    assert cache.get("key") == b"value"


def test_a_folder_that_cannot_be_made_costs_only_speed(tmp_path):
    (tmp_path / "file").touch()
    assert ResultCache(tmp_path / "file" / "cache", 1000).fetch("key", lambda: b"fresh") == b"fresh"


def test_it_keeps_within_its_bound(cache, folder):
    for number in range(600):
        cache.put(number, os.urandom(20_000))
    assert (folder / "cache.db").stat().st_size < 1.1 * 2_000_000
    assert cache.get(599) and not cache.get(0)
