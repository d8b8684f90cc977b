"""The numbers behind diagrams, for a load case, a combination or an envelope, for whole members."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from dimtruss.analysis.solution import Solution, mix_cases
from dimtruss.analysis.truss_frame import TrussAnalysis
from dimtruss.arrays import Floats, Ints
from dimtruss.loads import Loading

Force: TypeAlias = Literal["N", "V", "M"]
_STRAIGHT, _CURVED = np.linspace(0, 1, 2), np.linspace(0, 1, 9)


@dataclass(frozen=True, eq=False)
class Situation:
    """One load case, one combination, or several combinations that are enveloped."""

    title: str
    names: tuple[str, ...]
    factors: Floats
    """A row for each name, a column for each load case."""

    @classmethod
    def case(cls, loading: Loading, index: int) -> Situation:
        name = loading.cases[index].name
        return cls(name, (name,), np.eye(len(loading.cases))[[index]])

    @classmethod
    def combination(cls, loading: Loading, index: int) -> Situation:
        name = loading.combinations.names[index]
        return cls(name, (name,), loading.combinations.factors[[index]])

    @classmethod
    def envelope(
        cls, loading: Loading, of: Literal["ultimate", "service", "reactions"] = "ultimate"
    ) -> Situation:
        """`reactions` adds the combinations for the anchors to the ultimate ones."""
        table = loading.combinations
        rows = table.service if of == "service" else table.ultimate
        rows = np.concatenate([rows, table.anchor]) if of == "reactions" else rows
        if not len(rows):
            title = f"No {'service' if of == 'service' else 'ultimate'} combination"
            return cls(title, (title,), np.zeros((1, len(loading.cases))))
        names = tuple(table.names[row] for row in rows.tolist())
        return cls(f"{'SLS' if of == 'service' else 'ULS'} envelope", names, table.factors[rows])


@dataclass(frozen=True)
class Peak:
    value: float
    element: int
    point: tuple[float, float]
    combination: str


@dataclass(frozen=True, eq=False)
class ForceDiagram:
    """Along e elements at p places, in N or Nmm, with the signs of `Solution`."""

    points: Floats  # (e, p, 2)
    directions: Floats  # (e, 2)
    least: Floats  # (e, p)
    greatest: Floats  # (e, p)
    peaks: dict[str, tuple[Peak, Peak]]
    """The least and the greatest value in each part, by its id. These are exact, not sampled."""


@dataclass(frozen=True, eq=False)
class DeflectedShape:
    """Elastic, without joint slip."""

    combination: str
    points: Floats  # (e, p, 2)
    movements: Floats  # (e, p, 2)


def _points(solution: Solution, fractions: Floats) -> Floats:
    starts = solution.frame.nodes[solution.frame.ends[:, 0]]
    along = solution.length[:, None] * fractions
    return np.asarray(starts[:, None] + along[:, :, None] * solution.direction[:, None])


def force_diagram(analysis: TrussAnalysis, situation: Situation, force: Force) -> ForceDiagram:
    solution, length = analysis.solution, analysis.solution.length[:, None]
    n, v, m, qx, qy = solution.forces
    terms = {"N": (n, -qx, 0 * n), "V": (v, qy, 0 * n), "M": (m, v, qy / 2)}[force]
    # a + b·r + c·r², with r from 0 to 1 along the element
    a, b, c = mix_cases(
        np.stack([term * length**power for power, term in enumerate(terms)]), situation.factors.T
    )
    fractions = _CURVED if force == "M" else _STRAIGHT
    sampled = np.stack([a + (b + c * r) * r for r in fractions], axis=1)
    turn = np.divide(-b, 2 * c, out=np.zeros_like(b), where=c != 0).clip(0, 1)
    places = np.concatenate([np.zeros_like(turn), np.ones_like(turn), turn], axis=1)
    values = np.concatenate([a, a + b + c, a + (b + c * turn) * turn], axis=1)

    def peaks_at(columns: Ints) -> list[Peak]:
        rows = np.arange(len(columns))
        points = _points(solution, places[rows, columns][:, None])[:, 0].tolist()
        found = zip(values[rows, columns].tolist(), points, columns.tolist(), strict=True)
        return [
            Peak(value, element, (x, y), situation.names[column % len(situation.names)])
            for element, (value, (x, y), column) in enumerate(found)
        ]

    low, high = peaks_at(values.argmin(axis=1)), peaks_at(values.argmax(axis=1))
    peaks = {
        part: (
            min((low[element] for element in elements), key=lambda peak: peak.value),
            max((high[element] for element in elements), key=lambda peak: peak.value),
        )
        for part, elements in analysis.elements.items()
    }
    points = _points(solution, fractions)
    return ForceDiagram(points, solution.direction, sampled.min(axis=2), sampled.max(axis=2), peaks)


def deflected_shape(analysis: TrussAnalysis, situation: Situation, places: int = 5) -> DeflectedShape:
    """Of several combinations, the one that moves a chord furthest up or down."""
    fractions = np.linspace(0, 1, places)
    by_case = analysis.solution.deflections(fractions)
    vertical = mix_cases(by_case[1, : analysis.chord_elements], situation.factors.T)
    worst = int(abs(vertical).max(axis=(0, 1)).argmax())
    movements = (by_case @ situation.factors[worst]).transpose(1, 2, 0)
    return DeflectedShape(situation.names[worst], _points(analysis.solution, fractions), movements)


def reaction_ranges(analysis: TrussAnalysis, situation: Situation) -> Floats:
    """Supports × (x, y) × (least, greatest), on the truss."""
    combined = analysis.reactions @ situation.factors.T
    return np.stack([combined.min(axis=2), combined.max(axis=2)], axis=2)


def purlin_loads(loading: Loading, situation: Situation) -> Floats:
    """Purlins × (x, y), in the situation's first row."""
    return np.asarray(np.tensordot(situation.factors[0], loading.purlin_forces, 1))
