"""Finite strips beside cufsm-rs-py: the same mesh and lengths, in one run."""

import time

import numpy as np

from dimtruss.sections import find_channel, generic_catalogue
from dimtruss.sections.signature import reference_stresses, strip_nodes
from dimtruss.sections.strips import StripModel
from tests.strip_reference import cufsm_factors, cufsm_model

LENGTHS = np.geomspace(20, 5000, 50)
REPEATS = 7


def _best_ms(job):
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return 1000 * min(times)


def _row(nodes, t, action, label):
    stresses = reference_stresses(nodes, action)
    model = cufsm_model(nodes, t, stresses)

    def ours():
        return StripModel(nodes, t, stresses).factors(LENGTHS)

    def theirs():
        return cufsm_factors(model, LENGTHS)

    difference = np.abs(ours() / theirs() - 1).max()
    own, other = _best_ms(ours), _best_ms(theirs)
    return f"| {label}, {len(nodes)} nodes | {own:.1f} | {other:.1f} | {own / other:.2f} | {difference:.0e} |"


def run() -> list[str]:
    channel = find_channel("C200/2.0", generic_catalogue())
    corners = np.array(channel.midline(0))
    at = np.interp(np.arange(21), [0, 2, 6, 14, 18, 20], np.arange(6))
    sharp = np.column_stack([np.interp(at, np.arange(6), values) for values in corners.T])
    return [
        f"| {channel.name}, {len(LENGTHS)} lengths, best of {REPEATS} | DimTruss, ms | cufsm-rs-py, ms "
        "| Ratio | Largest relative difference |",
        "| --- | ---: | ---: | ---: | ---: |",
        *(
            _row(nodes, channel.t, action, label)
            for nodes in (sharp, strip_nodes(channel))
            for action, label in (("compression", "Compression"), ("major_wide", "Bending"))
        ),
    ]
