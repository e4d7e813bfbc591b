"""The XML that is sent to ICES Stock Assessment Graphs: facts of the stock, then one Fish_Data a year."""

import io
import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from model.core.errors import InputError
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.opening.limits import OverLimit
from model.importing.opening.sheets import Cell, Sheet, filled
from model.importing.opening.text import text_of, top_of
from model.importing.tables.constants import is_constant
from model.importing.tables.sheet import read_sheet

_DEEPEST, _MOST_FIELDS = 10, 500
_SLOW_TAG = 5  # the guarded parser takes longer over a tag than the workbooks' allowance assumes


def read_sag_xml(file: File, findings: Findings) -> bool:
    top = top_of(file)
    if not top.lstrip().startswith("<"):
        return False
    if not re.search(r"<(\w+:)?(Assessment|Fish_Data)\b|<!DOCTYPE Assessment", top):
        findings.pass_over(file.source, "XML, but not that of ICES Stock Assessment Graphs")
        return True
    text = text_of(file, findings)
    findings.allowance.spend("XML tags", _SLOW_TAG * text.count("<"))
    root = _parsed(text, file)
    years = [_fields(element) for element in root.iter() if _name(element) == "Fish_Data"]
    facts = {name: text for name, text in _fields(root).items() if is_constant(name) or name == "StockCode"}
    facts.setdefault("StockSizeDescription", "")
    header = list(dict.fromkeys(name for fields in (*years, facts) for name in fields))
    if not years or len(header) > _MOST_FIELDS:
        raise InputError(f"{file.source} has no Fish_Data with a year and its figures.")
    grid: list[list[Cell]] = [[*header]]
    findings.allowance.spend("cells", len(years) * len(header))
    grid += [[fields.get(name, facts.get(name, "")) for name in header] for fields in years]
    read_sheet(
        Sheet(file.source, (), filled(enumerate(grid), file.source, findings.allowance), ","), findings
    )
    return True


def _parsed(text: str, file: File) -> Element:
    depth, root = 0, Element("")
    try:
        for event, element in ElementTree.iterparse(
            io.StringIO(text.lstrip()), ("start", "end"), forbid_dtd=True
        ):
            root = element  # the last to end
            if (depth := depth + (1 if event == "start" else -1)) > _DEEPEST:
                raise OverLimit(f"{file.source} has tags nested over {_DEEPEST} deep, which is the limit.")
    except DefusedXmlException:
        raise OverLimit(
            f"{file.source} defines a document type or XML entities, which are not read."
        ) from None
    except (ParseError, UnicodeError, LookupError) as error:
        raise InputError(f"{file.source} is damaged XML: {str(error)[:100]}.") from None
    return root


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _fields(element: Element) -> dict[str, str]:
    return {_name(child): (child.text or "").strip() for child in element if not len(child)}
