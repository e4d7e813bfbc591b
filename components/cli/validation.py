"""`codscope validation`."""

from itertools import chain
from pathlib import Path

import click


@click.command()
@click.argument("six_stocks", type=click.Path(path_type=Path))
def validation(six_stocks: Path) -> None:
    """Print our results beside the papers', as Markdown. SIX_STOCKS is the masking paper's case studies."""
    from components.validation import others, stocks, teaching

    top = [
        "# Validation",
        "Where Codscope agrees with its sources, and where it does not. `make validation` writes this page "
        "with `codscope validation`. Nothing is tuned toward a paper.",
    ]
    parts = (
        stocks.forecast_skill(),
        stocks.winter_fits(),
        teaching.teaching_stock(),
        others.st_pierre_bank(),
        others.masking(six_stocks),
        others.barents_sea(),
    )
    click.echo("\n\n".join(chain(top, *parts)))
