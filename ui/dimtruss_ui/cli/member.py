"""`dimtruss member`: the resistance of one compression member."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dimtruss.errors import InputError
from dimtruss_ui.cli.output import console, print_json, print_workings_and_warnings
from dimtruss_ui.cli.projects import AsJson, PdfLanguage, chosen_language
from dimtruss_ui.cli.section import CoreThickness, WithWorking, YieldStrength

if TYPE_CHECKING:
    from dimtruss.members import DirectStrength, MemberResistance

_ARRANGEMENTS = """How it is made up and loaded:

\b
compression-c  one C, loaded on its end
simple-c       one C, screwed through the web
c              one C, through web and flanges
brace          one C, bolted through the flanges
hat-c          one C, with one flange held
cc             two C as a box
cu             box of C and U, loaded by the C
uc             box of C and U, loaded by the U
ic-column      two C back to back, by the webs
ic-brace       two C back to back, bolted
double-c       two C nested"""
_METHODS = "env1996, env1996-calibrated, en2006 or en2006-calibrated."
_ECCENTRICITY = "If fastened through the flanges: the load from the centroid, mm, positive toward the web."
_BOLTS = "For a bolted member: bolts in each flange. Default: three or more."


def member(
    name: Annotated[str, typer.Argument(help="A section of the catalogue, such as C200/2.0.")],
    arrangement: Annotated[str, typer.Option("--arrangement", help=_ARRANGEMENTS)],
    length: Annotated[float, typer.Option("--length", help="Length of the member, mm.")],
    fy: YieldStrength = 350,
    t_core: CoreThickness = None,
    eccentricity: Annotated[float | None, typer.Option("--eccentricity", help=_ECCENTRICITY)] = None,
    method: Annotated[str, typer.Option("--method", help=_METHODS)] = "env1996-calibrated",
    bolts: Annotated[int | None, typer.Option("--bolts", help=_BOLTS)] = None,
    gamma_m0: Annotated[float, typer.Option("--gamma-m0", help="Partial factor, cross-sections.")] = 1.0,
    gamma_m1: Annotated[float, typer.Option("--gamma-m1", help="Partial factor, buckling.")] = 1.0,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write a short PDF.")] = None,
    working: WithWorking = False,
    as_json: AsJson = False,
    language: PdfLanguage = None,
) -> None:
    """Design resistance of a compression member of one or two channels."""
    from dimtruss import members, sections

    spoken = chosen_language(language)
    as_column = f'"dimtruss column {name} --length {length:g} --n-kn N" checks it as a column.'
    if sections.rolled_name(name):
        raise InputError(
            "section", f'"{name}" is a rolled section, and this command is for channels', as_column
        )
    single, count = sections.parse_section_name(name)
    channel = sections.find_channel(single)
    generic = not sections.company_catalogue_path()
    channel, steel = replace(channel, t_core=t_core), sections.steel_of_strength(fy)
    given = members.Member(
        channel, steel, arrangement, length, method, eccentricity, bolts, gamma_m0, gamma_m1
    )
    if count > (chosen := members.ARRANGEMENTS[given.arrangement]).channels:
        cause = f'"{name}" is a pair, but the arrangement "{chosen.title}" has one such channel'
        remedy = f"Give {single}, or choose an arrangement of two channels. {as_column}"
        raise InputError("section", cause, remedy)
    result, comparison = members.member_resistance(given), members.direct_strength(given)
    workings = (*result.workings(), comparison.working) if working else ()
    if output:
        from dimtruss_reports.member.report import write_member_report

        write_member_report(result, output, language=spoken)
    if as_json:
        data = result.as_dict() | {
            "direct_strength_kn": comparison.strength / 1000,
            "generic_catalogue": generic,
        }
        print_json(data | {"working": list(map(str, workings))} if working else data)
        return
    _print(result, comparison)
    print_workings_and_warnings(workings, result.notices)
    if generic:
        console().print(f"\n{sections.GENERIC_NOTE}", style="dim")
    if output:
        print(f"\nWrote {output}.")


def _print(result: MemberResistance, comparison: DirectStrength) -> None:
    from dimtruss import members

    out, arrangement = console(), members.ARRANGEMENTS[result.member.arrangement]
    out.print(members.describe(result.member), style="bold")
    out.print(f"{arrangement.rule}.")
    out.print(f"\nDesign resistance: {result.resistance / 1000:.2f} kN", style="bold")
    out.print(f"  {result.governing} governs.")
    for limit in result.limits:
        out.print(f"  {limit.title}, one channel: {limit.force / 1000:.2f} kN")
    out.print(f"  {members.NOT_CHECKED}")
    out.print(f"\nDirect Strength Method: {comparison.strength / 1000:.2f} kN\n  {comparison.note}")
    if tests := members.matching_tests(result.member):
        out.print("\nTests of this section and arrangement")
        for test in sorted(tests, key=lambda one: one.length):
            specimen = f"{test.length:5.0f} mm, {test.steel.name}, core {test.channel.t:.2f} mm"
            out.print(f"  {test.name:<4}{specimen}: {test.failure_load / 1000:6.2f} kN, {test.failure_mode}")
        out.print(f"  {members.TESTS_CREDIT}", style="dim")
