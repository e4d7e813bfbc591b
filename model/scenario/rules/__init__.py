"""The registry of harvest rules, one file each."""

from model.scenario.rules import custom, dfo, ices, moratorium, none, official
from model.scenario.rules.rule import Management

__all__ = ["RULES", "Management"]

RULES = {
    "none": none.NONE,
    "moratorium": moratorium.MORATORIUM,
    "ices": ices.ICES,
    "dfo": dfo.DFO,
    "official": official.OFFICIAL,
    "custom": custom.CUSTOM,
    "constant-f": none.CONSTANT_F,
}
