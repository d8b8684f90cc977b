"""The roof's bracing: wind girders of crossed rods, and the lines that hold the bottom chords. N and mm."""

from __future__ import annotations

from dataclasses import dataclass

from dimtruss.eurocode.bolts import (
    TABLE_3_4,
    TABLE_8_4,
    BoltValues,
    plate_bearing,
    shear_resistance,
    sheet_bearing,
)
from dimtruss.eurocode.buckling import compression_modes, lateral_torsional_factor
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.interaction import (
    MajorBending,
    bending_share,
    compression_shares,
    minor_axis_term,
    stability_with_both_bendings,
)
from dimtruss.eurocode.truss_members import compressed_chord_bending, utilisation
from dimtruss.eurocode.welds import PlateSteel, weld_strength
from dimtruss.messages import phrase
from dimtruss.trace import Value, maximum, minimum, quantity, sqrt, step

BRACING = "EN 1993-1-1 5.3.3"
CUT_THREAD = 0.85
"""EN 1993-1-8 3.6.1(3)."""
_WINTER = phrase("Winter, doubled for the chord's bow")
_STIFFNESS = phrase("EN 1993-1-8 Table 6.11")


def sharing_factor(count: Value) -> Value:
    factor = sqrt(0.5 * (1 + 1 / count))
    return step("α_m", factor, "", "for bows that do not all lie one way", BRACING)


@dataclass(frozen=True)
class GirderActions:
    count: Value = quantity("m", "", "trusses that this girder holds")
    span: Value = quantity("L", "mm", "the girder's longest span")
    divisor: Value = quantity("n", "", "the span over the deflection that is allowed for")
    compression: Value = quantity("ΣN_Ed", "N", "sum of the largest compression in each of their chords")
    wind: Value = quantity("γ_w", "", "factor of the wind in this combination")


def stabilising_load(actions: GirderActions) -> Value:
    span = actions.span
    bow = step(
        "e_0", sharing_factor(actions.count) * span / 500, "mm", "bow of the chords", "EN 1993-1-1 (5.12)"
    )
    sag = step("δ_q", span / actions.divisor, "mm", "deflection that is allowed for", BRACING)
    load = 8 * actions.compression * (bow + sag) / span**2
    return step("q", load, "N/mm", "stabilising load", "EN 1993-1-1 (5.13)")


def local_force(actions: GirderActions) -> Value:
    force = sharing_factor(actions.count) * actions.compression / 100
    return step("F_s", force, "N", "at a splice, in place of q", "EN 1993-1-1 5.3.3(4)")


@dataclass(frozen=True)
class Cross:
    """Two rods, of which the stretched one acts."""

    bay: Value = quantity("b", "mm", "between the two trusses")
    reach: Value = quantity("l", "mm", "between the rod's ends, in the plane of the truss")


@dataclass(frozen=True)
class UnitShears:
    stabilising: Value = quantity("v_q", "mm", "shear in this cross for q = 1")
    wind: Value = quantity("V_w,k", "N", "its shear from the wind on the gable and the friction")


@dataclass(frozen=True)
class RodValues:
    area: Value = quantity("A_r", "mm²", "area of the rod")
    thread: Value = quantity("A_s,r", "mm²", "stress area of its thread")
    plate: Value = quantity("t_p", "mm", "thickness of the plate at its end")
    edge: Value = quantity("e", "mm", "from the rod's bolt to that plate's edge")


def cross_shear(actions: GirderActions, shears: UnitShears) -> Value:
    shear = maximum(stabilising_load(actions) * shears.stabilising, local_force(actions))
    return step("V_Ed", shear + actions.wind * shears.wind, "N", "across the bay, in this cross")


def _rod_length(cross: Cross) -> Value:
    return step("l_d", sqrt(cross.bay**2 + cross.reach**2), "mm", "length of the rod")


def rod_checks(
    basis: Basis, steel: PlateSteel, rod: RodValues, bolt: BoltValues, cross: Cross, shear: Value
) -> dict[str, Value]:
    force = step("N_Ed", shear * _rod_length(cross) / cross.bay, "N", "tension in the rod")
    shank = step("N_pl,Rd", rod.area * steel.f_y / basis.gamma_m0, "N", "of the shank", "EN 1993-1-1 (6.6)")
    thread = CUT_THREAD * 0.9 * steel.f_u * rod.thread / basis.gamma_m2
    thread = step("F_t,Rd", thread, "N", "of a cut thread", TABLE_3_4)
    bearing = plate_bearing(basis, bolt, rod.plate, steel.f_u, rod.edge, 4 * bolt.d)
    lap = 1.5 * steel.f_u * bolt.d * rod.plate / basis.gamma_m2
    lap = step("F_b,lap", lap, "N", "a lap with one bolt", "EN 1993-1-8 (3.2)")
    return {
        "rod_tension": utilisation(force / minimum(shank, thread)),
        "rod_ends": utilisation(force / minimum(shear_resistance(basis, bolt, 0), bearing, lap), TABLE_3_4),
    }


def girder_rod_checks(
    basis: Basis,
    steel: PlateSteel,
    rod: RodValues,
    bolt: BoltValues,
    actions: GirderActions,
    cross: Cross,
    shears: UnitShears,
) -> dict[str, Value]:
    return rod_checks(basis, steel, rod, bolt, cross, cross_shear(actions, shears))


@dataclass(frozen=True)
class NodeFixing:
    in_chord: Value = quantity("n_c", "", "bolts in the chord's flange")
    in_purlin: Value = quantity("n_p", "", "bolts in the purlin")
    t_chord: Value = quantity("t_chord", "mm", "design thickness of the thinnest top chord")
    pack: Value = quantity("t_pack", "mm", "thickest pack between the plate and the purlin")
    weld: Value = quantity("a·l", "mm²", "throat times length of the welds of a plate that has no such bolts")


def node_plate_checks(
    basis: Basis,
    steel: PlateSteel,
    bolt: BoltValues,
    fixing: NodeFixing,
    actions: GirderActions,
    cross: Cross,
    shears: UnitShears,
) -> dict[str, Value]:
    """The chord takes a rod's pull along it, and the purlin the pull across the bay."""
    shear = cross_shear(actions, shears)
    along = step("F_c,Ed", shear * cross.reach / cross.bay, "N", "along the chord")
    one_bolt = shear_resistance(basis, bolt, 0)
    in_chord = fixing.in_chord * minimum(one_bolt, sheet_bearing(basis, bolt.d, fixing.t_chord, "chord"))
    packed = minimum(1, 9 * bolt.d / (8 * bolt.d + 3 * fixing.pack))
    packed = step("β_p", packed, "", "reduction for the pack", "EN 1993-1-8 (3.3)")
    worst = maximum(
        step("η_c", along / in_chord, "", "bolts in the chord", TABLE_8_4),
        step(
            "η_p",
            shear / (fixing.in_purlin * packed * one_bolt),
            "",
            "bolts in the purlin, in shear",
            TABLE_8_4,
        ),
        step("η_w", sqrt(along**2 + shear**2) / (fixing.weld * weld_strength(basis, steel)), "", "welds"),
    )
    return {"node_plate": utilisation(worst)}


@dataclass(frozen=True)
class LugFixing:
    bolts: Value = quantity("n_l", "", "bolts of the upper lug, in line with the rod")
    weld: Value = quantity("a·l", "mm²", "throat times length of the lower lug's welds to each plate")


def support_lug_checks(
    basis: Basis,
    steel: PlateSteel,
    bolt: BoltValues,
    fixing: LugFixing,
    actions: GirderActions,
    cross: Cross,
    shears: UnitShears,
) -> dict[str, Value]:
    """The rod points at the shoe's corner. One weld takes its level pull, and the other the rest."""
    shear = cross_shear(actions, shears)
    force = step("N_Ed", shear * _rod_length(cross) / cross.bay, "N", "tension in the rod")
    on_weld = step("F_w,Ed", shear * maximum(1, cross.reach / cross.bay), "N", "along the more loaded weld")
    worst = maximum(
        step(
            "η_b", force / (fixing.bolts * shear_resistance(basis, bolt, 0)), "", "bolts in shear", TABLE_8_4
        ),
        step("η_w", on_weld / (fixing.weld * weld_strength(basis, steel)), "", "welds", "EN 1993-1-8 (4.2)"),
    )
    return {"lug": utilisation(worst)}


@dataclass(frozen=True)
class GirderSag:
    """At the middle of a span, by virtual work."""

    length: Value = quantity("L_s", "mm", "this span")
    rods_q: Value = quantity("f_r", "mm²/N", "deflection for q = 1, from the rods")
    purlins_q: Value = quantity("f_p", "mm²/N", "the same, from the purlins")
    trusses_q: Value = quantity("f_t", "mm²/N", "the same, from the two trusses")
    rods_w: Value = quantity("δ_r", "mm", "deflection under the wind, from the rods")
    purlins_w: Value = quantity("δ_p", "mm", "the same, from the purlins")
    trusses_w: Value = quantity("δ_t", "mm", "the same, from the two trusses")


def girder_deflection(actions: GirderActions, sag: GirderSag) -> dict[str, Value]:
    """The stabilising load holds only if the girder is as stiff as it assumes."""
    stabilising = stabilising_load(actions) * (sag.rods_q + sag.purlins_q + sag.trusses_q)
    moved = stabilising + actions.wind * (sag.rods_w + sag.purlins_w + sag.trusses_w)
    moved = step("δ", moved, "mm", "deflection of the girder under its design loads", BRACING)
    return {"girder_deflection": utilisation(moved / (sag.length / actions.divisor), BRACING)}


@dataclass(frozen=True)
class StiffnessNeeded:
    strut: Value = quantity("A_p", "mm²", "least area of a purlin")
    needed: Value = quantity("Σk", "N/mm", "sum of what the trusses need at this purlin", _WINTER)
    crosses: Value = quantity("n_k", "", "4 for a node that moves against both neighbours; 1 over a support")


def cross_flexibility(basis: Basis, rod: RodValues, cross: Cross, strut: Value) -> Value:
    """Of the rod and of the strut beside it."""
    flexibility = (_rod_length(cross) ** 3 / (rod.area * cross.bay**2) + cross.bay / strut) / basis.e
    return step("c", flexibility, "mm/N", "give of one cross")


def girder_stiffness(basis: Basis, rod: RodValues, cross: Cross, need: StiffnessNeeded) -> dict[str, Value]:
    """The girder may take half of the give that is allowed. The purlins and their fixings get the rest."""
    stiffness = step(
        "k", need.crosses / cross_flexibility(basis, rod, cross, need.strut), "N/mm", "at the node"
    )
    return {"girder_stiffness": utilisation(2 * need.needed / stiffness)}


@dataclass(frozen=True)
class LineActions:
    count: Value = quantity("m", "", "trusses that the line holds from this girder")
    forces: Value = quantity("ΣF_r", "N", "sum of their restraint forces, each 1 % of the chord's")
    length: Value = quantity("L", "mm", "longest bay")
    weight: Value = quantity("g_d", "N/mm", "design weight of the channel")
    end_distance: Value = quantity("e_1", "mm", "from the two bolts at each end to the cut")


def line_force(actions: LineActions) -> Value:
    return step(
        "F_Ed", sharing_factor(actions.count) * actions.forces, "N", "in the line, either way", BRACING
    )


def line_checks(
    basis: Basis, section: SectionValues, bolt: BoltValues, actions: LineActions
) -> dict[str, Value]:
    buckling, bolts = strut_checks(
        basis, section, bolt, line_force(actions), actions.length, actions.weight, actions.end_distance, 2
    )
    return {"line_buckling": buckling, "line_bolts": bolts}


def strut_checks(
    basis: Basis,
    section: SectionValues,
    bolt: BoltValues,
    force: Value,
    length: Value,
    weight: Value,
    end_distance: Value,
    bolts: Value,
) -> tuple[Value, Value]:
    """Buckling and bolts of one channel, its web upright and bolted. Pushed, it is weaker than pulled."""
    s = section
    axial = compression_shares(basis, s, compression_modes(basis, s, length, length, length), force)
    minor = compressed_chord_bending(s, 1, force)
    minor_term = minor_axis_term(basis, axial, bending_share(basis, minor.moment, minor.w_com, "z"), 1)
    w_y = step("W_y", minimum(s.wy_com, s.wy_ten), "mm³", "the smaller effective modulus")
    moment = step("M_y,Ed", weight * length**2 / 8, "Nmm", "from its own weight")
    major = MajorBending(moment, w_y, lateral_torsional_factor(basis, s, w_y, length), 1, 1)
    bearing = sheet_bearing(basis, bolt.d, s.t, "brace", end_distance)
    return (
        utilisation(stability_with_both_bendings(basis, axial, major, minor_term)),
        utilisation(force / (bolts * minimum(shear_resistance(basis, bolt, 0), bearing)), TABLE_8_4),
    )


def line_cross_checks(
    basis: Basis, steel: PlateSteel, rod: RodValues, bolt: BoltValues, actions: LineActions, cross: Cross
) -> dict[str, Value]:
    return rod_checks(basis, steel, rod, bolt, cross, line_force(actions))


def line_lug_checks(
    basis: Basis, section: SectionValues, bolt: BoltValues, actions: LineActions, cross: Cross
) -> dict[str, Value]:
    """Two bolts in the channel's web, in line with the rod."""
    force = step("N_Ed", line_force(actions) * _rod_length(cross) / cross.bay, "N", "tension in the rod")
    one_bolt = minimum(shear_resistance(basis, bolt, 0), sheet_bearing(basis, bolt.d, section.t, "brace"))
    return {"lug": utilisation(force / (2 * one_bolt), TABLE_8_4)}


@dataclass(frozen=True)
class LineGive:
    """Each truss pushes with the stiffness that it needs, times a unit movement."""

    needed: Value = quantity("Σk", "N/mm", "sum of what the trusses need at this restraint", _WINTER)
    in_bays: Value = quantity("Σk_b", "N/mm", "sum of the line's force in each bay, to the furthest truss")
    along: Value = quantity("Σk_b·b", "N", "sum of the line's force in each bay, times that bay")
    cleat: Value = quantity("t_c", "mm", "thickness of a cleat")
    strut: Value = quantity("A_p", "mm²", "least area of a purlin")
    girder: Value = quantity("c_g", "mm/N", "give of the girder at the head of the cross")
    trusses: Value = quantity("c_t", "mm/N", "give of the two trusses under the cross's pull")


def _bearing_stiffness(bolt: BoltValues, t: Value, f_u: Value, end_distance: Value, part: str) -> Value:
    """Of one row of two bolts."""
    k_b = minimum(1.25, 0.25 * end_distance / bolt.d + 0.5)
    stiffness = 24 * k_b * minimum(2.5, 1.5 * t / 16) * bolt.d * f_u
    return step(f"k_12,{part}", stiffness, "N/mm", "two bolts in bearing", _STIFFNESS)


def line_stiffness(
    basis: Basis,
    steel: PlateSteel,
    section: SectionValues,
    bolt: BoltValues,
    rod: RodValues,
    actions: LineActions,
    cross: Cross,
    give: LineGive,
) -> dict[str, Value]:
    """At most 1 if the furthest truss moves no more than that unit."""
    in_channel = _bearing_stiffness(bolt, section.t, basis.f_u, actions.end_distance, "1")
    in_cleat = _bearing_stiffness(bolt, give.cleat, steel.f_u, actions.end_distance, "2")
    anchor = cross_flexibility(basis, rod, cross, give.strut) + give.girder + give.trusses
    total = (
        step("η_l", give.along / (basis.e * section.area), "", "from the channels")
        + step("η_f", 2 * give.in_bays * (1 / in_channel + 1 / in_cleat), "", "from their fixings")
        + step("η_a", give.needed * anchor, "", "from the cross, the girder and the trusses")
    )
    return {"line_stiffness": utilisation(total)}
