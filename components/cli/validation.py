"""`codscope validation`, and the commands that store our analyses of the papers."""

from itertools import chain
from pathlib import Path

import click

from components.cli.output import progress_bar
from model.core.files import write_atomically


@click.command()
@click.argument("six_stocks", type=click.Path(path_type=Path))
def validation(six_stocks: Path) -> None:
    """Print our results beside the papers', as Markdown. SIX_STOCKS is the masking paper's case studies."""
    from components.validation import emergent, others, pooled, skill, stocks, teaching, warming
    from components.validation.markdown import TOLERANCE

    top = [
        "# Validation",
        "This page shows where Codscope agrees with its sources, and where it does not. `make validation` "
        "writes it, and [papers.md](papers.md) has the methods. Nothing is tuned toward a "
        "paper, except the teaching stock. Two figures agree where ours is within "
        f"{100 * TOLERANCE:.0f} % of the paper's.",
    ]
    parts = (
        skill.forecast_skill(),
        stocks.winter_fits(),
        emergent.emergent_effect(),
        pooled.pooled_breakpoint(),
        teaching.teaching_stock(),
        warming.warming(),
        others.st_pierre_bank(),
        others.masking(six_stocks),
        others.barents_sea(),
    )
    click.echo("\n\n".join(chain(top, *parts)))


@click.command("fit-papers")
@click.argument("ram_cod", type=click.Path(path_type=Path))
@click.argument("six_stocks", type=click.Path(path_type=Path))
@click.option("--output", type=click.Path(path_type=Path), required=True)
def fit_papers(ram_cod: Path, six_stocks: Path, output: Path) -> None:
    """Analyse the papers' own data: the thesis's RAM_COD series, and the masking paper's SIX_STOCKS."""
    from model.analyses.comparison.source_data import results_json
    from model.analyses.comparison.source_fit import analyse_sources

    write_atomically(output, results_json(analyse_sources(ram_cod, six_stocks)))


@click.command("map-barents")
@click.option("--output", type=click.Path(path_type=Path), required=True)
def map_barents(output: Path) -> None:
    """Run the Barents Sea model over every strength of cannibalism and of the capelin link."""
    from model.analyses.barents.regimes import regimes_json

    with progress_bar() as progress:
        write_atomically(output, regimes_json(progress))


@click.command("score-outlook", hidden=True)
@click.argument("other_stocks", type=click.Path(path_type=Path))
@click.argument("real_time", type=click.Path(path_type=Path))
@click.option("--output", type=click.Path(path_type=Path), required=True)
def score_outlook(other_stocks: Path, real_time: Path, output: Path) -> None:
    """Score the outlook on the bundled cod, on OTHER_STOCKS, and on the REAL_TIME assessments."""
    from model.analyses.evidence.scoring import score_track_record

    write_atomically(output, score_track_record(other_stocks, real_time).to_json())
