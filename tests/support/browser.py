"""The few moves that browser tests share."""

from benchmarks.chromium import launch, settle, settle_screen, visit
from components.pages.menu import PAGES
from model.scenario.link import parse_link

__all__ = ["launch", "settle", "settle_screen", "visit"]


def plotted(page, chart_id):
    """What Plotly has drawn: traces by name, and the layout."""
    figure = page.eval_on_selector(
        f"#{chart_id} .js-plotly-plot", "plot => ({data: plot.data, layout: plot.layout})"
    )
    return {trace["name"]: trace for trace in figure["data"]}, figure["layout"]


def median(page):
    return plotted(page, "ssb-chart")[0]["Median"]["y"]


def slider(page, name):
    return page.get_by_role("slider", name=name, exact=True)


def type_value(page, name, text):
    box = page.get_by_role("spinbutton", name=f"{name}, typed value", exact=True)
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


def click_point(page, chart_id, x, y):
    """A real click where these data coordinates are drawn."""
    page.locator(f"#{chart_id}").scroll_into_view_if_needed()
    place = page.eval_on_selector(
        f"#{chart_id} .js-plotly-plot",
        """(plot, [x, y]) => {
          const { xaxis, yaxis } = plot._fullLayout, box = plot.getBoundingClientRect();
          return [box.left + xaxis._offset + xaxis.d2p(x), box.top + yaxis._offset + yaxis.d2p(y)];
        }""",
        [x, y],
    )
    page.mouse.move(*place, steps=3)
    # Plotly throttles hovering, and a click goes to the last point hovered.
    hovered = "([id, x, y]) => document.querySelector(`#${id} .js-plotly-plot`)._hoverdata?.some"
    page.wait_for_function(hovered + "(point => point.x === x && point.y === y)", arg=[chart_id, x, y])
    page.mouse.click(*place)


def downloaded(page, locator):
    with page.expect_download() as download:
        locator.click()
    return download.value.path().read_bytes()


def every_view():
    """The address of each tab of each page, and of one lesson step."""
    for page in PAGES.values():
        tabs = next((option.choices for option in page.options if option.name == "show"), [])
        yield from [f"{page.path}?show={tab}" for tab in tabs] or [f"{page.path}?"]
    yield "learn?lesson=hysteresis&step=2&reveal=true"


FIT = "Fit and add to my stocks"


def choose(page, files):
    given = (
        [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in files.items()]
        if isinstance(files, dict)
        else files
    )
    page.get_by_label("Choose files").set_input_files(given)
    settle(page)


def fit(page):
    page.get_by_role("button", name=FIT).click()
    page.wait_for_url("**stock=u-**", timeout=120_000)
    settle(page)
    return parse_link(page.url)["stock"]
