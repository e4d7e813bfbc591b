"""The rule over the zones."""

from dataclasses import replace

from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.management.figures.rule import blim_figure, blim_sentence, rule_figure
from components.pages.management.words import warnings_card
from components.ui.blocks import chart, columns, slot, verdict
from components.ui.glossary import explained
from components.ui.persistence import cannot_persist
from model.analyses.management.blim_check import check_blim
from model.equilibrium.ranges import LEAST_SHARE, scenario_thresholds
from model.projection.plan import management_of
from model.scenario.biology import biology_of
from model.scenario.notes import scenario_warnings

UNUSED = (
    *("sst_ramp", "quota_t", "catch_limit", "reopen", "assessment_error"),
    *("years", "replicates", "noise", "noise_memory", "fishing_noise", "seed"),
)
"""The tab draws a rule and equilibria, and no runs."""


def layout(context: RequestContext) -> list[Component | None]:
    return [
        verdict("blim-verdict"),
        slot("rule-persistence"),
        columns(
            chart(
                "rule-chart",
                "The harvest rule and the stock's zones",
                size="tall",
                note="The line is the F that the rule sets once managers have seen that SSB; the "
                "delay decides "
                "how long that takes. The tipping point is the one at the slider's F.",
            ),
            chart("blim-chart", "Does Blim still guard the tipping point?", size="tall grows"),
            class_name="lead",
        ),
        slot("rule-warnings"),
    ]


def _render(context: RequestContext) -> Updates:
    stock, scenario, biology = context.stock, context.scenario, biology_of(context.stock, context.scenario)
    (found, ranges), check = scenario_thresholds(biology), check_blim(stock, scenario)
    warnings = [*scenario_warnings(biology)]
    if ranges:
        # The same medians over all members as in the check, whichever model has them.
        tipping, settled = ranges.tipping_point_t, ranges.equilibrium_t
        found = replace(
            found,
            tipping_point_t=tipping.p50 if tipping.share_of_members >= LEAST_SHARE else None,
            equilibrium_t=settled.p50 if settled.share_of_members >= 0.5 else None,
        )
    if scenario.quota_t is not None:
        warnings.append("The rule is drawn for the fishing pressure, not for the yearly quota.")
    share = ranges.tipping_point_t.share_of_members if ranges else None
    return {
        "rule-chart": rule_figure(stock, management_of(biology), scenario.fishing, found),
        "blim-chart": blim_figure(stock, check, scenario.sst_rise),
        "blim-verdict": explained(blim_sentence(stock, found, check, share)),
        "rule-persistence": cannot_persist(stock, scenario),
        "rule-warnings": warnings_card(warnings),
    }


VIEWS = (
    View(
        "rule",
        _render,
        charts=("rule-chart", "blim-chart"),
        slots=("blim-verdict", "rule-persistence", "rule-warnings"),
        tab="rule",
        on_release=True,
    ),
)
