"""Tries the most promising candidate of all families, again and again, until none promises less mass."""

from __future__ import annotations

import heapq
from collections import Counter
from dataclasses import dataclass, replace
from itertools import count, product
from typing import Any

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.splices import design_splices
from dimtruss.errors import GeometryError, InputError
from dimtruss.eurocode.bolts import Bolt
from dimtruss.model.geometry import CHORDS, Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.costs import FAILING, Hope, RuledOut
from dimtruss.sizing.neighbours import excess_of, lighter_neighbours, neighbours_of_failure
from dimtruss.sizing.selection import Analysed, Selector
from dimtruss.sizing.space import Candidate, Family, Space
from dimtruss.sizing.trials import Progress, Trials, cost_of, rule_out, within

# Prices are shares of the truss's mass. The first round keeps braces rigid: a pin saves a few bolts, but
# throws the joint's moment on its neighbours. The last tries the families next to the best, boldly.
CAUTIOUS = Hope(doubt=0.0, most=0.05, price=0.5, pins=False)
HOPEFUL = Hope(doubt=0.0, most=0.08, price=0.2)
BOLD = Hope(doubt=0.08, most=0.12, price=0.1)
_FAR_OVER = 1.2
# Until a truss with that bolt has passed, its splices are known only from another truss's forces and offsets.
_HOPED_OF_SPLICES = 0.85
TRIES_OF_A_FAMILY = 7
# A candidate is tried only if it promises this much less than the best so far.
WORTH_TRYING = 0.002
# Work is counted, not timed, so that the same input gives the same result. Small trusses get more trials
# in each round.
TRIALS_TIMES_MEMBERS = 480
TRIALS_RANGE = (14, 40)
_MORE_FOR_A_FIRST_PASS = 20
_HOPELESS_TRIES = 4
_NEAR_MISS = 1.08

_Node = tuple[Family, frozenset[SectionProperties]]


@dataclass(frozen=True)
class Found:
    candidate: Candidate
    result: DesignResult
    cost: float


class Search:
    def __init__(self, space: Space, progress: Progress) -> None:
        self.space, self.progress, self.trials = space, progress, Trials(space)
        self.target = space.limits.target_utilisation
        self.best: Found | None = None
        self.nearest: Found | None = None
        """Of those that fail, the one that fails by least."""
        members = len(space.truss.panels) + len(space.truss.braces)
        self._enough = int(np.clip(TRIALS_TIMES_MEMBERS // members, *TRIALS_RANGE))
        self._seen: dict[Candidate, RuledOut] = {}
        self._misses: list[Found] = []
        self._splices_kg: dict[Bolt, float] = {}
        self._floors: dict[tuple[Chord, float], float] = {}
        guess = _first_guess(space)
        self._reference = Analysed(space, guess, self.trials.run(guess))
        self._shared = self._reference
        """Gives the estimates for a family that has had no trial of its own."""
        self._analysed: dict[Family, Analysed] = {}
        """The latest trial of each family."""
        self._choices: tuple[list[Any], ...] = (
            space.bolts(),
            space.brace_depths(),
            *map(space.chord_depths, CHORDS),
        )

    def run(self) -> None:
        # One size of bolt is searched in any case: that is far quicker, and mixing then only improves on it.
        self.space.mixed_bolts = False
        every = [*map(Family._make, product(*self._choices))]
        self._round(every, CAUTIOUS)
        self._round(every, HOPEFUL)
        if self.best is None and self._stiffen():
            self._round(every, HOPEFUL)
        searched = set()
        while (found := self.best) and (family := self.space.family_of(found.candidate)) not in searched:
            searched.add(family)
            self._round(self._next_to(family), BOLD)
        self._mend_near_misses()
        self.space.mixed_bolts = not self.space.limits.one_bolt_size
        self._polish()

    def reconsider(self) -> None:
        """After the best has failed on a combination that the trials had left out."""
        self.best = None
        self._seen.clear()

    def _next_to(self, family: Family) -> list[Family]:
        """Itself, and those one step away in one choice."""
        near = [family]
        for field, value, choices in zip(family._fields, family, self._choices, strict=True):
            place = choices.index(value)
            near += [
                family._replace(**{field: c}) for c in choices[max(place - 1, 0) : place + 2] if c != value
            ]
        return near

    def _round(self, families: list[Family], hope: Hope) -> None:
        space, order = self.space, count()
        hope = hope._replace(price=hope.price * self._reference.result.mass_kg)
        if self.best:
            self._shared = Analysed(space, self.best.candidate, self.best.result)
        queue: list[tuple[float, int, _Node]] = [
            (self._floor(family), next(order), (family, frozenset()))
            for family in families
            if space.brace_types(family.brace_depth, family.bolt)
        ]
        heapq.heapify(queue)
        known: dict[Family, RuledOut] = {}
        selectors: dict[Family, Selector] = {}
        tries: Counter[Family] = Counter()
        branched: set[_Node] = set()
        hopeless, last = 0, self.trials.count + self._enough
        while (
            queue
            and queue[0][0] < self._bound()
            and self.trials.count < last + (0 if self.best else _MORE_FOR_A_FIRST_PASS)
            and hopeless < _HOPELESS_TRIES
        ):
            _, _, node = heapq.heappop(queue)
            family, without = node
            if family not in selectors:
                own = self._analysed.get(family) if tries[family] else None
                selectors[family] = Selector(
                    own or self._shared,
                    family,
                    known.setdefault(family, RuledOut()),
                    hope._replace(doubt=0.0) if own else hope,
                )
            # The chords' floor lets the braces alone put a family back in the queue.
            selector, splices = selectors[family], self._splices(family.bolt)
            bound = min(queue[0][0] if queue else np.inf, self._bound()) + 1e-6
            cost, candidate = splices + self._chords_floor(family) + selector.braces.least, None
            if cost <= bound or tries[family]:
                cost, candidate = selector.select(without, bound - splices)
                cost += splices
            if cost == np.inf or tries[family] >= TRIES_OF_A_FAMILY:
                continue
            if candidate is not None and (spare := self._one_too_many(candidate)) is not None:
                for child in ((family, without | {section}) for section in spare):
                    if child not in branched:
                        branched.add(child)
                        heapq.heappush(queue, (cost, next(order), child))
                continue
            if candidate is not None:
                hopeless += cost >= FAILING
                tries[family] += 1
                is_new = candidate not in self._seen
                if is_new and (result := self._judge(candidate)) is not None:
                    self._keep(candidate, result)
                if not known[family].add(self._seen[candidate]) and not is_new:
                    continue
                del selectors[family]
            heapq.heappush(queue, (cost, next(order), node))

    def _bound(self) -> float:
        return self.best.cost * (1 - WORTH_TRYING) if self.best else np.inf

    def _keep(self, candidate: Candidate, result: DesignResult) -> None:
        analysed = self._analysed[self.space.family_of(candidate)] = Analysed(self.space, candidate, result)
        if self._shared is self._reference:
            self._shared = analysed

    def _floor(self, family: Family) -> float:
        """Under the family's cost, and needing no estimate of its braces."""
        return self._chords_floor(family) + self.space.lightest_braces(family.brace_depth)

    def _chords_floor(self, family: Family) -> float:
        return sum(self._chord_floor(chord, family.depth(chord)) for chord in CHORDS)

    def _chord_floor(self, chord: Chord, depth: float) -> float:
        key = (chord, depth)
        if key not in self._floors:
            estimate = self._reference.chords(depth, self._reference.candidate.bolt)
            per_mm = np.array([2 * section.mass_kg_per_mm for section in estimate.sections])
            self._floors[key] = 0.0
            for group in (group for group in self.space.chord_groups if group.chord == chord):
                excess = estimate.panels[:, [*group.panels]].max(axis=1) / self.target
                failing = np.where(excess > _FAR_OVER, FAILING * excess, 0)
                self._floors[key] += (per_mm * group.length + failing).min()
        return self._floors[key]

    def _splices(self, bolt: Bolt) -> float:
        if bolt not in self._splices_kg:
            inputs = self._shared.result.inputs
            design = inputs.project.design.model_copy(update={"bolts": bolt.name})
            project = inputs.project.model_copy(update={"design": design})
            self._splices_kg[bolt] = _HOPED_OF_SPLICES * sum(
                s.mass_kg for s in design_splices(replace(inputs, project=project))
            )
        return self._splices_kg[bolt]

    def _one_too_many(self, candidate: Candidate) -> list[SectionProperties] | None:
        """Past the cap on different sections: those of which one must go."""
        cap, used = self.space.limits.max_sections, candidate.channels()
        if cap is None or len(used) <= cap:
            return None
        locked = {*self.space.locked_chords, *(kind.section for kind in self.space.locked_braces)}
        return [section for section in used if section not in locked][: max(cap + 1 - len(locked), 0)]

    def _judge(self, candidate: Candidate) -> DesignResult | None:
        self._seen[candidate] = RuledOut()
        lightest = f"Lightest so far: {self.best.result.mass_kg:.0f} kg" if self.best else "Trying sections"
        self.progress(0.9 * self.trials.count / (self.trials.count + 15), lightest)
        try:
            result = self.trials.run(candidate)
        except GeometryError:
            # Wider braces can push a joint onto a splice that the user placed.
            return None
        if self._one_too_many(candidate) is not None:
            return result
        if within(result, self.target):
            self._splices_kg[candidate.bolt] = sum(splice.mass_kg for splice in result.splices)
            if (cost := cost_of(candidate, result)) < (self.best.cost - 1e-9 if self.best else np.inf):
                self.best = Found(candidate, result, cost)
        else:
            self._seen[candidate] = rule_out(self.space, candidate, result)
            if result.utilisation < _NEAR_MISS * self.target:
                self._misses.append(
                    Found(candidate, result, cost_of(candidate, result) + self._splices(candidate.bolt))
                )
            broken = len({rule.key for part in result.parts.values() for rule in part.failed_rules})
            if (cost := result.utilisation + broken) < (self.nearest.cost if self.nearest else np.inf):
                self.nearest = Found(candidate, result, cost)
        return result

    def _stiffen(self) -> bool:
        """When nothing has passed: stiffer chords turn the braces' ends less, which no estimate sees."""
        space, nearest = self.space, self.nearest
        if nearest is None or nearest.result.utilisation > 1.5 * self.target:
            return False
        now = nearest.candidate
        thickest = {section.channel.h: section for section in space.stock}
        for section in thickest.values():
            chords = tuple(
                group.locked or max(own, section, key=lambda s: s.i_y)
                for group, own in zip(space.chord_groups, now.chords, strict=True)
            )
            candidate = now._replace(chords=chords)
            if candidate not in self._seen and (result := self._judge(candidate)) is not None:
                self._shared = Analysed(space, candidate, result)
                if self.best:
                    break
        return True

    def _mend_near_misses(self) -> None:
        """Steps from the lighter trusses that nearly passed toward passing, on real designs alone."""
        last = self.trials.count + 2 * (
            self._enough - TRIALS_RANGE[0] if self.best else _MORE_FOR_A_FIRST_PASS
        )

        def promise(miss: Found) -> float:
            saving = 1 - miss.cost / self._bound()
            return saving / (excess_of(miss.result, self.target) + 0.01) if saving > 0.005 else 0.0

        while self._misses and self.trials.count < last and promise(miss := max(self._misses, key=promise)):
            self._misses.remove(miss)
            for candidate in neighbours_of_failure(self.space, miss.candidate, miss.result):
                before = len(self._misses)
                result = None if candidate in self._seen else self._judge(candidate)
                if result and excess_of(result, self.target) < 0.7 * excess_of(miss.result, self.target):
                    break
                # A step that hardly helps is no place to go on from.
                del self._misses[before:]

    def _polish(self) -> None:
        """What was ruled out beside other failures may pass alone: try each lighter part by itself."""
        failed: set[object] = set()
        while (best := self.best) is not None:
            for change, candidate in lighter_neighbours(self.space, best.candidate, best.result):
                if change in failed or candidate in self._seen or self._one_too_many(candidate) is not None:
                    continue
                result = self._judge(candidate)
                if self.best is not best:
                    break
                if result is None or not 1.01 * self.target > result.utilisation > self.target:
                    failed.add(change)
            else:
                return


def _first_guess(space: Space) -> Candidate:
    """Middling parts, whatever the project has now, so that sizing twice gives the same."""
    for bolt in sorted(space.bolts(), key=lambda bolt: abs(bolt.diameter - 12.5)):
        for depth in space.brace_depths():
            kinds = [
                kind for kind in space.brace_types(depth, bolt) if kind.bolts == 2
            ] or space.locked_braces
            if kinds:
                chord, doubled = (
                    space.stock[len(space.stock) // 2],
                    [k for k in kinds if k.count == 2] or kinds,
                )
                return Candidate(
                    bolt,
                    tuple(group.locked or chord for group in space.chord_groups),
                    tuple(group.locked or doubled[len(doubled) // 3] for group in space.brace_groups),
                    (0.0,) * len(space.joint_images),
                )
    raise InputError(
        "design",
        "no bolt meets the spacing rules in any section in stock",
        "Use a pitch of at least 3 and an end distance of at least 1 diameter, or stock wider flanges.",
    )
