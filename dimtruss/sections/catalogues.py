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
from dimtruss.files.storage import PathLike, read_bytes, user_folder, write_atomic
from dimtruss.messages import joined, phrase
from dimtruss.sections.channel import Channel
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
        return read_catalogue(path)[0]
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
            phrase("it cannot be read: {reason}", reason=error.strerror),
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


def read_catalogue(path: PathLike) -> tuple[tuple[CatalogueEntry, ...], tuple[Notice, ...]]:
    """A CSV or XLSX table of sections, and what the user should be told about it. Nothing is installed."""
    table = read_table(path, _COLUMNS)
    entries, notices = [], list(table.notices)
    # Where a stock column has only ticks, its empty cells are the noes.
    flags = {row["in_stock"] for row in table.rows}
    default = flags != {True, None}
    for row in table.rows:
        name, count = parse_section_name(row["name"], row.place)
        try:
            sizes = (row[column.key] for column in _COLUMNS if column.kind == "number")
            channel = Channel(name if count == 1 else row["name"], *sizes)
        except InputError as error:
            raise InputError(
                joined(", ", (row.place, name[:_LONGEST_NAME])),
                error.cause,
                error.remedy,
            ) from error
        entries.append(CatalogueEntry(channel, default if row["in_stock"] is None else row["in_stock"]))
        if (named := sizes_in_name(name)) and max(
            abs(named[0] / channel.h - 1), abs(named[1] / channel.t_nom - 1)
        ) > 0.05:
            message = phrase(
                "{place}: {name} has h = {h:g} and t = {t:g}, unlike its name.",
                place=row.place,
                name=name,
                h=channel.h,
                t=channel.t_nom,
            )
            notices.append(Notice("name_and_sizes", message, phrase("Check the row."), name))
    if None in flags and len(flags) > 1:
        if default:
            message = phrase("{file}: sections with an empty in_stock cell count as in stock.", file=path)
        else:
            message = phrase("{file}: sections with an empty in_stock cell count as out of stock.", file=path)
        notices.append(Notice("stock_assumed", message, phrase("Write yes or no in every row.")))
    _check_entries(entries, [row.place for row in table.rows])
    return tuple(entries), tuple(notices)


def _check_entries(entries: Sequence[CatalogueEntry], places: Sequence[str]) -> None:
    if not 0 < len(entries) <= MOST_SECTIONS:
        cause = phrase("it has {count} sections", count=len(entries))
        raise InputError(
            phrase("catalogue"),
            cause,
            phrase("A catalogue holds 1 to {limit} sections.", limit=MOST_SECTIONS),
        )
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
        if (first := seen.setdefault(name_key(name), place)) != place:
            raise InputError(
                place,
                phrase("the name {name} is already used ({place})", name=name, place=first),
                phrase("Rename or remove one."),
            )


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
        cause = phrase("the folder cannot be made: {reason}", reason=error.strerror)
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
        cause = phrase("it cannot be put aside: {reason}", reason=error.strerror)
        raise FileError(str(path), cause, phrase("Close it in other programs, and try again.")) from error
