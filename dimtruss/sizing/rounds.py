"""One round: tries the most promising candidate of some families, until none promises less mass."""

from __future__ import annotations

import heapq
from collections import Counter
from itertools import count

import numpy as np

from dimtruss.model.geometry import CHORDS, Chord
from dimtruss.sections import SectionProperties
from dimtruss.sizing.costs import FAILING, Hope, RuledOut
from dimtruss.sizing.ledger import Ledger
from dimtruss.sizing.selection import Analysed, Selection, Selector
from dimtruss.sizing.space import Candidate, Family

TRIES_OF_A_FAMILY = 7
MORE_FOR_A_FIRST_PASS = 20
HOPELESS_TRIES = 4
_FAR_OVER = 1.2

_Without = frozenset[SectionProperties]


class Round:
    """A queue of families by the least that each may cost, worked out more closely as it nears the front."""

    def __init__(self, ledger: Ledger, families: list[Family], hope: Hope) -> None:
        self.ledger, self.space = ledger, ledger.space
        self.hope = hope._replace(price=hope.price * ledger.first.result.mass_kg)
        if ledger.best:
            ledger.shared = Analysed(self.space, ledger.best.candidate, ledger.best.result)
        self._queue: list[tuple[float, int, Family, _Without]] = []
        self._order = count()
        self._floors: dict[tuple[Chord, float], float] = {}
        self._own: dict[Family, Analysed] = {}
        self._known: dict[Family, RuledOut] = {}
        self._selectors: dict[Family, Selector] = {}
        self._tries: Counter[Family] = Counter()
        self._branched: set[tuple[Family, _Without]] = set()
        for family in families:
            if self.space.brace_types(family.brace_depth, family.bolt):
                floor = self._chords_floor(family) + self.space.lightest_braces(family.brace_depth)
                self._push(floor, family, frozenset())

    def run(self, trials: int) -> None:
        ledger, hopeless = self.ledger, 0
        last = ledger.trials.count + trials
        while self._queue and self._queue[0][0] < ledger.bound and hopeless < HOPELESS_TRIES:
            if ledger.trials.count >= last + (0 if ledger.best else MORE_FOR_A_FIRST_PASS):
                return
            _, _, family, without = heapq.heappop(self._queue)
            cost, candidate = self._select(family, without)
            if cost == np.inf or self._tries[family] >= TRIES_OF_A_FAMILY:
                continue
            if candidate is None:
                self._push(cost, family, without)
            elif (spare := ledger.one_too_many(candidate)) is not None:
                for fewer in (without | {section} for section in spare):
                    if (family, fewer) not in self._branched:
                        self._branched.add((family, fewer))
                        self._push(cost, family, fewer)
            else:
                hopeless += cost >= FAILING
                if self._learn_from(family, candidate):
                    self._push(cost, family, without)

    def _push(self, cost: float, family: Family, without: _Without) -> None:
        heapq.heappush(self._queue, (cost, next(self._order), family, without))

    def _select(self, family: Family, without: _Without) -> Selection:
        """Gives no candidate if another family now promises more."""
        if family not in self._selectors:
            own, known = self._own.get(family), self._known.setdefault(family, RuledOut())
            hope = self.hope._replace(doubt=0.0) if own else self.hope
            self._selectors[family] = Selector(own or self.ledger.shared, family, known, hope)
        selector, splices = self._selectors[family], self.ledger.splices_kg(family.bolt)
        bound = min(self._queue[0][0] if self._queue else np.inf, self.ledger.bound) + 1e-6
        floor = splices + self._chords_floor(family) + selector.braces.least
        if floor > bound and not self._tries[family]:
            return Selection(floor, None)
        cost, candidate = selector.select(without, bound - splices)
        return Selection(cost + splices, candidate)

    def _learn_from(self, family: Family, candidate: Candidate) -> bool:
        """Tries the candidate, and says whether the family's next choice may differ."""
        ledger, is_new = self.ledger, candidate not in self.ledger.seen
        self._tries[family] += 1
        if (result := ledger.judge(candidate)) is not None:
            self._own[family] = Analysed(self.space, candidate, result)
            if ledger.shared is ledger.first:
                ledger.shared = self._own[family]
        del self._selectors[family]
        return self._known[family].add(ledger.seen[candidate]) or is_new

    def _chords_floor(self, family: Family) -> float:
        return sum(self._chord_floor(chord, family.depth(chord)) for chord in CHORDS)

    def _chord_floor(self, chord: Chord, depth: float) -> float:
        key, source = (chord, depth), self.ledger.shared
        if key not in self._floors:
            estimate = source.chords(depth, source.candidate.bolt)
            per_mm = np.array([2 * section.mass_kg_per_mm for section in estimate.sections])
            self._floors[key] = 0.0
            for group in (group for group in self.space.chord_groups if group.chord == chord):
                excess = estimate.panels[:, [*group.panels]].max(axis=1) / self.ledger.target
                failing = np.where(excess > _FAR_OVER, FAILING * excess, 0)
                self._floors[key] += (per_mm * group.length + failing).min()
        return self._floors[key]
