"""A stock's source and caveats, and a model's equation."""

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import bullets, card, prose, table
from components.ui.wording import listed, rounded
from model.equilibrium.strength import emergent_strength, inherent_strength
from model.recruitment.forms import MODELS
from model.stock.description import Source
from model.stock.stock import Stock
from model.today.present import bridge_of


def source_lines(stock: Stock) -> list[str]:
    source = stock.description.source
    lines = _credit("Assessment", source)
    if bridge_of(stock) and stock.later:
        lines += _credit("Later record", stock.later.description.source)
    return lines + ([f"SST: {source.sst}."] if source.sst else []) or ["No source was given for this stock."]


def _credit(what: str, source: Source) -> list[str]:
    year = f" ({source.assessment_year})" if source.assessment_year else ""
    lines = [f"{what}: {source.publisher}{year}. {source.citation}"] * bool(
        source.publisher or source.citation
    )
    return lines + ([f"Through copies in {listed(source.via)}."] if source.via else [])


def source_card(stock: Stock) -> Component:
    years = stock.stored.history.years
    facts = [stock.name, stock.description.area, f"assessed {years[0]}-{years[-1]}" if len(years) else ""]
    caveats = {"The assessment": [*stock.description.caveats, *stock.data_notes]}
    if (bridge := bridge_of(stock)) and stock.later:
        facts.append(f"with a later record to {stock.last_year}")
        caveats = {"The later record": [*stock.later.description.caveats, *bridge.notes]} | caveats
    return card(
        "Sources and caveats",
        html.P(", ".join(filter(None, facts)) + ".", id="sources"),
        *(part for title, items in caveats.items() if items for part in (html.H3(title), bullets(items))),
        bullets(source_lines(stock), "small-print"),
        html.A("Download this stock's profile (JSON)", href=f"api/v1/profile?stock={stock.id}", download=""),
    )


def model_card(stock: Stock, model: str, folded: bool = False) -> Component:
    fit, name = stock.fits[model], MODELS[model]
    values = {key: fit.parameters[key] for key in fit.shape.symbols} | {"sigma": fit.sigma, "rho": fit.rho}
    rows = []
    for key, value in values.items():
        shown = fit.symbol(key)
        remark = " (on a bound)" if key in fit.on_bounds else ""
        rows.append([shown.symbol, rounded(value, 6), shown.unit, shown.meaning + remark])
    drawn = f"Charts draw {'the median of its curves' if name.pools_members else 'one of its curves'}."
    workings = [
        prose(f"{drawn} Its most typical curve is:") if fit.members else None,
        html.Div([html.Code(line) for line in fit.shape.lines], className="equation"),
        prose(
            "R is mean recruits in thousands; SSB and SSB_N are those of the spawning year, and T "
            "is the SST of "
            f"the year the recruits are counted, at age {stock.recruitment_age}. The drawn curve averages R "
            f"over the SST spread of {stock.sst_spread_c:.3g} °C, at the settled ratio of SSB to SSB_N.",
            "note",
        ),
        table("Fitted values", ["Symbol", "Value", "Unit", "Meaning"], rows, wordy=True),
        _strength(stock.stored, model),
    ]
    if folded:
        summary = html.Summary("Equations and parameters")
        workings = [html.Details([summary, html.Div(workings, className="stack")], id="equations")]
    return card(f"The model: {name.label}", prose(name.summary), *workings)


def _strength(stock: Stock, model: str) -> Component | None:
    if not len(stock.history.years) or model not in stock.fits:
        return None
    inherent, emergent = (
        "not measurable within the data" if found.strength is None else f"{found.strength:.2f}"
        for found in (inherent_strength(stock, stock.fits[model]), emergent_strength(stock))
    )
    return prose(
        f"Strength of the Allee effect, from 0 (none) to 1: {inherent} from the curve alone, and {emergent} "
        "in the assessed recruits, with all that weight and SST did."
    )
