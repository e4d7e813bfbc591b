"""The Allee effect that Winter, Vasilyeva and Vladimirov estimated for a stock, as scenario values."""

from dataclasses import dataclass

import numpy as np

from model.analyses.comparison.published import LEAST_STRENGTH, WINTER
from model.scenario.parameters import PARAMETERS
from model.stock.stock import Stock

_YEARS = {
    "celtic-sea": (1971, 2014),
    "faroe-plateau": (1959, 2014),
    "flemish-cap": (1972, 2014),
    "georges-bank": (1978, 2014),
    "gulf-of-maine": (1982, 2014),
    "icelandic": (1955, 2015),
    "irish-sea": (1968, 2013),
    "kattegat": (1997, 2014),
    "north-sea": (1963, 2016),
    "northeast-arctic": (1946, 2014),
    "northern": (1983, 2012),
    "northern-gulf": (1974, 2014),
    "norwegian-coastal": (1984, 2014),
    "southern-grand-bank": (1959, 2015),
    "southern-gulf": (1971, 2014),
    "west-of-scotland": (1981, 2014),
    "western-baltic": (1994, 2014),
}
"""The first and last year of the paper's series (its Table B1)."""


@dataclass(frozen=True)
class PaperPreset:
    strength: float
    """The inherent one, as published."""
    threshold_t: float
    weight_exponent: float
    is_outside_data: bool
    """The paper's threshold lies outside its data, so the largest SSB of its years stands in."""

    @property
    def has_allee_effect(self) -> bool:
        return self.strength >= LEAST_STRENGTH

    @property
    def values(self) -> dict[str, float]:
        """Scenario values. Where the paper found no Allee effect, there is only its weight exponent."""
        allee = {
            "allee_strength": PARAMETERS["allee_strength"].read(self.strength)[0],
            "allee_at_t": float(f"{self.threshold_t:.3g}"),
        }
        return (allee if self.has_allee_effect else {}) | {"weight_exponent": self.weight_exponent}


def paper_preset(stock: Stock) -> PaperPreset | None:
    """For a stock as a scenario starts it; None unless it is one of the paper's seventeen.

    The paper gives its threshold as a share of the largest SSB in its years. That is converted to tonnes on
    the stock's own record, or on its first tables where they cover more of those years.
    """
    if (published := WINTER.get(stock.id)) is None:
        return None
    first, last = _YEARS[stock.id]
    records = [one.history for one in (stock, stock.profile)]
    covered = [one.ssb_t[(one.years >= first) & (one.years <= last)] for one in records]
    share = published.inherent_threshold_percent
    return PaperPreset(
        strength=float(published.inherent_strength or 0),
        threshold_t=float(np.nanmax(max(covered, key=len))) * (1 if share is None else share / 100),
        weight_exponent=float(published.weight_exponent),
        is_outside_data=share is None,
    )
