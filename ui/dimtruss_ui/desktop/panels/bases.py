"""What the columns' bases must hold, of one truss or of a roof."""

from __future__ import annotations

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from dimtruss.checking import EXTREME_NAMES, BaseForces
from dimtruss_ui.desktop.panels.results import TablePanel
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import plain_label, plain_tip


class BasesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        tr = self.tr
        self._document = document
        columns = [
            Column(tr("Base"), 10, whole=True),
            Column(tr("Under", "what is shown"), 24),
            Column(tr("N, kN"), 7, 2),
            Column(tr("V, kN"), 7, 2),
            Column(tr("M, kNm"), 7, 2),
            Column(tr("Along, kN"), 7, 2),
            Column(tr("Case or combination"), 20),
        ]
        self.table = DataTable(tr("Loads on the bases"), columns)
        caption = plain_label(
            tr(
                "Forces of the bases on the columns: N upward, V to the right, M anticlockwise. The forces "
                "in a row act together. Along: from the walls’ bracing, either way."
            ),
            "muted",
            wrap=True,
        )
        self.every_combination = QCheckBox(tr("All combinations"))
        tip = tr("Ultimate ones have the imperfection and the amplified sway. The rest are to first order.")
        self.every_combination.setToolTip(plain_tip(tip))
        self.every_grid = QCheckBox(tr("All grids"))
        for box in (self.every_combination, self.every_grid):
            box.toggled.connect(self._refresh)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(
            TablePanel(self.table, [caption, self.every_combination, self.every_grid], stretch=False)
        )
        Live(self, document, self._refresh, whole=True)

    def _refresh(self) -> None:
        document, tr = self._document, self.tr
        is_a_roof, roof = document.project.roof is not None, document.roof
        self.every_grid.setVisible(is_a_roof)
        self.table.setColumnHidden(5, not is_a_roof)
        results = {document.grid: document.result} if document.result and not document.checking else {}
        if roof and self.every_grid.isChecked():
            results = {own.grid.number: own.result for own in roof.grids}
        bases = {
            filled(tr("{}, grid {}"), base.column.id, grid) if grid else base.column.id: base
            for grid, result in results.items()
            for base in result.bases
        }
        found: list[tuple[str, str, BaseForces]] = [
            (name, filled(tr("Design: {}"), EXTREME_NAMES[key]), forces)
            for name, base in bases.items()
            if base.ultimate
            for key, forces in base.governing.items()
        ]
        for name, base in bases.items():
            found += [(name, tr("Case, unfactored"), forces) for forces in base.by_case]
        for name, base in bases.items() if self.every_combination.isChecked() else ():
            found += [(name, tr("Ultimate"), forces) for forces in base.ultimate]
            found += [(name, tr("Service"), forces) for forces in base.service]
        rows = [
            Row(str(number), (name, kind, own.n / 1e3, own.v / 1e3, own.m / 1e6, own.along / 1e3, own.name))
            for number, (name, kind, own) in enumerate(found)
        ]
        why = tr("Checking the roof…") if document.checking else tr("There are no loads.")
        self.table.set_rows(rows, why if document.result else tr("The frame cannot be calculated."))
