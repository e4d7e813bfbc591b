"""What the page redraws, and when."""

import re

import pytest

from components.server.bundle import joined_script
from model.scenario.link import parse_link
from tests.support.browser import median, plotted, point_on, settle, settle_screen, slider, type_value, visit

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


def figure(scale, k):
    """The same figure at any `k`, but moved and with more marks."""
    line = {"type": "scatter", "mode": "lines", "line": {}}
    upright = {"yref": "paper", "y0": 0, "y1": 1}
    shapes = [
        {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 33 * k, "y1": 33 * k}
        | {"line": {"width": 1, "dash": "dashdot"}},
        {"type": "rect", "layer": "below", **upright, "x0": 0.5, "x1": k, "line": {"width": 0}},
        {"type": "line", **upright, "x0": 2, "x1": 2, "line": {"width": 4, "dash": "dot"}},
    ]
    labels = [
        {"name": "callout", "text": f"At {k} &amp; over", "x": k, "y": k if scale == "log" else 40 * k},
        {"name": "level", "text": "New", "xref": "paper", "x": 1, "y": 1, "font": {"size": 10}},
    ]
    return {
        "data": [
            line
            | {"x": [1, 2, 3, 3, 2, 1], "y": [50, 60 * k, 70, 20, 15 * k, 10]}
            | {"fill": "toself", "line": {"width": 0}},
            line | {"x": [1, 2, 3], "y": [30, 25 * k, 40 * k]},
            {"type": "scatter", "mode": "markers", "marker": {}, "x": [1.5, 1 + k], "y": [20 * k, 45]},
        ],
        "layout": {
            "font": {"size": 12},
            "margin": {"l": 50, "r": 20, "t": 10, "b": 40},
            "showlegend": False,
            "meta": {"summary": "", "labelsInside": True},
            "xaxis": {"range": [0, 4]},
            "yaxis": {"type": scale, "range": [0, 2] if scale == "log" else [0, 100]},
            "shapes": shapes[: 3 if k > 1.2 else 1],
            "annotations": [label | {"showarrow": False} for label in labels[: 2 if k > 1.2 else 1]],
        },
    }


def give_figure(page, given):
    """As a callback would."""
    page.evaluate("data => dash_clientside.set_props('ssb-chart-figure', {data})", given)
    page.wait_for_function(
        "y => document.querySelector('#ssb-chart .js-plotly-plot').data[1].y[1] === y"
        " && !document.querySelector('#ssb-chart .sketched')",
        arg=given["data"][1]["y"][1],
    )
    settle(page)


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_a_drags_sketch_puts_everything_where_plotly_would(page, server, scale):
    visit(page, server.address).evaluate(COUNT_REDRAWS)
    give_figure(page, figure(scale, 1.1))
    page.route("**/_lane/*", lambda route: route.fulfill(json={"updates": {"ssb-chart": figure(scale, 1.5)}}))
    page.evaluate("redrawn.length = 0")
    page.mouse.move(*point_on(page, "Fishing pressure", 0.6))
    page.mouse.down()
    settle_screen(page)
    assert not page.evaluate("redrawn")
    looks = [page.eval_on_selector("#ssb-chart .js-plotly-plot", LOOKS)]
    give_figure(page, figure(scale, 1.5))
    looks.append(page.eval_on_selector("#ssb-chart .js-plotly-plot", LOOKS))
    assert len(looks[0]) >= 9
    for (place, *style), (plotlys_place, *plotlys_style) in zip(*looks, strict=True):
        assert place == pytest.approx(plotlys_place, abs=1.5) and style == plotlys_style


@pytest.mark.parametrize("query", ["?stock=faroe-plateau", "?model=outlook-allee", "?v=2&markers=true"])
def test_a_drag_on_explore_is_sketched_and_settles_as_its_link_opens(page, server, query):
    visit(page, server.address + query).evaluate(COUNT_REDRAWS)
    page.mouse.move(*point_on(page, "Fishing pressure", 0.2))
    page.mouse.down()
    labels = set()
    for step in range(20):
        page.mouse.move(*point_on(page, "Fishing pressure", 0.2 + step / 50))
        settle_screen(page)
        labels.add(page.locator("#ssb-chart .sketched text").count())
    assert min(labels) > 4 and not page.evaluate("redrawn")
    assert "v=2" not in query or len(labels) > 1  # though the tipping point comes and goes
    assert "Replacement line" in page.locator("#per-spawner-chart .sketched text").all_text_contents()
    page.mouse.up()
    settle(page)
    assert not page.locator(".sketched").count() and page.locator("#ssb-chart .annotation").count()
    dragged, _ = plotted(page, "ssb-chart")
    assert dragged["Median"]["y"] == plotted(visit(page, page.url), "ssb-chart")[0]["Median"]["y"]


def test_the_tipping_point_follows_a_drag_until_the_stock_is_lost(page, server):
    visit(page, server.address + "?stock=faroe-plateau&rule=none").evaluate(COUNT_REDRAWS)
    page.mouse.move(*point_on(page, "Fishing pressure", 0.19))
    page.mouse.down()
    tipping = []
    for share in (0.25, 0.35, 0.45, 0.7, 0.8):
        page.mouse.move(*point_on(page, "Fishing pressure", share))
        settle_screen(page)
        tipping.append(plotted(page, "ssb-chart")[0]["Tipping point"]["y"][-1])
        assert plotted(page, "per-spawner-chart")[0]["Tipping point"]["x"] == tipping[-1:]
    assert tipping[0] < tipping[1] < tipping[2] and tipping[3:] == [None, None]
    assert "Stock lost" in page.locator("#headline").inner_text() and not page.evaluate("redrawn")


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


@pytest.mark.parametrize("fault", ["lost", "garbled", "absent"])
def test_without_the_fast_lane_callbacks_follow_a_drag_and_keys(new_page, server, fault):
    page = new_page(expect_network_errors=True)
    if fault == "absent":
        script = joined_script().replace('load("lane/', 'void ("lane/')
        page.route(
            "**/codscope.*.js", lambda route: route.fulfill(body=script, content_type="text/javascript")
        )
    else:
        page.route("**/_lane/*", lambda route: route.abort() if fault == "lost" else route.fulfill(body="<"))
    seen = [median(visit(page, server.address + "?v=2"))]
    page.mouse.move(*point_on(page, "Fishing pressure", 0.2))
    page.mouse.down()
    for share in (0.15, 0.1):
        page.mouse.move(*point_on(page, "Fishing pressure", share))
        settle_screen(page)
        seen.append(median(page))
    page.mouse.up()
    slider(page, "Fishing pressure").press("ArrowLeft")
    settle(page)
    seen.append(median(page))
    assert [one[-1] for one in seen] == sorted({one[-1] for one in seen})
    assert page.locator("#connection").is_hidden() and seen[-1] == median(visit(page, page.url))


def test_a_drag_that_ends_where_it_began_settles_on_all_its_runs_and_its_words(page, server):
    visit(page, server.address + "?fishing=0.4")
    before = median(page), page.locator("#headline").inner_text()
    slider(page, "Fishing pressure").dispatch_event("pointerdown")
    for value in ("1.5", "0.4"):
        slider(page, "Fishing pressure").fill(value)
        settle_screen(page)
        assert median(page) != before[0] and page.locator("#headline").inner_text() != before[1]
    slider(page, "Fishing pressure").dispatch_event("pointerup")
    settle(page)
    assert (median(page), page.locator("#headline").inner_text()) == before


def test_what_is_folded_away_is_computed_only_when_its_fold_is_opened(page, server):
    visit(page, server.address)
    asked = []
    page.on(
        "request", lambda request: asked.extend(re.findall(r'"([\w-]+)-request"', request.post_data or ""))
    )
    type_value(page, "SST rise", 2)
    assert set(asked) == {"explore"}
    page.get_by_text("What other models say").click()
    settle(page)
    assert set(asked) == {"explore", "models"} and page.locator("#disagreement tbody tr").count() == 10
