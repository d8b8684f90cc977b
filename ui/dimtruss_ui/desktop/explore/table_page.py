"""The span table: the best truss for each span, spacing and snow load."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QHBoxLayout

from dimtruss.errors import DimTrussError
from dimtruss.exploring import best_of_each, plan_span_table, span_table_bytes
from dimtruss.files import noting_lost_text, write_atomic
from dimtruss.messages import joined, phrase
from dimtruss.project import Project, in_its_language
from dimtruss_ui.desktop.explore.page import Page, row_of
from dimtruss_ui.desktop.forms.languages import always_has_commas
from dimtruss_ui.desktop.translation import filled, system_uses_comma
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable
from dimtruss_ui.desktop.widgets.fields import FlagField, plain_label
from dimtruss_ui.desktop.widgets.prompts import choose_to_save, file_stem, show_error, tell_lost_text


class TablePage(Page):
    """`suggest` gives a file's name from its ending."""

    def __init__(self, project: Project, suggest: Callable[[str], Path]) -> None:
        super().__init__(project, plan_span_table, for_table=True)
        tr = self.tr
        self._suggest = suggest
        columns = {
            "span_m": Column(tr("Span, m"), 7, 1),
            "spacing_m": Column(tr("Spacing, m", "a narrow column"), 4, 2),
            "snow_sk_kn_m2": Column(tr("Snow, kN/m²"), 4, 2),
        } | self.truss_columns()
        del columns["bolts"], columns["restraints"]
        self._keys = list(columns)
        self.table = DataTable(tr("Span table"), list(columns.values()))
        self.saved = plain_label(role="muted", wrap=True)
        self.comma = FlagField(tr("Decimal commas in CSV"))
        self.comma.set_value(system_uses_comma() or always_has_commas(project))
        self.comma.setEnabled(not always_has_commas(project))
        self._file_ending = file_stem(in_its_language(project, phrase("span table")))
        self.save_buttons = {".csv": button(tr("Save as CSV…")), ".xlsx": button(tr("Save as XLSX…"))}
        row = QHBoxLayout()
        row.addWidget(self.saved, 1)
        row.addWidget(self.comma)
        for suffix, save in self.save_buttons.items():
            save.clicked.connect(partial(self._save, suffix))
            row.addWidget(save)
        self.results.addWidget(self.table, 1)
        self.results.addLayout(row)

    def show_outcomes(self) -> None:
        # A case is shown once all its layouts are in: until then its best is not known.
        due = Counter(variant.case for variant in self.plan.variants) if self.plan else Counter()
        due.subtract(outcome.variant.case for outcome in self.outcomes)
        best = best_of_each((o for o in self.outcomes if not due[o.variant.case]), self.ranking.ranking)
        hint = self.tr("Press Search to find the best truss for each span, spacing and snow load.")
        rows = []
        for outcome in best:
            values = self.ranking.ranking.cells(outcome)
            remark = outcome.reason or joined(" ", values["warnings"])
            rows.append(row_of(outcome, values | {"remark": remark}, self._keys))
        self.table.set_rows(rows, self.tr("Sizing…") if self.running else self.ranges.refusal or hint)
        for index, key in enumerate(self._keys):
            self.table.setColumnHidden(index, key in self.idle_columns())
        self.saved.clear()
        for save in self.save_buttons.values():
            save.setEnabled(self.complete)

    def _save(self, suffix: str, _checked: bool = False) -> None:
        tr = self.tr
        kind = tr("CSV table") if suffix == ".csv" else tr("Excel workbook")
        path = choose_to_save(
            self, tr("Save the span table"), self._suggest(f" {self._file_ending}{suffix}"), kind
        )
        if path is None or self.plan is None:
            return
        try:
            with noting_lost_text() as lost:
                data = span_table_bytes(
                    path, self.plan, self.outcomes, self.ranking.ranking, self.comma.value()
                )
            write_atomic(path, data)
        except DimTrussError as error:
            show_error(self, tr("The span table was not saved."), error)
        else:
            self.saved.setText(filled(tr("Saved {}"), path.name))
            tell_lost_text(self, lost)
