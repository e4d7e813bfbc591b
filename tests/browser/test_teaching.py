from xml.etree import ElementTree

from playwright.sync_api import expect

from components.pages.learn.lessons import LESSONS
from model.scenario.link import parse_link
from tests.support.browser import (
    OVERLAPPING_LABELS,
    click_point,
    downloaded,
    plotted,
    press,
    settle,
    slider,
    type_value,
    visit,
)

TEACHING = "tipping-points?stock=north-sea-teaching"
DRAWN = "JSON.stringify([...document.querySelectorAll('.js-plotly-plot')].map(plot => plot.data))"
BALL = "document.querySelector('#lesson-rolling .js-plotly-plot').data.at(-1).customdata[0]"


def test_the_ball_rolls_and_stays_behind_the_hill(page, server):
    visit(page, server.address + "learn?lesson=hysteresis&present=true")
    assert page.evaluate(BALL) > 900_000 and len(plotted(page, "lesson-loop")[0]["F rising →"]["x"]) == 1
    assert page.evaluate("document.documentElement.scrollHeight") <= 768
    press(page, "Play")
    page.wait_for_function(f"{BALL} < 700_000")
    for position, has_valley in (("500", False), ("1000", True)):
        slider(page, "Year of the experiment").fill(position)
        expect(page.locator("#lesson-rolling .textpoint", has_text="Valley")).to_have_count(int(has_valley))
    page.wait_for_function(f"{BALL} < 100")


def test_reduced_motion_gets_a_few_stills(page, server):
    page.emulate_media(reduced_motion="reduce")
    visit(page, server.address + "learn?lesson=hysteresis")
    press(page, "Play")
    seen = page.wait_for_function(
        "/Year ([1-9][0-9]*):/.exec(document.querySelector('output').textContent)?.[1]"
    )
    assert int(seen.json_value()) % 20 == 0


def test_every_lesson_plays_through_and_each_step_has_a_link(new_page, server):
    page, elsewhere = visit(new_page(), server.address + "learn"), new_page()
    page.get_by_role("link", name="Lesson 1").click()
    for name, lesson in LESSONS.items():
        for step in lesson.steps:
            settle(page)
            assert page.locator("h1").inner_text() == step.title and not page.locator(".answer").count()
            before = page.evaluate(DRAWN)
            press(page, "Reveal", "link")
            assert page.evaluate(DRAWN) != before
            assert not page.evaluate(OVERLAPPING_LABELS) and not any(
                page.locator("#notices, #lesson-moved").all_inner_texts()
            )
            for parameter, value in step.change.items():
                value = value() if callable(value) else value
                assert value is None or page.locator(f"[data-param={parameter}]").first.input_value() == str(
                    value
                )
            if name == "delay":
                assert (
                    visit(elsewhere, page.url).locator(".answer").inner_text()
                    == page.locator(".answer").inner_text()
                )
            page.locator(".step a.primary").click()
    settle(page)
    assert page.locator("h1").inner_text() == "Learn"


def test_a_lessons_controls_are_live_and_reset_returns_to_the_step(page, server):
    visit(page, server.address + "learn?lesson=delay&reveal=true")
    written = plotted(page, "lesson-rescue")[0]["Median"]["y"]
    type_value(page, "Management delay", 5)  # the default outside lessons, so the link must still hold it
    assert plotted(visit(page, page.url), "lesson-rescue")[0]["Median"]["y"] != written
    press(page, "Go back to them")
    assert plotted(page, "lesson-rescue")[0]["Median"]["y"] == written


def test_presentation_mode_has_large_type_and_no_clutter_and_follows_the_lesson(page, server):
    visit(page, server.address + "learn?lesson=allee")
    size = plotted(page, "lesson-settling")[1]["font"]["size"]
    press(page, "Present")
    press(page, "Reveal", "link")
    assert plotted(page, "lesson-settling")[1]["font"]["size"] > 1.15 * size
    assert page.locator("nav").is_hidden() and page.locator(".sharing").is_hidden()


def test_a_click_on_a_risk_map_sets_the_sliders(page, server):
    visit(page, f"{server.address}{TEACHING}&show=risk&replicates=50&fishing=0.8")
    assert {"10 % chance", "50 % chance", "90 % chance"} <= set(plotted(page, "collapse-p")[0])
    click_point(page, "collapse-p", 1.5, 0.7)
    settle(page)
    assert [slider(page, name).input_value() for name in ("SST rise", "Fishing pressure")] == ["1.5", "0.7"]
    assert page.locator("#collapse-limit").inner_text().startswith("With +1.5")
    click_point(page, "recovery-p", 2.4, 12)
    settle(page)
    assert (parse_link(page.url)["sst_rise"], parse_link(page.url)["delay"]) == ("2.4", "12")


def test_a_long_map_shows_progress_leaves_sliders_free_and_can_be_cancelled(new_page, server):
    page = new_page()
    page.goto(f"{server.address}{TEACHING}&show=risk&replicates=1000&years=500")
    status = page.locator("#collapse-map-job [role=status]")
    expect(page.locator(".job [role=status]", has_text="Mapping")).to_be_visible(timeout=60_000)
    other = visit(new_page(), server.address)
    type_value(other, "SST rise", 1.23)
    assert page.locator("body").get_attribute("data-busy") == "job"
    page.locator("#collapse-map-job").get_by_role("button", name="Cancel").click()
    expect(status).to_have_text("Cancelled.")
    visit(page, f"{server.address}{TEACHING}&show=risk&replicates=5000&years=40&grid=29")
    assert "over the limit" in status.inner_text()


def test_the_experiment_plays_pauses_and_scrubs(page, server):
    visit(page, f"{server.address}{TEACHING}&show=hysteresis")
    press(page, "Play")  # which also waits for the page to settle: an animation must not keep it busy
    page.wait_for_function("/Year [1-9][0-9]:/.test(document.querySelector('output').textContent)")
    press(page, "Pause")
    traces, _ = plotted(page, "sweep-chart")
    assert len(traces["F rising →"]["x"]) > 10 and len(traces["← F falling"]["x"]) < 100
    slider(page, "Year of the experiment").fill("750")
    assert page.locator("output").inner_text().startswith("Year 150:")
    page.wait_for_function(
        """document.querySelector('#sweep-chart .js-plotly-plot').data
             .find((trace) => trace.name === '← F falling').x.length === 51"""
    )
    page.get_by_text("Could a hatchery restart it?").click()
    type_value(page, "Restocking", 90)
    assert plotted(page, "restocking-chart")[0]["Your release"]["customdata"][-1] > 100_000


def test_the_bifurcation_diagram_follows_the_sliders(page, server):
    visit(page, server.address + TEACHING)
    type_value(page, "SST rise", 2)
    traces, layout = plotted(page, "bifurcation-chart")
    assert any(label["text"].startswith("Fold: F = 0.42") for label in layout["annotations"])
    assert (traces["Stable"]["line"]["dash"], traces["Unstable (tipping point)"]["line"]["dash"]) == (
        "solid",
        "dash",
    )
    press(page, "SST rise", "radio")
    assert "+2.6" in page.locator("#fate").inner_text()


def test_a_flat_map_gives_way_to_its_sentence_and_comes_back(page, server):
    visit(page, f"{server.address}{TEACHING}&show=risk&replicates=40&grid=3&fishing=0")
    plot = page.locator(".plot:has(#recovery-p)")
    assert plot.bounding_box()["height"] < 60 and "recovery" in plot.get_attribute("data-empty")
    assert not page.locator("#collapse-difference .js-plotly-plot .hm").count()
    type_value(page, "Fishing pressure", 1)
    assert plot.bounding_box()["height"] > 200 and plotted(page, "recovery-p")[1]["height"] > 200


def test_a_picture_of_a_map_says_what_it_is_and_a_lessons_states_no_idle_setting(page, server):
    def words(chart_id):
        svg = downloaded(page, page.locator(f".chart:has(#{chart_id}) [data-format=svg]"))
        return "".join(ElementTree.fromstring(svg).itertext())

    visit(page, f"{server.address}{TEACHING}&show=risk&replicates=40&grid=3")
    page.get_by_text("What the Allee effect changes").click()
    picture = words("collapse-p_without_allee")
    for part in ("Chance of collapse, without the Allee effect", "Chance of collapse (%)", "The ring is"):
        assert part in picture
    visit(page, server.address + "learn?lesson=stable-catches&reveal=true")
    picture = words("lesson-barents-catch")
    assert "Barents Sea cod" in picture and "change in catch: 10 %" in picture and "Moratorium" not in picture


def test_a_game_is_played_to_its_end_and_its_link_shows_the_same_result(new_page, server):
    page = visit(new_page(), server.address + "learn?lesson=manager&seed=3")
    type_value(page, "Quota", 123)
    press(page, "Set for 1 year")
    assert (
        parse_link(page.url)["quotas"] == "123" and "Year 2 of 30" in page.locator("#game-news").inner_text()
    )
    for _ in range(6):
        press(page, "Set for 5 years")
    assert page.get_by_role("button", name="Set for 1 year").is_hidden()
    assert "3,690,000 t" in (score := page.locator("#game-score").inner_text())
    assert visit(new_page(), page.url).locator("#game-score").inner_text() == score
    press(page, "Start again")
    assert parse_link(page.url)["seed"] == "3" and "Year 1 of 30" in page.locator("#game-news").inner_text()


def test_a_double_tap_plays_one_year(page, server):
    visit(page, server.address + "learn?lesson=manager")
    button = page.get_by_role("button", name="Set for 1 year")
    button.dblclick(delay=60)
    settle(page)
    assert parse_link(page.url)["quotas"] == "200"
    button.click()
    assert parse_link(page.url)["quotas"] == "200-200"


def test_the_step_that_asks_about_the_loops_opens_with_them_drawn(page, server):
    visit(page, server.address + "learn?lesson=hysteresis&step=3")
    traces, _ = plotted(page, "lesson-sweep")
    assert len(traces["Without the Allee effect"]["x"]) == 101 and len(traces["← F falling"]["x"]) == 51


def test_the_editor_gives_out_only_the_students_page(new_page, server):
    page, answer = new_page(), "Über 2 °C?>>\nOr ~sooner~"
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, server.address + "learn?lesson=task&show=edit&reveal=true&fishing=0.4")
    page.get_by_role("textbox", name="Question").fill("1. Warm it.\n2. Look.")
    page.get_by_role("textbox", name="Answer").fill(answer)
    press(page, "Copy link")
    link = page.evaluate("navigator.clipboard.readText()")
    assert "sooner" not in link and "show=" not in page.locator("#embed-text").input_value()
    student = visit(new_page(), link)
    assert (
        student.locator(".answer").is_hidden() and not student.get_by_role("textbox", name="Answer").count()
    )
    assert slider(student, "Fishing pressure").input_value() == "0.4"
    assert student.locator(".question").inner_text() == "1. Warm it.\n2. Look."
    student.get_by_text("Show the answer").click()
    assert student.locator(".answer").inner_text() == answer


def test_a_teacher_writes_a_task_and_a_student_opens_it(new_page, server):
    page, markup = visit(new_page(), server.address + "learn"), "<b>Cod</b> & [chips](x)"
    page.get_by_role("link", name="Set your own task").click()
    settle(page)
    page.get_by_role("textbox", name="Title").fill(markup)
    page.get_by_role("textbox", name="Answer").fill("Fourteen")
    press(page, "SST rise")
    expect(page.get_by_role("textbox", name="Answer")).to_have_value("Fourteen")
    page.get_by_role("textbox", name="Question").fill("How late is too late?")
    press(page, "Open the students' page")
    assert "Fourteen" not in page.url
    student = visit(new_page(), page.url)
    assert (
        student.locator("h1").inner_text() == markup
        and "not by Codscope" in student.locator(".task").inner_text()
    )
    assert student.locator(".question").inner_text() == "How late is too late?"
    assert student.get_by_role("slider").count() == 1 and student.locator(".answer").is_hidden()
    student.get_by_text("Show the answer").click()
    assert student.locator(".answer").inner_text() == "Fourteen"
    press(student, "Worksheet")
    expect(student.get_by_role("img", name="QR code")).to_be_visible()
    assert student.locator("#task-link").inner_text().startswith(server.address + "learn?")
    assert student.pdf(format="A4").count(b"/Type /Page\n") == 1


def test_a_stock_that_cannot_last_offers_average_conditions(page, server):
    visit(page, server.address + "tipping-points?stock=georges-bank&v=2")
    press(page, "Try average conditions")
    assert parse_link(page.url)["conditions"] == "average" and page.locator("#unsustained").is_hidden()
