"""A projection's tables: the CSV, the runs and the ages."""

import io
import tomllib
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import model
from components.ui.spreadsheet import file_name, projection_csv
from tests.support.commands import codscope
from tests.support.data import ROOT

SERIES = ("ssb_t", "recruits_thousands", "catch_t", "fbar")
BANDS = ("p05", "p25", "p50", "p75", "p95")


def table_and_notes(content):
    lines = content.decode("utf-8-sig").splitlines()
    notes = pd.read_csv(io.StringIO("\n".join(line for line in lines if line[0] == "#")), header=None)
    return pd.read_csv(io.BytesIO(content), comment="#"), dict(notes.values)


def projected(stock_id, **values):
    stock = model.load_stock(stock_id)
    return model.project(stock, model.make_scenario(stock, **{"replicates": 40, "years": 12} | values))


def test_edition_1_keeps_its_columns_and_its_two_kinds_of_year(client):
    table, notes = table_and_notes(client.get("/api/v1/projection.csv?fishing=0.2").data)
    answer = client.get("/api/v1/projection?fishing=0.2").json
    assert list(table) == ["year", "kind", *(f"{one}_{band}" for one in (*SERIES, "sst_c") for band in BANDS)]
    assert list(table["kind"].unique()) == ["assessed", "projected"]
    assert list(table["ssb_t_p50"]) == pytest.approx(answer["history"]["ssb_t"] + answer["ssb_t"]["p50"])
    assert notes["# link"] == "http://localhost" + answer["link"] and "tonnes" in notes["# units"]
    assert "Later record" not in notes["# source"]


def test_edition_2_tells_the_four_kinds_of_year_apart(client):
    query = "?stock=kattegat&v=2&replicates=40&years=12"
    table, notes = table_and_notes(client.get(f"/api/v1/projection.csv{query}").data)
    answer, stock = client.get(f"/api/v1/projection{query}").json, model.load_stock("kattegat")
    years = table.groupby("kind", sort=False)["year"].agg(["min", "max"])
    assert dict(zip(years.index, years.values.tolist(), strict=True)) == {
        "assessed": [1997, 2017],
        "later-record": [2018, stock.later.last_year],
        "interim": [stock.later.last_year + 1, 2026],
        "projected": [2027, 2038],
    }
    medians = answer["history"]["ssb_t"] + answer["interim"]["ssb_t"]["p50"] + answer["ssb_t"]["p50"]
    assert list(table["ssb_t_p50"]) == pytest.approx(medians)
    assert stock.later.description.source.citation in notes["# source"] and "trends only" in notes["# caveat"]
    frame = projected("kattegat", v=2).to_frame()
    pd.testing.assert_frame_equal(frame, table, check_dtype=False, rtol=1e-8)


def test_no_sst_is_given_for_a_year_in_which_none_was_measured():
    result = projected("northern", v=2)
    later = result.to_frame().query("kind == 'later-record'")
    measured = later["year"] <= result.stock.climate.years[-1]
    assert 0 < measured.sum() < len(later) and (later["sst_c_p50"].notna() == measured).all()


@pytest.mark.parametrize("pin", ["fishing%3D0.1%26v%3D2%26years%3D20", "fishing%3D0.1%26v%3D1%26years%3D12"])
def test_the_pinned_scenario_is_in_the_csv(client, pin):
    address = "/api/v1/projection.csv?v=2&replicates=40&years=12"
    table, notes = table_and_notes(client.get(f"{address}&pin={pin}%26replicates%3D30").data)
    pinned = client.get("/api/v1/projection?" + notes["# pinned"].partition("?")[2]).json
    assert pinned["scenario"]["fishing"] == 0.1 and table["year"].is_unique
    assert list(table.set_index("year").loc[pinned["years"], "pinned_ssb_t_p95"]) == pytest.approx(
        pinned["ssb_t"]["p95"]
    )
    alone, _ = table_and_notes(client.get(address).data)
    pd.testing.assert_frame_equal(
        table[list(alone)].query("kind != 'pinned-only'").reset_index(drop=True), alone
    )
    assert b"pinned" not in client.get(f"{address}&pin=stock%3Dkattegat").data


@pytest.mark.parametrize("v", [1, 2])
@pytest.mark.parametrize("stock_id", model.stock_ids())
def test_the_runs_give_the_bands_and_the_ages_sum_to_the_runs(stock_id, v):
    result = projected(stock_id, v=v, rule="ices", sst_rise=0.5, weight_change=-10, conditions="easing")
    runs, ages = result.runs().groupby("year"), result.by_age()
    for name in SERIES:
        for share, band in ((0.05, "p05"), (0.5, "p50")):
            expected = getattr(getattr(result, name), band)
            np.testing.assert_allclose(runs[name].quantile(share), expected, rtol=1e-9, atol=1e-12)
    np.testing.assert_allclose(ages.groupby("year")["spawning_biomass_t"].sum(), runs["ssb_t"].mean())
    youngest = ages[ages["age"] == result.stock.recruitment_age]
    np.testing.assert_allclose(youngest["numbers_thousands"], runs["recruits_thousands"].mean())
    assert list(youngest["year"]) == list(result.years)


def test_an_unfished_year_class_dies_at_the_natural_rate():
    result = projected("north-sea-teaching", noise=False, fishing=0, rule="none", residual_fishing=0)
    numbers = result.by_age().pivot(index="year", columns="age", values="numbers_thousands").values
    mortality = result.stock.ages.life_history.natural_mortality
    np.testing.assert_allclose(numbers[1:, 1:-1], numbers[:-1, :-2] * np.exp(-mortality[:-2]))


def test_the_command_writes_both_files_beside_its_json(tmp_path):
    ages, runs = tmp_path / "ages.csv", tmp_path / "new" / "runs.csv"
    flags = ["--v", 2, "--replicates", 40, "--years", 12]
    answer = codscope("project", *flags, "--by-age", ages, "--runs", runs, "--json").json
    assert answer == codscope("project", *flags, "--json").json
    assert ages.read_text().startswith("year,age,numbers_thousands,spawning_biomass_t\n2027,")
    assert runs.read_text().startswith("run,year,ssb_t,recruits_thousands,catch_t,fbar\n1,2027,")
    assert list(pd.read_csv(runs).groupby("year")["ssb_t"].median()) == pytest.approx(answer["ssb_t"]["p50"])


def test_no_output_replaces_the_profile_or_the_other_output(tmp_path):
    profile, out = tmp_path / "mine.json", tmp_path / "out.csv"
    profile.write_text("precious")
    assert "same file" in codscope("project", "--stock", profile, "--runs", profile).refusal
    assert "same file" in codscope("export", "--stock", profile, "--output", profile).refusal
    assert "same file" in codscope("project", "--by-age", out, "--runs", out).refusal
    assert "is a directory" in codscope("project", "--runs", tmp_path).refusal
    assert "Cannot write" in codscope("project", "--runs", profile / "runs.csv").refusal
    assert profile.read_text() == "precious" and not out.exists()


def test_the_readable_projection_says_where_the_stock_stands_and_who_says_so():
    result = projected("northern", v=2)
    printed = " ".join(codscope("project", result.link).out.split())
    status = result.status
    assert (
        f"in {status.year}, over Blim" in printed
        and f"Source: {status.source}; earlier years from 2016." in printed
    )
    assert all(caveat in printed for caveat in status.caveats) and status.caveats
    assert f"at or over Blim {result.rebuild_year}" in printed and "(later record)" in printed


def test_a_name_stays_text_in_spreadsheets_and_file_names():
    stock = model.load_stock("kattegat")
    named = replace(stock, description=replace(stock.description, name='=1+1\r\n"../é'))
    assert table_and_notes(projection_csv(model.project(named), "/"))[1]["# stock"] == "'=1+1 \"../é"
    assert file_name(named.name) == "codscope-1-1"


def test_the_version_is_the_same_everywhere():
    assert tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"] == model.__version__
    assert f"\nversion: {model.__version__}\n" in (ROOT / "CITATION.cff").read_text()
    assert codscope("--version").out == f"codscope, version {model.__version__}\n"
