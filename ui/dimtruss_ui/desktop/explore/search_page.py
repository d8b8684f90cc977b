"""The layouts, plotted and ranked, with the one in hand drawn beside them."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QAbstractItemView, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from dimtruss.designing import design
from dimtruss.exploring import Outcome, plan_search, range_advice
from dimtruss.messages import joined, plural
from dimtruss.sizing import NOT_PROVED
from dimtruss_ui.desktop.canvas import TrussPreview
from dimtruss_ui.desktop.explore.forms import pattern_names
from dimtruss_ui.desktop.explore.page import Page, row_of
from dimtruss_ui.desktop.explore.scatter import Point, Scatter
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.grids import as_saved
from dimtruss_ui.desktop.translation import filled, number_text
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable
from dimtruss_ui.desktop.widgets.fields import ChoiceField, plain_label, restyle
from dimtruss_ui.desktop.widgets.theme import theme


class SearchPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document.settled_project, plan_search, for_table=False)
        tr, project = self.tr, document.project
        self.shown: Outcome | None = None
        """The layout that is drawn and described."""
        self._document = document
        self._by_key: dict[str, Outcome] = {}
        self._chosen = ""
        """The user's choice; until there is one, the best is shown."""
        self._spaced = project.building is not None
        axes = [("end_depth_mm", tr("End depth, mm")), ("panel_m", tr("Panel, m"))] if project.layout else []
        axes += [("spacing_m", tr("Spacing, m"))] if self._spaced else []
        axes += [("bolts", tr("Bolts"))]
        self.across = ChoiceField(axes, lambda _: self.show_outcomes())
        self.across.set_value(axes[0][0])
        self.across.setAccessibleName(tr("Plot against"))
        self.plot = Scatter()
        self.preview = TrussPreview(coloured=True, dimensions=True, columns=False)
        self.preview.set_result(document.result)
        self.title = plain_label(role="heading", wrap=True)
        self.details = plain_label(wrap=True)
        self.warnings = plain_label(role="warning", wrap=True)
        self.advice = plain_label(role="warning", wrap=True)
        self.adopt_button = button(tr("Adopt this layout"), primary=True)
        columns = {
            "rank": Column(tr("Rank"), 5, 0),
            "spacing_m": Column(tr("Spacing, m", "a narrow column"), 4, 2),
        }
        columns |= self.truss_columns()
        self._keys = list(columns)
        self.table = DataTable(tr("Layouts by rank"), list(columns.values()))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        heading = QHBoxLayout()
        heading.addWidget(plain_label(self.tr("Plot against")))
        heading.addWidget(self.across, 1)
        heading.addWidget(plain_label(self.tr("A click on a point adopts it."), "muted"))
        plot = QVBoxLayout()
        plot.addLayout(heading)
        plot.addWidget(self.plot, 1)
        words = QWidget()
        lines = QVBoxLayout(words)
        lines.setContentsMargins(0, 0, 0, 0)
        lines.setSpacing(3)
        for label in (self.title, self.details, self.warnings):
            lines.addWidget(label)
        lines.addStretch()
        # In a scroll area, so that a long reason does not move the plot from under the mouse.
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(words)
        scroll.setMinimumHeight(60)
        card = QVBoxLayout()
        card.addWidget(self.preview, 4)
        card.addWidget(scroll, 5)
        card.addWidget(self.adopt_button)
        top = QHBoxLayout()
        top.setSpacing(10)
        top.addLayout(plot, 1)
        top.addLayout(card, 1)
        self.results.addLayout(top, 3)
        self.results.addWidget(self.table, 2)
        self.results.addWidget(self.advice)

    def _connect(self) -> None:
        self.table.picked.connect(lambda keys: self.choose(keys[0] if keys else ""))
        self.table.doubleClicked.connect(self.adopt)
        for key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            for widget in (self.table, self.plot):
                shortcut = QShortcut(QKeySequence(key), widget)
                shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
                shortcut.activated.connect(self.adopt)
        self.adopt_button.clicked.connect(self.adopt)
        self.plot.pointed.connect(self._show_one)
        self.plot.clicked.connect(self._clicked)
        self.plot.stepped.connect(self._step)
        self._document.changed.connect(self._show_adoption)
        theme().changed.connect(self.show_outcomes)

    def choose(self, key: str) -> None:
        self._chosen = key
        self.table.select_keys([key], reveal=True)
        self._show_one()

    def adopt(self) -> None:
        outcome = self.shown
        if outcome and outcome.passes and (project := outcome.project):
            self.choose(repr(outcome.variant))
            self._document.adopt(project, filled(self.tr("Adopt {}"), self._name(outcome)))

    def _clicked(self, key: str) -> None:
        self.choose(key)
        self.adopt()

    def _step(self, step: int) -> None:
        keys = list(self._by_key)
        if self.shown:
            self.choose(keys[min(max(keys.index(repr(self.shown.variant)) + step, 0), len(keys) - 1)])

    def show_outcomes(self) -> None:
        tr, ranking, own = self.tr, self.ranking.ranking, self.plan and self.plan.own
        ordered = ranking.ordered(self.outcomes)
        self._by_key = {repr(outcome.variant): outcome for outcome in ordered}
        rows, points, present = [], [], None
        for rank, (key, outcome) in enumerate(self._by_key.items(), 1):
            start = tr("The starting layout.") if outcome.variant == own else ""
            remark = filled("{} {}", start, outcome.reason).strip()
            values = ranking.cells(outcome)
            values |= {"rank": rank if outcome.passes else None, "remark": remark}
            rows.append(row_of(outcome, values, self._keys))
            x, y = values[self.across.value()], ranking.score(outcome)
            present = y if outcome.variant == own else present
            if x is not None and y is not None:
                points.append(Point(key, outcome.variant.pattern, x, y))
        for index, key in enumerate(self._keys):
            self.table.setColumnHidden(index, key in self.idle_columns())
        waiting = (
            tr("Sizing…") if self.running else self.ranges.refusal or tr("Press Search to size the layouts.")
        )
        self.table.set_rows(rows, waiting)
        self.plot.placeholder = (
            tr("No layout passes. The table says why.") if ordered and not self.running else ""
        )
        titles = {
            "mass": tr("Mass, kg/m² of roof") if self._spaced else tr("Mass, kg"),
            "cost": tr("Cost per m² of roof") if self._spaced else tr("Cost"),
        }
        self.plot.show_points(points, (self.across.currentText(), titles[ranking.by]), present)
        self.advice.setText(range_advice(self.plan, ordered[0]) if self.plan and self.complete else "")
        self.advice.setVisible(bool(self.advice.text()))
        self._show_one()

    def _show_one(self, pointed: str = "") -> None:
        outcome = self._by_key.get(pointed or self._chosen) or next(iter(self._by_key.values()), None)
        if outcome is not self.shown:
            self.preview.set_result(design(outcome.project) if outcome and outcome.project else None)
        self.shown = outcome
        self.plot.mark(repr(outcome.variant) if outcome else "")
        self.title.setText(self._name(outcome) if outcome else "")
        self.details.setText(self._described(outcome) if outcome else "")
        restyle(self.details, "role", "fails" if outcome and not outcome.passes else "")
        figures = outcome.figures if outcome and outcome.passes else None
        self.warnings.setText(joined("\n", figures.warnings) if figures else "")
        self._show_adoption()

    def _show_adoption(self) -> None:
        outcome = self.shown
        adopted = bool(
            outcome and outcome.project and as_saved(outcome.project) == self._document.settled_project
        )
        self.adopt_button.setEnabled(bool(outcome and outcome.passes) and not adopted)
        self.adopt_button.setText(
            self.tr("This is the project now") if adopted else self.tr("Adopt this layout")
        )

    def _name(self, outcome: Outcome) -> str:
        tr, variant = self.tr, outcome.variant
        values = (
            (tr("{} mm deep"), variant.end_depth_mm),
            (tr("panels {} m"), variant.max_panel_m and outcome.panel_m),
            (tr("spacing {} m"), variant.spacing_m),
        )
        words = (filled(text, number_text(value, 2)) for text, value in values if value)
        return ", ".join((pattern_names()[variant.pattern], *words))

    def _described(self, outcome: Outcome) -> str:
        tr, figures, ranking = self.tr, outcome.figures, self.ranking.ranking
        if not (outcome.passes and figures):
            return filled(tr("Does not pass. {}"), outcome.reason)
        lines = [
            filled(
                "{}; {}.",
                figures.quantities.in_words(ranking.prices.listed),
                plural("{count} restraint", "{count} restraints", figures.restraints),
            ),
            filled(tr("Top chord {}; bottom chord {}."), figures.top_chord, figures.bottom_chord),
        ]
        own = self._by_key.get(repr(self.plan and self.plan.own))
        score, present = ranking.score(outcome), own and ranking.score(own)
        if score is not None and present and own is not outcome:
            text = (
                tr("{} % more than the starting layout.")
                if score > present
                else tr("{} % less than the starting layout.")
            )
            lines[0] += " " + filled(text, number_text(100 * abs(score / present - 1), 1))
        return joined("\n", (*lines, NOT_PROVED))
