"""A file as grids of cells, before anything is known of its columns."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dimtruss.errors import DimTrussError, FileError, Notice
from dimtruss.files.storage import MEGABYTE, at_line, decode_text
from dimtruss.messages import phrase

MOST_ROWS = 20_000
MOST_CELLS = 500_000
LARGEST_UNPACKED_BYTES = 16 * MEGABYTE
UNCALCULATED = object()
"""Stands for a formula whose result the workbook does not hold."""

_DELIMITERS = ",;\t|"
_SAVE_AS = phrase("Save it from your spreadsheet program as .xlsx, without a password, or as .csv.")


@dataclass(frozen=True)
class Grid:
    """One way to see the file: a worksheet, or the text cut at one delimiter. Empty rows are left out."""

    place: str
    rows: Iterator[tuple[int, list[Any]]]
    delimiter: str | None = None

    def place_of(self, line: int) -> str:
        if self.delimiter:
            return at_line(self.place, line)
        return phrase("{sheet}, row {row}", sheet=self.place, row=line)


def grids_of(data: bytes, place: str, notices: list[Notice]) -> list[Grid]:
    """Goes by the content, as files are often given the wrong extension."""
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(data, place)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(place, phrase("this is an old .xls workbook, or one with a password"), _SAVE_AS)
    text = decode_text(data, place, notices)
    stated = re.match(r'"?sep=([^\w\n"])"?[,;\t]*\n', text, re.IGNORECASE)
    return [Grid(place, _lines(text, mark, place), mark) for mark in (stated[1] if stated else _DELIMITERS)]


def _too_large(place: str) -> FileError:
    return FileError(
        place,
        phrase(
            "the table is past the limit of {most_rows} rows or {most_cells} cells",
            most_rows=MOST_ROWS,
            most_cells=MOST_CELLS,
        ),
        phrase("Copy the rows and columns that are needed into a new file."),
    )


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _lines(text: str, delimiter: str, place: str) -> Iterator[tuple[int, list[Any]]]:
    if text.count("\n") > MOST_CELLS or text.count(delimiter) > MOST_CELLS:
        raise _too_large(place)
    # A quote that is never closed would swallow the rest in silence; the last line shows whether one did.
    reader = csv.reader(io.StringIO(text + "\n\x01"), delimiter=delimiter, skipinitialspace=True)
    line, rows = 1, 0
    unclosed = phrase("a quotation mark is not closed, or a cell is far too long"), phrase("Mend the cell.")
    try:
        for cells in reader:
            if cells == ["\x01"]:
                return
            if cells and cells[-1].endswith("\x01"):
                raise FileError(at_line(place, line), *unclosed)
            if not all(map(is_blank, cells)):
                if (rows := rows + 1) > MOST_ROWS:
                    raise _too_large(place)
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise FileError(at_line(place, line), *unclosed) from error


def _refuse_oversized(data: bytes, place: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            raise FileError(
                place,
                phrase(
                    "the workbook unpacks to more than the limit of {limit} MB",
                    limit=LARGEST_UNPACKED_BYTES // MEGABYTE,
                ),
                phrase("Copy the table into a new workbook, or save it as .csv."),
            )
        elements = 0
        for member in archive.infolist():
            with archive.open(member) as stream:
                part = stream.read(member.file_size)
            elements += part.count(b"<") - part.count(b"</")
    # openpyxl builds a whole row before its cells can be counted. A filled cell is two elements of XML.
    if elements > 2 * MOST_CELLS:
        raise _too_large(place)


def _worksheets(data: bytes, place: str) -> list[Grid]:
    from openpyxl import load_workbook

    try:
        _refuse_oversized(data, place)
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops; only the values matter here.
            warnings.simplefilter("ignore")
            results, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
                for only in (True, False)
            )
    except DimTrussError:
        raise
    except Exception as error:
        raise _damaged(place) from error
    grids = []
    for sheet, twin in zip(results.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state == "visible":
            where = phrase("{file}, sheet “{title}”", file=place, title=sheet.title)
            grids.append(Grid(where, _worksheet_rows(sheet, twin, where)))
    return grids


def _damaged(place: str) -> FileError:
    # zipfile, zlib, the XML parser and openpyxl each have their own ways to fail, so callers catch them all.
    return FileError(place, phrase("this is not an .xlsx workbook, or it is damaged"), _SAVE_AS)


def _worksheet_rows(results: Any, formulas: Any, place: str) -> Iterator[tuple[int, list[Any]]]:
    rows = cells = 0
    try:
        # Some programs state a wrong extent, which would cut the table short.
        results.reset_dimensions()
        formulas.reset_dimensions()
        pairs = zip(results.iter_rows(), formulas.iter_rows(values_only=True), strict=True)
        for line, (found, written) in enumerate(pairs, 1):
            if (cells := cells + len(found) + 1) > MOST_CELLS or rows > MOST_ROWS:
                raise _too_large(place)
            values = [
                UNCALCULATED if cell.value is None and formula and cell.data_type == "n" else cell.value
                for cell, formula in zip(found, written, strict=True)
            ]
            if not all(map(is_blank, values)):
                rows += 1
                yield line, values
    except DimTrussError:
        raise
    except Exception as error:
        raise _damaged(place) from error
