"""Each analysis has a command, a route and a function that agree, and OpenAPI describes the real routes."""

import json
import re
import subprocess
import sys

import jsonschema
import pytest
from openapi_spec_validator import validate

import model
from model.editions import LATEST
from tests.support.commands import codscope
from tests.support.data import ROOT

SMALL = {"stock": "kattegat", "replicates": 20, "years": 12}
# By route: the command, the function, the scenario and the options.
ANALYSES = {
    "projection": ("project", model.project, SMALL, {}),
    "advice": ("advice", model.advice, SMALL, {}),
    "risk": ("risk", model.risk, SMALL, {"grid": 3}),
    "reference-points": (
        "reference-points",
        model.reference_points,
        SMALL | {"model": "ricker"},
        {"fphi": 0.1},
    ),
    "rebuild": ("rebuild", model.rebuild, SMALL, {"chance": 60}),
    "strategies": ("strategies", model.strategies, SMALL, {}),
    "evidence": ("evidence", model.evidence, {"stock": "kattegat"}, {"last_year": 2003}),
}


@pytest.fixture(scope="module")
def described(client):
    return client.get("/api/v1/openapi.json").json


def asked(client, described, path, query=None):
    """The response, once it is shown to be as described."""
    response = client.get(path, query_string=query)
    operation = described["paths"][re.sub(r"(?<=templates/).*", "{name}", path)]["get"]
    content = operation["responses"][str(response.status_code)]["content"][response.mimetype]
    if "schema" in content:
        jsonschema.validate(response.json, content["schema"] | {"components": described["components"]})
    return response


def flags(values):
    return [part for name, value in values.items() for part in (f"--{name.replace('_', '-')}", value)]


@pytest.mark.parametrize("v", [1, LATEST])
@pytest.mark.parametrize("route", ANALYSES)
def test_the_command_the_route_and_the_function_agree(client, described, route, v):
    command, function, values, options = ANALYSES[route]
    values = values | {"v": v}
    answer = asked(client, described, f"/api/v1/{route}", values | options).json
    assert codscope(command, *flags(values | options), "--json").json == answer
    stock = model.load_stock(values.pop("stock"))
    result = function(stock, model.make_scenario(stock, **values), **options)
    assert json.loads(json.dumps(result.to_json(), allow_nan=False)) == answer
    assert len(result.to_frame()) > 1


def test_skill_is_a_stocks_stored_tests(client, described):
    stock = model.load_stock("faroe-plateau")
    answer = asked(client, described, "/api/v1/skill", {"stock": stock.id}).json
    assert answer == codscope("skill", "--stock", stock.id, "--json").json == model.skill(stock).to_json()
    by_model = model.skill(stock).to_frame().groupby("model")["crps"].mean()
    assert by_model["outlook"] == pytest.approx(answer["as_run"]["outlook"]["crps"])
    assert model.skill(stock, stock).to_json()["folds"] == 2 * answer["folds"] == 2 * len(stock.trials)
    assert "27 years" in asked(client, described, "/api/v1/skill", {"stock": "kattegat"}).json["error"]
    assert "either a FOLDER" in codscope("skill").refusal
    assert "either a FOLDER" in codscope("skill", "data", "--stock", stock.id).refusal


def test_without_v_each_command_and_route_keeps_the_edition_that_it_was_released_in(client):
    editions = {"projection": (1, 1), "advice": (2, 2), "rebuild": (3, 3), "strategies": (3, 3)}
    for route, (command, _, values, options) in ANALYSES.items():
        by_route = client.get(f"/api/v1/{route}", query_string=values | options).json
        by_command = codscope(command, *flags(values | options), "--json").json
        for answer, v in zip((by_route, by_command), editions.get(route, (2, 1)), strict=True):
            named = client.get(f"/api/v1/{route}", query_string=values | options | {"v": v}).json
            added = [line for line in answer["warnings"] if line not in named["warnings"]]
            assert answer | {"warnings": []} == named | {"warnings": []}, route
            assert all(f"v={LATEST}" in line for line in added) and (v > 1 or added), route
    stock = model.load_stock("kattegat")
    assert model.project(stock).link.endswith("v=1") and model.advice(stock).to_json()["link"].endswith("v=2")


@pytest.mark.parametrize(
    ("function", "name", "value"),
    [(model.risk, "grid", 1000), (model.reference_points, "fcv", -1), (model.evidence, "bounds", "wide")],
)
def test_a_function_refuses_a_bad_option_in_one_sentence(function, name, value):
    with pytest.raises(model.InputError, match=f"^{name}: '{value}' is not"):
        function(model.load_stock("kattegat"), **{name: value})


def test_the_description_is_valid_and_names_every_route(client, described):
    validate(described)
    rules = {
        rule.rule for rule in client.application.url_map.iter_rules() if rule.rule.startswith("/api/v1/")
    }
    assert {rule.replace("<", "{").replace(">", "}") for rule in rules} | {"/healthz"} == set(
        described["paths"]
    )
    for path in ("stocks", "profile", "projection.csv", "templates/native.zip", "openapi.json"):
        assert asked(client, described, f"/api/v1/{path}").status_code == 200
    assert asked(client, described, "/api/v1/templates/none").status_code == 404
    assert asked(client, described, "/healthz").status_code == 200


def outside(schema):
    number = schema.get("anyOf", [schema])[0]
    return [number["minimum"] - 1, number["maximum"] + 1] if "minimum" in number else ["no such value"]


def test_every_route_refuses_what_its_description_rules_out(client, described):
    for path, item in described["paths"].items():
        for parameter in item["get"]["parameters"]:
            if parameter["in"] == "query" and (name := parameter["name"]) != "pin":
                for value in outside(parameter["schema"]):
                    response = client.get(path, query_string={name: value})
                    assert response.status_code == 400 and response.json["error"].startswith(f"{name}: ")
    assert asked(client, described, "/api/v1/risk", {"grid": 2}).status_code == 400


def test_the_described_defaults_and_bounds_are_the_real_ones(client, described):
    parameters = {
        one["name"]: one["schema"] for one in described["paths"]["/api/v1/projection"]["get"]["parameters"]
    }
    defaults = {name: schema["default"] for name, schema in parameters.items() if "default" in schema}
    assert (
        len(defaults) > 15 and defaults.items() <= client.get("/api/v1/projection").json["scenario"].items()
    )
    numbers = {name: schema.get("anyOf", [schema])[0] for name, schema in parameters.items()}
    for end in ("minimum", "maximum"):
        query = {name: one[end] for name, one in numbers.items() if end in one and name != "replicates"}
        del query["first_year"]  # its real range depends on the stock's record
        assert asked(client, described, "/api/v1/projection", query | {"replicates": 5}).status_code == 200


def test_importing_the_package_loads_neither_pandas_nor_the_analyses():
    code = "import model, sys; print([*{'pandas', 'scipy.stats', 'model.analyses'} & sys.modules.keys()])"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == "[]\n"
    assert all(getattr(model, name) for name in model.__all__) and set(model.__all__) <= set(dir(model))
