"""What the rest of the building must hold: reactions, and the forces in the restraints."""

from __future__ import annotations

from PySide6.QtWidgets import QVBoxLayout, QWidget

from dimtruss_reports.typeset.stiffness import STIFFNESS_RULE, is_too_soft, needed_kn_mm
from dimtruss_ui.desktop.panels.results import TablePanel
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import plain_label, plain_tip


class _ForcesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document

    def lay_out(self, table: DataTable, caption: str) -> None:
        self.table, self.caption = table, plain_label(caption, "muted", wrap=True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(TablePanel(table, [self.caption], stretch=False))

    def fill(self, rows: list[Row]) -> None:
        unsound = self._document.result is None
        self.table.set_rows(rows, self.tr("The truss cannot be calculated.") if unsound else self.tr("None."))


class ReactionsPanel(_ForcesPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        columns = [
            Column(tr("Support"), 14),
            Column(tr("Under", "what is shown"), 36),
            Column(tr("Fx, kN"), 9, 2),
            Column(tr("Fy, kN"), 9, 2),
            Column(tr("Combination"), 20),
        ]
        caption = tr(
            "Forces on the truss, to the right and upward. Design values first, then each case unfactored."
        )
        self.lay_out(DataTable(tr("Reactions"), columns), caption)
        Live(self, document, self._refresh, whole=True)

    def _refresh(self) -> None:
        result, tr = self._document.result, self.tr
        design: list[tuple[str | float | None, ...]] = []
        cases: list[tuple[str | float | None, ...]] = []
        for reaction in result.reactions if result else ():
            name = filled(tr("{}, pinned") if reaction.pinned else tr("{}, sliding"), reaction.support)
            least = tr("Design: uplift at the anchors") if reaction.uplift else tr("Design: least vertical")
            for title, extreme in (
                (tr("Design: greatest vertical"), reaction.fy_max),
                (least, reaction.fy_min),
            ):
                design.append((name, title, None, extreme.value / 1000, extreme.combination))
            sideways = (
                (tr("Design: greatest horizontal"), reaction.fx_max),
                (tr("Design: least horizontal"), reaction.fx_min),
            )
            for title, extreme in sideways if reaction.pinned else ():
                design.append((name, title, extreme.value / 1000, None, extreme.combination))
            cases += [(name, case, fx / 1000, fy / 1000, "") for case, (fx, fy) in reaction.by_case.items()]
        self.fill([Row(str(number), cells) for number, cells in enumerate(design + cases)])


class RestraintsPanel(_ForcesPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        columns = [
            Column(tr("Held by"), 11, whole=True),
            Column(tr("At"), 7, whole=True),
            Column(tr("x, m"), 6, 2),
            Column(tr("Chord compression, kN"), 9, 1),
            Column(tr("Force, kN"), 7, 2),
            Column(tr("Needs, kN/mm"), 7, 3),
            Column(tr("Stated, kN/mm"), 7, 3),
            Column(tr("Combination"), 20),
        ]
        caption = tr("The force and stiffness that each purlin, restraint and support needs sideways.")
        self.lay_out(DataTable(tr("Restraint forces"), columns), caption)
        for widget in (self.caption, self.table.horizontalHeader()):
            widget.setToolTip(plain_tip(STIFFNESS_RULE))
        Live(self, document, self._refresh, whole=True)

    def _refresh(self) -> None:
        result, rows = self._document.result, []
        holders = {"top": self.tr("Purlin"), "bottom": self.tr("Restraint")}
        for number, held in enumerate(result.restraints if result else ()):
            holder = self.tr("Support") if held.on_support else holders[held.chord]
            forces = (held.chord_force / 1000, held.force / 1000)
            stated = self.tr("rigid") if held.stated_stiffness is None else held.stated_stiffness / 1000
            figures = (held.point[0] / 1000, *forces, needed_kn_mm(held.stiffness), stated)
            state = "fails" if is_too_soft(held) else ""
            rows.append(Row(str(number), (holder, held.place, *figures, held.combination), state))
        self.fill(rows)
