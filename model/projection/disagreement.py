"""The same scenario under every model that the stock has."""

from dataclasses import dataclass, replace

import numpy as np

from model.projection.outcomes import OutcomeTally
from model.projection.projector import simulate
from model.projection.result import Projection
from model.projection.run import column, plan_run, recruitment_of, start_factor_of, trigger_ssb
from model.recruitment.relation import by_row
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

MOST_REPLICATES = 100
"""For the rival models: enough to show a disagreement, and quick enough to show it always."""


@dataclass(frozen=True)
class ModelOutcome:
    model: str
    p_collapse: float
    final_ssb_t: float
    """The median in the last year."""


def under_model(stock: Stock, scenario: Scenario, model: str) -> Scenario:
    """An exponent left at its fitted value follows the model; one that the user chose stays."""
    untouched = scenario.weight_exponent == stock.fits[scenario.model].default_weight_exponent
    exponent = stock.fits[model].default_weight_exponent if untouched else scenario.weight_exponent
    return replace(scenario, model=model, weight_exponent=exponent)


def compare_models(projection: Projection) -> list[ModelOutcome]:
    """The chosen model keeps its own result; its rivals run as one batch on the same draws."""
    stock, scenario = projection.stock, projection.scenario
    found = {scenario.model: (projection.p_collapse, float(projection.ssb_t.p50[-1]))}
    if rivals := [under_model(stock, scenario, model) for model in stock.fits if model != scenario.model]:
        replicates = min(scenario.replicates, MOST_REPLICATES)
        run = plan_run(stock, replace(rivals[0], replicates=1))
        run = replace(
            run,
            batch=(len(rivals), replicates),
            recruitment=by_row([recruitment_of(stock, rival, replicates) for rival in rivals], replicates),
            start_factor=np.array([start_factor_of(stock, rival, replicates) for rival in rivals]),
            management=replace(run.management, trigger_t=column([trigger_ssb(stock, r) for r in rivals])),
        )
        tally = OutcomeTally(stock, run)
        for index, year in enumerate(simulate(run)):
            tally.add(index, year.ssb_t)
        results = zip(
            tally.outcomes().p_collapse.tolist(), np.median(year.ssb_t, axis=1).tolist(), strict=True
        )
        found |= dict(zip((rival.model for rival in rivals), results, strict=True))
    return [ModelOutcome(model, *found[model]) for model in stock.fits]
