"""The one risk and its verdict, as every page shows them."""

from dash import html
from dash.development.base_component import Component

from components.ui.limits import limit_name
from components.ui.wording import percent
from model.projection.risk import Verdict, judged_years, margin_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

MARKS: dict[Verdict, str] = {"safe": "✓", "borderline": "≈", "unsafe": "✗"}


def risk_figure(risk: float, scenario: Scenario) -> str:
    """With a decimal near the acceptable risk, where rounding would hide why the verdict is what it is."""
    is_near = abs(risk - scenario.risk_percent / 100) < margin_of(scenario) + 0.01 and risk >= 0.001
    return f"{100 * risk:.1f} %" if is_near else percent(risk)


def risk_and_verdict(risk: float, verdict: Verdict, scenario: Scenario) -> str:
    """As in "4.6 %, borderline"."""
    return f"{risk_figure(risk, scenario)}, {verdict}"


def judged(text: str, verdict: Verdict) -> Component:
    """The text in its verdict's colour. It must hold the verdict's word or mark too."""
    return html.Span(text, className=f"judged {verdict}")


def risk_definition(stock: Stock, scenario: Scenario) -> str:
    """Two sentences, for a caption. `scenario` is an option's, since the margin depends on its runs."""
    years, limit, margin = judged_years(scenario), scenario.risk_percent, 100 * margin_of(scenario)
    first, last = stock.first_year + years.start, stock.first_year + years.stop - 1
    when = f"in {first}" if first == last else f"in any one year from {first} to {last}"
    risk = f"The risk is the highest chance of being under {limit_name(stock)} {when}."
    if not margin:
        return f"{risk} Up to {limit:g} % is safe."
    if margin > limit:
        return f"{risk} With so few runs, no risk can be shown to be under {limit:g} %."
    return (
        f"{risk} The acceptable risk is {limit:g} %; from {limit - margin:.1f} to {limit + margin:.1f} % "
        "the runs cannot tell which side it is on, so it is borderline."
    )
