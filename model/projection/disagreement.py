"""The same scenario under every model that the stock has."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.draws import member_choices
from model.projection.outcomes import OutcomeTally
from model.projection.plan import plan_run, start_factors, trigger_ssb
from model.projection.projector import simulate
from model.projection.result import Projection
from model.projection.run import Run, column
from model.recruitment.mixture import mixture
from model.recruitment.relation import Relation
from model.scenario.biology import biology_of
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


def outcome_of(projection: Projection) -> ModelOutcome:
    return ModelOutcome(projection.scenario.model, projection.p_collapse, float(projection.ssb_t.p50[-1]))


def compare_models(stock: Stock, scenario: Scenario, own: ModelOutcome) -> list[ModelOutcome]:
    """The chosen model keeps its `own` result; its rivals run as one batch on the same draws."""
    found = {own.model: own}
    if rivals := [under_model(stock, scenario, model) for model in stock.fits if model != own.model]:
        run = _side_by_side(stock, rivals, min(scenario.replicates, MOST_REPLICATES))
        tally = OutcomeTally(stock, run)
        for index, year in enumerate(simulate(run)):
            tally.add(index, year.ssb_t)
        names = [rival.model for rival in rivals]
        outcomes = map(
            ModelOutcome, names, tally.outcomes().p_collapse.tolist(), np.median(year.ssb_t, axis=1).tolist()
        )
        found |= dict(zip(names, outcomes, strict=True))
    return [found[model] for model in stock.fits]


def _side_by_side(stock: Stock, rivals: list[Scenario], replicates: int) -> Run:
    """A row of the batch for each."""
    members: list[Relation] = []
    rows = []
    for rival in rivals:
        fit = stock.fits[rival.model]
        drawn = (
            member_choices(rival.seed, replicates, len(fit.members))
            if fit.members
            else np.zeros(replicates, int)
        )
        rows.append(len(members) + drawn)
        members += fit.members or [fit]
    choices, run = np.array(rows), plan_run(biology_of(stock, replace(rivals[0], replicates=1)))
    return replace(
        run,
        batch=choices.shape,
        recruitment=mixture(
            [member.equation for member in members],
            choices,
            column([rival.weight_exponent for rival in rivals]),
        ),
        start_factor=start_factors(members, choices),
        management=replace(
            run.management, trigger_t=column([trigger_ssb(biology_of(stock, rival)) for rival in rivals])
        ),
    )
