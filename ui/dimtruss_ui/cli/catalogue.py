"""`dimtruss catalogue`: list, import, export or reset the catalogue of sections."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from dimtruss.errors import InputError, Notice
from dimtruss_ui.cli.output import console, print_json
from dimtruss_ui.cli.projects import AsJson


def catalogue(
    source: Annotated[
        Path | None, typer.Option("--import", help="Make this CSV or XLSX table the catalogue everywhere.")
    ] = None,
    target: Annotated[Path | None, typer.Option("--export", help="Write it as .csv or .xlsx.")] = None,
    reset: Annotated[bool, typer.Option("--reset", help="Return to the generic catalogue.")] = False,
    decimal_comma: Annotated[
        bool, typer.Option("--decimal-comma", help="Export CSV with semicolons and decimal commas.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """List the sections in use, or put your company's own in place of the generic range."""
    from dimtruss import sections

    if sum(map(bool, (source, target, reset))) > 1:
        raise InputError(
            "catalogue", "--import, --export and --reset exclude each other", "Give one at a time."
        )
    notices: tuple[Notice, ...] = ()
    done = ""
    if source:
        entries, notices = sections.read_catalogue(source)
        sections.install_catalogue(entries)
        done = f"Imported {source}. It is now the catalogue everywhere."
    elif target:
        sections.write_catalogue(target, sections.catalogue_entries(), decimal_comma)
        done = f"Wrote {target}."
    elif reset:
        kept = sections.reset_catalogue()
        done = "The generic catalogue is in use." + (f" The company's is kept as {kept}." if kept else "")
    _show(done, notices, as_json, listed=not (target or reset))


def _show(done: str, notices: tuple[Notice, ...], as_json: bool, listed: bool) -> None:
    from dimtruss import sections

    entries, path = sections.catalogue_entries(), sections.company_catalogue_path()
    sheet = sections.catalogue_sheet(entries)
    if as_json:
        rows = [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]
        print_json({"generic": path is None, "sections": rows, "warnings": list(map(str, notices))})
        return
    from rich.table import Column, Table

    out = console()
    if listed:
        name, *others = sheet.header
        table = Table(
            Column(name, overflow="fold"), *(Column(key, justify="right") for key in others), box=None
        )
        for label, *sizes, stocked in sheet.rows:
            table.add_row(str(label), *(f"{size:g}" for size in sizes), "yes" if stocked else "no")
        out.print(table, "")
    for notice in notices:
        out.print(f"Warning: {notice}", style="yellow")
    if done:
        out.print(done, soft_wrap=True)
    count = f"Sections: {len(entries)}, of which {len(sections.in_stock())} in stock."
    out.print(count, f"The company's catalogue is {path}." if path else sections.GENERIC_NOTE, soft_wrap=True)
