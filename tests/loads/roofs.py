"""Small projects for the tests of loads."""

import math

from hypothesis import strategies as st

from dimtruss.loads import generate_loads
from dimtruss.project.project import Project
from dimtruss.truss.layout import geometry_of

SECTIONS = {
    "top_chord": "C200/2.5",
    "bottom_chord": "C200/2.0",
    "support_posts": "2xC120/2.0",
    "posts": "C120/2.0",
    "diagonals": "2xC120/2.0",
}
LAYOUT = {"shape": "duopitch", "spans_m": [20], "slope_percent": 10, "end_depth_mm": 1200, "max_panel_m": 2}
BUILDING = {"spacing_m": 4, "length_m": 60, "eaves_height_m": 7}
LOADS = {"roof_kn_m2": 0.25, "snow_sk_kn_m2": 1.25, "wind_qp_kn_m2": 1.0}
SELF_WEIGHT_N = 5000.0


def hall(layout=(), building=(), loads=(), **tables):
    """20 m by 60 m, with its ridge 8 m up. q_p is 1, so that net pressures read as coefficients."""
    return Project.of(
        layout=LAYOUT | dict(layout),
        sections=SECTIONS,
        building=None if building is None else BUILDING | dict(building),
        loads=None if loads is None else LOADS | dict(loads),
        **tables,
    )


def pitched(degrees, shape="duopitch", **layout):
    return {"shape": shape, "slope_percent": 100 * math.tan(math.radians(degrees)), **layout}


def loading_of(project, **edits):
    return generate_loads(project, geometry_of(project).but(**edits), SELF_WEIGHT_N)


def case(loading, name):
    return {each.name: each for each in loading.cases}[name]


def names(loading, kind):
    return [each.name for each in loading.cases if each.kind == kind]


def profile(loading, name):
    """Each strip's start and end in m, zone, and pressure in kN/m²."""
    return [
        (round(s.start_x / 1000, 3), round(s.end_x / 1000, 3), s.zone, round(s.pressure_kn_m2, 3))
        for s in case(loading, name).strips
    ]


def notices(loading):
    return {notice.code: str(notice) for notice in loading.notices}


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda count: count / 10)


@st.composite
def any_hall(draw):
    return hall(
        {
            "shape": draw(st.sampled_from(["duopitch", "monopitch", "parallel"])),
            "pattern": draw(st.sampled_from(["pratt", "howe", "warren"])),
            "spans_m": draw(st.lists(st.integers(6, 15), min_size=1, max_size=3)),
            "overhangs_m": [draw(st.sampled_from([0, 0.5, 1.2])) for _ in range(2)],
            "slope_percent": draw(st.integers(0, 30)),
        },
        {
            "spacing_m": draw(tenths(2, 6)),
            "eaves_height_m": draw(tenths(3, 12)),
            "from_gable_m": draw(st.none() | tenths(0, 60)),
            "parapet_height_m": draw(st.sampled_from([0, 0, 0.4, 1.5])),
        },
        {
            "annex": draw(st.sampled_from(["EN", "HU"])),
            "ceiling_kn_m2": draw(tenths(0, 0.3)),
            "snow_sk_kn_m2": draw(tenths(0.5, 3)),
            "wind_qp_kn_m2": None,
            "wind_vb_m_s": draw(tenths(20, 32)),
            "terrain": draw(st.sampled_from(["0", "I", "II", "III", "IV"])),
        },
    )
