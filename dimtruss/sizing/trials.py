"""Real designs of candidates, and what each failure rules out."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.results import JointResult, MemberResult, PartResult, SpliceResult
from dimtruss.checking.splices import design_splices
from dimtruss.checking.truss_design import analyse_project, check_without_splices
from dimtruss.loads import Combinations
from dimtruss.project.geometry import Chord
from dimtruss.sizing.chord_estimates import BROKEN_RULE, HELPED_BY_A_PLATE
from dimtruss.sizing.costs import WEB_PLATE_PENALTY_KG, RuledOut
from dimtruss.sizing.space import Candidate, SearchSpace
from dimtruss.truss.parts import Brace

Progress = Callable[[float, str], None]
_BOLT_KEYS = ("bolt_shear", "bolt_bearing", "ductility", "holes_on_flat", "edge_distance")


def within(result: DesignResult, target: float) -> bool:
    """Whatever is missing, the checks that were made hold."""
    return result.verdict != "fails" and result.utilisation <= target


def cost_of(candidate: Candidate, result: DesignResult) -> float:
    return result.mass_kg + WEB_PLATE_PENALTY_KG * sum(plate > 0 for plate in candidate.plates)


class Trials:
    """Designs candidates on the combinations that have governed something so far."""

    def __init__(self, space: SearchSpace) -> None:
        self.space, self.target = space, space.limits.target_utilisation
        self.count = 0
        self._rows: set[int] = set()
        self._only: Combinations | None = None

    def run(self, candidate: Candidate) -> DesignResult:
        """Its splices are designed only if all else passes."""
        self.count += 1
        result = check_without_splices(analyse_project(self.space.trial_project(candidate), self._only))
        if self._only is None:
            self.learn(result)
            if next(result.inputs.blocks()) is not result.inputs:
                # The estimates need the whole table of forces, and this one is too large.
                return self.run(candidate)
        return (
            replace(result, splices=design_splices(result.inputs)) if within(result, self.target) else result
        )

    def learn(self, result: DesignResult) -> bool:
        """Takes in what governs a design on all the combinations, and says whether any of it was new."""
        every, inputs = result.loading.combinations, result.inputs
        parts: tuple[PartResult, ...] = (*result.members, *result.joints, *result.splices)
        columns = {c.column for part in parts for c in part.checks.values() if c.utilisation > 0.2}
        columns |= {*inputs.axial_range.least_in.tolist(), *inputs.axial_range.greatest_in.tolist()}
        rows = {*inputs.ultimate.rows[[*columns]].tolist()}
        rows |= {*inputs.service.rows[[zone.governing.column for zone in result.deflections]].tolist()}
        if rows <= self._rows:
            return False
        self._rows |= rows
        kept = sorted(self._rows)
        self._only = replace(
            every,
            factors=every.factors[np.array(kept)],
            states=tuple(every.states[row] for row in kept),
            own_names=tuple(every.names[row] for row in kept),
        )
        return True


@dataclass(frozen=True)
class _Failure:
    part: PartResult
    key: str
    excess: float
    brace: str


def _failures(result: DesignResult, target: float) -> Iterator[_Failure]:
    parts: tuple[PartResult, ...] = (*result.members, *result.joints, *result.splices)
    for part in parts:
        own = part.id if isinstance(part, MemberResult) and isinstance(part.part, Brace) else ""
        for check in part.checks.values():
            if check.utilisation > target:
                yield _Failure(part, check.key, min(check.utilisation / target, 1e3), check.brace or own)
        for rule in part.rules:
            if not rule.passes:
                yield _Failure(part, rule.key, BROKEN_RULE, rule.brace or own)


def rule_out(space: SearchSpace, candidate: Candidate, result: DesignResult) -> RuledOut:
    """Blames each failure on the one choice that can mend it."""
    known = RuledOut()
    for failure in _failures(result, space.limits.target_utilisation):
        part, excess = failure.part, failure.excess
        if failure.brace in space.group_of_brace:
            group = space.group_of_brace[failure.brace]
            kind = candidate.braces[group]
            if failure.key in _BOLT_KEYS and isinstance(part, JointResult):
                chord: Chord = part.part.chord
                for piece in space.groups_of_part[part.id]:
                    known.bolts[group, kind, chord, candidate.chords[piece]] = excess
            else:
                known.braces[group, kind] = excess
            continue
        place = part.id
        if isinstance(part, SpliceResult):
            splice = part.part
            place = next(p.id for p in result.truss.panels if p.chord == splice.chord and splice.s < p.end)
            place = splice.joint.id if splice.joint else place
        piece = min(space.groups_of_part[place], key=lambda piece: candidate.chords[piece].mass_kg_per_mm)
        if isinstance(part, JointResult) and failure.key in (*HELPED_BY_A_PLATE, "web_plate_thickness"):
            joint = result.joints.index(part)
            known.plates[joint, candidate.chords[piece], candidate.plates[joint]] = excess
        else:
            known.chords[piece, candidate.chords[piece]] = excess
    return known
