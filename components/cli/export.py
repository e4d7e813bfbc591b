"""`codscope save` and `export`. They load the pages only when run, so no other command waits for them."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote, urlsplit

import click

from components.cli.options import (
    OUTPUT_FILE,
    example,
    flags,
    given_values,
    require_distinct,
    scenario_flags,
    stock_or_file,
)
from components.cli.output import progress_bar
from components.framework.services import find_stock, site_for_others
from components.pages.moved import present_address
from model.catalogue.bundled import stock_ids
from model.catalogue.teaching import TEACHING_ID
from model.core.errors import InputError, quoted
from model.core.files import write_atomically
from model.editions import LATEST
from model.scenario.parameters import PARAMETERS

if TYPE_CHECKING:
    from components.framework.page import Page, RequestContext

Given = Mapping[str, str | None]

_EXPORT_EDITION = 2  # the one that `export` was first released in
_still_flag = click.option(
    "--still", is_flag=True, help="Explore with no sliders, which is quicker and smaller."
)


@click.command(epilog=example('export "/?stock=northern&fishing=0.1&v=2" --output northern.html'))
@scenario_flags
@click.option("--output", required=True, type=OUTPUT_FILE, help="The HTML file to write.")
@_still_flag
def export(link: str | None, output: Path, still: bool, **given: str | None) -> None:
    """Save the page at LINK as one HTML file that opens with no server and no network.

    Explore keeps its four sliders, and a lesson, such as "/learn?lesson=allee", all its steps. The game and
    Your data cannot be saved.

    Flags override the link. --stock also takes a profile file.
    """
    _save_page(link, output, still, given, _EXPORT_EDITION)


@click.command(epilog=example('save "/?stock=northern&fishing=0.1" --still --output northern.html'))
@click.argument("links", nargs=-1, metavar="[LINK]...")
@click.option("--output", type=OUTPUT_FILE, help="The HTML file to write.")
@click.option(
    "--site", type=click.Path(file_okay=False, path_type=Path), help="The folder to write a whole site to."
)
@click.option(
    "--stock",
    "stocks",
    multiple=True,
    metavar="VALUE",
    help="A stock's id or a profile file. A site takes it once for each stock, or else has them all.",
)
@click.option(
    "--no-answer", is_flag=True, help="Leave a task's answer out. Otherwise it is sealed in the page."
)
@_still_flag
@flags(row for row in PARAMETERS.values() if row.name != "stock")
def save(
    links: tuple[str, ...],
    output: Path | None,
    site: Path | None,
    stocks: tuple[str, ...],
    no_answer: bool,
    still: bool,
    **given: str | None,
) -> None:
    """Save a page, or a whole site, that opens with no server and no network.

    With --output, the page at LINK becomes one HTML file. Explore keeps its sliders, a lesson all its steps,
    and a task its free controls. Flags override the link.

    With --site, the folder gets the lessons, the tasks at the LINKs, Explore and a brief for each stock, and
    the paper's figures. Flags set the scenario of the stocks' pages.

    Both are in the newest edition, unless a link or --v names another.
    """
    if site and not output:
        if still:
            raise InputError("--still is for one file: a site's Explore always has its sliders.")
        return _save_site(site, links, stocks, no_answer, given)
    if site or not output:
        raise InputError("Give either --output FILE for one page, or --site FOLDER for a whole site.")
    if len(links) > 1 or len(stocks) > 1:
        raise InputError("One file holds one link and one stock. For more, use --site FOLDER.")
    given["stock"] = next(iter(stocks), None)
    return _save_page(next(iter(links), None), output, still, given, LATEST, no_answer)


def _save_page(
    link: str | None, output: Path, still: bool, given: Given, edition: int, no_answer: bool = False
) -> None:
    from components.offline.document import offline_file

    require_distinct(stock=given["stock"], output=output)
    site, page, context = _read(link, given, edition, no_answer)
    if page.path == "learn":
        is_set = any(text is not None for name, text in given.items() if name != "v")
        if _is_task(context) and still:
            raise InputError("A task is saved with its free controls, so it does not take --still.")
        if not _is_task(context) and (still or is_set):
            raise InputError("A lesson is saved whole and at its own settings, so it takes no flag but --v.")
    if no_answer and not _is_task(context):
        raise InputError("--no-answer is for a teacher's task, and this link is not one.")
    with progress_bar() as progress:
        content = offline_file(page, context, site_for_others(site), progress, still).content
    write_atomically(output, content)
    click.echo(f"Wrote {output} ({len(content) / 1e6:.1f} MB).")


def _save_site(
    folder: Path, links: Sequence[str], names: Sequence[str], no_answer: bool, given: Given
) -> None:
    from components.offline.entries import INDEX, entries_of
    from components.offline.site import write_site

    values = {"v": str(LATEST)} | given_values(None, given)
    tasks = [_read(link, {"v": given["v"]}, LATEST, no_answer)[2] for link in links]
    for link, context in zip(links, tasks, strict=True):
        if not _is_task(context):
            raise InputError(
                f"{quoted(link)} is not the link of a task. Copy one from Learn, “Set your own task”."
            )
    stocks = [
        stock_or_file(name) for name in dict.fromkeys(names or stock_ids()) if names or name != TEACHING_ID
    ]
    entries = entries_of(stocks, tasks, values)
    with progress_bar() as progress:
        size = write_site(folder, entries, progress)
    click.echo(
        f"Wrote {len(entries) + 1} pages ({size / 1e6:.1f} MB). Open {folder / INDEX}, or publish the folder."
    )


def _is_task(context: "RequestContext") -> bool:
    return context.options.get("lesson") == "task"


def _read(
    link: str | None, given: Given, edition: int, no_answer: bool
) -> tuple[str, "Page", "RequestContext"]:
    """The address of the link's server, its page, and what it shows."""
    from components.pages.menu import PAGES

    site, path = _site_and_page(link or "", set(PAGES))
    values = given_values(f"{link}?" if path and "?" not in (link or "") else link, given)
    path, values = present_address(path, values)
    if no_answer:
        values.pop("answer", None)
    own = None if (named := given.get("stock")) is None else stock_or_file(named)
    context = PAGES[path].read({"v": str(edition)} | values, (lambda _: own) if own else find_stock)
    if context.problems:  # a page works around a bad value, and a command refuses it
        raise context.problems[0].error
    return site, PAGES[path], context


def _site_and_page(link: str, pages: set[str]) -> tuple[str, str]:
    """The address that the link names, which is "" if none, and the page's path."""
    try:
        parts = urlsplit(link.strip() if "?" in link or "=" not in link else "")
    except ValueError:
        raise InputError(f"{quoted(link)} is not a link.") from None
    folder, _, path = parts.path.rstrip("/").rpartition("/")
    if path not in pages:  # then it is a server's sub-path, and the page is Explore
        if not parts.netloc:
            raise InputError(f"{quoted(path)} is not a page of Codscope.")
        folder, path = parts.path.rstrip("/"), ""
    if parts.scheme not in ("http", "https"):
        return "", path
    host = parts.netloc.rpartition("@")[2]  # a password must not reach a paper's supplement
    return quote(f"{parts.scheme}://{host}{folder}/", safe=":/[]%"), path
