"""The manual's examples are run, and its names are held to the code's."""

import doctest
import inspect
import re
import shlex

import pytest

import model
from components.cli.commands import codscope as group
from components.pages.menu import PAGES
from components.ui.glossary import as_markdown
from model.importing.answers import ANSWERS
from model.scenario.parameters import PARAMETERS
from tests.support.commands import codscope
from tests.support.data import ROOT
from tests.support.files import AT_AGE, YEARLY, native

MANUAL = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
LAST_ASSESSED = 2004  # too short for forecast tests, so that a fit is quick


def doc(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def commands_in(text):
    """The arguments of each line that runs `codscope`, after any settings of the environment."""
    lines = re.findall(r"^ *(?:[A-Z_]+=\S+ +)*codscope\b(?![/:])(.*)", text.replace("\\\n", " "), re.M)
    return [shlex.split(line, comments=True) for line in lines]


def examples_in(page):
    """Python as text, and commands as lists, in the page's order."""
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
    return [one for kind, text in blocks for one in ([text] if kind == "python" else commands_in(text))]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """A working folder with the files that examples name."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my-folder").mkdir()
    tables = (table[table["year"] <= LAST_ASSESSED] for table in (AT_AGE, YEARLY))
    for name, text in native(*tables).items():
        (tmp_path / "my-folder" / name).write_text(text, encoding="utf-8")
    YEARLY[YEARLY["year"] > LAST_ASSESSED - 5].to_csv(tmp_path / "later.csv", index=False)
    (tmp_path / "new-rows.csv").write_text("year,ssb_t,catch_t\n2026,22000,4500\n", encoding="utf-8")


def run(arguments):
    if not arguments or arguments[0] == "serve":  # it would never end, so its flags are only checked
        group.commands["serve"].make_context("serve", arguments[1:])
        return
    command = group.commands.get(arguments[0])
    if command and command.hidden and any(option.name == "v" for option in command.params):
        assert "--v" in arguments or any(re.search(r"[?&]v=", one) for one in arguments), arguments
    finished = codscope(*arguments)
    assert finished.status == 0 and finished.out, (arguments, finished.err)


@pytest.mark.parametrize("page", [*filter(examples_in, MANUAL)], ids=lambda path: path.name)
def test_a_pages_examples_run_and_name_their_edition(page, scratch):
    names = {}
    for example in examples_in(page):
        if isinstance(example, list):
            run(example)
        else:
            assert all("v=" in call for call in re.findall(r"model\.make_scenario\([^)]*\)", example))
            exec(example, names)


COMMANDS = group.commands | {f"show {name}": one for name, one in group.commands["show"].commands.items()}


@pytest.mark.parametrize("name", [name for name, one in COMMANDS.items() if one.epilog])
def test_the_example_in_a_commands_help_runs(name, scratch):
    (arguments,) = commands_in(codscope(*name.split(), "--help").out.partition("Example:")[2])
    run(arguments)


def test_every_command_that_takes_an_edition_has_an_example():
    taught = (one for one in COMMANDS.values() if not one.hidden)
    assert all(one.epilog for one in taught if "v" in (option.name for option in one.params))


@pytest.mark.parametrize("page", MANUAL, ids=lambda path: path.name)
def test_commands_named_in_passing_exist_with_their_flags(page):
    for line in re.findall(r"`codscope ([^`]+)`", page.read_text(encoding="utf-8")):
        name = line.split()[0].strip("[]")
        command = group if name.startswith("-") else COMMANDS.get(" ".join(line.split()[:2]), COMMANDS[name])
        known = {"--help", *(flag for option in command.params for flag in option.opts)}
        assert set(re.findall(r"--[a-z-]+", line)) <= known, line


def test_every_parameter_flag_stock_command_route_and_function_is_documented(client):
    options = [
        row.name for page in PAGES.values() for row in page.options if not row.name.startswith(("c_", "d_"))
    ]
    tabs = [
        tab for page in PAGES.values() for row in page.options if row.name == "show" for tab in row.choices
    ]
    routes = [
        rule.rule for rule in client.application.url_map.iter_rules() if rule.rule.startswith("/api/v1/")
    ]
    interfaces = doc("interfaces.md")
    assert not [name for name in (*PARAMETERS, *options, *tabs, *routes) if f"`{name}`" not in interfaces]
    assert not [name for name in group.commands if not re.search(rf"`codscope \[?{name}\b", interfaces)]
    assert not [name for name in model.__all__ if not re.search(rf"`{name}[(`]", doc("python.md"))]
    assert not [name for name in ANSWERS if f"`--{name.replace('_', '-')}`" not in doc("your-data.md")]
    assert not [name for name in model.stock_ids() if f"`{name}`" not in doc("data.md") + doc("model.md")]


def test_the_table_of_parameters_has_the_real_ranges_and_choices():
    for name, row in PARAMETERS.items():
        if name != "v":
            values = re.search(rf"^\| `{name}` \|[^|]*\|([^|]*)", doc("interfaces.md"), re.M)[1]
            assert row.low is None or f" {row.low:,} to {row.high:,} " in values, name
            assert not row.choices or re.findall(r"`(.*?)`", values) == list(row.choices), name


@pytest.mark.parametrize("page", MANUAL, ids=lambda path: path.name)
def test_links_between_pages_lead_somewhere(page):
    for target, heading in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).is_file()
        assert not heading or f"# {heading.replace('-', ' ')}\n" in (page.parent / target).read_text(
            encoding="utf-8"
        ).lower().replace("'", "")


def test_the_glossary_is_the_pages_own():
    assert doc("glossary.md") == as_markdown() + "\n"


def test_the_validation_page_is_what_its_command_prints(shared):
    def figures(text):
        return [float(number.replace(",", "")) for number in re.findall(r"[0-9][0-9,]*(?:\.[0-9]+)?", text)]

    printed = codscope("validation", shared / "series" / "six-stocks.csv").out
    assert figures(printed) == pytest.approx(figures(doc("validation.md")), rel=0.02, abs=0.011)


@pytest.mark.parametrize("name", model.__all__)
def test_every_public_name_has_an_example_that_runs(name, scratch):
    thing = getattr(model, name)
    text = inspect.getdoc(thing)
    assert (
        doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, name, None, 0)).failed == 0
    )
    assert "\nExamples\n--------\n>>> " in text
    if inspect.isfunction(thing):
        described = text.partition("\nExamples\n")[0]
        assert all(
            re.search(rf"^[\w, *]*\b{one}\b", described, re.M) for one in inspect.signature(thing).parameters
        )
