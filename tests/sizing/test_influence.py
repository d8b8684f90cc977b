"""What is foreseen of other braces, against real designs with them."""

from functools import cache

import numpy as np
import pytest

from dimtruss.sizing.failures import Failure
from dimtruss.sizing.pairs import Pairs
from dimtruss.sizing.relief import Reliefs, joints_of
from dimtruss.sizing.restraints import closest_restraints, with_restraints
from dimtruss.sizing.space import Duty, search_space
from dimtruss.sizing.stock import Stock
from dimtruss.sizing.trials import Trials
from tests.sizing.halls import random_hall


@cache
def first_trial(seed):
    project = random_hall(seed)
    held = with_restraints(project, closest_restraints(project))
    trials = Trials(search_space(held, Stock(project).first(), False, None, Duty()), lambda *progress: None)
    return trials, trials.first()


def with_brace(trial, group, kind):
    braces = trial.candidate.braces
    return trial.candidate._replace(braces=(*braces[:group], kind, *braces[group + 1 :]))


def buckling(trial, panel):
    return trial.result.parts[panel].checks["stability"].utilisation


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_a_change_of_one_brace_is_foreseen_in_it_and_in_the_chord(seed):
    (trials, trial), rng = first_trial(seed), np.random.default_rng(seed)
    failure = Failure(trial.result.parts["T1"], "stability", buckling(trial, "T1"), "")
    reliefs, estimate = Reliefs(trial, [failure], watching=False), trial.braces(trial.family.braces)
    doubled = [place for place, kind in enumerate(trial.brace_kinds) if kind.count == 2 and kind.bolts < 5]
    changes, foreseen = [], []
    for brace in ("P0", "D1", "D2"):
        group = trial.space.group_of_brace[brace]
        for kind in rng.choice(doubled, 3, replace=False):
            real = trials.run(with_brace(trial, group, trial.brace_kinds[kind]), again=True)
            changes.append(np.log(buckling(real, "T1") / buckling(trial, "T1")))
            foreseen.append(reliefs.single_changes(np.array([kind]), np.array([group]))[0, 0])
            assert estimate.whatever_the_chords[1, kind, group] > 0.97 * real.result.parts[brace].utilisation
    # The offsets are taken to first order, and these change by up to half.
    assert np.linalg.norm(np.subtract(foreseen, changes)) < np.linalg.norm(changes) / 3
    assert np.abs(changes).max() > 0.03


def test_two_braces_at_a_heel_are_foreseen_together():
    trials, trial = first_trial(1)
    pairs, errors = Pairs(trial), []
    (pair,) = pairs.at(joint for joint in joints_of(trial.result.truss, "P0") if joint.chord == "bottom")
    changes = list(pairs.changes(pair, np.inf, np.inf, "B1"))
    for change in changes[:: len(changes) // 6]:
        real = trials.run(change.candidate, again=True)
        errors.append(buckling(real, "B1") / change.worst)
    assert len(errors) > 5 and max(errors) < 1.1
