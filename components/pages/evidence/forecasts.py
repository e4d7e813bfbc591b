"""How far can the forecasts be trusted? This stock's own tests, and then those of many stocks."""

import math
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.framework.page import RequestContext, Updates, View
from components.pages.evidence.figures.forecasts import coverage_figure, reliability_figure, trial_figure
from components.pages.evidence.fit import tables_note
from components.pages.evidence.skill_words import (
    BASELINE_LABEL,
    band_words,
    grade,
    long_run_sentence,
    miss,
    reliability_sentence,
)
from components.ui.blocks import bullets, card, chart, columns, fold, prose, stack, table
from components.ui.links import setter
from components.ui.tabbed import assumptions, said
from components.ui.track_record import (
    change_with_interval,
    compared,
    has_track_record,
    small_risks_words,
    track_record_words,
)
from components.ui.wording import counted, decimal, percent, unbroken
from model.analyses.evidence.skill import OTHER_STOCKS_CREDIT, Skill, cod_skill, other_stocks_skill
from model.analyses.evidence.track_record import load_track_record
from model.recruitment.forms import MODELS
from model.scenario.scenario import Scenario
from model.stock.skill import BASELINE, Trial, as_run_scores

_CHARTS = ("trial-0", "trial-1", "trial-2")  # one for each number of hidden years
_COD, _OTHERS = "Cod", "Other ICES stocks"
_TUNED = ("outlook", "ensemble")
_METHOD = (
    "The last 10, 15 and 20 years are hidden in turn. Each model is refitted to the rest and forecasts ten "
    "years as these pages would, told only the real fishing and SST. A typical miss of ×1.5 means that SSB "
    "was half as large again as forecast, or the other way round. The tests of one stock overlap, and its "
    "years are alike, so the counts of years overstate how much is known."
)


def _trials(context: RequestContext) -> tuple[Trial, ...]:
    return context.stock.tests[context.scenario.recipe].trials


def _pools(context: RequestContext) -> dict[str, Skill]:
    """By name, the tests of many stocks that bear on this one, the nearest first."""
    recipe = context.scenario.starting_point.recipe
    cod = {_COD: cod_skill(recipe)} if context.stock.description.is_cod else {}
    return cod | {_OTHERS: other_stocks_skill(recipe)}


def _own_words(context: RequestContext) -> tuple[str, str]:
    """The verdict, and what to make of it."""
    trials, model = _trials(context), context.scenario.model
    if not context.stock.trials:
        return "This stock has too few years by age to hide any, so its forecasts are untested.", ""
    if not trials or model not in (scores := as_run_scores(trials)):
        return (
            "This stock's forecasts have not been tested as these pages run them.",
            "An earlier release fitted it. Upload its files again to test it.",
        )
    own, baseline = scores[model], scores[BASELINE]
    return (
        f"In {counted(len(trials), 'test')} on this stock's own past, the model “{MODELS[model].label}” "
        f"typically missed SSB by a factor of {math.exp(own.rmsle):.2f}.",
        f"It did {grade(own, baseline)} assuming that recruits stay as before ({miss(baseline.rmsle)}), and "
        f"its 90 % band held {percent(own.coverage_90)} of the hidden years. That is little to go on: the "
        "scores over many stocks are the better guide.",
    )


def _pool(name: str, skill: Skill, scenario: Scenario) -> Component:
    model, later = scenario.model, skill.beyond_ten_years
    own, baseline = skill.as_run[model], skill.as_run[BASELINE]
    verdict, change, reliability = grade(own, baseline), "", reliability_sentence(own)
    if has_track_record(scenario):
        record = load_track_record().cod if name == _COD else load_track_record().others
        verdict = compared(record)
        change = f" With its 95 % interval, its error differs by {change_with_interval(record.error)}."
        reliability = small_risks_words() if name == _COD else reliability
    sentences = [
        f"It did {verdict} assuming that recruits stay as before: a typical miss of {miss(own.rmsle)}, "
        f"against {miss(baseline.rmsle)}.{change} Its {band_words(own)}.",
        reliability,
        long_run_sentence(later.folds, later.as_run, model),
    ]
    chosen = ", on which its recipe was chosen" if name == _COD and model in _TUNED else ""
    heading = html.H3(f"{name}: {skill.folds} tests{chosen}")
    return stack(heading, bullets(map(unbroken, filter(None, sentences))))


def _many_stocks(context: RequestContext) -> Component:
    pools = (_pool(name, one, context.scenario) for name, one in _pools(context).items())
    charts = columns(
        chart("coverage-chart", "Years that the 90 % band held", size="short"),
        chart("reliability-chart", "The chance of being under the limit", size="short"),
    )
    applies = has_track_record(context.scenario) and context.stock.description.is_cod
    record = prose(track_record_words(context.scenario)) if applies else None
    return card("Over many stocks", record, columns(*pools), charts)


def _name(context: RequestContext, model: str) -> Any:
    if model == BASELINE:
        return html.I(BASELINE_LABEL)
    label = MODELS[model].label
    if model == context.scenario.model:
        return html.B(label)
    return setter(label, {"model": model}) if model in context.parameters["model"].choices else label


def _ranking(context: RequestContext) -> Component:
    (pool, skill), here = next(iter(_pools(context).items())), as_run_scores(_trials(context))
    rows = [
        [
            _name(context, name),
            miss(one.rmsle),
            percent(one.coverage_90),
            decimal(one.crps),
            miss(skill.mean_rmsle[name]),
            miss(here[name].rmsle) if name in here else "–",
        ]
        for name, one in sorted(skill.as_run.items(), key=lambda item: item[1].crps)
    ]
    header = ["Model", "Typical miss", "Inside the band", "CRPS", "Miss if told the biology"]
    caption = f"{pool}: {skill.folds} tests on many stocks, the best CRPS first"
    return table(caption, [*header, "Miss on this stock alone"], rows, download=True)


def _tested(context: RequestContext) -> dict[str, Trial]:
    """By chart."""
    trials = [one for one in _trials(context) if context.scenario.model in one.forecast_ssb_t]
    return dict(zip(_CHARTS, trials, strict=False))


def layout(context: RequestContext) -> list[Component | None]:
    sentence, remark = _own_words(context)
    charts = [
        chart(name, f"Test forecast from {one.years[0] - 1}", size="short")
        for name, one in _tested(context).items()
    ]
    return [
        html.P(said(sentence), id="forecasts-verdict", className="verdict"),
        html.P(said(remark), className="reasons") if remark else None,
        columns(*reversed(charts), class_name="three") if charts else None,
        tables_note(context.stock) if charts else None,
        _many_stocks(context),
        fold("ranking", "Which model forecasts best?", _ranking(context)),
        assumptions(prose(f"{_METHOD} The {OTHER_STOCKS_CREDIT} had no part in any recipe.")),
    ]


def _render(context: RequestContext) -> Updates:
    stock, model, pools = context.stock.stored, context.scenario.model, _pools(context)
    return {
        **{name: trial_figure(stock, one, model) for name, one in _tested(context).items()},
        "coverage-chart": coverage_figure(pools, model),
        "reliability-chart": reliability_figure(pools, model),
    }


VIEWS = (
    View(
        "forecasts",
        _render,
        ("model", "recipe"),
        charts=(*_CHARTS, "coverage-chart", "reliability-chart"),
        tab="forecasts",
    ),
)
