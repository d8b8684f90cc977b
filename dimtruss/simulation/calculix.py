"""Finds CalculiX, and runs it as a separate program."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from dimtruss.errors import DimTrussError
from dimtruss.files import PathLike, user_folder, write_atomic
from dimtruss.messages import joined, phrase
from dimtruss.simulation.printed import Printout
from dimtruss.simulation.process_tree import ended_afterwards

SOLVER_VARIABLE = "DIMTRUSS_CCX"
INSTALLING = (
    phrase("Debian, Ubuntu: sudo apt-get install calculix-ccx"),
    phrase("Other Linux, macOS: conda install -c conda-forge calculix"),
    phrase("Windows: unpack the Windows program from www.dhondt.de"),
)
# run.py names itself here where it can install the solver.
_INSTALLER_VARIABLE = "DIMTRUSS_INSTALLER"
_POLL_S = 0.2
_JOB = "model"
_NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class SolverError(DimTrussError):
    """CalculiX is missing, or gave no result."""


class Ending(NamedTuple):
    status: int | None
    """The solver's exit status. None if it was stopped."""
    complaint: str
    """Its last error, in its own words."""
    version: str


def _setting() -> Path:
    return user_folder() / "calculix.txt"


def _usable(name: PathLike, place: str) -> Path:
    found = shutil.which(str(Path(name).expanduser()))
    if found is None:
        cause = phrase('"{name}" is not a program that can be run', name=str(name))
        raise SolverError(place, cause, phrase("Name CalculiX's ccx, with its folder."))
    return Path(found).absolute()


def remember_solver(path: PathLike) -> None:
    """For the window and the command line alike."""
    program = _usable(path, phrase("CalculiX"))
    with contextlib.suppress(OSError):  # Writing then says what is wrong.
        _setting().parent.mkdir(parents=True, exist_ok=True)
    write_atomic(_setting(), f"{program}\n".encode())


def _on_the_path() -> str | None:
    """Its makers name it by its version, such as ccx_2.22."""
    names = ["ccx", "ccx_static"]
    for folder in os.get_exec_path():
        with contextlib.suppress(OSError):
            names += sorted((file.name for file in Path(folder).glob("ccx_2.*")), reverse=True)
    return next(filter(None, map(shutil.which, names)), None)


def _installing_here() -> tuple[str, ...]:
    debian, conda, windows = INSTALLING
    return {"win32": (windows,), "darwin": (conda,)}.get(sys.platform, (debian, conda))


def find_solver(given: PathLike | None = None) -> Path:
    """The one given or named by the environment; else the one remembered, if it remains; else the path's."""
    if given:
        return _usable(given, phrase("CalculiX"))
    if named := os.environ.get(SOLVER_VARIABLE):
        return _usable(named, SOLVER_VARIABLE)
    with contextlib.suppress(OSError, ValueError, SolverError):
        return _usable(_setting().read_text("utf-8-sig").strip(), "")
    if found := _on_the_path():
        return Path(found).absolute()
    elsewhere = phrase("If it is not on the path, set {variable} to its file.", variable=SOLVER_VARIABLE)
    raise SolverError(
        phrase("CalculiX"),
        phrase("the solver ccx was not found"),
        joined(
            "\n", (phrase("It is a free program, and is installed apart:"), *_installing_here(), elsewhere)
        ),
    )


def can_install_solver() -> bool:
    return bool(os.environ.get(_INSTALLER_VARIABLE))


def install_solver() -> None:
    """Through the run.py that opened the window. It never asks for a password, so it may install nothing."""
    command = [sys.executable, os.environ[_INSTALLER_VARIABLE], "calculix"]
    subprocess.run(command, stdin=subprocess.DEVNULL, check=False)


def _start(program: Path, folder: Path) -> subprocess.Popen[bytes]:
    # One thread unless the user asks for more: several gain little, and starve the window.
    environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", **os.environ}
    with (folder / "log.txt").open("wb") as log:
        return subprocess.Popen(
            [str(program), "-i", _JOB],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
            creationflags=_NO_CONSOLE,
        )


def solve(program: Path, text: str, watch: Callable[[Printout], bool]) -> Ending:
    """`watch` sees the printout several times a second, and after the solver ends. True stops the solver."""
    try:
        with tempfile.TemporaryDirectory(prefix="dimtruss-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (folder / f"{_JOB}.inp").write_text(text, "ascii")
            with ended_afterwards(_start(program, folder)) as process:
                status = _follow(process, folder / f"{_JOB}.dat", watch)
            log = (folder / "log.txt").read_text("ascii", "replace")
    except OSError as error:
        cause = phrase("{program} could not be run: {reason}", program=str(program), reason=str(error))
        remedy = phrase("Check that it is ccx for this system, and that the temporary folder has room.")
        raise SolverError(phrase("CalculiX"), cause, remedy) from error
    errors, version = re.findall(r"\*ERROR.*(?:\n {6,}\S.*)?", log), re.search(r"Version (\d[\d.]*\d)", log)
    return Ending(status, " ".join(errors[-1].split()) if errors else "", version[1] if version else "")


def _follow(process: subprocess.Popen[bytes], file: Path, watch: Callable[[Printout], bool]) -> int | None:
    printout, read = Printout(), 0
    while True:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_POLL_S)
        # Taken before reading, so that whatever it wrote on leaving is read too.
        status = process.returncode
        with contextlib.suppress(FileNotFoundError, PermissionError), file.open("rb") as stream:
            stream.seek(read)
            fresh = stream.read()
            read += len(fresh)
            printout.feed(fresh.decode("ascii", "replace"))
        if watch(printout) or status is not None:
            return status


def no_result(ending: Ending) -> SolverError:
    said = ending.complaint or phrase("exit status {status}", status=ending.status)
    return SolverError(
        phrase("CalculiX"),
        phrase("it gave no result ({reason})", reason=said),
        phrase("Check that the program is ccx 2.20 or later, and that there is memory to spare."),
    )
