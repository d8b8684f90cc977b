"""What must hold for any roof once its loads have been through the whole design."""

import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import dimtruss
from tests.loads.roofs import any_hall, hall, tenths

OWN_CASE = {
    "name": "Mine",
    "kind": "permanent",
    "points": [{"chord": "bottom", "x_m": 2.3, "down_kn": 3, "right_kn": 1}, {"x_m": 4.1, "right_kn": -2}],
    "lines": [{"chord": "bottom", "start_m": 1, "end_m": 5.5, "down_kn_m": 0.4}, {"right_kn_m": 0.1}],
    "areas": [{"start_m": 0.7, "end_m": 5, "normal_kn_m2": 0.3}],
}


def moment_about_the_origin(case, geometry):
    moment = sum(p.fy * p.x - p.fx * geometry.y_on(p.chord, p.x) for p in case.points)
    spread = [("top", s, s.end_qy) for s in case.strips] + [(n.chord, n, n.qy) for n in case.lines]
    for chord, load, end_qy in spread:
        x = np.linspace(load.start_x, load.end_x, 1001)
        y = np.interp(x, *np.array(geometry.corners(chord)).T)
        moment += np.trapezoid(np.linspace(load.qy, end_qy, len(x)) * x - load.qx * y, x)
    return moment


@settings(max_examples=15, deadline=None)
@given(any_hall())
def test_the_reactions_balance_every_case(project):
    result = dimtruss.design(project.but(load_cases=[OWN_CASE]))
    x, y = np.array([reaction.point for reaction in result.reactions]).T
    for case in result.loading.cases:
        fx, fy = np.array([reaction.by_case[case.name] for reaction in result.reactions]).T
        assert (fx.sum(), fy.sum()) == approx((-case.total_fx, -case.total_fy), rel=1e-6, abs=0.01), case.name
        if not case.self_weight:
            applied = moment_about_the_origin(case, result.truss.geometry)
            assert fy @ x - fx @ y == approx(-applied, rel=1e-4, abs=1000), case.name


@settings(max_examples=12, deadline=None)
@given(
    st.sampled_from(["pratt", "howe", "warren"]),
    st.sampled_from([[12], [16], [20], [12, 12], [8, 16, 8]]),
    st.integers(0, 25),
    st.sampled_from([0, 0.8]),
    st.sampled_from([0, 1.2]),
)
def test_a_symmetric_truss_has_a_symmetric_envelope(pattern, spans, slope, overhang, parapet):
    layout = {"pattern": pattern, "spans_m": spans, "slope_percent": slope, "overhangs_m": [overhang] * 2}
    loads = {"wind_qp_kn_m2": 0, "ceiling_kn_m2": 0.1}
    # In one piece, since a splice that lies off the middle would weigh on one side.
    project = hall(layout, {"parapet_height_m": parapet}, loads, design={"transport_length_m": 100})
    members = dimtruss.design(project).members
    for letter in "TBPD":
        forces = np.array([(m.n_min, m.n_max) for m in members if m.id[0] == letter])
        assert forces == approx(forces[::-1], rel=1e-6, abs=1), letter


@settings(max_examples=10, deadline=None)
@given(any_hall(), tenths(0.1, 1.5))
def test_more_snow_never_lowers_the_utilisation_of_a_roof_that_snow_governs(project, more):
    def designed(s_k):
        return dimtruss.design(fixed.but(loads=project.loads.but(snow_sk_kn_m2=s_k, wind_vb_m_s=20)))

    parts = {"plate_mm": 10, "web_rows": 2, "web_columns": 3, "flange_bolts": 3}
    splices = [
        {"chord": s.chord, "x_mm": s.point[0], **parts} for s in dimtruss.design(project).truss.splices
    ]
    fixed = project.but(splices=splices)
    before = designed(project.loads.snow_sk_kn_m2 + 1)
    assume("snow" in before.governing.combination.lower())
    assert designed(project.loads.snow_sk_kn_m2 + 1 + more).utilisation >= before.utilisation - 1e-9


def test_a_light_roof_in_strong_wind_fails_for_want_of_bottom_restraints():
    def designed(restraints, wind):
        loads = {"roof_kn_m2": 0.1, "snow_sk_kn_m2": 0.4, "wind_qp_kn_m2": wind}
        layout = {"spans_m": [15], "max_panel_m": 1.5, "bottom_restraints": restraints}
        return dimtruss.design(hall(layout, {"spacing_m": 3, "from_gable_m": 20}, loads))

    free = designed([], 1.1)
    assert not free.passes
    assert (free.governing.part[0], free.governing.key) == ("B", "stability")
    assert "Wind" in free.governing.combination
    assert "restraint" in free.problems[0].remedy
    assert all(reaction.uplift > 0 for reaction in free.reactions)
    held = designed([2, 4, 6, 8], 1.1)
    assert held.passes
    assert designed([], 0).passes
    assert all(restraint.force > 0 for restraint in held.restraints)
