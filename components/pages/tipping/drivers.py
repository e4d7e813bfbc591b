"""What matters most: the regression over random scenarios."""

from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View, scenario_but
from components.pages.tipping.equilibria import model_remark
from components.ui.blocks import card, columns, job_status, prose, slot, table, verdict
from components.ui.persistence import cannot_persist
from components.ui.wording import counted, decimal, percent, signed
from model.analyses.comparison.published import ALLEE_EFFECT_ON, INTERACTIONS, SHARE_OF_SCENARIOS
from model.analyses.tipping.random_scenarios import SCENARIOS, YEARS, random_scenarios
from model.analyses.tipping.regression import FACTORS, Regression

_READS = scenario_but(
    *(name for name in FACTORS if name != "allee"),
    *("sst_ramp", "rule", "reopen", "catch_limit", "quota_t", "years", "replicates", "noise"),
)


def layout(context: RequestContext) -> list[Component | None]:
    ranges = ", ".join(f"{factor.label} to {factor.high:g}" for factor in list(FACTORS.values())[1:])
    return [
        verdict("drivers-verdict"),
        job_status("drivers"),
        slot("drivers-lost"),
        slot("model-remark"),
        columns(
            card("Collapse, with no harvest rule", slot("collapse-drivers", "stack")),
            card("Recovery under a moratorium, having fallen", slot("recovery-drivers", "stack")),
        ),
        prose(
            f"{SCENARIOS:,} random scenarios of {YEARS} years, with the warming at once, no reopening and "
            f"the Allee effect on or off. Each factor is drawn evenly from 0: {ranges}. A logistic "
            "regression with the paper's interactions gives each factor's average effect. The paper's "
            "figures (Winter et al. 2020) are for the North Sea teaching stock, whose constants are "
            "calibrated to that paper.",
            "note",
        ),
    ]


def _results(outcome: str, result: Regression) -> list[Component]:
    share = percent(result.happened / result.scenarios) if result.scenarios else "none"
    counts = prose(
        f"Of {result.scenarios:,} scenarios, {share} end in {outcome} (the paper: "
        f"{percent(SHARE_OF_SCENARIOS[outcome])})."
    )
    if not result.coefficients:
        return [counts, prose("Nearly all end alike, so there is nothing to regress.")]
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


def _allee_effect(outcome: str, result: Regression) -> str:
    effect = result.marginal_effects["allee"]
    if abs(effect) < 2 * result.allee_error:
        return f"makes no clear difference to the chance of {outcome}"
    verb = "raises" if effect > 0 else "lowers"
    return f"{verb} the chance of {outcome} by {counted(100 * abs(effect), 'point')}"


def _render(context: RequestContext) -> Updates:
    results = dict(
        zip(ALLEE_EFFECT_ON, random_scenarios(context.stock, context.scenario, context.progress), strict=True)
    )
    effects = [_allee_effect(outcome, result) for outcome, result in results.items() if result.coefficients]
    sentence = (
        f"On average the Allee effect {', and '.join(effects)}."
        if effects
        else "Nearly all random scenarios end alike."
    )
    lost = cannot_persist(context.stock, replace(context.scenario, sst_rise=0.0))
    return {f"{outcome}-drivers": _results(outcome, result) for outcome, result in results.items()} | {
        "drivers-verdict": sentence,
        "model-remark": model_remark(context),
        "drivers-lost": lost or [],
    }


VIEWS = (
    View(
        "drivers",
        _render,
        _READS,
        slots=("drivers-verdict", "drivers-lost", "model-remark", "collapse-drivers", "recovery-drivers"),
        slow=True,
        tab="drivers",
    ),
)
