"""`dimtruss joint`: a bolted end-plate joint between a rolled beam and column."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dimtruss_ui.cli.output import console, plain_table, print_json, print_workings_and_warnings
from dimtruss_ui.cli.projects import AsJson, PdfLanguage, chosen_language
from dimtruss_ui.cli.section import WithWorking

if TYPE_CHECKING:
    from dimtruss.moment_joint import JointDirection, MomentJointResult


def joint(
    file: Annotated[
        Path, typer.Argument(help='The joint\'s file. "dimtruss example haunched-joint" writes one.')
    ],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write a short PDF.")] = None,
    working: WithWorking = False,
    as_json: AsJson = False,
    language: PdfLanguage = None,
) -> None:
    """Resistance, stiffness and class of a haunched end-plate joint."""
    from dimtruss.files import refuse_overwriting_input
    from dimtruss.moment_joint import check_joint, load_joint

    spoken = chosen_language(language)
    result = check_joint(load_joint(file))
    workings = result.workings() if working else ()
    if output:
        from dimtruss_reports.member.joint_report import write_joint_report

        refuse_overwriting_input(file, output)
        write_joint_report(result, output, name=file.stem, language=spoken)
    if as_json:
        data = result.as_dict()
        print_json(data | {"working": list(map(str, workings))} if working else data)
    else:
        _print(result)
        print_workings_and_warnings(workings, result.notices)
        if output:
            print(f"\nWrote {output}.")
    raise typer.Exit(0 if result.passes else 1)


def _print(result: MomentJointResult) -> None:
    out = console()
    out.print(
        f"{result.verdict.upper()}. {result.finding}", style=f"bold {'green' if result.passes else 'red'}"
    )
    for reason in result.reasons:
        out.print(f"  {reason}")
    for direction in result.directions:
        _print_direction(direction)
    out.print()
    for assumption in result.assumptions:
        out.print(assumption)


def _print_direction(direction: JointDirection) -> None:
    from dimtruss.trace import format_utilisation

    out = console()
    out.print(
        f"\n{direction.title}: {direction.moment / 1e6:.2f} kNm "
        f"with a shear of {direction.shear / 1e3:.1f} kN; "
        f"{direction.stiffness / 1e6:.0f} kNm/rad; {direction.class_in_words}\n",
        style="bold",
    )
    rows = plain_table(">Row", ">Lever arm, mm", ">Force, kN", "Limited by")
    for row in direction.rows:
        rows.add_row(
            str(row.number), f"{float(row.lever):.1f}", f"{float(row.force) / 1e3:.2f}", row.limited_by
        )
    checks = plain_table("Check", ">Utilisation")
    for check in direction.checks.values():
        checks.add_row(check.title, format_utilisation(check.utilisation))
    out.print(rows)
    out.print()
    out.print(checks)
