"""The settings and cache of this process."""

from functools import cache

from components.cache import ResultCache
from components.settings import Settings, read_settings
from model.stock.catalogue import load_stock
from model.stock.stock import Stock


@cache
def settings() -> Settings:
    return read_settings()


@cache
def result_cache() -> ResultCache:
    return ResultCache(settings().home / "cache", settings().cache_bytes)


def find_stock(stock_id: str) -> Stock:
    return load_stock(stock_id)
