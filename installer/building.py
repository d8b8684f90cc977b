"""The bundle, and the installer and the zip that hold it."""

import os
import shutil
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path, PurePosixPath

from dimtruss.version import __version__
from installer import notices
from installer.downloads import conda_packages, unpack, wheels
from installer.launchers import four_numbers, write_launchers
from installer.manual import for_the_bundle
from installer.runtime import SITE, compile_modules, runtime
from installer.tools import (
    GCC,
    HERE,
    OBJDUMP,
    ROOT,
    WINDRES,
    BuildError,
    cache_folder,
    emptied,
    files_in,
    output_of,
    require,
    say,
)

INSTALLER = f"DimTruss-{__version__}-setup.exe"
PORTABLE = f"DimTruss-{__version__}-portable.zip"
NOTICES = "Third-party licences.txt"
FILE_LIST = "runtime/installed-files.txt"
LARGEST_BYTES = 100_000_000
_LONGEST_WINDOWS_PATH = 259


def build(dist: Path, quick: bool) -> None:
    require("micromamba", "makensis", GCC, OBJDUMP, WINDRES)
    work = emptied(cache_folder() / "work")
    bundle = work / "DimTruss"
    shutil.copytree(runtime(), bundle / "runtime", copy_function=os.link)
    say("Adding DimTruss")
    _add_notices(bundle)
    _add_dimtruss(bundle / "runtime", work)
    write_launchers(bundle, work, __version__)
    names = files_in(bundle)
    refuse_clashes(names)
    say("Compressing")
    with ThreadPoolExecutor() as pool:
        zipping = pool.submit(_write_zip, bundle, names, work / PORTABLE, quick)
        _write_installer(bundle, names, work, quick)
        zipping.result()
    dist.mkdir(parents=True, exist_ok=True)
    for name in (INSTALLER, PORTABLE):
        size = (work / name).stat().st_size
        if size >= LARGEST_BYTES and not quick:
            raise BuildError(f"{name} has grown to {size / 1e6:.0f} MB. Leave more out in contents.py.")
        shutil.move(work / name, dist / name)
        print(f"{dist / name}: {size / 1e6:.1f} MB")


def _add_notices(bundle: Path) -> None:
    bundled = set(files_in(bundle / "runtime" / SITE))
    components = [
        *map(notices.of_conda_package, conda_packages("python")),
        *(notices.of_wheel(wheel, bundled) for wheel in wheels("libraries")),
        *map(notices.of_pdfium, wheels("notices")),
        notices.of_the_fonts(),
    ]
    (bundle / NOTICES).write_text(notices.notices(components), "utf-8-sig", newline="\r\n")


def _add_dimtruss(folder: Path, work: Path) -> None:
    own = work / "own"
    output_of(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", work, ROOT)
    unpack(next(work.glob("dimtruss-*.whl")), own / SITE)
    for module in (HERE / "bundled").glob("dimtruss_*.py"):
        shutil.copy(module, own / SITE)
    manual = own / SITE / "dimtruss_resources/manual"
    for page in manual.rglob("*.md"):
        windows_page = os.path.relpath(manual / "docs/windows.md", page.parent)
        page.write_text(for_the_bundle(page.read_text("utf-8"), windows_page), "utf-8")
    compile_modules(own, own)
    shutil.copytree(own, folder, dirs_exist_ok=True)


def refuse_clashes(names: list[str]) -> None:
    seen: dict[str, str] = {}
    for name in [*names, *folders_of(names)]:
        if seen.setdefault(name.lower(), name) != name:
            raise BuildError(f"{name} and {seen[name.lower()]} are one name on Windows.")


def folders_of(names: list[str]) -> list[str]:
    """Each before the one that holds it."""
    folders = {str(folder) for name in names for folder in PurePosixPath(name).parents[:-1]}
    return sorted(folders, reverse=True)


def file_list(names: list[str]) -> bytes:
    """What the uninstaller removes, in its order. A folder ends in a backslash, and goes only if empty."""
    lines = [*names, *(f"{folder}/" for folder in folders_of(names))]
    return "".join(f"{line}\r\n" for line in lines).replace("/", "\\").encode("utf-16-le")


def _write_zip(bundle: Path, names: list[str], file: Path, quick: bool) -> None:
    """Without the compiled modules, which would take it over the limit. Python makes those that it needs."""
    with zipfile.ZipFile(file, "w") as archive:
        for name in (name for name in names if not name.endswith(".pyc")):
            # Its time is always 1980, so that builds repeat.
            entry = zipfile.ZipInfo(f"DimTruss/{name}")
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, (bundle / name).read_bytes(), zipfile.ZIP_DEFLATED, 0 if quick else 6)


def _write_installer(bundle: Path, names: list[str], work: Path, quick: bool) -> None:
    (work / Path(FILE_LIST).name).write_bytes(file_list(names))
    settings = {
        "WORK": work,
        "OUTPUT": work / INSTALLER,
        "VERSION": __version__,
        "FOUR_NUMBERS": ".".join(four_numbers(__version__)),
        "SIZE_KB": sum((bundle / name).stat().st_size for name in names) // 1024,
        "LONGEST_FOLDER": _LONGEST_WINDOWS_PATH - 1 - max(map(len, names)),
        **({"QUICK": 1} if quick else {}),
    }
    defined = [f"-D{name}={value}" for name, value in settings.items()]
    options = ("-WX", "-V2", "-INPUTCHARSET", "UTF8")
    output_of("makensis", *options, *defined, HERE / "setup.nsi", env={"LC_ALL": "C.UTF-8"})
