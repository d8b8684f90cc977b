"""From a truss that passes to one with nothing to spare, a part at a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from dimtruss.sizing.failures import Failure, failures, rule_out
from dimtruss.sizing.family import Chords, RuledOut
from dimtruss.sizing.mending import mend
from dimtruss.sizing.objective import FAILING
from dimtruss.sizing.options import NO_ALLOWANCE
from dimtruss.sizing.relief import Reliefs
from dimtruss.sizing.settling import Settler
from dimtruss.sizing.space import BraceFamily, Candidate
from dimtruss.sizing.trials import Trial
from dimtruss.truss.parts import BraceType

# A cheaper option is worth a real design if its estimate is over the target by no more than this.
_WORTH_A_TRY = 0.045
# So much of an expected change is taken as certain.
_SURE_SHARE = 0.5
# A saving of this share of the truss may pay for mending what it makes fail.
_WORTH_MENDING, _WORTH_STEPS = 0.002, 0.007
_A_HAIR = 0.005
_BY_LATER_MOVES = 0.006
# From this share of its limit, sharing the deflection anew among the braces may save this share of the cost.
_DEFLECTION_MATTERS, _BY_SHARING_ANEW = 0.9, 0.05


class _Move(NamedTuple):
    saving: float
    place: int | str
    """A brace group's number, or a joint's id."""
    option: BraceType | float
    candidate: Candidate
    expected: float
    """The part's utilisation, by the estimate."""

    @property
    def alike(self) -> tuple[int | str, str]:
        """The same for moves that differ only in the number of bolts."""
        return self.place, self.option.name if isinstance(self.option, BraceType) else str(self.option)


@dataclass
class _Learnt:
    failed: set[tuple[int | str, BraceType | float]] = field(default_factory=set)
    mended: set[tuple[int | str, str]] = field(default_factory=set)
    mended_beside: set[tuple[int | str, str]] = field(default_factory=set)
    """Of those, where only other parts failed."""
    too_high: dict[tuple[int | str, str], float] = field(default_factory=dict)
    """An estimate at which such a move did fail."""
    watched: dict[tuple[str, str], Failure] = field(default_factory=dict)
    """What has failed for a change elsewhere."""


def _hoped_for(trial: Trial, moves: Iterable[_Move]) -> float:
    """The least cost to which those moves, and the ones that they open, may bring it."""
    by_place: dict[int | str, float] = {}
    for move in moves:
        by_place[move.place] = max(move.saving, by_place.get(move.place, 0))
    return trial.cost * (1 - _BY_LATER_MOVES) - sum(by_place.values())


class Polisher:
    def __init__(self, settler: Settler) -> None:
        self.settler, self.trials, self.space = settler, settler.trials, settler.space
        self._too_high: dict[tuple[BraceFamily, Chords], dict[tuple[int | str, str], float]] = defaultdict(
            dict
        )

    def least_cost(self, trial: Trial) -> float:
        shared = _BY_SHARING_ANEW * trial.cost if self._deflection_matters(trial) else 0.0
        return _hoped_for(trial, self._cheaper(trial)) - shared

    def polish(self, trial: Trial, may_win: Callable[[float], bool]) -> None:
        """Takes each cheaper part that passes, the greatest saving first."""
        if self._deflection_matters(trial):
            trial = min([trial, *self._chosen_anew(trial)], key=attrgetter("cost"))
        learnt = _Learnt(too_high=self._too_high[trial.family.braces, trial.candidate.chords])
        better: Trial | None = trial
        while better:
            better = self._one_step(better, learnt, may_win)

    def _deflection_matters(self, trial: Trial) -> bool:
        near = _DEFLECTION_MATTERS * self.space.target
        return any(zone.utilisation > near for zone in trial.result.deflections)

    def _chosen_anew(self, trial: Trial) -> Iterator[Trial]:
        """The braces share one deflection, so all are chosen at once: with pins, and without.

        Rigid ends stiffen the truss, which the estimates see only in a trial that has them.
        """
        for pins in (True, False):
            last: Trial | None = trial
            while last:
                estimate = self.settler.own_estimate(last, NO_ALLOWANCE, RuledOut())
                candidate = estimate.candidate(trial.candidate.chords, pins)
                if (last := candidate and self.trials.run(candidate)) and last.passes:
                    yield last

    def _one_step(self, trial: Trial, learnt: _Learnt, may_win: Callable[[float], bool]) -> Trial | None:
        moves = sorted(self._cheaper(trial), key=lambda move: -move.saving)
        moves = [move for move in moves if (move.place, move.option) not in learnt.failed]
        reliefs: dict[tuple[str, str], Reliefs] = {}
        for index, move in enumerate(moves):
            if trial is not self.trials.best and not may_win(_hoped_for(trial, moves[index:])):
                break
            if move.expected >= learnt.too_high.get(move.alike, np.inf):
                continue
            may_mend = move.saving > _WORTH_MENDING * trial.cost and move.alike not in learnt.mended
            if not may_mend and any(
                self._would_fail(trial, move.candidate, own, reliefs) for own in learnt.watched.values()
            ):
                continue
            other = self.trials.run(move.candidate)
            if other and (worst := max(failures(other), key=attrgetter("utilisation"), default=None)):
                learnt.watched[worst.brace or worst.part.id, worst.key] = worst
                if self.space.group_of_brace.get(worst.brace) == move.place and other.excess > _A_HAIR:
                    learnt.too_high[move.alike] = move.expected - 1e-3
                elif move.saving > _WORTH_STEPS * trial.cost and move.alike not in learnt.mended_beside:
                    # With more bolts it holds itself, and what fails now is another matter.
                    may_mend = True
                    learnt.mended_beside.add(move.alike)
                if may_mend:
                    learnt.mended.add(move.alike)
                    other = self._mended(other, move) or self._mended_in_steps(trial, other, move) or other
            if other and other.passes and other.cost < trial.cost:
                return other
            # What fails by a hair may pass once another part has changed.
            if other is None or other.passes or other.excess > _A_HAIR:
                learnt.failed.add((move.place, move.option))
        return None

    def _mended(self, trial: Trial, move: _Move) -> Trial | None:
        """The failing trial with other braces changed, if that leaves some of the move's saving."""
        ruled_out, now = RuledOut(), trial.candidate
        chords = rule_out(trial, ruled_out)
        if ruled_out.thinnest_plates or trial.excess > 1:
            return None
        estimate = self.settler.own_estimate(trial, NO_ALLOWANCE, ruled_out)
        kinds, costs = estimate.braces.kinds, estimate.brace_costs(now.chords)
        failing = sorted({group for group, _ in ruled_out.braces})
        fixed = [*failing, *([move.place] if isinstance(move.place, int) else [])]
        ways = [self.settler.relieved(trial, now, estimate, chords, failing, RuledOut(), fixed)]
        if not chords and move.place not in failing and (costs.min(axis=0)[failing] < FAILING).all():
            stronger = (
                kinds[int(costs[:, g].argmin())] if g in failing else own for g, own in enumerate(now.braces)
            )
            ways.append(now._replace(braces=tuple(stronger)))

        cost = estimate.cost_of_braces
        for way in sorted(filter(None, ways), key=cost):
            pays = cost(way) - cost(now) < move.saving and self.space.is_within_the_cap(way)
            if pays and (other := self.trials.run(way)) and other.passes:
                return other
        return None

    def _mended_in_steps(self, before: Trial, trial: Trial, move: _Move) -> Trial | None:
        if (
            not isinstance(move.place, int)
            or move.saving < _WORTH_STEPS * before.cost
            or trial.excess > _WORTH_A_TRY
        ):
            return None
        return mend(self.settler, trial, trial.cost_without_web_plates + move.saving, move.place)

    def _would_fail(
        self, trial: Trial, candidate: Candidate, failure: Failure, reliefs: dict[tuple[str, str], Reliefs]
    ) -> bool:
        """Whether a change of other braces is expected to bring that failure back."""
        space, pairs = self.space, zip(trial.candidate.braces, candidate.braces, strict=True)
        group = next((number for number, (old, new) in enumerate(pairs) if old is not new), None)
        part = trial.result.parts.get(failure.part.id)
        if (
            group is None
            or part is None
            or failure.key not in part.checks
            or space.group_of_brace.get(failure.brace) == group
        ):
            return False
        if (key := (failure.brace or failure.part.id, failure.key)) not in reliefs:
            reliefs[key] = Reliefs(trial, [failure], watching=False)
        kind = trial.brace_kinds.index(candidate.braces[group])
        change = reliefs[key].single_changes(np.array([kind]), np.array([group]))[0, 0]
        return bool(
            change > 0 and part.checks[failure.key].utilisation * (1 + _SURE_SHARE * change) > space.target
        )

    def _cheaper(self, trial: Trial) -> Iterator[_Move]:
        """Each single change that may pass."""
        space, now = self.space, trial.candidate
        estimate = self.settler.own_estimate(trial, NO_ALLOWANCE, RuledOut())
        kinds, costs, model = estimate.braces.kinds, estimate.braces.costs, trial.stiffness
        expected = estimate.utilisations(now.chords)
        likely = expected <= space.target * (1 + _WORTH_A_TRY)
        areas = np.array([kind.count * kind.section.area for kind in kinds])
        used = np.array([zone.utilisation for zone in trial.result.deflections])
        for group, kind in enumerate(now.braces):
            own = kinds.index(kind)
            change = np.outer(model.shares[:, len(now.chords) + group], 1 / areas - 1 / areas[own])
            stiff_enough = (used[:, None] + change <= 1.001 * space.target).all(axis=0)
            savings = costs[own, group] - costs[:, group]
            for place in np.flatnonzero((savings > 1e-9) & likely[:, group] & stiff_enough).tolist():
                other = now._replace(braces=(*now.braces[:group], kinds[place], *now.braces[group + 1 :]))
                if space.is_within_the_cap(other):
                    yield _Move(
                        float(savings[place]), group, kinds[place], other, float(expected[place, group])
                    )
        yield from self._thinner_plates(trial)

    def _thinner_plates(self, trial: Trial) -> Iterator[_Move]:
        space, now = self.space, trial.candidate
        for number, image in enumerate(space.joint_images):
            if not now.plates[number] or image < number:
                continue
            joint = trial.result.truss.joints[number]
            estimate = trial.chords(trial.family.depth(joint.chord), now.bolt, 1.0)
            row = estimate.sections.index(min(joint.sections, key=lambda own: own.mass_kg_per_mm))
            webs = estimate.webs[row][:, [number, image]].max(axis=1)
            costs = estimate.plate_costs[row][:, [*{number, image}]].sum(axis=1)
            own = space.plates_mm.index(now.plates[number])
            for place, plate in enumerate(space.plates_mm[:own]):
                if webs[place] <= space.target * (1 + _WORTH_A_TRY):
                    plates = tuple(plate if i in (number, image) else t for i, t in enumerate(now.plates))
                    saving = float(costs[own] - costs[place])
                    yield _Move(saving, joint.id, plate, now._replace(plates=plates), float(webs[place]))
