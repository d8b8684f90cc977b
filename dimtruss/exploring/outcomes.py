"""One layout to try, and what sizing makes of it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from dimtruss.checking.cost import Quantities
from dimtruss.checking.outcome import Verdict
from dimtruss.checking.plain_data import UNWORKABLE
from dimtruss.designing import roof_of, size
from dimtruss.editing import change_layout, edit_roof
from dimtruss.errors import DimTrussError
from dimtruss.messages import joined, phrase
from dimtruss.project.project import Layout, Project
from dimtruss.sizing import Sizing
from dimtruss.truss.layout import generate, geometry_of

DRAWN = "drawn"


class Variant(NamedTuple):
    """How a layout differs from the project. None leaves a value as it is."""

    pattern: str = DRAWN
    """`DRAWN` keeps the project's edited geometry, and then only the spacing applies."""
    end_depth_mm: float | None = None
    max_panel_m: float | None = None
    spacing_m: float | None = None
    span_m: float | None = None
    """The longest; any others keep their proportion to it."""
    snow_sk_kn_m2: float | None = None

    @property
    def case(self) -> tuple[float, float, float]:
        """Its place in a span table."""
        return self.span_m or 0, self.spacing_m or 0, self.snow_sk_kn_m2 or 0

    def layout(self, own: Layout) -> Layout:
        """Without restraints, which sizing places."""
        longest = max(own.spans_m)
        spans = [round(span * self.span_m / longest, 6) for span in own.spans_m] if self.span_m else None
        return own.but(
            pattern=self.pattern,
            end_depth_mm=self.end_depth_mm,
            max_panel_m=self.max_panel_m,
            spans_m=spans or own.spans_m,
            ridge_m=own.ridge_m and round(own.ridge_m * (self.span_m or longest) / longest, 6),
            bottom_restraints=(),
        )

    def on_site(self, project: Project) -> Project:
        """The project with this spacing and snow."""
        if project.building and self.spacing_m is not None:
            project = project.but(building=project.building.but(spacing_m=self.spacing_m))
        if project.loads and self.snow_sk_kn_m2 is not None:
            project = project.but(loads=project.loads.but(snow_sk_kn_m2=self.snow_sk_kn_m2))
        return project

    def applied_to(self, project: Project) -> Project:
        """A roof is left with one type of truss."""
        if project.roof:
            project = project.model_copy(update={"types": ()})
        return edit_roof(project, self._applied)

    def _applied(self, project: Project) -> Project:
        project = self.on_site(project)
        if project.layout is None or self.pattern == DRAWN:
            return project
        layout = self.layout(project.layout)
        if project.geometry is not None:
            # Otherwise the project's own parameters would keep the edits.
            project = project.model_copy(update={"layout": None})
        return change_layout(project, layout)

    def panel_m(self, project: Project) -> float:
        """The longest on plan. A span holds a whole number of them, so it can be under `max_panel_m`."""
        drawn = project.layout is None or self.pattern == DRAWN
        geometry = (
            generate(self.layout(project.layout)) if project.layout and not drawn else geometry_of(project)
        )
        tops = sorted(post.top_x_mm for post in geometry.posts)
        return round(max((right - left for left, right in pairwise(tops)), default=0.0) / 1000, 4)


@dataclass(frozen=True)
class Figures:
    """Of a sized truss, or of a whole roof."""

    mass_kg: float
    roof_m2: float | None
    """On plan, with the overhangs. None without a spacing."""
    bolts: int
    restraints: int
    """Of the bottom chord, besides the supports."""
    utilisation: float
    deflection_mm: float | None
    top_chord: str
    bottom_chord: str
    braces: str
    warnings: tuple[str, ...]
    plates: int = 0
    bolt_warning: str = ""
    """Of a lock that keeps a size of bolt which is not allowed. It is among the `warnings` too."""

    @property
    def quantities(self) -> Quantities:
        return Quantities(self.mass_kg, self.bolts, self.plates, self.restraints)


@dataclass(frozen=True)
class Outcome:
    variant: Variant
    panel_m: float
    passes: bool = False
    reason: str = ""
    """Why it does not pass."""
    project: Project | None = None
    """The best that passes, or else the nearest miss. None if it makes no truss, or lacks a load."""
    figures: Figures | None = None
    error: DimTrussError | None = None
    incomplete: bool = False
    """It lacks a load or a check, whatever its sections."""
    lacking: frozenset[str] = frozenset()
    """The codes of the checks that a sized truss lacks."""

    @property
    def verdict(self) -> Verdict:
        return "passes" if self.passes else "incomplete" if self.incomplete else "fails"


def size_variant(project: Project, variant: Variant) -> Outcome:
    panel = 0.0
    try:
        panel = variant.panel_m(project)
        sizing = _sized(variant.applied_to(project))
    except DimTrussError as error:
        return Outcome(variant, panel, reason=str(error), error=error)
    except Exception as fault:
        # One layout's fault must not cost the user the minutes spent on the others.
        return Outcome(
            variant,
            panel,
            reason=phrase("A fault in DimTruss stopped its sizing: {fault}.", fault=repr(fault)),
        )
    if sizing.lacks_loads:
        return Outcome(variant, panel, reason=sizing.message, incomplete=True)
    reason = "" if sizing.passes else sizing.obstacle or sizing.message
    return Outcome(
        variant,
        panel,
        sizing.passes,
        reason,
        sizing.project,
        _figures(sizing),
        incomplete=sizing.verdict == "incomplete",
        lacking=frozenset(notice.code for notice in sizing.result.missing),
    )


def _sized(project: Project) -> Sizing:
    """Further types would take three times as long, and save much the same in every layout."""
    if project.roof is None:
        return size(project)
    sizing = size(project.but(roof=project.roof.but(max_types=1)))
    assert sizing.project.roof
    return replace(
        sizing, project=sizing.project.but(roof=sizing.project.roof.but(max_types=project.roof.max_types))
    )


def _figures(sizing: Sizing) -> Figures:
    result, building, quantities = sizing.result, sizing.project.building, sizing.result.quantities
    truss, top = result.truss, result.truss.geometry.top_chord_mm
    chords = (
        joined(", ", sorted({piece.section.channel.name for piece in truss.pieces if piece.chord == chord}))
        for chord in ("top", "bottom")
    )
    area = building.spacing_m * (top[-1][0] - top[0][0]) / 1000 if building else None
    roof = roof_of(result)
    if roof:
        quantities, area = roof.quantities, roof.area_m2
    notices = (*result.waived, *result.missing, *result.by_others, *result.advice)
    return Figures(
        mass_kg=quantities.mass_kg,
        roof_m2=area,
        bolts=quantities.bolts,
        plates=quantities.plates,
        restraints=quantities.restraints,
        utilisation=min((roof or result).utilisation, UNWORKABLE),
        deflection_mm=result.deflection_mm,
        top_chord=next(chords),
        bottom_chord=next(chords),
        braces=joined(", ", sorted({brace.type.section.channel.name for brace in truss.braces})),
        warnings=(*filter(None, [sizing.bolt_warning]), *map(str, notices)),
        bolt_warning=sizing.bolt_warning,
    )


def has_fixed_bays(project: Project) -> bool:
    """Another spacing would do nothing, or would move a load with its grid."""
    return project.roof is not None and bool(
        project.roof.bays_m or any(case.grids for case in project.load_cases)
    )
