"""An xlsx workbook: any number of sheets of tables, and perhaps one of settings."""

from model.core.errors import InputError
from model.importing.files import File
from model.importing.findings import Findings
from model.importing.formats.settings_sheet import is_settings, read_settings
from model.importing.formats.stock_smart import read_stock_smart
from model.importing.opening.limits import OverLimit
from model.importing.opening.workbooks import workbook_sheets
from model.importing.tables.layout import locate
from model.importing.tables.sheet import read_sheet


def read_workbook(file: File, findings: Findings) -> bool:
    if not file.is_zip:
        return False
    try:
        sheets = [sheet for sheet in workbook_sheets(file, findings.allowance) if sheet.rows]
    except InputError as error:
        if isinstance(error, OverLimit) or file.path.suffix.lower() in (".xlsx", ".xlsm"):
            raise
        findings.pass_over(
            file.source, "not an xlsx workbook; save its tables as xlsx or CSV", is_suspect=True
        )
        return True
    if not sheets:
        findings.pass_over(file.source, "empty")
    settings = [sheet for sheet in sheets if is_settings(sheet) and not locate(sheet, findings.allowance)]
    for sheet in settings:
        read_settings(sheet, findings)
    for sheet in sheets:
        if sheet not in settings and not read_stock_smart(sheet, findings):
            read_sheet(sheet, findings)
    return True
