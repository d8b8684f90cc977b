"""What each candidate section and bolting would do in the braces, under the forces of one analysis.

A brace is far less stiff than the chords that turn its ends, so its moments are taken from those rotations
and its own stiffness. Arrays are candidates × braces × combinations unless they say otherwise.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.columns import column
from dimtruss.checking.detailing import angle_to_chord, brace_ductility, hole_reach
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.eurocode.bolts import BoltValues, ductility_ratio
from dimtruss.eurocode.material import E
from dimtruss.eurocode.truss_joints import BoltForces, BoltLine, brace_bolt_checks
from dimtruss.eurocode.truss_members import BraceForces, BraceValues, StubForce, brace_checks, post_stub
from dimtruss.project.geometry import Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.chord_estimates import BROKEN_RULE, stacked
from dimtruss.truss.parts import BraceType
from dimtruss.truss.web_plates import web_flat


class BraceActions:
    """The braces' part of one analysis, for whole braces, in the few combinations likely to govern each."""

    def __init__(self, design: AnalysedTruss) -> None:
        self.design, braces, f = design, design.truss.braces, design.forces
        solution, own = design.analysis.with_pulls, slice(design.analysis.chord_elements, None)
        counts = column([brace.type.count for brace in braces])
        self.length = length = solution.length[own, None]
        foot, head = (
            design.ultimate.mixed(solution.displacements[nodes]) for nodes in solution.frame.ends[own].T
        )
        ux, uy = solution.direction[own].T[:, :, None]
        sway = ((head[:, 1] - foot[:, 1]) * ux - (head[:, 0] - foot[:, 0]) * uy) / length
        turns = foot[:, 2] - sway, head[:, 2] - sway
        curvatures = -(4 * turns[0] + 2 * turns[1]) / length, (2 * turns[0] + 4 * turns[1]) / length

        loaded, place = design.loaded_ends, {brace.id: index for index, brace in enumerate(braces)}
        outside = np.zeros((2, 2, *sway.shape))
        for (post, joint), along, across in zip(loaded.ends, *loaded.under(design.ultimate), strict=True):
            outside[int(joint.chord == "top"), :, place[post.id]] = post.type.count * np.stack(
                [along, across]
            )
        axial = f.n0[own] * counts, f.n1[own] * counts
        rankings = [
            axial[0],
            -axial[0],
            abs(curvatures[0]) + abs(curvatures[1]),
            abs(outside[:, 0]).sum(axis=0),
        ]
        picked = (np.arange(len(braces))[:, None], np.stack([r.argmax(axis=1) for r in rankings], axis=1))
        self.axial = [values[picked] for values in axial]
        self.curvatures = [values[picked] for values in curvatures]
        self.outside = outside[:, :, *picked]
        """(foot, head) × (along, across)."""
        self.on_support = column([brace.on_support for brace in braces])
        self.has_hung_loads = any(
            end.joint.chord == "bottom" and not end.is_on_a_support for end in loaded.ends
        )
        self.angles = {
            chord: np.array([angle_to_chord(design.truss, chord, brace) for brace in braces]).T
            for chord in ("bottom", "top")
        }


class BraceEstimate:
    """Utilisations and masses, as candidates × braces."""

    def __init__(self, actions: BraceActions, kinds: Sequence[BraceType]) -> None:
        self.actions, self.kinds, design = actions, kinds, actions.design
        values = [
            (
                k.count,
                k.bolts,
                k.pitch,
                k.end_distance,
                k.bolt_shift,
                k.bolts_to_lip,
                k.bolt_lines[-1],
                k.bolt.mass_kg,
                k.section.mass_kg_per_mm,
                k.bolt_reach,
                *k.bolt.values,
            )
            for k in kinds
        ]
        count, bolts, pitch, end, shift, self._to_lip, self._line, each, per_mm, self._reach, *bolt = (
            np.array(values).T[:, :, None, None]
        )
        self._bolt, self._section = BoltValues(*bolt), stacked([kind.section for kind in kinds], 2)
        self._bolting = (bolts, pitch, end, self._section.t)
        self._axial = [force / count for force in actions.axial]
        stiffness = E * self._section.i_z * (bolts > 1)
        self._moments = foot, head = [stiffness * curvature for curvature in actions.curvatures]
        self._outside = actions.outside[:, :, None] / count
        brace = BraceValues(
            ~actions.on_support.astype(bool), actions.length, bolts, self._bolt.d, shift, self._to_lip
        )
        forces = BraceForces(np.minimum(*self._axial), np.maximum(*self._axial), foot, head, foot)
        stub = StubForce(np.concatenate(self._outside[:, 0], axis=-1))
        with np.errstate(all="ignore"):
            checks = brace_checks(design.basis, self._section, brace, forces)
            checks |= post_stub(design.basis, self._section, brace, stub)
        self.members: Floats = np.max([values.max(axis=-1) for values in checks.values()], axis=0)

        # What reaches past the bolts now, to a purlin or a support, stays as long.
        braces = design.truss.braces
        ends = np.array(
            [(b.foot.extension, b.head.extension, b.type.bolt_reach + b.type.end_distance) for b in braces]
        )
        fixed = np.where(ends[:, :2] > ends[:, 2:], ends[:, :2], 0)
        cut = actions.length[:, 0] + np.maximum(fixed, self._reach + end).sum(axis=-1)
        self.masses: Floats = count[..., 0] * (per_mm[..., 0] * cut + (4 * bolts * each)[..., 0])
        self._ends: dict[tuple[Chord, float], Floats] = {}

    def bolted_to(self, chord: Chord, section: SectionProperties) -> Floats:
        """The bolts and their rules at one end, where the chord has that section."""
        key = (chord, section.channel.t)
        if key not in self._ends:
            self._ends[key] = self._bolts(chord, section.channel.t)
        reach = hole_reach(
            self._reach[..., 0], self._line[..., 0], self._bolt.d[..., 0], *self.actions.angles[chord]
        )
        return np.where(reach <= web_flat(section.channel) / 2 + 1, self._ends[key], BROKEN_RULE)

    def _bolts(self, chord: Chord, t_chord: float) -> Floats:
        basis, end = self.actions.design.basis, int(chord == "top")
        line = BoltLine(*self._bolting, t_chord)
        n, m, (along, across) = self._axial[end], self._moments[end], self._outside[end]
        v = (self._moments[1] - self._moments[0]) / self.actions.length
        forces = BoltForces(n - along, v + across, m)
        if chord == "top" or self.actions.has_hung_loads:
            # The foot bolts of a post on a support never take its whole force.
            whole = 1 if chord == "top" else 1 - self.actions.on_support
            pairs = ((n * whole, n - along), (v * whole, v + across), (m, m))
            forces = BoltForces(*(np.concatenate(pair, axis=-1) for pair in pairs))
        checks = brace_bolt_checks(basis, self._bolt, line, forces)
        worst = np.maximum(checks["bolt_shear"], checks["bolt_bearing"]).max(axis=-1)
        ductile = (
            ductility_ratio(basis, *brace_ductility(basis, self._section, self._bolt, line, self._to_lip))
            <= 1
        )
        return np.where(ductile[..., 0], worst, BROKEN_RULE)
