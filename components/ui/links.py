"""Links and buttons that lead to another address.

They name only what changes. `linkTo` in assets/core/address.js makes the whole link from the address as it
stands, so that it keeps the scenario, the edition and the pin, and follows the sliders.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from components.ui.elements import wildcards
from model.scenario.parameter import as_text

Changes = Mapping[str, object]
"""None takes a parameter back to its default."""


def link(
    label: Any,
    path: str | None,
    changes: Changes | None = None,
    class_name: str = "",
    *,
    keep: Sequence[str] | None = None,
    **attributes: Any,
) -> Component:
    """To the page at `path`, or with None to this page with its own options too.

    With `keep` the link starts afresh: it has only those parameters, the edition, the pin and the modes.
    """
    query = urlencode({name: text for name, text in _texts(changes or {}).items() if text is not None})
    href = f"./{path or ''}" + (query and f"?{query}")
    return html.A(label, href=href, className=class_name, **_leading(changes or {}, path, keep, attributes))


def setter(
    label: str,
    changes: Changes,
    class_name: str = "link",
    *,
    keep: Sequence[str] | None = None,
    **attributes: Any,
) -> Component:
    """A button that sets parameters of this page. `keep` is as for `link`."""
    return html.Button(
        label, type="button", className=class_name, **_leading(changes, None, keep, attributes)
    )


def _texts(changes: Changes) -> dict[str, str | None]:
    return {name: None if value is None else as_text(value) for name, value in changes.items()}


def _leading(
    changes: Changes, path: str | None, keep: Sequence[str] | None, attributes: Mapping[str, Any]
) -> dict[str, Any]:
    kept = None if keep is None else " ".join(keep)
    return wildcards(data_set=json.dumps(_texts(changes)), data_path=path, data_keep=kept, **attributes)
