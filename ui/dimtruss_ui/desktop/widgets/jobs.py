"""Long work off the window's thread, with progress and cancel."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QSizePolicy, QVBoxLayout, QWidget

from dimtruss.messages import shown
from dimtruss_ui.desktop.widgets.fields import plain_label

Progress = Callable[[float, str], None]
Outcome = TypeVar("Outcome")
_POLL_MS = 30
_STEPS = 1000


class Cancelled(BaseException):
    """Raised inside the work by `progress`. No `except Exception` there can swallow it."""


class Job(QObject):
    """Runs `work(progress)`, which must not touch Qt. The signals come on the window's thread."""

    progressed = Signal(float, str)
    finished = Signal()
    """Sent once, however the work ended; `outcome` tells how."""

    def __init__(self, work: Callable[[Progress], Any], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.cancelled = False
        self._work = work
        self._latest = (0.0, "")
        self._value: Any = None
        self._fault: Exception | None = None
        self._thread = threading.Thread(target=self._run, name="DimTruss job")
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    def start(self) -> None:
        self._thread.start()
        self._timer.start()

    def cancel(self) -> None:
        """The work stops at its next call of `progress`."""
        self.cancelled = True

    def stop(self) -> None:
        """Cancel, and wait for the thread: for a window that is closing."""
        if self.running:
            self.cancel()
            self._thread.join()
            self._poll()

    def outcome(self) -> Any:
        """What the work gave, or None if it was cancelled. What it raised is raised here."""
        if self._fault is not None:
            raise self._fault
        return None if self.cancelled else self._value

    def _progress(self, fraction: float, text: str) -> None:
        if self.cancelled:
            raise Cancelled
        self._latest = (fraction, shown(text))

    def _run(self) -> None:
        try:
            self._value = self._work(self._progress)
        except Cancelled:
            pass
        except Exception as fault:
            self._fault = fault

    def _poll(self) -> None:
        if self._thread.is_alive():
            self.progressed.emit(*self._latest)
        else:
            self._timer.stop()
            self.finished.emit()


class JobDialog(QDialog):
    """Stays up until the work has really stopped."""

    def __init__(self, parent: QWidget, title: str, work: Callable[[Progress], Any]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(420)
        self.job = Job(work, self)
        self.stage = plain_label(role="muted")
        self.stage.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(18, 16, 18, 14)
        layout.setSpacing(10)
        for widget in (plain_label(title, "heading"), self.bar, self.stage, self._buttons):
            layout.addWidget(widget)
        self.job.progressed.connect(self._show)
        self.job.finished.connect(self.accept)

    def reject(self) -> None:
        self.job.cancel()
        self.stage.setText(self.tr("Stopping…"))
        self._buttons.setEnabled(False)

    def _show(self, fraction: float, text: str) -> None:
        self.bar.setValue(round(fraction * _STEPS))
        if not self.job.cancelled:
            self.stage.setText(text)


def run_job(parent: QWidget, title: str, work: Callable[[Progress], Outcome]) -> Outcome | None:
    """The work's outcome, or None if the user cancels. Meanwhile the window paints but takes no edits."""
    dialog = JobDialog(parent, title, work)
    dialog.job.start()
    dialog.exec()
    dialog.job.stop()
    dialog.deleteLater()
    outcome: Outcome | None = dialog.job.outcome()
    return outcome
