"""Every model's forecasts of hidden years, run as the pages run them."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.forecasts import BASELINE_LABEL, miss, trial_figure
from components.ui.blocks import card, chart, columns, figures, prose, table
from components.ui.links import setter
from components.ui.wording import decimal, percent
from model.analyses.evidence.skill import OTHER_STOCKS_CREDIT, cod_skill, other_stocks_skill
from model.recruitment.forms import MODELS
from model.stock.skill import BASELINE, Scores, Trial, as_run_scores

_CHARTS = ("trial-0", "trial-1", "trial-2")  # one for each number of hidden years
_ALIKE = 0.05  # of the baseline's error
_HONEST_COVERAGE = (0.85, 0.93)


def _is_second(context: RequestContext) -> bool:
    return context.scenario.recipe == "second"


def _trials(context: RequestContext) -> tuple[Trial, ...]:
    return context.stock.trials_of(_is_second(context))


def _grade(own: Scores, baseline: Scores) -> str:
    excess = own.rmsle / baseline.rmsle - 1
    if abs(excess) < _ALIKE:
        return "about as well as"
    return "a little " * (abs(excess) < 2 * _ALIKE) + ("worse than" if excess > 0 else "better than")


def _sentence(label: str, own: Scores, baseline: Scores) -> str:
    grade, (low, high) = _grade(own, baseline), _HONEST_COVERAGE
    width = "too narrow" if own.coverage_90 < low else "too wide" if own.coverage_90 > high else "about right"
    return (
        f"On years hidden from it, the model “{label}” forecast cod {grade} assuming that recruits stay as "
        f"before. Its band is {width}."
    )


def _headline(model: str, second: bool) -> list[Component]:
    scores = cod_skill(second).as_run
    own, baseline = scores[model], scores[BASELINE]
    return [
        prose(_sentence(MODELS[model].label, own, baseline), "verdict"),
        figures(
            ("Typical miss in SSB", miss(own.rmsle), f"recruits as before: {miss(baseline.rmsle)}"),
            (
                "Years inside the 90 % band",
                percent(own.coverage_90),
                f"recruits as before: {percent(baseline.coverage_90)}",
            ),
            (
                "Band score (CRPS), lower is better",
                decimal(own.crps),
                f"recruits as before: {decimal(baseline.crps)}",
            ),
        ),
    ]


def _elsewhere(model: str, second: bool) -> Component:
    skill = other_stocks_skill(second)
    own, baseline = skill.as_run[model], skill.as_run[BASELINE]
    return prose(
        "The recipes of the outlook and the ensemble were chosen on those tests. In "
        f"{skill.folds} tests on {OTHER_STOCKS_CREDIT}, which had no part in that, this model did "
        f"{_grade(own, baseline)} recruits as before ({miss(own.rmsle)} against {miss(baseline.rmsle)}), and "
        f"its band held {percent(own.coverage_90)} of the years."
    )


def _name(context: RequestContext, model: str) -> Any:
    if model == BASELINE:
        return html.I(BASELINE_LABEL)
    label = MODELS[model].label
    if model == context.scenario.model:
        return html.B(label)
    return setter(label, {"model": model}) if model in context.parameters["model"].choices else label


def _ranking(context: RequestContext) -> Component:
    here, told = as_run_scores(_trials(context)), cod_skill(_is_second(context)).mean_rmsle
    rows = [
        [
            _name(context, name),
            miss(one.rmsle),
            percent(one.coverage_90),
            decimal(one.crps),
            miss(here[name].rmsle) if name in here else "–",
            miss(told[name]),
        ]
        for name, one in sorted(cod_skill(_is_second(context)).as_run.items(), key=lambda item: item[1].crps)
    ]
    header = [
        "Model",
        "Typical miss",
        "Inside the band",
        "CRPS",
        "Miss, this stock",
        "Miss if told the biology",
    ]
    return table(
        f"{cod_skill(_is_second(context)).folds} tests on the bundled stocks, the best band score first",
        header,
        rows,
        download=True,
    )


def _tested(context: RequestContext) -> dict[str, Trial]:
    """By chart."""
    trials = [one for one in _trials(context) if context.scenario.model in one.forecast_ssb_t]
    return dict(zip(_CHARTS, trials, strict=False))


def layout(context: RequestContext) -> list[Component | None]:
    trials = _tested(context)
    charts = [chart(name, f"Fitted up to {one.years[0] - 1}") for name, one in trials.items()]
    if not context.stock.trials:
        remark = f"{context.stock.name} has too few years by age to hide any. These are other stocks' scores."
    elif not _trials(context):
        remark = (
            "This stock was fitted before this edition. Upload its files again to test it as it is run now."
        )
    elif not context.stock.trials[0].as_run:
        remark = (
            "This stock's own tests were made by an earlier release, which told the models the hidden years' "
            "mortality and weights and had no outlook. Upload its files again to test it as run."
        )
    else:
        remark = ""
    return [
        *_headline(context.scenario.model, _is_second(context)),
        prose(remark, "warnings") if remark else None,
        columns(*reversed(charts), class_name="three") if charts else None,
        card(
            "Which model forecasts best?",
            _ranking(context),
            _elsewhere(context.scenario.model, _is_second(context)),
            prose(
                "The last 10, 15 and 20 years are hidden in turn. Each model is refitted to the rest and "
                "forecasts ten years as these pages would, told only the real fishing and SST. A typical "
                "miss of ×1.5 means that SSB was half as large again as forecast, or the other way round. "
                "CRPS judges the whole band: it punishes both misses and vagueness.",
                "note",
            ),
        ),
    ]


def _render(context: RequestContext) -> Updates:
    stock, model = context.stock.stored, context.scenario.model
    return {name: trial_figure(stock, one, model) for name, one in _tested(context).items()}


VIEWS = (View("forecasts", _render, ("model", "recipe"), charts=_CHARTS, tab="forecasts"),)
