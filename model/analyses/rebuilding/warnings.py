"""What a reader of a rebuilding plan must know beside it."""

from collections.abc import Iterator

from model.analyses.management.safety import chance_warnings, highest_on_record, rounded_down
from model.analyses.rebuilding.goal import Path, rebuilding_run, with_floor
from model.projection.outcomes import implausible_level
from model.projection.overrides import Overrides
from model.projection.projector import simulate
from model.scenario.biology import Biology
from model.scenario.notes import scenario_warnings
from model.stock.skill import TESTED_YEARS


def plan_warnings(
    biology: Biology, target_t: float, fbar: float | None, last: int, unfished: Path
) -> Iterator[str]:
    """`fbar` is the plan's, if there is one, and `last` the years after the first that it looks ahead."""
    stock, fmsy = biology.stock, biology.stock.description.reference_points.fmsy
    if biology.scenario.catch_floor_t:
        run = with_floor(rebuilding_run(biology, last + 1), biology).fished_at(fbar or 0.0)
        overrides = Overrides(run)
        for index, year in enumerate(simulate(run)):
            overrides.add(index, year)
        yield from overrides.warnings(stock.first_year)
    if fbar is not None and fbar >= rounded_down(highest_on_record(stock)):
        yield f"The deadline is met even at F = {fbar:g}, the highest tried, so that is only a bound."
    if fbar and fmsy and fbar > fmsy:
        yield f"This F is over the official Fmsy of {fmsy:g}: it meets the deadline, but it is overfishing."
    if len(stock.history.years) and target_t > stock.largest_ssb_t:
        yield f"The target is above the largest SSB on record, {stock.largest_ssb_t:,.0f} t."
    if unfished.ssb_t.max() > implausible_level(stock):
        yield "Unfished, the model's stock passes three times its record, so its later years are implausible."
    if last > TESTED_YEARS:
        yield "Beyond ten years these chances are a scenario, and for cod they have proved too hopeful."
    if biology.scenario.quota_t is not None:
        yield "A plan sets its own F, so the yearly quota does nothing here."
    yield from chance_warnings(biology)
    yield from scenario_warnings(biology, rule=False)
