"""Stock Synthesis reports of many versions and options."""

import re

import numpy as np
import pytest

import model
from model.assessment.assessment import Assessment
from tests.support.files import CASES, by_year, interviewed, noted, read


def report(case):
    return (CASES / case / "Report.sso").read_text()


def without(text, *keywords):
    return "\n\n".join(part for part in text.split("\n\n") if not part.startswith(keywords))


@pytest.mark.parametrize(
    ("case", "series", "expected"),
    [
        ("ss3-recruits-twice", "recruits_thousands", {1996: 16_000}),
        ("ss3-eggs-two-areas", "ssb_t", {1990: 20_000}),
        ("ss3-eggs-two-areas", "recruits_thousands", {1990: 12_000}),
        ("ss3-log-f", "fbar", {1990: 0.4}),
        ("ss3-indented", "ssb_t", {1996: 41_267}),
    ],
)
def test_yearly_figures(case, series, expected):
    by_year(model.read_assessment(CASES / case), series, expected)


def test_recruits_shared_equally_by_two_seasons_are_told_by_the_derived_figure():
    text = re.sub(
        r"(?m)^(Recr_\d+) (\S+)", lambda m: f"{m[1]} {2 * float(m[2])}", report("ss3-recruits-twice")
    )
    found = read({"Report.sso": text})
    by_year(found, "recruits_thousands", {1996: 32_000})
    assert noted(found, "does not add up to the report's own Recr")


def test_spawning_output_that_may_be_no_biomass_is_asked_about():
    by_year(interviewed(CASES / "ss3-fecundity", {"ssb_unit": "10 t"}), "ssb_t", {1990: 30_000})
    plain = report("ss3-fecundity").replace("Maturity: 4", "Maturity: 1")
    by_year(read({"Report.sso": plain}), "ssb_t", {1990: 3000})
    counts_fish = plain.replace("Eggs/kg_slope_wt", "Eggs_exp_len").replace("mature_bio", "other")
    for text in (plain.replace("(0,1): 0", "(0,1): 1"), counts_fish):
        with pytest.raises(
            model.InputError, match="'spawning output', which is not plainly a spawning biomass"
        ):
            read({"Report.sso": text})


@pytest.mark.parametrize(
    "text",
    [
        report("ss3-summed-f"),
        report("ss3-log-f").replace(";log", ";log;multiyr:3"),
        report("ss3-log-f") + "\nEXPLOITATION\nF_std averaged over N years: 3\n",
    ],
    ids=["summed", "running mean", "running mean said elsewhere"],
)
def test_an_f_that_is_no_fbar_is_passed_over_and_named(text):
    found = read({"Report.sso": text})
    assert np.isnan(found.history.fbar).all() and noted(found, "not used as Fbar")


def test_spawning_output_that_the_reports_own_biomass_belies_is_asked_about():
    gonads = re.sub(
        r"(TIME 1 \d+ \d+) (\d+)", lambda m: f"{m[1]} {int(m[2]) // 12}", report("ss3-end-year-asked")
    )
    with pytest.raises(model.InputError, match="not plainly a spawning biomass"):
        read({"Report.sso": gonads})


def test_the_reports_own_last_year_is_not_asked_for():
    found = model.read_assessment(CASES / "ss3-end-year-asked")
    assert found.history.years[-1] == 2024 and noted(found, "recruits of 2022-2024 look assumed")
    by_year(found, "ssb_t", {2024: 11_101})


OLDER = report("ss3-older-ages")


def as_version_3_24():
    """With other names, weights in place of biomass, and no Z for the plus group."""
    first = next(line for line in OLDER.split("BIOMASS_AT_AGE")[1].splitlines() if " B " in line).split()[12:]
    counts = next(line for line in OLDER.splitlines() if " B " in line).split()[12:]
    weights = " ".join(str(float(mass) / float(count)) for mass, count in zip(first, counts, strict=True))
    before, mortality = without(OLDER, "BIOMASS_AT_AGE", "F_AT_AGE").split("Z_AT_AGE")
    mortality = re.sub(r"(?m)^(1 1 .*) \S+$", r"\1 _ ", mortality).replace("Yr", "Year")
    header = "MEAN_BODY_WT(begin)\nmorph year season 0 1 2 3 4 5 6 7"
    text = f"{before}{header}\n1 1993 1 {weights}\n\nZ_AT_AGE{mortality}"
    for new, old in {
        "#V3.30.15.00": "#V3.24U",
        "N_seasons:": "N_seasons",
        "SSB_": " SPB_",
        "Factor Fleet Yr Seas Sex Morph": "factor fleet year seas gender morph",
        " Sex ": " Gender ",
    }.items():
        text = text.replace(new, old)
    return text


def in_two_seasons():
    """Its recruits settle in the second, and M comes from the run with no fishing."""
    head, rest = OLDER.replace("N_seasons: 1", "N_seasons: 2").split("NUMBERS_AT_AGE")
    rest = re.sub(
        r"(?m)^((?:1 ){7}\d+) 1 (\d+ B TIME) \S+ (.*)$", r"\1 1 \2 0 \3\n\1 2 \2 9 9 9 9 9 9 9 9", rest
    )
    unfished = "".join(f"1 1 {year}{' 0.25' * 7} _\n" for year in range(1996, 2012))
    header = "Z_AT_AGE_Annual_1 No_fishery_for_Z=M\nBio_Pattern Sex Yr 0 1 2 3 4 5 6 7\n"
    return f"{head}NUMBERS_AT_AGE{without(rest, 'Natural_Mortality')}\n\n{header}{unfished}"


@pytest.mark.parametrize(
    ("text", "youngest"),
    [
        (OLDER, 0),
        (as_version_3_24(), 0),
        (in_two_seasons(), 1),
        (OLDER.replace("N_sexes", "Maturity: 4\nN_sexes"), 0),
    ],
    ids=["3.30.15", "3.24", "seasons", "fecundity that the tables show to be weight"],
)
def test_the_older_tables_by_age(text, youngest):
    found = read({"Report.sso": text})
    assert found.ages.tolist() == list(range(youngest, 8)) and found.plus_group
    assert found.at_age.natural_mortality == pytest.approx(0.25)
    assert found.at_age.fishing_mortality[-5:, 0] == pytest.approx(
        [0.156, 0.167, 0.169, 0.169, 0.169], abs=1e-3
    )
    by_year(found, "ssb_t", {1996: 41_267, 2011: 7291})


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (without(OLDER, "AGE_SELEX"), "no table of fecundity"),
        (without(OLDER, "Z_AT_AGE"), "no table of Z"),
        (OLDER.replace("3.74799", "2.5"), "do not give its SSB within 2%"),
    ],
    ids=["fecundity", "mortality", "SSB"],
)
def test_tables_by_age_that_cannot_be_used_say_why(text, reason):
    found = read({"Report.sso": text})
    assert not isinstance(found, Assessment) and noted(found, reason)


def test_a_real_report_gives_the_same_ages_from_its_older_tables_alone(shared):
    text = (shared / "formats" / "ss3" / "Report.sso").read_text()
    older = without(text, "Report_Z", "Natural_Mortality", "BIOMASS_AT_AGE")
    exact, rough = (read({"Report.sso": one}).at_age for one in (text, older))
    assert len(older) < len(text) - 20_000
    for name in ("numbers_thousands", "natural_mortality", "stock_weight_kg", "maturity"):
        assert getattr(rough, name) == pytest.approx(getattr(exact, name), rel=1e-4)
    assert rough.fishing_mortality == pytest.approx(exact.fishing_mortality, rel=0.02, abs=1e-5)
