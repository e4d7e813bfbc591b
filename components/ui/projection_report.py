"""A projection in plain words and two short tables, for the terminal."""

from components.ui.citation import one_line
from components.ui.limits import limit_name, standing_words
from components.ui.outcome_words import outcome_sentence
from components.ui.wording import counted, percent, rounded, tonnes
from model.projection.result import Projection
from model.recruitment.forms import MODELS
from model.scenario.rules import RULES
from model.stock.skill import TESTED_YEARS
from model.today.present import bridge_of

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
    return [_standing(projection), *([f"Caveats: {caveats}"] if caveats else []), outcome]


def _standing(projection: Projection) -> str:
    stock, status = projection.stock, projection.status
    verb = "was" if len(stock.history.years) else "starts at"
    words = (
        f"{one_line(stock.name)}: spawning biomass (SSB) {verb} {tonnes(status.ssb_t)} in {status.year}, "
        f"{standing_words(stock)}. Source: {one_line(status.source)}."
    )
    if not bridge_of(stock) or tonnes(status.published_ssb_t) == tonnes(status.ssb_t):
        return words
    published = tonnes(status.published_ssb_t, "an index")
    return (
        f"{words} It gives {published}, put here on the scale of the assessment to {stock.stored.last_year}."
    )


def _premise(projection: Projection) -> str:
    scenario = projection.scenario
    fishing = (
        f"F = {scenario.fishing:g}" if scenario.quota_t is None else f"{tonnes(scenario.quota_t)} a year"
    )
    rule = (
        "no harvest rule"
        if scenario.rule == "none"
        else f"the rule “{RULES[scenario.rule].label}”, delayed by {counted(scenario.delay, 'year')}"
    )
    return (
        f"From {projection.years[0]}: fishing at {fishing}, warming of {scenario.sst_rise:g} °C and {rule}. "
        f"Model: {MODELS[scenario.model].label}."
    )


def outcome_rows(projection: Projection) -> list[list[str]]:
    """The first row is the header."""
    last, tenth = projection.years[-1], TESTED_YEARS - 1
    year, limit = projection.years[tenth], limit_name(projection.stock)
    return [
        ["Outcome", "Value"],
        [f"Median SSB in {year}, as far as forecasts are tested", tonnes(projection.ssb_t.p50[tenth])],
        [f"Chance of being under {limit} in {year}", percent(projection.p_under_blim[tenth])],
        [f"Chance of collapse by {last}", percent(projection.p_collapse)],
        ["Chance of recovery after a fall", percent(projection.p_recovery, "no run falls")],
        [f"Half the runs at or over {limit}", str(projection.rebuild_year or f"not by {last}")],
        *([label, _threshold(projection, name)] for name, label in _THRESHOLDS.items()),
    ]


def _threshold(projection: Projection, name: str) -> str:
    value, spread = getattr(projection.thresholds, name), getattr(projection.threshold_ranges, name, None)
    if not (spread and spread.share_of_members):
        return tonnes(value)
    share = f"in {percent(spread.share_of_members)} of curves"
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
