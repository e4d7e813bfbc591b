"""Why a slider does little in this scenario, and the one change that brings it to life."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.cache import cached
from model.editions import recipe_of
from model.equilibrium.per_recruit import per_recruit
from model.equilibrium.regime import Regime, regime_of
from model.projection.result import Projection
from model.recruitment.equation import Equation
from model.recruitment.forms import MODELS
from model.scenario.allee_curve import shows_allee_curve
from model.scenario.biology import biology_of
from model.scenario.resolve import fitted_model
from model.scenario.rules import Management
from model.scenario.rules.official import rule_words
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

_NEAR_ONE = 0.03
_FAINT = 0.02  # change in recruits over half a degree either way
_RARE = 0.05
_PROBE_C, _UNCLEAR = 2.0, 0.1  # the members' median changes recruits by less than this share for that rise
_MOSTLY = 0.9
_NORTH_SEA_EFFECT = -13.8  # % of recruits per °C (Winter 2021, thesis)
_SMALL_CUT = 0.05  # in Fbar
_FEW_CLOSED = 0.25  # of the runs
_NEVER_CUT = ("none", "constant-f")
_AT_CEILING = "Little effect: recruits are already at the model's ceiling."


@dataclass(frozen=True)
class Hint:
    reason: str
    offer: str = ""
    change: Mapping[str, object] = field(default_factory=dict)
    """The scenario values that the offer sets."""
    path_only: bool = False
    """True of the projected path alone: the slider still moves the equilibria."""


def slider_hints(projection: Projection) -> dict[str, Hint]:
    """By parameter name; a slider that works has none."""
    regime = regime_of(biology_of(projection.stock, projection.scenario))
    hints = {
        "sst_rise": _sst_hint(projection, regime),
        "fishing": _fishing_hint(projection),
        "weight_exponent": _weight_hint(projection, regime),
        "delay": _delay_hint(projection),
    }
    return {name: hint for name, hint in hints.items() if hint}


def as_ruled(stock: Stock, scenario: Scenario) -> Scenario:
    """With the rule that acts: if the stock has none of its own that sets a catch, DFO's or none."""
    fmsy = stock.description.reference_points.fmsy
    if scenario.rule != "official" or rule_words(
        Management("official", stock.limits, agency=stock.agency, fmsy=fmsy)
    ):
        return scenario
    return replace(scenario, rule="dfo" if stock.agency.rule == "zones" else "none")


def rule_cuts_fishing(scenario: Scenario) -> bool:
    """False with no rule, or where fishing is already as low as the rule would make it."""
    if scenario.rule == "official":
        return True
    floor = 0.0 if scenario.rule == "ices" else scenario.residual_fishing
    return scenario.rule not in _NEVER_CUT and (scenario.quota_t is not None or scenario.fishing > floor)


def _sst_effect(equation: Equation, sst_c: float) -> float:
    factors = equation.temperature.factor(sst_c + np.array([-0.5, 0.0, 0.5]))
    return float(np.ptp(factors) / factors.max())


def _at_ceiling(projection: Projection, regime: Regime) -> bool:
    """Recruits sit at the cap through the run, where neither weight nor temperature moves them."""
    if (ceiling := regime.equation.ceiling_thousands) is None:
        return False
    ssb = np.array([projection.ssb_t.p50.min()])
    ssb_n = ssb / regime.per_recruit.weight_ratio
    recruits = regime.equation.mean_recruits(ssb, ssb_n, regime.sst_c, regime.sst_spread_c)
    return bool(recruits[0] > (1 - _FAINT) * ceiling)


def _sst_hint(projection: Projection, regime: Regime) -> Hint | None:
    stock, scenario = projection.stock, projection.scenario
    if scenario.sst_effect is not None:
        if abs(scenario.sst_effect) < 100 * _FAINT:
            return Hint("Little effect: you have set it near 0.", "Use the fitted one", {"sst_effect": None})
        return None
    if stock.climate is None:
        return _stating(stock, "Off: this stock came with no SST.")
    if MODELS[fitted_model(scenario.model)].pools_members:
        return _pooled_sst_hint(stock, scenario.model)
    sst = float(regime.sst_c)
    equations = [one.equation for one in stock.fits[projection.scenario.model].members] or [regime.equation]
    if max(_sst_effect(equation, sst) for equation in equations) < _FAINT:
        reason = "Little effect: this model finds no temperature effect in this stock."
    elif _at_ceiling(projection, regime):
        reason = _AT_CEILING
    else:
        return None
    rivals = [
        name for name, fit in stock.fits.items() if name != projection.scenario.model and not fit.members
    ]
    # A model with a ceiling or with recruits from nothing would be a poor one to send people to.
    rivals = [name for name in rivals if not stock.fits[name].shape.counts_abundance]
    best = max(rivals, key=lambda name: _sst_effect(stock.fits[name].equation, sst), default=None)
    if best and _sst_effect(stock.fits[best].equation, sst) >= _FAINT:
        return Hint(reason, f"Use {MODELS[best].label}", {"model": best}, path_only=reason == _AT_CEILING)
    reason = "Little effect: no single model finds a temperature effect in this stock."
    if uncertain := [
        name for name, fit in stock.fits.items() if fit.members and name != projection.scenario.model
    ]:
        return Hint(reason, f"Allow for one with the {uncertain[0]}", {"model": uncertain[0]})
    return Hint(reason)


def _stating(stock: Stock, reason: str) -> Hint:
    if not stock.description.is_cod:
        return Hint(reason, "Assume 10 % fewer recruits a degree", {"sst_effect": -10})
    return Hint(reason, "Assume a loss, as in the North Sea", {"sst_effect": _NORTH_SEA_EFFECT})


@cached
def _pooled_sst_hint(stock: Stock, model: str) -> Hint | None:
    sst = stock.baseline_sst_c + np.array([0.0, _PROBE_C])
    today, warmer = np.array([one.temperature.factor(sst) for one in stock.fits[model].member_equations]).T
    if abs(np.median(warmer / today) - 1) >= _UNCLEAR:
        return None
    if recipe_of(stock.fits[model]).pools_warming and not stock.description.is_cod:
        return _stating(stock, "No effect: the outlook knows no response to warming for this species.")
    if recipe_of(stock.fits[model]).pools_warming:
        return Hint("Little effect: this sea is near the best temperature for cod.")
    return _stating(stock, "Little effect: these data show no clear response to warming.")


def _fishing_hint(projection: Projection) -> Hint | None:
    scenario, closed = as_ruled(projection.stock, projection.scenario), projection.share_closed
    if scenario.quota_t is not None:
        return Hint(
            "No effect: a yearly quota takes its place.",
            "Remove the quota",
            {"quota_t": None},
            path_only=True,
        )
    if scenario.rule == "official":
        until = f"Acts only until {projection.years[0] + scenario.delay}" if scenario.delay else "No effect"
        return Hint(
            f"{until}: the stock's own rule sets F.", "Remove the rule", {"rule": "none"}, path_only=True
        )
    later = closed[scenario.delay :]
    if rule_cuts_fishing(scenario) and len(later) and later.mean() > _MOSTLY and closed[0] < _MOSTLY:
        reason = f"Acts mainly until {projection.years[scenario.delay]}, when the rule takes over."
        return Hint(reason, "Remove the rule", {"rule": "none"}, path_only=True)
    if projection.share_closed.mean() > 1 - _RARE and projection.scenario.fishing > projection.fbar.p50.max():
        return Hint(
            "Little effect: the fishery is closed throughout.",
            "Remove the rule",
            {"rule": "none"},
            path_only=True,
        )
    return None


def _weight_hint(projection: Projection, regime: Regime) -> Hint | None:
    # A rule that cuts fishing lets fish grow older, which changes their weight against the average.
    fished = np.array([regime.fbar, projection.fbar.p50.min()])
    if np.abs(per_recruit(regime.life, fished).weight_ratio - 1).max() < _NEAR_ONE:
        change = -20 if projection.scenario.weight_change > -10 else -40
        reason = "Little effect: spawners are within 3 % of their average weight."
        return Hint(reason, f"Make them {-change} % lighter", {"weight_change": change})
    if _at_ceiling(projection, regime):
        return Hint(_AT_CEILING, "Use Ricker", {"model": "ricker"}, path_only=True)
    return None


def _delay_hint(projection: Projection) -> Hint | None:
    stock, scenario = projection.stock, as_ruled(projection.stock, projection.scenario)
    if scenario.rule in _NEVER_CUT:
        reason = "there is no harvest rule" if scenario.rule == "none" else "a constant F has no cut"
        return Hint(f"No effect: {reason} to delay.", "Add a moratorium", {"rule": "moratorium"})
    if scenario.rule in ("official", "custom") and rule_cuts_fishing(scenario):
        return None
    if not rule_cuts_fishing(scenario):
        harder = round(0.3 + scenario.residual_fishing * (scenario.rule != "ices"), 2)
        reason = "No effect: fishing is too light for the rule to cut."
        return Hint(reason, f"Raise fishing to {harder}", {"fishing": harder})
    limit = {"moratorium": projection.trigger_t, "ices": stock.limits.btrigger_t}.get(
        scenario.rule, stock.limits.upper_reference_t
    )
    if scenario.rule == "moratorium" and projection.p_closure < _RARE <= projection.p_fell:
        if projection.ssb_t.p50[-2:].max() < limit:
            return Hint("No effect: the run ends before managers act.", "Act at once", {"delay": 0})
    elif min(projection.ssb_t.p05.min(), stock.ages.start.ssb_t[-1]) < limit:
        return _all_lags_critical(projection) or _faint_moratorium(projection)
    can_fish_harder = scenario.fishing < 2 and scenario.quota_t is None
    reason = "Little effect: the stock seldom sets off the rule."
    return Hint(reason, "Raise fishing to 2", {"fishing": 2}) if can_fish_harder else Hint(reason)


def _faint_moratorium(projection: Projection) -> Hint | None:
    """The median and the yearly tipping point follow what happens in most runs."""
    scenario = projection.scenario
    if scenario.rule != "moratorium" or scenario.quota_t is not None or not shows_allee_curve(scenario):
        return None
    if scenario.fishing - scenario.residual_fishing < _SMALL_CUT:
        cut = f"from {scenario.fishing:g} to {scenario.residual_fishing:g}"
        return Hint(
            f"Little effect: the rule only cuts fishing {cut}.", "Close fully", {"residual_fishing": 0}
        )
    if projection.share_closed.max() < _FEW_CLOSED:
        harder = min(round(scenario.fishing + 0.3, 2), 2)
        reason = "Little effect on the median: few runs are closed in any year."
        return Hint(reason, f"Raise fishing to {harder:g}", {"fishing": harder})
    return None


def _all_lags_critical(projection: Projection) -> Hint | None:
    """The DFO rule gives the residual F at any SSB under Blim, so a lag between two such years is idle."""
    if projection.scenario.rule == "dfo" and projection.share_closed.min() > 1 - _RARE:
        reason = "Little effect: the stock is in the critical zone throughout."
        return Hint(reason, "Use a moratorium", {"rule": "moratorium"})
    return None
