"""What a page is. A page is a function of its address: the scenario, and the page's own options."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, TypeAlias

from dash.development.base_component import Component

from components.framework.services import find_stock
from model.core.progress import Progress, no_progress
from model.editions import LATEST
from model.scenario.link import link_values
from model.scenario.parameter import Parameter, Problem, as_text, read_all
from model.scenario.parameters import PARAMETERS
from model.scenario.parameters import REGIME as REGIME
from model.scenario.resolve import read_scenario
from model.scenario.scenario import Scenario
from model.stock.stock import Stock

MODES = (
    Parameter("present", "Presentation mode", "Large type and no clutter.", False),
    Parameter("embed", "Embed mode", "No menu, for a frame in a course page.", False),
)
PIN = Parameter(
    "pin", "Pinned scenario", "The query of a second scenario, which Explore compares against.", ""
)
ON_EVERY_PAGE = (*MODES, PIN)
"""Like the edition, these stay in every link."""

Updates: TypeAlias = dict[str, Any]
"""By element id: a figure (a dict) for a chart, and children for anything else."""


def scenario_but(*names: str) -> tuple[str, ...]:
    """For `View.reads`."""
    return tuple(name for name in PARAMETERS if name not in names)


@dataclass(frozen=True, eq=False)
class RequestContext:
    """A checked address, and the circumstances of one request."""

    stock: Stock
    scenario: Scenario
    options: Mapping[str, Any]
    parameters: Mapping[str, Parameter]
    """The scenario's and the page's, with the defaults that apply here."""
    notices: tuple[str, ...]
    problems: tuple[Problem, ...] = ()
    """The bad values that those notices are about."""
    preset: tuple[str, ...] = ()
    """Names that the page presets. They stay in the link even at their defaults."""
    reads: frozenset[str] = frozenset(PARAMETERS)
    """The parameters that bear on the tab's results. The sidebar offers no others."""
    dragging: bool = False
    """A slider is still held, so a view may leave out what is slow."""
    progress: Progress = no_progress
    private: Mapping[str, Any] = field(default_factory=dict)
    """Sent by this browser alone and never part of a link: its uploads and form answers."""

    @property
    def values(self) -> dict[str, str]:
        return {name: as_text(value) for name, value in (vars(self.scenario) | dict(self.options)).items()}

    @property
    def link_values(self) -> dict[str, str]:
        changed = {n: as_text(v) for n, v in self.options.items() if v != self.parameters[n].default}
        return link_values(self.stock, self.scenario) | changed | {n: self.values[n] for n in self.preset}


@dataclass(frozen=True)
class View:
    """A part of a page that is drawn again whenever the address changes: one callback."""

    name: str
    render: Callable[[RequestContext], Updates]
    reads: tuple[str, ...] | None = None
    """The parameters that it depends on, beside the stock. None means all."""
    _: KW_ONLY
    charts: tuple[str, ...] = ()
    """The ids of the charts that it gives figures for."""
    slots: tuple[str, ...] = ()
    """The ids of the elements that it gives children for. A layout need not have them all."""
    slow: bool = False
    """Runs as a long job: in another process, with progress and cancel, once the sliders rest."""
    on_demand: bool = False
    """A slow view that waits for its button."""
    brief: bool = False
    """A slow view that takes a second or two at most, so does not queue behind the long ones."""
    tab: str | None = None
    """Where given, the view exists only while the page's `show` option has this value."""
    on_release: bool = False
    """A quick view that waits until the slider is let go, and lets other people's sliders go first."""
    drag_runs: int | None = None
    """While a slider is held, the scenario has at most this many runs. Large ones are cut anyway."""
    private: bool = False
    """Reads `RequestContext.private`, so is never cached."""
    is_result: bool = True
    """False for the hints under the sliders."""

    @property
    def outputs(self) -> tuple[str, ...]:
        return (*self.charts, *self.slots)

    @property
    def names_read(self) -> tuple[str, ...]:
        """One that reads everything does not say which of the page's options are its own."""
        return tuple(PARAMETERS) if self.reads is None else self.reads

    @property
    def is_live(self) -> bool:
        """It follows a slider that is still moving."""
        return not (self.slow or self.on_release)


@dataclass(frozen=True)
class Page:
    path: str
    title: str
    layout: Callable[[RequestContext], Component]
    views: tuple[View, ...] = ()
    options: tuple[Parameter, ...] = ()
    preset: Callable[[Mapping[str, str]], Mapping[str, object]] = lambda given: {}
    """Values for whatever the address leaves out."""
    fitted_options: Callable[[Stock, Scenario], tuple[Parameter, ...]] = lambda stock, scenario: ()
    """Options whose range or default depends on the stock. One may stand in for a row of the scenario's."""

    def views_for(self, context: RequestContext) -> list[View]:
        return [view for view in self.views if view.tab in (None, context.options.get("show"))]

    def read(self, given: Mapping[str, str], find: Callable[[str], Stock] = find_stock) -> RequestContext:
        """Links and callback requests alike come through here, so both are checked the same way."""
        preset = self.preset(given)
        values = {**preset, **given}
        reading = read_scenario(values, find, LATEST)
        own = {
            row.name: row
            for row in (*ON_EVERY_PAGE, *self.options, *self.fitted_options(reading.stock, reading.scenario))
        }
        options, problems = read_all(own.values(), values)
        problems = [*(one for one in reading.problems if one.name not in own), *problems]
        parameters = {**reading.parameters, **own}
        context = RequestContext(
            stock=reading.stock,
            scenario=reading.scenario,
            options=options,
            parameters=parameters,
            preset=tuple(preset),
            notices=tuple(problem.notice(parameters[problem.name]) for problem in problems),
            problems=tuple(problems),
        )
        results = [view for view in self.views_for(context) if view.is_result]
        return replace(context, reads=frozenset(name for view in results for name in view.names_read))
