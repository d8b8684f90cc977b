"""Members against Jakab's tests and calculations (2009), and Annex A against Szedlák's series (2014)."""

import statistics
from dataclasses import replace
from functools import cache
from pathlib import Path

from dimtruss.eurocode.inputs import SectionValues
from dimtruss.members import ARRANGEMENTS, METHODS, evaluate_tests, member_resistance, member_tests, rules
from dimtruss.sections.values import section_values
from tests.validation.comparison import Comparison
from tests.validation.section_evidence import JAKAB_COLUMNS, jakab_rows

SZEDLAK_TABLE = Path(__file__).parents[1] / "data" / "szedlak-series.csv"
SZEDLAK_RK_KN = {"A": 34.14, "B": 3.34, "C": 37.24}
# The default method, worked separately from DimTruss with section properties of its own.
EXPECTED_MEAN, EXPECTED_SCATTER, EXPECTED_ABOVE_ONE = 0.77, 0.135, {"C16": 1.07}


def resistance_with_published(test, method, names=None):
    """With Jakab's section properties in place of the product's: all of them, or those named."""
    member, wanted = test.member(method), (METHODS[method].edition, test.channel.name)
    row = next(row for row in jakab_rows() if (row["edition"], row["section"]) == wanted)
    published = {name: float(row[key]) for key, name in JAKAB_COLUMNS.items() if not names or name in names}
    section = replace(SectionValues(*section_values(member_resistance(member).properties)), **published)
    return float(rules.plain_resistance(member, rules.inputs_of(member, section, may_twist=False)))


def published_resistances():
    """Jakab (2009), chapter 2: his calculated resistances, from his own section properties."""
    return [
        Comparison(f"{test.name} {method}", value, resistance_with_published(test, method), 0.003)
        for test in member_tests()
        for method, value in test.published
    ]


@cache
def predictions(method):
    """Resistance over failure load for each test that counts, with the product's own section properties."""
    return {
        test: member_resistance(test.member(method)).resistance / test.failure_load
        for test in member_tests()
        if not test.excluded_because and ARRANGEMENTS[test.arrangement].allows(METHODS[method])
    }


def mean_and_scatter(ratios):
    """The scatter is the coefficient of variation."""
    ratios = list(ratios)
    return statistics.mean(ratios), statistics.stdev(ratios) / statistics.mean(ratios)


def szedlak():
    """Szedlák (2014): three series, f_yb 550 MPa (measured 675.5), t 0.946 mm (measured 0.963)."""
    found = []
    for result in evaluate_tests(SZEDLAK_TABLE).series:
        name, beta = result.series.name, result.series.specimens[0].sheet.beta
        label = f"R_k of {len(result.adjusted)} tests, β = {beta:g} (series {name} here), kN"
        found.append(Comparison(label, SZEDLAK_RK_KN[name], result.characteristic / 1000, 0.002))
    return found
