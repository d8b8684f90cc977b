"""The result of a whole design, and its verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

from dimtruss.analysis.truss_frame import TrussAnalysis
from dimtruss.checking.assumptions import ASSUMPTIONS, NOT_DESIGNED, OF_COLUMNS, not_designed_on_columns
from dimtruss.checking.checked_parts import CheckedParts
from dimtruss.checking.checks import Check, Rule, WorstCases, every_row, worst_of
from dimtruss.checking.column_checks import ColumnResult, FrameResult
from dimtruss.checking.column_ends import BaseLoads, HeadLoads, base_loads, head_loads
from dimtruss.checking.cost import Quantities
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.problems import failures_of
from dimtruss.checking.results import (
    DeflectionResult,
    JointResult,
    MemberResult,
    PartResult,
    Problem,
    Reaction,
    RestraintForce,
    RestraintsResult,
    SpliceResult,
    most_used,
)
from dimtruss.checking.spread import Spread, spread_of
from dimtruss.checking.supports import reactions, restraint_forces
from dimtruss.checking.waivers import Waived, still_missing, waived
from dimtruss.errors import Notice
from dimtruss.eurocode.bolts import find_bolt
from dimtruss.loads import Loading
from dimtruss.project.project import Project
from dimtruss.ties import exceeds
from dimtruss.truss.parts import ChordHole, Plate
from dimtruss.truss.truss import Truss

Verdict: TypeAlias = Literal["passes", "incomplete", "fails"]


@dataclass(frozen=True, eq=False)
class DesignResult:
    """Every check has been made by the time this exists; the properties only sum them up."""

    inputs: AnalysedTruss
    checked: CheckedParts
    splices: tuple[SpliceResult, ...]
    deflections: tuple[DeflectionResult, ...]
    warnings: tuple[Notice, ...]
    """Every notice, whatever its concern."""
    stiffness_checks: tuple[RestraintsResult, ...] = ()
    columns: tuple[ColumnResult, ...] = ()
    frame: FrameResult | None = None
    """Its stability and sway, if it stands on columns."""

    @property
    def members(self) -> tuple[MemberResult, ...]:
        """Top chord, bottom chord, posts, diagonals."""
        return self.checked.members

    @property
    def joints(self) -> tuple[JointResult, ...]:
        return self.checked.joints

    @property
    def worst_cases(self) -> Sequence[WorstCases]:
        """Of the members and joints, before the worst of each part is taken."""
        return self.checked.worst_cases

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

    @property
    def _other_parts(self) -> tuple[PartResult, ...]:
        """All that has checks, but for the members and joints. Each counts in the verdict."""
        return (*self.splices, *self.deflections, *self.stiffness_checks, *self.column_parts)

    @property
    def column_parts(self) -> tuple[PartResult, ...]:
        """The columns and the frame."""
        return (*self.columns, self.frame) if self.frame else ()

    @cached_property
    def parts(self) -> dict[str, PartResult]:
        return {part.id: part for part in (*self.members, *self.joints, *self._other_parts)}

    @cached_property
    def governing(self) -> Check:
        return most_used(self.parts.values()).governing

    @cached_property
    def governing_by_kind(self) -> dict[str, Check]:
        """The worst check of each kind, with chords and braces apart, under a heading for it."""
        worst: dict[str, Check] = {}
        for part in self.parts.values():
            group = part.group + ": " if isinstance(part, MemberResult) else ""
            for check in part.checks.values():
                heading = group + (check.title.lower() if group else check.title)
                if heading not in worst or exceeds(check.utilisation, worst[heading].utilisation):
                    worst[heading] = check
        return worst

    @cached_property
    def utilisation(self) -> float:
        return max([self.checked.utilisation, *(part.utilisation for part in self._other_parts)])

    @property
    def has_ultimate_loads(self) -> bool:
        return self.loading.has_ultimate_loads

    @cached_property
    def verdict(self) -> Verdict:
        if not (self.checked.passes and all(part.passes for part in self._other_parts)):
            return "fails"
        return "incomplete" if self.missing else "passes"

    @property
    def passes(self) -> bool:
        return self.verdict == "passes"

    @cached_property
    def waived(self) -> tuple[Waived, ...]:
        return waived(self.warnings, self.project.waivers)

    @cached_property
    def missing(self) -> tuple[Notice, ...]:
        """The loads and checks that the design lacks, and that no waiver covers."""
        return still_missing(self.warnings, self.project.waivers)

    @property
    def leaves_out_loads(self) -> bool:
        """Whether a load is missing, waived or not. The reactions and restraint forces then lack it too."""
        return any(notice.concern == "missing_load" for notice in self.warnings)

    @property
    def by_others(self) -> tuple[Notice, ...]:
        """What others must provide for the verdict to hold."""
        return tuple(notice for notice in self.warnings if notice.concern == "by_others")

    @property
    def advice(self) -> tuple[Notice, ...]:
        """The warnings that are not missing, waived or left to others."""
        return tuple(notice for notice in self.warnings if notice.concern in ("advice", "failure"))

    @cached_property
    def without_columns(self) -> DesignResult:
        """The checks of the truss alone, still with the whole frame's forces."""
        return replace(self, columns=(), frame=None) if self.columns else self

    def with_notices(self, *notices: Notice) -> DesignResult:
        return replace(self, warnings=(*notices, *self.warnings)) if notices else self

    @cached_property
    def failures(self) -> tuple[Problem, ...]:
        """The worst first."""
        return failures_of(list(self.parts.values()))

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """All that stands in the way of a pass: the failures, and then what is missing."""
        return (*self.failures, *(Problem(n.place, n.code, n.message, n.remedy) for n in self.missing))

    @cached_property
    def brace_ends(self) -> dict[str, tuple[Check, ...]]:
        """For each brace, the worst check of each kind at each of its ends. They belong to the joints."""
        alike: dict[str, dict[tuple[str, str], list[Check]]] = {brace.id: {} for brace in self.truss.braces}
        for check in every_row(cases for cases in self.worst_cases if cases.batch.braces):
            alike[check.brace].setdefault((check.part, check.key), []).append(check)
        return {brace: tuple(map(worst_of, own.values())) for brace, own in alike.items()}

    @cached_property
    def brace_end_rules(self) -> dict[str, tuple[Rule, ...]]:
        """For each brace, the rules that a joint or a splice fails on its account."""
        failed: dict[str, list[Rule]] = {brace.id: [] for brace in self.truss.braces}
        for part in (*self.joints, *self.splices):
            for rule in part.failed_rules:
                if rule.brace in failed:
                    failed[rule.brace].append(rule)
        return {brace: tuple(dict.fromkeys(rules)) for brace, rules in failed.items()}

    @property
    def deflection_mm(self) -> float | None:
        """The largest, with joint slip; None where there is no service combination."""
        return max((zone.with_slip_mm for zone in self.deflections), default=None)

    @property
    def elastic_deflection_mm(self) -> float | None:
        return max((zone.elastic_mm for zone in self.deflections), default=None)

    @cached_property
    def spread(self) -> Spread | None:
        """Of a scissor's supports. None for another truss, and where there is no service combination."""
        return spread_of(self.inputs)

    @cached_property
    def reactions(self) -> tuple[Reaction, ...]:
        """At the supports; with columns, at their bases."""
        return tuple(own.as_reaction() for own in self.bases) or self.truss_reactions

    @cached_property
    def truss_reactions(self) -> tuple[Reaction, ...]:
        """On the bottom chord, whatever it stands on."""
        return reactions(self.inputs)

    @cached_property
    def bases(self) -> tuple[BaseLoads, ...]:
        """One for each column, as with `heads`."""
        return tuple(base_loads(self.inputs))

    @cached_property
    def heads(self) -> tuple[HeadLoads, ...]:
        return tuple(head_loads(self.inputs))

    @cached_property
    def restraints(self) -> tuple[RestraintForce, ...]:
        return restraint_forces(self.inputs)

    @property
    def _web_plates(self) -> list[Plate]:
        return [p.plate for joint in self.truss.joints if (p := joint.web_plate) and p.plate.count]

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        return (*self._web_plates, *(plate for splice in self.splices for plate in splice.plates))

    @cached_property
    def chord_holes(self) -> tuple[ChordHole, ...]:
        in_joints = (hole for joint in self.truss.joints for hole in self.truss.joint_holes(joint))
        return (*in_joints, *(hole for splice in self.splices for hole in splice.chord_holes))

    @cached_property
    def bolts(self) -> dict[str, int]:
        """How many of each kind, by name."""
        kinds = Counter([brace.type for brace in self.truss.braces])
        groups = [(kind.bolt.name, 2 * kind.bolts_at_one_end * count) for kind, count in kinds.items()]
        groups += [(p.bolt.name, p.bolt_count) for joint in self.truss.joints if (p := joint.web_plate)]
        counts: dict[str, int] = {}
        for name, count in (*groups, *(group for splice in self.splices for group in splice.bolts)):
            counts[name] = counts.get(name, 0) + count
        return counts

    @cached_property
    def masses_kg(self) -> dict[str, float]:
        """Of the parts as they are cut."""
        columns = {"columns": self.columns_kg} if self.columns else {}
        return {
            "chords": sum(piece.mass_kg for piece in self.truss.pieces),
            "braces": sum(brace.mass_kg for brace in self.truss.braces),
            "plates": sum(plate.mass_kg for plate in self._web_plates)
            + sum(splice.hardware.plates_kg for splice in self.splices),
            "bolts": sum(find_bolt(name).mass_kg * count for name, count in self.bolts.items()),
        } | columns

    @property
    def columns_kg(self) -> float:
        return sum(own.column.mass_kg for own in self.columns)

    @property
    def mass_kg(self) -> float:
        return sum(self.masses_kg.values())

    @property
    def quantities(self) -> Quantities:
        supports = {support.x_mm for support in self.truss.geometry.supports}
        restraints = len(set(self.truss.geometry.restraints_x_mm) - supports)
        plates = sum(plate.count for plate in self.plates)
        return Quantities(self.mass_kg, sum(self.bolts.values()), plates, restraints)

    @property
    def cost(self) -> float | None:
        """None if the project has no prices."""
        prices = self.project.prices
        return self.quantities.cost(prices) if prices and prices.given else None

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (*ASSUMPTIONS, *(OF_COLUMNS if self.columns else ()), *self.loading.assumptions)

    @property
    def not_designed(self) -> tuple[str, ...]:
        return not_designed_on_columns(NOT_DESIGNED) if self.columns else NOT_DESIGNED
