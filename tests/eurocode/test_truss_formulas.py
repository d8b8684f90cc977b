"""The truss formulas on both sides of their caps, against tabulated values and closed forms."""

from dataclasses import replace
from math import pi, sqrt
from types import SimpleNamespace

import pytest

from dimtruss.eurocode import bolts, buckling, interaction, truss_joints, truss_members
from dimtruss.eurocode.bolts import BoltValues, find_bolt
from dimtruss.eurocode.buckling import Mode, Modes
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.eurocode.truss_joints import JointForces, WebShear
from dimtruss.eurocode.truss_members import BraceValues, ChordForces, StubForce

EN, ENV = Basis("EN2006", 350.0, 420.0), Basis("ENV1996", 350.0, 420.0)
M14 = BoltValues(*find_bolt("M14 8.8").values)
SECTION = SectionValues(
    t=2, area=500, a_eff=400, i_y=2e6, i_z=1e5, i_t=700, i_w=5e8, y_g=12, y_0=30, e_n=2,
    wz_lips_com=4000, wz_lips_ten=9000, wz_web_com=7000, wz_web_ten=5000, f_ya=370, h_w=100, rho_web=0.5,
    wy_com=2e4, wy_ten=2.5e4, m_f=6e6, m_pl=1e7, b1=41, b2=47,
)  # fmt: skip
V_WEB = 200 * 350 / sqrt(3)


@pytest.mark.parametrize(
    "slenderness, curve_a, curve_b, curve_c",
    [
        (0.1, 1, 1, 1),
        (0.2, 1, 1, 1),
        (0.5, 0.9243, 0.8842, 0.8430),
        (1, 0.6656, 0.5970, 0.5399),
        (2, 0.2229, 0.2095, 0.1962),
    ],
)
def test_the_european_buckling_curves(slenderness, curve_a, curve_b, curve_c):
    found = [buckling.reduction_factor(slenderness, alpha) for alpha in (0.21, 0.34, 0.49)]
    assert found == pytest.approx([curve_a, curve_b, curve_c], abs=5e-5)


def test_the_torsional_flexural_force_is_the_lower_root_of_the_stability_equation():
    polar, n_y = 2.1e6 / 500 + 900, 3e5
    n_t = (EN.g * 700 + pi**2 * EN.e * 5e8 / 2000**2) / polar
    force = buckling.torsional_flexural_critical_force(EN, SECTION, n_y, 2000)
    assert polar * (force - n_y) * (force - n_t) == pytest.approx(force**2 * 900)
    assert force < min(n_y, n_t)


@pytest.mark.parametrize("psi, factor", [(1, 1), (-0.4, 0.44), (-0.6, 0.4)])
def test_the_moment_factor_stops_at_its_floor(psi, factor):
    assert interaction.moment_factor(psi, "y") == pytest.approx(factor)


def compression(slenderness, share):
    mode = Mode(None, slenderness, 1)
    return SimpleNamespace(modes=Modes(mode, mode, mode), n_y=share, n_z=share, n_min=share)


@pytest.mark.parametrize(
    "basis, slenderness, share, psi, factor",
    [
        (EN, 0.5, 0.5, 1, 1.15),
        (EN, 2, 0.5, 1, 1.3),
        (ENV, 0.5, 0.5, 1, 1.45),
        (ENV, 1, 0.5, 1, 1.5),
        (ENV, 0.5, 0.5, -1, 0.75),
        (ENV, 2, 0.5, -1, 0.55),
        (ENV, 2, 3, -1, 0),
    ],
)
def test_the_minor_axis_factor(basis, slenderness, share, psi, factor):
    assert interaction.minor_axis_term(basis, compression(slenderness, share), 1, psi) == pytest.approx(
        factor
    )


@pytest.mark.parametrize("basis", [EN, ENV])
def test_no_moment_brings_an_overloaded_strut_back_under_its_axial_share(basis):
    major = interaction.MajorBending(moment=1e9, modulus=2e4, chi_lt=0.5, psi=-1, psi_lt=-1)
    assert interaction.stability_with_both_bendings(basis, compression(4, 5), major, 0) >= 5


@pytest.mark.parametrize("basis, relief", [(EN, 14e3 / (400 * 350)), (ENV, 0.8 * 14e3 / (500 * 350))])
def test_the_opposite_fibre_governs_where_its_modulus_is_much_the_smaller(basis, relief):
    def check(w_ten):
        return interaction.cross_section_in_compression(
            basis, SECTION, 14e3, [interaction.fibre_shares(basis, interaction.Bending(7e5, 4000, w_ten))]
        )

    assert check(4000) == pytest.approx(0.1 + 0.5)
    assert check(2000) == pytest.approx(1 - relief)


@pytest.mark.parametrize("b1, on_site, e_add", [(30, True, 8), (66, True, 13.2), (66, False, 0)])
def test_the_additional_brace_eccentricity(b1, on_site, e_add):
    brace = BraceValues(on_site, length=1000, bolts=2, d=14, shift=0, to_lip=30)
    found = truss_members.post_stub(EN, replace(SECTION, b1=b1), brace, StubForce(1e4))
    net = (1 + 1.5 * (14 / 60 - 0.3)) * (500 - 2 * 14 * SECTION.t) * EN.f_u / 1.25
    gross = 1e4 / (500 * 370) + 1e4 * e_add / (4000 * 350)
    assert found["post_stub"] == pytest.approx(gross if on_site else 1e4 / net)


@pytest.mark.parametrize(
    "slenderness, chi", [(0.8, 1), (0.9, 0.83 / 0.9), (1.35, 0.83 / 1.35), (1.45, 1.16 / 1.45**2)]
)
def test_the_three_ranges_of_shear_buckling(slenderness, chi):
    depth = slenderness / 0.346 * sqrt(210_000 / 350)
    assert truss_joints.shear_buckling_resistance(EN, depth, 1, 200, "w") == pytest.approx(chi * V_WEB)


def web_shear(force):
    return WebShear(False, 1, 1, force)


@pytest.mark.parametrize("ratio, area", [(0, 500), (0.6, 460), (1, 300), (2, 300)])
def test_shear_uses_up_the_web_and_no_more(ratio, area):
    found = truss_joints.joint_checks(EN, SECTION, JointForces(0, 7e4, 7e4), web_shear(ratio * V_WEB))
    assert found["chord_interaction"] == pytest.approx(200 / area)


@pytest.mark.parametrize("force, share", [(1e-9, 1), (-1e-9, 1), (-100, 0.5)])
def test_only_a_real_compression_reduces_the_shear_area(force, share):
    found = truss_joints.joint_checks(EN, SECTION, JointForces(0, force, 0), web_shear(V_WEB))
    assert found["chord_shear"] == pytest.approx(1 / share)


@pytest.mark.parametrize("force, axial", [(-14e3, 0.1), (18.5e3, 0.1)])
@pytest.mark.parametrize("ratio, from_shear", [(0.4, 0), (0.75, 0.4 * 0.25)])
def test_bending_with_shear_takes_the_smaller_modulus_in_tension_too(force, axial, ratio, from_shear):
    found = truss_joints.short_piece_checks(
        EN, SECTION, ChordForces(1, force, 3.5e6), web_shear(ratio * V_WEB)
    )
    assert found["chord_bending_shear"] == pytest.approx(axial + 0.5 + from_shear)


@pytest.mark.parametrize(
    "name, length_d, kn",
    [
        ("M16 8.8", 15, 60.288),
        ("M16 8.8", 35, 0.9 * 60.288),
        ("M16 8.8", 99, 0.75 * 60.288),
        ("M20 10.9", 0, 98),
        ("M12 4.6", 0, 16.1856),
        ("M12 5.8", 0, 16.86),
    ],
)
def test_bolts_in_shear(name, length_d, kn):
    bolt = BoltValues(*find_bolt(name).values)
    assert bolts.shear_resistance(EN, bolt, length_d * bolt.d) == pytest.approx(1000 * kn)


@pytest.mark.parametrize(
    "basis, t, end, factor",
    [(EN, 1, 42, 0.92), (ENV, 1, 42, 1), (EN, 1.3, 60, 1), (EN, 1.3, 21, 0.5), (EN, 2, None, 1)],
)
def test_bearing_on_sheet(basis, t, end, factor):
    assert bolts.sheet_bearing(basis, 14, t, "brace", end) == pytest.approx(
        factor * 2.5 * 420 * 14 * t / 1.25
    )


@pytest.mark.parametrize(
    "edge, pitch, f_u, factor",
    [
        (60, 60, 490, 2.5),
        (21, 60, 490, 1.25),
        (16.8, 60, 490, 0.4 * 1.66),
        (60, 35, 490, 1.8 * 7 / 12),
        (60, 60, 1000, 2),
    ],
)
def test_bearing_on_plate(edge, pitch, f_u, factor):
    assert bolts.plate_bearing(EN, M14, 5, f_u, edge, pitch) == pytest.approx(factor * f_u * 14 * 5 / 1.25)


@pytest.mark.parametrize("u, factor", [(40, 1), (70, 0.85)])
def test_the_net_section_gains_nothing_from_large_holes(u, factor):
    assert bolts.net_section_resistance(EN, 400, 14, 0.5, u) == pytest.approx(factor * 400 * 420 / 1.25)


@pytest.mark.parametrize(
    "bearing, net, en, env",
    [(10, 40, True, True), (11, 40, True, False), (10, 41, True, False), (11, 41, False, False)],
)
def test_ductility_needs_one_condition_and_the_prestandard_both(bearing, net, en, env):
    assert [bolts.ductility_ratio(basis, 12.1, bearing, 48.4, net) <= 1 for basis in (EN, ENV)] == [en, env]
