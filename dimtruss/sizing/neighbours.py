"""The trusses that differ from a passing one in a single lighter part, and might pass too."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.sizing.selection import FAILING, Analysed, Hope, RuledOut, Selector
from dimtruss.sizing.space import Candidate, Space

_HOPE = Hope(doubt=0.06, most=0.0, price=0.0)


def lighter_neighbours(
    space: Space, now: Candidate, result: DesignResult
) -> Iterator[tuple[object, Candidate]]:
    """The greatest saving first, each with a key that names the change."""
    analysed = Analysed(space, now, result)
    selector = Selector(space, space.family_of(now), analysed, RuledOut(), _HOPE)
    kinds, pieces = list(selector.kinds), len(now.chords)
    costs = [*selector.chord_costs, *selector.brace_costs([*now.chords], selector.brace_masses).T]
    picks = [own.index(section) for own, section in zip(selector.sections, now.chords, strict=True)]
    picks += [kinds.index(kind) for kind in now.braces]
    areas, model = selector.areas(), analysed.stiffness()
    used = model.rest + model.shares @ [1 / area[pick] for area, pick in zip(areas, picks, strict=True)]
    moves = []
    for group, (own, area, pick) in enumerate(zip(costs, areas, picks, strict=True)):
        savings = own[pick] % FAILING - own
        deflection = used[:, None] + np.outer(model.shares[:, group], 1 / area - 1 / area[pick])
        stiff_enough = (deflection <= 1.003 * selector.target).all(axis=0)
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
            yield ("no plate", joint), now._replace(plates=plates)
