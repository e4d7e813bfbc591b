"""When a reference point lies so far beyond a stock's record that no catch should be drawn from it."""

from collections.abc import Iterator

import numpy as np

from model.projection.outcomes import implausible_level
from model.scenario.biology import Biology
from model.stock.stock import Stock

CANNOT_PERSIST = (
    "Under these conditions the stock cannot sustain itself even unfished, so it has no reference points."
)
_HIGHEST_FMSY = 1.0
"""The official values of the bundled stocks are all under half of this."""
_OVER_OFFICIAL, _OVER_RECORD_CATCH = 2.0, 2.0
_UNDER_STAND_IN = 0.5


def is_under_limit(stock: Stock, bmsy_t: float) -> bool:
    """Fishing at Fmsy would then keep the stock depleted. A limit that is not official may be too high."""
    return bmsy_t < stock.limits.blim_t * (1 if stock.blim_kind == "official" else _UNDER_STAND_IN)


def is_unsettled(stock: Stock, top_of_range: float | None) -> bool:
    """Whether a range of Fmsy reaches values that no cod stock is known to bear."""
    return top_of_range is not None and top_of_range > _highest_fmsy(stock)


def range_warnings(stock: Stock, whose: str, top_of_range: float | None) -> tuple[str, ...]:
    """One warning that begins with `whose`, or none."""
    words = f"{whose} range of Fmsy reaches {top_of_range or 0:.2f}, so the data do not settle Fmsy."
    return (words,) if is_unsettled(stock, top_of_range) else ()


def _highest_fmsy(stock: Stock) -> float:
    return max(_HIGHEST_FMSY, _OVER_OFFICIAL * (stock.description.reference_points.fmsy or 0))


def implausibility(
    stock: Stock, whose: str, fmsy: float | None, bmsy_t: float | None, msy_t: float | None
) -> tuple[str, ...]:
    """One warning that begins with `whose`, or none."""
    if fmsy is None or bmsy_t is None or msy_t is None:
        return ()
    highest = _highest_fmsy(stock)
    record_t = float(np.nan_to_num(stock.history.catch_t).max(initial=0)) or np.inf
    reasons = {
        f"Fmsy ({fmsy:.2f}) is over {highest:.2g}": fmsy > highest,
        "MSY is over twice the largest catch on record": msy_t > _OVER_RECORD_CATCH * record_t,
        "Bmsy is over three times the largest SSB on record": bmsy_t > implausible_level(stock),
        f"Bmsy is only {bmsy_t / stock.limits.blim_t * 100:.0f} % of the limit": is_under_limit(
            stock, bmsy_t
        ),
    }
    found = " and ".join(reason for reason, holds in reasons.items() if holds)
    return (
        (f"{whose} reference points are implausible, since {found}. Set no catch by them.",) if found else ()
    )


def climate_warnings(biology: Biology, sst_rise: float) -> Iterator[str]:
    """For an analysis that reaches this rise, °C."""
    climate, sst = biology.stock.climate, biology.stock.baseline_sst_c + sst_rise
    if climate and not climate.covers(sst) and not biology.stated_warming:
        yield (
            f"SST reaches {sst:.1f} °C, outside the observed {climate.lowest_c:.1f} to "
            f"{climate.highest_c:.1f} °C: the temperature effect there is extrapolated from a correlation."
        )
