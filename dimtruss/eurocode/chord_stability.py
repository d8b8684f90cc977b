"""The buckling check of one channel of a chord's panel. Tension is positive."""

from __future__ import annotations

from dataclasses import dataclass, replace

from dimtruss.eurocode.buckling import (
    PI_SQUARED,
    Mode,
    Modes,
    coupled_modes,
    critical_moment,
    lateral_torsional_factor,
    minor_axis_mode,
)
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.interaction import (
    MajorBending,
    bending_share,
    compression_shares,
    minor_axis_term,
    stability_with_both_bendings,
)
from dimtruss.eurocode.sideways import (
    SIDEWAYS,
    SegmentSprings,
    SegmentValues,
    sideways_length,
    span_length,
    with_lighter_pieces,
)
from dimtruss.eurocode.truss_members import (
    LENGTHS,
    NO_FORCE_N,
    TABLE_B_3,
    ChordForces,
    compressed_chord_bending,
    end_moment_ratio,
    utilisation,
)
from dimtruss.trace import (
    Term,
    Value,
    absolute,
    anywhere,
    maximum,
    minimum,
    quantity,
    sparingly,
    sqrt,
    step,
    where,
)


@dataclass(frozen=True)
class ChordPanel:
    overhang: Value
    restrained_at_its_ends: Value
    length: Value = quantity("L", "mm", "length from post to post, or of the overhang")
    beside: Value = quantity("L_b", "mm", "length of the panel beside the overhang")
    free_length: Value = quantity("L_f", "mm", "length between lateral restraints, or 2.7 times a free end")
    m_start: Value = quantity("M_1", "Nmm", "moment at the left end, without the short piece")
    m_end: Value = quantity("M_2", "Nmm", "moment at the right end, without the short piece")
    m_span: Value = quantity("M_0", "Nmm", "largest moment from the loads between the ends, as a simple span")


def equivalent_moment_ratio(first: Value, second: Value, largest: Value, in_span: Value) -> Value:
    """The ψ that stands for end moments with a load between them.

    It adds 0.8·M_0/M_h to C_m. That is Table B.3 where the load raises the moment at mid-length, and above
    it otherwise; unlike the table, it holds wherever the load stands.
    """
    at_ends = maximum(absolute(first), absolute(second))
    psi = end_moment_ratio(first, second, largest, "ψ_ends", at_ends)
    raised = minimum(1, psi + 2 * in_span / at_ends)
    return step("ψ_y", where(psi < 1, raised, 1), "", "with the loads between the ends", TABLE_B_3)


def chord_buckling_lengths(
    overhang: Value, length: Value, beside: Value, sideways: Value
) -> tuple[Value, Value, Value]:
    """In the plane of the truss, out of it, and torsional."""
    l_y, l_t = _coupled_lengths(overhang, length, beside)
    return l_y, _length_out_of_plane(overhang, length, sideways), l_t


def _coupled_lengths(overhang: Value, length: Value, beside: Value) -> tuple[Value, Value]:
    """A joint does not stop the chord turning or warping, so an overhang takes the panel `beside` along."""
    l_y, l_t = 0.9 * length, length
    if anywhere(overhang):
        cantilever = sqrt(beside**2 + length * (4 * length + 3.3 * beside))
        cantilever = step("l_o", cantilever, "mm", "an overhang whose root turns", SIDEWAYS)
        l_y, l_t = where(overhang, cantilever, l_y), where(overhang, cantilever, l_t)
    return (
        step("l_y", l_y, "mm", "buckling length in plane", LENGTHS),
        step("l_T", l_t, "mm", "torsional buckling length", "EN 1993-1-3 6.2.3"),
    )


def _length_out_of_plane(overhang: Value, length: Value, sideways: Value) -> Value:
    if anywhere(overhang):
        sideways = where(overhang, maximum(2 * length, sideways), sideways)
    return step("l_z", sideways, "mm", "buckling length out of plane", SIDEWAYS)


def _tipping_length(
    basis: Basis,
    section: SectionValues,
    force: Value,
    panel: ChordPanel,
    segment: SegmentValues,
    between: Value,
) -> Value:
    """Stretched, at most two panels count, as the braces resist its twist.

    Compressed, the whole length between the restraints does. It comes to that smoothly, by a tenth of the
    critical force.
    """
    twice = 2 * panel.length
    # A purlin between the joints holds it sideways, but does not stop it twisting.
    length = maximum(panel.length, minimum(panel.free_length, twice))
    if anywhere(segment.spans_panels):
        whole = with_lighter_pieces(segment, between)
        tenths = -10 * force * whole**2 / (PI_SQUARED * basis.e * section.i_z)
        share = step("w_LT", minimum(1, tenths**2), "", "how far the whole length counts", SIDEWAYS)
        longer = length + share * maximum(whole - length, 0)
        length = where(segment.spans_panels, where(force < -NO_FORCE_N, longer, length), length)
    length = where(panel.overhang, maximum(twice, panel.free_length), 0.9 * length)
    return step("l_LT", length, "mm", "lateral-torsional length", SIDEWAYS)


def _sideways_mode(
    basis: Basis,
    section: SectionValues,
    panel: ChordPanel,
    segment: SegmentValues,
    springs: SegmentSprings,
    between: Value,
) -> Mode:
    sideways = sideways_length(basis, section, segment, springs, between)
    return minor_axis_mode(basis, section, _length_out_of_plane(panel.overhang, panel.length, sideways))


def _modes(basis: Basis, section: SectionValues, panel: ChordPanel, sideways: Mode) -> Modes:
    y, torsional = coupled_modes(
        basis, section, *_coupled_lengths(panel.overhang, panel.length, panel.beside)
    )
    return Modes(y, sideways, torsional)


def _out_of_plane(
    basis: Basis,
    section: SectionValues,
    w_y: Value,
    force: Value,
    panel: ChordPanel,
    segment: SegmentValues,
    springs: SegmentSprings,
) -> tuple[Value, ...]:
    """χ_LT, and then the `Mode` of buckling sideways."""
    between = span_length(segment)
    l_lt = _tipping_length(basis, section, force, panel, segment, between)
    chi_lt = lateral_torsional_factor(basis, section, w_y, l_lt)
    return chi_lt, *_sideways_mode(basis, section, panel, segment, springs, between)


def _lengths_vary(compressed: Value, segment: SegmentValues) -> Value:
    """Where `_out_of_plane` depends on the combination. Elsewhere one case can stand for its row.

    Alone between two restraints, a panel has no anchor and no free end, so no force enters its lengths.
    Any other has one l_LT wherever it is not compressed, and its sideways mode then goes unused.
    """
    shares_its_length = segment.spans_panels | segment.has_free_end
    if isinstance(compressed, Term) or not anywhere(shares_its_length):
        # One case, or lengths that are one column as they stand: there is nothing to spare.
        return True
    return compressed & shares_its_length


def _major_bending(forces: ChordForces, panel: ChordPanel, w_y: Value, chi_lt: Value) -> MajorBending:
    psi = equivalent_moment_ratio(panel.m_start, panel.m_end, forces.m, panel.m_span)
    return MajorBending(
        moment=forces.m,
        modulus=w_y,
        chi_lt=chi_lt,
        # An overhang sways, so its end moments say nothing of its buckled shape.
        psi=where(panel.overhang, 1, psi),
        psi_lt=where(panel.restrained_at_its_ends, psi, 1),
    )


def _compressed_chord(
    basis: Basis, section: SectionValues, forces: ChordForces, modes: Modes, major: MajorBending
) -> Value:
    force = step("N_c,Ed", -forces.n, "N", "compression")
    axial = compression_shares(basis, section, modes, force)
    minor = compressed_chord_bending(section, forces.k, force)
    minor_term = minor_axis_term(basis, axial, bending_share(basis, minor.moment, minor.w_com, "z"), 1)
    return stability_with_both_bendings(basis, axial, major, minor_term)


def _relieved_moment(section: SectionValues, forces: ChordForces, w_y: Value) -> Value:
    moment = maximum(0, forces.m - forces.n * (0.8 * w_y / section.area))
    return step("M_eff,Ed", moment, "Nmm", "moment less the relief by tension", "ENV 1993-1-1 5.5.3")


def _with_leaning(forces: ChordForces, segment: SegmentValues) -> ChordForces:
    if not anywhere(segment.is_leaned_on):
        return forces
    force = step("N_s,Ed", forces.n - segment.leaning, "N", "axial force, with the leaning braces", SIDEWAYS)
    return replace(forces, n=where(segment.is_leaned_on, force, forces.n))


def chord_stability(
    basis: Basis,
    section: SectionValues,
    forces: ChordForces,
    panel: ChordPanel,
    segment: SegmentValues,
    springs: SegmentSprings,
) -> dict[str, Value]:
    """A stretched panel can still tip over under its moment, as an overhang does."""
    forces = _with_leaning(forces, segment)
    is_compressed = forces.n < -NO_FORCE_N
    w_y = step("W_y", minimum(section.wy_com, section.wy_ten), "mm³", "the smaller effective modulus")
    varies = _lengths_vary(is_compressed, segment)
    chi_lt, *sideways = sparingly(
        varies, _out_of_plane, basis, section, w_y, forces.n, panel, segment, springs
    )
    modes = _modes(basis, section, panel, Mode(*sideways))
    compressed = _compressed_chord(basis, section, forces, modes, _major_bending(forces, panel, w_y, chi_lt))
    stretched = bending_share(basis, _relieved_moment(section, forces, w_y), chi_lt * w_y, "y")
    return {"stability": utilisation(where(is_compressed, compressed, stretched))}


def chord_critical_shares(
    basis: Basis,
    section: SectionValues,
    forces: ChordForces,
    panel: ChordPanel,
    segment: SegmentValues,
    springs: SegmentSprings,
) -> tuple[Value, Value]:
    """N/N_cr and M/M_cr out of the plane, as `chord_stability` takes them. It adds the two."""
    forces, between = _with_leaning(forces, segment), span_length(segment)
    modes = _modes(basis, section, panel, _sideways_mode(basis, section, panel, segment, springs, between))
    compressed = forces.n < -NO_FORCE_N
    relieved = _relieved_moment(section, forces, minimum(section.wy_com, section.wy_ten))
    m_cr = critical_moment(basis, section, _tipping_length(basis, section, forces.n, panel, segment, between))
    axial = where(compressed, -forces.n / minimum(modes.z.n_cr, modes.torsional.n_cr), 0)
    return axial, where(compressed, forces.m, relieved) / m_cr
