"""A control acts, or is absent, or says why not. And a tab depends on nothing that it overlooks."""

import json
import re

import pytest

from components.pages.learn.lessons import LESSONS
from components.pages.learn.task.options import CHART_SETS, FREE
from components.pages.menu import PAGES
from components.server.views import encode
from components.ui.elements import by_id, elements
from model.core.errors import InputError
from model.scenario.link import parse_link
from tests.support.browser import every_view
from tests.support.views import other_values, text

SMALL = {"v": "2", "replicates": "100", "years": "35", "grid": "3"}
# A stock that is overfished, is closed and recovers, so that every rule has something to do.
LIVELY = SMALL | parse_link(
    "stock=north-sea&model=ricker-allee&sst_rise=0.5&fishing=0.7&weight_change=-10&delay=2&fishing_noise=0.1&cv2=0.5"
)
SWITCHED_OFF = LIVELY | parse_link(
    "sst_rise=0&weight_change=-30&rule=none&noise=false&quota_t=70000&b_rule=off&cv2=0&rates=stock&set_up=m1"
)
SCENARIOS = {
    "lively": LIVELY,
    "switched off": SWITCHED_OFF,
    "outlook": LIVELY | {"model": "outlook"},
    "teaching": LIVELY | {"stock": "north-sea-teaching", "fishing": "1.2"},
}
TASKS = [
    f"learn?lesson=task&show={show}&charts={charts}&free={','.join(FREE)}"
    for charts in CHART_SETS
    for show in ("task", "edit")
]
TABS = [address for address in every_view() if not address.startswith(("learn", "your-data"))]
STEPS = [
    f"learn?lesson={name}&step={number}&v=2"
    for name, lesson in LESSONS.items()
    for number in range(1, len(lesson.steps) + 1)
]


class Tab:
    def __init__(self, address, scenario):
        self.page = PAGES[address.partition("?")[0]]
        self.context = self.page.read(scenario | parse_link(address))
        self.layout = self.page.layout(self.context)
        views = [view for view in self.page.views_for(self.context) if not view.private]
        self.views = sorted(views, key=lambda view: view.slow)
        self.answers = {view.name: view.render(self.context) for view in views}

    def others(self, name):
        """The context with this parameter changed, as its control would change it."""
        value = (vars(self.context.scenario) | dict(self.context.options))[name]
        for other in other_values(self.context.parameters[name], value):
            yield self.page.read(self.context.link_values | {name: other})

    def controls(self):
        """By parameter, whether it lays the page out again."""
        found = {}
        for element in elements(self.layout):
            props = element.to_plotly_json()["props"]
            props = props.get("attributes", props)
            if (
                props.get("data-param")
                and not props.get("disabled")
                and any(self.others(props["data-param"]))
            ):
                found[props["data-param"]] = "data-reload" in props
        return found

    def results(self, view, context=None):
        updates = view.render(context) if context else self.answers[view.name]
        return encode({name: one for name, one in updates.items() if not name.endswith("-hint")})

    def acts(self, name, reloads):
        readers = [view for view in self.views if view.reads is None or name in view.reads]
        return any(
            (reloads and encode(self.page.layout(other)) != encode(self.layout))
            or any(self.results(view, other) != self.results(view) for view in readers if view.is_result)
            for other in self.others(name)
        )

    def notes(self):
        """By control, why it is idle: as assets/core/controls.js shows them."""
        return {
            getattr(note, "data-idle"): note.children
            for note in elements(self.layout)
            if (when := json.loads(getattr(note, "data-when", "{}")))
            and (self.context.values[when["name"]] in when["values"]) != when["unless"]
        }

    def says_why_not(self, name):
        hints = [updates.get(f"{name}-hint") for updates in self.answers.values()]
        return name in self.notes() or (f"{name}-hint" in by_id(self.layout) and any(hints))

    def dead(self):
        return [
            name
            for name, reloads in self.controls().items()
            if not (name == "show" or self.says_why_not(name) or self.acts(name, reloads))
        ]


@pytest.mark.parametrize("scenario", SCENARIOS)
@pytest.mark.parametrize("address", TABS + TASKS)
def test_every_control_of_every_tab_acts_or_says_why_not(address, scenario):
    if (
        address.startswith("evidence")
        and not address.endswith(("barents", "arctic"))
        and scenario == "teaching"
    ):
        with pytest.raises(InputError):  # it has no data, and the page says so in place of any control
            Tab(address, SCENARIOS[scenario])
    else:
        assert not Tab(address, SCENARIOS[scenario]).dead()


@pytest.mark.parametrize("model", ["outlook", "outlook-allee"])
def test_every_control_of_explore_acts_beside_the_allee_curve(model):
    assert not Tab("?", LIVELY | {"v": "4", "model": model, "replicates": "30"}).dead()


def drawn(figure):
    """Without the links that its points lead to."""
    return re.sub(rb'"stock=[^"]*"', b"", encode(figure))


@pytest.mark.parametrize("address", TABS)
def test_a_control_that_is_said_to_have_no_effect_moves_no_chart(address):
    tab = Tab(address, SWITCHED_OFF)
    for name in (name for name, reason in tab.notes().items() if reason.startswith("No effect")):
        other = next(tab.others(name))
        for view in (view for view in tab.views if view.charts and name in (view.reads or [name])):
            before, after = tab.answers[view.name], view.render(other)
            assert all(drawn(before.get(chart)) == drawn(after.get(chart)) for chart in view.charts), name


@pytest.mark.parametrize("address", [*STEPS, "learn?lesson=manager&quotas=100"])
def test_every_control_of_a_lesson_acts(address):
    tab = Tab(address, {})
    assert tab.controls() and not tab.dead()


@pytest.mark.parametrize("address", TABS + TASKS)
def test_a_tab_overlooks_no_parameter(address):
    """Else it would keep an answer or a layout of one scenario under the name of another."""
    tab = Tab(address, LIVELY)

    def changed(names):
        changes = {name: other.values[name] for name in names for other in list(tab.others(name))[:1]}
        return tab.page.read(tab.context.link_values | changes)

    for view in (view for view in tab.views if view.reads is not None):
        unread = tab.context.parameters.keys() - {*view.reads, "stock", "show", "model", "start", "v"}
        assert tab.results(view, changed(unread)) == tab.results(view), view.name

    def words(context):
        return text(json.loads(encode(tab.page.layout(context))))

    said = words(tab.context)
    for name in (name for name, reloads in tab.controls().items() if not reloads):
        assert all(words(other) == said for other in tab.others(name)), name


def test_a_quota_tried_on_advice_is_named_beside_the_slider_that_it_replaces():
    tab = Tab("management?show=rules", LIVELY | {"quota_t": "9000"})
    hint = encode(tab.answers["management-hints"]["fishing-hint"]).decode()
    assert "a yearly quota takes its place" in hint and "Remove the quota" in hint


@pytest.mark.parametrize("chosen", [{}, {"model": "ricker-allee"}, {"model": "ensemble"}])
def test_all_stocks_shows_the_settings_of_its_rows_whichever_stock_is_chosen(chosen):
    usual, teaching = (
        Tab("all-stocks?v=2", {"stock": stock} | chosen) for stock in ("icelandic", "north-sea-teaching")
    )
    assert usual.controls() == teaching.controls() and not teaching.context.notices
    assert usual.results(usual.views[0]) == teaching.results(teaching.views[0])
    assert all(usual.context.values[name] == teaching.context.values[name] for name in usual.controls())
    assert teaching.context.link_values.get("model") == chosen.get("model")
