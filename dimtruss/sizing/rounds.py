"""One round: tries the most promising candidate of some families, until none promises less mass."""

from __future__ import annotations

import heapq
from collections import Counter
from itertools import count

import numpy as np

from dimtruss.project.geometry import CHORDS, Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.costs import FAILING, Leniency, RuledOut
from dimtruss.sizing.record import SearchRecord
from dimtruss.sizing.selection import Selection, Selector, TrialEstimates
from dimtruss.sizing.space import Candidate, SizeFamily

TRIES_OF_A_FAMILY = 7
MORE_FOR_A_FIRST_PASS = 20
HOPELESS_TRIES = 4
_FAR_OVER = 1.2

_Without = frozenset[SectionProperties]


class Round:
    """A queue of families by the least that each may cost, worked out more closely as it nears the front."""

    def __init__(self, record: SearchRecord, families: list[SizeFamily], leniency: Leniency) -> None:
        self.record, self.space = record, record.space
        self.leniency = leniency._replace(price=leniency.price * record.first.result.mass_kg)
        if record.best:
            record.shared = TrialEstimates(self.space, record.best.candidate, record.best.result)
        self._queue: list[tuple[float, int, SizeFamily, _Without]] = []
        self._order = count()
        self._floors: dict[tuple[Chord, float], float] = {}
        self._own: dict[SizeFamily, TrialEstimates] = {}
        self._known: dict[SizeFamily, RuledOut] = {}
        self._selectors: dict[SizeFamily, Selector] = {}
        self._tries: Counter[SizeFamily] = Counter()
        self._branched: set[tuple[SizeFamily, _Without]] = set()
        for family in families:
            if self.space.brace_types(family.brace_depth, family.bolt):
                floor = self._chords_floor(family) + self.space.lightest_braces(family.brace_depth)
                self._push(floor, family, frozenset())

    def run(self, trials: int) -> None:
        record, hopeless = self.record, 0
        last = record.trials.count + trials
        while self._queue and self._queue[0][0] < record.bound and hopeless < HOPELESS_TRIES:
            if record.trials.count >= last + (0 if record.best else MORE_FOR_A_FIRST_PASS):
                return
            _, _, family, without = heapq.heappop(self._queue)
            cost, candidate = self._select(family, without)
            if cost == np.inf or self._tries[family] >= TRIES_OF_A_FAMILY:
                continue
            if candidate is None:
                self._push(cost, family, without)
            elif (spare := record.one_too_many(candidate)) is not None:
                for fewer in (without | {section} for section in spare):
                    if (family, fewer) not in self._branched:
                        self._branched.add((family, fewer))
                        self._push(cost, family, fewer)
            else:
                hopeless += cost >= FAILING
                if self._learn_from(family, candidate):
                    self._push(cost, family, without)

    def _push(self, cost: float, family: SizeFamily, without: _Without) -> None:
        heapq.heappush(self._queue, (cost, next(self._order), family, without))

    def _select(self, family: SizeFamily, without: _Without) -> Selection:
        """Gives no candidate if another family now promises more."""
        if family not in self._selectors:
            own, known = self._own.get(family), self._known.setdefault(family, RuledOut())
            leniency = self.leniency._replace(doubt=0.0) if own else self.leniency
            self._selectors[family] = Selector(own or self.record.shared, family, known, leniency)
        selector, splices = self._selectors[family], self.record.splices_kg(family.bolt)
        bound = min(self._queue[0][0] if self._queue else np.inf, self.record.bound) + 1e-6
        floor = splices + self._chords_floor(family) + selector.braces.least
        if floor > bound and not self._tries[family]:
            return Selection(floor, None)
        cost, candidate = selector.select(without, bound - splices)
        return Selection(cost + splices, candidate)

    def _learn_from(self, family: SizeFamily, candidate: Candidate) -> bool:
        """Tries the candidate, and says whether the family's next choice may differ."""
        record, is_new = self.record, candidate not in self.record.seen
        self._tries[family] += 1
        if (result := record.judge(candidate)) is not None:
            self._own[family] = TrialEstimates(self.space, candidate, result)
            if record.shared is record.first:
                record.shared = self._own[family]
        del self._selectors[family]
        return self._known[family].add(record.seen[candidate]) or is_new

    def _chords_floor(self, family: SizeFamily) -> float:
        return sum(self._chord_floor(chord, family.depth(chord)) for chord in CHORDS)

    def _chord_floor(self, chord: Chord, depth: float) -> float:
        key, source = (chord, depth), self.record.shared
        if key not in self._floors:
            estimate = source.chords(depth, source.candidate.bolt)
            per_mm = np.array([2 * section.mass_kg_per_mm for section in estimate.sections])
            self._floors[key] = 0.0
            for group in (group for group in self.space.chord_groups if group.chord == chord):
                excess = estimate.panels[:, [*group.panels]].max(axis=1) / self.record.target
                failing = np.where(excess > _FAR_OVER, FAILING * excess, 0)
                self._floors[key] += (per_mm * group.length + failing).min()
        return self._floors[key]
