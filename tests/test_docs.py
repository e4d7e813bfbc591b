import re

import pytest

from components.pages.menu import PAGES
from model import stock_ids
from model.importing.answers import ANSWERS
from model.scenario.parameters import PARAMETERS
from tests.support.commands import codscope
from tests.support.data import ROOT


def doc(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_notebook_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", doc("python.md"), re.S)[1], {})
    assert "/?stock=faroe-plateau" in capsys.readouterr().out


def test_every_parameter_flag_and_stock_is_documented():
    options = [
        row.name for page in PAGES.values() for row in page.options if not row.name.startswith(("c_", "d_"))
    ]
    assert not [name for name in (*PARAMETERS, *options) if f"`{name}`" not in doc("interfaces.md")]
    assert not [name for name in ANSWERS if f"`--{name.replace('_', '-')}`" not in doc("your-data.md")]
    assert not [name for name in stock_ids() if f"`{name}`" not in doc("data.md") + doc("model.md")]


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda path: path.name
)
def test_links_between_pages_lead_somewhere(page):
    for target, heading in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).is_file()
        assert (
            not heading
            or f"# {heading.replace('-', ' ')}\n"
            in (page.parent / target).read_text(encoding="utf-8").lower()
        )


def test_the_validation_page_is_what_its_command_prints(shared):
    def figures(text):
        return [float(number.replace(",", "")) for number in re.findall(r"[0-9][0-9,]*(?:\.[0-9]+)?", text)]

    printed = codscope("validation", shared / "series" / "six-stocks.csv").out
    assert figures(printed) == pytest.approx(figures(doc("validation.md")), rel=0.02, abs=0.011)
