"""A plated splice, a gusset and an end plate, worked from PyNite's forces and the parts as they are drawn."""

from itertools import combinations, pairwise, product
from math import atan, cos, dist, pi, sin, sqrt

import numpy as np
import pytest

from dimtruss import design
from dimtruss.project.project import DesignSettings
from tests.checking import reference_checks as ref
from tests.checking.reference_frame import ReferenceFrame
from tests.checking.trusses import HELD, STRONG, ridge, seeded, splice, truss

D, F_Y, F_U, GAMMA_M2 = 14, 355, 490, 1.25
SETTINGS = DesignSettings()


def forces_left_of(result, chord, s):
    frame = ReferenceFrame(result.truss, result.loading)
    return (
        next(bar for bar in frame.bars[chord] if abs(bar.end - s) < 1)
        .under(np.eye(len(result.loading.cases))[0])
        .ends[1]
    )


def found(part):
    return {key: check.utilisation for key, check in part.checks.items()}


def test_a_plated_splice_in_tension():
    result = design(truss(7, splices=splice(web_rows=3, web_columns=2, flange_bolts=3, plate_mm=4)))
    own, (n, v, m) = result.parts["BS1"], forces_left_of(result, "bottom", 5300)
    p = own.part.left
    t, n_web, i_web = 2.46, n * p.h_w * 2.46 / p.area, 2.46 * p.h_w**3 / 12 / p.i_y
    web = [(hole.s, hole.offset) for hole in own.chord_holes if hole.face == "web" and hole.s > 5300]
    assert sorted(web) == [(s, offset) for s in (5345, 5387) for offset in (-73.5, 0, 73.5)]
    m_web = i_web * abs(m) + abs(v) * 66
    flange = (n - n_web) / 2 + (1 - i_web) * abs(m) / p.h_w
    one_bolt = min(ref.bolt_shear(SETTINGS, "M14 8.8"), ref.bearing(SETTINGS, t, 420, D, 42))
    net = (1 + 3 / 2 * (D / 73.5 - 0.3)) * (p.area - 5 * D * t) * 420 / GAMMA_M2
    tearing = 0.5 * 420 * 2 * (73.5 - D) * t / GAMMA_M2 + 350 * 2 * (84 - 1.5 * D) * t / sqrt(3)
    # The plate tears along its outer strips, which are narrower than what lies between the rows.
    plate_tearing = 0.5 * F_U * (42 - D) * 4 / GAMMA_M2 + F_Y * 2 * (77 - 1.5 * D) * 4 / sqrt(3)
    stress = sqrt((n_web / (189 * 4) + m_web * 6 / (4 * 189**2)) ** 2 + 3 * (1.5 * v / (189 * 4)) ** 2)
    # EN 1993-1-8 Table 3.4, along the chord and across it.
    along = 2.5 * min(35 / 42, 42 / 42 - 0.25) * F_U * D * 4 / GAMMA_M2
    across = min(2.5, 2.8 * 1.5 - 1.7) * (21 / 42) * F_U * D * 4 / GAMMA_M2
    polar = 6 * 21**2 + 4 * 73.5**2
    on_plate = (n_web / 6 + m_web * 73.5 / polar) / along, (abs(v) / 6 + m_web * 21 / polar) / across
    expected = {
        "splice_web_bolts": ref.corner_force(web, n_web, v, m_web) / one_bolt,
        "splice_flange_bolts": flange / 3 / one_bolt,
        "splice_net_section": (n + abs(m) * p.area / p.wy_ten) / net,
        "splice_block_tearing": n_web / tearing,
        "plate_bearing": dist(on_plate, (0, 0)),
        "plate_section": stress / min(F_Y, 0.9 * (1 - 3 * D / 189) * F_U / GAMMA_M2),
        "plate_buckling": m_web * 6 / (4 * 189**2) / F_Y,
        "plate_block_tearing": n_web / plate_tearing,
        "flange_plate": max(flange / 3 / along, flange / (0.9 * (66 - D) * 4 * F_U / GAMMA_M2)),
    }
    assert found(own) == pytest.approx(expected, rel=1e-4)


def test_a_splice_in_a_strut_takes_its_bow():
    result = design(truss(-2, {"bottom_restraints": [4]}, splices=splice(flange_bolts=2)))
    (n, _, m), panel = forces_left_of(result, "bottom", 5300), result.truss.parts["B4"]
    p = panel.section
    chi = ref.chi(max(ref.slendernesses(p, 0.9 * panel.length, 6000, 0.9 * panel.length)))
    web_area = p.h_w * p.channel.t
    flange = -n / chi * (1 - web_area / p.area) / 2 + abs(m) * (1 - web_area * p.h_w**2 / 12 / p.i_y) / p.h_w
    assert chi < 0.25
    assert found(result.parts["BS1"])["splice_flange_bolts"] == pytest.approx(
        flange / 2 / ref.bearing(SETTINGS, p.channel.t, 420, D), rel=1e-4
    )


def test_a_gusset_in_compression():
    result = design(truss(6, splices=ridge(web_rows=2, web_columns=2, flange_bolts=2, plate_mm=5)))
    own = result.parts["TS1"]
    p, (n, v, m) = own.part.left, forces_left_of(result, "top", own.part.s)
    n_web, i_web = -n * p.h_w * 2.46 / p.area, 2.46 * p.h_w**3 / 12 / p.i_y

    def strut(face, area):
        """Its resistance between the inner holes, on curve c."""
        free = 2 * min(abs(hole.s - own.part.s) for hole in own.chord_holes if hole.face == face)
        return ref.chi(free / (5 / sqrt(12)) / (pi * sqrt(ref.E / F_Y)), 0.49) * area * F_Y

    web = [(h.s - own.part.s, h.offset) for h in own.chord_holes if h.face == "web" and h.s > own.part.s]
    m_web = i_web * abs(m) + abs(v) * np.mean([s for s, _ in web])
    flange = (-n - n_web) / 2 + (1 - i_web) * abs(m) / p.h_w
    checks = found(own)
    assert checks["plate_buckling"] == pytest.approx(
        n_web / strut("web", 189 * 5) + m_web * 6 / (5 * 189**2 * F_Y), rel=1e-4
    )
    assert checks["flange_plate"] == pytest.approx(flange / strut("upper_flange", 66 * 5), rel=1e-4)
    assert checks["splice_web_bolts"] == pytest.approx(
        ref.corner_force(web, n_web, v, m_web) / ref.bearing(SETTINGS, 2.46, 420, D), rel=1e-4
    )


def test_end_plates_under_uplift():
    result = design(
        truss(-5, HELD, design={"ridge_type": "end_plate"}, splices=ridge(web_rows=3, plate_mm=8))
    )
    own = result.parts["TS1"]
    (n, v, moment), slope = forces_left_of(result, "top", own.part.s), atan(0.1)
    row = (n * cos(slope) + abs(v) * sin(slope)) / 3 + abs(moment) / 147
    m, e, bolts = 24.5, 21, 2 * 0.9 * 800 * 115 / GAMMA_M2
    l_eff = min(2 * pi * m, 4 * m + 1.25 * e, 73.5 / 2 + 21)
    plastic = 0.25 * l_eff * 8**2 * F_Y
    stub = min(4 * plastic / m, (2 * plastic + e * bolts) / (m + e), bolts)
    shear = (n * sin(slope) + abs(v) * cos(slope)) / 6 / ref.bolt_shear(SETTINGS, "M14 8.8")
    expected = {
        "end_plate": row / stub,
        "end_plate_bolts": shear + row / stub / 1.4,
        "end_plate_web": row / (l_eff * 2.46 * 350),
    }
    assert found(own) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("place, name", [(splice, "BS1"), (ridge, "TS1")])
def test_no_fewer_bolts_and_no_thinner_plate_would_pass(place, name):
    def designed(**given):
        project = truss(
            22, {"end_depth_mm": 500}, STRONG, design={"bolts": "M10 10.9"}, splices=place(**given)
        )
        return design(project).parts[name]

    chosen = designed()
    own = chosen.hardware
    assert chosen.passes and own.rows * own.columns > 4 and own.flange_bolts > 2
    fewer = [(r, c) for r, c in product(range(2, 7), repeat=2) if r * c < own.rows * own.columns]
    for rows, columns in fewer:
        assert not designed(web_rows=rows, web_columns=columns).passes
    assert not designed(flange_bolts=own.flange_bolts - 1).passes
    thinner = max(t for t in (2, 3, 4, 5, 6, 8, 10) if t < max(own.thickness, own.flange_thickness))
    assert not designed(plate_mm=thinner).passes


def test_the_pitch_setting_does_not_bear_on_one_bolt_braces():
    close, usual = (design(truss(2, design={"bolts_per_flange": 1, "pitch_d": pitch})) for pitch in (0.75, 3))
    assert close.passes and close.parts["TS1"].description == usual.parts["TS1"].description


@pytest.mark.parametrize("seed", range(8))
def test_holes_keep_clear_of_each_other_and_of_cut_ends(seed):
    result = design(seeded(seed))
    for own in (own for own in result.splices if own.passes):
        d = own.hardware.bolt.diameter
        pieces = [piece for piece in result.truss.pieces if piece.chord == own.part.chord]
        for hole in own.chord_holes:
            assert max(min(hole.s - piece.start, piece.end - hole.s) for piece in pieces) >= 3 * d - 1e-6
        for plate in own.plates:
            assert all(dist(a, b) >= 2.2 * d for a, b in combinations(plate.holes, 2))


@pytest.mark.parametrize(
    "shape, span, longest", list(product(("duopitch", "monopitch"), (11, 18, 25, 37), (6, 12)))
)
def test_pieces_can_be_transported(shape, span, longest):
    layout = {"shape": shape, "spans_m": [span], "overhangs_m": [0.5, 0]}
    result = design(truss(1, layout, design={"transport_length_m": longest}))
    assert max(piece.length for piece in result.truss.pieces) <= 1000 * longest
    assert all(own.passes for own in result.splices)
    bottom = [piece for piece in result.truss.pieces if piece.chord == "bottom"]
    assert all(a.length + b.length > 1000 * longest - 6 for a, b in pairwise(bottom))


def test_the_heavier_section_runs_through_the_joint_and_both_are_checked():
    result = design(truss(members=[{"id": f"B{i}", "section": "C200/1.5"} for i in (1, 2)]))
    change, panel = result.truss.parts["BS1"], result.truss.parts["B2"]
    assert change.reason == "section" and panel.clear_start < change.s < panel.clear_end
    assert [section.channel.name for section in result.truss.parts["BJ2"].sections] == ["C200/2.5"]


@pytest.mark.parametrize(
    "changes, k",
    [
        ({}, 0.5),
        ({"design": {"ridge_joint": "web_only"}}, 1.0),
        ({"members": [{"id": "T2", "section": "C250/2.5"}]}, 1.0),
        ({"layout": {"shape": "monopitch", "spans_m": [9]}}, 1.0),
    ],
)
def test_only_connected_flanges_halve_the_chord_eccentricity(changes, k):
    assert design(truss(**changes)).truss.eccentricity_factor("top") == k
