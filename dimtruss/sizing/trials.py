"""Real designs of candidates: the best so far, the nearest miss, and the estimates that each one gives."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dimtruss.checking.cost import Quantities
from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.results import PartResult
from dimtruss.checking.splices import design_splices
from dimtruss.checking.truss_design import analyse_project, check_without_splices
from dimtruss.errors import GeometryError
from dimtruss.eurocode.bolts import Bolt
from dimtruss.loads import Loading
from dimtruss.messages import phrase
from dimtruss.sections import SectionProperties
from dimtruss.sizing.brace_estimates import BraceActions, BraceEstimate
from dimtruss.sizing.buckling_panels import BucklingPanels
from dimtruss.sizing.chord_estimates import ChordActions, ChordEstimate, ChordEstimator
from dimtruss.sizing.influence import Influence
from dimtruss.sizing.objective import WEB_PLATE_PENALTY_KG
from dimtruss.sizing.options import Allowance, ChordOptions, chord_options
from dimtruss.sizing.restraints import fewest_restraints
from dimtruss.sizing.space import BraceFamily, Candidate, ChordGroup, SearchSpace, SizeFamily
from dimtruss.sizing.stiffness import Stiffness, stiffness_of
from dimtruss.truss.parts import BraceType

Progress = Callable[[float, str], None]
_Start = tuple[BraceFamily, tuple[SectionProperties, ...]]
_BracesByChords = dict[tuple[Bolt, tuple[SectionProperties, ...]], set[tuple[int, str]]]
_NEARER, _AS_NEAR = 0.95, 0.06


def within(result: DesignResult, target: float) -> bool:
    """Whatever is missing, the checks that were made hold."""
    return result.verdict != "fails" and result.utilisation <= target


def cost_of(space: SearchSpace, result: DesignResult) -> float:
    """At the space's rates, without the restraints."""
    quantities = result.quantities._replace(restraints=0)
    plated = sum(joint.web_plate is not None for joint in result.truss.joints)
    return quantities.cost(space.rates) + space.rates.per_kg * WEB_PLATE_PENALTY_KG * plated


def splices_cost(space: SearchSpace, result: DesignResult) -> float:
    mass = sum(splice.mass_kg for splice in result.splices)
    bolts = sum(count for splice in result.splices for _, count in splice.bolts)
    plates = sum(plate.count for splice in result.splices for plate in splice.plates)
    return Quantities(mass, bolts, plates, 0).cost(space.rates)


class Trial:
    """One real design. Each estimate that its forces give is made when first needed."""

    def __init__(self, space: SearchSpace, candidate: Candidate, result: DesignResult) -> None:
        self.space, self.candidate, self.result = space, candidate, result
        self.family, self.passes = space.family_of(candidate), within(result, space.target)
        self._chords: dict[tuple[float, Bolt, float], ChordEstimate] = {}
        self._options: dict[tuple[object, ...], ChordOptions] = {}
        self._estimators: dict[float, ChordEstimator] = {}
        self._braces: dict[tuple[BraceFamily, bool], BraceEstimate] = {}

    @cached_property
    def cost(self) -> float:
        """The splices and the restraints count only if it passes."""
        return cost_of(self.space, self.result) + self.space.rates.per_restraint * len(self.restraints)

    @property
    def cost_without_web_plates(self) -> float:
        """Relief for a chord also eases the shear in its joints, so they may go."""
        plates = [joint.web_plate for joint in self.result.truss.joints if joint.web_plate]
        kg = sum(own.plate.mass_kg + own.bolt_count * own.bolt.mass_kg for own in plates)
        bolts, count = sum(own.bolt_count for own in plates), sum(own.plate.count for own in plates)
        saved = Quantities(kg + WEB_PLATE_PENALTY_KG * len(plates), bolts, count, 0)
        return self.cost - saved.cost(self.space.rates)

    @cached_property
    def restraints(self) -> list[int]:
        """The fewest posts at which it needs one. They are looked for only where they have a price."""
        return fewest_restraints(self.result) if self.passes and self.space.rates.per_restraint else []

    @cached_property
    def excess(self) -> float:
        """How far it is from passing, as a share of the target. A broken rule counts as 1."""
        broken = {rule.key for part in self.result.parts.values() for rule in part.failed_rules}
        return max(min(self.result.utilisation, 1e3) / self.space.target - 1, 0) + len(broken)

    @property
    def brace_kinds(self) -> list[BraceType]:
        """All that its braces may be, with its bolt and at its depth."""
        return self.space.brace_types(self.family.braces.depth, self.family.braces.bolt)

    @cached_property
    def stiffness(self) -> Stiffness:
        return stiffness_of(self.space, self.result)

    @cached_property
    def influence(self) -> Influence:
        return Influence(self.space, self.result.inputs)

    @cached_property
    def panels(self) -> BucklingPanels:
        return BucklingPanels(self.result.inputs)

    @cached_property
    def _chord_actions(self) -> ChordActions:
        return ChordActions(self.result.inputs)

    @cached_property
    def _brace_actions(self) -> BraceActions:
        return BraceActions(self.result.inputs, self.influence)

    def may_be_saved(self, panel: str, check: str) -> bool:
        """Whether that is a panel's buckling, and it would pass without its moments."""
        return (
            check == "stability"
            and panel in self.panels.parts
            and self.panels.may_be_saved(panel, self.space.target)
        )

    def chords(self, depth: float, bolt: Bolt, share_of_moments: float) -> ChordEstimate:
        if share_of_moments not in self._estimators:
            self._estimators[share_of_moments] = ChordEstimator(
                self._chord_actions, self.space.rates, share_of_moments
            )
        if (key := (depth, bolt, share_of_moments)) not in self._chords:
            options = (s for group in self.space.chord_groups for s in self.space.chord_options(group, depth))
            estimator = self._estimators[share_of_moments]
            self._chords[key] = estimator.estimate(tuple(dict.fromkeys(options)), bolt, self.candidate.bolt)
        return self._chords[key]

    def chord_options(
        self, group: ChordGroup, family: SizeFamily, allowance: Allowance, thinnest_plates: dict[int, float]
    ) -> ChordOptions:
        depth, bolt = family.depth(group.chord), family.braces.bolt
        if (key := (group, depth, bolt, allowance, *thinnest_plates.items())) not in self._options:
            estimate = self.chords(depth, bolt, 1 - allowance.chord_moments)
            self._options[key] = chord_options(
                self.space, group, depth, estimate, allowance.chords, thinnest_plates
            )
        return self._options[key]

    def braces(self, family: BraceFamily) -> BraceEstimate:
        if (key := (family, self.space.mixed_bolts)) not in self._braces:
            kinds = self.space.brace_types(family.depth, family.bolt)
            found = np.array([self.result.parts[brace.id].utilisation for brace in self.result.truss.braces])
            self._braces[key] = BraceEstimate(self.space, self._brace_actions, kinds, found)
        return self._braces[key]


class NearMiss(NamedTuple):
    trial: Trial
    """The one that fails by least."""
    least_cost: float
    """Of those that came about as near, without web plates. Mending may have made the nearest too dear."""


class Trials:
    """Designs candidates on the combinations that have governed something so far."""

    def __init__(self, space: SearchSpace, progress: Progress) -> None:
        self.space, self._progress = space, progress
        self.count = self.since_nearer = 0
        self.best: Trial | None = None
        self.nearest: Trial | None = None
        """Of those that fail, the one that fails by least."""
        self._seen: set[Candidate] = set()
        self._near_misses: dict[_Start, NearMiss | None] = {}
        """The nearest with each set of chords and kind of braces; None once one has passed or was taken."""
        self._failed_braces: _BracesByChords = defaultdict(set)
        self._held_braces: _BracesByChords = defaultdict(set)
        self._rows: set[int] = set()
        self._only: Loading | None = None

    def start_again(self) -> None:
        """After the best has failed on a combination that the trials had left out."""
        self.best, self.since_nearer = None, 0
        self._seen.clear()
        self._near_misses.clear()

    def take_near_misses(self) -> list[NearMiss]:
        """Of the chords and braces with which nothing has passed; the cheapest first, and each once."""
        found = [own for own in self._near_misses.values() if own]
        self._near_misses = dict.fromkeys(self._near_misses)
        return sorted(found, key=lambda own: own.least_cost)

    def nearest_misses(self) -> list[Trial]:
        """The same, the nearest first. They stay to be taken."""
        return sorted((own.trial for own in self._near_misses.values() if own), key=lambda own: own.excess)

    def _note_if_near_miss(self, trial: Trial) -> None:
        key = trial.family.braces, trial.candidate.chords
        if trial.passes:
            self._near_misses[key] = None
        elif known := self._near_misses.setdefault(key, NearMiss(trial, trial.cost_without_web_plates)):
            nearest = min(known.trial, trial, key=lambda own: own.excess)
            cost = trial.cost_without_web_plates if trial.excess < nearest.excess + _AS_NEAR else math.inf
            before = known.least_cost if known.trial.excess < nearest.excess + _AS_NEAR else math.inf
            self._near_misses[key] = NearMiss(nearest, min(cost, before))

    def first(self) -> Trial:
        """Of middling parts. It serves only for its forces."""
        guess = self.space.first_guess()
        result = self._checked(guess)
        if self._only is None:
            self.learn(result)
            result = self._checked(guess)
        return Trial(self.space, guess, result)

    def _checked(self, candidate: Candidate) -> DesignResult:
        return check_without_splices(
            analyse_project(self.space.trial_project(candidate), self._only or self.space.loading)
        )

    def has_a_failed_brace(self, candidate: Candidate) -> bool:
        """One whose section has failed in that place, with the same chords and size of bolt."""
        failed = (
            self._failed_braces[candidate.bolt, candidate.chords]
            - self._held_braces[candidate.bolt, candidate.chords]
        )
        return any((group, kind.name) in failed for group, kind in enumerate(candidate.braces))

    def _note_braces(self, trial: Trial) -> None:
        now, groups, target = trial.candidate, self.space.group_of_brace, self.space.target
        if trial.passes:
            self._held_braces[now.bolt, now.chords] |= {
                (group, kind.name) for group, kind in enumerate(now.braces)
            }
        else:
            failing = {
                group for brace, group in groups.items() if trial.result.parts[brace].utilisation > target
            }
            self._failed_braces[now.bolt, now.chords] |= {
                (group, now.braces[group].name) for group in failing
            }

    def has_run(self, candidate: Candidate) -> bool:
        return candidate in self._seen

    def run(self, candidate: Candidate, again: bool = False) -> Trial | None:
        """None if it was tried before, or makes no truss. With `again`, it may be run once more.

        Its splices are designed only if all else passes.
        """
        if candidate in self._seen:
            return None
        if not again:
            self._seen.add(candidate)
        text = phrase("Trying sections")
        if self.best:
            text = phrase("Best so far: {mass_kg:.0f} kg", mass_kg=self.best.result.mass_kg)
        self._progress(0.9 * self.count / (self.count + 20), text)
        self.count += 1
        self.since_nearer += 1
        try:
            result = self._checked(candidate)
        except GeometryError:
            # Wider braces can push a joint onto a splice that the user placed.
            return None
        if within(result, self.space.target):
            result = replace(result, splices=design_splices(result.inputs))
        trial = Trial(self.space, candidate, result)
        self._note_if_near_miss(trial)
        self._note_braces(trial)
        if trial.passes:
            if self.best is None or trial.cost < self.best.cost - 1e-9:
                self.best = trial
        elif self.best is None and (self.nearest is None or trial.excess < self.nearest.excess):
            if self.nearest is None or trial.excess < _NEARER * self.nearest.excess:
                self.since_nearer = 0
            self.nearest = trial
        return trial

    def learn(self, result: DesignResult) -> bool:
        """Takes in what governs a design on all the combinations, and says whether any of it was new."""
        inputs = result.inputs
        parts: tuple[PartResult, ...] = (*result.members, *result.joints, *result.splices)
        columns = {c.column for part in parts for c in part.checks.values() if c.utilisation > 0.2}
        columns |= {*inputs.axial_range.least_in.tolist(), *inputs.axial_range.greatest_in.tolist()}
        rows = {*inputs.ultimate.rows[[*columns]].tolist()}
        rows |= {*inputs.service.rows[[zone.governing.column for zone in result.deflections]].tolist()}
        if rows <= self._rows:
            return False
        self._rows |= rows
        self._only = result.loading.only(sorted(self._rows))
        return True
