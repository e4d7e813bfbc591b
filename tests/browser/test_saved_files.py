"""Lessons and Explore as files, opened from disk with the network off."""

from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import model
from components.offline import answers, document
from components.offline.screens import screens_of
from components.pages.learn import steps
from components.pages.learn.lessons import LESSONS
from tests.support.browser import (
    click_point,
    median,
    plotted,
    point_on,
    press,
    settle,
    settle_screen,
    slider,
    type_value,
    visit,
)
from tests.support.commands import codscope

SMALL = {"replicates": 20, "years": 15}
NASTY = '</script><img src=x onerror="alert(1)"> <b>{0}</b> &amp;'
SLIDERS = {
    "sst_rise": "SST rise",
    "fishing": "Fishing pressure",
    "weight_exponent": "Weight exponent",
    "delay": "Management delay",
}
SHOWN = """() => ({
  words: [...document.querySelectorAll('.step > p, .readouts, .summary')].map(one => one.textContent),
  charts: [...document.querySelectorAll('.js-plotly-plot')]
    .map(({data}) => data.map(({x, y, z}) => [x, y, z])),
})"""


def opened(page, path):
    page.context.set_offline(True)
    page.goto(path.as_uri())
    page.wait_for_selector("body[data-busy=no]")
    return page


def saved(path, *arguments):
    finished = codscope("save", *arguments, "--output", path)
    assert finished.status == 0, finished.err
    assert path.stat().st_size < 8_000_000
    return path


@pytest.fixture(scope="module")
def explore(tmp_path_factory):
    folder, stock = tmp_path_factory.mktemp("explore"), model.load_stock("northern")
    model.write_profile(
        replace(stock, description=replace(stock.description, name=NASTY)), folder / "own.json"
    )
    return saved(folder / "explore.html", "/?replicates=20&years=15&v=3", "--stock", folder / "own.json")


def settings_agree(page, series="ssb_t"):
    """The values that the controls show, once the chart is found to be the model's for just those."""
    settle_screen(page)
    values = {name: page.locator(f"#{name}-value").input_value() for name in SLIDERS}
    assert values == {name: slider(page, label).input_value() for name, label in SLIDERS.items()}
    stock = model.load_stock("northern")
    runs = model.project(stock, model.make_scenario(stock, **SMALL, **values, v=3))
    assert median(page)[-15:] == pytest.approx(getattr(runs, series).p50, rel=1e-4)
    return values


def test_explore_shows_the_models_numbers_for_whatever_its_controls_show(page, explore):
    start = settings_agree(opened(page, explore))
    page.mouse.move(*point_on(page, "SST rise", 2 / 7))
    page.mouse.down()
    page.mouse.move(*point_on(page, "SST rise", 0.87), steps=9)
    assert settings_agree(page)["sst_rise"] == "4"  # in mid-drag too
    page.mouse.up()
    type_value(page, "Fishing pressure", "0,31")
    assert settings_agree(page) == start | {"sst_rise": "4", "fishing": "0.3"}
    expect(page.locator("#file-moved")).to_contain_text("does not hold 0,31, so it shows 0.3")
    press(page, "Catch", "radio")
    assert settings_agree(page, "catch_t")["fishing"] == "0.3"

    slider(page, "Management delay").press("ArrowRight")
    assert settings_agree(page, "catch_t") == start | {"delay": "6"}
    expect(page.locator("#file-moved")).to_contain_text("SST rise and Fishing pressure went back")
    slider(page, "Weight exponent").press("End")
    page.reload()
    page.wait_for_selector("body[data-busy=no]")
    assert settings_agree(page, "catch_t") == start | {"weight_exponent": "6"}
    press(page, "High emissions")
    assert settings_agree(page, "catch_t")["sst_rise"] not in ("0", "4")
    press(page, "Reset")
    assert settings_agree(page) == start


def test_explore_says_what_it_holds_keeps_a_name_as_text_and_has_no_dead_control(page, explore):
    opened(page, explore)
    assert page.locator("#delay-hint button").count() and page.locator("#delay-hint button").is_hidden()
    type_value(page, "SST rise", 2)
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert "SST rise and Fishing pressure can be combined" in page.locator("#file-reach").inner_text()
    assert NASTY in page.title() and NASTY in page.locator("h1").inner_text()
    assert not page.locator("img, select").count()
    assert set(page.locator("[data-param]").evaluate_all("all => all.map(one => one.dataset.param)")) == {
        *SLIDERS,
        "series",
    }
    assert not page.locator("a[href]:not([href^='#'], [href^='data:'], [href^='https:'])").count()
    expect(page.locator(".plot .main-svg:first-child")).to_have_count(page.locator(".plot").count())
    assert not Axe().run(page).response["violations"]
    page.emulate_media(media="print")
    expect(page.locator("#file-settings")).to_contain_text("SST rise: 2 °C")


def test_on_a_phone_the_controls_are_in_their_tray_and_nothing_is_too_wide(new_page, explore):
    page = opened(new_page(390, 760), explore)
    assert slider(page, "SST rise").is_hidden()
    press(page, "Controls")
    page.mouse.click(*point_on(page, "SST rise", 0.99))
    page.locator("#ssb-chart").scroll_into_view_if_needed()
    assert settings_agree(page)["sst_rise"] == "5"
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_step_of_a_lesson_is_as_on_the_live_page(new_page, server, tmp_path, monkeypatch, lesson):
    monkeypatch.setattr(answers, "_INTERVALS", (2,))
    file = opened(new_page(), saved(tmp_path / "lesson.html", f"/learn?lesson={lesson}"))
    live = visit(new_page(), f"{server.address}learn?lesson={lesson}")

    def on_both(move):
        for page in (file, live):
            move(page)
            settle(page)
        assert file.evaluate(SHOWN) == live.evaluate(SHOWN)

    for number, step in enumerate(LESSONS[lesson].steps):
        on_both(lambda page, number=number: number and press(page, "Next step", "link"))
        assert not file.locator(".answer").count()
        on_both(lambda page: press(page, "Reveal", "link"))
        assert file.locator(".control").count() == len(step.controls)
        on_both(lambda page: page.locator(".control :is([type=range], select)").first.press("End"))
    assert not file.get_by_role("link", name="Next lesson").count()


@pytest.mark.parametrize(("intervals", "holds_the_cell"), [(4, False), (20, True)])
def test_a_click_on_a_lessons_map_goes_to_that_cell_or_says_where_it_went(
    page, tmp_path, monkeypatch, intervals, holds_the_cell
):
    lesson = LESSONS["safe-space"]
    short = replace(lesson, setting={**lesson.setting, "replicates": 10, "years": 10}, steps=lesson.steps[:2])
    monkeypatch.setitem(LESSONS, "safe-space", short)
    monkeypatch.setattr(answers, "_INTERVALS", (intervals,))
    monkeypatch.setattr(steps, "as_written", steps.as_written.__wrapped__)  # or other tests would get these
    monkeypatch.setattr(document, "screens_of", lambda *given: screens_of(*given)[-1:])
    opened(page, saved(tmp_path / "lesson.html", "/learn?lesson=safe-space"))
    grid = next(one for one in plotted(page, "lesson-map")[0].values() if "z" in one)
    cell = [grid["x"][-2], grid["y"][1]]
    click_point(page, "lesson-map", *cell)
    expect(page.locator("#fishing-value")).not_to_have_value("0.5")
    marker = [float(page.locator(f"#{name}-value").input_value()) for name in ("sst_rise", "fishing")]
    page.wait_for_function(
        """([x, y]) => document.querySelector('#lesson-map .js-plotly-plot').layout.shapes
             .some(({xanchor, yanchor}) => xanchor === x && yanchor === y)""",
        arg=marker,
    )
    assert (marker == cell) == holds_the_cell
    said = page.locator("figure").get_by_text(f"does not hold the cell at {cell[0]} and {cell[1]}")
    assert said.is_visible() != holds_the_cell


@pytest.mark.parametrize("is_saved", [False, True])
def test_on_a_phone_a_new_step_opens_on_its_question(new_page, server, tmp_path, monkeypatch, is_saved):
    monkeypatch.setattr(answers, "_INTERVALS", (2,))
    page = new_page(360, 600)
    if is_saved:
        opened(page, saved(tmp_path / "lesson.html", "/learn?lesson=weight"))
    else:
        visit(page, f"{server.address}learn?lesson=weight")
    press(page, "Reveal", "link")
    page.get_by_role("link", name="Next step").evaluate("(link) => link.scrollIntoView()")
    assert page.evaluate("scrollY") > 200
    press(page, "Next step", "link")
    assert page.locator("h1").inner_text() == "If weight counts too" and page.evaluate("scrollY") == 0


def test_a_task_downloads_from_its_editor_without_its_answer(new_page, server, tmp_path):
    live = visit(new_page(), f"{server.address}learn?lesson=task&show=edit&free=delay&replicates=10&years=10")
    live.locator("#answer-text").fill("Quokka")
    press(live, "Share…")
    live.get_by_label("Leave the task's answer out").check()
    with live.expect_download(timeout=300_000) as download:
        live.get_by_role("button", name="Download as one file").click()
    download.value.save_as(tmp_path / "task.html")
    page = opened(new_page(), tmp_path / "task.html")
    assert slider(page, "Management delay").is_visible() and not page.get_by_text("Show the answer").count()
    press(page, "Worksheet")
    assert page.get_by_alt_text("QR code that opens this task").is_visible()


def test_the_largest_lesson_downloads_with_progress_and_plays_from_disk(new_page, server, tmp_path):
    live = visit(new_page(), f"{server.address}learn?lesson=hysteresis&step=3")
    status = live.locator("#file-job [role=status]")
    live.get_by_role("button", name="Download this lesson").click()
    expect(status).to_contain_text("Running the model", timeout=120_000)
    live.locator("#file-job").get_by_role("button", name="Cancel").click()
    expect(status).to_have_text("Cancelled.")
    with live.expect_download(timeout=600_000) as download:
        live.get_by_role("button", name="Download as one file").dblclick(position={"x": 5, "y": 5})
    path = tmp_path / download.value.suggested_filename
    download.value.save_as(path)
    assert path.name == "codscope-lesson-hysteresis.html" and path.stat().st_size < 8_000_000
    assert server.address not in path.read_text(encoding="utf-8")

    page = opened(new_page(), path)
    caption = page.locator(".player output")
    expect(caption).to_contain_text("Year 0:")
    page.get_by_role("button", name="Play").click()
    expect(caption).not_to_contain_text("Year 0:")
    press(page, "Pause")
    press(page, "Reveal", "link")
    press(page, "Present")
    assert page.locator(".answer").is_visible()
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    page.go_back()
    expect(page.locator(".answer")).to_have_count(0)


def test_share_says_what_cannot_be_saved(page, server):
    press(visit(page, f"{server.address}learn?lesson=manager"), "Share…")
    expect(page.locator("#file-refusal")).to_contain_text("The game cannot be saved")
    expect(page.get_by_role("button", name="Download as one file")).to_be_hidden()
