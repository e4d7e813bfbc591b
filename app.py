"""Builds the Dash app. `gunicorn app:server` serves it."""

import components  # noqa: F401  # isort: skip  # sets BLAS threads, so it must load before numpy

from dash import Dash
from plotly.offline import get_plotlyjs

from components.framework.services import settings
from components.server.api import api
from components.server.bundle import ASSETS, joined_script, joined_styles
from components.server.callbacks import register_callbacks, root_layout
from components.server.hosting import prepare_for_hosting
from components.server.index import INDEX
from components.server.plumbing import plumbing
from components.server.static import StaticFile

plotly = StaticFile("plotly.js", get_plotlyjs())
script, styles = StaticFile("codscope.js", joined_script()), StaticFile("codscope.css", joined_styles())

app = Dash(
    __name__,
    title="Codscope",
    update_title=None,
    index_string=INDEX.replace("{%prefix%}", settings().prefix),
    assets_folder=str(ASSETS),
    include_assets_files=False,
    external_scripts=[settings().prefix + plotly.path, settings().prefix + script.path],
    external_stylesheets=[settings().prefix + styles.path],
    requests_pathname_prefix=settings().prefix,
    routes_pathname_prefix="/",
    add_log_handler=False,
    shared_storage=None,
    enable_mcp=False,
)
app.layout = root_layout()
register_callbacks(app)

server = app.server
plotly.serve_from(server)
script.serve_from(server)
styles.serve_from(server)
server.register_blueprint(plumbing)
server.register_blueprint(api)
prepare_for_hosting(app, settings())
