"""The checks of the chord's web at a joint, and of the bolts. One chord channel; tension is positive."""

from __future__ import annotations

import math
from dataclasses import dataclass

from dimtruss.eurocode.bolts import (
    TABLE_8_4,
    BoltValues,
    any_plate_bearing,
    shear_resistance,
    sheet_bearing,
)
from dimtruss.eurocode.inputs import Basis, SectionValues, of_the_section
from dimtruss.eurocode.interaction import compression_resistance, design_strength, tension_resistance
from dimtruss.eurocode.truss_members import NO_FORCE_N, ChordForces, chord_cross_section, utilisation
from dimtruss.messages import phrase
from dimtruss.trace import Value, absolute, anywhere, maximum, minimum, quantity, sqrt, step, where

RULE_3 = phrase("Jakab (51), (52), test-based")
ROOT_3 = math.sqrt(3)


@dataclass(frozen=True)
class WebShear:
    has_plate: Value
    h_p: Value = quantity("h_p", "mm", "depth of the web plate")
    t_p: Value = quantity("t_p", "mm", "design thickness of the web plate")
    v: Value = quantity("V_Ed", "N", "largest shear in one channel")


def _shear_strength(basis: Basis, depth: Value, t: Value, part: str) -> Value:
    """Of an unstiffened web; the factors are those of EN 1993-1-3 Table 6.1 times √3."""
    slenderness = 0.346 * (depth / t) * sqrt(basis.f_yb / basis.e)
    slenderness = step(f"λ_{part}", slenderness, "", "slenderness in shear", "EN 1993-1-3 (6.10a)")
    chi = minimum(1, 0.83 / slenderness, 1.16 / slenderness**2)
    chi = step(f"χ_{part}", chi, "", "reduction for shear buckling", "EN 1993-1-3 Table 6.1")
    return chi * basis.f_yb / (ROOT_3 * basis.gamma_m5)


@of_the_section
def _web_strength(basis: Basis, section: SectionValues) -> Value:
    return _shear_strength(basis, section.h_w, section.t, "w")


def _over_the_area(strength: Value, area: Value, part: str) -> Value:
    return step(f"V_b,{part}", strength * area, "N", "shear buckling resistance", RULE_3)


def shear_buckling_resistance(basis: Basis, depth: Value, t: Value, area: Value, part: str) -> Value:
    return _over_the_area(_shear_strength(basis, depth, t, part), area, part)


def _plate_resistance(basis: Basis, shear: WebShear) -> Value:
    return shear_buckling_resistance(basis, shear.h_p, shear.t_p, shear.h_p * shear.t_p, "p")


def _web_resistance(basis: Basis, section: SectionValues, shear: WebShear, area: Value) -> Value:
    web = _over_the_area(_web_strength(basis, section), area, "w")
    if not anywhere(shear.has_plate):
        return web
    both = web + _plate_resistance(basis, shear)
    return where(shear.has_plate, step("V_b", both, "N", "web and web plate together; not tested"), web)


def _bending_with_shear(
    basis: Basis, s: SectionValues, forces: ChordForces, shear: WebShear, v_w: Value
) -> Value:
    n_rd = where(forces.n < 0, compression_resistance(basis, s), tension_resistance(basis, s))
    m_rd = minimum(s.wy_com, s.wy_ten) * design_strength(basis)
    m_rd = step("M_y,Rd", m_rd, "Nmm", "resistance to bending", "EN 1993-1-3 (6.4)")
    direct = absolute(forces.n) / n_rd + forces.m / m_rd
    clause = "EN 1993-1-3 (6.27)"
    from_shear = (1 - s.m_f / s.m_pl) * maximum(0, 2 * shear.v / v_w - 1) ** 2
    from_shear = step("η_V", from_shear, "", "from shear above half the resistance", clause)
    return utilisation(direct + from_shear, clause)


def short_piece_checks(
    basis: Basis, section: SectionValues, forces: ChordForces, shear: WebShear
) -> dict[str, Value]:
    """A piece of chord between the braces of one joint."""
    v_w = _web_resistance(basis, section, shear, section.h_w * section.t)
    return {
        "chord_cross_section": chord_cross_section(basis, section, forces),
        "chord_bending_shear": _bending_with_shear(basis, section, forces, shear, v_w),
    }


def panel_piece_checks(
    basis: Basis, section: SectionValues, forces: ChordForces, shear: WebShear
) -> dict[str, Value]:
    """A piece of chord between joints, where only a load on the panel itself makes the shear matter."""
    v_w = _web_resistance(basis, section, shear, section.h_w * section.t)
    ratio = step("η_w", shear.v / v_w, "", "shear alone", "EN 1993-1-3 6.1.5")
    is_high = ratio > 0.5
    with_shear = ratio
    if anywhere(is_high):
        with_shear = maximum(ratio, _bending_with_shear(basis, section, forces, shear, v_w))
    return {
        "cross_section": chord_cross_section(basis, section, forces),
        "shear": step("η_s", where(is_high, with_shear, ratio), "", "utilisation"),
    }


@dataclass(frozen=True)
class JointForces:
    holes: Value = quantity("Σd_0", "mm", "all the joint's holes in one web, side by side")
    n: Value = quantity("N_Ed", "N", "axial force in one channel of the adjoining panel that carries more")
    tension: Value = quantity("N_t,Ed", "N", "largest tension in one channel at the joint")


def _shear_area(s: SectionValues, compressed: Value) -> Value:
    area = where(compressed, s.rho_web * s.h_w * s.t, s.h_w * s.t)
    return step("A_v", area, "mm²", "shear area", RULE_3)


def chord_net_section(basis: Basis, s: SectionValues, holes: Value, tension: Value) -> Value:
    a_net = step("A_net", s.area - minimum(holes, s.h_w) * s.t, "mm²", "net area")
    net = step("F_n,Rd", a_net * basis.f_u / basis.gamma_m2, "N", "resistance of the net section", TABLE_8_4)
    return utilisation(tension / net, TABLE_8_4)


def joint_checks(
    basis: Basis, section: SectionValues, forces: JointForces, shear: WebShear
) -> dict[str, Value]:
    s, compressed = section, forces.n < -NO_FORCE_N
    a_v = _shear_area(s, compressed)
    a_0 = step("A_0", where(compressed, s.a_eff, s.area), "mm²", "area of the chord", RULE_3)
    ratio = shear.v / _web_resistance(basis, s, shear, a_v)
    resistance = (a_0 - a_v + a_v * sqrt(maximum(0, 1 - ratio**2))) * (basis.f_yb / basis.gamma_m5)
    resistance = step("N_0,Rd", resistance, "N", "axial resistance beside the shear", RULE_3)
    return {
        "chord_shear": utilisation(ratio, RULE_3),
        "chord_interaction": utilisation(absolute(forces.n) / resistance, RULE_3),
        "chord_net_section": chord_net_section(basis, s, forces.holes, forces.tension),
    }


@dataclass(frozen=True)
class BoltLine:
    """The bolts at one end of one channel of a brace."""

    bolts: Value = quantity("n_b", "", "bolts in each flange")
    pitch: Value = quantity("p_1", "mm", "pitch")
    end_distance: Value = quantity("e_1", "mm", "from the last bolt to the brace's cut end")
    t_brace: Value = quantity("t_brace", "mm", "design thickness of the brace")
    t_chord: Value = quantity("t_chord", "mm", "design thickness of the chord")


@dataclass(frozen=True)
class BoltForces:
    n: Value = quantity("N_Ed", "N", "force on the bolts of one channel, along the brace; tension positive")
    v: Value = quantity("V_Ed", "N", "force across the brace")
    m: Value = quantity("M_Ed", "Nmm", "moment")


def line_shear_resistance(basis: Basis, bolt: BoltValues, line: BoltLine) -> Value:
    return shear_resistance(basis, bolt, step("L_j", (line.bolts - 1) * line.pitch, "mm", "joint length"))


def line_bearing_resistance(basis: Basis, bolt: BoltValues, line: BoltLine, pulled: Value) -> Value:
    """Only a pull drives the bolts toward the brace's cut end."""
    chord = sheet_bearing(basis, bolt.d, line.t_chord, "chord")
    return where(
        pulled,
        minimum(sheet_bearing(basis, bolt.d, line.t_brace, "brace", line.end_distance), chord),
        minimum(sheet_bearing(basis, bolt.d, line.t_brace, "brace"), chord),
    )


def brace_bolt_checks(basis: Basis, bolt: BoltValues, line: BoltLine, forces: BoltForces) -> dict[str, Value]:
    """Shared elastically over the bolts of both flanges."""
    n = line.bolts
    along = step("F_x", forces.n / (2 * n), "N", "on one bolt, along the brace")
    # For n bolts in a row, r_max / Σr² = 6 / (p·n·(n + 1)). One bolt is a pin, and its moment is nil.
    across = absolute(forces.v) / (2 * n) + absolute(forces.m) * (3 / (line.pitch * n * (n + 1)))
    across = step("F_y", across, "N", "on the end bolt, across the brace")
    force = step("F_Ed", sqrt(along**2 + across**2), "N", "on the end bolt, in one shear plane")
    return {
        "bolt_shear": utilisation(force / line_shear_resistance(basis, bolt, line), TABLE_8_4),
        "bolt_bearing": utilisation(
            force / line_bearing_resistance(basis, bolt, line, forces.n > 0), TABLE_8_4
        ),
    }


@dataclass(frozen=True)
class PlateBolts:
    """The two columns of bolts at one end of a web plate."""

    thick: Value
    rows: Value = quantity("n_r", "", "bolts in each of the two columns")
    pitch: Value = quantity("p", "mm", "pitch, both ways")
    edge: Value = quantity("e", "mm", "least distance to the plate's edge")
    width: Value = quantity("a", "mm", "between the axes of the joint's outer braces")


def web_plate_checks(
    basis: Basis,
    section: SectionValues,
    forces: JointForces,
    shear: WebShear,
    bolt: BoltValues,
    group: PlateBolts,
) -> dict[str, Value]:
    """Each end's bolts take the plate's share of the shear, and the moment that it builds up."""
    rows, p = group.rows, group.pitch
    total = _web_resistance(basis, section, shear, _shear_area(section, forces.n < -NO_FORCE_N))
    share = step("V_p,Ed", shear.v * _plate_resistance(basis, shear) / total, "N", "shear in the plate")
    moment = step("M_p,Ed", share * group.width / 2, "Nmm", "moment on the bolts at one end")
    polar = step("I_p", rows * p**2 * (rows**2 + 2) / 6, "mm²", "Σr² of those bolts")
    along = step("F_x", moment * (rows - 1) * p / (2 * polar), "N", "on a corner bolt, along the chord")
    across = step("F_y", share / (2 * rows) + moment * p / (2 * polar), "N", "across the chord")
    force = step("F_Ed", sqrt(along**2 + across**2), "N", "on a corner bolt")
    resistance = minimum(
        shear_resistance(basis, bolt, (rows - 1) * p),
        sheet_bearing(basis, bolt.d, section.t, "chord"),
        any_plate_bearing(basis, bolt, shear.t_p, group.edge, p, group.thick),
    )
    return {"web_plate_bolts": utilisation(force / resistance, TABLE_8_4)}
