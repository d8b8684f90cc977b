"""Buttons for dialogs and windows that are full of fields."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPushButton

from dimtruss_ui.desktop.widgets.theme import icon


def button(
    text: str,
    action: Callable[[], object] | None = None,
    icon_name: str = "",
    keys: QKeySequence.StandardKey | None = None,
    primary: bool = False,
) -> QPushButton:
    """Never the dialog's default: Enter belongs to the field or the table that has the focus."""
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.setProperty("primary", primary)
    if icon_name:
        made.setIcon(icon(icon_name))
    if action:
        made.clicked.connect(action)
    if keys:
        # A button's own shortcut acts only after an animation, and loses a key that is repeated meanwhile.
        QShortcut(keys, made).activated.connect(made.click)
    return made


def close_box(dialog: QDialog) -> QDialogButtonBox:
    """Enter ends the editing of a field or a cell, and does not press it."""
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
    buttons.rejected.connect(dialog.reject)
    return buttons
