import numpy as np
import pytest

import model
from components.pages.own_data.page import TEMPLATES
from model.importing.templates import template
from tests.support.data import example
from tests.support.files import (
    AT_AGE,
    LIFE,
    YEARLY,
    assert_is_the_example,
    lowestoft,
    lowestoft_set,
    matrix,
    native,
    noted,
    read,
    zipped,
)

SERIES = YEARLY.to_csv(index=False)
MATRICES = {
    "N": "numbers_thousands",
    "F": "fishing_mortality",
    "M": "natural_mortality",
    "weight": "stock_weight_kg",
    "mat": "maturity",
}


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_template_reads_back_as_the_plainly_labelled_example(name):
    found = read({name: template(name)})
    assert "not real data" in found.description.name and found.description.reference_points.blim_t == 30_000
    assert found.fbar_ages == (3, 6) and not noted(found, "assumed")
    assert found.history.ssb_t == pytest.approx(YEARLY["ssb_t"], rel=0.05 if found.rebuilt else 1e-4)
    if name != "yearly.xlsx":
        assert_is_the_example(found)


def test_formats_are_told_by_content_in_a_zip_with_clutter():
    files = {f"stock/{index}.txt": text for index, text in enumerate(native().values())}
    found = read(
        {"all.bin": zipped(files | {"__MACOSX/._x": b"\0\1", "stock/README.md": "About this stock."})}
    )
    assert_is_the_example(found)
    assert found.description.name == "Færøsk torsk" and noted(found, "README.md", "not used")


@pytest.mark.parametrize("turned", [False, True])
def test_matrices_either_way_up(turned):
    tables = {name: matrix(column).rename(columns={8: "8+"}) for name, column in MATRICES.items()}
    found = read(
        {f"{name}.csv": (table.T if turned else table).to_csv() for name, table in tables.items()}
        | {"y.csv": SERIES}
    )
    assert_is_the_example(found)
    assert found.fbar_ages[0] == 3 and not noted(found, "oldest age")


def test_a_matrix_takes_its_quantity_and_unit_from_a_title():
    files = {f"{name}.csv": matrix(column).to_csv() for name, column in MATRICES.items() if name != "N"}
    millions = (matrix("numbers_thousands") / 1000).to_csv()
    assert_is_the_example(read(files | {"table12.csv": f"Stock numbers at age (millions)\n{millions}"}))
    with pytest.raises(
        model.InputError,
        match=r"'table12\.csv' is not used \(a year × age table that does not say of what",
    ):
        read(files | {"table12.csv": millions})


def test_lowestoft_format_codes():
    compact = {
        "type5.dat": lowestoft(5, 0.2, code=3),
        "type6.dat": lowestoft(6, matrix("maturity").iloc[0], code=2),
    }
    assert_is_the_example(read(lowestoft_set() | compact))
    assert_is_the_example(read(lowestoft_set() | {"type5.dat": lowestoft(5, np.full((40, 1), 0.2), code=5)}))
    with pytest.raises(model.InputError, match="format code 4"):
        read(lowestoft_set() | {"type5.dat": lowestoft(5, 0.2, code=4)})


@pytest.mark.parametrize(
    "change",
    [
        lambda t: t.replace(" ", ","),
        lambda t: t.replace(" ", "\t").replace(".", ","),
        lambda t: t.replace("\n", "\r\n\r\n"),
    ],
)
def test_lowestoft_separators(change):
    assert_is_the_example(read({name: change(text) for name, text in lowestoft_set().items()}))


def test_uneven_files_are_aligned_by_year_and_the_trimming_is_reported():
    weights = matrix("stock_weight_kg")
    earlier = np.vstack([np.full((3, 8), 99.0), weights, np.full((2, 8), 77.0)])
    found = read(lowestoft_set() | {"type4.dat": lowestoft(4, earlier, years=(1982, 2024))})
    assert_is_the_example(found)
    assert noted(found, "trimmed to 1985-2024", "1982-1984") and noted(found, "type4.dat", "45 rows", "43")
    shorter = read(lowestoft_set() | {"type4.dat": lowestoft(4, weights.loc[1990:], years=(1990, 2024))})
    assert shorter.history.ssb_t == pytest.approx(example().history.ssb_t[5:])


def test_inputs_alone_say_which_estimates_are_missing():
    files = lowestoft_set()
    del files["type12.dat"]
    with pytest.raises(model.InputError, match=r"lack its estimates of numbers at age \(N\);"):
        read(files)
    del files["type11.dat"]
    with pytest.raises(model.InputError, match=r"\(N\) and fishing mortality at age \(F\)"):
        read(files)


@pytest.mark.parametrize("given", ["folder", "index", "no index"])
def test_the_real_lowestoft_herring_gives_flcores_ssb(shared, given):
    folder = shared / "formats" / "lowestoft-herring"
    paths = {
        "folder": [folder],
        "index": [folder / "index.txt"],
        "no index": [p for p in folder.iterdir() if p.stem != "index"],
    }
    history = model.read_assessment(*paths[given]).history
    assert history.years[[0, -1]].tolist() == [1957, 2011]
    assert history.ssb_t[[0, -1]] == pytest.approx([21_320.78, 34_532.28], abs=0.01)


def test_several_stocks_in_one_file_are_never_merged_nor_an_index_read_as_tonnes(shared):
    path = shared / "formats" / "ices-sag-download.csv"
    with pytest.raises(
        model.InputError, match=r"3 stocks.*--select: 'had.27.46a20', 'cod.27.47d20', 'cod.27.21'"
    ):
        model.read_assessment(path)
    with pytest.raises(model.InputError, match="relative index"):
        model.read_assessment(path, select="cod.27.21")
    with pytest.raises(model.InputError, match=r"SSB.*relative index.*--ssb-unit"):
        model.read_assessment(path, select="cod.27.21", recruit_unit="5 million")
    scaled = model.read_assessment(
        path, select="cod.27.21", recruit_unit="5 million", ssb_unit="2000 t", recruitment_age=1
    )
    assert scaled.history.ssb_t[-1] == pytest.approx(2000 * 0.102277, rel=1e-4)
    cod = model.read_assessment(path, select="COD.27.47d20")
    assert (cod.recruitment_age, cod.history.ssb_t[-1], cod.description.reference_points.blim_t) == (
        1,
        37_912,
        69_841,
    )


def test_a_yearly_table_gives_curves_and_with_a_life_history_everything():
    curves = model.fit_stock(read({"y.csv": SERIES}, recruitment_age=1))
    assert curves.age_structure is None and "saila-lorda" in curves.fits
    with pytest.raises(model.InputError, match="cannot be projected"):
        model.project(curves)
    rebuilt = read({"y.csv": SERIES, "life.csv": LIFE})
    assert rebuilt.rebuilt and rebuilt.history.ssb_t == pytest.approx(YEARLY["ssb_t"], rel=0.06)


def test_a_missing_year_is_named_and_shifts_no_pair():
    found = read({"y.csv": YEARLY[YEARLY["year"] != 2002].to_csv(index=False)}, recruitment_age=1)
    pairs, table = model.fit_stock(found).pairs, YEARLY.set_index("year")
    assert noted(found, "2002") and not {2001, 2002} & set(pairs.spawning_years)
    assert pairs.recruits_thousands == pytest.approx(
        table.loc[pairs.spawning_years + 1, "recruits_thousands"]
    )
    with pytest.raises(model.InputError, match="2002"):
        read(native(AT_AGE[AT_AGE["year"] != 2002]))


def test_sst_is_optional_and_can_be_borrowed():
    files = native(yearly=YEARLY.drop(columns="sst_c"))
    assert read(files).climate is None
    borrowed, lender = read(files, sst_from="north-sea"), model.load_stock("north-sea").climate
    assert borrowed.history.sst_c[0] == lender.sst_c[lender.years == 1985] and noted(
        borrowed, "borrowed from North Sea"
    )
    assert noted(borrowed, "SST is missing in 2023-2024")


def test_a_stock_that_was_never_fished_is_fitted_and_says_what_is_assumed():
    steady = [1, np.exp(-0.2), np.exp(-0.4) / (1 - np.exp(-0.2))]
    rows = [
        f"{year},{age},{numbers},0,0.2,1,1"
        for year in range(2000, 2012)
        for age, numbers in enumerate(steady, start=1)
    ]
    stock = model.fit_stock(read({"a.csv": "\n".join(["year,age,N (thousands),F,M,wt,mat", *rows])}))
    assert model.project(stock).ssb_t.p50 == pytest.approx(sum(steady), rel=1e-3)
    assert any("caught alike" in warning for warning in stock.warnings)
