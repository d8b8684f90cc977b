"""The fewest restraints that each section of the bottom chord could need, for the bounds."""

from __future__ import annotations

import numpy as np

from dimtruss.checking.outcome import DesignResult
from dimtruss.checking.panel_checks import stability_batch
from dimtruss.sections import SectionProperties
from dimtruss.sizing.chord_estimates import stacked, whatever_the_pieces, with_sections
from dimtruss.sizing.restraints import closest_restraints, held_at, may_drop_restraints, wider_spacings
from dimtruss.sizing.space import SearchSpace

_SHARE_OF_MOMENTS, _ALLOWANCE = 0.25, 0.05


def restraint_floors(space: SearchSpace, result: DesignResult) -> dict[tuple[int, SectionProperties], int]:
    """By chord group and section. Where an even spacing fails, as many may still do if they are uneven."""
    if (
        not space.rates.per_restraint
        or not may_drop_restraints(result)
        or not closest_restraints(result.project)
    ):
        return {}
    floors: dict[tuple[int, SectionProperties], int] = {}
    holds, sections = set[tuple[int, SectionProperties]](), stacked(space.stock, 2)
    for posts in reversed(list(wider_spacings(result.project))):
        batch = whatever_the_pieces(stability_batch(held_at(result.inputs, posts)))
        used = with_sections(batch, sections, _SHARE_OF_MOMENTS).utilisations()["stability"].max(axis=2)
        for number, group in enumerate(space.chord_groups):
            if group.chord == "bottom":
                rows = np.array([space.groups_of_part[part] == [number] for part in batch.parts])
                worst = used[:, rows].max(axis=1, initial=0.0)
                for section, own in zip(space.stock, worst.tolist(), strict=True):
                    if own <= space.target * (1 + _ALLOWANCE):
                        holds.add((number, section))
                    elif (number, section) not in holds:
                        floors[number, section] = max(len(posts), 1)
    return floors
