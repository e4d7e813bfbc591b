"""The registry of harvest rules, one file each."""

from model.scenario.rules import dfo, ices, moratorium, none
from model.scenario.rules.rule import Management

__all__ = ["RULES", "Management"]

RULES = {
    "none": none.NONE,
    "moratorium": moratorium.MORATORIUM,
    "ices": ices.ICES,
    "dfo": dfo.DFO,
}
