"""Bayesian curves, the posterior of γ, and how the evidence accrued."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components.pages.evidence.words import CURVE_LABELS, interval_words
from components.ui.charts import theme
from components.ui.charts.marks import level, range_bar, upright, zone
from components.ui.charts.recruitment import PER_SPAWNER
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import band, line, points
from components.ui.limits import limit_style
from components.ui.wording import listed, percent
from model.analyses.evidence.bayes import DEPENSATORY, Evidence
from model.analyses.evidence.posterior import DEPENSATION_PRIOR, LOG_DEPENSATION_EDGES, PRIOR_P_DEPENSATION
from model.analyses.evidence.verdict import LIKELY
from model.stock.stock import Stock

_SHARES = np.linspace(0.08, 1, 45) ** 2
_SPAWNING_YEAR = "Last spawning year used"


def curve_figures(stock: Stock, evidence: Evidence, curve: str) -> tuple[Figure, Figure]:
    """Recruits, and recruits per spawner. The axes span all years, so they hold still in a replay."""
    pairs, fitted = stock.pairs, evidence.models[curve]
    ssb = 1.05 * stock.largest_ssb_t * _SHARES
    mean, new_year = fitted.bands(ssb)
    used, threshold = pairs.spawning_years <= evidence.years[-1], fitted.allee_threshold_t
    marks, chance = [upright(limit_style(stock), stock.limits.blim_t)], fitted.posterior.p_depensation or 0
    words = f"The {CURVE_LABELS[curve]} curve has no Allee threshold."
    if threshold and chance < 1 - LIKELY:
        words = f"On the {CURVE_LABELS[curve]} curve an Allee threshold is unlikely, so none is marked."
    elif threshold:
        name = f"Allee threshold{', if any' if chance <= LIKELY else ''}"
        marks += [
            zone("x", 0, threshold.p50, theme.PURPLE),
            range_bar("x", threshold.p025, threshold.p975, theme.PURPLE),
            upright(replace(theme.ALLEE, name=name), threshold.p50),
        ]
        words = (
            f"If the {CURVE_LABELS[curve]} curve has an Allee threshold, it is near "
            f"{interval_words(threshold)}. The bar is that 95 % interval."
        )
    shape = "With an Allee effect this curve rises at first; without one it only falls."
    summaries = (words, shape + (" The bar is the threshold's 95 % interval." if len(marks) > 1 else ""))
    drawn = []
    for per_spawner, summary in enumerate(summaries):
        over, observed = ssb**per_spawner, pairs.recruits_thousands / pairs.ssb_t**per_spawner
        traces = [
            None
            if per_spawner
            else band("68 % of new years", ssb, new_year[0], new_year[2], theme.BLUE, 0.1),
            band("68 % for the curve", ssb, mean[0] / over, mean[2] / over, theme.BLUE, 0.22),
            line("Fitted curve", ssb, mean[1] / over, theme.BLUE, width=2.6),
            points(
                "Year classes",
                pairs.ssb_t[used],
                observed[used],
                theme.tint(theme.INK, 0.7),
                text=pairs.spawning_years[used],
            ),
            None
            if used.all()
            else points(
                "Not yet seen",
                pairs.ssb_t[~used],
                observed[~used],
                theme.MUTED,
                6,
                "circle-open",
                text=pairs.spawning_years[~used],
            ),
        ]
        top = 1.15 * observed.max()
        y = axis(PER_SPAWNER, 0, top) if per_spawner else ssb_axis(top, "Recruits (thousands)")
        drawn.append(figure(traces, ssb_axis(ssb[-1]), y, summary, marks))
    return drawn[0], drawn[1]


def depensation_figure(evidence: Evidence) -> Figure:
    widths = np.diff(LOG_DEPENSATION_EDGES)
    centres = np.exp(LOG_DEPENSATION_EDGES[:-1] + widths / 2)
    posteriors = {CURVE_LABELS[name]: evidence.models[name].posterior for name in DEPENSATORY}
    traces = [
        line(name, centres, np.asarray(one.depensation_mass) / widths, *style, 2.6)
        for (name, one), style in zip(posteriors.items(), theme.SERIES, strict=False)
    ]
    top = 1.2 * max(trace["y"].max() for trace in traces)
    traces.append(line("Prior", DEPENSATION_PRIOR, np.full(2, 1 / widths.sum()), theme.INK, "dot", 1.6))
    chances = listed(f"{percent(one.p_depensation)} for {name}" for name, one in posteriors.items())
    summary = f"P(γ > 1) is {chances}; before the data it was {percent(PRIOR_P_DEPENSATION)}."
    low, high = np.log10(DEPENSATION_PRIOR)
    x = axis("Depensation γ", low, high, type="log", tickvals=[0.2, 0.5, 1, 2, 4, 8])
    marks = [zone("x", 1, DEPENSATION_PRIOR[1], theme.PURPLE, "Allee effect")]
    return figure(traces, x, axis("Probability density of ln γ", 0, top), summary, marks)


def accrual_figures(stock: Stock, steps: Sequence[dict[str, Any]]) -> tuple[Figure, Figure]:
    """P(γ > 1) and the threshold, by the last year used."""
    years = np.array([step["last_year"] for step in steps])
    if len(years) < 2:
        return (empty_figure("There are too few year classes for the evidence to have grown."),) * 2
    x, blim = axis(_SPAWNING_YEAR, years[0], years[-1]), stock.limits.blim_t
    chances, thresholds, tops = [], [], []
    for name, (colour, dash) in zip(DEPENSATORY, theme.SERIES, strict=False):
        label, results = CURVE_LABELS[name], [step["models"][name] for step in steps]
        chances.append(line(label, years, [100 * one["p_depensation"] for one in results], colour, dash, 2.6))
        known = np.array([bool(one["allee_threshold_t"]) for one in results])
        if known.any():
            low, middle, high = np.array(
                [list(one["allee_threshold_t"].values()) for one in results if one["allee_threshold_t"]]
            ).T
            thresholds += [
                band(f"{label}, 95 %", years[known], low, high, colour, 0.13, showlegend=False),
                line(label, years[known], middle, colour, dash),
            ]
            tops.append(high.max())
    latest = [percent(steps[-1]["models"][name]["p_depensation"]) for name in DEPENSATORY]
    sure = np.minimum(*(trace["y"] for trace in chances)) > 90
    since = len(sure) - int(np.cumprod(sure[::-1]).sum())
    summary = (
        f"Both curves have put it above 90 % since {years[since]}."
        if sure[-1]
        else f"By {years[-1]} the curves put it at {listed(dict.fromkeys(latest))}."
    )
    marks = [level(Style("Before any data", theme.INK, "dot"), 100 * PRIOR_P_DEPENSATION)]
    first = figure(
        chances, x, axis("Chance, P(γ > 1) (%)", -2, 104), summary, marks, meta={"labelsInside": True}
    )
    if not tops:
        return first, empty_figure("No year's data allow an Allee threshold.")
    words = "Medians with 95 % intervals, among the curves that have a threshold."
    return first, figure(
        thresholds,
        x,
        ssb_axis(1.05 * max(blim, *tops), "Allee threshold (t)"),
        words,
        [level(limit_style(stock), blim)],
        meta={"labelsInside": True},
    )
