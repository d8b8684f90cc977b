import json
import sys
from dataclasses import replace

import numpy as np
import pytest

from dimtruss.analysis.solver import solve
from dimtruss.analysis.verification import verify
from tests.references import CLAMP, PIN, make_frame, make_loads, random_frame, turned, warren_truss


@pytest.mark.parametrize("seed", range(20))
def test_agrees_on_random_frames_with_hinges_and_several_loads_on_a_member(seed):
    result = verify(solve(*random_frame(seed)))
    assert result.status == "agrees"
    assert result.largest_difference < 1e-4


@pytest.mark.parametrize("eccentricity", [1.3, 20])
@pytest.mark.parametrize(
    ("quick", "compared"), [(False, "each of the 5"), (True, "two weighted sums of all 5")]
)
def test_says_what_it_compared(quick, compared, eccentricity):
    frame, loads = warren_truss(16, eccentricity, cases=5)
    result = verify(solve(turned(frame, 0.1), loads), quick=quick)
    assert result.message.startswith(f"anaStruct agrees with the analysis for {compared} load cases")
    assert json.loads(json.dumps(result.as_dict(), allow_nan=False))["status"] == "agrees"


@pytest.mark.parametrize("quick", [False, True])
@pytest.mark.parametrize("case", range(4))
@pytest.mark.parametrize("kind", ["forces", "reactions", "displacements"])
def test_an_error_in_any_one_case_is_found_however_light_the_case(kind, case, quick):
    solution = solve(*warren_truss(3, cases=4)).combined(np.diag([1, 0.01, 5, 1]))
    wrong = getattr(solution, kind).copy()
    wrong[..., case] *= 1.02
    result = verify(replace(solution, **{kind: wrong}), quick=quick)
    assert result.status == "differs"
    assert getattr(result, kind).relative > 2e-3


@pytest.mark.parametrize("factor", [2.0, np.nan])
def test_names_where_it_differs(factor):
    solution = solve(*warren_truss(3, cases=2))
    solution.forces[0, 4, 1] *= factor
    result = verify(solution, case_names=["G", "S"])
    assert result.status == "differs"
    assert "(axial force, M4, S)" in result.message


def test_an_empty_case_a_case_without_bending_and_a_vertical_roller():
    frame = make_frame([(0, 0), (0.3, 3000.1)], [(1, 0)], {0: PIN, 1: (True, False, False)})
    loads = make_loads(frame, cases=3)
    loads.nodal[1, 1, 1] = -1e5
    loads.uniform[2, 0] = (2, -1)
    assert verify(solve(frame, loads)).status == "agrees"


def test_says_so_when_anastruct_is_absent(monkeypatch):
    for module in ["anastruct", *(name for name in sys.modules if name.startswith("anastruct."))]:
        monkeypatch.setitem(sys.modules, module, None)
    result = verify(solve(*random_frame(0)))
    assert (result.status, result.largest_difference) == ("absent", None)
    assert "not installed" in result.message


def test_says_so_when_anastruct_cannot_model_the_frame():
    frame = make_frame([(0, 0), (900, 0), (900, 0), (1800, 0)], [(0, 1), (2, 3)], {0: CLAMP, 3: CLAMP})
    result = verify(solve(frame, make_loads(frame, nodal={1: (0, -1, 0)})))
    assert result.status == "unsupported"
    assert "x = 900 mm" in result.message


def test_says_so_when_the_frame_is_too_large():
    assert verify(solve(*warren_truss(300))).status == "unsupported"
