"""The members and joints once they are checked. A verdict needs no result for each, so those come later."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from dimtruss.checking.checks import Check, Rule, WorstCases, by_part, worst_rows
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.results import JointResult, MemberResult
from dimtruss.ties import exceeds
from dimtruss.truss.parts import Brace, Panel


@dataclass(frozen=True, eq=False)
class CheckedParts:
    """Every check and every rule has been worked out. The properties only sort them by part."""

    analysed: AnalysedTruss
    worst_cases: Sequence[WorstCases]
    rules: dict[str, list[Rule]]
    """Other designs share these lists, so a part's result gets a copy."""
    on_soft_restraints: set[str]
    """The panels that buckle, and would not between rigid ones."""

    @cached_property
    def utilisation(self) -> float:
        """The highest of any member or joint."""
        highest = [max(cases.utilisations) for cases in self.worst_cases]
        top = max(highest)
        # Of rows that tie, a part keeps the first, which may be a rounding error lower.
        tying = [cases for cases, own in zip(self.worst_cases, highest, strict=True) if not exceeds(top, own)]
        return max(
            cases.utilisations[row]
            for cases in tying
            for row in worst_rows(cases.batch.parts, cases.utilisations).values()
        )

    @cached_property
    def passes(self) -> bool:
        return self.utilisation <= 1 and all(rule.passes for own in self.rules.values() for rule in own)

    @cached_property
    def _checks(self) -> dict[str, dict[str, Check]]:
        return by_part(self.worst_cases)

    @cached_property
    def joints(self) -> tuple[JointResult, ...]:
        joints = self.analysed.truss.joints
        return tuple(JointResult(own.id, self._checks[own.id], [*self.rules[own.id]], own) for own in joints)

    @cached_property
    def members(self) -> tuple[MemberResult, ...]:
        return tuple(self._members())

    def _members(self) -> Iterator[MemberResult]:
        analysed = self.analysed
        least, greatest = analysed.axial_range.least.tolist(), analysed.axial_range.greatest.tolist()
        parts: tuple[Panel | Brace, ...] = (*analysed.truss.panels, *analysed.truss.braces)
        for part in parts:
            section = part.type.section if isinstance(part, Brace) else part.section
            channels = part.type.count if isinstance(part, Brace) else 2
            elements = analysed.analysis.elements[part.id]
            yield MemberResult(
                id=part.id,
                checks=self._checks[part.id],
                rules=[*self.rules[part.id]],
                part=part,
                section=section.channel.name,
                count=channels,
                length_mm=part.length,
                n_min=channels * min([least[element] for element in elements]),
                n_max=channels * max([greatest[element] for element in elements]),
                fails_for_soft_restraints=part.id in self.on_soft_restraints,
            )
