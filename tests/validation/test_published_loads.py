"""Wind against the c_pe,10 tables of EN 1991-1-4."""

from itertools import pairwise

import pytest
from pytest import approx

from tests.loads.roofs import hall, loading_of, pitched

# Written by rows, as they are printed. A pair is the minimum and the maximum.
DUOPITCH_ACROSS = {
    5: {"F": (-1.7, 0), "G": (-1.2, 0), "H": (-0.6, 0), "I": (-0.6, 0), "J": (-0.6, 0.2)},
    15: {"F": (-0.9, 0.2), "G": (-0.8, 0.2), "H": (-0.3, 0.2), "I": (-0.4, 0), "J": (-1.0, 0)},
    30: {"F": (-0.5, 0.7), "G": (-0.5, 0.7), "H": (-0.2, 0.4), "I": (-0.4, 0), "J": (-0.5, 0)},
    45: {"F": (0, 0.7), "G": (0, 0.7), "H": (0, 0.6), "I": (-0.2, 0), "J": (-0.3, 0)},
}
DUOPITCH_ALONG = {
    5: {"F": -1.6, "G": -1.3, "H": -0.7, "I": -0.6},
    15: {"F": -1.3, "G": -1.3, "H": -0.6, "I": -0.5},
    30: {"F": -1.1, "G": -1.4, "H": -0.8, "I": -0.5},
    45: {"F": -1.1, "G": -1.4, "H": -0.9, "I": -0.5},
}
MONOPITCH_LOW_EAVE = {
    5: {"F": (-1.7, 0), "G": (-1.2, 0), "H": (-0.6, 0)},
    15: {"F": (-0.9, 0.2), "G": (-0.8, 0.2), "H": (-0.3, 0.2)},
    30: {"F": (-0.5, 0.7), "G": (-0.5, 0.7), "H": (-0.2, 0.4)},
    45: {"F": (0, 0.7), "G": (0, 0.7), "H": (0, 0.6)},
}
MONOPITCH_HIGH_EAVE = {
    5: {"F": -2.3, "G": -1.3, "H": -0.8},
    15: {"F": -2.5, "G": -1.3, "H": -0.9},
    30: {"F": -1.1, "G": -0.8, "H": -0.8},
    45: {"F": -0.6, "G": -0.5, "H": -0.7},
}
MONOPITCH_ALONG = {
    5: {"F_up": -2.1, "F_low": -2.1, "G": -1.8, "H": -0.6, "I": -0.5},
    15: {"F_up": -2.4, "F_low": -1.6, "G": -1.9, "H": -0.8, "I": -0.7},
    30: {"F_up": -2.1, "F_low": -1.3, "G": -1.5, "H": -1.0, "I": -0.8},
    45: {"F_up": -1.5, "F_low": -1.3, "G": -1.4, "H": -1.0, "I": -0.9},
}
FLAT = {
    0: {"F": -1.8, "G": -1.2, "H": -0.7, "I": (-0.2, 0.2)},
    0.025: {"F": -1.6, "G": -1.1, "H": -0.7, "I": (-0.2, 0.2)},
    0.05: {"F": -1.4, "G": -0.9, "H": -0.7, "I": (-0.2, 0.2)},
    0.10: {"F": -1.2, "G": -0.8, "H": -0.7, "I": (-0.2, 0.2)},
}


def at_and_between_rows(table):
    def pair(value):
        return value if isinstance(value, tuple) else (value, value)

    for first, last in pairwise(table):
        for share in (0, 0.3, 1):
            for zone in table[first]:
                ends = zip(pair(table[first][zone]), pair(table[last][zone]), strict=True)
                yield first + share * (last - first), zone, [(1 - share) * a + share * b for a, b in ends]


@pytest.mark.parametrize(
    ("shape", "direction", "table"),
    [
        ("duopitch", "across", DUOPITCH_ACROSS),
        ("duopitch", "along", DUOPITCH_ALONG),
        ("monopitch", "from_left", MONOPITCH_LOW_EAVE),
        ("monopitch", "from_right", MONOPITCH_HIGH_EAVE),
        ("monopitch", "along", MONOPITCH_ALONG),
        ("parallel", "along", MONOPITCH_ALONG),
    ],
)
def test_pitched_roofs_at_and_between_the_rows(shape, direction, table):
    for degrees, zone, expected in at_and_between_rows(table):
        found = loading_of(hall(pitched(degrees, shape))).as_dict()["cpe"][direction][zone]
        assert found == approx(expected, abs=1e-8), (degrees, zone)


@pytest.mark.parametrize("direction", ["across", "along"])
def test_flat_roofs_at_and_between_the_rows(direction):
    for ratio, zone, expected in [*at_and_between_rows(FLAT), (0.3, "F", [-1.2, -1.2])]:
        loading = loading_of(hall({"slope_percent": 0}, {"parapet_height_m": 7 * ratio}))
        assert loading.cpe[direction][zone] == approx(expected, abs=1e-8), (ratio, zone)
