"""Tries the most promising candidate of all families, again and again, until none promises less mass."""

from __future__ import annotations

import heapq
from collections import Counter
from dataclasses import dataclass, replace
from itertools import count, product

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.splices import design_splices
from dimtruss.errors import GeometryError, InputError
from dimtruss.eurocode.bolts import Bolt
from dimtruss.model.geometry import CHORDS, Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.chord_estimates import BROKEN_RULE
from dimtruss.sizing.neighbours import lighter_neighbours
from dimtruss.sizing.selection import FAILING, Analysed, Family, RuledOut, Selector, Sources
from dimtruss.sizing.space import Candidate, Space
from dimtruss.sizing.trials import Progress, Trials, cost_of, rule_out, within

# How far over the target an estimate may lie and still be tried, by how many of its family have been.
HOPE = (1.05, 1.03, 1.03, 1.02, 1.02, 1.01, 1.0, 1.0, 0.99, 0.98, 0.97, 0.95)
# Another family is opened only if it promises this much less than the best so far.
WORTH_TRYING = 0.003
# Counted, not timed, so that the same input gives the same result.
ENOUGH_TRIALS = 45
MOST_TRIALS = 120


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
        self._known: dict[Family, RuledOut] = {}
        self._tries: Counter[Family] = Counter()
        self._seen: set[Candidate] = set()
        self._chords: dict[tuple[Chord, float], Analysed] = {}
        self._own: dict[Family, Analysed] = {}
        self._selectors: dict[Family, Selector] = {}
        self._splices_kg: dict[Bolt, float] = {}
        self._thickest_chords = False
        self._floors: dict[tuple[Chord, float], float] = {}
        guess = self._first_guess()
        self._reference = self._stiffness = Analysed(space, guess, self.trials.run(guess))

    def run(self) -> None:
        space = self.space
        space.mixed_bolts = False
        self._search()
        # One size is searched first in any case: it is far quicker, and mixing then only improves on it.
        space.mixed_bolts = not space.limits.one_bolt_size
        if (
            self.best is None
            and self.nearest is not None
            and self.nearest.result.utilisation < 1.5 * self.target
        ):
            self._stiffen(self.nearest.candidate)
        self._polish()

    def _search(self) -> None:
        space, order = self.space, count()
        depths = product(space.bolts(), space.brace_depths(), *map(space.chord_depths, CHORDS))
        queue: list[tuple[float, int, Family, frozenset[SectionProperties]]] = [
            (self._least_conceivable(family), next(order), family, frozenset())
            for family in map(Family._make, depths)
        ]
        heapq.heapify(queue)
        branched: set[tuple[Family, frozenset[SectionProperties]]] = set()
        hopeless = 0
        while queue and queue[0][0] < self._bound() and self.trials.count < self._budget():
            _, _, family, without = heapq.heappop(queue)
            splices = self._splices(family.bolt)
            bound = min(queue[0][0] if queue else np.inf, self._bound())
            cost, candidate = self._selector(family).select(without, bound - splices + 1e-6)
            cost += splices
            if cost == np.inf or candidate in self._seen or self._tries[family] >= len(HOPE):
                continue
            if candidate is not None and (spare := self._one_too_many(candidate)) is not None:
                for node in ((family, without | {section}) for section in spare):
                    if node not in branched:
                        branched.add(node)
                        heapq.heappush(queue, (cost, next(order), *node))
                continue
            if candidate is not None:
                hopeless += cost >= FAILING
                if hopeless > 4:
                    break
                self._try(family, candidate)
            heapq.heappush(queue, (cost, next(order), family, without))

    def reconsider(self) -> None:
        """After the best has failed on a combination that the trials had left out."""
        self.best = None
        self._seen.clear()
        self._tries.clear()
        self.trials.count = 0

    def _bound(self) -> float:
        return self.best.cost * (1 - WORTH_TRYING) if self.best else np.inf

    def _budget(self) -> int:
        return ENOUGH_TRIALS if self.best else MOST_TRIALS

    def _first_guess(self) -> Candidate:
        """Middling parts, whatever the project has now, so that sizing twice gives the same."""
        space = self.space
        for bolt in sorted(space.bolts(), key=lambda bolt: abs(bolt.diameter - 12.5)):
            for depth in space.brace_depths():
                kinds = [
                    kind for kind in space.brace_types(depth, bolt) if kind.count == 2 and kind.bolts <= 2
                ]
                if kinds or space.locked_braces:
                    kind = kinds[len(kinds) // 2] if kinds else space.locked_braces[0]
                    chord = space.stock[len(space.stock) // 2]
                    return Candidate(
                        bolt,
                        tuple(group.locked or chord for group in space.chord_groups),
                        tuple(group.locked or kind for group in space.brace_groups),
                        (0.0,) * len(space.joint_images),
                    )
        raise InputError(
            "design",
            "no bolt meets the spacing rules in any section in stock",
            "Use a pitch of at least 3 and an end distance of at least 1 diameter, or stock wider flanges.",
        )

    def _least_conceivable(self, family: Family) -> float:
        """A floor under the family's cost that needs no estimate of its braces."""
        chords = sum(self._chord_floor(chord, family.depth(chord)) for chord in CHORDS)
        return chords + self.space.lightest_braces(family.brace_depth)

    def _chord_floor(self, chord: Chord, depth: float) -> float:
        key = (chord, depth)
        if key not in self._floors:
            estimate = self._reference.chords(depth, self._reference.candidate.bolt)
            per_mm = np.array([2 * section.mass_kg_per_mm for section in estimate.sections])
            self._floors[key] = 0.0
            for group in (group for group in self.space.chord_groups if group.chord == chord):
                excess = estimate.panels[:, [*group.panels]].max(axis=1) / self.target
                self._floors[key] += (
                    per_mm * group.length + np.where(excess > 1.1, FAILING * excess, 0)
                ).min()
        return self._floors[key]

    def _splices(self, bolt: Bolt) -> float:
        if bolt not in self._splices_kg:
            inputs = self._reference.result.inputs
            design = inputs.project.design.model_copy(update={"bolts": bolt.name})
            splices = design_splices(
                replace(inputs, project=inputs.project.model_copy(update={"design": design}))
            )
            self._splices_kg[bolt] = sum(splice.mass_kg for splice in splices)
        return self._splices_kg[bolt]

    def _sources(self, family: Family) -> Sources:
        own = self._own.get(family)
        chords = {
            chord: own or self._chords.get((chord, family.depth(chord)), self._reference) for chord in CHORDS
        }
        return Sources(chords, own or self._reference, self._stiffness)

    def _selector(self, family: Family) -> Selector:
        if family not in self._selectors:
            known = self._known.setdefault(family, RuledOut())
            if self._thickest_chords:
                known.chords |= self._thinner_chords(family)
            hope = HOPE[min(self._tries[family], len(HOPE) - 1)]
            self._selectors[family] = Selector(self.space, family, self._sources(family), known, hope)
        return self._selectors[family]

    def _thinner_chords(self, family: Family) -> dict[tuple[int, SectionProperties], float]:
        return {
            (index, section): BROKEN_RULE
            for index, group in enumerate(self.space.chord_groups)
            for section in [s for s in self.space.stock if s.channel.h == family.depth(group.chord)][:-1]
            if not group.locked
        }

    def _one_too_many(self, candidate: Candidate) -> list[SectionProperties] | None:
        """Past the cap on different sections: those of which one must go."""
        cap, used = self.space.limits.max_sections, candidate.channels()
        if cap is None or len(used) <= cap:
            return None
        locked = {*self.space.locked_chords, *(kind.section for kind in self.space.locked_braces)}
        return [section for section in used if section not in locked][: max(cap + 1 - len(locked), 0)]

    def _try(self, family: Family, candidate: Candidate) -> None:
        self._tries[family] += 1
        self._selectors.pop(family)
        result = self._judge(candidate)
        if result is None:
            return
        analysed = self._own[family] = Analysed(self.space, candidate, result)
        for chord in CHORDS:
            if (chord, family.depth(chord)) not in self._chords:
                self._chords[chord, family.depth(chord)] = analysed
                self._selectors.clear()
        if any(zone.utilisation > 0.9 * self.target for zone in result.deflections):
            self._stiffness = analysed
        if len(self._own) == 1 and self._tries[family] == 1:
            self._reference = analysed
        rule_out(self.space, candidate, result, self._known[family])

    def _judge(self, candidate: Candidate) -> DesignResult | None:
        self._seen.add(candidate)
        lightest = f"Lightest so far: {self.best.result.mass_kg:.0f} kg" if self.best else "Trying sections"
        self.progress(min(0.9, self.trials.count / (ENOUGH_TRIALS + 10)), lightest)
        try:
            result = self.trials.run(candidate)
        except GeometryError:
            # Wider braces can push a joint onto a splice that the user placed.
            return None
        if within(result, self.target):
            self._splices_kg[candidate.bolt] = sum(splice.mass_kg for splice in result.splices)
            if (cost := cost_of(candidate, result)) < (self.best.cost - 1e-9 if self.best else np.inf):
                self.best = Found(candidate, result, cost)
        else:
            broken = len({rule.key for part in result.parts.values() for rule in part.failed_rules})
            if (cost := result.utilisation + broken) < (self.nearest.cost if self.nearest else np.inf):
                self.nearest = Found(candidate, result, cost)
        return result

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

    def _stiffen(self, nearest: Candidate) -> None:
        """The last resort. Stiffer chords turn the braces' ends less, which the estimates do not see."""
        space = self.space
        stiffest = max(space.stock, key=lambda section: section.i_y)
        guess = nearest._replace(chords=tuple(group.locked or stiffest for group in space.chord_groups))
        if (result := self._judge(guess)) is not None:
            self._reference = self._stiffness = Analysed(space, guess, result)
            self._thickest_chords = True
            for memory in (self._known, self._own, self._selectors, self._tries):
                memory.clear()
            self.trials.count = 0
            self._search()
