"""`codscope save` and `export`. They load the pages only when run, so no other command waits for them."""

from pathlib import Path
from urllib.parse import quote, urlsplit

import click

from components.cli.options import (
    OUTPUT_FILE,
    example,
    given_values,
    require_distinct,
    scenario_flags,
    stock_or_file,
)
from components.cli.output import progress_bar
from components.framework.services import find_stock, site_for_others
from components.pages.moved import present_address
from model.core.errors import InputError, quoted
from model.core.files import write_atomically
from model.editions import LATEST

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

    Explore keeps its four sliders, and a lesson, such as "/learn?lesson=allee", all its steps. The game, a
    teacher's task and Your data cannot be saved.

    Flags override the link. --stock also takes a profile file.
    """
    _save_page(link, output, still, given, _EXPORT_EDITION)


@click.command(epilog=example('save "/?stock=northern&fishing=0.1" --still --output northern.html'))
@scenario_flags
@click.option("--output", required=True, type=OUTPUT_FILE, help="The HTML file to write.")
@_still_flag
def save(link: str | None, output: Path, still: bool, **given: str | None) -> None:
    """Save the page at LINK as one HTML file that opens with no server and no network.

    It is in the newest edition, unless the link or --v names another. Flags override the link.
    """
    _save_page(link, output, still, given, LATEST)


def _save_page(
    link: str | None, output: Path, still: bool, given: dict[str, str | None], edition: int
) -> None:
    from components.offline.document import offline_file
    from components.pages.menu import PAGES

    require_distinct(stock=given["stock"], output=output)
    site, path = _site_and_page(link or "", set(PAGES))
    values = given_values(f"{link}?" if path and "?" not in (link or "") else link, given)
    path, values = present_address(path, values)
    if path == "learn" and (still or any(text is not None for name, text in given.items() if name != "v")):
        raise InputError("A lesson is saved whole and at its own settings, so it takes no flag but --v.")
    own = stock_or_file(given["stock"]) if given["stock"] is not None else None
    context = PAGES[path].read({"v": str(edition)} | values, (lambda _: own) if own else find_stock)
    if context.problems:  # a page works around a bad value, and a command refuses it
        raise context.problems[0].error
    with progress_bar() as progress:
        content = offline_file(PAGES[path], context, site_for_others(site), progress, still).content
    write_atomically(output, content)
    click.echo(f"Wrote {output} ({len(content) / 1e6:.1f} MB).")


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
