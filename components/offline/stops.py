"""The values at which a control can stop in a file."""

import math
from collections.abc import Iterable

from model.scenario.parameter import Parameter, as_text

_SPARSE_ABOVE = {"fishing": 1.0}  # few stocks last at a higher F, so the stops are better spent under it
_ROUND_SPACINGS = sorted(digits * 10.0**power for digits in (1, 2, 2.5, 5) for power in range(-3, 9))


def stops_of(parameter: Parameter, wanted: Iterable[str], intervals: int) -> list[str]:
    """As a link holds them. A slider gets its ends, those `wanted`, and up to about so many round steps."""
    if parameter.is_switch:
        return ["false", "true"]
    if parameter.low is None or parameter.high is None:
        return list(parameter.choices)
    knee = _SPARSE_ABOVE.get(parameter.name, parameter.high)
    numbers = [
        *_round_values(parameter, parameter.low, knee, intervals),
        *_round_values(parameter, knee, parameter.high, intervals // 4 or 1),
    ]
    values = {parameter.read(one)[0] for one in (*numbers, *wanted)}
    return [as_text(value) for value in sorted(values - {None})]


def _round_values(parameter: Parameter, low: float, high: float, intervals: int) -> list[float]:
    spacing = next(
        one
        for one in _ROUND_SPACINGS
        if one * intervals >= (high - low) * (1 - 1e-9) and round(one / parameter.step, 6) % 1 == 0
    )
    inside = range(math.ceil(low / spacing), math.floor(high / spacing) + 1)
    return [low, *(round(spacing * count, 6) for count in inside), high]
