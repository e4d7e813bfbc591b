"""What to say where a stock cannot sustain itself even unfished."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from components.ui.links import setter
from model.core.cache import cached
from model.equilibrium.ranges import share_persisting_unfished
from model.scenario.biology import biology_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock


def persists_unfished(stock: Stock, scenario: Scenario) -> bool:
    """In at least half of the model's members."""
    return _persists(stock, replace(scenario, fishing=0.0, delay=0, replicates=1))


@cached
def _persists(stock: Stock, scenario: Scenario) -> bool:
    """Remembered, since it stays the same while the fishing slider is dragged."""
    return share_persisting_unfished(biology_of(stock, scenario)) >= 0.5


def cannot_persist_words(stock: Stock, scenario: Scenario) -> str:
    """Empty where the stock can sustain itself."""
    if persists_unfished(stock, scenario):
        return ""
    if _average_would_do(stock, scenario):
        return "Under recent conditions this stock cannot sustain itself even unfished."
    either = ", under recent or average conditions" if _has_recent_conditions(stock, scenario) else ""
    return f"In this scenario the stock cannot sustain itself even unfished{either}."


def cannot_persist(stock: Stock, scenario: Scenario) -> Component | None:
    """The words, with an offer of average conditions where those would help. None where it can."""
    if not (words := cannot_persist_words(stock, scenario)):
        return None
    return html.P([words, " ", average_offer(stock, scenario)], className="warnings cannot-persist")


def average_offer(stock: Stock, scenario: Scenario) -> Component | None:
    offer = setter("Try average conditions", {"conditions": "average"})
    return offer if _average_would_do(stock, scenario) else None


def _has_recent_conditions(stock: Stock, scenario: Scenario) -> bool:
    return scenario.conditions == "recent" and bool(len(stock.history.years))


def _average_would_do(stock: Stock, scenario: Scenario) -> bool:
    average = replace(scenario, conditions="average")
    return _has_recent_conditions(stock, scenario) and persists_unfished(stock, average)
