"""Our counterparts of Figures 1 and 4 of Winter, Vasilyeva and Vladimirov."""

from collections.abc import Sequence

import numpy as np

from components.pages.stocks.figures.panels import CREDIT, Panel, panel_axis, panel_figure
from components.ui.charts import theme
from components.ui.charts.marks import callout
from components.ui.charts.theme import Figure, Trace, axis, figure, plain
from components.ui.charts.traces import colour_bar, compact, line, points
from components.ui.wording import decimal, signed
from model.analyses.comparison.crowding import ABUNDANCES, RATIOS, Crowding
from model.analyses.comparison.traits import lowest_share, traits
from model.core.arrays import Array
from model.stock.stock import Stock

_FEW_SPAWNERS = 0.5  # of the stock's mean
_SURE_UP_TO = 2.0  # of that mean: beyond it the year classes are too few to have a most probable value
_THINNING = 5  # the contours need fewer rows than the ridge
_OUTLINE = {"color": theme.MUTED, "width": 0.4}


def _coloured(found: Crowding, name: str, values: Array, unit: str) -> Trace:
    reach = float(np.percentile(np.abs(values), 95))
    scale = {"colorscale": theme.DIVERGING_SCALE, "cmin": -reach, "cmax": reach, "line": _OUTLINE}
    marker = scale | {"colorbar": colour_bar(f"{name} over the stock's mean ({unit})")}
    notes = [
        f"{plain(label)}, {signed(one, unit, 1)}" for label, one in zip(found.labels, values, strict=True)
    ]
    return points(
        "Year classes",
        found.abundance,
        found.ratio,
        values.round(2),
        4.5,
        marker=marker,
        text=notes,
        showlegend=False,
    )


def crowding_figure(found: Crowding) -> Figure:
    sure = ABUNDANCES <= _SURE_UP_TO
    density = {
        "type": "contour",
        "name": "Density",
        "x": compact(ABUNDANCES),
        "y": compact(RATIOS[::_THINNING]),
        "z": found.density[::_THINNING].round(3),
        "colorscale": [[0, theme.tint(theme.MUTED, 0)], [1, theme.tint(theme.MUTED, 0.6)]],
        "contours": {"start": 0.1, "end": 0.9, "size": 0.2, "showlines": False},
        "showscale": False,
        "showlegend": False,
        "hoverinfo": "skip",
    }
    ridge = line("Most probable", ABUNDANCES[sure], found.most_probable[sure], theme.INK, width=2.4)
    labels = [plain(label) for label in found.labels]
    dots = points("Year classes", found.abundance, found.ratio, theme.tint(theme.BLUE, 0.6), 2.5, text=labels)
    layers = {
        "a) Density of year classes": [density, dots],
        "b) By SST": [_coloured(found, "SST", found.sst_anomaly_c, "°C")],
        "c) By spawner weight": [_coloured(found, "Weight", found.weight_anomaly_percent, "%")],
    }
    x, y = panel_axis(0, ABUNDANCES[-1]), panel_axis(0, RATIOS[-1])
    panels = [Panel(title, [*traces, ridge], x, y) for title, traces in layers.items()]
    few = found.abundance < _FEW_SPAWNERS
    beyond = ((found.abundance > ABUNDANCES[-1]) | (found.ratio > RATIOS[-1])).sum()
    summary = (
        "With under half the mean spawners, the sea was on average "
        f"{signed(found.sst_anomaly_c[few].mean(), '°C', 2)} from its mean, and spawner weight "
        f"{signed(found.weight_anomaly_percent[few].mean(), '%')}. {beyond} of {len(few)} year classes lie "
        "off the chart."
    )
    titles = ("Spawner abundance (× the stock's mean)", "Recruits per spawner (× the stock's mean)")
    return panel_figure(panels, titles, summary)


def recovery_figure(stocks: Sequence[Stock]) -> Figure:
    """Each stock is two triangles, tip to tip, coloured by its two Allee strengths."""
    found, left = [traits(stock) for stock in stocks], np.array([100 * lowest_share(one) for one in stocks])
    years, logs = [one.recovery_years or 0 for one in found], np.log10(left)
    halves = {
        "Inherent": ("arrow-down", [round(one.inherent_strength or 0, 2) for one in found]),
        "Emergent": ("arrow-up", [round(one.emergent_strength or 0, 2) for one in found]),
    }
    scale = {"colorscale": theme.RISK_SCALE, "cmin": 0, "cmax": 1, "line": _OUTLINE | {"width": 1}}
    traces = [
        points(
            f"{name} strength",
            left,
            years,
            strengths,
            11,
            symbol,
            marker=scale | ({"colorbar": colour_bar("Allee strength")} if name == "Inherent" else {}),
            text=[
                f"{plain(one.name)}, {name.lower()} {value}"
                for one, value in zip(stocks, strengths, strict=True)
            ],
            customdata=[f"stock={one.id}" for one in stocks],
            showlegend=False,
        )
        for name, (symbol, strengths) in halves.items()
    ]
    marks = [callout(str(n + 1), float(logs[n]), years[n], theme.INK) for n in range(len(stocks))]
    depth, inherent, emergent = (
        decimal(np.corrcoef(values, years)[0, 1])
        for values in (-logs, *(half[1] for half in halves.values()))
    )
    key = ", ".join(f"{number}\N{NO-BREAK SPACE}{one.name}" for number, one in enumerate(stocks, start=1))
    summary = (
        f"Recovery time has a correlation of {depth} with the depth of the fall, {inherent} with the "
        f"inherent Allee strength (upper triangle) and {emergent} with the emergent one (lower). {key}."
    )
    x = axis(
        "Lowest SSB (% of the largest): deeper →",
        logs.max() + 0.12,
        logs.min() - 0.12,
        type="log",
        tickvals=[1, 2, 5, 10, 20, 50],
    )
    return figure(
        traces,
        x,
        axis("Recovery time (years)", -1.5, 1.12 * max(years)),
        summary,
        marks,
        meta=CREDIT | {"links": {"path": ""}},
    )
