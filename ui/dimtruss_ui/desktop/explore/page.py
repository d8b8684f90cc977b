"""What the two pages share: the forms, and running a search whose outcomes are shown as they arrive."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial
from queue import SimpleQueue
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QScrollArea, QVBoxLayout, QWidget

from dimtruss.errors import DimTrussError
from dimtruss.exploring import Outcome, Plan, search
from dimtruss.messages import joined, plural, shown
from dimtruss.project import Project
from dimtruss_ui.desktop.explore.forms import Planner, RangeForm, RankingForm, pattern_names
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.buttons import button
from dimtruss_ui.desktop.widgets.data_table import Column, Row
from dimtruss_ui.desktop.widgets.fields import plain_label
from dimtruss_ui.desktop.widgets.jobs import Job
from dimtruss_ui.desktop.widgets.prompts import show_error

_FORM_DIGITS = 42


def row_of(outcome: Outcome, values: dict[str, Any], keys: list[str]) -> Row:
    values = values | {"pattern": pattern_names()[outcome.variant.pattern]}
    state = "warning" if outcome.incomplete else outcome.verdict
    return Row(repr(outcome.variant), [values[key] for key in keys], state, values["remark"])


class Page(QWidget):
    def __init__(self, project: Project, planner: Planner, for_table: bool) -> None:
        super().__init__()
        self.plan: Plan | None = None
        """Of the outcomes on view; the form may since have changed."""
        self.outcomes: list[Outcome] = []
        self.ranges = RangeForm(project, planner, for_table)
        self.ranking = RankingForm(project)
        self.notes = plain_label(role="muted", wrap=True)
        self.status = plain_label(wrap=True)
        self.bar = QProgressBar(textVisible=False)
        self.start_button = button("", primary=True)
        self.results = QVBoxLayout()
        self._sized_from: Project | None = None
        """With the objective and the prices of the outcomes on view."""
        self._job: Job | None = None
        self._arrivals: SimpleQueue[Outcome] = SimpleQueue()
        self._began, self._had = 0.0, 0
        self._build()
        self.start_button.clicked.connect(self._start_or_stop)
        self.ranges.changed.connect(self._show_state)
        self.ranking.changed.connect(self._show_state)
        self.ranking.changed.connect(self.show_outcomes)
        self._show_state()

    def _build(self) -> None:
        forms = QWidget()
        column = QVBoxLayout(forms)
        column.setContentsMargins(0, 0, 6, 0)
        column.setSpacing(12)
        for widget in (self.ranges, self.ranking, self.notes):
            column.addWidget(widget)
        column.addStretch()
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setWidget(forms)
        side = QWidget()
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * _FORM_DIGITS))
        left = QVBoxLayout(side)
        left.setContentsMargins(0, 0, 0, 0)
        for part in (scroll, self.status, self.bar, self.start_button):
            left.addWidget(part)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 10, 0, 0)
        layout.setSpacing(10)
        layout.addWidget(side)
        layout.addLayout(self.results, 1)

    @property
    def running(self) -> bool:
        return self._job is not None

    @property
    def complete(self) -> bool:
        return self.plan is not None and len(self.outcomes) == len(self.plan.variants)

    @property
    def sized_otherwise(self) -> bool:
        """Whether the outcomes were sized for another objective, or other prices, than they are ranked by."""
        if not (self.plan and self.outcomes and self._sized_from):
            return False
        return self.ranking.ranking.applied_to(self.plan.project) != self._sized_from

    def show_outcomes(self) -> None:
        raise NotImplementedError

    def start(self) -> None:
        if self.running or not self.ranges.finish() or self.ranges.plan is None:
            return
        # What is already sized is kept, unless the very same search is asked for again.
        afresh = self.sized_otherwise or (self.ranges.plan is self.plan and self.complete)
        wanted = set() if afresh else set(self.ranges.plan.variants)
        self.plan, self.outcomes = self.ranges.plan, [o for o in self.outcomes if o.variant in wanted]
        self._sized_from = self.ranking.ranking.applied_to(self.plan.project)
        rest = replace(self.plan, project=self._sized_from).without(o.variant for o in self.outcomes)
        self._job = Job(partial(search, rest, found=self._arrivals.put), self)
        self._job.progressed.connect(self._take_arrivals)
        self._job.finished.connect(self._finished)
        self._began, self._had = time.monotonic(), len(self.outcomes)
        self._job.start()
        self._show_state()
        self.show_outcomes()

    def stop(self) -> None:
        if self._job:
            self._job.stop()

    def _start_or_stop(self) -> None:
        (self.stop if self.running else self.start)()

    def _take_arrivals(self, *_progress: object) -> None:
        if not self._arrivals.empty():
            self.outcomes += [self._arrivals.get() for _ in range(self._arrivals.qsize())]
            self._show_state()
            self.show_outcomes()

    def _finished(self) -> None:
        job, self._job = self._job, None
        self._take_arrivals()
        self._show_state()
        self.show_outcomes()
        if job:
            job.deleteLater()
            try:
                job.outcome()
            except DimTrussError as error:
                show_error(self, self.tr("The search could not be finished."), error)

    def _show_state(self) -> None:
        tr, plan, done = self.tr, self.ranges.plan, len(self.outcomes)
        total = len(self.plan.variants) if self.plan else 0
        self.bar.setVisible(self.running)
        self.bar.setRange(0, total)
        self.bar.setValue(done)
        self.start_button.setEnabled(plan is not None)
        self.notes.setText(joined("\n\n", plan.notes) if plan else "")
        resumes = plan is self.plan and 0 < done < total and not self.sized_otherwise
        self.start_button.setText(tr("Stop") if self.running else tr("Continue") if resumes else tr("Search"))
        if self.running:
            text = shown(
                plural(
                    "{done} of {count} layout sized.", "{done} of {count} layouts sized.", total, done=done
                )
            )
            if done - self._had > 2:
                left = (time.monotonic() - self._began) / (done - self._had) * (total - done)
                wait = (
                    filled(tr("{} min"), round(left / 60)) if left > 90 else filled(tr("{} s"), round(left))
                )
                text += " " + filled(tr("About {} to go."), wait)
        elif self.sized_otherwise:
            text = tr("These were sized for another ranking or other prices. Search again to size for these.")
        elif resumes:
            text = shown(
                plural(
                    "Stopped after {done} of {count} layout.",
                    "Stopped after {done} of {count} layouts.",
                    total,
                    done=done,
                )
            )
        elif plan is self.plan and self.complete:
            passing = sum(outcome.passes for outcome in self.outcomes)
            text = shown(
                plural(
                    "{passing} of {count} layout passes.",
                    "{passing} of {count} layouts pass.",
                    total,
                    passing=passing,
                )
            )
        else:
            text = filled(tr("Layouts to size: {}."), len(plan.variants)) if plan else ""
            if plan and plan.repeats:
                text += " " + filled(tr("Repeats left out: {}."), plan.repeats)
        self.status.setText(text)

    def truss_columns(self) -> dict[str, Column]:
        """By the keys of `Ranking.as_dict`."""
        tr = self.tr
        return {
            "pattern": Column(tr("Pattern"), 7),
            "end_depth_mm": Column(tr("Depth, mm"), 5, 0),
            "panel_m": Column(tr("Panel, m"), 4, 2),
            "mass_kg": Column(tr("kg"), 5, 0),
            "mass_kg_m2": Column(tr("kg/m²"), 5, 2),
            "cost": Column(tr("Cost"), 7, 0),
            "cost_per_m2": Column(tr("Cost/m²"), 7, 2),
            "bolts": Column(tr("Bolts"), 4, 0),
            "restraints": Column(tr("Restraints", "a narrow column"), 3, 0),
            "remark": Column(tr("Remark"), 10),
        }

    def idle_columns(self) -> set[str]:
        """Those that would be empty, or would say the same twice."""
        project = self.ranges.plan and self.ranges.plan.project
        spaced = bool(project and project.building)
        idle = {"cost"} if spaced else {"spacing_m", "mass_kg_m2", "cost_per_m2"}
        return idle if self.ranking.ranking.prices.given else idle | {"cost", "cost_per_m2"}

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.ranking.recall()
