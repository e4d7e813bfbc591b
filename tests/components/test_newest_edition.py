"""`codscope show` and `import codscope` give a newcomer the numbers that the pages show."""

import json
import pickle
import subprocess
import sys

import pytest

import codscope as package
import model
from components.server.analyses import ANALYSES
from model.editions import LATEST
from tests.support.commands import codscope
from tests.support.data import ROOT

pytestmark = pytest.mark.quick
SMALL = {"replicates": 20, "years": 12}


@pytest.mark.parametrize("name", ANALYSES)
def test_show_gives_what_the_route_gives_in_the_newest_edition(client, name):
    values = (SMALL if "years" in ANALYSES[name].scenario else {}) | ({"grid": 3} if name == "risk" else {})
    flags = [part for key, value in values.items() for part in (f"--{key}", value)]
    shown = codscope("show", name, *flags, "--json").json
    assert shown == client.get(f"/api/v1/{name}", query_string=values | {"v": LATEST}).json


def test_show_gives_the_published_ssb_where_the_older_command_keeps_its_own():
    newest, older = (
        codscope(*command, "--stock", "northern", "--replicates", 20, "--json").json
        for command in (["show", "projection"], ["project"])
    )
    assert (newest["status"]["year"], newest["status"]["ssb_t"]) == (2025, pytest.approx(524_000))
    assert (newest["scenario"]["v"], older["scenario"]["v"]) == (LATEST, 1)


@pytest.mark.parametrize(
    ("arguments", "v"), [(["/?v=2"], 2), (["--v", 3], 3), (["/?v=2", "--v", 1], 1), (["/?seed=2"], LATEST)]
)
def test_a_link_or_a_flag_chooses_another_edition_with_its_own_first_stock(arguments, v):
    scenario = codscope("show", "projection", *arguments, "--replicates", 5, "--json").json["scenario"]
    assert (scenario["v"], scenario["stock"]) == (v, "faroe-plateau" if v < 4 else "gulf-of-maine")


def test_show_refuses_in_one_sentence():
    assert "v: 'x'" in codscope("show", "evidence", "--v", "x").refusal
    assert "not a link" in codscope("show", "advice", "northern").refusal


def test_help_teaches_the_new_commands_and_names_the_older_ones_once():
    commands, _, rest = codscope("--help").out.partition("Commands:")[2].partition("The older commands")
    assert {"show", "save"} <= set(commands.split()) and "  project " not in commands and "project" in rest
    assert "with --v" not in codscope("show", "projection", "--help").out


def test_the_package_has_the_public_api_in_the_newest_edition():
    assert all(getattr(package, name) for name in model.__all__) and package.__version__ == model.__version__
    stock = package.load_stock("northern")
    assert package.make_scenario(stock) == model.make_scenario(stock, v=LATEST)
    assert package.make_scenario(stock, v=2) == model.make_scenario(stock, v=2)
    assert (
        package.skill(stock).to_json()
        == model.skill(stock, v=LATEST).to_json()
        != model.skill(stock).to_json()
    )
    shown = codscope("show", "projection", "--stock", "northern", "--json").json
    assert json.loads(json.dumps(package.project(stock).to_json())) == shown
    assert pickle.loads(pickle.dumps(package.advice)) is package.advice


@pytest.mark.parametrize("own", ["model.py", "model/__init__.py"])
def test_a_users_own_model_is_named_and_not_run(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_text("print('ran')")
    script = f"import sys; sys.path.insert(1, {str(ROOT)!r}); import codscope"
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert not run.stdout
    assert run.stderr.splitlines()[-1].endswith("hides Codscope's own package `model`, so please rename it.")
    assert str(tmp_path / own) in run.stderr
