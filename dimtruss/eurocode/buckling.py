"""Critical loads and buckling curves of a channel. N and mm."""

from __future__ import annotations

from math import pi
from typing import NamedTuple

from dimtruss.eurocode.inputs import Basis, SectionValues, of_the_section
from dimtruss.messages import phrase
from dimtruss.trace import Value, minimum, sqrt, step

PI_SQUARED = pi**2
CURVE_B = 0.34
CURVE_A = 0.21
CURVE_C = 0.49
_CURVES = {
    CURVE_A: phrase("buckling curve a"),
    CURVE_B: phrase("buckling curve b"),
    CURVE_C: phrase("buckling curve c"),
}
_CRITICAL_FORCES = {axis: phrase("critical force about {axis}–{axis}", axis=axis) for axis in "yz"}


def reduction_factor(slenderness: Value, alpha: float, suffix: str = "") -> Value:
    """χ of EN 1993-1-1 (6.49). `suffix` is the subscript in the working."""
    subscript = f"_{suffix}" if suffix else ""
    clause = "EN 1993-1-1 (6.56)" if suffix == "LT" else "EN 1993-1-1 (6.49)"
    squared = slenderness**2
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + squared)
    phi = step(f"Φ{subscript}", phi, "", _CURVES.get(alpha, ""), clause)
    chi = minimum(1, 1 / (phi + sqrt(phi**2 - squared)))
    return step(f"χ{subscript}", chi, "", "reduction factor", clause)


def flexural_critical_force(basis: Basis, inertia: Value, length: Value, axis: str) -> Value:
    force = PI_SQUARED * basis.e * inertia / length**2
    return step(f"N_cr,{axis}", force, "N", _CRITICAL_FORCES[axis], "EN 1993-1-1 6.3.1.2")


@of_the_section
def _torsion_terms(basis: Basis, s: SectionValues) -> tuple[Value, Value, Value]:
    """i_0, G·I_t and π²·E·I_w."""
    i_0 = sqrt((s.i_y + s.i_z) / s.area + s.y_0**2)
    i_0 = step("i_0", i_0, "mm", "polar radius of gyration", "EN 1993-1-3 (6.33b)")
    return i_0, basis.g * s.i_t, PI_SQUARED * basis.e * s.i_w


def torsional_flexural_critical_force(
    basis: Basis, section: SectionValues, n_cr_y: Value, length: Value
) -> Value:
    """Twist coupled with bending about the major axis; never above the purely torsional force."""
    i_0, twisting, warping = _torsion_terms(basis, section)
    n_cr_t = (twisting + warping / length**2) / i_0**2
    n_cr_t = step("N_cr,T", n_cr_t, "N", "critical force in torsion", "EN 1993-1-3 (6.33a)")
    return coupled_critical_force(n_cr_t, n_cr_y, section.y_0, i_0)


def coupled_critical_force(n_cr_t: Value, n_cr_y: Value, y_0: Value, i_0: Value) -> Value:
    clause = "EN 1993-1-3 (6.35)"
    beta = step("β", 1 - (y_0 / i_0) ** 2, clause=clause)
    q = step("q", n_cr_t / n_cr_y, clause=clause)
    # The standard's root, rearranged so that it subtracts no near-equal numbers.
    both = 1 + q
    force = 2 * n_cr_t / (both + sqrt(both**2 - 4 * beta * q))
    return step("N_cr,TF", force, "N", "critical force in torsion and flexure", clause)


def critical_moment(basis: Basis, section: SectionValues, length: Value) -> Value:
    """Uniform moment about the major axis, with `length` for both lateral bending and warping."""
    squared = length**2
    lateral = PI_SQUARED * basis.e * section.i_z / squared
    moment = sqrt(lateral * (basis.g * section.i_t + PI_SQUARED * basis.e * section.i_w / squared))
    return step("M_cr", moment, "Nmm", "critical moment", "EN 1993-1-1 6.3.2.2")


class Mode(NamedTuple):
    n_cr: Value
    slenderness: Value
    chi: Value


def compression_mode(basis: Basis, section: SectionValues, n_cr: Value, suffix: str) -> Mode:
    """Curve b, which EN 1993-1-3 Table 6.3 gives for lipped channels."""
    slenderness = sqrt(section.a_eff * basis.f_yb / n_cr)
    slenderness = step(f"λ_{suffix}", slenderness, "", "relative slenderness", "EN 1993-1-1 6.3.1.2")
    return Mode(n_cr, slenderness, reduction_factor(slenderness, CURVE_B, suffix))


class Modes(NamedTuple):
    y: Mode
    z: Mode
    torsional: Mode


def minor_axis_mode(basis: Basis, section: SectionValues, l_z: Value) -> Mode:
    return compression_mode(basis, section, flexural_critical_force(basis, section.i_z, l_z, "z"), "z")


def coupled_modes(basis: Basis, section: SectionValues, l_y: Value, l_t: Value) -> tuple[Mode, Mode]:
    """About the major axis; and in torsion, which is coupled with that."""
    n_cr_y = flexural_critical_force(basis, section.i_y, l_y, "y")
    n_cr_tf = torsional_flexural_critical_force(basis, section, n_cr_y, l_t)
    return compression_mode(basis, section, n_cr_y, "y"), compression_mode(basis, section, n_cr_tf, "TF")


def compression_modes(basis: Basis, section: SectionValues, l_y: Value, l_z: Value, l_t: Value) -> Modes:
    y, torsional = coupled_modes(basis, section, l_y, l_t)
    return Modes(y, minor_axis_mode(basis, section, l_z), torsional)


def lateral_torsional_factor(basis: Basis, section: SectionValues, w_y: Value, length: Value) -> Value:
    slenderness = sqrt(w_y * basis.f_yb / critical_moment(basis, section, length))
    slenderness = step("λ_LT", slenderness, "", "relative slenderness", "EN 1993-1-1 6.3.2.2")
    return reduction_factor(slenderness, CURVE_A if basis.edition == "ENV1996" else CURVE_B, "LT")
