"""First load and slider to repaint, on Explore at each tree's own default, in Chromium on loopback."""

import time
from collections.abc import Sequence
from contextlib import ExitStack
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
    if (from) requestAnimationFrame(() => setTimeout(() => repaints.push(performance.now() - from)));
  }).observe(document.querySelector("#ssb-chart .scatterlayer"), { attributeFilter: ["d"], subtree: true });
}"""
_BYTES = "performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"
_PAUSE_MS = 120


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


def _repaints(page: Page, held: bool, steps: range) -> list[float]:
    """Milliseconds. Every move is to a new value, so none is cached."""
    if held:
        page.mouse.move(*point_along(page, "fishing-slider", 0.05 + steps[0] / 150))
        page.mouse.down()
        settle(page)
    else:
        page.locator("#sst_rise-slider").focus()
    page.evaluate("() => { repaints.length = 0; window.moved = null; }")
    for step in steps:
        if held:
            page.mouse.move(*point_along(page, "fishing-slider", 0.05 + (step + 1) / 150))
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
    pages = [visit(_new_page(chromium), server.address) for server in servers]
    for page in pages:
        page.evaluate(_REPAINTS)
    for held, what in ((False, "by arrow key"), (True, "dragging")):
        old: list[float] = []
        new: list[float] = []
        for first in range(0, 15 * rounds, 15):
            for page, times in zip(pages, (old, new), strict=True):
                times += _repaints(page, held, range(first, first + 15))
        cells = [f"{median(one):.0f} ms (95th percentile {np.percentile(one, 95):.0f})" for one in (old, new)]
        ratio = median(new) / median(old)
        row(
            f"Slider to repaint, {what}",
            cells[0],
            cells[1],
            f"half (×{ratio:.2f})" * held,
            ratio <= 0.5 if held else None,
        )
        for page, server in zip(pages, servers, strict=True):
            visit(page, server.address).evaluate(_REPAINTS)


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
        _compare_repaints(chromium, servers, 1 if quick else 3)
