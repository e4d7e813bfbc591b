"""Why a slider does little, said beside it."""

from collections.abc import Collection, Mapping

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


def reasons_alone(projection: Projection, path_shown: bool) -> Updates:
    """With no click, for a page whose other settings are fixed."""
    return {name: hint and hint[0] for name, hint in hint_updates(projection, path_shown).items()}


def hints_view(page_name: str, idle: Mapping[str, Mapping[str, str]], by_quota: Collection[str]) -> View:
    """For pages whose own views make no projection. `idle` gives, by tab, why a slider plays no part there,
    and `by_quota` the tabs on which a quota takes the place of the fishing pressure."""

    def render(context: RequestContext) -> Updates:
        tab, projection = context.options["show"], project(context.stock, context.scenario)
        hints = hint_updates(projection, path_shown=False)
        if tab in by_quota and context.scenario.quota_t is not None:
            hints["fishing-hint"] = hint_updates(projection)["fishing-hint"]
        return hints | {f"{name}-hint": reason for name, reason in idle.get(tab, {}).items()}

    return View(f"{page_name}-hints", render, slots=HINTS, on_release=True, is_result=False)
