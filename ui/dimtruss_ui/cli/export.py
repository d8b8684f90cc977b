"""`dimtruss export`: drawings, lists, the order and the IFC model, one at a time or all into a folder."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from dimtruss_ui.cli.projects import InLanguage, ProjectFile, chosen_language, design_file, print_notices

_OUTPUT = "Drawings: .pdf or .dxf. Lists: .xlsx or .csv. The model: .ifc. The whole job: a folder/."
_CONTENT = (
    "For .pdf: drawings (the default) or order. For .xlsx: all (the default), lists, order, results, or one "
    "list. For .csv: parts (the default), cutting, holes, fittings (bolts and plates), order, sections, "
    "plans, prices or results (the members). With columns, either table may be bases: the loads on them."
)
_STOCK = "A length of bar to buy, in m. May be repeated. Left out: the office's, or 6, 8, 10 and 12."
_KERF = "What a cut takes. Left out: the office's, or 3."


def export(
    file: ProjectFile,
    output: Annotated[str, typer.Option("--output", "-o", help=_OUTPUT, metavar="PATH")],
    trusses: Annotated[
        int, typer.Option("--trusses", help="How many trusses are to be made. A roof has its own number.")
    ] = 1,
    content: Annotated[str | None, typer.Option("--content", help=_CONTENT, show_default=False)] = None,
    decimal_comma: Annotated[
        bool, typer.Option("--decimal-comma", help="A CSV file with semicolons and decimal commas.")
    ] = False,
    stock_m: Annotated[list[float] | None, typer.Option("--stock-m", help=_STOCK, show_default=False)] = None,
    kerf_mm: Annotated[int | None, typer.Option("--kerf-mm", help=_KERF)] = None,
    language: InLanguage = None,
) -> None:
    """Write the drawings, the lists, the order or the IFC model; or all of the job, into a folder."""
    from dimtruss.designing import roof_of
    from dimtruss.errors import FileError, InputError
    from dimtruss.fabrication import Stock
    from dimtruss.files import refuse_overwriting_input
    from dimtruss.office import open_defaults
    from dimtruss_reports import export as exporting

    spoken, office = chosen_language(language), open_defaults()
    for notice in office.notices if not stock_m or kerf_mm is None else ():
        print(f"Warning: {notice}", file=sys.stderr)
    usual, path = office.defaults.bars or Stock(), Path(output)
    stock = Stock(tuple(stock_m or usual.lengths_m), usual.kerf_mm if kerf_mm is None else kerf_mm)
    # Unlike Path's, this gives no error for a name that is too long.
    is_folder = output.endswith(("/", os.sep)) or (not path.suffix and os.path.isdir(output))  # noqa: PTH112
    try:
        for target in [path / name for name in exporting.JOB_FILES] if is_folder else [path]:
            refuse_overwriting_input(file, target)
    except FileError as error:
        # No export can stand in for a project, so there is no --force to offer.
        raise FileError(error.place, error.cause, "Give another name after -o.") from None
    if is_folder and content:
        raise InputError(
            "--content", "a folder takes the whole job", "Leave it out, or name a file after -o."
        )
    if is_folder:
        result, paths, _ = exporting.write_job(design_file(file), path, trusses, spoken, stock=stock)
        written = f"{', '.join(own.name for own in paths)} in {path}"
    else:
        result = exporting.export(
            design_file(file), path, trusses, content, decimal_comma, spoken, stock=stock
        )
        written = str(path)
    print_notices(result)
    if result.passes:
        print(f"Wrote {written}")
        return
    fails = f'the {"roof" if roof_of(result) else "truss"} fails. "dimtruss check" says where'
    why = fails if result.failures else "the design is incomplete"
    print(f"Wrote {written}, marked as not for construction: {why}.")
    raise typer.Exit(1)
