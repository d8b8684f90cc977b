"""What each candidate section and bolting would do in the braces, under the forces of one analysis.

Each kind gets the force and the moments that it would draw if that brace alone were changed.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from operator import attrgetter

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.columns import column
from dimtruss.checking.detailing import angle_to_chord, brace_ductility, hole_reach
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.eurocode.bolts import BoltValues, ductility_ratio, sheet_bearing
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.material import E
from dimtruss.eurocode.truss_joints import BoltForces, BoltLine, brace_bolt_checks, line_shear_resistance
from dimtruss.eurocode.truss_members import BraceForces, BraceValues, StubForce, brace_checks, post_stub
from dimtruss.project.geometry import Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.chord_estimates import stacked
from dimtruss.sizing.influence import Influence, sizes_of
from dimtruss.sizing.space import SearchSpace
from dimtruss.truss.parts import BraceType
from dimtruss.truss.web_plates import web_flat

MOMENT_SHARES = (0.6, 1.0)
"""Each estimate is made at these shares of the trial's moments, and is nearly linear in them."""
_SHARES = np.array(MOMENT_SHARES)[:, None, None, None]
_TYPICAL_FIBRE_MM = 30.0
_MOST_MISSED = 0.01
_LEAST_TURNED = 0.1
_THICK_CHORD_MM = 100.0
_NO_BEARING_N = 1e-3


class BraceActions:
    """The braces' part of one analysis, for whole braces, in the few combinations likely to govern each."""

    def __init__(self, design: AnalysedTruss, influence: Influence) -> None:
        self.design, braces, f = design, design.truss.braces, design.forces
        solution, own = design.analysis.with_pulls, slice(design.analysis.chord_elements, None)
        counts = column([brace.type.count for brace in braces])
        self.length = solution.length[own, None]
        curvatures = influence.deformations[:2]

        loaded, place = design.loaded_ends, {brace.id: index for index, brace in enumerate(braces)}
        outside = np.zeros((2, 2, *curvatures[0].shape))
        for (post, joint), along, across in zip(loaded.ends, *loaded.under(design.ultimate), strict=True):
            outside[int(joint.chord == "top"), :, place[post.id]] = post.type.count * np.stack(
                [along, across]
            )
        axial = f.n0[own] * counts, f.n1[own] * counts
        stress = axial[0] / (counts * column([brace.type.section.area for brace in braces]))
        bending = E * _TYPICAL_FIBRE_MM * np.maximum(abs(curvatures[0]), abs(curvatures[1]))
        rankings = [
            stress,
            -stress,
            np.where(stress > 0, stress + bending, 0),
            np.where(stress < 0, bending - stress, 0),
            abs(outside[:, 0]).sum(axis=0),
        ]
        picked = (np.arange(len(braces))[:, None], np.stack([r.argmax(axis=1) for r in rankings], axis=1))
        self.axial = [values[picked] for values in axial]
        self.outside = outside[:, :, *picked]
        """(foot, head) × (along, across)."""
        self.influence, self.deformations = influence, influence.deformations[:, *picked]
        self.on_support = column([brace.on_support for brace in braces])
        self.has_hung_loads = any(
            end.joint.chord == "bottom" and not end.is_on_a_support for end in loaded.ends
        )
        self.angles = {
            chord: np.array([angle_to_chord(design.truss, chord, brace) for brace in braces]).T
            for chord in ("bottom", "top")
        }


class BraceEstimate:
    """Of each kind in each group of braces. A utilisation or a force is `MOMENT_SHARES` × kinds × groups."""

    def __init__(
        self, space: SearchSpace, actions: BraceActions, kinds: Sequence[BraceType], found: Floats
    ) -> None:
        """`found` is each brace's real utilisation as a member."""
        self.kinds, self._space, self._actions = kinds, space, actions
        self._basis, self._values = actions.design.basis, _kind_values(tuple(kinds))
        own = self._values
        influence, sizes = actions.influence, sizes_of(tuple(kinds))
        *curvatures, strain = influence.response(sizes, actions.deformations).deformations
        self._length = np.maximum(actions.length - influence.shorter(sizes), actions.length / 2)
        more = sizes.ea[:, None] * strain - influence.sizes.ea * actions.deformations[2]
        # A shorter brace carries its shear at a steeper angle.
        self._axial = [
            (force + more) * (self._length / actions.length / own.count) for force in actions.axial
        ]
        self._moments = [sizes.ei[:, None] / own.count * _SHARES * curvature for curvature in curvatures]
        after, before = (
            np.stack([abs(end * actions.axial[0]).max(axis=-1) + 1e-30 for end in ends], axis=-1)
            for ends in (curvatures, actions.deformations[:2])
        )
        self.turned = np.maximum(after / before, _LEAST_TURNED)
        """Kinds × braces × (foot, head): its curvature as a share of the trial's."""
        self._outside = actions.outside[:, :, None] / own.count
        with np.errstate(all="ignore"):
            members = self._members(found)
            top, bottom = self._bolts("top"), self._bolts("bottom")
        self.whatever_the_chords = space.by_brace_group(np.maximum.reduce([members, top[0], bottom[0]]))
        self.bolt_forces = {"top": space.by_brace_group(top[1]), "bottom": space.by_brace_group(bottom[1])}
        self.costs = self._costs()
        self._bearing: dict[tuple[Chord, SectionProperties], Floats] = {}

    def _members(self, found: Floats) -> Floats:
        own, actions, (foot, head) = self._values, self._actions, self._moments
        brace = BraceValues(
            ~actions.on_support.astype(bool),
            self._length,
            own.line.bolts,
            own.bolt.d,
            own.shift,
            own.to_lip,
        )
        forces = BraceForces(np.minimum(*self._axial), np.maximum(*self._axial), foot, head, foot)
        stub = StubForce(np.concatenate(self._outside[:, 0], axis=-1))
        checks = brace_checks(self._basis, own.section, brace, forces)
        worst = reduce(np.maximum, (values.max(axis=-1) for values in checks.values()))
        # What the estimate misses of the kind that was tried, such as its weight, it misses of the others.
        places = {kind: place for place, kind in enumerate(self.kinds)}
        for number, tried in enumerate(actions.design.truss.braces):
            if (place := places.get(tried.type)) is not None:
                worst[..., number] += min(max(found[number] - worst[-1, place, number], 0), _MOST_MISSED)
        stubs = post_stub(self._basis, own.section, brace, stub)["post_stub"].max(axis=-1)
        return np.asarray(np.maximum(worst, stubs))

    def _bolts(self, chord: Chord) -> tuple[Floats, Floats]:
        """At one end: the utilisation but for the bearing on the chord, and the force on a bolt."""
        own, actions, end = self._values, self._actions, int(chord == "top")
        n, m, (along, across) = self._axial[end], self._moments[end], self._outside[end]
        v = (self._moments[1] - self._moments[0]) / actions.length
        cases = [BoltForces(n - along, v + across, m)]
        if chord == "top" or actions.has_hung_loads:
            # The foot bolts of a post on a support never take its whole force.
            whole = 1 if chord == "top" else 1 - actions.on_support
            cases.append(BoltForces(n * whole, v * whole, m))
        checks = [brace_bolt_checks(self._basis, own.bolt, own.line, forces) for forces in cases]
        shear, bearing = (
            reduce(np.maximum, (case[key].max(axis=-1) for case in checks))
            for key in ("bolt_shear", "bolt_bearing")
        )
        return np.maximum(shear, bearing), shear * line_shear_resistance(self._basis, own.bolt, own.line)[
            ..., 0
        ]

    def _costs(self) -> Floats:
        """Kinds × groups; infinite where a group may not have a kind."""
        own, space, rates = self._values, self._space, self._space.rates
        # What reaches past the bolts now, to a purlin or a support, stays as long.
        braces = self._actions.design.truss.braces
        ends = np.array(
            [(b.foot.extension, b.head.extension, b.type.bolt_reach + b.type.end_distance) for b in braces]
        )
        fixed = np.where(ends[:, :2] > ends[:, 2:], ends[:, :2], 0)
        cut = self._length[..., 0] + np.maximum(fixed, own.reach + own.line.end_distance).sum(axis=-1)
        bolts = (4 * own.line.bolts * (rates.per_kg * own.bolt_kg + rates.per_bolt))[..., 0]
        each = own.count[..., 0] * (rates.per_kg * own.kg_per_mm[..., 0] * cut + bolts)
        costs = space.by_brace_group(each) * [len(group.braces) for group in space.brace_groups]
        barred = np.array([not space.may_choose(kind) for kind in self.kinds])
        for index, group in enumerate(space.brace_groups):
            if group.locked:
                costs[[kind is not group.locked for kind in self.kinds], index] = np.inf
            else:
                costs[barred | ((own.count[:, 0, 0] == 1) & group.on_support), index] = np.inf
        return np.asarray(costs)

    def bearing(self, chord: Chord, section: SectionProperties) -> Floats:
        """Kinds × groups: what a bolt may bear on that chord; next to nothing where a rule would break."""
        if (chord, section) not in self._bearing:
            own = self._values
            reach = hole_reach(
                own.reach[..., 0], own.offset[..., 0], own.bolt.d[..., 0], *self._actions.angles[chord]
            )
            fits = self._space.by_brace_group(reach) <= web_flat(section.channel) / 2 + 1
            resistance = _ductile_bearing(self._basis, own, section.channel.t)
            self._bearing[chord, section] = np.where(fits, resistance, _NO_BEARING_N)
        return self._bearing[chord, section]


@dataclass(frozen=True, eq=False)
class _KindValues:
    """Each kinds × 1 × 1."""

    section: SectionValues
    bolt: BoltValues
    line: BoltLine
    """On a chord so thick that it never governs."""
    count: Floats
    shift: Floats
    to_lip: Floats
    offset: Floats
    reach: Floats
    bolt_kg: Floats
    kg_per_mm: Floats


@lru_cache(maxsize=64)
def _kind_values(kinds: tuple[BraceType, ...]) -> _KindValues:
    def each(name: str) -> Floats:
        return np.array([attrgetter(name)(kind) for kind in kinds], dtype=np.float64)[:, None, None]

    section = stacked([kind.section for kind in kinds], 2)
    return _KindValues(
        section=section,
        bolt=BoltValues(*np.array([kind.bolt.values for kind in kinds]).T[:, :, None, None]),
        line=BoltLine(each("bolts"), each("pitch"), each("end_distance"), section.t, _THICK_CHORD_MM),
        count=each("count"),
        shift=each("bolt_shift"),
        to_lip=each("bolts_to_lip"),
        offset=np.array([kind.bolt_lines[-1] for kind in kinds])[:, None, None],
        reach=each("bolt_reach"),
        bolt_kg=each("bolt.mass_kg"),
        kg_per_mm=each("section.mass_kg_per_mm"),
    )


@lru_cache(maxsize=1024)
def _ductile_bearing(basis: Basis, own: _KindValues, t_chord: float) -> Floats:
    resistances = brace_ductility(
        basis, own.section, own.bolt, replace(own.line, t_chord=t_chord), own.to_lip
    )
    bearing = sheet_bearing(basis, own.bolt.d, t_chord, "chord")
    return np.asarray(np.where(ductility_ratio(basis, *resistances) <= 1, bearing, _NO_BEARING_N)[..., 0])
