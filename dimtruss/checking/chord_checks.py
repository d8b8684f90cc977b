"""Gathers the inputs of every check on the chords: panels, short pieces and joints."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch
from dimtruss.checking.forces import (
    AnalysedTruss,
    column,
    columns,
    larger_in_size,
    reduce_rows,
    section_columns,
)
from dimtruss.eurocode.bolts import THICK_PLATE_MM, BoltValues
from dimtruss.eurocode.truss_joints import (
    JointForces,
    PlateBolts,
    WebShear,
    joint_checks,
    panel_piece_checks,
    short_piece_checks,
    web_plate_checks,
)
from dimtruss.eurocode.truss_members import ChordForces, ChordPanel, chord_stability
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM
from dimtruss.sections import SectionProperties
from dimtruss.truss.parts import Joint, Panel, WebPlate
from dimtruss.truss.truss import Truss


class ChordActions:
    """The sizes of the forces in each chord element, over its length."""

    def __init__(self, design: AnalysedTruss) -> None:
        f, chords = design.forces, slice(design.analysis.chord_elements)
        self.n = larger_in_size(f.n0[chords], f.n1[chords])
        self.n_min = np.minimum(f.n0[chords], f.n1[chords])
        self.v = np.maximum(abs(f.v0[chords]), abs(f.v1[chords]))
        self.m = np.maximum(np.maximum(abs(f.m0[chords]), abs(f.m1[chords])), abs(f.m_inside[chords]))
        self.k = {chord: design.truss.eccentricity_factor(chord) for chord in CHORDS}


def chord_batches(design: AnalysedTruss) -> list[Batch]:
    actions = ChordActions(design)
    return [
        _pieces(design, actions, design.truss.panels),
        stability_batch(design, actions),
        *_joints(design, actions),
        _pieces(design, actions, design.truss.joints),
    ]


def _describing(sections: Sequence[SectionProperties]) -> Callable[[int], str]:
    return lambda row: phrase("chord of two {channel}", channel=sections[row].channel.name)


def _web_shear(plates: Sequence[WebPlate | None], shear: Floats) -> WebShear:
    sizes = [(plate.depth, plate.design_thickness) if plate else (1.0, 1.0) for plate in plates]
    depth, thickness = columns(sizes, 2)
    return WebShear(column([plate is not None for plate in plates]), depth, thickness, shear)


def _pieces(design: AnalysedTruss, actions: ChordActions, parts: Sequence[Panel | Joint]) -> Batch:
    analysis = design.analysis
    rows = [(part, element) for part in parts for element in analysis.elements.get(part.id, ())]
    elements = [element for _, element in rows]
    sections = [analysis.sections[element] for element in elements]
    forces = ChordForces(
        column([actions.k[part.chord] for part, _ in rows]), actions.n[elements], actions.m[elements]
    )
    plates = [part.web_plate if isinstance(part, Joint) else None for part, _ in rows]
    return Batch(
        short_piece_checks if isinstance(parts[0], Joint) else panel_piece_checks,
        (design.basis, section_columns(sections), forces, _web_shear(plates, actions.v[elements])),
        [part.id for part, _ in rows],
        _describing(sections),
        design.ultimate.names,
    )


def _least_inertia(truss: Truss, panel: Panel) -> float:
    """About the minor axis, between the lateral restraints on either side of the panel."""
    if panel.restrained_at_its_ends:
        return math.inf
    held = [-math.inf, *truss.held_at[panel.chord], math.inf]
    start = held[bisect_right(held, panel.start + SAME_NODE_MM) - 1]
    end = held[bisect_left(held, panel.end - SAME_NODE_MM)]
    within = (p for p in truss.pieces if p.chord == panel.chord and start < p.end and p.start < end)
    return min(piece.section.i_z for piece in within)


def _span_moments(design: AnalysedTruss, panels: Sequence[Sequence[int]]) -> Floats:
    """How far the moment in each panel's elements strays from the straight line between its ends."""
    f, lengths = design.forces, design.analysis.solution.length

    def bulges(elements: Sequence[int]) -> Floats:
        """At the middle of each, from its own line load."""
        return np.asarray((f.v0[elements] - f.v1[elements]) * (lengths[elements, None] / 8))

    moments = abs(bulges([elements[0] for elements in panels]))
    for row, elements in enumerate(panels):
        if len(elements) > 1:
            shares = np.cumsum([0, *lengths[elements]])[:, None] / lengths[elements].sum()
            line = f.m0[elements[0]] * (1 - shares) + f.m1[elements[-1]] * shares
            first, last, bulge = f.m0[elements] - line[:-1], f.m1[elements] - line[1:], bulges(elements)
            turn = 0.5 + np.divide(last - first, 8 * bulge, out=np.zeros_like(bulge), where=bulge != 0)
            turn = turn.clip(0, 1)
            inside = first + (last - first) * turn + 4 * bulge * turn * (1 - turn)
            moments[row] = abs(np.stack([first, last, inside])).max(axis=(0, 1))
    return moments


def stability_batch(design: AnalysedTruss, actions: ChordActions) -> Batch:
    """A panel with a change of section in it is checked as if each section ran through it."""
    analysis, f = design.analysis, design.forces
    rows = [
        (panel, section)
        for panel in design.truss.panels
        for section in {
            id(s): s for s in map(analysis.sections.__getitem__, analysis.elements[panel.id])
        }.values()
    ]
    groups = [analysis.elements[panel.id] for panel, _ in rows]
    sections = [section for _, section in rows]
    forces = ChordForces(
        column([actions.k[panel.chord] for panel, _ in rows]),
        reduce_rows(np.minimum, actions.n_min, groups),
        reduce_rows(np.maximum, actions.m, groups),
    )
    panels = ChordPanel(
        column([panel.overhang for panel, _ in rows]),
        column([panel.restrained_at_its_ends for panel, _ in rows]),
        column([panel.length for panel, _ in rows]),
        column([panel.restraint_length for panel, _ in rows]),
        column(
            [section.i_z / min(section.i_z, _least_inertia(design.truss, panel)) for panel, section in rows]
        ),
        f.m0[[group[0] for group in groups]],
        f.m1[[group[-1] for group in groups]],
        _span_moments(design, groups),
    )
    inputs = (design.basis, section_columns(sections), forces, panels)
    return Batch(
        chord_stability, inputs, [panel.id for panel, _ in rows], _describing(sections), design.ultimate.names
    )


def _adjoining(design: AnalysedTruss) -> dict[str, list[int]]:
    """For each joint, the chord elements that run up to it."""
    truss, found = design.truss, {joint.id: list[int]() for joint in design.truss.joints}
    for chord in CHORDS:
        joints = truss.topology.joints[chord]
        for panel in truss.topology.panels[chord]:
            elements = design.analysis.elements[panel.id]
            for joint, element in ((panel.left, elements[0]), (panel.right, elements[-1])):
                if joint is not None:
                    found[joints[joint].id].append(element)
    return found


def _joint_shears(design: AnalysedTruss, actions: ChordActions, adjoining: dict[str, list[int]]) -> Floats:
    """In the short pieces. A diagonal with none beside it hands over its own force, square to the chord."""
    truss, analysis, f = design.truss, design.analysis, design.forces
    groups, shares = [], []
    diagonals: list[int] = []
    for joint in truss.joints:
        group = list(analysis.elements.get(joint.id, ()))
        stations = [brace.end(joint.chord).s for brace in joint.braces]
        for brace, s in zip(joint.braces, stations, strict=True):
            shares_a_node = sum(abs(other - s) <= SAME_NODE_MM for other in stations) > 1
            if brace.kind == "diagonal" and (shares_a_node or len(stations) == 1):
                ux, uy = brace.direction
                toward = ux if joint.chord == "bottom" else -ux
                tx, ty = truss.axes[joint.chord].direction(s + toward)
                group += [len(actions.v) + len(diagonals), *adjoining[joint.id]]
                diagonals.append(analysis.elements[brace.id][0])
                shares.append(abs(tx * uy - ty * ux) * brace.type.count / 2)
        groups.append(group or adjoining[joint.id])
    shears = actions.v
    if diagonals:
        forces = np.maximum(abs(f.n0[diagonals]), abs(f.n1[diagonals]))
        shears = np.concatenate([shears, forces * column(shares)])
    return reduce_rows(np.maximum, shears, groups)


def holes_across(joint: Joint) -> float:
    """The braces' holes are staggered but all count. A web plate's columns lie well clear of them."""
    plate = joint.web_plate
    own = sum(brace.type.count * brace.type.bolts * brace.type.bolt.diameter for brace in joint.braces)
    return max(own, plate.rows * plate.bolt.diameter if plate else 0)


def _joints(design: AnalysedTruss, actions: ChordActions) -> list[Batch]:
    joints, adjoining = design.truss.joints, _adjoining(design)
    shear = _joint_shears(design, actions, adjoining)
    beside = [adjoining[joint.id] for joint in joints]
    force = larger_in_size(
        actions.n[[group[0] for group in beside]], actions.n[[group[-1] for group in beside]]
    )
    around = [adjoining[joint.id] + design.analysis.elements.get(joint.id, []) for joint in joints]
    tension = np.maximum(reduce_rows(np.maximum, actions.n, around), 0)

    def inputs(rows: list[tuple[int, SectionProperties]]) -> tuple[object, ...]:
        index = [joint for joint, _ in rows]
        return (
            design.basis,
            section_columns([section for _, section in rows]),
            JointForces(column([holes_across(joints[i]) for i in index]), force[index], tension[index]),
            _web_shear([joints[i].web_plate for i in index], shear[index]),
        )

    def batch(
        formula: Callable[..., dict[str, object]], rows: list[tuple[int, SectionProperties]], *more: object
    ) -> Batch:
        ids, sections = [joints[i].id for i, _ in rows], [section for _, section in rows]
        return Batch(formula, (*inputs(rows), *more), ids, _describing(sections), design.ultimate.names)

    every = [(index, section) for index, joint in enumerate(joints) for section in joint.sections]
    plated = [
        (index, section) for index, section in every if (own := joints[index].web_plate) and own.bolt_count
    ]
    if not plated:
        return [batch(joint_checks, every)]
    plates = [(joints[i], plate) for i, _ in plated if (plate := joints[i].web_plate)]
    bolts = BoltValues(*columns([plate.bolt.values for _, plate in plates], 4))
    group = PlateBolts(
        column([plate.design_thickness >= THICK_PLATE_MM for _, plate in plates]),
        *columns(
            [(plate.rows, plate.pitch, plate.edge, joint.end - joint.start) for joint, plate in plates], 4
        ),
    )
    return [batch(joint_checks, every), batch(web_plate_checks, plated, bolts, group)]
