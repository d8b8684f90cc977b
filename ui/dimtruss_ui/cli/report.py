"""`dimtruss report`: the calculation report, as a PDF."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from dimtruss_ui.cli.projects import (
    InLanguage,
    ProjectFile,
    chosen_language,
    design_file,
    print_notices,
    with_waivers,
)


class Length(StrEnum):
    SUMMARY = "summary"
    STANDARD = "standard"
    FULL = "full"


def report(
    file: ProjectFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The PDF. Left out: the project's name with .pdf.")
    ] = None,
    length: Annotated[
        Length, typer.Option(case_sensitive=False, help="Two pages, the governing working, or all working.")
    ] = Length.STANDARD,
    language: InLanguage = None,
) -> None:
    """Write the calculation report. A design that does not pass gets one too, marked on every page."""
    from dimtruss.designing import roof_of
    from dimtruss.errors import FileError
    from dimtruss.files import refuse_overwriting_input
    from dimtruss.trace import format_utilisation
    from dimtruss_reports.calculation import write_report

    spoken = chosen_language(language)
    result = design_file(file)
    output = output or file.with_suffix(".pdf")
    try:
        refuse_overwriting_input(file, output)
    except FileError as error:
        raise FileError(error.place, error.cause, "Name another file after -o.") from None
    if output.suffix.lower() == ".dimtruss":
        raise FileError(
            str(output), "a report must not replace a project file", "Give it a name that ends in .pdf."
        )
    written = write_report(result, output, length.value, spoken)
    result = written.result
    verdict = {"passes": "passes", "incomplete": "is INCOMPLETE", "fails": "FAILS"}[result.verdict]
    roof = roof_of(result)
    worst = (roof or result).governing
    grid = f" on grid {roof.governing_grid}" if roof and worst.part not in roof.fittings else ""
    print(
        f"Wrote {output}, {written.pages} pages. The {'roof' if roof else 'truss'} {verdict}"
        f"{with_waivers(result)}; highest utilisation {format_utilisation(worst.utilisation)} at "
        f"{worst.part}{grid}."
    )
    print_notices(result)
    raise typer.Exit(0 if result.passes else 1)
