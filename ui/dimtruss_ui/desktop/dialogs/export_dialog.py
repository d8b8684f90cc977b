"""Chooses what to export, and writes it."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from dimtruss.checking import DesignResult
from dimtruss.designing import roof_of
from dimtruss.errors import DimTrussError, InputError, Notice
from dimtruss.fabrication import Stock
from dimtruss.files import noting_lost_text, write_atomic
from dimtruss.messages import phrase
from dimtruss.project import in_its_language
from dimtruss_reports.export import CONTENTS, MOST_TRUSSES, contents_for, export
from dimtruss_ui.desktop.dialogs.job_export import export_whole_job
from dimtruss_ui.desktop.dialogs.stock import keep_stock, usual_stock
from dimtruss_ui.desktop.forms.languages import ProjectLanguageField, always_has_commas
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import filled, system_uses_comma
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    FlagField,
    NumberField,
    NumbersField,
    ProblemLabel,
    plain_label,
)
from dimtruss_ui.desktop.widgets.jobs import Progress, run_job
from dimtruss_ui.desktop.widgets.prompts import choose_to_save, file_stem, show_error, tell_lost_text

WHOLE_JOB = "job"
_IN_A_FILE_NAME = {
    "all": "",
    "drawings": phrase("drawings"),
    "order": phrase("order"),
    "sections": phrase("sections"),
    "plans": phrase("plans"),
    "prices": phrase("prices"),
    "bases": phrase("bases"),
    "model": phrase("model"),
    "lists": phrase("lists"),
    "results": phrase("results"),
    "parts": phrase("parts"),
    "cutting": phrase("cutting"),
    "holes": phrase("holes"),
    "fittings": phrase("fittings"),
}


class _Order(NamedTuple):
    trusses: int
    content: str
    decimal_comma: bool


class ExportDialog(QDialog):
    """`suggest` gives a file's name from its ending. `document` takes a new language."""

    def __init__(
        self,
        result: DesignResult,
        suggest: Callable[[str], Path],
        parent: QWidget,
        trusses: int = 1,
        document: Document | None = None,
    ) -> None:
        super().__init__(parent)
        tr = self.tr
        self.path: Path | None = None
        self.language = ProjectLanguageField(result, document)
        self.language.result_changed.connect(self._show_comma)
        self._suggest = suggest
        self.setWindowTitle(tr("Export"))
        self.setMinimumWidth(440)
        roof = roof_of(result)
        kinds = {
            WHOLE_JOB: tr("The whole job, into a folder"),
            ".pdf": tr("Shop drawings or order, PDF"),
            ".dxf": tr("Shop drawings, DXF"),
            ".xlsx": tr("Excel workbook"),
            ".csv": tr("CSV table"),
            ".ifc": tr("IFC model"),
        }
        self._titles = {
            "drawings": tr("Assembly and part drawings"),
            WHOLE_JOB: tr("Calculation, drawings, order and model"),
            "order": tr("The order"),
            "sections": tr("Totals by section"),
            "plans": tr("Cutting plans"),
            "prices": tr("Priced summary"),
            "bases": tr("Loads on the columns' bases"),
            "model": tr("Every part, in three dimensions"),
            "all": tr("Parts lists and results"),
            "lists": tr("Parts lists"),
            "results": tr("Results"),
            "parts": tr("All parts in one list"),
            "cutting": tr("Cutting list"),
            "holes": tr("Holes"),
            "fittings": tr("Plates and bolts"),
        }
        self.kind = ChoiceField(kinds.items(), self.choose)
        self.content = ChoiceField()
        self.trusses = NumberField(self._check_count, whole=True)
        self.trusses.set_value(len(roof.grids) if roof else trusses)
        self.trusses.setEnabled(roof is None)
        self.trusses.setToolTip(
            tr("One on each grid of the roof.")
            if roof
            else tr("The quantities in the lists are for this many.")
        )
        self.lengths = NumbersField(lambda _: self._keep_stock(), unit="m")
        self.lengths.set_value(usual_stock().lengths_m)
        self.lengths.setToolTip(tr("The order cuts the parts from bars of these lengths: 6; 12"))
        self.kerf = NumberField(lambda _: self._keep_stock(), unit="mm", whole=True)
        self.kerf.set_value(usual_stock().kerf_mm)
        self.comma = FlagField(tr("Semicolons and decimal commas"), self._keep_comma)
        self._wants_comma = system_uses_comma()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.export_button = self.buttons.addButton(tr("Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.export_button.setDefault(True)
        self.buttons.accepted.connect(self._export)
        self.buttons.rejected.connect(self.reject)
        layout = QFormLayout(self)
        layout.setContentsMargins(16, 16, 16, 14)
        layout.addRow(tr("Format"), self.kind)
        layout.addRow(tr("Content"), self.content)
        layout.addRow(tr("Language"), self.language)
        for label, field in (
            (tr("Number of trusses"), self.trusses),
            (tr("Stock lengths"), self.lengths),
            (tr("Each cut takes"), self.kerf),
        ):
            layout.addRow(label, field)
            layout.addRow(ProblemLabel(field))
        layout.addRow("", self.comma)
        if not result.passes:
            fails = tr("This design fails, and the file will be marked so.")
            incomplete = tr("This design is incomplete, and the file will be marked so.")
            layout.addRow(plain_label(fails if result.failures else incomplete, "fails", wrap=True))
        elif result.waived:
            waived = tr("This design passes with waivers, and the file will list them.")
            layout.addRow(plain_label(waived, "warning", wrap=True))
        layout.addRow(self.buttons)
        self.choose(WHOLE_JOB if roof else ".pdf")

    def choose(self, suffix: str) -> None:
        contents = contents_for(self.language.result, suffix) if suffix in CONTENTS else (WHOLE_JOB,)
        self.kind.set_value(suffix)
        self.content.set_value(None)
        self.content.set_choices((name, self._titles.get(name, name)) for name in contents)
        self.content.set_value(contents[0])
        self.content.setEnabled(len(contents) > 1)
        self._show_comma()

    def _keep_comma(self, wanted: bool) -> None:
        self._wants_comma = wanted

    def _show_comma(self) -> None:
        is_needed = always_has_commas(self.language.result.project)
        self.comma.set_value(is_needed or self._wants_comma)
        self.comma.setEnabled(self.kind.value() == ".csv" and not is_needed)

    def _check_count(self, count: int) -> None:
        if not 1 <= count <= MOST_TRUSSES:
            remedy = filled(self.tr("Give 1 to {}."), MOST_TRUSSES)
            raise InputError("trusses", self.tr("that many cannot be made"), remedy)

    def _stock(self) -> Stock:
        return Stock(self.lengths.value(), self.kerf.value())

    def _keep_stock(self) -> None:
        keep_stock(self._stock())

    def _export(self) -> None:
        for field in (self.trusses, self.lengths, self.kerf):
            field.finish()
            if field.problem:
                field.setFocus()
                return
        if self.kind.value() != WHOLE_JOB:
            self._export_one()
        elif path := export_whole_job(
            self, self.language.result, self.trusses.value(), self._stock(), self._suggest("")
        ):
            self.path = path
            self.accept()

    def _export_one(self) -> None:
        order = _Order(self.trusses.value(), self.content.value(), self.comma.value())
        word = in_its_language(self.language.result.project, _IN_A_FILE_NAME[order.content])
        suggestion = self._suggest(f" {file_stem(word)}".rstrip() + self.kind.value())
        path = choose_to_save(self, self.tr("Export"), suggestion, self.kind.currentText())
        if path is None:
            return
        try:
            made = run_job(self, self.tr("Exporting"), partial(self._made, path, order, self._stock()))
            if made is None:
                return
            data, lost = made
            write_atomic(path, data)
        except DimTrussError as error:
            show_error(self, self.tr("Nothing was exported."), error)
        else:
            tell_lost_text(self, lost)
            self.path = path
            self.accept()

    def _made(
        self, path: Path, order: _Order, stock: Stock, progress: Progress
    ) -> tuple[bytes, list[Notice]]:
        """Aside, so that Cancel leaves the user's file as it was."""
        progress(0.3, path.name)
        with tempfile.TemporaryDirectory() as folder, noting_lost_text() as lost:
            export(self.language.result, draft := Path(folder, f"export{path.suffix}"), *order, stock=stock)
            data = draft.read_bytes()
        return data, lost
