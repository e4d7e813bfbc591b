"""What every harvest rule has in common.

SSB is in tonnes and Fbar per year. Any value may be an array that broadcasts against the batch of runs.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from model.core.arrays import Array, Value
from model.core.past import Past
from model.stock.agency import Agency
from model.stock.annual_state import AnnualState
from model.stock.description import Limits


@dataclass(frozen=True, eq=False)
class Management:
    rule: str
    limits: Limits
    trigger_t: Value = 0.0
    delay: int | Array = 0
    """Years."""
    residual_fishing: Value = 0.0
    reopen: bool = True
    catch_limit: Value | None = None
    """Largest yearly change in catch, %."""
    official: bool = False
    """The rule as its owner states it, where that differs from its simple form."""
    breakpoints_t: tuple[Value, Value] = (0.0, 0.0)
    """Of the user's own rule."""
    catch_floor_t: float = 0.0
    agency: Agency = field(default_factory=Agency)
    fmsy: float | None = None
    """The official one."""
    last_tac_t: Value = 0.0
    """Of the year before the first."""
    standing_tac_t: float | None = None
    """What an assessment of the year before the first has set already, under a rule that reads that year."""
    agency_limits: Limits | None = None
    """What the stock's own rule reads, where a user's limit has changed `limits`."""
    first_catch_t: Value | None = None
    """Taken in the first year, whatever the rule."""
    by_tac: bool = False
    """A rule's F is applied to the assessed stock, and those tonnes are taken from the true one."""


@dataclass(eq=False, slots=True)
class Assessed:
    """What managers know when they decide on a year's fishing."""

    past_ssb: Past
    """As each year's assessment saw it."""
    state: AnnualState
    """The true stock of the year to be fished."""
    error: Value = 1.0
    """The assessment sees this many times the true stock."""


Decision: TypeAlias = Callable[[int, Value, Assessed], tuple[Value, Array | bool]]
"""From the year's index (0 first), the Fbar wanted and the assessment, to the Fbar allowed and whether
the fishery is closed. Only an agency's own rule ever allows more than was wanted."""


@dataclass(frozen=True)
class Rule:
    label: str
    start: Callable[[Management], Decision]
    """A fresh decision maker for one run."""
    steady_fbar: Callable[[Management, Value, Array], Array]
    """Fbar once the stock has stood at an SSB for long enough: the rule as it is drawn."""
    needs_tac: Callable[[Management], bool] = lambda management: True
    """False where the Fbar that it allows is already that of the true stock."""


class ImplementationLag:
    """Advice takes effect `delay` years after it is given. Until the first does, `meanwhile` holds."""

    def __init__(self, delay: int | Array, meanwhile: float) -> None:
        self._delay, self._meanwhile = delay, meanwhile
        self._given: Past | None = None

    def in_force(self, advice: Array) -> Array:
        """Call once a year, with that year's advice in the batch's shape."""
        if self._given is None:
            self._given = Past(np.array([self._meanwhile]), int(np.max(self._delay)) + 1, advice.shape)
        self._given.add(advice)
        return self._given.ago(1 + self._delay)
