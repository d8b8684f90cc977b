"""Chooses the fewest rows of bolts that pass, for all end-plate joints at once."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch, Check
from dimtruss.checking.forces import AnalysedTruss, columns, section_columns
from dimtruss.checking.splices.choosing import (
    LEAST_IN_LINE,
    choose_and_check,
    first_that_passes,
    for_both_sides,
)
from dimtruss.checking.splices.sides import PLATE_STEELS, sides_of
from dimtruss.eurocode.bolts import BoltValues
from dimtruss.eurocode.splices import EndPlate, SpliceForces, end_plate_checks
from dimtruss.truss.splice_hardware import SIDES, EndPlates, SpliceSite
from dimtruss.truss.web_plates import EDGE_D


def solve_end_plates(
    design: AnalysedTruss, sites: Sequence[SpliceSite]
) -> tuple[list[EndPlates], dict[str, dict[str, Check]]]:
    sides, gap = sides_of(design, [site.splice for site in sites]), design.truss.brace_depth
    bolt = BoltValues(*sites[0].bolt.values)
    sections, ids = section_columns([side.section for side in sides]), [side.splice.id for side in sides]
    sizes = [
        (
            own.thickness,
            own.site.row_span,
            own.site.depth,
            own.web_to_bolt,
            abs(math.degrees(own.site.splice.kink)),
        )
        for own in (EndPlates(site, LEAST_IN_LINE, gap) for site in sites)
        for _ in SIDES
    ]
    t, row_span, depth, m, kink = columns(sizes, 5)

    def plate(rows: Floats) -> EndPlate:
        pitch = row_span / np.maximum(rows - 1, 1)
        # An outer row has half a pitch on one side, and on the other what is left of the web.
        share = np.minimum(pitch, (pitch + depth - row_span) / 2)
        e = np.minimum(EDGE_D * bolt.d, gap / 2 - m)
        return EndPlate(*PLATE_STEELS[sites[0].steel], t, rows, pitch, share, m, e, kink)

    candidates = [
        [setting.web_rows]
        if (setting := site.splice.setting) and setting.web_rows
        else range(LEAST_IN_LINE, max(site.most_rows, LEAST_IN_LINE) + 1)
        for site in sites
    ]

    def choose(forces: SpliceForces) -> list[int]:
        with np.errstate(all="ignore"):
            tried = end_plate_checks(design.basis, sections, forces, bolt, plate(for_both_sides(candidates)))
        chosen = first_that_passes(list(tried.values()), design.project.sizing.target_utilisation)
        return [own[min(index, len(own) - 1)] for own, index in zip(candidates, chosen, strict=True)]

    def batches(rows: list[int], forces: SpliceForces, names: Sequence[str]) -> list[Batch]:
        inputs = (design.basis, sections, forces, bolt, plate(for_both_sides([[count] for count in rows])[0]))
        return [Batch(end_plate_checks, inputs, ids, lambda row: sides[row].name, names)]

    rows, checks = choose_and_check(design, sides, choose, batches)
    return [EndPlates(site, count, gap) for site, count in zip(sites, rows, strict=True)], checks
