"""Restocking an empty sea."""

from collections.abc import Mapping

import numpy as np

from components.pages.tipping.figures.members import member_fan, share_words
from components.pages.tipping.figures.scale import stretched_axis
from components.ui.charts import theme
from components.ui.charts.marks import level, zone
from components.ui.charts.theme import Figure, axis, figure
from components.ui.charts.traces import line
from components.ui.wording import percent, rounded, tonnes
from model.analyses.tipping.restocking import RELEASE_YEARS, Restocking
from model.core.arrays import Array
from model.equilibrium.ranges import LEAST_SHARE

_YEARS_SHOWN = 60
_RIVALS = ((theme.RED, "dot"), (theme.GREEN, "dash"))


def enough_millions(thousands: float) -> float:
    """Rounded up to three digits, so that the number shown works."""
    step = 10.0 ** (np.floor(np.log10(thousands / 1000)) - 2)
    return float(f"{np.ceil(thousands / 1000 / step) * step:.3g}")


def _among_members(result: Restocking) -> str:
    persisting, tipping = result.equilibria.share_persisting[0], result.equilibria.share_tipping[0]
    passing = "the release must lift it over a tipping point"
    if (needed := result.median_needed_thousands) and tipping >= LEAST_SHARE:
        passing += f", which typically takes {rounded(needed / 1000, 2)} million a year"
    shares = {
        "even a few fish would restart the stock": persisting - tipping,
        "no number of fish would do at this fishing": 1 - persisting,
        passing: tipping,
    }
    (first, most), *others = sorted((one for one in shares.items() if one[1] > 1e-9), key=lambda one: -one[1])
    rest = "".join(f" In {percent(share)}, {fate}." for fate, share in others)
    return f"In {share_words(most) if others else 'all'} of the curves, {first}.{rest}"


def restocking_sentence(result: Restocking) -> str:
    found, needed = result.equilibria, result.needed_thousands
    persisting, tipping = found.share_persisting[0], found.share_tipping[0]
    if not persisting:
        return "No number of fish would do: under this fishing and climate the stock cannot persist."
    if len(needed) > 1:
        return _among_members(result)
    if not tipping:
        return "There is no tipping point here, so in time even a few fish would rebuild the stock."
    if not needed[0] > 0:
        return "No release tried gets over the tipping point for good."
    return (
        f"It takes {rounded(enough_millions(needed[0]))} million young fish a year for {RELEASE_YEARS} years "
        f"to get back over the tipping point of {tonnes(found.tipping_t[0, 0])}."
    )


def restocking_figure(result: Restocking, paths: Mapping[str, Array], knee_t: float, summary: str) -> Figure:
    """`paths` holds SSB by year and member, by name: the chosen release first, then comparisons."""
    (name, chosen), *others = ((name, ssb[:_YEARS_SHOWN]) for name, ssb in paths.items())
    years, many = np.arange(1, _YEARS_SHOWN + 1), chosen.shape[1] > 1
    traces = [
        line(label, years, np.median(ssb, axis=1), colour, dash, 2)
        for (label, ssb), (colour, dash) in zip(others, _RIVALS, strict=False)
    ]
    traces += filter(None, member_fan(years, chosen, theme.BLUE, name))
    tips = result.equilibria.tipping_t[result.equilibria.tipping_t > 0]
    tipping = float(np.median(tips)) if result.equilibria.share_tipping[0] >= LEAST_SHARE else None
    label = f"in {percent(result.equilibria.share_tipping[0])} of curves" if many else tonnes(tipping)
    style = theme.Style(f"{theme.TIPPING.name}{' ' if many else ': '}{label}", theme.TIPPING.colour, "solid")
    top = 1.6 * max(*(trace["y"].max() for trace in traces), 2 * (tipping or 0))
    marks = [level(style, tipping), zone("x", 1, RELEASE_YEARS, theme.GREEN, "Years of release", 0.1)]
    x, y = (
        axis("Years since the sea was empty", 1, _YEARS_SHOWN),
        stretched_axis(min(knee_t, top / 8), top, name="Spawning biomass"),
    )
    return figure(traces, x, y, summary, marks, meta={"labelsInside": True})
