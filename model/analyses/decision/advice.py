"""Advice for next year: the leading catch, the options, what is safe, and what waiting and warming cost."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from model.analyses.decision import table
from model.analyses.decision.delay import Delay, acting_rule, cost_of_delay, delays_of
from model.analyses.decision.safe_catch import safe_catch, safe_catch_work
from model.analyses.decision.table import LARGEST_SAFE, PLAN, YOUR_CATCH, Option
from model.analyses.decision.warming_cost import WarmingCost, cost_of_warming
from model.analyses.management.constant_f import Forecast, rebuild_year
from model.analyses.management.options import (
    OWN_RULE,
    every_year,
    forecast_of,
    no_fishing,
)
from model.analyses.management.rule_advice import OfficialYear, RuleAdvice, official_years, own_rule
from model.analyses.management.safety import SHORT_TERM_YEARS, TAC_PASSES, SafeFishing, chance_warnings
from model.analyses.rebuilding.plan import RebuildingPlan
from model.core.catch_solver import HIGHEST_FBAR
from model.core.errors import InputError
from model.equilibrium.ranges import share_persisting_unfished
from model.projection.cost import Work, require_affordable
from model.projection.plan import management_of, replicates_of
from model.projection.project import project
from model.projection.result import Projection
from model.projection.risk import judged_years
from model.scenario.biology import Biology, biology_of
from model.scenario.link import scenario_link
from model.scenario.notes import scenario_warnings, share_words
from model.scenario.rules.official import rule_words
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.status import status_of

if TYPE_CHECKING:
    import pandas as pd

_OFTEN = 0.01  # a cap in fewer runs moves no figure that is shown


@dataclass(frozen=True, eq=False)
class Advice:
    """Each part is worked out when it is first read, so that a page can show its headline first."""

    stock: Stock
    """As the scenario starts it."""
    scenario: Scenario
    plan: RebuildingPlan
    """It is one of the options where the stock needs it."""

    @cached_property
    def _biology(self) -> Biology:
        return biology_of(self.stock, self.scenario)

    @cached_property
    def _unfished(self) -> Forecast:
        return forecast_of(self.stock, no_fishing(self.stock, self.scenario))

    def _option(self, name: str, forecast: Forecast) -> Option:
        return table.option_of(self.stock, self.scenario, name, forecast, self._unfished)

    @cached_property
    def lead(self) -> Option | None:
        """The agency's own advice, else the stock's own rule, else its last TAC or catch."""
        name, scenario = table.leading_scenario(self.stock, self.scenario)
        return self._option(name, forecast_of(self.stock, scenario))

    @cached_property
    def options(self) -> tuple[Option, ...]:
        """From the smallest catch to the largest."""
        scenarios = table.option_scenarios(self.stock, self.scenario)
        forecasts = {name: forecast_of(self.stock, one) for name, one in scenarios.items()}
        found = {LARGEST_SAFE: self.safe.forecast, PLAN: self._planned}
        return table.in_order([self._option(name, one) for name, one in (forecasts | found).items() if one])

    @property
    def _planned(self) -> Forecast | None:
        return self.plan.forecast if self.plan.has_plan else None

    def option(self, name: str) -> Option | None:
        return next((one for one in self.options if name in one.names), None)

    def otherwise(self, option: Option, **changes: Any) -> Option:
        """The same catch and way of fishing, with other values of the scenario's parameters."""
        assert option.scenario
        return self._option(option.name, forecast_of(self.stock, replace(option.scenario, **changes)))

    def _safe_under(self, scenario: Scenario) -> SafeFishing:
        return safe_catch(self.stock, scenario)

    @cached_property
    def safe(self) -> SafeFishing:
        return self._safe_under(self.scenario)

    @property
    def largest_safe_quota_t(self) -> float | None:
        """For the first year, if later catches follow the stock. None: no catch is safe, not even 0."""
        return self.safe.quota_t

    @cached_property
    def _safe_briefly(self) -> SafeFishing | None:
        unsafe = self.safe.first_unsafe_year
        if not unsafe or unsafe <= self.stock.first_year + SHORT_TERM_YEARS:
            return None
        return self._safe_under(replace(self.scenario, risk_years=SHORT_TERM_YEARS))

    @property
    def short_term_quota_t(self) -> float | None:
        """Where no catch is safe in all the judged years: the largest that is for five years."""
        return self._safe_briefly.quota_t if self._safe_briefly else None

    def _every_year(self, catch_t: float) -> Forecast:
        return forecast_of(self.stock, every_year(self.stock, self.scenario, catch_t))

    @cached_property
    def fixed_quota_risk(self) -> float | None:
        """The risk if the catch that the scenario tries were taken every year."""
        if (catch_t := table.tried_catch_t(self.scenario)) is None:
            return None
        return float(self._every_year(catch_t).p_under_blim[judged_years(self.scenario)].max())

    def risk_if_smaller(self, option: Option | None) -> float | None:
        """If the stock is an eighth smaller than assessed. None where the scenario assumes that already."""
        scenario = self.scenario
        if not option or scenario.assessment_bias or not (scenario.assessment_error and scenario.noise):
            return None
        return self.otherwise(option, assessment_bias=True).p_under_blim

    @cached_property
    def safe_quota_risk_if_smaller(self) -> float | None:
        return self.risk_if_smaller(self.option(LARGEST_SAFE))

    @property
    def rule_name(self) -> str:
        """In words. Empty where we know no rule that gives this stock's catch."""
        return rule_words(management_of(self._biology)) or ""

    def _by_own_rule(self) -> Option | None:
        scenario = own_rule(self.stock, self.scenario)
        return self._option(OWN_RULE, forecast_of(self.stock, scenario)) if scenario else None

    @cached_property
    def rule_advice(self) -> RuleAdvice | None:
        """None where no rule that gives a catch is known."""
        if not (option := self._by_own_rule()):
            return None
        return RuleAdvice(
            rule=self.rule_name,
            year=self.stock.first_year,
            catch_t=option.catch_t,
            fbar=option.fbar,
            p_under_blim=option.p_under_blim,
            p_under_blim_if_smaller=self.risk_if_smaller(option),
            remark=self.stock.agency.remark,
        )

    @cached_property
    def official(self) -> tuple[OfficialYear, ...]:
        return official_years(self._biology)

    @cached_property
    def cost_of_delay(self) -> tuple[Delay, ...]:
        return cost_of_delay(self._biology)

    @cached_property
    def cost_of_warming(self) -> WarmingCost:
        return cost_of_warming(self._biology)

    @cached_property
    def projection(self) -> Projection:
        """Of the scenario itself, with its harvest rule."""
        return project(self.stock, self.scenario)

    @cached_property
    def share_persisting_unfished(self) -> float:
        return share_persisting_unfished(self._biology)

    @cached_property
    def rebuild_year_unfished(self) -> int | None:
        """Within the scenario's years, which may reach beyond the options'."""
        under = self._unfished.p_under_blim
        if (year := rebuild_year(under, self.stock.first_year)) or len(under) >= self.scenario.years:
            return year
        closed = replace(no_fishing(self.stock, self.scenario), replicates=self.scenario.replicates)
        return project(self.stock, closed).rebuild_year

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        acting = replace(self._biology, scenario=replace(self.scenario, rule=acting_rule(self.scenario)))
        warnings = (
            *_option_warnings(self),
            *self._floor_warnings(),
            *(self._safe_briefly or self.safe).warnings,
            *chance_warnings(self._biology),
            *self.projection.warnings,
            *scenario_warnings(acting),
        )
        return tuple(dict.fromkeys(warnings))

    def _floor_warnings(self) -> Iterator[str]:
        if self.scenario.catch_floor_t:
            yield "The least catch acts in every option except no fishing, but not in the cost of warming."

    def _search_work(self) -> Work:
        return safe_catch_work(self.stock, self.scenario)

    def require_affordable(self, *, headline_only: bool = False) -> None:
        """Raises `InputError` for too much work. Call it before reading any part."""
        scenario, runs, search = self.scenario, replicates_of(self._biology), self._search_work()
        options = replace(search, what="The table of options", scenarios=table.MOST_OPTIONS)
        if headline_only:
            return require_affordable(replace(options, scenarios=2))
        in_tonnes = scenario.quota_t is not None or scenario.catch_limit is not None
        return require_affordable(
            search,
            options,
            self.plan.search_work,
            Work("The cost of warming", 7, runs, scenario.years),
            Work("The cost of delay", len(delays_of(scenario)), runs, scenario.years, TAC_PASSES**in_tonnes),
        )

    def worked_out(self) -> "Advice":
        """With every part ready but the cost of warming."""
        self.require_affordable()
        for part in ("warnings", "rule_advice", "official", "cost_of_delay", "safe_quota_risk_if_smaller"):
            getattr(self, part)
        return self

    def to_json(self) -> dict[str, Any]:
        """What `codscope advice --json` and the HTTP API give."""
        return {
            "link": scenario_link(self.stock, self.scenario),
            "year": self.stock.first_year,
            "status": status_of(self.stock).to_json(),
            "lead": self.lead and self.lead.name,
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


def _option_warnings(result: Advice) -> Iterator[str]:
    stock, scenario = result.stock, result.scenario
    if (tried := result.option(YOUR_CATCH)) and tried.share_capped:
        yield (
            f"In {stock.first_year} the stock cannot give {table.tried_catch_t(scenario):,.0f} t in "
            f"{share_words(tried.share_capped)} of runs; there the catch is capped at what F = "
            f"{HIGHEST_FBAR:g} takes. The median catch is {tried.catch_t:,.0f} t."
        )
    if short := [one.name for one in result.options if one.share_capped >= _OFTEN and one is not tried]:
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
    if scenario.catch_limit is not None:
        yield "The catch limit acts in the cost of delay, but not in the options or the safe catch."
    if scenario.rule != acting_rule(scenario):
        yield "No rule cuts this scenario's fishing, so the cost of delay is that of delaying a moratorium."
