"""What a site holds, and the index and the menu that lead to it."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import Any

from dash import html

from components.framework.page import Page, RequestContext
from components.offline.document import NOT_ADVICE
from components.offline.markup import Markup
from components.offline.screens import ON_EXPLORE, Screen, screens_of
from components.pages.learn.lessons import LESSONS
from components.pages.menu import PAGES
from components.ui.blocks import columns, table
from components.ui.citation import software
from components.ui.controls import action
from components.ui.elements import wildcards
from components.ui.sidebar import alone
from components.ui.spreadsheet import file_name
from model.catalogue.bundled import stock_ids
from model.recruitment.curves.supposed import ALLEE_MODEL
from model.scenario.resolve import can_suppose, fitted_model
from model.stock.stock import Stock

INDEX = "index.html"
_BRIEF = {"show": "decision"}
_PAPER = {"show": "paper"}
_INTRO = (
    "Why do cod stocks collapse, and why do some not come back? These pages hold the model's results for "
    "each tick of their sliders. The address of a page always leads back to what it shows."
)


@dataclass(frozen=True)
class Entry:
    """One page of a site."""

    kind: str
    file: str
    title: str
    page: Page
    context: RequestContext
    screens: Callable[[], list[Screen]]
    named_by: Mapping[str, str]
    """A link to the live page leads here if it has these values."""
    takes: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The other values that such a link may set."""
    about: str = ""

    @property
    def route(self) -> dict[str, Any]:
        """`Route` in assets/offline/types.d.ts."""
        return {"file": self.file, "path": self.page.path, "namedBy": self.named_by, "takes": self.takes}


def entries_of(
    stocks: Sequence[Stock], tasks: Sequence[RequestContext], values: Mapping[str, str]
) -> list[Entry]:
    """`values` has the edition, and any settings for the stocks' pages. A bad one is refused at once."""
    edition = {"v": values["v"]}
    entries = [_lesson(name, edition) for name in LESSONS]
    files = _files("task", [one.options["title"] for one in tasks])
    entries += [_task(one, file) for one, file in zip(tasks, files, strict=True)]
    names = [stock.id if stock.id in stock_ids() else stock.name for stock in stocks]
    for stock, explore, brief in zip(stocks, _files("explore", names), _files("brief", names), strict=True):
        entries += [_explore(stock, explore, values), _brief(stock, brief, values)]
    page = PAGES["all-stocks"]
    context = page.read(edition | _PAPER)
    about = "The counterparts of the source paper's figures and table, refitted to newer assessments."
    screens = partial(screens_of, page, context, True)
    return [
        *entries,
        Entry("paper", "paper.html", "The paper's figures", page, context, screens, _PAPER, {}, about),
    ]


def _files(kind: str, titles: Sequence[str]) -> list[str]:
    """Named by their titles, so that a printed QR code still leads to its task when others are added."""
    seen, files = Counter[str](), []
    for title in titles:
        stem = name = file_name(kind, title).removeprefix("codscope-").rstrip("-")
        while f"{name}.html" in files:
            seen[stem] += 1
            name = f"{stem}-{seen[stem] + 1}"
        files.append(f"{name}.html")
    return files


def _lesson(name: str, edition: Mapping[str, str]) -> Entry:
    page, lesson = PAGES["learn"], LESSONS[name]
    context = page.read({"lesson": name, **edition})
    screens = partial(screens_of, page, context, False)
    return Entry(
        "lesson",
        f"lesson-{name}.html",
        lesson.title,
        page,
        context,
        screens,
        {"lesson": name},
        {},
        lesson.aim,
    )


def _task(context: RequestContext, file: str) -> Entry:
    page, title = PAGES["learn"], context.options["title"]
    screens = partial(screens_of, page, context, False)
    named_by = {"lesson": "task", "title": title}
    return Entry("task", file, title or "A task", page, context, screens, named_by, {}, context.stock.name)


def _checked(page: Page, stock: Stock, values: Mapping[str, str]) -> RequestContext:
    context = page.read({**values, "stock": stock.id}, lambda _: stock)
    if context.problems:
        raise context.problems[0].error
    context.stock.require_ages()
    return context


def _explore(stock: Stock, file: str, values: Mapping[str, str]) -> Entry:
    """With a screen for the forecast, and one that supposes an Allee effect."""
    page = PAGES[""]
    context = _checked(page, stock, values)
    models = [context.scenario.model]
    if models[0] == fitted_model(ALLEE_MODEL) and can_suppose(stock, context.scenario):
        models.append(ALLEE_MODEL)

    def screens() -> list[Screen]:
        places = [{"model": model} for model in models]
        return [Screen(page, _checked(page, stock, {**values, **one}), one, ON_EXPLORE) for one in places]

    return Entry("explore", file, stock.name, page, context, screens, {"stock": stock.id}, {"model": models})


def _brief(stock: Stock, file: str, values: Mapping[str, str]) -> Entry:
    page = PAGES["management"]
    context = _checked(page, stock, {**values, **_BRIEF})
    screens, takes = partial(screens_of, page, context, True), {name: [tab] for name, tab in _BRIEF.items()}
    return Entry("brief", file, stock.name, page, context, screens, {"stock": stock.id}, takes)


def _of_kind(kind: str, entries: Sequence[Entry]) -> list[Entry]:
    return [one for one in entries if one.kind == kind]


def menu_of(entry: Entry, entries: Sequence[Entry]) -> list[Any]:
    """For a page's header. A stock's pages lead to each other, and to the same page of any other stock."""
    links, picker = [html.A("Contents", href=INDEX)], None
    if "stock" in entry.named_by:
        for one in (one for one in entries if one.named_by == entry.named_by):
            current = wildcards(aria_current="page" if one is entry else None)
            links.append(html.A(one.kind.capitalize(), href=one.file, **current))
        options = [
            html.Option(one.title, value=one.file, selected=one is entry)
            for one in _of_kind(entry.kind, entries)
        ]
        picker = html.Select(options, **wildcards(data_opens=entry.file, aria_label="Stock"))
    return [
        html.A("Codscope", href=INDEX, className="brand"),
        html.Nav(links, **wildcards(aria_label="Pages")),
        picker,
        action("Copy link", "copy-address", "mode"),
        action("QR code", "show-code", "mode", aria_haspopup="dialog"),
    ]


def index_body(entries: Sequence[Entry]) -> str:
    """It needs no script."""
    rows = [
        [
            explore.title,
            _stock_link("Forecast", explore.file, explore),
            _stock_link("With an Allee effect", f"{explore.file}#model={ALLEE_MODEL}", explore)
            if ALLEE_MODEL in explore.takes["model"]
            else "–",
            _stock_link("Brief", brief.file, explore),
        ]
        for explore, brief in zip(_of_kind("explore", entries), _of_kind("brief", entries), strict=True)
    ]
    caption = "Explore each stock's forecast, suppose that it has an Allee effect, or read the brief on it"
    stocks = table(caption, ["Stock", "Explore", "Suppose", "Decide"], rows, wordy=True)
    results = [
        html.H1("Atlantic cod: collapse and recovery"),
        html.P(_INTRO, className="intro"),
        *_cards("Tasks", _of_kind("task", entries)),
        *_cards("Lessons", _of_kind("lesson", entries)),
        html.H2("Stocks"),
        html.Div(stocks, className="card"),
        *_cards("The science", _of_kind("paper", entries)),
    ]
    made = f"Saved from {software(entries[0].context.scenario)}, on {date.today()}."
    header = html.Header(html.Span("Codscope", className="brand"))
    return Markup("/").of([header, html.Main(alone(results)), html.Footer(f"{NOT_ADVICE} {made}")])


def _stock_link(label: str, address: str, entry: Entry) -> Any:
    return html.A(label, href=address, **wildcards(aria_label=f"{label}: {entry.title}"))


def _cards(heading: str, entries: Sequence[Entry]) -> list[Any]:
    cards = [
        html.A(
            [html.H3(one.title, dir="auto"), html.P(one.about)], href=one.file, className="card lesson-card"
        )
        for one in entries
    ]
    return [html.H2(heading), columns(*cards, class_name="three")] if cards else []
