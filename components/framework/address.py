"""What the scripts need to know of a page's address: `Page` in assets/core/types.d.ts."""

from components.framework.page import ON_EVERY_PAGE, Page, RequestContext
from model.editions import EDITIONS
from model.scenario.link import ALWAYS_IN_LINKS
from model.scenario.parameter import Parameter, as_text
from model.scenario.parameters import PARAMETERS

PER_STOCK = ("fishing", "weight_exponent", *(name for name, row in PARAMETERS.items() if row.unit == "t"))
"""These must not follow the user to another stock."""


def defaults_by_edition(row: Parameter) -> dict[int, str]:
    """For help and the API's description. Empty where the editions do not differ."""
    editions = {v: {"stock": one.opening_stock, **one.defaults} for v, one in EDITIONS.items()}
    defaults = {v: as_text(values.get(row.name, row.default)) for v, values in editions.items()}
    return defaults if len(set(defaults.values())) > 1 else {}


def described(page: Page, context: RequestContext) -> dict[str, object]:
    fitted = page.fitted_options(context.stock, context.scenario)
    return {
        "path": page.path,
        "link": context.link_values,
        "values": context.values,
        "defaults": {name: as_text(row.default) for name, row in context.parameters.items()},
        "always": ALWAYS_IN_LINKS,
        "preset": context.preset,
        "perStock": [*PER_STOCK, *(row.name for row in fitted if row.name not in PARAMETERS)],
        "scenario": list(PARAMETERS),
        "lasting": ["v", *(row.name for row in ON_EVERY_PAGE)],
        "views": [],
    }
