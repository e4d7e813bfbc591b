"""What a release promised, asked for only through its public interfaces.

`PYTHONPATH=RELEASE python tests/release/cases.py FOLDER` records the answers of the checkout RELEASE.
"""

import csv
import io
import json
import math
import os
import shutil
import sys
import tempfile
import zipfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from unittest.mock import patch

HERE = Path(__file__).resolve().parent
UPLOAD_ID = "u-" + "0123456789abcdef" * 2
UPLOAD = HERE.parent / "model" / "stored" / "format-1.json"

_STOCKS = """celtic-sea faroe-plateau flemish-cap georges-bank gulf-of-maine icelandic irish-sea kattegat
north-sea northeast-arctic northern northern-gulf norwegian-coastal southern-grand-bank southern-gulf
st-pierre-bank west-of-scotland western-baltic north-sea-teaching"""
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
    *(f"stock={stock}&v=1" for stock in _STOCKS.split()),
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
_PROSE = {"warnings", "scenario_warnings", "data_notes", "caveats", "error", "format"}
_SAMPLES = 4


def compact(value):
    """Prose is dropped, and a long list of numbers becomes its length, its sum and a few of its values."""
    if isinstance(value, dict):
        return {key: compact(one) for key, one in value.items() if key not in _PROSE}
    if isinstance(value, float):
        return float(f"{value:.9g}")
    if not isinstance(value, list):
        return value
    if len(value) > 2 * _SAMPLES and all(one is None or isinstance(one, int | float) for one in value):
        some = [value[round(step * (len(value) - 1) / (_SAMPLES - 1))] for step in range(_SAMPLES)]
        return compact([len(value), math.fsum(filter(None, value)), *some])
    return [compact(one) for one in value]


def _get(path):
    from app import server

    return server.test_client().get(path)


def _route(path):
    response = _get(path)
    answer = {"status": response.status_code, "type": response.mimetype}
    if response.mimetype == "text/csv":
        lines = [line for line in response.data.decode("utf-8-sig").splitlines() if not line.startswith("#")]
        rows = list(csv.DictReader(lines))
        numbers = [name for name in rows[0] if name == "year" or name[-3:] in ("p05", "p50", "p95")]
        answer["body"] = {name: [float(row[name]) if row[name] else None for row in rows] for name in numbers}
    elif response.is_json:
        answer["body"] = _profile(response.json) if "/profile" in path else response.json
    return answer


def _command(*arguments):
    from components.cli import main

    out = io.StringIO()
    command = ["codscope", *map(str, arguments), "--json"]
    with patch("sys.argv", command), redirect_stdout(out), redirect_stderr(io.StringIO()):
        main()
    return json.loads(out.getvalue())


def _profile(profile):
    members = profile["fits"]["ensemble"]["members"]
    profile["fits"]["ensemble"]["members"] = members[:: len(members) // 5]
    return profile


def _without_searches(value):
    """Where a global search ends depends on the processor's rounding, so the Winter fits are held to
    their reference values by other tests."""
    if isinstance(value, dict):
        return {key: _without_searches(one) for key, one in value.items() if not key.startswith("winter")}
    return [_without_searches(one) for one in value] if isinstance(value, list) else value


def _on_the_template(command):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "example")
        zipfile.ZipFile(io.BytesIO(_get("/api/v1/templates/native.zip").data)).extractall(folder)
        (folder,) = (path.parent for path in folder.rglob("stock.toml"))
        answer = _without_searches(_command(command, folder))
    return _profile(answer) if command == "fit" else answer


def _upload(query):
    folder = Path(os.environ["CODSCOPE_HOME"], "uploads")
    folder.mkdir(parents=True, exist_ok=True)
    stored = json.loads(UPLOAD.read_text(encoding="utf-8")) | {"id": UPLOAD_ID}
    (folder / f"{UPLOAD_ID}.json").write_text(json.dumps(stored))
    return _route(f"/api/v1/{query}&stock={UPLOAD_ID}")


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
    "links": {link: partial(_route, f"/api/v1/projection?{link}") for link in LINKS},
    "commands": {line: partial(_command, *line.split()) for line in COMMANDS}
    | {f"{name} TEMPLATE": partial(_on_the_template, name) for name in ("fit", "skill")},
    "routes": {path: partial(_route, path) for path in ROUTES},
    "stored": {
        "notebook": _notebook,
        "profile file": partial(_command, "project", "--stock", UPLOAD, "--sst-rise", 1),
        **{
            f"upload {query}": partial(_upload, query)
            for query in ("profile?", "projection?v=1", "projection?model=ensemble&rule=dfo&sst_rise=1")
        },
    },
}

if __name__ == "__main__":
    os.environ["CODSCOPE_HOME"] = home = tempfile.mkdtemp()
    for group, cases in CASES.items():
        lines = [
            f"{json.dumps(name)}:{json.dumps(compact(ask()), separators=(',', ':'))}"
            for name, ask in cases.items()
        ]
        Path(sys.argv[1], f"{group}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    shutil.rmtree(home)
