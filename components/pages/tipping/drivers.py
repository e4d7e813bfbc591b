"""What matters most: the regression over random scenarios."""

from collections.abc import Mapping
from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.tipping.figures.drivers import drivers_figure, outcome_count
from components.pages.tipping.standing import model_remark
from components.pages.tipping.supposition import forecast_line, supposition
from components.ui.allee import is_supposing
from components.ui.blocks import chart, columns, fold, prose, slot, table, verdict
from components.ui.persistence import cannot_persist
from components.ui.supposing import as_forecast
from components.ui.tabbed import assumptions, said, with_job
from components.ui.wording import counted, decimal, percent, signed
from model.analyses.comparison.published import ALLEE_EFFECT_ON, INTERACTIONS, SHARE_OF_SCENARIOS
from model.analyses.tipping.random_scenarios import SCENARIOS, YEARS, random_scenarios
from model.analyses.tipping.regression import FACTORS, Regression
from model.core.progress import Progress, part_of

_READS = scenario_but(
    *(name for name in FACTORS if name != "allee"),
    *("sst_ramp", "rule", "reopen", "catch_limit", "quota_t", "years", "replicates", "noise"),
)
_TITLES = {
    "collapse": "What drives collapse, with no harvest rule",
    "recovery": "What drives recovery, under a moratorium",
}
_PLAIN = {"allee": "the Allee effect", "sst_rise": "warming", "fishing": "fishing", "sst_noise": "SST noise"}


def layout(context: RequestContext) -> list[Component | None]:
    ranges = ", ".join(f"{factor.label} to {factor.high:g}" for factor in list(FACTORS.values())[1:])
    charts = columns(*(chart(f"{outcome}-drivers-chart", title) for outcome, title in _TITLES.items()))
    return [
        verdict("drivers-verdict"),
        supposition(context, "drivers-forecast"),
        slot("drivers-lost"),
        with_job("drivers", charts),
        slot("model-remark"),
        fold(
            "regressions",
            "The regressions, beside the paper's",
            columns(slot("collapse-drivers", "stack"), slot("recovery-drivers", "stack")),
            prose(
                "The paper's figures (Winter et al. 2020) are for the North Sea teaching stock, whose "
                "constants are calibrated to that paper.",
                "note",
            ),
        ),
        assumptions(
            prose(
                f"{SCENARIOS:,} random scenarios of {YEARS} years, with the warming at once, no reopening "
                f"and the Allee effect on or off. Each factor is drawn evenly from 0: {ranges}. A logistic "
                "regression with the paper's interactions gives each factor's average effect, so a factor "
                "with a wider range counts for more."
            )
        ),
    ]


def _results(outcome: str, result: Regression) -> list[Component]:
    counts = prose(f"{outcome_count(outcome, result)} The paper has {percent(SHARE_OF_SCENARIOS[outcome])}.")
    if not result.coefficients:
        return [counts]
    rows = [
        [
            f"{FACTORS[name].label} ({FACTORS[name].step_label})",
            signed(100 * effect, decimals=1),
            signed(100 * ALLEE_EFFECT_ON[outcome], decimals=1) if name == "allee" else "–",
            decimal(result.coefficients[name] * FACTORS[name].step),
        ]
        for name, effect in result.marginal_effects.items()
    ]
    caption = f"Average marginal effect on the chance of {outcome}, in percentage points"
    return [counts, table(caption, ["Factor", "Here", "The paper", "Log odds"], rows), _together(result)]


def _together(result: Regression) -> Component:
    rows = [
        [
            " × ".join(FACTORS[name].label for name in pair),
            f"{signed(value, decimals=2)} ± {decimal(error)}",
            INTERACTIONS[pair].words,
        ]
        for pair, (value, error) in result.interactions.items()
    ]
    caption = "How one factor changes another's effect: log odds per unit of each, ± a standard error"
    return table(caption, ["Interaction", "Here", "The paper"], rows)


def _strongest(result: Regression) -> str:
    name = max(result.over_range, key=lambda name: abs(result.over_range[name]))
    return _PLAIN.get(name, FACTORS[name].label.lower())


def _allee_effect(outcome: str, result: Regression) -> str:
    """Empty where it makes no clear difference."""
    effect = result.marginal_effects["allee"]
    if abs(effect) < max(2 * result.allee_error, 0.005):
        return ""
    verb = "raises" if effect > 0 else "lowers"
    return f"{verb} the chance of {outcome} by {counted(100 * abs(effect), 'point')}"


def _ranking(results: Mapping[str, Regression]) -> str:
    if not (told := {outcome: one for outcome, one in results.items() if one.coefficients}):
        return "Nearly all random scenarios end alike, so no factor stands out."
    (outcome, first), *others = ((outcome, _strongest(one)) for outcome, one in told.items())
    words = f"{first[0].upper()}{first[1:]} matters most for {outcome}"
    words += "".join(
        f" and for {name}" if one == first else f", and {one} for {name}" for name, one in others
    )
    return f"{words}."


def _sentence(results: Mapping[str, Regression]) -> str:
    if not (told := {outcome: one for outcome, one in results.items() if one.coefficients}):
        return _ranking(results)
    effects = [effect for outcome, one in told.items() if (effect := _allee_effect(outcome, one))]
    effect = ", and ".join(effects) or "makes no clear difference"
    return f"{_ranking(results)} On average over random scenarios, the Allee effect {effect}."


def _regressions(context: RequestContext, progress: Progress) -> dict[str, Regression]:
    return dict(zip(_TITLES, random_scenarios(context.stock, context.scenario, progress), strict=True))


def _render(context: RequestContext) -> Updates:
    supposed = is_supposing(context.scenario)
    results = _regressions(context, part_of(context.progress, 0, 0.5 if supposed else 1))
    forecast = _regressions(as_forecast(context), part_of(context.progress, 0.5, 1)) if supposed else None
    words = _sentence(results)
    lost = cannot_persist(context.stock, replace(context.scenario, sst_rise=0.0))
    return {
        **{f"{outcome}-drivers": _results(outcome, result) for outcome, result in results.items()},
        **{
            f"{outcome}-drivers-chart": drivers_figure(outcome, result) for outcome, result in results.items()
        },
        "drivers-verdict": said(f"On the Allee curve, {words[0].lower()}{words[1:]}" if supposed else words),
        "drivers-forecast": forecast and forecast_line(_ranking(forecast)),
        "model-remark": model_remark(context),
        "drivers-lost": lost or [],
    }


VIEWS = (
    View(
        "drivers",
        _render,
        _READS,
        charts=("collapse-drivers-chart", "recovery-drivers-chart"),
        slots=(
            *("drivers-verdict", "drivers-forecast", "drivers-lost"),
            *("model-remark", "collapse-drivers", "recovery-drivers"),
        ),
        slow=True,
        tab="drivers",
    ),
)
