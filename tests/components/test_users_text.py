"""What a user has written stays text: it turns nothing around, breaks no file and runs in no spreadsheet."""

import csv
import io
import json
from xml.etree import ElementTree

import pytest

from components.framework.services import settings, uploads
from components.pages.learn.task.options import ANSWER, QUESTION, unsealed
from components.ui.spreadsheet import csv_bytes
from model.core.text import clean_text
from model.stock.profile import to_profile
from tests.support.data import example_stock
from tests.support.files import native, read

ODD = "\u202e\u2067\u200f\ufffe\U0001ffff\ufdd0\x1b\x9b\x00"


def test_whatever_is_kept_can_stand_in_xml():
    kept = clean_text("".join(map(chr, range(0x110000)))).replace("<", "").replace("&", "")
    assert ElementTree.fromstring(f"<a>{kept}</a>".encode()).text == kept


@pytest.mark.parametrize("name", ["Færøsk torsk", "Треска 1\xa0000", "ماهی\u200cها", "בקלה", "鱈 👩\u200d🔬"])
def test_every_script_keeps_its_letters(name):
    assert clean_text(name + ODD) == name


def test_a_description_is_cleaned_as_it_is_read():
    toml = 'name = "Cod\\u202E 7"\ncaveats = ["One\\nTwo\\uFFFE"]\n[source]\npublisher = "\\u2067Us"\n'
    told = read(native() | {"stock.toml": toml}).description
    assert (told.name, told.caveats, told.source.publisher) == ("Cod 7", ("One Two",), "Us")
    typed = read(native(), name=f"Mine{ODD}\ud800", species=f"cod{ODD}").description
    assert typed.name == "Mine" and typed.is_cod


@pytest.mark.parametrize("is_escaped", [True, False])
def test_what_was_stored_before_is_cleaned_as_it_opens(client, is_escaped):
    stored, _ = uploads().add(example_stock())
    profile = to_profile(stored) | {"data_notes": ["Read\u202e so."]}
    profile["description"]["name"] = "Cod\u202e\ufffe 7"
    path = settings().home / "uploads" / f"{stored.id}.json"
    path.write_text(json.dumps(profile, ensure_ascii=is_escaped), encoding="utf-8")
    opened = client.get(f"/api/v1/profile?stock={stored.id}").json
    assert (opened["description"]["name"], opened["data_notes"]) == ("Cod 7", ["Read so."])


def test_a_tasks_texts_are_cleaned():
    assert QUESTION.read(f"Why{ODD}\r\nso?") == ("Why\nso?", None)
    assert unsealed(ANSWER.read(f"So{ODD}.")[0]) == "So."


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "text", ["=1+1", "Cod;=1+1", "Cod; @SUM(1);", 'Cod;"=1+1', "a\t+1", "a,-1;-2", "a\n=1"]
)
def test_no_cell_is_a_formula_whatever_the_spreadsheet_splits_on(text, delimiter):
    written = csv_bytes([["# stock", text], [text, -1.5]]).decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(written), delimiter=delimiter) for cell in row]
    assert not [cell for cell in cells if cell.strip(' "').startswith(tuple("=+-@")) and cell != "-1.5"]
    first, second = csv.reader(io.StringIO(written))
    assert (first[1].replace("'", ""), second[1]) == (text, "-1.5")
