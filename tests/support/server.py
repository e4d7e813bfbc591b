"""A real Codscope, and requests as its pages send them."""

import json
import shutil

from benchmarks.server import COMMAND, ROOT, Server, fetch, wait_until

__all__ = ["COMMAND", "ROOT", "Server", "fetch", "wait_until"]


def callback_body(view, query, phase="rest"):
    """A request as the page sends it."""
    return {
        "output": f"{view}-answer.data",
        "outputs": {"id": f"{view}-answer", "property": "data"},
        "inputs": [{"id": f"{view}-request", "property": "data", "value": {"query": query, "phase": phase}}],
        "changedPropIds": [f"{view}-request.data"],
    }


def callback_answer(response_json):
    (answer,) = response_json["response"].values()
    return json.loads(answer["data"])


def job_answer(server, name, message):
    with fetch(f"{server.address}_job/{name}", message) as response:
        return json.loads(response.readlines()[-1])


def copy_of_the_code(folder):
    """As it would be installed, for a test to change."""
    for name in ("assets", "components", "data", "model"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "app.py", folder)
    return folder
