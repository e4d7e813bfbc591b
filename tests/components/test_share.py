"""What the Share panel offers is run here, and must give the view's numbers."""

import json
import re
import shlex
from dataclasses import replace
from datetime import date

import pytest

import model
from components.framework.services import uploads
from components.ui.citation import bibtex, citation
from model.editions import LATEST
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import stock_in
from tests.support.browser import every_view
from tests.support.commands import codscope
from tests.support.data import ROOT

SITE = "https://example.org/cod/"
SMALL = "replicates=20&years=12"
EVERYTHING = (
    "stock=north-sea&sst_rise=-0.5&fishing=0.00001&weight_exponent=1&delay=2&model=ricker-allee&sst_ramp=5&"
    "weight_change=-10&acidification=0.5&rule=dfo&trigger=allee&residual_fishing=0.05&reopen=false&"
    "catch_limit=20&fishing_noise=0.1&sst_noise=0.5&noise=false&seed=7&start=assessed&conditions=easing&"
    "mortality_change=10&sst_effect=-20&quota_t=30000&selectivity_shift=0.5&assessment_error=false&"
    "blim_t=50000&rule_lower_t=30000&rule_upper_t=90000&catch_floor_t=700&risk_percent=10&risk_years=4&fcv=0.3&"
    "fphi=0.2&allee_below_t=20000&scale=published&recipe=second&assessment_bias=false&"
    "first_catch_t=12000&implementation=tac&sampling=paired&allee_strength=0.6&allee_at_t=40000&first_year=2030&"
    f"official_rules=false&noise_memory=false&allee_steepness=30&v=2&{SMALL}"
)
NASTY = '"; import os # $(x) `y` %} \\input{z} <script>&\n=1'


def about(client, address):
    path, _, query = address.partition("?")
    return client.get("/_share", query_string={"site": SITE, "path": path, "query": query}).json


def from_python(code):
    names = {}
    exec(code, names)
    return json.loads(json.dumps(names["result"].to_json()))


def from_command(line):
    """The last, where a plan follows the advice."""
    program, *arguments = shlex.split(line.splitlines()[-1])
    assert program == "codscope"
    return codscope(*arguments, "--json").json


def test_the_link_of_everything_leaves_no_parameter_out():
    assert set(re.findall(r"(\w+)=", EVERYTHING)) == set(PARAMETERS)


@pytest.mark.parametrize(
    ("view", "route", "query"),
    [
        ("?", "projection", EVERYTHING),
        ("?", "projection", f"stock=northern&v=2&{SMALL}"),
        ("?", "projection", f"stock=northern&v=1&{SMALL}"),
        ("?", "projection", f"stock=north-sea-teaching&fishing_noise=0&v=2&{SMALL}"),
        ("tipping-points?show=risk&", "risk", f"grid=3&v=2&{SMALL}"),
        ("management?show=points&", "reference-points", f"model=ricker&fcv=0.3&v=2&{SMALL}"),
        ("management?show=decision&", "advice", f"quota_t=2000&v=2&{SMALL}"),
        ("management?", "advice", f"v=4&{SMALL}"),
        ("evidence?", "evidence", "stock=norwegian-coastal&bounds=1.5&v=2"),
        ("evidence?show=forecasts&", "skill", "stock=icelandic&v=2"),
        ("evidence?show=forecasts&", "skill", "stock=north-sea&v=3"),
        ("evidence?", "evidence", "stock=irish-sea&v=3"),
        (
            "management?show=decision&",
            "rebuild",
            f"stock=north-sea&by=2035&chance=60&standard=canada&v=3&{SMALL}",
        ),
        (
            "management?show=rules&",
            "strategies",
            f"stock=north-sea&search=true&rule_lower_t=40000&v=4&{SMALL}",
        ),
        ("evidence?", "evidence", "stock=kattegat&last_year=2005&start=assessed&v=2"),
    ],
)
def test_the_python_and_the_command_give_the_same_numbers_as_the_link(client, view, route, query):
    offered, expected = about(client, view + query), client.get(f"/api/v1/{route}?{query}").json
    assert "error" not in expected
    assert from_python(offered["python"]) == expected
    assert from_command(offered["command"]) == expected


@pytest.mark.parametrize("stock", ["northern", "north-sea-teaching"])
def test_the_python_prints_the_headline_figures(client, capsys, stock):
    query = f"stock={stock}&replicates=50&years=30&fishing=0.5&v=3"
    expected = client.get(f"/api/v1/projection?{query}").json
    exec(about(client, f"?{query}")["python"], {})
    at = expected["years"].index(2036) if stock == "northern" else 29
    assert capsys.readouterr().out.splitlines() == [
        f"Spawners in {expected['years'][at]}: {expected['ssb_t']['p50'][at]:,.0f} t",
        f"Under the limit then: {expected['p_under_blim'][at]:.0%}",
        f"Chance of collapse: {expected['p_collapse']:.0%}",
    ]


def test_the_code_for_risk_maps_names_the_allee_curve_that_they_show(client):
    supposed, forecast = (
        about(client, f"tipping-points?show=risk&v=4&suppose={one}") for one in ("true", "false")
    )
    assert "--model outlook-allee" in supposed["command"] and "outlook-allee" in supposed["python"]
    assert "outlook-allee" not in forecast["command"] + supposed["link"]


def test_every_view_can_be_cited_and_saved(client):
    for address in every_view():
        offered = about(client, address)
        assert (
            offered["link"].startswith(SITE + address.partition("?")[0] + "?")
            and f"v={LATEST}" in offered["link"]
        )
        assert offered["link"] in offered["citation"] and f"edition {LATEST}" in offered["citation"], address
        assert offered["credit"]
        assert (offered["link"] in offered["export"]) != bool(offered["refusal"])
        assert bool(offered["refusal"]) == address.startswith(("learn?show=task", "your-data"))
    assert "Goto" in about(client, "evidence?show=barents&stock=northern")["model"]
    assert "Canada" not in about(client, "evidence?show=barents&stock=northern")["citation"]
    assert "NAFO" in about(client, "all-stocks?stock=north-sea")["citation"]


def test_a_later_record_is_credited_only_where_it_is_used(client):
    stock = model.load_stock("northern")
    base, later = stock.description.source.citation, stock.later.description.source.citation
    for text in ("citation", "bibtex"):
        today, released = (about(client, f"?stock=northern&v={v}")[text] for v in (2, 1))
        assert base in today and later in today and "ERSST" in today
        assert base in released and later not in released and "edition 1" in released
    scenario = model.make_scenario(stock, v=2)
    assert "Canada 2025 (later record)" in citation(stock_in(stock, scenario), scenario)


@pytest.mark.parametrize(
    ("stock", "newest"), [("icelandic", "MFRI 2026"), ("faroe-plateau", "2025 assessment")]
)
def test_the_assessment_that_a_run_starts_from_is_credited(client, stock, newest):
    def texts(v):
        offered = about(client, f"?stock={stock}&v={v}")
        notes = client.get(f"/api/v1/projection.csv?stock={stock}&{SMALL}&v={v}").text
        return [
            *(offered[name] for name in ("citation", "bibtex", "credit")),
            re.search("# source.*", notes)[0],
        ]

    assert all(newest in text for text in texts(3))
    assert not any(newest in text for text in texts(2))


def test_the_csv_says_whose_scale_its_tonnes_are_on(client):
    published, older = (
        client.get(f"/api/v1/projection.csv?stock=northern&{SMALL}&v={v}").text for v in (3, 2)
    )
    assert re.search(r"^2025,later-record,,,524000,", published, re.M)  # as DFO published it
    assert "earlier years are put on the later record's scale" in published
    assert ",524000," not in older and "is put on the scale of those tables" in older


def test_the_settings_are_those_that_bear_on_the_view(client):
    settings = about(client, "?sst_rise=1.5&quota_t=2000&v=2&pin=rule%3Dices%26quota_t%3D2000%26v%3D2")[
        "settings"
    ]
    assert settings["sst_rise"] == "SST rise: 1.5 °C" and "2000 t" in settings["quota_t"]
    assert "fishing" not in settings and "SST rise: 0 °C" in settings["pin"] and "ICES" in settings["pin"]
    assert "sst_rise" not in about(client, "evidence?sst_rise=1.5")["settings"]
    assert "set_up" in about(client, "evidence?show=barents")["settings"]
    assert "set_up" not in about(client, "management?show=decision")["settings"]


def test_the_exported_page_has_every_script_that_reshapes_a_figure():
    features = {
        path.name
        for path in (ROOT / "assets" / "features").glob("*.js")
        if re.search(r'on\(\s*"figure"', path.read_text(encoding="utf-8"))
    }
    offline = (ROOT / "assets" / "offline" / "page.js").read_text(encoding="utf-8")
    assert features and not {name for name in features if f"/{name}" not in offline}


def test_an_uploaded_stock_is_read_from_its_profile_and_its_name_stays_text(client, tmp_path, monkeypatch):
    stock = model.load_stock("kattegat")
    source = replace(stock.description.source, publisher=NASTY, citation=NASTY)
    added, _ = uploads().add(
        replace(stock, description=replace(stock.description, name=NASTY, source=source))
    )
    query = f"stock={added.id}&v=2&{SMALL}"
    offered, expected = about(client, f"?{query}"), client.get(f"/api/v1/projection?{query}").json
    monkeypatch.chdir(tmp_path)
    profile = client.get(f"/api/v1/profile?{query}")
    assert f'filename="{offered["profile"]}"' in profile.headers["Content-Disposition"]
    (tmp_path / offered["profile"]).write_bytes(profile.data)
    assert from_python(offered["python"]) == from_command(offered["command"]) == expected
    assert re.fullmatch(r"[\w .-]+", offered["command"]) and " ".join(NASTY.split()) in offered["citation"]
    assert "\\input" not in offered["bibtex"] and offered["bibtex"].count("{") == offered["bibtex"].count("}")


def test_bibtex_escapes_what_tex_would_run():
    scenario = model.make_scenario(model.load_stock("kattegat"), v=2)
    entry = bibtex("A & B_1 100% } \\x", scenario, ["#$~^"], SITE, date(2026, 1, 2))
    assert entry.startswith("@misc{codscope-a-b-1-100-x,\n") and "urldate = {2026-01-02}" in entry
    assert r"title = {{A \& B\_1 100\% \textbraceright{} \textbackslash{}x}}," in entry
    assert r"note = {\#\$\textasciitilde{}\textasciicircum{}}," in entry
