"""Turns a request for a view into its answer, as JSON."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import orjson

from components.framework.page import RequestContext, View
from components.framework.services import result_cache
from components.pages.menu import PAGES
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.scenario.link import parse_link
from model.stock.profile import digest

_LONGEST_QUERY = 8000
_DRAG_RUN_YEARS = 50_000

VIEWS = {view.name: (page, view) for page in PAGES.values() for view in page.views}

_log = logging.getLogger("codscope")


def text_of(message: object, name: str) -> str:
    """A text field of a message from the browser, which may hold anything."""
    value = message.get(name) if isinstance(message, Mapping) else None
    return value[:_LONGEST_QUERY] if isinstance(value, str) else ""


def values_in(message: object) -> dict[str, str]:
    return parse_link("?" + text_of(message, "query"))


def private_part(message: object) -> Mapping[str, Any]:
    private = message.get("private") if isinstance(message, Mapping) else None
    return private if isinstance(private, Mapping) else {}


def encode(value: object) -> bytes:
    return orjson.dumps(value, default=_plain, option=orjson.OPT_SERIALIZE_NUMPY)


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value.to_plotly_json()


@dataclass(frozen=True)
class ViewRequest:
    view: View
    context: RequestContext
    message: object

    @classmethod
    def read(cls, name: str, message: object) -> "ViewRequest":
        page, view = VIEWS[name]
        context = page.read(values_in(message))
        if text_of(message, "phase") == "drag":
            context = _lightened(context, view)
        return cls(view, replace(context, private=private_part(message) if view.private else {}), message)

    @property
    def order(self) -> tuple[str, str, object]:
        return "server.views", self.view.name, self.message

    @property
    def run_years(self) -> int:
        """Of one projection, which is the least that a view of the runs will cost."""
        scenario, reads = self.context.scenario, self.view.reads
        return scenario.replicates * scenario.years if reads is None or "replicates" in reads else 0

    @cached_property
    def key(self) -> object:
        if self.view.private:
            return None
        reads, context = self.view.reads, self.context
        values = {name: value for name, value in context.values.items() if reads is None or name in reads}
        # The stock as it is started depends on these three, whatever the view reads.
        stock = (
            digest(context.stock.stored),
            int(context.scenario.v),
            context.scenario.start,
            context.scenario.model,
        )
        return self.view.name, stock, values, context.dragging

    def compute(self, progress: Progress = no_progress) -> bytes:
        """`{updates}`, or `{error}` with one sentence."""
        try:
            updates = self.view.render(replace(self.context, progress=progress))
            if not self.view.private and (strays := updates.keys() - self.view.outputs):
                raise KeyError(f"{sorted(strays)} are among neither its charts nor its slots")
        except InputError as error:
            return encode({"error": str(error)})
        except Exception:
            _log.exception("The view %s failed", self.view.name)
            return encode({"error": "Codscope could not compute this. The server's log has the details."})
        answer = encode({"updates": updates})
        if not self.view.private:
            result_cache().put(self.key, answer)
        return answer


read_task = ViewRequest.read


def _lightened(context: RequestContext, view: View) -> RequestContext:
    """While a slider is held, a view may show the first runs only. The release brings them all."""
    most = _DRAG_RUN_YEARS // context.scenario.years
    runs = min(context.scenario.replicates, most, view.drag_runs or most)
    return replace(context, dragging=True, scenario=replace(context.scenario, replicates=runs))
