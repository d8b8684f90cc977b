"""The checks of a plated splice and of an end-plate joint: one side of one chord channel.

Tension is positive. The flanges, where they are connected, take their elastic share of N and M.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from dimtruss.eurocode.bolts import (
    TABLE_3_4,
    TABLE_8_4,
    BoltValues,
    net_section_resistance,
    plate_bearing,
    shear_resistance,
    sheet_bearing,
)
from dimtruss.eurocode.buckling import CURVE_C, PI_SQUARED, reduction_factor
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.truss_joints import ROOT_3
from dimtruss.eurocode.truss_members import utilisation
from dimtruss.messages import phrase
from dimtruss.trace import Value, absolute, cos, maximum, minimum, quantity, sin, sqrt, step, where

_TEARING = "EN 1993-1-8 3.10.2"
_T_STUB = phrase("EN 1993-1-8 Table 6.2")
_of_the_parts = lru_cache(maxsize=16)
"""Remembers a formula that does not depend on where the splice stands, which a drag gives it again."""


@dataclass(frozen=True)
class SpliceForces:
    chi: Value = quantity("χ_min", "", "least buckling factor of the panel; 1 at a restrained joint")
    n: Value = quantity("N_Ed", "N", "axial force in one channel, tension positive")
    v: Value = quantity("V_Ed", "N", "shear in one channel")
    m: Value = quantity("M_Ed", "Nmm", "moment in one channel, at the cut or at the joint's edge")
    n_cut: Value = quantity("N_cut,Ed", "N", "axial force at the cut")
    v_cut: Value = quantity("V_cut,Ed", "N", "largest shear between the cut and the bolts")
    m_cut: Value = quantity("M_cut,Ed", "Nmm", "moment at the cut")


@dataclass(frozen=True, eq=False)
class SpliceBolts:
    flanges: Value
    rows: Value = quantity("n_r", "", "rows of bolts in the web")
    columns: Value = quantity("n_c", "", "columns of bolts in the web, on this side")
    flange_bolts: Value = quantity("n_f", "", "bolts in each flange, on this side")
    p_1: Value = quantity("p_1", "mm", "pitch along the chord")
    p_2: Value = quantity("p_2", "mm", "pitch across the web")


@dataclass(frozen=True, eq=False)
class SplicePlates:
    f_y: Value = quantity("f_y,p", "MPa", "yield strength of the plates")
    f_u: Value = quantity("f_u,p", "MPa", "ultimate strength of the plates")
    h: Value = quantity("h_p", "mm", "depth of the web's plate")
    t: Value = quantity("t_p", "mm", "thickness of the web's plate")
    end: Value = quantity("e_1,p", "mm", "from the last bolt to a plate's end")
    edge: Value = quantity("e_2,p", "mm", "from the outer row to the edge of the web's plate")
    b_f: Value = quantity("b_f", "mm", "width of a flange plate")
    t_f: Value = quantity("t_f", "mm", "thickness of a flange plate")


@dataclass(frozen=True)
class SplicePlaces:
    """All that depends on where the splice stands."""

    e_1: Value = quantity("e_1", "mm", "from the first column to the chord's cut end")
    first: Value = quantity("x_1", "mm", "from where M_Ed acts to the first column")
    free: Value = quantity("L_p", "mm", "between the inner bolts of the web's plate")
    free_f: Value = quantity("L_f", "mm", "between the inner bolts of a flange plate")
    kink: Value = quantity("α", "°", "half the chord's change of direction")
    weld: Value = quantity("a·l", "mm²", "throat times length of the weld between flange plate and gusset")


class _BoltGroup(NamedTuple):
    """What the section and the pattern of the bolts fix, wherever the splice stands."""

    of_n: Value
    of_m: Value
    """These two are the web's shares."""
    to_centre: Value
    """From the first column."""
    bolts: Value
    along: Value
    across: Value
    """These two are on a corner bolt, under a unit moment."""
    web_shear: Value
    flange_shear: Value
    net: Value
    """These three are resistances: of one bolt, and of the chord."""


@_of_the_parts
def _bolt_group(basis: Basis, s: SectionValues, bolt: BoltValues, b: SpliceBolts) -> _BoltGroup:
    count, length = b.rows * b.columns, (b.columns - 1) * b.p_1
    polar = count * (b.p_1**2 * (b.columns**2 - 1) + b.p_2**2 * (b.rows**2 - 1)) / 12
    polar = step("I_p", polar, "mm²", "Σr² of the web's bolts")
    return _BoltGroup(
        of_n=step("a_w", where(b.flanges, s.h_w * s.t / s.area, 1), "", "the web's share of N"),
        of_m=step("i_w", where(b.flanges, s.t * s.h_w**3 / (12 * s.i_y), 1), "", "the web's share of M"),
        to_centre=length / 2,
        bolts=count,
        along=(b.rows - 1) * b.p_2 / (2 * polar),
        across=length / (2 * polar),
        web_shear=shear_resistance(basis, bolt, length),
        flange_shear=shear_resistance(basis, bolt, (b.flange_bolts - 1) * b.p_1),
        net=chord_net_resistance(basis, s, bolt.d, b),
    )


class _Shares(NamedTuple):
    n: Value
    n_web: Value
    m_web: Value
    m_flanges: Value
    pull: Value
    """In the more stretched flange."""
    push: Value
    """In the more compressed flange, as a size."""
    in_flange: Value
    """The larger of those two."""
    web_pull: Value
    along: Value
    across: Value
    """On a corner bolt of the web."""


def _shares(basis: Basis, s: SectionValues, f: SpliceForces, at: SplicePlaces, group: _BoltGroup) -> _Shares:
    # N/χ stresses a fibre as N with its second-order moment does; full strength is always enough.
    bowed = maximum(f.n / f.chi, minimum(f.n, -s.a_eff * basis.f_yb))
    n = step("N_s,Ed", where(f.n < 0, bowed, f.n), "N", "with the bow of a strut", "EN 1993-1-3 8.2")
    of_n, of_m, shear = group.of_n, group.of_m, absolute(f.v)
    lever = step("x_c", at.first + group.to_centre, "mm", "to the centre of the bolts")
    m_web = step("M_w,Ed", of_m * absolute(f.m) + shear * lever, "Nmm", "moment on the web's bolts")
    m_flanges = (1 - of_m) * f.m
    direct = step("N_f,Ed", (1 - of_n) / 2 * n, "N", "in each flange, from N")
    couple = step("F_f,Ed", absolute(m_flanges) / s.h_w, "N", "in each flange, from M")
    n_web = step("N_w,Ed", of_n * n, "N", "axial force in the web")
    pull, push = maximum(0, direct + couple), maximum(0, couple - direct)
    along = absolute(n_web) / group.bolts + m_web * group.along
    along = step("F_x", along, "N", "on a corner bolt, along the chord")
    across = shear / group.bolts + m_web * group.across
    across = step("F_y", across, "N", "on a corner bolt, across the chord")
    return _Shares(
        n, n_web, m_web, m_flanges, pull, push, maximum(pull, push), maximum(n_web, 0), along, across
    )


def _flange_bolt(shares: _Shares, b: SpliceBolts) -> Value:
    return step("F_Ed", shares.in_flange / b.flange_bolts, "N", "on one flange bolt")


def _tearing(
    basis: Basis, b: SpliceBolts, d: Value, t: Value, f_y: Value, f_u: Value, end: Value, width: Value
) -> Value:
    a_nt = step("A_nt", width * t, "mm²", "net area in tension")
    a_nv = 2 * (end + (b.columns - 1) * b.p_1 - (b.columns - 0.5) * d) * t
    a_nv = step("A_nv", a_nv, "mm²", "net area in shear")
    resistance = 0.5 * f_u * a_nt / basis.gamma_m2 + f_y * a_nv / (ROOT_3 * basis.gamma_m0)
    return step("V_eff,Rd", resistance, "N", "block tearing, for a group that carries moment", _TEARING)


def chord_net_resistance(basis: Basis, s: SectionValues, d: Value, b: SpliceBolts) -> Value:
    """The flange holes are staggered, but count."""
    a_net = step("A_net", s.area - where(b.flanges, b.rows + 2, b.rows) * d * s.t, "mm²", "net area")
    return net_section_resistance(basis, a_net, d, 1 / b.columns, b.p_2)


def splice_ductility(
    basis: Basis, s: SectionValues, bolt: BoltValues, b: SpliceBolts
) -> tuple[Value, Value, Value, Value]:
    """The resistances that `ductility_ratio` compares."""
    shear = shear_resistance(basis, bolt, (b.columns - 1) * b.p_1)
    count = b.rows * b.columns + where(b.flanges, 2 * b.flange_bolts, 0)
    return (
        shear,
        sheet_bearing(basis, bolt.d, s.t, "chord"),
        count * shear,
        chord_net_resistance(basis, s, bolt.d, b),
    )


def _chord_checks(
    basis: Basis,
    s: SectionValues,
    forces: SpliceForces,
    bolt: BoltValues,
    b: SpliceBolts,
    at: SplicePlaces,
    group: _BoltGroup,
    shares: _Shares,
) -> dict[str, Value]:
    along, across = shares.along, shares.across
    force = step("F_Ed", sqrt(along**2 + across**2), "N", "on a corner bolt")
    bearing = sheet_bearing(basis, bolt.d, s.t, "chord", at.e_1)
    pull = maximum(0, shares.n + absolute(forces.m) * (s.area / s.wy_ten))
    pull = step("N_eq,Ed", pull, "N", "the tension that stresses the outer fibre as N and M do")
    tearing = _tearing(basis, b, bolt.d, s.t, basis.f_yb, basis.f_u, at.e_1, (b.rows - 1) * (b.p_2 - bolt.d))
    in_flange = _flange_bolt(shares, b) / minimum(group.flange_shear, bearing)
    return {
        "splice_web_bolts": utilisation(force / minimum(group.web_shear, bearing), TABLE_8_4),
        "splice_net_section": utilisation(pull / group.net, TABLE_8_4),
        "splice_block_tearing": utilisation(shares.web_pull / tearing, _TEARING),
        "splice_flange_bolts": utilisation(where(b.flanges, in_flange, 0), TABLE_8_4),
    }


def strip_factor(basis: Basis, f_y: Value, t: Value, length: Value) -> Value:
    """A flat strip that can sway between the bolts at its ends."""
    slenderness = length / t * sqrt(12 * f_y / (PI_SQUARED * basis.e))
    slenderness = step("λ_p", slenderness, "", "relative slenderness", "EN 1993-1-1 (6.50)")
    return reduction_factor(slenderness, CURVE_C, "p")


def _net_strength(basis: Basis, p: SplicePlates, net_share: Value) -> Value:
    strength = minimum(p.f_y / basis.gamma_m0, 0.9 * net_share * p.f_u / basis.gamma_m2)
    return step(
        "f_t,Rd", strength, "MPa", "on the gross section: yield, or fracture at holes", "EN 1993-1-1 6.2.3"
    )


class _PlateValues(NamedTuple):
    """What the plates and the pattern of the bolts fix, wherever the splice stands."""

    area: Value
    strength: Value
    bearing_along: Value
    bearing_across: Value
    tearing: Value
    """These five are of the web's plate, and the last three of them are resistances."""
    flange_area: Value
    flange_bearing: Value
    flange_tension: Value


@_of_the_parts
def _plate_values(basis: Basis, bolt: BoltValues, b: SpliceBolts, p: SplicePlates) -> _PlateValues:
    d = bolt.d
    width = minimum((b.rows - 1) * (b.p_2 - d), 2 * p.edge - d)
    flange_area = step("A_f", p.b_f * p.t_f, "mm²", "area of a flange plate")
    return _PlateValues(
        area=step("A_p", p.h * p.t, "mm²", "area of the plate"),
        strength=_net_strength(basis, p, 1 - b.rows * d / p.h),
        bearing_along=plate_bearing(basis, bolt, p.t, p.f_u, p.end, b.p_1, "x"),
        bearing_across=plate_bearing(basis, bolt, p.t, p.f_u, p.edge, b.p_2, "y"),
        tearing=_tearing(basis, b, d, p.t, p.f_y, p.f_u, p.end, width),
        flange_area=flange_area,
        flange_bearing=plate_bearing(basis, bolt, p.t_f, p.f_u, p.end, b.p_1, "x"),
        flange_tension=flange_area * _net_strength(basis, p, 1 - d / p.b_f),
    )


def _web_plate_checks(
    basis: Basis,
    s: SectionValues,
    f: SpliceForces,
    b: SpliceBolts,
    p: SplicePlates,
    at: SplicePlaces,
    own: _PlateValues,
    shares: _Shares,
) -> dict[str, Value]:
    """At a corner the gusset carries the whole joint, so it also takes what the diagonals add."""
    area = own.area
    bearing = sqrt((shares.along / own.bearing_along) ** 2 + (shares.across / own.bearing_across) ** 2)
    at_cut = shares.n_web + f.n_cut - f.n
    pull = step("N_t,p", maximum(0, shares.n_web, at_cut), "N", "tension in the plate")
    push = step("N_c,p", maximum(0, -shares.n_web, -at_cut), "N", "compression in the plate")
    moment = step("M_p", maximum(shares.m_web, absolute(f.m_cut - shares.m_flanges)), "Nmm", "in the plate")
    bending = step("σ_M", moment * (6 / (area * p.h)), "MPa", "bending stress")
    tau = step("τ", f.v_cut * (1.5 / area), "MPa", "shear stress")
    stress = sqrt((maximum(pull, push) / area + bending) ** 2 + 3 * tau**2)
    buckling = push / (strip_factor(basis, p.f_y, p.t, at.free) * area) + bending
    if b.flanges is not True:
        # Without flange plates nothing holds the lap straight: the plate takes half of its offset's moment.
        lap = step("σ_lap", push * ((p.t + s.t) / (area * p.t)), "MPa", "from the lap's offset, plastic")
        buckling = where(b.flanges, buckling, buckling + lap)
    buckling = buckling * (basis.gamma_m1 / p.f_y)
    return {
        "plate_bearing": utilisation(bearing, TABLE_3_4),
        "plate_section": utilisation(stress / own.strength, "EN 1993-1-1 (6.1)"),
        "plate_buckling": utilisation(buckling, "EN 1993-1-1 6.3.1"),
        "plate_block_tearing": utilisation(shares.web_pull / own.tearing, _TEARING),
    }


def _flange_plate_checks(
    basis: Basis, b: SpliceBolts, p: SplicePlates, at: SplicePlaces, own: _PlateValues, shares: _Shares
) -> dict[str, Value]:
    bearing = _flange_bolt(shares, b) / own.flange_bearing
    pulled = shares.pull / own.flange_tension
    chi = strip_factor(basis, p.f_y, p.t_f, at.free_f)
    pushed = shares.push / (chi * own.flange_area * p.f_y / basis.gamma_m1)
    turning = shares.in_flange * (2 * sin(at.kink))
    turning = step("F_w,Ed", turning, "N", "what turns the flange's force round the corner")
    weld = step(
        "F_w,Rd", at.weld * p.f_u / ROOT_3 / (0.9 * basis.gamma_m2), "N", "β_w = 0.9", "EN 1993-1-8 (4.4)"
    )
    worst = maximum(
        step("η_b", bearing, "", "bearing", "EN 1993-1-8 Table 3.4"),
        step("η_t", pulled, "", "tension", "EN 1993-1-1 6.2.3"),
        step("η_c", pushed, "", "buckling", "EN 1993-1-1 6.3.1"),
        where(at.kink > 0, step("η_w", turning / weld, "", "weld to the gusset"), 0),
    )
    return {"flange_plate": utilisation(where(b.flanges, worst, 0))}


def splice_chord_checks(
    basis: Basis,
    section: SectionValues,
    forces: SpliceForces,
    bolt: BoltValues,
    bolts: SpliceBolts,
    places: SplicePlaces,
) -> dict[str, Value]:
    """All that depends on the bolts and the chord, but not on the plates."""
    group = _bolt_group(basis, section, bolt, bolts)
    shares = _shares(basis, section, forces, places, group)
    return _chord_checks(basis, section, forces, bolt, bolts, places, group, shares)


def splice_plate_checks(
    basis: Basis,
    section: SectionValues,
    forces: SpliceForces,
    bolt: BoltValues,
    bolts: SpliceBolts,
    places: SplicePlaces,
    plates: SplicePlates,
) -> dict[str, Value]:
    """All that depends on the plates."""
    shares = _shares(basis, section, forces, places, _bolt_group(basis, section, bolt, bolts))
    own = _plate_values(basis, bolt, bolts, plates)
    return {
        **_web_plate_checks(basis, section, forces, bolts, plates, places, own, shares),
        **_flange_plate_checks(basis, bolts, plates, places, own, shares),
    }


def plated_splice_checks(
    basis: Basis,
    section: SectionValues,
    forces: SpliceForces,
    bolt: BoltValues,
    bolts: SpliceBolts,
    places: SplicePlaces,
    plates: SplicePlates,
) -> dict[str, Value]:
    """Both of those."""
    group, own = _bolt_group(basis, section, bolt, bolts), _plate_values(basis, bolt, bolts, plates)
    shares = _shares(basis, section, forces, places, group)
    return {
        **_chord_checks(basis, section, forces, bolt, bolts, places, group, shares),
        **_web_plate_checks(basis, section, forces, bolts, plates, places, own, shares),
        **_flange_plate_checks(basis, bolts, plates, places, own, shares),
    }


def t_stub_modes(
    l_eff: Value, t: Value, m: Value, n: Value, f_y: Value, gamma_m0: Value, bolts: Value, l_2: Value = None
) -> tuple[Value, Value, Value]:
    """The plate yields; it yields and the bolts break; the bolts break. `bolts` is their ΣF_t,Rd.

    `l_2` is the length for the second mode, where that is not `l_eff` too.
    """

    def plastic(symbol: str, length: Value) -> Value:
        return step(symbol, 0.25 * length * t**2 * f_y / gamma_m0, "Nmm", "of the plate", _T_STUB)

    moment = plastic("M_pl,Rd" if l_2 is None else "M_pl,1,Rd", l_eff)
    second = moment if l_2 is None else plastic("M_pl,2,Rd", l_2)
    return (
        step("F_T,1", 4 * moment / m, "N", "the plate yields", _T_STUB),
        step(
            "F_T,2", (2 * second + n * bolts) / (m + n), "N", "the plate yields and the bolts break", _T_STUB
        ),
        step("F_T,3", bolts, "N", "the bolts break", _T_STUB),
    )


@dataclass(frozen=True)
class EndPlate:
    """Each row has a bolt on either side of the channel's web."""

    f_y: Value = quantity("f_y,p", "MPa", "yield strength of the plate")
    f_u: Value = quantity("f_u,p", "MPa", "ultimate strength of the plate")
    t: Value = quantity("t_p", "mm", "thickness of the end plate")
    rows: Value = quantity("n_r", "", "rows of bolts")
    pitch: Value = quantity("p", "mm", "between the rows")
    share: Value = quantity("l_p", "mm", "one row's share of the plate's depth")
    m: Value = quantity("m", "mm", "from a bolt to the web")
    e: Value = quantity("e", "mm", "from a bolt to the plate's edge or middle")
    kink: Value = quantity("α", "°", "between the chord and the plate's normal")


def end_plate_checks(
    basis: Basis, section: SectionValues, forces: SpliceForces, bolt: BoltValues, plate: EndPlate
) -> dict[str, Value]:
    s, f, p = section, forces, plate
    normal = step("N_p,Ed", f.n_cut * cos(p.kink) + f.v_cut * sin(p.kink), "N", "square to the plate")
    shear = step("V_p,Ed", absolute(f.n_cut) * sin(p.kink) + f.v_cut * cos(p.kink), "N", "along the plate")
    row = maximum(0, normal / p.rows + absolute(f.m_cut) * (6 / (p.pitch * p.rows * (p.rows + 1))))
    row = step("F_t,Ed", row, "N", "tension in the outer row, shared elastically")
    f_t = step(
        "F_t,Rd", 0.9 * bolt.f_ub * bolt.a_s / basis.gamma_m2, "N", "one bolt", "EN 1993-1-8 Table 3.4"
    )
    l_eff = minimum(2 * math.pi * p.m, 4 * p.m + 1.25 * p.e, p.share)
    l_eff = step("l_eff", l_eff, "mm", "effective length", "EN 1993-1-8 Table 6.6")
    n = step("n", minimum(p.e, 1.25 * p.m), "mm", "lever of the prying force", _T_STUB)
    stub = minimum(*t_stub_modes(l_eff, p.t, p.m, n, p.f_y, basis.gamma_m0, 2 * f_t))
    in_tension = step("η_T", row / stub, "", "of the T-stub", _T_STUB)
    on_bolt = step("F_v,Ed", shear / (2 * p.rows), "N", "shear on one bolt")
    in_shear = on_bolt / shear_resistance(basis, bolt, (p.rows - 1) * p.pitch)
    bearing = on_bolt / plate_bearing(basis, bolt, p.t, p.f_u, p.e, p.pitch)
    # Prying may bring the bolts to their resistance when the T-stub reaches its own.
    together = maximum(in_shear + in_tension / 1.4, bearing)
    web = row / (l_eff * s.t * basis.f_yb / basis.gamma_m0)
    return {
        "end_plate": utilisation(in_tension, _T_STUB),
        "end_plate_bolts": utilisation(together, TABLE_3_4),
        "end_plate_web": utilisation(web, "EN 1993-1-8 (6.22)"),
    }
