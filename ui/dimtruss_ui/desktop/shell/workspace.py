"""The editor's page: forms on the left, the drawing beside the roof's plan, and the results under them."""

from __future__ import annotations

import re
from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QScrollArea, QSplitter, QTabWidget, QWidget

from dimtruss_ui.desktop.canvas import CanvasPanel, RoofPanel
from dimtruss_ui.desktop.forms.columns_form import ColumnsForm
from dimtruss_ui.desktop.forms.design_form import DesignForm, InfoForm
from dimtruss_ui.desktop.forms.form import Form, scrolling
from dimtruss_ui.desktop.forms.loads_dialog import LoadsDialog
from dimtruss_ui.desktop.forms.loads_form import LoadsForm
from dimtruss_ui.desktop.forms.roof_form import RoofForm
from dimtruss_ui.desktop.forms.truss_form import TrussForm
from dimtruss_ui.desktop.panels.bases import BasesPanel
from dimtruss_ui.desktop.panels.changes import ChangesPanel
from dimtruss_ui.desktop.panels.problems import ProblemsPanel
from dimtruss_ui.desktop.panels.results import ResultsPanel
from dimtruss_ui.desktop.panels.roof_tables import BearingsPanel, GridsPanel, PurlinsPanel
from dimtruss_ui.desktop.panels.supports import ReactionsPanel, RestraintsPanel
from dimtruss_ui.desktop.panels.working import WorkingPanel
from dimtruss_ui.desktop.properties import PropertiesPanel
from dimtruss_ui.desktop.properties.editors import SELECTION
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import as_saved, parts_of
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.state.veil import Veil
from dimtruss_ui.desktop.widgets.prompts import settings

if TYPE_CHECKING:
    from dimtruss.checking import DesignResult
    from dimtruss.project import Project
    from dimtruss.sizing import Sizing
    from dimtruss_ui.desktop.dialogs.buckling_dialog import BucklingDialog

_SIDE_WIDTH = 325
_WIDE_SCREEN = 1700


class Workspace(QSplitter):
    def __init__(self, document: Document, everywhere: list[QAction], parent: QWidget) -> None:
        """The shortcuts of `everywhere` also work in the dialog that floats over the editor."""
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._everywhere = everywhere
        self._document = document
        self._sized: Project | None = None
        self._form_before_selection = 0
        self._wants_plan = True
        # From the outside in: the style sheet is applied anew to all that is in a widget that changes parent.
        self.side = QTabWidget(self)
        self.side.tabBar().setProperty("role", "tight")
        self.middle = QSplitter(Qt.Orientation.Vertical, self)
        self.right = QTabWidget(self)
        self.pictures = QSplitter(Qt.Orientation.Horizontal, self.middle)
        self.canvas_panel = CanvasPanel(document, self.pictures)
        self.roof_panel = RoofPanel(document, self.pictures)
        self.roof_panel.view.fitting_picked.connect(self.show_fitting)
        self.pictures.setStretchFactor(0, 3)
        self.pictures.setStretchFactor(1, 2)
        self.bottom = QTabWidget(self.middle)
        self._build_side()
        self._build_results()
        self.middle.addWidget(self.pictures)
        self.middle.addWidget(self.bottom)
        self.middle.setStretchFactor(0, 3)
        self.middle.setStretchFactor(1, 2)
        for index, widget in enumerate((self.side, self.middle, self.right)):
            self.insertWidget(index, widget)
            self.setStretchFactor(index, int(widget is self.middle))
        for splitter in self._splitters().values():
            splitter.setChildrenCollapsible(False)
        for panels in (self.side, self.bottom, self.right):
            Veil(panels, document, whole=panels is self.bottom)
        document.selection_changed.connect(self._follow_selection)
        document.replaced.connect(self._start_afresh)
        Live(self, document, self._refresh_kind)
        Live(self, document, self._refresh_tabs, whole=True)
        document.refusals_changed.connect(self._refresh_tabs)
        self.restore_layout()

    def _build_side(self) -> None:
        document, tr = self._document, self.tr
        self.truss_form = TrussForm(document)
        self.columns_form = ColumnsForm(document)
        self.roof_form = RoofForm(document)
        self.loads_form = LoadsForm(document)
        self.design_form = DesignForm(document)
        self.info_form = InfoForm(document)
        self.loads_form.page_wanted.connect(self.show_loads)
        self.properties = PropertiesPanel(document)
        self._forms: dict[Form, QScrollArea] = {}
        for form, title in (
            (self.truss_form, tr("Truss")),
            (self.roof_form, tr("Roof")),
            (self.columns_form, tr("Columns")),
            (self.loads_form, tr("Loads")),
            (self.design_form, tr("Design")),
            (self.info_form, tr("Project")),
        ):
            area = self._forms[form] = scrolling()
            self.side.addTab(area, title)
            area.setWidget(form)
        self.side.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 40))

    def _build_results(self) -> None:
        document, tr = self._document, self.tr
        self.results = ResultsPanel(document)
        self.working = WorkingPanel(document)
        self.problems = ProblemsPanel(document)
        self.reactions = ReactionsPanel(document)
        self.restraints = RestraintsPanel(document)
        self.bearings = BearingsPanel(document)
        self.bases = BasesPanel(document)
        self.grids = GridsPanel(document)
        self.purlins = PurlinsPanel(document)
        self.changes = ChangesPanel(document)
        for panel, title in (
            (self.results, tr("Results")),
            (self.working, tr("Working")),
            (self.problems, tr("Problems")),
            (self.reactions, tr("Reactions")),
            (self.bearings, tr("Reactions")),
            (self.bases, tr("Reactions")),
            (self.restraints, tr("Restraint forces")),
            (self.grids, tr("Grids")),
            (self.purlins, tr("Purlin loads")),
            (self.changes, tr("Sizing", "what it changed")),
        ):
            self.bottom.addTab(panel, title)
        self.results.working_wanted.connect(self.show_working)
        self.results.part_wanted.connect(self.go_to)
        self.problems.place_wanted.connect(self.go_to)
        self.problems.working_wanted.connect(self.show_working)

    @cached_property
    def loads_dialog(self) -> LoadsDialog:
        dialog = LoadsDialog(self._document, self)
        Veil(dialog, self._document, whole=False)
        dialog.addActions(self._everywhere)
        return dialog

    def show_loads(self, place: str = "load_cases") -> None:
        self.loads_dialog.show_place(place)

    @cached_property
    def buckling_dialog(self) -> BucklingDialog:
        from dimtruss_ui.desktop.dialogs.buckling_dialog import BucklingDialog

        dialog = BucklingDialog(self._document, self)
        Veil(dialog, self._document)
        dialog.addActions(self._everywhere)
        return dialog

    def show_buckling(self) -> None:
        self.buckling_dialog.show()
        self.buckling_dialog.raise_()
        self.buckling_dialog.activateWindow()

    def put_away(self) -> None:
        """Close what floats over the editor."""
        for dialog in self.findChildren(QDialog, options=Qt.FindChildOption.FindDirectChildrenOnly):
            dialog.close()

    def shut_down(self) -> None:
        if "buckling_dialog" in vars(self):
            self.buckling_dialog.run.shut_down()

    def show_panel(self, panel: QWidget) -> None:
        self.bottom.show()
        self.bottom.setCurrentWidget(panel)

    def show_working(self) -> None:
        self.show_panel(self.working)

    def show_problems(self, state: str = "fails") -> None:
        self._document.finish_checking()
        self.show_panel(self.problems)
        self.problems.show_first(state)

    def show_governing(self) -> None:
        document = self._document
        document.finish_checking()
        roof = document.roof
        if roof and roof.governing.part not in roof.fittings:
            document.look_at(roof.governing_grid)
        if whole := roof or document.result:
            self.go_to(whole.governing.part, whole.governing.key)
            self.show_working()

    def show_fitting(self, part: str) -> None:
        """Or a column of the truss on view."""
        self._document.finish_checking()
        if (result := self._document.result) and part in parts_of(result):
            self.go_to(part)
            self.show_working()

    def show_plan(self, wanted: bool) -> None:
        self._wants_plan = wanted
        self._refresh_kind()

    def show_sizing(self, sizing: Sizing, before: DesignResult | None) -> None:
        self._sized = as_saved(sizing.project)
        self.changes.show_sizing(sizing, before)
        self._refresh_tabs()
        self.show_panel(self.changes)

    def go_to(self, place: str, check: str = "") -> None:
        """A part's id, or a key of the file."""
        result, roof = self._document.result, self._document.roof
        if re.match(r"(load_cases|combinations)\b", place):
            self.show_loads(place)
        elif place.startswith(SELECTION):
            column = self.right if self.selection_apart else self.side
            column.show()
            column.setCurrentWidget(self.properties)
            self.properties.editors.fields[place.removeprefix(SELECTION)].setFocus()
        elif roof and place in roof.fittings:
            self._document.select([place])
            self.working.choose(place, check)
        elif result and place in result.parts:
            self.canvas_panel.show_part(place)
            self.working.choose(place, check)
        elif re.fullmatch(r"[A-Z]+\d+", place):
            self.canvas_panel.show_part(place)
        else:
            self._show_key(place)

    def _show_key(self, place: str) -> None:
        if place.startswith("types["):
            place = self._in_its_type(place)
        # The Roof and Columns tabs repeat some of the building's fields, which the Loads tab always has.
        project = self._document.project
        skipped: list[Form] = [] if project.roof else [self.roof_form]
        if place.startswith("building") and not (project.columns and place.endswith("eaves_height_m")):
            skipped.append(self.columns_form)
        for form, area in self._forms.items():
            if form not in skipped and (row := form.row_at(place)):
                self.side.show()
                self.side.setCurrentWidget(area)
                row.fold.unfold()
                off = form is self.loads_form and not row.field.isVisible()
                field = self.loads_form.generate if off else row.field
                field.setFocus(Qt.FocusReason.TabFocusReason)
                # Once the fold has been laid out.
                QTimer.singleShot(0, field, partial(area.ensureWidgetVisible, field))
                return

    def _in_its_type(self, place: str) -> str:
        """Turns to the type that a key such as `types[1].sections.posts` belongs to."""
        index, _, key = place.removeprefix("types[").partition("].")
        if key in ("grids", ""):
            return "roof.bays_m"
        for own in self._document.settled_project.types[int(index) :][:1]:
            self._document.look_at(own.grids[0])
        return key

    @property
    def selection_apart(self) -> bool:
        """Whether the selection's properties have a column of their own."""
        return self.right.count() > 0

    def switches(self) -> dict[str, bool]:
        """What is on view, by the names of the commands that switch it."""
        return {
            "side": not self.side.isHidden(),
            "bottom": not self.bottom.isHidden(),
            "plan": self._wants_plan,
            "apart": self.selection_apart,
        }

    def set_selection_apart(self, apart: bool) -> None:
        (self.right if apart else self.side).addTab(self.properties, self.tr("Selection"))
        self.right.setVisible(apart)

    def reset_layout(self) -> None:
        self.side.show()
        self.bottom.show()
        self.set_selection_apart(self.screen().availableGeometry().width() >= _WIDE_SCREEN)
        side = max(_SIDE_WIDTH, self.side.tabBar().sizeHint().width() + 4)
        self.setSizes([side, side, side])
        self.middle.setSizes([5800, 4200])
        self.show_plan(True)
        self.pictures.setSizes([6100, 3900])

    def restore_layout(self) -> None:
        self.reset_layout()
        stored = settings()
        if stored.contains("layout/apart"):
            self.set_selection_apart(bool(stored.value("layout/apart", type=bool)))
            for name, splitter in self._splitters().items():
                if isinstance(state := stored.value(f"layout/{name}"), QByteArray):
                    splitter.restoreState(state)
            self.side.setHidden(bool(stored.value("layout/side_hidden", type=bool)))
            self.bottom.setHidden(bool(stored.value("layout/bottom_hidden", type=bool)))

    def save_layout(self) -> None:
        stored = settings()
        stored.setValue("layout/apart", self.selection_apart)
        stored.setValue("layout/side_hidden", self.side.isHidden())
        stored.setValue("layout/bottom_hidden", self.bottom.isHidden())
        for name, splitter in self._splitters().items():
            stored.setValue(f"layout/{name}", splitter.saveState())

    def _splitters(self) -> dict[str, QSplitter]:
        return {"columns": self, "rows": self.middle, "pictures": self.pictures}

    def _start_afresh(self) -> None:
        self._sized = None
        self.side.setCurrentIndex(0)
        self.bottom.setCurrentIndex(0)

    def _follow_selection(self) -> None:
        """Where they share a column, the properties come forward for as long as something is selected."""
        if self.selection_apart:
            return
        in_front = self.side.currentWidget() is self.properties
        if self._document.selection and not in_front:
            self._form_before_selection = self.side.currentIndex()
            self.side.setCurrentWidget(self.properties)
        elif in_front and not self._document.selection:
            self.side.setCurrentIndex(self._form_before_selection)

    def _refresh_kind(self) -> None:
        """A roof and one truss have different panels, and so has either on columns."""
        project, tabs = self._document.project, self.bottom
        is_a_roof = project.roof is not None
        self.roof_panel.setVisible(is_a_roof and self._wants_plan)
        of_reactions = (self.reactions, self.bearings, self.bases)
        reactions = self.bases if project.columns else self.bearings if is_a_roof else self.reactions
        were_in_front = tabs.currentWidget() in of_reactions
        for panel in (*of_reactions, self.grids, self.purlins):
            wanted = panel is reactions if panel in of_reactions else is_a_roof
            if wanted != tabs.isTabVisible(tabs.indexOf(panel)):
                tabs.setTabVisible(tabs.indexOf(panel), wanted)
        if were_in_front:
            tabs.setCurrentWidget(reactions)

    def _refresh_tabs(self) -> None:
        result = self._document.result
        count = len(self._document.refusals) + 1
        if result:
            listed = (result.problems, result.waived, result.by_others, result.advice)
            count += sum(map(len, listed)) - 1
        title, index = self.tr("Problems"), self.bottom.indexOf(self.problems)
        if (title := f"{title} ({count})" if count else title) != self.bottom.tabText(index):
            self.bottom.setTabText(index, title)
        # What sizing said of a truss is not left on view beside another.
        current = self._sized == self._document.settled_project
        if not current and self.bottom.currentWidget() is self.changes:
            self.bottom.setCurrentWidget(self.results)
        if current != self.bottom.isTabVisible(index := self.bottom.indexOf(self.changes)):
            self.bottom.setTabVisible(index, current)
