"""Design resistance from a table of test results."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QWidget

from dimtruss.errors import DimTrussError
from dimtruss.files import Worksheet, write_table
from dimtruss.members import COLUMNS, Evaluation, evaluate_tests
from dimtruss.messages import shown
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import NumberField, plain_label, plain_tip
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from dimtruss_ui.desktop.workbench.parts import (
    BenchWindow,
    FieldRows,
    Notices,
    ShortTable,
    column,
    fill,
    row,
    side_panel,
)


class EvaluationWindow(BenchWindow):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Resistance from tests"))
        self.path: Path | None = None
        self.evaluation: Evaluation | None = None
        self._factors = {"gamma_m": 1.0, "eta_sys": 1.0, "gamma_m1": 1.0}
        self.open_button = button(
            self.tr("Open a table…"), self._open, "open", keys=QKeySequence.StandardKey.Open
        )
        self.reload_button = button(
            self.tr("Read it again"), self._evaluate, "redo", keys=QKeySequence.StandardKey.Refresh
        )
        self.blank_button = button(self.tr("Save a &blank table…"), self._save_blank, "new")
        self._form = QWidget()
        self.fields: dict[str, NumberField] = {}
        form = FieldRows(self._form)
        for key, title, tip in (
            ("gamma_m", self.tr("Partial factor γM"), self.tr("Divides the characteristic resistance")),
            ("eta_sys", self.tr("Conversion ηsys"), self.tr("From test to service conditions")),
            ("gamma_m1", self.tr("Partial factor γM1"), self.tr("Used only to work out β from a stress")),
        ):
            self.fields[key] = field = NumberField(partial(self._set, key))
            field.set_value(self._factors[key])
            field.setToolTip(plain_tip(tip))
            form.add(title, field)
        guide = plain_label(self._guide(), "muted", wrap=True)
        guide.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        inputs = side_panel(self.open_button, self.reload_button, self.blank_button, self._form, guide, None)

        self.heading = plain_label(role="heading", wrap=True)
        self.error = plain_label(role="fails", wrap=True)
        figures = (self.tr("Mean kN"), self.tr("s kN"), "k", "ηk", self.tr("Rk kN"), self.tr("Rd kN"))
        columns = [Column(self.tr("Series"), 30), Column(self.tr("Tests"), 6, 0)]
        self.table = ShortTable(self.tr("Series"), [*columns, *(Column(title, 10, 2) for title in figures)])
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.picked.connect(self._show_working)
        self.working = WorkingView()
        self.notices = Notices()
        results = column(self.heading, self.error, self.table, (self.working, 1), self.notices)
        fill(self, row(inputs, (results, 1)))
        self._show()

    def _guide(self) -> str:
        needed, optional = (
            ", ".join(c.key for c in COLUMNS if c.required == wanted) for wanted in (True, False)
        )
        return "\n\n".join(
            (
                filled(self.tr("A CSV or XLSX table with one test a row, and the columns {}."), needed),
                self.tr("The failure is yielding, local buckling or overall buckling."),
                self.tr("Thicknesses are of the steel core, without the zinc."),
                filled(self.tr("Optional, to set β: {}."), optional),
            )
        )

    def open_table(self, path: Path) -> None:
        self.path = path
        self.table.select_keys(["0"])
        self._evaluate()

    def _open(self) -> None:
        if path := prompts.choose_to_open(
            self, self.tr("Open test results"), self.tr("Tables (*.csv *.xlsx *.txt)")
        ):
            self.open_table(path)

    def _save_blank(self) -> None:
        title, kind = self.tr("Save a blank table"), self.tr("Excel workbook")
        if path := prompts.choose_to_save(self, title, Path(f"{self.tr('tests')}.xlsx"), kind):
            try:
                write_table(path, Worksheet("Tests", [column.key for column in COLUMNS], []))
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The table was not saved."), error)

    def _set(self, key: str, value: float) -> None:
        self._evaluate({key: value})

    def _evaluate(self, typed: dict[str, float] | None = None) -> None:
        """A refusal of the factor just typed is left to its field."""
        assert self.path
        factors = self._factors | (typed or {})
        try:
            self.evaluation, fault = evaluate_tests(self.path, **factors), ""
        except DimTrussError as error:
            if typed and error.place in typed:
                raise
            self.evaluation, fault = None, shown(str(error), file_keys=True)
        self._factors = factors
        self._show(fault)

    def _show(self, fault: str = "") -> None:
        title = self.tr("Resistance from tests, EN 1993-1-3 Annex A")
        self.heading.setText(f"{title} · {self.path.name}" if self.path else title)
        self.error.setText(fault)
        self.error.setVisible(bool(fault))
        self.reload_button.setEnabled(self.path is not None)
        self._form.setEnabled(self.path is not None)
        rows = []
        for index, one in enumerate(self.evaluation.series if self.evaluation else ()):
            data = one.as_dict()
            keys = ("name", "count", "mean_kn", "deviation_kn", "k", "eta_k", "rk_kn", "rd_kn")
            rows.append(Row(str(index), [data[key] for key in keys], "warning" if one.notices else ""))
        self.table.set_rows(rows)
        self.table.setVisible(bool(rows))
        self.notices.show_notices(self.evaluation.notices if self.evaluation else ())
        self._show_working(self.table.selected_keys())

    def _show_working(self, keys: list[str]) -> None:
        if self.evaluation is None:
            hint = (
                self.tr("Put the table right, and read it again.")
                if self.path
                else self.tr("Open a table of test results.")
            )
            self.working.show_workings((), hint)
            return
        key = keys[0] if keys else "0"
        self.table.select_keys([key])
        self.working.show_workings([self.evaluation.series[int(key)].working])
