"""Where a stock stands in its last known year."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.stock.description import UPPER_REFERENCE_OVER_BLIM
from model.stock.history import BASELINE_YEARS, RECENT_YEARS
from model.stock.stock import Stock

_TURN = 2  # steps in a row against the trend, after which they are the trend


@dataclass(frozen=True)
class Status:
    year: int
    ssb_t: float
    """On the chart's scale, which from edition 3 on is the published one."""
    published_ssb_t: float | None
    """As its source gives it; None where that is an index."""
    zone: str | None
    """`critical` under Blim, `cautious` up to Bpa (twice Blim where none is stated), then `healthy`.

    None against the user's own limit, or against a stand-in on the published scale."""
    source: str
    blim_t: float
    yearly_change: float | None
    """The trend of SSB over about the last five years, or since it turned, as a share a year."""
    caveats: tuple[str, ...]
    """Those of the source."""
    blim_is_official: bool = True
    blim_kind: str = "official"
    """`official`, `stand-in`, or the user's `own`."""

    @property
    def is_under(self) -> bool:
        return self.ssb_t < self.blim_t

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"caveats": list(self.caveats)}


def healthy_ssb_t(stock: Stock) -> float:
    """Bpa; or twice Blim where the assessment states no upper limit."""
    limits = stock.limits
    is_stated = not {"bpa_t", "btrigger_t", "upper_reference_t"} <= limits.assumed
    return limits.bpa_t if is_stated else UPPER_REFERENCE_OVER_BLIM * limits.blim_t


@cached
def status_of(stock: Stock) -> Status:
    """Of a started stock, in the last year with a known SSB. That may be the first projected year itself."""
    year = stock.last_year
    ssb, limits, history = float(stock.ages.start.ssb_t[-1]), stock.limits, stock.history
    description, published = stock.description, history.published_ssb_t[-1] if len(history.years) else np.nan
    source = description.source.credit
    if stock.bridge and (record := stock.later):
        description = record.description
        if record.last_year == stock.first_year:
            year, ssb = record.last_year, stock.bridge.scaled.ssb_t[record.last_year]
        source = record.credits.get(record.last_year, description.source.credit)
        published = np.nan if "ssb" in record.indices else record.ssb[record.years == record.last_year][0]
    zone = "critical" if ssb < limits.blim_t else "cautious" if ssb < healthy_ssb_t(stock) else "healthy"
    has_zones = stock.blim_kind == "official" or not (stock.blim_kind == "own" or stock.on_published_scale)
    return Status(
        year=year,
        ssb_t=ssb,
        published_ssb_t=None if np.isnan(published) else float(published),
        zone=zone if has_zones else None,
        source=source,
        blim_t=limits.blim_t,
        yearly_change=_trend(stock),
        caveats=description.caveats,
        blim_is_official=stock.blim_kind == "official",
        blim_kind=stock.blim_kind,
    )


def _trend(stock: Stock) -> float | None:
    """Across a gap in the record, it reaches back to the year before the gap."""
    history = stock.history
    count = max(int((history.years >= history.years.max(initial=0) - RECENT_YEARS).sum()), 2)
    years, ssb = history.years[-count:], history.ssb_t[-count:].copy()
    if bridge := stock.bridge:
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
