"""Where a stock stands in its last known year."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.stock.description import UPPER_REFERENCE_OVER_BLIM, Source
from model.stock.history import BASELINE_YEARS, RECENT_YEARS
from model.stock.stock import Stock
from model.today.present import bridge_of

_TURN = 2  # steps in a row against the trend, after which they are the trend


@dataclass(frozen=True)
class Status:
    year: int
    ssb_t: float
    """On the chart's scale, which is the base assessment's."""
    published_ssb_t: float | None
    """As its source gives it; None where that is an index."""
    zone: str
    """`critical` under Blim, `cautious` up to Bpa (twice Blim where none is stated), then `healthy`."""
    source: str
    blim_t: float
    yearly_change: float | None
    """The trend of SSB over about the last five years, or since it turned, as a share a year."""
    caveats: tuple[str, ...]
    """Those of the source."""


@cached
def status_of(stock: Stock) -> Status:
    ssb, limits, history = float(stock.ages.start.ssb_t[-1]), stock.limits, stock.history
    description, published = stock.description, history.published_ssb_t[-1] if len(history.years) else np.nan
    if bridge_of(stock) and (record := stock.later):
        description = record.description
        published = np.nan if "ssb" in record.indices else record.ssb[record.years == record.last_year][0]
    stated = not {"bpa_t", "btrigger_t", "upper_reference_t"} <= limits.assumed
    healthy = limits.bpa_t if stated else UPPER_REFERENCE_OVER_BLIM * limits.blim_t
    return Status(
        year=stock.last_year,
        ssb_t=ssb,
        published_ssb_t=None if np.isnan(published) else float(published),
        zone="critical" if ssb < limits.blim_t else "cautious" if ssb < healthy else "healthy",
        source=_credit(description.source),
        blim_t=limits.blim_t,
        yearly_change=_trend(stock),
        caveats=description.caveats,
    )


def _credit(source: Source) -> str:
    return " ".join(str(part) for part in (source.publisher, source.assessment_year) if part) or "not given"


def _trend(stock: Stock) -> float | None:
    """Across a gap in the record, it reaches back to the year before the gap."""
    history = stock.history
    count = max(int((history.years >= stock.last_year - RECENT_YEARS).sum()), 2)
    years, ssb = history.years[-count:], history.ssb_t[-count:].copy()
    if bridge := bridge_of(stock):
        ssb = np.array([bridge.scaled.ssb_t.get(year, own) for year, own in zip(years, ssb, strict=True)])
    if len(years) < 2:
        return None
    change = _yearly_change(years, ssb)
    has_turned = len(years) > _TURN and (np.diff(ssb[-_TURN - 1 :]) * change < 0).all()
    return _yearly_change(years[-_TURN - 1 :], ssb[-_TURN - 1 :]) if has_turned else change


def _yearly_change(years: Array, ssb_t: Array) -> float:
    return float(np.expm1(np.polyfit(years - years[0], np.log(ssb_t), 1)[0]))


def baseline_years(stock: Stock) -> tuple[int, int] | None:
    """The first and last year of the SST that a rise is counted from."""
    if stock.climate is None or not len(years := stock.climate.years):
        return None
    if stock.climate is stock.stored.climate:
        years = years[years <= stock.last_year]
    return int(years[-BASELINE_YEARS:][0]), int(years[-1])
