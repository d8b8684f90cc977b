"""Service deflections, with the slip of the bolted joints."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from dimtruss.analysis.scenarios import Scenarios
from dimtruss.checking.checks import Batch, run_in_blocks
from dimtruss.checking.forces import AnalysedTruss, column
from dimtruss.checking.results import DeflectionResult
from dimtruss.eurocode.truss_members import utilisation
from dimtruss.messages import phrase
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.trace import Value, quantity, step, where

SLIP_FACTORS = {"web_and_flanges": 1.2, "web_only": 1.45}
_FRACTIONS = np.linspace(0, 1, 5)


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


def tested_slip_factor(design: AnalysedTruss) -> float:
    stepped = not all(splice.connects_flanges for splice in design.truss.splices)
    return SLIP_FACTORS["web_only" if stepped else design.project.design.ridge_joint]


def slip_factor(design: AnalysedTruss) -> float:
    return design.project.design.slip_factor or tested_slip_factor(design)


def deflections(design: AnalysedTruss) -> tuple[DeflectionResult, ...]:
    """One for each span and overhang; none without a service combination."""
    solution = design.analysis.with_pulls
    if not len(design.service):
        return ()
    chords = np.arange(design.analysis.chord_elements)
    start, end = solution.frame.nodes[solution.frame.ends[chords], 0].T
    xs = (start[:, None] + (end - start)[:, None] * _FRACTIONS).ravel()
    by_case = solution.vertical_deflections(_FRACTIONS, len(chords)).reshape(len(xs), -1)

    supports = [post.foot.point[0] for post in design.truss.support_posts]
    heads = [post.head.point[0] for post in design.truss.support_posts]
    zones = [
        (phrase("Span {index}", index=index + 1), False, supports[index], supports[index + 1])
        for index in range(len(supports) - 1)
    ]
    # The head of a leaning end post is no overhang, so it counts with its span.
    first, last = min(supports[0], heads[0]), max(supports[-1], heads[-1])
    inside = [
        (xs >= (a if a > supports[0] else first)) & (xs <= (b if b < supports[-1] else last))
        for _, _, a, b in zones
    ]
    if xs.min() < first - SAME_NODE_MM:
        zones.insert(0, (phrase("Left overhang"), True, float(xs.min()), supports[0]))
        inside.insert(0, xs < first)
    if xs.max() > last + SAME_NODE_MM:
        zones.append((phrase("Right overhang"), True, supports[-1], float(xs.max())))
        inside.append(xs > last)

    ids, slip = [zone[0] for zone in zones], slip_factor(design)
    overhangs, lengths = column([zone[1] for zone in zones]), column([b - a for _, _, a, b in zones])
    divisor = design.project.design.deflection_limit
    limits = np.where(overhangs, 2 * lengths, lengths)[:, 0] / divisor

    def batches_under(scenarios: Scenarios) -> list[Batch]:
        moved = abs(scenarios.mixed(by_case))
        elastic = np.array([moved[points].max(axis=0) for points in inside])
        sag = Sag(overhangs, lengths, divisor, slip, elastic)
        return [Batch(deflection_check, (sag,), ids, lambda row: phrase("in service"), scenarios.names)]

    checks = run_in_blocks(design.service, len(xs), batches_under)
    return tuple(
        DeflectionResult(
            id=name,
            checks={check.key: check},
            rules=(),
            overhang=overhang,
            start_x=left,
            end_x=right,
            elastic_mm=check.utilisation * limit / slip,
            with_slip_mm=check.utilisation * limit,
            limit_mm=limit,
        )
        for (name, overhang, left, right), check, limit in zip(zones, checks, limits.tolist(), strict=True)
    )
