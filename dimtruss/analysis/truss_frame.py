"""Turns a truss and its load cases into a plane frame, and solves it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from operator import sub

import numpy as np

from dimtruss.analysis.amplified_sway import ColumnAnalysis
from dimtruss.analysis.banded import remembered_equations
from dimtruss.analysis.column_frame import ChordNodes, ColumnFrame
from dimtruss.analysis.frame import Frame, FrameLoads, MemberPointLoad, PartialLoad
from dimtruss.analysis.releases import Release, release
from dimtruss.analysis.solver import Solution, solve
from dimtruss.analysis.soundness import PARALLEL, check_frame, check_loads
from dimtruss.analysis.splitting import split
from dimtruss.arrays import Floats
from dimtruss.errors import GeometryError, InputError
from dimtruss.eurocode.material import E
from dimtruss.loads import ChordLine, Loading
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM, Chord
from dimtruss.project.limits import MOST_ELEMENT_CASES
from dimtruss.sections import SectionProperties
from dimtruss.truss.parts import Brace, Joint, Panel
from dimtruss.truss.truss import GRAVITY, Truss, has_station


@dataclass(frozen=True, eq=False)
class TrussAnalysis:
    """The frame's solution for each load case, and what each of its elements is.

    Elements run along the top chord, then the bottom chord, left to right; then each brace, foot to head.
    """

    solution: Solution
    parts: list[Panel | Joint | Brace]
    """What each element belongs to. A joint's elements are its short pieces."""
    sections: list[SectionProperties]
    stations: list[float]
    """Where each chord element starts along its chord."""
    elements: dict[str, list[int]]
    """By the part's id; a joint without offsets has none."""
    support_nodes: list[int]
    first_bottom_element: int
    with_pulls: Solution
    """`solution`, with further cases from which `releases` are made."""
    releases: tuple[Release, ...]
    on_columns: ColumnAnalysis | None = None
    """Of the whole frame. All the above is then the truss's part of it, and the columns are its supports."""

    @property
    def whole(self) -> Solution:
        """With the columns, if there are any."""
        return self.on_columns.solution if self.on_columns else self.solution

    @property
    def chord_elements(self) -> int:
        return len(self.stations)

    def elements_of(self, chord: Chord) -> range:
        first_bottom = self.first_bottom_element
        return range(first_bottom) if chord == "top" else range(first_bottom, self.chord_elements)

    @property
    def reactions(self) -> Floats:
        """Supports × (x, y) × load cases, in N."""
        return self.solution.reactions[self.support_nodes, :2]


def _apart(wanted: list[float]) -> list[float]:
    """In order. Of places that would be one node, the first is kept."""
    stations = sorted(set(wanted))
    if min(map(sub, stations[1:], stations)) > 2 * SAME_NODE_MM:
        return stations
    stations = []
    for s in dict.fromkeys(wanted):
        if not has_station(stations, s):
            insort(stations, s)
    return stations


class _ChordMesh:
    """The nodes of one chord, and the members between them."""

    def __init__(self, truss: Truss, chord: Chord, first_node: int, first_member: int) -> None:
        self.axis = axis = truss.axes[chord]
        self.first_node, self.first_member = first_node, first_member
        wanted = truss.brace_stations(chord) + axis.stations
        wanted += [splice.s for splice in truss.splices if splice.chord == chord]
        self.stations = _apart(wanted + (truss.held_at["top"] if chord == "top" else []))
        self._middles = [(start + end) / 2 for start, end in pairwise(self.stations)]
        self.points = [axis.point(s) for s in self.stations]
        panels = [panel for panel in truss.panels if panel.chord == chord]
        joints = [joint for joint in truss.joints if joint.chord == chord]
        pieces = [piece for piece in truss.pieces if piece.chord == chord]
        starts = sorted(
            [(joint.start, 0, index) for index, joint in enumerate(joints)]
            + [(panel.clear_start, 1, index) for index, panel in enumerate(panels)]
        )
        marks, cuts = (
            [start for start, _, _ in starts],
            [splice.s for splice in truss.splices if splice.chord == chord],
        )
        self.parts: list[Panel | Joint] = []
        self.sections: list[SectionProperties] = []
        for middle in self._middles:
            _, is_panel, index = starts[bisect_right(marks, middle, 1) - 1]
            self.parts.append(panels[index] if is_panel else joints[index])
            self.sections.append(pieces[bisect_right(cuts, middle)].section)
        for panel in panels:
            if panel.clear_end - panel.clear_start <= 2 * SAME_NODE_MM:
                raise GeometryError(
                    panel.id, phrase("the member has no length"), phrase("Lengthen it, or take it out.")
                )
        self.members = slice(first_member, first_member + len(self.parts))

    def node(self, s: float) -> int:
        return self.first_node + bisect_right(self._middles, s)

    def nodes(self, stations: list[float]) -> list[int]:
        return [self.first_node + bisect_right(self._middles, s) for s in stations]

    def member_at(self, x: float) -> tuple[int, float]:
        s = min(max(self.axis.s_at(x), self.stations[0]), self.stations[-1])
        index = bisect_right(self.stations, s, 1, len(self.stations) - 1) - 1
        return self.first_member + index, s - self.stations[index]


def analyse(
    truss: Truss, loading: Loading, support_stiffness: float | None = None, nominal_fixity: bool = False
) -> TrussAnalysis:
    """`support_stiffness` is horizontal, in N/mm. It matters only with several pinned supports."""
    top = _ChordMesh(truss, "top", 0, 0)
    bottom = _ChordMesh(truss, "bottom", len(top.stations), len(top.parts))
    meshes: dict[Chord, _ChordMesh] = {"top": top, "bottom": bottom}
    parts: list[Panel | Joint | Brace] = [*top.parts, *bottom.parts, *truss.braces]
    sections = [*top.sections, *bottom.sections, *(brace.type.section for brace in truss.braces)]
    supports = [bottom.node(post.foot.s) for post in truss.support_posts]
    frame = _frame(truss, meshes, parts, supports)
    _check_size(frame, loading)
    loads, on_columns = _loads(truss, loading, meshes, frame), None
    releases: tuple[Release, ...]
    if truss.columns:
        heads = [top.node(post.head.s) for post in truss.support_posts]
        at = list(map(ChordNodes, supports, heads))
        on_columns, with_pulls = _solved_on_columns(truss, loading, frame, loads, at, nominal_fixity)
        releases = on_columns.leans
    else:
        with_pulls, releases = _solved_on_supports(truss, frame, loads, supports, support_stiffness)
    solution = with_pulls.first(len(loading.cases)) if releases else with_pulls

    members = solution.member.tolist()
    starts = top.stations[:-1] + bottom.stations[:-1]
    if len(members) > len(parts):
        parts, sections = [parts[member] for member in members], [sections[member] for member in members]
        cuts = zip(members, solution.start.tolist(), strict=True)
        starts = [starts[member] + along for member, along in cuts if member < len(starts)]
    return TrussAnalysis(
        solution=solution,
        parts=parts,
        sections=sections,
        stations=starts,
        elements=elements_by_part(tuple([part.id for part in parts])),
        support_nodes=supports,
        first_bottom_element=bisect_left(members, bottom.first_member),
        with_pulls=with_pulls,
        releases=releases,
        on_columns=on_columns,
    )


@lru_cache(maxsize=16)
def elements_by_part(owners: tuple[str, ...]) -> dict[str, list[int]]:
    elements: dict[str, list[int]] = {}
    for element, owner in enumerate(owners):
        elements.setdefault(owner, []).append(element)
    return elements


def _solved_on_supports(
    truss: Truss, frame: Frame, loads: FrameLoads, supports: list[int], stiffness: float | None
) -> tuple[Solution, tuple[Release, ...]]:
    pinned = [support for support, is_pinned in enumerate(truss.topology.pinned) if is_pinned]
    if len(pinned) > 1 and stiffness is not None:
        frame = _on_springs(frame, [supports[support] for support in pinned], stiffness)
    solution = solve(frame, loads, remembered_equations)
    return release(solution, pinned, supports) if len(pinned) > 1 and stiffness is None else (solution, ())


def _solved_on_columns(
    truss: Truss,
    loading: Loading,
    frame: Frame,
    loads: FrameLoads,
    at: list[ChordNodes],
    nominal_fixity: bool,
) -> tuple[ColumnAnalysis, Solution]:
    """The truss is cut at its loads first, so that its nodes and elements come before the columns'."""
    check_frame(frame)
    check_loads(frame, loads)
    mesh = split(frame, loads)
    model = ColumnFrame.of(mesh.frame, truss.columns, at)
    analysis = ColumnAnalysis(model, model.loads(mesh.loads, loading.cases), loading.cases, nominal_fixity)
    part = model.truss_part(analysis.with_pulls, len(loading.cases))
    return analysis, replace(part, member=mesh.member, start=mesh.start)


def _check_size(frame: Frame, loading: Loading) -> None:
    cuts = {(p.chord, p.x) for case in loading.cases for p in case.points}
    cuts |= {(q.chord, x) for case in loading.cases for q in case.lines for x in (q.start_x, q.end_x)}
    elements, cases = len(frame.ends) + len(cuts), len(loading.cases)
    if elements * cases > MOST_ELEMENT_CASES:
        raise InputError(
            "load_cases",
            phrase(
                "{cases} load cases on a frame of {elements} elements is over the limit of {limit} for their "
                "product",
                cases=cases,
                elements=elements,
                limit=MOST_ELEMENT_CASES,
            ),
            phrase("Join load cases, or split the truss."),
        )


def _on_springs(frame: Frame, nodes: list[int], stiffness: float) -> Frame:
    fixed = frame.fixed.copy()
    fixed[nodes, 0] = False
    return replace(frame, fixed=fixed, springs=dict.fromkeys(nodes, stiffness))


def _frame(
    truss: Truss, meshes: dict[Chord, _ChordMesh], parts: list[Panel | Joint | Brace], supports: list[int]
) -> Frame:
    top, bottom = meshes["top"], meshes["bottom"]
    # Flat lists, which numpy reads much faster than lists of pairs.
    starts = [*range(len(top.parts)), *range(bottom.first_node, bottom.first_node + len(bottom.parts))]
    feet, heads = bottom.nodes(truss.brace_stations("bottom")), top.nodes(truss.brace_stations("top"))
    ends = np.array([starts + feet, [node + 1 for node in starts] + heads]).T
    chords, kinds = top.sections + bottom.sections, [brace.type for brace in truss.braces]
    areas = [2 * own.area for own in chords] + [kind.count * kind.section.area for kind in kinds]
    inertias = [2 * own.i_y for own in chords] + [kind.count * kind.section.i_z for kind in kinds]
    releases = np.zeros((len(parts), 2), dtype=bool)
    for member, kind in enumerate(kinds, len(chords)):
        if kind.bolts == 1:
            releases[member] = True
    nodes = np.array(list(zip(*top.points, *bottom.points, strict=True))).T
    fixed = np.zeros((len(nodes), 3), dtype=bool)
    for node, is_pinned in zip(supports, truss.topology.pinned, strict=True):
        fixed[node, 0], fixed[node, 1] = is_pinned, True
    ea, ei = E * np.array([areas, inertias])
    names, apart = [part.id for part in parts], _keep_apart(truss)
    return Frame(nodes.copy(), ends.copy(), ea, ei, releases, fixed, names, may_overlap=apart)


def _keep_apart(truss: Truss) -> bool:
    """Whether no two members can lie on one line: two such braces clash, and a steep one leaves a chord."""
    steepest = max(abs(sine) for axis in truss.axes.values() for _, sine in axis.directions)
    flattest = min([abs(brace.direction[1]) for brace in truss.braces])
    return not truss.clashes and flattest > steepest + 2 * PARALLEL


def _self_weight(truss: Truss, meshes: dict[Chord, _ChordMesh]) -> Floats:
    """Per mm of each member."""
    weights = []
    for chord in CHORDS:
        fittings = truss.fittings_kg(chord) / truss.axes[chord].length
        weights += [GRAVITY * (2 * section.mass_kg_per_mm + fittings) for section in meshes[chord].sections]
    weights += [
        weight / brace.length for brace, weight in zip(truss.braces, truss.brace_weights_n, strict=True)
    ]
    return np.array(weights)


def _add_line(line: ChordLine, case: int, mesh: _ChordMesh, uniform: Floats) -> list[PartialLoad]:
    """Adds it to the members that it covers, and gives its pieces on those that it only reaches."""
    xs, stations = np.array([x for x, _ in mesh.points]), np.array(mesh.stations)
    lefts, rights = xs[:-1], xs[1:]
    on_plan = (rights - lefts) / (stations[1:] - stations[:-1])
    start, end = np.maximum(lefts, line.start_x), np.minimum(rights, line.end_x)
    whole = (start == lefts) & (end == rights)
    uniform += (whole * on_plan)[:, None] * (line.qx, line.qy)
    partials = []
    for i in (~whole & (end > start)).nonzero()[0].tolist():
        cos, left = float(on_plan[i]), float(xs[i])
        reach = (float(start[i]) - left) / cos, (float(end[i]) - left) / cos
        partials.append(PartialLoad(case, mesh.first_member + i, *reach, line.qx * cos, line.qy * cos))
    return partials


def _loads(truss: Truss, loading: Loading, meshes: dict[Chord, _ChordMesh], frame: Frame) -> FrameLoads:
    cases, top = loading.cases, meshes["top"]
    nodal = np.zeros((len(cases), len(frame.nodes), 3))
    nodes = top.nodes([top.axis.s_at(x) for x in truss.geometry.purlins_x_mm])
    if len(set(nodes)) == len(nodes):
        nodal[:, nodes, :2] = loading.purlin_forces
    else:
        np.add.at(nodal[:, :, :2].transpose(1, 0, 2), nodes, loading.purlin_forces.transpose(1, 0, 2))
    uniform = np.zeros((len(cases), len(frame.ends), 2))
    points, partials = [], []
    for number, case in enumerate(cases):
        if case.self_weight:
            uniform[number, :, 1] -= _self_weight(truss, meshes)
        for point in case.points:
            points.append(
                MemberPointLoad(number, *meshes[point.chord].member_at(point.x), point.fx, point.fy)
            )
        for line in case.lines:
            mesh = meshes[line.chord]
            partials += _add_line(line, number, mesh, uniform[number, mesh.members])
    return FrameLoads(nodal, uniform, tuple(points), tuple(partials))
