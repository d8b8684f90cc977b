"""The fields of the properties panel. Each sets its value on all the selected items that have one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtWidgets import QFormLayout, QWidget

from dimtruss import editing
from dimtruss.editing import BRACES, MEMBERS, SHIFTED, Choice, Kind, choices_of, splice_number
from dimtruss.messages import label_of, shown
from dimtruss.project import SAME_NODE_MM, Chord, PointLoad, Project
from dimtruss.truss import geometry_of
from dimtruss_ui.desktop.properties.bolt_choices import bolt_counts, bolt_sizes, by_default, kept_tip
from dimtruss_ui.desktop.state.document import Document, RefusedInput
from dimtruss_ui.desktop.state.grids import columns_among
from dimtruss_ui.desktop.state.wording import has_kinds_of_support
from dimtruss_ui.desktop.translation import filled, number_text
from dimtruss_ui.desktop.widgets.fields import (
    MIXED,
    ChoiceField,
    FlagField,
    NumberField,
    ProblemLabel,
    plain_tip,
)

Field = NumberField | ChoiceField | FlagField
Write = Callable[..., Project]
"""Takes the project, the items, the value and the keyword `mirror`."""
SELECTION = "selection."
"""With a field's key after it, the place of a refusal here."""
_ON_A_CHORD: tuple[Kind, ...] = ("joint", "corner", "end", "support", "purlin", "restraint", "splice", "load")


@dataclass(frozen=True)
class _Property:
    field: Field
    problem: ProblemLabel
    applies: Callable[[tuple[str, ...]], list[str]]
    read: Callable[[str], Any]


def _of(*kinds: Kind) -> Callable[[tuple[str, ...]], list[str]]:
    return lambda items: [item for item in items if editing.kind_of(item) in kinds]


def _alone(*kinds: Kind) -> Callable[[tuple[str, ...]], list[str]]:
    return lambda items: _of(*kinds)(items) if len(items) == 1 else []


class Editors(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._items: tuple[str, ...] = ()
        self._choices: dict[str, Choice] = {}
        self._properties: list[_Property] = []
        self.fields: dict[str, Field] = {}
        self.form = QFormLayout(self)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.form.setVerticalSpacing(4)
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._add_places()
        self._add_members()
        self._add_joints()
        self._add_splices()
        self._add_supports_and_loads()
        # At once: while the panel is hidden, it is not told of the items.
        document.selection_changed.connect(self._drop_typing)

    def show_items(self, items: tuple[str, ...]) -> None:
        """`items` all exist."""
        if items != self._items:
            self._drop_typing()
        self._items = items
        self._choices = choices_of(self._project) if _of(*MEMBERS)(items) else {}
        self._offer_defaults()
        for each in self._properties:
            values = [each.read(item) for item in each.applies(items)]
            self.form.setRowVisible(each.field, bool(values))
            self.form.setRowVisible(each.problem, bool(values and each.problem.text()))
            if values:
                each.field.set_value(values[0] if len(set(values)) == 1 else MIXED)

    def _drop_typing(self) -> None:
        """What was half typed for one selection must not reach the next."""
        for field in self.fields.values():
            if isinstance(field, NumberField):
                field.revert()
            elif isinstance(field, ChoiceField):
                field.mark("")

    def _report_refusals(self) -> None:
        refusals = [
            RefusedInput(SELECTION + key, field.problem, field.accessibleName())
            for key, field in self.fields.items()
            if isinstance(field, NumberField) and field.problem
        ]
        self._document.set_refusals(id(self), refusals)

    @property
    def _project(self) -> Project:
        return self._document.project

    def _add(
        self,
        key: str,
        label: str,
        field: Field,
        applies: Callable[[tuple[str, ...]], list[str]],
        read: Callable[[str], Any],
        write: Write,
        tip: str = "",
    ) -> None:
        def commit(value: Any) -> None:
            items, mirror = applies(self._items), self._document.mirror
            before, selected = self._project, self._items
            text = filled(self.tr("Set {0}"), field.accessibleName().lower())
            if items:
                self._document.commit(lambda project: write(project, items, value, mirror=mirror), text)
                if key in ("x", "head_x", "foot_x"):
                    self._document.select(editing.renamed(before, self._project, item) for item in selected)
                self.show_items(self._items)

        problem = ProblemLabel(field)
        field.commit = commit
        field.setAccessibleName(field.text() if isinstance(field, FlagField) else label)
        field.setToolTip(plain_tip(tip))
        field.problem_changed.connect(lambda text: self.form.setRowVisible(problem, bool(text)))
        field.problem_changed.connect(self._report_refusals)
        if label:
            self.form.addRow(label, field)
        else:
            self.form.addRow(field)
        self.form.addRow(problem)
        self.fields[key] = field
        self._properties.append(_Property(field, problem, applies, read))

    def _add_places(self) -> None:
        def coordinate(axis: int, item: str) -> float:
            return round(editing.position(self._project, item)[axis], 1)

        def move_x(project: Project, items: list[str], x: float, mirror: bool) -> Project:
            return editing.move(project, items[0], x, mirror=mirror)

        def move_y(project: Project, items: list[str], y: float, mirror: bool) -> Project:
            for item in items:
                project = editing.move(project, item, editing.position(project, item)[0], y, mirror=mirror)
            return project

        def end_of(chord: Chord, items: tuple[str, ...]) -> list[str]:
            return [f"end:{brace}:{chord}" for brace in _alone(*BRACES)(items)]

        def several(items: tuple[str, ...]) -> list[str]:
            return _of(*SHIFTED)(items) if len(items) > 1 else _of("post")(items)

        mm = partial(NumberField, unit="mm", decimals=1)
        x, y = partial(coordinate, 0), partial(coordinate, 1)
        tip = self.tr("On plan, at the chord's axis.")
        self._add("x", shown(label_of("splices.x_mm")), mm(), _alone(*_ON_A_CHORD), x, move_x, tip)
        tip = self.tr("Of the chord's axis at this corner.")
        self._add("y", self.tr("Height y"), mm(), self._corners, y, move_y, tip)
        tip = self.tr("Where the brace is drawn to on plan, before the joint's offset.")
        self._add(
            "head_x", shown(label_of("geometry.posts.top_x_mm")), mm(), partial(end_of, "top"), x, move_x, tip
        )
        self._add(
            "foot_x",
            shown(label_of("geometry.posts.bottom_x_mm")),
            mm(),
            partial(end_of, "bottom"),
            x,
            move_x,
            tip,
        )
        tip = self.tr("To the right; a negative distance moves to the left.")
        self._add(
            "shift", self.tr("Move by"), mm(placeholder="0"), several, lambda _: None, editing.shift, tip
        )

    def _corners(self, items: tuple[str, ...]) -> list[str]:
        """Those that are selected, or the one at a selected joint or splice."""
        project = self._project
        for item in _alone("joint", "splice")(items):
            x, chord = editing.position(project, item)[0], editing.parse(item).chord
            corners = editing.items_of_kind(project, "corner", chord) if chord else ()
            return [c for c in corners if abs(editing.position(project, c)[0] - x) <= SAME_NODE_MM]
        return _of("corner")(items)

    def _add_members(self) -> None:
        def choice(key: str, item: str) -> Any:
            return getattr(self._choices[item], key)

        braces = _of(*BRACES)
        self._add(
            "bolts",
            shown(label_of("members.bolts")),
            ChoiceField(),
            braces,
            partial(choice, "bolts"),
            editing.keep_bolts,
            kept_tip(),
        )
        count, tip = partial(choice, "bolts_per_flange"), self.tr("In each flange, at each end of the brace.")
        self._add(
            "bolt_count",
            shown(label_of("members.bolts_per_flange")),
            ChoiceField(),
            braces,
            count,
            editing.set_bolt_count,
            tip,
        )
        locked, tip = (
            FlagField(shown(label_of("members.locked"))),
            self.tr("Sizing leaves a locked member as it is."),
        )
        self._add("locked", "", locked, _of(*MEMBERS), partial(choice, "locked"), editing.set_locked, tip)
        self._add(
            "columns_locked",
            "",
            FlagField(shown(label_of("columns.locked"))),
            lambda items: columns_among(self._project, items),
            lambda _: bool(self._project.columns and self._project.columns.locked),
            lambda project, items, locked, mirror: editing.change_columns(project, locked=locked),
        )

    def _add_joints(self) -> None:
        def setting(key: str, item: str) -> Any:
            return next((getattr(own, key) for own in self._project.joints if own.id == item), None)

        self._add(
            "offset",
            shown(label_of("joints.eccentricity_mm")),
            NumberField(unit="mm", optional=True),
            _of("joint"),
            partial(setting, "eccentricity_mm"),
            editing.set_offset,
            self.tr("Between the axes of neighbouring braces, along the chord. Empty: as in the layout."),
        )
        self._add(
            "web_plate",
            shown(label_of("joints.web_plate_mm")),
            NumberField(unit="mm", optional=True, placeholder=self.tr("none")),
            _of("joint"),
            partial(setting, "web_plate_mm"),
            editing.set_web_plate,
            self.tr("The thickness of a plate inside each chord channel. Empty: no plate."),
        )

    def _add_splices(self) -> None:
        def setting(key: str, item: str) -> Any:
            number = splice_number(self._project, item)
            return None if number is None else getattr(self._project.splices[number], key)

        tip = self.tr("Empty: designed for the forces.")
        for key in ("plate_mm", "web_rows", "web_columns", "flange_bolts"):
            is_plate = key == "plate_mm"
            field = NumberField(unit="mm" if is_plate else "", optional=True, whole=not is_plate)
            self._add(
                key,
                shown(label_of(f"splices.{key}")),
                field,
                _of("splice"),
                partial(setting, key),
                _by_keyword(editing.set_splice, key),
                tip,
            )

    def _add_supports_and_loads(self) -> None:
        def kind(item: str) -> str:
            supports = sorted(geometry_of(self._project).supports, key=lambda support: support.x_mm)
            return supports[editing.parse(item).number or 0].kind

        def load(item: str) -> PointLoad:
            at = editing.parse(item)
            return self._project.load_cases[at.case].points[at.number or 0]

        kinds = ChoiceField([("pinned", self.tr("Pinned")), ("sliding", self.tr("Sliding"))])
        self._add(
            "support",
            shown(label_of("geometry.supports.kind")),
            kinds,
            lambda items: _of("support")(items) if has_kinds_of_support(self._document) else [],
            kind,
            editing.set_support_kind,
        )
        loads, write = _of("load"), partial(_by_keyword, editing.set_point_load)
        kn = partial(NumberField, unit="kN")
        self._add("down", self.tr("Downward"), kn(), loads, lambda i: load(i).down_kn, write("down_kn"))
        self._add(
            "right", self.tr("To the right"), kn(), loads, lambda i: load(i).right_kn, write("right_kn")
        )
        self._add(
            "case", self.tr("Load case"), ChoiceField(), loads, lambda i: editing.parse(i).case, write("case")
        )
        self.fields["case"].commit = self._move_to_case

    def _move_to_case(self, case: int) -> None:
        """The loads get new numbers in their new case, and stay selected."""
        document, before = self._document, len(self._project.load_cases[case].points)
        loads = _of("load")(self._items)
        staying = [item for item in self._items if item not in loads or editing.parse(item).case == case]
        document.commit(
            lambda project: editing.set_point_load(project, loads, case=case, mirror=document.mirror),
            self.tr("Set load case"),
        )
        arrived = range(before, len(self._project.load_cases[case].points))
        document.select([*staying, *(f"load:{case}:{index}" for index in arrived)])

    def _offer_defaults(self) -> None:
        """An automatic value is shown for what it comes to."""
        project = self._project
        choices: dict[str, list[tuple[Any, str]]] = {
            "bolts": bolt_sizes(project),
            "bolt_count": bolt_counts(project),
            "case": list(enumerate(case.name for case in project.load_cases)),
        }
        for key, listed in choices.items():
            if isinstance(field := self.fields[key], ChoiceField):
                field.set_choices(listed)
        if isinstance(field := self.fields["offset"], NumberField):
            stated = project.layout.eccentricity_mm if project.layout else None
            field.set_placeholder(
                self.tr("least that fits") if stated is None else by_default(number_text(stated))
            )


def _by_keyword(edit: Write, key: str) -> Write:
    return lambda project, items, value, mirror: edit(project, items, mirror=mirror, **{key: value})
