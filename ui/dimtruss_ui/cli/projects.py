"""Opens the project file that a command is given."""

from __future__ import annotations

import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from dimtruss import DesignResult, Project

ProjectFile = Annotated[Path, typer.Argument(help="The project file.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Force = Annotated[bool, typer.Option("--force", help="Allow the output to replace the input.")]


def read_file(file: Path) -> Project:
    """A doubt about the file's encoding goes to standard error."""
    from dimtruss.model.file import open_project

    opened = open_project(file)
    for notice in opened.notices:
        print(f"Warning: {notice}", file=sys.stderr)
    return opened.project


def design_file(file: Path) -> DesignResult:
    """A doubt about the file's encoding joins the design's warnings."""
    from dimtruss import design
    from dimtruss.model.file import open_project

    opened = open_project(file)
    result = design(opened.project)
    return replace(result, warnings=(*opened.notices, *result.warnings))
