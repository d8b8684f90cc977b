"""Questions, error messages and file choosers. Every text in them is shown as text."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QSettings, QSize, QStandardPaths, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from dimtruss.errors import DimTrussError, Notice
from dimtruss.files import user_folder
from dimtruss.messages import joined
from dimtruss_ui.desktop.translation import filled, in_words, place_in_words
from dimtruss_ui.desktop.widgets.fields import plain_tip
from dimtruss_ui.desktop.widgets.theme import icon


def settings() -> QSettings:
    """What the window remembers, kept beside the user's catalogue."""
    return QSettings(str(user_folder() / "window.ini"), QSettings.Format.IniFormat)


def message_box(parent: QWidget | None, picture: QIcon, headline: str, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setIconPixmap(picture.pixmap(QSize(36, 36), box.devicePixelRatioF()))
    box.setWindowTitle("DimTruss")
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setText(f"<b>{plain_tip(headline)}</b>")
    box.setInformativeText(plain_tip(text))
    return box


def ask(parent: QWidget, headline: str, text: str, answers: Sequence[str], safe: bool = True) -> int | None:
    """The number of the answer, or None for Cancel. Enter gives the first only if that is `safe`."""
    box = message_box(parent, icon("help", "accent") if safe else icon("warning", "warning"), headline, text)
    roles = QMessageBox.ButtonRole
    buttons = [
        box.addButton(answer, roles.DestructiveRole if index else roles.AcceptRole)
        for index, answer in enumerate(answers)
    ]
    cancel = box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0] if safe else cancel)
    box.exec()
    box.deleteLater()
    return next((index for index, button in enumerate(buttons) if button is box.clickedButton()), None)


def accepted(dialog: QDialog) -> bool:
    """Runs it. It can be read until the window next has its turn."""
    answer = dialog.exec()
    dialog.deleteLater()
    return answer == QDialog.DialogCode.Accepted


def show_error(parent: QWidget, headline: str, error: DimTrussError, file_keys: bool = False) -> None:
    """`file_keys` is for a fault in a typed file, which the user must find there by its key."""
    text = f"{place_in_words(error.place, file_keys=file_keys)}\n\n{in_words(error, file_keys=file_keys)}"
    box = message_box(parent, icon("fails", "fails"), headline, text.strip())
    box.exec()
    box.deleteLater()


def tell_lost_text(parent: QWidget, notices: Sequence[Notice]) -> None:
    """After a file is written. Nothing is shown if all its text is whole."""
    if notices:
        headline = QCoreApplication.translate(
            "Dialogs", "The file is written, but not all its text is as typed."
        )
        box = message_box(parent, icon("warning", "warning"), headline, joined("\n\n", map(str, notices)))
        box.exec()
        box.deleteLater()


def choose_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder()), kinds)
    return _remembered(name)


def choose_to_save(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    """The answer has the suggestion's extension. A bare name is suggested in the folder last used."""
    suffix = suggestion.suffix
    name, _ = QFileDialog.getSaveFileName(
        parent, title, str(_last_folder() / suggestion), f"{kind} (*{suffix})"
    )
    path = _remembered(name)
    if path is None or path.suffix.lower() == suffix:
        return path
    # The chooser asked about overwriting the name as typed, not this one.
    path = path.with_name(path.name + suffix)
    if path.exists():
        headline = filled(QCoreApplication.translate("Dialogs", "“{}” already exists."), path.name)
        if ask(parent, headline, "", [QCoreApplication.translate("Dialogs", "Replace")], safe=False) is None:
            return None
    return path


def choose_folder(parent: QWidget, title: str, start: Path | None = None) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(start or _last_folder()))
    if name:
        settings().setValue("folder", name)
    return Path(name) if name else None


def file_stem(name: str) -> str:
    """What a file's name may keep of it, which may be nothing."""
    return re.sub(r'[\\/:*?"<>|\s]+', " ", name).strip(" .")[:80].strip(" .")


def _last_folder() -> Path:
    """At first the user's documents, as an office seldom backs up the rest of a Windows profile."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = (str(settings().value("folder", "")), documents)
    return next((Path(name) for name in folders if name and os.path.isdir(name)), Path.home())  # noqa: PTH112


def _remembered(name: str) -> Path | None:
    if not name:
        return None
    settings().setValue("folder", str(Path(name).parent))
    return Path(name)
