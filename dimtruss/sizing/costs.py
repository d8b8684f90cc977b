"""What each option of each group costs, on the estimates and on what real designs have ruled out.

A cost is a mass in kg. What is expected to fail costs `FAILING` and more, so the same search that finds the
lightest truss that passes finds, when there is none, the one that comes nearest.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.project.geometry import Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.brace_estimates import BraceEstimate
from dimtruss.sizing.chord_estimates import ChordEstimate
from dimtruss.sizing.space import WEB_PLATES_MM, SearchSpace
from dimtruss.truss.parts import BraceType

FAILING = 1e6
# A web plate was not tested and is one more part to make, so it must save at least this much.
WEB_PLATE_PENALTY_KG = 5.0


class Leniency(NamedTuple):
    """How an estimate over the target is weighed. Excesses are shares of the target."""

    doubt: float
    """This much costs nothing."""
    most: float
    """This much more is still worth a try."""
    price: float
    """In kg for an excess of 1."""
    pins: bool = True
    """Whether a brace may have a single bolt in each flange."""

    def penalty(self, utilisation: Floats, space: SearchSpace) -> Floats:
        ratio = np.fmin(utilisation, 1e3) / space.limits.target_utilisation
        excess = np.maximum(ratio - (1 + self.doubt), 0)
        return np.where(excess > self.most, FAILING * ratio, self.price * excess)


@dataclass
class RuledOut:
    """How far over the target real designs were, by the choice that they blame."""

    chords: dict[tuple[int, SectionProperties], float] = field(default_factory=dict)
    plates: dict[tuple[int, SectionProperties, float], float] = field(default_factory=dict)
    braces: dict[tuple[int, BraceType], float] = field(default_factory=dict)
    bolts: dict[tuple[int, BraceType, Chord, SectionProperties], float] = field(default_factory=dict)

    def __len__(self) -> int:
        return sum(map(len, vars(self).values()))

    def add(self, more: RuledOut) -> bool:
        """Whether any of it was new."""
        before = len(self)
        for name, entries in vars(more).items():
            getattr(self, name).update(entries)
        return len(self) > before


class ChordCosts:
    """Of each section in each piece of one chord, with the web plates that it needs there."""

    def __init__(
        self,
        space: SearchSpace,
        chord: Chord,
        depth: float,
        estimate: ChordEstimate,
        leniency: Leniency,
        known: RuledOut,
    ) -> None:
        self.sections = sections = list(estimate.sections)
        # A joint's shear follows from statics, so its estimate leaves little to leniency for.
        failing = leniency._replace(doubt=0.0, most=0.015).penalty(estimate.webs, space)
        for (joint, section, plate), excess in known.plates.items():
            if section in sections:
                failing[sections.index(section), WEB_PLATES_MM.index(plate), joint] = FAILING * excess
        failing = np.maximum(failing, failing[:, :, space.joint_images])
        webs = failing + estimate.plate_masses + WEB_PLATE_PENALTY_KG * (estimate.plate_masses > 0)
        self.plates, webs = webs.argmin(axis=1), webs.min(axis=1)
        per_mm = np.array([2 * section.mass_kg_per_mm for section in sections])
        self.groups: list[Floats] = []
        for index, group in enumerate(space.chord_groups):
            if group.chord == chord:
                panels, joints = [*group.panels], [*group.joints]
                worst = np.hstack([estimate.panels[:, panels], estimate.joints[:, joints]]).max(axis=1)
                ruled_out = FAILING * np.array([known.chords.get((index, s), 0.0) for s in sections])
                cost = per_mm * group.length + np.maximum(leniency.penalty(worst, space), ruled_out)
                allowed = [s is group.locked if group.locked else space.in_stock(s, depth) for s in sections]
                self.groups.append(np.where(allowed, cost + webs[:, joints].sum(axis=1), np.inf))
        self.least = float(sum(costs.min() for costs in self.groups))


class BraceCosts:
    """Arrays of candidates × brace groups."""

    def __init__(
        self, space: SearchSpace, estimate: BraceEstimate, leniency: Leniency, known: RuledOut
    ) -> None:
        self._space, self._estimate, self._hope, self._known = space, estimate, leniency, known
        self.kinds = kinds = estimate.kinds
        self.place = {kind: index for index, kind in enumerate(kinds)}
        self.masses = self._by_group(estimate.masses) * [len(group.braces) for group in space.brace_groups]
        single = np.array([kind.count == 1 for kind in kinds])
        barred = np.array(
            [not (space.may_choose(kind) and (leniency.pins or kind.bolts > 1)) for kind in kinds]
        )
        for index, group in enumerate(space.brace_groups):
            if group.locked:
                self.masses[np.arange(len(kinds)) != self.place[group.locked], index] = np.inf
            else:
                self.masses[barred | (single & group.on_support), index] = np.inf
        self.penalties = leniency.penalty(self._by_group(estimate.members), space)
        for (index, kind), excess in known.braces.items():
            self.penalties[self.place[kind], index] = FAILING * excess
        self.least = float((self.masses + self.penalties).min(axis=0).sum())
        """Whatever the chords."""
        self._bolted: dict[tuple[Chord, SectionProperties], Floats] = {}

    def _by_group(self, values: Floats) -> Floats:
        return np.maximum(values[:, self._space.first_braces], values[:, self._space.last_braces])

    def bolted_to(self, chord: Chord, section: SectionProperties) -> Floats:
        """The penalties, with those of the bolts in that chord."""
        if (chord, section) not in self._bolted:
            ends = self._hope.penalty(self._by_group(self._estimate.bolted_to(chord, section)), self._space)
            for (index, kind, on, against), excess in self._known.bolts.items():
                if on == chord and against is section:
                    ends[self.place[kind], index] = FAILING * excess
            self._bolted[chord, section] = np.maximum(self.penalties, ends)
        return self._bolted[chord, section]

    def between(self, chords: list[SectionProperties]) -> Floats:
        """The penalties, given the section of each chord group."""
        penalties, space = self.penalties.copy(), self._space
        for group, section, braces in zip(space.chord_groups, chords, space.braces_on, strict=True):
            penalties[:, braces] = np.maximum(penalties, self.bolted_to(group.chord, section))[:, braces]
        return penalties
