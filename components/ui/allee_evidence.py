"""Evidence's one verdict on the Allee effect, for every page that supposes one."""

from dash.development.base_component import Component

from components.ui.links import link
from model.analyses.evidence.verdict import allee_finding
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

FINDINGS = {
    "for": "point to {}, but do not prove it",
    "leans": "lean toward {}",
    "against": "speak against {}",
    "open": "neither show nor rule out {}",
}
"""What the data do, by `Verdict.finding`."""


def evidence_words(stock: Stock, scenario: Scenario, subject: str = "one") -> str:
    """As in "The data lean toward one", with no full stop. `subject` names the Allee effect."""
    finding = allee_finding(stock, scenario)
    return f"The data {FINDINGS[finding].format(subject)}" if finding else "There are no data to test it"


def evidence_link(stock: Stock, scenario: Scenario, subject: str = "one") -> Component | str:
    """Those words, as a link to their reasons where there are any."""
    words = evidence_words(stock, scenario, subject)
    return link(words, "evidence") if allee_finding(stock, scenario) else words
