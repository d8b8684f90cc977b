"""The checks and rules of the selected part, each with its working."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QSplitter, QVBoxLayout, QWidget

from dimtruss.checking import FrameResult, PartResult
from dimtruss.messages import joined
from dimtruss.roof import FittingResult, GirderResult, WallResult
from dimtruss.trace import Working
from dimtruss_ui.desktop.canvas import JointCloseUp
from dimtruss_ui.desktop.panels.results import make_up
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import parts_of
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.state.wording import check_title, fitting_name
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import ElidedLabel, plain_tip
from dimtruss_ui.desktop.widgets.working_view import WorkingView

_RULES, _ACTIONS = "detailing rules", "actions"


class WorkingPanel(QSplitter):
    """With nothing selected, it shows the part that governs."""

    def __init__(self, document: Document) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._document = document
        self._chosen = ("", "")
        """The part, and the check that the user picked for it."""
        self.heading = ElidedLabel("heading")
        self.checks = DataTable(
            self.tr("Checks"), [Column(self.tr("Check"), 20), Column("", 5, 2, utilisation=True)]
        )
        self.checks.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        header = self.checks.horizontalHeader()
        header.hide()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        # Titles that begin alike could not be told apart if they were cut short.
        self.checks.setWordWrap(True)
        header.sectionResized.connect(self._fit_rows)
        self.checks.picked.connect(self._picked)
        self.view = WorkingView()
        self.close_up = JointCloseUp(document)
        self.close_up.setMinimumWidth(200)
        side = QWidget()
        layout = QVBoxLayout(side)
        layout.setContentsMargins(0, 2, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.heading)
        layout.addWidget(self.checks)
        for index, (widget, stretch) in enumerate(((side, 0), (self.view, 2), (self.close_up, 1))):
            self.addWidget(widget)
            self.setStretchFactor(index, stretch)
        self.setContentsMargins(2, 4, 4, 4)
        self.setChildrenCollapsible(False)
        self.setSizes([300, 470, 270])
        Live(self, document, self._refresh, selection=True, whole=True)

    def choose(self, part: str, key: str) -> None:
        """Show this check or rule whenever that part is shown."""
        self._chosen = (part, key)
        self._refresh()

    def part(self) -> PartResult | None:
        result = self._document.result
        if result is None:
            return None
        parts = parts_of(result)
        selected = (parts[item] for item in self._document.selection if item in parts)
        return next(selected, parts[result.governing.part])

    def _picked(self, keys: list[str]) -> None:
        if keys and (part := self.part()):
            self.choose(part.id, keys[0])

    def _refresh(self) -> None:
        part = self.part()
        self.close_up.setVisible(part is not None and self.close_up.subject() == part.id)
        if part is None:
            self.heading.clear()
            self.checks.set_rows([])
            self.view.show_workings([], self.tr("The truss cannot be calculated. See Problems."))
            return
        grid = self._document.grid
        name = filled(self.tr("{} at grid {}"), part.id, grid) if grid else part.id
        name = name if part.id in self._document.selection else filled(self.tr("{} governs"), name)
        heading = joined(" · ", (name, make_up(part)))
        self.heading.setText(fitting_name(part) if isinstance(part, FittingResult) else heading)
        self.heading.setToolTip(plain_tip(heading))
        rows = [
            Row(key, (check_title(check, part.id), check.utilisation), "passes" if check.passes else "fails")
            for key, check in sorted(part.checks.items(), key=lambda entry: -entry[1].utilisation)
        ]
        if part.rules:
            rules = Row(
                _RULES, (self.tr("Detailing rules"), None), "fails" if part.failed_rules else "passes"
            )
            rows.insert(0 if part.failed_rules and part.governing.passes else len(rows), rules)
        if actions := self._actions_on(part):
            rows.append(Row(_ACTIONS, (actions.title, None)))
        self.checks.set_rows(rows)
        self._fit_rows()
        key = self._chosen[1] if self._chosen[0] == part.id else ""
        if key not in (row.key for row in rows):
            key = _RULES if key in (rule.key for rule in part.rules) else rows[0].key
        self.checks.select_keys([key], reveal=True)
        if actions and key == _ACTIONS:
            self.view.show_workings([actions])
        else:
            self.view.show_workings([part.checks[key].working()] if key in part.checks else self._rules(part))

    def _fit_rows(self) -> None:
        usual, line = self.checks.verticalHeader().defaultSectionSize(), self.fontMetrics().height()
        for row in range(len(self.checks.rows)):
            lines = max(1, self.checks.sizeHintForRow(row) // line)
            self.checks.setRowHeight(row, usual + (lines - 1) * line)

    def _actions_on(self, part: PartResult) -> Working | None:
        """The wind on the gables, or the frame's imperfection and amplified sway."""
        roof, result = self._document.roof, self._document.result
        if isinstance(part, FrameResult) and result and result.has_ultimate_loads:
            return part.second_order_working()
        return roof.gable_wind.working if roof and isinstance(part, GirderResult | WallResult) else None

    def _rules(self, part: PartResult) -> list[Working]:
        """Those that fail come first."""
        lines: dict[str, list[str]] = {}
        for rule in sorted(dict.fromkeys(part.rules), key=lambda rule: rule.passes):
            title = self.tr("Rules that are met") if rule.passes else self.tr("Rules that fail")
            lines.setdefault(title, []).append(
                rule.statement if rule.passes else joined(" ", (rule.statement, rule.remedy))
            )
        return [Working(title, (), (), part.id, tuple(notes)) for title, notes in lines.items()]
