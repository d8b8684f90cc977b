"""Notices of what lies outside the range in which the method was developed and tested."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from dimtruss.checking.makeup import KEPT, Wiring
from dimtruss.errors import Notice
from dimtruss.messages import phrase
from dimtruss.project.geometry import CHORDS
from dimtruss.truss.truss import Truss

TESTED_SPANS_M = (12, 24)
TESTED_SLOPES_PERCENT = (3, 30)
TESTED_YIELD_MPA = 460
LEAST_HARDENING = 1.1
JUDGE_IT = phrase("It is calculated all the same; the checking engineer should judge it.")


def outside_tested_range(truss: Truss) -> Iterator[Notice]:
    least, most = TESTED_SPANS_M
    for left, right in pairwise(truss.support_posts):
        span = round((right.foot.point[0] - left.foot.point[0]) / 1000, 3)
        if not least <= span <= most:
            message = phrase(
                "The span of {span:g} m lies outside the {least} to {most} m for which the method was "
                "developed.",
                span=span,
                least=least,
                most=most,
            )
            yield Notice("span_out_of_range", message, JUDGE_IT, "layout.spans_m")
    least, most = TESTED_SLOPES_PERCENT
    for slope in sorted({round(100 * abs(dy / dx), 2) for dx, dy in truss.axes["top"].directions}):
        if not least <= slope <= most:
            message = phrase(
                "The slope of {slope:g} % ({degrees:.1f}°) lies outside the {least} to {most} % for which "
                "the method was developed.",
                slope=slope,
                degrees=math.degrees(math.atan(slope / 100)),
                least=least,
                most=most,
            )
            yield Notice("slope_out_of_range", message, JUDGE_IT, "layout.slope_percent")
    steel = truss.pieces[0].section.steel
    if steel.f_yb > TESTED_YIELD_MPA:
        message = phrase(
            "The yield strength of {f_yb:g} MPa is above the {tested_yield_mpa} MPa of the tests.",
            f_yb=steel.f_yb,
            tested_yield_mpa=TESTED_YIELD_MPA,
        )
        yield Notice("steel_out_of_range", message, JUDGE_IT, "design.steel")
    if round(steel.f_u / steel.f_yb, 9) < LEAST_HARDENING:
        message = phrase(
            "The ultimate strength of {steel} is under {least_hardening:g} times its yield strength (EN "
            "1993-1-1 3.2.2). The bolted joints rely on a ductile sheet.",
            steel=steel.name,
            least_hardening=LEAST_HARDENING,
        )
        yield Notice(
            "steel_not_ductile", message, phrase("Use a more ductile grade."), "design.steel", "missing_check"
        )


@lru_cache(maxsize=KEPT)
def panels_without_diagonal(wiring: Wiring) -> tuple[Notice, ...]:
    """Neighbouring braces that share no joint leave a four-sided opening."""
    numbers = {joint: number for number, joint in enumerate(wiring.joints)}
    heads, feet = (
        {brace: numbers[joint] for joint, own, brace, _ in wiring.brace_ends if own == chord}
        for chord in CHORDS
    )
    notices = []
    for left, right in pairwise(sorted(heads, key=lambda brace: (heads[brace], feet[brace]))):
        if heads[right] > heads[left] and feet[right] > feet[left]:
            notice = Notice(
                "panel_without_diagonal",
                phrase(
                    "The panel between {left} and {right} has no diagonal, so its chords carry the shear in "
                    "bending. That was not tested, and the give of the joints is not in its forces. Its "
                    "sway is not in the buckling lengths.",
                    left=left,
                    right=right,
                ),
                phrase("Add a diagonal, or bring the two to one joint."),
                left,
                "missing_check",
            )
            notices.append(notice)
    return tuple(notices)
