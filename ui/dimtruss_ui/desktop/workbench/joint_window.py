"""An end-plate joint: its fields, its sketch, its rows and checks in either direction, and their working."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from dimtruss.errors import DimTrussError
from dimtruss.files import noting_lost_text
from dimtruss.messages import joined, shown
from dimtruss.moment_joint import MomentJointResult, check_joint, example_joint, load_joint, save_joint
from dimtruss.project import Info, Project
from dimtruss.trace import Working
from dimtruss_reports.member.joint_sketch import JOINT_KEY, joint_sketch
from dimtruss_ui.desktop.canvas import ScenePicture
from dimtruss_ui.desktop.forms.languages import ReportLanguageField
from dimtruss_ui.desktop.translation import filled, in_words, number_text
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import ChoiceField, TextField, finish_typing, plain_label, restyle
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from dimtruss_ui.desktop.workbench.joint_form import JointForm
from dimtruss_ui.desktop.workbench.parts import (
    BenchWindow,
    Notices,
    ShortTable,
    column,
    fill,
    fix_width,
    holder,
    row,
)


class JointWindow(BenchWindow):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.result: MomentJointResult | None = None
        self._info: Info | None = None
        self.language = ReportLanguageField()
        self._saved = example_joint()
        self._path: Path | None = None
        self._workings: dict[str, Working] = {}
        self.form = JointForm(self._saved)
        self.form.changed.connect(self._calculate)
        keys = QKeySequence.StandardKey
        self.open_button = button(self.tr("Open…"), self._open, "open", keys.Open)
        self.save_button = button(self.tr("Save…"), self._save, "save", keys.Save)
        self.pdf_button = button(self.tr("Save PDF…"), self._save_pdf, "report", keys.Print)
        self._results = QStackedWidget()
        self._results.addWidget(self._result_page())
        self.error = plain_label(role="fails", wrap=True)
        self.error.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.error.setMargin(60)
        self._results.addWidget(self.error)
        inputs = column(
            (self.form, 1), row(self.open_button, self.save_button), row(self.language, self.pdf_button)
        )
        fill(self, row(inputs, (self._results, 1)))
        self._calculate()

    def take_project(self, project: Project | None) -> None:
        self._info = project.project if project else None
        self.language.follow(project)

    def may_leave(self) -> bool:
        headline = self.tr("Save the changes to the end-plate joint?")
        return self.form.joint == self._saved or self.offer_to_save(headline, self._save)

    def open_file(self, path: Path) -> None:
        try:
            self._saved = load_joint(path)
        except DimTrussError as error:
            prompts.show_error(self, self.tr("The joint was not opened."), error, file_keys=True)
        else:
            self._path = path
            self.form.set_joint(self._saved)

    def _result_page(self) -> QWidget:
        self.verdict = plain_label()
        self.verdict.setStyleSheet("font-size: 26px; font-weight: 600")
        self.finding, self.remarks = plain_label(role="heading", wrap=True), plain_label(wrap=True)
        texts = column(self.finding, self.remarks)
        texts.setSpacing(0)
        heading = row(self.verdict, (texts, 1))
        heading.setSpacing(16)
        self.direction = ChoiceField((), self._show_direction)
        self.direction.setAccessibleName(self.tr("Direction of the moment"))
        self.direction.set_value(0)
        self.direction.setFixedWidth(11 * self.fontMetrics().height())
        self.figures = plain_label(wrap=True)
        self.tabs = QTabWidget()
        self.tabs.addTab(self._overview(), self.tr("Joint", "of a beam"))
        self.tabs.addTab(self._working_page(), self.tr("Working"))
        self.notices = Notices(3)
        return holder(column(heading, row(self.direction, (self.figures, 1)), (self.tabs, 1), self.notices))

    def _overview(self) -> QWidget:
        self.sketch = ScenePicture(self.tr("The joint"))
        figures = (
            Column(self.tr("Row"), 4, 0),
            Column(self.tr("Arm mm"), 7, 1),
            Column(self.tr("Force kN"), 8, 1),
        )
        self.rows = ShortTable(self.tr("Rows"), [*figures, Column(self.tr("Limited by"), 20)])
        columns = [
            Column(self.tr("Check"), 24),
            Column(self.tr("Utilisation", "a narrow column"), 5, 2, utilisation=True),
        ]
        self.checks = ShortTable(self.tr("Checks"), columns)
        key = plain_label(JOINT_KEY, "muted", wrap=True)
        self.assumptions = plain_label(role="muted", wrap=True)
        beside = holder(column(self.checks, self.assumptions, None))
        fix_width(beside, 25)
        return holder(row((column((self.sketch, 1), key, self.rows), 1), beside), top=6)

    def _working_page(self) -> QWidget:
        self.step = ChoiceField((), self._show_working)
        self.step.setAccessibleName(self.tr("Part of the working"))
        self.working = WorkingView()
        return holder(column(self.step, (self.working, 1)), top=6)

    def _calculate(self) -> None:
        title = self.tr("End-plate joint")
        self.setWindowTitle(f"{title} – {self._path.name}" if self._path else title)
        self.result = None
        self.error.clear()
        try:
            self._show(check_joint(self.form.joint))
        except DimTrussError as error:
            self.error.setText(f"{self.form.where_is(error.place)}\n\n{in_words(error)}".strip())
        finally:
            # Whatever stopped the calculation, no figure of the last joint stays on view.
            self._results.setCurrentIndex(0 if self.result else 1)
            self.pdf_button.setEnabled(self.result is not None)

    def _show(self, result: MomentJointResult) -> None:
        self.verdict.setText(self.tr("Passes") if result.passes else self.tr("Fails"))
        restyle(self.verdict, "role", result.verdict)
        self.finding.setText(result.finding)
        self.remarks.setText(joined(" ", result.reasons))
        self.assumptions.setText(joined(" ", result.assumptions))
        self.notices.show_notices(result.notices)
        self.direction.set_choices(enumerate(own.title for own in result.directions))
        self.result = result
        self._show_direction()

    def _show_direction(self, *_: object) -> None:
        if not self.result:
            return
        own = self.result.directions[self.direction.value()]
        figures = (
            number_text(own.moment / 1e6, 1),
            number_text(own.shear / 1e3, 1),
            number_text(own.stiffness / 1e6, 0),
        )
        template = self.tr("{} kNm with a shear of {} kN; {} kNm/rad; {}")
        self.figures.setText(filled(template, *figures, shown(own.class_in_words)))
        self.sketch.set_scene(joint_sketch(self.result, own))
        self.rows.set_rows(
            Row(str(r.number), (r.number, float(r.lever), float(r.force) / 1e3, r.limited_by))
            for r in own.rows
        )
        self.checks.set_rows(
            Row(key, (check.title, check.utilisation), "passes" if check.passes else "fails")
            for key, check in own.checks.items()
        )
        self._workings = {str(working.title): working for working in own.workings()}
        if self.step.value() not in self._workings:
            self.step.set_value(None)
        self.step.set_choices((key, working.title) for key, working in self._workings.items())
        self.step.set_value(self.step.value() or own.moment_title)
        self._show_working()

    def _show_working(self, *_: object) -> None:
        self.working.show_workings([self._workings[self.step.value()]])

    def _typing_is_accepted(self) -> bool:
        """A field that is refused comes into view, on whichever tab it is."""
        finish_typing()
        refused = next((field for field in self.form.findChildren(TextField) if field.problem), None)
        if refused:
            self.form.setCurrentIndex(self.form.tab_of(refused))
            refused.setFocus()
        return refused is None

    def _open(self) -> None:
        finish_typing()
        if self.form.joint != self._saved:
            headline, text = self.tr("This joint is not saved."), self.tr("Opening another one replaces it.")
            if prompts.ask(self, headline, text, [self.tr("Open")], safe=False) is None:
                return
        if path := prompts.choose_to_open(
            self, self.tr("Open a joint"), self.tr("Joints", "of a beam") + " (*.toml)"
        ):
            self.open_file(path)

    def _save(self) -> bool:
        if not self._typing_is_accepted():
            return False
        suggestion = (self._path or Path(self.tr("joint", "of a beam"))).with_suffix(".toml")
        path = prompts.choose_to_save(
            self, self.tr("Save the joint"), suggestion, self.tr("Joints", "of a beam")
        )
        if path and self._written(
            lambda: save_joint(self.form.joint, path), self.tr("The joint was not saved.")
        ):
            self._saved, self._path = self.form.joint, path
            self._calculate()
            return True
        return False

    def _save_pdf(self) -> None:
        from dimtruss_reports.member.joint_report import write_joint_report

        if not self._typing_is_accepted() or not (result := self.result):
            return
        suggestion = (self._path or Path(self.tr("joint", "of a beam"))).with_suffix(".pdf")
        if path := prompts.choose_to_save(self, self.tr("Save the report"), suggestion, self.tr("PDF")):
            failure = self.tr("The report was not saved.")
            self._written(
                lambda: write_joint_report(
                    result, path, self._info, path.stem, language=self.language.value()
                ),
                failure,
            )

    def _written(self, write: Callable[[], object], failure: str) -> bool:
        try:
            with noting_lost_text() as lost:
                write()
        except DimTrussError as error:
            prompts.show_error(self, failure, error)
            return False
        prompts.tell_lost_text(self, lost)
        return True
