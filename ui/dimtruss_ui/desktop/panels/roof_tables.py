"""The tables that only a whole roof has: its grids, and the loads on its bearings and purlins."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from dimtruss.messages import joined
from dimtruss.roof import BearingLoads, GridResult
from dimtruss_ui.desktop.panels.results import TablePanel
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import plain_label

Cells = tuple[str | float | None, ...]


class _RoofTable(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document

    def lay_out(self, table: DataTable, caption: str, *tools: QWidget) -> None:
        self.table, self.caption = table, plain_label(caption, "muted", wrap=True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(TablePanel(table, [self.caption, *tools], stretch=False))
        Live(self, self._document, self.refresh, whole=True)

    def rows(self) -> list[Row]:
        raise NotImplementedError

    def refresh(self) -> None:
        unsound = self._document.result is None
        why = self.tr("The roof cannot be calculated.") if unsound else self.tr("Checking the roof…")
        self.table.set_rows(self.rows(), why)


class GridsPanel(_RoofTable):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        columns = [
            Column(tr("Grid"), 6),
            Column(tr("Type"), 5),
            Column(tr("At, m"), 6, 2),
            Column(tr("Strip, m"), 6, 3),
            Column(tr("Mass, kg"), 6, 0),
            Column(tr("Deflection, mm"), 6, 1),
            Column(tr("Utilisation", "a narrow column"), 6, 2, utilisation=True),
            Column(tr("Verdict"), 6, whole=True),
            Column(tr("Governing check"), 24),
            Column(tr("Combination"), 8),
        ]
        caption = tr("Each truss where it stands, with the width of roof that it carries. A click opens it.")
        self.lay_out(DataTable(tr("Grids"), columns), caption)
        self.table.setSelectionMode(DataTable.SelectionMode.SingleSelection)
        self.table.picked.connect(self._picked)

    def _picked(self, keys: list[str]) -> None:
        if keys:
            self._document.look_at(int(keys[0]))

    def refresh(self) -> None:
        super().refresh()
        self.table.select_keys([str(self._document.grid)], reveal=True)

    def rows(self) -> list[Row]:
        roof, rows = self._document.roof, []
        if roof is None:
            return []
        whole = ("warning", self.tr("Incomplete")) if roof.missing else ("passes", self.tr("Passes"))
        for own in roof.grids:
            grid, result, check = own.grid, own.result, own.result.governing
            state, verdict = ("fails", self.tr("Fails")) if result.verdict == "fails" else whole
            figures = (grid.y_m, grid.strip_m, roof.type_of(grid.mark).mass_kg, result.deflection_mm)
            cause = (joined(": ", (check.part, check.title)), check.combination)
            if state == "fails" and check.passes:
                cause = (result.failures[0].message, "")
            cells = (str(grid.number), grid.mark, *figures, result.utilisation, verdict, *cause)
            rows.append(Row(str(grid.number), cells, state))
        return rows


class BearingsPanel(_RoofTable):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        columns = [
            Column(tr("Grid"), 4),
            Column(tr("Support"), 10, whole=True),
            Column(tr("Under", "what is shown"), 33),
            Column(tr("Fx, kN"), 6, 2),
            Column(tr("Fy, kN"), 6, 2),
            Column(tr("Along, kN"), 6, 2),
            Column(tr("M, kNm"), 6, 2),
            Column(tr("Combination"), 20),
        ]
        caption = tr(
            "Forces on the shoes, at their base plates, to the right and upward. Design values with the "
            "bracing first, the horizontal ones either way; then each case unfactored, without it."
        )
        self.every_grid = QCheckBox(tr("All grids"))
        self.every_grid.toggled.connect(self.refresh)
        self.lay_out(DataTable(tr("Loads on the bearings"), columns), caption, self.every_grid)

    def rows(self) -> list[Row]:
        roof, grid = self._document.roof, self._document.grid
        grids = () if roof is None else roof.grids if self.every_grid.isChecked() else [roof.grids[grid - 1]]
        bearings = [(self._place(own, one), one) for own in grids for one in own.bearings]
        cells = [(*place, *row) for place, one in bearings for row in self._design_values(one)]
        cells += [
            (*place, case, fx / 1000, fy / 1000, None, None, "")
            for place, one in bearings
            for case, (fx, fy) in one.by_case.items()
        ]
        return [Row(str(number), own) for number, own in enumerate(cells)]

    def _place(self, own: GridResult, bearing: BearingLoads) -> Cells:
        kind = self.tr("{}, pinned") if bearing.pinned else self.tr("{}, sliding")
        return str(own.grid.number), filled(kind, bearing.support)

    def _design_values(self, one: BearingLoads) -> Iterator[Cells]:
        tr = self.tr
        for title, extreme, column, scale in (
            (tr("Design: greatest vertical"), one.down, 1, 1e3),
            (tr("Design: uplift at the anchors"), one.uplift, 1, -1e3),
            (tr("Design: across the building"), one.across, 0, 1e3),
            (tr("Design: along the building"), one.along, 2, 1e3),
            (tr("Design: moment across"), one.moment_across, 3, 1e6),
            (tr("Design: moment along"), one.moment_along, 3, 1e6),
        ):
            figures = (extreme.value / scale if place == column else None for place in range(4))
            yield (title, *figures, extreme.combination)


class PurlinsPanel(_RoofTable):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        columns = [
            Column(tr("x, m"), 6, 2),
            Column(tr("In"), 12, whole=True),
            Column(tr("Presses, kN/m"), 6, 2),
            Column(tr("Lifts, kN/m"), 6, 2),
            Column(tr("Slides, kN/m"), 6, 2),
            Column(tr("N in braced bays, kN"), 6, 1),
            Column(tr("N elsewhere, kN"), 6, 1),
            Column(tr("Needs, kN/mm"), 6, 2),
        ]
        caption = tr("Design values for the purlins' supplier. DimTruss does not design the purlins.")
        self.lay_out(DataTable(tr("Loads on the purlins"), columns), caption)

    def rows(self) -> list[Row]:
        roof, rows = self._document.roof, []
        for own in roof.purlins if roof else ():
            first = self.tr("End bays") if own.is_a_purlin else self.tr("A strut")
            as_a_strut = (own.axial_in_braced_bays / 1000, own.axial_elsewhere / 1000, own.stiffness / 1000)
            for bays, loads in ((first, own.end_bays), (self.tr("Other bays"), own.other_bays)):
                if loads:
                    rows.append(
                        (own.x / 1000, bays, loads.pressing, loads.lifting, loads.sliding, *as_a_strut)
                    )
        return [Row(str(number), cells) for number, cells in enumerate(rows)]
