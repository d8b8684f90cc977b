"""Design assisted by testing, EN 1993-1-3 Annex A. N and mm."""

from __future__ import annotations

from collections.abc import Sequence

from dimtruss.eurocode.interaction import total
from dimtruss.messages import phrase
from dimtruss.trace import Value, given, maximum, minimum, number, sqrt, step, where

ADJUSTMENT = "EN 1993-1-3 A.6.2"
STATISTICS = "EN 1993-1-3 A.6.3.1"
FEW_TESTS = "EN 1993-1-3 A.6.3.3"
DESIGN = "EN 1993-1-3 A.6.4"
ETA_K = {phrase("yielding"): 0.9, phrase("local buckling"): 0.8, phrase("overall buckling"): 0.7}
LEAST_YIELD_SHARE = 0.75
MOST_THICKNESS_SHARE = 1.12
MOST_DEVIATION = 0.1
_FRACTILE_FACTORS = {4: 2.63, 5: 2.33, 6: 2.18, 8: 2.00, 10: 1.92, 20: 1.76, 30: 1.73}
FEWEST_FOR_STATISTICS = min(_FRACTILE_FACTORS)
_LONGEST_SUM = 10


def fractile_factor(count: int) -> float:
    """k of Table A.2. Between its columns, that of the fewer tests."""
    return _FRACTILE_FACTORS[max(n for n in _FRACTILE_FACTORS if n <= count)]


def thickness_exponent(
    b_p: Value,
    t: Value,
    k_sigma: Value,
    f_yb: Value,
    e: Value,
    stress: Value | None,
    gamma_m1: Value,
    mark: str,
) -> Value:
    """β of a specimen thicker than nominal. No stress: the plate works at f_yb/γ_M1."""
    limit = 0.64 * sqrt(e * k_sigma / f_yb)
    if stress is not None:
        limit = limit * sqrt(f_yb / (gamma_m1 * stress))
    limit = step(f"r_lim{mark}", limit, "", "limit of b_p/t", ADJUSTMENT)
    beta = minimum(2, maximum(1, 1 + 2 * (b_p / t / limit - 1)))
    return step(marked("β", mark), beta, "", "exponent on the thickness", ADJUSTMENT)


def marked(symbol: str, mark: str) -> str:
    return f"{symbol}_{mark.lstrip(',')}" if mark else symbol


def adjustment(f_yb: Value, f_obs: Value, t: Value, t_obs: Value, beta: Value, mark: str) -> Value:
    alpha = step(marked("α", mark), where(f_obs > f_yb, 1, 0), "", "exponent on the strength", ADJUSTMENT)
    mu = (f_obs / f_yb) ** alpha * (t_obs / t) ** beta
    return step(f"μ_R{mark}", mu, "", "adjustment to the nominal steel", ADJUSTMENT)


def adjusted_result(observed: Value, mu: Value, index: int) -> Value:
    return step(f"R_adj,{index}", observed / mu, "N", "adjusted result", ADJUSTMENT)


def _sum(terms: Sequence[Value], symbol: str, unit: str) -> Value:
    """Written out while a reader can follow it."""
    if len(terms) <= _LONGEST_SUM:
        return total(terms)
    return given(symbol, sum(map(number, terms)), unit, "summed over the tests")


def mean_result(adjusted: Sequence[Value]) -> Value:
    mean = _sum(adjusted, "ΣR_adj", "N") / len(adjusted)
    return step("R_m", mean, "N", "mean of the adjusted results", STATISTICS)


def standard_deviation(adjusted: Sequence[Value], mean: Value) -> Value:
    squares = _sum([(result - mean) ** 2 for result in adjusted], "ΣΔR²", "N²")
    return step("s", sqrt(squares / (len(adjusted) - 1)), "N", "standard deviation", STATISTICS)


def characteristic_by_statistics(mean: Value, k: Value, deviation: Value) -> Value:
    return step("R_k", mean - k * deviation, "N", "characteristic resistance", STATISTICS)


def characteristic_of_few(mean: Value, eta_k: Value, count: int) -> Value:
    resistance = 0.9 * eta_k * mean if count == 1 else eta_k * mean
    return step("R_k", resistance, "N", "characteristic resistance", FEW_TESTS)


def design_resistance(characteristic: Value, eta_sys: Value, gamma_m: Value) -> Value:
    return step("R_d", eta_sys * characteristic / gamma_m, "N", "design resistance", DESIGN)
