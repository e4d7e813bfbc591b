"""Results share nothing that can be changed, and what is cached is bounded in bytes."""

import copy
import gc
import weakref
from contextlib import suppress
from dataclasses import is_dataclass, replace

import numpy as np
import pytest

import model
from model.core import cache
from tests.support.data import projected


def spoil(value, seen):
    """Changes every array and dictionary that will let it."""
    if id(value) in seen:
        return
    seen[id(value)] = value
    if isinstance(value, np.ndarray):
        with suppress(ValueError):
            value[...] = 7
    elif isinstance(value, tuple | list | dict):
        for one in list(value.values() if isinstance(value, dict) else value):
            spoil(one, seen)
        with suppress(TypeError, AttributeError):
            value.clear()
    elif is_dataclass(value) and not isinstance(value, type):
        for one in [getattr(value, name) for name in dir(value) if not name.startswith("_")]:
            spoil(one, seen)


@pytest.mark.parametrize("v", [1, 2, "latest"])
@pytest.mark.parametrize("analysis", [model.project, model.advice, model.reference_points, model.risk])
def test_nothing_done_to_a_result_changes_the_next(v, analysis):
    stock = model.load_stock("faroe-plateau")
    scenario = model.make_scenario(stock, v=v, replicates=10, years=10)
    first = analysis(stock, scenario)
    expected = copy.deepcopy(first.to_json())
    spoil(first, {})
    assert analysis(stock, scenario).to_json() == expected


def test_a_projections_own_arrays_can_be_changed():
    result = projected("faroe-plateau", v=2)
    tonnes = result.interim.ssb_t.p50[0]
    result.interim.ssb_t.p50[:] /= 1000
    assert projected("faroe-plateau", v=2).interim.ssb_t.p50[0] == tonnes


def test_the_least_recently_used_goes_when_the_bytes_run_out():
    calls, size = [], cache.BUDGET_BYTES // 20

    @cache.cached
    def block(number):
        calls.append(number)
        return np.zeros(size, np.uint8)

    for number in range(1, 40):
        block(0), block(number)
    block(1)
    assert calls == [0, *range(1, 40), 1]
    assert cache.BUDGET_BYTES - 2 * size < cache.cached_bytes() <= cache.BUDGET_BYTES


def test_arrays_count_by_content_and_an_argument_is_not_kept_alive():
    total = cache.cached(lambda stock, values: [values.sum()])
    stock = replace(model.load_stock("icelandic"))
    assert total(stock, np.arange(3.0)) is total(stock, np.arange(3.0)) != total(stock, np.arange(1.0, 4.0))
    alive = weakref.ref(stock)
    del stock
    gc.collect()
    assert alive() is None
