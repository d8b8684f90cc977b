"""The checks of one channel of a chord or a brace, with the test-based rules of Jakab (2009).

Each function returns its utilisations by the check's key. Tension is positive.
"""

from __future__ import annotations

from dataclasses import dataclass

from dimtruss.eurocode.bolts import TABLE_8_4, net_section_resistance
from dimtruss.eurocode.buckling import Modes, compression_modes
from dimtruss.eurocode.inputs import Basis, SectionValues, of_the_section
from dimtruss.eurocode.interaction import (
    Bending,
    FibreShares,
    bending_share,
    compression_shares,
    cross_section_in_compression,
    cross_section_in_tension,
    eccentric_bending,
    fibre_shares,
    minor_axis_term,
    stability_with_minor_bending,
)
from dimtruss.messages import phrase
from dimtruss.trace import Value, absolute, maximum, minimum, quantity, step, where

RULE_1 = phrase("Jakab (40), test-based")
RULE_2 = phrase("Jakab (41), (42), test-based")
TABLE_B_3 = phrase("EN 1993-1-1 Table B.3")
LENGTHS = phrase("Jakab, buckling lengths")
# Less than this is the rounding error of a member that carries nothing.
NO_FORCE_N = 1.0
_FITTED = {way: phrase("fitted way {way}", way=way) for way in "ab"}
_LARGEST_MOMENT = {way: phrase("largest moment, fitted way {way}", way=way) for way in "ab"}


def utilisation(value: Value, clause: str = "") -> Value:
    return step("η", value, "", "utilisation", clause)


@dataclass(frozen=True)
class ChordForces:
    """On one channel of a piece of chord."""

    k: Value = quantity("k", "", "0.5 if the chord's splices connect webs and flanges, else 1", RULE_1)
    n: Value = quantity("N_Ed", "N", "axial force in one channel, tension positive")
    m: Value = quantity("M_y,Ed", "Nmm", "largest moment in one channel, in the plane of the truss")


def compressed_chord_bending(section: SectionValues, k: Value, force: Value) -> Bending:
    """A chord channel is loaded through its web, and so bends out of plane."""
    s = section
    lever = step("e_z", k * s.y_g + s.e_n, "mm", "modified chord eccentricity", RULE_1)
    moment = step("M_z,Ed", force * absolute(lever), "Nmm", "moment out of plane", RULE_1)
    return eccentric_bending(s, moment, lever)


def chord_cross_section(basis: Basis, section: SectionValues, forces: ChordForces) -> Value:
    s = section
    size = absolute(forces.n)
    in_plane = fibre_shares(basis, Bending(forces.m, s.wy_com, s.wy_ten))
    moment = step("M_z,Ed", size * (0.5 * s.y_g), "Nmm", "moment out of plane", RULE_1)
    pulled = fibre_shares(basis, Bending(moment, s.wz_lips_com, s.wz_lips_ten))
    pushed = fibre_shares(basis, compressed_chord_bending(s, forces.k, size))
    return utilisation(
        where(
            forces.n < 0,
            cross_section_in_compression(basis, s, size, [in_plane, pushed]),
            cross_section_in_tension(basis, s, size, [in_plane, pulled]),
        )
    )


def end_moment_ratio(
    first: Value, second: Value, largest: Value, symbol: str, at_ends: Value = None
) -> Value:
    """ψ, which is 1 where the largest moment lies inside the member, or where there is none.

    `at_ends` is the larger end moment's size, if that is known already.
    """
    if at_ends is None:
        at_ends = maximum(absolute(first), absolute(second))
    ratio = where(largest >= 1.001 * at_ends, 1, first * second / at_ends**2)
    return step(symbol, ratio, "", "ratio of the end moments", TABLE_B_3)


@dataclass(frozen=True)
class BraceValues:
    drilled_on_site: Value
    """False for the doubled posts over supports, which take no additional eccentricity."""
    length: Value = quantity("L", "mm", "length between the chords' axes")
    bolts: Value = quantity("n_b", "", "bolts in each flange")
    d: Value = quantity("d", "mm", "diameter of the bolt and of its hole")
    shift: Value = quantity("e_b", "mm", "bolt line from the centroid, in a doubled brace")
    to_lip: Value = quantity("e_2", "mm", "from the bolts to the lip of the wide flange")


@dataclass(frozen=True)
class BraceForces:
    n_min: Value = quantity("N_min,Ed", "N", "least axial force in one channel, tension positive")
    n_max: Value = quantity("N_max,Ed", "N", "greatest axial force in one channel")
    m_foot: Value = quantity("M_1", "Nmm", "the frame's moment in one channel, at the foot")
    m_head: Value = quantity("M_2", "Nmm", "the frame's moment in one channel, at the head")
    m_inside: Value = quantity("M_3", "Nmm", "the frame's moment where its curve turns, or at an end")


@of_the_section
def _least_modulus(s: SectionValues) -> Value:
    least = minimum(s.wz_lips_com, s.wz_lips_ten, s.wz_web_com, s.wz_web_ten)
    return step("W_z", least, "mm³", "least modulus, as a brace may be fitted either way round")


@of_the_section
def _additional_eccentricity(s: SectionValues) -> Value:
    return step("e_add", maximum(8, 0.2 * s.b1), "mm", "additional brace eccentricity", RULE_2)


def _stray_bolt_lever(s: SectionValues, brace: BraceValues) -> Value:
    """From the centroid to where the bolts may really be."""
    return where(brace.drilled_on_site, _additional_eccentricity(s) + brace.shift, brace.shift)


def _brace_cross_section(
    basis: Basis, s: SectionValues, lever: Value, w_z: Value, force: Value, moment: Value
) -> Value:
    size = absolute(force)

    def bending(arm: Value) -> list[FibreShares]:
        added = step("M_z,Ed", moment + size * arm, "Nmm", "moments added by size")
        return [fibre_shares(basis, Bending(added, w_z, w_z))]

    return where(
        force < 0,
        cross_section_in_compression(basis, s, size, bending(lever + absolute(s.e_n))),
        cross_section_in_tension(basis, s, size, bending(lever)),
    )


def brace_modes(basis: Basis, section: SectionValues, brace: BraceValues) -> Modes:
    length, pinned = brace.length, brace.bolts < 2
    l_y = step("l_y", length, "mm", "buckling length out of plane", LENGTHS)
    l_z = step("l_z", where(pinned, length, 0.9 * length), "mm", "buckling length in plane", LENGTHS)
    l_t = step("l_T", where(pinned, length, 0.7 * length), "mm", "torsional buckling length", LENGTHS)
    return compression_modes(basis, section, l_y, l_z, l_t)


def _brace_stability(
    basis: Basis, s: SectionValues, brace: BraceValues, stray: Value, w_z: Value, forces: BraceForces
) -> Value:
    force = step("N_c,Ed", maximum(-forces.n_min, 0), "N", "compression")
    axial = compression_shares(basis, s, brace_modes(basis, s, brace), force)
    # A row of bolts hands the moment of a stray hole to the chord. One bolt leaves all of it in the brace.
    lever = where(brace.bolts < 2, stray, brace.shift)
    uniform = step("ΔM", force * (absolute(s.e_n) + lever), "Nmm", "moment from the offsets")

    def fitted(way: str, foot: Value, head: Value, inside: Value) -> Value:
        foot, head = (
            step(f"M_1{way}", foot, "Nmm", "at the foot"),
            step(f"M_2{way}", head, "Nmm", "at the head"),
        )
        sizes = absolute(foot), absolute(head)
        largest = step(f"M_z,{way}", maximum(*sizes, absolute(inside)), "Nmm", _LARGEST_MOMENT[way])
        psi = end_moment_ratio(foot, head, largest, f"ψ_{way}", maximum(*sizes))
        term = minor_axis_term(basis, axial, bending_share(basis, largest, w_z, f"z,{way}"), psi, f",{way}")
        clause = phrase("Jakab (19)") if basis.edition == "ENV1996" else "EN 1993-1-1 (6.61), (6.62)"
        return step(f"η_{way}", stability_with_minor_bending(axial, term), "", _FITTED[way], clause)

    f = forces
    worse = maximum(
        fitted("a", f.m_foot + uniform, f.m_head + uniform, f.m_inside + uniform),
        fitted("b", f.m_foot - uniform, f.m_head - uniform, f.m_inside - uniform),
    )
    return where(f.n_min < -NO_FORCE_N, worse, 0)


def brace_critical_share(
    basis: Basis, section: SectionValues, brace: BraceValues, forces: BraceForces
) -> Value:
    """N/N_cr out of the plane, as `brace_checks` takes it."""
    return maximum(-forces.n_min, 0) / brace_modes(basis, section, brace).torsional.n_cr


def brace_net_resistance(
    basis: Basis, section: SectionValues, bolts: Value, d: Value, to_lip: Value
) -> Value:
    a_net = step("A_net", section.area - 2 * d * section.t, "mm²", "less one hole in each flange")
    share, u = step("r", 1 / bolts, clause=TABLE_8_4), step("u", 2 * to_lip, "mm", clause=TABLE_8_4)
    return net_section_resistance(basis, a_net, d, share, u)


def brace_checks(
    basis: Basis, section: SectionValues, brace: BraceValues, forces: BraceForces
) -> dict[str, Value]:
    f = forces
    force = where(f.n_max > -f.n_min, f.n_max, f.n_min)
    force = step("N_Ed", force, "N", "the larger axial force")
    moment = maximum(absolute(f.m_foot), absolute(f.m_head), absolute(f.m_inside))
    moment = step("M_Ed", moment, "Nmm", "the frame's largest moment")
    net = maximum(f.n_max, 0) / brace_net_resistance(basis, section, brace.bolts, brace.d, brace.to_lip)
    stray, w_z = _stray_bolt_lever(section, brace), _least_modulus(section)
    return {
        "cross_section": utilisation(_brace_cross_section(basis, section, stray, w_z, force, moment)),
        "stability": utilisation(_brace_stability(basis, section, brace, stray, w_z, f)),
        "net_section": utilisation(net, TABLE_8_4),
    }


@dataclass(frozen=True)
class StubForce:
    n: Value = quantity("N_Ed", "N", "the load on its end or the reaction, along one channel of the post")


def post_stub(basis: Basis, section: SectionValues, brace: BraceValues, force: StubForce) -> dict[str, Value]:
    """The end of a post that stands out past the chord carries the whole load on it, or the reaction."""
    stray, w_z = _stray_bolt_lever(section, brace), _least_modulus(section)
    gross = _brace_cross_section(basis, section, stray, w_z, force.n, 0)
    net = force.n / brace_net_resistance(basis, section, brace.bolts, brace.d, brace.to_lip)
    net = step("η_net", net, "", "net section", TABLE_8_4)
    return {"post_stub": utilisation(where(force.n > 0, maximum(gross, net), gross))}


def bent_post_head(
    basis: Basis, section: SectionValues, brace: BraceValues, force: Value, moment: Value
) -> Value:
    """The same end, if the post alone holds the purlin against sliding down the slope."""
    stray, w_z = _stray_bolt_lever(section, brace), _least_modulus(section)
    return _brace_cross_section(basis, section, stray, w_z, force, moment)
