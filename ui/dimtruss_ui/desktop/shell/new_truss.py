"""A new roof, or one truss, from a few fields, with a live picture."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import QEvent, Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QSizePolicy, QWidget

from dimtruss.editing import as_one_truss
from dimtruss.errors import DimTrussError, Notice
from dimtruss.office import OfficeDefaults, defaults_path, open_defaults
from dimtruss.project import (
    NEW_PROJECT,
    NEW_ROOF,
    Annex,
    KeyPath,
    Layout,
    Project,
    SectionChoices,
    bays_of,
    braced_bays_of,
)
from dimtruss.roof import grids_of
from dimtruss.sections import generic_catalogue, in_stock
from dimtruss_reports.scene import isometric_sketch
from dimtruss_ui.desktop.canvas import ScenePicture, TrussPreview
from dimtruss_ui.desktop.forms.columns_form import ColumnRows
from dimtruss_ui.desktop.forms.languages import window_language
from dimtruss_ui.desktop.forms.loads_form import add_building
from dimtruss_ui.desktop.forms.number_lists import bays_text
from dimtruss_ui.desktop.forms.roof_form import add_purlins
from dimtruss_ui.desktop.forms.truss_form import LayoutForm
from dimtruss_ui.desktop.shell.further_loads import NewSiteForm
from dimtruss_ui.desktop.shell.office_tasks import trouble_with
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.wording import explained
from dimtruss_ui.desktop.translation import filled
from dimtruss_ui.desktop.widgets.fields import FlagField, TextField, finish_typing, plain_label
from dimtruss_ui.desktop.widgets.remark_board import RemarkBoard

_SPAN_TO_END_DEPTH = {"duopitch": 15, "monopitch": 15, "parallel": 12}
_EXAMPLE_SITE = {"snow_sk_kn_m2": 1.25, "wind_vb_m_s": 23.6}


def usual_depth_mm(layout: Layout) -> float:
    depth = 1000 * max(layout.spans_m) / _SPAN_TO_END_DEPTH[layout.shape]
    return min(max(600, 50 * round(depth / 50)), 6000)


def _first_sections() -> SectionChoices:
    """From the stock, for sizing to start from."""
    try:
        stock = in_stock() or generic_catalogue()
    except DimTrussError:
        # The picture will say what is wrong with the catalogue.
        stock = generic_catalogue()
    chord, brace = (min((abs(c.h - depth), -c.t_nom, c.name) for c in stock)[2] for depth in (200, 100))
    return SectionChoices.of(
        top_chord=chord, bottom_chord=chord, support_posts=f"2x{brace}", posts=brace, diagonals=brace
    )


def starting_project(name: str) -> Project:
    return Project.of(
        project={"name": name},
        **NEW_PROJECT,
        roof=NEW_ROOF,
        layout={
            "spans_m": [18],
            "slope_percent": 10,
            "end_depth_mm": 1200,
            "bottom_restraints": [2, 4, 6, 8, 10],
        },
        sections=_first_sections(),
        building={"spacing_m": 4, "length_m": 40, "eaves_height_m": 6},
        loads={
            "roof_kn_m2": 0.25,
            "ceiling_kn_m2": 0.1,
            **_EXAMPLE_SITE,
            "terrain": "III",
        },
    )


def _with_site_of(project: Project, annex: Annex) -> Project:
    """The example's snow and wind must not override the annex's. What the user has typed stays."""
    if project.loads is None:
        return project
    has_own = {
        "snow_sk_kn_m2": annex.snow_sk_kn_m2 is not None or annex.snow_sk_per_100m_kn_m2 is not None,
        "wind_vb_m_s": annex.wind_vb_m_s is not None,
    }
    site = {
        key: None if has_own[key] else example
        for key, example in _EXAMPLE_SITE.items()
        if getattr(project.loads, key) in (None, example)
    }
    return project.but(loads=project.loads.but(**site))


class _NewLayoutForm(LayoutForm):
    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        """The depth follows the span and the shape until the user gives one."""
        changed = super().written(project, path, value)
        before, after = project.layout, changed.layout
        if before and after and after.end_depth_mm == before.end_depth_mm == usual_depth_mm(before):
            return super().written(changed, ("layout", "end_depth_mm"), usual_depth_mm(after))
        return changed


class _NewShapeForm(ColumnRows, _NewLayoutForm):
    """The shape of the truss, and what it stands on."""

    def notices(self) -> tuple[Notice, ...]:
        """Those of the columns are of a section that is yet to be chosen."""
        return ()


class NewTruss(QWidget):
    wanted = Signal(Project)

    def __init__(self) -> None:
        super().__init__()
        tr = self.tr
        self.draft = Document(starting_project(tr("New roof")), self, draft=True)
        self.preview = TrussPreview(dimensions=True)
        self.preview.setMinimumHeight(130)
        self.roof_preview = ScenePicture(tr("Picture of the roof"))
        for picture in (self.preview, self.roof_preview):
            # They take what the fields leave, whatever they show.
            picture.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.shape_form = _NewShapeForm(self.draft)
        self.shape_form.column(tr("Project"))
        self.shape_form.bind("project.name", TextField(), caption="")
        self.shape_form.column(tr("Shape and bracing"))
        self.shape_form.add_pictures(84)
        self.whole = FlagField(tr("The whole roof, with its bracing"), self._switch)
        self.shape_form.add(self.whole)
        self.extent = self.shape_form.note()
        # One line, whatever it says, so that the fields below it stay put.
        self.extent.setWordWrap(False)
        self.extent.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.extent.setFixedHeight(self.fontMetrics().height() + 2)
        self.shape_form.add_schemes(84)
        self.shape_form.add_range()
        self.shape_form.add_restraints()
        for key in ("columns.range", "columns.restraint_spacing_m"):
            # Or choosing columns would move their pictures from under the pointer.
            self.shape_form.rows[key].keep_place()
        self.size_form = _NewLayoutForm(self.draft)
        self.size_form.column(tr("Dimensions"))
        self.size_form.add_dimensions()
        self.size_form.column(tr("Building"))
        add_building(self.size_form)
        add_purlins(self.size_form)
        self.site_form = NewSiteForm(self.draft)
        self.create_button = QPushButton(tr("Create and size"))
        self.create_button.setProperty("primary", True)
        self.create_button.setAutoDefault(True)
        self.create_button.setToolTip(tr("Find the parts that pass, and open the project"))
        self.create_button.clicked.connect(self._create)
        self.board = RemarkBoard(3, tr("The loads shown are only an example: type those of your site."))
        self.office_summary = plain_label(role="muted")
        self.office_summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._office_annex = OfficeDefaults().annex_name
        """As it was when the draft last took it."""
        self._is_afresh = False
        foot = QHBoxLayout()
        foot.addWidget(self.board, 1)
        foot.addWidget(self.create_button)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setHorizontalSpacing(14)
        pictures = QHBoxLayout()
        pictures.setSpacing(0)
        pictures.addWidget(self.preview, 3)
        pictures.addWidget(self.roof_preview, 2)
        layout.addLayout(pictures, 0, 0, 1, 3)
        for column, form in enumerate((self.shape_form, self.size_form, self.site_form)):
            form.report_to(self.board)
            layout.addWidget(form, 1, column)
            layout.setColumnStretch(column, 1)
        layout.addLayout(foot, 2, 0, 1, 3)
        layout.setRowStretch(0, 1)
        self.draft.changed.connect(self._refresh)
        self._refresh()

    def begin_typing(self) -> None:
        """What is typed next replaces the span."""
        self.size_form.live.catch_up()
        span = self.size_form.field("layout.spans_m")
        assert isinstance(span, TextField)
        span.setFocus()
        span.selectAll()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.WindowActivate, QEvent.Type.Show):
            self.take_defaults()
        return super().event(event)

    def start_afresh(self) -> None:
        """The next project has the office's annex again, whichever the last one was given."""
        self._is_afresh = defaults_path().exists()

    def take_defaults(self) -> None:
        """They, or the catalogue, may have been replaced since this page was made."""
        opened = open_defaults()
        office = opened.defaults
        annex_is_new = office.annex_name != self._office_annex or self._is_afresh

        def started(project: Project) -> Project:
            begun = office.start(project.but(sections=_first_sections(), members=()), window_language())
            if annex_is_new:
                return _with_site_of(begun, office.annex)
            # The annex that was chosen on this page stays.
            return begun.but(loads=project.loads)

        self._office_annex, self._is_afresh = office.annex_name, False
        self.draft.apply(started, "")
        self.board.post("office", trouble_with(opened), "warning")
        self._show_office()

    def _show_office(self) -> None:
        project, tr = self.draft.project, self.tr
        prices = tr("example prices") if project.prices and project.prices.are_examples else tr("your prices")
        parts = (project.project.company, project.design.steel, project.prices and prices)
        self.office_summary.setText(" · ".join(part for part in parts if part))

    def _switch(self, whole: bool) -> None:
        def switched(project: Project) -> Project:
            return self.site_form.with_cases(project.but(roof=NEW_ROOF) if whole else as_one_truss(project))

        self.draft.commit(switched, "")

    def _show_roof(self) -> None:
        project, result = self.draft.project, self.draft.result
        is_a_roof = project.roof is not None
        self.whole.set_value(is_a_roof)
        self.roof_preview.setVisible(is_a_roof)
        self.size_form.rows["roof.purlins"].set_visible(is_a_roof)
        self.size_form.rows["building.from_gable_m"].set_visible(not is_a_roof)
        if not (is_a_roof and result):
            self.roof_preview.set_scene(None)
            self.extent.setText("" if is_a_roof else self.tr("One truss, without bracing or bearings."))
            return
        ys = [1000 * grid.y_m for grid in grids_of(project)]
        self.roof_preview.set_scene(
            isometric_sketch(result.truss.geometry, ys, braced_bays_of(project), result.truss.columns)
        )
        self.extent.setText(
            filled(self.tr("{} trusses, over {} m."), len(ys), bays_text(bays_of(project), 2))
        )

    def _refresh(self) -> None:
        draft = self.draft
        self._show_roof()
        self.preview.set_result(draft.result, explained(draft, draft.error) if draft.error else "")

    def _create(self) -> None:
        finish_typing()
        self.take_defaults()
        # The spans may have changed since the hoist was placed in the first of them.
        self.draft.apply(self.site_form.with_cases, "")
        forms = (self.shape_form, self.size_form, self.site_form)
        place = self.draft.error.place if self.draft.error else None
        for form in forms:
            row = form.row_at(place) if place else None
            if field := form.refused_field() or (row and row.field):
                field.setFocus()
                return
        self.wanted.emit(self.draft.project)
