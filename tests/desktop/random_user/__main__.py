"""Lets the random user loose on many seeds: `python -m tests.desktop.random_user`."""

import argparse
import faulthandler
import os
import sys
import tempfile
import time
from functools import partial
from pathlib import Path


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=100, help="the first seed")
    parser.add_argument("--seeds", type=int, default=20, help="how many seeds")
    parser.add_argument("--steps", type=int, default=2000, help="for each seed")
    parser.add_argument("-v", "--verbose", action="store_true", help="print each step before it is taken")
    asked = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    faulthandler.enable()
    from PySide6.QtCore import QLocale
    from PySide6.QtWidgets import QApplication

    from tests.desktop.random_user.user import RandomUser

    application = QApplication(["DimTruss"])
    application.setQuitOnLastWindowClosed(False)
    QLocale.setDefault(QLocale.c())
    say, failed = partial(print, flush=True), 0
    for seed in range(asked.first, asked.first + asked.seeds):
        began = time.process_time()
        with tempfile.TemporaryDirectory() as folder:
            user = RandomUser(seed, Path(folder), say if asked.verbose else lambda step: None)
            user.work(lambda user: len(user.steps) >= asked.steps)
        say(f"Seed {seed}: {len(user.steps)} steps in {time.process_time() - began:.0f} s of CPU")
        if user.faults:
            failed += 1
            say(user.report())
        elif missed := user.appetite.missed:
            say(f"Reached less than twice: {'; '.join(missed)}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
