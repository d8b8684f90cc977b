"""The roof as a whole: its bays, purlins and bracing, and which type of truss stands where."""

from __future__ import annotations

from collections import Counter
from typing import Any

from PySide6.QtCore import QCoreApplication

from dimtruss import editing
from dimtruss.errors import DimTrussError, InputError
from dimtruss.messages import joined, listing, phrase, plural, shown
from dimtruss.project import NEW_ROOF, Building, KeyPath, Project, RoofPlan, bays_of, braced_bays_of
from dimtruss.roof import grids_of, numbers_in_words, project_at
from dimtruss_ui.desktop.forms.form import Form
from dimtruss_ui.desktop.forms.number_lists import BaysField, RunsField, bays_text
from dimtruss_ui.desktop.forms.truss_form import section_names
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import marks_of
from dimtruss_ui.desktop.translation import filled, number_text
from dimtruss_ui.desktop.widgets.fields import ChoiceField, FlagField, ProblemLabel
from dimtruss_ui.desktop.widgets.prompts import ask

_ROD_SIZES_MM = (12, 16, 20, 24, 30)
_NEW_TYPE = ""
_TYPE_HERE, _ITS_GRIDS = ("types", "mark"), ("types", "grids")


def add_purlins(form: Form) -> ChoiceField:
    translate = QCoreApplication.translate
    kinds = [("continuous", translate("RoofForm", "Continuous")), ("simple", translate("RoofForm", "Simple"))]
    tip = translate(
        "RoofForm", "Continuous ones put up to 25 % more on a truss. Simple ones span one bay each."
    )
    return form.choice("roof.purlins", kinds, tip)


def _grids_with(marks: tuple[str, ...], mark: str) -> tuple[int, ...]:
    return tuple(grid for grid, there in enumerate(marks, 1) if there == mark)


class RoofForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        self.group()
        self.whole = FlagField(tr("Design the whole roof"), self._switch)
        self.add(self.whole)
        self.add(ProblemLabel(self.whole))
        self._about = self.note(
            tr(
                "This project is one truss. A whole roof has a truss on every grid line, with the bracing, "
                "shoes and cleats, in one calculation and one order."
            )
        )
        self.group(tr("Grids"))
        self.number("building.length_m", "m", tr("From gable to gable."), tr("not stated"))
        self.number("building.spacing_m", "m", tr("The length is parted into equal bays of at most this."))
        self._of_a_roof = [self.group()]
        unequal = tr("For unequal bays, list them from grid 1: 3; 10 × 3.5; 4. Empty: equal bays.")
        self._bays = self.bind("roof.bays_m", BaysField(), unequal)
        add_purlins(self)
        self._add_types()
        self._add_bracing()

        self._of_a_roof.append(self.group(tr("Sizing into types"), folded=True))
        self.note(tr("Sizing groups the grids anew. If a member is locked, each type keeps its grids."))
        self.number("roof.max_types")
        self.number("roof.further_type_kg", "kg", tr("Over the whole roof, to be worth its own drawings."))
        price = tr("It is added to the cost. Empty: the worth of the kilograms above, which is not added.")
        self.number("roof.further_type_price", tip=price, empty=tr("none"))

    def _add_types(self) -> None:
        tr = self.tr
        self._of_a_roof.append(self.group(tr("Types of truss")))
        self._types = self.note()
        tip = tr("All types share the geometry and the loads. A new one starts as a copy of this truss.")
        self._type_here = self.bind("types.mark", ChoiceField(), tip, label=tr("Type on this grid"))
        tip = tr("Such as 2, 5, 10-12. A grid that you take out goes to the most numerous other type.")
        self.bind("types.grids", RunsField(), tip, label=tr("Grids of this type"))
        self.text("roof.mark", tr("The name of this type, on the drawings and in the order."))

    def _add_bracing(self) -> None:
        tr = self.tr
        self._of_a_roof.append(self.group(tr("Bracing")))
        tip = tr(
            "Those with a wind girder; bay 1 lies between grids 1 and 2. Empty: the ends and every sixth."
        )
        self._braced = self.bind("roof.braced_bays", RunsField(tr("auto")), tip)
        self._designed = tr("Designed")
        rods = [(None, self._designed), *((size, f"Ø{size}") for size in _ROD_SIZES_MM)]
        self.choice("roof.rod_mm", rods, tr("The crossed rods of the wind girders."))
        self._section = self.choice(
            "roof.restraint_section", tip=tr("Of the lines that hold the bottom chords.")
        )
        self.number("roof.purlin_area_mm2", "mm²", tr("The purlins are the girders' struts."))
        surfaces = [("ribbed", tr("Ribbed")), ("smooth", tr("Smooth"))]
        self.choice("roof.cladding", surfaces, tr("For the wind's friction along the roof."))

    def refresh(self) -> None:
        project, marks = self.document.project, marks_of(self.document.project)
        self.whole.set_value(project.roof is not None)
        self._about.setVisible(project.roof is None)
        for fold in self._of_a_roof:
            fold.setVisible(project.roof is not None)
        has_bays = bool(project.roof and project.roof.bays_m)
        self.field("building.length_m").setEnabled(project.building is not None)
        self.field("building.spacing_m").setEnabled(project.building is None or not has_bays)
        for key in ("types.mark", "types.grids"):
            self.field(key).setEnabled(bool(marks))
        if project.roof:
            self._section.set_choices([(None, self._designed), *((n, n) for n in section_names(project))])
            self._show_automatic(project.but(roof=project.roof.but(bays_m=None)), project)
            self._show_types(marks)
        super().refresh()

    def _show_automatic(self, equal: Project, project: Project) -> None:
        try:
            self._braced.set_placeholder(numbers_in_words(braced_bays_of(project)))
            self._bays.set_placeholder(bays_text(bays_of(equal), 3))
        except DimTrussError:
            # The document's error says what is wrong.
            self._bays.set_placeholder("")

    def _show_types(self, marks: tuple[str, ...]) -> None:
        names = sorted(set(marks))
        self._type_here.set_choices([*((mark, mark) for mark in names), (_NEW_TYPE, self.tr("A new type"))])
        lines = []
        for mark in names:
            grids = _grids_with(marks, mark)
            trusses = plural("{count} truss", "{count} trusses", len(grids))
            lines.append(filled(self.tr("{}: {}, on {}"), mark, trusses, numbers_in_words(grids)))
        self._types.setText("\n".join(lines))

    def read(self, path: KeyPath) -> Any:
        if path not in (_TYPE_HERE, _ITS_GRIDS):
            return super().read(path)
        if not (marks := marks_of(self.document.project)):
            return None
        mark = marks[self.document.grid - 1]
        return mark if path == _TYPE_HERE else _grids_with(marks, mark)

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        if path == ("building", "spacing_m") and project.building is None:
            return project.but(building=Building.of(spacing_m=value))
        if path in (_TYPE_HERE, _ITS_GRIDS):
            return self._regrouped(project, path, value)
        if path == ("roof", "mark") and (mark := value.upper()) in (own.mark for own in project.types):
            cause = filled(self.tr("there is a type {} already"), mark)
            raise InputError("roof.mark", cause, self.tr("Choose another mark."))
        changed = super().written(project, path, value)
        if path == ("roof", "bays_m") and value and changed.building:
            return changed.but(building=changed.building.but(length_m=round(sum(value), 6)))
        return changed

    def _regrouped(self, project: Project, path: KeyPath, value: Any) -> Project:
        marks, grid = marks_of(project), self.document.grid
        if path == _TYPE_HERE:
            changed = editing.regroup(project, [grid], value or editing.unused_mark(project))
        elif not value or min(value) < 1:
            raise InputError("types.grids", self.tr("a type needs a grid"), self.tr("They count from 1."))
        else:
            mark = marks[grid - 1]
            changed = editing.regroup(project, value, mark)
            others = Counter(there for there in marks_of(changed) if there != mark).most_common(1)
            heir = others[0][0] if others else editing.unused_mark(project)
            changed = editing.regroup(changed, set(_grids_with(marks, mark)) - set(value), heir)
        if gone := sorted(set(marks) - set(marks_of(changed))):
            text = self.tr("Type {} stands nowhere now, and is gone. Undo brings it back.")
            self.document.message.emit(filled(text, listing(gone)))
        return changed

    def _switch(self, whole: bool) -> None:
        document = self.document
        if whole:
            roof = document.project.but(roof=RoofPlan.of(**NEW_ROOF))
            bays_of(roof)
            document.adopt(roof, self.tr("Design the whole roof"))
            return
        truss, kept = self._one_truss()
        text = joined("\n\n", [kept, *self._losses(truss), self.tr("Undo brings the roof back.")])
        if (
            ask(self, self.tr("Keep only one truss?"), text, [self.tr("Keep one truss")], safe=False)
            is not None
        ):
            document.adopt(truss, self.tr("Keep one truss"))
        self.refresh()

    def _one_truss(self) -> tuple[Project, str]:
        """With the loads that it had, if those can be told."""
        project, number = self.document.project, self.document.grid
        try:
            truss, grid = project_at(project, number), grids_of(project)[number - 1]
        except DimTrussError:
            return editing.as_one_truss(project), self.tr("The truss on view stays, with every load case.")
        kept = self.tr(
            "The truss on grid {} stays. Its spacing becomes the {} m of roof that it carries there."
        )
        return truss, filled(kept, number, number_text(grid.strip_m, 3))

    def _losses(self, truss: Project) -> list[str]:
        project, tr = self.document.project, self.tr
        lines = [tr("The bays, bracing, shoes and cleats go, and so do the bracing's forces on this truss.")]
        if project.types:
            lines.append(filled(tr("These types go: {}."), ", ".join(own.mark for own in project.types)))
        kept = {own.name for own in truss.load_cases} | {own.name for own in truss.combinations}
        names = [own.name for own in project.load_cases] + [own.name for own in project.combinations]
        if lost := [shown(phrase("“{name}”", name=name)) for name in names if name not in kept]:
            lines.append(filled(tr("These loads act only on other grids, and go: {}."), ", ".join(lost)))
        return lines
