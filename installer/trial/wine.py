"""A Hungarian Windows of the trial's own, on a screen of its own."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from installer.downloads import conda_packages
from installer.runtime import SITE, imports_of, runtime
from installer.tools import GCC, HERE, BuildError, cached, output_of

_LOCALE = "hu_HU.UTF-8"
_OVERRIDES = "mscoree=;mshtml=;winemenubuilder.exe=;winedbg.exe=;wbemprox=;mscms=n;ucrtbase=n,b"
_STAND_INS = {
    "bcryptprimitives": (
        "char SystemFunction036(void *, unsigned long);"
        "int ProcessPrng(void *to, unsigned long long size) { return SystemFunction036(to, size); }"
    ),
    "mscms": "".join(
        f"void *{name}(void) {{ return 0; }}"
        for name in (
            "WcsCreateIccProfile",
            "OpenColorProfileW",
            "CloseColorProfile",
            "GetColorProfileFromHandle",
        )
    ),
}
_LONGEST_S = 3600


def _make_what_wine_lacks(folder: Path) -> None:
    """Real Windows has all of these."""
    icu, ucrt = conda_packages("wine")
    series = icu["version"].partition(".")[0]
    for package, name in ((icu, f"icuuc{series}.dll"), (icu, f"icudt{series}.dll"), (ucrt, "ucrtbase.dll")):
        shutil.copy(Path(package["extracted_package_dir"], "Library/bin", name), folder)
    functions = imports_of(runtime() / SITE / "PySide6/Qt6Core.dll")["icuuc.dll"]
    forwards = "".join(f"{name} = icuuc{series}.{name}_{series}\n" for name in functions)
    (folder / "icuuc.def").write_text(f"EXPORTS\n{forwards}", "ascii")
    output_of(GCC, "-shared", "icuuc.def", "-o", "icuuc.dll", cwd=folder)
    for name, source in _STAND_INS.items():
        (folder / f"{name}.c").write_text(source, "ascii")
        output_of(GCC, "-shared", f"{name}.c", "-ladvapi32", "-o", f"{name}.dll", cwd=folder)


def hungarian_locale() -> dict[str, str]:
    """Under it, Wine's code page is 1250."""
    compile_it = ("localedef", "-i", "hu_HU", "-f", "UTF-8")
    folder = cached("locale", [_LOCALE], lambda folder: output_of(*compile_it, folder / _LOCALE))
    return {"LOCPATH": str(folder), "LC_ALL": _LOCALE, "LANG": _LOCALE}


class Wine:
    def __init__(self, prefix: Path, display: str) -> None:
        self.drive, self.display = prefix / "drive_c", display
        foreign = ("PYTHON", "QT_", "DIMTRUSS_", "WINE", "WAYLAND_")
        own = {"WINEPREFIX": str(prefix), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": _OVERRIDES}
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(foreign)}
        self.environment = inherited | own | hungarian_locale() | {"DISPLAY": display}

    def boot(self) -> None:
        self.run("winecfg", "-v", "win10", WINEDLLOVERRIDES=_OVERRIDES.partition(";mscms")[0])
        self._apart("wineserver", "--wait")
        inputs: list[str | Path] = [HERE / "pins/wine.txt", HERE / "pins/libraries.txt", *_STAND_INS.values()]
        for library in cached("wine-parts", inputs, _make_what_wine_lacks).glob("*.dll"):
            (target := self.drive / "windows/system32" / library.name).unlink(missing_ok=True)
            shutil.copy(library, target)
        # Otherwise each command would start Windows anew, and its services would hold that command's pipes.
        self._apart("wineserver", "--persistent")
        self._apart("wine", "wineboot")

    def _apart(self, *command: str) -> None:
        none = subprocess.DEVNULL
        subprocess.run(command, env=self.environment, stdin=none, stdout=none, stderr=none, check=False)

    def name_of(self, path: Path) -> str:
        """As Windows knows it."""
        on_c = path.is_relative_to(self.drive)
        return (f"C:/{path.relative_to(self.drive)}" if on_c else f"Z:{path}").replace("/", "\\")

    def start(
        self, *command: str | Path, cwd: Path | None = None, errors: int = subprocess.PIPE, **more: str
    ) -> subprocess.Popen[bytes]:
        """With pipes, as Python cannot start on a Linux file."""
        words = [self.name_of(word) if isinstance(word, Path) else word for word in command]
        pipe, environment = subprocess.PIPE, self.environment | more
        return subprocess.Popen(
            ["wine", *words], cwd=cwd, env=environment, stdin=pipe, stdout=pipe, stderr=errors
        )

    def run(self, *command: str | Path, cwd: Path | None = None, status: int = 0, **more: str) -> bytes:
        process = self.start(*command, cwd=cwd, errors=subprocess.PIPE, **more)
        try:
            output, errors = process.communicate(timeout=_LONGEST_S)
        except subprocess.TimeoutExpired:
            raise BuildError(f"{' '.join(map(str, command))} did not end.") from None
        if process.returncode != status:
            said = (output[-20_000:] + errors[-3000:]).decode(errors="replace")
            raise BuildError(
                f"{' '.join(map(str, command))} gave {process.returncode}, not {status}:\n{said}"
            )
        return output

    def shut_down(self) -> None:
        self._apart("wineserver", "--kill")


@contextmanager
def fresh_windows(prefix: Path) -> Iterator[Wine]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset"]
    with (
        tempfile.TemporaryFile() as log,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log) as screen,
    ):
        try:
            if not (screen.stdout and (number := screen.stdout.readline().decode().strip())):
                log.seek(0)
                raise BuildError(f"Xvfb did not start: {log.read().decode(errors='replace')}")
            wine = Wine(prefix, f":{number}")
            try:
                wine.boot()
                yield wine
            finally:
                wine.shut_down()
        finally:
            screen.terminate()
