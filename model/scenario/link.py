"""Scenarios as links."""

from urllib.parse import parse_qsl, urlencode

from model.editions import edition_of
from model.scenario.parameter import as_text
from model.scenario.parameters import SLIDERS
from model.scenario.resolve import parameters_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

# These stay in a link even at their defaults, so that it outlives a change of defaults.
ALWAYS_IN_LINKS = ("stock", *SLIDERS, "seed", "v")


def link_values(stock: Stock, scenario: Scenario) -> dict[str, str]:
    """`v` is the edition that the numbers beside the link were made with."""
    values = vars(scenario) | {"v": edition_of(scenario.v)}
    return {
        name: as_text(values[name])
        for name, parameter in parameters_of(stock, scenario).items()
        if name in ALWAYS_IN_LINKS or values[name] != parameter.default
    }


def scenario_link(stock: Stock, scenario: Scenario) -> str:
    """Relative to any Codscope server's address."""
    return "/?" + urlencode(link_values(stock, scenario))


def parse_link(link: str) -> dict[str, str]:
    """The parameters of a whole address or a bare query. Of a repeated name the last counts."""
    address = link.strip().partition("#")[0]
    query = address.partition("?")[2] if "?" in address else address if "=" in address else ""
    return dict(parse_qsl(query, keep_blank_values=True))
