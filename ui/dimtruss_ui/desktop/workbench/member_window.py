"""A compression member of one or two channels: its resistance, the working, and the tests beside it."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QFontMetrics, QKeySequence
from PySide6.QtWidgets import QButtonGroup, QSizePolicy, QStackedWidget, QTabWidget, QToolButton, QWidget

from dimtruss import members
from dimtruss.errors import DimTrussError
from dimtruss.files import noting_lost_text
from dimtruss.members import (
    ARRANGEMENTS,
    DEFAULT_METHOD,
    LONGEST_MM,
    METHODS,
    SHORTEST_MM,
    Member,
    MemberResistance,
)
from dimtruss.messages import joined, shown
from dimtruss.project import Info, Project
from dimtruss_reports.member.chart import MEASURED, Chart, length_chart
from dimtruss_reports.member.sketch import KEY, member_sketch, thumbnail
from dimtruss_ui.desktop.canvas import ScenePicture
from dimtruss_ui.desktop.forms.languages import ReportLanguageField
from dimtruss_ui.desktop.translation import filled, in_words, number_text
from dimtruss_ui.desktop.widgets import prompts
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import ChoiceField, NumberField, TextField, plain_label, plain_tip
from dimtruss_ui.desktop.widgets.plot import Plot
from dimtruss_ui.desktop.widgets.theme import theme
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

_LENGTH_STEP_MM = 50


def _width_on_two_lines(text: str, metrics: QFontMetrics) -> int:
    words = text.split()
    partings = ((words[:at], words[at:]) for at in range(len(words)))
    return min(max(metrics.horizontalAdvance(" ".join(line)) for line in lines) for lines in partings)


class ArrangementCards(QWidget):
    chosen = Signal(str)

    def __init__(self, first: str) -> None:
        super().__init__()
        self.cards: dict[str, QToolButton] = {}
        group = QButtonGroup(self)
        for key, arrangement in ARRANGEMENTS.items():
            self.cards[key] = card = QToolButton()
            card.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            card.setCheckable(True)
            card.setChecked(key == first)
            card.setProperty("role", "card")
            card.setAccessibleName(shown(arrangement.title))
            card.setToolTip(plain_tip(filled("{}.\n{}.", arrangement.title, arrangement.rule)))
            card.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            picture, name = ScenePicture(shown(arrangement.title)), plain_label(arrangement.name, wrap=True)
            picture.set_scene(thumbnail(key))
            picture.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            name.setAlignment(Qt.AlignmentFlag.AlignCenter)
            layout = column((picture, 1), name)
            layout.setContentsMargins(3, 3, 3, 2)
            layout.setSpacing(1)
            card.setLayout(layout)
            metrics = name.fontMetrics()
            name.setFixedHeight(2 * metrics.lineSpacing())
            widest = _width_on_two_lines(name.text(), metrics)
            card.setMinimumSize(QSize(max(widest + 8, 72), 62 + name.height()))
            group.addButton(card)
        group.buttonToggled.connect(self._toggled)
        layout = row(*((card, 1) for card in self.cards.values()))
        layout.setSpacing(4)
        self.setLayout(layout)
        # Names that wrap would otherwise ask for room below.
        self.setFixedHeight(max(card.minimumHeight() for card in self.cards.values()))

    def _toggled(self, card: QToolButton, checked: bool) -> None:
        if checked:
            self.chosen.emit(next(key for key, other in self.cards.items() if other is card))


class MemberWindow(BenchWindow):
    column_wanted = Signal(object, str)
    """The member to check as a column, and the method that was asked for."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Compression member"))
        self.result: MemberResistance | None = None
        self.chart: Chart | None = None
        self._info: Info | None = None
        self.language = ReportLanguageField()
        self._given: dict[str, Any] = {"arrangement": "simple-c", "method": DEFAULT_METHOD, "length": 2500}
        self._given |= {"eccentricity": None, "bolts": None, "gamma_m0": 1.0, "gamma_m1": 1.0}
        self.channel_input = ChannelInput("C200/2.0")
        self.steel_input = SteelInput()
        inputs = side_panel(self._form(), self.channel_input, self.steel_input, self.channel_input.note, None)
        self.arrangements = ArrangementCards(self._given["arrangement"])
        self.tabs = QTabWidget()
        self.tabs.addTab(self._chart_page(), self.tr("&Resistance against length"))
        self.working = WorkingView()
        self.tabs.addTab(holder(row(self.working), top=8), self.tr("&Working"))
        self._results = QStackedWidget()
        self._results.addWidget(holder(row(self._summary(), (self.tabs, 1))))
        self.error = plain_label(role="fails", wrap=True)
        self.error.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.error.setContentsMargins(80, 0, 80, 8)
        self.column_button = button(self.tr("Check as a co&lumn…"), self._ask_for_column, "column")
        self._results.addWidget(holder(column(None, self.error, row(None, self.column_button, None), None)))
        self.notices = Notices(4)
        fill(self, row(inputs, (column(self.arrangements, (self._results, 1), self.notices), 1)))

        self.channel_input.changed.connect(self._calculate)
        self.steel_input.changed.connect(self._calculate)
        self.arrangements.chosen.connect(self._arrange)
        theme().changed.connect(self._draw)
        self._arrange(self._given["arrangement"])

    def take_project(self, project: Project | None) -> None:
        self._info = project.project if project else None
        self.language.follow(project)
        self.channel_input.take_project(project)

    def _form(self) -> QWidget:
        methods = [(key, method.title) for key, method in METHODS.items()]
        self.method = ChoiceField(methods, partial(self._set, "method"))
        self.method.set_value(self._given["method"])
        self.fields: dict[str, NumberField] = {}
        widget = QWidget()
        form = FieldRows(widget)
        form.add(self.tr("Method"), self.method, beside=False)
        for key, title, unit in (
            ("length", self.tr("Length L"), "mm"),
            ("eccentricity", self.tr("Eccentricity e"), "mm"),
            ("bolts", self.tr("Bolts in a flange"), ""),
            ("gamma_m0", self.tr("Partial factor γM0"), ""),
            ("gamma_m1", self.tr("Partial factor γM1"), ""),
        ):
            self.fields[key] = field = NumberField(
                partial(self._set, key), unit=unit, optional=self._given[key] is None, whole=key == "bolts"
            )
            field.set_value(self._given[key])
            form.add(title, field)
        tip = self.tr("Of the load from the centroid, positive toward the web. Empty: the arrangement's own.")
        self.fields["eccentricity"].setToolTip(plain_tip(tip))
        return widget

    def _summary(self) -> QWidget:
        self.title = plain_label(role="heading", wrap=True)
        self.rule = plain_label(role="muted", wrap=True)
        self.sketch = ScenePicture(self.tr("Sketch of the arrangement"))
        self.sketch.setToolTip(plain_tip(KEY))
        self.resistance = plain_label(role="title")
        self.governing = plain_label(wrap=True)
        self.comparison = plain_label()
        self.comparison_note = plain_label(role="muted", wrap=True)
        self.name = TextField(placeholder=self.tr("Name for the report"))
        self.name.setAccessibleName(self.name.placeholderText())
        self.name.setMaxLength(100)
        self.pdf_button = button(
            self.tr("Save PDF…"), self._save_pdf, "report", keys=QKeySequence.StandardKey.Print
        )
        verdict = column(plain_label(self.tr("Design resistance"), "muted"), self.resistance, self.governing)
        texts = column(self.title, self.rule)
        direct = column(self.comparison, self.comparison_note)
        for layout in (verdict, texts, direct):
            layout.setSpacing(0)
        widget = holder(
            column(texts, (self.sketch, 1), verdict, direct, self.name, row(self.language, self.pdf_button)),
            4,
        )
        fix_width(widget, 21)
        return widget

    def _chart_page(self) -> QWidget:
        self.plot = Plot(self.tr("Length, mm"), self.tr("Force, kN"))
        self.plot.picked.connect(self._pick_length)
        self.plot.stepped.connect(self._step_length)
        columns = [Column(self.tr("Test"), 6), Column(self.tr("L mm"), 5, 0), Column(self.tr("fy MPa"), 4, 0)]
        columns += [Column(self.tr("Failed kN"), 6, 2), Column(self.tr("Predicted kN"), 6, 2)]
        columns += [Column(self.tr("Ratio"), 4, 2, utilisation=True), Column(self.tr("Failure mode"), 10)]
        self.tests = ShortTable(self.tr("Tests of this section and arrangement"), columns)
        self.tests_note = plain_label(role="muted", wrap=True)
        return holder(column((self.plot, 1), self.tests, self.tests_note), top=8)

    def _member(self, **changes: Any) -> Member:
        return Member(self.channel_input.channel, self.steel_input.steel, **(self._given | changes))

    def _set(self, key: str, value: Any) -> None:
        if key != "method":
            # Whether the method suits the arrangement is no fault of this field.
            self._member(**{key: value, "method": DEFAULT_METHOD})
        self._given[key] = value
        self._calculate()

    def _arrange(self, key: str) -> None:
        arrangement = ARRANGEMENTS[key]
        for name, applies in (
            ("eccentricity", arrangement.takes_eccentricity),
            ("bolts", arrangement.bolted),
        ):
            field = self.fields[name]
            field.setEnabled(applies)
            # One arrangement's eccentricity means nothing in the next.
            if name == "eccentricity" or not applies:
                self._given[name] = None
                field.set_value(None)
                field.revert()
        self.fields["bolts"].set_placeholder(self.tr("3 or more") if arrangement.bolted else "")
        self._given["arrangement"] = key
        self._calculate()

    def _ask_for_column(self) -> None:
        self.column_wanted.emit(self._member(method=DEFAULT_METHOD), self._given["method"])

    def _pick_length(self, length: float) -> None:
        assert self.chart
        steps = round(max(length, SHORTEST_MM) / _LENGTH_STEP_MM)
        length = min(steps * _LENGTH_STEP_MM, LONGEST_MM)
        if length != self._given["length"]:
            self.fields["length"].set_value(length)
            self._given["length"] = length
            # An axis that followed the length would run away under the mouse.
            self._calculate(max(self.chart.right, length))

    def _step_length(self, direction: int) -> None:
        self._pick_length(self._given["length"] + direction * _LENGTH_STEP_MM)

    def _calculate(self, longest: float | None = None) -> None:
        self.result = self.chart = None
        self.error.clear()
        self.column_button.hide()
        try:
            self._show(members.member_resistance(self._member()), longest)
        except DimTrussError as error:
            if error.place == "method":
                self.column_button.setVisible(ARRANGEMENTS[self._given["arrangement"]].channels == 2)
            self.error.setText(in_words(error))
        finally:
            # Whatever stopped the calculation, no figure of the last member stays on view.
            self._results.setCurrentIndex(0 if self.result else 1)
            self.notices.show_notices(self.result.notices if self.result else ())

    def _show(self, result: MemberResistance, longest: float | None) -> None:
        member = result.member
        arrangement, comparison = ARRANGEMENTS[member.arrangement], members.direct_strength(member)
        self.chart = chart = length_chart(result, longest)
        self.title.setText(arrangement.title)
        self.rule.setText(filled("{}. {}", arrangement.rule, members.NOT_CHECKED))
        self.sketch.set_scene(member_sketch(result))
        self.resistance.setText(filled(self.tr("{} kN"), number_text(result.resistance / 1000, 2)))
        self.governing.setText(filled(self.tr("{} governs."), result.governing))
        direct = number_text(comparison.strength / 1000, 2)
        self.comparison.setText(filled(self.tr("Direct Strength Method: {} kN"), direct))
        self.comparison_note.setText(comparison.note)
        own = number_text(result.eccentricity, 1) if arrangement.takes_eccentricity else ""
        self.fields["eccentricity"].set_placeholder(own if member.eccentricity is None else self.tr("auto"))
        self.working.show_workings([*result.workings(), comparison.working])
        self._show_tests(member, chart)
        self._draw()
        self.result = result

    def _show_tests(self, member: Member, chart: Chart) -> None:
        rows = []
        for one in chart.tests:
            test = one.test
            figures = (test.length, test.steel.f_yb, one.failure_kn, one.predicted_kn, one.ratio)
            rows.append(Row(test.name, (test.name, *figures, test.failure_mode), "warning" * (one.ratio > 1)))
        self.tests.set_rows(rows)
        self.tests.setVisible(bool(rows))
        tested = {t.channel.name for t in members.member_tests() if t.arrangement == member.arrangement}
        none = self.tr("No test has these sizes in this arrangement. Tested, in the generic sizes: {}.")
        self.tests_note.setText(
            joined(" ", (MEASURED, members.TESTS_CREDIT)) if rows else filled(none, ", ".join(sorted(tested)))
        )

    def _draw(self) -> None:
        if chart := self.chart:
            self.plot.start((0, chart.right), chart.top)
            self.plot.add_line(chart.curve, "accent", self.tr("Design resistance"))
            if chart.tests:
                self.plot.add_points(chart.failures, "warning", "d", self.tr("Failure load in a test"))
            self.plot.add_cursor(chart.member)

    def _save_pdf(self) -> None:
        from dimtruss_reports.member.report import write_member_report

        if not typing_is_accepted(self) or not self.result:
            return
        member, name = self.result.member, self.name.text().strip()
        kind = shown(ARRANGEMENTS[member.arrangement].name)
        stem = re.sub(r"[^\w.]+", "-", name or f"{member.channel.name} {kind} {member.length:g}")
        path = prompts.choose_to_save(self, self.tr("Save the report"), Path(f"{stem}.pdf"), self.tr("PDF"))
        if path:
            try:
                with noting_lost_text() as lost:
                    write_member_report(self.result, path, self._info, name, language=self.language.value())
            except DimTrussError as error:
                prompts.show_error(self, self.tr("The report was not saved."), error)
            else:
                prompts.tell_lost_text(self, lost)
