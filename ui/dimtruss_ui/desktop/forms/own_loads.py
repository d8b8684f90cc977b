"""The user's own load cases and combinations."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from dimtruss.errors import InputError
from dimtruss.messages import label_of, shown
from dimtruss.project import (
    AreaLoad,
    CaseFactor,
    CombinationInput,
    KeyPath,
    LineLoad,
    LoadCaseInput,
    PointLoad,
    Project,
)
from dimtruss_ui.desktop.forms.entries import Choices, EntriesTable, Key, tool_button, unused_name
from dimtruss_ui.desktop.forms.form import Form
from dimtruss_ui.desktop.forms.number_lists import RunsField
from dimtruss_ui.desktop.forms.usual_cases import hoist, solar_panels
from dimtruss_ui.desktop.state.document import Document, Edit
from dimtruss_ui.desktop.state.live import Live
from dimtruss_ui.desktop.translation import filled, in_words
from dimtruss_ui.desktop.widgets.fields import plain_label

_USUAL_PANELS_KN_M2, _USUAL_HOIST_KN = 0.2, 10.0
_WALLS = ("left_wall_kn_m2", "right_wall_kn_m2")


class _NamedEntries(QWidget):
    """A list of names, and beside it the forms and tables of the one that is chosen."""

    def __init__(self, document: Document, key: str) -> None:
        super().__init__()
        self.document = document
        self.forms: list[Form] = []
        self.tables: dict[str, EntriesTable] = {}
        self.adding = ""
        """Names the step in the undo history."""
        self._key = key
        self.names = QListWidget()
        self.names.setSpacing(2)
        self.add_button = tool_button("add", self.tr("Add"), self._add)
        self.remove_button = tool_button("remove", self.tr("Remove"), self._remove)
        self.problem = plain_label(role="fails", wrap=True)
        self.problem.hide()
        tools = QHBoxLayout()
        tools.addWidget(self.add_button)
        tools.addWidget(self.remove_button)
        tools.addStretch()
        for widget in (self.names, self.problem):
            widget.setFixedWidth(max(190, tools.sizeHint().width()))
        left = self.left_column = QVBoxLayout()
        left.addLayout(tools)
        left.addWidget(self.names)
        left.addWidget(self.problem)
        self.empty = plain_label(role="muted", wrap=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.empty)
        self._pages.addWidget(page := QWidget())
        self.details = QVBoxLayout(page)
        self.details.setContentsMargins(0, 0, 0, 0)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 0)
        layout.addLayout(left)
        layout.addWidget(self._pages, 1)
        self.names.currentRowChanged.connect(self._show_chosen)
        Live(self, document, self._refresh)

    def fresh(self) -> Any:
        raise NotImplementedError

    def without(self, project: Project, index: int) -> Project:
        entries = getattr(project, self._key)
        return project.but(**{self._key: (*entries[:index], *entries[index + 1 :])})

    def show_cell(self, table: str, row: int, key: str) -> None:
        self.tables[table].show_cell(row, key)

    def _entries(self) -> tuple[Any, ...]:
        return tuple(getattr(self.document.project, self._key))

    def _refresh(self) -> None:
        names = [entry.name for entry in self._entries()]
        if names != [self.names.item(row).text() for row in range(self.names.count())]:
            row = self.names.currentRow()
            self.names.blockSignals(True)
            self.names.clear()
            self.names.addItems(names)
            self.names.setCurrentRow(min(max(row, 0), len(names) - 1))
            self.names.blockSignals(False)
        self._show_chosen()

    def _show_chosen(self) -> None:
        base = (self._key, self.names.currentRow())
        self._pages.setCurrentIndex(1 if self.names.count() else 0)
        self.remove_button.setEnabled(self.names.count() > 0)
        for form in self.forms:
            if form.base != base:
                form.base = base
                form.forget_typing()
                form.refresh()
        for key, table in self.tables.items():
            table.show_path((*base, key))

    def _edit(self, edit: Edit, text: str) -> bool:
        self.names.setFocus()
        try:
            self.document.commit(edit, text)
        except InputError as error:
            self.problem.setText(in_words(error))
            self.problem.show()
            return False
        self.problem.hide()
        return True

    def append(self, made: Callable[[], Any]) -> bool:
        added = self._edit(lambda p: p.but(**{self._key: (*self._entries(), made())}), self.adding)
        if added:
            self.names.setCurrentRow(self.names.count() - 1)
        return added

    def _add(self) -> None:
        if self.append(self.fresh):
            self.forms[0].field("name").setFocus(Qt.FocusReason.TabFocusReason)

    def _remove(self) -> None:
        name = self.names.currentItem().text()
        self._edit(lambda p: self.without(p, self.names.currentRow()), filled(self.tr("Remove “{}”"), name))


class _CaseForm(Form):
    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        """Combinations follow a case that is renamed."""
        changed = super().written(project, path, value)
        if path[-1] != "name":
            return changed
        index = int(path[1])
        old, new = project.load_cases[index].name, changed.load_cases[index].name
        combinations = [
            own.but(factors=[term.but(case=new) if term.case == old else term for term in own.factors])
            for own in changed.combinations
        ]
        return changed.but(combinations=combinations)


class OwnCases(_NamedEntries):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "load_cases")
        tr = self.tr
        self.empty.setText(tr("Add a case for solar panels, a duct, a hoist or a drift."))
        self.adding = tr("Add a load case")
        self.kinds = {
            "permanent": tr("Permanent"),
            "imposed": tr("Imposed"),
            "snow": tr("Snow"),
            "wind": tr("Wind"),
            "uls": tr("Factored, ultimate"),
            "sls": tr("Factored, service"),
        }
        as_it_is = tr("Taken as it is: nothing is added, not even the self-weight.")
        self._meanings = {
            "permanent": tr("Combined with the other permanent loads."),
            "imposed": tr(
                "On the roof it joins snow and wind only if it has a ψ₀ or is on top of the others."
            ),
            "snow": tr("Acts in place of the other snow cases, unless it is on top of them."),
            "wind": tr("Acts in place of the other wind cases, unless it is on top of them."),
            "uls": as_it_is,
            "sls": as_it_is,
        }
        self.forms = [left := _CaseForm(document, ("load_cases", -1)), right := Form(document, left.base)]
        left.group()
        left.text("name")
        left.choice("kind", self.kinds.items())
        left.number("line_kn_m", "kN/m", tr("Downward, on plan, through the purlins."))
        on_wall = tr(
            "Net, and positive where it presses from outside. In a wind case, 0 says that there is none."
        )
        for key in _WALLS:
            left.number(key, "kN/m²", on_wall, tr("not stated"))
        on_grids = tr("The trusses that it acts on, such as 5, or 2, 4-7. Empty: all.")
        left.bind("grids", RunsField(tr("all")), on_grids)
        self._meaning = left.note()
        right.group()
        right.text("group", tr("Cases of one group never act together."))
        right.number("psi0", tip=tr("The factor of this case where another action leads."))
        right.number("psi2", tip=tr("The factor of this case beside exceptional snow."))
        right.flag("removable", tr("A permanent load that is never counted on to help."))
        right.flag("additive", tr("For a drift, for example."))
        pair = QHBoxLayout()
        pair.addWidget(left, 1)
        pair.addWidget(right, 1)
        self.details.addLayout(pair)
        self.tabs = QTabWidget()
        self.details.addWidget(self.tabs, 1)
        self._add_tables()
        self.solar_button = tool_button("add", tr("Solar panels"), self._add_solar_panels)
        self.hoist_button = tool_button("add", tr("Hoist"), self._add_hoist)
        usual = QHBoxLayout()
        usual.addWidget(self.solar_button)
        usual.addWidget(self.hoist_button)
        usual.addStretch()
        self.left_column.insertLayout(1, usual)

    def _named(self, name: str) -> str:
        taken = self._entries()
        return unused_name(name, taken) if any(case.name == name for case in taken) else name

    def _add_solar_panels(self) -> None:
        name = self._named(self.solar_button.text())
        if self.append(lambda: solar_panels(self.document.project, name, _USUAL_PANELS_KN_M2, "left")):
            self.show_cell("areas", 0, "down_kn_m2")

    def _add_hoist(self) -> None:
        """On the truss that is on view."""
        document, name = self.document, self._named(self.hoist_button.text())
        if self.append(lambda: hoist(document.project, name, _USUAL_HOIST_KN, (document.grid,))):
            self.show_cell("points", 0, "down_kn")

    def _add_tables(self) -> None:
        tr = self.tr
        chords = [("top", tr("Top")), ("bottom", tr("Bottom"))]
        through = [(False, tr("The chord")), (True, tr("The purlins"))]
        areas = [("plan", tr("Plan")), ("slope", tr("Slope", "as a surface"))]
        chord = Key("chord", lambda: chords)
        stretch = [
            chord,
            Key("start_m", empty=tr("start")),
            Key("end_m", empty=tr("end")),
        ]
        columns = {
            "points": [
                chord,
                Key("x_m"),
                Key("down_kn"),
                Key("right_kn"),
            ],
            "lines": [
                *stretch,
                Key("down_kn_m"),
                Key("right_kn_m"),
                Key("through_purlins", lambda: through),
            ],
            "areas": [
                *stretch,
                Key("down_kn_m2"),
                Key("right_kn_m2"),
                Key("normal_kn_m2"),
                Key("per", lambda: areas),
            ],
        }
        self._titles = {key: shown(label_of(f"load_cases.{key}")) for key in columns}
        hint = tr("Places are on plan. Upward and leftward loads are negative.")
        for key, fresh in (("points", self._new_point), ("lines", LineLoad), ("areas", AreaLoad)):
            self.tables[key] = EntriesTable(self.document, ("load_cases", -1, key), columns[key], fresh, hint)
            self.tabs.addTab(self.tables[key], self._titles[key])

    def fresh(self) -> LoadCaseInput:
        return LoadCaseInput.of(name=unused_name(self.tr("Case"), self._entries()), kind="permanent")

    def without(self, project: Project, index: int) -> Project:
        name = project.load_cases[index].name
        for own in project.combinations:
            if any(term.case == name for term in own.factors):
                cause = filled(self.tr("the combination “{}” uses this case"), own.name)
                raise InputError("load_cases", cause, self.tr("Take it out of there first."))
        return super().without(project, index)

    def show_cell(self, table: str, row: int, key: str) -> None:
        self.tabs.setCurrentWidget(self.tables[table])
        super().show_cell(table, row, key)

    def _new_point(self) -> PointLoad:
        geometry = self.document.result.truss.geometry if self.document.result else None
        ends = [support.x_mm for support in geometry.supports[:2]] if geometry else [0.0]
        return PointLoad.of(x_m=round(sum(ends) / len(ends)) / 1000)

    def _show_chosen(self) -> None:
        super()._show_chosen()
        cases, row = self.document.project.load_cases, self.names.currentRow()
        if 0 <= row < len(cases):
            self.forms[0].rows["grids"].set_visible(bool(self.document.project.roof or cases[row].grids))
            for key in _WALLS:
                self.forms[0].rows[key].set_visible(self.document.project.columns is not None)
            self._meaning.setText(self._meanings[cases[row].kind])
            for index, (key, title) in enumerate(self._titles.items()):
                count = len(getattr(cases[row], key))
                self.tabs.setTabText(index, f"{title} ({count})" if count else title)


class OwnCombinations(_NamedEntries):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "combinations")
        tr = self.tr
        self.empty.setText(tr("The combinations of EN 1990 are generated. Add one here to check it as well."))
        self.adding = tr("Add a combination")
        self._cases: list[str] = []
        self.forms = [form := Form(document, ("combinations", -1))]
        form.group()
        form.text("name")
        form.choice("kind", [("uls", tr("Ultimate")), ("sls", tr("Service"))])
        form.setMaximumWidth(340)
        keys = [Key("case", self._case_choices), Key("factor")]
        self.tables["factors"] = EntriesTable(document, (*form.base, "factors"), keys, self._new_factor)
        self.details.addWidget(form)
        self.details.addWidget(self.tables["factors"], 1)

    def fresh(self) -> CombinationInput:
        name = unused_name(self.tr("Combination"), self._entries())
        return CombinationInput.of(name=name, factors=[self._factor_besides(set())])

    def _case_choices(self) -> Choices:
        # An unsound project has no generated cases, and the list is needed to mend it.
        if self.document.result:
            cases = self.document.result.loading.cases
            self._cases = [case.name for case in cases if case.generated and case.kind != "bracing"]
        own = [case.name for case in self.document.project.load_cases]
        return [(name, name) for name in dict.fromkeys([*self._cases, *own])]

    def _new_factor(self) -> CaseFactor:
        return self._factor_besides({term.case for term in self._entries()[self.names.currentRow()].factors})

    def _factor_besides(self, used: set[str]) -> CaseFactor:
        for name, _ in self._case_choices():
            if name not in used:
                return CaseFactor.of(case=name, factor=1)
        raise InputError(
            "combinations", self.tr("there is no load case to add"), self.tr("Add a case first.")
        )
