"""What the launchers run. The first argument names the interpreter for the layout search's processes."""

import io
import os
import sys
import traceback
from pathlib import Path

_NO_VERDICT = 2
_ERROR_ICON = 0x10
_LONGEST_MESSAGE = 1500


def start(interpreter: str, *arguments: str) -> int:
    sys.executable = str(Path(sys.prefix, interpreter))
    # Other programs leave these behind, and Qt would load their plugins.
    for name in ("QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH"):
        os.environ.pop(name, None)
    unseen = io.StringIO()
    if sys.stderr is None:
        sys.stdout, sys.stderr = io.StringIO(), unseen
    try:
        from dimtruss_ui.cli import main

        status = main(arguments)
    except Exception:
        traceback.print_exc()
        status = _NO_VERDICT
    # With no console, a window that cannot open would otherwise say nothing at all.
    if sys.platform == "win32" and status == _NO_VERDICT and unseen.tell():
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, unseen.getvalue()[-_LONGEST_MESSAGE:], "DimTruss", _ERROR_ICON)
    return status


if __name__ == "__main__":
    sys.exit(start(*sys.argv[1:]))
