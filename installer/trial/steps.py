"""The life of an installation."""

import json
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dimtruss.version import __version__
from installer.building import FILE_LIST, INSTALLER, NOTICES, PORTABLE, file_list
from installer.downloads import unpack, wheels
from installer.runtime import SITE, compile_modules
from installer.tools import (
    GCC,
    HERE,
    OBJDUMP,
    ROOT,
    BuildError,
    cache_folder,
    cached,
    emptied,
    files_in,
    require,
    say,
)
from installer.trial import job
from installer.trial.wine import Wine, fresh_windows

_INSIDE = HERE / "trial/inside.py"
_KEYS = (
    "Environment",
    r"Software\Microsoft\Windows\CurrentVersion\Uninstall\DimTruss",
    r"Software\Classes\.dimtruss",
    r"Software\Classes\DimTruss.Project",
)
# Three times what NSIS can hold.
_LONG_PATH = ";".join(rf"%USERPROFILE%\Eszközök\{number}" for number in range(120))
_EXPANDING, _IN_USE = 2, 3
_USERS_OWN = ("Csarnok.dimtruss", "bin/notes.txt", "runtime/Lib/Győr/tető.dimtruss")
_STALE = f"runtime/{SITE}/dimtruss/gone/since.py"
_NOT_OF_THE_ENGINE = ("benchmarks", "data", "desktop", "installer", "manual", "reports", "validation")
_DRAWING_S, _UNINSTALLING_S = 12, 300


def engine_tests() -> list[str]:
    folders = {path.parent.name for path in ROOT.glob("tests/*/test_*.py")} - {*_NOT_OF_THE_ENGINE}
    return [*(f"tests/{name}" for name in sorted(folders)), "tests/test_on_windows.py"]


def expect(holds: object, what: str) -> None:
    if not holds:
        raise BuildError(f"It is not so that {what}.")


@contextmanager
def step(title: str) -> Iterator[None]:
    say(title)
    started = time.monotonic()
    yield
    say(f"  {time.monotonic() - started:.0f} s")


class Trial:
    def __init__(self, wine: Wine, dist: Path, results: Path) -> None:
        self.wine, self.dist, self.results = wine, dist, results
        self.portable = wine.drive / "Hordozható ő" / "DimTruss"
        self.installed = wine.drive / "Győri iroda" / "Dim Truss"
        self.work = emptied(wine.drive / "Munkák" / "Győr ű")
        self.user = next((wine.drive / "users").glob("*/AppData/Roaming"))
        self.shortcut = self.user / "Microsoft/Windows/Start Menu/Programs/DimTruss.lnk"
        self.faults: list[str] = []

    def inside(self, *arguments: str | Path, status: int = 0) -> bytes:
        return self.wine.run(self.portable / "runtime/python.exe", _INSIDE, *arguments, status=status)

    def registry(self) -> Any:
        return json.loads(self.inside("registry", *_KEYS))

    def run_setup(self, options: str = "", status: int = 0) -> None:
        self.inside("run_line", f'"{self.wine.name_of(self.dist / INSTALLER)}" /S {options}', status=status)

    def use_the_zip(self) -> None:
        unpack(self.dist / PORTABLE, self.portable.parent)
        version = self.wine.run(self.portable / "bin/dimtruss.exe", "--version")
        expect(version.decode().strip() == f"DimTruss {__version__}", "the zip's command gives its version")
        self.inside("import_all")
        expect((self.portable / NOTICES).is_file(), "the zip has the licences")

    def install(self) -> None:
        self.inside("set_path", _LONG_PATH)
        self.run_setup(f"/ADDTOPATH /D={self.wine.name_of(self.installed)}")
        self._expect_installed(())

    def _listed(self) -> list[str]:
        lines = (self.installed / FILE_LIST).read_text("utf-16-le").replace("\\", "/").splitlines()
        return [line for line in lines if not line.endswith("/")]

    def _expect_installed(self, users_own: tuple[str, ...]) -> None:
        own = {*self._listed(), FILE_LIST, "Uninstall.exe", *users_own}
        odd = sorted(own ^ {*files_in(self.installed)})
        expect(not odd, f"the folder holds what the uninstaller lists, and the user's own ({odd[:5]})")
        odd = [name for name in {*self._listed()} ^ {*files_in(self.portable)} if not name.endswith(".pyc")]
        expect(not odd, f"the installer holds what the zip does ({odd[:5]})")
        environment, entry, ending, kind = self.registry()
        path = rf"{_LONG_PATH};{self.wine.name_of(self.installed)}\bin"
        expect(environment["Path"] == [path, _EXPANDING], "the PATH is whole, and has the command once")
        expect(entry and entry["DisplayVersion"][0] == __version__, "it is among the installed apps")
        expect(ending and kind, "it opens .dimtruss files")
        expect(self.shortcut.is_file(), "it is in the Start menu")

    def do_the_job(self) -> None:
        job.on_windows(self.wine, self.installed, self.work)
        shutil.copytree(self.work, self.results / "windows")

    def compare_with_linux(self) -> None:
        job.on_linux(self.results / "linux")
        for fault in job.compare(self.results / "linux", self.results / "windows"):
            say(f"  {fault}")
            self.faults.append(fault)

    def open_the_window(self) -> None:
        from PIL import ImageGrab

        job.in_one_process(self.wine, self.installed, self.work / "more")
        python, file = self.portable / "runtime/python.exe", self.work / job.ROOF
        window = self.wine.start(python, _INSIDE, "double_click", file, file.stem)
        if not (window.stdout and window.stdout.readline().strip() == b"open"):
            raise BuildError(window.communicate()[1].decode(errors="replace"))
        time.sleep(_DRAWING_S)
        ImageGrab.grab(xdisplay=self.wine.display).save(self.results / "window.png")
        before = files_in(self.installed)
        self.run_setup(status=_IN_USE)
        folder = self.wine.name_of(self.installed)
        self.inside("run_line", rf'"{folder}\Uninstall.exe" /S _?={folder}', status=_IN_USE)
        expect(files_in(self.installed) == before, "a running DimTruss is left alone")
        errors = window.communicate(b"\n")[1].decode(errors="replace")
        expect(not window.returncode and "Traceback" not in errors, f"the window closes cleanly ({errors})")

    def run_tests(self, paths: list[str]) -> None:
        """On the installed modules. The checkout gives only the tests and their data."""
        checkout = emptied(self.wine.drive / "Próba ő")
        for name in ("tests", "docs", "resources"):
            shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns("__pycache__"))
        for name in ("pyproject.toml", "README.md", "run.py"):
            shutil.copy(ROOT / name, checkout)
        # The tests expect a Python that has anaStruct, in the processes that they start too.
        runtime = shutil.copytree(self.installed / "runtime", checkout / "python")
        libraries = cached("test-libraries", [HERE / "pins/tests.txt"], _unpack_test_libraries)
        shutil.copytree(libraries, runtime / SITE, dirs_exist_ok=True)
        workers = ("-n", "auto", "--maxprocesses", "4", "--dist", "worksteal")
        pytest = ("-m", "pytest", "-q", "--tb=short", "--show-capture=no", "--durations=10", *workers, *paths)
        process = self.wine.start(runtime / "python.exe", *pytest, cwd=checkout, errors=subprocess.STDOUT)
        with (log := self.results / "tests.txt").open("w", encoding="utf-8", buffering=1) as file:
            file.writelines(line.decode("cp1250", "replace").rstrip() + "\n" for line in process.stdout or ())
        process.communicate()
        say("  " + log.read_text("utf-8").strip().rpartition("\n")[2])
        if process.returncode:
            self.faults.append(f"Tests failed: see {log}")

    def _kept(self) -> dict[Path, bytes]:
        settings = [self.user / "dimtruss" / name for name in files_in(self.user / "dimtruss")]
        expect(settings, "the window has left its settings")
        files = [*settings, self.work / job.ROOF, *(self.installed / name for name in _USERS_OWN)]
        return {file: file.read_bytes() for file in files if file.exists()}

    def upgrade_and_uninstall(self) -> None:
        for name in (*_USERS_OWN, _STALE):
            (self.installed / name).parent.mkdir(exist_ok=True)
            (self.installed / name).write_text(name, "utf-8")
        # As if an earlier version had installed a module that this one lacks.
        (self.installed / FILE_LIST).write_bytes(file_list([*self._listed(), _STALE]))
        kept = self._kept()
        self.run_setup()
        self._expect_installed(_USERS_OWN)
        expect(not (self.installed / _STALE).parent.exists(), "an upgrade leaves no stale folder")
        expect(self._kept() == kept, "an upgrade keeps the user's files and settings")
        self.wine.run(self.installed / "bin/dimtruss.exe", "check", self.work / "hall.dimtruss")
        self.wine.run(self.installed / "Uninstall.exe", "/S")
        # It goes on from a copy of itself, and its entry is the last to go.
        deadline = time.monotonic() + _UNINSTALLING_S
        while self.registry()[1] and time.monotonic() < deadline:
            time.sleep(1)
        expect(self._kept() == kept, "uninstalling keeps the user's files and settings")
        left = {path.relative_to(self.installed) for path in self.installed.rglob("*")}
        own = {path for name in _USERS_OWN for path in (Path(name), *Path(name).parents[:-1])}
        expect(left == own, f"uninstalling leaves nothing else ({sorted(left - own)[:5]})")
        environment, *entries = self.registry()
        expect(environment["Path"] == [_LONG_PATH, _EXPANDING], "the PATH is as it was")
        expect(entries == [None] * 3 and not self.shortcut.exists(), "its entries are gone")


def _unpack_test_libraries(folder: Path) -> None:
    for wheel in wheels("tests"):
        unpack(wheel, folder)
    compile_modules(folder, folder)


def trial(dist: Path, tests: list[str]) -> None:
    require("wine", "wineserver", "Xvfb", "localedef", "micromamba", GCC, OBJDUMP)
    if not ((dist / INSTALLER).is_file() and (dist / PORTABLE).is_file()):
        raise BuildError(f"{dist} has no build of version {__version__}. Run: python run.py installer")
    with fresh_windows(emptied(cache_folder() / "wine")) as wine:
        own = Trial(wine, dist, emptied(dist / "trial"))
        for title, action in (
            ("The portable zip", own.use_the_zip),
            ("Installing", own.install),
            ("The main job and a layout search", own.do_the_job),
            ("The same on Linux", own.compare_with_linux),
            ("The window", own.open_the_window),
            *([("The engine's tests", lambda: own.run_tests(tests))] if tests else []),
            ("Upgrading and uninstalling", own.upgrade_and_uninstall),
        ):
            with step(title):
                action()
    if own.faults:
        raise BuildError("\n".join(["Windows differs from Linux.", *own.faults]))
    print(f"All is as on Linux. Look at {own.results / 'window.png'}.")
