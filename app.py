"""Builds the Dash app. `gunicorn app:server` serves it."""

import components  # noqa: F401  # isort: skip  # sets BLAS threads, so it must load before numpy

from components.framework.services import settings
from components.server.api import api
from components.server.callbacks import register_callbacks, root_layout
from components.server.document import Codscope
from components.server.hosting import prepare_for_hosting
from components.server.plumbing import plumbing

app = Codscope(
    __name__,
    title="Codscope",
    update_title=None,
    requests_pathname_prefix=settings().prefix,
    routes_pathname_prefix="/",
    suppress_callback_exceptions=True,  # or every document would carry the layout twice
    add_log_handler=False,
    shared_storage=None,
    enable_mcp=False,
)
app.layout = root_layout()
register_callbacks(app)

server = app.server
server.register_blueprint(plumbing)
server.register_blueprint(api)
prepare_for_hosting(app, settings())
