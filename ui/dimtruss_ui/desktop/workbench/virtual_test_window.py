"""Shell models in CalculiX: a member tested to its peak, and the open project's truss and joints."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtGui import QCloseEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from dimtruss import members, simulation
from dimtruss.errors import DimTrussError
from dimtruss.files import noting_lost_text
from dimtruss.members import ARRANGEMENTS, Member, MemberResistance
from dimtruss.messages import joined, shown
from dimtruss.project import Info, Project
from dimtruss.simulation import VirtualTest
from dimtruss_reports.virtual_test import pictures
from dimtruss_ui.desktop.canvas import ScenePicture
from dimtruss_ui.desktop.forms.languages import ReportLanguageField
from dimtruss_ui.desktop.translation import filled, in_words, number_text
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.fields import ChoiceField, NumberField, plain_label
from dimtruss_ui.desktop.widgets.jobs import Progress
from dimtruss_ui.desktop.widgets.plot import Plot
from dimtruss_ui.desktop.widgets.theme import theme
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from dimtruss_ui.desktop.workbench.inputs import ChannelInput, SteelInput
from dimtruss_ui.desktop.workbench.parts import (
    BenchWindow,
    FieldRows,
    Notices,
    column,
    fill,
    fix_width,
    holder,
    row,
    side_panel,
    typing_is_accepted,
)
from dimtruss_ui.desktop.workbench.solver_job import SolverJob
from dimtruss_ui.desktop.workbench.truss_shells_page import TrussShellsPage


class VirtualTestWindow(BenchWindow):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Virtual test"))
        self.member_page, self.truss_page = MemberTestPage(), TrussShellsPage()
        self.tabs = QTabWidget()
        self.tabs.addTab(self.member_page, self.tr("&Member"))
        self.tabs.addTab(self.truss_page, self.tr("&Truss and joints"))
        fill(self, row(self.tabs))

    def take_project(self, project: Project | None) -> None:
        self.member_page.take_project(project)
        self.truss_page.take_project(project)

    def showEvent(self, event: QShowEvent) -> None:
        self.member_page.job.look_for_solver()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.member_page.job.stop()
        self.truss_page.job.stop()


class MemberTestPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.design: MemberResistance | None = None
        self.test: VirtualTest | None = None
        self._latest: VirtualTest | None = None
        """Written by the job's thread."""
        self._info: Info | None = None
        self.language = ReportLanguageField()
        self._arrangement, self._length = "simple-c", 1500.0
        self.channel_input, self.steel_input = ChannelInput("C200/2.0"), SteelInput()
        self.inputs = side_panel(
            self._form(), self.channel_input, self.steel_input, self.channel_input.note, None
        )
        self.job = SolverJob(self.tr("&Run the test"))
        self.plot = Plot(self.tr("Shortening, mm"), self.tr("Load, kN"))
        self.plot.setMinimumHeight(140)
        self.picture, self.caption = ScenePicture(self.tr("The deformed member")), plain_label(role="muted")
        self.shown_run = ChoiceField(commit=lambda _: self._draw_shape())
        self.shown_run.setAccessibleName(self.tr("Which run is drawn"))
        self.working = WorkingView()
        self.results = QTabWidget()
        shape = column(row((self.caption, 3), (self.shown_run, 1)), (self.picture, 1))
        self.results.addTab(holder(shape, top=6), self.tr("&Shape and stress"))
        self.results.addTab(holder(row(self.working), top=6), self.tr("&Working"))
        self.notices = Notices(3)
        upper = row(self._summary(), (self.plot, 1))
        layout = row(self.inputs, (column(self.job, (upper, 1), (self.results, 1), self.notices), 1))
        layout.setContentsMargins(0, 8, 0, 0)
        self.setLayout(layout)

        self.channel_input.changed.connect(self._input_changed)
        self.steel_input.changed.connect(self._input_changed)
        self.job.wanted.connect(self._run)
        self.job.polled.connect(self._follow)
        self.job.finished.connect(self._finished)
        theme().changed.connect(self._draw_curve)
        self._input_changed()

    def take_project(self, project: Project | None) -> None:
        self._info = project.project if project else None
        self.language.follow(project)
        if not self.job.running:
            self.channel_input.take_project(project)

    def _form(self) -> QWidget:
        self.arrangement = ChoiceField(
            [(key, ARRANGEMENTS[key].title) for key in simulation.MODELLED], self._arrange
        )
        self.arrangement.set_value(self._arrangement)
        self.length = NumberField(self._set_length, unit="mm")
        self.length.set_value(self._length)
        widget = QWidget()
        form = FieldRows(widget)
        form.add(self.tr("Arrangement"), self.arrangement, beside=False)
        form.add(self.tr("Length L"), self.length)
        return widget

    def _summary(self) -> QWidget:
        self.headline, self.resistance = plain_label(role="title", wrap=True), plain_label(role="heading")
        self.outcome = plain_label(wrap=True)
        self.pdf_button = button(
            self.tr("Save PDF…"), self._save_pdf, "report", QKeySequence.StandardKey.Print
        )
        self.export_button = button(self.tr("Export the model…"), self._export, "export")
        note = plain_label(simulation.NO_RESISTANCE, "muted", wrap=True)
        texts = column(self.headline, self.outcome, self.resistance, note)
        texts.setSpacing(3)
        widget = holder(
            column(texts, None, row(self.language, self.pdf_button, None), row(self.export_button, None))
        )
        fix_width(widget, 22)
        return widget

    def _member(self, length: float) -> Member:
        member = Member(self.channel_input.channel, self.steel_input.steel, self._arrangement, length)
        simulation.require_modelled(member)
        return member

    def _arrange(self, key: str) -> None:
        self._arrangement = key
        self._input_changed()

    def _set_length(self, length: float) -> None:
        self._length = self._member(length).length
        self._input_changed()

    def _input_changed(self) -> None:
        """No result stays on view beside another member's input."""
        member, problem = self._member(self._length), ""
        if self.design and self.design.member == member:
            return
        try:
            self.design = members.member_resistance(member)
        except DimTrussError as error:
            self.design, problem = None, in_words(error)
        self._show(None)
        if problem:
            self.outcome.setText(problem)

    def _run(self) -> None:
        if not (typing_is_accepted(self) and self.design and self.job.provide_solver()):
            return
        member, self._latest = self.design.member, None

        def work(progress: Progress, cancelled: Callable[[], bool]) -> VirtualTest:
            def report(test: VirtualTest) -> None:
                self._latest = test
                progress(test.progress, test.stage)

            return simulation.simulate(member, report=report, cancelled=cancelled)

        self.inputs.setEnabled(False)
        self.job.start(work)
        self._show(None)

    def _follow(self) -> None:
        if self._latest is not self.test:
            self._show(self._latest)

    def _finished(self, test: VirtualTest | None) -> None:
        self.inputs.setEnabled(True)
        self._show(test)

    def _show(self, test: VirtualTest | None) -> None:
        design, before, self.test = self.design, self.test, test
        done = test if not self.job.running else None
        waiting = self.tr("Running…") if self.job.running else self.tr("Not run yet")
        self.headline.setText(done.headline if done else waiting)
        self.outcome.setText(joined(" ", map(test.outcome_of, test.runs)) if test else "")
        force = number_text(design.resistance / 1000, 1) if design else "–"
        self.resistance.setText(filled(self.tr("Design resistance {} kN"), force))
        self.pdf_button.setEnabled(done is not None)
        self.export_button.setEnabled(design is not None)
        known = (*simulation.evidence_notices(design.member), *design.notices) if design else ()
        self.notices.show_notices(done.notices if done else known)
        runs = test.runs if test else ()
        if done or not before or len(runs) != len(before.runs):
            self.working.show_workings(test.workings() if test else [])
            self.shown_run.set_value(None)
            self.shown_run.set_choices(enumerate(map(test.title_of, runs)) if test else ())
            self.shown_run.set_value(len(runs) - 1 if runs else None)
        self.shown_run.setVisible(len(runs) > 1)
        self._draw_curve()
        self._draw_shape()

    def _draw_curve(self) -> None:
        test, design = self.test, self.design.resistance / 1000 if self.design else 0.0
        right, top = pictures.axes_of(test) if test else (5.0, 2 * design or 1.0)
        self.plot.start((0, right), top)
        self.plot.add_line([(0, design), (right, design)], "passes", pictures.DESIGN_RESISTANCE, dashed=True)
        for run, role in zip(test.runs if test else (), ("accent", "warning"), strict=False):
            self.plot.add_line(pictures.curve_in_kn(run), role, test.title_of(run) if test else "")
            if run.peak:
                self.plot.add_points([(run.highest[0], run.peak / 1000)], role, "o")

    def _draw_shape(self) -> None:
        run = self.test.runs[self.shown_run.currentIndex()] if self.test else None
        if run and run.shape:
            self.picture.set_scene(pictures.shape_scene(run))
            self.caption.setText(pictures.shape_caption(run))
        else:
            self.picture.set_scene(
                None, self.tr("The member appears here as the test runs, for a minute or more.")
            )
            self.caption.clear()

    def _choose(self, title: str, suffix: str, kind: str) -> Path | None:
        if not (typing_is_accepted(self) and self.design):
            return None
        member = self.design.member
        name = f"{member.channel.name} {shown(ARRANGEMENTS[member.arrangement].name)} {member.length:g}"
        return prompts.choose_to_save(self, title, Path(prompts.file_stem(name) + suffix), kind)

    def _save_pdf(self) -> None:
        from dimtruss_reports.virtual_test.report import write_virtual_test_report

        if (path := self._choose(self.tr("Save the report"), ".pdf", self.tr("PDF"))) and self.test:
            try:
                with noting_lost_text() as lost:
                    write_virtual_test_report(self.test, path, self._info, language=self.language.value())
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The report was not saved."), error)
            else:
                prompts.tell_lost_text(self, lost)

    def _export(self) -> None:
        path = self._choose(self.tr("Export the model"), ".inp", self.tr("CalculiX input"))
        if path and self.design:
            try:
                simulation.write_input(path, simulation.member_input(self.design.member))
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The model was not saved."), error)
