"""Writes all of a job's files into one folder, and tells what was written."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox, QWidget

from dimtruss.checking import DesignResult
from dimtruss.errors import DimTrussError, Notice
from dimtruss.fabrication import Stock
from dimtruss.files import with_lost_text
from dimtruss.messages import joined
from dimtruss_reports.export import JOB_FILES, WrittenJob, write_job
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.jobs import run_job
from dimtruss_ui.desktop.widgets.prompts import ask, choose_folder, message_box, show_error
from dimtruss_ui.desktop.widgets.theme import icon

translate = QCoreApplication.translate


def export_whole_job(
    parent: QWidget, result: DesignResult, trusses: int, stock: Stock, beside: Path
) -> Path | None:
    """The folder, once it is written. The chooser starts `beside` the project's file, if it has one."""
    title = translate("JobExport", "Export the whole job")
    folder = choose_folder(parent, title, beside.parent if beside.is_absolute() else None)
    if folder is None or not _may_replace(parent, folder):
        return None
    try:
        write = partial(write_job, result, folder, trusses, None, stock)
        made = run_job(parent, title, lambda progress: with_lost_text(partial(write, progress)))
    except DimTrussError as error:
        show_error(parent, translate("JobExport", "The job was not exported."), error)
        return None
    if made is None:
        return None
    _tell(parent, *made, folder)
    return folder


def _may_replace(parent: QWidget, folder: Path) -> bool:
    there = [name for name in JOB_FILES if (folder / name).exists()]
    headline = translate("JobExport", "Replace the files of these names in that folder?")
    answers = [translate("JobExport", "Replace")]
    return not there or ask(parent, headline, "\n".join(there), answers, safe=False) is not None


def _tell(parent: QWidget, written: WrittenJob, lost: list[Notice], folder: Path) -> None:
    """With the verdict that the files carry: their further analyses may have taken a pass away."""
    result = written.result
    headline, picture = {
        "passes": (translate("JobExport", "The job is exported, and it passes."), "passes"),
        "incomplete": (translate("JobExport", "The job is exported, marked as incomplete."), "warning"),
        "fails": (translate("JobExport", "The job is exported, marked as failing."), "fails"),
    }[result.verdict]
    if result.passes and result.waived:
        headline = translate("JobExport", "The job is exported, and it passes with waivers.")
    reasons = [problem.message for problem in result.problems[:2]]
    files = filled("{}\n{}", str(folder), "\n".join(f"• {path.name}" for path in written.paths))
    text = joined("\n\n", [*reasons, files, *map(str, lost)])
    box = message_box(parent, icon(picture, picture), headline, text)
    show = box.addButton(translate("JobExport", "Open the folder"), QMessageBox.ButtonRole.AcceptRole)
    box.addButton(QMessageBox.StandardButton.Close)
    box.exec()
    box.deleteLater()
    if box.clickedButton() is show:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder)))
