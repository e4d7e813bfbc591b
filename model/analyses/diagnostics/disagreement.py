"""The same scenario under every model that the stock has."""

from dataclasses import dataclass, replace

import numpy as np

from model.core.cache import cached
from model.core.draws import normal_scores
from model.projection.grid import years_of
from model.projection.initial_state import InitialSettings, InitialState, initial_state
from model.projection.outcomes import OutcomeTally, implausible_level
from model.projection.plan import (
    choices_of,
    eased,
    plan_run,
    trigger_ssb,
)
from model.projection.result import Projection
from model.projection.run import Run, column
from model.recruitment.equation import Equation
from model.recruitment.mixture import mixture
from model.scenario.biology import Biology, biology_of
from model.scenario.resolve import fitted_model, stock_in
from model.scenario.scenario import Scenario
from model.scenario.uncertainty import ProcessError, process_error_of
from model.stock.life_history import Start
from model.stock.stock import Stock
from model.today.present import started

MOST_REPLICATES = 100
"""For the rival models: enough to show a disagreement."""


@dataclass(frozen=True)
class ModelOutcome:
    model: str
    p_collapse: float
    final_ssb_t: float
    """The median in the last year."""
    implausible: bool = False
    """Its median passes three times the record, so it is left out of any range that is quoted."""


def under_model(stock: Stock, scenario: Scenario, model: str) -> Scenario:
    """An exponent left at its fitted value follows the model; one that the user chose stays."""
    names = map(fitted_model, (scenario.model, model))
    own, other = (started(stock, scenario.starting_point, name).fits[name] for name in names)
    untouched = scenario.weight_exponent == own.default_weight_exponent
    exponent = other.default_weight_exponent if untouched else scenario.weight_exponent
    return replace(scenario, model=model, weight_exponent=exponent)


def outcome_of(projection: Projection) -> ModelOutcome:
    """A whole projection's row in the comparison of models."""
    return ModelOutcome(
        projection.scenario.model,
        projection.p_collapse,
        float(projection.ssb_t.p50[-1]),
        projection.implausible,
    )


def compare_models(stock: Stock, scenario: Scenario, own: ModelOutcome) -> list[ModelOutcome]:
    """The chosen model keeps its `own` result; its rivals run as one batch on the same draws."""
    stock, found = stock_in(stock, scenario), {own.model: own}
    too_new = scenario.edition.later_models
    if names := [model for model in stock.fits if model != own.model and model not in too_new]:
        replicates = min(scenario.replicates, MOST_REPLICATES)
        rivals = [biology_of(stock, under_model(stock, scenario, name)) for name in names]
        run = _side_by_side(rivals, replicates)
        tally, ssb = OutcomeTally(stock, run), np.empty((run.years, *run.batch))
        for index, year in enumerate(years_of(run, rivals[0], f"rivals of {own.model}")):
            tally.add(index, year.ssb_t)
            ssb[index] = year.ssb_t
        soars = ((ssb > implausible_level(stock)).mean(axis=2) > 0.5).any(axis=0)
        figures = (tally.outcomes().p_collapse, np.median(ssb[-1], axis=1), soars)
        found |= {
            name: ModelOutcome(name, *row)
            for name, *row in zip(names, *(one.tolist() for one in figures), strict=True)
        }
    return [found[model] for model in stock.fits if model in found]


def _side_by_side(rivals: list[Biology], replicates: int) -> Run:
    """A row of the batch for each."""
    members: list[Equation] = []
    rows = []
    for rival in rivals:
        rows.append(len(members) + choices_of(rival, replicates))
        members += rival.members or [rival.equation]
    choices, first = np.array(rows), rivals[0]
    starts = tuple((rival.stock, InitialSettings.of(rival.scenario, replicates)) for rival in rivals)
    run = plan_run(
        replace(first, scenario=replace(first.scenario, replicates=replicates), easing=None),
        _stacked_state(starts),
    )
    errors = (vars(process_error_of(rival.stock, rival.scenario.model)).values() for rival in rivals)
    run = replace(
        run,
        batch=choices.shape,
        recruitment=mixture(members, choices, column([rival.scenario.weight_exponent for rival in rivals])),
        management=replace(run.management, trigger_t=column([trigger_ssb(rival) for rival in rivals])),
        recruit_drift=column([rival.recruit_drift for rival in rivals]),
        sst_lag=column([rival.stock.sst_lag(rival.scenario.model) for rival in rivals]),
        process_error=ProcessError(*map(column, zip(*errors, strict=True))),
    )
    if not first.easing:
        return run
    levels = np.concatenate([rival.easing.levels for rival in rivals if rival.easing])
    return eased(run, first.easing.mortality, levels[choices])


@cached
def _stacked_state(starts: tuple[tuple[Stock, InitialSettings], ...]) -> InitialState:
    """One initial state whose arrays have an axis of rows before the replicates."""
    states, settings = [initial_state(*one) for one in starts], starts[0][1]
    each_run = np.zeros(settings.replicates)
    factors, scores = np.array([one.start_factor + each_run for one in states]), None
    if any(one.last_recruit_score is not None for one in states):
        # A row that starts stationary is given a random year before its first, which comes to the same.
        stationary = normal_scores(settings.seed, -1, settings.replicates, paired=settings.paired)[0]
        lasts = (stationary if one.last_recruit_score is None else one.last_recruit_score for one in states)
        scores = np.array([last + each_run for last in lasts])
    if not states[0].interim:
        return replace(states[0], start_factor=factors, last_recruit_score=scores)
    columns = zip(*((*vars(one.start).values(), one.perceived_ssb_t) for one in states), strict=True)
    *start, perceived = (np.stack(values, axis=-2) for values in columns)
    return InitialState(Start(*start), factors, perceived, scores, states[0].interim)  # type: ignore[arg-type]
