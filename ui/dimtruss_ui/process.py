"""Settings for speed that a program may make for its process, but a library may not."""

import atexit
import gc
import os
import sys


def tune_process() -> None:
    """Call it before numpy is imported."""
    # The matrices are small: more threads only wait for each other.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Objects are made by the thousand and few are garbage: look for it seldom, and not at all on leaving.
    gc.set_threshold(50_000, 100)
    atexit.register(gc.freeze)
    # Once glibc has freed a block this large, it keeps the memory of a design's arrays for the next design.
    bytes(16 * 2**20)
    # anaStruct does without its plots if they cannot be imported, and so does not load matplotlib.
    sys.modules.setdefault("anastruct.fem.plotter.mpl", None)  # type: ignore[arg-type]
