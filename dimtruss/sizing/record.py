"""What has been tried: the lightest truss that passed, and the ones that nearly did."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.splices import design_splices
from dimtruss.errors import GeometryError
from dimtruss.eurocode.bolts import Bolt
from dimtruss.messages import phrase
from dimtruss.sections import SectionProperties
from dimtruss.sizing.costs import RuledOut
from dimtruss.sizing.selection import TrialEstimates
from dimtruss.sizing.space import Candidate, SearchSpace
from dimtruss.sizing.trials import Progress, Trials, cost_of, rule_out, within

# A candidate is tried only if it promises this much less than the best so far.
WORTH_TRYING = 0.002
NEAR_MISS = 1.08
# Until a truss with that bolt has passed, its splices are known only from another truss's forces and offsets.
SHARE_OF_SPLICES = 0.85


@dataclass(frozen=True)
class JudgedCandidate:
    candidate: Candidate
    result: DesignResult
    cost: float


class SearchRecord:
    def __init__(self, space: SearchSpace, progress: Progress) -> None:
        self.space, self.trials, self._progress = space, Trials(space), progress
        self.target = space.limits.target_utilisation
        self.best: JudgedCandidate | None = None
        self.nearest: JudgedCandidate | None = None
        """Of those that fail, the one that fails by least."""
        self.misses: list[JudgedCandidate] = []
        self.seen: dict[Candidate, RuledOut] = {}
        guess = space.first_guess()
        self.first = TrialEstimates(space, guess, self.trials.run(guess))
        self.shared = self.first
        """Gives the estimates for a family that has had no trial of its own."""
        self._splices_kg: dict[Bolt, float] = {}

    @property
    def bound(self) -> float:
        """The cost that a candidate must promise to beat."""
        return self.best.cost * (1 - WORTH_TRYING) if self.best else np.inf

    def reconsider(self) -> None:
        """After the best has failed on a combination that the trials had left out."""
        self.best = None
        self.seen.clear()

    def splices_kg(self, bolt: Bolt) -> float:
        if bolt not in self._splices_kg:
            inputs = self.shared.result.inputs
            design = inputs.project.design.model_copy(update={"bolts": bolt.name})
            splices = design_splices(
                replace(inputs, project=inputs.project.model_copy(update={"design": design}))
            )
            self._splices_kg[bolt] = SHARE_OF_SPLICES * sum(splice.mass_kg for splice in splices)
        return self._splices_kg[bolt]

    def one_too_many(self, candidate: Candidate) -> list[SectionProperties] | None:
        """Past the cap on different sections: those of which one must go."""
        cap, used = self.space.limits.max_sections, candidate.channels()
        if cap is None or len(used) <= cap:
            return None
        locked = {*self.space.locked_chords, *(kind.section for kind in self.space.locked_braces)}
        return [section for section in used if section not in locked][: max(cap + 1 - len(locked), 0)]

    def judge(self, candidate: Candidate) -> DesignResult | None:
        """Designs a candidate and records the outcome. None if it was tried before, or makes no truss."""
        if candidate in self.seen:
            return None
        self.seen[candidate] = RuledOut()
        lightest = (
            phrase("Lightest so far: {mass_kg:.0f} kg", mass_kg=self.best.result.mass_kg)
            if self.best
            else phrase("Trying sections")
        )
        self._progress(0.9 * self.trials.count / (self.trials.count + 15), lightest)
        try:
            result = self.trials.run(candidate)
        except GeometryError:
            # Wider braces can push a joint onto a splice that the user placed.
            return None
        if self.one_too_many(candidate) is None:
            self._record(JudgedCandidate(candidate, result, cost_of(candidate, result)))
        return result

    def _record(self, found: JudgedCandidate) -> None:
        candidate, result = found.candidate, found.result
        if within(result, self.target):
            self._splices_kg[candidate.bolt] = sum(splice.mass_kg for splice in result.splices)
            if self.best is None or found.cost < self.best.cost - 1e-9:
                self.best = found
            return
        self.seen[candidate] = rule_out(self.space, candidate, result)
        if result.utilisation < NEAR_MISS * self.target:
            self.misses.append(replace(found, cost=found.cost + self.splices_kg(candidate.bolt)))
        broken = {rule.key for part in result.parts.values() for rule in part.failed_rules}
        if self.nearest is None or result.utilisation + len(broken) < self.nearest.cost:
            self.nearest = replace(found, cost=result.utilisation + len(broken))
