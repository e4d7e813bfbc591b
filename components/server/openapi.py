"""The API in OpenAPI 3.1, made from the same parameter tables that the routes read."""

from collections.abc import Iterable
from typing import Any

from components.framework.address import defaults_by_edition
from components.pages.own_data.page import TEMPLATES
from components.server.analyses import ANALYSES
from model import __version__
from model.editions import FIRST
from model.scenario.parameter import Parameter, as_text
from model.scenario.parameters import PARAMETERS

_PIN = Parameter("pin", "Pinned scenario", "The query of a second scenario of the same stock.", None)
_SET_BY_THE_STOCK = ("fishing_noise",)
_ABOUT = (
    "Scenarios for Atlantic cod stocks, not official advice. Names ending in _t are tonnes, and those "
    "starting with p_ are chances from 0 to 1. What does not exist is null. Unknown names are ignored."
)


def description(prefix: str) -> dict[str, Any]:
    """`prefix` is the server's sub-path, with a closing slash."""
    from components.server.shapes import SHAPES  # made when first asked for, which spares every start

    paths = {
        f"/api/v1/{name}": _computing(
            one.summary, _json(name), [*(PARAMETERS[key] for key in one.scenario), *one.options], one.edition
        )
        for name, one in ANALYSES.items()
    }
    template = {
        "name": "name",
        "in": "path",
        "required": True,
        "schema": {"type": "string", "enum": [*TEMPLATES]},
    }
    paths |= {
        "/api/v1/projection.csv": _computing(
            "A projection as CSV", {"text/csv": {}}, [*PARAMETERS.values(), _PIN]
        ),
        "/api/v1/profile": _computing("A stock's profile", _json("profile"), [PARAMETERS["stock"]]),
        "/api/v1/stocks": _get("The bundled stocks", _json("stocks")),
        "/api/v1/templates/{name}": _get(
            "A template for your own data",
            {"application/octet-stream": {}},
            [template],
            {"404": "No such template"},
        ),
        "/api/v1/openapi.json": _get("This description", {"application/json": {}}),
        "/healthz": _get("The health check", _json("health")),
    }
    return {
        "openapi": "3.1.0",
        "info": {"title": "Codscope", "version": __version__, "description": _ABOUT},
        "servers": [{"url": prefix.rstrip("/") or "/"}],
        "paths": paths,
        "components": {"schemas": SHAPES},
    }


def _json(shape: str) -> dict[str, Any]:
    return {"application/json": {"schema": {"$ref": f"#/components/schemas/{shape}"}}}


def _get(
    summary: str, content: object, parameters: Iterable[object] = (), errors: dict[str, str] | None = None
) -> dict[str, Any]:
    failures = {code: {"description": why, "content": _json("error")} for code, why in (errors or {}).items()}
    responses = {"200": {"description": summary, "content": content}, **failures}
    return {"get": {"summary": summary, "parameters": list(parameters), "responses": responses}}


def _computing(
    summary: str, content: object, rows: Iterable[Parameter], edition: int = FIRST
) -> dict[str, Any]:
    errors = {"400": "A bad value, or too much work", "503": "Busy: ask again after Retry-After seconds"}
    parameters = [_parameter(row.with_default(edition) if row.name == "v" else row) for row in rows]
    return _get(summary, content, parameters, errors)


def _parameter(row: Parameter) -> dict[str, Any]:
    """A default that follows the edition or the stock is in words, so that no client sends it."""
    schema, words = _schema(row), [row.meaning, *([f"Unit: {row.unit}."] if row.unit else [])]
    if by_edition := defaults_by_edition(row):
        words.append(f"Default: {', '.join(f'{one} in edition {v}' for v, one in by_edition.items())}.")
    elif row.default is not None and row.name not in _SET_BY_THE_STOCK:
        schema["default"] = row.default
    elif default := row.default_word or (row.default is not None and as_text(row.default)):
        words.append(f"Default: {default}.")
    if row.name in ("model", *_SET_BY_THE_STOCK):
        words.append("The teaching stock has its own.")
    return {"name": row.name, "in": "query", "description": " ".join(words), "schema": schema}


def _schema(row: Parameter) -> dict[str, Any]:
    if row.is_switch:
        return {"type": "boolean"}
    if row.choices:
        return {"type": "string", "enum": list(row.choices)}
    if row.low is None:
        return {"type": "string"}
    number = {"type": "integer" if row.is_whole else "number", "minimum": row.low, "maximum": row.high}
    words = [*filter(None, [row.default_word]), *row.words]
    return {"anyOf": [number, {"type": "string", "enum": words}]} if words else number
