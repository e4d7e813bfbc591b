"""Words that the tabs share."""

from collections.abc import Iterable

from dash.development.base_component import Component

from components.ui.blocks import bullets, fold, slot
from components.ui.outcome_words import RULE_NAMES
from components.ui.wording import counted, plain_warnings, signed, tonnes
from model.scenario.rules import RULES
from model.scenario.scenario import Scenario
from model.stock.stock import Stock
from model.today.scale import NOT_COMPARABLE
from model.today.status import status_of

Table = tuple[list[str], list[list[str]]]


def fishing_words(scenario: Scenario) -> str:
    return f"F {scenario.fishing:g}" if scenario.quota_t is None else f"{tonnes(scenario.quota_t)} a year"


def strategy_words(scenario: Scenario) -> str:
    """The fishing comes first, so that nobody reads a moratorium as a closure now."""
    wait = f" after {counted(scenario.delay, 'year')}" if scenario.delay else ""
    rules = {"none": "no rule", "moratorium": f"moratorium{wait} if the stock is low"}
    rules |= {name: RULE_NAMES[name] + wait for name in ("official", "custom")}
    words = [
        fishing_words(scenario),
        rules.get(scenario.rule, RULES[scenario.rule].label + wait),
        scenario.catch_limit and f"catch within ±{scenario.catch_limit:g} %",
        scenario.selectivity_shift and f"mesh {signed(scenario.selectivity_shift, 'y', 1)}",
    ]
    return ", ".join(str(word) for word in words if word)


def assumptions_fold(view: str) -> Component:
    """The view of that name fills the slot `<view>-warnings`."""
    return fold("assumptions", "What these numbers assume", slot(f"{view}-warnings"))


def warning_list(warnings: Iterable[str]) -> Component | str:
    return bullets(plain_warnings(warnings)) or "Nothing beyond the settings shown."


def is_index(stock: Stock) -> bool:
    """The newest figures have no unit."""
    return bool(stock.bridge and stock.later and "ssb" in stock.later.indices)


def published_ssb_words(stock: Stock, before: str = "") -> str:
    """Empty where the chart's tonnes are comparable with the source's."""
    bridge, published = stock.bridge, status_of(stock).published_ssb_t
    if is_index(stock):
        return f"{before}published only as an index"
    differs = bridge and abs(bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE
    return f"{before}published as {tonnes(published)}, on another scale" if differs else ""
