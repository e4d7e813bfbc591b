"""Where a stock stands if it has an Allee effect: its state, its tipping point and the critical F."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal, TypeAlias

import numpy as np

from model.core.arrays import Array
from model.core.cache import cached
from model.equilibrium.regime import Regime, regime_of
from model.equilibrium.thresholds import allee_threshold
from model.equilibrium.tipping_point import critical_fishing, tipping_points
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.biology import Biology, biology_of
from model.scenario.parameters import REGIME
from model.scenario.resolve import can_suppose
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

State: TypeAlias = Literal["none", "tipping", "lost"]
ThresholdKind: TypeAlias = Literal["fitted", "lowest", "highest", "stated", "largest"]


@dataclass(frozen=True, eq=False)
class YearlyConditions:
    """What moves the tipping point, for each projected year. The fields are named as in `Regime`."""

    fbar: Array
    """Per year; the mean over the runs."""
    sst_c: Array
    acidification: Array


@dataclass(frozen=True, eq=False)
class Allee:
    """The central Allee curve under a scenario: at the slider's F and the full SST rise, with no rule."""

    strength: float
    threshold_t: float
    threshold_kind: ThresholdKind
    """`lowest` and `highest`: the fit ended on that bound. `largest`: the stated one was beyond the data."""
    state: State
    """`none`: a small stock grows. `tipping`: one under the tipping point shrinks. `lost`: any shrinks."""
    tipping_point_t: float | None
    appears_at_f: float | None
    """The Fbar from which there is a tipping point: 0 if there is one unfished, None if none up to 2."""
    lost_at_f: float | None
    """Likewise, the Fbar from which the stock is lost."""
    by_year_t: Array
    """The tipping point at each projected year's SST and mean F: 0 where there is none, infinite where the
    stock is lost. Empty without a projection."""

    def to_json(self) -> dict[str, Any]:
        figures = {name: value for name, value in vars(self).items() if name != "by_year_t"}
        by_year = self.by_year_t.tolist()
        return figures | {
            "tipping_point_by_year_t": [ssb if _state(ssb) == "tipping" else None for ssb in by_year],
            "state_by_year": [_state(ssb) for ssb in by_year],
        }


def supposing(scenario: Scenario) -> Scenario:
    """The same scenario under the Allee curve."""
    return replace(scenario, model=ALLEE_MODEL)


def allee_of(stock: Stock, scenario: Scenario, years: YearlyConditions | None = None) -> Allee | None:
    """Whatever the scenario's own model is; None for a stock with no outlook.

    With a projection's `years`, it has the tipping point year by year.
    """
    if not can_suppose(stock, scenario):
        return None
    biology = biology_of(stock, supposing(scenario))
    regime = regime_of(biology)
    tipping, *by_year = tipping_points(_with_years(regime, years)).tolist()
    appears_at_f, lost_at_f = _critical_fishing(biology)
    return Allee(
        strength=scenario.allee_strength,
        threshold_t=allee_threshold(biology.stock, regime) or 0.0,
        threshold_kind=_threshold_kind(biology),
        state=_state(tipping),
        tipping_point_t=tipping if _state(tipping) == "tipping" else None,
        appears_at_f=appears_at_f,
        lost_at_f=lost_at_f,
        by_year_t=np.array(by_year),
    )


def _state(tipping_t: float) -> State:
    return "lost" if tipping_t == np.inf else "tipping" if tipping_t else "none"


def _with_years(regime: Regime, years: YearlyConditions | None) -> Regime:
    """The regime itself, and after it each projected year."""
    ahead = vars(years or YearlyConditions(*np.empty((3, 0))))
    both: dict[str, Any] = {name: np.append(getattr(regime, name), one) for name, one in ahead.items()}
    return replace(regime, **both)


def _all_but_fishing(biology: Biology) -> tuple[object, ...]:
    return biology.stock, *(getattr(biology.scenario, name) for name in REGIME if name != "fishing")


@partial(cached, key=_all_but_fishing)
def _critical_fishing(biology: Biology) -> tuple[float | None, float | None]:
    return critical_fishing(regime_of(biology))


def _threshold_kind(biology: Biology) -> ThresholdKind:
    fit = biology.fit
    share = fit.parameters["S0"] / fit.parameters["Scap"]
    if biology.scenario.allee_at_t is not None:
        return "largest" if share >= 1 else "stated"
    return "fitted" if not fit.on_bounds else "lowest" if share < 0.1 else "highest"
