"""Finding a table's header, and reading its cells by the kind of their column."""

from __future__ import annotations

import difflib
import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from itertools import islice
from typing import Any, Literal

from dimtruss.errors import FileError, InputError, Notice
from dimtruss.files.grids import UNCALCULATED, Grid, grids_of, is_blank
from dimtruss.files.numbers import decimal_mark, readings
from dimtruss.files.storage import PathLike, read_bytes
from dimtruss.messages import joined, phrase

_HEADER_WITHIN_ROWS = 50
_UNITS = ("mm", "m", "mpa", "kn", "kg")
_YES = {"yes", "y", "true", "1", "x", "✓", "igen", "i", "igaz", "ja", "j", "wahr"}
_NO = {"no", "n", "false", "0", "-", "nem", "hamis", "nein", "falsch"}
_TOTALS = {"total", "totals", "sum", "osszesen", "osszeg", "summe", "gesamt"}
_DATE = re.compile(r"\d+[./ -]+[^\W\d]{3,}\.?|[^\W\d]{3,}[./ -]+\d+|\d+[./-]\d+[./-]\d+\.?")
_NOT_A_DATE = phrase(
    "A spreadsheet turns a number with the wrong decimal mark into a date. Type the number again."
)


@dataclass(frozen=True)
class InputColumn:
    """A header matches `key`, `key` without its unit, or an alias, whatever its case, spacing and accents."""

    key: str
    kind: Literal["text", "number", "flag"] = "text"
    required: bool = True
    """An optional column may be missing, and its cells may be empty."""
    aliases: tuple[str, ...] = ()

    @property
    def unit(self) -> str:
        ending = self.key.rpartition("_")[2]
        return ending if ending in _UNITS else ""

    @property
    def spellings(self) -> set[str]:
        stems = [_plain(name) for name in (self.key.removesuffix(f"_{self.unit}"), *self.aliases)]
        endings = ("", self.unit, "nmm2") if self.unit == "mpa" else ("", self.unit)
        return {stem + ending for stem in stems for ending in endings}


@dataclass(frozen=True)
class InputRow:
    """`row[key]` is a str, a finite float or a bool, by the column's kind; None for an empty cell."""

    place: str
    """The file and the line, for messages."""
    line: int
    values: dict[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]


@dataclass(frozen=True)
class ReadTable:
    rows: tuple[InputRow, ...]
    keys: frozenset[str]
    """The columns that the file has."""
    notices: tuple[Notice, ...]
    """What was assumed or left out. Show these to the user."""


def _plain(text: object) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", str(text)[:200]).casefold() if c.isalnum())


@dataclass(frozen=True)
class _Header:
    grid: Grid
    line: int
    cells: list[Any]
    columns: dict[int, InputColumn]
    rows_after: list[tuple[int, list[Any]]]
    """Those that were read ahead in the search."""

    @property
    def keys(self) -> frozenset[str]:
        return frozenset(column.key for column in self.columns.values())


def read_table(path: PathLike, columns: Sequence[InputColumn]) -> ReadTable:
    """The rows of a CSV or XLSX file, in any encoding, delimiter, decimal mark and order of columns."""
    notices: list[Notice] = []
    header = _find_header(grids_of(read_bytes(path), str(path), notices), columns, str(path), notices)
    _check_header(header, columns, notices)
    grid = header.grid
    lines = [(line, cells) for line, cells in (*header.rows_after, *grid.rows) if cells != header.cells]
    if lines and _holds_units(header, lines[0][1]):
        del lines[0]
    if lines and _plain(next(cell for cell in lines[-1][1] if not is_blank(cell))) in _TOTALS:
        message = phrase(
            "{place} was taken for a row of totals, and left out.", place=grid.place_of(lines.pop()[0])
        )
        notices.append(Notice("totals_left_out", message, phrase("If it is data, give it another name.")))
    if not lines:
        raise FileError(
            grid.place_of(header.line), phrase("the header has no rows below it"), phrase("Add at least one.")
        )
    _check_widths(header, lines)
    numbers = {
        (line, index): readings(cells[index], column.unit)
        for line, cells in lines
        for index, column in header.columns.items()
        if column.kind == "number" and index < len(cells) and isinstance(cells[index], str)
    }
    mark = decimal_mark(numbers.values(), grid.delimiter)
    rows = []
    for line, cells in lines:
        values = dict.fromkeys(column.key for column in columns)
        for index, column in header.columns.items():
            place, cell = (
                joined(", ", (grid.place_of(line), column.key)),
                cells[index] if index < len(cells) else None,
            )
            if numbers.get((line, index)):
                cell = _choose_reading(str(cell), numbers[line, index], mark, place, notices)
            elif grid.delimiter and cell:
                # An apostrophe is how a CSV file keeps a text from being run as a formula.
                cell = re.sub(r"^'(?=\s*'*[=+\-@])", "", cell)
            values[column.key] = _value(cell, column, place)
        rows.append(InputRow(grid.place_of(line), line, values))
    return ReadTable(tuple(rows), header.keys, tuple(notices))


def _find_header(
    grids: list[Grid], columns: Sequence[InputColumn], place: str, notices: list[Notice]
) -> _Header:
    """The row that names most of the columns, under whichever delimiter or on whichever sheet."""
    by_spelling = {spelling: column for column in columns for spelling in column.spellings}
    found, failure = [], None
    for grid in grids:
        try:
            top = list(islice(grid.rows, _HEADER_WITHIN_ROWS))
        except FileError as error:
            # The wrong delimiter can trip over quotation marks that the right one reads well.
            if grid.delimiter is None:
                raise
            failure = failure or error
            continue
        candidates = []
        for at, (line, cells) in enumerate(top):
            names = {i: _plain(cell) for i, cell in enumerate(cells) if isinstance(cell, str)}
            matched = {i: by_spelling[name] for i, name in names.items() if name in by_spelling}
            candidates.append(_Header(grid, line, cells, matched, top[at + 1 :]))
        if candidates:
            found.append(max(candidates, key=lambda header: len(header.keys)))
    best = max(found, key=lambda header: len(header.keys), default=None)
    required = [column.key for column in columns if column.required]
    if failure and (best is None or not best.keys.issuperset(required)):
        raise failure
    if best is None or not best.keys:
        cause = phrase("the file is empty") if best is None else phrase("no row names the columns")
        raise FileError(
            place,
            cause,
            phrase("Start the table with a header: {columns}.", columns=joined(", ", required)),
        )
    for other in found:
        if other is not best and other.grid.delimiter is None and other.keys.issuperset(required):
            message = phrase("{place} holds such a table too, and was left out.", place=other.grid.place)
            notices.append(Notice("sheet_left_out", message, phrase("Put all the rows on one sheet.")))
    return best


def _check_header(header: _Header, columns: Sequence[InputColumn], notices: list[Notice]) -> None:
    place = header.grid.place_of(header.line)
    keys = [column.key for column in header.columns.values()]
    for key in keys:
        if keys.count(key) > 1:
            raise InputError(
                place,
                phrase("two columns both mean {column}", column=key),
                phrase("Remove or rename one of them."),
            )
    absent = [column for column in columns if column.key not in keys]
    spellings = {spelling: column.key for column in absent for spelling in sorted(column.spellings)}
    unknown = [
        " ".join(str(cell).split())[:60]
        for index, cell in enumerate(header.cells)
        if index not in header.columns and not is_blank(cell)
    ]
    for name in unknown:
        if near := difflib.get_close_matches(_plain(name), spellings, 1, 0.75):
            remedy = phrase(
                "If it is {column}, name it so, and check its unit. If not, remove it.",
                column=spellings[near[0]],
            )
            raise InputError(place, phrase('the column "{name}" is not known', name=name), remedy)
    if missing := [column.key for column in absent if column.required]:
        remedy = phrase("Add or rename columns.")
        if unknown:
            remedy += " " + phrase("These are not known: {columns}.", columns=joined(", ", unknown[:10]))
        raise InputError(place, phrase("the header lacks {columns}", columns=joined(", ", missing)), remedy)
    if unknown:
        message = phrase(
            "{place}: these columns are not used: {columns}.", place=place, columns=joined(", ", unknown[:20])
        )
        notices.append(Notice("columns_left_out", message))


def _holds_units(header: _Header, cells: list[Any]) -> bool:
    """Whether this row only repeats the columns' own units. Any other unit must be refused as a number."""
    stated = {
        index: _plain(cell).replace("nmm2", "mpa") for index, cell in enumerate(cells) if cell is not None
    }
    known = {index: unit for index, unit in stated.items() if unit and index in header.columns}
    return bool(known) and all(unit == header.columns[index].unit for index, unit in known.items())


def _check_widths(header: _Header, lines: list[tuple[int, list[Any]]]) -> None:
    """A stray delimiter moves the cells after it into the wrong columns."""
    delimiter, width = header.grid.delimiter, len(header.cells)
    if delimiter is None:
        return
    named = max(index for index, cell in enumerate(header.cells) if not is_blank(cell)) + 1
    even = len({len(cells) for _, cells in lines}) == 1
    for line, cells in lines:
        spills = len(cells) > width and not all(map(is_blank, cells[named:]))
        shifted = len(cells) > width and not even and delimiter == "," and not is_blank(cells[named - 1])
        if spills or shifted:
            remedy = phrase(
                "Remove the extra cells, or put quotation marks round a text that holds the delimiter."
            )
            if delimiter == ",":
                remedy += " " + phrase("Decimal commas need semicolons between the columns.")
            cause = phrase(
                "this line has {cells} cells, but the header has {width}", cells=len(cells), width=width
            )
            raise InputError(header.grid.place_of(line), cause, remedy)


def _choose_reading(
    text: str, found: dict[str, float], mark: str | None, place: str, notices: list[Notice]
) -> float:
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    small, large = sorted(found.values(), key=abs)
    if mark is None:
        cause = phrase(
            '"{text}" may mean {small:g} or {large:g}', text=text.strip(), small=small, large=large
        )
        raise InputError(
            place,
            cause,
            phrase("Write it as {large:g}, or with a fourth decimal: {small:.4f}.", large=large, small=small),
        )
    if found[mark] == large and not any(notice.code == "thousands" for notice in notices):
        if mark == ".":
            message = phrase(
                '{place}: "{text}" was read as {number:g}, as the table uses a decimal point.',
                place=place,
                text=text.strip(),
                number=large,
            )
        else:
            message = phrase(
                '{place}: "{text}" was read as {number:g}, as the table uses a decimal comma.',
                place=place,
                text=text.strip(),
                number=large,
            )
        notices.append(
            Notice("thousands", message, phrase("If that is wrong, use one decimal mark throughout."))
        )
    return found[mark]


def _value(cell: Any, column: InputColumn, place: str) -> Any:
    if cell is UNCALCULATED:
        remedy = phrase("Open the workbook in a spreadsheet program and save it again.")
        raise InputError(place, phrase("this formula has never been calculated"), remedy)
    if is_blank(cell):
        if column.required:
            raise InputError(place, phrase("the cell is empty"), phrase("Fill it in, or remove the row."))
        return None
    text = f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())
    if re.search("[\0-\x1f\x7f-\x9f]", text):
        raise InputError(place, phrase("the cell holds a control character"), phrase("Type it again."))
    if column.kind == "text":
        return text
    start = text[:40]
    if column.kind == "flag":
        if text.casefold() not in _YES | _NO:
            raise InputError(
                place, phrase('"{text}" is neither yes nor no', text=start), phrase("Write yes or no.")
            )
        return text.casefold() in _YES
    if isinstance(cell, date | time | timedelta) or _DATE.fullmatch(start):
        raise InputError(place, phrase('"{text}" is a date, not a number', text=start), _NOT_A_DATE)
    if type(cell) not in (int, float) or abs(cell) > 1e300 or math.isnan(cell):
        remedy = phrase("Write a number, such as 2.5 or 2,5.")
        if column.unit:
            unit = column.unit.replace("mpa", "MPa").replace("kn", "kN")
            remedy = phrase("Write a number in {unit}, such as 2.5 or 2,5.", unit=unit)
        raise InputError(place, phrase('"{text}" is not a number', text=start), remedy)
    return float(cell)
