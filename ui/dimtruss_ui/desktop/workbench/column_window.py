"""One column under a compression and end moments: its verdict, its sketch and each check's working."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QStackedWidget, QWidget

from dimtruss.checking import COLUMN_ASSUMPTIONS, MOMENT_SIGNS, SingleColumnResult, check_column
from dimtruss.errors import DimTrussError
from dimtruss.files import noting_lost_text
from dimtruss.members import METHODS, Member
from dimtruss.messages import joined, label_of, shown
from dimtruss.project import Info, Project
from dimtruss.sections import EDITIONS, rolled_sections, rolled_steels
from dimtruss_reports.member.column_sketch import column_sketch, cross_section, sketch_key
from dimtruss_reports.scene import Scene
from dimtruss_ui.desktop.canvas import ScenePicture
from dimtruss_ui.desktop.forms.languages import ReportLanguageField
from dimtruss_ui.desktop.translation import in_words, number_text
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    FlagField,
    NumberField,
    TextField,
    plain_label,
    plain_tip,
    restyle,
)
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from dimtruss_ui.desktop.workbench.inputs import ChannelInput, SteelInput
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

_FIRST_ROLLED = "HEA200"


class ColumnWindow(BenchWindow):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Column"))
        self.result: SingleColumnResult | None = None
        self.fields: dict[str, NumberField] = {}
        self._info: Info | None = None
        self.language = ReportLanguageField()
        self._picked = ""
        """The check whose working the user asked for. Empty: the governing one's."""
        self._given: dict[str, Any] = {"length": 5000, "restraint_spacing": None, "n_kn": 100}
        self._given |= {"m_head_knm": 0, "m_foot_knm": 40, "gamma_m0": 1.0, "gamma_m1": 1.0}
        self.sketch = ScenePicture(self.tr("Forces and restraints"))
        self.key = plain_label(role="muted", wrap=True)
        middle = holder(column(self._forces_form(), (self.sketch, 1), self.key))
        fix_width(middle, 21)
        inputs = self._section_panel()
        self._results = QStackedWidget()
        self._results.addWidget(self._result_page())
        self.error = plain_label(role="fails", wrap=True)
        self.error.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.error.setMargin(60)
        self._results.addWidget(self.error)
        fill(self, row(inputs, middle, (self._results, 1)))
        for source in (self.channel_input, self.steel_input, self.rolled_steel_input):
            source.changed.connect(self._calculate)
        self._calculate()

    def take_project(self, project: Project | None) -> None:
        self._info = project.project if project else None
        self.language.follow(project)
        self.channel_input.take_project(project)

    def take_member(self, member: Member, method: str) -> None:
        """Two of its channels, by that method's edition. The forces stay as they are."""
        self.kind.set_value("channels")
        self.edition.set_value(METHODS[method].edition)
        for key in ("length", "gamma_m0", "gamma_m1"):
            self._given[key] = getattr(member, key)
            self.fields[key].set_value(self._given[key])
            self.fields[key].revert()
        self.steel_input.set_steel(member.steel)
        self.channel_input.set_channel(member.channel)

    def _add_number(self, form: FieldRows, key: str, title: str, unit: str = "", tip: str = "") -> None:
        field = NumberField(partial(self._set, key), unit=unit, optional=self._given[key] is None)
        field.set_value(self._given[key])
        field.setToolTip(plain_tip(tip))
        self.fields[key] = field
        form.add(title, field)

    def _forces_form(self) -> QWidget:
        widget = QWidget()
        form = FieldRows(widget)
        in_plane = self.tr("It buckles over this length in the plane of the moments.")
        spacing = self.tr("The most between restraints to both flanges. Empty: only its ends are held.")
        self._add_number(form, "length", self.tr("Length"), "mm", in_plane)
        self._add_number(form, "restraint_spacing", self.tr("Restraint spacing"), "mm", spacing)
        self._add_number(form, "n_kn", self.tr("Compression N"), "kN", self.tr("The design value, positive"))
        self._add_number(form, "m_head_knm", self.tr("Moment at the head"), "kNm", MOMENT_SIGNS)
        self._add_number(form, "m_foot_knm", self.tr("Moment at the foot"), "kNm", MOMENT_SIGNS)
        form.addRow(plain_label(MOMENT_SIGNS, "muted", wrap=True))
        self.sways = FlagField(self.tr("In a frame that sways"), self._calculate)
        self.sways.setToolTip(plain_tip(self.tr("The moment factor in the plane is then at least 0.9.")))
        form.addRow(self.sways)
        return widget

    def _section_panel(self) -> QWidget:
        kind, rolled, rules, factors = QWidget(), QWidget(), QWidget(), QWidget()
        kinds = [("rolled", self.tr("Rolled I or H")), ("channels", self.tr("Two channels back to back"))]
        self.kind = ChoiceField(kinds, self._calculate)
        self.kind.set_value("rolled")
        FieldRows(kind).add(self.tr("Kind of section"), self.kind, beside=False)
        form = FieldRows(factors)
        self._add_number(form, "gamma_m0", self.tr("Partial factor γM0"))
        self._add_number(form, "gamma_m1", self.tr("Partial factor γM1"))

        self.rolled = ChoiceField([(own.name, own.name) for own in rolled_sections()], self._calculate)
        self.rolled.set_value(_FIRST_ROLLED)
        FieldRows(rolled).add(self.tr("Section"), self.rolled)
        self.rolled_steel_input = SteelInput(rolled_steels(), "S355")
        self.modified = FlagField(self.tr("Divide χLT by the factor f"), self._calculate)
        self.modified.setToolTip(
            plain_tip(self.tr("EN 1993-1-1 6.3.2.3(2), if your national annex allows it"))
        )
        self._of_rolled = holder(column(rolled, self.rolled_steel_input, self.modified))

        self.channel_input, self.steel_input = ChannelInput("C250/3.0"), SteelInput()
        self.edition = ChoiceField([(edition, edition) for edition in EDITIONS], self._calculate)
        self.edition.set_value("EN2006")
        models = [("spring", self.tr("Spring model")), ("finite_strip", self.tr("Finite strips"))]
        self.distortional = ChoiceField(models, self._calculate)
        self.distortional.set_value("spring")
        form = FieldRows(rules)
        form.add(shown(label_of("design.edition")), self.edition)
        form.add(self.tr("Distortion by"), self.distortional)
        self._of_channels = holder(
            column(self.channel_input, self.steel_input, rules, self.channel_input.note)
        )

        self.outline = ScenePicture(self.tr("Cross-section"))
        self.outline.setMinimumHeight(7 * self.fontMetrics().height())
        self.outline.setMaximumHeight(16 * self.fontMetrics().height())
        return side_panel(kind, self._of_rolled, self._of_channels, factors, (self.outline, 9), None)

    def _result_page(self) -> QWidget:
        self.verdict = plain_label()
        self.verdict.setStyleSheet("font-size: 26px; font-weight: 600")
        self.finding = plain_label(role="heading", wrap=True)
        self.remarks = plain_label(wrap=True)
        texts = column(self.finding, self.remarks)
        texts.setSpacing(0)
        columns = [Column(self.tr("Check"), 30), Column(self.tr("From mm"), 7, 0)]
        columns += [Column(self.tr("To mm"), 7, 0), Column(self.tr("Utilisation"), 7, 2, utilisation=True)]
        self.checks = ShortTable(self.tr("Checks"), columns)
        self.checks.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.checks.picked.connect(self._pick)
        self.working = WorkingView()
        self.notices = Notices(6)
        self.name = TextField(placeholder=self.tr("Name for the report"))
        self.name.setAccessibleName(self.name.placeholderText())
        self.name.setMaxLength(100)
        self.pdf_button = button(
            self.tr("Save PDF…"), self._save_pdf, "report", keys=QKeySequence.StandardKey.Print
        )
        heading = row(self.verdict, (texts, 1))
        heading.setSpacing(16)
        assumed = plain_label(COLUMN_ASSUMPTIONS, "muted", wrap=True)
        saving = column(self.name, row(self.language, self.pdf_button))
        return holder(column(heading, self.checks, (self.working, 1), self.notices, assumed, saving))

    def _section(self) -> dict[str, Any]:
        if self.kind.value() == "rolled":
            steel, modified = self.rolled_steel_input.steel, self.modified.value()
            return {"section": self.rolled.value(), "steel": steel, "modified_chi_lt": modified}
        return {
            "section": self.channel_input.channel,
            "steel": self.steel_input.steel,
            "edition": self.edition.value(),
            "distortional": self.distortional.value(),
        }

    def _set(self, key: str, value: Any) -> None:
        # A fault of the section is no fault of this field.
        check_column(_FIRST_ROLLED, **(self._given | {key: value}))
        self._given[key] = value
        self._calculate()

    def _calculate(self, *_: object) -> None:
        is_rolled = self.kind.value() == "rolled"
        self._of_rolled.setVisible(is_rolled)
        self._of_channels.setVisible(not is_rolled)
        self.fields["restraint_spacing"].set_placeholder(number_text(self._given["length"]))
        self.result = None
        self.error.clear()
        try:
            self._show(check_column(**self._section(), **self._given, sways=self.sways.value()))
        except DimTrussError as error:
            self.error.setText(in_words(error))
        finally:
            # Whatever stopped the calculation, no figure of the last column stays on view.
            self._results.setCurrentIndex(0 if self.result else 1)
            if not self.result:
                self.key.clear()
                for picture in (self.sketch, self.outline):
                    picture.set_scene(Scene())
        self._show_working()

    def _show(self, result: SingleColumnResult) -> None:
        word, role = {
            "passes": (self.tr("Passes"), "passes"),
            "incomplete": (self.tr("Incomplete"), "warning"),
            "fails": (self.tr("Fails"), "fails"),
        }[result.verdict]
        self.verdict.setText(word)
        restyle(self.verdict, "role", role)
        self.finding.setText(result.finding)
        kept = (rule.statement for rule in result.rules if rule.passes)
        self.remarks.setText(joined(" ", result.reasons or kept))
        rows = []
        for key, check in result.checks.items():
            start, end, _ = result.lengths[check.row]
            state = "passes" if check.passes else "fails"
            rows.append(Row(key, (check.title, start, end, check.utilisation), state))
        self.checks.set_rows(rows)
        self.sketch.set_scene(column_sketch(result))
        self.key.setText(sketch_key(result))
        self.outline.set_scene(cross_section(result.column))
        self.notices.show_notices(result.notices)
        self.result = result

    def _pick(self, keys: list[str]) -> None:
        self._picked = keys[0] if keys else ""
        self._show_working()

    def _show_working(self) -> None:
        if self.result:
            check = self.result.checks.get(self._picked, self.result.governing)
            self.checks.select_keys([check.key])
            self.working.show_workings([check.working()])

    def _save_pdf(self) -> None:
        from dimtruss_reports.member.column_report import write_column_report

        if not typing_is_accepted(self) or not self.result:
            return
        given, name = self.result.column, self.name.text().strip()
        stem = re.sub(r"[^\w.]+", "-", name or f"{given.section.name} {given.length:g}")
        path = prompts.choose_to_save(self, self.tr("Save the report"), Path(f"{stem}.pdf"), self.tr("PDF"))
        if path:
            try:
                with noting_lost_text() as lost:
                    write_column_report(self.result, path, self._info, name, language=self.language.value())
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The report was not saved."), error)
            else:
                prompts.tell_lost_text(self, lost)
