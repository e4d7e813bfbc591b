"""A log axis of SSB that reaches 0. Figures hold tonnes, which assets/features/stretch.js bends."""

import math
from typing import Any

from components.ui.charts.theme import axis
from components.ui.wording import abridged

_MOST_TICKS = 6


def stretched_axis(
    knee_t: float, high_t: float, low_t: float | None = None, name: str = "SSB"
) -> dict[str, Any]:
    """Linear under the knee. By default it starts just under 0, so that a line at 0 shows."""
    powers = range(math.floor(math.log10(knee_t)), math.ceil(math.log10(high_t)) + 1)
    ticks = [
        lead * 10.0**power for power in powers for lead in (1, 3) if knee_t < lead * 10.0**power <= high_t
    ]
    if len(ticks) > _MOST_TICKS:
        ticks = [10.0**power for power in powers if knee_t < 10.0**power <= high_t]
    return axis(
        f"{name} (t, log scale)",
        -0.15 * knee_t if low_t is None else low_t,
        high_t,
        tickvals=[0, *ticks],
        ticktext=["0", *map(abridged, ticks)],
        knee=knee_t,
    )
