"""Runs under Wine, on the bundle's Python: what the trial cannot see or do from outside."""

import ctypes
import importlib
import json
import pkgutil
import subprocess
import sys
import time

assert sys.platform == "win32"
import winreg  # noqa: E402

_WM_CLOSE = 0x10
_PATIENCE_S = 120


def import_all() -> None:
    """A module that needs what the bundle leaves out fails here."""
    for package in ("dimtruss", "dimtruss_reports", "dimtruss_ui"):
        for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
            importlib.import_module(module.name)
    for library in ("scipy.optimize", "scipy.sparse.linalg", "scipy.sparse.csgraph", "PIL.JpegImagePlugin"):
        importlib.import_module(library)


def _window_titled(words: str) -> int:
    user32, title, window = ctypes.windll.user32, ctypes.create_unicode_buffer(300), 0
    while window := user32.FindWindowExW(None, window, None, None):
        user32.GetWindowTextW(window, title, len(title))
        if words in title.value and user32.IsWindowVisible(window):
            break
    return window


def double_click(file: str, title: str) -> None:
    """As Explorer would, since Wine ignores a user's associations. A line of input closes the window."""
    classes = winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Software\Classes")
    command = winreg.QueryValue(classes, winreg.QueryValue(classes, ".dimtruss") + r"\shell\open\command")
    process, started = subprocess.Popen(command.replace("%1", file)), time.monotonic()
    while not (window := _window_titled(title)):
        if process.poll() is not None or time.monotonic() > started + _PATIENCE_S:
            process.kill()
            sys.exit("The window did not open.")
        time.sleep(0.2)
    print("open", flush=True)
    sys.stdin.readline()
    ctypes.windll.user32.PostMessageW(window, _WM_CLOSE, 0, 0)
    sys.exit(process.wait(_PATIENCE_S))


def registry(*paths: str) -> None:
    """Prints each key's values with their kinds, or null."""
    found: list[object] = []
    for path in paths:
        try:
            key = winreg.OpenKey(winreg.HKEY_CURRENT_USER, path)
        except FileNotFoundError:
            found.append(None)
        else:
            values = (winreg.EnumValue(key, index) for index in range(winreg.QueryInfoKey(key)[1]))
            found.append({name: [value, kind] for name, value, kind in values})
    print(json.dumps(found))


def set_path(value: str) -> None:
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        winreg.SetValueEx(key, "Path", 0, winreg.REG_EXPAND_SZ, value)


def run_line(line: str) -> None:
    """Exactly as typed: NSIS wants its folder without quotes."""
    sys.exit(subprocess.call(line))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
