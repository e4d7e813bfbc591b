"""How far each factor of the random scenarios moves an outcome."""

import numpy as np

from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, empty_figure, figure
from components.ui.wording import percent, signed
from model.analyses.tipping.regression import FACTORS, Regression

_LABEL_ROOM = 150  # pixels


def outcome_count(outcome: str, result: Regression) -> str:
    if not result.scenarios:
        return "No scenario falls, so none has to recover."
    scenarios = f"{result.scenarios:,} scenarios{' that fall' if outcome == 'recovery' else ''}"
    if result.coefficients:
        return f"Of {scenarios}, {percent(result.happened / result.scenarios)} end in {outcome}."
    others, count = result.scenarios - result.happened, result.happened
    if count > others:
        ending = f"all{f' but {others}' if others else ''} end"
    else:
        ending = {0: "none ends", 1: "only 1 ends"}.get(count, f"only {count} end")
    return f"Of {scenarios}, {ending} in {outcome}: too alike to tell the factors apart."


def _label(name: str) -> str:
    factor = FACTORS[name]
    return f"{factor.label}, on" if name == "allee" else f"{factor.label} to {factor.high:.2g}"


def drivers_figure(outcome: str, result: Regression) -> Figure:
    if not result.over_range:
        return empty_figure(outcome_count(outcome, result))
    names = sorted(result.over_range, key=lambda name: abs(result.over_range[name]))
    points = np.array([100 * result.over_range[name] for name in names]).round(1)
    harms = points > 0 if outcome == "collapse" else points < 0
    bars = {
        "type": "bar",
        "orientation": "h",
        "name": f"Change in the chance of {outcome}",
        "x": points,
        "y": [_label(name) for name in names],
        "text": [signed(one) for one in points],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": np.where(harms, theme.RED, theme.BLUE).tolist()},
        "hovertemplate": "%{y}: %{x:+.1f} points<extra></extra>",
    }
    room = 0.2 * max(np.abs(points).max(), 1)
    ends = min(points.min(), 0) - room, max(points.max(), 0) + room
    x = axis("Change (percentage points)", *ends, zeroline=True)
    y = axis("", -0.6, len(names) - 0.4, type="category", showgrid=False, automargin=True)
    summary = (
        f"{outcome_count(outcome, result)} Each bar is the change in that chance as one factor rises from 0."
    )
    return figure([bars], x, y, summary, margin={"l": _LABEL_ROOM, "r": 14, "t": 10, "b": 42})
