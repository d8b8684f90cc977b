"""The whole design of the hall, and of ten such spans in a row."""

import tracemalloc

import dimtruss
from tests.benchmarks.measuring import HALL, Figure, duration, medians, table, whole_design

ROUNDS = 7
MOST = 12


def _peak_mb(project):
    tracemalloc.start()
    whole_design(project)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _counts(project):
    result = dimtruss.design(project)
    cases, combinations = len(result.loading.cases), len(result.loading.combinations)
    return f"{len(result.members)} members, {cases} load cases, {combinations} combinations"


def run():
    small = dimtruss.load(HALL)
    panels = len(dimtruss.design(small).truss.geometry.posts) - 1
    held = [span * panels + post for span in range(10) for post in small.layout.bottom_restraints]
    large = small.but(layout=small.layout.but(spans_m=small.layout.spans_m * 10, bottom_restraints=held))
    counts = f"One span: {_counts(small)}. Ten spans: {_counts(large)}."
    one, ten = medians(ROUNDS, (lambda: whole_design(small), 10), (lambda: whole_design(large), 2))
    less, more = _peak_mb(small), _peak_mb(large)
    figures = [
        Figure(what, f"{text}: {ratio:.1f}×", f"{MOST}×", ratio <= MOST)
        for what, text, ratio in (
            ("Time", f"{duration(ten)} against {duration(one)}", ten / one),
            ("Peak memory", f"{more:.0f} MB against {less:.1f} MB", more / less),
        )
    ]
    return [counts, "", *table(figures)]
