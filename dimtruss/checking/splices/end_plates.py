"""Chooses the fewest rows of bolts that pass, for all end-plate joints at once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch, Check
from dimtruss.checking.columns import section_columns
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.splices.choosing import (
    LEAST_IN_LINE,
    Candidates,
    choose_and_check,
    first_that_passes,
    for_both_sides,
    on_both_sides,
    picked,
)
from dimtruss.checking.splices.sides import PLATE_STEELS, sides_of
from dimtruss.eurocode.bolts import BoltValues
from dimtruss.eurocode.splices import EndPlate, SpliceForces, end_plate_checks
from dimtruss.truss.splice_hardware import EndPlates, SpliceSite
from dimtruss.truss.web_plates import EDGE_D


def solve_end_plates(
    analysed: AnalysedTruss, sites: Sequence[SpliceSite], given_rows: Sequence[int]
) -> tuple[list[EndPlates], dict[str, dict[str, Check]]]:
    sides, gap = sides_of(analysed, [site.splice for site in sites]), analysed.truss.brace_depth
    counts = tuple(map(_row_counts, sites))
    (candidates,) = for_both_sides(counts)

    def inputs(rows: Floats, forces: SpliceForces) -> dict[str, Any]:
        return {
            "basis": analysed.basis,
            "section": section_columns([side.section for side in sides]),
            "forces": forces,
            "bolt": BoltValues(*sites[0].bolt.values),
            "plate": _plates(sites, gap, rows),
        }

    def choose(forces: SpliceForces) -> Floats:
        with np.errstate(all="ignore"):
            tried = end_plate_checks(**inputs(candidates, forces))
        chosen = first_that_passes(list(tried.values()), analysed.project.sizing.target_utilisation)
        return _on_sides(picked(counts, chosen))

    def batches(rows: Floats, forces: SpliceForces, names: Sequence[str]) -> list[Batch]:
        ids = [side.splice.id for side in sides]
        return [Batch(end_plate_checks, inputs(rows, forces), ids, lambda row: sides[row].name, names)]

    given = _on_sides(given_rows) if given_rows else None
    rows, checks = choose_and_check(analysed, sides, choose, batches, given)
    on_left_sides = rows[::2, 0].tolist()
    return [
        EndPlates(site, int(count), gap) for site, count in zip(sites, on_left_sides, strict=True)
    ], checks


def _on_sides(rows: Sequence[float]) -> Floats:
    return np.array(rows, dtype=float).repeat(2)[:, None]


def _row_counts(site: SpliceSite) -> Candidates:
    setting = site.splice.setting
    if setting and setting.web_rows:
        return (setting.web_rows,)
    return range(LEAST_IN_LINE, max(site.most_rows, LEAST_IN_LINE) + 1)


def _plates(sites: Sequence[SpliceSite], gap: float, rows: Floats) -> EndPlate:
    """`gap` is between the chord's webs."""
    any_rows = [EndPlates(site, LEAST_IN_LINE, gap) for site in sites]
    depth = on_both_sides([site.depth for site in sites])
    row_span = on_both_sides([site.row_span for site in sites])
    web_to_bolt = on_both_sides([plates.web_to_bolt for plates in any_rows])
    pitch = row_span / np.maximum(rows - 1, 1)
    f_y, f_u = PLATE_STEELS[sites[0].steel]
    return EndPlate(
        f_y=f_y,
        f_u=f_u,
        t=on_both_sides([plates.thickness for plates in any_rows]),
        rows=rows,
        pitch=pitch,
        # An outer row has half a pitch on one side, and on the other what is left of the web.
        share=np.minimum(pitch, (pitch + depth - row_span) / 2),
        m=web_to_bolt,
        e=np.minimum(EDGE_D * sites[0].bolt.diameter, gap / 2 - web_to_bolt),
        kink=on_both_sides([abs(math.degrees(site.splice.kink)) for site in sites]),
    )
