import json

import pytest

import model
from model.stock.profile import FORMAT, to_profile
from tests.support.commands import codscope
from tests.support.data import example_stock
from tests.support.files import AT_AGE, YEARLY, native


def write_stock(folder, last_year):
    folder.mkdir(parents=True)
    for name, text in native(
        AT_AGE[AT_AGE["year"] <= last_year], YEARLY[YEARLY["year"] <= last_year]
    ).items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_a_fitted_profile_works_in_every_command(tmp_path):
    folder, profile = write_stock(tmp_path / "mine", 2004), tmp_path / "mine.json"
    fitted = codscope("fit", folder, "--output", profile, "--json")
    assert fitted.json == json.loads(profile.read_text(encoding="utf-8"))
    assert fitted.json["format"] == FORMAT and fitted.json["fits"] == to_profile(example_stock())["fits"]
    assert all(warning in fitted.err for warning in fitted.json["warnings"]) and fitted.json["warnings"]
    for command in (["project"], ["evidence"], ["reference-points"], ["risk", "--grid", 3]):
        assert codscope(*command, "--stock", profile, "--json").json
        assert "Færøsk torsk" in codscope(*command, "--stock", profile).out


def test_a_folder_of_assessments_is_fitted_and_tested_stock_by_stock(tmp_path):
    write_stock(tmp_path / "all" / "short", 2004)
    write_stock(tmp_path / "all" / "long", 2012)
    assert codscope("fit", tmp_path / "all", "--output", tmp_path / "out").status == 0
    assert (
        to_profile(model.read_profile(tmp_path / "out" / "short.json"))["fits"]
        == to_profile(example_stock())["fits"]
    )
    stored = json.loads((tmp_path / "out" / "long.json").read_text(encoding="utf-8"))["skill"]
    tested = codscope("skill", tmp_path / "all", "--json").json
    assert tested["folds"] == stored["folds"] == 1
    assert tested["mean_rmsle"] == pytest.approx(stored["mean_rmsle"], abs=1e-4)
    assert {"outlook", "winter", "ensemble", "recent-mean"} <= stored["mean_rmsle"].keys()
    assert len(stored["mean_rmsle"]) == 11
    assert "27 years" in codscope("skill", tmp_path / "all" / "short").err


def test_fit_refuses_in_one_line_and_loses_nothing(tmp_path):
    folder, kept = write_stock(tmp_path / "mine", 2004), tmp_path / "kept.json"
    kept.write_text("precious")
    assert "Cannot read" in codscope("fit", tmp_path / "absent", "--output", kept).refusal
    assert "--recruitment-age" in codscope("fit", folder / "yearly.csv", "--output", kept).refusal
    assert "blim: 'lots'" in codscope("fit", folder, "--blim", "lots", "--output", kept).refusal
    assert "one of the files to be read" in codscope("fit", folder, "--output", folder / "yearly.csv").refusal
    assert "--output" in codscope("fit", folder).refusal
    assert kept.read_text() == "precious"


def test_risk_has_the_public_shape_and_says_the_limits_in_words():
    flags = ["--stock", "north-sea-teaching", "--replicates", 20]
    found = codscope("risk", *flags, "--json").json
    for name, across in (("collapse", "fishing"), ("recovery", "delay")):
        assert (
            len(found[name]["sst_rise"])
            == len(found[name]["p"])
            == len(found[name][across])
            == len(found[name]["p"][0])
            == 15
        )
    assert (
        found["collapse"]["p"][0][0] == 0
        and found["collapse"]["p"][-1][-1] == 1
        and found["recovery"]["p"][0][0] is None
    )
    assert f"F up to {found['highest_safe_fishing']:g}" in codscope("risk", *flags).out
    assert "over the limit" in codscope("risk", "--replicates", 5000, "--years", 500).refusal


def test_evidence_and_reference_points_have_the_public_shape():
    found = codscope(
        "evidence", "--stock", "kattegat", "--last-year", 2005, "--bounds", 1, "--replay", "--json"
    ).json
    assert (
        set(found["models"]["saila-lorda"]["allee_threshold_t"]) == {"p025", "p50", "p975"}
        and len(found["models"]) == 5
    )
    assert found["by_year"][-1]["models"] == found["models"] and found["last_year"] == 2005
    assert "last_year: '1900'" in codscope("evidence", "--last-year", 1900).refusal
    assert "no assessed spawners" in codscope("evidence", "--stock", "north-sea-teaching").refusal
    points = codscope("reference-points", "--json").json
    assert 0 < points["f_p05"] < points["fmsy"] < points["f_crash"] and points["msy_t"] < points["bmsy_t"]
    lost = codscope("reference-points", "--stock", "southern-gulf", "--json").json
    assert [lost[name] for name in ("fmsy", "bmsy_t", "msy_t", "f_crash", "f_p05")] == [None] * 5
