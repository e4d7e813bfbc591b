"""How to credit a result: the software, its edition, and whoever published the data behind it."""

import re
from datetime import date

from components.ui.wording import year_span
from model import __version__
from model.editions import edition_of
from model.scenario.scenario import Scenario
from model.stock.description import Source
from model.stock.stock import Stock

TITLE = "Codscope: why Atlantic cod stocks collapse and fail to recover"
AUTHOR = "The Codscope developers"

_TEX_WORDS = {
    "\\": "textbackslash",
    "{": "textbraceleft",
    "}": "textbraceright",
    "~": "textasciitilde",
    "^": "textasciicircum",
    "<": "textless",
    ">": "textgreater",
}


def one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def _sources(stock: Stock) -> dict[str, Source]:
    """Those that the stock, as a scenario starts it, rests on. A later record counts only once it is used."""
    later = {"later record": stock.later.description.source} if stock.later and stock.bridge else {}
    return {"assessment": stock.description.source} | later


def _publisher(source: Source) -> str:
    return one_line(f"{source.publisher or 'publisher not given'} {source.assessment_year or ''}")


def _newer_figures(stock: Stock) -> dict[str, str]:
    """Single years of SSB that come from other assessments than the later record's, by their credit."""
    years: dict[str, list[int]] = {}
    for year, credit in sorted(stock.later.credits.items()) if stock.later and stock.bridge else ():
        years.setdefault(one_line(credit), []).append(year)
    return {credit: f"SSB in {year_span(held[0], held[-1])}" for credit, held in years.items()}


def data_credit(stock: Stock) -> str:
    """As in "ICES 2020 (assessment); ICES 2022 (later record); NOAA ERSST v5 (SST)"."""
    parts = [f"{_publisher(source)} ({role})" for role, source in _sources(stock).items()]
    parts += [f"{credit} ({figures})" for credit, figures in _newer_figures(stock).items()]
    if sst := one_line(stock.description.source.sst.partition(" (")[0]):
        parts.append(f"{sst} (SST)")
    return "; ".join(parts)


def source_lines(stock: Stock) -> list[str]:
    """The full reference of each source, as the profile holds it."""
    lines = [
        f"{role.capitalize()}: {_publisher(source)}. {source.citation}"
        for role, source in _sources(stock).items()
    ]
    lines += [f"{figures}: {credit}" for credit, figures in _newer_figures(stock).items()]
    if sst := stock.description.source.sst:
        lines.append(f"SST: {sst}")
    return [one_line(line).removesuffix(".") + "." for line in lines]


def software(scenario: Scenario) -> str:
    return f"Codscope {__version__}, edition {edition_of(scenario.v)}"


def citation(stock: Stock, scenario: Scenario) -> str:
    """Short enough for the foot of a page. The link belongs beside it."""
    return f"{software(scenario)}. {one_line(stock.name)}. Data: {data_credit(stock)}."


def reference(subject: str, scenario: Scenario, sources: list[str], link: str, accessed: date) -> str:
    """For a list of references."""
    work = f"{TITLE}, version {__version__}, edition {edition_of(scenario.v)} [software]"
    return " ".join(
        [f"{AUTHOR} ({accessed.year}). {subject}. {work}.", *sources, f"{link} (accessed {accessed})."]
    )


def bibtex(subject: str, scenario: Scenario, sources: list[str], link: str, accessed: date) -> str:
    """`link` must be percent-encoded, so that it holds no brace."""
    release = f"Software, version {__version__}, edition {edition_of(scenario.v)}"
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{{_tex(subject)}}}",
        "howpublished": f"{TITLE}. {release}",
        "year": accessed.year,
        "note": _tex(" ".join(sources)),
        "url": link,
        "urldate": accessed,
    }
    body = ",\n".join(f"  {name} = {{{value}}}" for name, value in fields.items())
    key = re.sub(r"[^a-z0-9]+", "-", f"codscope {subject}".lower())[:60].strip("-")
    return f"@misc{{{key},\n{body}\n}}"


def _tex(text: str) -> str:
    """Braces become words, since BibTeX counts even those after a backslash."""
    return "".join(
        f"\\{_TEX_WORDS[letter]}{{}}"
        if letter in _TEX_WORDS
        else ("\\" if letter in "&%$#_" else "") + letter
        for letter in one_line(text)
    )
