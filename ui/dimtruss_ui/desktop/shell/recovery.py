"""Autosave, and finding the work of a window that did not close properly."""

from __future__ import annotations

import contextlib
import json
import uuid
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile

from dimtruss.errors import DimTrussError, FileError
from dimtruss.files import LARGEST_FILE_BYTES, read_bytes, system_reason, user_folder, write_atomic
from dimtruss.project import Project


def recovery_folder() -> Path:
    return user_folder() / "recovery"


@dataclass(frozen=True)
class Work:
    """Unsaved work, with the file that it came from and that file's stamp."""

    project: Project
    path: Path | None
    stamp: str


class Slot:
    """One window's autosave file. Its lock tells other windows that its owner is alive."""

    def __init__(self, file: Path | None = None) -> None:
        self.file = file or recovery_folder() / f"{uuid.uuid4().hex}.json"
        self._lock = QLockFile(str(self.file.with_suffix(".lock")))
        # Age says nothing: a lock is stale only when its process has gone.
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def write(self, work: Work) -> None:
        try:
            self.file.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(str(self.file.parent), system_reason(error), "") from None
        self.claim()
        # The bare model, since a project that names a lost section has no file form.
        record = {
            "project": work.project.model_dump(mode="json"),
            "path": str(work.path or ""),
            "stamp": work.stamp,
        }
        write_atomic(self.file, json.dumps(record).encode())

    def read(self) -> Work | None:
        """None if it is damaged, or from a newer version. Such a file is left where it is."""
        try:
            record = json.loads(read_bytes(self.file, 8 * LARGEST_FILE_BYTES))
            path = Path(record["path"]) if record["path"] else None
            return Work(Project.model_validate(record["project"]), path, str(record["stamp"]))
        except (DimTrussError, ValueError, KeyError, TypeError, RecursionError):
            return None

    def clear(self) -> None:
        with contextlib.suppress(OSError):
            self.file.unlink(missing_ok=True)
        self.release()


@dataclass(frozen=True)
class Orphan:
    slot: Slot
    work: Work
    saved: datetime


def claim_orphan() -> Orphan | None:
    """The newest work whose window has gone. It is locked, so that only one window offers it."""
    found = []
    for file in recovery_folder().glob("*.json"):
        with contextlib.suppress(OSError):
            found.append((file.stat().st_mtime, file))
    for time, file in sorted(found, reverse=True):
        slot = Slot(file)
        if slot.claim():
            if work := slot.read():
                return Orphan(slot, work, datetime.fromtimestamp(time))
            slot.release()
    return None
