"""The three headline figures, and the long run's."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import figures, prose
from components.ui.charts.thresholds import allee_shown
from components.ui.limits import limit_name
from components.ui.links import setter
from components.ui.outcome_words import forecast_index, long_run_caution, run_digits
from components.ui.persistence import persists_unfished
from components.ui.verdicts import risk_and_verdict
from components.ui.wording import percent, tonnes, tonnes_between, unbroken, year_span
from model.analyses.diagnostics.surprises import Surprise, surprise_in
from model.projection.allee import Allee
from model.projection.outcomes import YEARS_RUNNING, collapse_level
from model.projection.result import Projection
from model.projection.risk import risk_of

_FAINT = 0.05


def headline_figures(projection: Projection) -> Component:
    """With the forecast: spawners, risk and tipping point. Supposing leads with what the effect costs."""
    stock, index, allee = projection.stock, forecast_index(projection), allee_shown(projection)
    if allee and projection.without_allee:
        return figures(_collapse(projection), _risk(projection), _tipping_point(projection, allee))
    if projection.scenario.edition.closed_loop:
        last = _tipping_point(projection, allee) if allee else _collapse(projection)
        return figures(_spawners(projection, index), _risk(projection), last)
    limit = "Blim, the lower limit," if stock.blim_kind == "official" else "that limit"
    under_limit = (*_under_limit(projection, index), f"{limit} is {tonnes(stock.limits.blim_t)}")
    return figures(_spawners(projection, index), under_limit, _collapse(projection))


def _spawners(projection: Projection, index: int) -> tuple[str, str, str]:
    ssb, digits = projection.ssb_t, run_digits(projection.scenario)
    spread = f"90 % of runs: {tonnes_between(ssb.p05[index], ssb.p95[index], digits)}"
    if ssb.p05[index] == ssb.p95[index]:
        spread = "with no good or bad years"
    remark = "implausible: it soars past its record" if projection.implausible else spread
    return f"Spawners in {projection.years[index]}", tonnes(ssb.p50[index], digits=digits), remark


def _risk(projection: Projection) -> tuple[str, str, str]:
    stock, scenario = projection.stock, projection.scenario
    risk = risk_of(projection.p_under_blim, scenario, stock.first_year)
    label = f"Risk of being under {limit_name(stock)}, {year_span(risk.first_year, risk.last_year)}"
    value = risk_and_verdict(risk.p_under_blim, risk.verdict, scenario)
    limit = "Blim" if stock.blim_kind == "official" else "that limit"
    return label, value, f"in the worst year; {limit} is {tonnes(stock.limits.blim_t)}"


def _tipping_point(projection: Projection, allee: Allee) -> tuple[str, str, str]:
    scenario = projection.scenario
    label = "Tipping point" if projection.without_allee else "Tipping point, if it has an Allee effect"
    where = f"at fishing {scenario.fishing:g}"
    if scenario.sst_rise:
        where += f" and {scenario.sst_rise:+g} °C".replace("-", "−")
    value = "Stock lost" if allee.state == "lost" else tonnes(allee.tipping_point_t, "None")
    return label, value, f"in the long run, {where}"


def _under_limit(projection: Projection, index: int) -> tuple[str, str]:
    label = f"Chance under {limit_name(projection.stock)} in {projection.years[index]}"
    return label, percent(projection.p_under_blim[index])


def _collapse(projection: Projection) -> tuple[str, str, str]:
    label = f"Chance of collapse by {projection.years[-1]}"
    return label, percent(projection.p_collapse), _collapse_remark(projection)


def _collapse_remark(projection: Projection) -> str:
    """The one thing that a reader most needs in order to believe the figure."""
    stock, scenario = projection.stock, projection.scenario
    if twin := projection.without_allee:
        return f"against {percent(twin.p_collapse)} without the Allee effect"
    lasts = projection.thresholds.equilibrium_t is not None
    if not lasts and not persists_unfished(stock, scenario):
        return "it cannot last, even unfished"
    if stock.ages.start.ssb_t[-1] < collapse_level(stock) and projection.p_collapse > _FAINT:
        return "it is that low already"
    if not lasts and scenario.quota_t is None and projection.p_collapse <= 0.5:
        is_cut = scenario.rule != "none" and projection.fbar.p50.min() < (1 - _FAINT) * scenario.fishing
        return "only the rule holds it up" if is_cut else "but it would collapse later, if nothing changed"
    return f"collapse is {YEARS_RUNNING} years under {tonnes(collapse_level(stock))}"


def long_run(projection: Projection) -> list[Component | None]:
    stock, recovery = projection.stock, percent(projection.p_recovery)
    is_beyond = forecast_index(projection) < len(projection.years) - 1
    return [
        figures(
            _spawners(projection, -1),
            _under_limit(projection, -1),
            _collapse(projection),
            ("Chance of recovery", recovery, _recovery_remark(projection)),
        ),
        html.P(words) if (words := _surprise_words(surprise_in(projection))) else None,
        prose(long_run_caution(stock.description.is_cod), "note") if is_beyond else None,
    ]


def _recovery_remark(projection: Projection) -> str:
    if not projection.p_fell:
        return "it never falls far enough to need one"
    if not projection.status.is_under or projection.trigger_t != projection.status.blim_t:
        falling = f"in the {percent(projection.p_fell)} of runs that fall low"
        return falling if projection.p_fell < 1 else "every run falls low first"
    if year := projection.rebuild_year:
        return f"half the runs are over the limit in {year}"
    return f"{YEARS_RUNNING} years running over the limit"


def _surprise_words(surprise: Surprise | None) -> list[Any]:
    if not surprise:
        return []
    chance = unbroken(percent(surprise.p_collapse))
    if "reopen" in surprise.change:
        words = "Most of the risk of collapse comes when the fishery reopens; "
        return [words, setter("kept closed", surprise.change), f", it is {chance}."]
    cause = "the stock then recovers enough to reopen the fishery, and is fished down again"
    return ["With ", setter("half the warming", surprise.change), f" the risk is higher, {chance}: {cause}."]
