"""The pass-or-fail rules: fit, bolt spacing, holes on flats, thickness, ductility."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from dimtruss.checking.checks import Rule
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.makeup import KEPT, Makeup
from dimtruss.eurocode.bolts import DUCTILITY_MARGIN, BoltValues, ductility_ratio
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.truss_joints import BoltLine, line_bearing_resistance, line_shear_resistance
from dimtruss.eurocode.truss_members import brace_net_resistance
from dimtruss.messages import phrase
from dimtruss.project.geometry import Chord
from dimtruss.sections import Channel, SectionProperties
from dimtruss.sections.values import section_values
from dimtruss.trace import Value
from dimtruss.truss.heels import deeper_heel
from dimtruss.truss.parts import Brace, BraceType, Joint, WebPlate
from dimtruss.truss.truss import Truss
from dimtruss.truss.web_plates import EDGE_D, web_flat

THICKNESS_RANGE_MM = (0.75, 3.0)
_ROUNDING_MM = 1e-6


def detailing_rules(analysed: AnalysedTruss) -> dict[str, list[Rule]]:
    """By part. A joint lists each rule once for every brace that it applies to."""
    truss = analysed.truss
    settled, unsettled = _wherever_they_stand(analysed.basis, analysed.makeup)
    rules, clashing = dict(settled), {clash.joint for clash in truss.clashes}
    for joint in truss.joints:
        if joint.web_plate or joint.id in unsettled or joint.id in clashing:
            rules[joint.id] = _joint_rules(analysed, joint)
    for name, rule in _web_plate_clashes(truss):
        rules[name] = [*rules[name], rule]
    return rules


@lru_cache(maxsize=KEPT)
def _wherever_they_stand(basis: Basis, makeup: Makeup) -> tuple[dict[str, list[Rule]], set[str]]:
    """The rules of each part, if none clashes or has a web plate; and the joints whose angles matter."""
    rules = {brace: [_thickness_of(kind.section)] for brace, kind in makeup.kind_of.items()}
    for (panel, _, _, _), own in zip(makeup.wiring.panels, makeup.panel_sections, strict=True):
        rules[panel] = [*map(_thickness_of, own)]
    unsettled = set()
    for (joint, kinds), sections in zip(makeup.joint_kinds.items(), makeup.joint_sections, strict=True):
        rules[joint] = [_FITS]
        for section in sections:
            if passed := _passed_at_any_angle(basis, kinds, section):
                rules[joint] += passed
            else:
                unsettled.add(joint)
    return rules, unsettled


def _joint_rules(analysed: AnalysedTruss, joint: Joint) -> list[Rule]:
    rules = _fit(analysed, joint) if analysed.truss.clashes else [_FITS]
    for section in joint.sections:
        passed = _passed_at_any_angle(analysed.basis, analysed.makeup.joint_kinds[joint.id], section)
        rules += passed or _brace_rules(analysed, joint, section.channel)
        if joint.web_plate:
            rules += _web_plate_rules(joint.web_plate, section.channel)
    return rules


def _brace_rules(analysed: AnalysedTruss, joint: Joint, chord: Channel) -> Iterator[Rule]:
    for brace in joint.braces:
        for rule in _bolting_rules(analysed.basis, brace.type, chord.t):
            yield rule if rule.passes else rule._replace(brace=brace.id)
        yield _holes_in_web(analysed.truss, joint, brace, chord)


@lru_cache(maxsize=4096)
def _passed_at_any_angle(
    basis: Basis, kinds: tuple[BraceType, ...], chord: SectionProperties
) -> tuple[Rule, ...]:
    """`_brace_rules` of every joint of such braces, if it is certain that all pass. Otherwise none."""
    rules: list[Rule] = []
    for kind in kinds:
        rules += [*_bolting_rules(basis, kind, chord.channel.t), _ON_THE_WEB]
    fits = all(_on_web_at_any_angle(kind, chord.channel) for kind in kinds)
    return tuple(rules) if fits and all(rule.passes for rule in rules) else ()


@lru_cache(maxsize=256)
def _thickness_of(section: SectionProperties) -> Rule:
    """A section is a quicker key than its channel."""
    return thickness_rule(section.channel)


@lru_cache(maxsize=256)
def thickness_rule(channel: Channel) -> Rule:
    least, most = THICKNESS_RANGE_MM
    return Rule(
        "thickness",
        least <= channel.t < most,
        phrase(
            "{channel} has t = {t:.2f} mm; the bolt rules hold from {least:g} to under {most:g} mm.",
            channel=channel.name,
            t=channel.t,
            least=least,
            most=most,
        ),
        phrase("Choose a section within that range."),
    )


_FITS = Rule("fit", True, phrase("The outlines of the parts do not overlap."))


def _fit(analysed: AnalysedTruss, joint: Joint) -> list[Rule]:
    return [
        Rule(
            "fit",
            False,
            phrase(
                "The outlines of {first} and {second} overlap by {overlap:.1f} mm.",
                first=clash.first,
                second=clash.second,
                overlap=clash.overlap,
            ),
            _deepen(analysed)
            if clash.of_chords
            else phrase("Leave the offset to the program or enlarge it; else move the parts apart."),
            max(clash.first, clash.second, key=lambda name: name.startswith("D")),
        )
        for clash in analysed.truss.clashes
        if clash.joint == joint.id
    ] or [_FITS]


def _deepen(analysed: AnalysedTruss) -> str:
    heel = deeper_heel(analysed.project)
    return heel.remedy if heel else phrase("Deepen the truss there, or use shallower chords.")


def _bolting(kind: BraceType) -> str:
    return phrase("{kind} with {bolts} × {bolt}", kind=kind.name, bolts=kind.bolts, bolt=kind.bolt.name)


@lru_cache(maxsize=8192)
def spacing_rules(kind: BraceType) -> tuple[Rule, ...]:
    channel, d = kind.section.channel, kind.bolt.diameter
    bend = channel.t_nom + channel.r
    flat = (bend, min(channel.b1, channel.b2) - (bend if channel.c else 0))
    hole = (kind.web_to_bolts - d / 2, kind.web_to_bolts + d / 2)
    name = _bolting(kind)
    rules = [
        Rule(
            "end_distance",
            kind.end_distance >= d,
            phrase(
                "{name}: the end distance is {end_distance:g} mm; the least is d0 = {d} mm.",
                name=name,
                end_distance=kind.end_distance,
                d=d,
            ),
            phrase("Raise {@design.end_distance_d} to 1 or more."),
        ),
        Rule(
            "pitch",
            kind.bolts == 1 or kind.pitch >= 3 * d,
            phrase(
                "{name}: the pitch is {pitch:g} mm; the least is 3 d0 = {d} mm.",
                name=name,
                pitch=kind.pitch,
                d=3 * d,
            ),
            phrase("Raise {@design.pitch_d} to 3 or more."),
        ),
        Rule(
            "holes_on_flat",
            flat[0] <= hole[0] + _ROUNDING_MM and hole[1] <= flat[1] + _ROUNDING_MM,
            phrase(
                "{name}: the holes lie {near:.1f} to {far:.1f} mm from the web, and the flange is flat "
                "from {start:.1f} to {end:.1f} mm.",
                name=name,
                near=hole[0],
                far=hole[1],
                start=flat[0],
                end=flat[1],
            ),
            phrase("Use smaller bolts, or a brace with wider flanges."),
        ),
    ]
    if not channel.c:
        edge = flat[1] - kind.web_to_bolts
        statement = phrase(
            "{name}: the bolts are {edge:.1f} mm from the free edge; the least is {edge_d:g} mm.",
            name=name,
            edge=edge,
            edge_d=EDGE_D * d,
        )
        rules.append(Rule("edge_distance", edge >= EDGE_D * d, statement, phrase("Use smaller bolts.")))
    return tuple(rules)


def brace_ductility(
    basis: Basis, section: SectionValues, bolt: BoltValues, line: BoltLine, to_lip: Value
) -> tuple[Value, Value, Value, Value]:
    """The resistances that `ductility_ratio` compares."""
    shear = line_shear_resistance(basis, bolt, line)
    bearing = line_bearing_resistance(basis, bolt, line, False)
    net = brace_net_resistance(basis, section, line.bolts, bolt.d, to_lip)
    return shear, bearing, 2 * line.bolts * shear, net


@lru_cache(maxsize=8192)
def _bolting_rules(basis: Basis, kind: BraceType, t_chord: float) -> tuple[Rule, ...]:
    bolt, section = BoltValues(*kind.bolt.values), SectionValues(*section_values(kind.section))
    line = BoltLine(kind.bolts, kind.pitch, kind.end_distance, section.t, t_chord)
    resistances = brace_ductility(basis, section, bolt, line, kind.bolts_to_lip)
    ductility = ductility_rule(basis, _bolting(kind), *resistances)
    return (*spacing_rules(kind), ductility)


def ductility_rule(basis: Basis, name: str, shear: float, bearing: float, group: float, net: float) -> Rule:
    return Rule(
        "ductility",
        bool(ductility_ratio(basis, shear, bearing, group, net) <= 1),
        phrase(
            "{name}: a bolt shears at {shear:.1f} kN against 1.2 × bearing = {bearing:.1f} kN, and "
            "the group at {group:.1f} kN against 1.2 × net section = {net:.1f} kN; the bolts "
            "must be the stronger in {which}.",
            name=name,
            shear=shear / 1000.0,
            bearing=DUCTILITY_MARGIN * bearing / 1000.0,
            group=group / 1000.0,
            net=DUCTILITY_MARGIN * net / 1000.0,
            which=phrase("both") if basis.edition == "ENV1996" else phrase("at least one"),
        ),
        phrase("Use larger bolts, a higher grade or more bolts, so that the sheet yields first."),
    )


_ON_THE_WEB = Rule("holes_on_flat", True, phrase("The holes lie on the flat of the chord's web."))


def angle_to_chord(truss: Truss, chord: Chord, brace: Brace) -> tuple[float, float]:
    """Its sine and cosine, as sizes."""
    (tx, ty), (ux, uy) = truss.axes[chord].direction(brace.end(chord).s), brace.direction
    return abs(tx * uy - ty * ux), abs(tx * ux + ty * uy)


def hole_reach(bolt_reach: Value, line: Value, d: Value, sin: Value, cos: Value) -> Value:
    """From the chord's axis to the far edge of a brace's outermost hole."""
    return bolt_reach * sin + line * cos + d / 2


def _on_web_at_any_angle(kind: BraceType, chord: Channel) -> bool:
    return kind.bolt_reach + kind.web_to_bolts + kind.bolt.diameter / 2 <= web_flat(chord) / 2


def _holes_in_web(truss: Truss, joint: Joint, brace: Brace, chord: Channel) -> Rule:
    kind = brace.type
    if _on_web_at_any_angle(kind, chord):
        return _ON_THE_WEB
    angle = angle_to_chord(truss, joint.chord, brace)
    reach = hole_reach(kind.bolt_reach, kind.bolt_lines[-1], kind.bolt.diameter, *angle)
    if reach <= web_flat(chord) / 2 + _ROUNDING_MM:
        return _ON_THE_WEB
    return Rule(
        "holes_on_flat",
        False,
        phrase(
            "The holes of {brace} reach {reach:.1f} mm from the chord's axis, and the web of {chord} is "
            "flat for {flat:.1f} mm.",
            brace=brace.id,
            reach=reach,
            chord=chord.name,
            flat=web_flat(chord) / 2,
        ),
        phrase("Use fewer or smaller bolts, or a deeper chord."),
        brace.id,
    )


def _web_plate_clashes(truss: Truss) -> Iterator[tuple[str, Rule]]:
    """A web plate must end before the next joint's plate or bolts. A gusset is its splice's concern."""
    for pair in pairwise(truss.joints) if any(joint.web_plate for joint in truss.joints) else ():
        for side, (joint, other) in ((1, pair), (-1, pair[::-1])):
            if (plate := joint.web_plate) and plate.bolt_count and joint.chord == other.chord:
                taken = [side * hole.s - EDGE_D * hole.diameter for hole in truss.joint_holes(other)]
                if beyond := other.web_plate:
                    taken += [side * beyond.start, side * beyond.end]
                overlap = max(side * plate.start, side * plate.end) - min(taken, default=side * other.s)
                if overlap > 0:
                    statement = phrase(
                        "The web plate runs {overlap:.0f} mm into {other}.", overlap=overlap, other=other.id
                    )
                    remedy = phrase("Lengthen the panel, or use a thicker chord in place of the plate.")
                    yield joint.id, Rule("fit", False, statement, remedy)


def _web_plate_rules(plate: WebPlate, chord: Channel) -> list[Rule]:
    thickness, d = plate.plate.thickness, plate.bolt.diameter
    return [
        Rule(
            "web_plate_thickness",
            thickness <= 2 * chord.t_nom,
            phrase(
                "The web plate is {thickness:g} mm thick; the most is twice the web, {t_nom:g} mm.",
                thickness=thickness,
                t_nom=2 * chord.t_nom,
            ),
            phrase("Use a thinner plate or a thicker chord."),
        ),
        Rule(
            "edge_distance",
            plate.edge >= EDGE_D * d - _ROUNDING_MM,
            phrase(
                "The web plate's bolts are {edge:.1f} mm from its edge; the least is {edge_d:g} mm.",
                edge=plate.edge,
                edge_d=EDGE_D * d,
            ),
            phrase("Use smaller bolts or a deeper chord."),
        ),
    ]
