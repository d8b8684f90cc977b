"""A row for each part that has checks."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLineEdit, QToolButton, QVBoxLayout, QWidget

from dimtruss.checking import (
    ColumnResult,
    DeflectionResult,
    DesignResult,
    FrameResult,
    JointResult,
    MemberResult,
    PartResult,
    RestraintsResult,
    SpliceResult,
)
from dimtruss.roof import FittingResult
from dimtruss_reports.typeset.stiffness import stated_text
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import parts_of
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.state.wording import check_title
from dimtruss_ui.desktop.translation import filled, searchable
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import ChoiceField
from dimtruss_ui.desktop.widgets.theme import icon


def make_up(part: PartResult) -> str:
    """What a part is made of, in a few words."""
    if isinstance(part, MemberResult):
        return f"2x{part.section}" if part.count == 2 else part.section
    if isinstance(part, ColumnResult):
        return part.column.section.name
    if isinstance(part, FrameResult) and part.sway_mm is not None:
        return filled("{:.1f} / {:.1f} mm", part.sway_mm, part.sway_limit_mm)
    if isinstance(part, JointResult):
        return ", ".join(brace.id for brace in part.part.braces)
    if isinstance(part, SpliceResult | FittingResult):
        return part.description
    if isinstance(part, RestraintsResult):
        return filled("{} kN/mm", stated_text(part.stiffness))
    return (
        filled("{:.1f} / {:.1f} mm", part.with_slip_mm, part.limit_mm)
        if isinstance(part, DeflectionResult)
        else ""
    )


def _length_and_forces(part: PartResult) -> tuple[float | None, ...]:
    if isinstance(part, MemberResult):
        return part.length_mm, part.n_min / 1000, part.n_max / 1000
    if isinstance(part, ColumnResult):
        # A column that is never lifted has no tension on record, and its least compression is not kept.
        return part.column.length, -part.compression / 1000, part.tension / 1000 or None
    return None, None, None


class TablePanel(QWidget):
    """A table under a row of tools, which ends in Copy."""

    def __init__(self, table: DataTable, tools: Iterable[QWidget], stretch: bool = True) -> None:
        super().__init__()
        self.table = table
        self.copy_button = QToolButton()
        self.copy_button.setDefaultAction(table.copy_all_action)
        self.copy_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        row = QHBoxLayout()
        row.setSpacing(8)
        for place, tool in enumerate(tools):
            row.addWidget(tool, 0 if stretch or place else 1)
        if stretch:
            row.addStretch()
        row.addWidget(self.copy_button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 4, 4, 4)
        layout.setSpacing(4)
        layout.addLayout(row)
        layout.addWidget(table)


class ResultsPanel(QWidget):
    part_wanted = Signal(str)
    """To be brought into view."""
    working_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        tr = self.tr
        self._document = document
        columns = [
            Column(tr("Part"), 9, whole=True),
            Column(tr("Made of"), 14),
            Column(tr("Length, mm"), 6, 0),
            Column(tr("N min, kN"), 6, 1),
            Column(tr("N max, kN"), 6, 1),
            Column(tr("Utilisation", "a narrow column"), 6, 2, utilisation=True),
            Column(tr("Verdict"), 6, whole=True),
            Column(tr("Governing check"), 24),
            Column(tr("Combination"), 8),
        ]
        self.table = DataTable(tr("Results"), columns)
        self._kinds = [
            ("parts", tr("All parts")),
            ("members", tr("Members")),
            ("joints", tr("Joints")),
            ("splices", tr("Splices")),
            ("deflections", tr("Deflections")),
            ("stiffness_checks", tr("Held sideways")),
        ]
        self.kind = ChoiceField(self._kinds, lambda _: self._refresh())
        self.kind.set_value("parts")
        self.kind.setAccessibleName(tr("Kind of part"))
        self.kind.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 26))
        self.search = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.search.setToolTip(tr("Show only the rows that hold this text"))
        self.search.setFixedWidth(170)
        self.search.textChanged.connect(self._refresh)
        self.failures = QCheckBox(tr("Failures only"))
        self.failures.toggled.connect(self._refresh)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(TablePanel(self.table, (self.kind, self.search, self.failures)))

        working = QAction(icon("report"), tr("Show the working"), self)
        working.triggered.connect(self.working_wanted)
        find = QAction(icon("search"), tr("Show on the drawing"), self)
        find.triggered.connect(self._find)
        self.table.insertActions(self.table.copy_action, [working, find])
        self.table.picked.connect(document.select)
        self.table.activated.connect(self._activated)
        document.selection_changed.connect(self._follow_selection)
        Live(self, document, self._refresh, whole=True)

    def _activated(self, index: QModelIndex) -> None:
        self.working_wanted.emit()

    def _find(self) -> None:
        if keys := self.table.selected_keys():
            self.part_wanted.emit(keys[0])

    def _follow_selection(self) -> None:
        self.table.select_keys(self._document.selection, reveal=True)

    def _refresh(self) -> None:
        result = self._document.result
        if result is None:
            self.table.set_rows([], self.tr("The truss cannot be calculated. See Problems."))
            return
        self._offer_kinds()
        word, only_failures = searchable(self.search.text().strip()), self.failures.isChecked()
        parts = self._of_the_kind(result)
        rows = self._rows(result, (part for part in parts if not (only_failures and part.passes)))
        if word:
            rows = [
                row
                for row in rows
                if any(isinstance(cell, str) and word in searchable(cell) for cell in row.cells)
            ]
        nothing_fails = only_failures and not result.failures
        why = self.tr("Nothing fails.") if nothing_fails else self.tr("No part matches.")
        if only_failures and result.failures and self._document.roof:
            why = self.tr("No part matches at this grid. Problems lists the whole roof's failures.")
        self.table.set_rows(rows, why)

    def _offer_kinds(self) -> None:
        of_a_roof = [("bracing", self.tr("Bracing")), ("fittings", self.tr("Shoes and cleats"))]
        on_columns = [("column_parts", self.tr("Columns and frame"))]
        project = self._document.project
        kinds = self._kinds + on_columns * bool(project.columns) + of_a_roof * bool(project.roof)
        if self.kind.value() not in dict(kinds):
            self.kind.set_value("parts")
        self.kind.set_choices(kinds)

    def _of_the_kind(self, result: DesignResult) -> Iterable[PartResult]:
        kind, by_id, roof = self.kind.value(), parts_of(result), self._document.roof
        if kind == "bracing":
            return roof.bracing if roof else ()
        if kind == "fittings":
            return [part for own in roof.types for part in own.fittings] if roof else ()
        return by_id.values() if kind == "parts" else [by_id[part.id] for part in getattr(result, kind)]

    def _rows(self, result: DesignResult, parts: Iterable[PartResult]) -> list[Row]:
        verdicts = {
            "passes": self.tr("Passes"),
            "fails": self.tr("Fails"),
            "warning": self.tr("Lacks a load"),
        }
        lacks_loads = any(notice.concern == "missing_load" for notice in result.missing)
        rule_failed, rows = self.tr("Rule: {}"), []
        for part in parts:
            check = part.governing
            state = "fails" if not part.passes else "warning" if lacks_loads else "passes"
            cause = (check_title(check, part.id), check.combination)
            if state == "fails" and check.passes:
                cause = (filled(rule_failed, part.failed_rules[0].title), "")
            rows.append(
                Row(
                    part.id,
                    (
                        part.id,
                        make_up(part),
                        *_length_and_forces(part),
                        check.utilisation,
                        verdicts[state],
                        *cause,
                    ),
                    state,
                )
            )
        return rows
