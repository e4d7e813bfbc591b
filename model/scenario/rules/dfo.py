"""DFO's three zones: residual fishing under Blim, rising in a straight line to the upper reference."""

from dataclasses import replace

from model.scenario.rules.custom import CUSTOM
from model.scenario.rules.rule import Management, Rule


def _zones(management: Management) -> Management:
    return replace(management, breakpoints_t=(management.limits.blim_t, management.limits.upper_reference_t))


DFO = Rule(
    "DFO three zones",
    lambda management: CUSTOM.start(_zones(management)),
    lambda management, wanted, ssb: CUSTOM.steady_fbar(_zones(management), wanted, ssb),
)
