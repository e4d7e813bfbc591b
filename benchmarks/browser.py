"""First load and slider to repaint, on Explore at each tree's own default, in Chromium on loopback."""

import time
from collections.abc import Sequence
from contextlib import ExitStack
from itertools import accumulate, cycle, islice
from statistics import median

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.chromium import launch, point_along, settle, settle_screen, visit
from benchmarks.report import duration, heading, row
from benchmarks.server import Server
from benchmarks.trees import Tree

# Both stopwatches stop after the frame that follows a change to the main chart's lines, however it was drawn.
_FIRST_CHART = """new MutationObserver((changes, observer) => {
  if (!document.querySelector("#ssb-chart .js-line")) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => (window.firstChart = performance.now())));
}).observe(document, { childList: true, subtree: true });"""
_REPAINTS = """() => {
  window.repaints = [];
  document.addEventListener("input", (event) => (window.moved = event.timeStamp), true);
  new MutationObserver(() => {
    const from = window.moved;
    window.moved = null;
    // Straight after the frame is painted, ahead of any timer that the page has set.
    const stop = () => repaints.push(performance.now() - from);
    if (from) requestAnimationFrame(() => scheduler.postTask(stop, { priority: "user-blocking" }));
  }).observe(document.querySelector("#ssb-chart .scatterlayer"), { attributeFilter: ["d"], subtree: true });
}"""
_BYTES = "performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"
_STEPS, _PAUSE_MS = 15, 120
# Strides, as shares of the slider. The page guesses that a stride will be repeated; in the second none is.
_MOVES = {"a steady drag": (0.01,), "an uneven drag": (0.005, 0.015), "by arrow key": ()}


def _new_page(chromium: Browser) -> Page:
    return chromium.new_page(viewport={"width": 1366, "height": 768})


def _first_load(chromium: Browser, server: Server) -> tuple[float, float, int]:
    """Seconds to the first chart, then megabytes and requests until all is drawn, in a new browser."""
    with _new_page(chromium) as page:
        page.add_init_script(_FIRST_CHART)
        logged = len(server.log.read_text().splitlines())
        visit(page, server.address).wait_for_function("window.firstChart")
        requests = len(server.log.read_text().splitlines()) - logged
        return page.evaluate("firstChart") / 1000, page.evaluate(_BYTES) / 1e6, requests


def _repaints(page: Page, places: Sequence[float] | None) -> list[float]:
    """Milliseconds for each step of a drag through these shares of the slider, or else for key presses."""
    if places:
        page.mouse.move(*point_along(page, "fishing-slider", places[0]))
        page.mouse.down()
        settle(page)
    else:
        page.locator("#sst_rise-slider").focus()
    page.evaluate("() => { repaints.length = 0; window.moved = null; }")
    for step in range(1, _STEPS + 1):
        if places:
            page.mouse.move(*point_along(page, "fishing-slider", places[step]))
        else:
            page.keyboard.press("ArrowRight")
        page.wait_for_timeout(_PAUSE_MS)
        settle_screen(page)
    times: list[float] = page.evaluate("repaints")
    page.mouse.up()
    settle(page)
    return times


def _compare_loads(chromium: Browser, servers: Sequence[Server], repeats: int) -> None:
    loads = np.array([[_first_load(chromium, server) for server in servers] for _ in range(repeats + 1)])
    (old, *_), (new, _, requests) = typical = np.median(loads[1:], axis=0)
    cells = [f"{duration(seconds)}, {size:.2f} MB, {count:.0f} requests" for seconds, size, count in typical]
    row(
        "First chart drawn",
        cells[0],
        cells[1],
        f"half (×{new / old:.2f}), 15 requests",
        new <= old / 2 and requests <= 15,
    )
    row("The same for a new server's first visitor", duration(loads[0, 0, 0]), duration(loads[0, 1, 0]))


def _compare_repaints(chromium: Browser, servers: Sequence[Server], rounds: int) -> None:
    """Each kind of move has its own seed and never returns to a value, so nothing is cached."""
    pages = [_new_page(chromium) for _ in servers]
    for seed, (what, strides) in enumerate(_MOVES.items(), 2):
        times: tuple[list[float], list[float]] = [], []
        for page, server in zip(pages, servers, strict=True):
            visit(page, f"{server.address}?seed={seed}").evaluate(_REPAINTS)
        places = list(accumulate(islice(cycle(strides), rounds * _STEPS), initial=0.05))
        for first in range(0, rounds * _STEPS, _STEPS):
            for page, own in zip(pages, times, strict=True):
                own += _repaints(page, places[first : first + _STEPS + 1] if strides else None)
        old, new = (f"{median(own):.0f} ms (95th percentile {np.percentile(own, 95):.0f})" for own in times)
        ratio = median(times[1]) / median(times[0])
        if strides:
            row(f"Slider to repaint, {what}", old, new, f"half (×{ratio:.2f})", ratio <= 0.5)
        else:
            row(f"Slider to repaint, {what}", old, new)


def compare(trees: Sequence[Tree], quick: bool) -> None:
    heading("Browser")
    with ExitStack() as stack:
        chromium, servers, ready = launch(stack.enter_context(sync_playwright())), [], []
        for tree in trees:
            started = time.perf_counter()
            servers.append(stack.enter_context(tree.server("browser")))
            ready.append(duration(time.perf_counter() - started))
        row("Server ready", ready[0], ready[1])
        _compare_loads(chromium, servers, 1 if quick else 5)
        _compare_repaints(chromium, servers, 1 if quick else 2)
