"""A new edition is one row and its data, and moves no number of an older one."""

import shutil
from dataclasses import replace

import pytest

import model
from model import editions
from model.catalogue.bundled import PROFILES
from model.editions import EDITIONS, LATEST
from tests.support.commands import codscope
from tests.support.files import AT_AGE, YEARLY, native

NEXT = LATEST + 1
STOCKS = ("celtic-sea", "faroe-plateau", "icelandic")
FIGURES = "stock,quantity,value,unit,year,publisher,via,note\nfaroe-plateau,tac,{},t,{},Its agency,,\n"


def projected(stock, v, **values):
    return model.project(stock, model.make_scenario(stock, v=v, replicates=40, years=10, **values))


def older_answers(folder):
    stocks = [model.read_profile(folder / f"{name}.json") for name in STOCKS]
    settings = ({}, {"rule": "official", "scale": "published", "start": "today"}, {"start": "assessed"})
    return [
        projected(one, v, **values).to_json() for one in stocks for v in range(1, NEXT) for values in settings
    ]


@pytest.fixture(scope="module")
def next_year(tmp_path_factory):
    """Faroe Plateau gets a TAC, Celtic Sea new tables by age, and Icelandic a new yearly record."""
    folder, sources = tmp_path_factory.mktemp("profiles"), tmp_path_factory.mktemp("sources")
    for name in STOCKS:
        shutil.copy(PROFILES / f"{name}.json", folder)
    before = older_answers(folder)
    recent = (table[table["year"] > table["year"].max() - 15] for table in (AT_AGE, YEARLY))
    files = native(*(table.assign(year=table["year"] + 2026 - table["year"].max()) for table in recent))
    (tables := sources / "next" / "celtic-sea").mkdir(parents=True)
    for name, text in files.items():
        (tables / name).write_text(text, encoding="utf-8")
    record = model.load_stock("icelandic").later
    rows = [*zip(record.years.tolist(), record.ssb.tolist(), strict=True), (2027, 411_000)]
    (sources / "next" / "icelandic").mkdir()
    (sources / "next" / "icelandic" / "yearly.csv").write_text(
        "year,ssb_t\n" + "".join(f"{year},{ssb}\n" for year, ssb in rows if ssb > 0)
    )
    (sources / "next" / "official.csv").write_text(FIGURES.format(1234, 2026))
    row = replace(
        EDITIONS[LATEST],
        number=NEXT,
        today=2028,
        new_assessments="next",
        official_figures=("next/official.csv",),
    )
    dict.__setitem__(EDITIONS, NEXT, row)  # it is read-only
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(editions, "LATEST", NEXT)
        try:
            finished = codscope("fit-newest", sources, "--output", folder, "--v", NEXT)
            assert finished.status == 0, finished.err
            yield folder, before
        finally:
            dict.__delitem__(EDITIONS, NEXT)


def test_every_older_number_is_unmoved(next_year):
    folder, before = next_year
    assert older_answers(folder) == before


def test_the_new_edition_takes_the_new_tac_tables_and_record(next_year):
    celtic, faroe, icelandic = (
        projected(model.read_profile(next_year[0] / f"{name}.json"), NEXT) for name in STOCKS
    )
    assert faroe.years[0] == celtic.years[0] == icelandic.years[0] == 2028
    assert faroe.interim.years[0] == 2026 and faroe.interim.catch_t.p50[0] == pytest.approx(1234)
    assert celtic.stock.name == "Celtic Sea" and celtic.status.year == 2026
    assert celtic.status.ssb_t == pytest.approx(YEARLY["ssb_t"].iloc[-1], rel=1e-3)
    assert (icelandic.status.year, icelandic.status.ssb_t) == (2027, 411_000)
