"""The chance of being over the target, by year."""

import numpy as np

from components.pages.management.decision.plan_words import fishing_name, least_fishing_words, remedy_words
from components.ui.charts import theme
from components.ui.charts.marks import end_label, level, upright
from components.ui.charts.theme import Figure, Style, axis, figure, ssb_axis
from components.ui.charts.traces import compact, line
from components.ui.wording import percent, tonnes
from model.analyses.rebuilding.plan import RebuildingPlan

_LEAST_YEARS = 20
_HOVER = "%{x}: %{y:.0f} %, with a median of %{customdata:,.3~r} t<extra>%{fullData.name}</extra>"
_HOPELESS = 0.05  # with no higher chance in any year, the lines would all lie on the axis


def plan_figure(plan: RebuildingPlan) -> Figure:
    """With no plan it adds what would be enough; or where nothing would, it shows the stock itself."""
    styles = {
        "no-fishing": Style("No fishing", theme.GREEN, "dash"),
        "bycatch": Style("Bycatch only", theme.PURPLE, "dot"),
        "plan": Style("The plan", theme.BLUE, "solid"),
        "recent": Style(fishing_name(plan), theme.ORANGE, "dashdot"),
    }
    first, deadline = plan.stock.first_year, plan.deadline_year
    shown = max(round(1.5 * (deadline - first)), _LEAST_YEARS) + 1 if deadline else None
    years, remedies = plan.years[:shown], [one for one in plan.remedies if one.year]
    of_ssb = not remedies and plan.paths["no-fishing"].p_over_target.max() < _HOPELESS
    paths = {name: path for name in styles if (path := plan.paths.get(name))}
    if np.array_equal(paths["bycatch"].ssb_t, paths["recent"].ssb_t):
        del paths["bycatch"]
    series = {
        name: (path.ssb_t if of_ssb else 100 * path.p_over_target)[:shown] for name, path in paths.items()
    }
    traces, marks = [], [upright(Style("Deadline", theme.MUTED, "dot"), deadline)]
    for name, values in series.items():
        style, width = styles[name], 3.2 if name == "plan" else 1.8
        hover = {"customdata": compact(paths[name].ssb_t[:shown]), "hovertemplate": _HOVER}
        trace = line(style.name, years, values, style.colour, style.dash, width, showlegend=bool(remedies))
        traces.append(trace if of_ssb else trace | hover)
        marks.append(None if remedies else end_label(style, values[-1]))
    for remedy, dash in zip(remedies, ("solid", "longdash", "dot"), strict=False):
        name, chances = (
            f"With {least_fishing_words(plan)} and {remedy_words(remedy)}",
            100 * np.array(remedy.p_over_target[:shown]),
        )
        traces.append(line(name, years[: len(chances)], chances, theme.BLUE, dash, 1.6))
    if of_ssb:
        marks.append(level(Style("Target", theme.INK, "solid"), plan.target_t))
        y = ssb_axis(1.1 * plan.target_t, "Median spawning biomass (t)", -0.02 * plan.target_t)
    else:
        marks.append(level(Style(f"Required: {plan.chance:g} %", theme.MUTED, "solid"), plan.chance))
        y = axis("Chance of being over the target (%)", -2, 102)
    at = (deadline or years[-1]) - first
    ends = [
        f"{styles[name].name.lower()} {tonnes(path.ssb_t[at]) if of_ssb else percent(path.p_over_target[at])}"
        for name, path in paths.items()
    ]
    return figure(traces, axis("", years[0], years[-1]), y, f"In {first + at}: {', '.join(ends)}.", marks)
