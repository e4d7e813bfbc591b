"""Settings of the user's own rule to search among, and the frontier of catch against risk."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from model.analyses.management.safety import HIGHEST_F
from model.core.draws import seeded
from model.projection.run import Run, column
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.scale import significant

RULES_TRIED, SEARCH_RUNS = 200, 200
_LIMITS = (None,) * 6 + (15.0, 30.0)  # on the yearly change in catch, %
_NO_LIMIT = 1e12


def candidates(stock: Stock, scenario: Scenario) -> list[Scenario]:
    """A Latin hypercube over the target F and the two breakpoints. A quarter also limit the yearly change."""
    random = seeded(0)
    target, lower, width = ((random.permutation(RULES_TRIED) + 0.5) / RULES_TRIED for _ in range(3))
    now, limits = float(stock.ages.start.ssb_t[-1]), stock.limits
    fmsy = stock.description.reference_points.fmsy or 0.0
    highest = min(max(2 * stock.ages.recent_fbar, 2 * fmsy, 0.3), HIGHEST_F)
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


def with_rules(run: Run, rules: Sequence[Scenario]) -> Run:
    """A row of the batch for each."""
    limits = [one.catch_limit for one in rules]
    management = replace(
        run.management,
        breakpoints_t=(
            column([one.rule_lower_t for one in rules]),
            column([one.rule_upper_t for one in rules]),
        ),
        catch_limit=column([limit or _NO_LIMIT for limit in limits]) if any(limits) else None,
    )
    run = replace(run, batch=(len(rules), run.batch[-1]), management=management)
    return run.fished_at(column([one.fishing for one in rules]))


def on_the_frontier(points: Sequence[tuple[float, float]]) -> list[int]:
    """Indices of the (risk, catch) points that no other beats in both, by rising risk."""
    kept, most = [], -np.inf
    for index in sorted(range(len(points)), key=lambda index: (points[index][0], -points[index][1])):
        if points[index][1] > most:
            kept.append(index)
            most = points[index][1]
    return kept
