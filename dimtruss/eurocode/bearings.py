"""The shoe under a support post: two upright plates on its flanges, welded to a base plate. N and mm.

The frame is pinned at the chord's axis, so the shoe is a cantilever from its base. Every force is a size.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from dimtruss.eurocode.bolts import (
    TABLE_3_4,
    TABLE_8_4,
    BoltValues,
    plate_bearing,
    shear_resistance,
    sheet_bearing,
)
from dimtruss.eurocode.bracing import CUT_THREAD
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.interaction import design_strength
from dimtruss.eurocode.splices import strip_factor, t_stub_modes
from dimtruss.eurocode.truss_members import BraceValues, bent_post_head, brace_net_resistance, utilisation
from dimtruss.eurocode.welds import PlateSteel, weld_strength
from dimtruss.messages import phrase
from dimtruss.trace import Value, maximum, minimum, quantity, sqrt, step, where

_T_STUB = phrase("EN 1993-1-8 Table 6.2")


@dataclass(frozen=True)
class ShoeForces:
    push: Value = quantity("N_c,Ed", "N", "reaction that presses the shoe down")
    pull: Value = quantity("N_t,Ed", "N", "reaction that lifts it")
    across: Value = quantity("H_Ed", "N", "horizontal reaction in the plane of the truss, with friction")
    sideways: Value = quantity("F_r,Ed", "N", "force that holds the bottom chord sideways")
    rod_along: Value = quantity("F_y,Ed", "N", "pull of the bracing's rod, along the building")
    rod_up: Value = quantity("F_z,Ed", "N", "pull of that rod, upward")


@dataclass(frozen=True)
class ShoeBolts:
    """In each of the post's two flange faces: two lines, one in each channel."""

    rows: Value = quantity("n_r", "", "bolts in each line")
    pitch: Value = quantity("p_1", "mm", "pitch")
    gauge: Value = quantity("g", "mm", "from the post's axis to each line")
    first: Value = quantity("z_1", "mm", "from the chord's axis to the first row")
    end_distance: Value = quantity("e_1", "mm", "from the last row to the post's cut end")
    depth: Value = quantity("D", "mm", "between the upright plates")


def _corner_bolt(f: ShoeForces, b: ShoeBolts) -> Value:
    lever = step("z_c", b.first + (b.rows - 1) * b.pitch / 2, "mm", "to the centre of the bolts")
    polar = 2 * b.rows * (b.gauge**2 + b.pitch**2 * (b.rows**2 - 1) / 12)
    polar = step("I_p", polar, "mm²", "Σr² of the bolts in one plate")
    moment = step("M_Ed", f.across * lever / 2, "Nmm", "on the bolts in one plate")
    upright = maximum(f.push, f.pull) / 2 + f.sideways * lever / b.depth
    along = step("F_x", upright / (2 * b.rows) + moment * b.gauge / polar, "N", "on a corner bolt, upright")
    across = f.across / (4 * b.rows) + moment * (b.rows - 1) * b.pitch / (2 * polar)
    return step("F_Ed", sqrt(along**2 + step("F_y", across, "N", "and level") ** 2), "N", "on a corner bolt")


def shoe_bolt_checks(
    basis: Basis,
    section: SectionValues,
    post: BraceValues,
    bolt: BoltValues,
    forces: ShoeForces,
    bolts: ShoeBolts,
) -> dict[str, Value]:
    s, f, b = section, forces, bolts
    bearing = where(
        f.pull > 0,
        sheet_bearing(basis, bolt.d, s.t, "brace", b.end_distance),
        sheet_bearing(basis, bolt.d, s.t, "brace"),
    )
    resistance = minimum(shear_resistance(basis, bolt, (b.rows - 1) * b.pitch), bearing)
    moment = step("M_Ed", f.across * b.first / 2, "Nmm", "in one channel, at the first row")
    axial = step("N_Ed", (f.pull - f.push) / 2, "N", "in one channel, tension positive")
    sideways = f.sideways * b.first / (2 * minimum(s.wy_com, s.wy_ten) * design_strength(basis))
    gross = bent_post_head(basis, s, post, axial, moment) + step("η_y", sideways, "", "bent sideways")
    net = f.pull / (2 * brace_net_resistance(basis, s, b.rows, bolt.d, post.to_lip))
    return {
        "shoe_bolts": utilisation(_corner_bolt(f, b) / resistance, TABLE_8_4),
        "shoe_post": utilisation(maximum(gross, step("η_net", net, "", "net section", TABLE_8_4))),
    }


@dataclass(frozen=True)
class ShoePlates:
    width: Value = quantity("b_p", "mm", "width of an upright plate")
    t: Value = quantity("t_p", "mm", "thickness of an upright plate")
    edge: Value = quantity("e", "mm", "least distance from a bolt to its edge")
    height: Value = quantity("z", "mm", "from the chord's axis to the base plate")
    throat: Value = quantity("a", "mm", "throat of the fillet on each side of it")


def shoe_plate_checks(
    basis: Basis,
    steel: PlateSteel,
    bolt: BoltValues,
    forces: ShoeForces,
    bolts: ShoeBolts,
    plates: ShoePlates,
) -> dict[str, Value]:
    f, b, p = forces, bolts, plates
    free = step("L_p", p.height - b.first - (b.rows - 1) * b.pitch, "mm", "from the last row to the base")
    axial = step("N_p", maximum(f.push, f.pull) / 2 + f.sideways * p.height / b.depth, "N", "in one plate")
    moment = step("M_p", f.across * p.height / 2, "Nmm", "in its plane, at the base")
    # The load comes from the post's flange, beside the plate; the two plates hold each other's offset.
    weak = step("M_w", f.sideways * free / 2 + axial * p.t / 4, "Nmm", "out of its plane")
    area = step("A_p", p.width * p.t, "mm²", "area of one plate")
    bending = step("σ_M", 6 * (moment / p.width + weak / p.t) / area, "MPa", "bending stress")
    stress = sqrt((axial / area + bending) ** 2 + 3 * (0.75 * f.across / area) ** 2)
    strength = minimum(
        steel.f_y / basis.gamma_m0, 0.9 * (1 - 2 * bolt.d / p.width) * steel.f_u / basis.gamma_m2
    )
    buckling = axial / (strip_factor(basis, steel.f_y, p.t, 2 * free) * area) + bending
    bearing = _corner_bolt(f, b) / plate_bearing(
        basis, bolt, p.t, steel.f_u, p.edge, minimum(b.pitch, 2 * b.gauge)
    )
    worst = maximum(
        step("η_s", stress / strength, "", "gross and net section", "EN 1993-1-1 (6.1)"),
        step("η_c", buckling * basis.gamma_m1 / steel.f_y, "", "buckling", "EN 1993-1-1 6.3.1"),
        step("η_b", bearing, "", "bearing", TABLE_3_4),
    )
    normal = (axial / 2 + 3 * moment / p.width + weak / (p.t + p.throat)) / p.width
    on_weld = step("F_w,Ed", sqrt(normal**2 + (f.across / (4 * p.width)) ** 2), "N/mm", "at the weld's end")
    return {
        "shoe_plates": utilisation(worst),
        "shoe_welds": utilisation(on_weld / (p.throat * weld_strength(basis, steel)), "EN 1993-1-8 (4.2)"),
    }


@dataclass(frozen=True)
class BasePlate:
    """Four anchors: two outside each upright plate."""

    length: Value = quantity("l_b", "mm", "length of the base plate, in the plane of the truss")
    width: Value = quantity("b_b", "mm", "width of the base plate")
    t: Value = quantity("t_b", "mm", "thickness of the base plate")
    spacing: Value = quantity("s", "mm", "between the anchors, in the plane of the truss")
    gauge: Value = quantity("w", "mm", "between the anchors, along the building")
    m: Value = quantity("m", "mm", "from an anchor to the weld")
    e: Value = quantity("e_b", "mm", "from an anchor to the edge")
    slot: Value = quantity("l_s", "mm", "what a slot is longer than a round hole")
    lug: Value = quantity("z_r", "mm", "from the base plate to the rod's bolt")


def anchor_tension(f: ShoeForces, p: ShoePlates, base: BasePlate) -> Value:
    """The weight on the shoe is not counted on to help."""
    tipping = (f.sideways * p.height + f.rod_along * base.lug) / (2 * base.gauge)
    force = f.pull / 4 + f.rod_up / 2 + f.across * p.height / (2 * base.spacing) + tipping
    return step("F_t,Ed", force, "N", "tension in one anchor, without prying")


def base_plate_checks(
    basis: Basis,
    steel: PlateSteel,
    anchor: BoltValues,
    forces: ShoeForces,
    bolts: ShoeBolts,
    plates: ShoePlates,
    base: BasePlate,
) -> dict[str, Value]:
    f, p = forces, plates
    f_t = CUT_THREAD * 0.9 * anchor.f_ub * anchor.a_s / basis.gamma_m2
    f_t = step("F_t,Rd", f_t, "N", "one anchor, with a cut thread", TABLE_3_4)
    l_eff = minimum(
        2 * math.pi * base.m,
        4 * base.m + 1.25 * base.e,
        (base.length - 2 * base.slot) / 2,
        p.width / 2 + base.m,
    )
    l_eff = step("l_eff", l_eff, "mm", "effective length of one row", "EN 1993-1-8 Table 6.6")
    n = step("n", minimum(base.e, 1.25 * base.m), "mm", "lever of the prying force", _T_STUB)
    yields, both, breaks = t_stub_modes(l_eff, base.t, base.m, n, steel.f_y, basis.gamma_m0, 2 * f_t)
    # A long anchor stretches so far that nothing prises, and the plate then has one hinge less.
    unprised = step("F_T,1-2", yields / 2, "N", "the plate yields without prying", _T_STUB)
    tension = anchor_tension(f, p, base)
    pressure = (f.push + 6 * f.across * p.height / base.length) / (base.length * base.width)
    pressure = step("σ_c", pressure, "MPa", "greatest pressure under the plate")
    outstand = step(
        "c", maximum((base.width - bolts.depth) / 2 - p.t, (base.length - p.width) / 2), "mm", "outstand"
    )
    moment = step("m_Ed", pressure * maximum(outstand**2 / 2, bolts.depth**2 / 8), "Nmm/mm", "in the plate")
    pressed = moment / (base.t**2 * steel.f_y / (6 * basis.gamma_m0))
    prised = step(
        "η_T", 2 * tension / minimum(both, breaks), "", "the anchors in tension, with prying", _T_STUB
    )
    shear = step(
        "F_v,Ed", sqrt(f.across**2 + (f.sideways + f.rod_along) ** 2) / 4, "N", "shear in one anchor"
    )
    f_v = CUT_THREAD * (0.44 - 0.0003 * 0.8 * anchor.f_ub) * anchor.f_ub * anchor.a_s / basis.gamma_m2
    f_v = step("F_vb,Rd", f_v, "N", "one anchor of grade 8.8, through the grout", "EN 1993-1-8 (6.2)")
    return {
        "base_plate": utilisation(
            maximum(
                step("η_t", 2 * tension / unprised, "", "as a T-stub under uplift", _T_STUB),
                step("η_c", pressed, "", "bent by the pressure", "EN 1993-1-8 6.2.5"),
            )
        ),
        "anchors": utilisation(maximum(prised, shear / f_v + prised / 1.4), TABLE_3_4),
    }
