"""The commands of `codscope`, in the order of its help."""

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
