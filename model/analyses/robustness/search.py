"""Settings of the user's own rule to search among, and the frontier of catch against risk."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from model.analyses.management.futures import Future
from model.analyses.robustness.outcomes import Judge, Strategy, tried
from model.core.arrays import Array
from model.core.draws import seeded
from model.core.progress import Progress
from model.projection.risk import safe_level
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.scale import significant

RULES_TRIED, SEARCH_RUNS = 200, 200
_LIMITS = (None,) * 6 + (15.0, 30.0)  # on the yearly change in catch, %
_SPREAD_POINTS = 8
_AIMED_AT = (0.3, 0.6, 1.0, 1.4)  # multiples of the highest safe risk, since few runs measure it poorly
MOST_MEASURED = _SPREAD_POINTS + len(_AIMED_AT)
_LEAST_GAP = 0.06  # between two points, as a share of the frontier's width and height


def candidates(stock: Stock, scenario: Scenario) -> list[Scenario]:
    """A Latin hypercube over the target F and the two breakpoints. A quarter also limit the yearly change."""
    random = seeded(0)
    target, lower, width = ((random.permutation(RULES_TRIED) + 0.5) / RULES_TRIED for _ in range(3))
    now, limits = float(stock.ages.start.ssb_t[-1]), stock.limits
    fmsy = stock.description.reference_points.fmsy or 0.0
    highest = min(max(2 * stock.ages.recent_fbar, 2 * fmsy, 0.3), PARAMETERS["fishing"].high or 0)
    least, most = min(now, limits.blim_t) / 5, 1.5 * max(now, limits.bpa_t)
    lower = least * (most / least) ** lower
    return [
        replace(
            scenario,
            fishing=significant(highest * target[row] ** 1.5, 2),  # more are tried where F is low
            rule_lower_t=min(significant(lower[row], 2), 1e8),
            rule_upper_t=min(significant(lower[row] * (1.2 + 3 * width[row]), 2), 1e8),
            catch_limit=_LIMITS[row * len(_LIMITS) // RULES_TRIED],
        )
        for row in range(RULES_TRIED)
    ]


def on_the_frontier(points: Sequence[tuple[float, float]]) -> list[int]:
    """Indices of the (risk, catch) points that no other beats in both, by rising risk."""
    kept, most = [], -np.inf
    for index in sorted(range(len(points)), key=lambda index: (points[index][0], -points[index][1])):
        if points[index][1] > most:
            kept.append(index)
            most = points[index][1]
    return kept


def frontier_of(rules: Sequence[Strategy], measure: str) -> list[Strategy]:
    """The rules that no other beats in both catch and the worst future's `measure`, by rising risk."""
    return [
        rules[row] for row in on_the_frontier([(one.worst(measure)[1], one.mean_catch_t) for one in rules])
    ]


def on_other_draws(
    stock: Stock, base: Scenario, futures: Sequence[Future], judge: Judge, progress: Progress
) -> list[Strategy]:
    """Every candidate, on draws that `base` does not use. Each keeps the seed and runs of `base`."""
    rules = candidates(stock, base)
    seed, runs = (base.seed + 1) % 2**32, min(base.replicates, SEARCH_RUNS)
    found = tried(
        stock, [replace(one, seed=seed, replicates=runs) for one in rules], futures, judge, progress
    )
    return [replace(one, scenario=rule) for one, rule in zip(found, rules, strict=True)]


def shortlist(frontier: Sequence[Strategy], measure: str) -> list[Strategy]:
    """Rules at even steps along the frontier, and those that may be the best safe one."""
    places = _places(frontier, measure)
    along = np.append(0, np.linalg.norm(np.diff(places, axis=0), axis=1).cumsum())
    rows = {int(np.abs(along - step).argmin()) for step in np.linspace(0, along[-1], _SPREAD_POINTS)}
    risks = np.array([one.worst("p_under_blim")[1] for one in frontier])
    for multiple in _AIMED_AT:
        rows |= set(np.flatnonzero(risks <= multiple * safe_level(frontier[0].scenario))[-1:].tolist())
    return [frontier[row] for row in sorted(rows)]


def thinned(frontier: Sequence[Strategy], measure: str) -> list[Strategy]:
    """Without rules that lie almost on top of another. The best safe one always stays."""
    places, kept = _places(frontier, measure), list[int]()
    best_safe = [row for row, one in enumerate(frontier) if one.safe][-1:]
    for row in (*best_safe, *range(len(frontier))):
        if all(np.linalg.norm(places[row] - places[other]) >= _LEAST_GAP for other in kept):
            kept.append(row)
    return [frontier[row] for row in sorted(kept)]


def _places(frontier: Sequence[Strategy], measure: str) -> Array:
    """Rules × (risk, catch), each as a share of its largest value."""
    points = np.array([(one.worst(measure)[1], one.mean_catch_t) for one in frontier])
    return np.asarray(points / np.maximum(points.max(axis=0), 1e-12))
