"""A changed layout that passes, as it is offered to the designer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from dimtruss.checking.cost import format_cost
from dimtruss.checking.outcome import Verdict
from dimtruss.exploring.directions import DEPTH, PANEL, SPACING
from dimtruss.exploring.outcomes import Figures, Outcome, Variant
from dimtruss.messages import as_plain_data, joined, phrase
from dimtruss.project.project import Project
from dimtruss.sizing import NOT_PROVED
from dimtruss.trace import format_utilisation

Changes: TypeAlias = dict[str, float]
"""New values, by their keys in the project file."""


@dataclass(frozen=True)
class Alternative:
    changes: Changes
    description: str
    project: Project
    """Changed and sized."""
    figures: Figures
    verdict: Verdict
    """Incomplete only where the project lacked a check before the change."""

    @property
    def passes(self) -> bool:
        return self.verdict == "passes"

    @property
    def cost(self) -> float | None:
        prices = self.project.prices
        return self.figures.quantities.cost(prices) if prices and prices.given else None

    @property
    def mass_kg_m2(self) -> float | None:
        """Of roof on plan. Unlike a truss's own, it compares offers at different spacings."""
        area = self.figures.roof_m2
        return self.figures.mass_kg / area if area else None

    @property
    def cost_per_m2(self) -> float | None:
        area, cost = self.figures.roof_m2, self.cost
        return cost / area if area and cost is not None else None

    @property
    def finding(self) -> str:
        words = self.figures.quantities.in_words(self.project.prices)
        used = format_utilisation(self.figures.utilisation)
        figures = phrase("Each truss: {figures}.", figures=words)
        if self.project.roof:
            figures = phrase("The roof, with one type of truss: {figures}.", figures=words)
        mass, cost = self.mass_kg_m2, self.cost_per_m2
        if cost is not None:
            figures += " " + phrase(
                "Per m² of roof: {mass:.2f} kg, cost {cost}.", mass=mass, cost=format_cost(cost)
            )
        elif mass is not None:
            figures += " " + phrase("Per m² of roof: {mass:.2f} kg.", mass=mass)
        if self.verdict == "incomplete":
            return (
                phrase("Holds at {utilisation}, but is still incomplete.", utilisation=used) + " " + figures
            )
        return phrase("Passes at {utilisation}.", utilisation=used) + " " + figures

    @property
    def message(self) -> str:
        return phrase("{change}. {finding}", change=self.description, finding=self.finding)

    @property
    def full_message(self) -> str:
        """With the reservations that any sizing makes, for when it is adopted."""
        return joined(" ", filter(None, (self.message, NOT_PROVED, self.figures.bolt_warning)))

    def as_dict(self) -> dict[str, Any]:
        """For JSON. The keys are part of the public interface."""
        return as_plain_data(
            {
                "description": self.description,
                **{key.partition(".")[2]: self.changes.get(key) for key in (DEPTH, PANEL, SPACING)},
                "verdict": self.verdict,
                "utilisation": self.figures.utilisation,
                "mass_kg": self.figures.mass_kg,
                "bolts": self.figures.bolts,
                "cost": self.cost,
                "mass_kg_m2": self.mass_kg_m2,
                "cost_per_m2": self.cost_per_m2,
            }
        )


def variant_of(project: Project, changes: Changes) -> Variant:
    layout, spacing = project.layout, changes.get(SPACING)
    if layout is None or project.geometry is not None:
        return Variant(spacing_m=spacing)
    depth, panel = changes.get(DEPTH, layout.end_depth_mm), changes.get(PANEL, layout.max_panel_m)
    return Variant(layout.pattern, depth, panel, spacing)


def alternative_of(project: Project, changes: Changes, outcome: Outcome) -> Alternative:
    assert outcome.project and outcome.figures
    sized = outcome.project.model_copy(update={"project": project.project})
    description = joined(". ", _described(project, changes, outcome))
    return Alternative(changes, description, sized, outcome.figures, outcome.verdict)


def _described(project: Project, changes: Changes, outcome: Outcome) -> Iterator[str]:
    if project.layout and DEPTH in changes:
        was = project.layout.end_depth_mm
        yield phrase("End depth {new:g} mm in place of {was:g}", new=changes[DEPTH], was=was)
    if PANEL in changes:
        was = Variant().panel_m(project)
        yield phrase("Panels of {new:.2f} m in place of {was:.2f}", new=outcome.panel_m, was=was)
    if project.building and SPACING in changes:
        was = project.building.spacing_m
        yield phrase("Truss spacing {new:g} m in place of {was:g}", new=changes[SPACING], was=was)
