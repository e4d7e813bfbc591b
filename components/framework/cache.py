"""A result cache on disk, shared by all workers. Whatever goes wrong with it costs only speed."""

import hashlib
import logging
import os
import shutil
import sqlite3
import sys
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import diskcache
import orjson

from components.framework.version import CODE_VERSION

_RETRY_SECONDS = 5.0
_LOCK_WAIT_SECONDS = 0.05
_DATA_SHARE, _LOG_PAGES = 0.9, 128  # the rest of the bound is for SQLite's write-ahead log

_log = logging.getLogger("codscope")


class _RawDisk(diskcache.Disk):
    """diskcache unpickles whatever a row says is a pickle (CVE-2025-69872). We store only bytes."""

    def fetch(self, mode: int, filename: str, value: Any, read: bool) -> Any:
        return super().fetch(mode, filename, value, read) if mode == diskcache.core.MODE_RAW else None


class ResultCache:
    def __init__(self, folder: Path, size_bytes: int) -> None:
        self._folder, self._size_bytes = folder, size_bytes
        self._store: diskcache.Cache | None = None
        self._retry_at = 0.0

    def get(self, key: object) -> bytes | None:
        """`key` is anything that JSON can hold."""
        packed = self._attempt(lambda store: store.get(_hashed(key)))
        # zlib's checksum catches a damaged value.
        with suppress(zlib.error, TypeError):
            return zlib.decompress(packed)
        return None

    def put(self, key: object, value: bytes) -> None:
        self._attempt(lambda store: store.set(_hashed(key), zlib.compress(value, 1)))

    def fetch(self, key: object, compute: Callable[[], bytes]) -> bytes:
        if (value := self.get(key)) is None:
            self.put(key, value := compute())
        return value

    @contextmanager
    def alone_on(self, key: object, waiting: Callable[[], None]) -> Iterator[None]:
        """Keeps other processes off this key, so that they find its value rather than compute it too."""
        with ExitStack() as stack:
            if key is not None and self._size_bytes and sys.platform != "win32":
                import fcntl

                with suppress(OSError):
                    self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                    file = stack.enter_context((self._folder / "computing.lock").open("ab"))
                    while True:
                        # One byte of an empty file for each key. Closing the file, or dying, lets it go.
                        with suppress(BlockingIOError):
                            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1, int(_hashed(key)[:12], 16))
                            break
                        waiting()
                        time.sleep(_LOCK_WAIT_SECONDS)
            yield

    def _attempt(self, action: Callable[[diskcache.Cache], Any]) -> Any:
        if not self._size_bytes or time.monotonic() < self._retry_at:
            return None
        try:
            store = self._store
            if store is None or not (self._folder / diskcache.core.DBNAME).exists():
                store = self._store = self._open()
            return action(store)
        except diskcache.Timeout:
            return None
        except Exception as error:  # a damaged database can raise nearly anything
            _log.warning("The cache is unavailable (%s); results are computed afresh.", error)
            self._store, self._retry_at = None, time.monotonic() + _RETRY_SECONDS
            if not isinstance(error, OSError | sqlite3.OperationalError):
                shutil.rmtree(self._folder, ignore_errors=True)
            return None

    def _open(self) -> diskcache.Cache:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._folder.chmod(self._folder.stat().st_mode & 0o700)
        database = self._folder / diskcache.core.DBNAME
        if not os.access(database if database.exists() else self._folder, os.W_OK):
            raise PermissionError("its folder is read-only")
        # diskcache would wait a minute for a lock held elsewhere while it opens.
        probe = sqlite3.connect(database, timeout=_LOCK_WAIT_SECONDS * 10)
        try:
            probe.execute("BEGIN IMMEDIATE")
        finally:
            probe.close()
        return diskcache.Cache(
            self._folder,
            timeout=_LOCK_WAIT_SECONDS,
            disk=_RawDisk,
            size_limit=int(_DATA_SHARE * self._size_bytes),
            sqlite_wal_autocheckpoint=_LOG_PAGES,
            sqlite_journal_size_limit=4096 * _LOG_PAGES,
            disk_min_file_size=2**30,
            sqlite_synchronous=0,
            # Each thread has its own connection, so per-connection memory is kept small.
            sqlite_mmap_size=0,
            sqlite_cache_size=64,
        )


def _hashed(key: object) -> str:
    return hashlib.sha256(orjson.dumps([CODE_VERSION, key], option=orjson.OPT_SORT_KEYS)).hexdigest()
