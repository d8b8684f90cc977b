"""`dimtruss column`: one column under a compression and end moments."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dimtruss_ui.cli.output import console, plain_table, print_json, print_workings_and_warnings
from dimtruss_ui.cli.projects import AsJson, PdfLanguage, chosen_language
from dimtruss_ui.cli.section import CoreThickness, WithWorking

if TYPE_CHECKING:
    from dimtruss.checking import SingleColumnResult
    from dimtruss.sections import Steel

_NAME = "A rolled section such as IPE360 or HEA200, or two channels back to back such as 2xC200/2.0."
_FOOT = "Moment at the foot, kNm. The same sign as at the head gives single curvature."
_SPACING = "The most between restraints to both flanges, mm. Default: the length."
_FY = "Yield strength, MPa. Default: 355 for a rolled section, 350 for channels."
_FU = "Ultimate strength, MPa. Default: the grade's."
_SWAYS = "It stands in a frame that sways: C_my is at least 0.9."
_MODIFIED = "Divide a rolled section's chi_LT by the factor f."
_COLOURS = {"passes": "green", "incomplete": "yellow", "fails": "red"}


def column(
    name: Annotated[str, typer.Argument(help=_NAME)],
    length: Annotated[float, typer.Option("--length", help="Length of the column, mm.")],
    n_kn: Annotated[float, typer.Option("--n-kn", help="Design compression, kN, positive.")],
    m_head_knm: Annotated[float, typer.Option("--m-head-knm", help="Moment at the head, kNm.")] = 0.0,
    m_foot_knm: Annotated[float, typer.Option("--m-foot-knm", help=_FOOT)] = 0.0,
    restraint_spacing: Annotated[float | None, typer.Option("--restraint-spacing", help=_SPACING)] = None,
    fy: Annotated[float | None, typer.Option("--fy", help=_FY)] = None,
    fu: Annotated[float | None, typer.Option("--fu", help=_FU)] = None,
    t_core: CoreThickness = None,
    edition: Annotated[str, typer.Option("--edition", help="For channels: EN2006 or ENV1996.")] = "EN2006",
    distortional: Annotated[
        str, typer.Option("--distortional", help="For channels: spring or finite_strip.")
    ] = "spring",
    sways: Annotated[bool, typer.Option("--sways", help=_SWAYS)] = False,
    modified_chi_lt: Annotated[bool, typer.Option("--modified-chi-lt", help=_MODIFIED)] = False,
    gamma_m0: Annotated[float, typer.Option("--gamma-m0", help="Partial factor, cross-sections.")] = 1.0,
    gamma_m1: Annotated[float, typer.Option("--gamma-m1", help="Partial factor, buckling.")] = 1.0,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write a short PDF.")] = None,
    working: WithWorking = False,
    as_json: AsJson = False,
    language: PdfLanguage = None,
) -> None:
    """Check one column, held at both ends, under a compression and end moments."""
    from dimtruss import sections
    from dimtruss.checking import check_column

    spoken = chosen_language(language)
    result = check_column(
        name,
        length,
        n_kn,
        m_head_knm,
        m_foot_knm,
        restraint_spacing,
        steel=_steel(name, fy, fu),
        t_core=t_core,
        edition=edition.upper().replace(" ", ""),
        distortional=distortional.lower().replace("-", "_"),
        sways=sways,
        modified_chi_lt=modified_chi_lt,
        gamma_m0=gamma_m0,
        gamma_m1=gamma_m1,
    )
    generic = not result.column.section.is_rolled and not sections.company_catalogue_path()
    workings = result.workings() if working else ()
    if output:
        from dimtruss_reports.member.column_report import write_column_report

        write_column_report(result, output, language=spoken)
    if as_json:
        data = result.as_dict() | {"generic_catalogue": generic}
        print_json(data | {"working": list(map(str, workings))} if working else data)
    else:
        _print(result)
        print_workings_and_warnings(workings, result.notices)
        if generic:
            console().print(f"\n{sections.GENERIC_NOTE}", style="dim")
        if output:
            print(f"\nWrote {output}.")
    raise typer.Exit(0 if result.passes else 1)


def _steel(name: str, fy: float | None, fu: float | None) -> Steel:
    from dimtruss import sections

    grades, usual = (
        (sections.rolled_steels(), 355) if sections.rolled_name(name) else (sections.steels(), 350)
    )
    fy = usual if fy is None else fy
    return sections.steel_of_strength(fy, grades) if fu is None else sections.Steel(f"{fy:g} MPa", fy, fu)


def _print(result: SingleColumnResult) -> None:
    from dimtruss.checking import COLUMN_ASSUMPTIONS, MOMENT_SIGNS
    from dimtruss.trace import format_utilisation

    out, given = console(), result.column
    out.print(given.description, style="bold")
    out.print(
        f"N {given.n_kn:g} kN; M {given.m_head_knm:g} kNm at the head and {given.m_foot_knm:g} kNm at the "
        f"foot. {MOMENT_SIGNS}"
    )
    out.print(f"\n{result.verdict.upper()}. {result.finding}", style=f"bold {_COLOURS[result.verdict]}")
    for reason in result.reasons:
        out.print(f"  {reason}")
    table = plain_table("Check", ">Utilisation", ">From, mm", ">To, mm")
    for check in result.checks.values():
        start, end, _ = result.lengths[check.row]
        table.add_row(check.title, format_utilisation(check.utilisation), f"{start:.0f}", f"{end:.0f}")
    out.print()
    out.print(table)
    out.print()
    for rule in result.rules:
        if rule.passes:
            out.print(rule.statement)
    out.print(COLUMN_ASSUMPTIONS)
