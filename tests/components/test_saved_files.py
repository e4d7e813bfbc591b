"""What a saved file holds, read here without its script."""

import base64
import json
import re
from copy import deepcopy

import pytest

import model
from benchmarks.saving import screens_in
from components.offline import answers, document, entries, site
from components.offline.document import offline_file
from components.offline.markup import Markup
from components.offline.screens import stops_of
from components.pages.menu import PAGES
from components.ui.elements import elements
from model.core.errors import InputError
from model.scenario.link import parse_link
from model.scenario.parameters import PARAMETERS
from tests.support.browser import every_view
from tests.support.commands import codscope

SMALL = {"replicates": "10", "years": "12"}


def explore(**given):
    return offline_file(PAGES[""], PAGES[""].read(SMALL | given), "/").content


def test_a_slider_stops_at_round_values_its_ends_and_its_marks():
    assert stops_of(PARAMETERS["sst_rise"], ["0.63"], 4) == ["-2", "0", "0.63", "2", "4", "5"]
    assert stops_of(PARAMETERS["fishing"], [], 4) == ["0", "0.25", "0.5", "0.75", "1", "2"]
    assert stops_of(PARAMETERS["delay"], ["5"], 20) == ["0", "2", "4", "5", *map(str, range(6, 31, 2))]


@pytest.mark.parametrize("v", ["1", "4"])
@pytest.mark.parametrize("stock_id", ["north-sea", "northern", "flemish-cap", "north-sea-teaching"])
def test_every_setting_of_explore_holds_the_models_own_numbers(monkeypatch, stock_id, v):
    monkeypatch.setattr(answers, "_INTERVALS", (2,))
    (screen,) = screens_in(explore(stock=stock_id, v=v, rule="ices", seed="7", axis="linear"))
    stock = model.load_stock(stock_id)
    assert {"sst_rise", "fishing", "weight_exponent", "delay", "series"} == screen["start"].keys()
    assert len(screen["states"]) > 30
    for key, state in screen["states"].items():
        setting = dict(zip(screen["start"], json.loads(key), strict=True))
        series = setting.pop("series")
        runs = model.project(stock, model.make_scenario(stock, **SMALL, **setting, v=v, rule="ices", seed=7))
        median = next(one for one in state["figures"]["ssb-chart"]["data"] if one["name"] == "Median")
        assert median["y"][-12:] == pytest.approx(getattr(runs, series).p50, rel=1e-4, abs=1e-3), key


def test_a_file_that_would_be_too_large_gets_fewer_stops_and_at_last_a_refusal(monkeypatch):
    monkeypatch.setattr(answers, "_INTERVALS", (10, 2))
    monkeypatch.setattr(answers, "_LEAST_SHARE", 0)  # so that it finds out only by trying
    full = explore()
    monkeypatch.setattr(document, "LARGEST_FILE", len(full) - 1)
    monkeypatch.setattr(document, "_FIRST_SCREEN_BYTES", 60_000)
    coarse = explore()
    assert len(coarse) < len(full)
    assert len(screens_in(coarse)[0]["states"]) < len(screens_in(full)[0]["states"])
    monkeypatch.setattr(document, "LARGEST_FILE", 1_600_000)
    with pytest.raises(InputError, match="too long to fit"):
        explore()


@pytest.mark.parametrize(
    ("message", "words"),
    [
        ({"path": "learn", "query": "lesson=manager"}, "The game cannot"),
        ({"path": "your-data"}, "Your data cannot"),
        ({"path": "nowhere"}, "no such page"),
        ({"query": "stock=nowhere"}, "not a stock"),
    ],
)
def test_the_route_refuses_before_it_queues(client, message, words):
    (line,) = client.post("/_file", json=message).data.splitlines()
    assert words in json.loads(line)["error"]


@pytest.mark.parametrize("address", [one for one in every_view() if not one.startswith("your-data")])
def test_restyling_a_page_does_not_change_the_text_that_is_saved(address):
    page = PAGES[address.partition("?")[0]]
    layout = deepcopy(page.layout(page.read(SMALL | parse_link(address))))
    markup = Markup("/", stops={"fishing": ()})
    texts = []
    for restyle in (
        lambda old: old,
        lambda old: "",
        lambda old: "screen-only sharing job control tabs button",
    ):
        for element in (one for one in elements(layout) if hasattr(one, "className")):
            element.className = restyle(element.className)
        texts.append(re.sub("<[^>]*>", "", markup.of(layout)))
    assert texts[0] == texts[1] == texts[2] != "" and "Share and cite" not in texts[0]


ANSWER = "Quokka years"
TASK = (
    "/learn?lesson=task&stock=gulf-of-maine&model=outlook-allee&title=Too+late%3F&question=How+late%3F"
    f"&answer={ANSWER}&free=delay,allee_strength&fishing=0.25&replicates=10&years=12"
)


def saved_task(tmp_path, link, *flags):
    assert codscope("save", link, *flags, "--output", tmp_path / "task.html").status == 0
    content = (tmp_path / "task.html").read_bytes()
    return content.decode(), screens_in(content)


def test_a_task_holds_every_combination_of_its_free_controls_and_no_others(tmp_path, monkeypatch):
    monkeypatch.setattr(answers, "_INTERVALS", (2,))
    _, (task, sheet) = saved_task(tmp_path, f"{TASK}&show=edit&reveal=true")
    assert task["start"].keys() == {"delay", "allee_strength"} and "textarea" not in task["layout"]
    assert not re.search("<details[^>]*open", task["layout"]) and "My answer" in sheet["layout"]
    assert len(task["states"]) == len(task["stops"]["delay"]) * len(task["stops"]["allee_strength"])
    stock = model.load_stock("gulf-of-maine")
    for key, state in task["states"].items():
        setting = dict(zip(task["start"], json.loads(key), strict=True))
        scenario = model.make_scenario(stock, **SMALL, **setting, model="outlook-allee", fishing=0.25, v=4)
        median = next(one for one in state["figures"]["lesson-outlook"]["data"] if one["name"] == "Median")
        assert median["y"][-12:] == pytest.approx(model.project(stock, scenario).ssb_t.p50, rel=1e-4, abs=0.1)


def test_a_tasks_answer_is_sealed_or_else_nowhere_in_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(answers, "_INTERVALS", (2,))
    text, (task, sheet) = saved_task(tmp_path, TASK)
    assert "Quokka" not in text and ANSWER in task["layout"] and "Quokka" not in sheet["layout"]
    text, screens = saved_task(tmp_path, TASK, "--no-answer")
    everything = text + json.dumps(screens)
    assert "Quokka" not in everything and base64.urlsafe_b64encode(ANSWER.encode()).decode() not in everything
    assert "Show the answer" not in everything


def test_a_task_with_no_free_control_keeps_its_answer_folded(tmp_path):
    _, (task, _) = saved_task(tmp_path, f"{TASK}&free=none")
    (fold,) = re.findall("<details[^>]*>", task["layout"])
    assert not task["start"] and ANSWER in task["layout"] and "open" not in fold


def test_save_is_in_the_newest_edition_and_export_stays_in_its_own(tmp_path):
    for command, edition in ((["save"], 4), (["save", "--v", 3], 3), (["export"], 2)):
        assert codscope(*command, "/?replicates=10", "--still", "--output", tmp_path / "a.html").status == 0
        assert screens_in((tmp_path / "a.html").read_bytes())[0]["page"]["values"]["v"] == str(edition)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Give either --output"),
        (["--site", "site", "--output", "a.html"], "Give either --output"),
        (["/", "/?fishing=0", "--output", "a.html"], "One file holds one link"),
        (["/", "--no-answer", "--output", "a.html"], "--no-answer is for a teacher's task"),
        (["--site", "site", "/learn?lesson=allee"], "is not the link of a task"),
        (["--site", "site", "--stock", "nowhere"], "neither a profile file nor a stock"),
        (["--site", "site", "--stock", "northern", "--fishing", "much"], "fishing"),
    ],
)
def test_save_refuses_before_it_writes(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    assert words in codscope("save", *arguments).refusal
    assert not list(tmp_path.iterdir())


def test_a_site_replaces_an_earlier_one_once_it_is_whole_and_no_other_file(tmp_path, monkeypatch):
    def quickly(screens, shell, *_):
        return shell.around(screens[0].page.path, "A page")

    def save(*arguments):
        return codscope("save", "--site", tmp_path, "--stock", "northern", *arguments)

    def files():
        return {path.name: path.read_bytes() for path in tmp_path.iterdir()}

    monkeypatch.setattr(site, "saved_page", quickly)
    (tmp_path / "index.html").write_text("My course")
    assert "already has a file index.html" in save().refusal and files() == {"index.html": b"My course"}
    (tmp_path / "index.html").rename(tmp_path / "course.html")
    assert save(TASK, TASK, "--stock", "icelandic").status == 0
    first = files()
    assert {"task-too-late.html", "task-too-late-2.html", "brief-icelandic.html", "paper.html"} < first.keys()
    assert sum(name.startswith("lesson-") for name in first) == len(entries.LESSONS) == 6

    def failing(*_):
        raise InputError("It went wrong.")

    monkeypatch.setattr(site, "saved_page", failing)
    assert "lesson-allee.html: It went wrong." in save().err and files() == first
    monkeypatch.setattr(site, "saved_page", quickly)
    assert save().status == 0
    gone = {"task-too-late.html", "task-too-late-2.html", "brief-icelandic.html", "explore-icelandic.html"}
    assert files().keys() == first.keys() - gone and files()["course.html"] == b"My course"
