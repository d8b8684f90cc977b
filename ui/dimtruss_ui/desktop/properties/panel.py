"""The properties panel: the selection's verdict, its fields, its buttons and its section."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from dimtruss import editing
from dimtruss.checking import FRAME
from dimtruss.editing import BRACES, Kind, chosen, topology_now
from dimtruss.errors import DimTrussError
from dimtruss.project import Chord, Project
from dimtruss.sections import parse_section_name
from dimtruss_reports.scene import failing_parts
from dimtruss_ui.desktop.properties.chooser import SectionChooser
from dimtruss_ui.desktop.properties.editors import Editors
from dimtruss_ui.desktop.properties.joint_bolts import JointBolts
from dimtruss_ui.desktop.properties.summary import Summary
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.state.veil import Veil
from dimtruss_ui.desktop.widgets.fields import plain_label, plain_tip

_LABEL_DIGITS = 16


class PropertiesPanel(QScrollArea):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._items: tuple[str, ...] = ()
        self.buttons: dict[str, QPushButton] = {}
        self.summary, self.editors = Summary(document), Editors(document)
        self.joint_bolts = JointBolts(document)
        buttons = self._edit_buttons()
        self.chooser = SectionChooser(document)
        self.empty = self._empty_state()
        self._align_labels()

        self._filled = QWidget()
        filled = QVBoxLayout(self._filled)
        filled.setContentsMargins(0, 0, 0, 0)
        filled.setSpacing(8)
        filled.addWidget(self.summary)
        filled.addWidget(self.editors)
        filled.addWidget(self.joint_bolts)
        filled.addLayout(buttons)
        filled.addWidget(self.chooser, 1000)
        filled.addStretch(1)
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(8, 8, 8, 8)
        layout.addWidget(self._filled)
        layout.addWidget(self.empty)
        self._filled.hide()
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(self.tr("Properties"))
        for results in (self.summary, self.joint_bolts):
            Veil(results, document)
        Live(self, document, self._refresh, selection=True)

    def sizeHint(self) -> QSize:
        return QSize(300, 560)

    def _align_labels(self) -> None:
        width = self.fontMetrics().horizontalAdvance("0" * _LABEL_DIGITS)
        for form in (self.summary.form, self.editors.form):
            form.setHorizontalSpacing(10)
            for row in range(form.rowCount()):
                if (item := form.itemAt(row, form.ItemRole.LabelRole)) and (label := item.widget()):
                    label.setMinimumWidth(width)

    def _button(self, key: str, text: str, tip: str, act: Callable[[], object]) -> QPushButton:
        button = self.buttons[key] = QPushButton(text)
        button.setToolTip(plain_tip(tip))
        button.clicked.connect(lambda: act())
        return button

    def _edit_buttons(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setSpacing(4)
        for key, text, tip, edit in (
            (
                "flip",
                self.tr("Flip"),
                self.tr("Let the diagonal cross its panel the other way"),
                editing.flip,
            ),
            ("double", self.tr("Double"), self.tr("One channel, or two back to back"), editing.double),
            ("reset", self.tr("Reset"), self.tr("Return to the project's general choices"), editing.reset),
            ("delete", self.tr("Delete"), self.tr("Take it out of the truss"), editing.delete),
        ):
            button = self._button(key, text, tip, partial(self._edit, key, edit))
            button.setStyleSheet("QPushButton { padding-left: 6px; padding-right: 6px; }")
            row.addWidget(button)
        return row

    def _edit(self, key: str, edit: Callable[..., Project]) -> None:
        document = self._document
        done = document.apply(
            partial(edit, items=self._items, mirror=document.mirror), self.buttons[key].text()
        )
        if done and key == "delete":
            # The ids that were selected now name the neighbours.
            document.select(())

    def _empty_state(self) -> QWidget:
        page, grid = QWidget(), QGridLayout()
        groups: tuple[tuple[str, Kind, Chord | None], ...] = (
            (self.tr("Top chord"), "panel", "top"),
            (self.tr("Bottom chord"), "panel", "bottom"),
            (self.tr("Posts"), "post", None),
            (self.tr("Diagonals"), "diagonal", None),
            (self.tr("Joints"), "joint", None),
            (self.tr("Splices"), "splice", None),
        )
        for index, (text, kind, chord) in enumerate(groups):
            select = partial(self._select_kind, kind, chord)
            grid.addWidget(self._button(f"{chord or 'all'}_{kind}s", text, "", select), *divmod(index, 2))
        tip = self.tr("The parts that fail; if none does, the one with the highest utilisation")
        grid.addWidget(self._button("worst", "", tip, self._select_worst), 4, 0, 1, 2)
        grid.addWidget(self._button("columns", self.tr("Columns"), "", self._select_columns), 3, 0)
        tip = self.tr("Its stability and sway")
        grid.addWidget(
            self._button("frame", self.tr("The frame"), tip, lambda: self._document.select([FRAME])), 3, 1
        )
        hint = self.tr(
            "Click a part to see and change it here. Drag a box, or hold Shift, to change many at once."
        )
        layout = QVBoxLayout(page)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(plain_label(self.tr("Nothing is selected"), "heading"))
        layout.addWidget(plain_label(hint, "muted", wrap=True))
        layout.addSpacing(10)
        layout.addWidget(plain_label(self.tr("Select"), "heading"))
        layout.addLayout(grid)
        layout.addStretch()
        return page

    def _select_kind(self, kind: Kind, chord: Chord | None) -> None:
        try:
            items = editing.items_of_kind(self._document.project, kind, chord)
        except DimTrussError as error:
            self._document.tell(error)
            return
        if not items:
            self._document.message.emit(self.tr("The truss has none of these."))
        self._document.select(items)

    def _select_columns(self) -> None:
        if result := self._document.result:
            self._document.select(own.id for own in result.columns)

    def _select_worst(self) -> None:
        if result := self._document.result:
            self._document.select(failing_parts(result) or [result.governing.part])

    def _refresh(self) -> None:
        document = self._document
        project, result = document.project, document.result
        self._items = items = tuple(item for item in document.selection if editing.exists(project, item))
        self.editors.show_items(items)
        self.joint_bolts.show_items(items)
        self.chooser.show_items(items)
        self.empty.setVisible(not items)
        self._filled.setVisible(bool(items))
        if items:
            self.summary.show_items(items)
            self._offer_buttons(project, items)
        else:
            fails = result is not None and bool(failing_parts(result))
            self.buttons["worst"].setText(
                self.tr("Parts that fail") if fails else self.tr("Most utilised part")
            )
            self.buttons["worst"].setEnabled(result is not None)
            for key in ("columns", "frame"):
                self.buttons[key].setVisible(bool(result and result.columns))

    def _offer_buttons(self, project: Project, items: tuple[str, ...]) -> None:
        kinds, buttons = set(map(editing.kind_of, items)), self.buttons
        free = chosen(project, items, BRACES)
        if free:
            topology, sections = topology_now(project), editing.member_sections(project)
            supported = {topology.ids[post] for post in topology.support_posts}
            free = [brace for brace in free if brace not in supported]
            pairs = all(parse_section_name(sections[brace])[1] == 2 for brace in free)
            buttons["double"].setText(self.tr("Single") if pairs else self.tr("Double"))
        buttons["double"].setVisible(bool(free))
        buttons["flip"].setVisible("diagonal" in kinds)
        buttons["delete"].setVisible(any(editing.why_not_deletable(project, item) is None for item in items))
        buttons["reset"].setVisible(bool(kinds & {"panel", *BRACES, "joint", "splice"}))
        own = {setting.id for setting in project.members} | {setting.id for setting in project.joints}
        stated = "splice" in kinds and bool(project.splices)
        buttons["reset"].setEnabled(stated or not own.isdisjoint(items))
