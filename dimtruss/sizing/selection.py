"""The lightest candidate of one family, on the estimates and on what real designs have ruled out.

A cost is a mass in kg. What is expected to fail costs `FAILING` and more, so the same search that finds the
lightest truss that passes finds, when there is none, the one that comes nearest.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.checking.outcome import DesignResult
from dimtruss.eurocode.bolts import Bolt
from dimtruss.model.geometry import CHORDS, Chord
from dimtruss.model.parts import BraceType
from dimtruss.sections import SectionProperties
from dimtruss.sizing.brace_estimates import BraceActions, BraceEstimate
from dimtruss.sizing.chord_estimates import ChordEstimate, ChordForces
from dimtruss.sizing.space import WEB_PLATES_MM, Candidate, Family, Space
from dimtruss.sizing.stiffness import Stiffness, cheapest_within, stiffness_of

FAILING = 1e6
_FAR_OVER = 1.1
# A web plate was not tested and is one more part to make, so it must save at least this much.
WEB_PLATE_PENALTY_KG = 5.0


class Analysed:
    """One real design, and the estimates that its forces give. Each is made when first needed."""

    def __init__(self, space: Space, candidate: Candidate, result: DesignResult) -> None:
        self.space, self.candidate, self.result = space, candidate, result
        self._chord_forces: ChordForces | None = None
        self._brace_actions: BraceActions | None = None
        self._stiffness: Stiffness | None = None
        self._chords: dict[tuple[float, Bolt], ChordEstimate] = {}
        self._braces: dict[tuple[float, Bolt], BraceEstimate | None] = {}

    def chords(self, depth: float, bolt: Bolt) -> ChordEstimate:
        if (depth, bolt) not in self._chords:
            self._chord_forces = self._chord_forces or ChordForces(self.result.inputs)
            sections = tuple(
                s for s in self.space.chord_sections if s.channel.h == depth or s in self.space.locked_chords
            )
            self._chords[depth, bolt] = self._chord_forces.estimate(sections, bolt, self.candidate.bolt)
        return self._chords[depth, bolt]

    def braces(self, depth: float, bolt: Bolt) -> BraceEstimate | None:
        if (depth, bolt) not in self._braces:
            self._brace_actions = self._brace_actions or BraceActions(self.result.inputs)
            kinds = self.space.brace_types(depth, bolt)
            self._braces[depth, bolt] = BraceEstimate(self._brace_actions, kinds) if kinds else None
        return self._braces[depth, bolt]

    def stiffness(self) -> Stiffness:
        self._stiffness = self._stiffness or stiffness_of(self.space, self.result)
        return self._stiffness


@dataclass
class RuledOut:
    """The utilisations that real designs found too high, by the choice that they blame."""

    chords: dict[tuple[int, SectionProperties], float] = field(default_factory=dict)
    plates: dict[tuple[int, SectionProperties, float], float] = field(default_factory=dict)
    braces: dict[tuple[int, BraceType], float] = field(default_factory=dict)
    bolts: dict[tuple[int, BraceType, Chord, SectionProperties], float] = field(default_factory=dict)

    def add(self, more: RuledOut) -> bool:
        """Whether any of it was new."""
        before = sum(map(len, vars(self).values()))
        for name, entries in vars(more).items():
            getattr(self, name).update(entries)
        return sum(map(len, vars(self).values())) > before


class Selection(NamedTuple):
    cost: float
    candidate: Candidate | None


class Hope(NamedTuple):
    """How an estimate over the target is weighed. Excesses are shares of the target."""

    doubt: float
    """This much costs nothing."""
    most: float
    """This much more is still worth a try."""
    price: float
    """In kg for an excess of 1."""
    pins: bool = True
    """Whether a brace may have a single bolt in each flange."""


def least_braces(space: Space, source: Analysed, depth: float, bolt: Bolt) -> float:
    """A floor under the braces' cost, whatever the chords."""
    estimate = source.braces(depth, bolt)
    if estimate is None:
        return np.inf
    strongest = space.stock[-1]
    worst = np.max([estimate.members, *(estimate.bolted_to(chord, strongest) for chord in CHORDS)], axis=0)
    ratio = np.fmin(worst, 1e3) / space.limits.target_utilisation
    single = np.array([[kind.count == 1] for kind in estimate.kinds]) & estimate.actions.on_support.T
    costs = np.where(single, np.inf, estimate.masses) + np.where(ratio > _FAR_OVER, FAILING * ratio, 0)
    return float(costs.min(axis=0).sum())


class Selector:
    def __init__(self, space: Space, family: Family, source: Analysed, known: RuledOut, hope: Hope) -> None:
        self.space, self.family, self.source, self.known = space, family, source, known
        self.target = space.limits.target_utilisation
        self.hope = hope
        self.sections: list[list[SectionProperties]] = []
        self.chord_costs: list[Floats] = []
        self.plates: dict[Chord, Ints] = {}
        for chord in CHORDS:
            self._add_chord(chord)
        self.braces = source.braces(family.brace_depth, family.bolt)
        self.kinds = self.braces.kinds if self.braces else []
        self._ends: dict[tuple[Chord, SectionProperties], Floats] = {}
        if self.braces:
            self._prepare_braces(self.braces)

    def _penalty(self, utilisation: Floats) -> Floats:
        ratio, hope = np.fmin(utilisation, 1e3) / self.target, self.hope
        excess = np.maximum(ratio - (1 + hope.doubt), 0)
        return np.where(excess > hope.most, FAILING * ratio, hope.price * excess)

    def _add_chord(self, chord: Chord) -> None:
        space, known = self.space, self.known
        estimate = self.source.chords(self.family.depth(chord), self.family.bolt)
        place = {section: index for index, section in enumerate(estimate.sections)}
        failing = self._penalty(estimate.webs)
        for (joint, section, plate), utilisation in known.plates.items():
            if section in place:
                failing[place[section], WEB_PLATES_MM.index(plate), joint] = FAILING * utilisation
        failing = np.maximum(failing, failing[:, :, space.joint_images])
        webs = failing + estimate.plate_masses + WEB_PLATE_PENALTY_KG * (estimate.plate_masses > 0)
        self.plates[chord], webs = webs.argmin(axis=1), webs.min(axis=1)
        per_mm = np.array([2 * section.mass_kg_per_mm for section in estimate.sections])
        for index, group in enumerate(space.chord_groups):
            if group.chord == chord:
                panels, joints = [*group.panels], [*group.joints]
                worst = np.hstack([estimate.panels[:, panels], estimate.joints[:, joints]]).max(axis=1)
                ruled_out = [known.chords.get((index, section), 0.0) for section in estimate.sections]
                penalty = np.maximum(self._penalty(worst), FAILING * np.array(ruled_out))
                allowed = [
                    s is group.locked if group.locked else space.in_stock(s, self.family.depth(chord))
                    for s in estimate.sections
                ]
                cost = per_mm * group.length + penalty + webs[:, joints].sum(axis=1)
                self.sections.append([*estimate.sections])
                self.chord_costs.append(np.where(allowed, cost, np.inf))

    def _by_group(self, values: Floats) -> Floats:
        return np.maximum(values[:, self.space.first_braces], values[:, self.space.last_braces])

    def _prepare_braces(self, estimate: BraceEstimate) -> None:
        space, kinds = self.space, estimate.kinds
        self.place = {kind: index for index, kind in enumerate(kinds)}
        masses = self._by_group(estimate.masses) * [len(group.braces) for group in space.brace_groups]
        single = np.array([kind.count == 1 for kind in kinds])
        only_if_locked = np.array(
            [not (space.may_choose(kind) and (self.hope.pins or kind.bolts > 1)) for kind in kinds]
        )
        for index, group in enumerate(space.brace_groups):
            if group.locked:
                masses[np.arange(len(kinds)) != self.place[group.locked], index] = np.inf
            else:
                masses[only_if_locked | (single & group.on_support), index] = np.inf
        self.brace_masses, self.brace_penalties = masses, self._penalty(self._by_group(estimate.members))
        for (index, kind), utilisation in self.known.braces.items():
            if kind in self.place:
                self.brace_penalties[self.place[kind], index] = FAILING * utilisation

    def _end_penalties(self, chord: Chord, section: SectionProperties) -> Floats:
        assert self.braces is not None
        if (chord, section) not in self._ends:
            penalties = self._ends[chord, section] = self._penalty(
                self._by_group(self.braces.bolted_to(chord, section))
            )
            for (index, kind, on, against), utilisation in self.known.bolts.items():
                if on == chord and against is section and kind in self.place:
                    penalties[self.place[kind], index] = FAILING * utilisation
        return self._ends[chord, section]

    def brace_costs(self, chords: list[SectionProperties], masses: Floats) -> Floats:
        """Candidates × groups, bolted to those chords."""
        penalties = self.brace_penalties.copy()
        for group, section, braces in zip(self.space.chord_groups, chords, self.space.braces_on, strict=True):
            ends = self._end_penalties(group.chord, section)
            penalties[:, braces] = np.maximum(penalties[:, braces], ends[:, braces])
        return masses + penalties

    def select(self, without: frozenset[SectionProperties], bound: float) -> Selection:
        """Gives only a cost, no more than the true one, as soon as that passes `bound`."""
        kinds = self.kinds
        if not kinds:
            return Selection(np.inf, None)
        masses = np.where(np.array([[kind.section in without] for kind in kinds]), np.inf, self.brace_masses)
        own_costs = [
            np.where([section in without for section in sections], np.inf, costs)
            for sections, costs in zip(self.sections, self.chord_costs, strict=True)
        ]
        unbolted = (masses + self.brace_penalties).min(axis=0)
        least = float(sum(costs.min() for costs in own_costs) + unbolted.sum())
        if least > bound or least == np.inf:
            return Selection(least, None)

        costs = [self._with_bolting(index, own, masses, unbolted) for index, own in enumerate(own_costs)]
        picks = [int(own.argmin()) for own in costs]
        for _ in range(2):
            chords = [sections[pick] for sections, pick in zip(self.sections, picks, strict=False)]
            brace_costs = list(self.brace_costs(chords, masses).T)
            before = picks[: len(costs)]
            picks, excess = self._stiff_enough(costs + brace_costs, bound, own_costs + brace_costs)
            if picks[: len(costs)] == before:
                break
        total = excess + sum(
            float(own[pick]) for own, pick in zip(own_costs + brace_costs, picks, strict=True)
        )
        if total > bound:
            return Selection(total, None)
        chords = [sections[pick] for sections, pick in zip(self.sections, picks, strict=False)]
        return Selection(total, self.candidate(chords, [kinds[pick] for pick in picks[len(costs) :]]))

    def _with_bolting(self, index: int, costs: Floats, masses: Floats, unbolted: Floats) -> Floats:
        """Adds what a thin or shallow chord costs its braces in more bolts or doubling."""
        chord, braces = self.space.chord_groups[index].chord, self.space.braces_on[index]
        added = costs.copy()
        for place in np.flatnonzero(np.isfinite(costs)):
            penalties = np.maximum(
                self.brace_penalties, self._end_penalties(chord, self.sections[index][place])
            )
            added[place] += ((masses + penalties).min(axis=0) - unbolted)[braces].sum()
        return added

    def _stiff_enough(
        self, costs: list[Floats], bound: float, true_costs: list[Floats]
    ) -> tuple[list[int], float]:
        """The cheapest picks that also meet the deflection limits, and the penalty if none do."""
        picks = [int(own.argmin()) for own in costs]
        if sum(own[pick] for own, pick in zip(true_costs, picks, strict=True)) > bound:
            return picks, 0.0
        model = self.source.stiffness()
        areas = self.areas()
        # Never trade a check of strength for stiffness.
        costs = [np.where(own < own.min() + FAILING / 2, own, np.inf) for own in costs]
        limit, tried = self.target * (1 + self.hope.doubt / 4), set()
        while True:
            used = model.rest + model.shares @ [
                1 / area[pick] for area, pick in zip(areas, picks, strict=True)
            ]
            if not len(used) or used.max() <= limit:
                return picks, 0.0
            if (zone := int(used.argmax())) in tried:
                return picks, FAILING * float(used.max()) / self.target
            if tried:
                # What another span needed stays.
                costs = [
                    np.where(a >= a[pick], own, np.inf)
                    for own, a, pick in zip(costs, areas, picks, strict=True)
                ]
            tried.add(zone)
            loads = [share / area for share, area in zip(model.shares[zone], areas, strict=True)]
            picks = cheapest_within(costs, loads, limit - model.rest[zone])

    def areas(self) -> list[Floats]:
        """Of each option of each group, chords first."""
        chords = [np.array([2 * section.area for section in sections]) for sections in self.sections]
        braces = np.array([kind.count * kind.section.area for kind in self.kinds])
        return chords + [braces] * len(self.space.brace_groups)

    def candidate(self, chords: list[SectionProperties], braces: list[BraceType]) -> Candidate:
        plates = [0.0] * len(self.space.joint_images)
        for group, sections, section in zip(self.space.chord_groups, self.sections, chords, strict=True):
            chosen = self.plates[group.chord][sections.index(section)]
            for joint in group.joints:
                plates[joint] = max(plates[joint], WEB_PLATES_MM[chosen[joint]])
        return Candidate(self.family.bolt, tuple(chords), tuple(braces), tuple(plates))
