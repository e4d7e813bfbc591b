"""How large process error and observation error are. Both last for years."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Value
from model.editions import recipe_of
from model.recruitment.forms import MODELS
from model.scenario.scenario import Scenario
from model.stock.history import RECENT_YEARS
from model.stock.stock import Stock

WEIGHT_SD = 0.1
_LEAST_SURVIVAL_SD = 0.03


@dataclass(frozen=True, eq=False)
class ProcessError:
    """Standard deviations. Each may be an array that broadcasts against the batch."""

    survival_sd: Value = 0.0
    """Of what is added to M, per year."""
    weight_sd: Value = 0.0
    """Of ln weight."""
    productivity_sd: Value = 0.0
    """Of a slow AR(1) term in ln recruits, once it is stationary. It starts at 0 in the last known year."""

    def __bool__(self) -> bool:
        return bool(np.any(self.survival_sd) or np.any(self.weight_sd))


@dataclass(frozen=True)
class ObservationError:
    """The mean and standard deviation of ln(assessed SSB / true SSB).

    The defaults are how SSB was later revised, in ICES's advice of 2017 to 2019 (174 cases, 76 stocks).
    """

    bias: float = 0.13
    sd: float = 0.27

    def assessed_over_true(self, scores: Array) -> Array:
        return np.exp(self.bias + self.sd * scores)


def process_error_of(stock: Stock, model: str) -> ProcessError:
    """The yearly noise in survival, weight and productivity that this model runs with."""
    if not MODELS[model].has_process_error:
        return ProcessError()
    recipe = recipe_of(stock.fits[model])
    return ProcessError(
        min(survival_sd(stock), recipe.largest_survival_sd), WEIGHT_SD, recipe.productivity_sd
    )


def observation_error_of(scenario: Scenario) -> ObservationError | None:
    """How assessments err; None where the scenario takes them to be exact."""
    if not scenario.assessment_error:
        return None
    return ObservationError() if scenario.assessment_bias else ObservationError(bias=0.0)


def survival_sd(stock: Stock) -> float:
    """Half the standard deviation, over the years, of the stock's own M plus its unexplained loss."""
    assessed, bridge = stock.ages.yearly_mortality, stock.bridge
    if not len(assessed):
        assessed = np.zeros(max(len(stock.stored.history.years), 1))
    later = assessed[-RECENT_YEARS:].mean() + np.array([year.loss for year in bridge.years] if bridge else [])
    return max(float(np.append(assessed, later).std()) / 2, _LEAST_SURVIVAL_SD)
