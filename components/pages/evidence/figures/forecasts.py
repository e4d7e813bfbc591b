"""A forecast of hidden years beside what happened, and how well many such forecasts held."""

from collections.abc import Mapping

import numpy as np

from components.pages.evidence.skill_words import BASELINE_LABEL, miss, well_tried
from components.ui.caption import every_publisher
from components.ui.charts import theme
from components.ui.charts.marks import level
from components.ui.charts.theme import Figure, Style, axis, empty_figure, figure, ssb_axis
from components.ui.charts.traces import band, line
from components.ui.wording import percent, span
from model.analyses.evidence.skill import OTHER_STOCKS_CREDIT, Skill
from model.stock.skill import BASELINE, Trial
from model.stock.stock import Stock

_YEARS_BEFORE = 10
_HEADROOM = 3  # times what happened: a wilder forecast runs off the chart
_POOL_STYLES = ((theme.BLUE, "solid"), (theme.GREEN, "dash"))


def trial_figure(stock: Stock, trial: Trial, model: str) -> Figure:
    """As run; a profile of format 1 holds only forecasts that were told the biology, which have no band."""
    history = stock.history
    shown = (history.years >= trial.years[0] - _YEARS_BEFORE) & (history.years <= trial.years[-1])
    if forecast := trial.as_run.get(model):
        medians = {name: trial.as_run[name].p50_t for name in (model, BASELINE)}
        errors = {name: trial.scores(name).rmsle for name in medians}
    else:
        medians = {name: trial.forecast_ssb_t[name] for name in (model, BASELINE)}
        errors = {name: trial.rmsle(name) for name in medians}
    traces = [
        band("90 % band", trial.years, forecast.p05_t, forecast.p95_t, theme.BLUE, 0.14, showlegend=False)
        if forecast
        else None,
        line("Forecast", trial.years, medians[model], theme.BLUE),
        line(BASELINE_LABEL, trial.years, medians[BASELINE], theme.RED, "dot"),
        line("What happened", history.years[shown], history.ssb_t[shown], theme.INK, width=2.8),
    ]
    top = 1.1 * min(
        max(trace["y"].max() for trace in traces if trace), _HEADROOM * history.ssb_t[shown].max()
    )
    summary = f"Typical miss {miss(errors[model])}, against {miss(errors[BASELINE])} for recruits as before."
    if forecast:
        summary += f" The shaded 90 % band held {percent(trial.scores(model).coverage_90)} of the years."
    return figure(traces, axis("Year", history.years[shown][0], trial.years[-1]), ssb_axis(top), summary)


def _credit(pools: Mapping[str, Skill]) -> dict[str, str]:
    """These charts are of no one stock."""
    cod = f"{every_publisher()}; " if len(pools) > 1 else ""
    return {"source": cod + OTHER_STOCKS_CREDIT, "subject": "Forecast tests"}


def coverage_figure(pools: Mapping[str, Skill], model: str) -> Figure:
    traces, sentences = [], []
    for (name, skill), style in zip(pools.items(), _POOL_STYLES, strict=False):
        scores = skill.as_run[model]
        later = skill.beyond_ten_years.as_run.get(model)
        held = scores.coverage_90_by_horizon | (later.coverage_90_by_horizon if later else {})
        if held:
            shares = [100 * share for share in held.values()]
            traces.append(line(name, list(held), shares, *style, mode="lines+markers", cliponaxis=False))
            sentences.append(f"{name}: {span([percent(one) for one in sorted(held.values())])}.")
    if not traces:
        return empty_figure("This edition's tests were not scored by horizon.")
    count = max(len(trace["x"]) for trace in traces)
    lowest = min(50, *(trace["y"].min() - 10 for trace in traces))
    return figure(
        traces,
        axis("Years ahead", -0.4, count - 0.6, type="category"),
        axis("Years inside the band (%)", max(lowest, 0), 104),
        " ".join(sentences) + (" Few series are long enough for years 21 to 30." if count > 4 else ""),
        [level(Style("As promised", theme.MUTED, "dot"), 90)],
        meta=_credit(pools),
    )


def reliability_figure(pools: Mapping[str, Skill], model: str) -> Figure:
    traces = []
    for (name, skill), style in zip(pools.items(), _POOL_STYLES, strict=False):
        if classes := well_tried(skill.as_run[model]):
            said, happened = 100 * np.array([(one.forecast, one.observed) for one in classes]).T
            traces.append(line(name, said, happened, *style, mode="lines+markers", cliponaxis=False))
    if not traces:
        return empty_figure("This edition's tests did not score that chance.")
    return figure(
        [line("As forecast", [0, 100], [0, 100], theme.MUTED, "dot", 1.4), *traces],
        axis("Chance that was forecast, up to ten years ahead (%)", 0, 100),
        axis("Years under the limit (%)", 0, 104),
        "Above the dotted line the forecast was too hopeful, and below it too gloomy.",
        meta=_credit(pools),
    )
