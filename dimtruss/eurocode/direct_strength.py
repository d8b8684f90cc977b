"""The Direct Strength Method of AISI S100 for a column, shown for comparison only. Nominal values in N."""

from __future__ import annotations

from dataclasses import dataclass

from dimtruss.trace import Value, minimum, sqrt, step, where


def global_strength(p_y: Value, p_cre: Value) -> Value:
    slenderness = step("λ_c", sqrt(p_y / p_cre), "", "global slenderness", "AISI S100 E2")
    strength = where(slenderness <= 1.5, 0.658 ** (slenderness**2) * p_y, 0.877 * p_y / slenderness**2)
    return step("P_ne", strength, "N", "strength in global buckling", "AISI S100 E2")


def local_strength(p_ne: Value, p_crl: Value) -> Value:
    slenderness = step("λ_l", sqrt(p_ne / p_crl), "", "local slenderness", "AISI S100 E3.2")
    x = step("x_l", (p_crl / p_ne) ** 0.4, clause="AISI S100 E3.2")
    strength = where(slenderness <= 0.776, p_ne, (1 - 0.15 * x) * x * p_ne)
    return step("P_nl", strength, "N", "strength in local and global buckling", "AISI S100 E3.2")


def distortional_strength(p_y: Value, p_crd: Value) -> Value:
    slenderness = step("λ_d", sqrt(p_y / p_crd), "", "distortional slenderness", "AISI S100 E4")
    x = step("x_d", (p_crd / p_y) ** 0.6, clause="AISI S100 E4")
    strength = where(slenderness <= 0.561, p_y, (1 - 0.25 * x) * x * p_y)
    return step("P_nd", strength, "N", "strength in distortional buckling", "AISI S100 E4")


@dataclass(frozen=True)
class ColumnStrength:
    p_ne: Value
    p_nl: Value
    p_nd: Value | None
    p_n: Value


def column_strength(
    area: Value, f_y: Value, p_cre: Value, local_stress: Value, distortional_stress: Value | None
) -> ColumnStrength:
    """From the least global critical force and the signature curve. No distortional stress: no lips."""
    p_y = step("P_y", area * f_y, "N", "squash load")
    p_ne = global_strength(p_y, p_cre)
    p_nl = local_strength(p_ne, step("P_crl", area * local_stress, "N", "local critical force"))
    p_nd = None
    if distortional_stress is not None:
        p_crd = step("P_crd", area * distortional_stress, "N", "distortional critical force")
        p_nd = distortional_strength(p_y, p_crd)
    least = minimum(*(strength for strength in (p_ne, p_nl, p_nd) if strength is not None))
    return ColumnStrength(p_ne, p_nl, p_nd, step("P_n", least, "N", "nominal strength", "AISI S100 E1"))
