"""The trusses that differ from a passing one in a single lighter part, and might pass too."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.sizing.costs import FAILING, Leniency, RuledOut
from dimtruss.sizing.selection import Selector, TrialEstimates
from dimtruss.sizing.space import Candidate, SearchSpace

_LENIENCY = Leniency(doubt=0.06, most=0.0, price=0.0)


def lighter_neighbours(
    space: SearchSpace, now: Candidate, result: DesignResult
) -> Iterator[tuple[object, Candidate]]:
    """The greatest saving first, each with a key that names the change."""
    analysed = TrialEstimates(space, now, result)
    selector = Selector(analysed, space.family_of(now), RuledOut(), _LENIENCY)
    kinds, pieces = list(selector.braces.kinds), len(now.chords)
    costs = [*selector.chord_costs, *(selector.braces.masses + selector.braces.between([*now.chords])).T]
    picks = [own.index(section) for own, section in zip(selector.sections, now.chords, strict=True)]
    picks += [kinds.index(kind) for kind in now.braces]
    areas, model = selector.areas, analysed.stiffness
    used = model.used(areas, picks)
    moves = []
    for group, (own, area, pick) in enumerate(zip(costs, areas, picks, strict=True)):
        savings = own[pick] % FAILING - own
        deflection = used[:, None] + np.outer(model.shares[:, group], 1 / area - 1 / area[pick])
        stiff_enough = (deflection <= 1.003 * space.limits.target_utilisation).all(axis=0)
        moves += [
            (-savings[place], group, int(place)) for place in np.flatnonzero((savings > 1e-9) & stiff_enough)
        ]
    for _, group, place in sorted(moves):
        chords, braces = list(now.chords), list(now.braces)
        if group < pieces:
            chords[group] = selector.sections[group][place]
            needed, joints = selector.candidate(chords, braces).plates, space.chord_groups[group].joints
            plates = tuple(
                needed[joint] if joint in joints else plate for joint, plate in enumerate(now.plates)
            )
            yield (group, chords[group]), now._replace(chords=tuple(chords), plates=plates)
        else:
            braces[group - pieces] = kinds[place]
            yield (group, kinds[place]), now._replace(braces=tuple(braces))
    for joint, image in enumerate(space.joint_images):
        if now.plates[joint] and joint <= image:
            plates = tuple(
                0.0 if other in (joint, image) else plate for other, plate in enumerate(now.plates)
            )
            yield ("no_plate", joint), now._replace(plates=plates)


def excess_of(result: DesignResult, target: float) -> float:
    """How far a design is from passing, summed over its parts."""
    return sum(max(part.utilisation - target, 0) + len(part.failed_rules) for part in result.parts.values())


def neighbours_of_failure(space: SearchSpace, now: Candidate, result: DesignResult) -> Iterator[Candidate]:
    """One small step in each brace at or beside what fails: braces at a joint share its moment."""
    target, truss = space.limits.target_utilisation, result.truss
    failing = {part.id for part in result.parts.values() if part.utilisation > target}
    for chord, panels in truss.topology.panels.items():
        joints = truss.topology.joints[chord]
        failing |= {
            joints[end].id for p in panels if p.id in failing for end in (p.left, p.right) if end is not None
        }
    near = [joint for joint in truss.joints if failing & {joint.id, *(brace.id for brace in joint.braces)}]
    groups = sorted({space.group_of_brace[brace.id] for joint in near for brace in joint.braces})
    kinds = [k for k in space.brace_types(now.braces[0].section.channel.h, now.bolt) if space.may_choose(k)]
    steps = []
    for group in (group for group in groups if not space.brace_groups[group].locked):
        own = now.braces[group]
        alike = [kind for kind in kinds if kind.count == own.count]
        thicker = [kind for kind in alike if kind.bolts == own.bolts and kind.section.area > own.section.area]
        steps += [(0, group, k) for k in alike if k.section is own.section and abs(k.bolts - own.bolts) == 1]
        steps += [(1, group, kind) for kind in thicker[:1]]
        steps += [
            (1, group, k)
            for k in kinds
            if (k.section, k.bolts) == (own.section, own.bolts) and k.count > own.count
        ]
    for _, group, kind in sorted(steps, key=lambda step: step[0]):
        yield now._replace(braces=(*now.braces[:group], kind, *now.braces[group + 1 :]))
