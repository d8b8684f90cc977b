"""A frame in OpenSeesPy, driven as quickly as we know how."""

import numpy as np
import openseespy.opensees as ops


class OpenSeesFrame:
    """Its input is turned into plain lists here, outside the time that is measured."""

    def __init__(self, frame, loads):
        self.nodes = [(n + 1, *point) for n, point in enumerate(frame.nodes.tolist())]
        held = frame.fixed.copy()
        held[:, 2] |= frame.hinged_nodes()
        self.supports = [(n + 1, *map(int, row)) for n, row in enumerate(held) if row.any()]
        releases = frame.releases[:, 0] + 2 * frame.releases[:, 1]
        rows = zip(
            (frame.ends + 1).tolist(), frame.ea.tolist(), frame.ei.tolist(), releases.tolist(), strict=True
        )
        self.elements = [
            (e + 1, *ends, ea, 1.0, ei, 1, *(("-release", release) if release else ()))
            for e, (ends, ea, ei, release) in enumerate(rows)
        ]
        cos, sin = frame.axes()[1].T
        qx, qy = loads.uniform.transpose(2, 0, 1)
        local = np.stack([qy * cos - qx * sin, qx * cos + qy * sin], axis=-1)
        self.cases = [
            (_loaded(nodal), _loaded(uniform))
            for nodal, uniform in zip(loads.nodal.tolist(), local.tolist(), strict=True)
        ]

    def solve(self, factors):
        """One model and one factorisation. Each row of `factors` is a step in time."""
        self._build()
        for tag, (case, column) in enumerate(zip(self.cases, factors.T.tolist(), strict=True), 1):
            ops.timeSeries("Path", tag, "-dt", 1.0, "-values", 0.0, *column, 0.0)
            _add_pattern(tag, *case)
        return [self._step() for _ in factors]

    def solve_each_anew(self):
        """A new model for each case, as most scripts do it."""
        answers = []
        for case in self.cases:
            self._build()
            ops.timeSeries("Constant", 1)
            _add_pattern(1, *case)
            answers.append(self._step())
        return answers

    def _step(self):
        if ops.analyze(1):
            raise RuntimeError("OpenSees could not solve the frame")
        return [ops.eleForce(e[0]) for e in self.elements], [ops.nodeDisp(n[0]) for n in self.nodes]

    def _build(self):
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        for node in self.nodes:
            ops.node(*node)
        for support in self.supports:
            ops.fix(*support)
        ops.geomTransf("Linear", 1)
        for element in self.elements:
            ops.element("elasticBeamColumn", *element)
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("ProfileSPD")
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")


def _add_pattern(tag, nodal, uniform):
    ops.pattern("Plain", tag, tag)
    for load in nodal:
        ops.load(*load)
    for element, across, along in uniform:
        ops.eleLoad("-ele", element, "-type", "-beamUniform", across, along)


def _loaded(rows):
    return [(number + 1, *row) for number, row in enumerate(rows) if any(row)]


def in_our_signs(frame, answers):
    """N, V and M as (3, e, 2, c), and the movements as (n, 2, c)."""
    forces, movements = (np.array(values) for values in zip(*answers, strict=True))
    fx, fy, moment = forces.reshape(len(answers), -1, 2, 3).transpose(3, 1, 2, 0) * np.array([[-1.0], [1.0]])
    cos, sin = frame.axes()[1].T[:, :, None, None]
    return np.stack([cos * fx + sin * fy, sin * fx - cos * fy, moment]), movements[..., :2].transpose(1, 2, 0)
