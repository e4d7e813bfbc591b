"""Five futures to try a strategy in. Each is the scenario with a few parameters changed, so it has a link."""

from dataclasses import dataclass
from typing import Any

from model.projection.allee import supposing
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.emissions import emission_presets
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import can_suppose, parameters_of
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.scale import significant

STRONG_ALLEE, _ALLEE_LABEL = "strong-allee", "Strong Allee effect"
_MORE_DEATHS_PERCENT = 25
_UNKNOWN_SEA_C = 2.0  # about what high emissions bring the median cod stock in fifty years


@dataclass(frozen=True)
class Future:
    name: str
    label: str
    meaning: str
    changes: dict[str, Any]


def high_emissions_c(stock: Stock, scenario: Scenario) -> float:
    """The SST rise (°C) under high emissions, by the year in which the scenario's ramp ends."""
    presets = emission_presets(stock, scenario)
    return float(PARAMETERS["sst_rise"].read(presets.rise_c["high"])[0]) if presets else _UNKNOWN_SEA_C


def strong_allee_t(stock: Stock) -> float:
    """Blim; but no more than twice the last SSB, so that today's recruits are at most halved."""
    return max(significant(min(stock.limits.blim_t, 2 * float(stock.ages.start.ssb_t[-1])), 3), 1.0)


def added_allee_future(stock: Stock, scenario: Scenario) -> Future:
    """An Allee effect on top of the scenario's own model, for where there is no Allee curve to suppose."""
    allee = strong_allee_t(stock)
    meaning = f"Under {allee:,.0f} t, recruits per spawner fall in proportion to the stock."
    return Future(STRONG_ALLEE, _ALLEE_LABEL, meaning, {"conditions": "recent", "allee_below_t": allee})


def _supposed_allee_future(stock: Stock, scenario: Scenario) -> Future:
    changes: dict[str, Any] = {"conditions": "recent", "model": ALLEE_MODEL}
    # The weight exponent that was fitted for another model does not belong to this curve.
    fitted, own = (
        parameters_of(stock, one)["weight_exponent"].default for one in (scenario, supposing(scenario))
    )
    if scenario.weight_exponent == fitted != own:
        changes["weight_exponent"] = own
    meaning = (
        f"Supposes an Allee effect of strength {scenario.allee_strength:g}, as Explore does. That curve also "
        "promises more recruits once the stock has grown, so this future is not always the worst."
    )
    return Future(STRONG_ALLEE, _ALLEE_LABEL, meaning, changes)


def futures_of(stock: Stock, scenario: Scenario, allee: Future | None = None) -> tuple[Future, ...]:
    """The last has a strong Allee effect: `allee`, or else the stock's Allee curve where it has one."""
    rise = high_emissions_c(stock, scenario)
    allee_future = _supposed_allee_future if can_suppose(stock, scenario) else added_allee_future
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
        allee or allee_future(stock, scenario),
    )
