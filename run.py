"""Install DimTruss into .venv beside this file, then run it.

python run.py                 open the window
python run.py test [ARGS]     run the tests; ARGS go to pytest
python run.py benchmark       time DimTruss against other programs
python run.py validation      write docs/validation.md and its plots again
python run.py calculix        install CalculiX on Debian, or say how
python run.py shell-runs      renew the recorded shell models, with CalculiX
python run.py installer       build the Windows installer and zip, on Linux
python run.py installer-trial try them under Wine
python run.py ARGS            run `dimtruss ARGS`
"""

# Written so that an old Python can read it as far as the message that it is too old.
from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
OLDEST_PYTHON = (3, 11)
EXAMPLE = "hall-18m"
SYSTEM = sys.platform

# Debian's package for each library. The libraries are looked for, as packages get renamed between releases.
QT_LIBRARIES = {
    "libegl1": "libEGL.so.1",
    "libgl1": "libGL.so.1",
    "libdbus-1-3": "libdbus-1.so.3",
    "libfontconfig1": "libfontconfig.so.1",
    "libglib2.0-0": "libglib-2.0.so.0",
    "libxkbcommon0": "libxkbcommon.so.0",
    "libxkbcommon-x11-0": "libxkbcommon-x11.so.0",
    "libxcb-cursor0": "libxcb-cursor.so.0",
    "libxcb-icccm4": "libxcb-icccm.so.4",
    "libxcb-keysyms1": "libxcb-keysyms.so.1",
    "libxcb-image0": "libxcb-image.so.0",
    "libxcb-randr0": "libxcb-randr.so.0",
    "libxcb-render-util0": "libxcb-render-util.so.0",
    "libxcb-shape0": "libxcb-shape.so.0",
    "libxcb-xkb1": "libxcb-xkb.so.1",
}
OPENSEES_LIBRARIES = {"libblas3": "libblas.so.3", "liblapack3": "liblapack.so.3"}
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts")
OPEN_DISPLAY = "from PySide6.QtGui import QGuiApplication; QGuiApplication([])"
FIND_CALCULIX = """
import sys
from dimtruss.simulation import SolverError, find_solver
try:
    print(find_solver())
except SolverError as error:
    sys.exit(str(error))
"""


class SetUpError(Exception):
    """Set-up cannot go on. The message gives the way out."""


def say(message: str) -> None:
    # Standard output is the command's own: it may be JSON.
    print(message, file=sys.stderr, flush=True)


def call(*command: str | Path, cwd: Path | None = None, env: dict[str, str] | None = None) -> int:
    return subprocess.run([str(part) for part in command], cwd=cwd, env=env, check=False).returncode


def succeeds(*command: str | Path, silent: bool = False) -> bool:
    """Run a step of the set-up, with nothing on standard output."""
    output = subprocess.DEVNULL if silent else 2
    try:
        step = subprocess.run([str(part) for part in command], stdout=output, stderr=output, check=False)
    except OSError:
        return False
    return step.returncode == 0


def program(name: str) -> Path:
    return ENVIRONMENT / "Scripts" / f"{name}.exe" if SYSTEM == "win32" else ENVIRONMENT / "bin" / name


def install(*extras: str) -> None:
    """Install the project with `extras`, unless that is done and pyproject.toml is unchanged."""
    make_paths_relative()
    record = ENVIRONMENT / "installed.txt"
    lines = record.read_text(encoding="utf-8").splitlines() if record.is_file() else []
    # An environment holds absolute paths, so it does not survive a move, or the loss of its Python.
    usable = lines[:1] == [str(ROOT)] and program("python").exists()
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    present = set(lines[2:]) if usable and lines[1:2] == [digest] and program("dimtruss").exists() else set()
    wanted = present | {"verify", *extras}
    if wanted == present:
        return
    say(f"Installing DimTruss into {ENVIRONMENT}. The first time, this takes a few minutes.")
    if not (usable and succeeds(program("python"), "-m", "pip", "--version", silent=True)):
        create_environment()
    record.write_text(str(ROOT), encoding="utf-8")
    target = f"{ROOT}[{','.join(sorted(wanted))}]"
    if not succeeds(
        program("python"), "-m", "pip", "install", "--disable-pip-version-check", "-q", "-e", target
    ):
        raise SetUpError("The installation failed, as pip says above. Check the network, then try again.")
    make_paths_relative()
    record.write_text("\n".join([str(ROOT), digest, *sorted(wanted)]), encoding="utf-8")


def make_paths_relative() -> None:
    """pip records the checkout's folders in UTF-8, but Python 3.11 reads them in the system's code page."""
    for pattern in ("Lib/site-packages", "lib/python*/site-packages"):
        for file in ENVIRONMENT.glob(f"{pattern}/*dimtruss*.pth"):
            listed = file.read_bytes()
            if not listed.isascii():
                folders = [Path(line) for line in listed.decode("utf-8", "replace").splitlines()]
                if all(folder.is_relative_to(ROOT) for folder in folders):
                    relative = [os.path.relpath(folder, file.parent) for folder in folders]
                    file.write_text("\n".join(relative), encoding="utf-8")


def create_environment() -> None:
    command = ["venv", "--clear", str(ENVIRONMENT)]
    # An environment that is in use cannot be cleared from inside.
    if Path(sys.prefix).resolve() == ENVIRONMENT.resolve():
        command = ["ensurepip"]
    elif SYSTEM == "linux" and not succeeds(sys.executable, "-c", "import ensurepip", silent=True):
        install_packages([f"python{sys.version_info[0]}.{sys.version_info[1]}-venv"])
    if not succeeds(sys.executable, "-m", *command):
        raise SetUpError(
            f"Python could not create {ENVIRONMENT}. Mend what is reported above, or move DimTruss to a "
            "folder that you may write to."
        )


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_font() -> bool:
    return any(any(Path(folder).rglob("*.[ot]t[fc]")) for folder in FONT_FOLDERS)


def install_libraries(libraries: dict[str, str]) -> None:
    if SYSTEM != "linux":
        return
    missing = [package for package, library in libraries.items() if not loads(library)]
    if not has_font():
        missing.append("fonts-dejavu-core")
    if missing:
        install_packages(missing)


def is_root() -> bool:
    return bool(getattr(os, "geteuid", lambda: 1)() == 0)


def install_packages(packages: list[str]) -> None:
    """Install Debian packages if that needs no password; otherwise print the command."""
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        say(f"Some system libraries are missing. Install your system's equivalents of Debian's: {names}")
        return
    sudo = [] if is_root() else ["sudo", "-n"]
    if not sudo or succeeds(*sudo, "true", silent=True):
        say(f"Installing system packages: {names}")
        apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        succeeds(*apt, "update")  # one stale source makes it fail, yet the packages may still be found
        if succeeds(*apt, "install", "-y", "--no-install-recommends", *packages):
            return
    apt_get = "sudo apt-get" if sudo else "apt-get"
    command = f"{apt_get} update && {apt_get} install -y {names}"
    say(f"Some system packages are missing. Install them with:\n\n    {command}\n")


def needs_calculix(arguments: list[str]) -> bool:
    flags = {argument.partition("=")[0] for argument in arguments}
    runs = arguments[:1] == ["simulate"] or (arguments[:1] == ["shell-model"] and "--run" in flags)
    return runs and not flags & {"--help", "--ccx", "--model"}


def has_apt() -> bool:
    return SYSTEM == "linux" and bool(shutil.which("apt-get"))


def install_calculix() -> None:
    """Elsewhere than on Debian and its kin, DimTruss itself says how."""
    if has_apt() and not succeeds(program("python"), "-c", FIND_CALCULIX, silent=True):
        install_packages(["calculix-ccx"])


def why_no_window() -> str | None:
    """None if a window can open. Qt's libraries are installed first where there is a display to use."""
    if SYSTEM != "linux":
        return None
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return "There is no display"
    install_libraries(QT_LIBRARIES)
    # Qt aborts the process when the display does not answer, so try it in another.
    if not succeeds(program("python"), "-c", OPEN_DISPLAY, silent=True):
        return "The display cannot be used (it does not answer, or a system library is missing)"
    return None


def design_example() -> int:
    report = ROOT / f"example-{EXAMPLE}.pdf"
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / f"{EXAMPLE}.dimtruss"
        if not succeeds(program("dimtruss"), "example", EXAMPLE, "-o", project):
            return 2
        status = max(
            call(program("dimtruss"), "check", project),
            call(program("dimtruss"), "report", project, "-o", report),
        )
    say("For the commands that need no display: python run.py --help")
    return status


def dispatch(arguments: list[str]) -> int:
    command, rest = arguments[:1], arguments[1:]
    if command == ["test"]:
        install("test")
        install_libraries(QT_LIBRARIES)
        # Neighbouring tests share their designs, and this way of sharing out keeps them in one process.
        workers = ["-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]
        return call(program("python"), "-m", "pytest", *workers, *rest, cwd=ROOT)
    if command == ["benchmark"]:
        install("test", "benchmark")
        install_libraries(QT_LIBRARIES | OPENSEES_LIBRARIES)
        return call(program("python"), "-m", "tests.benchmarks", *rest, cwd=ROOT)
    if command == ["validation"]:
        install("test")
        return call(program("python"), "-m", "tests.validation", *rest, cwd=ROOT)
    if command == ["shell-runs"]:
        install("test")
        install_calculix()
        return call(program("python"), "-m", "tests.validation.shell_runs", *rest, cwd=ROOT)
    if command in (["installer"], ["installer-trial"]):
        install("test")
        install_libraries(QT_LIBRARIES)
        step = "build" if command == ["installer"] else "trial"
        return call(program("python"), "-m", "installer", step, *rest, cwd=ROOT)
    install()
    if command == ["calculix"]:
        install_calculix()
        return call(program("python"), "-c", FIND_CALCULIX)
    if needs_calculix(arguments):
        install_calculix()
    opens_window = not arguments or arguments[0].lower().endswith(".dimtruss")
    if opens_window and (reason := why_no_window()):
        if arguments:
            raise SetUpError(
                f'{reason}, so the window cannot open. Try: python run.py check "{arguments[0]}"'
            )
        say(f"{reason}, so the window cannot open. Designing an example and writing its PDF instead.")
        return design_example()
    # The window installs CalculiX through this file, when a shell model is first run.
    installer = {"DIMTRUSS_INSTALLER": str(ROOT / "run.py")} if opens_window and has_apt() else {}
    return call(program("dimtruss"), *arguments, env={**os.environ, **installer})


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, version[:2])) for version in (OLDEST_PYTHON, sys.version_info))
        say(
            f"DimTruss needs Python {needed} or later, and this is {found}. See https://www.python.org/downloads/"
        )
        return 2
    try:
        return dispatch(arguments)
    except SetUpError as error:
        say(str(error))
    except OSError as error:
        say(f"{error}. Check that you may write to {ROOT}, or delete {ENVIRONMENT} to install afresh.")
    except KeyboardInterrupt:
        return 130
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
