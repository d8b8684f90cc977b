"""What a report is about, with whatever several of its chapters look up."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias, get_args

from dimtruss.analysis import Lean, Release, Verification, verify
from dimtruss.buckling import Buckling
from dimtruss.checking import Check, DeflectionResult, DesignResult, MemberResult, PartResult, most_used
from dimtruss.loads import LoadCase, Loading
from dimtruss.messages import in_sense, joined, phrase
from dimtruss.sections import SectionProperties
from dimtruss.trace import Working
from dimtruss.truss import Column, Plate
from dimtruss_reports.typeset.buckling import buckling_of
from dimtruss_reports.typeset.wording import worded

Length: TypeAlias = Literal["summary", "standard", "full"]
LENGTHS: tuple[Length, ...] = get_args(Length)
LEAST_FORCE = 50.0  # In N: less than this prints as 0.0 kN.
NO_BREAK = "\u00a0"
WIND_NAMES = phrase(
    "In a wind case's name, min is the most upward c_pe and max the most downward, first of the windward "
    "zones and then of the others."
)
RELEASE_NAMES = phrase(
    "A label that ends in /0 is that combination with the truss held horizontally at support 0 only; /0+1, "
    "at those two."
)
LEAN_NAMES = phrase(
    "→ or ← after a label is “leaning right” or “leaning left”: the frame is out of plumb that way, and its "
    "sway is amplified."
)
TEST_MARK = "‡"
TEST_NOTE = f"{TEST_MARK} " + phrase(
    "Uses a rule that was calibrated on tests (Jakab, 2009), not taken from a standard."
)


class Framing(NamedTuple):
    """A type of truss with its columns, wherever it stands."""

    mark: str
    """Empty for one truss."""
    worst: Subject
    """Each check where it is worst."""
    grids: dict[int, Subject]
    """One truss stands on grid 0."""


@dataclass(frozen=True)
class Subject:
    designed: DesignResult
    length: Length
    pulse: Callable[[], None] = lambda: None
    """Called during the buckling analysis. What it raises stops the work."""

    @cached_property
    def result(self) -> DesignResult:
        """With what the second analysis and the buckling analysis found."""
        return self.designed.with_notices(*self.verification.notices, *self.buckling.notices)

    @property
    def full(self) -> bool:
        return self.length == "full"

    @property
    def columns(self) -> Sequence[Column]:
        return self.designed.truss.columns

    @cached_property
    def framings(self) -> list[Framing]:
        return [Framing("", self, {0: self})] if self.columns else []

    @cached_property
    def frames(self) -> dict[int, Subject]:
        """Each truss on its columns, by its grid."""
        return dict(sorted((grid, own) for framing in self.framings for grid, own in framing.grids.items()))

    @property
    def named_checks(self) -> list[Check]:
        """Those on page one."""
        return [part.governing for part in self.worst_parts.values()]

    @property
    def key_to_states(self) -> list[str]:
        """What the end of a combination's label means."""
        if self.columns:
            return [LEAN_NAMES]
        return [RELEASE_NAMES] * bool(self.designed.analysis.releases)

    @cached_property
    def verification(self) -> Verification:
        names = [case.name for case in self.designed.loading.cases]
        return verify(self.designed.analysis.whole, quick=True, case_names=names)

    @cached_property
    def buckling(self) -> Buckling:
        return buckling_of(self.designed, self.pulse)

    @property
    def doubted(self) -> bool:
        """The second analysis does not agree."""
        return self.verification.status == "differs"

    @property
    def loading(self) -> Loading:
        """The loads that are shown."""
        return self.designed.loading

    @property
    def every_case(self) -> Iterable[LoadCase]:
        return self.loading.cases

    @cached_property
    def load_workings(self) -> tuple[Working, ...]:
        return self.loading.workings()

    @property
    def worst(self) -> tuple[str, Check]:
        """The highest utilisation, and where it is."""
        return self.result.governing.part, self.result.governing

    @property
    def failing_parts(self) -> str:
        return in_runs([part.id for part in self.result.parts.values() if not part.passes])

    @property
    def deflections(self) -> Sequence[DeflectionResult]:
        return self.result.deflections

    @property
    def mass_kg(self) -> float:
        return self.result.mass_kg

    @property
    def bolts(self) -> dict[str, int]:
        """How many of each kind, by name."""
        return self.result.bolts

    @property
    def plates(self) -> Sequence[Plate]:
        return self.result.plates

    @cached_property
    def sections(self) -> dict[SectionProperties, list[str]]:
        """Each channel in use, with the ids of its members."""
        truss = self.result.truss
        found: dict[SectionProperties, list[str]] = {}
        for panel in truss.panels:
            found.setdefault(panel.section, []).append(panel.id)
        for brace in truss.braces:
            found.setdefault(brace.type.section, []).append(brace.id)
        for column in truss.columns:
            if isinstance(column.section.profile, SectionProperties):
                found.setdefault(column.section.profile, []).append(column.id)
        return found

    @cached_property
    def groups(self) -> dict[str, list[PartResult]]:
        """The parts under their headings, such as "Top chord" and "Joints"."""
        result = self.result
        found: dict[str, list[PartResult]] = {}
        for member in result.members:
            found.setdefault(member.group, []).append(member)
        others = {
            phrase("Joints"): result.joints,
            phrase("Splices"): result.splices,
            phrase("Deflection"): result.deflections,
            phrase("Held sideways"): result.stiffness_checks,
            phrase("Columns"): result.columns,
            phrase("Frame"): [result.frame] if result.frame else [],
        }
        return found | {name: list(parts) for name, parts in others.items() if parts}

    @cached_property
    def worst_parts(self) -> dict[str, PartResult]:
        return {name: most_used(parts) for name, parts in self.groups.items()}

    @cached_property
    def combination_rows(self) -> dict[str, int]:
        """By the name that a check gives it, held or released."""
        names = self.result.loading.combinations.names
        remarks = (*(release.remark for release in self.result.analysis.releases), "")
        return {name + remark: row for remark in remarks for row, name in enumerate(names)}

    def rows_of(self, checks: Iterable[Check]) -> list[int]:
        """Of the combinations that govern these checks or a reaction."""
        names = {check.combination for check in checks}
        for reaction in self.result.reactions:
            extremes = (reaction.fx_min, reaction.fx_max, reaction.fy_min, reaction.fy_max)
            names |= {extreme.combination for extreme in extremes if abs(extreme.value) >= LEAST_FORCE}
        for base in self.result.bases:
            names |= {forces.name for forces in base.governing.values()}
        return sorted({row for name, row in self.combination_rows.items() if name in names})

    def label(self, combination: str) -> str:
        """`ULS 12` for the combination of that name."""
        row = self.combination_rows.get(combination)
        if row is None:
            return combination
        release = self._release_in(combination)
        label = self.result.loading.combinations.labels[row]
        return label + state_mark(release)

    def case_label(self, name: str) -> str:
        return name

    def spelled_out(self, combination: str) -> str:
        """Such as `ULS 12: 1.35 G + 1.5 Snow`."""
        row, table = self.combination_rows.get(combination), self.result.loading.combinations
        if row is None:
            return combination
        release = self._release_in(combination)
        return table.labels[row] + ": " + table.describe(row) + (release.remark if release else "")

    def worded(self, message: object) -> str:
        return worded(message, self.designed.project)

    def _release_in(self, combination: str) -> Release | None:
        return next((r for r in self.result.analysis.releases if combination.endswith(r.remark)), None)


def marked(title: str, check: Check) -> str:
    return title + NO_BREAK + TEST_MARK if check.kind.test_based else title


def state_mark(release: Release | None) -> str:
    """The end of a combination's label."""
    if isinstance(release, Lean):
        return "→" if release.sense > 0 else "←"
    return f"{NO_BREAK}/{'+'.join(map(str, release.holding))}" if release else ""


def support_in_words(number: int, pinned: bool) -> str:
    return in_sense("of a support", "{number}, {kind}", number=number, kind=support_kind(pinned))


def support_kind(pinned: bool) -> str:
    return phrase("pinned") if pinned else phrase("sliding")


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
    return joined(", ", (run[0] + "–" + run[-1] if len(run) > 2 else joined(", ", run) for run in runs))
