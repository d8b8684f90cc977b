"""`dimtruss tested-member`: a special section, designed from its tests."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dimtruss_ui.cli.output import console, plain_table, print_json, print_workings_and_warnings
from dimtruss_ui.cli.projects import AsJson, PdfLanguage, chosen_language
from dimtruss_ui.cli.section import WithWorking

if TYPE_CHECKING:
    from dimtruss.tested import SpecialResistance

_FILE = 'The section and its tests, in TOML. "dimtruss example single-c" writes one.'


def tested_member(
    file: Annotated[Path, typer.Argument(help=_FILE)],
    length: Annotated[float, typer.Option("--length", help="Cut length of the member, mm.")],
    gamma_m1: Annotated[float, typer.Option("--gamma-m1", help="Partial factor, buckling.")] = 1.0,
    gamma_m2: Annotated[float, typer.Option("--gamma-m2", help="Partial factor, the ends.")] = 1.25,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write a short PDF.")] = None,
    working: WithWorking = False,
    as_json: AsJson = False,
    language: PdfLanguage = None,
) -> None:
    """The resistance of a special section, calibrated to its tests."""
    from dimtruss.tested import calibrate, open_special_section, special_resistance

    spoken = chosen_language(language)
    opened = open_special_section(file)
    result = special_resistance(calibrate(opened.section, gamma_m1, gamma_m2), length)
    result = replace(result, notices=(*opened.notices, *result.notices))
    workings = result.workings() if working else ()
    if output:
        from dimtruss_reports.member.tested_report import write_special_report

        write_special_report(result, output, language=spoken)
    if as_json:
        data = result.as_dict()
        print_json(data | {"working": list(map(str, workings))} if working else data)
        return
    _print(result)
    print_workings_and_warnings(workings, result.notices)
    if output:
        print(f"\nWrote {output}.")


def _print(result: SpecialResistance) -> None:
    from dimtruss.tested import SPECIAL_ASSUMPTIONS, SPECIAL_CREDIT

    out, calibrated = console(), result.calibrated
    out.print(f"{calibrated.section.name}, cut to {result.length:g} mm", style="bold")
    out.print(
        f"\nDesign resistance: {result.resistance / 1000:.2f} kN, set by {result.governing}", style="bold"
    )
    out.print(f"In tension: {result.tension / 1000:.2f} kN")
    out.print(f"Calibration: {calibrated.factor:.3f} on buckling, {calibrated.end_factor:.3f} on the ends\n")
    table = plain_table(
        "Series", ">Cut, mm", ">Tests", ">R_k, kN", ">Calculated, kN", ">Design, kN", "Set by"
    )
    for one in calibrated.series:
        forces = (f"{force / 1000:.2f}" for force in (one.characteristic, one.calculated, one.design))
        stated = (f"{one.stated.length_mm:g}", str(len(one.stated.loads_kn)))
        table.add_row(f"{one.number}: {one.description}", *stated, *forces, one.limit)
    out.print(table)
    out.print(f"\n{result.comparison}\n\n{SPECIAL_ASSUMPTIONS}")
    out.print(f"\n{SPECIAL_CREDIT}", style="dim")
