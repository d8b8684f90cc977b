"""The default method, with the product's own section properties, against Jakab's failure loads."""

from pytest import approx

from dimtruss.members import ARRANGEMENTS, DEFAULT_METHOD, member_tests
from tests.validation import member_evidence as evidence


def test_only_the_specimen_with_initial_defects_is_overestimated():
    above = {test.name: ratio for test, ratio in evidence.predictions(DEFAULT_METHOD).items() if ratio > 1}
    assert above == approx(evidence.EXPECTED_ABOVE_ONE, abs=0.02)


def test_mean_and_scatter():
    found = evidence.mean_and_scatter(evidence.predictions(DEFAULT_METHOD).values())
    assert found == approx((evidence.EXPECTED_MEAN, evidence.EXPECTED_SCATTER), abs=0.02)


def test_every_arrangement_is_covered_and_only_the_marked_rows_are_left_out():
    counted = evidence.predictions(DEFAULT_METHOD)
    assert {test.arrangement for test in counted} == set(ARRANGEMENTS)
    left_out = [test.name for test in member_tests() if test not in counted]
    assert left_out == ["C43", "C68", "C83", "C88", "C92", "C99", "C100"]
    assert len(member_tests()) == 72
