import pytest

from dimtruss.eurocode import direct_strength, plates
from dimtruss.trace import given, working

EN, ENV = plates.SheetSteel("EN2006", 1.0, 350.0), plates.SheetSteel("ENV1996", 1.0, 350.0)


@pytest.mark.parametrize(("psi", "tabulated"), [(1, 4), (0, 7.81), (-1, 23.9), (-2, 53.8), (-5, 95.7)])
def test_buckling_factors_of_an_internal_part(psi, tabulated):
    assert plates.internal_buckling_factor(psi, "") == pytest.approx(tabulated, rel=1e-3)


def test_buckling_factors_of_outstands_and_lips():
    assert [plates.outstand_buckling_factor(psi, True, "") for psi in (0, -1)] == pytest.approx([0.57, 0.85])
    assert [plates.outstand_buckling_factor(psi, False, "") for psi in (0, -2)] == pytest.approx([1.7, 23.8])
    factors = [plates.lip_buckling_factor(c, 100, "") for c in (35, 47.5, 60, 90)]
    assert factors == pytest.approx([0.5, 0.7075, 0.8294, 0.8294], rel=1e-4)


@pytest.mark.parametrize(
    ("sheet", "slenderness", "psi", "rho"),
    [(EN, 0.67, None, 1), (EN, 1, None, 0.78), (EN, 0.87, -1, 1), (EN, 1, -1, 0.89), (ENV, 1, -1, 0.78)],
)
def test_reduction_of_an_internal_part(sheet, slenderness, psi, rho):
    assert plates.internal_reduction(sheet, slenderness, psi, "") == pytest.approx(rho)


@pytest.mark.parametrize(("sheet", "slenderness", "rho"), [(EN, 0.74, 1), (EN, 1, 0.812), (ENV, 1, 0.78)])
def test_reduction_of_an_outstand(sheet, slenderness, rho):
    assert plates.outstand_reduction(sheet, slenderness, "") == pytest.approx(rho)


@pytest.mark.parametrize(("psi", "widths"), [(None, (40, 40)), (0.5, (320 / 9, 400 / 9)), (-1, (16, 74))])
def test_where_the_effective_width_lies(psi, widths):
    assert plates.internal_widths(0.8, 100, psi, "") == pytest.approx(widths)


# The last is curve a0 of EN 1993-1-1 at λ = 1.
@pytest.mark.parametrize(
    ("sheet", "slenderness", "chi"), [(EN, 0.6, 1), (EN, 1, 0.747), (EN, 2, 0.33), (ENV, 1, 0.7253)]
)
def test_distortional_factor(sheet, slenderness, chi):
    assert plates.distortional_factor(sheet, 350 / slenderness**2, "") == pytest.approx(chi, rel=1e-4)


def test_direct_strength_on_each_side_of_its_limits():
    assert direct_strength.global_strength(100, 100) == pytest.approx(65.8)
    assert direct_strength.global_strength(100, 25) == pytest.approx(0.877 * 25)
    assert [direct_strength.local_strength(100, p) for p in (167, 100)] == pytest.approx([100, 85])
    assert [direct_strength.distortional_strength(100, p) for p in (320, 100)] == pytest.approx([100, 75])
    assert direct_strength.local_strength(100, 100 / 32) == pytest.approx(25 * (1 - 0.15 / 4))
    assert direct_strength.distortional_strength(100, 100 / 32) == pytest.approx(12.5 * (1 - 0.25 / 8))


def test_the_least_direct_strength_governs():
    strength = direct_strength.column_strength(given("A", 100), 350, 1e15, 350, 350)
    assert working("", strength.p_n).steps[-1].value == pytest.approx(0.75 * 35000)
    assert direct_strength.column_strength(100, 350, 1e15, 350, None).p_n == pytest.approx(0.85 * 35000)
