"""Best first through the families: the least bound is tried next, until none is below the best."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count, product

import numpy as np

from dimtruss.checking.splices import design_splices
from dimtruss.eurocode.bolts import Bolt
from dimtruss.project.geometry import CHORDS, Chord
from dimtruss.sizing.bounds import least_bound
from dimtruss.sizing.family import Chords, FamilyEstimate, RuledOut, Sources
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.options import NO_ALLOWANCE, Allowance, penalty
from dimtruss.sizing.polishing import Polisher
from dimtruss.sizing.restraint_floors import restraint_floors
from dimtruss.sizing.second_look import look_again, mend_a_near_miss
from dimtruss.sizing.settling import Settler
from dimtruss.sizing.space import BraceFamily, SizeFamily
from dimtruss.sizing.trials import Trial, Trials, splices_cost
from dimtruss.sizing.turning import turning_of

# A truss must promise this much less than the best to be worth a design.
WORTH_TRYING = 0.003
# In a large stock there are hundreds that promise a little less.
_WORTH_TRYING_IN_A_PART = 0.015
SAME_BRACES = Allowance(chords=0.01, braces=0.01, moments=0.15, chord_moments=0.35, other_chords=0.25)
OTHER_BRACES = Allowance(chords=0.02, braces=0.025, moments=0.35, chord_moments=0.5, other_chords=0.35)
# The splices of one truss, as a bound on another's with the same bolt.
_SHARE_OF_SPLICES = 0.85
# When nothing can pass, this many families are still designed, for the nearest miss.
_HOPELESS_TRIES = 3
# The estimates do not see a clash or a splice that the user has fixed, which every truss may fail by.
_TRIES_THAT_GET_NO_NEARER = 60


def search(trials: Trials) -> None:
    """Leaves the best in `trials`."""
    space = trials.space
    # One size of bolt is searched in any case: that is far quicker, and mixing then only improves on it.
    space.mixed_bolts = False
    # The first guess has the wrong moments, so the search starts again from its first real choice.
    warming_up = _Search(trials, trials.first(), {})
    if start := warming_up.first_choice():
        _Search(trials, start, warming_up.brace_floors).run()
    if trials.best and not space.limits.one_bolt_size:
        space.mixed_bolts = True
        warming_up.polisher.polish(trials.best, lambda cost: True)


class _Search:
    def __init__(self, trials: Trials, start: Trial, brace_floors: dict[BraceFamily, float]) -> None:
        self.brace_floors = brace_floors
        self.trials, self.space, self.start = trials, trials.space, start
        self.turning = turning_of(self.space, start.result.inputs)
        self.settler = Settler(trials, self.turning)
        self.polisher = Polisher(self.settler)
        self._queue: list[tuple[float, int, Callable[[], None]]] = []
        self._order = count()
        self._tried: dict[BraceFamily, dict[SizeFamily, Trial]] = defaultdict(dict)
        self._chord_trials: dict[tuple[BraceFamily, Chord, float], Trial] = {}
        self._closed: dict[BraceFamily, set[Chords]] = defaultdict(set)
        self._shared = shared = RuledOut(least_restraints=restraint_floors(self.space, start.result))
        self._ruled_out: dict[BraceFamily, RuledOut] = defaultdict(
            lambda: replace(shared, chords={}, braces={}, thinnest_plates={}, relief={})
        )
        self._splices: dict[Bolt, float] = {}
        self._hopeless = 0
        self._on_chords: Callable[[SizeFamily, Chords], None] = self._settle
        self._floors = {chord: self._chord_floors(chord) for chord in CHORDS}
        self._least_chords = sum(min(own.values(), default=math.inf) for own in self._floors.values())
        for bolt, depth in product(self.space.bolts(), self.space.brace_depths()):
            if self.space.brace_types(depth, bolt):
                braces = self.space.rates.per_kg * self.space.lightest_braces(depth)
                self._push(self._least_chords + braces, partial(self._open_braces, BraceFamily(bolt, depth)))

    @property
    def _limit(self) -> float:
        """What a bound must be below."""
        best = self.trials.best.cost if self.trials.best else math.inf
        return best * (1 - (_WORTH_TRYING_IN_A_PART if self.space.is_part_of_the_stock else WORTH_TRYING))

    @property
    def _is_hopeless(self) -> bool:
        gets_no_nearer = self.trials.best is None and self.trials.since_nearer > _TRIES_THAT_GET_NO_NEARER
        return self._hopeless >= _HOPELESS_TRIES or gets_no_nearer

    def _push(self, bound: float, step: Callable[[], None]) -> None:
        if bound < self._limit:
            heapq.heappush(self._queue, (bound, next(self._order), step))

    def run(self) -> None:
        if self.start.passes:
            self._found(self.start)
        self._remember(self.start)
        self._work_off_the_queue()
        must_mend = self.trials.best is None and self.space.mends_near_misses
        if must_mend and (mended := mend_a_near_miss(self.settler)):
            self._remember(mended)
            self._found(mended)
            self._work_off_the_queue()
        if self.trials.best:
            self.polisher.polish(self.trials.best, lambda cost: True)
            look_again(self.polisher)

    def _work_off_the_queue(self) -> None:
        while self._queue and self._queue[0][0] < self._limit and not self._is_hopeless:
            heapq.heappop(self._queue)[2]()

    def first_choice(self) -> Trial | None:
        found: list[Trial | None] = []

        def try_once(family: SizeFamily, chords: Chords) -> None:
            candidate = self._estimate(family, NO_ALLOWANCE).candidate(chords)
            found.append(candidate and self.trials.run(candidate, again=True))

        self._on_chords = try_once
        while self._queue and not any(found):
            heapq.heappop(self._queue)[2]()
        return found[-1] if found else None

    def _chord_floors(self, chord: Chord) -> dict[float, float]:
        """For each depth, the steel alone."""
        space, floors = self.space, {}
        for depth in space.chord_depths(chord):
            estimate = self.start.chords(depth, self.start.candidate.bolt, 1 - OTHER_BRACES.chord_moments)
            floors[depth] = 0.0
            for group in (group for group in space.chord_groups if group.chord == chord):
                sections = space.chord_options(group, depth)
                rows = [estimate.sections.index(section) for section in sections]
                worst = estimate.panels[rows][:, [*group.panels]].max(axis=1, initial=0.0)
                steel = space.rates.per_kg * group.length * np.array([2 * s.mass_kg_per_mm for s in sections])
                costs = steel + penalty(worst, space.target * (1 + OTHER_BRACES.chords))
                floors[depth] += float(costs.min(initial=math.inf))
        return floors

    def _open_braces(self, braces: BraceFamily) -> None:
        """Bounds them whatever the chords, at a fifth of their moments."""
        if braces not in self.brace_floors:
            estimate = self.start.braces(braces)
            limit = self.space.target * (1 + OTHER_BRACES.braces)
            least = 2 * estimate.whatever_the_chords[0] - estimate.whatever_the_chords[1]
            self.brace_floors[braces] = float((estimate.costs + penalty(least, limit)).min(axis=0).sum())
        floor = self.brace_floors[braces]
        self._push(self._least_chords + floor, partial(self._open_families, braces, floor))

    def _open_families(self, braces: BraceFamily, floor: float) -> None:
        floor += self._least_splices(braces.bolt)
        for (top, top_floor), (bottom, bottom_floor) in product(
            *(self._floors[own].items() for own in CHORDS)
        ):
            self._push(
                floor + top_floor + bottom_floor, partial(self._bound, SizeFamily(braces, top, bottom))
            )

    def _least_splices(self, bolt: Bolt) -> float:
        if bolt not in self._splices:
            inputs = self.start.result.inputs
            design = inputs.project.design.model_copy(update={"bolts": bolt.name})
            splices = design_splices(
                replace(inputs, project=inputs.project.model_copy(update={"design": design}))
            )
            self._splices[bolt] = splices_cost(self.space, replace(self.start.result, splices=splices))
        return _SHARE_OF_SPLICES * self._splices[bolt]

    def _nearest_trial(self, family: SizeFamily) -> Trial:
        def distance(other: SizeFamily) -> float:
            return sum(abs(math.log(other.depth(chord) / family.depth(chord))) for chord in CHORDS)

        tried = self._tried[family.braces]
        return tried[min(tried, key=distance)] if tried else self.start

    def _estimate(self, family: SizeFamily, allowance: Allowance | None = None) -> FamilyEstimate:
        nearest = self._nearest_trial(family)
        chords = {
            chord: self._chord_trials.setdefault((family.braces, chord, family.depth(chord)), nearest)
            if nearest.family.braces == family.braces
            else nearest
            for chord in CHORDS
        }
        if allowance is None:
            allowance = SAME_BRACES if nearest.family.braces == family.braces else OTHER_BRACES
        sources = Sources(nearest, chords, nearest.stiffness, self.turning)
        return FamilyEstimate(self.space, family, sources, allowance, self._ruled_out[family.braces])

    def _bound(self, family: SizeFamily) -> None:
        splices = self._least_splices(family.braces.bolt)
        if bound := least_bound(self._estimate(family), self._closed[family.braces], self._limit - splices):
            step = partial(
                self._try, family, bound.chords, self._nearest_trial(family), bound.cost >= FAILING
            )
            self._push(bound.cost + splices, step)

    def _try(self, family: SizeFamily, chords: Chords, known: Trial, is_hopeless: bool) -> None:
        if self._nearest_trial(family) is known and chords not in self._closed[family.braces]:
            self._hopeless += is_hopeless
            self._closed[family.braces].add(chords)
            self._on_chords(family, chords)
        self._bound(family)

    def _settle(self, family: SizeFamily, chords: Chords) -> None:
        splices = self._least_splices(family.braces.bolt)
        candidate = self._estimate(family, NO_ALLOWANCE).candidate(chords)
        known = self._ruled_out[family.braces]
        if last := self.settler.settle(candidate, known, min(self._limit, FAILING) - splices):
            self._remember(last)
            if last.passes:
                self._found(last)

    def _remember(self, trial: Trial) -> None:
        family = trial.family
        self._tried[family.braces][family] = trial
        for chord in CHORDS:
            self._chord_trials[family.braces, chord, family.depth(chord)] = trial

    def _found(self, trial: Trial) -> None:
        bolt, splices = trial.candidate.bolt, splices_cost(self.space, trial.result)
        self._splices[bolt] = min(splices, self._splices.get(bolt, splices))

        bottom = self.space.of_bottom_chord(trial.candidate.chords)
        needed = self._shared.restraints.get(bottom, len(trial.restraints))
        self._shared.restraints[bottom] = min(len(trial.restraints), needed)

        def polish() -> None:
            self.polisher.polish(trial, lambda cost: cost < self._limit)

        self._push(self.polisher.least_cost(trial), polish)
