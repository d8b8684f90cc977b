"""Adds the command's folder to the user's PATH, or removes it. NSIS itself would cut a long PATH short."""

import sys
from pathlib import Path


def _names(entry: str, folder: str) -> bool:
    return entry.strip().strip('"').rstrip("\\").casefold() == folder.casefold()


def with_folder(path: str, folder: str) -> str:
    if any(_names(entry, folder) for entry in path.split(";")):
        return path
    # A new user's PATH ends so, and some programs take an empty entry for the current folder.
    if path.endswith(";"):
        return f"{path}{folder};"
    return f"{path};{folder}" if path else folder


def without_folder(path: str, folder: str) -> str:
    return ";".join(entry for entry in path.split(";") if not _names(entry, folder))


if sys.platform == "win32" and __name__ == "__main__":
    import winreg

    change = {"add": with_folder, "remove": without_folder}[sys.argv[1]]
    commands = str(Path(sys.prefix).parent / "bin")
    if ";" in commands:
        sys.exit("A folder with a semicolon cannot be on the PATH.")
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            old, kind = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            old, kind = "", winreg.REG_EXPAND_SZ
        if (new := change(old, commands)) != old:
            winreg.SetValueEx(key, "Path", 0, kind, new)
