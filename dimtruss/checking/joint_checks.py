"""From the frame's forces to the checks of the chord at each joint. `brace_checks` has the joint's bolts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch, Formula
from dimtruss.checking.chord_pieces import describing, piece_batch, web_shear
from dimtruss.checking.columns import (
    RowGroups,
    bolt_columns,
    column,
    larger_in_size,
    rows_of,
    section_columns,
)
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.makeup import KEPT, Makeup, Wiring
from dimtruss.eurocode.bolts import THICK_PLATE_MM
from dimtruss.eurocode.inputs import SectionValues
from dimtruss.eurocode.truss_joints import (
    JointForces,
    PlateBolts,
    joint_checks,
    short_piece_checks,
    web_plate_checks,
)
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM
from dimtruss.sections import SectionProperties
from dimtruss.truss.parts import Brace, BraceType, Joint
from dimtruss.truss.truss import Truss


class _ForcesAtJoints(NamedTuple):
    """Joints × scenarios, in one channel of the chord."""

    axial: Floats
    """Of the adjoining panel that carries more."""
    tension: Floats
    """The largest beside the joint or within it."""
    shear: Floats


def short_piece_batch(analysed: AnalysedTruss) -> Batch:
    return piece_batch(analysed, short_piece_checks, in_joints=True)


def joint_batches(analysed: AnalysedTruss) -> tuple[Batch, Batch]:
    """Of every joint; and of the bolts of the web plates."""
    joints, forces = analysed.truss.joints, _forces_at_joints(analysed)
    every = _joint_batch(analysed, joint_checks, range(len(joints)), forces)
    plated = [number for number, joint in enumerate(joints) if joint.web_plate and joint.web_plate.bolt_count]
    if not plated:
        return every, Batch(web_plate_checks, {}, [], every.describe, every.combinations)
    return every, _with_plate_bolts(
        analysed.truss, _joint_batch(analysed, web_plate_checks, tuple(plated), forces)
    )


def holes_across(joint: Joint) -> float:
    """The braces' holes are staggered but all count. A web plate's columns lie well clear of them."""
    plate, of_braces = joint.web_plate, _holes_of([brace.type for brace in joint.braces])
    return max(of_braces, plate.rows * plate.bolt.diameter) if plate else of_braces


def _holes_of(kinds: Sequence[BraceType]) -> float:
    return sum([kind.holes_across for kind in kinds])


class _JointRows(NamedTuple):
    """A row for each section at each joint: two where the chord changes there."""

    numbers: list[int]
    ids: list[str]
    sections: list[SectionProperties]
    section: SectionValues
    holes_of_braces: Floats


@lru_cache(maxsize=KEPT)
def _joint_rows(makeup: Makeup, joints: Sequence[int]) -> _JointRows:
    every = list(makeup.wiring.joints)
    numbers = [number for number in joints for _ in makeup.joint_sections[number]]
    sections = [section for number in joints for section in makeup.joint_sections[number]]
    ids = [every[number] for number in numbers]
    holes = column([_holes_of(makeup.joint_kinds[joint]) for joint in ids])
    return _JointRows(numbers, ids, sections, section_columns(sections), holes)


def _joint_batch(
    analysed: AnalysedTruss, formula: Formula, numbers: Sequence[int], forces: _ForcesAtJoints
) -> Batch:
    rows, joints = _joint_rows(analysed.makeup, numbers), analysed.truss.joints
    if rows.numbers != list(range(len(joints))):
        forces = _ForcesAtJoints(*(rows_of(values, rows.numbers) for values in forces))
    plates, holes = [joints[number].web_plate for number in rows.numbers], rows.holes_of_braces
    if any(plates):
        holes = column([holes_across(joints[number]) for number in rows.numbers])
    return Batch(
        formula,
        {
            "basis": analysed.basis,
            "section": rows.section,
            "forces": JointForces(holes=holes, n=forces.axial, tension=forces.tension),
            "shear": web_shear(plates, forces.shear),
        },
        parts=rows.ids,
        describe=describing(rows.sections),
        combinations=analysed.ultimate.names,
    )


def _with_plate_bolts(truss: Truss, batch: Batch) -> Batch:
    by_id = {joint.id: joint for joint in truss.joints}
    joints = [by_id[part] for part in batch.parts]
    plates = [joint.web_plate for joint in joints if joint.web_plate]
    group = PlateBolts(
        thick=column([plate.design_thickness >= THICK_PLATE_MM for plate in plates]),
        rows=column([plate.rows for plate in plates]),
        pitch=column([plate.pitch for plate in plates]),
        edge=column([plate.edge for plate in plates]),
        width=column([joint.end - joint.start for joint in joints]),
    )
    return batch.with_inputs(bolt=bolt_columns([plate.bolt for plate in plates]), group=group)


def _forces_at_joints(analysed: AnalysedTruss) -> _ForcesAtJoints:
    largest, (beside, pieces) = analysed.chord_forces, _elements_at_joints(analysed.makeup.wiring)
    on_left, on_right = rows_of(largest.n, beside.firsts), rows_of(largest.n, beside.lasts)
    tension = np.maximum(np.maximum(on_left, on_right), pieces.reduced(np.maximum, largest.n))
    return _ForcesAtJoints(
        axial=larger_in_size(on_left, on_right),
        tension=np.maximum(tension, 0, out=tension),
        shear=_joint_shears(analysed, beside, pieces),
    )


@lru_cache(maxsize=KEPT)
def _elements_at_joints(wiring: Wiring) -> tuple[RowGroups, RowGroups]:
    """For each joint: the one or two elements of panels that run up to it; and its short pieces.

    In a joint without short pieces, the elements beside it stand for them.
    """
    along = {chord: [joint for joint, own in wiring.joints.items() if own == chord] for chord in CHORDS}
    beside: dict[str, list[int]] = {joint: [] for joint in wiring.joints}
    for panel, chord, left, right in wiring.panels:
        if left is not None:
            beside[along[chord][left]].append(wiring.elements[panel][0])
        if right is not None:
            beside[along[chord][right]].append(wiring.elements[panel][-1])
    pieces = [wiring.elements.get(joint, outer) for joint, outer in beside.items()]
    return RowGroups(list(beside.values())), RowGroups(pieces)


def _joint_shears(analysed: AnalysedTruss, beside: RowGroups, pieces: RowGroups) -> Floats:
    """The largest in the short pieces. Without them, the largest beside the joint.

    A diagonal with no short piece of its own hands over its force, square to the chord, which the frame's
    chord never sees. Then that counts too, and so does the shear beside the joint.
    """
    truss, shears = analysed.truss, analysed.chord_forces.v
    joint_shears = pieces.reduced(np.maximum, shears)
    for number, joint in enumerate(truss.joints):
        for diagonal in _diagonals_without_offset(joint):
            element, forces = analysed.analysis.elements[diagonal.id][0], analysed.forces
            axial = np.maximum(abs(forces.n0[element]), abs(forces.n1[element]))
            handed_over = axial * _share_square_to_chord(truss, joint, diagonal)
            joint_shears[number] = np.max(
                [joint_shears[number], handed_over, *rows_of(shears, beside.groups[number])], axis=0
            )
    return joint_shears


def _diagonals_without_offset(joint: Joint) -> list[Brace]:
    """Those that meet the chord where another brace does, or alone."""
    braces = joint.braces
    if len(braces) == 2 and joint.end - joint.start > SAME_NODE_MM:
        return []  # The usual joint.
    stations = [brace.end(joint.chord).s for brace in braces]
    found = []
    for brace, station in zip(braces, stations, strict=True):
        if brace.kind == "diagonal":
            meeting = sum(abs(other - station) <= SAME_NODE_MM for other in stations)
            if meeting > 1 or len(stations) == 1:
                found.append(brace)
    return found


def _share_square_to_chord(truss: Truss, joint: Joint, diagonal: Brace) -> float:
    """From the force in one of the diagonal's channels to that in one of the chord's two."""
    ux, uy = diagonal.direction
    # At a corner, it is the side that the diagonal leans over.
    lean = ux if joint.chord == "bottom" else -ux
    tx, ty = truss.axes[joint.chord].direction(diagonal.end(joint.chord).s + lean)
    return abs(tx * uy - ty * ux) * diagonal.type.count / 2
