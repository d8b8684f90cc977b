"""From a truss that just fails to one that passes, by changing as little as will do."""

from __future__ import annotations

from itertools import chain, takewhile
from operator import attrgetter

import numpy as np

from dimtruss.sizing.failures import Failure, rule_out, worst_of_brace_groups
from dimtruss.sizing.family import FamilyEstimate, RuledOut
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.options import NO_ALLOWANCE
from dimtruss.sizing.pairing import PAIRS_FROM, mending_pair
from dimtruss.sizing.relief import Reliefs
from dimtruss.sizing.settling import Settler
from dimtruss.sizing.space import Candidate
from dimtruss.sizing.trials import Trial

# Relief is worth a real design if it is expected to leave no more than this share of the excess.
_SHARE_LEFT, _A_HAIR = 0.6, 0.004
# Where the least relief has been tried already, it aims further below the target.
_MARGINS = (0.0, 0.008, 0.025)
_STEPS_THAT_GET_NO_NEARER = 2


def mend(settler: Settler, trial: Trial, dearest: float, kept: int | None = None) -> Trial | None:
    """With the same chords, for less than `dearest`, which leaves out the splices and restraints.

    The `kept` group of braces is not made stronger.
    """
    ruled_out, least_excess, stalls = RuledOut(), trial.excess, 0
    while stalls <= _STEPS_THAT_GET_NO_NEARER:
        of_chords = list(rule_out(trial, ruled_out).values())
        estimate = settler.own_estimate(trial, NO_ALLOWANCE, ruled_out)
        to_spend = dearest - trial.cost_without_web_plates
        ways = takewhile(
            bool, (_next(trial, estimate, of_chords, to_spend, margin, kept) for margin in _MARGINS)
        )
        worst = max(of_chords, key=attrgetter("utilisation"), default=None)
        paired = (mending_pair(settler.trials, trial, own, to_spend) for own in [worst] if own)
        is_far_over = worst and worst.utilisation > trial.space.target * (1 + PAIRS_FROM)
        in_turn = chain(paired, ways) if is_far_over else chain(ways, paired)
        other = next(filter(None, (settler.trials.run(way) for way in in_turn if way)), None)
        if other is None or other.passes:
            return other
        stalls += other.excess > _SHARE_LEFT * least_excess
        trial, least_excess = other, min(least_excess, other.excess)
    return None


def _next(
    trial: Trial,
    estimate: FamilyEstimate,
    of_chords: list[Failure],
    to_spend: float,
    margin: float,
    kept: int | None,
) -> Candidate | None:
    """Each failing brace is made strong enough. What else fails is relieved by the braces near it."""
    space, now, kinds = trial.space, trial.candidate, trial.brace_kinds
    prices, costs = estimate.braces.costs, estimate.brace_costs(now.chords)
    picks = [kinds.index(kind) for kind in now.braces]
    failing, relieved = worst_of_brace_groups(trial), list(of_chords)
    for group, pick in enumerate(picks):
        if group in failing and group != kept and costs[:, group].min() < FAILING:
            picks[group] = int(costs[:, group].argmin())
            to_spend -= prices[picks[group], group] - prices[pick, group]
            continue
        costs[pick, group] = prices[pick, group]
        if group in failing:
            relieved.append(failing[group])
    if to_spend < 0:
        return None
    if relieved:
        reliefs = Reliefs(trial, relieved)
        picks, left = reliefs.cheapest(costs, picks, to_spend, margin)
        if (left > _SHARE_LEFT * np.maximum(reliefs.excess, 0) + _A_HAIR).any():
            return None
    candidate = now._replace(braces=tuple(kinds[pick] for pick in picks), plates=estimate.plates(now.chords))
    return candidate if space.is_within_the_cap(candidate) else None
