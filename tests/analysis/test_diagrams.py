import numpy as np
import pytest

from dimtruss.analysis.diagrams import (
    Situation,
    deflected_shape,
    force_diagram,
    purlin_loads,
    reaction_ranges,
)
from tests.reports.shop.trusses import designed


@pytest.fixture(params=["passing", "two spans"])
def result(request):
    return designed(request.param)


def case_named(result, name):
    return Situation.case(result.loading, [case.name for case in result.loading.cases].index(name))


def test_the_envelope_of_n_is_what_the_members_were_checked_for(result):
    peaks = force_diagram(result.analysis, Situation.envelope(result.loading), "N").peaks
    for member in result.members:
        assert [peak.value for peak in peaks[member.id]] == pytest.approx(
            [member.n_min, member.n_max], abs=1e-3
        )


@pytest.mark.parametrize("force", "NVM")
def test_peaks_are_those_of_a_fine_sampling(result, force):
    situation = case_named(result, "Self-weight")
    fine = result.analysis.solution.combined(situation.factors).internal_forces(np.linspace(0, 1, 2001))
    fine = fine["NVM".index(force)]
    for name, (least, greatest) in force_diagram(result.analysis, situation, force).peaks.items():
        own = fine[result.analysis.elements[name]]
        assert (least.value, greatest.value) == pytest.approx((own.min(), own.max()), abs=0.1)


def test_a_peak_names_the_combination_that_gives_it(result):
    least, _ = force_diagram(result.analysis, Situation.envelope(result.loading), "M").peaks["T3"]
    alone = Situation.combination(result.loading, result.loading.combinations.names.index(least.combination))
    assert force_diagram(result.analysis, alone, "M").peaks["T3"][0].value == pytest.approx(least.value)


def test_the_deflected_shape_of_the_service_envelope_has_the_checked_deflection(result):
    shape = deflected_shape(result.analysis, Situation.envelope(result.loading, "service"))
    chords = shape.movements[: result.analysis.chord_elements, :, 1]
    assert abs(chords).max() == pytest.approx(result.elastic_deflection_mm)


def test_snow_on_the_hall_is_shared_by_its_supports():
    result = designed("passing")
    snow, total = case_named(result, "Snow"), 0.8 * 0.8 * 3 * 18 * 1000  # μ · s_k · spacing · span
    assert purlin_loads(result.loading, snow)[:, 1].sum() == pytest.approx(-total)
    assert reaction_ranges(result.analysis, snow)[:, 1] == pytest.approx(np.full((2, 2), total / 2))
