"""The game and a teacher's own task, as their links give them."""

import json
from dataclasses import replace
from urllib.parse import unquote, urlencode

import pytest
import segno

from components.pages.learn.page import LEARN
from components.pages.learn.task.options import ANSWER, CHART_SETS, QUESTION, TITLE, unsealed
from components.pages.learn.task.sheet import VIEW
from components.server.views import encode
from model.analyses.tipping.game import game_of
from model.core.errors import InputError
from model.scenario.link import parse_link


def opened(lesson, **values):
    return LEARN.read({"lesson": lesson} | {name: str(value) for name, value in values.items()})


def sent(context):
    return encode([LEARN.layout(context), LEARN.views[0].render(context)]).decode()


@pytest.mark.parametrize(
    ("given", "kept", "complains"),
    [
        ("", "", False),
        ("200-0-015", "200-0-15", False),
        ("200,100", "200-100", False),
        ("200--5", "200", True),
        ("200-601-3", "200", True),
        ("1.5", "", True),
        ("٣", "", True),
        ("5-" * 30 + "5", "5-" * 29 + "5", True),
    ],
)
def test_quotas_are_read_up_to_the_first_bad_one(given, kept, complains):
    context = opened("manager", quotas=given)
    assert context.options["quotas"] == kept and bool(context.notices) == complains


def test_the_truth_is_sent_only_after_the_last_year():
    during, after = (opened("manager", quotas="-".join(["100"] * years)) for years in (29, 30))
    true = game_of(during.stock, during.scenario).play([100e3] * 29).ssb_t[-1]
    for text in (f"{float(f'{true:.5g}'):.0f}", "Tipping point", "The ICES rule"):
        assert text not in sent(during) and text in sent(after)


@pytest.mark.parametrize("quota", [0, 600])
@pytest.mark.parametrize("values", [{}, {"model": "ricker", "noise": "false"}, {"fishing": 0, "sst_rise": 5}])
def test_any_game_can_be_finished(quota, values):
    text = sent(opened("manager", quotas="-".join([str(quota)] * 30), **values))
    assert "Total catch" in text and " nan" not in text.lower()


def test_a_tasks_text_is_bounded_and_its_answer_is_sealed_in_the_link():
    context = opened("task", title="é" * 81, question="a\u202eb\x00\n c", answer="Über 2 °C " + "x" * 300)
    assert (context.options["title"], context.options["question"]) == ("é" * 80, "ab\nc")
    assert [notice.partition(":")[0] for notice in context.notices] == ["Title", "Answer"]
    assert "Über" not in json.dumps([context.link_values, context.notices], ensure_ascii=False)
    again = LEARN.read(context.link_values)
    assert not again.notices and unsealed(again.options["answer"]).startswith("Über 2 °C x")
    assert "damaged" in opened("task", answer="~~w").notices[0]
    assert opened("task", free="delay,seed").options["free"] == "delay"


def test_a_question_and_an_answer_keep_their_lines_and_a_title_is_one():
    given = "Try:\r\n  a) +1 °C \r\n\r\n\r\n\r\nb) +2 °C\n"
    context = LEARN.read(opened("task", title=given, question=given, answer=given).link_values)
    assert context.options["question"] == unsealed(context.options["answer"]) == "Try:\na) +1 °C\n\nb) +2 °C"
    assert context.options["title"] == "Try: a) +1 °C b) +2 °C" and not context.notices
    many = opened("task", question="\n".join("abcdefghijklm")).options["question"]
    assert many.splitlines() == [*"abcdefghi", "j k l m"]


def test_the_game_calls_a_limit_of_the_users_own_by_that_name():
    for quotas in ("600-600-600", "-".join(["100"] * 30)):
        text = sent(opened("manager", quotas=quotas, blim_t=900_000))
        assert "your limit" in text and "Your limit" in text and "under Blim" not in text


@pytest.mark.parametrize("character", ["鱈", "🐟"])
def test_the_longest_task_fits_in_an_address(character):
    texts = {row.name: character * 999 for row in (TITLE, QUESTION, ANSWER)}
    context = opened("task", **texts)
    assert len(urlencode(context.link_values | {"answer": unsealed(context.options["answer"])})) < 7600
    updates = VIEW.render(replace(context, private={"address": "https://school.example/learn"}))
    assert "too long for a QR code" in encode(updates["task-qr"]).decode()


@pytest.mark.parametrize("charts", CHART_SETS)
@pytest.mark.parametrize("stock", ["north-sea-teaching", "georges-bank", "kattegat"])
def test_a_task_can_show_any_charts_of_any_stock(stock, charts):
    for values in ({}, {"sst_rise": 5, "fishing": 2, "acidification": 0.01, "show": "sheet"}):
        context = opened("task", stock=stock, charts=charts, v=2, replicates=20, sweep_years=10, **values)
        assert " nan" not in sent(context).lower()
        for key, update in json.loads(encode(LEARN.views[0].render(context))).items():
            if not key.endswith(("numbers", "hint")):
                layout = update["layout"]
                if layout["meta"].get("empty"):  # in edition 2, Georges Bank cannot last even unfished
                    assert (values or stock == "georges-bank") and "empty sea" in layout["meta"]["summary"]
                else:
                    assert None not in layout["yaxis"]["range"]


def test_the_worksheets_code_opens_the_task_without_its_answer():
    context = opened("task", title="A & B", answer="42", show="sheet", sst_rise=1.5, free="delay,rule")
    updates = VIEW.render(replace(context, private={"address": "https://school.example/cod/learn"}))
    link = updates["task-link"]
    assert link.startswith("https://school.example/cod/learn?") and updates["task-reach"] is None
    student = LEARN.read(parse_link(link))
    assert student.scenario == context.scenario
    assert student.options | {"task_start": ""} == context.options | {"answer": "", "show": "task"}
    path = segno.make(link, error="L").svg_inline().partition(' d="')[2].partition('"')[0]
    assert path and path in unquote(updates["task-qr"].src)
    assert (
        "only this computer"
        in VIEW.render(replace(context, private={"address": "http://localhost/"}))["task-reach"]
    )
    with pytest.raises(InputError):
        VIEW.render(context)
