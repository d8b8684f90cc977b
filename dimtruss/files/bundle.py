"""Whether this is the Windows program, which has a Python of its own to which nothing can be added."""

import sys
from pathlib import Path


def bundled_licences() -> Path | None:
    """The Windows program's file of notices and licences. None in any other installation."""
    notices = Path(sys.prefix).parent / "Third-party licences.txt"
    return notices if notices.is_file() else None
