"""The settings, cache and uploads of this process."""

import re
from functools import cache
from urllib.parse import urlsplit

from components.framework.cache import ResultCache
from components.framework.settings import Settings, read_settings
from components.framework.uploads import UploadStore
from model.catalogue.bundled import load_stock
from model.stock.stock import Stock

_THIS_COMPUTER = re.compile(r"127(\.\d+){3}|0\.0\.0\.0|::1?|(.+\.)?localhost\.?")


@cache
def settings() -> Settings:
    return read_settings()


@cache
def result_cache() -> ResultCache:
    return ResultCache(settings().home / "cache", settings().cache_bytes)


@cache
def uploads() -> UploadStore:
    given = settings()
    stray = given.stray_home and given.stray_home / "uploads"
    return UploadStore(given.home / "uploads", given.uploads, given.uploads_bytes, stray)


def find_stock(stock_id: str) -> Stock:
    """An uploaded stock or a bundled one. An id is never taken for a path."""
    return uploads().find(stock_id) or load_stock(stock_id)


def site_for_others(named: str) -> str:
    """For a file that will travel: this address if others can open it, else the public one, else "/"."""
    try:
        parts = urlsplit(named)
    except ValueError:
        parts = urlsplit("")
    is_open = parts.scheme in ("http", "https") and not _THIS_COMPUTER.fullmatch(
        parts.hostname or "localhost"
    )
    return named if is_open else settings().public_url or "/"
