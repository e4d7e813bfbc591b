"""Opening an option or a strategy on Explore, with a way back."""

from collections.abc import Mapping
from urllib.parse import urlencode

from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.links import link
from model.scenario.parameter import as_text
from model.scenario.scenario import Scenario


def on_explore(
    context: RequestContext, label: str, option: Scenario, name: str, kept: Mapping[str, str] | None = None
) -> Component:
    """A link that remembers the settings which the option replaced, the tab, and the `kept` page options."""
    own = vars(context.scenario)
    changes = {key: value for key, value in vars(option).items() if value != own[key]}
    replaced = {key: "" if own[key] is None else as_text(own[key]) for key in changes}
    back = urlencode({"show": context.options["show"], **replaced, **(kept or {})})
    return link(label, "", changes | {"option": name, "back": back}, title="Open on Explore")
