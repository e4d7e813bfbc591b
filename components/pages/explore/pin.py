"""A pinned scenario to compare against."""

from dataclasses import dataclass
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.blocks import card, prose, table
from components.ui.limits import limit_name
from components.ui.links import setter
from components.ui.outcome_words import long_run_caution, run_digits
from components.ui.wording import percent, rounded, signed, tonnes
from model.core.cache import cached
from model.editions import LATEST
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.link import parse_link
from model.scenario.parameter import Parameter, as_text
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import read_scenario
from model.stock.skill import TESTED_YEARS

# The pin stays the same through a whole drag.
_project_once = cached(project)


@dataclass(frozen=True)
class Pin:
    projection: Projection | None = None
    notices: tuple[str, ...] = ()


def pinned_projection(context: RequestContext) -> Pin:
    if not context.options["pin"]:
        return Pin()
    given = parse_link(context.options["pin"])
    if not given.keys() & PARAMETERS.keys() or given.get("stock", context.stock.id) != context.stock.id:
        return Pin(notices=("The pin is not a scenario of this stock, so it is not drawn.",))
    reading = read_scenario(given, lambda _: context.stock, LATEST)
    return Pin(
        _project_once(reading.stock, reading.scenario),
        tuple(one.notice(PARAMETERS[one.name]) for one in reading.problems),
    )


def pin_bar(pin: Pin) -> list[Any]:
    """Beside the chart."""
    if not (pin.projection or pin.notices):
        return []
    return [
        html.A("Differences" if pin.projection else "Bad pin", href="#pinned"),
        setter("Unpin", {"pin": None}),
    ]


def pin_card(pin: Pin, now: Projection) -> Component | None:
    notices = [prose(notice, "warnings") for notice in pin.notices]
    if not (then := pin.projection):
        return html.Div(notices) if notices else None
    settings = [
        [row.label, _setting(row, before), _setting(row, getattr(now.scenario, name)), ""]
        for name, before in vars(then.scenario).items()
        if before != getattr(now.scenario, name) and (row := PARAMETERS[name])
    ]
    caption = "Settings that differ, then results" if settings else "Move a slider to compare"
    rows = [*settings, *_results(then, now)]
    is_long = len(now.stock.history.years) and min(len(then.years), len(now.years)) > TESTED_YEARS
    return card(
        "Against the pinned scenario",
        *notices,
        table(caption, ["What", "Pinned", "Now", "Change"], rows, download=True),
        prose(long_run_caution(now.stock.description.is_cod), "note") if is_long else None,
    )


def _setting(row: Parameter, value: Any) -> str:
    if value is None or isinstance(value, bool):
        return row.default_word if value is None else "on" if value else "off"
    return f"{row.choices.get(value, as_text(value))} {row.unit}".strip()


def _results(then: Projection, now: Projection) -> list[list[str]]:
    """Sizes are medians, in years that both scenarios cover."""
    both = (then, now)
    ends = {int(one.years[-1]) for one in both}
    by = f"by {min(ends)}" if len(ends) == 1 else "by the end"
    is_one_limit = then.stock.blim_kind == now.stock.blim_kind
    limit = limit_name(now.stock) if is_one_limit else "each one's limit"
    rows, digits = [], run_digits(now.scenario)
    shared = sorted(set(then.years.tolist()) & set(now.years.tolist()))
    for year in dict.fromkeys([*shared[:TESTED_YEARS][-1:], *shared[-1:]]):
        at = [(one, year - int(one.years[0])) for one in both]
        rows += [
            _sizes(f"Spawners in {year}", digits, *(one.ssb_t.p50[index] for one, index in at)),
            _sizes(f"Catch in {year}", digits, *(one.catch_t.p50[index] for one, index in at)),
            _chances(f"Chance under {limit} in {year}", *(one.p_under_blim[index] for one, index in at)),
        ]
    return [
        *rows,
        _chances(f"Chance of collapse {by}", then.p_collapse, now.p_collapse),
        _chances("Chance of recovery", then.p_recovery, now.p_recovery),
    ]


def _chances(label: str, before: float | None, after: float | None) -> list[str]:
    points = None if before is None or after is None else round(100 * after) - round(100 * before)
    return [
        label,
        percent(before),
        percent(after),
        signed(points, "point" if points in (1, -1) else "points"),
    ]


def _sizes(label: str, digits: int, before: float, after: float) -> list[str]:
    ratio = after / before if before >= 1 else None
    change = (
        "–"
        if ratio is None
        else f"{rounded(ratio, 2)} times"
        if ratio >= 3
        else signed(100 * (ratio - 1), "%")
    )
    return [label, tonnes(before, digits=digits), tonnes(after, digits=digits), change]
