"""Start-up, first load and slider to repaint, in Chromium on loopback: `python -m benchmarks.browser`."""

import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.report import duration, heading, row
from tests.support.browser import launch, point_on, settle, visit
from tests.support.server import Server

# From the slider's input event until the frame after Plotly has drawn the main chart.
_STOPWATCH = """() => {
  window.repaints = [];
  document.addEventListener("input", (event) => (window.moved = event.timeStamp), true);
  document.querySelector("#ssb-chart .js-plotly-plot").on("plotly_afterplot", () => {
    const from = window.moved;
    window.moved = null;
    if (from) requestAnimationFrame(() => setTimeout(() => repaints.push(performance.now() - from)));
  });
}"""
_MOVES = 60


def _repaints(page: Page, what: str, held: bool) -> None:
    """Every move is to a new value, so none is cached."""
    page.evaluate("window.repaints = []")
    page.mouse.move(*point_on(page, "Fishing pressure", 0.05))
    if held:
        page.mouse.down()
    else:
        page.locator("#sst_rise-slider").focus()
    for move in range(_MOVES):
        if held:
            page.mouse.move(*point_on(page, "Fishing pressure", 0.06 + move / 100))
        else:
            page.keyboard.press("ArrowRight")
        page.wait_for_timeout(150)
        settle(page)
    page.mouse.up()
    settle(page)
    times = sorted(page.evaluate("repaints"))
    row(
        what,
        f"median {statistics.median(times):.0f} ms, 95th percentile {times[int(0.95 * len(times))]:.0f} ms",
        "median 60 ms",
    )


def main() -> None:
    heading("Browser")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        started = time.perf_counter()
        with Server(Path(folder) / "home", workers=2) as server:
            row("Server ready", duration(time.perf_counter() - started), "3 s")
            page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
            started = time.perf_counter()
            visit(page, server.address)
            drawn = time.perf_counter() - started
            moved = page.evaluate(
                "performance.getEntries().reduce((sum, one) => sum + (one.transferSize ?? 0), 0)"
            )
            row("First load", f"{moved / 1e6:.2f} MB, drawn in {duration(drawn)}", "2 MB")
            page.evaluate(_STOPWATCH)
            _repaints(page, "Slider to repaint, dragging", held=True)
            _repaints(page, "Slider to repaint, by arrow key", held=False)


if __name__ == "__main__":
    main()
