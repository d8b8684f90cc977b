"""Opens the project file that a command is given."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from dimtruss import DesignResult, Project
    from dimtruss.errors import Notice
    from dimtruss.messages import Language

ProjectFile = Annotated[Path, typer.Argument(help="The project file.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Grid = Annotated[int | None, typer.Option("--grid", min=1, help="In a roof, the truss on this grid.")]
InLanguage = Annotated[
    str | None,
    typer.Option("--language", metavar="en|hu", help="Of what is written. Left out: the project's."),
]
PdfLanguage = Annotated[
    str | None, typer.Option("--language", metavar="en|hu", help="Of the PDF. Left out: English.")
]
Force = Annotated[bool, typer.Option("--force", help="Allow the output to replace the input.")]


def chosen_language(code: str | None) -> Language | None:
    """Asked before the work, so that a wrong code costs no waiting."""
    from dimtruss.errors import InputError
    from dimtruss.project import documents_language

    try:
        return None if code is None else documents_language(None, code)
    except InputError as error:
        place = "--language" if error.place == "language" else error.place
        raise InputError(place, error.cause, error.remedy) from None


def read_file(file: Path) -> Project:
    """A doubt about the file's encoding goes to standard error."""
    from dimtruss.project import open_project

    opened = open_project(file)
    for notice in opened.notices:
        print(f"Warning: {notice}", file=sys.stderr)
    return opened.project


def design_file(file: Path, grid: int | None = None) -> DesignResult:
    """A doubt about the file's encoding joins the design's warnings."""
    from dimtruss import design
    from dimtruss.project import open_project

    opened = open_project(file)
    if grid is None:
        return design(opened.project).with_notices(*opened.notices)
    from dimtruss.roof import design_roof

    return design_roof(opened.project).at(grid).with_notices(*opened.notices)


def with_waivers(result: DesignResult) -> str:
    """Follows the verdict."""
    count = len(result.waived)
    return f" with {count} waiver{'s' * (count > 1)}" if count else ""


def notice_lines(result: DesignResult) -> dict[str, list[str]]:
    """Under their headings."""
    from dimtruss.checking import can_be_waived

    def with_waiver(notice: Notice) -> str:
        how = f' To waive it, add [[waivers]] with code = "{notice.code}" and a reason.'
        return f"{notice}{how if can_be_waived(notice) else ''}"

    lines = {
        "Missing": list(map(with_waiver, result.missing)),
        "Waived": list(map(str, result.waived)),
        "To be provided by others": list(map(str, result.by_others)),
        "Warnings": list(map(str, result.advice)),
    }
    return {heading: own for heading, own in lines.items() if own}


def print_notices(result: DesignResult) -> None:
    """To standard error."""
    for heading, lines in notice_lines(result).items():
        for line in lines:
            print(f"{'Warning' if heading == 'Warnings' else heading}: {line}", file=sys.stderr)
