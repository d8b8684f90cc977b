"""Jakab's trusses of 12.2 m, as the example file infers them."""

import pytest

from tests.validation.truss_evidence import (
    EDITIONS,
    FAILURES,
    FIGURES,
    designed,
    misfits,
    utilisation_at,
    value_of,
)

pytestmark = pytest.mark.parametrize("edition", EDITIONS)


@pytest.mark.parametrize("equal_flanges", [False, True])
@pytest.mark.parametrize("failure", FAILURES, ids=lambda failure: f"test{failure.test}-{failure.part}")
def test_the_part_that_failed_is_over_one_at_its_failure_load(failure, edition, equal_flanges):
    assert utilisation_at(failure.load_kn, failure, edition, equal_flanges) > 1


def test_unequal_flanges_put_the_braces_about_six_percent_over_the_separate_calculation(edition):
    for figure in FIGURES:
        found, separate = value_of(figure, edition, False), figure.separate[EDITIONS.index(edition)]
        if figure.check == "cross_section":
            assert found > value_of(figure, edition, True)
            assert found / separate == pytest.approx(1.06, abs=0.03), figure.name
        else:
            assert found == pytest.approx(separate, rel=figure.tolerance), figure.name


def test_the_uniform_offset_does_not_fit_at_the_doubled_braces(edition):
    ends_of_doubled_diagonals = {"TJ0", "TJ8", "BJ1", "BJ7"}
    assert set(misfits(edition, equal_flanges=True)) == ends_of_doubled_diagonals
    assert set(misfits(edition, equal_flanges=False)) >= ends_of_doubled_diagonals
    assert not designed(5, edition, False).passes


def test_the_ridge_joint_of_test_one_is_warned_of(edition):
    def warns(test):
        return any("ridge" in str(notice).lower() for notice in designed(test, edition, False).warnings)

    assert warns(1) and not warns(5)
