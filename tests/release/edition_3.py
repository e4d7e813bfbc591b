"""What commit 1310310 promised."""

import dataclasses
import tempfile
from functools import partial
from pathlib import Path

from tests.release.asking import (
    FORMAT_1,
    FORMAT_2,
    FORMAT_3,
    STOCKS,
    UPDATED_3,
    command,
    on_the_template,
    route,
    upload,
)
from tests.release.edition_2 import attributes, routes_described, signatures

_ASSESSED = STOCKS[:-1]
_MODELS = """winter winter-published ricker beverton-holt sigmoidal-bh saila-lorda ricker-allee ensemble
hockey-stick outlook"""
_RULES = ("none", "moratorium", "ices", "dfo", "official", "custom")
_FEW = "replicates=40&years=15"
_PRESSED = "sst_rise=0.6&fishing=0.7&delay=3&replicates=60&years=30&v=3"
_OTHERS = (
    "stock=icelandic&weight_change=-20&weight_exponent=2&acidification=0.3&sst_ramp=10&sst_rise=1",
    "stock=icelandic&rule=official&delay=2&assessment_bias=true&fishing_noise=0.2&seed=7",
    "stock=northeast-arctic&rule=official&mortality_change=40&assessment_error=false",
    "stock=northeast-arctic&rule=custom&rule_lower_t=150000&rule_upper_t=600000&catch_floor_t=30000",
    "stock=northeast-arctic&rule=ices&delay=0&catch_limit=15&fishing=0.6",
    "stock=northern&trigger=allee&residual_fishing=0.02&reopen=false&fishing=0.4&allee_below_t=400000",
    "stock=northern&blim_t=600000&rule=dfo&conditions=easing",
    "stock=flemish-cap&quota_t=9000&rule=dfo&selectivity_shift=1&conditions=average",
    "stock=western-baltic&quota_t=4000&catch_limit=20&sst_effect=-20&sst_rise=2",
    "stock=st-pierre-bank&noise=false",
    "stock=north-sea&start=assessed",
    "stock=gulf-of-maine&scale=tables",
    "stock=gulf-of-maine&recipe=first",
)
LINKS = (
    *(f"stock={stock}&v=3" for stock in STOCKS),
    *(f"stock={stock}&rule=official&delay=0&{_FEW}&v=3" for stock in _ASSESSED),
    *(f"stock=faroe-plateau&model={model}&{_PRESSED}" for model in _MODELS.split()),
    *(f"stock={stock}&rule={rule}&{_PRESSED}" for stock in ("north-sea", "northern") for rule in _RULES),
    *(f"{_FEW}&{link}&v=3" for link in _OTHERS),
    f"{_FEW}&v=3",
)
_QUICK = "--replicates 40 --years 15"
COMMANDS = (
    "stocks",
    "project /?stock=irish-sea&sst_rise=1&replicates=40&v=3 --fishing 0.2",
    *(f"advice --stock {stock} {_QUICK} --v 3" for stock in _ASSESSED),
    f"advice --stock icelandic --quota-t 200000 --risk-percent 10 --risk-years 5 --fcv 0.3 {_QUICK} --v 3",
    f"rebuild {_QUICK}",
    *(f"rebuild --stock {stock} {_QUICK}" for stock in ("georges-bank", "icelandic", "northern")),
    f"rebuild --stock north-sea --chance 75 --by 2040 --target-t 120000 {_QUICK} --v 3",
    f"rebuild --stock flemish-cap --standard united-states {_QUICK} --v 2",
    f"strategies {_QUICK}",
    *(f"strategies --stock {stock} {_QUICK}" for stock in ("northeast-arctic", "flemish-cap", "kattegat")),
    f"strategies --stock icelandic --search {_QUICK} --v 3",
    f"strategies --stock northern --fishing 0.1 {_QUICK} --v 2",
    f"risk --stock gulf-of-maine --grid 3 {_QUICK} --v 3",
    "reference-points --stock icelandic --replicates 40 --v 3",
    "evidence --stock north-sea --v 3",
    "skill --stock north-sea --v 3",
)
ROUTES = (
    "/api/v1/stocks",
    f"/api/v1/projection.csv?stock=gulf-of-maine&rule=official&{_FEW}&v=3",
    "/api/v1/profile?stock=kattegat&v=3",
    f"/api/v1/advice?{_FEW}&v=3",
    f"/api/v1/rebuild?{_FEW}",
    f"/api/v1/rebuild?stock=celtic-sea&standard=canada&by=2045&{_FEW}",
    f"/api/v1/strategies?stock=western-baltic&{_FEW}",
    f"/api/v1/risk?stock=flemish-cap&grid=3&{_FEW}&v=3",
    f"/api/v1/reference-points?stock=north-sea&{_FEW}&v=3",
    "/api/v1/evidence?stock=norwegian-coastal&v=3",
    "/api/v1/skill?stock=celtic-sea&v=3",
    "/api/v1/rebuild?chance=200",
)
LATER = "year,ssb_t,fbar,catch_t\n" + "".join(
    f"{year},{50_000 + 2_100 * (year % 7)},{0.3 + 0.02 * (year % 5):.2f},{16_000 + 700 * (year % 3)}\n"
    for year in range(2018, 2026)
)
_NEXT_YEAR = "year,ssb_t,fbar,catch_t\n2026,31000,0.21,5200\n2027,36500,,\n"


def _updated(stock, rows):
    """The stock gets those rows, and is projected and advised on."""
    with tempfile.TemporaryDirectory() as scratch:
        later, profile = Path(scratch, "later.csv"), Path(scratch, "updated.json")
        later.write_text(rows)
        command("update", "--stock", stock, later, "--output", profile)
        return {
            name: command(name, "--stock", profile, *_QUICK.split(), "--v", 3)
            for name in ("project", "advice")
        }


def _results():
    """Each function of `model` that gives a result, called as docs/python.md does."""
    import model

    stock = model.load_stock("north-sea")
    quick = model.make_scenario(stock, replicates=40, years=15, fishing=0.3, v=3)
    results = {
        "project": model.project(stock, quick),
        "advice": model.advice(stock, quick),
        "rebuild": model.rebuild(stock, quick, chance=60, by=2040),
        "strategies": model.strategies(stock, quick),
        "risk": model.risk(stock, quick, grid=3),
        "reference_points": model.reference_points(stock, quick, fcv=0.25),
        "skill": model.skill(stock, model.load_stock("irish-sea"), v=3),
    }
    return {
        "load_stock": attributes(stock, 1),
        "scenario": [field.name for field in dataclasses.fields(model.Scenario)],
        "cost_of_delay": dict.fromkeys(results["advice"].to_frame("cost_of_delay").columns, True),
        **{
            name: {
                "json": result.to_json(),
                "columns": dict.fromkeys(result.to_frame().columns, True),
                "attributes": {key: one for key, one in attributes(result, 2).items() if key != "stock"},
            }
            for name, result in results.items()
        },
    }


def _with_no_scenario():
    import model

    stock = model.load_stock("kattegat")
    return {name: getattr(model, name)(stock).to_json() for name in ("rebuild", "strategies")}


CASES = {
    "links": {link: partial(route, f"/api/v1/projection?{link}") for link in LINKS},
    "commands": {line: partial(command, *line.split()) for line in COMMANDS}
    | {"skill TEMPLATE": partial(on_the_template, "skill", "--v", 3)},
    "routes": {path: partial(route, path) for path in ROUTES} | {"described": routes_described},
    "python": {"signatures": signatures, "results": _results, "no scenario": _with_no_scenario},
    "stored": {
        "profile file": partial(command, "project", "--stock", UPDATED_3, "--sst-rise", 1, "--v", 3),
        "update of format 3": partial(_updated, FORMAT_3, LATER),
        "update of a bundled stock": partial(_updated, "faroe-plateau", _NEXT_YEAR),
        **{
            f"{sample.stem} projection": partial(upload, sample, f"projection?{_FEW}&v=3")
            for sample in (FORMAT_1, FORMAT_2, FORMAT_3)
        },
        **{
            f"updated {query}": partial(upload, UPDATED_3, query)
            for query in (
                "profile?",
                *(f"projection?{_FEW}&v={v}" for v in (1, 2, 3)),
                f"projection?conditions=easing&rule=dfo&sst_rise=1&{_FEW}&v=3",
                *(f"{name}?{_FEW}&v=3" for name in ("advice", "rebuild", "strategies")),
            )
        },
    },
}
