"""The analyses' routes. Each row makes a route and its entry in the OpenAPI description."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from flask import Blueprint

from components.server.computed import Call, computed
from model.analyses import public
from model.analyses.evidence.options import BOUNDS, LAST_YEAR
from model.analyses.rebuilding.plan import OPTIONS as PLAN_OPTIONS
from model.analyses.robustness.strategies import SEARCH
from model.analyses.tipping.risk import GRID
from model.editions import FIRST
from model.projection.project import project
from model.scenario.parameter import Parameter, read_strictly
from model.scenario.parameters import PARAMETERS

_REPLAY = Parameter("replay", "Replay", "Add the evidence as it stood after each year.", False)

analyses = Blueprint("analyses", __name__)


@dataclass(frozen=True)
class Analysis:
    summary: str
    run: Callable[..., Any]
    """Takes the call and the checked options, and gives a result with `to_json()`."""
    options: tuple[Parameter, ...] = ()
    scenario: tuple[str, ...] = tuple(PARAMETERS)
    """The scenario's parameters that bear on it."""
    edition: int = public.EDITION
    """For a request with no `v`."""
    slow: bool = False


def _with_progress(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda call, **options: function(call.stock, call.scenario, progress=call.progress, **options)


ANALYSES = {
    "projection": Analysis(
        "Project a scenario", lambda call: project(call.stock, call.scenario), edition=FIRST
    ),
    "advice": Analysis(
        "Catch options, the largest safe quota and the cost of delay",
        lambda call: public.advice(call.stock, call.scenario),
    ),
    "rebuild": Analysis(
        "A rebuilding plan",
        lambda call, **options: public.rebuild(call.stock, call.scenario, **options),
        PLAN_OPTIONS,
        edition=public.LATER_EDITION,
    ),
    "strategies": Analysis(
        "Strategies against futures",
        _with_progress(public.strategies),
        (SEARCH,),
        edition=public.LATER_EDITION,
    ),
    "risk": Analysis("Maps of collapse and of recovery", _with_progress(public.risk), (GRID,)),
    "reference-points": Analysis("Reference points", _with_progress(public.reference_points)),
    "evidence": Analysis(
        "The evidence for an Allee effect",
        _with_progress(public.evidence),
        (BOUNDS, LAST_YEAR, _REPLAY),
        ("stock", "start", "v"),
        slow=True,
    ),
    "skill": Analysis(
        "A stock's stored forecast tests",
        lambda call: public.skill(call.stock, v=call.scenario.v),
        (),
        ("stock", "v"),
    ),
}


def _add_route(name: str, analysis: Analysis) -> None:
    def answer(call: Call) -> object:
        return analysis.run(call, **read_strictly(analysis.options, call.query)).to_json()

    view = computed(name=name, slow=analysis.slow, edition=analysis.edition)(answer)
    analyses.add_url_rule(f"/api/v1/{name}", name, view)


for _name, _analysis in ANALYSES.items():
    _add_route(_name, _analysis)
