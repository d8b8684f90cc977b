"""One family on the estimates: what any chords would cost in it, and a whole candidate with them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.project.geometry import Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.options import (
    Allowance,
    ChordEffect,
    ChordOptions,
    best_of,
    brace_utilisations,
    penalty,
    within_the_cap,
)
from dimtruss.sizing.space import Candidate, SearchSpace, SizeFamily
from dimtruss.sizing.stiffness import Stiffness, cheapest_within
from dimtruss.sizing.trials import Trial
from dimtruss.sizing.turning import Turning
from dimtruss.truss.parts import BraceType

Chords = tuple[SectionProperties, ...]
"""A section for each chord group."""

# Prices of a deflection over its limit, as shares of the truss's cost. Each gives a bound (Lagrange).
_DEFLECTION_PRICES = np.geomspace(0.02, 200, 24)[:, None, None]


@dataclass
class RuledOut:
    """What real designs have shown."""

    chords: dict[tuple[int, SectionProperties], float] = field(default_factory=dict)
    braces: dict[tuple[int, BraceType], float] = field(default_factory=dict)
    """These two give the utilisation, by the group and its option."""
    with_any_braces: dict[tuple[int, SectionProperties], float] = field(default_factory=dict)
    """As `chords`, and shared by all families."""
    thinnest_plates: dict[int, float] = field(default_factory=dict)
    """By joint."""
    restraints: dict[Chords, int] = field(default_factory=dict)
    """How many are needed, by the sections of the bottom chord."""
    least_restraints: dict[tuple[int, SectionProperties], int] = field(default_factory=dict)
    """By the estimates, for a group and its option."""
    relief: dict[int, float] = field(default_factory=dict)
    """For a brace group that no option lets pass: the most that other braces can take off its utilisation."""

    def restraints_with(self, space: SearchSpace, chords: Chords) -> int:
        least = max(self.least_restraints.get(option, 0) for option in enumerate(chords))
        return self.restraints.get(space.of_bottom_chord(chords), least)

    def of_chord(self, group: int, section: SectionProperties) -> float:
        """The utilisation at which it failed, or a stronger section of its depth did; or else 0."""
        failed = (*self.chords.items(), *self.with_any_braces.items())
        return max(
            (found for (own, other), found in failed if own == group and _no_stronger(section, other)),
            default=0.0,
        )


def _no_stronger(section: SectionProperties, other: SectionProperties) -> bool:
    own, theirs = section.channel, other.channel
    return own.h == theirs.h and own.t <= theirs.t and section.area <= other.area and section.i_z <= other.i_z


class Sources(NamedTuple):
    """The trials whose estimates serve."""

    braces: Trial
    chords: Mapping[Chord, Trial]
    stiffness: Stiffness
    turning: Turning


class FamilyEstimate:
    def __init__(
        self,
        space: SearchSpace,
        family: SizeFamily,
        sources: Sources,
        allowance: Allowance,
        ruled_out: RuledOut,
    ) -> None:
        self.space, self.family, self._sources = space, family, sources
        self._allowance, self._ruled_out = allowance, ruled_out
        self.braces = sources.braces.braces(family.braces)
        self._brace_areas = np.array([kind.count * kind.section.area for kind in self.braces.kinds])
        self._limit = space.target * (1 + allowance.braces)
        self._brace_limits = np.full(len(space.brace_groups), self._limit)
        self._moment_allowances = np.full(
            len(space.brace_groups), allowance.moments / len(space.chord_groups)
        )
        for number, relief in ruled_out.relief.items() if allowance.moments else ():
            self._brace_limits[number] = space.target * (1 + relief + allowance.braces / 2)
            self._moment_allowances[number] = 0
        # What is not from the members' stretching is from their bending, which follows the joints' moments.
        model = sources.stiffness
        self._stiffness = replace(model, rest=model.rest - allowance.chord_moments * abs(model.rest))
        self._effects: dict[tuple[int, SectionProperties], ChordEffect] = {}

    @cached_property
    def chords(self) -> list[ChordOptions]:
        """For each chord group."""
        found = []
        for index, group in enumerate(self.space.chord_groups):
            options = self._sources.chords[group.chord].chord_options(
                group, self.family, self._allowance, self._ruled_out.thinnest_plates
            )
            failing = [FAILING * self._ruled_out.of_chord(index, own) for own in options.sections]
            found.append(options._replace(costs=options.costs + failing))
        return found

    @cached_property
    def _chord_areas(self) -> list[Floats]:
        return [np.array([2 * section.area for section in own.sections]) for own in self.chords]

    def _effect(self, group: int, section: SectionProperties) -> ChordEffect:
        if (group, section) not in self._effects:
            space, allowance = self.space, self._allowance
            change = self._sources.turning.log_ratio(
                group, self._sources.braces.candidate.chords[group], section
            )
            doubt = allowance.other_chords * abs(change) + self._moment_allowances
            bearing = np.full_like(self.braces.costs, np.inf)
            bolted = space.braces_on[group]
            bearing[:, bolted] = self.braces.bearing(space.chord_groups[group].chord, section)[:, bolted]
            self._effects[group, section] = ChordEffect(change - doubt, bearing)
        return self._effects[group, section]

    def utilisations(self, chords: Chords) -> Floats:
        """Kinds × brace groups."""
        effects = [self._effect(group, section) for group, section in enumerate(chords)]
        utilisations = brace_utilisations(self.space, self.braces, effects)
        for (group, kind), found in self._ruled_out.braces.items():
            utilisations[self.braces.kinds.index(kind), group] = found
        return utilisations

    def brace_costs(self, chords: Chords) -> Floats:
        costs = self.braces.costs + penalty(self.utilisations(chords), self._brace_limits)
        if self.space.limits.max_sections is None:
            return costs
        capped = (
            np.where(kept[:, None], costs, np.inf) for kept in within_the_cap(self.space, self.braces, chords)
        )
        return min(capped, key=lambda own: own.min(axis=0).sum(), default=np.full_like(costs, np.inf))

    def cost_of_braces(self, candidate: Candidate) -> float:
        picks = [self.braces.kinds.index(kind) for kind in candidate.braces]
        return float(self.braces.costs[picks, range(len(picks))].sum())

    def cost_with(self, chords: Chords) -> float:
        picks = [[own.sections.index(section)] for own, section in zip(self.chords, chords, strict=True)]
        restraints = self._ruled_out.restraints_with(self.space, chords)
        return self._least(picks, self.brace_costs(chords)) + self.space.rates.per_restraint * restraints

    def _least(self, options: list[list[int]], brace_costs: Floats) -> float:
        """With any of those options in each chord group, and a deflection within its limit."""
        chords = [own.costs[kept] for own, kept in zip(self.chords, options, strict=True)]
        cheapest = brace_costs.argmin(axis=0)
        least = float(sum(costs.min() for costs in chords) + brace_costs.min(axis=0).sum())
        areas = [own[kept] for own, kept in zip(self._chord_areas, options, strict=True)]
        model, count = self._stiffness, len(chords)
        chosen = [area[costs.argmin()] for area, costs in zip(areas, chords, strict=True)]
        used = model.rest + model.shares @ (1 / np.concatenate([chosen, self._brace_areas[cheapest]]))
        if least >= FAILING or not len(used) or used.max() <= self._limit:
            return least
        zone = int(used.argmax())
        prices, shares = least * _DEFLECTION_PRICES, model.shares[zone]
        priced = (
            (brace_costs + prices * (shares[count:] / self._brace_areas[:, None])).min(axis=1).sum(axis=1)
        )
        for costs, area, share in zip(chords, areas, shares, strict=False):
            priced += (costs + prices[:, 0] * (share / area)).min(axis=1)
        priced += prices[:, 0, 0] * (model.rest[zone] - self._limit)
        if priced.argmax() == len(priced) - 1:
            return least + FAILING * (1 + (float(priced[-1]) - least) / float(prices[-1, 0, 0]))
        return max(least, float(priced.max()))

    def effects(self, group: int, options: list[int]) -> ChordEffect:
        """No worse for any brace than any of those options of that chord group."""
        return best_of([self._effect(group, self.chords[group].sections[option]) for option in options])

    def least_with(self, options: list[list[int]], effects: list[ChordEffect]) -> float:
        """A bound, with any of those options in each chord group. `effects` are theirs."""
        utilisations = brace_utilisations(self.space, self.braces, effects)
        return self._least(options, self.braces.costs + penalty(utilisations, self._brace_limits))

    def candidate(self, chords: Chords, pins: bool = True) -> Candidate | None:
        """The cheapest with those chords; where no option is expected to pass, the nearest."""
        costs = self.brace_costs(chords)
        if not pins:
            costs[[kind.bolts == 1 for kind in self.braces.kinds]] += FAILING
        if not np.isfinite(costs.min(axis=0)).all():
            return None
        braces = tuple(self.braces.kinds[pick] for pick in self._stiff_enough(chords, costs))
        return Candidate(self.family.braces.bolt, chords, braces, self.plates(chords))

    def plates(self, chords: Chords) -> tuple[float, ...]:
        """The cheapest web plate for each joint."""
        plates = [0.0] * len(self.space.joint_images)
        for own, section in zip(self.chords, chords, strict=True):
            for joint, plate in zip(
                own.joints, own.plates[own.sections.index(section)].tolist(), strict=True
            ):
                for place in (joint, self.space.joint_images[joint]):
                    plates[place] = max(plates[place], self.space.plates_mm[plate])
        return tuple(plates)

    def _stiff_enough(self, chords: Chords, brace_costs: Floats) -> list[int]:
        """The cheapest kind for each group such that the deflections are within their limits."""
        model, areas, count = self._stiffness, self._brace_areas, len(chords)
        rest = model.rest + model.shares[:, :count] @ [1 / (2 * section.area) for section in chords]
        # Never trade a check of strength for stiffness.
        costs = [np.where(own < own.min() + FAILING / 2, own, np.inf) for own in brace_costs.T]
        picks, tried = [int(own.argmin()) for own in costs], set[int]()
        while True:
            used = rest + model.shares[:, count:] @ (1 / areas[picks])
            if not len(used) or used.max() <= self._limit or (zone := int(used.argmax())) in tried:
                return picks
            if tried:
                # What another span needed stays.
                costs = [
                    np.where(areas >= areas[i], own, np.inf) for own, i in zip(costs, picks, strict=True)
                ]
            tried.add(zone)
            loads = [share / areas for share in model.shares[zone, count:]]
            picks = cheapest_within(costs, loads, self._limit - rest[zone])
