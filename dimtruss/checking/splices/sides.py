"""The two sides of each splice, and the forces on them."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.forces import AnalysedTruss, column, reduce_rows
from dimtruss.eurocode.buckling import compression_modes
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.splices import SpliceForces
from dimtruss.eurocode.truss_members import chord_buckling_lengths
from dimtruss.messages import phrase
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.sections import SectionProperties
from dimtruss.sections.values import section_values
from dimtruss.truss.parts import Panel, Splice
from dimtruss.truss.truss import has_station

# Yield and ultimate strength up to 40 mm, EN 1993-1-1 Table 3.1.
PLATE_STEELS = {"S235": (235.0, 360.0), "S275": (275.0, 430.0), "S355": (355.0, 490.0)}


@dataclass(frozen=True, eq=False)
class Side:
    splice: Splice
    sign: int
    """−1 on the left, +1 on the right."""
    section: SectionProperties
    elements: list[int]
    """From the cut outward, through the joint's short pieces, to the first element of a panel."""
    panel: Panel
    start: float
    """Where that element begins, as a distance from the cut."""

    @property
    def name(self) -> str:
        return phrase(
            "{value} side, {channel}",
            value="left" if self.sign < 0 else "right",
            channel=self.section.channel.name,
        )


def sides_of(design: AnalysedTruss, splices: Sequence[Splice]) -> list[Side]:
    """Left and right, splice by splice."""
    analysis, sides = design.analysis, []
    first_bottom = analysis.first_bottom_element
    for splice in splices:
        span = (0, first_bottom) if splice.chord == "top" else (first_bottom, analysis.chord_elements)
        right = bisect_left(analysis.stations, splice.s - SAME_NODE_MM, *span)
        for sign, section, element in ((-1, splice.left, right - 1), (1, splice.right, right)):
            elements = [element]
            while not isinstance(panel := analysis.parts[elements[-1]], Panel):
                elements.append(elements[-1] + sign)
            start = abs(analysis.stations[elements[-1] + (sign < 0)] - splice.s)
            sides.append(Side(splice, sign, section, elements, panel, start))
    return sides


def _buckling_factor(design: AnalysedTruss, side: Side) -> float:
    splice, panel = side.splice, side.panel
    if splice.joint and has_station(design.truss.held_at[splice.chord], splice.joint.s):
        return 1.0
    return _least_factor(design.basis, side.section, panel.overhang, panel.length, panel.restraint_length)


@lru_cache(maxsize=256)
def _least_factor(
    basis: Basis, section: SectionProperties, overhang: bool, length: float, free: float
) -> float:
    lengths = chord_buckling_lengths(overhang, length, free)
    modes = compression_modes(basis, SectionValues(*section_values(section)), *lengths)
    return float(min(modes.y.chi, modes.z.chi, modes.torsional.chi))


def side_forces(design: AnalysedTruss, sides: Sequence[Side]) -> SpliceForces:
    f, on_right = design.forces, column([side.sign > 0 for side in sides])
    at_cut, in_panel = [side.elements[0] for side in sides], [side.elements[-1] for side in sides]

    def facing_the_cut(start: Floats, end: Floats, elements: list[int]) -> Floats:
        return np.where(on_right, start[elements], end[elements])

    used = sorted({element for side in sides for element in side.elements})
    shears = np.maximum(abs(f.v0[used]), abs(f.v1[used]))
    place = {element: index for index, element in enumerate(used)}
    return SpliceForces(
        chi=column([_buckling_factor(design, side) for side in sides]),
        n=facing_the_cut(f.n0, f.n1, in_panel),
        v=shears[[place[element] for element in in_panel]],
        m=facing_the_cut(f.m0, f.m1, in_panel),
        n_cut=facing_the_cut(f.n0, f.n1, at_cut),
        v_cut=reduce_rows(
            np.maximum, shears, [[place[element] for element in side.elements] for side in sides]
        ),
        m_cut=facing_the_cut(f.m0, f.m1, at_cut),
    )
