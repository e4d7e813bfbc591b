"""The one step from a stock and a scenario to the fish that they describe."""

from dataclasses import dataclass, replace

from model.recruitment.equation import Equation
from model.recruitment.without_allee import last_peak, without_allee
from model.scenario.scenario import Scenario
from model.stock.fit import Fit
from model.stock.life_history import LifeHistory
from model.stock.stock import Stock


@dataclass(frozen=True, eq=False)
class Biology:
    """What the projector, the thresholds and the warnings all work from."""

    stock: Stock
    scenario: Scenario
    life: LifeHistory
    equation: Equation
    """The model's one equation, or its most typical member's."""
    members: tuple[Equation, ...]
    """Empty for a single model. They keep their fitted weight exponents, which `equation`'s overrides."""
    sst_spread_c: float

    @property
    def fit(self) -> Fit:
        return self.stock.fits[self.scenario.model]

    @property
    def has_allee(self) -> bool:
        """Whether recruits per spawner anywhere fall as the stock does, in the model or any member."""
        return any(last_peak(one.curve, self.stock.largest_ssb_t) for one in self.members or [self.equation])

    def without_allee(self) -> "Biology":
        equation, *members = (
            without_allee(one, self.stock.largest_ssb_t) for one in (self.equation, *self.members)
        )
        return replace(self, equation=equation, members=tuple(members))


def biology_of(stock: Stock, scenario: Scenario) -> Biology:
    fit = stock.fits[scenario.model]
    return Biology(
        stock=stock,
        scenario=scenario,
        life=stock.ages.life_history.with_weight_change(scenario.weight_change),
        equation=replace(fit.equation, weight_exponent=scenario.weight_exponent),
        members=tuple(member.equation for member in fit.members),
        sst_spread_c=stock.sst_spread_c * scenario.sst_noise,
    )
