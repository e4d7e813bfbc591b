"""A stock's sources and caveats, and a model's equation."""

from itertools import groupby

from dash import html
from dash.development.base_component import Component

from components.ui.blocks import bullets, card, prose, table
from components.ui.citation import source_lines
from components.ui.wording import listed, plain_warnings, rounded, tonnes, year_span
from model.editions import recipe_of
from model.equilibrium.strength import emergent_strength, inherent_strength
from model.recruitment.forms import MODELS
from model.scenario.notes import data_notes
from model.stock.stock import Stock
from model.today.outlook import OUTLOOK
from model.today.scale import NOT_COMPARABLE
from model.today.status import status_of

_NOT_GIVEN = "not given"


def credits_by_year(stock: Stock) -> list[tuple[str, int, int]]:
    """Who published the record's SSB: a credit, and the first and last year of each stretch it holds."""
    own, later = stock.description.source.credit, stock.later if stock.bridge else None
    held = {}
    if later:
        first = 0 if stock.on_published_scale else stock.stored.last_year + 1
        years = (year for year in later.ssb_years.tolist() if year >= first)
        held = {year: later.credits.get(year, later.description.source.credit) for year in years}
    stretches = groupby(stock.history.years.tolist(), lambda year: held.get(year, own))
    return [(credit, (ends := list(years))[0], ends[-1]) for credit, years in stretches]


def record_credit(stock: Stock) -> str:
    """For one line: the last figure's source first. Empty where none was given."""
    credits = [credit for credit, _, _ in reversed(credits_by_year(stock)) if credit != _NOT_GIVEN]
    if not credits:
        return ""
    latest, *earlier = dict.fromkeys(credits)
    bridge, published = stock.bridge, status_of(stock).published_ssb_t
    publisher = latest.rpartition(" ")[0]
    earlier = [one.removeprefix(f"{publisher} ") if publisher else one for one in earlier]
    if bridge and published is None:
        latest += ", as an index"
    elif bridge and abs(bridge.scaled.ssb_scale - 1) > NOT_COMPARABLE:
        latest += f", which gives {tonnes(published)} on another scale"
    return f"{latest}; earlier years from {listed(earlier)}" if earlier else latest


def source_parts(stock: Stock) -> list[Component | None]:
    years, later = stock.stored.history.years, stock.later if stock.bridge else None
    tables = f"tables by age for {year_span(years[0], years[-1])}" if len(years) else ""
    facts = ", ".join(filter(None, (stock.name, stock.description.area, tables)))
    stretches = [f"{year_span(first, last)} from {credit}" for credit, first, last in credits_by_year(stock)]
    own = stock.description.caveats
    newer = [one for one in later.description.caveats if one not in own] if later else []
    groups = {
        "The later record": newer,
        "The assessment by age" if newer else "The assessment": own,
        "How the data were read": plain_warnings(data_notes(stock)),
    }
    references = source_lines(stock)
    if any(one.description.source.via for one in (stock, later) if one):
        references.append("The figures come through public copies, not straight from their publishers.")
    return [
        html.P(f"{facts}." + (f" Spawners: {listed(stretches)}." if len(stretches) > 1 else "")),
        *(part for title, items in groups.items() if items for part in (html.H3(title), bullets(items))),
        bullets(references, "small-print"),
        html.A("Download this stock's profile (JSON)", href=f"api/v1/profile?stock={stock.id}", download=""),
    ]


def model_card(stock: Stock, model: str) -> Component:
    return card(f"The model: {MODELS[model].label}", *model_parts(stock, model))


def model_parts(stock: Stock, model: str) -> list[Component | None]:
    """Its summary, then its workings."""
    fit, name = stock.fits[model], MODELS[model]
    values = {key: fit.parameters[key] for key in fit.shape.symbols} | {"sigma": fit.sigma, "rho": fit.rho}
    rows = []
    for key, value in values.items():
        shown = fit.symbol(key)
        remark = " (on a bound)" if key in fit.on_bounds else ""
        rows.append([shown.symbol, rounded(value, 6), shown.unit, shown.meaning + remark])
    drawn = "The recruits chart draws its most typical curve:"
    if name.pools_members:
        drawn = "The recruits chart draws the members' geometric mean. The most typical curved member is:"
    felt = "that year" if fit.shape.temperature.in_spawning_year else "the year the recruits are counted"
    return [
        prose(recipe_of(fit).describe(fit) if model == OUTLOOK else name.summary),
        prose(drawn) if fit.members else None,
        html.Div([html.Code(line) for line in fit.shape.lines], className="equation"),
        prose(
            f"R is mean recruits in thousands, at age {stock.recruitment_age}; SSB and SSB_N are those of "
            f"the spawning year, and T is the SST of {felt}. The drawn curve averages R over the SST "
            f"spread of {stock.sst_spread_c:.3g} °C, at the settled ratio of SSB to SSB_N.",
            "note",
        ),
        table("Fitted values", ["Symbol", "Value", "Unit", "Meaning"], rows, wordy=True),
        None if name.pools_members else _strength(stock.stored, model),
    ]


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
