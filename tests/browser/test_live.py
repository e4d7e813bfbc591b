"""What the page redraws, and when."""

import pytest

from components.server.bundle import ASSETS
from model.scenario.link import parse_link
from tests.support.browser import plotted, point_on, settle, settle_screen, slider, visit

COUNT_REDRAWS = """() => {
  const react = Plotly.react;
  window.redrawn = [];
  Plotly.react = (plot, ...rest) => (redrawn.push(plot.parentElement.id), react(plot, ...rest));
}"""
LOOKS = """plot => ['.js-line, .js-fill, .point', '.shapelayer path', '.annotation-text, .sketched text']
  .flatMap(kind => [...plot.querySelectorAll(kind)]).map(one => {
    const [box, style] = [one.getBoundingClientRect(), getComputedStyle(one)];
    return [[box.left, box.top, box.right, box.bottom], one.textContent,
      style.strokeDasharray, style.fontSize];
  })"""
# The same figure, moved and with more marks: once in a drag and once by Plotly itself.
MOVED = """async ([type, dragging]) => {
  const { draw } = await import("/assets/core/charts.js");
  const { state } = await import("/assets/core/state.js");
  await import("/assets/features/labels.js");
  const figure = (k) => ({
    data: [
      { type: "scatter", mode: "lines", x: [1, 2, 3, 3, 2, 1], y: [50, 60 * k, 70, 20, 15 * k, 10],
        fill: "toself", line: { width: 0 } },
      { type: "scatter", mode: "lines", x: [1, 2, 3], y: [30, 25 * k, 40 * k] },
      { type: "scatter", mode: "markers", x: [1.5, 1 + k], y: [20 * k, 45] },
    ],
    layout: {
      font: { size: 12 }, margin: { l: 50, r: 20, t: 10, b: 40 }, showlegend: false,
      meta: { summary: "", labelsInside: true },
      xaxis: { range: [0, 4] }, yaxis: { type, range: type === "log" ? [0, 2] : [0, 100] },
      shapes: [
        { type: "line", xref: "paper", x0: 0, x1: 1, y0: 33 * k, y1: 33 * k,
          line: { width: 1, dash: "dashdot" } },
        { type: "rect", layer: "below", yref: "paper", y0: 0, y1: 1, x0: 0.5, x1: k, line: { width: 0 } },
        { type: "line", yref: "paper", y0: 0, y1: 1, x0: 2, x1: 2, line: { width: 4, dash: "dot" } },
      ].slice(0, k > 1.2 ? 3 : 1),
      annotations: [
        { name: "callout", text: `At ${k} &amp; over`, showarrow: false,
          x: k, y: type === "log" ? k : 40 * k },
        { name: "level", text: "New", showarrow: false, xref: "paper", x: 1, y: 1, font: { size: 10 } },
      ].slice(0, k > 1.2 ? 2 : 1),
    },
  });
  state.dragging = false;
  await draw("ssb-chart", figure(1.1));
  redrawn.length = 0;
  state.dragging = dragging;
  await draw("ssb-chart", figure(1.5));
  return redrawn.length;
}"""


@pytest.mark.parametrize("axis", ["linear", "log"])
def test_a_drags_sketch_puts_everything_where_plotly_would(page, server, axis):
    visit(page, server.address).evaluate(COUNT_REDRAWS)
    looks = []
    for dragging in (True, False):
        assert page.evaluate(MOVED, [axis, dragging]) == (0 if dragging else 1)
        looks.append(page.eval_on_selector("#ssb-chart .js-plotly-plot", LOOKS))
    assert len(looks[0]) >= 9
    for (place, *style), (plotlys_place, *plotlys_style) in zip(*looks, strict=True):
        assert place == pytest.approx(plotlys_place, abs=1.5) and style == plotlys_style


def test_a_drag_on_explore_is_sketched_and_settles_as_its_link_opens(page, server):
    visit(page, server.address).evaluate(COUNT_REDRAWS)
    page.mouse.move(*point_on(page, "Fishing pressure", 0.2))
    page.mouse.down()
    labels = set()
    for step in range(20):
        page.mouse.move(*point_on(page, "Fishing pressure", 0.2 + step / 50))
        settle_screen(page)
        labels.add(page.locator("#ssb-chart .sketched text").count())
    assert len(labels) > 1 and not page.evaluate("redrawn")  # though the tipping point comes and goes
    page.mouse.up()
    settle(page)
    assert not page.locator(".sketched").count() and page.locator("#ssb-chart .annotation").count()
    dragged, _ = plotted(page, "ssb-chart")
    assert dragged["Median"]["y"] == plotted(visit(page, page.url), "ssb-chart")[0]["Median"]["y"]


def test_key_presses_are_sketched_at_once_and_only_the_last_is_drawn_in_full(page, server):
    visit(page, server.address).evaluate(COUNT_REDRAWS)
    slider(page, "Fishing pressure").evaluate(
        """slider => {
          const step = () => (slider.stepUp(5), slider.dispatchEvent(new Event("input", { bubbles: true })));
          window.presses = 1;
          const lines = document.querySelector("#ssb-chart .scatterlayer");
          new MutationObserver(() => presses < 5 && (presses++, step()))
            .observe(lines, { attributeFilter: ["d"], subtree: true });
          step();
        }"""
    )
    settle(page)
    assert page.evaluate("presses") == 5 and page.evaluate("redrawn").count("ssb-chart") == 1
    assert not page.locator(".sketched").count()
    stepped, layout = plotted(page, "ssb-chart")
    opened, opened_layout = plotted(visit(page, page.url), "ssb-chart")
    assert stepped == opened and layout["yaxis"]["range"] == opened_layout["yaxis"]["range"]


def test_what_is_off_the_screen_is_neither_computed_nor_drawn_until_it_is_in_view(page, server):
    page.clock.install()
    visit(page, server.address).evaluate(COUNT_REDRAWS)
    before, asked = plotted(page, "ssb-chart")[0]["Median"]["y"], []
    page.add_style_tag(content="#results { padding-top: 300vh !important; }")
    page.clock.pause_at(page.evaluate("Date.now() / 1000") + 60)  # so that the controls never rest
    page.on("request", lambda request: asked.append(request.post_data or ""))
    slider(page, "SST rise").fill("2")
    page.clock.run_for(500)
    assert not [one for one in asked if '"models-request"' in one] and not page.evaluate("redrawn")

    page.evaluate("document.getElementById('ssb-chart').scrollIntoView()")
    for _ in range(300):
        page.clock.run_for(3)
        page.wait_for_timeout(50)
        if plotted(page, "ssb-chart")[0]["Median"]["y"] != before:
            return
    pytest.fail("the chart was never brought up to date")


def test_a_run_of_key_presses_is_one_step_for_back(page, server):
    visit(page, server.address)
    entries = page.evaluate("history.length")
    slider(page, "SST rise").evaluate(
        """slider => [1, 2, 3].forEach(() => {
          slider.stepUp();
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        })"""
    )
    assert page.evaluate("history.length") == entries + 1 and parse_link(page.url)["sst_rise"] != "0"
    page.go_back()
    page.wait_for_function("document.getElementById('sst_rise-slider').value === '0'")


def test_the_modules_also_load_as_they_stand_with_no_joining(page, server):
    visit(page, server.address)
    for path in [*(ASSETS / "core").glob("*.js"), *(ASSETS / "features").glob("*.js")]:
        page.evaluate("name => import(name).then(() => null)", f"/assets/{path.parent.name}/{path.name}")


def test_a_steady_drag_is_answered_ahead_and_shows_what_an_unguessed_one_does(page, server):
    def drag_through(*values):
        visit(page, server.address + "?fishing=0.2")
        slider(page, "Fishing pressure").dispatch_event("pointerdown")
        for value in values:
            slider(page, "Fishing pressure").fill(value)
            settle_screen(page)
        return plotted(page, "ssb-chart")[0]["Median"]["y"]

    asked = []
    page.on("request", lambda request: "fishing=0.26" in (request.post_data or "") and asked.append(request))
    guessed = drag_through("0.22", "0.24", "0.26")
    assert next(one for one in asked if '"explore-request"' in one.post_data).post_data.count('"guess":true')
    assert guessed == drag_through("0.26") != drag_through("0.24")
