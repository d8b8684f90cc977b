"""Puts the mock solver in a folder, and tells what became of it."""

import json
import os
import shlex
import sys
from pathlib import Path

PEAKING = {"loads": [40, 70, 80, 78], "then": "hang"}
_SCRIPT = Path(__file__).with_name("mock_ccx.py")


def mock_solver(folder, **plan):
    """With no plan it peaks at 80 kN, or hinged at 50, and ends."""
    folder.mkdir(parents=True, exist_ok=True)
    usual = {"static": {"loads": [40, 70, 80, 78]}, "hinged": {"loads": [30, 50, 45]}}
    (folder / "plan.json").write_text(json.dumps(plan or usual))
    words = [sys.executable, "-S", str(_SCRIPT), str(folder.absolute())]
    if sys.platform == "win32":
        # A batch file is read in the console's code page.
        line = "@" + " ".join(f'"{word}"' for word in words) + " %*\n"
        (program := folder / "ccx.bat").write_text(line, "oem")
    else:
        (program := folder / "ccx").write_text(f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n')
        program.chmod(0o755)
    return program


def started(program):
    """Each run's kind, process and folder."""
    file = program.with_name("started.txt")
    return [line.split(maxsplit=2) for line in file.read_text().splitlines()] if file.exists() else []


def assert_nothing_is_left(program):
    assert started(program)
    for _, process, folder in started(program):
        assert not Path(folder).exists()
        if sys.platform != "win32":
            try:
                os.kill(int(process), 0)
            except ProcessLookupError:
                continue
            raise AssertionError("the solver still runs")
