"""The catalogue in use: the company's own once it is installed, and until then a generic range."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

from dimtruss.errors import DimTrussError, FileError, InputError, Notice
from dimtruss.files import InputColumn, Worksheet, read_table, table_bytes, write_table
from dimtruss.files.cells import plain
from dimtruss.files.storage import PathLike, read_bytes, user_folder, write_atomic
from dimtruss.files.system_errors import system_reason
from dimtruss.messages import joined, phrase
from dimtruss.sections.channel import Channel
from dimtruss.sections.maker_tables.account import guesses, unused_columns
from dimtruss.sections.maker_tables.choices import ColumnMapping, TableChoices
from dimtruss.sections.maker_tables.layout import SectionTable, open_section_table
from dimtruss.sections.maker_tables.mapping import map_columns
from dimtruss.sections.maker_tables.rows import RowReader, SectionRow
from dimtruss.sections.names import SECTION, name_key, nearest_names, parse_section_name, sizes_in_name

GENERIC_NOTE = phrase("The generic catalogue is no maker's data. Check its sizes against your supplier's.")
MOST_SECTIONS = 1000
_LONGEST_NAME = 60
_COLUMNS = (
    InputColumn("name", aliases=("section", "profile", "név", "szelvény", "Profil", "Bezeichnung")),
    InputColumn("h_mm", "number", aliases=("depth", "height")),
    InputColumn("b1_mm", "number"),
    InputColumn("b2_mm", "number"),
    InputColumn("c_mm", "number", aliases=("lip",)),
    InputColumn("t_mm", "number", aliases=("t_nom", "thickness")),
    InputColumn("r_mm", "number", aliases=("radius",)),
    InputColumn("in_stock", "flag", required=False, aliases=("stock", "raktáron", "auf Lager")),
)


@dataclass(frozen=True)
class CatalogueEntry:
    channel: Channel
    in_stock: bool = True


@cache
def generic_catalogue() -> tuple[Channel, ...]:
    """The range that ships with the program, whatever is installed."""
    lines = files("dimtruss_resources").joinpath("catalogue.csv").read_text("utf-8").splitlines()
    return tuple(Channel(name, *map(float, sizes)) for name, *sizes in csv.reader(lines[1:]))


def _installed_path() -> Path:
    return user_folder() / "catalogue.csv"


def company_catalogue_path() -> Path | None:
    """None while the generic catalogue is in use."""
    path = _installed_path()
    return path if path.exists() else None


@lru_cache(maxsize=2)
def _read_installed(path: Path, version: tuple[int, ...] | None) -> tuple[CatalogueEntry, ...]:
    """`version` changes with the file, so that an edit by another program is seen."""
    if version is None:
        return tuple(map(CatalogueEntry, generic_catalogue()))
    try:
        return _read_own(path)
    except DimTrussError as error:
        remedy = phrase(
            "{remedy} Or return to the generic catalogue: dimtruss catalogue --reset.", remedy=error.remedy
        )
        raise FileError(error.place, error.cause, remedy) from error


def catalogue_entries() -> tuple[CatalogueEntry, ...]:
    path = _installed_path()
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return _read_installed(path, None)
    except OSError as error:
        raise FileError(
            str(path),
            phrase("it cannot be read: {reason}", reason=system_reason(error)),
            phrase("Check its folder."),
        ) from error
    return _read_installed(path, (status.st_mtime_ns, status.st_size, status.st_ino))


def catalogue() -> tuple[Channel, ...]:
    return tuple(entry.channel for entry in catalogue_entries())


def in_stock() -> tuple[Channel, ...]:
    return tuple(entry.channel for entry in catalogue_entries() if entry.in_stock)


def find_channel(name: str, among: Sequence[Channel] | None = None, place: str = SECTION) -> Channel:
    """The channel of that name, however it is typed. `among` is searched before the catalogue."""
    key = name_key(name)

    def search(channels: Sequence[Channel]) -> Channel | None:
        return next((channel for channel in channels if name_key(channel.name) == key), None)

    if found := search(among or ()) or search(catalogue()):
        return found
    nearest = nearest_names(name, (channel.name for channel in (*(among or ()), *catalogue())))
    if company_catalogue_path():
        cause = phrase('"{name}" is not in the company\'s catalogue', name=name)
    else:
        cause = phrase('"{name}" is not in the catalogue', name=name)
    raise InputError(
        place,
        cause,
        phrase("The nearest names are {names}.", names=joined(", ", nearest)),
    )


def read_catalogue(
    path: PathLike, choices: TableChoices | None = None
) -> tuple[tuple[CatalogueEntry, ...], tuple[Notice, ...]]:
    """A CSV or XLSX table of sections, and what the user should be told about it. Nothing is installed.

    What the table leaves open raises a `MappingError`, which `choices` can settle.
    """
    choices = choices or TableChoices()
    return catalogue_in(open_section_table(path, choices.sheet), choices)


def has_own_headings(mapping: ColumnMapping) -> bool:
    """Whether the table is headed as an exported catalogue is, whose columns need no explaining."""
    titles = {key: plain(column.title) for key, column in mapping.columns.items()}
    sizes = (column for column in _COLUMNS if column.kind == "number")
    return (
        titles.get("name") == "name"
        and all(titles.get(column.key.removesuffix("_mm")) in column.spellings for column in sizes)
        and (mapping.unit, mapping.thickness, mapping.faces["r"], mapping.faces["h"])
        == ("mm", "nominal", "inner", "outer")
    )


def catalogue_in(
    table: SectionTable, choices: TableChoices
) -> tuple[tuple[CatalogueEntry, ...], tuple[Notice, ...]]:
    """As `read_catalogue`, for a table that is open."""
    mapping = map_columns(table, choices)
    if mapping.doubts:
        raise mapping.doubts[0]
    own = has_own_headings(mapping)
    reader = RowReader(table, mapping, own)
    rows = reader.rows()
    names = [row.channel.name for row in rows]
    notices = [*reader.notices, *([] if own else guesses(table, mapping, choices, names))]
    for row in rows if mapping.unit != "in" else ():
        notices += _name_against_sizes(row)
    entries = _entries(rows, table.grid.place, notices)
    return entries, (*notices, *table.notices, *unused_columns(table, mapping))


def _read_own(path: Path) -> tuple[CatalogueEntry, ...]:
    """Nothing is guessed about the installed file, as nobody would be told."""
    rows = []
    for row in read_table(path, _COLUMNS).rows:
        name, count = parse_section_name(row["name"], row.place)
        try:
            sizes = (row[column.key] for column in _COLUMNS if column.kind == "number")
            rows.append(
                SectionRow(Channel(name if count == 1 else row["name"], *sizes), row["in_stock"], row.place)
            )
        except InputError as error:
            raise InputError(
                joined(", ", (row.place, name[:_LONGEST_NAME])), error.cause, error.remedy
            ) from error
    return _entries(rows, str(path), [])


def _name_against_sizes(row: SectionRow) -> list[Notice]:
    channel = row.channel
    named = sizes_in_name(channel.name)
    if not named or max(abs(named[0] / channel.h - 1), abs(named[1] / channel.t_nom - 1)) <= 0.05:
        return []
    message = phrase(
        "{place}: {name} has h = {h:g} and t = {t:g}, unlike its name.",
        place=row.place,
        name=channel.name,
        h=channel.h,
        t=channel.t_nom,
    )
    return [Notice("name_and_sizes", message, phrase("Check the row."), channel.name)]


def _entries(rows: Sequence[SectionRow], file: str, notices: list[Notice]) -> tuple[CatalogueEntry, ...]:
    # Where a stock column has only ticks, its empty cells are the noes.
    flags = {row.in_stock for row in rows}
    default = flags != {True, None}
    if None in flags and len(flags) > 1:
        if default:
            message = phrase("{file}: sections with an empty in_stock cell count as in stock.", file=file)
        else:
            message = phrase("{file}: sections with an empty in_stock cell count as out of stock.", file=file)
        notices.append(Notice("stock_assumed", message, phrase("Write yes or no in every row.")))
    entries = tuple(
        CatalogueEntry(row.channel, default if row.in_stock is None else row.in_stock) for row in rows
    )
    _check_entries(entries, [row.place for row in rows])
    return entries


def _check_count(count: int) -> None:
    if not 0 < count <= MOST_SECTIONS:
        raise InputError(
            phrase("catalogue"),
            phrase("it has {count} sections", count=count),
            phrase("A catalogue holds 1 to {limit} sections.", limit=MOST_SECTIONS),
        )


def _check_entries(entries: Sequence[CatalogueEntry], places: Sequence[str]) -> None:
    _check_count(len(entries))
    seen: dict[str, str] = {}
    for entry, place in zip(entries, places, strict=True):
        name = entry.channel.name
        if len(name) > _LONGEST_NAME:
            raise InputError(
                place,
                phrase("the name is longer than {limit} characters", limit=_LONGEST_NAME),
                phrase("Shorten it."),
            )
        if parse_section_name(name, place) != parse_section_name(f"1x{name}", place):
            raise InputError(
                place,
                phrase('"{name}" reads as a pair of channels', name=name),
                phrase("Name the single channel."),
            )
        if entry.channel.t_core is not None:
            raise InputError(
                place,
                phrase("{name} has a measured core thickness", name=name),
                phrase("Give nominal sizes only."),
            )
        if first := seen.get(name_key(name)):
            raise InputError(
                place,
                phrase("the name {name} is already used ({place})", name=name, place=first),
                phrase("Rename or remove one."),
            )
        seen[name_key(name)] = place


def catalogue_sheet(entries: Sequence[CatalogueEntry]) -> Worksheet:
    _check_entries(
        entries,
        [phrase("catalogue, section {number}", number=number) for number in range(1, len(entries) + 1)],
    )
    channels = ((entry.channel, entry.in_stock) for entry in entries)
    rows = [(c.name, c.h, c.b1, c.b2, c.c, c.t_nom, c.r, stocked) for c, stocked in channels]
    return Worksheet(phrase("Catalogue"), [column.key for column in _COLUMNS], rows)


def write_catalogue(path: PathLike, entries: Sequence[CatalogueEntry], decimal_comma: bool = False) -> None:
    write_table(path, catalogue_sheet(entries), decimal_comma=decimal_comma)


def install_catalogue(entries: Sequence[CatalogueEntry]) -> Path:
    """Make these sections the catalogue everywhere. The one that they replace is kept beside it."""
    path = _installed_path()
    data = table_bytes(path, catalogue_sheet(entries))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = phrase("the folder cannot be made: {reason}", reason=system_reason(error))
        raise FileError(
            str(path.parent), cause, phrase("Set DIMTRUSS_HOME to a folder that you may write.")
        ) from error
    if path.exists() and (old := read_bytes(path)) != data:
        write_atomic(path.with_stem("catalogue-previous"), old)
    write_atomic(path, data)
    _read_installed.cache_clear()
    return path


def reset_catalogue() -> Path | None:
    """Return to the generic catalogue. Gives the file in which the company's is kept, if there was one."""
    if (path := company_catalogue_path()) is None:
        return None
    try:
        return path.replace(path.with_stem("catalogue-previous"))
    except OSError as error:
        cause = phrase("it cannot be put aside: {reason}", reason=system_reason(error))
        raise FileError(str(path), cause, phrase("Close it in other programs, and try again.")) from error
