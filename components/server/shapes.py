"""The fields that each JSON answer is promised to hold. An answer may hold more."""

from typing import Any

from model.projection.tables import SERIES

_NUMBER, _WHOLE, _TEXT, _SWITCH = ({"type": kind} for kind in ("number", "integer", "string", "boolean"))
Schema = dict[str, Any]


def _or_null(schema: Schema) -> Schema:
    return schema | {"type": [schema["type"], "null"]}


def _list(schema: Schema) -> Schema:
    return {"type": "array", "items": schema}


def _object(**fields: Schema) -> Schema:
    return {"type": "object", "properties": fields, "required": list(fields)}


def _each(names: str, schema: Schema) -> dict[str, Schema]:
    return dict.fromkeys(names.split(), schema)


def _by_model(schema: Schema) -> Schema:
    return {"type": "object", "additionalProperties": schema}


_MAYBE, _MAYBE_WHOLE = _or_null(_NUMBER), _or_null(_WHOLE)
_NUMBERS, _YEARS, _TEXTS = _list(_NUMBER), _list(_WHOLE), _list(_TEXT)
_BANDS = _object(**_each("p05 p25 p50 p75 p95", _NUMBERS))
_SERIES = dict.fromkeys(SERIES, _BANDS)
_MAPS = _each("p p_without_allee difference", _list(_list(_MAYBE)))
_STATUS = _object(
    year=_WHOLE,
    **_each("ssb_t blim_t", _NUMBER),
    **_each("published_ssb_t yearly_change", _MAYBE),
    zone=_or_null(_TEXT) | {"enum": ["critical", "cautious", "healthy", None]},
    blim_is_official=_SWITCH,
    source=_TEXT,
    caveats=_TEXTS,
)
_STRATEGIES = _list(
    _object(
        **_each("name link", _TEXT),
        by_future=_list(
            _object(future=_TEXT, **_each("p_under_blim mean_catch_t", _NUMBER), catch_change=_MAYBE)
        ),
    )
)
_THRESHOLDS = "allee_threshold_t peak_recruits_per_spawner_t tipping_point_t equilibrium_t"

SHAPES = {
    "error": _object(error=_TEXT),
    "health": _object(status=_TEXT),
    "stocks": _list(
        _object(
            **_each("id name area region", _TEXT),
            last_year=_WHOLE,
            later_record_to=_MAYBE_WHOLE,
            models=_TEXTS,
        )
    ),
    "profile": _object(
        format=_WHOLE,
        history=_object(years=_YEARS, ssb_t=_NUMBERS, recruits_thousands=_list(_MAYBE)),
        fits=_by_model(_object(parameters=_by_model(_NUMBER))),
        warnings=_TEXTS,
    ),
    "projection": _object(
        link=_TEXT,
        scenario=_object(stock=_TEXT, v=_WHOLE),
        status=_STATUS,
        history=_object(years=_YEARS, ssb_t=_NUMBERS),
        interim=_or_null(_object(years=_YEARS, **_SERIES)),
        years=_YEARS,
        **_SERIES,
        sst_c=_or_null(_BANDS),
        **_each("share_closed p_under_blim", _NUMBERS),
        thresholds=_object(**_each(_THRESHOLDS, _MAYBE)),
        **_each("trigger_t p_collapse p_fell p_closure", _NUMBER),
        p_recovery=_MAYBE,
        **_each("first_closure_year rebuild_year", _MAYBE_WHOLE),
        implausible=_SWITCH,
        warnings=_TEXTS,
    ),
    "advice": _object(
        link=_TEXT,
        status=_STATUS,
        rule_advice=_or_null(_object(rule=_TEXT, year=_WHOLE, **_each("catch_t fbar p_under_blim", _NUMBER))),
        official=_list(_object(year=_WHOLE, **_each("advice_t tac_t", _MAYBE), source=_TEXT)),
        options=_list(
            _object(
                name=_TEXT,
                **_each("fbar catch_t ssb_next_t p_under_blim", _NUMBER),
                rebuild_year=_MAYBE_WHOLE,
            )
        ),
        largest_safe_quota_t=_MAYBE,
        cost_of_delay=_list(
            _object(delay=_WHOLE, rebuild_year=_MAYBE_WHOLE, **_each("total_catch_t p_collapse", _NUMBER))
        ),
        warnings=_TEXTS,
    ),
    "rebuild": _object(
        link=_TEXT,
        **_each("target_t chance generation_years", _NUMBER),
        **_each("earliest_year deadline_year", _MAYBE_WHOLE),
        **_each("f_rebuild catch_t", _MAYBE),
        milestones=_list(_object(year=_WHOLE, **_each("ssb_t p_over_target", _NUMBER))),
        warnings=_TEXTS,
    ),
    "strategies": _object(
        link=_TEXT, futures=_TEXTS, strategies=_STRATEGIES, ranking=_TEXTS, warnings=_TEXTS
    ),
    "risk": _object(
        link=_TEXT,
        collapse=_object(**_each("sst_rise fishing", _NUMBERS), **_MAPS),
        recovery=_object(**_each("sst_rise delay", _NUMBERS), **_MAPS),
        **_each("highest_safe_fbar fishing_short_of_collapse highest_safe_fishing", _MAYBE),
        longest_affordable_delay=_MAYBE_WHOLE,
        too_few_runs_fall=_SWITCH,
        warnings=_TEXTS,
    ),
    "reference-points": _object(
        link=_TEXT,
        **_each("fmsy bmsy_t msy_t f_crash f_p05", _MAYBE),
        ices=_object(**_each("fmsy fmsy_lower fmsy_upper msy_t f_p05 f_p05_with_btrigger", _MAYBE)),
        yield_curve=_object(**_each("fbar yield_t", _NUMBERS)),
        warnings=_TEXTS,
    ),
    "evidence": _object(
        stock=_TEXT,
        **_each("first_year last_year pairs", _WHOLE),
        models=_by_model(
            _object(
                waic=_NUMBER,
                p_depensation=_MAYBE,
                allee_threshold_t=_or_null(_object(**_each("p025 p50 p975", _NUMBER))),
            )
        ),
        warnings=_TEXTS,
    ),
    "skill": _object(
        folds=_WHOLE,
        mean_rmsle=_by_model(_NUMBER),
        as_run=_by_model(_object(**_each("rmsle crps coverage_90", _NUMBER))),
        by_fold=_list(_object(stock=_TEXT, last_training_year=_WHOLE)),
    ),
}
