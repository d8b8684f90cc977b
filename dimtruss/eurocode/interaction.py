"""Axial force with bending: cross-section and stability of one channel. N and mm; sizes, not signs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import add
from typing import NamedTuple

from dimtruss.eurocode.buckling import Mode, Modes
from dimtruss.eurocode.inputs import Basis, SectionValues, of_the_section
from dimtruss.messages import phrase
from dimtruss.trace import Value, maximum, minimum, step, where

ANNEX_B = phrase("EN 1993-1-1 Annex B")
_JAKAB = phrase("ENV 1993-1-3; Jakab (19), (36), (40)")


class Bending(NamedTuple):
    """A moment, with the effective moduli to its compressed and its stretched fibre."""

    moment: Value
    w_com: Value
    w_ten: Value


def total(terms: Sequence[Value]) -> Value:
    return reduce(add, terms)


def design_strength(basis: Basis) -> Value:
    return step("f_d", basis.f_yb / basis.gamma_m0, "MPa", "design strength", "EN 1993-1-3 6.1")


@of_the_section
def compression_resistance(basis: Basis, section: SectionValues) -> Value:
    resistance = section.a_eff * design_strength(basis)
    return step("N_c,Rd", resistance, "N", "resistance to compression", "EN 1993-1-3 (6.2)")


@of_the_section
def tension_resistance(basis: Basis, section: SectionValues) -> Value:
    resistance = section.area * section.f_ya / basis.gamma_m0
    return step("N_t,Rd", resistance, "N", "resistance to tension", "EN 1993-1-3 (6.1)")


def eccentric_bending(section: SectionValues, moment: Value, lever: Value) -> Bending:
    """About the minor axis. A positive lever puts the load on the web's side of the effective centroid."""
    s, on_web = section, lever >= 0
    return Bending(
        moment, where(on_web, s.wz_web_com, s.wz_lips_com), where(on_web, s.wz_web_ten, s.wz_lips_ten)
    )


class FibreShares(NamedTuple):
    """What a moment takes of the strength of its compressed and of its stretched fibre."""

    compressed: Value
    stretched: Value


def fibre_shares(basis: Basis, bending: Bending) -> FibreShares:
    f = design_strength(basis)
    compressed = bending.moment / (bending.w_com * f)
    if bending.w_ten is bending.w_com:
        return FibreShares(compressed, compressed)
    return FibreShares(compressed, bending.moment / (bending.w_ten * f))


def cross_section_in_compression(
    basis: Basis, section: SectionValues, force: Value, bendings: Sequence[FibreShares]
) -> Value:
    axial = force / compression_resistance(basis, section)
    relief = 0.8 * force / (section.area * design_strength(basis)) if basis.edition == "ENV1996" else axial
    compressed = total([axial, *[b.compressed for b in bendings]])
    stretched = total([b.stretched for b in bendings]) - relief
    return maximum(
        step("η_com", compressed, "", "compressed fibre", "EN 1993-1-3 (6.25)"),
        step("η_ten", stretched, "", "opposite fibre", "EN 1993-1-3 (6.26)"),
    )


def cross_section_in_tension(
    basis: Basis, section: SectionValues, force: Value, bendings: Sequence[FibreShares]
) -> Value:
    axial = force / tension_resistance(basis, section)
    relief = 0.8 * axial if basis.edition == "ENV1996" else axial
    stretched = total([axial, *[b.stretched for b in bendings]])
    compressed = total([b.compressed for b in bendings]) - relief
    return maximum(
        step("η_ten", stretched, "", "stretched fibre", "EN 1993-1-3 (6.23)"),
        step("η_com", compressed, "", "opposite fibre", "EN 1993-1-3 (6.24)"),
    )


@of_the_section
def _stub_resistance(basis: Basis, section: SectionValues) -> Value:
    return section.a_eff * basis.f_yb / basis.gamma_m1


def buckling_share(basis: Basis, section: SectionValues, force: Value, chi: Value, suffix: str) -> Value:
    share = force / (chi * _stub_resistance(basis, section))
    return step(f"n_{suffix}", share, "", "share of the buckling resistance", "EN 1993-1-1 (6.48)")


def bending_share(basis: Basis, moment: Value, modulus: Value, suffix: str) -> Value:
    share = moment / (modulus * (basis.f_yb / basis.gamma_m1))
    return step(f"m_{suffix}", share, "", "share of the bending resistance", "EN 1993-1-1 6.3.3")


def moment_factor(psi: Value, suffix: str) -> Value:
    factor = maximum(0.4, 0.6 + 0.4 * psi)
    return step(f"C_m{suffix}", factor, "", "equivalent uniform moment factor", "EN 1993-1-1 Table B.3")


def _own_axis_factor(c_m: Value, mode: Mode, n: Value, suffix: str) -> Value:
    factor = c_m * (1 + 0.6 * minimum(mode.slenderness, 1) * n)
    return step(f"k_{suffix}", factor, "", "interaction factor", ANNEX_B)


def _beta(psi: Value, suffix: str) -> Value:
    return step(f"β_M,{suffix}", 1.8 - 0.7 * psi, "", "equivalent uniform moment factor", _JAKAB)


def kappa(mode: Mode, n: Value, psi: Value, suffix: str) -> Value:
    """The prestandard's interaction factor about one axis."""
    mu = step(f"μ_{suffix}", minimum(0.9, mode.slenderness * (2 * _beta(psi, suffix) - 4)), clause=_JAKAB)
    return step(f"κ_{suffix}", _not_negative(minimum(1.5, 1 - mu * n)), "", "interaction factor", _JAKAB)


def _not_negative(factor: Value) -> Value:
    # Far past failure the factors turn negative, and a moment would pull the sum back under 1.
    return maximum(0, factor)


@dataclass(frozen=True, eq=False)
class Compression:
    """An axial force as a share of each buckling resistance. Few checks ask for all three."""

    basis: Basis
    section: SectionValues
    modes: Modes
    force: Value

    @cached_property
    def n_y(self) -> Value:
        return self._share(self.modes.y.chi, "y")

    @cached_property
    def n_z(self) -> Value:
        """EN2006: with the lesser of χ_z and χ_TF. ENV1996: with χ_z."""
        _, z, torsional = self.modes
        return self._share(z.chi if self.basis.edition == "ENV1996" else minimum(z.chi, torsional.chi), "z")

    @cached_property
    def n_min(self) -> Value:
        return self._share(minimum(*[mode.chi for mode in self.modes]), "min")

    def _share(self, chi: Value, suffix: str) -> Value:
        return buckling_share(self.basis, self.section, self.force, chi, suffix)


def compression_shares(basis: Basis, section: SectionValues, modes: Modes, force: Value) -> Compression:
    return Compression(basis, section, modes, force)


def minor_axis_term(basis: Basis, axial: Compression, m_z: Value, psi: Value, suffix: str = "") -> Value:
    """What bending about the minor axis adds to the stability sum."""
    if basis.edition == "ENV1996":
        return kappa(axial.modes.z, axial.n_z, psi, f"z{suffix}") * m_z
    return _own_axis_factor(moment_factor(psi, f"z{suffix}"), axial.modes.z, axial.n_z, f"zz{suffix}") * m_z


def stability_with_minor_bending(axial: Compression, minor_term: Value) -> Value:
    """With no major-axis moment, both sums of either edition come to this one."""
    return axial.n_min + minor_term


class MajorBending(NamedTuple):
    moment: Value
    modulus: Value
    chi_lt: Value
    psi: Value
    psi_lt: Value


def stability_with_both_bendings(
    basis: Basis, axial: Compression, major: MajorBending, minor_term: Value
) -> Value:
    return maximum(*stability_sums(basis, axial, major, minor_term))


def stability_sums(
    basis: Basis, axial: Compression, major: MajorBending, minor_term: Value
) -> tuple[Value, Value]:
    """In the plane, and out of it."""
    y, z = axial.modes.y, axial.modes.z
    m_y = bending_share(basis, major.moment, major.chi_lt * major.modulus, "y")
    if basis.edition == "ENV1996":
        mu = minimum(0.9, 0.15 * z.slenderness * _beta(major.psi_lt, "LT") - 0.15)
        kappa_lt = _not_negative(minimum(1, 1 - step("μ_LT", mu, clause=_JAKAB) * axial.n_z))
        kappa_lt = step("κ_LT", kappa_lt, "", "interaction factor", _JAKAB)
        m_held = bending_share(basis, major.moment, major.modulus, "y,0")
        in_plane = axial.n_min + kappa(y, axial.n_y, major.psi, "y") * m_held + minor_term
        sideways = axial.n_min + kappa_lt * m_y + minor_term
        clauses = (_JAKAB, _JAKAB)
    else:
        k_yy = _own_axis_factor(moment_factor(major.psi, "y"), y, axial.n_y, "yy")
        k_zy = 1 - 0.05 * minimum(z.slenderness, 1) * axial.n_z / (moment_factor(major.psi_lt, "LT") - 0.25)
        k_zy = step(
            "k_zy", _not_negative(k_zy), "", "interaction factor; C_mLT is 1 unless found above", ANNEX_B
        )
        in_plane = axial.n_y + k_yy * m_y + minor_term
        sideways = axial.n_z + k_zy * m_y + minor_term
        clauses = ("EN 1993-1-1 (6.61)", "EN 1993-1-1 (6.62)")
    return (
        step("η_y", in_plane, "", "buckling in the plane of the truss", clauses[0]),
        step("η_z", sideways, "", "buckling out of the plane", clauses[1]),
    )
