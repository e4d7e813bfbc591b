"""The commands of `codscope`."""

import errno
import sys
from copy import copy
from typing import Any

import click

from components.cli.advice import advice_command
from components.cli.bundling import fit_newest, fit_warming
from components.cli.evidence import evidence
from components.cli.export import export, save
from components.cli.fit import fit, fit_barents
from components.cli.options import example, flag_help, given_values, opening_stock
from components.cli.project import project, stocks
from components.cli.rebuild import rebuild
from components.cli.reference_points import reference_points_command
from components.cli.risk import risk_command
from components.cli.serve import serve
from components.cli.skill import skill
from components.cli.strategies import strategies_command
from components.cli.update import update
from components.cli.validation import fit_papers, map_barents, score_outlook, validation
from model import __version__
from model.editions import LATEST
from model.scenario.parameter import read_strictly
from model.scenario.parameters import PARAMETERS

_ANALYSES = {
    "projection": (project, "--stock northern --fishing 0.1 --by-age ages.csv"),
    "advice": (advice_command, "--stock icelandic --quota-t 200000 --replicates 100"),
    "rebuild": (rebuild, "--stock north-sea --chance 75 --by 2040 --replicates 100"),
    "strategies": (strategies_command, "--stock icelandic --fishing 0.2 --replicates 100"),
    "risk": (risk_command, "--stock north-sea --grid 3 --replicates 100"),
    "reference-points": (reference_points_command, "--stock icelandic --replicates 100"),
    "evidence": (evidence, "--stock kattegat"),
    "skill": (skill, "--stock faroe-plateau"),
}
"""By the name of its route: the older command, and the flags of an example."""
_OLDER = [*(command for command, _ in _ANALYSES.values()), export]
_OLDER_WORDS = (
    f"The older commands ({', '.join(str(one.name) for one in _OLDER)}) still work. They keep the edition "
    "that they were released in, so that a script's numbers never move."
)


def _with_newest_defaults(command: click.Command) -> list[click.Parameter]:
    """Its parameters, with help that gives the newest edition's defaults."""
    parameters = [copy(one) for one in command.params]
    for one in parameters:
        if (
            isinstance(one, click.Option)
            and (row := PARAMETERS.get(one.name or ""))
            and one.help == flag_help(row)
        ):
            one.help = flag_help(row, LATEST)
    return parameters


def _in_newest_edition(name: str, older: click.Command, example_flags: str) -> click.Command:
    """The older command's own code, given the newest edition unless a flag or the link names another."""

    def run(**given: Any) -> None:
        named = given_values(given.get("link"), {"v": given["v"]})
        given["v"] = str(read_strictly([PARAMETERS["v"].with_default(LATEST)], named)["v"])
        if "link" not in given and given["stock"] is None and given.get("folder") is None:
            given["stock"] = opening_stock(given["v"])
        click.get_current_context().invoke(older, **given)

    epilog = example(f"show {name} {example_flags}")
    return click.Command(
        name, callback=run, params=_with_newest_defaults(older), help=older.help, epilog=epilog
    )


@click.group(
    commands=[_in_newest_edition(name, *row) for name, row in _ANALYSES.items()],
    epilog=example("show projection --stock northern"),
)
def show() -> None:
    """Print an analysis, with the numbers that the pages show.

    It is in the newest edition, unless a link or --v names another.
    """


class _ServesByDefault(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args or (args[0].startswith("-") and args[0] not in ("-h", "--help", "--version")):
            args = ["serve", *args]
        if sys.stdout is None and args[0] != "serve":
            raise OSError(errno.EBADF, "standard output is closed")
        return super().parse_args(ctx, args)


@click.group(
    cls=_ServesByDefault,
    commands=[
        *(serve, stocks, show, save, fit, update, *_OLDER),
        *(fit_warming, fit_newest, fit_barents, fit_papers, map_barents, score_outlook, validation),
    ],
    epilog=_OLDER_WORDS,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__)
def codscope() -> None:
    """Why Atlantic cod stocks collapse and fail to recover. With no command, serves the dashboard."""


save.params = _with_newest_defaults(save)
for _command in _OLDER:
    _command.hidden = True
