"""A search of 100 layouts on two cores, from the start of its processes to their end."""

import dimtruss
from dimtruss.exploring import Ranges, plan_search, search
from tests.benchmarks.measuring import HALL, Figure, duration, table, timed

RANGES = Ranges(
    depths_mm=(1000, 1250, 1500, 1750, 2000),
    panels_m=(1.2, 1.35, 1.5, 1.75, 2.0),
    patterns=("pratt", "warren"),
    spacings_m=(3.0, 3.5),
)


def run():
    seconds, outcomes = timed(lambda: search(plan_search(dimtruss.load(HALL), RANGES), workers=2))
    what = f"{len(outcomes)} layouts in two processes; {sum(outcome.passes for outcome in outcomes)} pass"
    return table([Figure(what, duration(seconds), "60 s", seconds <= 60)])
