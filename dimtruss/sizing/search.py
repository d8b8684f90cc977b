"""The order of the search: rounds on the estimates, then small steps on real designs."""

from __future__ import annotations

from itertools import product
from typing import Any

from dimtruss.project.geometry import CHORDS
from dimtruss.sizing.costs import Leniency
from dimtruss.sizing.neighbours import excess_of, lighter_neighbours, neighbours_of_failure
from dimtruss.sizing.record import JudgedCandidate, SearchRecord
from dimtruss.sizing.rounds import MORE_FOR_A_FIRST_PASS, Round
from dimtruss.sizing.selection import TrialEstimates
from dimtruss.sizing.space import SizeFamily

# Prices are shares of the truss's mass. The first round keeps braces rigid: a pin saves a few bolts, but
# throws the joint's moment on its neighbours. The last tries the families next to the best, boldly.
CAUTIOUS = Leniency(doubt=0.0, most=0.05, price=0.5, pins=False)
LENIENT = Leniency(doubt=0.0, most=0.08, price=0.2)
BOLD = Leniency(doubt=0.08, most=0.12, price=0.1)
# Work is counted, not timed, so that the same input gives the same result. Small trusses get more trials.
TRIALS_TIMES_MEMBERS = 480
FEWEST_TRIALS, MOST_TRIALS = 14, 40


def search(record: SearchRecord) -> None:
    space = record.space
    members = len(space.truss.panels) + len(space.truss.braces)
    trials = min(max(TRIALS_TIMES_MEMBERS // members, FEWEST_TRIALS), MOST_TRIALS)
    choices: tuple[list[Any], ...] = (space.bolts(), space.brace_depths(), *map(space.chord_depths, CHORDS))
    every = [SizeFamily(*chosen) for chosen in product(*choices)]
    # One size of bolt is searched in any case: that is far quicker, and mixing then only improves on it.
    space.mixed_bolts = False
    Round(record, every, CAUTIOUS).run(trials)
    Round(record, every, LENIENT).run(trials)
    if record.best is None and _stiffen(record):
        Round(record, every, LENIENT).run(trials)
    searched = set()
    while (best := record.best) and (family := space.family_of(best.candidate)) not in searched:
        searched.add(family)
        Round(record, _next_to(family, choices), BOLD).run(trials)
    _mend_near_misses(record, 2 * (trials - FEWEST_TRIALS if record.best else MORE_FOR_A_FIRST_PASS))
    space.mixed_bolts = not space.limits.one_bolt_size
    _polish(record)


def _next_to(family: SizeFamily, choices: tuple[list[Any], ...]) -> list[SizeFamily]:
    """Itself, and those one step away in one choice."""
    near = [family]
    for field, value, own in zip(family._fields, family, choices, strict=True):
        place = own.index(value)
        near += [family._replace(**{field: c}) for c in own[max(place - 1, 0) : place + 2] if c != value]
    return near


def _stiffen(record: SearchRecord) -> bool:
    """When nothing has passed: stiffer chords turn the braces' ends less, which no estimate sees."""
    space, nearest = record.space, record.nearest
    if nearest is None or nearest.result.utilisation > 1.5 * record.target:
        return False
    thickest = {section.channel.h: section for section in space.stock}
    for section in thickest.values():
        chords = tuple(
            group.locked or max(own, section, key=lambda s: s.i_y)
            for group, own in zip(space.chord_groups, nearest.candidate.chords, strict=True)
        )
        candidate = nearest.candidate._replace(chords=chords)
        if (result := record.judge(candidate)) is not None:
            record.shared = TrialEstimates(space, candidate, result)
            if record.best:
                break
    return True


def _mend_near_misses(record: SearchRecord, trials: int) -> None:
    """Steps from the lighter trusses that nearly passed toward passing."""
    last, misses = record.trials.count + trials, record.misses

    def promise(miss: JudgedCandidate) -> float:
        saving = 1 - miss.cost / record.bound
        return saving / (excess_of(miss.result, record.target) + 0.01) if saving > 0.005 else 0.0

    while misses and record.trials.count < last and promise(miss := max(misses, key=promise)):
        misses.remove(miss)
        for candidate in neighbours_of_failure(record.space, miss.candidate, miss.result):
            before = len(misses)
            result = record.judge(candidate)
            if result and excess_of(result, record.target) < 0.7 * excess_of(miss.result, record.target):
                break
            # A step that hardly helps is no place to go on from.
            del misses[before:]


def _polish(record: SearchRecord) -> None:
    """What was ruled out beside other failures may pass alone: try each lighter part by itself."""
    failed: set[object] = set()
    while (best := record.best) is not None:
        for change, candidate in lighter_neighbours(record.space, best.candidate, best.result):
            if change in failed or candidate in record.seen or record.one_too_many(candidate) is not None:
                continue
            result = record.judge(candidate)
            if record.best is not best:
                break
            # What fails by a hair may pass once another part is lighter.
            if result is None or not record.target < result.utilisation < 1.01 * record.target:
                failed.add(change)
        else:
            return
