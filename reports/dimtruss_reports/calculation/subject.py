"""What a report is about, with whatever several of its chapters look up."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias, get_args

from dimtruss.analysis.verify import Verification, verify
from dimtruss.checking.checks import Check
from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.results import MemberResult, PartResult
from dimtruss.errors import Notice
from dimtruss.sections import SectionProperties
from dimtruss.trace import Working

Length: TypeAlias = Literal["summary", "standard", "full"]
LENGTHS: tuple[Length, ...] = get_args(Length)
LEAST_FORCE = 50.0  # In N: less than this prints as 0.0 kN.
NO_BREAK = "\u00a0"
WIND_NAMES = (
    "In a wind case's name, min is the most upward c_pe and max the most downward, first of the windward "
    "zones and then of the others."
)
TEST_MARK = "‡"
TEST_NOTE = f"{TEST_MARK} Uses a rule that was calibrated on tests (Jakab, 2009), not taken from a standard."


@dataclass(frozen=True)
class Subject:
    result: DesignResult
    length: Length

    @property
    def full(self) -> bool:
        return self.length == "full"

    @cached_property
    def verification(self) -> Verification:
        names = [case.name for case in self.result.loading.cases]
        return verify(self.result.analysis.solution, quick=True, case_names=names)

    @property
    def doubted(self) -> bool:
        """The second analysis does not agree."""
        return self.verification.status == "differs"

    @property
    def warnings(self) -> tuple[Notice, ...]:
        if not self.doubted:
            return self.result.warnings
        doubt = Notice("analysis_differs", self.verification.message, "Do not rely on the forces.")
        return (doubt, *self.result.warnings)

    @cached_property
    def load_workings(self) -> tuple[Working, ...]:
        return self.result.loading.workings()

    @cached_property
    def sections(self) -> dict[SectionProperties, list[str]]:
        """Each channel in use, with the ids of its members."""
        truss = self.result.truss
        found: dict[SectionProperties, list[str]] = {}
        for panel in truss.panels:
            found.setdefault(panel.section, []).append(panel.id)
        for brace in truss.braces:
            found.setdefault(brace.type.section, []).append(brace.id)
        return found

    @cached_property
    def groups(self) -> dict[str, list[PartResult]]:
        """The parts under their headings, such as "Top chord" and "Joints"."""
        result = self.result
        found: dict[str, list[PartResult]] = {}
        for member in result.members:
            found.setdefault(member.group, []).append(member)
        others = {"Joints": result.joints, "Splices": result.splices, "Deflection": result.deflections}
        return found | {name: list(parts) for name, parts in others.items() if parts}

    @cached_property
    def worst_parts(self) -> dict[str, PartResult]:
        return {name: max(parts, key=lambda part: part.utilisation) for name, parts in self.groups.items()}

    @cached_property
    def combination_rows(self) -> dict[str, int]:
        return {name: row for row, name in enumerate(self.result.loading.combinations.names)}

    def rows_of(self, checks: Iterable[Check]) -> list[int]:
        """Of the combinations that govern these checks or a reaction."""
        names = {check.combination for check in checks}
        for reaction in self.result.reactions:
            extremes = (reaction.fx_min, reaction.fx_max, reaction.fy_min, reaction.fy_max)
            names |= {extreme.combination for extreme in extremes if abs(extreme.value) >= LEAST_FORCE}
        return [row for name, row in self.combination_rows.items() if name in names]

    def label(self, combination: str) -> str:
        """`ULS 12` for the combination of that name."""
        row = self.combination_rows.get(combination)
        return combination if row is None else self.result.loading.combinations.labels[row]

    def spelled_out(self, combination: str) -> str:
        """Such as `ULS 12: 1.35 G + 1.5 Snow`."""
        row, table = self.combination_rows.get(combination), self.result.loading.combinations
        return combination if row is None else f"{table.labels[row]}: {table.describe(row)}"


def marked(title: str, check: Check) -> str:
    return f"{title}{NO_BREAK}{TEST_MARK}" if check.kind.test_based else title


def section_of(part: PartResult) -> str:
    return f"{'2 × ' if part.count == 2 else ''}{part.section}" if isinstance(part, MemberResult) else ""


def in_runs(ids: list[str]) -> str:
    """Such as `T1–T12, P0, P12`."""
    runs: list[list[str]] = []
    for name in dict.fromkeys(ids):
        stem = name.rstrip("0123456789")
        follows = runs and stem != name and runs[-1][-1] == f"{stem}{int(name[len(stem) :]) - 1}"
        if follows:
            runs[-1].append(name)
        else:
            runs.append([name])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
