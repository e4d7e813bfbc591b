"""Why a control does nothing while another has a certain value. assets/core/controls.js shows it then."""

import json
from dataclasses import dataclass

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext
from components.ui.elements import wildcards


@dataclass(frozen=True)
class Idle:
    reason: str
    name: str
    """Of the other parameter."""
    values: tuple[str, ...]
    """As a link holds them."""
    unless: bool = False
    """It holds for every value but those."""

    def note(self, control_name: str) -> Component:
        when = json.dumps({"name": self.name, "values": self.values, "unless": self.unless})
        binding = wildcards(data_idle=control_name, data_when=when)
        return html.P(self.reason, className="note", hidden=True, **binding)


_NO_WARMING = Idle("This scenario has no SST rise for it to act on.", "sst_rise", ("0",))
_NO_NOISE = Idle("No effect while good and bad years are off.", "noise", ("false",))
IDLE = {
    "sst_ramp": _NO_WARMING,
    "sst_effect": _NO_WARMING,
    "catch_limit": Idle(
        "A quota keeps the catch steady already, until a rule cuts it.", "quota_t", ("none",), True
    ),
    "catch_floor_t": Idle(
        "Under a larger quota, it acts only when a rule cuts that.", "quota_t", ("none",), True
    ),
    "trigger": Idle(
        "With no moratorium, it only sets what counts as recovery.", "rule", ("moratorium",), True
    ),
    "residual_fishing": Idle(
        "This harvest rule has no residual fishing.", "rule", ("none", "ices", "constant-f")
    ),
    **dict.fromkeys(
        ("rule_lower_t", "rule_upper_t"), Idle("It is only for your own rule.", "rule", ("custom",), True)
    ),
    "reopen": Idle("Only a moratorium reopens.", "rule", ("moratorium",), True),
    "official_rules": Idle(
        "It is only for the ICES and DFO rules.", "rule", ("none", "moratorium", "constant-f")
    ),
    "implementation": Idle("It is only for rules that set an F.", "rule", ("none", "moratorium")),
    "replicates": Idle("With good and bad years off, runs of one curve are all alike.", "noise", ("false",)),
    "sst_noise": Idle("With good and bad years off, it only shapes the mean curve.", "noise", ("false",)),
    **dict.fromkeys(
        ("assessment_error", "noise_memory", "fishing_noise", "sampling", "seed", "fcv", "fphi"), _NO_NOISE
    ),
}
"""By control. Why one of the four main sliders does little depends on the runs: see hints.py."""


def idle_on(context: RequestContext, name: str) -> Idle | None:
    """None also on a tab that goes its own way in the other parameter."""
    idle = IDLE.get(name)
    return idle if idle and idle.name in context.reads else None
