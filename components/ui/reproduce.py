"""The Python and the command that give a view's numbers.

Only checked values and plain file names go into them, never a user's own text.
"""

import json
import textwrap
from dataclasses import dataclass

from components.framework.page import Page, RequestContext
from components.ui.spreadsheet import file_name
from components.ui.supposing import as_shown
from model.catalogue.bundled import stock_ids
from model.scenario.link import link_values
from model.stock.skill import TESTED_YEARS


@dataclass(frozen=True)
class _Analysis:
    function: str
    command: str
    prints: tuple[str, ...]
    """The lines of Python that print its headline figures."""
    options: tuple[str, ...] = ()
    """The page's parameters that it takes."""
    scenario: tuple[str, ...] | None = None
    """The scenario's parameters that it takes. None means all."""


def _fields(*names: str) -> tuple[str, ...]:
    return "figures = result.to_json()", *(f'print("{name}", figures["{name}"])' for name in names)


_TABLE = ("print(result.to_frame().to_string())",)
_EXPLORE = (
    "year, ssb = result.years[i], result.ssb_t.p50[i]",
    'print(f"Spawners in {year}: {ssb:,.0f} t")',
    'print(f"Under the limit then: {result.p_under_blim[i]:.0%}")',
    'print(f"Chance of collapse: {result.p_collapse:.0%}")',
)
_SKILL = (
    'for name, score in result.to_json()["as_run"].items():',
    '    print(name, score["rmsle"], score["coverage_90"])',
)
_ADVICE = _Analysis("advice", "advice", (*_fields("rule_advice", "largest_safe_quota_t"), *_TABLE))
_PLAN = _Analysis(
    "rebuild",
    "rebuild",
    _fields("needed", "deadline_year", "f_rebuild", "catch_t", "verdict"),
    ("standard", "target_t", "chance", "by"),
)
"""It follows the advice where the link sets any of its options."""
_BY_VIEW = {
    ("", ""): _Analysis("project", "projection", _EXPLORE),
    ("tipping-points", "risk"): _Analysis(
        "risk", "risk", _fields("highest_safe_fbar", "longest_affordable_delay"), ("grid",)
    ),
    ("management", "points"): _Analysis("reference_points", "reference-points", _TABLE),
    ("management", "decision"): _ADVICE,
    ("management", "rules"): _Analysis(
        "strategies", "strategies", (*_fields("ranking"), *_TABLE), ("search",)
    ),
    ("evidence", "curves"): _Analysis(
        "evidence", "evidence", _TABLE, ("bounds", "last_year"), ("start", "v")
    ),
    ("evidence", "forecasts"): _Analysis("skill", "skill", _SKILL, ("v",), ()),
}
_NOT_EXPORTED = {
    ("your-data", None): "Your data cannot be saved as a file, since reading and fitting need a server.",
    ("learn", None): "The list of lessons cannot be saved as a file, but each lesson can: open one first.",
    ("learn", "manager"): "The game cannot be saved as a file, since the model must run after each choice.",
}
"""By page and lesson."""
_WIDTH = 62


@dataclass(frozen=True)
class Recipe:
    """Each is empty where there is none for the view."""

    python: str = ""
    command: str = ""
    export: str = ""
    """The command that saves the whole page."""
    profile: str = ""
    """For an uploaded stock, the file that they read: its downloaded profile."""
    refusal: str = ""
    """Why the page cannot be saved."""


def why_not_exported(page: Page, context: RequestContext) -> str:
    """Empty for a page that can be."""
    return _NOT_EXPORTED.get((page.path, context.options.get("lesson")), "")


def recipe_of(page: Page, context: RequestContext, link: str) -> Recipe:
    context = as_shown(context)
    stock = context.stock
    profile = "" if stock.id in stock_ids() else file_name(stock.name) + ".json"
    if refusal := why_not_exported(page, context):
        return Recipe(refusal=refusal)
    stock_flag = f" --stock {profile}" if profile else ""
    export = f'codscope save "{link}"{stock_flag} --output codscope.html'
    if not (analysis := _BY_VIEW.get((page.path, context.options.get("show", "")))):
        return Recipe(export=export, profile=profile)
    values = {
        name: text
        for name, text in link_values(stock, context.scenario).items()
        if name != "stock" and (analysis.scenario is None or name in analysis.scenario)
    }
    load = f'read_profile("{profile}")' if profile else f'load_stock("{stock.id}")'
    lines, commands = ["import codscope", "", f"stock = codscope.{load}"], []
    if values:
        lines.append(_call("scenario = codscope.make_scenario", ["stock", *_keywords(values)]))
    if analysis.prints is _EXPLORE:  # it leads with the last year that forecasts are tested for
        lines.append(f"i = {TESTED_YEARS - 1 if len(stock.history.years) else -1}")
    has_plan = analysis is _ADVICE and context.link_values.keys() & _PLAN.options
    for one in (analysis, _PLAN) if has_plan else (analysis,):
        options = {name: context.values[name] for name in one.options if name in context.link_values}
        flags = [
            "--search" if name == "search" else f"--{name.replace('_', '-')} {text}"
            for name, text in (values | options).items()
        ]
        commands.append(" ".join(["codscope show", one.command, "--stock", profile or stock.id, *flags]))
        arguments = ["stock", *(["scenario"] if values else []), *_keywords(options)]
        lines += [_call(f"result = codscope.{one.function}", arguments), *one.prints]
    return Recipe("\n".join(lines), "\n".join(commands), export, profile)


def _keywords(values: dict[str, str]) -> list[str]:
    return [f"{name}={_literal(text)}" for name, text in values.items()]


def _literal(text: str) -> str:
    """A link's value as Python writes it."""
    if text in ("true", "false", "none"):
        return '"none"' if text == "none" else text.capitalize()
    return json.dumps(text) if text[:1].isalpha() else text


def _call(function: str, arguments: list[str]) -> str:
    inside = ", ".join(arguments)
    if len(function) + len(inside) + 2 <= _WIDTH:
        return f"{function}({inside})"
    indent = " " * 4
    lines = textwrap.fill(
        inside + ",", _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )
    return f"{function}(\n{lines}\n)"
