"""The hysteresis experiment, and how its loop closes."""

from collections.abc import Sequence

import numpy as np

from components.pages.tipping.figures.members import member_fan
from components.pages.tipping.figures.scale import stretched_axis
from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, figure
from components.ui.charts.traces import line, points
from components.ui.wording import listed, percent, tonnes
from model.analyses.tipping.hysteresis import GONE_SHARE, Sweep

WITHOUT = "Without the Allee effect"


def sweep_sentence(sweep: Sweep) -> str:
    share, members = sweep.ssb_t[-1] / sweep.ssb_t[0], len(sweep.persists)
    if not sweep.persists.any():
        return "With or without fishing the stock dwindles from where it is now, so there is no way back."
    if members > 1:
        back = (sweep.members_t[-1] >= GONE_SHARE * sweep.members_t[0]) & sweep.persists
        fates = {
            "is trapped under a tipping point": sweep.trapped,
            "is coming back": back,
            "has barely begun to return": sweep.persists & ~back & ~sweep.trapped,
            "could not sustain itself anyway": ~sweep.persists,
        }
        first, *others = sorted(
            ((flags.mean(), fate) for fate, flags in fates.items() if flags.any()), reverse=True
        )
        parts = [f"{first[1]} in {percent(first[0])} of the {members} members"]
        parts += [f"{fate} in {percent(share)}" for share, fate in others]
        return f"When fishing has ended, the stock {listed(parts)}."
    if sweep.trapped[0]:
        return "Fishing ends, but the stock does not come back: it is trapped under its tipping point."
    if share < GONE_SHARE:
        return "By the time fishing ends the stock has barely begun to come back."
    if not sweep.crashes:
        return (
            f"Even F = {sweep.fbar.max():.2g} does not finish this stock, and it comes back as fishing eases."
        )
    return (
        f"The stock comes back late, to {percent(min(share, 1))} of where it began by the time fishing ends."
    )


def sweep_figure(sweep: Sweep, knee_t: float, plain: bool) -> Figure:
    """`plain` adds the stock without its Allee effect. assets/features/player.js plays it."""
    turn, fbar, ssb = sweep.turn, sweep.fbar, sweep.ssb_t
    up, down = slice(turn + 1), slice(turn, None)
    wide_up, rising = member_fan(fbar[up], sweep.members_t[up], theme.RED, "F rising →", 50, meta={"from": 0})
    wide_down, _ = member_fan(fbar[down], sweep.members_t[down], theme.BLUE, "", 50, meta={"from": turn})
    head = {"head": True, "poses": {"x": fbar.round(4)[:, None], "y": ssb.round(1)[:, None]}}
    traces = [
        wide_up and wide_up | {"name": "Middle half, rising"},
        wide_down and wide_down | {"name": "Middle half, falling"},
        line(WITHOUT, fbar, sweep.plain_ssb_t, theme.MUTED, "dot", 2, meta={"from": 0}) if plain else None,
        rising,
        line("← F falling", fbar[down], ssb[down], theme.BLUE, "dash", 4, meta={"from": turn}),
        points(
            "The stock", fbar[-1:], ssb[-1:], theme.INK, 15, showlegend=False, cliponaxis=False, meta=head
        ),
    ]
    frames = [
        f"Year {year}: F = {f:.2f}, SSB {tonnes(s)}"
        for year, (f, s) in enumerate(zip(fbar, ssb, strict=True))
    ]
    top = 1.5 * max(np.percentile(sweep.members_t, 75, axis=1).max(), sweep.plain_ssb_t.max())
    summary = (
        f"{'Median ' if wide_up else ''}SSB starts at {tonnes(ssb[0])} and is {tonnes(ssb[turn])} when F "
        f"reaches {fbar[turn]:.2f}. Back at no fishing it is {tonnes(ssb[-1])}."
    )
    x = axis("Fishing pressure F (per year)", -0.03 * fbar.max(), 1.02 * fbar.max())
    return figure(traces, x, stretched_axis(knee_t, max(top, 4 * knee_t)), summary, meta={"frames": frames})


def loop_figure(sweeps: Sequence[Sweep], has_allee: bool) -> Figure:
    """Over the members that persist unfished, of which there must be one."""
    years = np.array([sweep.turn for sweep in sweeps])
    sizes = np.array([sweep.loop_sizes() for sweep in sweeps])
    own, plain = np.median(sizes, axis=1), np.median([one.loop_sizes(plain=True) for one in sweeps], axis=1)
    wide, middle = member_fan(years, 100 * sizes, theme.BLUE, "This model")
    traces = [
        wide,
        middle and middle | {"mode": "lines+markers"},
        line(WITHOUT, years, 100 * plain, theme.MUTED, "dot", mode="lines+markers") if has_allee else None,
    ]
    summary = (
        f"From {years[0]} to {years[-1]:,} years each way, the loop goes from {percent(max(own[0], 0))} to "
        f"{percent(max(own[-1], 0))}"
    )
    summary += (
        f"; without the Allee effect, from {percent(max(plain[0], 0))} to {percent(max(plain[-1], 0))}."
        if has_allee
        else "."
    )
    if len(sweeps[0].persists) > 1:
        summary += f" These are medians over the {sizes.shape[1]} members that can sustain themselves."
    x = axis("Years each way", type="log", tickvals=years[::2], tickangle=0)
    return figure(traces, x, axis("Size of the loop (%)", -3, 105), summary)
