"""The fields that each JSON answer is promised to hold. pydantic writes their schemas."""

from types import GenericAlias
from typing import Any, Literal

from pydantic import RootModel, create_model
from pydantic.json_schema import models_json_schema

from model.projection.tables import SERIES


def _shape(title: str, **fields: Any) -> Any:
    """Every field is required, and an answer may hold more."""
    required: dict[str, Any] = {name: (kind, ...) for name, kind in fields.items()}
    return create_model(title, **required)


def _rows(title: str, **fields: Any) -> Any:
    return GenericAlias(list, _shape(title, **fields))


def _by_model(title: str, **fields: Any) -> Any:
    return GenericAlias(dict, (str, _shape(title, **fields)))


def _each(names: str, kind: Any) -> dict[str, Any]:
    return dict.fromkeys(names.split(), kind)


_MAYBE = float | None
_YEAR = int | None
_LINKED = {"link": str, "warnings": list[str]}
_BANDS = _shape("Bands", **_each("p05 p25 p50 p75 p95", list[float]))
_SERIES = dict.fromkeys(SERIES, _BANDS)
_STATUS = _shape(
    "Status",
    year=int,
    **_each("ssb_t blim_t", float),
    **_each("published_ssb_t yearly_change", _MAYBE),
    zone=Literal["critical", "cautious", "healthy"] | None,
    blim_is_official=bool,
    source=str,
    caveats=list[str],
)
_THRESHOLDS = _each("allee_threshold_t peak_recruits_per_spawner_t tipping_point_t equilibrium_t", _MAYBE)
_MAPS = _each("p p_without_allee difference", list[list[_MAYBE]])
_VERDICT = Literal["safe", "borderline", "unsafe"]
_ALLEE = _shape(
    "Allee",
    strength=float,
    **_each("threshold_t tipping_point_t", _MAYBE),
    state=Literal["none", "tipping", "lost"],
    tipping_point_by_year_t=list[_MAYBE],
)
_STOCKS = _rows(
    "Stock", **_each("id name area region", str), last_year=int, later_record_to=_YEAR, models=list[str]
)
_RULE_ADVICE = _shape("RuleAdvice", rule=str, year=int, **_each("catch_t fbar p_under_blim", float))
_OPTIONS = _rows(
    "Option",
    name=str,
    link=str | None,
    **_each("fbar catch_t ssb_next_t p_under_blim", float),
    verdict=_VERDICT,
    rebuild_year=_YEAR,
)
_DELAYS = _rows("Delay", delay=int, rebuild_year=_YEAR, **_each("total_catch_t p_collapse", float))
_FUTURES = _rows(
    "Future",
    future=str,
    link=str,
    verdict=_VERDICT,
    **_each("p_under_blim mean_catch_t", float),
    catch_change=_MAYBE,
)
_STRATEGIES = _rows("Strategy", **_each("name link", str), worst_verdict=_VERDICT, by_future=_FUTURES)
_INTERVAL = _shape("Interval", **_each("p025 p50 p975", float))
_CURVES = _by_model("Curve", waic=float, p_depensation=_MAYBE, allee_threshold_t=_INTERVAL | None)
_SCORES = _by_model("Scores", **_each("rmsle crps coverage_90", float))
_FOLDS = _rows("Fold", stock=str, last_training_year=int)

_ANSWERS = (
    _shape("error", error=str),
    _shape("health", status=str),
    create_model("stocks", __base__=RootModel, root=(_STOCKS, ...)),
    _shape(
        "profile",
        format=int,
        history=_shape("Record", years=list[int], ssb_t=list[float], recruits_thousands=list[_MAYBE]),
        fits=_by_model("Fit", parameters=dict[str, float]),
        warnings=list[str],
    ),
    _shape(
        "projection",
        **_LINKED,
        scenario=_shape("Scenario", stock=str, v=int),
        status=_STATUS,
        history=_shape("History", years=list[int], ssb_t=list[float]),
        interim=_shape("Interim", years=list[int], **_SERIES) | None,
        years=list[int],
        **_SERIES,
        sst_c=_BANDS | None,
        **_each("share_closed p_under_blim", list[float]),
        thresholds=_shape("Thresholds", **_THRESHOLDS),
        **_each("trigger_t p_collapse p_fell p_closure", float),
        p_recovery=_MAYBE,
        **_each("first_closure_year rebuild_year", _YEAR),
        implausible=bool,
        risk=_MAYBE,
        verdict=_VERDICT | None,
        allee=_ALLEE | None,
        without_allee=_shape("Twin", ssb_t=_BANDS, p_collapse=float) | None,
    ),
    _shape(
        "advice",
        **_LINKED,
        status=_STATUS,
        rule_advice=_RULE_ADVICE | None,
        official=_rows("Official", year=int, **_each("advice_t tac_t", _MAYBE), source=str),
        options=_OPTIONS,
        largest_safe_quota_t=_MAYBE,
        cost_of_delay=_DELAYS,
    ),
    _shape(
        "rebuild",
        **_LINKED,
        needed=bool,
        verdict=_VERDICT | None,
        **_each("target_t chance generation_years", float),
        **_each("earliest_year deadline_year", _YEAR),
        **_each("f_rebuild catch_t p_under_blim", _MAYBE),
        milestones=_rows("Milestone", year=int, **_each("ssb_t p_over_target", float)),
    ),
    _shape("strategies", **_LINKED, **_each("futures ranking", list[str]), strategies=_STRATEGIES),
    _shape(
        "risk",
        **_LINKED,
        collapse=_shape("CollapseMap", **_each("sst_rise fishing", list[float]), **_MAPS),
        recovery=_shape("RecoveryMap", **_each("sst_rise delay", list[float]), **_MAPS),
        **_each("highest_safe_fbar fishing_short_of_collapse highest_safe_fishing", _MAYBE),
        longest_affordable_delay=int | None,
        too_few_runs_fall=bool,
    ),
    _shape(
        "reference-points",
        **_LINKED,
        **_each("fmsy bmsy_t msy_t f_crash f_p05", _MAYBE),
        ices=_shape(
            "IcesPoints", **_each("fmsy fmsy_lower fmsy_upper msy_t f_p05 f_p05_with_btrigger", _MAYBE)
        ),
        yield_curve=_shape("YieldCurve", **_each("fbar yield_t", list[float])),
    ),
    _shape(
        "evidence", stock=str, **_each("first_year last_year pairs", int), models=_CURVES, warnings=list[str]
    ),
    _shape("skill", folds=int, mean_rmsle=dict[str, float], as_run=_SCORES, by_fold=_FOLDS),
)
SHAPES = models_json_schema(
    [(answer, "serialization") for answer in _ANSWERS], ref_template="#/components/schemas/{model}"
)[1]["$defs"]
