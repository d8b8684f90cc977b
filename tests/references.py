"""PyNite as the independent reference for the frame solver, and frames to try it on."""

from dataclasses import replace

import numpy as np

from dimtruss.analysis.frame import Frame, FrameLoads, MemberPointLoad, PartialLoad

EA, EI = 1.2e8, 2.5e11  # about those of a C150 × 2
PIN, ROLLER, CLAMP = (True, True, False), (False, True, False), (True, True, True)
FRACTIONS = np.array([0.13, 0.5, 0.91])


def make_frame(nodes, ends, supports, hinges=(), ea=EA, ei=EI):
    """Members M0, M1, ...; `supports` maps a node to PIN, ROLLER or CLAMP; `hinges` lists (member, end)."""
    releases = np.zeros((len(ends), 2), dtype=bool)
    for member, end in hinges:
        releases[member, end] = True
    fixed = np.zeros((len(nodes), 3), dtype=bool)
    for node, held in supports.items():
        fixed[node] = held
    each = np.ones(len(ends))
    names = [f"M{member}" for member in range(len(ends))]
    return Frame(np.array(nodes, dtype=float), np.array(ends), ea * each, ei * each, releases, fixed, names)


def make_loads(frame, nodal=None, uniform=None, points=(), partials=(), cases=1):
    """`nodal` maps a node to (Fx, Fy, M) and `uniform` a member to (qx, qy), both in the first case."""
    loads = FrameLoads(
        np.zeros((cases, len(frame.nodes), 3)), np.zeros((cases, len(frame.ends), 2)), points, partials
    )
    for node, force in (nodal or {}).items():
        loads.nodal[0, node] = force
    for member, load in (uniform or {}).items():
        loads.uniform[0, member] = load
    return loads


def both_ends(members):
    return [(member, end) for member in members for end in (0, 1)]


def turned(frame, angle):
    """The frame turned about the origin and moved to coordinates that are not round."""
    cos, sin = np.cos(angle), np.sin(angle)
    return replace(frame, nodes=frame.nodes @ np.array([[cos, sin], [-sin, cos]]) + (np.pi, np.e))


def warren_truss(panels, eccentricity=20.0, cases=1):
    """Continuous chords, and pinned braces that miss each other by `eccentricity`; with random loads."""
    nodes = [
        (750.0 * joint + side * eccentricity, 1400.0 + 9.3 * joint if joint % 2 else 0.0)
        for joint in range(2 * panels + 1)
        for side in (0, 1)
    ]
    chords = [(node, node + (3 if node % 2 else 1)) for node in range(len(nodes))]
    chords = [(start, end) for start, end in chords if end < len(nodes)]
    braces = [(node, node + 1) for node in range(1, len(nodes) - 1, 2)]
    hinges = both_ends(range(len(chords), len(chords) + len(braces)))
    frame = make_frame(nodes, chords + braces, {0: PIN, len(nodes) - 1: ROLLER}, hinges)
    random = np.random.default_rng(panels)
    nodal = random.normal(0, 1e3, (cases, len(nodes), 3))
    return frame, FrameLoads(nodal, random.normal(-1, 2, (cases, len(frame.ends), 2)))


def random_frame(seed, cases=2):
    """A triangulated frame, stable whatever its random hinges, under every kind of load."""
    random = np.random.default_rng(seed)
    count = int(random.integers(4, 10))
    nodes = [(900.0 * node, 1500.0 * (node % 2)) for node in range(count)] + random.uniform(
        -300, 300, (count, 2)
    )
    ends = [(node, node + step) for node in range(count) for step in (1, 2) if node + step < count]
    ends = random.permuted(random.permutation(ends), axis=1)
    releases = random.random(ends.shape) < 0.35
    supports = {0: CLAMP if seed % 2 else PIN, count - 1: ROLLER if seed % 3 else PIN}
    stiffness = random.uniform(0.2, 5, (2, len(ends)))
    frame = make_frame(nodes, ends, supports, np.argwhere(releases), EA * stiffness[0], EI * stiffness[1])
    nodal = random.normal(0, 5e3, (cases, count, 3)) * (1, 1, 300)
    nodal[:, frame.hinged_nodes(), 2] = 0
    length, _ = frame.axes()
    points, partials = [], []
    for index, member in enumerate(random.choice(len(ends), 4, replace=False)):
        start, at, end = length[member] * (np.array([0.1, 0.4, 0.7]) + random.uniform(0, 0.2, 3))
        points.append(MemberPointLoad(index % cases, member, at, *random.normal(0, 5e3, 2)))
        partials.append(PartialLoad(index // 2 % cases, member, start, end, *random.normal(0, 5, 2)))
    return frame, FrameLoads(nodal, random.normal(0, 3, (cases, len(ends), 2)), points, partials)


def pynite_model(frame, loads):
    """The frame, unsplit, analysed by PyNite. Nodes, members and combinations are named by their numbers."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1.0, 1.0, 0.3, 0.0)
    for node, ((x, y), held, hinged) in enumerate(
        zip(frame.nodes, frame.fixed, frame.hinged_nodes(), strict=True)
    ):
        model.add_node(str(node), x, y, 0.0)
        model.def_support(str(node), held[0], held[1], True, True, True, held[2] or hinged)
    for member, (start, end) in enumerate(frame.ends):
        name, ei = str(member), frame.ei[member]
        model.add_section(name, frame.ea[member], ei, ei, ei)
        model.add_member(name, str(start), str(end), "unit", name)
        model.def_releases(name, Rzi=frame.releases[member, 0], Rzj=frame.releases[member, 1])
    for case in range(len(loads.nodal)):
        model.add_load_combo(str(case), {str(case): 1.0})
    for (case, node, axis), force in np.ndenumerate(loads.nodal):
        if force:
            model.add_node_load(str(node), ("FX", "FY", "MZ")[axis], force, str(case))
    for (case, member, axis), q in np.ndenumerate(loads.uniform):
        if q:
            model.add_member_dist_load(str(member), ("FX", "FY")[axis], q, q, case=str(case))
    for point in loads.points:
        for axis, force in (("FX", point.fx), ("FY", point.fy)):
            model.add_member_pt_load(str(point.member), axis, force, point.at, str(point.case))
    for line in loads.partials:
        for axis, q in (("FX", line.qx), ("FY", line.qy)):
            model.add_member_dist_load(str(line.member), axis, q, q, line.start, line.end, str(line.case))
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def pynite_differences(frame, loads, solution):
    """The largest difference from PyNite in each kind of result, relative to the largest of that kind."""
    model = pynite_model(frame, loads)
    cases = [str(case) for case in range(len(loads.nodal))]
    nodes = [model.nodes[str(node)] for node in range(len(frame.nodes))]

    def at_nodes(*results):
        return np.array([[[getattr(node, r)[case] for case in cases] for r in results] for node in nodes])

    inside = np.empty((5, len(solution.member), len(FRACTIONS), len(cases)))
    # The case changes slowest, as PyNite works out a member afresh whenever it does.
    for case, place, element in np.ndindex(inside.shape[:0:-1]):
        member = model.members[str(solution.member[element])]
        x = solution.start[element] + FRACTIONS[place] * solution.length[element]
        cos, sin = solution.direction[element]
        # PyNite's local y points up whichever way the member runs; its N and M have the opposite sign.
        side = np.sign(member.T()[1, :2] @ (-sin, cos))
        along, across = (
            member.deflection("dx", x, cases[case]),
            side * member.deflection("dy", x, cases[case]),
        )
        inside[:, element, place, case] = (
            -member.axial(x, cases[case]),
            side * member.shear("Fy", x, cases[case]),
            -side * member.moment("Mz", x, cases[case]),
            cos * along - sin * across,
            sin * along + cos * across,
        )
    forces = solution.internal_forces(FRACTIONS)
    lever = np.array([1, 1, solution.length.max()])[:, None]
    pairs = {
        "forces": (forces[:2], inside[:2]),
        "moments": (forces[2], inside[2]),
        "deflections": (solution.deflections(FRACTIONS), inside[3:]),
        "displacements": (solution.displacements[: len(nodes)] * lever, at_nodes("DX", "DY", "RZ") * lever),
        "reactions": (solution.reactions[: len(nodes)] / lever, at_nodes("RxnFX", "RxnFY", "RxnMZ") / lever),
    }
    return {
        kind: np.abs(ours - theirs).max() / np.abs(theirs).max() for kind, (ours, theirs) in pairs.items()
    }
