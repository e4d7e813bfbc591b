"""What comes before a projection: the assessed years, the later record, and the years simulated after it."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Trace
from components.ui.charts.traces import band, compact, line
from model.core.arrays import Array
from model.core.cache import cached
from model.projection.result import Projection
from model.stock.stock import Stock
from model.today.present import bridge_of
from model.today.scale import UNSETTLED_YEARS
from model.today.started import is_on_published_scale


@cached
def known_traces(stock: Stock, name: str) -> tuple[Trace, ...]:
    """`name` is a series of the history. No slider changes these, so they are made once."""
    history = stock.history
    values = getattr(history, name)
    if name == "sst_c" and stock.climate and stock.first_year > stock.stored.first_year:
        # After the observations end, the history holds the baseline in their place.
        kept = stock.climate.years >= history.years[0]
        return (line("Observed", stock.climate.years[kept], stock.climate.sst_c[kept], theme.INK, width=2),)
    if not len(values):
        return ()
    if is_on_published_scale(stock):
        years = np.arange(history.years[0], history.years[-1] + 1)
        record = np.full(len(years), np.nan)
        record[history.years - years[0]] = values
        # A year between two gaps would else not show.
        known = np.pad(~np.isnan(record), 1)
        dots = {
            "size": 6 * (known[1:-1] & ~known[:-2] & ~known[2:]),
            "color": theme.INK,
            "opacity": 1,
            "line": {"width": 0},
        }
        return (line("Record", years, record, theme.INK, width=2, mode="lines+markers", marker=dots),)
    base = history.years <= stock.stored.last_year
    label = "Observed" if name == "sst_c" else "Assessed"
    assessed = line(label, history.years[base], values[base], theme.INK, width=2)
    later = _later_record(stock, name)
    return (assessed, later) if later else (assessed,)


def _later_record(stock: Stock, name: str) -> Trace | None:
    """SSB goes back over the assessment's last years, to show how they were revised."""
    bridge, record, history = bridge_of(stock), stock.later, stock.history
    if not (bridge and record):
        return None
    last_assessed = stock.stored.last_year
    if name == "ssb_t":
        by_year = {y: ssb for y, ssb in bridge.scaled.ssb_t.items() if y > last_assessed - UNSETTLED_YEARS}
    else:
        pairs = zip(history.years.tolist(), getattr(history, name), strict=True)
        by_year = {year: value for year, value in pairs if year > last_assessed and not np.isnan(value)}
    if not by_year:
        return None
    years = np.arange(min(by_year), max(by_year) + 1)
    values = np.array([by_year.get(year, np.nan) for year in years.tolist()])
    dots = {"size": 4.5 if len(by_year) > 2 else 8, "color": theme.TEAL}
    trace = line("Later record", years, values, theme.TEAL, width=1.6, mode="lines+markers", marker=dots)
    if name == "ssb_t":
        unit = " (an index)" if "ssb" in record.indices else " t"
        trace["customdata"] = compact(values / bridge.scaled.ssb_scale)
        published = f"published as %{{customdata:,.3~r}}{unit}"
        trace["hovertemplate"] = f"%{{x}}: %{{y:,.3~r}} t, {published}<extra>Later record</extra>"
    return trace


def interim_traces(projection: Projection, name: str, floor: float) -> list[Trace]:
    """From the last known year to the scenario's first, so that the line does not break."""
    interim, stock = projection.interim, projection.stock
    if not interim or not hasattr(interim, name):
        return []
    last_known = getattr(stock.history, name)[-1]
    years = np.concatenate([[stock.last_year], interim.years, projection.years[:1]])

    def through(percentile: str) -> Array:
        simulated, ahead = (getattr(getattr(one, name), percentile) for one in (interim, projection))
        return np.asarray(np.maximum(np.concatenate([[last_known], simulated, ahead[:1]]), floor))

    known = slice(int(np.isnan(last_known)), None)
    years, (low, middle, high) = years[known], (through(one)[known] for one in ("p05", "p50", "p95"))
    label = f"Simulated to {stock.first_year}"
    return [
        band(f"{label}, 90 % of runs", years, low, high, theme.MUTED, 0.16, showlegend=False),
        line(label, years, middle, theme.MUTED, "dot", 2),
    ]
