"""Tables as text: CSV, or parted by semicolons, tabs, bars or spaces."""

import re

from model.importing.files import File
from model.importing.findings import Findings
from model.importing.formats.stock_smart import is_stock_smart, read_stock_smart
from model.importing.opening.sheets import delimiters_in, text_sheet
from model.importing.opening.text import text_of, top_of
from model.importing.tables.blocks import blocks
from model.importing.tables.layout import locate
from model.importing.tables.sheet import read_sheet
from model.importing.tables.side_table import side_facts

_TOP_BYTES = 200_000
_MAY_BE_TABLE = re.compile(
    r"(?<![0-9])[12][,. ]?[0-9]{3}(?![0-9])|age|âge|ald|alter|edad|year|unit|stock", re.I
)


def read_delimited(file: File, findings: Findings) -> bool:
    """The delimiter is the first under which the top of the file has a known table, or else any table."""
    if file.is_json:
        return False
    top, chosen = top_of(file, _TOP_BYTES), None
    for delimiter in delimiters_in(top) if _MAY_BE_TABLE.search(top) else ():
        sheet = text_sheet(file, top, delimiter, None)
        findings.allowance.spend("cells", sum(len(cells) for _, cells in sheet.rows))
        if is_stock_smart(sheet):
            return read_stock_smart(
                text_sheet(file, text_of(file, findings), delimiter, findings.allowance), findings
            )
        layouts = [
            found[1] for part in list(blocks(sheet))[:10] if (found := locate(part, findings.allowance))
        ]
        if any(layout.is_known for layout in layouts):
            chosen = delimiter
            break
        chosen = chosen or (delimiter if layouts or side_facts(sheet) else None)
    if chosen:
        read_sheet(text_sheet(file, text_of(file, findings), chosen, findings.allowance), findings)
    return chosen is not None
