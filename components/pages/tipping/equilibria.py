"""The bifurcation diagram and the landscape."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.framework.page import Updates, View, Visit
from components.pages.tipping.figures.bifurcation import bifurcation_figure, fate_sentence, landscape_figure
from components.ui.about import typical_member_note
from components.ui.blocks import chart, columns, verdict
from components.ui.charts.theme import Figure
from components.ui.controls import setter, tabs
from components.ui.glossary import explained
from components.ui.wording import signed
from model.analyses.tipping.bifurcation import Bifurcation, bifurcation
from model.analyses.tipping.landscape import landscape
from model.recruitment.forms import MODELS
from model.scenario.biology import biology_of
from model.scenario.parameter import Parameter
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

AGAINST = Parameter(
    "against",
    "Against",
    "The bifurcation diagram's horizontal axis.",
    "fishing",
    choices={"fishing": "Fishing", "sst_rise": "SST rise"},
)


def model_remark(visit: Visit, one_curve: bool = True) -> Component | None:
    """What the chosen model cannot show here. `one_curve` is for charts that draw no ensemble."""
    stock, model = visit.stock, visit.scenario.model
    if not biology_of(stock, visit.scenario).has_allee:
        offer = setter(f"Use {MODELS['ricker-allee'].label}", {"model": "ricker-allee"})
        return html.P(
            ["This model has no Allee effect for this stock, so there is none to take out. ", offer],
            className="warnings",
        )
    return typical_member_note(stock, model) if one_curve else None


def layout(visit: Visit) -> list[Component | None]:
    return [
        verdict("fate"),
        model_remark(visit),
        columns(
            chart(
                "bifurcation-chart",
                "Where the stock can settle",
                tabs(visit.parameters["against"]),
                size="tall",
                note="The stock moves toward solid lines and away from dashed ones. Thin lines are "
                "comparisons. "
                "Equilibria use mean recruits, the full SST rise and no harvest rule.",
            ),
            chart(
                "landscape-chart",
                "A ball in a landscape",
                size="tall grows",
                note="The slope at each SSB is the yearly growth rate that the stock would have "
                "there, from its "
                "own survival and recruitment (the Euler-Lotka equation).",
            ),
            class_name="lead",
        ),
    ]


def diagram_with_rivals(
    stock: Stock, scenario: Scenario, parameter: str, others: bool = True
) -> tuple[Bifurcation, Figure]:
    """`others` adds other temperatures, or on the SST axis other fishing pressures."""
    biology, rivals = biology_of(stock, scenario), {}
    if biology.has_allee:
        rivals["Without the Allee effect"] = biology.without_allee()
    if others and parameter == "fishing" and stock.climate:
        for rise in (scenario.sst_rise - 1, scenario.sst_rise + 1):
            rivals[f"At {signed(rise, '°C', 1)}"] = biology_of(stock, replace(scenario, sst_rise=rise))
    elif others and parameter == "sst_rise":
        for fbar in (scenario.fishing / 2, scenario.fishing + 0.2):
            rivals[f"At F = {fbar:.2f}"] = biology_of(stock, replace(scenario, fishing=fbar))
    diagram = bifurcation(biology, parameter)
    compared = {name: bifurcation(rival, parameter, detail=False) for name, rival in rivals.items()}
    now = float(stock.ages.start.ssb_t[-1])
    return diagram, bifurcation_figure(
        diagram, compared, getattr(scenario, parameter), now, stock.largest_ssb_t
    )


def _render(visit: Visit) -> Updates:
    diagram, drawn = diagram_with_rivals(visit.stock, visit.scenario, visit.options["against"])
    return {
        "bifurcation-chart": drawn,
        "landscape-chart": landscape_figure(landscape(visit.stock, visit.scenario)),
        "fate": explained(fate_sentence(diagram)),
    }


VIEWS = (View("bifurcation", _render, tab="bifurcation"),)
