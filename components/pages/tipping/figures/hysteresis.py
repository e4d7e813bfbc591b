"""The hysteresis experiment, and how its loop closes."""

from collections.abc import Sequence

import numpy as np

from components.pages.tipping.figures.bifurcation import WITHOUT
from components.pages.tipping.figures.members import member_fan
from components.pages.tipping.figures.scale import stretched_axis
from components.ui.allee import critical_f
from components.ui.charts import theme
from components.ui.charts.marks import upright
from components.ui.charts.theme import Figure, Mark, Style, axis, empty_figure, figure
from components.ui.charts.traces import line, points
from components.ui.wording import percent, tonnes
from model.analyses.tipping.hysteresis import Sweep
from model.core.arrays import Array
from model.projection.allee import Allee

_FEWEST_MEMBERS = 6


def _critical_marks(allee: Allee) -> list[Mark | None]:
    places = {"Can come back under": allee.appears_at_f, "Lost over": allee.lost_at_f}
    return [
        upright(Style(f"{name} {critical_f(fbar)}", theme.TIPPING.colour, "dot"), fbar)
        for name, fbar in places.items()
        if fbar
    ]


def sweep_figure(sweep: Sweep, knee_t: float, plain: bool, allee: Allee | None = None) -> Figure:
    """`plain` adds the stock without its Allee effect, and `allee` marks the two critical fishing pressures.

    assets/features/player.js plays it.
    """
    turn, fbar, ssb = sweep.turn, sweep.fbar, sweep.ssb_t
    up, down = slice(turn + 1), slice(turn, None)
    wide_up, rising = member_fan(fbar[up], sweep.members_t[up], theme.RED, "F rising →", 50, meta={"from": 0})
    wide_down, _ = member_fan(fbar[down], sweep.members_t[down], theme.BLUE, "", 50, meta={"from": turn})
    head = {"head": True, "poses": {"x": fbar.round(4)[:, None], "y": ssb.round(1)[:, None]}}
    traces = [
        wide_up and wide_up | {"name": "Middle half, rising", "showlegend": False},
        wide_down and wide_down | {"name": "Middle half, falling", "showlegend": False},
        rising,
        line("← F falling", fbar[down], ssb[down], theme.BLUE, "dash", 4, meta={"from": turn}),
        line(WITHOUT, fbar, sweep.plain_ssb_t, theme.INK, "dot", 1.8, meta={"from": 0}) if plain else None,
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
    ) + (" Bands hold the middle half of the curves." if wide_up else "")
    if allee and plain:
        summary += f" Without the Allee effect it is back at {tonnes(sweep.plain_ssb_t[-1])}."
    if allee and allee.lost_at_f:
        summary += " A stock takes years to follow F, so it lags behind the marked values."
    x = axis("Fishing pressure F (per year)", -0.03 * fbar.max(), 1.02 * fbar.max())
    return figure(
        traces,
        x,
        stretched_axis(knee_t, max(top, 4 * knee_t), name="Spawning biomass"),
        summary,
        _critical_marks(allee) if allee and allee.lost_at_f else (),
        meta={"frames": frames},
    )


def _course(sizes: Array) -> str:
    first, last = (percent(max(size, 0)) for size in (sizes[0], sizes[-1]))
    return f"stays at {first}" if first == last else f"goes from {first} to {last}"


def loop_figure(sweeps: Sequence[Sweep], has_allee: bool) -> Figure:
    """Over the members that persist unfished."""
    persists = sweeps[0].persists
    if persists.sum() < min(_FEWEST_MEMBERS, len(persists)):
        few = "Too few curves let the stock sustain itself to measure a loop."
        return empty_figure(few if persists.any() else "A stock that cannot sustain itself draws no loop.")
    years = np.array([sweep.turn for sweep in sweeps])
    sizes = np.array([sweep.loop_sizes() for sweep in sweeps])
    own, plain = np.median(sizes, axis=1), np.median([one.loop_sizes(plain=True) for one in sweeps], axis=1)
    wide, middle = member_fan(years, 100 * sizes, theme.BLUE, "This model")
    traces = [
        wide,
        middle and middle | {"mode": "lines+markers"},
        line(WITHOUT, years, 100 * plain, theme.MUTED, "dot", mode="lines+markers") if has_allee else None,
    ]
    summary = f"As the sweep slows from {years[0]} to {years[-1]:,} years each way, the loop {_course(own)}"
    if has_allee and _course(plain) == _course(own):
        summary += ", with or without the Allee effect"
    elif has_allee:
        summary += f"; without the Allee effect it {_course(plain)}"
    summary += f" (medians over the {persists.sum()} curves that last)." if len(persists) > 1 else "."
    x = axis("Years each way", type="log", tickvals=years[::2], tickangle=0)
    return figure(traces, x, axis("Size of the loop (%)", -3, 105), summary)
