"""The one step from a stock and a scenario to the fish that they describe."""

from dataclasses import dataclass, replace

from model.core.arrays import Array
from model.core.cache import cached
from model.recruitment.curve import Depensated
from model.recruitment.curves.ricker_allee import RickerAllee
from model.recruitment.equation import Equation
from model.recruitment.fit import Fit
from model.recruitment.stated_warming import StatedWarming
from model.recruitment.without_allee import last_peak, without_allee
from model.scenario.conditions import (
    at_long_run_level,
    average_mortality,
    early_life,
    recent_mortality,
    recruit_drift,
)
from model.scenario.resolve import stock_in
from model.scenario.scenario import Scenario
from model.stock.life_history import LifeHistory
from model.stock.stock import Stock


@dataclass(frozen=True, eq=False)
class Easing:
    """The recent conditions that a stock starts in, on its way to average ones."""

    mortality: Array
    """By age, per year."""
    levels: Array
    """For each member, its recent recruitment over its long-run one."""


@dataclass(frozen=True, eq=False)
class Biology:
    """What the projector, the thresholds and the warnings all work from."""

    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    life: LifeHistory
    """In the long run, as are the equations."""
    equation: Equation
    """The model's one equation, or its most typical member's."""
    members: tuple[Equation, ...]
    """Empty for a single model. They keep their fitted weight exponents, which `equation`'s overrides."""
    sst_spread_c: float
    stated_warming: StatedWarming | None
    easing: Easing | None
    early_life: tuple[LifeHistory, ...] = ()
    """For each of the first projected years, where it still differs from `life`."""
    recruit_drift: float = 0.0
    """Per year, in ln recruits."""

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
    """The life history and recruitment of a profile or a started stock under the scenario."""
    stock = stock_in(stock, scenario)
    fit, more_deaths = stock.fits[scenario.model], 1 + scenario.mortality_change / 100
    mortality, easing = recent_mortality(stock, more_deaths), None
    equation, members = fit.equation, fit.member_equations
    if scenario.conditions != "recent":
        equation, members, levels = at_long_run_level(stock, scenario.model)
        easing = Easing(mortality, levels) if scenario.conditions == "easing" else None
        mortality = more_deaths * average_mortality(stock)
    life = replace(stock.ages.life_history, natural_mortality=mortality)
    interim = stock.first_year - stock.last_year - 1
    early = early_life(stock, scenario.starting_point.recipe, more_deaths)[interim:]
    if scenario.conditions != "recent":
        early = tuple(replace(one, natural_mortality=mortality) for one in early)
    life, *early_lives = (
        one.with_weight_change(scenario.weight_change).with_selectivity_shift(scenario.selectivity_shift)
        for one in (life, *early)
    )
    effect, equation = (
        scenario.sst_effect,
        _as_set(equation, scenario.weight_exponent, scenario.allee_steepness),
    )
    if scenario.allee_below_t:
        equation, members = _depensated(equation, members, scenario.allee_below_t)
    return Biology(
        stock=stock,
        scenario=scenario,
        life=life,
        early_life=tuple(early_lives),
        recruit_drift=recruit_drift(fit, scenario.conditions),
        equation=equation,
        members=members,
        sst_spread_c=stock.sst_spread_c * scenario.sst_noise,
        stated_warming=None if effect is None else StatedWarming(stock.baseline_sst_c, 1 + effect / 100),
        easing=easing,
    )


@cached
def _as_set(equation: Equation, weight_exponent: float, allee_steepness: float) -> Equation:
    """The same settings give the same object, so that what is worked out from it can be kept."""
    curve = equation.curve
    if isinstance(curve, RickerAllee):
        curve = replace(curve, steepness=allee_steepness)
    return replace(equation, curve=curve, weight_exponent=weight_exponent)


@cached
def _depensated(
    equation: Equation, members: tuple[Equation, ...], threshold_t: float
) -> tuple[Equation, tuple[Equation, ...]]:
    equation, *others = (
        replace(one, curve=Depensated(one.curve, threshold_t)) for one in (equation, *members)
    )
    return equation, tuple(others)
