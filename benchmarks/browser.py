"""First load, and a slider's moves on Explore, in Chromium on loopback.

Both trees show the same stock, each in its newest edition.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from itertools import accumulate, count, cycle, islice
from statistics import median

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.chromium import launch, point_along, settle, settle_screen, visit
from benchmarks.report import duration, heading, ratio_row, row
from benchmarks.server import Server
from benchmarks.trees import Tree

# Each stopwatch stops after the frame that follows a change to a chart, however it was drawn.
_FIRST_CHART = """new MutationObserver((changes, observer) => {
  if (!document.querySelector("#ssb-chart .js-line")) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => (window.firstChart = performance.now())));
}).observe(document, { childList: true, subtree: true });"""
_STOPWATCHES = """(chart) => {
  const plot = document.querySelector(`#${chart} .js-plotly-plot`);
  // Straight after the frame is painted, ahead of any timer that the page has set.
  const painted = (stop) =>
    requestAnimationFrame(() => scheduler.postTask(stop, { priority: "user-blocking" }));
  window.repaints = [];
  document.addEventListener("input", (event) => (window.moved = event.timeStamp), true);
  document.addEventListener("pointerup", (event) => (window.released = event.timeStamp), true);
  new MutationObserver(() => {
    const from = window.moved;
    window.moved = null;
    if (from) painted(() => repaints.push(performance.now() - from));
  }).observe(plot.querySelector(".scatterlayer"), { attributeFilter: ["d"], subtree: true });
  plot.on("plotly_afterplot", () => painted(() => (window.settled = performance.now())));
}"""
_BYTES = "performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"
_STEPS, _PAUSE_MS = 10, 120
_STRIDES = (0.005, 0.015)  # as shares of the slider, and uneven as a hand's are
_MOST_DRAG = 1.1
_seeds = count(2)  # never the same twice, or a server would answer from its cache
_STOCK, _CHART, _DRAGGED, _STEPPED = "gulf-of-maine", "ssb-chart", "fishing-slider", "sst_rise-slider"


def _new_page(chromium: Browser) -> Page:
    return chromium.new_page(viewport={"width": 1366, "height": 768})


def _first_load(chromium: Browser, server: Server) -> tuple[float, float, int]:
    """Seconds to the first chart, then megabytes and requests until all is drawn, in a new browser."""
    with _new_page(chromium) as page:
        page.add_init_script(_FIRST_CHART)
        logged = len(server.log.read_text().splitlines())
        visit(page, f"{server.address}?stock={_STOCK}").wait_for_function("window.firstChart")
        requests = len(server.log.read_text().splitlines()) - logged
        return page.evaluate("firstChart") / 1000, page.evaluate(_BYTES) / 1e6, requests


def _compare_loads(chromium: Browser, servers: Sequence[Server], repeats: int) -> None:
    loads = np.array([[_first_load(chromium, server) for server in servers] for _ in range(repeats + 1)])
    typical = np.median(loads[1:], axis=0)
    cells = [f"{duration(seconds)}, {size:.2f} MB, {asked:.0f} requests" for seconds, size, asked in typical]
    row("First chart drawn", cells[0], cells[1], f"×{typical[1, 0] / typical[0, 0]:.2f}")
    row("The same for a new server's first visitor", duration(loads[0, 0, 0]), duration(loads[0, 1, 0]))


def _steps(page: Page, step: Callable[[int], None]) -> list[float]:
    """Milliseconds from each step to its repaint."""
    page.evaluate("() => { repaints.length = 0; window.moved = null; }")
    for number in range(1, _STEPS + 1):
        step(number)
        page.wait_for_timeout(_PAUSE_MS)
        settle_screen(page)
    times: list[float] = page.evaluate("repaints")
    return times


def _round(page: Page, server: Server, start: float) -> dict[str, list[float]]:
    """A drag from this share of the slider, with three more releases, and then a run of key presses."""
    places = list(accumulate(islice(cycle(_STRIDES), _STEPS + 3), initial=start))

    def move_to(number: int) -> None:
        page.mouse.move(*point_along(page, _DRAGGED, places[number]))

    move_to(0)
    page.mouse.down()
    settle(page)
    found = {"drag": _steps(page, move_to), "release": []}
    for number in range(_STEPS, len(places)):
        if number > _STEPS:
            page.mouse.down()
            move_to(number)
            page.wait_for_timeout(_PAUSE_MS)
            settle_screen(page)
        page.mouse.up()
        page.wait_for_timeout(_PAUSE_MS)
        settle(page)
        page.wait_for_timeout(_PAUSE_MS)
        found["release"] += page.evaluate("window.settled > released ? [settled - released] : []")
    page.locator(f"#{_STEPPED}").focus()
    before = server.cpu_seconds()
    found["key"] = _steps(page, lambda _: page.keyboard.press("ArrowRight"))
    settle(page)
    return found | {"cpu": [1000 * (server.cpu_seconds() - before) / _STEPS]}


def _compare_moves(chromium: Browser, servers: Sequence[Server], supposing: bool, rounds: int) -> None:
    """The trees take turns, each round with its own seed."""
    pages = [_new_page(chromium) for _ in servers]
    times: list[defaultdict[str, list[float]]] = [defaultdict(list) for _ in servers]
    for number, seed in enumerate(islice(_seeds, rounds)):
        for page, server, own in zip(pages, servers, times, strict=True):
            mode = "&model=outlook-allee" if supposing and server is servers[1] else ""
            visit(page, f"{server.address}?stock={_STOCK}&seed={seed}{mode}")
            page.evaluate(_STOPWATCHES, _CHART)
            for kind, found in _round(page, server, 0.1 + 0.03 * number).items():
                own[kind] += found
    for page in pages:
        page.close()
    for kind, what in (
        ("drag", "a drag's step to repaint"),
        ("key", "key press to repaint"),
        ("release", "release to settled chart"),
        ("cpu", "server CPU for a key press"),
    ):
        old, new = (median(own[kind]) / 1000 for own in times)
        name = "Explore, supposing an Allee effect" if supposing else "Explore"
        ratio_row(f"{name}: {what}", old, new, _MOST_DRAG if kind == "drag" and not supposing else None)


def compare(trees: Sequence[Tree], quick: bool) -> None:
    heading("Browser")
    with ExitStack() as stack:
        chromium, servers, ready = launch(stack.enter_context(sync_playwright())), [], []
        for tree in trees:
            started = time.perf_counter()
            servers.append(stack.enter_context(tree.server("browser")))
            ready.append(duration(time.perf_counter() - started))
        row("Server ready", ready[0], ready[1])
        _compare_loads(chromium, servers, 2 if quick else 7)
        _compare_moves(chromium, servers, False, 1 if quick else 6)
        _compare_moves(chromium, servers, True, 1 if quick else 2)
