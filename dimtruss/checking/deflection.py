"""Service deflections, with the slip of the bolted joints."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.arrays import Bools, Floats
from dimtruss.checking.checks import Batch, by_part, run_in_blocks
from dimtruss.checking.columns import per_row
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.results import DeflectionResult
from dimtruss.eurocode.truss_members import utilisation
from dimtruss.messages import phrase
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.trace import Value, quantity, step, where
from dimtruss.truss.truss import Truss

SLIP_FACTORS = {"web_and_flanges": 1.2, "web_only": 1.45}
_PLACES_IN_AN_ELEMENT = np.linspace(0, 1, 5)


@dataclass(frozen=True)
class Sag:
    overhang: Value
    length: Value = quantity("L", "mm", "span, or length of the overhang")
    divisor: Value = quantity("n", "", "the limit as a fraction of the span")
    slip: Value = quantity("k_slip", "", "factor for the give of the joints", "Jakab, test-based")
    elastic: Value = quantity("w_el", "mm", "largest vertical movement of the frame")


def deflection_check(sag: Sag) -> dict[str, Value]:
    moved = step("w", sag.slip * sag.elastic, "mm", "deflection with joint slip")
    limit = where(sag.overhang, 2 * sag.length, sag.length) / sag.divisor
    return {"deflection": utilisation(moved / step("w_lim", limit, "mm", "limit", "EN 1990 A1.4.3"))}


def tested_slip_factor(analysed: AnalysedTruss) -> float:
    stepped = not all(splice.connects_flanges for splice in analysed.truss.splices)
    return SLIP_FACTORS["web_only" if stepped else analysed.project.design.ridge_joint]


def slip_factor(analysed: AnalysedTruss) -> float:
    return analysed.project.design.slip_factor or tested_slip_factor(analysed)


class _Zone(NamedTuple):
    """A span or an overhang."""

    id: str
    overhang: bool
    start_x: float
    end_x: float
    places: Bools
    """Which of the places on the chords lie in it."""


def deflections(analysed: AnalysedTruss) -> tuple[DeflectionResult, ...]:
    """One for each span and overhang; none without a service combination."""
    if not len(analysed.service):
        return ()
    xs, by_case = _movements(analysed)
    zones, slip = _zones(analysed.truss, xs), slip_factor(analysed)
    divisor = analysed.project.design.deflection_limit

    def batches_under(scenarios: Scenarios) -> list[Batch]:
        sag = Sag(
            overhang=per_row([zone.overhang for zone in zones]),
            length=per_row([zone.end_x - zone.start_x for zone in zones]),
            divisor=divisor,
            slip=slip,
            elastic=np.array(
                [_largest_movement(by_case.compress(zone.places, axis=0), scenarios) for zone in zones]
            ),
        )
        ids = [zone.id for zone in zones]
        return [Batch(deflection_check, {"sag": sag}, ids, lambda row: phrase("in service"), scenarios.names)]

    checks = by_part(run_in_blocks(analysed.service, len(xs), batches_under))
    results = []
    for zone in zones:
        limit = (2 if zone.overhang else 1) * (zone.end_x - zone.start_x) / divisor
        with_slip = checks[zone.id]["deflection"].utilisation * limit
        results.append(
            DeflectionResult(
                id=zone.id,
                checks=checks[zone.id],
                rules=(),
                overhang=zone.overhang,
                start_x=zone.start_x,
                end_x=zone.end_x,
                elastic_mm=with_slip / slip,
                with_slip_mm=with_slip,
                limit_mm=limit,
            )
        )
    return tuple(results)


def _largest_movement(by_case: Floats, scenarios: Scenarios) -> Floats:
    moved = scenarios.mixed(by_case)
    return np.asarray(np.abs(moved, out=moved).max(axis=0))


def _movements(analysed: AnalysedTruss) -> tuple[Floats, Floats]:
    """The x of several places in each element of both chords, and their vertical movements by load case."""
    solution, count = analysed.analysis.with_pulls, analysed.analysis.chord_elements
    start, end = solution.frame.nodes[:, 0].take(solution.frame.ends[:count].T)
    xs = (start[:, None] + (end - start)[:, None] * _PLACES_IN_AN_ELEMENT).ravel()
    return xs, solution.vertical_deflections(_PLACES_IN_AN_ELEMENT, count).reshape(len(xs), -1)


def _zones(truss: Truss, xs: Floats) -> list[_Zone]:
    posts = truss.support_posts
    supports = [post.foot.point[0] for post in posts]
    # The head of a leaning end post is no overhang, so it counts with its span.
    first, last = min(supports[0], posts[0].head.point[0]), max(supports[-1], posts[-1].head.point[0])
    bounds = [first, *supports[1:-1], last]
    zones = []
    if xs.min() < first - SAME_NODE_MM:
        zones.append(_Zone(phrase("Left overhang"), True, float(xs.min()), supports[0], xs < first))
    for span, (left, right) in enumerate(pairwise(supports)):
        places = (bounds[span] <= xs) & (xs <= bounds[span + 1])
        zones.append(_Zone(phrase("Span {number}", number=span + 1), False, left, right, places))
    if xs.max() > last + SAME_NODE_MM:
        zones.append(_Zone(phrase("Right overhang"), True, supports[-1], float(xs.max()), xs > last))
    return zones
