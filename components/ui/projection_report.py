"""A projection in plain words and two short tables, for the terminal."""

from components.ui.about import record_credit
from components.ui.charts.thresholds import allee_shown
from components.ui.citation import one_line
from components.ui.limits import limit_name, standing_words
from components.ui.outcome_words import (
    RULE_NAMES,
    forecast_index,
    last_size,
    long_run_caution,
    outcome_sentence,
    run_digits,
)
from components.ui.wording import counted, percent, rounded, tonnes
from model.analyses.diagnostics.hints import as_ruled
from model.projection.result import Projection
from model.recruitment.forms import MODELS
from model.stock.skill import TESTED_YEARS

_YEARS_SHOWN = 10
_THRESHOLDS = {
    "allee_threshold_t": "Allee threshold",
    "peak_recruits_per_spawner_t": "Peak of recruits per spawner",
    "tipping_point_t": "Tipping point",
    "equilibrium_t": "Equilibrium",
}


def report_paragraphs(projection: Projection) -> list[str]:
    caveats = one_line(" ".join(projection.status.caveats))
    outcome = f"{_premise(projection)} {outcome_sentence(projection)}"
    if len(projection.stock.history.years) and len(projection.years) > TESTED_YEARS:
        outcome += f" {long_run_caution(projection.stock.description.is_cod)}"
    return [_standing(projection), *([f"Caveats: {caveats}"] if caveats else []), outcome]


def _standing(projection: Projection) -> str:
    stock, status = projection.stock, projection.status
    if not len(stock.history.years):
        return f"{one_line(stock.name)}: spawning biomass (SSB) starts unfished, at {tonnes(status.ssb_t)}."
    return (
        f"{one_line(stock.name)}: spawning biomass (SSB) was {last_size(status)} in {status.year}, "
        f"{standing_words(stock)}. Source: {one_line(record_credit(stock) or 'not given')}."
    )


def _premise(projection: Projection) -> str:
    scenario = as_ruled(projection.stock, projection.scenario)
    fishing = f"fishing at F = {scenario.fishing:g}" if scenario.fishing else "no fishing"
    if scenario.quota_t is not None:
        fishing = f"a quota of {tonnes(scenario.quota_t)} a year"
    rise = scenario.sst_rise
    climate = f"{'warming' if rise > 0 else 'cooling'} of {abs(rise):g} °C" if rise else "no more warming"
    delay = f"a delay of {counted(scenario.delay, 'year')}" if scenario.delay else "no delay"
    rule = f"{RULE_NAMES[scenario.rule]} with {delay}" if scenario.rule in RULE_NAMES else "no harvest rule"
    return (
        f"From {projection.years[0]}: {fishing}, {climate} and {rule}. Model: {MODELS[scenario.model].label}."
    )


def outcome_rows(projection: Projection) -> list[list[str]]:
    """The first row is the header."""
    last, tenth = projection.years[-1], forecast_index(projection)
    year, limit = projection.years[tenth], limit_name(projection.stock)
    tested = ", as far as forecasts are tested" if len(projection.stock.history.years) else ""
    return [
        ["Outcome", "Value"],
        [
            f"Median SSB in {year}{tested}",
            tonnes(projection.ssb_t.p50[tenth], digits=run_digits(projection.scenario)),
        ],
        [f"Chance of being under {limit} in {year}", percent(projection.p_under_blim[tenth])],
        [f"Chance of collapse by {last}", percent(projection.p_collapse)],
        ["Chance of recovery after a fall", percent(projection.p_recovery, "no run falls")],
        [
            f"First year with half the runs at or over {limit}",
            str(projection.rebuild_year or f"not by {last}"),
        ],
        *_threshold_rows(projection),
    ]


def _threshold_rows(projection: Projection) -> list[list[str]]:
    """Those that Explore draws."""
    if not (allee := allee_shown(projection)):
        return [[label, _threshold(projection, name)] for name, label in _THRESHOLDS.items()]
    twin = projection.without_allee
    condition = "" if twin else ", if it has an Allee effect"
    tipping = "lost at any size" if allee.state == "lost" else tonnes(allee.tipping_point_t)
    return [
        [f"Allee threshold{condition}", tonnes(allee.threshold_t)],
        [f"Tipping point{condition}", tipping],
        *([["Chance of collapse without the Allee effect", percent(twin.p_collapse)]] if twin else []),
    ]


def _threshold(projection: Projection, name: str) -> str:
    value, spread = getattr(projection.thresholds, name), getattr(projection.threshold_ranges, name, None)
    if not (spread and spread.share_of_members):
        return tonnes(value)
    curved = (
        "curved " if spread.members < len(projection.stock.fits[projection.scenario.model].members) else ""
    )
    share = f"in {percent(spread.share_of_members)} of the {spread.members} {curved}members"
    return f"only {share}" if value is None or spread.p50 is None else f"{tonnes(spread.p50)}, {share}"


def yearly_rows(projection: Projection) -> list[list[str]]:
    """The first row is the header. Recruits, catch and Fbar are medians."""
    ssb, last = projection.ssb_t, len(projection.years) - 1
    columns = {
        "SSB 5 %, t": ssb.p05,
        "SSB median, t": ssb.p50,
        "SSB 95 %, t": ssb.p95,
        "Median recruits, thousands": projection.recruits_thousands.p50,
        "Median catch, t": projection.catch_t.p50,
        "Median Fbar": projection.fbar.p50,
    }
    shown = sorted({round(last * step / _YEARS_SHOWN) for step in range(_YEARS_SHOWN + 1)})
    rows = [[str(projection.years[row]), *(rounded(one[row]) for one in columns.values())] for row in shown]
    return [["Year", *columns], *rows]
