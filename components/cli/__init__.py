"""The `codscope` command."""

import os
import sys

import click

from components.cli.advice import advice_command
from components.cli.bundling import fit_newest, fit_warming
from components.cli.evidence import evidence
from components.cli.export import export
from components.cli.fit import fit, fit_barents
from components.cli.project import project, stocks
from components.cli.rebuild import rebuild
from components.cli.reference_points import reference_points_command
from components.cli.risk import risk_command
from components.cli.serve import serve
from components.cli.skill import skill
from components.cli.strategies import strategies_command
from components.cli.update import update
from components.cli.validation import fit_papers, map_barents, validation
from model import __version__
from model.core.errors import InputError


@click.group(
    commands=[
        serve,
        stocks,
        project,
        advice_command,
        rebuild,
        strategies_command,
        fit,
        update,
        risk_command,
        evidence,
        skill,
        export,
        reference_points_command,
        fit_warming,
        fit_newest,
        fit_barents,
        fit_papers,
        map_barents,
        validation,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__)
def codscope() -> None:
    """Why Atlantic cod stocks collapse and fail to recover. With no command, serves the dashboard."""


def main() -> None:
    """Bad input is one sentence on standard error and exit status 2."""
    arguments = sys.argv[1:]
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")):
        arguments.insert(0, "serve")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a legacy console lacks γ and −
    try:
        codscope.main(arguments, "codscope", standalone_mode=False)
        sys.stdout.flush()
    except (InputError, click.ClickException) as error:
        click.echo(error.format_message() if isinstance(error, click.ClickException) else error, err=True)
        sys.exit(2)
    except click.Abort:
        sys.exit(130)
    except BrokenPipeError:  # as in `codscope project | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
