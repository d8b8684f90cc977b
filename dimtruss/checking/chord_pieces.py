"""The inputs that panels and joints share: those of one element of a chord, taken by itself."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.checking.checks import Batch, Formula
from dimtruss.checking.columns import per_row, rows_of, section_columns
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.makeup import KEPT, Makeup
from dimtruss.eurocode.inputs import SectionValues
from dimtruss.eurocode.truss_joints import WebShear
from dimtruss.eurocode.truss_members import ChordForces
from dimtruss.messages import phrase
from dimtruss.project.geometry import Chord
from dimtruss.sections import SectionProperties
from dimtruss.trace import Value
from dimtruss.truss.parts import WebPlate


def describing(sections: Sequence[SectionProperties]) -> Callable[[int], str]:
    return lambda row: phrase("chord of two {channel}", channel=sections[row].channel.name)


def eccentricity_factors(analysed: AnalysedTruss, chords: Sequence[Chord]) -> Value:
    by_chord = analysed.truss.eccentricity_factors
    if by_chord["top"] == by_chord["bottom"]:
        return np.float64(by_chord["top"])
    return per_row([by_chord[chord] for chord in chords])


def web_shear(plates: Sequence[WebPlate | None], shear: Floats) -> WebShear:
    """Where there is no plate, its sizes are 1 and go unused."""
    if not any(plates):
        return WebShear(has_plate=False, h_p=1.0, t_p=1.0, v=shear)
    return WebShear(
        has_plate=per_row([plate is not None for plate in plates]),
        h_p=per_row([plate.depth if plate else 1.0 for plate in plates]),
        t_p=per_row([plate.design_thickness if plate else 1.0 for plate in plates]),
        v=shear,
    )


class _PieceRows(NamedTuple):
    owners: list[str]
    chords: list[Chord]
    elements: Ints
    sections: list[SectionProperties]
    section: SectionValues


@lru_cache(maxsize=2 * KEPT)
def _piece_rows(makeup: Makeup, in_joints: bool) -> _PieceRows:
    wiring = makeup.wiring
    parts = wiring.joints if in_joints else {panel: chord for panel, chord, _, _ in wiring.panels}
    elements = [element for part in parts for element in wiring.elements.get(part, ())]
    owners = [wiring.owners[element] for element in elements]
    chords, sections = [parts[owner] for owner in owners], [makeup.sections[element] for element in elements]
    return _PieceRows(owners, chords, np.array(elements, dtype=np.intp), sections, section_columns(sections))


def piece_batch(analysed: AnalysedTruss, formula: Formula, in_joints: bool) -> Batch:
    """A row for each element of the joints, or of the panels.

    Its largest N, V and M act together, wherever in it they lie.
    """
    largest = analysed.chord_forces
    owners, chords, rows, sections, section = _piece_rows(analysed.makeup, in_joints)
    plates = {joint.id: joint.web_plate for joint in analysed.truss.joints if in_joints and joint.web_plate}
    forces = ChordForces(
        k=eccentricity_factors(analysed, chords), n=rows_of(largest.n, rows), m=rows_of(largest.m, rows)
    )
    return Batch(
        formula,
        {
            "basis": analysed.basis,
            "section": section,
            "forces": forces,
            "shear": web_shear(list(map(plates.get, owners)), rows_of(largest.v, rows)),
        },
        parts=owners,
        describe=describing(sections),
        combinations=analysed.ultimate.names,
    )
