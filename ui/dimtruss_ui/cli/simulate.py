"""`dimtruss simulate`: a shell model of one member, shortened until its load falls."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dimtruss.errors import FileError, InputError
from dimtruss_ui.cli.output import console, print_json, print_workings_and_warnings, progress_bar
from dimtruss_ui.cli.projects import AsJson, PdfLanguage, chosen_language
from dimtruss_ui.cli.section import CoreThickness, WithWorking, YieldStrength

if TYPE_CHECKING:
    from dimtruss.simulation import VirtualTest

Solver = Annotated[Path | None, typer.Option("--ccx", help="CalculiX's solver, if it is not on the path.")]


def simulate(
    name: Annotated[str, typer.Argument(help="A section of the catalogue, such as C200/2.0.")],
    arrangement: Annotated[str, typer.Option("--arrangement", help="simple-c or brace.")],
    length: Annotated[float, typer.Option("--length", help="Length of the member, mm.")],
    fy: YieldStrength = 350,
    t_core: CoreThickness = None,
    ccx: Solver = None,
    model: Annotated[
        Path | None, typer.Option("--model", help="Only write the model to this .inp file.")
    ] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write a short PDF.")] = None,
    working: WithWorking = False,
    as_json: AsJson = False,
    language: PdfLanguage = None,
) -> None:
    """Test a member to failure as a shell model, with CalculiX. It takes a minute or more."""
    from dimtruss import members, sections, simulation

    spoken = chosen_language(language)
    single, count = sections.parse_section_name(name)
    if count > 1:
        raise InputError("section", f'"{name}" is a pair, but the model has one channel', f"Give {single}.")
    channel = replace(sections.find_channel(single), t_core=t_core)
    member = members.Member(channel, sections.steel_of_strength(fy), arrangement, length)
    if model:
        if output or working or as_json:
            raise InputError("--model", "nothing is run", "Leave out --output, --working and --json.")
        simulation.write_input(model, simulation.member_input(member))
        print(f"Wrote {model}.")
        return
    if output:
        _require_a_place(output)
    with progress_bar() as progress:
        test = simulation.simulate(member, ccx, lambda so_far: progress(so_far.progress, so_far.stage))
    workings = test.workings() if working else ()
    if as_json:
        print_json(test.as_dict() | ({"working": list(map(str, workings))} if working else {}))
    else:
        _print(test)
        print_workings_and_warnings(workings, test.notices)
    if output:
        from dimtruss_reports.virtual_test.report import write_virtual_test_report

        write_virtual_test_report(test, output, language=spoken)
        console(stderr=as_json).print(f"\nWrote {output}.")
    raise typer.Exit(0 if test.past_peak else 1)


def _require_a_place(output: Path) -> None:
    """Before the run, and not a minute later."""
    from dimtruss_reports.member.report import require_pdf

    require_pdf(output)
    if not output.parent.is_dir():
        raise FileError(str(output), "its folder does not exist", "Make the folder, or choose another.")


def _print(test: VirtualTest) -> None:
    from dimtruss import members, simulation

    out = console()
    out.print(members.describe(test.member), style="bold")
    for run in test.runs:
        out.print(f"\n{test.title_of(run)}\n  Shortening, mm  Load, kN")
        for point in run.curve[1:]:
            mark = "  peak" if run.past_peak and point == run.highest else ""
            out.print(f"  {point[0]:14.2f}{point[1] / 1000:10.2f}{mark}")
    out.print(f"\n{test.headline}", style="bold")
    for run in test.runs:
        out.print(f"  {test.outcome_of(run)}" + (f" CalculiX: {run.complaint}" if run.complaint else ""))
    out.print(f"Design resistance {test.design.resistance / 1000:.1f} kN", style="bold")
    out.print(f"  {simulation.NO_RESISTANCE}", soft_wrap=True)
