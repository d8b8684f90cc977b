"""The candidate of one family that costs least."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.outcome import DesignResult
from dimtruss.eurocode.bolts import Bolt
from dimtruss.project.geometry import CHORDS, Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.brace_estimates import BraceActions, BraceEstimate
from dimtruss.sizing.chord_estimates import ChordEstimate, ChordEstimator
from dimtruss.sizing.costs import FAILING, BraceCosts, ChordCosts, Leniency, RuledOut
from dimtruss.sizing.space import WEB_PLATES_MM, Candidate, SearchSpace, SizeFamily
from dimtruss.sizing.stiffness import Stiffness, cheapest_within, stiffness_of
from dimtruss.truss.parts import BraceType


class TrialEstimates:
    """One real design, and the estimates that its forces give. Each is made when first needed."""

    def __init__(self, space: SearchSpace, candidate: Candidate, result: DesignResult) -> None:
        self.space, self.candidate, self.result = space, candidate, result
        self._chords: dict[tuple[float, Bolt], ChordEstimate] = {}
        self._braces: dict[tuple[float, Bolt], BraceEstimate] = {}
        self._chord_costs: dict[tuple[Chord, float, Bolt, Leniency], ChordCosts] = {}
        self._brace_costs: dict[tuple[float, Bolt, Leniency], BraceCosts] = {}

    @cached_property
    def _chord_forces(self) -> ChordEstimator:
        return ChordEstimator(self.result.inputs)

    @cached_property
    def _brace_actions(self) -> BraceActions:
        return BraceActions(self.result.inputs)

    @cached_property
    def stiffness(self) -> Stiffness:
        return stiffness_of(self.space, self.result)

    def chords(self, depth: float, bolt: Bolt) -> ChordEstimate:
        if (depth, bolt) not in self._chords:
            locked = self.space.locked_chords
            sections = tuple(s for s in self.space.chord_sections if s.channel.h == depth or s in locked)
            self._chords[depth, bolt] = self._chord_forces.estimate(sections, bolt, self.candidate.bolt)
        return self._chords[depth, bolt]

    def chord_costs(
        self, chord: Chord, family: SizeFamily, leniency: Leniency, known: RuledOut
    ) -> ChordCosts:
        depth, shared = family.depth(chord), not (known.chords or known.plates)
        key = (chord, depth, family.bolt, leniency)
        if shared and key in self._chord_costs:
            return self._chord_costs[key]
        costs = ChordCosts(self.space, chord, depth, self.chords(depth, family.bolt), leniency, known)
        return self._chord_costs.setdefault(key, costs) if shared else costs

    def brace_costs(self, family: SizeFamily, leniency: Leniency, known: RuledOut) -> BraceCosts:
        size, shared = (family.brace_depth, family.bolt), not (known.braces or known.bolts)
        if shared and (*size, leniency) in self._brace_costs:
            return self._brace_costs[*size, leniency]
        if size not in self._braces:
            self._braces[size] = BraceEstimate(self._brace_actions, self.space.brace_types(*size))
        costs = BraceCosts(self.space, self._braces[size], leniency, RuledOut() if shared else known)
        return self._brace_costs.setdefault((*size, leniency), costs) if shared else costs


class Selection(NamedTuple):
    cost: float
    candidate: Candidate | None


class Selector:
    def __init__(
        self, source: TrialEstimates, family: SizeFamily, known: RuledOut, leniency: Leniency
    ) -> None:
        self.space, self.family, self.source, self.known, self.leniency = (
            source.space,
            family,
            source,
            known,
            leniency,
        )
        self.braces = source.brace_costs(family, leniency, known)

    @cached_property
    def chords(self) -> dict[Chord, ChordCosts]:
        return {
            chord: self.source.chord_costs(chord, self.family, self.leniency, self.known) for chord in CHORDS
        }

    @cached_property
    def sections(self) -> list[list[SectionProperties]]:
        """The options of each chord group."""
        return [self.chords[group.chord].sections for group in self.space.chord_groups]

    @property
    def chord_costs(self) -> list[Floats]:
        return [costs for chord in CHORDS for costs in self.chords[chord].groups]

    @cached_property
    def areas(self) -> list[Floats]:
        """Of each option of each group, chords first."""
        chords = [np.array([2 * section.area for section in sections]) for sections in self.sections]
        braces = np.array([kind.count * kind.section.area for kind in self.braces.kinds])
        return chords + [braces] * len(self.space.brace_groups)

    def select(self, without: frozenset[SectionProperties], bound: float) -> Selection:
        """Gives only a cost, no more than the true one, as soon as that passes `bound`."""
        braces = self.braces
        least = braces.least + sum(costs.least for costs in self.chords.values())
        if least > bound or least == np.inf:
            return Selection(least, None)
        masses = np.where(
            np.array([[kind.section in without] for kind in braces.kinds]), np.inf, braces.masses
        )
        own_costs = [
            np.where([section in without for section in sections], np.inf, costs)
            for sections, costs in zip(self.sections, self.chord_costs, strict=True)
        ]
        unbolted = (masses + braces.penalties).min(axis=0)
        least = float(sum(costs.min() for costs in own_costs) + unbolted.sum())
        if least > bound or least == np.inf:
            return Selection(least, None)

        costs = [self._with_bolting(index, own, masses, unbolted) for index, own in enumerate(own_costs)]
        pieces, picks = len(costs), [int(own.argmin()) for own in costs]
        # A deflection limit may thicken the chords, which changes the bolts that the braces need.
        for _ in range(2):
            before = picks[:pieces]
            brace_costs = list((masses + braces.between(self._picked(before))).T)
            picks, excess = self._stiff_enough(costs + brace_costs, own_costs + brace_costs, bound)
            if picks[:pieces] == before:
                break
        total = excess + sum(
            float(own[pick]) for own, pick in zip(own_costs + brace_costs, picks, strict=True)
        )
        if total > bound:
            return Selection(total, None)
        return Selection(
            total, self.candidate(self._picked(picks), [braces.kinds[i] for i in picks[pieces:]])
        )

    def _picked(self, picks: list[int]) -> list[SectionProperties]:
        return [sections[pick] for sections, pick in zip(self.sections, picks, strict=False)]

    def _with_bolting(self, index: int, costs: Floats, masses: Floats, unbolted: Floats) -> Floats:
        """Adds what a thin or shallow chord costs its braces in more bolts or doubling."""
        chord, braces = self.space.chord_groups[index].chord, self.space.braces_on[index]
        added = costs.copy()
        for place in np.argsort(costs, kind="stable"):
            added[place] += (
                (masses + self.braces.bolted_to(chord, self.sections[index][place])).min(axis=0) - unbolted
            )[braces].sum()
            # The dearer sections cannot win once one has cost its braces nothing.
            if added[place] <= costs[place] + 1e-9:
                break
        return added

    def _stiff_enough(
        self, costs: list[Floats], true_costs: list[Floats], bound: float
    ) -> tuple[list[int], float]:
        """The cheapest picks that also meet the deflection limits, and the penalty if none do."""
        picks = [int(own.argmin()) for own in costs]
        if sum(own[pick] for own, pick in zip(true_costs, picks, strict=True)) > bound:
            return picks, 0.0
        model, areas, target = self.source.stiffness, self.areas, self.space.limits.target_utilisation
        # Never trade a check of strength for stiffness.
        costs = [np.where(own < own.min() + FAILING / 2, own, np.inf) for own in costs]
        limit, tried = target * (1 + self.leniency.doubt / 4), set[int]()
        while True:
            used = model.used(areas, picks)
            if not len(used) or used.max() <= limit:
                return picks, 0.0
            if (zone := int(used.argmax())) in tried:
                return picks, FAILING * float(used.max()) / target
            if tried:
                # What another span needed stays.
                costs = [
                    np.where(a >= a[i], own, np.inf) for own, a, i in zip(costs, areas, picks, strict=True)
                ]
            tried.add(zone)
            loads = [share / area for share, area in zip(model.shares[zone], areas, strict=True)]
            picks = cheapest_within(costs, loads, limit - model.rest[zone])

    def candidate(self, chords: list[SectionProperties], braces: list[BraceType]) -> Candidate:
        plates = [0.0] * len(self.space.joint_images)
        for group, sections, section in zip(self.space.chord_groups, self.sections, chords, strict=True):
            chosen = self.chords[group.chord].plates[sections.index(section)]
            for joint in group.joints:
                plates[joint] = max(plates[joint], WEB_PLATES_MM[chosen[joint]])
        return Candidate(self.family.bolt, tuple(chords), tuple(braces), tuple(plates))
