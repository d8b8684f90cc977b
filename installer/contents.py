"""Which files of Python and its libraries go into the bundle."""

import re

_QT = "Core|Gui|Widgets|Svg|Pdf|PdfWidgets|PrintSupport|Network|OpenGL|OpenGLWidgets|Test"
_MICROSOFT_RUNTIME = r"(vcruntime140(_1)?|msvcp140(_1|_2|_codecvt_ids)?)\.dll"
# Qt's wheel also holds modules and tools that are under the GPL alone, so what may stay is listed.
_KEPT_OF_QT = (
    rf"Qt6({_QT})\.dll|Qt({_QT})\.pyd|pyside6\.abi3\.dll|{_MICROSOFT_RUNTIME}|\w+\.py|support/.*\.py",
    r"plugins/\w+/q(windows|offscreen|modernwindowsstyle|svgicon|svg|jpeg|ico)\.dll",
    r"translations/qtbase_\w+\.qm",
)
_KEPT_OF_PYTHON = (
    rf"pythonw?\.exe|python3\d*\.dll|zlib\.dll|{_MICROSOFT_RUNTIME}",
    r"DLLs/(?!_(test|ctypes_test|tkinter|ssl|hashlib|sqlite3|msi)|xx)\w+\.pyd",
    r"Lib/(?!(test|idlelib|tkinter|turtledemo|lib2to3|ensurepip|venv|sqlite3|msilib|site-packages)/).*\.py",
)
# A user may add a translation. For a language that is not listed, its numbers have decimal points.
_LANGUAGES = (
    "root|be|bg|bs|ca|cs|da|de|el|en|es|et|fi|fr|hr|hu|is|it|lt|lv"
    "|mk|nb|nl|nn|no|pl|pt|ro|ru|sk|sl|sq|sr|sv|tr|uk"
)
_DROPPED_OF_LIBRARIES = (
    rf"babel/locale-data/(?!({_LANGUAGES})[._]).*\.dat",
    r".*\.(pyi|pyx|pxd|h|c|cpp|lib|a|pdb|exe|f90|f)",
    r".*/(tests|examples|__pycache__)/.*|.*\.data/.*|.*/sboms/.*|.*/LicenseRef-Qt-Commercial\.txt",
    r"scipy/(stats|signal|io|ndimage|cluster|odr|datasets|fftpack|misc)/.*",
    r"numpy/_pyinstaller/.*|PIL/_(avif|webp|imagingtk)\..*",
    # Pillow's text drawing holds Raqm and a FriBiDi shim without their notices, and DimTruss does not use it.
    r"PIL/_imagingft\..*",
    rf"shiboken6/(?!shiboken6|{_MICROSOFT_RUNTIME}).*\.dll",
    # One of these fonts is under the GPL, and DimTruss embeds its own.
    r"reportlab/fonts/.*",
    # This says that it is based on code under the Affero GPL. DimTruss uses neither it nor its three users.
    r"ezdxf/(math/rtree|math/clustering|edgeminer|select)\.py",
)


def _matches(patterns: tuple[str, ...], path: str) -> bool:
    return any(re.fullmatch(pattern, path) for pattern in patterns)


def place_in_runtime(path: str) -> str | None:
    """Where a file of a conda package goes, if anywhere."""
    if found := re.fullmatch(r"Library/bin/((ffi-\d+|libbz2|liblzma|libexpat)\.dll)", path):
        return f"DLLs/{found[1]}"
    return path if _matches(_KEPT_OF_PYTHON, path) else None


def is_kept(path: str) -> bool:
    """Of a file in a library's wheel."""
    if path.startswith("PySide6/"):
        return _matches(_KEPT_OF_QT, path.removeprefix("PySide6/"))
    return not _matches(_DROPPED_OF_LIBRARIES, path)
