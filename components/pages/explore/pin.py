"""A pinned scenario to compare against."""

from dataclasses import dataclass
from functools import lru_cache

from dash import html
from dash.development.base_component import Component

from components.framework.page import Visit
from components.ui.controls import setter
from components.ui.wording import percent
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.link import parse_link
from model.scenario.parameter import as_text
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import read_scenario
from model.scenario.scenario import Scenario

# The pin stays the same through a whole drag.
_project_once = lru_cache(maxsize=16)(project)


@dataclass(frozen=True)
class Pin:
    projection: Projection | None = None
    notices: tuple[str, ...] = ()


def pinned_projection(visit: Visit) -> Pin:
    if not visit.options["pin"]:
        return Pin()
    given = parse_link(visit.options["pin"])
    if not given.keys() & PARAMETERS.keys() or given.get("stock", visit.stock.id) != visit.stock.id:
        return Pin(notices=("The pin is not a scenario of this stock, so it is not drawn.",))
    reading = read_scenario(given, lambda _: visit.stock)
    return Pin(
        _project_once(visit.stock, reading.scenario), tuple(problem.notice for problem in reading.problems)
    )


def pin_bar(pin: Pin, scenario: Scenario) -> Component | None:
    texts = list(pin.notices)
    if pin.projection:
        differences = [
            f"{row.label} {row.choices.get(value, as_text(value))} {row.unit}".strip()
            for name, value in vars(pin.projection.scenario).items()
            if value != getattr(scenario, name) and (row := PARAMETERS[name])
        ]
        texts.append(
            f"Pinned: {', '.join(differences) or 'this scenario; move a slider to compare'}. "
            f"Its chance of collapse is {percent(pin.projection.p_collapse)}."
        )
    return (
        html.P([" ".join(texts), " ", setter("Unpin", {"pin": None})], className="pinned") if texts else None
    )
