"""A designer's commands, on Windows and on Linux."""

import os
import subprocess
import sys
from pathlib import Path

from installer.tools import ROOT, BuildError, emptied, files_in, say
from installer.trial.comparing import content, differences
from installer.trial.wine import Wine

ROOF = "Tető.dimtruss"
_SEARCH = "--depths-mm 1200,1600 --panels-m 1.5 --patterns pratt,warren --workers 2"
# Each with the file that takes its output.
COMMANDS = (
    ("example hall-18m -o hall.dimtruss", ""),
    ("example hall-on-columns -o columns.dimtruss", ""),
    ("example two-span -o two-span.dimtruss", ""),
    ("example workshop -o workshop.dimtruss", ""),
    ("check hall.dimtruss --json", "hall.json"),
    ("check hall.dimtruss --verify", "hall.txt"),
    ("check columns.dimtruss --json", "columns.json"),
    ("check two-span.dimtruss --json", "two-span.json"),
    ("buckle hall.dimtruss", "buckling.txt"),
    ("section C200/2.0 --working", "section.txt"),
    (f"size workshop.dimtruss -o {ROOF}", ""),
    (f"check {ROOF} --json", "roof.json"),
    ("report hall.dimtruss -o hall.pdf", ""),
    (f"export {ROOF} -o job/", ""),
    (f"export {ROOF} -o magyarul/ --language hu", ""),
    (f"explore hall.dimtruss {_SEARCH} -o best.dimtruss", ""),
)
# Linux is to do without anaStruct too, and to word that as the bundle does.
_AS_BUNDLED = """
import sys
import dimtruss.analysis.verification as verification
from dimtruss_ui.cli import main
sys.modules["anastruct"] = None
verification.bundled_licences = lambda: True
sys.exit(main())
"""
_MOST_SHOWN = 8


def on_linux(folder: Path) -> None:
    environment = {**os.environ, "DIMTRUSS_HOME": str(emptied(folder) / "home"), "LC_ALL": "C.UTF-8"}
    for line, name in COMMANDS:
        command = [sys.executable, "-c", _AS_BUNDLED, *line.split()]
        ended = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
        if ended.returncode:
            raise BuildError(f"On Linux, dimtruss {line} gave {ended.returncode}: {ended.stderr.decode()}")
        if name:
            (folder / name).write_bytes(ended.stdout)


def on_windows(wine: Wine, installed: Path, folder: Path) -> None:
    for line, name in COMMANDS:
        say(f"  dimtruss {line}")
        # The search is started as the window starts it: from a program that has no console.
        program = "DimTruss.exe" if line.startswith("explore") else "bin/dimtruss.exe"
        output = wine.run(installed / program, *line.split(), cwd=folder)
        if name:
            (folder / name).write_bytes(output)


def compare(linux: Path, windows: Path) -> list[str]:
    """What is amiss."""
    names = [name for name in files_in(linux) if not name.startswith("home/")]
    faults = [f"{name} is on one system only" for name in sorted({*names} ^ {*files_in(windows)})]
    for name in names:
        if (windows / name).exists():
            theirs = content(windows / name)
            found = list(differences(content(linux / name), theirs, name))
            faults += found[:_MOST_SHOWN] + [f"{name}: {len(found)} in all"] * (len(found) > _MOST_SHOWN)
            faults += [f"{name} advises pip"] * ("pip install" in str(theirs))
    say(f"  {len(names)} files compared")
    return faults


def in_one_process(wine: Wine, installed: Path, folder: Path) -> None:
    """The job of `.ci/lowest`: a DXF import, the catalogue, the manual, the plots and the PDF viewer."""
    wine.run(installed / "runtime/python.exe", ROOT / ".ci/main_job.py", cwd=emptied(folder))
