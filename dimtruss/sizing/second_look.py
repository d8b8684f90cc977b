"""The search gives up on its estimates. Here real designs judge what it gave up that could still win."""

from __future__ import annotations

from collections.abc import Iterator

from dimtruss.sizing.mending import mend
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.pairing import cheaper_by_pairs, for_fewer_restraints
from dimtruss.sizing.polishing import Polisher
from dimtruss.sizing.settling import Settler
from dimtruss.sizing.space import Candidate
from dimtruss.sizing.trials import Trial, splices_cost

# A near miss must be this much cheaper than the best. Mended, it may be dearer, as polishing follows.
_CHEAPER, _DEARER = 0.007, 0.015
_FURTHEST = 1.0
_WORTH_A_TRY, _MOST_PIECES = 1.15, 8
WITHIN_MENDING = 0.1
"""Where nothing passes, a design that is no further over the target than this may still be mended."""


def mend_a_near_miss(settler: Settler) -> Trial | None:
    """The first that can be made to pass at any price, from the nearest on."""
    near = (own for own in settler.trials.nearest_misses() if own.excess <= WITHIN_MENDING)
    return next(filter(None, (mend(settler, own, FAILING) for own in near)), None)


def look_again(polisher: Polisher) -> None:
    """At the near misses, and at the best with the next bolts or a lighter chord, until the best stays."""
    trials, before = polisher.trials, None
    while (best := trials.best) and best is not before:
        before = best
        for trial, least_cost in trials.take_near_misses():
            _mend_and_polish(polisher, trial, least_cost)
        for candidate in (*_with_other_bolts(best), *_with_a_lighter_chord(best)):
            if neighbour := trials.run(candidate):
                _mend_and_polish(polisher, neighbour, neighbour.cost_without_web_plates)
        for candidate in for_fewer_restraints(trials, trials.best or best):
            trials.run(candidate)
        _polish(polisher, trials.best or best)
        cheaper_by_pairs(trials, trials.best or best)


def _mend_and_polish(polisher: Polisher, trial: Trial, least_cost: float) -> None:
    assert polisher.trials.best
    bare = _bare_cost(polisher.trials.best)
    if trial.passes:
        _polish(polisher, trial)
    elif least_cost < bare * (1 - _CHEAPER) and trial.excess < _FURTHEST:
        mended = mend(
            polisher.settler, trial, bare * (1 + _DEARER) + trial.cost_without_web_plates - least_cost
        )
        if mended:
            _polish(polisher, mended)


def _bare_cost(trial: Trial) -> float:
    """As that of a failing trial, which has no splices or restraints."""
    space = trial.space
    return trial.cost - splices_cost(space, trial.result) - space.rates.per_restraint * len(trial.restraints)


def _polish(polisher: Polisher, trial: Trial) -> None:
    trials = polisher.trials
    polisher.polish(trial, lambda cost: trials.best is None or cost < trials.best.cost)


def _with_other_bolts(trial: Trial) -> Iterator[Candidate]:
    space, now = trial.space, trial.candidate
    bolts = space.bolts()
    if now.bolt not in bolts or space.locked_braces:
        return
    place = bolts.index(now.bolt)
    for bolt in bolts[max(place - 1, 0) : place] + bolts[place + 1 : place + 2]:
        kinds = {(own.name, own.bolts): own for own in space.brace_types(trial.family.braces.depth, bolt)}
        if all((own.name, own.bolts) in kinds for own in now.braces):
            yield now._replace(bolt=bolt, braces=tuple(kinds[own.name, own.bolts] for own in now.braces))


def _with_a_lighter_chord(trial: Trial) -> Iterator[Candidate]:
    """Each piece in turn, unless it would plainly fail."""
    space, now = trial.space, trial.candidate
    for number, group in enumerate(space.chord_groups if len(space.chord_groups) <= _MOST_PIECES else ()):
        section = now.chords[number]
        options = space.chord_options(group, section.channel.h)
        if lighter := [own for own in options if own.mass_kg_per_mm < section.mass_kg_per_mm]:
            used = max(
                (trial.result.parts[space.truss.panels[panel].id].utilisation for panel in group.panels),
                default=0,
            )
            candidate = now._replace(chords=(*now.chords[:number], lighter[-1], *now.chords[number + 1 :]))
            if used * section.area / lighter[
                -1
            ].area < _WORTH_A_TRY * space.target and space.is_within_the_cap(candidate):
                yield candidate
