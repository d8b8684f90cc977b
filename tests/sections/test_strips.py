import math
from dataclasses import replace

import cufsm_rs
import numpy as np
import pytest

from dimtruss.errors import InputError
from dimtruss.sections import find_channel, find_steel, mode_shape, section_properties, signature_curve
from dimtruss.sections.signature import strip_nodes
from dimtruss.sections.strips import StripModel
from tests.strip_reference import cufsm_factors, cufsm_model

S350 = find_steel("S350GD")


def test_the_lowest_mode_is_found_from_any_start():
    channel = replace(find_channel("C150/1.5"), b2=41)
    nodes = strip_nodes(channel)
    lengths = [3000, 20, 900, 110, 5000, 60]
    expected = cufsm_factors(cufsm_model(nodes, channel.t, np.ones(len(nodes))), sorted(lengths))
    model = StripModel(nodes, channel.t, np.ones(len(nodes)))
    assert model.factors(lengths)[np.argsort(lengths)] == pytest.approx(expected, rel=1e-4)
    assert [model.mode(20, guess)[0] for guess in (1e-3, 1e7)] == pytest.approx([expected[0]] * 2, rel=1e-5)


@pytest.mark.parametrize("name", ["C100/2.5", "C150/1.0", "C200/2.0"])
def test_minima_are_named_as_cufsm_classifies_them(name):
    channel = replace(find_channel(name), r=0)
    nodes, curve = strip_nodes(channel), signature_curve(channel, S350)
    theirs = cufsm_rs.signature(cufsm_model(nodes, channel.t, np.ones(len(nodes))), curve.half_wavelengths)
    kinds = ["GDLO"[shares.argmax()] for shares in np.asarray(theirs.classify_minima())]
    assert kinds == ["L", "D"]
    assert (curve.local.stress, curve.distortional.stress) == pytest.approx(theirs.minima[:, 1], rel=2e-3)


def test_without_a_minimum_the_curve_is_read_at_the_stiffeners_half_wavelength():
    channel = find_channel("C300/2.0")
    curve = signature_curve(channel, S350)
    lengths = [one.half_wavelength for one in section_properties(channel, S350).states[0].stiffeners]
    assert not curve.distortional.is_minimum
    assert curve.distortional.half_wavelength in lengths
    assert [notice.code for notice in curve.notices] == ["no_distortional_minimum"]
    assert section_properties(channel, S350, "EN2006", "finite_strip").notices == curve.notices


def test_the_stiffeners_half_wavelength_from_the_figures_of_sx022a():
    channel = replace(find_channel("C200/2.0"), c=20.8)
    (stiffener,) = section_properties(channel, S350).state("major_wide").stiffeners
    assert stiffener.half_wavelength == pytest.approx(math.pi * (210000 * 3663 / 0.439) ** 0.25, rel=1e-3)


def test_a_plain_channel_has_no_distortional_value():
    assert signature_curve(replace(find_channel("C150/2.0"), c=0), S350).distortional is None


def test_finite_strips_stand_in_for_the_spring_in_each_state():
    channel = find_channel("C150/1.5")
    p = section_properties(channel, S350, "EN2006", "finite_strip")
    for key in ("compression", "major_narrow", "major_wide", "minor_lips"):
        stress = signature_curve(channel, S350, key).distortional.stress
        chi = min(1, 1.47 - 0.723 * math.sqrt(350 / stress))
        assert [one.chi_d for one in p.state(key).stiffeners][-1] == pytest.approx(chi)


def test_mode_shapes():
    channel = replace(find_channel("C150/1.5"), b2=41)
    local = mode_shape(channel, "compression", 110)
    sizes = np.hypot(*np.array(local.displacements).T)
    assert sizes.max() == pytest.approx(1)
    assert local.points[sizes.argmax()] == pytest.approx((0, 148.5 / 2))
    flexural = mode_shape(channel, "compression", 8000)
    moved = np.array(flexural.displaced(10)) - flexural.points
    assert np.abs(moved - [10, 0]).max() < 0.05


@pytest.mark.parametrize(
    ("action", "length"), [("shear", 100), ("compression", 0), ("compression", math.nan)]
)
def test_bad_requests_are_refused(action, length):
    with pytest.raises(InputError):
        mode_shape(find_channel("C150/1.5"), action, length)
