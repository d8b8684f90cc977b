"""What is to be tried, and how it is ranked."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QCoreApplication, Signal
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QWidget

from dimtruss.errors import DimTrussError, InputError
from dimtruss.exploring import EXAMPLES_NOTE, PATTERNS, Plan, Prices, Ranges, Ranking, values_of
from dimtruss.project import Project
from dimtruss_ui.desktop.translation import filled, in_words, number_text
from dimtruss_ui.desktop.widgets.fields import (
    ChoiceField,
    FlagField,
    NumberField,
    NumbersField,
    ProblemLabel,
    plain_label,
    plain_tip,
)
from dimtruss_ui.desktop.widgets.prompts import settings

Planner = Callable[[Project, Ranges], Plan]
_LABEL_DIGITS = 12


def pattern_names() -> dict[str, str]:
    return {
        "pratt": QCoreApplication.translate("Explore", "Pratt"),
        "howe": QCoreApplication.translate("Explore", "Howe"),
        "warren": QCoreApplication.translate("Explore", "Warren"),
        "drawn": QCoreApplication.translate("Explore", "As drawn"),
    }


class RangeField(NumbersField):
    """Numbers, any of which may be `first:last:step`."""

    def _parse(self, text: str) -> Any:
        groups = super()._parse(":".join(part.strip() for part in text.split(":")))
        return tuple(value for group in groups or () for value in group) or None

    def _number(self, text: str) -> Any:
        return values_of(text, super()._number)


class _Form(QWidget):
    def __init__(self, heading: str) -> None:
        super().__init__()
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.rows.addRow(plain_label(heading, "heading"))

    def _add(self, title: str, field: NumberField | ChoiceField) -> None:
        label = plain_label(title)
        label.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * _LABEL_DIGITS))
        label.setBuddy(field)
        field.setAccessibleName(title)
        self.rows.addRow(label, field)
        self.rows.addRow(ProblemLabel(field))


class RangeForm(_Form):
    """An empty field shows, in grey, the values that stand for it."""

    changed = Signal()

    def __init__(self, project: Project, planner: Planner, for_table: bool) -> None:
        super().__init__(QCoreApplication.translate("Explore", "Values to try"))
        tr = self.tr
        self.plan: Plan | None = None
        self.refusal = ""
        """Why this project cannot be searched at all."""
        self.fields: dict[str, RangeField] = {}
        self.patterns: dict[str, FlagField] = {}
        self._plan_for = partial(planner, project)
        self._ranges = Ranges()
        try:
            self.plan = self._usual = self._plan_for(self._ranges)
        except DimTrussError as error:
            self.refusal = in_words(error)
            return
        rows = (
            ("spans_m", tr("Span"), "m", for_table),
            ("spacings_m", tr("Spacing", "of trusses"), "m", project.building),
            ("snow_kn_m2", tr("Ground snow"), "kN/m²", for_table),
            ("depths_mm", tr("End depth"), "mm", project.layout),
            ("panels_m", tr("Longest panel"), "m", project.layout),
        )
        for key, title, unit, applies in rows:
            if applies:
                self._add_range(key, title, unit)
        if project.layout:
            self._add_patterns()
        if self.fields:
            self.rows.addRow(
                plain_label(
                    tr("A list such as 3; 4; 6, or a range such as 3:6:0.5 (first:last:step)."), "muted", True
                )
            )

    def finish(self) -> bool:
        """Takes what is half typed. False, with the focus on the field, if something is refused."""
        for field in self.fields.values():
            field.finish()
            if field.problem:
                field.setFocus()
                return False
        return self.plan is not None

    def _add_range(self, key: str, title: str, unit: str) -> None:
        usual = "; ".join(map(number_text, getattr(self._usual.ranges, key))) or self.tr("by the span")
        field = RangeField(partial(self._set, key), unit=unit, optional=True, placeholder=usual)
        field.setToolTip(plain_tip(filled(self.tr("Left empty: {}"), usual)))
        self.fields[key] = field
        self._add(title, field)

    def _add_patterns(self) -> None:
        row = QHBoxLayout()
        self.rows.addRow(row)
        for pattern in PATTERNS:
            flag = self.patterns[pattern] = FlagField(pattern_names()[pattern], self._set_patterns)
            flag.set_value(pattern in self._usual.ranges.patterns)
            row.addWidget(flag)
            self.rows.addRow(ProblemLabel(flag))

    def _set_patterns(self, _ticked: bool) -> None:
        for flag in self.patterns.values():
            flag.problem_changed.emit("")
        chosen = tuple(pattern for pattern, flag in self.patterns.items() if flag.value())
        if not chosen:
            raise InputError("", self.tr("a search needs a pattern"), self.tr("Tick another first."))
        self._set("patterns", chosen)

    def _set(self, key: str, values: Any) -> None:
        ranges = replace(self._ranges, **{key: values or ()})
        self.plan, self._ranges = self._plan_for(ranges), ranges
        self.changed.emit()


class RankingForm(_Form):
    """Starts from the project's objective and prices. Without any, from the prices that were typed last."""

    changed = Signal()

    def __init__(self, project: Project) -> None:
        super().__init__(QCoreApplication.translate("Explore", "Ranking"))
        tr, self._own = self.tr, Ranking.of(project)
        self.by = ChoiceField([("mass", tr("Mass")), ("cost", tr("Cost"))], self._announce)
        self.by.set_value(self._own.by)
        self._add(tr("Rank by"), self.by)
        self.prices: dict[str, NumberField] = {}
        for key, title, tip in (
            ("per_kg", tr("Price per kg"), tr("Of the truss's whole mass, in any one currency.")),
            ("per_bolt", tr("Per bolt"), tr("What a bolt costs on top of its mass, with holes and fitting.")),
            ("per_plate", tr("Per plate"), tr("What a web, splice or ridge plate costs on top of its mass.")),
            ("per_restraint", tr("Per restraint"), tr("Of the bottom chord.")),
        ):
            self.prices[key] = NumberField(partial(self._set_price, key), optional=True, placeholder="0")
            self.prices[key].setToolTip(plain_tip(tip))
            self.prices[key].set_value(getattr(self._own.prices, key) or None)
            self._add(title, self.prices[key])
        self.examples_note = plain_label(EXAMPLES_NOTE, "warning", True)
        self.rows.addRow(self.examples_note)
        self.hint = plain_label(tr("Give a price. Until then the ranking is by mass."), "warning", True)
        self.rows.addRow(self.hint)
        self.recall()

    @property
    def ranking(self) -> Ranking:
        prices = Prices(**{key: field.value() or 0.0 for key, field in self.prices.items()})
        return Ranking(self.by.value() if prices.given else "mass", prices)

    def recall(self) -> None:
        for key, field in () if self._own.prices.given else self.prices.items():
            with contextlib.suppress(ValueError, DimTrussError):
                price = float(str(settings().value(f"prices/{key}", 0)))
                Prices(**{key: price})
                field.set_value(price or None)
        self._announce()

    def _set_price(self, key: str, price: float | None) -> None:
        Prices(**{key: price or 0.0})
        settings().setValue(f"prices/{key}", price or 0.0)
        self._announce()

    def _announce(self, _by: str = "") -> None:
        self.hint.setVisible(self.by.value() != self.ranking.by)
        self.examples_note.setVisible(self.ranking.prices.listed.are_examples)
        self.changed.emit()
