"""The command line. It starts without Qt."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from dimtruss.errors import DimTrussError
from dimtruss.version import __version__
from dimtruss_ui.cli.streams import prepared_streams
from dimtruss_ui.process import tune_process

# Each command is the function of its name in the module of its name, with hyphens as underscores.
COMMANDS = (
    "check",
    "buckle",
    "report",
    "loads",
    "size",
    "explore",
    "export",
    "section",
    "member",
    "column",
    "simulate",
    "shell-model",
    "joint",
    "tested-member",
    "evaluate-tests",
    "catalogue",
    "import-dxf",
    "example",
)
NO_VERDICT = 2


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"DimTruss {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Roof trusses of cold-formed C-sections to Eurocode 3. "dimtruss" or "dimtruss FILE" opens the window.

    Exit status: 0 passes, 1 fails or is incomplete, 2 no verdict: bad input or an error.
    """


def _application(first: str) -> typer.Typer:
    application = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    application.callback()(_options)
    for name in [first] if first in COMMANDS else COMMANDS:
        module = name.replace("-", "_")
        application.command(name)(getattr(import_module(f"{__name__}.{module}"), module))
    return application


def _asks_for_window(arguments: list[str]) -> bool:
    if len(arguments) != 1:
        return not arguments
    first = arguments[0]
    return first not in COMMANDS and not first.startswith("-") and ("." in first or Path(first).is_file())


def _open_window(file: str | None) -> int:
    displays = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform.startswith("linux") and not any(map(os.environ.get, displays)):
        raise DimTrussError(
            "window", "there is no display", 'Use "dimtruss check FILE" or "dimtruss report FILE -o OUT.pdf".'
        )
    from dimtruss_ui.desktop.shell.app import run

    return run(Path(file) if file else None)


def _run(given: list[str]) -> None:
    """Whichever command writes a file, it warns of the text that the file could not hold."""
    from dimtruss.files import noting_lost_text

    with noting_lost_text() as lost:
        try:
            _application(given[0])(given, prog_name="dimtruss")
        except SystemExit as stop:
            status = stop
        else:
            status = SystemExit(0)
    for notice in lost:
        print(f"Warning: {notice}", file=sys.stderr)
    if sys.stdout:
        sys.stdout.flush()
    raise status


def _unexpected(fault: Exception) -> str:
    """Python would exit with 1, which a script takes for a truss that fails."""
    import traceback

    frame = traceback.extract_tb(fault.__traceback__)[-1]
    return (
        f"DimTruss {__version__} met an unexpected error, so there is no verdict. Pass this on with your "
        f"file: {type(fault).__name__}: {fault} ({Path(frame.filename).name}, line {frame.lineno})"
    )


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and give its exit status."""
    given = list(sys.argv[1:] if arguments is None else arguments)
    tune_process()
    with prepared_streams():
        return _status_of(given)


def _status_of(given: list[str]) -> int:
    try:
        if _asks_for_window(given):
            return _open_window(given[0] if given else None)
        _run(given)
    except DimTrussError as error:
        print(f"Error: {error}", file=sys.stderr)
        return NO_VERDICT
    except SystemExit as stop:
        return int(stop.code or 0)
    except MemoryError:
        remedy = "Close other programs, or use fewer spans or load cases."
        print(f"Error: there is not enough memory, so there is no verdict. {remedy}", file=sys.stderr)
        return NO_VERDICT
    except Exception as fault:
        print(f"Error: {_unexpected(fault)}", file=sys.stderr)
        return NO_VERDICT
    return 0
