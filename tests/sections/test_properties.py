import math
from dataclasses import replace

import cufsm_rs
import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from dimtruss.errors import InputError
from dimtruss.sections import (
    EDITIONS,
    Channel,
    find_channel,
    find_steel,
    generic_catalogue,
    section_properties,
    section_working,
)
from dimtruss.trace import evaluate
from tests.strip_reference import cufsm_model

S350 = find_steel("S350GD")
EPSILON = math.sqrt(235 / 350)
STOCKY = Channel("stocky", 64, 44, 44, 20, 4, 0, t_core=4)


@pytest.mark.parametrize("changes", [{}, {"c": 0}, {"r": 12}, {"r": 0}])
def test_gross_properties_of_unequal_flanges_agree_with_cufsm(changes):
    channel = replace(find_channel("C200/2.0"), **changes)
    nodes = channel.midline(30)
    theirs = cufsm_rs.section_properties(cufsm_model(nodes, channel.t, np.ones(len(nodes))))
    p = section_properties(channel, S350)
    assert (p.area, p.y_g, p.z_g, p.i_t, p.i_w, p.y_0) == pytest.approx(
        (theirs.A, theirs.xcg, theirs.zcg, theirs.J, theirs.Cw, theirs.xcg - theirs.xs), rel=2e-4
    )
    # CUFSM adds each wall's b·t³/12, which thin-walled theory leaves out.
    assert (p.i_y, p.i_z) == pytest.approx((theirs.Ixx, theirs.Izz), rel=1e-3)


def test_the_plastic_moment_is_that_of_a_sum_over_fibres():
    channel = find_channel("C150/2.0")
    corners = np.array(channel.midline(30))
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(corners, axis=0).T))])
    z = np.interp((np.arange(20000) + 0.5) / 20000 * along[-1], along, corners[:, 1])
    expected = 350 * channel.t * along[-1] * np.abs(z - np.median(z)).mean()
    assert section_properties(channel, S350).m_pl == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_stocky_section_is_fully_effective(edition):
    p = section_properties(STOCKY, find_steel("S220GD"), edition)
    slack = 1e-9 if edition == "EN2006" else 0.03  # The prestandard's curve falls from λ = 0.2.
    assert (p.a_eff, p.wy_com, p.wz_web_com, p.wz_lips_com) == pytest.approx(
        (4 * (60 + 80 + 36), p.i_y / 30, p.i_z / p.y_g, p.i_z / (40 - p.y_g)), rel=slack
    )


def test_the_figures_of_a_stocky_section():
    p = section_properties(STOCKY, S350)
    assert p.e_n == 0
    assert p.m_f == pytest.approx(350 * 4 * (40 * 60 + 18 * 42))
    assert p.f_ya == 385
    assert p.mass_kg_per_mm == pytest.approx(704 * 7850e-9)


def test_cold_forming_counts_only_in_tight_bends():
    channel = find_channel("C200/2.0")
    p = section_properties(channel, S350)
    assert p.f_ya == pytest.approx(350 + 70 * 28 * 1.96**2 / p.area)
    assert section_properties(replace(channel, r=10), S350).f_ya == 350


def test_round_corners_reduce_area_and_inertia():
    sharp, round_ = (section_properties(replace(find_channel("C200/2.0"), r=r), S350) for r in (3, 8))
    delta = 0.43 * 4 * 8 / (198 + 64 + 72 + 2 * 21.4)
    assert round_.a_eff == pytest.approx(sharp.a_eff * (1 - delta))
    assert round_.wy_com == pytest.approx(sharp.wy_com * (1 - 2 * delta))


def test_a_short_lip_is_ignored():
    p = section_properties(Channel("short", 102, 52, 52, 8, 2, 0, t_core=2), S350)
    web, flange = 50 / (28.4 * EPSILON * 2), 25 / (28.4 * EPSILON * math.sqrt(0.43))
    assert p.rho_web == pytest.approx((web - 0.22) / web**2)
    assert p.a_eff == pytest.approx(200 * p.rho_web + 200 * (flange - 0.188) / flange**2)
    assert not p.within_limits
    assert "no lip" in p.notices[0].message


def test_only_one_generic_section_is_past_a_limit():
    past = [p for c in generic_catalogue() if not (p := section_properties(c, S350)).within_limits]
    assert [p.channel.name for p in past] == ["C200/1.0"]
    assert "b/t = 77.08" in past[0].notices[0].message


def test_the_weaker_bending_direction_counts():
    p = section_properties(find_channel("C200/2.0"), S350)
    assert p.wy_com == p.state("major_narrow").w_com < p.state("major_wide").w_com
    assert p.wy_ten == p.state("major_wide").w_ten < p.state("major_narrow").w_ten


def test_the_drawn_parts_add_up_to_the_effective_section():
    p = section_properties(find_channel("C200/1.5"), S350)
    for state in p.states:
        assert sum(s.t * math.hypot(s.y2 - s.y1, s.z2 - s.z1) for s in state.segments) == pytest.approx(
            state.area
        )
    assert p.state("compression").area == pytest.approx(p.a_eff)


@pytest.mark.parametrize("distortional", ["spring", "finite_strip"])
@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("changes", [{}, {"c": 0}, {"c": 14}, {"r": 9}, {"r": 0}])
def test_the_working_gives_the_same_figures(changes, edition, distortional):
    arguments = replace(find_channel("C200/1.0"), **changes), S350, edition, distortional
    p, workings = section_properties(*arguments), section_working(*arguments)
    gross, pushed, narrow, wide, web, lips = ({s.symbol: s.value for s in w.steps} for w in workings)
    assert (gross["A"], pushed["A_eff"], web["W_z,com"], lips["W_z,com"]) == pytest.approx(
        (p.area, p.a_eff, p.wz_web_com, p.wz_lips_com)
    )
    assert min(narrow["W_y,com"], wide["W_y,com"]) == pytest.approx(p.wy_com)
    for working in workings:
        symbols = [line.symbol for line in (*working.inputs, *working.steps)]
        assert sorted(symbols) == sorted(set(symbols))
        for line in working.steps:
            assert evaluate(line.substituted) == pytest.approx(line.value, rel=1e-3)


def test_an_unknown_edition_is_refused():
    with pytest.raises(InputError, match="EN2006 or ENV1996"):
        section_properties(STOCKY, S350, "EN2024")


@settings(max_examples=150)
@given(
    h=st.floats(20, 600), b=st.floats(15, 200), wider=st.floats(1, 2), t=st.floats(0.3, 8),
    lip=st.sampled_from([0, 0.15, 0.2, 0.3, 0.5, 0.9]), r=st.floats(0, 12), edition=st.sampled_from(EDITIONS),
)  # fmt: skip
def test_any_possible_channel_lies_between_nothing_and_its_gross_section(h, b, wider, t, lip, r, edition):
    try:
        channel = Channel("any", h, b, b * wider, b * lip, t, r)
    except InputError:
        reject()
    p = section_properties(channel, S350, edition)
    assert all(
        0 < value < math.inf for key, value in vars(p).items() if type(value) is float and key != "e_n"
    )
    assert p.a_eff <= p.area and p.m_f <= p.m_pl and p.wz_web_com <= p.i_z / p.y_g
    assert p.wy_com <= p.i_y / (p.h_w / 2) * (1 + 1e-12)
    assert p.within_limits == (not p.notices)
