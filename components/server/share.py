"""What the Share panel and exported pictures say about a view. assets/features/share.js asks for it."""

from dataclasses import asdict
from datetime import date

from flask import Blueprint, Response, request

from components.pages.menu import PAGES
from components.server.views import encode, text_of, values_in
from components.ui.caption import caption_of
from components.ui.citation import bibtex, reference
from components.ui.reproduce import recipe_of

share = Blueprint("share", __name__)


@share.get("/_share")
def _share() -> Response:
    """The browser names `site`, since with no public address only it knows the one that it used."""
    page = PAGES.get(text_of(request.args, "path"), PAGES[""])
    context = page.read(values_in(request.args))
    caption = caption_of(page, context, text_of(request.args, "site"))
    cited = caption.subject, context.scenario, caption.sources, caption.link, date.today()
    answer = {
        **asdict(caption),
        **asdict(recipe_of(page, context, caption.link)),
        "citation": reference(*cited),
        "bibtex": bibtex(*cited),
    }
    return Response(encode(answer), mimetype="application/json")
