"""The icon, and the two programs that start DimTruss."""

import re
import shutil
from pathlib import Path

from installer.downloads import PYTHON_NAME
from installer.tools import GCC, HERE, ROOT, WINDRES, output_of

_ICON_SIZES = (256, 64, 48, 40, 32, 24, 20, 16)
_RESOURCES = """
1 ICON "dimtruss.ico"
1 24 "launcher.manifest"
1 VERSIONINFO FILEVERSION {numbers} PRODUCTVERSION {numbers} FILEOS 0x40004 FILETYPE 1
BEGIN
  BLOCK "StringFileInfo" BEGIN BLOCK "040904B0" BEGIN
    VALUE "FileDescription", "DimTruss"
    VALUE "FileVersion", "{version}"
    VALUE "OriginalFilename", "{name}"
    VALUE "ProductName", "DimTruss"
    VALUE "ProductVersion", "{version}"
  END END
  BLOCK "VarFileInfo" BEGIN VALUE "Translation", 0x409, 1200 END
END
"""


def four_numbers(version: str) -> list[str]:
    """As Windows wants a version. A pre-release has its release's."""
    return [*re.split(r"\.?[^\d.]", version)[0].split("."), "0", "0", "0"][:4]


def write_pictures(folder: Path) -> None:
    """The icon, and the picture at the side of the installer's first and last pages."""
    from PIL import Image
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    drawing, pictures = QSvgRenderer(str(ROOT / "resources/dimtruss_resources/icons/app.svg")), []
    for size in _ICON_SIZES:
        image = QImage(size, size, QImage.Format.Format_RGBA8888)
        image.fill(0)
        with QPainter(image) as painter:
            drawing.render(painter)
        pictures.append(Image.frombytes("RGBA", (size, size), bytes(image.constBits())))
    largest = pictures[0]
    largest.save(folder / "dimtruss.ico", sizes=[own.size for own in pictures], append_images=pictures[1:])
    side = Image.new("RGB", (328, 628), largest.getpixel((128, 16)))
    side.paste(largest, (36, 60), largest)
    side.save(folder / "side.bmp")


def write_launchers(bundle: Path, work: Path, version: str) -> None:
    """Their names differ only in case, so the command has a folder of its own, which can go on the PATH."""
    write_pictures(work)
    shutil.copy(HERE / "launcher.manifest", work)
    (bundle / "bin").mkdir()
    bare = ("-Os", "-s", "-Wall", "-Werror", "-nostdlib", "-D_WIN32_WINNT=0x0A00")
    linking = "-Wl,--entry=start,--stack=8388608,--no-insert-timestamp"
    for name, kind in (("DimTruss.exe", ["-mwindows"]), ("bin/dimtruss.exe", ["-mconsole", "-DCONSOLE"])):
        numbers = ",".join(four_numbers(version))
        resources = _RESOURCES.format(numbers=numbers, version=version, name=Path(name).name)
        (work / "resources.rc").write_text(resources, "ascii")
        output_of(WINDRES, "resources.rc", "resources.o", cwd=work)
        sources = (f'-DPYTHON_NAME=L"{PYTHON_NAME}"', HERE / "launcher.c", work / "resources.o")
        output_of(
            GCC, *bare, *kind, linking, *sources, "-lkernel32", "-lshell32", "-luser32", "-o", bundle / name
        )
