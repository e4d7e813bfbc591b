"""Builds the Dash app. `gunicorn app:server` serves it."""

import components  # noqa: F401  # isort: skip  # sets BLAS threads, so it must load before numpy

from dash import Dash

from components.framework.services import settings
from components.offline.job import offline
from components.server.api import api
from components.server.callbacks import register_callbacks
from components.server.document import PLOTLY_SCRIPT, SCRIPT, STYLES, index_string
from components.server.hosting import prepare_for_hosting
from components.server.lane import lane
from components.server.pages import ROUTING_INPUTS, moved, register_pages, root_layout
from components.server.plumbing import plumbing

prefix = settings().prefix
app = Dash(
    __name__,
    title="Codscope",
    update_title=None,
    use_pages=True,
    pages_folder="",  # components/pages/menu.py lists them
    include_pages_meta=False,
    routing_callback_inputs=ROUTING_INPUTS,
    suppress_callback_exceptions=True,  # a callback's components are on its own page alone
    requests_pathname_prefix=prefix,
    routes_pathname_prefix="/",
    index_string=index_string(prefix, settings().public_url),
    include_assets_files=False,  # they come joined, as these three
    external_stylesheets=[prefix + STYLES.path],
    external_scripts=[prefix + SCRIPT.path, {"src": prefix + PLOTLY_SCRIPT.path, "defer": "defer"}],
    hooks={
        "request_pre": "window.codscope.beforeRequest",
        "callback_resolved": "window.codscope.callbackResolved",
    },
    add_log_handler=False,
    shared_storage=None,
    enable_mcp=False,
)
register_pages()
app.layout = root_layout()
register_callbacks(app)

server = app.server
for blueprint in (plumbing, lane, api, moved, offline):
    server.register_blueprint(blueprint)
for file in (STYLES, SCRIPT, PLOTLY_SCRIPT):
    file.serve_from(server)
prepare_for_hosting(app, settings())
