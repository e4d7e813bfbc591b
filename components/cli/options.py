"""Flags made from parameter tables."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import click

from components.framework.address import defaults_by_edition
from components.framework.services import find_stock
from model.catalogue.bundled import stock_ids
from model.catalogue.checks import require_usable
from model.core.errors import InputError, quoted
from model.editions import EDITIONS, FIRST, edition_of
from model.scenario.link import parse_link
from model.scenario.parameter import Parameter, as_text
from model.scenario.parameters import PARAMETERS
from model.scenario.resolve import read_scenario
from model.scenario.scenario import Scenario
from model.stock.profile import read_profile
from model.stock.stock import Stock

Decorator = Callable[[Callable[..., None]], Callable[..., None]]

json_flag = click.option("--json", "as_json", is_flag=True, help="Print only JSON on standard output.")
OUTPUT_FILE = click.Path(dir_okay=False, path_type=Path)


def example(arguments: str) -> str:
    """For a command's `epilog`. The tests run it."""
    return f"\b\nExample:\n  codscope {arguments}"


def _default_words(row: Parameter, edition: int | None) -> str:
    if row.name == "v":
        return str(edition or "the edition that this command was released in")
    by_edition = defaults_by_edition(row)
    if edition in by_edition:
        return by_edition[edition]
    if by_edition:
        return ", ".join(f"{default} with --v {v}" for v, default in by_edition.items())
    return row.default_word or ("" if row.default is None else as_text(row.default))


def flag_help(row: Parameter, edition: int | None = None) -> str:
    """With its default in that edition, or else in each."""
    default = _default_words(row, edition)
    remarks = [
        *([] if row.allowed == "text" else [row.allowed]),
        *([f"default: {default}"] if default else []),
    ]
    return f"{row.meaning} [{'; '.join(remarks)}]" if remarks else row.meaning


def flags(parameters: Iterable[Parameter]) -> Decorator:
    """Values arrive as text, so that they are checked exactly as a link's are."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for row in reversed(list(parameters)):
            flag = click.option(f"--{row.name.replace('_', '-')}", metavar="VALUE", help=flag_help(row))
            command = flag(command)
        return command

    return decorate


def scenario_flags(command: Callable[..., None]) -> Callable[..., None]:
    return click.argument("link", required=False)(flags(PARAMETERS.values())(command))


def opening_stock(v: str | None) -> str:
    """For a command that takes no link. A bad `v` is refused later, with the command's other values."""
    return EDITIONS[edition_of(PARAMETERS["v"].read(v)[0])].opening_stock


def stock_or_file(name: str) -> Stock:
    """Only here may a stock be a path: links and the API never reach the file system."""
    if name not in stock_ids():
        try:
            is_file = Path(name).is_file()
        except (OSError, ValueError):
            is_file = False
        if is_file:
            return require_usable(read_profile(name))
    try:
        return find_stock(name)
    except InputError:
        raise InputError(
            f"stock: {quoted(name, 200)} is neither a profile file nor a stock that `codscope stocks` lists."
        ) from None


def given_values(link: str | None, given: Mapping[str, str | None]) -> dict[str, str]:
    """Flags override the link."""
    if link and not any(sign in link for sign in "=?") and "://" not in link and link != "/":
        raise InputError(f"{quoted(link)} is not a link; to choose a stock, use --stock.")
    return parse_link(link or "") | {name: value for name, value in given.items() if value is not None}


def scenario_from(
    link: str | None, given: Mapping[str, str | None], edition: int = FIRST
) -> tuple[Stock, Scenario]:
    """`edition` applies where no `v` is given: the one that the command was first released in."""
    values = given_values(link, given)
    if (named := given.get("stock")) is None:
        return read_scenario(values, find_stock, edition).strict()
    stock = stock_or_file(named)
    return read_scenario(values, lambda _: stock, edition).strict()


def require_distinct(**files: str | Path | None) -> None:
    """By flag name: no output may replace the profile that is read, or another output."""
    seen: dict[str, str] = {}
    for name, file in files.items():
        if not file or (name == "stock" and file in stock_ids()):
            continue
        flag = f"--{name.replace('_', '-')}"
        if (other := seen.setdefault(os.path.realpath(file), flag)) != flag:
            raise InputError(f"{other} and {flag} name the same file, {quoted(file, 200)}.")
