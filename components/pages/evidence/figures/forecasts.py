"""A forecast of hidden years beside what happened."""

import math

from components.ui.charts import theme
from components.ui.charts.theme import Figure, axis, figure, ssb_axis
from components.ui.charts.traces import band, line
from components.ui.wording import percent
from model.stock.skill import BASELINE, Trial
from model.stock.stock import Stock

BASELINE_LABEL = "Recruits as before"
_YEARS_BEFORE = 10
_HEADROOM = 3  # times what happened: a wilder forecast runs off the chart


def miss(rmsle: float) -> str:
    """An RMSLE as the factor by which a typical year is missed."""
    return f"×{math.exp(rmsle):.2f}"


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
        band("Its 90 % band", trial.years, forecast.p05_t, forecast.p95_t, theme.BLUE, 0.14)
        if forecast
        else None,
        line("Forecast", trial.years, medians[model], theme.BLUE),
        line(BASELINE_LABEL, trial.years, medians[BASELINE], theme.RED, "dot"),
        line("What happened", history.years[shown], history.ssb_t[shown], theme.INK, width=2.8),
    ]
    top = 1.1 * min(
        max(trace["y"].max() for trace in traces if trace), _HEADROOM * history.ssb_t[shown].max()
    )
    summary = f"Typical miss {miss(errors[model])}, against {miss(errors[BASELINE])}."
    if forecast:
        summary += f" The band held {percent(trial.scores(model).coverage_90)} of the years."
    return figure(traces, axis("Year", history.years[shown][0], trial.years[-1]), ssb_axis(top), summary)
