"""Reading a user's files for a command, and showing what was understood."""

import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from components.cli.output import print_table
from model.core.errors import InputError, quoted
from model.importing.answers import Interview
from model.importing.files import File
from model.stock.history import year_ranges
from model.stock.later import Use

if TYPE_CHECKING:
    from model.importing.findings import Findings

Read = TypeVar("Read")
PATH = click.Path(path_type=Path)
check_flag = click.option("--check", is_flag=True, help="Only show what is understood of the files.")
_MOST_PASSED_OVER = 12


def read(
    understand: Callable[[list[File], "Findings", str], Read],
    paths: Sequence[Path],
    answers: Mapping[str, str],
    check: bool,
) -> tuple[Read, Callable[[], None]]:
    """The result, and a function that shows once, on standard error, what was understood. The caller picks
    the moment, so that a quick refusal stands alone. `check` shows it all now, even where reading stops."""
    from model.importing.findings import Findings  # loads pandas, which other commands do without
    from model.importing.reader import open_paths

    files, name = open_paths(paths)
    findings = Findings(Interview.of(answers), names_flags=True)

    @cache
    def show() -> None:
        if not check:
            with redirect_stdout(sys.stderr):
                _show(findings, _MOST_PASSED_OVER)

    try:
        return understand(files, findings, name), show
    finally:
        if check:
            _show(findings, None)


def _show(findings: "Findings", most: int | None) -> None:
    from model.importing.overview import overview

    used, passed_over = overview(findings)
    if used:
        rows = [
            [_printable(one.source.key), one.read_as, one.years, one.ages, _printable(one.unit)]
            for one in used
        ]
        print_table(["Source", "Read as", "Years", "Ages", "Unit"], rows, text_columns=5)
        click.echo()
    if passed_over:
        rows = [[_printable(one.source.key), one.read_as] for one in passed_over[:most]]
        rows += [[f"and {more} more", "--check lists them"]] if (more := len(passed_over) - len(rows)) else []
        print_table(["Passed over", "Why"], rows, text_columns=2)
        click.echo()


def print_uses(uses: Sequence[Use]) -> None:
    """What an update has done with each column and row."""
    rows = [[one.column, year_ranges(one.years) if one.years else "", one.what] for one in uses]
    print_table(["Figure", "Years", "What was done"], rows, text_columns=3)
    click.echo()


def _printable(text: str) -> str:
    return quoted(text, 100)[1:-1]


def require_output(paths: Sequence[Path], output: Path | None, as_json: bool) -> None:
    """Somewhere to write, which is none of the files to be read."""
    if output is None and not as_json:
        raise InputError("Say where to write the profile with --output, or print it with --json.")
    if output and output.is_file():
        in_folder = output.suffix != ".json" and any(
            path.resolve() in output.resolve().parents for path in paths
        )
        if in_folder or any(path.resolve() == output.resolve() for path in paths):
            raise InputError(f"--output {quoted(output, 200)} is one of the files to be read; name another.")
