import math
from dataclasses import replace

import numpy as np
import pytest

from dimtruss.errors import InputError
from dimtruss.sections import Channel, Steel, find_channel, find_steel, parse_section_name, steel_of_strength

C150 = Channel("C150/2.0", 150, 41, 47, 18.1, 2, 3)


def test_the_design_thickness_is_the_core():
    assert (C150.t, replace(C150, t_core=1.99).t) == (1.96, 1.99)


def test_flanges_may_be_given_either_way_round():
    assert Channel("C150/2.0", 150, 47, 41, 18.1, 2, 3) == C150


@pytest.mark.parametrize("changes", [{}, {"r": 0}, {"c": 0}])
def test_the_outline_has_the_outside_sizes(changes):
    assert np.ptp(replace(C150, **changes).outline(), axis=0) == pytest.approx([47, 150])


def test_the_outline_holds_the_flats_and_four_quarter_rings():
    y, z = np.array(C150.outline(60)).T
    area = abs(y @ np.roll(z, 1) - z @ np.roll(y, 1)) / 2
    assert area == pytest.approx(2 * (140 + 31 + 37 + 2 * 13.1) + math.pi * (5**2 - 3**2), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"h": 0.15}, "Is 150 mm meant"),
        ({"h": math.nan}, "depth"),
        ({"b2": math.inf}, "flange"),
        ({"t_nom": 0}, "thickness"),
        ({"r": -1}, "radius"),
        ({"r": 19}, "no flat"),
        ({"c": 4}, "its own bend"),
        ({"c": 75}, "meet"),
        ({"b2": 470}, "too unequal"),
        ({"t_core": 0.196}, "core"),
        ({"t_core": math.nan}, "core"),
    ],
)
def test_impossible_shapes_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        replace(C150, **changes)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("c150/2,5", ("C150/2.5", 1)),
        ("C 150/2.5", ("C150/2.5", 1)),
        ("C150x2.50", ("C150/2.5", 1)),
        ("C150/1.25", ("C150/1.25", 1)),
        ("2×C100/2", ("C100/2.0", 2)),
        (" 2 X c100\xa0/ 2.0", ("C100/2.0", 2)),
        ("2xOwn  Profile 7", ("Own Profile 7", 2)),
        ("200x75x2", ("200x75x2", 1)),
        ("C200x75", ("C200x75", 1)),
    ],
)
def test_names_as_typed(typed, meant):
    assert parse_section_name(typed) == meant


@pytest.mark.parametrize("typed", ["", "3xC100/2.0", "0xC100/2.0"])
def test_names_that_make_no_member(typed):
    with pytest.raises(InputError):
        parse_section_name(typed)


def test_a_wrong_name_gets_the_nearest():
    with pytest.raises(InputError, match=r"nearest names are C150/2\.[05], C150/2\.[05]"):
        find_channel("C150/2.2")


def test_own_sections_hide_the_catalogue():
    own = replace(C150, c=20)
    assert find_channel("c150x2", [own]) is own
    assert find_channel("c150x2") == C150


@pytest.mark.parametrize("typed", ["s350gd", "S 350 GD", "S350GD+Z275"])
def test_steels_as_typed(typed):
    assert find_steel(typed) == Steel("S350GD", 350, 420)


def test_an_unknown_strength_gains_nothing_from_cold_forming():
    assert (steel_of_strength(320).f_u, steel_of_strength(344).f_u) == (390, 344)


@pytest.mark.parametrize("strengths", [(35, 42), (420, 350), (math.nan, 420)])
def test_impossible_steels_are_refused(strengths):
    with pytest.raises(InputError):
        Steel("own", *strengths)
