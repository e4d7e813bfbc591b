"""Ways of asking Codscope for an answer, each through a public interface alone."""

import csv
import io
import json
import math
import os
import tempfile
import zipfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

HERE = Path(__file__).resolve().parent
FORMAT_1, FORMAT_2, FORMAT_3 = (HERE.parent / "model" / "stored" / f"format-{n}.json" for n in (1, 2, 3))
# As release 3.0 wrote it: the sample of format 3 with the rows of `edition_3.LATER`.
UPDATED_3 = HERE / "edition-3" / "updated-profile.json"
UPLOAD_IDS = {
    FORMAT_1: "u-" + "0123456789abcdef" * 2,
    FORMAT_2: "u-" + "fedcba9876543210" * 2,
    FORMAT_3: "u-" + "0f1e2d3c4b5a6978" * 2,
    UPDATED_3: "u-" + "8796a5b4c3d2e1f0" * 2,
}
_STOCKS = """celtic-sea faroe-plateau flemish-cap georges-bank gulf-of-maine icelandic irish-sea kattegat
north-sea northeast-arctic northern northern-gulf norwegian-coastal southern-grand-bank southern-gulf
st-pierre-bank west-of-scotland western-baltic north-sea-teaching"""
STOCKS = _STOCKS.split()
_PROSE = {"warnings", "scenario_warnings", "data_notes", "caveats", "error", "format"}
_SAMPLES = 4


def compact(value):
    """Prose is dropped, and a long list of numbers becomes its length, its sum and a few of its values."""
    if isinstance(value, dict):
        return {key: compact(one) for key, one in value.items() if key not in _PROSE}
    if isinstance(value, float):
        return float(f"{value:.9g}")
    if not isinstance(value, list | tuple):
        return value
    if len(value) > 2 * _SAMPLES and all(one is None or isinstance(one, int | float) for one in value):
        some = [value[round(step * (len(value) - 1) / (_SAMPLES - 1))] for step in range(_SAMPLES)]
        return compact([len(value), math.fsum(filter(None, value)), *some])
    return [compact(one) for one in value]


def get(path):
    from app import server

    return server.test_client().get(path)


def route(path):
    response = get(path)
    answer = {"status": response.status_code, "type": response.mimetype}
    if response.mimetype == "text/csv":
        lines = [line for line in response.data.decode("utf-8-sig").splitlines() if not line.startswith("#")]
        rows = list(csv.DictReader(lines))
        numbers = [name for name in rows[0] if name == "year" or name[-3:] in ("p05", "p50", "p95")]
        answer["body"] = {name: [float(row[name]) if row[name] else None for row in rows] for name in numbers}
    elif response.is_json:
        answer["body"] = thinned(response.json) if "/profile" in path else response.json
    return answer


def command(*arguments):
    from components.cli import main

    out = io.StringIO()
    line = ["codscope", *map(str, arguments), "--json"]
    with patch("sys.argv", line), redirect_stdout(out), redirect_stderr(io.StringIO()):
        main()
    return json.loads(out.getvalue())


def thinned(profile):
    """With one member in twelve."""
    for fit in filter(None, (*profile["fits"].values(), profile.get("later_outlook"))):
        fit["members"] = fit["members"][::12]
    return profile


def without_searches(value):
    """Where a global search ends depends on the processor's rounding, so the Winter fits are held to
    their reference values by other tests."""
    if isinstance(value, dict):
        return {key: without_searches(one) for key, one in value.items() if not key.startswith("winter")}
    return [without_searches(one) for one in value] if isinstance(value, list) else value


def on_the_template(name, *flags):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "example")
        zipfile.ZipFile(io.BytesIO(get("/api/v1/templates/native.zip").data)).extractall(folder)
        (folder,) = (path.parent for path in folder.rglob("stock.toml"))
        answer = without_searches(command(name, folder, *flags))
    return thinned(answer) if name == "fit" else answer


def upload(sample, query):
    """As if the server had stored that sample profile."""
    stock_id = UPLOAD_IDS[sample]
    folder = Path(os.environ["CODSCOPE_HOME"], "uploads")
    folder.mkdir(parents=True, exist_ok=True)
    stored = json.loads(sample.read_text(encoding="utf-8")) | {"id": stock_id}
    (folder / f"{stock_id}.json").write_text(json.dumps(stored))
    return route(f"/api/v1/{query}&stock={stock_id}")
