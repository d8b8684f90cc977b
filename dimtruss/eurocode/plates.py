"""Effective widths of flat parts, and the distortional buckling of an edge stiffener. N and mm.

`tag` is the subscript that tells the parts of a section apart in a working. ψ is the stress at one edge
over that at the more compressed edge.
"""

from __future__ import annotations

from dataclasses import dataclass

from dimtruss.eurocode.buckling import reduction_factor
from dimtruss.eurocode.material import NU, E
from dimtruss.messages import phrase
from dimtruss.trace import Value, maximum, minimum, quantity, sqrt, step, where

TABLE_4_1 = phrase("EN 1993-1-5 Table 4.1")
TABLE_4_2 = phrase("EN 1993-1-5 Table 4.2")
STIFFENER = "EN 1993-1-3 5.5.3.2"
_ENV_WIDTHS = "ENV 1993-1-3 4.2"
_LEAST_PSI = -3
_ENV_DISTORTIONAL_CURVE = 0.13


@dataclass(frozen=True)
class SheetSteel:
    """The steel strip that a section is rolled from."""

    edition: str
    t: Value = quantity("t", "mm", "design thickness")
    f_yb: Value = quantity("f_yb", "MPa", "basic yield strength")
    e: Value = quantity("E", "MPa", "modulus of elasticity", default=E)
    nu: Value = quantity("ν", "", "Poisson's ratio", default=NU)


def internal_buckling_factor(psi: Value, tag: str) -> Value:
    """A part held along both edges. Past ψ = −3, where the table ends, its last value is kept."""
    factor = where(
        psi >= 0,
        8.2 / (1.05 + maximum(psi, 0)),
        where(psi >= -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - maximum(psi, _LEAST_PSI)) ** 2),
    )
    return step(f"k_σ,{tag}", factor, "", "buckling factor", TABLE_4_1)


def outstand_buckling_factor(psi: Value, tip_compressed: bool, tag: str) -> Value:
    """A part with one free edge, under a stress that changes sign across it."""
    if tip_compressed:
        psi = maximum(psi, _LEAST_PSI)
        factor = 0.57 - 0.21 * psi + 0.07 * psi**2
    else:
        psi = maximum(psi, -1)
        factor = 1.7 - 5 * psi + 17.1 * psi**2
    return step(f"k_σ,{tag}", factor, "", "buckling factor", TABLE_4_2)


def lip_buckling_factor(c_p: Value, b_p: Value, tag: str) -> Value:
    """Past c/b = 0.6, where the rule ends, its last value is kept."""
    ratio = c_p / b_p
    factor = where(ratio <= 0.35, 0.5, 0.5 + 0.83 * ((minimum(ratio, 0.6) - 0.35) ** 2) ** (1 / 3))
    return step(f"k_σ,{tag}", factor, "", "buckling factor of the lip", "EN 1993-1-3 (5.13)")


def plate_slenderness(sheet: SheetSteel, width: Value, k_sigma: Value, tag: str) -> Value:
    epsilon = step("ε", sqrt(235 / sheet.f_yb), clause="EN 1993-1-5 4.4")
    slenderness = width / sheet.t / (28.4 * epsilon * sqrt(k_sigma))
    return step(f"λ_p,{tag}", slenderness, "", "plate slenderness", "EN 1993-1-5 4.4")


def _winter(slenderness: Value, limit: Value, offset: Value, tag: str, clause: str) -> Value:
    rho = where(slenderness > limit, minimum(1, (slenderness - offset) / slenderness**2), 1)
    return step(f"ρ_{tag}", rho, "", "effective share", clause)


def internal_reduction(sheet: SheetSteel, slenderness: Value, psi: Value | None, tag: str) -> Value:
    """ρ of a part held along both edges. No ψ: uniform compression."""
    if sheet.edition == "ENV1996":
        return _winter(slenderness, 0.673, 0.22, tag, _ENV_WIDTHS)
    if psi is None:
        return _winter(slenderness, 0.673, 0.22, tag, "EN 1993-1-5 (4.2)")
    psi = where(psi >= _LEAST_PSI, psi, _LEAST_PSI)
    return _winter(slenderness, 0.5 + sqrt(0.085 - 0.055 * psi), 0.055 * (3 + psi), tag, "EN 1993-1-5 (4.2)")


def outstand_reduction(sheet: SheetSteel, slenderness: Value, tag: str) -> Value:
    if sheet.edition == "ENV1996":
        return internal_reduction(sheet, slenderness, None, tag)
    return _winter(slenderness, 0.748, 0.188, tag, "EN 1993-1-5 (4.3)")


def internal_widths(rho: Value, width: Value, psi: Value | None, tag: str) -> tuple[Value, Value]:
    """What counts at the more compressed edge, and at the other edge with all that is in tension."""
    if psi is None:
        half = step(f"b_e,{tag}", 0.5 * rho * width, "mm", "effective width at each edge", TABLE_4_1)
        return half, half
    if psi >= 0:
        near = 2 / (5 - psi) * rho * width
        far = rho * width - near
    else:
        compressed = step(f"b_c,{tag}", width / (1 - psi), "mm", "compressed width", TABLE_4_1)
        near = 0.4 * rho * compressed
        far = 0.6 * rho * compressed + (width - compressed)
    return (
        step(f"b_ec,{tag}", near, "mm", "effective width at the compressed edge", TABLE_4_1),
        step(f"b_et,{tag}", far, "mm", "effective width at the other edge", TABLE_4_1),
    )


@dataclass(frozen=True)
class Stiffener:
    """The effective lip, with the effective part of the flange beside it."""

    b_e2: Value
    c_eff: Value
    area: Value
    inertia: Value


def edge_stiffener(sheet: SheetSteel, b_e2: Value, c_eff: Value, tag: str) -> Stiffener:
    t = sheet.t
    area = step(f"A_s,{tag}", t * (b_e2 + c_eff), "mm²", "area of the stiffener", "EN 1993-1-3 (5.14a)")
    inertia = b_e2 * t**3 / 12 + t * c_eff**3 / 3 - (t * c_eff**2 / 2) ** 2 / area
    inertia = step(f"I_s,{tag}", inertia, "mm⁴", "its second moment of area", STIFFENER)
    return Stiffener(b_e2, c_eff, area, inertia)


def stiffener_arm(sheet: SheetSteel, stiffener: Stiffener, b_p: Value, tag: str) -> Value:
    arm = b_p - sheet.t * stiffener.b_e2**2 / (2 * stiffener.area)
    return step(f"s_{tag}", arm, "mm", "from the web to the stiffener's centroid", "EN 1993-1-3 5.5.3.1")


def spring_stiffness(
    sheet: SheetSteel, h_p: Value, arm: Value, other: tuple[Value, Value] | None, tag: str
) -> Value:
    """`other` is the other stiffener's arm and k_f, where that one is compressed too."""
    flexibility = arm**2 * h_p + arm**3
    if other is not None:
        flexibility = flexibility + 0.5 * arm * other[0] * h_p * other[1]
    stiffness = sheet.e * sheet.t**3 / (4 * (1 - sheet.nu**2)) / flexibility
    return step(f"K_{tag}", stiffness, "N/mm²", "spring stiffness", "EN 1993-1-3 (5.10b)")


def stiffener_critical_stress(sheet: SheetSteel, stiffener: Stiffener, stiffness: Value, tag: str) -> Value:
    stress = 2 * sqrt(stiffness * sheet.e * stiffener.inertia) / stiffener.area
    return step(f"σ_cr,{tag}", stress, "MPa", "critical stress of the stiffener", "EN 1993-1-3 (5.15)")


def distortional_factor(sheet: SheetSteel, critical_stress: Value, tag: str) -> Value:
    slenderness = sqrt(sheet.f_yb / critical_stress)
    slenderness = step(f"λ_d,{tag}", slenderness, "", "distortional slenderness", "EN 1993-1-3 (5.12d)")
    if sheet.edition == "ENV1996":
        return reduction_factor(slenderness, _ENV_DISTORTIONAL_CURVE, f"d,{tag}")
    reduced = where(slenderness < 1.38, minimum(1, 1.47 - 0.723 * slenderness), 0.66 / slenderness)
    chi = where(slenderness <= 0.65, 1, reduced)
    return step(f"χ_d,{tag}", chi, "", "reduction for distortional buckling", "EN 1993-1-3 (5.12)")
