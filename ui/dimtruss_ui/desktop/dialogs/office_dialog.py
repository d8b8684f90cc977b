"""Sets the office's defaults."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QDialog, QHBoxLayout, QSizePolicy, QVBoxLayout, QWidget

from dimtruss.errors import DimTrussError, Notice
from dimtruss.eurocode import SHEAR_FACTORS, STRESS_AREAS_MM2, Bolt
from dimtruss.fabrication import Stock
from dimtruss.messages import listing, shown
from dimtruss.office import OfficeDefaults, defaults_path, open_defaults, save_defaults, taken_from
from dimtruss.project import KeyPath, Project, annex_names
from dimtruss.sections import steels
from dimtruss_ui.desktop.dialogs.stock import remembered_stock
from dimtruss_ui.desktop.forms.form import Form
from dimtruss_ui.desktop.forms.pickers import LogoField, TickList
from dimtruss_ui.desktop.forms.sizing_rows import SizingRows
from dimtruss_ui.desktop.forms.truss_form import section_names
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import filled, installed_languages
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    NumberField,
    NumbersField,
    finish_typing,
    plain_label,
)
from dimtruss_ui.desktop.widgets.prompts import show_error
from dimtruss_ui.desktop.widgets.remark_board import RemarkBoard


class _OfficeRows(SizingRows):
    def notices(self) -> tuple[Notice, ...]:
        """They would be of the template's truss, which means nothing."""
        return ()


class _CompanyForm(_OfficeRows):
    def __init__(self, document: Document, language: str) -> None:
        super().__init__(document)
        tr = self.tr
        self.language = language
        self.column(tr("Title block"))
        self.text("project.company", wide=True)
        self.bind("project.logo_base64", logo := LogoField(), tr("A PNG or JPEG of up to 2 MB."), wide=True)
        logo.setFixedHeight(50)
        self.column(tr("Basis"))
        self._annex = self.choice("loads.annex", tip=tr("EN has the recommended values."))
        self._steel = self.choice("design.steel", tip=tr("Of the channels and the web plates."))
        plates = [(name, name) for name in ("S235", "S275", "S355")]
        self.choice("design.plate_steel", plates, tr("Of splice, gusset and end plates."))
        self.column(tr("Language"))
        languages = ChoiceField([("", tr("As the system")), *installed_languages().items()])
        tip = tr("From the next start. The translations in your DimTruss folder are offered.")
        self.bind("language", languages, tip, label=tr("Window"))
        documents = ChoiceField([("", tr("As the window")), *installed_languages().items()])
        tip = tr("Of a new project’s report, drawings and lists.")
        self.bind("project.language", documents, tip, label=tr("Documents"))

    def refresh(self) -> None:
        project = self.document.project
        for field, installed, carried in (
            (self._annex, annex_names(), project.annexes),
            (self._steel, [steel.name for steel in steels()], project.steels),
        ):
            names = dict.fromkeys([*installed, *(own.name for own in carried)])
            field.set_choices((name, name) for name in names)
        super().refresh()

    def read(self, path: KeyPath) -> Any:
        if path == ("project", "language"):
            return super().read(path) or ""
        return self.language if path == ("language",) else super().read(path)

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        if path == ("project", "language"):
            value = value or None
        if path != ("language",):
            return super().written(project, path, value)
        self.language = value
        return project


class _PricesForm(_OfficeRows):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        self.column(tr("Bolts and sizing"))
        bolts = [Bolt(size, grade).name for grade in SHEAR_FACTORS for size in STRESS_AREAS_MM2]
        self.choice("design.bolts", [(name, name) for name in bolts])
        self.add_bolt_sizes()
        self.add_objective()
        self.column(tr("Prices"))
        self.add_price_fields()


class _StockForm(_OfficeRows):
    def __init__(self, document: Document, bars: Stock | None) -> None:
        super().__init__(document)
        tr = self.tr
        self.bars = bars
        self.column(tr("Stock"))
        label = tr("Size only from these. With none ticked, from all that the catalogue has in stock.")
        self._stock = self.bind("sizing.stock", TickList(10), wide=True, caption=label)
        tip = tr("The order cuts the parts from bars of these lengths: 6; 12")
        self.bind("lengths_m", NumbersField(unit="m"), tip, label=tr("Stock lengths"))
        self.bind("kerf_mm", NumberField(unit="mm", whole=True), label=tr("Each cut takes"))

    def refresh(self) -> None:
        project = self.document.project
        names = dict.fromkeys([*section_names(project), *project.sizing.stock])
        self._stock.set_choices([(name, name) for name in names])
        super().refresh()

    def read(self, path: KeyPath) -> Any:
        return super().read(path) if path[1:] else getattr(self.bars or remembered_stock(), str(path[0]))

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        if path[1:]:
            return super().written(project, path, value)
        self.bars = replace(self.bars or remembered_stock(), **{str(path[0]): value})
        return project


class OfficeDialog(QDialog):
    """Nothing is written until Save."""

    def __init__(self, project: Project | None, parent: QWidget) -> None:
        """`project` is the open one."""
        super().__init__(parent)
        tr = self.tr
        self.setWindowTitle(tr("Office defaults"))
        self.opened = open_defaults()
        self.kept: Path | None = None
        """Where the old file was kept, if saving would have lost some of it."""
        self._project = project
        defaults = self.opened.defaults
        self.draft = Document(defaults.template, self, draft=True)
        self._company = _CompanyForm(self.draft, defaults.language)
        self._stock = _StockForm(self.draft, defaults.bars)
        self.forms: tuple[Form, ...] = (self._company, _PricesForm(self.draft), self._stock)
        where = filled(tr("The defaults are kept in {}. Copy that file to each machine."), defaults_path())
        self.board = RemarkBoard(4, where)
        columns = QHBoxLayout()
        columns.setSpacing(14)
        for form in self.forms:
            form.report_to(self.board)
            form.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            usual = self.fontMetrics().horizontalAdvance("0" * 38)
            form.setMinimumWidth(max(usual, form.minimumSizeHint().width()))
            columns.addWidget(form, 1)
        self._tell_of_the_file()
        about = tr("Every new project starts with these. Saved projects and the examples keep their own.")
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(about, "muted", wrap=True))
        layout.addLayout(columns, 1)
        layout.addWidget(self.board)
        layout.addLayout(self._buttons())
        self.draft.changed.connect(self._tell_of_the_draft)
        self._tell_of_the_draft()

    def _buttons(self) -> QHBoxLayout:
        tr = self.tr
        self.take_button = button(tr("Take them from this project"), self._take)
        self.take_button.setEnabled(self._project is not None)
        self.take_button.setToolTip(tr("Fill in the open project’s values"))
        self.reset_button = button(tr("Reset"), self._reset)
        self.reset_button.setToolTip(tr("Fill in the values that DimTruss comes with"))
        self.save_button = button(tr("Save"), self._save, primary=True)
        row = QHBoxLayout()
        row.addWidget(self.take_button)
        row.addWidget(self.reset_button)
        row.addStretch()
        row.addWidget(button(tr("Cancel"), self.reject))
        row.addWidget(self.save_button)
        return row

    @property
    def defaults(self) -> OfficeDefaults:
        return OfficeDefaults(taken_from(self.draft.project), self._company.language, self._stock.bars)

    def _tell_of_the_file(self) -> None:
        if self.opened.notices:
            self.board.post("kept", self.tr("Saving keeps a copy of the file as it is now."), "warning")
        for notice in reversed(self.opened.notices):
            self.board.post(notice, shown(str(notice), file_keys=True), "warning")

    def _tell_of_the_draft(self) -> None:
        template = self.defaults.template
        examples = self.tr("These prices are only examples: type your own, in any one currency.")
        self.board.post(
            "prices", examples if template.prices and template.prices.are_examples else "", "muted"
        )
        names = [
            own.name for table in (template.catalogue, template.steels, template.annexes) for own in table
        ]
        copies = self.tr("The defaults hold their own copies of {}, which hide any installed by that name.")
        self.board.post("copies", filled(copies, listing(names, 6)) if names else "", "muted")

    def _fill_in(self, template: Project) -> None:
        self.draft.replace(template)
        for form in self.forms:
            form.refresh()

    def _take(self) -> None:
        if self._project:
            self._fill_in(taken_from(self._project))

    def _reset(self) -> None:
        self._company.language, self._stock.bars = "", None
        self._fill_in(OfficeDefaults().template)

    def _save(self) -> None:
        finish_typing()
        if field := next(filter(None, (form.refused_field() for form in self.forms)), None):
            field.setFocus()
            return
        try:
            self.kept = save_defaults(self.defaults, self.opened.stamp)
        except DimTrussError as error:
            show_error(self, self.tr("The defaults were not saved."), error)
        else:
            self.accept()
