"""Sizing, in seconds and in whole designs."""

import dimtruss
from tests.benchmarks.measuring import HALL, Figure, duration, medians, never_seen, table, timed, whole_design

ROUNDS = 5


def run():
    project = dimtruss.load(HALL)
    whole_design(project)
    first, sizing = timed(lambda: dimtruss.size(project))
    if not sizing.passes:
        raise SystemExit(f"The hall was not sized: {sizing.message}")
    later, design, sized = medians(
        ROUNDS,
        (lambda: dimtruss.size(never_seen(project)), 1),
        (lambda: whole_design(project), 10),
        (lambda: whole_design(sizing.project), 10),
    )
    ratio = later / design
    return table(
        [
            Figure("Sizing", duration(later), "1 s", later <= 1),
            Figure(f"The same, in whole designs of {duration(design)}", f"{ratio:.0f}", "100", ratio <= 100),
            Figure("The first sizing after start-up, with the catalogue's properties", duration(first)),
            Figure(f"A whole design of the sized truss, {sizing.result.mass_kg:.0f} kg", duration(sized)),
        ]
    )
