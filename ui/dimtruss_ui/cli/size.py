"""`dimtruss size`: writes the lightest design that passes."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from dimtruss_ui.cli.output import console, print_json
from dimtruss_ui.cli.projects import AsJson, Force, ProjectFile, read_file


def size(
    file: ProjectFile,
    output: Annotated[Path, typer.Option("--output", "-o", help="The project file to write.")],
    as_json: AsJson = False,
    force: Force = False,
) -> None:
    """Write the lightest design that passes, within the file's [sizing] limits."""
    import dimtruss
    from dimtruss.files import refuse_overwriting_input
    from dimtruss_ui.cli.check import print_verdict

    refuse_overwriting_input(file, output, force)
    sizing = dimtruss.size(read_file(file))
    if sizing.found:
        dimtruss.save(sizing.project, output)
    if as_json:
        changes = [asdict(change) for change in sizing.changes]
        print_json(
            dimtruss.summary(sizing.result)
            | {
                "passes": sizing.passes,
                "verdict": sizing.verdict,
                "message": sizing.message,
                "changes": changes,
            }
        )
    elif sizing.found:
        print_verdict(sizing.result)
        grouped: dict[tuple[str, str], list[str]] = {}
        for change in sizing.changes:
            grouped.setdefault((change.before, change.after), []).append(change.part)
        console().print("\nChanges" if grouped else "\nNo changes", style="bold")
        for (before, after), parts in grouped.items():
            console().print(f"  {', '.join(parts)}: {before} -> {after}", soft_wrap=True)
        console().print(f"\n{sizing.message} Wrote {output}", soft_wrap=True)
    else:
        console().print(f"{sizing.message}\nNothing was written.", soft_wrap=True)
    raise typer.Exit(0 if sizing.passes else 1)
