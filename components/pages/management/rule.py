"""The rule over the zones."""

from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.management.figures.rule import blim_figure, blim_sentence, rule_figure
from components.ui.about import typical_member_note
from components.ui.blocks import chart, columns, verdict
from components.ui.glossary import explained
from model.analyses.management.blim_check import check_blim
from model.equilibrium.regime import regime_of
from model.equilibrium.thresholds import thresholds
from model.projection.plan import management_of
from model.scenario.biology import biology_of


def layout(visit: Visit) -> list[Component | None]:
    return [
        verdict("blim-verdict"),
        typical_member_note(visit.stock, visit.scenario.model),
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
    ]


def _render(visit: Visit) -> Updates:
    stock, scenario = visit.stock, visit.scenario
    found, check = thresholds(stock, regime_of(biology_of(stock, scenario))), check_blim(stock, scenario)
    return {
        "rule-chart": rule_figure(stock, management_of(biology_of(stock, scenario)), scenario.fishing, found),
        "blim-chart": blim_figure(stock, check, scenario.sst_rise),
        "blim-verdict": explained(blim_sentence(stock, found, check)),
    }


VIEWS = (View("rule", _render, tab="rule"),)
