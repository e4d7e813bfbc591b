"""Makes a file for the button on the page, as a long job. assets/features/save-file.js asks for it."""

import logging
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from flask import Blueprint, Response, request

from components.framework.page import Page, RequestContext
from components.framework.services import result_cache, site_for_others
from components.offline.document import offline_file
from components.offline.screens import screens_of
from components.pages.menu import PAGES
from components.server import dispatch
from components.server.plumbing import streamed
from components.server.views import encode, text_of, values_in
from components.ui.reproduce import why_not_exported
from model.core.errors import InputError
from model.core.progress import Progress, no_progress
from model.stock.profile import digest

offline = Blueprint("offline", __name__)

_log = logging.getLogger("codscope")


@dataclass(frozen=True)
class _FileTask:
    page: Page
    context: RequestContext
    site: str
    message: object

    @property
    def order(self) -> tuple[str, str, object]:
        return "offline.job", self.page.path, self.message

    @cached_property
    def key(self) -> object:
        """By the screen that it opens on, so a class that is at any steps of a lesson shares one file."""
        opening = screens_of(self.page, self.context, still=False)[0].context
        return "file", self.page.path, digest(opening.stock.stored), opening.values, self.site, date.today()

    def compute(self, progress: Progress = no_progress) -> bytes:
        try:
            file = offline_file(self.page, self.context, self.site, progress)
        except InputError as error:
            return encode({"error": str(error)})
        except Exception:
            _log.exception("The file of the page %s failed", self.page.title)
            return encode({"error": "Codscope could not make this file. The server's log has the details."})
        answer = encode({"updates": {"name": file.name, "text": file.content.decode()}})
        result_cache().put(self.key, answer)
        return answer


def read_task(path: str, message: object) -> _FileTask:
    if path not in PAGES:
        raise InputError("There is no such page.")
    context = PAGES[path].read(values_in(message))
    if refusal := why_not_exported(PAGES[path], context):
        raise InputError(refusal)
    return _FileTask(PAGES[path], context, site_for_others(text_of(message, "site")), message)


@offline.post("/_file")
def _file() -> Response:
    message = request.get_json()
    return streamed(
        lambda: dispatch.stream_from(dispatch.long_jobs, read_task(text_of(message, "path"), message))
    )
