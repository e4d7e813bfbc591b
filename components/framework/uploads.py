"""Stocks that visitors have uploaded: one profile each, apart from the cache, never listed and
never evicted."""

import hashlib
import logging
import re
import secrets
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryFile

from components.framework.settings import MEGABYTE
from model.core.cache import cached
from model.core.errors import DamagedStock, InputError, quoted
from model.core.files import replace_file
from model.stock.profile import profile_text, read_profile
from model.stock.stock import Stock

_ID = re.compile(r"u-[0-9a-f]{32}")
_log = logging.getLogger("codscope")


def _id_of(key: str) -> str:
    """The id goes into links. Only the key that it is a hash of can delete the stock."""
    return "u-" + hashlib.sha256(key.encode(errors="replace")).hexdigest()[:32]


def _named(stock: Stock, stock_id: str) -> Stock:
    """Links hold a file's name, so that is its id, whatever it says inside."""
    return replace(stock, id=stock_id, successor=stock.successor and _named(stock.successor, stock_id))


@cached
def _read_once(path: Path, *state: int) -> Stock | None:
    """None if it is damaged. `state` tells one content of the file from another, so a restored one opens."""
    try:
        return _named(read_profile(path), path.stem)
    except InputError as error:
        _log.error("The upload %s cannot be opened; restore it from a backup. %s", path, error)
        return None


def _read(path: Path) -> Stock:
    state = path.stat()
    if (stock := _read_once(path, state.st_size, state.st_mtime_ns, state.st_ctime_ns)) is None:
        raise DamagedStock(
            f"stock: {quoted(path.stem)} is damaged in this server's store. Ask the host to restore it from "
            "a backup (the server's log names the file), or upload it again."
        )
    return stock


class UploadStore:
    def __init__(self, folder: Path, enabled: bool, most_bytes: int, stray: Path | None = None) -> None:
        self._folder, self._enabled, self._most_bytes, self._stray = folder, enabled, most_bytes, stray

    def recover(self) -> int:
        """Takes in the stocks that were stranded in the stray folder, and counts them.

        They are copied, since that folder may be the true home of a server started beside it.
        """
        recovered = 0
        for path in self._stray.glob("u-*.json") if self._stray else ():
            try:
                if _ID.fullmatch(path.stem) and not (self._folder / path.name).exists():
                    self._write(self._folder / path.name, path.read_bytes())
                    recovered += 1
            except (OSError, InputError) as error:
                _log.warning("An upload in %s could not be recovered: %s", self._stray, error)
        return recovered

    def find(self, stock_id: str) -> Stock | None:
        """Raises `DamagedStock`. Stocks stored earlier still open after a host turns uploads off."""
        with suppress(OSError):
            if _ID.fullmatch(stock_id) and (path := self._folder / f"{stock_id}.json").is_file():
                return _read(path)
        return None

    def stored_at(self, stock: Stock) -> datetime | None:
        """In UTC, of a stock that `find` gave. None if it has been deleted meanwhile."""
        with suppress(OSError):
            return datetime.fromtimestamp((self._folder / f"{stock.id}.json").stat().st_mtime, UTC)
        return None

    def require_room(self, size: int = 1) -> None:
        if not self._enabled:
            raise InputError(
                "This server's host has turned uploads off. Run Codscope yourself to use your own data."
            )
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            TemporaryFile(dir=self._folder).close()
        except OSError as error:
            raise InputError(
                f"This server cannot store a stock: {error.strerror}. "
                "Its host must let it write in CODSCOPE_HOME."
            ) from None
        used = 0
        for path in self._folder.glob("u-*.json"):
            with suppress(OSError):  # deleted meanwhile
                used += path.stat().st_size
        if used + size > self._most_bytes:
            raise InputError(
                f"This server's {self._most_bytes / MEGABYTE:g} MB for uploads is full, so no new stock "
                "can be stored. "
                "Those already stored are kept."
            )

    def add(self, stock: Stock) -> tuple[Stock, str]:
        """The stock as stored, and the key that deletes it."""
        key = secrets.token_urlsafe(32)
        path = self._folder / f"{_id_of(key)}.json"
        content = profile_text(_named(stock, path.stem)).encode()
        self.require_room(len(content))
        self._write(path, content)
        try:
            self.require_room(0)  # another worker may have taken the last of the room at the same time
            return _read(path), key
        except InputError:
            path.unlink(missing_ok=True)
            raise

    def _write(self, path: Path, content: bytes) -> None:
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            replace_file(path, content)
        except OSError as error:
            raise InputError(
                f"The server could not store the stock: {error.strerror}. Nothing already stored was touched."
            ) from None

    def delete(self, key: str) -> None:
        try:
            for folder in filter(None, (self._stray, self._folder)):  # or it would be recovered again
                (folder / f"{_id_of(key)}.json").unlink(missing_ok=True)
        except OSError as error:
            raise InputError(f"The server could not delete the stock: {error.strerror}.") from None
