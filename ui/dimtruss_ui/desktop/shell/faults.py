"""What happens on an error that nobody expected: the work is kept, and the user is told."""

from __future__ import annotations

import platform
import sys
import traceback
from collections.abc import Callable
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QMessageBox, QWidget

from dimtruss.version import __version__
from dimtruss_ui.desktop.widgets.prompts import message_box
from dimtruss_ui.desktop.widgets.theme import icon


class FaultHandler(QObject):
    """Use `caught` as `sys.excepthook`. `keep_work` says whether it managed to."""

    _arose = Signal(str, str)

    def __init__(self, window: QWidget, keep_work: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window = window
        self._keep_work = keep_work
        self._box: QMessageBox | None = None
        self._seen: set[str] = set()
        # Queued, since the fault may come from a paint event or another thread.
        self._arose.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def caught(self, kind: type[BaseException], fault: BaseException, trace: TracebackType | None) -> None:
        sys.__excepthook__(kind, fault, trace)
        place = "".join(traceback.format_tb(trace))
        # A fault in painting comes back as soon as its dialog goes, which would lock the user out.
        if "paint" in place and place in self._seen:
            return
        self._seen.add(place)
        self._arose.emit(f"{kind.__name__}: {fault}"[:300], "".join(traceback.format_exception(fault)))

    def _tell(self, summary: str, details: str) -> None:
        if self._box is not None:
            return
        try:
            kept = self._keep_work()
        except Exception:
            kept = False
        advice = (
            self.tr("Your work is still open, and a copy has been kept for recovery.")
            if kept
            else self.tr("Your work is still open. Save it now, under a new name.")
        )
        headline = self.tr("DimTruss met an unexpected error.")
        self._box = message_box(self._window, icon("fails", "fails"), headline, f"{advice}\n\n{summary}")
        versions = f"DimTruss {__version__}, Python {platform.python_version()}, Qt {qVersion()}"
        self._box.setDetailedText(f"{versions}, {platform.platform()}\n\n{details}")
        self._box.setStandardButtons(QMessageBox.StandardButton.Ok)
        self._box.finished.connect(self._dismissed)
        self._box.open()

    def _dismissed(self) -> None:
        if self._box is not None:
            self._box.deleteLater()
            self._box = None
