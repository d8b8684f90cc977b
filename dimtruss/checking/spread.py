"""How far the supports move apart in service. A scissor flattens under load, and so pushes them out."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from dimtruss.checking.deflection import slip_factor
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.supports import extremes
from dimtruss.errors import Notice
from dimtruss.messages import phrase
from dimtruss.ties import largest_of
from dimtruss.truss.truss import Truss

_LEAST_RISE_MM = 10.0


@dataclass(frozen=True)
class Spread:
    """The most by which any two supports move apart, over the service combinations, with joint slip."""

    with_slip_mm: float
    elastic_mm: float
    combination: str
    closing_mm: float
    """The most by which they come together, as under uplift."""
    ultimate_mm: float
    ultimate_closing_mm: float
    """These two are under the design loads: the travel that a bearing needs, not to draw thrust."""


def is_scissor(truss: Truss) -> bool:
    """Whether the bottom chord rises above the line between the end supports."""
    (x0, y0), (x1, y1) = truss.support_posts[0].foot.point, truss.support_posts[-1].foot.point
    return any(
        x0 < x < x1 and y - y0 - (y1 - y0) * (x - x0) / (x1 - x0) > _LEAST_RISE_MM
        for x, y in truss.axes["bottom"].corners[1:-1]
    )


def spread_of(analysed: AnalysedTruss) -> Spread | None:
    """None unless it is a scissor with a service combination."""
    if not (is_scissor(analysed.truss) and len(analysed.service)):
        return None
    analysis, slip = analysed.analysis, slip_factor(analysed)
    sideways = analysis.with_pulls.displacements[analysis.support_nodes, 0]
    apart = np.array([right - left for left, right in combinations(sideways, 2)])
    service, closing, ultimate, ultimate_closing = (
        largest_of(extremes(sense * apart, scenarios, 1), lambda own: own.value)
        for scenarios in (analysed.service, analysed.ultimate if len(analysed.ultimate) else analysed.service)
        for sense in (1, -1)
    )
    elastic, *others = (max(own.value, 0.0) for own in (service, closing, ultimate, ultimate_closing))
    return Spread(slip * elastic, elastic, service.combination, *(slip * own for own in others))


def widest(spreads: Iterable[Spread | None]) -> Spread | None:
    """The most of each figure, over the trusses of a roof."""
    known = [own for own in spreads if own]
    if not known:
        return None
    return replace(
        largest_of(known, lambda own: own.with_slip_mm),
        closing_mm=max(own.closing_mm for own in known),
        ultimate_mm=max(own.ultimate_mm for own in known),
        ultimate_closing_mm=max(own.ultimate_closing_mm for own in known),
    )


def spread_notices(analysed: AnalysedTruss) -> list[Notice]:
    return [spread_notice(analysed.truss, spread_of(analysed))] if is_scissor(analysed.truss) else []


def spread_notice(truss: Truss, spread: Spread | None) -> Notice:
    if spread is None:
        message = phrase(
            "A scissor pushes its supports apart. Without a service combination, how far is unknown."
        )
        remedy = phrase("Add one, and let the bearings and walls allow for the spread.")
        return Notice("support_spread", message, remedy, "", "by_others")
    message = phrase(
        "The scissor spreads its supports by {spread:.1f} mm in service, with slip.",
        spread=spread.with_slip_mm,
    )
    if truss.columns:
        remedy = phrase(
            "The walls must allow for that. The columns are checked for the frame's elastic spread, "
            "{elastic:.1f} mm in service, and not for the slip's share.",
            elastic=spread.elastic_mm,
        )
    elif all(truss.pinned):
        remedy = phrase(
            "No support slides, so the structure under them must take the horizontal reactions, and allow "
            "for that movement."
        )
    else:
        remedy = phrase(
            "The walls and finishes must allow for that. A sliding bearing must be free to move {outward} mm "
            "outward and {inward} mm inward under the design loads, or it draws a thrust that is not "
            "checked.",
            outward=math.ceil(spread.ultimate_mm),
            inward=math.ceil(spread.ultimate_closing_mm),
        )
    return Notice("support_spread", message, remedy, "", "by_others")
