"""The frame solver against PyNite and anaStruct: the largest difference, relative to the largest result."""

import dimtruss
from dimtruss.analysis.solver import solve
from dimtruss.analysis.verification import verify
from tests.references import pynite_differences, random_frame
from tests.validation.truss_evidence import TEST_TRUSS

RANDOM_FRAMES = 20


def frames():
    """Lists of frames with their loads, by what they are."""
    truss = dimtruss.design(dimtruss.load(TEST_TRUSS)).analysis.solution
    return {
        f"{RANDOM_FRAMES} random frames": [random_frame(seed) for seed in range(RANDOM_FRAMES)],
        "The test truss": [(truss.frame, truss.loads)],
    }


def from_pynite(frame, loads):
    return max(pynite_differences(frame, loads, solve(frame, loads)).values())


def from_anastruct(frame, loads):
    result = verify(solve(frame, loads))
    if result.largest_difference is None:
        raise RuntimeError(result.message)
    return result.largest_difference
