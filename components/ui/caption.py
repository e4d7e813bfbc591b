"""What a view shows, with which settings and from whose data: for pictures, citations and exported pages."""

from dataclasses import dataclass
from urllib.parse import quote, urlencode

from components.framework.page import MODES, Page, RequestContext
from components.ui.citation import data_credit, one_line, software, source_lines
from components.ui.supposing import as_shown
from components.ui.wording import listed
from model.catalogue.bundled import load_stock, stock_ids
from model.core.cache import cached
from model.recruitment.forms import MODELS
from model.scenario.link import parse_link
from model.scenario.parameter import Parameter, as_text
from model.scenario.parameters import PARAMETERS, SLIDERS

_ALWAYS_STATED = (*SLIDERS, "rule", "years", "replicates", "seed")
_STATED_ELSEWHERE = ("stock", "model", "v")
_SEEN_ON_THE_CHART = ("show", "series", "axis", "against", "step", "reveal")
_OWN_MODELS = {
    ("evidence", "curves"): "Bayesian stock–recruit curves, after Perälä et al. 2022",
    ("evidence", "warming"): "Recruits against SST",
    ("evidence", "fit"): MODELS["winter"].label,
    ("evidence", "masking"): "Masking simulations, after Zimmermann et al. 2021",
    ("evidence", "arctic"): "Warming against acidification, after Winter 2021",
    ("evidence", "barents"): "Barents Sea food web, after Goto et al. 2021",
}
_OWN_OPTIONS = {"curves": ("curve", "bounds", "last_year"), "forecasts": ("model",)}
_OWN_STOCKS = {"barents": "northeast-arctic", "arctic": "northeast-arctic"}
_OF_THE_TABLES = ("fit", "forecasts", "warming")  # these leave any later record out
_BARENTS_SOURCES = "Capelin: ICES advice 2018, doi:10.17895/ices.pub.4566. Temperature: the Kola section."


@dataclass(frozen=True)
class Caption:
    stock: str
    subject: str
    """The stock and the page."""
    settings: dict[str, str]
    """By parameter, as in "SST rise 1.5 °C"."""
    model: str
    """Empty where the view rests on no model."""
    credit: str
    """The data's publishers, in a line."""
    sources: list[str]
    """Their full references."""
    software: str
    link: str


def caption_of(page: Page, context: RequestContext, site: str) -> Caption:
    """`site` is the server's address, with a closing slash."""
    link_values, context = context.link_values, as_shown(context)
    tab, reads = context.options.get("show", ""), _names_read(page, context)
    stock = load_stock(_OWN_STOCKS[tab]) if tab in _OWN_STOCKS else context.stock
    if tab in _OF_THE_TABLES:
        stock = stock.stored
    name, credit, sources = one_line(stock.name), data_credit(stock), source_lines(stock)
    if page.path == "all-stocks":
        name, credit = "Atlantic cod", every_publisher()
        sources = [f"Data: {credit}."]
    if tab == "barents":
        credit, sources = f"{credit}; ICES 2018 (capelin); Kola section", [*sources, _BARENTS_SOURCES]
    if (page.path, tab) in _OWN_MODELS:  # these take the stock's data, and nothing else from the scenario
        reads -= PARAMETERS.keys() - {"start"}
    chosen = MODELS[context.values["model"]].label if "model" in reads else ""
    # A task's editor shows its answer, so is passed on as the students' page.
    left_out = (*(one.name for one in MODES), *(("show", "reveal") if tab == "edit" else ()))
    linked = {key: value for key, value in link_values.items() if key not in left_out}
    return Caption(
        stock=name,
        subject=f"{name}: {context.parameters['show'].choices[tab] if tab else page.title}",
        settings=_settings(context, reads),
        model=_OWN_MODELS.get((page.path, tab), chosen),
        credit=credit,
        sources=sources,
        software=software(context.scenario),
        link=f"{quote(site, safe=':/[]%')}{page.path}?{urlencode(linked)}",
    )


def _names_read(page: Page, context: RequestContext) -> set[str]:
    """Those that the view's results depend on. Hints under the sliders are no result."""
    tab = context.options.get("show", "")
    reads = {*_OWN_OPTIONS.get(tab, ())}
    for view in page.views_for(context):
        if view.is_result:
            # A view that reads everything does not say which of the page's options are its own.
            reads.update((*PARAMETERS, *context.link_values) if view.reads is None else view.reads)
    return reads - {"pin"} if page.path else reads  # other pages only carry it


def _settings(context: RequestContext, reads: set[str]) -> dict[str, str]:
    """The main ones, and whatever else differs from its default. The link holds the rest."""
    values, linked = vars(context.scenario) | dict(context.options), context.link_values
    unsaid = {*_STATED_ELSEWHERE, *_SEEN_ON_THE_CHART, *(one.name for one in MODES)}
    unsaid.update(name for name, value in context.options.items() if value is None)
    if context.scenario.quota_t is not None and "quota_t" in reads:
        unsaid.add("fishing")
    settings = {
        name: setting_words(row, values[name])
        for name, row in context.parameters.items()
        if name in reads - unsaid
        and (name in _ALWAYS_STATED or name in linked or name not in PARAMETERS)
        and (row.is_switch or row.choices or row.low is not None)
    }
    if "pin" in reads and (pin := parse_link(context.options["pin"])):
        others = [
            setting_words(row, value)
            for name, row in context.parameters.items()
            if name in PARAMETERS.keys() - {"stock"} and (value := row.read(pin.get(name))[0]) != values[name]
        ]
        settings["pin"] = f"Pinned: {', '.join(others) or 'the same scenario'}"
    return settings


def setting_words(row: Parameter, value: object) -> str:
    if value is None:
        return f"{row.label}: {row.default_word or 'automatic'}"
    if row.is_switch:
        return f"{row.label}: {'yes' if value else 'no'}"
    if row.choices:
        return f"{row.label}: {row.choices[str(value)]}"
    return f"{row.label}: {as_text(value)} {row.unit}".strip()


@cached
def every_publisher() -> str:
    stocks = [stock for stock in map(load_stock, stock_ids()) if len(stock.history.years)]
    sources = [one.description.source for stock in stocks for one in (stock, stock.later) if one]
    return f"{listed(sorted({source.publisher for source in sources}))} (assessments); NOAA ERSST v5 (SST)"
