"""Why a slider does little, said beside it."""

from collections.abc import Mapping

from components.framework.page import RequestContext, Updates, View
from components.ui.links import setter
from model.analyses.diagnostics.hints import slider_hints
from model.projection.project import project
from model.projection.result import Projection
from model.scenario.parameters import SLIDERS

HINTS = tuple(f"{name}-hint" for name in SLIDERS)


def hint_updates(projection: Projection, path_shown: bool = True) -> Updates:
    """Beside each main slider that does little here: why, and the click that changes it."""
    updates: Updates = dict.fromkeys(HINTS)
    for name, hint in slider_hints(projection).items():
        if path_shown or not hint.path_only:
            updates[f"{name}-hint"] = [
                f"{hint.reason} ",
                setter(hint.offer, hint.change) if hint.offer else None,
            ]
    return updates


def hints_view(page_name: str, idle: Mapping[str, Mapping[str, str]]) -> View:
    """For pages whose own views make no projection. `idle` gives, by tab, why a slider plays
    no part there."""

    def render(context: RequestContext) -> Updates:
        reasons = idle.get(context.options["show"], {})
        hints = hint_updates(project(context.stock, context.scenario), path_shown=False)
        return hints | {f"{name}-hint": reason for name, reason in reasons.items()}

    return View(f"{page_name}-hints", render, slots=HINTS, on_release=True)
