"""Warming against acidification for Northeast Arctic cod, after paper III of Winter's thesis (2021)."""

from dataclasses import dataclass, replace

import numpy as np

from model.analyses.barents.ecosystem import COD_ID
from model.analyses.comparison.published import ARCTIC_ACIDIFICATION, ARCTIC_SST_EFFECT
from model.catalogue.bundled import load_stock
from model.core.arrays import Array
from model.core.cache import cached
from model.equilibrium.equilibria import settled_ssb
from model.equilibrium.regime import Regime, regime_of
from model.scenario.biology import biology_of
from model.scenario.resolve import make_scenario

RISES_C = np.linspace(0, 4, 9)
SURVIVALS = np.array([0.05, 0.1, ARCTIC_ACIDIFICATION, 0.25, 0.35, 0.5, 0.65, 0.8, 1])
"""Shares of recruits that survive acidification."""
THESIS_RISE_C = 2.0
STRATEGIES = ("Fishing as before", "The best F", "The best F and mesh")
_SHIFTS = (0, 1, 2, 3)  # years by which the fishery moves to older fish
_FBARS = np.linspace(0, 2, 41)


@dataclass(frozen=True)
class Response:
    """Of recruits to warming."""

    label: str
    model: str
    sst_effect: float | None = None


RESPONSES = {
    "thesis": Response("As in the thesis", "ricker", ARCTIC_SST_EFFECT),
    "ricker": Response("Our Ricker fit", "ricker"),
    "winter": Response("Our Winter fit", "winter"),
}


@dataclass(frozen=True, eq=False)
class Fishery:
    """At equilibrium. Each array is `SURVIVALS` × `RISES_C`."""

    catch_t: Array
    ssb_t: Array
    fbar: Array
    shift_years: Array


def _regime(response: str, shift: int = 0) -> Regime:
    stock, chosen = load_stock(COD_ID), RESPONSES[response]
    scenario = make_scenario(stock, model=chosen.model, sst_effect=chosen.sst_effect, selectivity_shift=shift)
    return regime_of(biology_of(stock, scenario))


def recruit_factor(response: str, rise_c: float = THESIS_RISE_C) -> float:
    """What this warming does to the recruits of a stock at its precautionary level."""
    today, ssb = _regime(response), np.array([load_stock(COD_ID).limits.bpa_t])
    return float((replace(today, sst_c=today.sst_c + rise_c).recruits(ssb) / today.recruits(ssb))[0])


def _equilibria(response: str, shift: int, fbars: Array) -> Array:
    """The fields of `Fishery` × `fbars` × `SURVIVALS` × `RISES_C`."""
    today, grids = _regime(response, shift), np.meshgrid(fbars, SURVIVALS, RISES_C, indexing="ij")
    fbar, surviving, rise = (grid.ravel() for grid in grids)
    regime = replace(today, fbar=fbar, acidification=surviving, sst_c=today.sst_c + rise)
    ssb = settled_ssb(regime, load_stock(COD_ID).largest_ssb_t)
    catch = ssb / regime.per_recruit.ssb * regime.per_recruit.catch
    return np.array([catch, ssb, fbar, np.full(len(ssb), shift)]).reshape(4, *grids[0].shape)


def _largest_catch(options: Array) -> Fishery:
    """Among those that keep SSB at Bpa or above. Where none does, the first: no fishing."""
    catch, ssb = options[:2]
    best = np.where(ssb >= load_stock(COD_ID).limits.bpa_t, catch, 0).argmax(axis=0)
    return Fishery(*np.take_along_axis(options, best[None, None], axis=1)[:, 0])


@cached
def fisheries(response: str) -> dict[str, Fishery]:
    """Fishing as it was in the last assessed years, and two degrees of adapting it."""
    recent = _equilibria(response, 0, np.array([_regime(response).fbar]))
    tried = [_equilibria(response, shift, _FBARS) for shift in _SHIFTS]
    found = Fishery(*recent[:, 0]), _largest_catch(tried[0]), _largest_catch(np.concatenate(tried, axis=1))
    return dict(zip(STRATEGIES, found, strict=True))


def todays_catch(response: str) -> float:
    """In the long run, t, with today's climate and fishing as before."""
    return float(fisheries(response)[STRATEGIES[0]].catch_t[place(1, 0)])


def place(survival: float, rise_c: float) -> tuple[int, int]:
    """The index of a climate in a `Fishery`'s arrays."""
    return list(SURVIVALS).index(survival), list(RISES_C).index(rise_c)


def record_catch() -> float:
    """The largest ever taken in a year, t."""
    return float(np.nanmax(load_stock(COD_ID).history.catch_t))
