"""The folder `runtime` without DimTruss: Python and the libraries, compiled and examined."""

import re
import shutil
import zipfile
from pathlib import Path

from installer.contents import is_kept, place_in_runtime
from installer.downloads import PYTHON_NAME, conda_packages, linux_python, wheels
from installer.notices import refuse_gpl_files
from installer.tools import HERE, OBJDUMP, BuildError, cached, files_in, output_of

SITE = "Lib/site-packages"
# Every Windows from version 10 (1809) has these.
_OF_WINDOWS = re.compile(
    r"(api-ms-win-.*|advapi32|authz|bcrypt|bcryptprimitives|comdlg32|crypt32|d3d9|d3d11|d3d12|dnsapi|dwmapi"
    r"|dwrite|dxgi|gdi32|icuuc|imm32|iphlpapi|kernel32|mpr|mscms|netapi32|ntdll|ole32|oleaut32|propsys|rpcrt4"
    r"|secur32|setupapi|shell32|shlwapi|uiautomationcore|user32|userenv|uxtheme|version|winhttp|winmm"
    r"|ws2_32|wtsapi32)\.dll|winspool\.drv"
)


def runtime() -> Path:
    sources = ("pins/python.txt", "pins/libraries.txt", "contents.py", "runtime.py")
    return cached("runtime", [HERE / name for name in sources], _assemble)


def _assemble(folder: Path) -> None:
    for package in conda_packages("python"):
        source = Path(package["extracted_package_dir"])
        for name in files_in(source):
            if place := place_in_runtime(name):
                (folder / place).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source / name, folder / place)
    for wheel in wheels("libraries"):
        with zipfile.ZipFile(wheel) as opened:
            names = (name for name in opened.namelist() if not name.endswith("/"))
            opened.extractall(folder / SITE, [name for name in names if is_kept(name)])
    # With this file Python heeds neither the registry nor PYTHONPATH, so no other Python can disturb it.
    (folder / f"{PYTHON_NAME}._pth").write_bytes(b".\r\nDLLs\r\nLib\r\nLib\\site-packages\r\n")
    refuse_gpl_files(folder)
    _refuse_missing_libraries(folder)
    compile_modules(folder, folder / "Lib")


def compile_modules(top: Path, *paths: Path) -> None:
    """Valid whatever the files' times, which a zip does not keep."""
    options = ("-q", "-j", "0", "--invalidation-mode", "unchecked-hash", "-s", top)
    output_of(linux_python(), "-I", "-m", "compileall", *options, *paths)


def imports_of(program: Path) -> dict[str, list[str]]:
    """The functions that a Windows program takes from each library."""
    tables = output_of(OBJDUMP, "-p", program).split("DLL Name: ")[1:]
    own_lines = (table.partition("\n\n")[0] for table in tables)
    return {own.split()[0].lower(): re.findall(r"(?m)^\s+\w+\s+\d+\s+(\S+)$", own) for own in own_lines}


def _refuse_missing_libraries(folder: Path) -> None:
    """Wine, or a developer's Windows, has libraries that a designer's may lack."""
    programs = [path for path in folder.rglob("*") if path.suffix in (".dll", ".pyd", ".exe")]
    present = {path.name.lower() for path in programs}
    missing = [
        f"{path.relative_to(folder)} needs {library}"
        for path in programs
        for library in imports_of(path)
        if library not in present and not _OF_WINDOWS.fullmatch(library)
    ]
    if missing:
        raise BuildError("\n".join(["Neither Windows nor the bundle has these; see contents.py:", *missing]))
