"""What the last sizing changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QVBoxLayout, QWidget

from dimtruss_ui.desktop.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.document import Document
from dimtruss_ui.desktop.fields import plain_label, restyle
from dimtruss_ui.desktop.panels.results import TablePanel

if TYPE_CHECKING:
    from dimtruss.sizing import Sizing


class ChangesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.message = plain_label(wrap=True)
        columns = [Column(self.tr("Part"), 24), Column(self.tr("Before"), 34), Column(self.tr("After"), 34)]
        self.table = DataTable(self.tr("Changes made by sizing"), columns)
        self.table.picked.connect(self._picked)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(TablePanel(self.table, [self.message], stretch=False))

    def show_sizing(self, sizing: Sizing) -> None:
        self.message.setText(sizing.message)
        restyle(self.message, "role", "" if sizing.passes else "fails")
        rows = (Row(change.part, (change.part, change.before, change.after)) for change in sizing.changes)
        self.table.set_rows(rows, self.tr("Nothing was changed."))

    def _picked(self, keys: list[str]) -> None:
        if result := self._document.result:
            self._document.select(key for key in keys if key in result.parts)
