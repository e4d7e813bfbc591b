"""Many stocks under one scenario, each at its own recent fishing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from model.equilibrium.ranges import share_persisting_unfished
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.biology import biology_of
from model.scenario.link import link_values
from model.scenario.resolve import make_scenario, parameters_for
from model.stock.stock import Stock
from model.today.status import Status

REBUILDING_YEARS = 10
_MERGED = {"west-of-scotland": ("north-sea", 2023)}
"""The stock whose record includes this one, and the year from which ICES has assessed the two together."""


@dataclass(frozen=True, eq=False)
class Prospect:
    projection: Projection
    status: Status
    persists_unfished: bool
    """In at least half of the model's members."""
    part_of: str | None = None
    """The name of another stock in the list that includes this one. Counts of stocks leave it out."""

    @property
    def link_values(self) -> dict[str, str]:
        return link_values(self.projection.stock, self.projection.scenario)

    @property
    def share_of_blim(self) -> float:
        return self.status.ssb_t / self.status.blim_t

    @property
    def p_over_blim(self) -> float:
        """In the tenth projected year."""
        return float(1 - self.projection.p_under_blim[REBUILDING_YEARS - 1])


def prospects(stocks: Iterable[Stock], values: Mapping[str, object]) -> list[Prospect]:
    """The most depleted first. A stock that lacks the model in `values` keeps its own."""
    found = {}
    for stock in stocks:
        has_model = values.get("model") in parameters_for(stock)["model"].choices
        scenario = make_scenario(stock, **{**values, **({} if has_model else {"model": None})})
        projection, persisting = (
            project(stock, scenario),
            share_persisting_unfished(biology_of(stock, scenario)),
        )
        found[stock.id] = Prospect(projection, projection.status, persisting >= 0.5)
    for part, (whole, since) in _MERGED.items():
        if part in found and whole in found and found[whole].status.year >= since:
            found[part] = replace(found[part], part_of=found[whole].projection.stock.name)
    return sorted(found.values(), key=lambda one: one.share_of_blim)
