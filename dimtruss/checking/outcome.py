"""The result of a whole design, and its verdict."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from dimtruss.analysis.truss_frame import TrussAnalysis
from dimtruss.checking.checks import Check
from dimtruss.checking.forces import Design
from dimtruss.checking.problems import problems_of
from dimtruss.checking.results import (
    DeflectionResult,
    JointResult,
    MemberResult,
    PartResult,
    Problem,
    Reaction,
    RestraintForce,
    SpliceResult,
)
from dimtruss.checking.scope import ASSUMPTIONS, NOT_DESIGNED
from dimtruss.checking.supports import reactions, restraint_forces
from dimtruss.errors import Notice
from dimtruss.eurocode.bolts import find_bolt
from dimtruss.loads import Loading
from dimtruss.model.parts import ChordHole, Plate
from dimtruss.model.project import Project
from dimtruss.model.truss import Truss


@dataclass(frozen=True, eq=False)
class DesignResult:
    """Every check has been made by the time this exists; the properties only sum them up."""

    inputs: Design
    members: tuple[MemberResult, ...]
    """Top chord, bottom chord, posts, diagonals."""
    joints: tuple[JointResult, ...]
    splices: tuple[SpliceResult, ...]
    deflections: tuple[DeflectionResult, ...]
    warnings: tuple[Notice, ...]

    @property
    def project(self) -> Project:
        return self.inputs.project

    @property
    def truss(self) -> Truss:
        return self.inputs.truss

    @property
    def loading(self) -> Loading:
        return self.inputs.loading

    @property
    def analysis(self) -> TrussAnalysis:
        return self.inputs.analysis

    @cached_property
    def parts(self) -> dict[str, PartResult]:
        every: tuple[PartResult, ...] = (*self.members, *self.joints, *self.splices, *self.deflections)
        return {part.id: part for part in every}

    @cached_property
    def governing(self) -> Check:
        return max((part.governing for part in self.parts.values()), key=lambda check: check.utilisation)

    @cached_property
    def governing_by_kind(self) -> dict[str, Check]:
        """The worst check of each kind, with chords and braces apart, under a heading for it."""
        worst: dict[str, Check] = {}
        for part in self.parts.values():
            group = f"{part.group}: " if isinstance(part, MemberResult) else ""
            for check in part.checks.values():
                heading = group + (check.title.lower() if group else check.title)
                if heading not in worst or check.utilisation > worst[heading].utilisation:
                    worst[heading] = check
        return worst

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def has_ultimate_loads(self) -> bool:
        return len(self.loading.combinations.ultimate) > 0

    @cached_property
    def passes(self) -> bool:
        return self.has_ultimate_loads and all(part.passes for part in self.parts.values())

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """Every failure, the worst first."""
        return problems_of(list(self.parts.values()), self.has_ultimate_loads)

    @property
    def deflection_mm(self) -> float | None:
        """The largest, with joint slip; None where there is no service combination."""
        return max((zone.with_slip_mm for zone in self.deflections), default=None)

    @property
    def elastic_deflection_mm(self) -> float | None:
        return max((zone.elastic_mm for zone in self.deflections), default=None)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        return reactions(self.inputs)

    @cached_property
    def restraints(self) -> tuple[RestraintForce, ...]:
        return restraint_forces(self.inputs)

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        web_plates = (p.plate for joint in self.truss.joints if (p := joint.web_plate) and p.plate.count)
        return (*web_plates, *(plate for splice in self.splices for plate in splice.plates))

    @cached_property
    def chord_holes(self) -> tuple[ChordHole, ...]:
        in_joints = (hole for joint in self.truss.joints for hole in self.truss.joint_holes(joint))
        return (*in_joints, *(hole for splice in self.splices for hole in splice.chord_holes))

    @cached_property
    def bolts(self) -> dict[str, int]:
        """How many of each kind, by name."""
        groups = [(b.type.bolt.name, 2 * b.type.bolts_at_one_end) for b in self.truss.braces]
        groups += [(p.bolt.name, p.bolt_count) for joint in self.truss.joints if (p := joint.web_plate)]
        counts: dict[str, int] = {}
        for name, count in (*groups, *(group for splice in self.splices for group in splice.bolts)):
            counts[name] = counts.get(name, 0) + count
        return counts

    @cached_property
    def masses_kg(self) -> dict[str, float]:
        """Of the parts as they are cut."""
        return {
            "chords": sum(piece.mass_kg for piece in self.truss.pieces),
            "braces": sum(brace.mass_kg for brace in self.truss.braces),
            "plates": sum(plate.mass_kg for plate in self.plates),
            "bolts": sum(find_bolt(name).mass_kg * count for name, count in self.bolts.items()),
        }

    @property
    def mass_kg(self) -> float:
        return sum(self.masses_kg.values())

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (*ASSUMPTIONS, *self.loading.assumptions)

    @property
    def not_designed(self) -> tuple[str, ...]:
        return NOT_DESIGNED
