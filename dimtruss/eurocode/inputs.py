"""The named inputs that the member and joint formulas share."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from dimtruss.eurocode import material
from dimtruss.trace import Value, quantity

of_the_section = lru_cache(maxsize=16)
"""Remembers a formula of the basis and the section alone, which a drag gives it again and again."""


@dataclass(frozen=True)
class Basis:
    """The edition, the steel and the partial factors."""

    edition: str
    f_yb: Value = quantity("f_yb", "MPa", "basic yield strength")
    f_u: Value = quantity("f_u", "MPa", "ultimate strength")
    gamma_m0: Value = quantity("γ_M0", "", "partial factor, cross-sections", default=1.0)
    gamma_m1: Value = quantity("γ_M1", "", "partial factor, buckling", default=1.0)
    gamma_m2: Value = quantity("γ_M2", "", "partial factor, bolts and net sections", default=1.25)
    gamma_m5: Value = quantity("γ_M5", "", "partial factor, truss joints", default=1.0)
    e: Value = quantity("E", "MPa", "modulus of elasticity", default=material.E)
    g: Value = quantity("G", "MPa", "shear modulus", default=material.G)


@dataclass(frozen=True, eq=False)
class SectionValues:
    """One channel. y–y is the major axis."""

    t: Value = quantity("t", "mm", "design thickness")
    area: Value = quantity("A", "mm²", "gross area")
    a_eff: Value = quantity("A_eff", "mm²", "effective area in compression")
    i_y: Value = quantity("I_y", "mm⁴", "second moment of area, major axis")
    i_z: Value = quantity("I_z", "mm⁴", "second moment of area, minor axis")
    i_t: Value = quantity("I_t", "mm⁴", "torsion constant")
    i_w: Value = quantity("I_w", "mm⁶", "warping constant")
    y_g: Value = quantity("y_g", "mm", "centroid from the web's mid-line")
    y_0: Value = quantity("y_0", "mm", "shear centre from the centroid")
    e_n: Value = quantity("e_N", "mm", "shift of the centroid in compression")
    wy_com: Value = quantity("W_y,com", "mm³", "effective modulus, major axis, compressed fibre")
    wy_ten: Value = quantity("W_y,ten", "mm³", "effective modulus, major axis, stretched fibre")
    wz_lips_com: Value = quantity("W_z,l,com", "mm³", "minor axis, lips compressed: modulus to the lips")
    wz_lips_ten: Value = quantity("W_z,l,ten", "mm³", "minor axis, lips compressed: modulus to the web")
    wz_web_com: Value = quantity("W_z,w,com", "mm³", "minor axis, web compressed: modulus to the web")
    wz_web_ten: Value = quantity("W_z,w,ten", "mm³", "minor axis, web compressed: modulus to the lips")
    f_ya: Value = quantity("f_ya", "MPa", "average yield strength")
    h_w: Value = quantity("h_w", "mm", "depth of the web")
    rho_web: Value = quantity("ρ_w", "", "effective share of the web in compression")
    m_f: Value = quantity("M_f", "Nmm", "plastic moment of the effective flanges and lips")
    m_pl: Value = quantity("M_pl", "Nmm", "plastic moment of the gross section")
    b1: Value = quantity("b_1", "mm", "width of the narrow flange")
    b2: Value = quantity("b_2", "mm", "width of the wide flange")
