"""A section designed by test: its input, its calibrated curve with the tests, and the working."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QTabWidget, QWidget

from dimtruss.errors import DimTrussError, Notice
from dimtruss.files import example_words, noting_lost_text
from dimtruss.messages import numeral, shown
from dimtruss.project import Info, Project
from dimtruss.tested import (
    SPECIAL_ASSUMPTIONS,
    SpecialResistance,
    SpecialSection,
    calibrate,
    open_special_section,
    save_special_section,
    special_example,
    special_examples,
    special_resistance,
)
from dimtruss_reports.member.tested_chart import calibration_chart
from dimtruss_ui.desktop.forms.languages import ReportLanguageField
from dimtruss_ui.desktop.translation import filled, number_text
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import ChoiceField, NumberField, finish_typing, plain_label
from dimtruss_ui.desktop.widgets.plot import Plot
from dimtruss_ui.desktop.widgets.theme import theme
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from dimtruss_ui.desktop.workbench.parts import (
    BenchWindow,
    FieldRows,
    Notices,
    ShortTable,
    column,
    fill,
    fix_width,
    holder,
    row,
    side_panel,
    typing_is_accepted,
)
from dimtruss_ui.desktop.workbench.tested_inputs import LoadSeriesForm, SpecialSectionForm

_FIRST_EXAMPLE = "single-c"
_STEP_MM = 10


def _worded(example: SpecialSection) -> SpecialSection:
    return example.but(name=shown(example_words(example.name)), notes=shown(example_words(example.notes)))


class SpecialSectionWindow(BenchWindow):
    """A value that is refused never enters, so there is always a result."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Section designed by test"))
        self._examples = {name: _worded(special_example(name)) for name in special_examples()}
        self._kept = self._examples[_FIRST_EXAMPLE]
        """The section as it was last opened or saved."""
        self._factors = {"gamma_m1": 1.0, "gamma_m2": 1.25}
        self.result = special_resistance(calibrate(self._kept), 1500)
        self._info: Info | None = None
        self.language = ReportLanguageField()
        self._of_the_file: tuple[Notice, ...] = ()
        self._picked = 0
        self.tabs = QTabWidget()
        self.tabs.addTab(self._chart_page(), self.tr("&Resistance against length"))
        self.tabs.addTab(self._series_page(), self.tr("&Tests"))
        self.working = WorkingView()
        self.tabs.addTab(holder(row(self.working), top=8), self.tr("&Working"))
        self.notices = Notices(4)
        results = column(row(self._summary(), (self.tabs, 1)), self.notices)
        fill(self, row(self._section_panel(), (results, 1)))
        theme().changed.connect(self._draw)
        self._replace(self._kept)

    @property
    def section(self) -> SpecialSection:
        return self.result.calibrated.section

    def take_project(self, project: Project | None) -> None:
        self._info = project.project if project else None
        self.language.follow(project)

    def may_leave(self) -> bool:
        headline = filled(self.tr("Save the changes to the section “{}”?"), self.section.name)
        return self.section == self._kept or self.offer_to_save(headline, self._save)

    def open_file(self, path: Path) -> None:
        try:
            opened = open_special_section(path)
        except DimTrussError as error:
            prompts.show_error(self, self.tr("The file was not opened."), error, file_keys=True)
        else:
            if self._may_replace():
                self._replace(opened.section, opened.notices)

    def _section_panel(self) -> QWidget:
        keys = QKeySequence.StandardKey
        self.open_button = button(self.tr("Open…"), self._open, "open", keys=keys.Open)
        self.save_button = button(self.tr("Save as…"), self._save, "save", keys=keys.Save)
        offered = [(name, section.name) for name, section in self._examples.items()]
        self.example = ChoiceField([("", self.tr("Own section")), *offered], self._open_example)
        chooser = QWidget()
        FieldRows(chooser).add(self.tr("Example"), self.example)
        self.form = SpecialSectionForm(self._change_section)
        return side_panel(row(self.open_button, self.save_button), chooser, self.form, None)

    def _summary(self) -> QWidget:
        inputs = QWidget()
        form = FieldRows(inputs)
        self.fields = {"length": NumberField(self._set_length, unit="mm")}
        form.add(self.tr("Cut length"), self.fields["length"])
        for key, title in (
            ("gamma_m1", self.tr("Partial factor γM1")),
            ("gamma_m2", self.tr("Partial factor γM2")),
        ):
            self.fields[key] = field = NumberField(partial(self._set_factor, key))
            field.set_value(self._factors[key])
            form.add(title, field)
        self.resistance = plain_label()
        self.resistance.setStyleSheet("font-size: 26px; font-weight: 600")
        self.finding = plain_label(wrap=True)
        self.pdf_button = button(
            self.tr("Save PDF…"), self._save_pdf, "report", keys=QKeySequence.StandardKey.Print
        )
        heading = plain_label(self.tr("Design resistance in compression"), "heading", wrap=True)
        assumed = plain_label(SPECIAL_ASSUMPTIONS, "muted", wrap=True)
        summary = holder(
            column(
                inputs,
                heading,
                self.resistance,
                self.finding,
                assumed,
                None,
                row(self.language, self.pdf_button),
            )
        )
        fix_width(summary, 16)
        return summary

    def _chart_page(self) -> QWidget:
        self.plot = Plot(self.tr("Cut length, mm"), self.tr("Compression, kN"))
        self.plot.picked.connect(self._move_to)
        self.plot.stepped.connect(lambda steps: self._move_to(self.result.length + steps * _STEP_MM))
        self.comparison = plain_label(role="muted", wrap=True)
        return holder(column((self.plot, 1), self.comparison), top=8)

    def _series_page(self) -> QWidget:
        columns = [
            Column(self.tr("Series"), 24),
            Column(self.tr("Cut mm"), 6, 0),
            Column(self.tr("Tests"), 4, 0),
        ]
        forces = (self.tr("Rk kN"), self.tr("Calculated kN"), self.tr("Design kN"))
        self.table = ShortTable(self.tr("Series"), [*columns, *(Column(title, 6, 2) for title in forces)])
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.picked.connect(self._pick)
        self.series_form = LoadSeriesForm(self._change_series)
        self.add_button = button(self.tr("Add a series"), self._add_series)
        self.remove_button = button(self.tr("Remove the series"), self._remove_series)
        buttons = row(self.add_button, self.remove_button, None)
        return holder(column(self.table, buttons, self.series_form, None), top=8)

    def _calculated(self, section: SpecialSection, **factors: float) -> SpecialResistance:
        """At the present length, or the nearest that this section's tests cover."""
        length = min(max(self.result.length, section.shortest), section.longest)
        return special_resistance(calibrate(section, **(self._factors | factors)), length)

    def _replace(self, section: SpecialSection, notices: tuple[Notice, ...] = ()) -> None:
        self._kept, self._of_the_file, self._picked = section, notices, 0
        self._show(self._calculated(section))
        self.form.show_section(section)
        self._show_series()

    def _change_section(self, values: dict[str, Any]) -> None:
        self._show(self._calculated(self.section.but(**values)))

    def _change_series(self, values: dict[str, Any]) -> None:
        tests: list[Any] = list(self.section.tests)
        tests[self._picked] = tests[self._picked].model_dump() | values
        self._change_section({"tests": tests})

    def _add_series(self) -> None:
        """A copy of the chosen one, which changes no resistance until it is edited."""
        finish_typing()
        tests = self.section.tests
        self._set_series([*tests, tests[self._picked]], len(tests))

    def _remove_series(self) -> None:
        finish_typing()
        tests = list(self.section.tests)
        del tests[self._picked]
        self._set_series(tests, max(self._picked - 1, 0))

    def _set_series(self, tests: list[Any], picked: int) -> None:
        try:
            result = self._calculated(self.section.but(tests=tests))
        except DimTrussError as error:
            prompts.show_error(self, self.tr("The series were not changed."), error, file_keys=True)
        else:
            self._picked = picked
            self._show(result)
            self._show_series()

    def _pick(self, keys: list[str]) -> None:
        self._picked = int(keys[0]) if keys else self._picked
        self._show_series()

    def _show_series(self) -> None:
        self.table.select_keys([str(self._picked)])
        self.series_form.show_series(self.section.tests[self._picked])

    def _set_factor(self, key: str, value: float) -> None:
        result = self._calculated(self.section, **{key: value})
        self._factors[key] = value
        self._show(result)

    def _set_length(self, length: float) -> None:
        self._show(special_resistance(self.result.calibrated, length))

    def _move_to(self, length: float) -> None:
        section = self.section
        self._set_length(min(max(round(length / _STEP_MM) * _STEP_MM, section.shortest), section.longest))
        self.fields["length"].revert()

    def _show(self, result: SpecialResistance) -> None:
        self.result, calibrated = result, result.calibrated
        self.fields["length"].set_value(result.length)
        self.example.set_value(next((key for key, one in self._examples.items() if one == self.section), ""))
        self.resistance.setText(f"{_figure(result.resistance / 1000, 2)} kN")
        lines = (
            filled(self.tr("Set by {}, at {} mm."), shown(result.governing), number_text(result.length)),
            filled(self.tr("In tension: {} kN."), _figure(result.tension / 1000, 2)),
            filled(self.tr("Calibration of buckling: {}."), _figure(calibrated.factor, 3)),
            filled(self.tr("Calibration of the ends: {}."), _figure(calibrated.end_factor, 3)),
        )
        self.finding.setText("\n".join(lines))
        self.comparison.setText(result.comparison)
        rows = []
        for index, one in enumerate(calibrated.series):
            stated = (
                f"{one.number}: {shown(one.description)}",
                one.stated.length_mm,
                len(one.stated.loads_kn),
            )
            forces = (force / 1000 for force in (one.characteristic, one.calculated, one.design))
            rows.append(Row(str(index), (*stated, *forces), tip=shown(one.limit)))
        self.table.set_rows(rows)
        self.table.select_keys([str(self._picked)])
        self.remove_button.setEnabled(len(rows) > 1)
        self.working.show_workings(result.workings())
        self.notices.show_notices((*self._of_the_file, *result.notices))
        self._draw()

    def _draw(self) -> None:
        chart = calibration_chart(self.result)
        self.plot.start((0, chart.right), chart.top)
        self.plot.add_line(chart.curve, "accent", self.tr("Design resistance"))
        self.plot.add_line(chart.published, "muted", chart.published_name, dashed=True)
        self.plot.add_points(chart.failures, "warning", "d", self.tr("Failure load"), filled=False)
        self.plot.add_points(chart.characteristic, "text", "x", self.tr("Characteristic, Rk"))
        self.plot.add_cursor(chart.member)

    def _may_replace(self) -> bool:
        if self.section == self._kept:
            return True
        headline = filled(self.tr("The changes to “{}” are not saved."), self.section.name)
        return prompts.ask(self, headline, "", [self.tr("Discard them")], safe=False) is not None

    def _open_example(self, name: str) -> None:
        if name and self._may_replace():
            self._replace(self._examples[name])
        self._show(self.result)

    def _open(self) -> None:
        finish_typing()
        if path := prompts.choose_to_open(
            self, self.tr("Open a section"), self.tr("Tested sections (*.toml)")
        ):
            self.open_file(path)

    def _save(self) -> bool:
        if not typing_is_accepted(self):
            return False
        suggestion = Path(f"{prompts.file_stem(self.section.name) or self.tr('section')}.toml")
        if path := prompts.choose_to_save(
            self, self.tr("Save the section"), suggestion, self.tr("Tested sections")
        ):
            try:
                with noting_lost_text() as lost:
                    save_special_section(self.section, path)
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The section was not saved."), error)
            else:
                self._kept = self.section
                prompts.tell_lost_text(self, lost)
                return True
        return False

    def _save_pdf(self) -> None:
        from dimtruss_reports.member.tested_report import write_special_report

        if not typing_is_accepted(self):
            return
        stem = prompts.file_stem(f"{self.section.name} {self.result.length:g}")
        if path := prompts.choose_to_save(
            self, self.tr("Save the report"), Path(f"{stem}.pdf"), self.tr("PDF")
        ):
            try:
                with noting_lost_text() as lost:
                    write_special_report(self.result, path, self._info, language=self.language.value())
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The report was not saved."), error)
            else:
                prompts.tell_lost_text(self, lost)


def _figure(value: float, decimals: int) -> str:
    return shown(numeral(f"{value:.{decimals}f}"))
