"""The pass-or-fail rules of a splice."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache

from dimtruss.checking.checks import Rule
from dimtruss.checking.detailing import ductility_rule
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.splices.sides import PLATE_STEELS
from dimtruss.eurocode.bolts import THICK_PLATE_MM, Bolt, BoltValues, plate_bearing, sheet_bearing
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.splices import SpliceBolts, splice_ductility
from dimtruss.messages import by_reader, phrase
from dimtruss.sections import SectionProperties
from dimtruss.sections.values import section_values
from dimtruss.truss.parts import BraceType
from dimtruss.truss.splice_hardware import SIDES, EndPlates, PlatedSplice, SpliceSite
from dimtruss.truss.stirrups import hung_post, to_leg_ends, to_plate_edge
from dimtruss.truss.web_plates import PITCH_D, clear_of

_LEAST_GAUGE_D = 2.4
_LEAST_PLATE_EDGE_D = 1.2


def least_gusset_thickness(analysed: AnalysedTruss, site: SpliceSite) -> float:
    """A gusset must bear the braces' bolts as well as the sheets do, and may stand in for a web plate."""
    joint, basis = site.splice.joint, analysed.basis
    if joint is None:
        return 0.0
    f_y, f_u = PLATE_STEELS[site.steel]
    least = joint.web_plate.plate.thickness * max(1.0, basis.f_yb / f_y) if joint.web_plate else 0.0
    t_chord = joint.least_chord_thickness
    for brace in joint.braces:
        least = max(least, _to_bear_as_the_sheets(basis, brace.type, t_chord, site.depth, f_u))
    return least


@lru_cache(maxsize=256)
def _to_bear_as_the_sheets(basis: Basis, kind: BraceType, t_chord: float, depth: float, f_u: float) -> float:
    """The thickness of a plate of that depth and strength."""
    bolt = BoltValues(*kind.bolt.values)
    edge = max(depth / 2 - kind.bolt_reach, _LEAST_PLATE_EDGE_D * bolt.d)
    sheets = sheet_bearing(basis, bolt.d, min(t_chord, kind.section.channel.t), "chord")
    # One bolt has no pitch; with more, a closer pitch fails a rule of its own.
    pitch = max(kind.pitch, PITCH_D * bolt.d)
    return float(sheets / plate_bearing(basis, bolt, 1.0, f_u, edge, pitch))


def splice_rules(
    analysed: AnalysedTruss, own: PlatedSplice | EndPlates, others: Sequence[PlatedSplice | EndPlates]
) -> list[Rule]:
    d = own.bolt.diameter
    rules = [
        _fit(analysed, own, others),
        _row_rule(own.rows, own.site.most_rows, d),
        _thickness_rule(own.thickness),
    ]
    if isinstance(own, EndPlates):
        gauge = own.gap - 2 * own.web_to_bolt
        statement = phrase(
            "The bolts between the webs are {gauge:g} mm apart; the least is {least_gauge_d:g} mm.",
            gauge=gauge,
            least_gauge_d=_LEAST_GAUGE_D * d,
        )
        rules.append(
            Rule(
                "pitch", gauge >= _LEAST_GAUGE_D * d, statement, phrase("Use smaller bolts or deeper braces.")
            )
        )
        rules += _room_at_end_plates(analysed, own)
        in_line = own.rows
    else:
        rules += _plated_rules(analysed, own)
        in_line = min(own.columns, own.flange_bolts or own.columns)
    return [*rules, _continuity_rule(in_line)]


# These few numbers recur from splice to splice, and wording a rule takes longer than checking it.
@lru_cache(maxsize=256)
def _row_rule(rows: int, most_rows: int, d: int) -> Rule:
    statement = phrase(
        "The flat of the web has room for {most_rows} rows of M{d}, and {rows} are used.",
        most_rows=most_rows,
        d=d,
        rows=rows,
    )
    return Rule(
        "pitch", rows <= most_rows, statement, phrase("Use fewer rows, smaller bolts or a deeper chord.")
    )


@lru_cache(maxsize=256)
def _thickness_rule(thickness: float) -> Rule:
    statement = phrase(
        "The plate is {thickness:g} mm thick; its rules hold from {thick_plate_mm:g} mm.",
        thickness=thickness,
        thick_plate_mm=THICK_PLATE_MM,
    )
    return Rule("plate_thickness", thickness >= THICK_PLATE_MM, statement, phrase("Use a thicker plate."))


@lru_cache(maxsize=256)
def _continuity_rule(in_line: int) -> Rule:
    statement = phrase(
        "The splice has {in_line} bolts in line; with fewer than 2 it is a hinge, which is not analysed.",
        in_line=in_line,
    )
    return Rule("continuity", in_line >= 2, statement, phrase("Use at least 2, or leave the number out."))


@lru_cache(maxsize=256)
def _flange_holes_rule(section: SectionProperties, flange_line: float, d: float) -> Rule:
    channel = section.channel
    bend = channel.t_nom + channel.r
    spare = min(flange_line, channel.b1 - flange_line) - bend - d / 2
    statement = phrase(
        "The flange holes in {channel} are {spare:.1f} mm clear of the bends.",
        channel=channel.name,
        spare=spare,
    )
    return Rule(
        "holes_on_flat", spare >= 0, statement, phrase("Use smaller bolts, or a chord with wider flanges.")
    )


def _room_at_end_plates(analysed: AnalysedTruss, own: EndPlates) -> Iterator[Rule]:
    """The plates close the gap between the channels, so no brace can pass them."""
    splice, remedy = (
        own.site.splice,
        by_reader(phrase('Use ridge_type = "gusset".'), phrase("Use a gusset at the ridge.")),
    )
    chord, post = splice.chord, hung_post(splice)
    (x, y), cos, sin = splice.point, math.cos(own.turn), math.sin(own.turn)
    for brace in splice.joint.braces if splice.joint else ():
        if brace is post:
            continue
        cut = brace.length + brace.head.extension if chord == "top" else -brace.foot.extension
        corners = (brace.point(cut, side * brace.type.half_width) for side in SIDES)
        side = math.copysign(1, brace.end(chord).s - splice.s)
        clear = min(side * ((a - x) * cos + (b - y) * sin) for a, b in corners) - own.thickness
        if clear < 0:
            statement = phrase(
                "The end of {brace} runs {clear:.0f} mm into the end plates.", brace=brace.id, clear=-clear
            )
            yield Rule(
                "fit",
                False,
                statement,
                phrase("Move it further from the corner. Or: {remedy}", remedy=remedy),
                brace.id,
            )
    if post:
        askew = to_plate_edge(post, chord) * abs(post.direction[0] * cos + post.direction[1] * sin)
        if askew > own.thickness:
            statement = phrase(
                "{post} leans so far that its stirrup lies {askew:.0f} mm beside the end plates.",
                post=post.id,
                askew=askew,
            )
            yield Rule("fit", False, statement, remedy, post.id)
        other = max(panel.section.channel.h for panel in analysed.truss.panels if panel.chord != chord)
        if (short := to_leg_ends(post, chord) + other / 2 - post.length) > 0:
            yield Rule(
                "fit",
                False,
                phrase("{post} is {short:.0f} mm too short for its stirrup.", post=post.id, short=short),
                remedy,
                post.id,
            )


@lru_cache(maxsize=256)
def _ductility(
    basis: Basis,
    section: SectionProperties,
    bolt: Bolt,
    rows: int,
    columns: int,
    in_flange: int,
    p_1: float,
    p_2: float,
) -> Rule:
    values = BoltValues(*bolt.values)
    bolts = SpliceBolts(in_flange > 0, rows, columns, in_flange, p_1, p_2)
    resistances = splice_ductility(basis, SectionValues(*section_values(section)), values, bolts)
    return ductility_rule(basis, section.channel.name, *resistances)


def _plated_rules(analysed: AnalysedTruss, own: PlatedSplice) -> Iterator[Rule]:
    site, splice, basis = own.site, own.site.splice, analysed.basis
    pattern = own.rows, own.columns, own.flange_bolts, site.pitch, own.row_pitch
    for section in dict.fromkeys((splice.left, splice.right)):
        yield _ductility(basis, section, site.bolt, *pattern)
        if own.flange_bolts:
            yield _flange_holes_rule(section, site.flange_line, site.bolt.diameter)
    if splice.joint:
        least = least_gusset_thickness(analysed, site)
        statement = phrase(
            "The gusset is {thickness:g} mm thick; the joint needs {least:.1f} mm.",
            thickness=own.thickness,
            least=least,
        )
        yield Rule("plate_thickness", own.thickness >= least, statement, phrase("Use a thicker gusset."))
        for brace in splice.joint.braces:
            edge = site.depth / 2 - brace.type.bolt_reach
            least = _LEAST_PLATE_EDGE_D * brace.type.bolt.diameter
            statement = phrase(
                "The bolts of {brace} are {edge:.1f} mm from the gusset's edge; the least is {least:g} mm.",
                brace=brace.id,
                edge=edge,
                least=least,
            )
            yield Rule(
                "edge_distance",
                edge >= least,
                statement,
                phrase("Use fewer or smaller bolts in that brace."),
                brace.id,
            )


def _fit(
    analysed: AnalysedTruss, own: PlatedSplice | EndPlates, others: Sequence[PlatedSplice | EndPlates]
) -> Rule:
    site, splice = own.site, own.site.splice
    joints = [j for j in analysed.truss.joints if j.chord == splice.chord and j is not splice.joint]
    others = [other for other in others if other.site.splice.chord == splice.chord]
    stations = [joint.s for joint in joints]
    for side in SIDES:
        # Each obstacle by its distance from the cut, on this side.
        room = [((site.axis.length if side > 0 else 0.0) * side - side * splice.s, phrase("the chord's end"))]
        ahead = bisect_right(stations, splice.s) if side > 0 else bisect_left(stations, splice.s) - 1
        if 0 <= ahead < len(joints):
            joint = joints[ahead]
            edge = clear_of(joint.braces, splice.chord, site.axis, -side, site.row_span / 2, 0)
            if plate := joint.web_plate:
                edge = plate.start if side > 0 else plate.end
            room.append((side * (edge - splice.s), joint.id))
        for other in others:
            apart = side * (other.site.splice.s - splice.s)
            if apart > 0:
                room.append((apart - other.reach(-side), other.site.splice.id))
        distance, obstacle = min(room)
        if (overlap := own.reach(side) - distance) > 0:
            return Rule(
                "fit",
                False,
                phrase(
                    "The plates run {overlap:.0f} mm into {obstacle}.", overlap=overlap, obstacle=obstacle
                ),
                phrase("Move the splice, or use larger bolts so that it needs fewer."),
            )
    return Rule("fit", True, phrase("The plates are clear of the joints and of other splices."))
