"""Advice for next year: the stock's own rule, what is safe, and what waiting and warming cost."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from model.analyses.decision.delay import Delay, acting_rule, cost_of_delay, delays_of
from model.analyses.decision.warming_cost import WarmingCost, cost_of_warming
from model.analyses.management.constant_f import Forecast, at_quotas, paths_of, rebuild_year, unruled_run
from model.analyses.management.options import MOST_OPTIONS, YOUR_CATCH, Option, catch_options
from model.analyses.management.rule_advice import OfficialYear, RuleAdvice, advised_catch_t, official_years
from model.analyses.management.safety import (
    SHORT_TERM_YEARS,
    SafeFishing,
    chance_warnings,
    judged_years,
    risk_of,
    safe_fishing,
    search_work,
)
from model.core.catch_solver import HIGHEST_FBAR
from model.core.errors import InputError
from model.equilibrium.ranges import share_persisting_unfished
from model.projection.cost import Work, require_affordable
from model.projection.plan import replicates_of
from model.projection.project import project
from model.projection.result import Projection
from model.projection.run import Run, constant
from model.scenario.biology import Biology, biology_of
from model.scenario.link import scenario_link
from model.scenario.notes import scenario_warnings, share_words
from model.scenario.resolve import make_scenario
from model.scenario.rules.official import rule_words
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.status import status_of

if TYPE_CHECKING:
    import pandas as pd

_OFTEN = 0.01  # a cap in fewer runs moves no figure that is shown
_QUOTA_PASSES = 5  # a year under a quota or a catch limit costs about this many under a given F


@dataclass(frozen=True, eq=False)
class Advice:
    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    options: tuple[Option, ...]
    safe: SafeFishing
    short_term_quota_t: float | None
    """Where no catch is safe for the whole run: the largest that is for five years."""
    fixed_quota_risk: float | None
    """The highest yearly chance of being under Blim if the scenario's quota were taken every year."""
    cost_of_delay: tuple[Delay, ...]
    share_persisting_unfished: float
    projection: Projection
    """Of the scenario itself, with its harvest rule."""
    warnings: tuple[str, ...] = ()
    rule_advice: RuleAdvice | None = None
    """None where no rule that gives a catch is known."""
    official: tuple[OfficialYear, ...] = ()
    safe_quota_risk_if_smaller: float | None = None
    """The risk of the largest safe catch, if the stock is an eighth smaller than assessed."""

    @cached_property
    def cost_of_warming(self) -> WarmingCost:
        return cost_of_warming(biology_of(self.stock, self.scenario))

    @property
    def largest_safe_quota_t(self) -> float | None:
        """For the first year, if later catches follow the stock. None: no catch is safe, not even 0."""
        return self.safe.quota_t

    def option(self, name: str) -> Option | None:
        return next((one for one in self.options if name in (one.name, *one.also)), None)

    @property
    def rebuild_year_unfished(self) -> int | None:
        return rebuild_year(self.safe.unfished.p_under_blim, self.stock.first_year)

    def to_json(self) -> dict[str, Any]:
        """What `codscope advice --json` and the HTTP API give."""
        status = status_of(self.stock)
        return {
            "link": scenario_link(self.stock, self.scenario),
            "year": self.stock.first_year,
            "status": status.to_json(),
            "rule_advice": self.rule_advice and asdict(self.rule_advice),
            "official": [asdict(one) for one in self.official],
            "options": [one.to_json() for one in self.options],
            "largest_safe_quota_t": self.largest_safe_quota_t,
            "highest_safe_fbar": self.safe.fbar,
            "safe_quota_risk_if_smaller": self.safe_quota_risk_if_smaller,
            "safe_until": self.safe.until,
            "short_term_quota_t": self.short_term_quota_t,
            "fixed_quota_risk": self.fixed_quota_risk,
            "rebuild_year": self.projection.rebuild_year,
            "rebuild_year_unfished": self.rebuild_year_unfished,
            "share_persisting_unfished": self.share_persisting_unfished,
            "delay_rule": acting_rule(self.scenario),
            "cost_of_delay": [asdict(one) for one in self.cost_of_delay],
            "cost_of_warming": asdict(self.cost_of_warming),
            "warnings": list(self.warnings),
        }

    def to_frame(self, table: str = "options") -> "pd.DataFrame":
        """A row for each option; or with `cost_of_delay`, for each delay."""
        import pandas as pd

        if table not in ("options", "cost_of_delay"):
            raise InputError("table: choose options or cost_of_delay.")
        return pd.DataFrame(self.to_json()[table]).astype({"rebuild_year": "Int64"})


def advice(stock: Stock, scenario: Scenario | None = None) -> Advice:
    """For a scenario from `make_scenario`, or else the stock's default one in edition 2."""
    biology = biology_of(stock, scenario or make_scenario(stock, v=2))
    stock, scenario, replicates = biology.stock, biology.scenario, replicates_of(biology)
    solved = scenario.quota_t is not None or scenario.catch_limit is not None
    require_affordable(
        search_work(replicates, scenario.years),
        Work("The table of options", MOST_OPTIONS + 2, replicates, scenario.years),
        Work("The cost of warming", 7, replicates, scenario.years),
        Work(
            "The cost of delay", len(delays_of(scenario)), replicates, scenario.years, _QUOTA_PASSES**solved
        ),
    )
    run = unruled_run(biology)
    safe, briefly = safe_fishing(stock, run, scenario), None
    if safe.first_unsafe_year and judged_years(scenario).stop > 1 + SHORT_TERM_YEARS:
        short = replace(scenario, risk_years=SHORT_TERM_YEARS)
        briefly = safe_fishing(stock, replace(run, years=1 + SHORT_TERM_YEARS), short)
    fixed, advised_t = None, advised_catch_t(biology)
    if scenario.quota_t is not None:
        under = paths_of(replace(run, batch=(1, replicates), quota_t=constant(scenario.quota_t)))[1]
        fixed = risk_of(under[0], scenario)
    result = Advice(
        stock=stock,
        scenario=scenario,
        options=catch_options(biology, run, safe.quota_t, advised_t),
        safe=safe,
        short_term_quota_t=briefly.quota_t if briefly else None,
        fixed_quota_risk=fixed,
        cost_of_delay=cost_of_delay(biology),
        share_persisting_unfished=share_persisting_unfished(biology),
        projection=project(stock, scenario),
        rule_advice=None if advised_t is None else _rule_advice(biology, run, advised_t),
        official=official_years(biology),
        safe_quota_risk_if_smaller=_risk_if_smaller(biology, safe.quota_t),
    )
    acting = replace(biology, scenario=replace(scenario, rule=acting_rule(scenario)))
    warnings = (
        *_own_warnings(result),
        *(briefly or safe).warnings,
        *chance_warnings(biology),
        *result.projection.warnings,
        *scenario_warnings(acting),
    )
    return replace(result, warnings=tuple(dict.fromkeys(warnings)))


def _first_years(run: Run, scenario: Scenario, quota_t: float) -> Forecast:
    return at_quotas(replace(run, years=judged_years(scenario).stop), np.array([quota_t]), scenario)[0]


def _rule_advice(biology: Biology, run: Run, catch_t: float) -> RuleAdvice:
    stock, forecast = biology.stock, _first_years(run, biology.scenario, catch_t)
    return RuleAdvice(
        rule=rule_words(run.management) or "",
        year=stock.first_year,
        catch_t=catch_t,
        fbar=forecast.fbar,
        p_under_blim=risk_of(forecast.p_under_blim, biology.scenario),
        p_under_blim_if_smaller=_risk_if_smaller(biology, catch_t),
        remark=stock.agency.remark,
    )


def _risk_if_smaller(biology: Biology, quota_t: float | None) -> float | None:
    scenario = biology.scenario
    if quota_t is None or scenario.assessment_bias or not (scenario.assessment_error and scenario.noise):
        return None
    run = unruled_run(replace(biology, scenario=replace(scenario, assessment_bias=True)))
    return risk_of(_first_years(run, scenario, quota_t).p_under_blim, scenario)


def _own_warnings(result: Advice) -> Iterator[str]:
    stock, scenario = result.stock, result.scenario
    for one in result.options:
        if one.share_capped and YOUR_CATCH in (one.name, *one.also):
            yield (
                f"In {stock.first_year} the stock cannot give {scenario.quota_t:,.0f} t in "
                f"{share_words(one.share_capped)} of runs; there the catch is capped at what F = "
                f"{HIGHEST_FBAR:g} takes. The median catch is {one.catch_t:,.0f} t."
            )
    if short := [one.name for one in result.options if one.share_capped >= _OFTEN and one.name != YOUR_CATCH]:
        yield (
            f"In some runs the stock is too small to give these catches, which are then capped at what F = "
            f"{HIGHEST_FBAR:g} takes: {'; '.join(short)}."
        )
    if soaring := [one.name for one in result.options if one.implausible]:
        yield (
            f"The stock passes three times its record under these options, so their later years are "
            f"implausible: {'; '.join(soaring)}."
        )
    if (
        "btrigger_t" in stock.limits.assumed
        and stock.description.reference_points.fmsy
        and (stock.agency.rule == "ices" or scenario.scale == "tables")
    ):
        yield f"The assessment gives no Btrigger; {stock.limits.btrigger_t:,.0f} t is assumed."
    if scenario.catch_floor_t:
        yield "The least catch acts in the cost of delay, but not in the options or the safe catch."
    if scenario.catch_limit is not None:
        yield "The catch limit acts in the cost of delay, but not in the options or the safe catch."
    if scenario.rule == "none":
        yield "The scenario has no harvest rule, so the cost of delay is that of delaying a moratorium."
