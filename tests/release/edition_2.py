"""What commit a9fd191 promised."""

import dataclasses
import inspect
import json
import tempfile
import zipfile
from functools import partial
from io import BytesIO
from pathlib import Path

from tests.release.asking import (
    FORMAT_1,
    FORMAT_2,
    STOCKS,
    command,
    get,
    on_the_template,
    route,
    thinned,
    upload,
)

_MODELS = """winter winter-published ricker beverton-holt sigmoidal-bh saila-lorda ricker-allee ensemble
hockey-stick outlook"""
_TEACHING_MODELS = "ricker ricker-humped ricker-allee-humped ricker-quadratic ricker-allee-quadratic"
_PRESSED = "sst_rise=0.6&fishing=0.7&delay=3&replicates=200&v=2"
_NEW_TABLES = ("celtic-sea", "irish-sea", "north-sea", "norwegian-coastal")
_OTHERS = (
    "stock=icelandic&weight_change=-20&weight_exponent=2&acidification=0.3&sst_ramp=10&sst_rise=1",
    "stock=icelandic&rule=ices&delay=0&catch_limit=15&fishing=0.6",
    "stock=northeast-arctic&model=ricker&catch_limit=10&rule=ices&fishing_noise=0.2&sst_noise=1.5&seed=7",
    "stock=northern&trigger=allee&residual_fishing=0.02&reopen=false&fishing=0.4&years=120",
    "stock=northern&replicates=1500&years=60&seed=11",
    "stock=st-pierre-bank&noise=false&weight_exponent=1&trigger=allee",
    "stock=flemish-cap&quota_t=9000&rule=dfo&mortality_change=30&selectivity_shift=1",
    "stock=western-baltic&quota_t=4000&catch_limit=20&sst_effect=-20&sst_rise=2",
    "stock=north-sea&model=ricker-allee&allee_steepness=20&assessment_error=false&noise_memory=false",
    "stock=north-sea&rule=ices&official_rules=false&model=ensemble&conditions=easing",
    *(f"stock={stock}&start=assessed" for stock in _NEW_TABLES),
)
LINKS = (
    *(f"stock={stock}&v=2" for stock in STOCKS),
    *(f"stock=faroe-plateau&model={model}&{_PRESSED}" for model in _MODELS.split()),
    *(f"stock=north-sea-teaching&model={model}&{_PRESSED}" for model in _TEACHING_MODELS.split()),
    *(f"stock=north-sea&rule={rule}&{_PRESSED}" for rule in ("none", "moratorium", "ices", "dfo")),
    *(f"stock=southern-gulf&conditions={one}&{_PRESSED}" for one in ("recent", "easing", "average")),
    *(f"{link}&v=2" for link in _OTHERS),
    *(f"stock={stock}&start=today&model=outlook&v=1" for stock in ("irish-sea", "gulf-of-maine")),
)
_QUICK = "--replicates 100 --years 20"
COMMANDS = (
    "stocks",
    "project /?stock=irish-sea&sst_rise=1&v=2 --fishing 0.2",
    f"advice {_QUICK}",
    f"advice --stock icelandic {_QUICK} --v 2",
    f"advice --stock northeast-arctic --quota-t 150000 --rule ices {_QUICK} --v 2",
    f"advice --stock norwegian-coastal {_QUICK}",
    f"advice --stock north-sea --model ricker {_QUICK} --v 1",
    "risk --stock north-sea --grid 3 --replicates 60 --v 2",
    "reference-points --stock icelandic --replicates 60 --v 2",
    "reference-points --stock celtic-sea --model ricker --fcv 0.3 --fphi 0.2 --replicates 60 --v 2",
    "evidence --stock north-sea --v 2",
    "evidence --stock faroe-plateau --last-year 1966 --replay --v 2",
    "skill --stock north-sea",
)
_FEW = "replicates=60&years=15"
ROUTES = (
    "/api/v1/stocks",
    "/api/v1/projection.csv?stock=celtic-sea&rule=ices&v=2",
    "/api/v1/profile?stock=irish-sea",
    f"/api/v1/advice?stock=irish-sea&{_FEW}",
    f"/api/v1/risk?stock=flemish-cap&grid=3&{_FEW}",
    f"/api/v1/reference-points?stock=north-sea&conditions=average&{_FEW}",
    "/api/v1/evidence?stock=norwegian-coastal",
    "/api/v1/skill?stock=celtic-sea",
    "/api/v1/advice?quota_t=-1",
)
_LATER = "year,ssb_t,fbar,catch_t\n" + "".join(
    f"{year},{60_000 + 3_100 * (year % 7)},{0.3 + 0.02 * (year % 5):.2f},{21_000 + 900 * (year % 3)}\n"
    for year in range(2016, 2026)
)


def routes_described():
    return dict.fromkeys(get("/api/v1/openapi.json").json["paths"], True)


def _written(flag):
    """The sums of the columns of a file that `project` writes."""
    with tempfile.TemporaryDirectory() as scratch:
        command("project", "/?stock=icelandic&replicates=20&years=10&v=2", flag, path := Path(scratch, "a"))
        header, *rows = (line.split(",") for line in path.read_text(encoding="utf-8-sig").splitlines())
    return {name: sum(float(row[index]) for row in rows) for index, name in enumerate(header)}


def _updated():
    """A stock that had no later record gets one, and is projected."""
    with tempfile.TemporaryDirectory() as scratch:
        later, profile = Path(scratch, "later.csv"), Path(scratch, "updated.json")
        later.write_text(_LATER)
        answer = command("update", "--stock", FORMAT_1, later, "--output", profile)
        return {
            "later": {name: answer["later"][name] for name in ("years", "ssb", "fbar", "catch_t")},
            "projection": command("project", "--stock", profile, "--v", 2),
        }


def signatures():
    import model

    def arguments(function):
        return [
            f"{one.name}={one.default!r}" if isinstance(one.default, int | float | None) else one.name
            for one in inspect.signature(function).parameters.values()
            if one.kind not in (one.VAR_KEYWORD, one.KEYWORD_ONLY)
        ]

    def keywords(function):
        return {
            one.name: one.default if isinstance(one.default, int | float | None) else "…"
            for one in inspect.signature(function).parameters.values()
            if one.kind is one.KEYWORD_ONLY
        }

    public = {name: getattr(model, name) for name in model.__all__ if name != "InputError"}
    return {"InputError": issubclass(model.InputError, ValueError)} | {
        name: {"arguments": arguments(one), "keywords": keywords(one)} for name, one in public.items()
    }


def attributes(value, depth):
    """The public names of a result, and of the results within it."""
    if isinstance(value, tuple | list | dict) and value:
        value = next(iter(value.values() if isinstance(value, dict) else value))
    if not (depth and dataclasses.is_dataclass(value)):
        return {}
    names = [name for name in dir(value) if not name.startswith("_")]
    return {name: attributes(getattr(value, name), depth - 1) for name in names}


def _results():
    """Each function of `model` that gives a result, called as docs/python.md does."""
    import model

    stock = model.load_stock("north-sea")
    quick = model.make_scenario(stock, replicates=60, years=15, fishing=0.3, v=2)
    results = {
        "project": model.project(stock, quick),
        "advice": model.advice(stock, quick),
        "risk": model.risk(stock, quick, grid=3),
        "reference_points": model.reference_points(stock, quick, fcv=0.25),
        "evidence": model.evidence(stock, bounds=1.5),
        "skill": model.skill(stock, model.load_stock("irish-sea")),
    }
    return {
        "stock_ids": list(model.stock_ids()),
        "load_stock": attributes(stock, 2),
        "started": [results["project"].stock.first_year, float(results["project"].stock.history.ssb_t[-1])],
        **{
            name: {
                "json": result.to_json(),
                "columns": dict.fromkeys(result.to_frame().columns, True),
                "attributes": attributes(result, 2),
            }
            for name, result in results.items()
        },
    }


def _own_data():
    """The functions that read, fit, update and store, from the template's files to an outlook."""
    import model

    with tempfile.TemporaryDirectory() as scratch:
        zipfile.ZipFile(BytesIO(get("/api/v1/templates/native.zip").data)).extractall(Path(scratch, "in"))
        (folder,) = (path.parent for path in Path(scratch).rglob("stock.toml"))
        later, profile = Path(scratch, "later.csv"), Path(scratch, "mine.json")
        later.write_text(_LATER)
        fitted = model.fit_stock(model.read_assessment(folder).until(2008))
        model.write_profile(model.update_stock(fitted, model.read_later_record(later)), profile)
        stock, written = model.read_profile(profile), json.loads(profile.read_text(encoding="utf-8"))
    return {
        "outlook": thinned(written)["later_outlook"],
        "ssb_t": model.project(stock, model.make_scenario(stock, v=2)).ssb_t.to_json(),
    }


CASES = {
    "links": {link: partial(route, f"/api/v1/projection?{link}") for link in LINKS},
    "commands": {line: partial(command, *line.split()) for line in COMMANDS}
    | {f"{name} TEMPLATE": partial(on_the_template, name) for name in ("fit", "skill")}
    | {f"project {flag}": partial(_written, flag) for flag in ("--by-age", "--runs")}
    | {"update": _updated},
    "routes": {path: partial(route, path) for path in ROUTES} | {"described": routes_described},
    "python": {"signatures": signatures, "results": _results, "own data": _own_data},
    "stored": {
        "profile file": partial(command, "project", "--stock", FORMAT_2, "--sst-rise", 1, "--v", 2),
        **{
            f"{sample.stem} {query}": partial(upload, sample, query)
            for sample in (FORMAT_1, FORMAT_2)
            for query in (
                "profile?",
                "projection?v=1",
                "projection?v=2",
                "projection?conditions=easing&rule=dfo&sst_rise=1&v=2",
                f"advice?{_FEW}",
            )
        },
    },
}
