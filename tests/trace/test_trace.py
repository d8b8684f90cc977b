"""One formula gives the same number for floats, arrays and terms, and a working that can be followed."""

import math
from dataclasses import dataclass

import numpy as np
import pytest

from dimtruss import trace
from dimtruss.trace import Value, evaluate, given, quantity, step, traced, where, working


@dataclass(frozen=True)
class Tie:
    force: Value = quantity("N", "N", "force")
    area: Value = quantity("A", "mm²", "area")
    unused: Value = quantity("x", default=1.0)


def tie_check(tie):
    stress = step("σ", trace.absolute(tie.force) / tie.area, "MPa", clause="6.1")
    return step("η", where(tie.force < 0, 2 * stress, trace.maximum(stress, 10)) / 200)


def test_floats_arrays_and_terms_agree():
    table = Tie(np.array([[-3000.0, 500.0, 9000.0]]), np.array([[100.0], [50.0]]))
    expected = np.array([[0.3, 0.05, 0.45], [0.6, 0.05, 0.9]])
    assert tie_check(table) == pytest.approx(expected)
    assert tie_check(Tie(-3000.0, 100.0)) == pytest.approx(0.3)
    for (row, column), value in np.ndenumerate(expected):
        assert trace.number(tie_check(traced(table, row, column))) == pytest.approx(value)


def test_a_working_shows_what_was_used_and_why_a_branch_was_taken():
    assert str(working("Tie", tie_check(traced(Tie(-3000.0, 100.0))))).splitlines() == [
        "Tie",
        "  N = −3000 N",
        "  A = 100 mm²",
        "  σ = |N| / A = |−3000| / 100 = 30 MPa  [6.1]",
        "  η = 2 × σ / 200 = 2 × 30 / 200 = 0.3, as N < 0",
    ]
    assert str(working("Tie", tie_check(traced(Tie(1.0, 1.0)))).steps[-1]).endswith("as N ≥ 0")


@pytest.mark.parametrize(
    "formula, text",
    [
        (lambda a, b: a - (b - 1), "5 − (−2 − 1)"),
        (lambda a, b: a - b, "5 − (−2)"),
        (lambda a, b: 1 / (a * b), "1 / (5 × (−2))"),
        (lambda a, b: b**2, "(−2)^2"),
        (lambda a, b: -(a + 1), "−(5 + 1)"),
        (lambda a, b: math.pi**2 * trace.sqrt(a), "π^2 × √(5)"),
        (lambda a, b: trace.minimum(a, b, 0), "min(5; −2; 0)"),
    ],
)
def test_brackets_keep_the_meaning(formula, text):
    (line,) = working("", step("y", formula(given("a", 5), given("b", -2)))).steps
    assert trace.to_text(line.substituted) == text


def test_a_difference_of_near_equal_numbers_gets_the_figures_it_needs():
    (line,) = working("", step("d", given("a", 1000.0123) - given("b", 1000.0))).steps
    assert evaluate(line.substituted) == pytest.approx(0.0123, rel=1e-3)


@pytest.mark.parametrize("extreme", [trace.minimum, trace.maximum])
def test_no_cap_hides_a_value_that_is_not_a_number(extreme):
    for value in (math.nan, given("x", math.nan)):
        assert math.isnan(trace.number(extreme(1, value))) and math.isnan(trace.number(extreme(value, 1)))


@pytest.mark.parametrize(
    "value, text",
    [(0.996, "1.00"), (1, "1.00"), (1.000001, "1.01"), (1.234, "1.23"), (math.nan, "∞"), (math.inf, "∞")],
)
def test_a_failure_is_never_rounded_to_a_pass(value, text):
    assert trace.format_utilisation(value) == text


@pytest.mark.parametrize(
    "value, text",
    [(0, "0"), (9999.4, "9999"), (9999.6, "10·10³"), (-138_340, "−138.3·10³"), (0.00025, "250·10⁻⁶")],
)
def test_numbers_have_four_figures_and_powers_in_threes(value, text):
    assert trace.format_number(value) == text
