"""Five futures to try a strategy in. Each is the scenario with a few parameters changed, so it has a link."""

from dataclasses import dataclass
from typing import Any

from model.scenario.emissions import emission_presets
from model.scenario.parameters import PARAMETERS
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.scale import significant

_MORE_DEATHS_PERCENT = 25
_UNKNOWN_SEA_C = 2.0  # about what high emissions bring the median cod stock in fifty years


@dataclass(frozen=True)
class Future:
    name: str
    label: str
    meaning: str
    changes: dict[str, Any]


def high_emissions_c(stock: Stock, scenario: Scenario) -> float:
    presets = emission_presets(stock, scenario)
    return float(PARAMETERS["sst_rise"].read(presets.rise_c["high"])[0]) if presets else _UNKNOWN_SEA_C


def strong_allee_t(stock: Stock) -> float:
    """Blim; but no more than twice the last SSB, so that today's recruits are at most halved."""
    return max(significant(min(stock.limits.blim_t, 2 * float(stock.ages.start.ssb_t[-1])), 3), 1.0)


def futures_of(stock: Stock, scenario: Scenario) -> tuple[Future, ...]:
    rise, allee = high_emissions_c(stock, scenario), strong_allee_t(stock)
    deaths = PARAMETERS["mortality_change"].read(scenario.mortality_change + _MORE_DEATHS_PERCENT)[0]
    recent = {"conditions": "recent"}
    return (
        Future(
            "recent", "Recent conditions", "Survival and recruitment stay as they have lately been.", recent
        ),
        Future(
            "average",
            "Average conditions",
            "Survival and recruitment return to their long-run average.",
            {"conditions": "average"},
        ),
        Future(
            "high-emissions",
            "High emissions",
            f"The sea warms by {rise:g} °C over {scenario.sst_ramp} years.",
            recent | {"sst_rise": rise},
        ),
        Future(
            "higher-mortality",
            "More natural deaths",
            f"Natural mortality is {deaths:+g} % on the assessed.",
            recent | {"mortality_change": deaths},
        ),
        Future(
            "strong-allee",
            "Strong Allee effect",
            f"Under {allee:,.0f} t, recruits per spawner fall in proportion to the stock.",
            recent | {"allee_below_t": allee},
        ),
    )
