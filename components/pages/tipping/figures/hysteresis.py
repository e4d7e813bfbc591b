"""The hysteresis experiment, how its loop closes, and restocking."""

from collections.abc import Sequence

import numpy as np

from components.ui.charts import theme
from components.ui.charts.marks import level, zone
from components.ui.charts.theme import Figure, axis, figure, ssb_axis
from components.ui.charts.traces import line, points
from components.ui.wording import percent, rounded, tonnes
from model.analyses.tipping.hysteresis import Sweep
from model.analyses.tipping.restocking import RELEASE_YEARS, Restocking

_WITHOUT = "Without the Allee effect"


def sweep_sentence(sweep: Sweep) -> str:
    share = sweep.ssb_t[-1] / sweep.ssb_t[0]
    if share < 0.05 and not sweep.tips_unfished:
        return "By the time fishing ends the stock has barely begun to come back."
    if share < 0.05:
        return "Fishing ends, but the stock does not come back: it is trapped under its tipping point."
    if not sweep.crashes:
        return (
            f"Even F = {sweep.fbar.max():.2g} does not finish this stock, and it comes back as fishing eases."
        )
    return (
        f"The stock comes back late, to {percent(min(share, 1))} of where it began by the time fishing ends."
    )


def sweep_figure(sweep: Sweep, plain: bool, way_back: bool = True) -> Figure:
    """`plain` adds the stock without its Allee effect. assets/player.js cuts the traces to the
    frame shown."""
    turn, shown = sweep.turn, len(sweep.fbar) if way_back else sweep.turn + 1
    fbar, ssb = sweep.fbar[:shown], sweep.ssb_t[:shown]
    traces = [
        line(_WITHOUT, fbar, sweep.plain_ssb_t[:shown], theme.MUTED, "dot", 1.5, meta={"from": 0})
        if plain
        else None,
        line("F rising →", fbar[: turn + 1], ssb[: turn + 1], theme.RED, width=3, meta={"from": 0}),
        line("← F falling", fbar[turn:], ssb[turn:], theme.BLUE, "dash", 3, meta={"from": turn})
        if way_back
        else None,
        points(
            "The stock", fbar, ssb, theme.INK, 13, showlegend=False, cliponaxis=False, meta={"head": True}
        ),
    ]
    frames = [
        f"Year {year}: F = {f:.2f}, SSB {tonnes(s)}"
        for year, (f, s) in enumerate(zip(fbar, ssb, strict=True))
    ]
    top = 1.08 * max(sweep.ssb_t.max(), sweep.plain_ssb_t.max())
    summary = f"SSB starts at {tonnes(ssb[0])} and is {tonnes(ssb[turn])} when F reaches {fbar[turn]:.2f}."
    summary += f" Back at no fishing it is {tonnes(ssb[-1])}." if way_back else ""
    x = axis("Fishing pressure (per year)", 0, 1.02 * fbar.max())
    return figure(traces, x, ssb_axis(top, low=-0.02 * top), summary, meta={"frames": frames})


def loop_figure(sweeps: Sequence[Sweep], has_allee: bool) -> Figure:
    years = [sweep.turn for sweep in sweeps]
    own = np.array([sweep.loop_size(sweep.ssb_t) for sweep in sweeps])
    plain = np.array([sweep.loop_size(sweep.plain_ssb_t) for sweep in sweeps])
    traces = [
        line("This model", years, 100 * own, theme.BLUE, mode="lines+markers"),
        line(_WITHOUT, years, 100 * plain, theme.MUTED, "dot", mode="lines+markers") if has_allee else None,
    ]
    summary = (
        f"From {years[0]} to {years[-1]:,} years each way, the loop goes from {percent(own[0])} to "
        f"{percent(max(own[-1], 0))}"
    )
    summary += (
        f"; without the Allee effect, from {percent(plain[0])} to {percent(max(plain[-1], 0))}."
        if has_allee
        else "."
    )
    x = axis("Years each way", type="log", tickvals=years)
    return figure(traces, x, axis("Size of the loop (%)", -3, 105), summary)


def restocking_sentence(result: Restocking) -> str:
    if result.thresholds.equilibrium_t is None:
        return "No number of fish would do: under this fishing and climate the stock cannot persist."
    if result.thresholds.tipping_point_t is None:
        return "There is no tipping point here, so in time even a few fish would rebuild the stock."
    if result.needed_thousands is None:
        return "No release tried gets over the tipping point for good."
    return (
        f"It takes {rounded(result.needed_thousands / 1000)} million young fish a year for "
        f"{RELEASE_YEARS} years "
        f"to get back over the tipping point of {tonnes(result.thresholds.tipping_point_t)}."
    )


def restocking_figure(result: Restocking, show_needed: bool = True) -> Figure:
    years, tipping = np.arange(1, len(result.ssb_t) + 1), result.thresholds.tipping_point_t
    others = [
        ("A tenth too few", result.too_few_ssb_t, theme.RED, "dot"),
        ("A tenth to spare", result.enough_ssb_t, theme.GREEN, "dash"),
    ]
    traces = [
        line(name, years, ssb, colour, dash, 1.6)
        for name, ssb, colour, dash in others
        if ssb is not None and show_needed
    ]
    traces.append(line("Your release", years, result.ssb_t, theme.BLUE, width=3))
    top = 1.1 * (min(max(trace["y"].max() for trace in traces), 5 * (tipping or np.inf)) or 1.0)
    top = max(top, 1.5 * (tipping or 0))
    marks = [level(theme.TIPPING, tipping), zone("x", 1, RELEASE_YEARS, theme.BLUE, "Release", 0.1)]
    summary = restocking_sentence(result) if show_needed else "An empty sea, waiting for a release."
    x = axis("Years since the sea was empty", 1, 60)
    return figure(traces, x, ssb_axis(top, low=-0.02 * top), summary, marks, meta={"labelsInside": True})
