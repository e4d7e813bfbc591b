"""What commit 0565266 promised."""

import tempfile
from contextlib import chdir
from functools import partial

from tests.release.asking import FORMAT_1, STOCKS, command, on_the_template, route, upload

_MODELS = "winter winter-published ricker beverton-holt sigmoidal-bh saila-lorda ricker-allee ensemble"
_PRESSED = "sst_rise=0.6&fishing=0.7&delay=3&replicates=200"
_OTHERS = (
    "stock=icelandic&weight_change=-20&weight_exponent=2&acidification=0.3&sst_ramp=10&sst_rise=1&v=0",
    "stock=northeast-arctic&model=ricker&catch_limit=10&rule=ices&fishing_noise=0.2&sst_noise=1.5&seed=7",
    "stock=northern&trigger=allee&residual_fishing=0.02&reopen=false&fishing=0.4&years=120",
    "stock=st-pierre-bank&model=ensemble&noise=false&weight_exponent=1&trigger=allee&v=1",
    "stock=north-sea&noise=false&rule=none",
)
LINKS = (
    *(f"stock={stock}&v=1" for stock in STOCKS),
    *(f"stock=faroe-plateau&model={model}&{_PRESSED}" for model in _MODELS.split()),
    *(
        f"stock=north-sea-teaching&model={model}&{_PRESSED}"
        for model in ("ricker", "ricker-humped", "ricker-allee-humped")
    ),
    *(f"stock=north-sea&rule={rule}&{_PRESSED}&v=1" for rule in ("none", "moratorium", "ices", "dfo")),
    *_OTHERS,
)
COMMANDS = (
    "stocks",
    "project",
    "project /?stock=irish-sea&sst_rise=1&v=1 --fishing 0.2",
    "risk --stock north-sea-teaching --grid 3 --replicates 60",
    "risk --stock st-pierre-bank --model ensemble --grid 3 --replicates 60",
    "reference-points --replicates 60",
    "reference-points --stock north-sea-teaching --sst-rise 1 --replicates 60",
    "reference-points --stock flemish-cap --model ensemble --replicates 60",
    "evidence --stock st-pierre-bank --bounds 1 --last-year 2017",
    "evidence --stock faroe-plateau --last-year 1966 --replay",
)
ROUTES = (
    "/healthz",
    "/api/v1/stocks",
    "/api/v1/projection",
    "/api/v1/projection?fishing=9",
    "/api/v1/projection.csv?stock=celtic-sea&rule=ices",
    "/api/v1/profile?stock=kattegat",
    *(f"/api/v1/templates/{name}" for name in ("native.zip", "tables.xlsx", "matrices.xlsx", "yearly.xlsx")),
    "/api/v1/nothing",
    *("/", "/tipping-points", "/management", "/evidence", "/all-stocks", "/learn", "/your-data"),
)


def _notebook():
    """The example of docs/python.md as it was released."""
    import model

    stock, results = model.load_stock("faroe-plateau"), []
    for rise in (0, 0.5, 1):
        scenario = model.make_scenario(stock, model="ensemble", sst_rise=rise, fishing=0.4)
        result = model.project(stock, scenario)
        results.append([result.p_collapse, float(result.ssb_t.p50[-1]), result.link])
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        model.write_profile(stock, "faroe.json")
        again = model.project(model.read_profile("faroe.json"), scenario)
    return {"results": results, "same_again": again.to_json() == result.to_json()}


CASES = {
    "links": {link: partial(route, f"/api/v1/projection?{link}") for link in LINKS},
    "commands": {line: partial(command, *line.split()) for line in COMMANDS}
    | {f"{name} TEMPLATE": partial(on_the_template, name) for name in ("fit", "skill")},
    "routes": {path: partial(route, path) for path in ROUTES},
    "stored": {
        "notebook": _notebook,
        "profile file": partial(command, "project", "--stock", FORMAT_1, "--sst-rise", 1),
        **{
            f"upload {query}": partial(upload, FORMAT_1, query)
            for query in ("profile?", "projection?v=1", "projection?model=ensemble&rule=dfo&sst_rise=1")
        },
    },
}
