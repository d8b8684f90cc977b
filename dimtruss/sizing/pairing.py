"""Changes of two braces at once: to mend a part that fails by its moments, and to save."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from dimtruss.sizing.buckling_panels import BucklingPanels
from dimtruss.sizing.failures import Failure
from dimtruss.sizing.pairs import Change, Pairs
from dimtruss.sizing.relief import joints_of
from dimtruss.sizing.restraints import fewer_restraints, held_at
from dimtruss.sizing.space import Candidate
from dimtruss.sizing.trials import Trial, Trials
from dimtruss.truss.parts import Panel

# What is expected this far over the target may pass. A large change is foreseen less well, by a share of it.
_DOUBT, _DOUBT_OF_THE_CHANGE = 0.004, 0.1
# A saving of less than this share of the truss is not worth a design.
_WORTH_SAVING = 0.001
_TRIES_AT_A_JOINT = 2
# A section that has failed in that place must be expected this far below the target.
_AFTER_FAILING = 0.01
_FURTHEST = 1.5
PAIRS_FROM = 0.03
"""A smaller excess is mended more cheaply by single braces, further afield."""


def mending_pair(trials: Trials, trial: Trial, failure: Failure, to_spend: float) -> Candidate | None:
    """For a panel's buckling or a brace."""
    if failure.brace not in trial.space.group_of_brace and not trial.may_be_saved(
        failure.part.id, failure.key
    ):
        return None
    part = failure.brace or failure.part.id
    return _mending(trials, Pairs(trial), part, failure.utilisation, to_spend)


def pair_beside_any_chord(
    trials: Trials, trial: Trial, failure: Failure, to_spend: float
) -> Candidate | None:
    """One that saves a panel, though the other chord cannot take it: its thickness limits the bolting."""
    if not trial.may_be_saved(failure.part.id, failure.key):
        return None
    panel = trial.result.truss.parts[failure.part.id]
    assert isinstance(panel, Panel)
    return _mending(
        trials, Pairs(trial).beside_any_chord(panel.chord), panel.id, failure.utilisation, to_spend
    )


def _mending(trials: Trials, pairs: Pairs, part: str, used: float, to_spend: float) -> Candidate | None:
    """The cheapest that should pass; or else the nearest, if that may."""
    target = pairs.space.target
    limit = target * (1 + _DOUBT) + _DOUBT_OF_THE_CHANGE * (min(used, 2 * target) - target)
    changes = [
        change
        for pair in pairs.at(joints_of(pairs.truss, part))
        for change in pairs.changes(pair, to_spend, limit, part)
    ]
    changes.sort(key=lambda own: (max(own.worst, target), own.dearer))
    return next((own.candidate for own in _untried(trials, changes)), None)


def for_fewer_restraints(trials: Trials, trial: Trial) -> Iterator[Candidate]:
    """With braces that should let the bottom chord do without some, for less than those cost."""
    space, price = trial.space, trial.space.rates.per_restraint
    for posts in fewer_restraints(trial.result, trial.restraints):
        panels = BucklingPanels(held_at(trial.result.inputs, posts))
        used = panels.used.max(axis=1)
        if space.target < used.max() < _FURTHEST * space.target:
            panel, to_spend = panels.parts[int(used.argmax())], price * (len(trial.restraints) - len(posts))
            if candidate := _mending(trials, Pairs(trial, panels), panel, float(used.max()), to_spend):
                yield candidate


def cheaper_by_pairs(trials: Trials, trial: Trial) -> Trial:
    """From a truss that passes, one joint after another."""
    pairs, limit = Pairs(trial), trial.space.target * (1 + _DOUBT)
    sure = trial.space.target * (1 - _AFTER_FAILING)
    for pair in list(pairs.at(trial.result.truss.joints)):
        changes = _untried(trials, pairs.changes(pair, -_WORTH_SAVING * trial.cost, limit))
        changes = (own for own in changes if own.worst < sure or not trials.has_a_failed_brace(own.candidate))
        for _, change in zip(range(_TRIES_AT_A_JOINT), changes, strict=False):
            other = trials.run(change.candidate)
            if other and other.passes and other.cost < trial.cost:
                trial, pairs = other, Pairs(other)
                break
    return trial


def _untried(trials: Trials, changes: Iterable[Change]) -> Iterator[Change]:
    return (
        own
        for own in changes
        if not trials.has_run(own.candidate) and trials.space.is_within_the_cap(own.candidate)
    )
