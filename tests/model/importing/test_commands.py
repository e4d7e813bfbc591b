"""`codscope fit --check`, `fit --later` and `codscope update`."""

import json

import pytest

from model.stock.profile import profile_text, read_profile, write_profile
from tests.support.commands import codscope
from tests.support.data import example_stock
from tests.support.files import AT_AGE, YEARLY, matrices, native

ADVICE = "Year,SSB (kt),F\n" + "".join(
    f"{year},{ssb / 1000},0.3\n"
    for year, ssb in (*YEARLY[["year", "ssb_t"]].to_numpy()[-6:], (2025, 70_000), (2026, 75_000))
)


def written(folder, files):
    folder.mkdir(parents=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_check_shows_each_tables_source_years_ages_and_unit(tmp_path):
    folder = written(tmp_path / "cod", matrices() | {"effort.csv": "Year,days\n2000,3\n"})
    lines = [" ".join(line.split()) for line in codscope("fit", folder, "--check").out.splitlines()]
    assert "N.csv numbers at age (N) 1985-2024 1-8 thousands (assumed)" in lines
    assert "effort.csv:days not a column that is read" in lines


def test_update_gives_a_profile_that_starts_from_the_advice(tmp_path):
    write_profile(example_stock(), tmp_path / "old.json")
    advice = written(tmp_path / "advice", {"a.csv": ADVICE})
    codscope("update", "--stock", tmp_path / "old.json", advice, "--output", tmp_path / "new.json")
    result = json.loads(codscope("project", "--stock", tmp_path / "new.json", "--v", "2", "--json").out)
    assert (result["status"]["year"], result["status"]["published_ssb_t"]) == (2026, 75_000)
    assert result["status"]["ssb_t"] == pytest.approx(75_000, rel=0.05)


def test_update_asks_about_a_new_scale_and_then_prints_the_status_before_and_after(tmp_path):
    advice = written(tmp_path / "advice", {"a.csv": "year,ssb_t\n2024,10090\n2025,11000\n"})
    command = ("update", "--stock", "irish-sea", advice, "--output", tmp_path / "new.json", "--name", "Ours")
    assert "2 times the record's in 2024" in codscope(*command).refusal
    assert "--blim" in codscope(*command, "--rows", "replace", "--check").err
    assert not (tmp_path / "new.json").exists()
    lines = [
        " ".join(line.split())
        for line in codscope(*command, "--rows", "replace", "--blim", "10,000").out.splitlines()
    ]
    assert "Before 2024 5,045 t under Blim, 9,360 t (the critical zone) ICES 2025" in lines
    assert "After 2025 11,000 t over Blim, 10,000 t (the cautious zone) a user's figures" in lines
    assert {"SSB 2024-2025 The numbers at age are scaled to match it.", "Advice is for 2027."} <= set(lines)
    assert read_profile(tmp_path / "new.json").successor.name == "Ours"


@pytest.mark.parametrize(
    ("text", "words"), [("Year,SSB\n2026,5\n", "--ssb-unit"), ("Year,SSB (index)\n2030,1\n2031,2\n", "year")]
)
def test_a_record_that_cannot_be_used_gets_one_message_and_writes_nothing(tmp_path, text, words):
    advice = written(tmp_path / "advice", {"a.csv": text})
    result = codscope("update", "--stock", "faroe-plateau", advice, "--output", tmp_path / "new.json")
    assert words in result.refusal
    assert not (tmp_path / "new.json").exists()


def test_later_records_are_matched_to_assessments_by_folder_name(tmp_path):
    short = native(AT_AGE[AT_AGE["year"] > 2010], YEARLY)
    for name in ("north", "south"):
        written(tmp_path / "stocks" / name, short)
    written(tmp_path / "later" / "south", {"a.csv": ADVICE + "2262,80,0.3\n"})
    result = codscope("fit", tmp_path / "stocks", "--later", tmp_path / "later", "--output", tmp_path / "out")
    north, south = (read_profile(tmp_path / "out" / f"{name}.json") for name in ("north", "south"))
    assert north.later is None and south.later.last_year == 2026
    assert "no later record for 'north'" in result.err and "in 2026" in result.out
    assert "2262 are left out: they lie in the future" in result.err

    checked = codscope("fit", tmp_path / "stocks", "--later", tmp_path / "later", "--check")
    assert checked.out.count("The later record has SSB for") == 1 and "-2026." in checked.out
    assert "2262 are left out: they lie in the future" in checked.err

    again = (
        "fit",
        tmp_path / "stocks" / "south",
        "--later",
        tmp_path / "later",
        "--seed",
        "2",
        "--keep-fits",
    )
    codscope(*again, "--output", tmp_path / "out")
    kept = read_profile(tmp_path / "out" / "south.json")
    assert kept.later.last_year == 2026
    before, after = (json.loads(profile_text(stock))["fits"] for stock in (south, kept))
    assert after == before
