"""Chromium, and the few moves that browser tests and benchmarks share."""

import shutil

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def launch(playwright):
    return playwright.chromium.launch(
        executable_path=next(filter(None, map(shutil.which, _NAMES)), None), args=_QUIET
    )


def settle(page):
    """Wait until every view and job has answered and been drawn."""
    page.wait_for_function("document.body.dataset.busy === 'no'", timeout=120_000)


def visit(page, address):
    page.goto(address)
    settle(page)
    return page


def plotted(page, chart_id):
    """What Plotly has drawn: traces by name, and the layout."""
    figure = page.eval_on_selector(
        f"#{chart_id} .js-plotly-plot", "plot => ({data: plot.data, layout: plot.layout})"
    )
    return {trace["name"]: trace for trace in figure["data"]}, figure["layout"]


def slider(page, name):
    return page.get_by_role("slider", name=name, exact=True)


def type_value(page, name, text):
    box = page.get_by_role("spinbutton", name=f"{name}, typed value")
    box.fill(str(text))
    box.press("Enter")
    settle(page)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()
    settle(page)


def point_on(page, name, share):
    box = slider(page, name).bounding_box()
    return box["x"] + 8 + share * (box["width"] - 16), box["y"] + box["height"] / 2


OVERLAPPING_LABELS = """() => [...document.querySelectorAll('.js-plotly-plot')].flatMap(plot => {
  const labels = [...plot.querySelectorAll('.annotation-text')]
    .map(text => [text.textContent, text.getBoundingClientRect()]);
  return labels.flatMap(([name, a], i) => labels.slice(0, i)
    .filter(([, b]) => a.left < b.right - 1 && b.left < a.right - 1)
    .filter(([, b]) => a.top < b.bottom - 2 && b.top < a.bottom - 2)
    .map(([other]) => `${name} / ${other}`));
})"""
