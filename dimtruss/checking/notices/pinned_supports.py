"""Notices of how a truss on several pinned supports was analysed."""

from __future__ import annotations

from collections.abc import Iterator

from dimtruss.analysis.releases import MOST_PINS_IN_EVERY_STATE
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.errors import Notice
from dimtruss.messages import listing, phrase


def several_pins(analysed: AnalysedTruss) -> Iterator[Notice]:
    pinned = [str(support) for support, is_pinned in enumerate(analysed.truss.topology.pinned) if is_pinned]
    if analysed.analysis.releases and len(pinned) > MOST_PINS_IN_EVERY_STATE:
        yield Notice(
            "too_many_pins",
            phrase(
                "{pinned} supports are pinned. The truss is checked with all of them rigid, and with only "
                "the first or the last holding, but not in the states between.",
                pinned=len(pinned),
            ),
            phrase(
                "State {@design.support_stiffness_kn_mm}, or pin at most {most_pins_in_every_state} "
                "supports.",
                most_pins_in_every_state=MOST_PINS_IN_EVERY_STATE,
            ),
            "design.support_stiffness_kn_mm",
            "missing_check",
        )
    elif analysed.analysis.releases:
        yield Notice(
            "supports_released",
            phrase(
                "Supports {pinned} are pinned, and a small spread would release their thrust. The truss is "
                "checked with each of them both rigid and free.",
                pinned=listing(pinned),
            ),
            phrase("To count on the thrust, state {@design.support_stiffness_kn_mm}."),
            "design.support_stiffness_kn_mm",
        )
    elif analysed.analysis.solution.frame.springs:
        yield Notice(
            "support_stiffness",
            phrase(
                "Each of supports {pinned} must have a horizontal stiffness of {support_stiffness_kn_mm:g} "
                "kN/mm, with no slip.",
                pinned=listing(pinned),
                support_stiffness_kn_mm=analysed.project.design.support_stiffness_kn_mm,
            ),
            phrase("A softer support loads the chords more, and a stiffer one draws more thrust."),
            "design.support_stiffness_kn_mm",
            "by_others",
        )
