"""Warnings for whatever lies outside the tested range, and what the design assumes or leaves out."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from dimtruss.analysis.releases import MOST_PINS_IN_EVERY_STATE
from dimtruss.checking.deflection import slip_factor, tested_slip_factor
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.loads_off_posts import loads_off_posts
from dimtruss.errors import Notice
from dimtruss.messages import listing, phrase
from dimtruss.project.geometry import CHORDS, SAME_NODE_MM
from dimtruss.project.load_inputs import RESISTANCE_FACTORS
from dimtruss.truss.parts import Splice
from dimtruss.truss.stirrups import hung_post
from dimtruss.truss.truss import Truss, has_station

TESTED_SPANS_M = (12, 24)
TESTED_SLOPES_PERCENT = (3, 30)
TESTED_YIELD_MPA = 460
LEAST_HARDENING = 1.1
_JUDGE = phrase("It is calculated all the same; the checking engineer should judge it.")

ASSUMPTIONS = (
    phrase(
        "Linear analysis of a plane frame on the members' axes, with gross sections. The two channels of a "
        "pair share their forces equally and do not act as one section."
    ),
    phrase(
        "Chords are continuous. Braces are rigidly joined, or pinned where a flange has one bolt. Joint "
        "offsets are short chord elements."
    ),
    phrase("Bolts are fitted: each hole has the diameter of its bolt."),
    phrase(
        "Purlins hold the top chord sideways. Only the supports and the stated restraints hold the bottom "
        "chord. A brace is taken as held out of plane at both chords."
    ),
    phrase(
        "Purlin loads and reactions enter through the posts and act at the chords' axes. The sheeting holds "
        "the purlins against sliding down the slope; page one says where the posts' heads alone could not."
    ),
    phrase(
        "The slip factor covers the give of the joints in service, not their bedding-in at first loading."
    ),
)
NOT_DESIGNED = (
    phrase("purlins and their cleats"),
    phrase("bracing members and restraints"),
    phrase("the support gusset and the anchors"),
    phrase("web crippling under loads between joints"),
    phrase("lifting and erection"),
    phrase("fire, fatigue and earthquake"),
)


def scope_notices(design: AnalysedTruss) -> Iterator[Notice]:
    truss = design.truss
    yield from _range(truss)
    yield from loads_off_posts(design)
    yield from _bays_without_diagonal(truss)
    yield from _details(design)
    yield from _unused_annexes(design)
    for section in {id(section): section for section in design.analysis.sections}.values():
        yield from section.notices
    if not design.loading.has_ultimate_loads:
        message = phrase("Strength is not checked, as there is no ultimate load combination.")
        remedy = phrase("Add the building and its loads, or a load case.")
        yield Notice("no_loads", message, remedy, "building", "missing_load")
    elif not design.loading.loads_any_of(design.loading.combinations.service):
        yield Notice(
            "deflection_not_checked",
            phrase("Deflection is not checked, as there is no service combination with a load."),
            phrase('Add {@[loads]}, or a load case of kind "sls".'),
            "load_cases",
            "missing_check",
        )


def _unused_annexes(design: AnalysedTruss) -> Iterator[Notice]:
    """Only [loads] names the annex, and a project of ready-made combinations has none."""
    for annex in design.project.annexes if design.project.loads is None else ():
        if any((getattr(annex, key) or 0) > getattr(design.basis, key) for key in RESISTANCE_FACTORS):
            yield Notice(
                "annex_not_used",
                phrase(
                    "Annex {annex} has higher partial factors γM than the design, but no annex is chosen.",
                    annex=annex.name,
                ),
                phrase("Type its factors in with the design's own, or remove it from the project."),
                "design.gamma_m0",
                "missing_check",
            )


def _range(truss: Truss) -> Iterator[Notice]:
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
            yield Notice("span_out_of_range", message, _JUDGE, "layout.spans_m")
    least, most = TESTED_SLOPES_PERCENT
    for slope in sorted({round(100 * abs(dy / dx), 2) for dx, dy in truss.axes["top"].directions}):
        if not least <= slope <= most:
            message = phrase(
                "The slope of {slope:g} % lies outside the {least} to {most} % for which the method was "
                "developed.",
                slope=slope,
                least=least,
                most=most,
            )
            yield Notice("slope_out_of_range", message, _JUDGE, "layout.slope_percent")
    steel = truss.pieces[0].section.steel
    if steel.f_yb > TESTED_YIELD_MPA:
        message = phrase(
            "The yield strength of {f_yb:g} MPa is above the {tested_yield_mpa} MPa of the tests.",
            f_yb=steel.f_yb,
            tested_yield_mpa=TESTED_YIELD_MPA,
        )
        yield Notice("steel_out_of_range", message, _JUDGE, "design.steel")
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


def _bays_without_diagonal(truss: Truss) -> Iterator[Notice]:
    """Neighbouring braces that share no joint leave a four-sided opening."""
    topology = truss.topology
    heads, feet = (
        {brace: number for number, joint in enumerate(topology.joints[chord]) for brace in joint.braces}
        for chord in CHORDS
    )
    for left, right in pairwise(sorted(heads, key=lambda brace: (heads[brace], feet[brace]))):
        if heads[right] > heads[left] and feet[right] > feet[left]:
            yield Notice(
                "panel_without_diagonal",
                phrase(
                    "The panel between {ids} and {ids_2} has no diagonal, so its chords carry the shear in "
                    "bending. That was not tested, and the give of the joints is not in its forces. Its "
                    "sway is not in the buckling lengths.",
                    ids=topology.ids[left],
                    ids_2=topology.ids[right],
                ),
                phrase("Add a diagonal, or bring the two to one joint."),
                topology.ids[left],
                "missing_check",
            )


def _thrust(design: AnalysedTruss) -> Iterator[Notice]:
    pinned = [str(support) for support, is_pinned in enumerate(design.truss.topology.pinned) if is_pinned]
    if design.analysis.releases and len(pinned) > MOST_PINS_IN_EVERY_STATE:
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
    elif design.analysis.releases:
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
    elif design.analysis.solution.frame.springs:
        yield Notice(
            "support_stiffness",
            phrase(
                "Each of supports {pinned} must have a horizontal stiffness of {support_stiffness_kn_mm:g} "
                "kN/mm, with no slip.",
                pinned=listing(pinned),
                support_stiffness_kn_mm=design.project.design.support_stiffness_kn_mm,
            ),
            phrase("A softer support loads the chords more, and a stiffer one draws more thrust."),
            "design.support_stiffness_kn_mm",
            "by_others",
        )


def _end_plate_notice(design: AnalysedTruss, splice: Splice) -> Notice:
    message = phrase("End plates at {splice}: the welds are not designed.", splice=splice.id)
    remedy = phrase("Weld each channel all round at full strength.")
    if post := hung_post(splice):
        row, axial = design.analysis.elements[post.id][0], design.axial_range
        most = post.type.count * max(-axial.least[row], axial.greatest[row])
        message += phrase(" Nor is the stirrup in which {post} ends, short of the plates.", post=post.id)
        remedy += phrase(
            " Check the stirrup and its weld for {most:g} kN along the post, and to hold the post as the "
            "chord would.",
            most=math.ceil(most / 100) / 10,
        )
    if splice.chord == "top" and has_station(design.truss.held_at["top"], splice.s):
        message += phrase(" The purlin there needs a seat, which is neither designed nor drawn.")
        remedy += phrase(
            " Weld the seat to {value}.",
            value=phrase("the plate that has the stirrup") if post else phrase("one plate"),
        )
    return Notice("end_plate_welds", message, remedy, splice.id, "by_others")


def _web_only_effects(design: AnalysedTruss, subject: str) -> str:
    return phrase(
        "{subject} is checked with k = 1 for 0.5 in its eccentricity k·y_g + e_N, and deflections are "
        "multiplied by {design:g}. Tension is checked as usual, and the chord is still taken as continuous "
        "sideways, though the plates are much less stiff.",
        subject=subject,
        design=slip_factor(design),
    )


def _details(design: AnalysedTruss) -> Iterator[Notice]:
    truss, settings = design.truss, design.project.design
    if plated := [joint.id for joint in truss.joints if joint.web_plate]:
        message = phrase("Web plates at {plated}: this detail was not tested.", plated=listing(plated))
        yield Notice("web_plates", message, _JUDGE, plated[0])
    if settings.ridge_joint == "web_only":
        yield Notice(
            "web_only",
            phrase(
                "The ridge joint and splices connect only the webs (web_only). In the tests that detail "
                "failed below its design load. "
            )
            + _web_only_effects(design, phrase("A compressed chord")),
            phrase('Prefer "web_and_flanges".'),
            "design.ridge_joint",
        )
    elif stepped := [splice.id for splice in truss.splices if not splice.connects_flanges]:
        yield Notice(
            "web_only",
            phrase(
                "At {stepped} the chord changes depth, so only the webs are connected. In the tests that "
                "detail failed below its design load. ",
                stepped=listing(stepped),
            )
            + _web_only_effects(design, phrase("Where compressed, that chord")),
            phrase("Keep one depth along a chord."),
            stepped[0],
        )
    yield from _thrust(design)
    if slip_factor(design) < (tested := tested_slip_factor(design)):
        message = phrase(
            "The slip factor of {design:g} is below the {tested:g} that the tests gave.",
            design=slip_factor(design),
            tested=tested,
        )
        yield Notice(
            "low_slip_factor", message, phrase("Deflections may be underestimated."), "design.slip_factor"
        )
    for splice in truss.splices:
        if splice.kind == "end_plates":
            yield _end_plate_notice(design, splice)
    for piece in truss.pieces:
        if piece.length > 1000 * settings.transport_length_m + SAME_NODE_MM:
            message = phrase(
                "Chord piece {piece} is {length:.2f} m long, more than the transport length.",
                piece=piece.id,
                length=piece.length / 1000,
            )
            yield Notice("too_long", message, phrase("Add a splice."), "design.transport_length_m")
    for chord in CHORDS:
        seats = [place.s for place in truss.topology.joints[chord]]
        for splice in truss.splices:
            if splice.chord == chord and splice.reason == "corner" and not has_station(seats, splice.s):
                message = phrase(
                    "The {chord} chord turns a corner at {splice} with no brace there. That was not tested.",
                    chord=chord,
                    splice=splice.id,
                )
                yield Notice("unbraced_corner", message, phrase("Put a post at the corner."), splice.id)
