"""The fields of an end-plate joint, a tab for each part."""

from __future__ import annotations

from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QScrollArea, QTabWidget, QWidget

from dimtruss.moment_joint import JOINT_BOLTS, SECTION_SIZES, MomentJoint
from dimtruss.sections import rolled_sections
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    FlagField,
    NumberField,
    NumbersField,
    TextField,
    plain_tip,
)
from dimtruss_ui.desktop.workbench.parts import FieldRows, side_panel

_WIDTH_LINES = 23


class JointForm(QTabWidget):
    """A field refuses only what is wrong in itself, so that any joint can be reached one value at a time."""

    changed = Signal()

    def __init__(self, joint: MomentJoint) -> None:
        super().__init__()
        self.joint = joint
        self.fields: dict[str, TextField | ChoiceField | FlagField] = {}
        """By their keys in the file."""
        self._haunch = joint.haunch
        """The last there was, for when it is ticked again."""
        self.tabBar().setProperty("role", "tight")
        self._column_tab()
        self._beam_tab()
        self._plate_tab()
        self._bolts_tab()
        self._design_tab()
        width = max(_WIDTH_LINES * self.fontMetrics().height(), self.tabBar().sizeHint().width())
        for page in self.findChildren(QScrollArea):
            page.setFixedWidth(width)
        self.setFixedWidth(width + 8)
        self._refresh()

    def set_joint(self, joint: MomentJoint) -> None:
        self.joint, self._haunch = joint, joint.haunch or self._haunch
        self._refresh()
        for field in self.findChildren(TextField):
            field.revert()
        self.changed.emit()

    def where_is(self, key: str) -> str:
        """The tab and the label of a key's field, or of the first in its table."""
        found = next((own for own in self.fields if own == key or own.startswith(f"{key}.")), None)
        if found is None:
            return ""
        field = self.fields[found]
        return f"{self.tabText(self.tab_of(field))} › {field.accessibleName()}"

    def tab_of(self, field: QWidget) -> int:
        return next(i for i in range(self.count()) if (page := self.widget(i)) and page.isAncestorOf(field))

    def _tab(self, title: str) -> None:
        widget = QWidget()
        self._form = FieldRows(widget)
        self._form.setContentsMargins(4, 8, 0, 0)
        self.addTab(side_panel(widget, None), title)

    def _add(self, key: str, title: str, field: TextField | ChoiceField, tip: str = "") -> None:
        field.commit = partial(self._set, key)
        field.setToolTip(plain_tip(tip))
        self.fields[key] = field
        self._form.add(title, field)

    def _number(self, key: str, title: str, unit: str = "mm", tip: str = "") -> None:
        self._add(key, title, NumberField(unit=unit), tip)

    def _flag(self, key: str, title: str) -> None:
        self.fields[key] = field = FlagField(title, partial(self._set, key))
        self._form.addRow(field)

    def _steel(self, table: str) -> None:
        self._number(f"{table}.fy_mpa", self.tr("Yield strength"), "MPa")
        self._number(f"{table}.fu_mpa", self.tr("Ultimate strength"), "MPa")

    def _member(self, table: str) -> None:
        names = [("", self.tr("Own sizes")), *((own.name, own.name) for own in rolled_sections())]
        self._add(f"{table}.name", self.tr("Section"), ChoiceField(names))
        titles = (
            self.tr("Depth"),
            self.tr("Width"),
            self.tr("Web"),
            self.tr("Flange"),
            self.tr("Root radius"),
        )
        for key, title in zip(SECTION_SIZES, titles, strict=True):
            self._number(f"{table}.{key}", title)
        self._steel(table)

    def _column_tab(self) -> None:
        self._tab(self.tr("Column"))
        self._member("column")
        self._number("column.height_m", self.tr("Height", "of a column"), "m")
        stress = self.tr(
            "The greatest along the column, at the root of its web. It counts above 0.7 of yield."
        )
        self._number("column.stress_mpa", self.tr("Compressive stress"), "MPa", stress)
        self._flag("column.continuous", self.tr("It runs on above the joint"))
        self._number("column.above_plate_mm", self.tr("Top above the plate"))

    def _beam_tab(self) -> None:
        self._tab(self.tr("Beam"))
        self._member("beam")
        self._number(
            "beam.slope_deg", self.tr("Slope"), "°", self.tr("Positive where it rises from the column")
        )
        self._number("beam.span_m", self.tr("Span"), "m")
        self.haunched = FlagField(self.tr("With a haunch"), self._set_haunch)
        self._form.addRow(self.haunched)
        self._number("haunch.depth_mm", self.tr("Haunch depth"), tip=self.tr("At the plate"))
        self._number("haunch.length_mm", self.tr("Haunch length"), tip=self.tr("Along the beam"))
        self._number("haunch.b_mm", self.tr("Haunch width"))
        self._number("haunch.tw_mm", self.tr("Haunch web"))
        self._number("haunch.tf_mm", self.tr("Haunch flange"))

    def _plate_tab(self) -> None:
        self._tab(self.tr("Plate"))
        self._number("plate.b_mm", self.tr("Width"))
        self._number("plate.t_mm", self.tr("Thickness"))
        self._number("plate.length_mm", self.tr("Length"))
        self._number("plate.above_beam_mm", self.tr("Top above the beam"))
        self._steel("plate")
        self._number("plate.flange_weld_mm", self.tr("Flange weld throat"))
        self._number("plate.web_weld_mm", self.tr("Web weld throat"))
        alpha = self.tr("Your readings of the chart, for the tension rows next to a flange, from the top")
        self._add("plate.alpha", self.tr("Factors α"), NumbersField(optional=True), alpha)

    def _bolts_tab(self) -> None:
        self._tab(self.tr("Bolts"))
        self._add("bolts.name", self.tr("Bolts"), ChoiceField((name, name) for name in JOINT_BOLTS))
        self._number("bolts.gauge_mm", self.tr("Gauge"), tip=self.tr("Between the two bolts of a row"))
        levels = self.tr("From the plate's top, with spaces between them")
        self._add("bolts.tension_rows_mm", self.tr("Tension rows"), NumbersField(unit="mm"), levels)
        self._add("bolts.shear_rows_mm", self.tr("Shear rows"), NumbersField(unit="mm"), levels)
        tip = self.tr("Those of the rows above that take tension when the moment is reversed")
        self._add(
            "bolts.reversed_rows_mm", self.tr("Reversed rows"), NumbersField(unit="mm", optional=True), tip
        )

    def _design_tab(self) -> None:
        self._tab(self.tr("Design"))
        self._number(
            "forces.moment_knm", self.tr("Moment"), "kNm", self.tr("Positive with the top in tension")
        )
        self._number("forces.shear_kn", self.tr("Shear"), "kN", self.tr("Along the plate"))
        self._number("forces.axial_kn", self.tr("Axial force"), "kN", self.tr("In the beam"))
        beta = self.tr("1 for one beam, 0 for two balanced ones, 2 for two whose moments add")
        self._number("beta", self.tr("Panel factor β"), "", beta)
        self._flag("braced", self.tr("In a braced frame"))
        self._number("gamma_m0", self.tr("Partial factor γM0"), "")
        self._number("gamma_m1", self.tr("Partial factor γM1"), "")
        self._number("gamma_m2", self.tr("Partial factor γM2"), "")

    def _set(self, key: str, value: Any) -> None:
        self._take(self.joint.with_value(key, None if value == "" else value))

    def _set_haunch(self, is_wanted: bool) -> None:
        self._take(self.joint.but(haunch=self._haunch if is_wanted else None))

    def _take(self, joint: MomentJoint) -> None:
        self.joint, self._haunch = joint, joint.haunch or self._haunch
        self._refresh()
        self.changed.emit()

    def _refresh(self) -> None:
        joint = self.joint
        values = {key: joint.value_at(key) for key in self.fields}
        idle = {key for key in values if key.startswith("haunch.") and not joint.haunch}
        if joint.column.continuous:
            idle.add("column.above_plate_mm")
        for table, member in (("column", joint.column), ("beam", joint.beam)):
            sizes = {f"{table}.{key}": size for key, size in zip(SECTION_SIZES, member.sizes, strict=True)}
            values |= sizes | {f"{table}.name": member.name or ""}
            idle.update(sizes if member.name else ())
        self.haunched.set_value(joint.haunch is not None)
        for key, field in self.fields.items():
            field.set_value(values[key])
            if key in idle and isinstance(field, TextField):
                field.revert()  # A refusal could not be put right in a field that is switched off.
            field.setEnabled(key not in idle)
