"""The rows of the Design tab that say what sizing aims at, and what it may choose."""

from __future__ import annotations

from typing import Any

from PySide6.QtWidgets import QLabel

from dimtruss import editing
from dimtruss.project import BOLT_SIZES, EXAMPLE_PRICES, KeyPath, PriceList, Project
from dimtruss_ui.desktop.forms.form import Form
from dimtruss_ui.desktop.forms.paths import label_at
from dimtruss_ui.desktop.forms.pickers import TickGrid
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.fields import NumberField, plain_label


class SizingRows(Form):
    """A value that is the same as leaving its key out is left out, so that the file keeps its format."""

    examples_note: QLabel | None = None

    def add_sizing(self) -> None:
        tr = self.tr
        self.group(tr("Sizing"))
        self.add_objective()
        target = tr("The most that a sized truss may reach.")
        self.number("sizing.target_utilisation", tip=target)
        kinds = tr("The most different sections in the truss.")
        self.number("sizing.max_sections", tip=kinds, empty=tr("any"))
        closest = tr("The closest spacing of the bottom chord’s restraints.")
        self.number("sizing.restraint_every", tr("posts"), closest)
        alike = [(None, tr("If the truss is")), (True, tr("Yes")), (False, tr("No"))]
        self.choice("sizing.symmetric", alike, tr("Whether mirrored members are sized alike."))
        self.add_bolt_sizes()
        self.flag("sizing.one_bolt_size")
        self.flag("sizing.web_plates", tr("Whether sizing may strengthen a joint with web plates."))

    def add_objective(self) -> None:
        tr = self.tr
        aims = [("cost", tr("Least cost")), ("mass", tr("Least mass"))]
        self.choice("sizing.objective", aims, tr("The cost is that at the prices below."))

    def add_bolt_sizes(self) -> None:
        sizes = self.tr("Sizing chooses among these, in the grade of the project’s bolts.")
        self.bind("sizing.bolts", TickGrid(BOLT_SIZES, columns=3), sizes, wide=True)

    def add_prices(self) -> None:
        tr = self.tr
        self.group(tr("Prices"))
        self.examples_note = plain_label(role="warning", wrap=True)
        self.add(self.examples_note)
        self.add_price_fields()

    def add_price_fields(self) -> None:
        tr = self.tr
        for key, tip in (
            ("per_kg", tr("Of the truss's whole mass, in any one currency.")),
            ("per_bolt", tr("What a bolt costs on top of its mass, with holes and fitting.")),
            ("per_plate", tr("What each plate, pack or cleat costs on top of its mass.")),
            ("per_restraint", tr("Of the bottom chord.")),
        ):
            self.bind(f"prices.{key}", NumberField(optional=True, placeholder="0"), tip)

    def refresh(self) -> None:
        if self.examples_note:
            self.examples_note.setText(warning := self._warning_of_examples())
            self.examples_note.setVisible(bool(warning))
        super().refresh()

    def _warning_of_examples(self) -> str:
        """Beside a price in another currency they would skew the sizing. One alone may be chance."""
        prices = self.document.project.prices or PriceList()
        if prices.are_examples:
            return self.tr("These prices are only examples: type your own, in any one currency.")
        left = [label_at(("prices", key)) for key, price in prices if price == EXAMPLE_PRICES[key]]
        if len(left) < 2:
            return ""
        return filled(self.tr("Still examples: {}. Give all in one currency."), ", ".join(left))

    def read(self, path: KeyPath) -> Any:
        value = super().read(path)
        match path:
            case ("sizing", "objective"):
                return value or "mass"
            case ("sizing", "bolts"):
                return value or BOLT_SIZES
            case ("sizing", "web_plates"):
                return value is not False
            case ("prices", _):
                return value or None
        return value

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        match path, value:
            case ("design", "bolts"), _:
                return editing.keep_general_bolts(project, value)
            case ("prices", str(key)), _:
                prices = (project.prices or PriceList()).but(**{key: value or 0.0})
                return project.but(prices=prices if prices.given else None)
            case ("sizing", "objective"), "cost" if not (project.prices and project.prices.given):
                project = project.but(prices=EXAMPLE_PRICES)
            case (("sizing", "objective"), "mass") | (("sizing", "web_plates"), True):
                value = None
            case ("sizing", "bolts"), _ if value == BOLT_SIZES:
                value = None
        return super().written(project, path, value)
