"""A real Codscope, and requests as its pages send them."""

import json
import shutil

from benchmarks.server import COMMAND, ROOT, Server, fetch, wait_until

__all__ = ["COMMAND", "ROOT", "Server", "fetch", "wait_until"]


CALLBACKS = "/_dash-update-component"


def callback_body(view, query, **more):
    """A view's callback request, as Dash's renderer sends it from a page with empty slots."""
    from app import app

    output, callback = next(
        item for item in app.callback_map.items() if item[1]["inputs"][:1] == [_data(f"{view}-request")]
    )
    return {
        "output": output,
        "outputs": [one.to_dict() for one in callback["output"]],
        "inputs": [_data(f"{view}-request") | {"value": {"query": query, **more}}],
        "state": callback["state"],
        "changedPropIds": [f"{view}-request.data"],
    }


def _data(store):
    return {"id": store, "property": "data"}


def callback_answer(response_json):
    """What the answer store holds, with the other outputs by id as `updates`."""
    (_, answer), *others = ((name, *props.values()) for name, props in response_json["response"].items())
    return answer | (
        {"updates": {name.removesuffix("-figure"): one for name, one in others}} if others else {}
    )


def job_answer(server, name, message):
    with fetch(f"{server.address}_job/{name}", message) as response:
        return json.loads(response.readlines()[-1])


def copy_of_the_code(folder):
    """As it would be installed, for a test to change."""
    for name in ("assets", "codscope", "components", "data", "model"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "app.py", folder)
    return folder
