"""What comes before a projection: the record, and the years simulated after it."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Trace
from components.ui.charts.traces import band, line
from model.core.arrays import Array
from model.core.cache import cached
from model.projection.result import Projection
from model.stock.stock import Stock

_RESCALED = 0.02


@cached
def record_trace(stock: Stock, name: str) -> Trace | None:
    """`name` is a series of the history. No slider changes it, so it is made once."""
    history = stock.history
    if not len(history.years):
        return None
    known_years, values = history.years, getattr(history, name)
    if name == "sst_c" and stock.climate and stock.first_year > stock.stored.first_year:
        # After the observations end, the history holds the baseline in their place.
        kept = stock.climate.years >= history.years[0]
        known_years, values = stock.climate.years[kept], stock.climate.sst_c[kept]
    years = np.arange(known_years[0], known_years[-1] + 1)
    record = np.full(len(years), np.nan)
    record[known_years - years[0]] = values
    trace = line("Record", years, record, theme.INK, width=2, showlegend=False)
    # A year between two gaps would else not show.
    known = np.pad(~np.isnan(record), 1)
    if (alone := known[1:-1] & ~known[:-2] & ~known[2:]).any():
        dots = {"size": 7 * alone, "color": theme.INK, "opacity": 1, "line": {"width": 0}}
        trace |= {"mode": "lines+markers", "marker": dots}
    return trace


def record_label(stock: Stock, name: str, last_year: int) -> str:
    """A later record's recruits are put on the scale of the tables by age, which may be far from its own."""
    bridge, later = stock.bridge, stock.later
    if name == "recruits_thousands" and bridge and later and bridge.scaled.recruits_thousands:
        shown, published = max(bridge.scaled.recruits_thousands.values()), np.nanmax(later.recruits)
        if abs(shown / published - 1) > _RESCALED:
            return f"Record to {last_year}, rescaled"
    return f"Record to {last_year}"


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
        band(f"{label}, 90 % of runs", years, low, high, theme.BLUE, 0.13, showlegend=False),
        line(label, years, middle, theme.BLUE, "dot", 2, showlegend=False),
    ]
