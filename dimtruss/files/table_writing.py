"""Writing tables. Numbers stay numbers, and a text is never run as a formula."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any, TypeAlias

from dimtruss.errors import FileError
from dimtruss.files.lost_text import note_loss
from dimtruss.files.storage import PathLike, write_atomic
from dimtruss.messages import phrase, shown

Cell: TypeAlias = str | int | float | bool | None

_WIDEST_COLUMN, _MARGIN = 70, 3  # In letters. A longer text wraps.
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_A_FORMULA = re.compile(r"\s*'*[=+\-@]")
_LONGEST_TITLE, _LONGEST_CELL = 31, 32767


@dataclass(frozen=True)
class Worksheet:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    """Lines above the header."""


def write_table(path: PathLike, *sheets: Worksheet, decimal_comma: bool = False) -> None:
    """As .csv or .xlsx, by the extension. A CSV file holds several sheets one below the other.

    `decimal_comma` gives a CSV file semicolons and decimal commas, for Excel in most of Europe.
    """
    write_atomic(path, table_bytes(path, *sheets, decimal_comma=decimal_comma))


def table_bytes(path: PathLike, *sheets: Worksheet, decimal_comma: bool = False) -> bytes:
    """What `write_table` would write."""
    suffix = Path(path).suffix.lower()
    if suffix == ".csv":
        return _csv(sheets, decimal_comma)
    if suffix == ".xlsx":
        return _xlsx(sheets)
    raise FileError(
        str(path), phrase("a table is written as .csv or .xlsx"), phrase("End the name with one of these.")
    )


def _text(text: str) -> str:
    """In the language being spoken. Keys stay keys, as in the tables' headers."""
    cleaned, count = _NOT_IN_XML.subn(" ", shown(text, file_keys=True))
    if count:
        note_loss("text_cleaned", cleaned)
    return cleaned


def _clean(cell: Cell) -> str | int | float | None:
    if cell is None:
        return None
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, str):
        return _text(cell)
    if isinstance(cell, Integral):
        return int(cell)
    return float(cell) if math.isfinite(cell) else str(cell)


def _csv(sheets: Sequence[Worksheet], decimal_comma: bool) -> bytes:
    def text(cell: Cell) -> str:
        value = _clean(cell)
        if value is None:
            return ""
        if isinstance(value, str) and _LIKE_A_FORMULA.match(value):
            note_loss("text_guarded", value)
            return f"'{value}"
        if isinstance(value, str):
            return value
        return f"{value:.15g}".replace(".", "," if decimal_comma else ".")

    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_comma else ",")
    for index, sheet in enumerate(sheets):
        if index:
            writer.writerow([])
        above = [sheet.title, *sheet.notes] if len(sheets) > 1 else sheet.notes
        for row in (*([line] for line in above), sheet.header, *sheet.rows):
            writer.writerow(map(text, row))
    # Excel reads UTF-8 only after a byte-order mark.
    return stream.getvalue().encode("utf-8-sig")


def _xlsx(sheets: Sequence[Worksheet]) -> bytes:
    from openpyxl import Workbook

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "DimTruss"
    for sheet in sheets:
        title = re.sub(r"[\\/*?:\[\]]", "-", _text(sheet.title))[:_LONGEST_TITLE].strip("' ")
        _fill(workbook.create_sheet(title or None), sheet)
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def _stored(text: str) -> str:
    # A spreadsheet would show _x0041_ as A.
    stored = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)
    if len(stored) > _LONGEST_CELL:
        note_loss("text_cut", text)
    return stored[:_LONGEST_CELL]


def _fill(worksheet: Any, sheet: Worksheet) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    header_row = len(sheet.notes) + 1
    widths: dict[int, int] = {}
    wrapping = Alignment(wrap_text=True)
    for line, row in enumerate((*([note] for note in sheet.notes), sheet.header, *sheet.rows), 1):
        for column, value in enumerate(map(_clean, row), 1):
            if value is None:
                continue
            cell = worksheet.cell(line, column, _stored(value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type = "s"
                if _LIKE_A_FORMULA.match(value):
                    cell.quotePrefix = True
            if line == header_row:
                cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E4E9F0")
            if line >= header_row:
                written = value if isinstance(value, str) else f"{value:.9g}"
                widths[column] = max(widths.get(column, 6), len(written))
                if len(written) > _WIDEST_COLUMN - _MARGIN:
                    cell.alignment = wrapping
    for column, width in widths.items():
        worksheet.column_dimensions[get_column_letter(column)].width = min(width + _MARGIN, _WIDEST_COLUMN)
    worksheet.freeze_panes = f"A{header_row + 1}"
    worksheet.print_title_rows = f"{header_row}:{header_row}"
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True
    worksheet.page_setup.fitToHeight = 0
