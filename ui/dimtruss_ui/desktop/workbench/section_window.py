"""One channel: its properties, the limits of the code, its effective parts and its elastic buckling."""

from __future__ import annotations

from PySide6.QtWidgets import QAbstractItemView, QSplitter, QStackedWidget, QTabWidget, QWidget

from dimtruss.errors import DimTrussError
from dimtruss.messages import label_of, shown
from dimtruss.project import Project
from dimtruss.sections import (
    EDITIONS,
    EFFECTIVE,
    GROSS,
    STATES,
    SectionProperties,
    section_properties,
    section_working,
)
from dimtruss.trace import Step, Working, format_number
from dimtruss_reports import scene as scenes
from dimtruss_ui.desktop.canvas import ScenePicture
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import ChoiceField, plain_label, restyle
from dimtruss_ui.desktop.widgets.working_view import WorkingView
from dimtruss_ui.desktop.workbench.buckling_view import BucklingView
from dimtruss_ui.desktop.workbench.inputs import ChannelInput, SteelInput
from dimtruss_ui.desktop.workbench.parts import (
    BenchWindow,
    FieldRows,
    Notices,
    ShortTable,
    column,
    fill,
    holder,
    row,
    side_panel,
)

_GROSS = "gross"


class SectionWindow(BenchWindow):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Section properties"))
        self.properties: SectionProperties | None = None
        self._state = "compression"
        self._workings: dict[str, Working] = {}
        self.channel_input = ChannelInput("C150/1.5")
        self.steel_input = SteelInput()
        editions = [(edition, edition) for edition in EDITIONS]
        self.edition = ChoiceField(editions, self._calculate)
        self.edition.set_value("EN2006")
        models = [("spring", self.tr("Spring model")), ("finite_strip", self.tr("Finite strips"))]
        self.distortional = ChoiceField(models, self._calculate)
        self.distortional.set_value("spring")
        rules = QWidget()
        form = FieldRows(rules)
        form.add(shown(label_of("design.edition")), self.edition)
        form.add(self.tr("Distortion by"), self.distortional)
        inputs = side_panel(self.channel_input, self.steel_input, rules, self.channel_input.note, None)

        self.heading = plain_label(role="heading")
        self.verdict = plain_label()
        self.notices = Notices()
        self.buckling = BucklingView()
        self.tabs = QTabWidget()
        self.tabs.addTab(self._properties_page(), self.tr("&Properties and limits"))
        self.tabs.addTab(self._states_page(), self.tr("&Effective parts and working"))
        self.tabs.addTab(self.buckling, self.tr("&Buckling"))
        self.error = plain_label(role="fails", wrap=True)
        self._results = QStackedWidget()
        self._results.addWidget(self.tabs)
        self._results.addWidget(self.error)
        results = column(row((self.heading, 1), self.verdict), (self._results, 1), self.notices)
        fill(self, row(inputs, (results, 1)))

        self.channel_input.changed.connect(self._calculate)
        self.steel_input.changed.connect(self._calculate)
        self.buckling.shown.connect(self._show_notices)
        self.tabs.currentChanged.connect(self._show_notices)
        self._calculate()

    def take_project(self, project: Project | None) -> None:
        self.channel_input.take_project(project)

    def _properties_page(self) -> QWidget:
        self.shape = ScenePicture(self.tr("Shape of the section"))
        self.figures = WorkingView()
        columns = [
            Column(self.tr("Limit"), 9),
            Column(self.tr("Value"), 7, 2),
            Column(self.tr("Allowed"), 13),
        ]
        self.limits = ShortTable(self.tr("Limits of the code"), [*columns, Column(self.tr("Source"), 12)])
        return holder(row((column((self.shape, 1), self.limits), 11), (self.figures, 10)), top=8)

    def _states_page(self) -> QWidget:
        self.states = ShortTable(self.tr("States"), [Column(self.tr("State"), 30)])
        self.states.horizontalHeader().hide()
        self.states.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        titles = {_GROSS: self.tr("Gross section"), **STATES}
        self.states.set_rows(Row(key, [title]) for key, title in titles.items())
        self.states.picked.connect(self._show_state)
        self.effective = ScenePicture(self.tr("Effective parts"))
        self.working = WorkingView()
        key = self.tr("Blue: the effective parts, at their reduced thickness, with their centroid G′.")
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(holder(column(self.states, (self.effective, 1), plain_label(key, "muted", True))))
        splitter.addWidget(self.working)
        splitter.setSizes([340, 600])
        splitter.setStretchFactor(1, 1)
        return holder(row(splitter), top=8)

    def _calculate(self, _choice: object = None) -> None:
        channel, steel = self.channel_input.channel, self.steel_input.steel
        asked = (channel, steel, self.edition.value(), self.distortional.value())
        self.heading.setText(f"{channel.name} · {steel.name} · {self.edition.value()}")
        # Should the calculation stop, no figure of the last section stays on view.
        self.properties = None
        self._results.setCurrentWidget(self.error)
        try:
            self.properties = properties = section_properties(*asked)
            self._workings = dict(zip((_GROSS, *STATES), section_working(*asked), strict=True))
        except DimTrussError as error:
            self.error.setText(str(error))
        else:
            self._show(properties)
            self._results.setCurrentWidget(self.tabs)
        self.verdict.setVisible(self.properties is not None)
        self._show_notices()

    def _show(self, properties: SectionProperties) -> None:
        within = properties.within_limits
        self.verdict.setText(self.tr("Within the code's limits") if within else self.tr("Outside the limits"))
        restyle(self.verdict, "badge", "passes" if within else "warning")
        self.shape.set_scene(scenes.section(properties))
        gross, effective = (
            tuple(
                Step(symbol, getattr(properties, name), unit, meaning, "")
                for _, name, symbol, unit, meaning in rows
            )
            for rows in (GROSS, EFFECTIVE)
        )
        mass = Step("m", 1000 * properties.mass_kg_per_mm, "kg/m", self.tr("mass"), "")
        self.figures.show_workings(
            [
                Working(self.tr("Gross section"), (*gross, mass), ()),
                Working(self.tr("Effective section"), effective, ()),
            ]
        )
        self.limits.set_rows(
            Row(
                limit.symbol,
                (limit.symbol, format_number(limit.value), limit.allowed, limit.clause),
                "passes" if limit.holds else "fails",
            )
            for limit in properties.limits
        )
        self._show_state([])
        self.buckling.show_section(properties)

    def _show_state(self, keys: list[str]) -> None:
        assert self.properties
        self._state = keys[0] if keys else self._state
        self.states.select_keys([self._state], reveal=True)
        self.effective.set_scene(
            scenes.section(self.properties, None if self._state == _GROSS else self._state)
        )
        self.working.show_workings([self._workings[self._state]])

    def _show_notices(self) -> None:
        self.notices.show_notices(
            (*self.properties.notices, *self.buckling.notices) if self.properties else ()
        )
