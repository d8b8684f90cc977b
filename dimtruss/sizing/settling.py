"""From chosen chords to a truss that passes, by real designs."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from operator import attrgetter

import numpy as np

from dimtruss.sizing.failures import Failure, rule_out, worst_of_brace_groups
from dimtruss.sizing.family import FamilyEstimate, RuledOut, Sources
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.options import NO_ALLOWANCE, Allowance
from dimtruss.sizing.pairing import PAIRS_FROM, mending_pair, pair_beside_any_chord
from dimtruss.sizing.relief import Reliefs
from dimtruss.sizing.space import Candidate
from dimtruss.sizing.trials import Trial, Trials
from dimtruss.sizing.turning import Turning

# A chord that is further over its target than this is past relief by other braces.
RELIEF = 1.0
OWN_TRIAL = Allowance(chords=0.01, braces=0.005, moments=0.2, chord_moments=0.35, other_chords=0.0)
# Relief is tried if it is expected to end no further than this above the target.
_DOUBT_OF_RELIEF = 0.003
_USUAL_RELIEF = 0.04
# Relief is given up when it leaves more than this of the excess.
_SHARE_LEFT = 0.7
# A chord that is this far over, and keeps this share of that after relief, fails by its force and not by its
# joints' moments. No other bolt or depth of brace will save it.
_LITTLE_MOMENT, _HARDLY_RELIEVED = (0.03, 0.15), 0.7
# So much of a chord's utilisation may come and go with the other chords.
_BY_OTHER_CHORDS = 0.05
# While nothing passes, near misses must not use up the designs that the search allows itself.
_TRIES_ON_NEAR_MISSES = 10
_MOST_PAIRS = 4


@dataclass
class _Settling:
    """What the designs with one set of chords have shown so far."""

    ruled_out: RuledOut = field(default_factory=RuledOut)
    relieving: set[int] = field(default_factory=set)
    """The brace groups that were changed to relieve something."""
    excess_before_relief: float = math.inf
    pairs_tried: int = 0
    probe: tuple[int, Trial] | None = None
    """A chord group that fails, and a design in which it need not."""


class Settler:
    def __init__(self, trials: Trials, turning: Turning) -> None:
        self.trials, self.space, self.turning = trials, trials.space, turning

    def own_estimate(self, trial: Trial, allowance: Allowance, ruled_out: RuledOut) -> FamilyEstimate:
        sources = Sources(trial, {"top": trial, "bottom": trial}, trial.stiffness, self.turning)
        return FamilyEstimate(self.space, trial.family, sources, allowance, ruled_out)

    def settle(self, candidate: Candidate | None, known: RuledOut, dearest: float) -> Trial | None:
        """Each design's own estimates give the next, until one passes or none can. Gives the last.

        `known` is of all trusses with such braces, and learns what no relief can mend.
        `dearest` leaves out the splices.
        """
        state, last = _Settling(), None
        while candidate and (trial := self.trials.run(candidate)):
            last = trial
            candidate = None if trial.passes else self._after(trial, state, known, dearest)
        if state.probe is None or (last and last.passes):
            return last
        # That section is not given up, and the probe serves the estimates: the last has needless moments.
        group, probe = state.probe
        for given_up in (known.chords, known.with_any_braces):
            given_up.pop((group, probe.candidate.chords[group]), None)
        return probe

    def _after(self, trial: Trial, state: _Settling, known: RuledOut, dearest: float) -> Candidate | None:
        chords, failing = trial.candidate.chords, rule_out(trial, state.ruled_out)
        restraints = self.space.rates.per_restraint * known.restraints_with(self.space, chords)
        to_spend = dearest - restraints - trial.cost_without_web_plates
        far_over = [own for own in failing.values() if own.utilisation > self.space.target * (1 + PAIRS_FROM)]
        if paired := self._paired(trial, state, far_over, to_spend):
            return paired
        if failing and not state.probe:
            self._probe(trial, state, failing, to_spend)
        past_relief = {
            g: own for g, own in failing.items() if own.utilisation > self.space.target * (1 + RELIEF)
        }
        self._give_up(trial, past_relief, known)
        if past_relief or self.own_estimate(trial, OWN_TRIAL, known).cost_with(chords) >= dearest:
            return None
        estimate = self.own_estimate(trial, NO_ALLOWANCE, state.ruled_out)
        candidate = estimate.candidate(chords)
        if candidate is None:
            return None
        candidate = _keeping(trial, candidate, state.relieving, state.ruled_out)
        # No option of these brace groups is expected to pass.
        stuck = np.flatnonzero(estimate.brace_costs(chords).min(axis=0) >= FAILING).tolist()
        has_more_to_try = any(candidate.braces[group] is not trial.candidate.braces[group] for group in stuck)
        if has_more_to_try or not (failing or stuck):
            return candidate
        of_braces = [own for group, own in worst_of_brace_groups(trial).items() if group in stuck]
        if paired := self._paired(trial, state, of_braces, to_spend):
            return paired
        if trial.excess > _SHARE_LEFT * state.excess_before_relief:
            worst = {g: own for g, own in failing.items() if own.utilisation == trial.result.utilisation}
            self._give_up(trial, worst, known)
            return None
        state.excess_before_relief = trial.excess
        relieved = self.relieved(trial, candidate, estimate, failing, stuck, known, stuck)
        if relieved:
            state.relieving |= _changed(trial.candidate, relieved)
        for group in stuck:
            state.ruled_out.braces.pop((group, trial.candidate.braces[group]), None)
        return relieved

    def _paired(
        self, trial: Trial, state: _Settling, failing: list[Failure], to_spend: float
    ) -> Candidate | None:
        """With the worst of those mended by two braces, and the other failing braces made stronger."""
        if not failing or state.pairs_tried >= _MOST_PAIRS:
            return None
        paired = mending_pair(self.trials, trial, max(failing, key=attrgetter("utilisation")), to_spend)
        if paired is None:
            return None
        state.pairs_tried += 1
        state.relieving |= _changed(trial.candidate, paired)
        return paired

    def _probe(self, trial: Trial, state: _Settling, failing: dict[int, Failure], to_spend: float) -> None:
        """Looks for a design which shows that the worst of those would pass beside another chord."""
        group, near = (
            max(failing, key=lambda own: failing[own].utilisation),
            self.space.target * (1 + _BY_OTHER_CHORDS),
        )
        if failing[group].utilisation < near:
            return
        candidate = pair_beside_any_chord(self.trials, trial, failing[group], to_spend)
        if probe := candidate and self.trials.run(candidate):
            left = rule_out(probe, RuledOut()).get(group)
            if left is None or left.utilisation < near:
                state.probe = group, probe

    def _give_up(self, trial: Trial, failing: dict[int, Failure], known: RuledOut) -> None:
        """Those sections, with such braces. One that only just fails may still pass beside other chords."""
        is_stalling = self.trials.best is None and self.trials.since_nearer > _TRIES_ON_NEAR_MISSES
        for group, failure in failing.items():
            if is_stalling or failure.utilisation > self.space.target * (1 + _BY_OTHER_CHORDS):
                known.chords[group, trial.candidate.chords[group]] = failure.utilisation

    def relieved(
        self,
        trial: Trial,
        candidate: Candidate,
        estimate: FamilyEstimate,
        chords: dict[int, Failure],
        stuck: list[int],
        known: RuledOut,
        fixed: list[int],
    ) -> Candidate | None:
        """With the cheapest changes of braces that should mend those chord groups and brace groups.

        The braces of the `fixed` groups stay.
        """
        space, kinds, sections = self.space, list(estimate.braces.kinds), trial.candidate.chords
        of_braces = worst_of_brace_groups(trial)
        braces = {group: of_braces[group] for group in stuck if group in of_braces}
        mended = [*chords.values(), *braces.values()]
        if not mended:
            return None
        reliefs = Reliefs(trial, mended)
        costs = estimate.brace_costs(sections)
        costs[:, fixed] = np.inf
        picks, left = reliefs.cheapest(costs, [kinds.index(own) for own in candidate.braces])
        excess = reliefs.excess
        for group, before, after in zip(braces, excess[len(chords) :], left[len(chords) :], strict=False):
            known.relief[group] = (
                max(float(before - after), 0.0) if after > 0 else known.relief.get(group, _USUAL_RELIEF)
            )
        for (group, failure), before, after in zip(chords.items(), excess, left, strict=False):
            if after > _DOUBT_OF_RELIEF:
                self._give_up(trial, {group: failure}, known)
            if _LITTLE_MOMENT[0] < before < _LITTLE_MOMENT[1] and after > _HARDLY_RELIEVED * before:
                known.with_any_braces[group, sections[group]] = failure.utilisation
        if left.max() > _DOUBT_OF_RELIEF:
            return None
        relieved = candidate._replace(braces=tuple(kinds[pick] for pick in picks))
        return relieved if space.is_within_the_cap(relieved) else None


def _changed(before: Candidate, after: Candidate) -> set[int]:
    """The brace groups."""
    pairs = enumerate(zip(before.braces, after.braces, strict=True))
    return {group for group, (old, new) in pairs if old is not new}


def _keeping(trial: Trial, candidate: Candidate, groups: set[int], ruled_out: RuledOut) -> Candidate:
    """With the trial's braces in those groups, unless they fail: they relieve a joint."""
    pairs = enumerate(zip(trial.candidate.braces, candidate.braces, strict=True))
    kept = candidate._replace(
        braces=tuple(
            old if g in groups and (g, old) not in ruled_out.braces else new for g, (old, new) in pairs
        )
    )
    return kept if trial.space.is_within_the_cap(kept) else candidate
