"""The warnings that bear on the answer. Those on how the data were read are with the sources."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.ui.glossary import explained
from components.ui.limits import limit_name
from components.ui.persistence import average_offer, cannot_persist_words
from components.ui.wording import counted, percent, times
from model.analyses.diagnostics.doubts import share_soaring, unfished_risks
from model.projection.outcomes import IMPLAUSIBLE_MULTIPLE
from model.projection.result import Projection
from model.scenario.notes import data_notes, loss_note, thin_record_note
from model.scenario.resolve import at_rest
from model.stock.skill import TESTED_YEARS

_NOTABLE = 0.1  # a share of the runs


def cautions(projection: Projection) -> list[Any]:
    """Each is a list item's children."""
    stock, scenario = projection.stock, projection.scenario
    elsewhere = set(data_notes(stock))
    weighed = {loss_note(stock, scenario.conditions): _loss_words, thin_record_note(stock): _soaring_words}
    items: list[Any] = [
        explained(warning + weighed[warning](projection) if warning in weighed else warning)
        for warning in projection.warnings
        if warning not in elsewhere
    ]
    if projection.thresholds.equilibrium_t is None and (words := cannot_persist_words(stock, scenario)):
        items.insert(0, [f"{words} ", average_offer(stock, scenario)])
    return items


def _loss_words(projection: Projection) -> str:
    stock = projection.stock
    going_on, stopped = unfished_risks(stock, at_rest(stock, projection.scenario))
    if going_on - stopped < _NOTABLE or projection.scenario.conditions != "recent":
        return ""
    return (
        f" Even unfished, with nothing else changed, the chance of being under {limit_name(stock)} in "
        f"{projection.years[TESTED_YEARS - 1]} is {percent(going_on)}; without the loss, {percent(stopped)}."
    )


def _soaring_words(projection: Projection) -> str:
    share = share_soaring(projection.stock, at_rest(projection.stock, projection.scenario))
    if share < _NOTABLE:
        return ""
    return (
        f" With nothing changed, {percent(share)} of runs end over {times(IMPLAUSIBLE_MULTIPLE)} the record."
    )


def caution_updates(projection: Projection) -> dict[str, Component | None]:
    if not (items := cautions(projection)):
        return {"warning-count": None, "warnings": None}
    return {
        "warning-count": html.A(f"⚠ {counted(len(items), 'warning')}", href="#warnings", className="caution"),
        "warnings": html.Ul([html.Li(item) for item in items], className="warnings"),
    }
