"""What is always in view: the verdict, the highest utilisation, the mass, the cost and the deflection."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from dimtruss.checking import DesignResult
from dimtruss.messages import joined, plural, shown
from dimtruss.roof import RoofResult
from dimtruss.trace import format_utilisation
from dimtruss_ui.desktop.panels.cost import BoltsAndCost, shares_of
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.veil import Veil
from dimtruss_ui.desktop.state.wording import explained, labelled
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.fields import PlainLabel, captioned, plain_label, plain_tip, restyle

_NOTHING = "–"
_MOST_IN_TIP = 6


def _warnings(count: int) -> str:
    return shown(plural("{count} warning", "{count} warnings", count))


class _Figure(PlainLabel):
    """Keeps one width, so that a new value moves nothing."""

    clicked = Signal()

    def __init__(self, *widest: str) -> None:
        super().__init__()
        self.setProperty("role", "heading")
        self.ensurePolished()
        metrics = self.fontMetrics()
        self.setFixedSize(max(map(metrics.horizontalAdvance, widest)) + 8, metrics.height() + 12)

    def say(self, text: str, tip: str) -> None:
        self.setText(text)
        self.setToolTip(plain_tip(tip))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()


class VerdictStrip(QWidget):
    problems_wanted = Signal()
    warnings_wanted = Signal()
    governing_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        verdicts = (
            self.tr("✗ Cannot be calculated"),
            self.tr("✗ Fails, incomplete"),
            filled(self.tr("✗ Fails ({})"), 1000),
            self.tr("⚠ Incomplete: no loads"),
            self.tr("✓ Passes, with waivers"),
            self.tr("Input not accepted"),
            self.tr("Checked on release"),
            self.tr("Checking the roof…"),
        )
        self.verdict = _Figure(*(f"MM{verdict}" for verdict in verdicts))
        self.warnings = _Figure("MM" + _warnings(10))
        restyle(self.warnings, "badge", "warning")
        policy = self.warnings.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.warnings.setSizePolicy(policy)
        for badge in (self.verdict, self.warnings):
            badge.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.utilisation = _Figure(filled(self.tr("{} at {}, grid {}"), "0.00", "BJ00", "00"))
        self.mass = _Figure("000000 kg")
        self.deflection = _Figure("000.0 mm")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 8, 0)
        for caption, figure in (
            (self.tr("Utilisation"), self.utilisation),
            (self.tr("Mass"), self.mass),
            (self.tr("Deflection"), self.deflection),
        ):
            figure.setAccessibleName(caption)
            layout.addLayout(captioned(plain_label(caption, "muted"), figure))
        self.cost = BoltsAndCost()
        layout.insertWidget(layout.count() - 1, self.cost)
        layout.addWidget(self.warnings)
        layout.addWidget(self.verdict)
        for figure, signal in (
            (self.verdict, self.problems_wanted),
            (self.warnings, self.warnings_wanted),
            (self.utilisation, self.governing_wanted),
        ):
            figure.setCursor(Qt.CursorShape.PointingHandCursor)
            figure.clicked.connect(signal)
        document.changed.connect(self._refresh)
        document.refusals_changed.connect(self._refresh)
        document.provisional_changed.connect(self._refresh)
        Veil(self, document, opacity=0.4)
        self._refresh()

    def _refresh(self) -> None:
        document, result = self._document, self._document.result
        if result and document.checking:
            # The figures stay, pale: one truss's would be taken for the roof's.
            restyle(self.verdict, "badge", "provisional")
            waits = self.tr("Checked on release") if document.dragging else self.tr("Checking the roof…")
            self.verdict.say(waits, "")
            return
        self._warn([notice.message for notice in (*result.by_others, *result.advice)] if result else [])
        self.cost.show_result(result)
        if result is None:
            assert document.error is not None
            self._judge(self.tr("✗ Cannot be calculated"), "fails", explained(document, document.error))
            for figure in (self.utilisation, self.mass, self.deflection):
                figure.say(_NOTHING, "")
            return
        if result.passes and document.refusals:
            tip = self.tr("The figures are for the value before the one you typed. Click to see which.")
            self._judge(self.tr("Input not accepted"), "fails", tip)
        elif result.waived and result.passes:
            tip = labelled(document, joined("\n", map(str, result.waived)))
            self._judge(self.tr("✓ Passes, with waivers"), "passes", tip)
        elif result.passes:
            self._judge(self.tr("✓ Passes"), "passes", self.tr("Every check and rule is met."))
        elif result.verdict == "fails":
            count = len(result.failures)
            text = filled(self.tr("✗ Fails ({})"), count)
            failing = plural("{count} check or rule fails.", "{count} checks or rules fail.", count)
            if result.missing:
                text = self.tr("✗ Fails, incomplete")
            self._judge(
                text, "fails", joined(" ", (failing, self.tr("Click for the problems and their remedies.")))
            )
        else:
            tip = labelled(document, joined("\n", map(str, result.missing[:_MOST_IN_TIP])))
            text = self.tr("⚠ Incomplete") if result.has_ultimate_loads else self.tr("⚠ Incomplete: no loads")
            self._judge(text, "warning", tip)
        if roof := document.roof:
            self._show_roof(roof, result.has_ultimate_loads)
        else:
            self._show_figures(result)

    def _warn(self, messages: list[str]) -> None:
        tip = labelled(self._document, joined("\n", messages[:_MOST_IN_TIP]))
        self.warnings.say(_warnings(len(messages)), tip)
        self.warnings.setVisible(bool(messages))

    def _judge(self, text: str, badge: str, tip: str) -> None:
        if self._document.provisional:
            text, badge = filled("{} …", text), "provisional"
        restyle(self.verdict, "badge", badge)
        self.verdict.say(text, tip)

    def _show_figures(self, result: DesignResult) -> None:
        check = result.governing
        text = filled(self.tr("{} at {}"), format_utilisation(check.utilisation), check.part)
        self.utilisation.say(
            text if result.has_ultimate_loads else _NOTHING, joined("\n", (check.title, check.combination))
        )
        names = {
            "chords": self.tr("Chords"),
            "braces": self.tr("Braces"),
            "plates": self.tr("Plates"),
            "bolts": self.tr("Bolts"),
            "columns": self.tr("Columns"),
        }
        shares = (f"{names[kind]}: {mass:.0f} kg" for kind, mass in result.masses_kg.items())
        self.mass.say(f"{result.mass_kg:.0f} kg", "\n".join(shares))
        self._show_deflection(result)

    def _show_roof(self, roof: RoofResult, is_loaded: bool) -> None:
        check, figure = roof.governing, format_utilisation(roof.governing.utilisation)
        if check.part in roof.fittings:
            text = filled(self.tr("{} at {}"), figure, check.part)
        else:
            text = filled(self.tr("{} at {}, grid {}"), figure, check.part, roof.governing_grid)
        tip = joined("\n", (text, check.title, check.combination))
        self.utilisation.say(text if is_loaded else _NOTHING, tip)
        shares = [filled("{}: {:.0f} kg", name, own.mass_kg) for name, own in shares_of(roof).items()]
        shares.append(
            filled(self.tr("{:.1f} kg/m² on plan, without the purlins"), roof.mass_kg / roof.area_m2)
        )
        self.mass.say(f"{roof.mass_kg:.0f} kg", "\n".join(shares))
        worst = max(roof.grids, key=lambda own: round(own.result.deflection_mm or 0.0, 6))
        self._show_deflection(worst.result, filled(self.tr("The largest, at grid {}"), worst.grid.number))

    def _show_deflection(self, result: DesignResult, *heading: str) -> None:
        if result.deflection_mm is None:
            self.deflection.say(_NOTHING, self.tr("There is no service combination."))
        else:
            line = self.tr("{}: {:.1f} mm with joint slip, of {:.1f} mm allowed")
            zones = (filled(line, zone.id, zone.with_slip_mm, zone.limit_mm) for zone in result.deflections)
            self.deflection.say(filled("{:.1f} mm", result.deflection_mm), "\n".join([*heading, *zones]))
