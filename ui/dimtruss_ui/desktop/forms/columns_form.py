"""The columns on which the trusses stand."""

from __future__ import annotations

import math
from typing import Any

from dimtruss import editing
from dimtruss.messages import listing
from dimtruss.project import Building, ColumnPlan, KeyPath, Project, column_section_of
from dimtruss.sections import ROLLED_GRADES, rolled_name, rolled_sections, steels
from dimtruss_ui.desktop.forms.form import Form
from dimtruss_ui.desktop.forms.pickers import PicturePicker
from dimtruss_ui.desktop.forms.truss_form import section_names
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.fields import ChoiceField, NumberField

_SCHEME, _RANGE = ("columns", "scheme"), ("columns", "range")
_NONE, _PAIRS = "none", "2x"
_ROLLED_RANGES = ("IPE", "HEA", "HEB")


def _range_of(name: str) -> str:
    return name[:3] if rolled_name(name) else _PAIRS


def _names_in(project: Project, *ranges: str) -> list[str]:
    if _PAIRS in ranges:
        return [f"2x{name}" for name in section_names(project)]
    return [own.name for own in rolled_sections() if _range_of(own.name) in ranges]


def _nearest_in(project: Project, wanted: str, name: str) -> str:
    """The section of that range which is nearest in stiffness, of those within the standard's limits."""

    def stiffness(own: str) -> float:
        return math.log(column_section_of(any_steel, own, "columns.section").i_y)

    any_steel, options = (
        project.but(columns=ColumnPlan.of()),
        editing.options_for_columns(project, wanted != _PAIRS),
    )
    own = [option for option in options if _range_of(option.name) == wanted]
    usable = [option for option in own if option.in_stock and not option.past_limits] or own
    # The section that is there may be the very thing that is wrong.
    now = stiffness(name) if name in _names_in(project, _range_of(name)) else 0.0
    return min((option.name for option in usable), key=lambda other: abs(stiffness(other) - now))


class ColumnRows(Form):
    """The first choices, which a new project has too. Each brings along those that depend on it."""

    def add_schemes(self, picture_width: int) -> None:
        tr = self.tr
        schemes = [
            (_NONE, tr("No columns")),
            ("cantilever", tr("Cantilevers", "as columns")),
            ("portal", tr("Portal")),
        ]
        picker = PicturePicker("scheme", schemes, picture_width)
        self.bind("columns.scheme", picker, caption="")
        for scheme, tip in (
            (_NONE, tr("The trusses stand on walls or columns that others design.")),
            ("cantilever", tr("The truss is pinned on the columns’ heads, and the bases resist the sway.")),
            ("portal", tr("The columns run up to the top chord, and both chords are pinned to them.")),
        ):
            picker.buttons[scheme].setToolTip(tip)

    def add_range(self) -> None:
        tr = self.tr
        ranges = [*((name, name) for name in _ROLLED_RANGES), (_PAIRS, tr("Two channels"))]
        tip = tr("Sizing keeps to rolled sections, of any range, or to channels back to back.")
        self.bind("columns.range", ChoiceField(ranges), tip, label=tr("Column range"))

    def add_restraints(self) -> None:
        tip = self.tr(
            "The most between restraints to both flanges of an outer column, such as rails with stays."
        )
        self.number("columns.restraint_spacing_m", "m", tip, self.tr("none"))

    def refresh(self) -> None:
        plan = self.document.project.columns
        for key, row in self.rows.items():
            if key.startswith("columns.") and row.path != _SCHEME:
                row.set_visible(plan is not None and self.applies(str(row.path[1]), plan))
        super().refresh()

    def applies(self, key: str, plan: ColumnPlan) -> bool:
        return True

    def read(self, path: KeyPath) -> Any:
        plan = self.document.project.columns
        if path == _RANGE:
            return _range_of(plan.section) if plan else None
        return _NONE if path == _SCHEME and plan is None else super().read(path)

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        plan = project.columns
        if path[0] != "columns":
            return super().written(project, path, value)
        if path == _SCHEME and value == _NONE:
            changed = editing.without_columns(project)
        elif path == _RANGE and plan:
            inner = plan.inner_section and _nearest_in(project, value, plan.inner_section)
            outer = _nearest_in(project, value, plan.section)
            changed = editing.change_columns(project, section=outer, inner_section=inner)
        else:
            changed = editing.change_columns(project, **{str(path[1]): value})
        if said := self._what_followed(project, changed, str(path[1])):
            self.document.message.emit(said)
        return changed

    def _what_followed(self, before: Project, after: Project, key: str) -> str:
        old, new, tr = before.columns, after.columns, self.tr
        pairs = zip(before.load_cases, after.load_cases, strict=True)
        if cases := [f"“{was.name}”" for was, now in pairs if was != now]:
            return filled(tr("The walls’ pressures are gone from {}. Undo brings them back."), listing(cases))
        if not (old and new):
            return ""
        if key == "scheme" and old.base != new.base:
            return tr("Cantilevers cannot stand on pins, so the bases are fixed now.")
        if key == "base" and new.base == "spring":
            return tr("The stiffness starts at 4EI/h of the column. Type that of your base.")
        if key != "steel" and old.steel != new.steel:
            return filled(
                tr("No section is rolled in {}, so the columns have the usual steel now."), old.steel
            )
        return ""


class ColumnsForm(ColumnRows):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        self.group()
        self.add_schemes(72)
        self._about = self.note()
        self.number("building.spacing_m", "m", tr("The width of roof and wall that one frame carries."))
        eaves = tr("Of the top chord at the left support, above the ground on which all columns stand.")
        self.number("building.eaves_height_m", "m", eaves, tr("not stated"))

        self._on_columns = [self.group(tr("Sections"))]
        self.add_range()
        tip = tr("One for the whole roof. Select a column on the drawing to compare the sections.")
        self._section = self.choice("columns.section", tip=tip)
        self._inner = self.choice("columns.inner_section", tip=tip)
        self._steel = self.choice("columns.steel")
        self.flag("columns.locked")

        self._on_columns.append(self.group(tr("Bases and restraints")))
        self._base = self.choice("columns.base", tip=tr("Only a portal stands on pins."))
        tip = tr("Of the base with its foundation and the soil. It starts at 4EI/h: type the real value.")
        self.bind("columns.base_stiffness_knm_rad", NumberField(unit="kNm/rad"), tip)
        tip = tr("10 % of 4EI/h for α_cr and 20 % for the sway, and nothing for the forces.")
        self.flag("columns.nominal_fixity", tip)
        self.add_restraints()
        tip = tr("An inner column has no wall, so it is held only if you provide for that.")
        self.number("columns.inner_restraint_spacing_m", "m", tip, tr("none"))
        tip = tr("Of the outer columns. The reaction’s moment about their axes counts.")
        self.number("columns.eccentricity_mm", "mm", tip)

        self._on_columns.append(self.group(tr("Walls, sway and options"), folded=True))
        self.number("columns.wall_kn_m2", "kN/m²", tr("Where the long walls hang on the columns."))
        self.number(
            "columns.sway_limit", tip=tr("The height, divided by this, is the most that a head may sway.")
        )
        self.flag("columns.wind_correlation", tr("By EN 1991-1-4 7.2.2(3). Some countries forbid it."))
        self.flag("columns.modified_chi_lt", tr("Of rolled sections, by EN 1993-1-1 6.3.2.3(2)."))

    def applies(self, key: str, plan: ColumnPlan) -> bool:
        if key.startswith("inner_"):
            result = self.document.result
            return getattr(plan, key) is not None or result is None or len(result.truss.columns) > 2
        return plan.base == {"nominal_fixity": "pinned", "base_stiffness_knm_rad": "spring"}.get(
            key, plan.base
        )

    def refresh(self) -> None:
        project, tr = self.document.project, self.tr
        plan = project.columns
        self._about.setText(
            tr("Truss and columns are one frame, and no support slides. The bases are not designed.")
            if plan
            else tr("The truss stands on rigid supports. On columns, the whole frame is checked and sized.")
        )
        if plan and project.building is None:
            self._about.setText(tr("Give the spacing first, and then the eaves height."))
        for fold in self._on_columns:
            fold.setVisible(plan is not None)
        self.rows["building.spacing_m"].set_visible(bool(plan) and project.building is None)
        self.rows["building.eaves_height_m"].set_visible(bool(plan))
        self.field("building.eaves_height_m").setEnabled(project.building is not None)
        if plan:
            self._offer_sections(project, plan)
            pinned = [("pinned", tr("Pinned", "of a base"))] if plan.scheme == "portal" else []
            self._base.set_value(None)
            self._base.set_choices([("fixed", tr("Fixed")), ("spring", tr("On springs")), *pinned])
        super().refresh()

    def _offer_sections(self, project: Project, plan: ColumnPlan) -> None:
        own = _range_of(plan.section)
        inner = _names_in(project, *([_PAIRS] if own == _PAIRS else _ROLLED_RANGES))
        grades = list(ROLLED_GRADES)
        if not (rolled_name(plan.section) or rolled_name(plan.inner_section or "")):
            grades += [steel.name for steel in steels()] + [steel.name for steel in project.steels]
        usual = self.tr("As the trusses") if own == _PAIRS else self.tr("S355, as usual")
        for field, first, names in (
            (self._section, [], _names_in(project, own)),
            (self._inner, [(None, self.tr("As the outer"))], inner),
            (self._steel, [(None, usual)], grades),
        ):
            # Or the old value would stay in the new list.
            field.set_value(None)
            field.set_choices([*first, *((name, name) for name in dict.fromkeys(names))])

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        if path == ("building", "spacing_m") and project.building is None:
            return project.but(building=Building.of(spacing_m=value))
        return super().written(project, path, value)
