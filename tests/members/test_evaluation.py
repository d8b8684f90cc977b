import csv
import math
import statistics

import pytest
from pytest import approx

from dimtruss.errors import InputError
from dimtruss.members import evaluate_tests
from dimtruss.trace import evaluate
from tests.validation.member_evidence import SZEDLAK_RK_KN, SZEDLAK_TABLE

NOMINAL = {"series": "S", "failure": "yielding", "fy_mpa": 350, "fy_observed_mpa": 350}
NOMINAL |= {"t_mm": 1, "t_observed_mm": 1}
SZEDLAK = list(csv.reader(SZEDLAK_TABLE.read_text("utf-8").splitlines()))


@pytest.fixture
def table(tmp_path):
    def write(*tests, **common):
        """Each test is its load, or a dict of its cells."""
        rows = [NOMINAL | common | (test if isinstance(test, dict) else {"load_kn": test}) for test in tests]
        lines = [list(rows[0]), *(row.values() for row in rows)]
        path = tmp_path / "tests.csv"
        path.write_text("\n".join(",".join(map(str, line)) for line in lines), "utf-8")
        return path

    return write


def rk_kn(path):
    return evaluate_tests(path).series[0].characteristic / 1000


@pytest.mark.parametrize(
    ("count", "k"),
    {
        4: 2.63,
        5: 2.33,
        6: 2.18,
        7: 2.18,
        8: 2,
        9: 2,
        10: 1.92,
        19: 1.92,
        20: 1.76,
        30: 1.73,
        2000: 1.73,
    }.items(),
)
def test_four_or_more(table, count, k):
    loads = [100 + index % 7 for index in range(count)]
    (result,) = evaluate_tests(table(*loads)).series
    assert result.characteristic / 1000 == approx(statistics.mean(loads) - k * statistics.stdev(loads))
    assert [evaluate(s.substituted) for s in result.working.steps] == approx(
        [s.value for s in result.working.steps], rel=1e-3
    )


@pytest.mark.parametrize(
    ("failure", "eta"), [("Yield", 0.9), ("local_buckling", 0.8), ("Local", 0.8), ("Overall buckling", 0.7)]
)
def test_fewer_than_four(table, failure, eta):
    assert rk_kn(table(100, failure=failure)) == approx(90 * eta)
    assert rk_kn(table(90, 110, failure=failure)) == approx(100 * eta)
    assert rk_kn(table(96, 101, 103, failure=failure)) == approx(100 * eta)


def test_mixed_failures_take_the_least_factor(table):
    evaluation = evaluate_tests(table(100, {"load_kn": 100, "failure": "overall"}))
    assert evaluation.series[0].characteristic == approx(70_000)
    assert [notice.code for notice in evaluation.notices] == ["mixed_failures"]


LIMIT = 0.64 * math.sqrt(210_000 * 4 / 350)
THICK = {"t_observed_mm": 1.1, "k_sigma": 4}


@pytest.mark.parametrize(
    ("cells", "mu", "notices"),
    [
        ({"fy_observed_mpa": 420}, 1.2, []),
        ({"fy_observed_mpa": 262.5}, 1, []),
        ({"t_observed_mm": 0.95}, 0.95, []),
        ({"t_observed_mm": 0.95, "beta": 2}, 0.95, ["beta_ignored"]),
        ({"t_observed_mm": 0.8}, 0.8, ["thin_specimen"]),
        ({"t_observed_mm": 1.12, "beta": 1.5}, 1.12**1.5, []),
        ({"t_observed_mm": 1.1}, 1.21, ["beta_assumed"]),
        (THICK | {"bp_mm": 0.9 * LIMIT}, 1.1, []),
        (THICK | {"bp_mm": 1.25 * LIMIT}, 1.1**1.5, []),
        (THICK | {"bp_mm": 1.6 * LIMIT}, 1.21, []),
        (THICK | {"bp_mm": 2.5 * LIMIT, "sigma_com_mpa": 87.5}, 1.1**1.5, []),
    ],
)
def test_adjustment(table, cells, mu, notices):
    evaluation = evaluate_tests(table(100, **cells))
    assert evaluation.series[0].adjusted == approx([100_000 / mu])
    assert [notice.code for notice in evaluation.notices] == notices


def test_each_specimen_is_adjusted_by_its_own_steel_and_series_may_interleave(table):
    path = table(100, {"load_kn": 7, "series": "T"}, {"load_kn": 120, "fy_observed_mpa": 420})
    first, second = evaluate_tests(path, gamma_m=1.25, eta_sys=0.9).series
    assert first.adjusted == approx([100_000, 100_000])
    assert first.design == approx(0.9 * 90_000 / 1.25)
    assert second.series.name == "T"


@pytest.mark.parametrize(
    ("loads", "cells", "message"),
    [
        ([100], {"fy_observed_mpa": 262}, "line 2, fy_observed_mpa: .* under 0.75"),
        ([100], {"t_observed_mm": 1.121}, "line 2, t_observed_mm: .* 12 %"),
        ([100], {"t_observed_mm": 0.3}, "under half"),
        ([100, 100, 120], {}, "line 4: .* 12.5 % from the mean"),
        ([1, 1, 1, 100], {}, "no resistance is left"),
        ([100, 0], {}, "line 3, load_kn"),
        ([-100], {}, "Is 100 kN meant"),
        ([44750], {}, "Is 44.75 kN meant"),
        ([100], {"failure": "yeilding"}, "Is yielding meant"),
        ([100], {"beta": 0.5}, "beta"),
        ([100], {"bp_mm": 50}, "bp_mm and k_sigma"),
        ([100, {"load_kn": 100, "t_mm": 1.05}], {}, "line 3, t_mm: .* on line 2"),
        ([100], {"betta": 1}, '"betta" is not known. If it is beta'),
        ([{"lood_kn": 100}], {}, '"lood_kn" is not known. If it is load_kn'),
    ],
)
def test_refusals_name_the_line_and_the_cause(table, loads, cells, message):
    with pytest.raises(InputError, match=message):
        evaluate_tests(table(*loads, **cells))


def assert_is_szedlak(path, name):
    found = {result.series.name: result.characteristic / 1000 for result in evaluate_tests(path).series}
    assert found == approx({f"{name} {key}": value for key, value in SZEDLAK_RK_KN.items()}, rel=0.002)


def as_in_a_spreadsheet(name, mark):
    """Under a title, with an empty row, and the columns in reverse and in capitals."""
    header, *rows = SZEDLAK
    rows = [[f"{name} {row[0]}", *(cell.replace(".", mark) for cell in row[1:])][::-1] for row in rows]
    return [
        ["Tests"],
        [f" {key.upper().replace('_', ' ')} " for key in header[::-1]],
        *rows[:2],
        [],
        *rows[2:],
    ]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("utf-8-sig", "Rúd ő"), ("utf-16", "Rúd ő"), ("cp1250", "Rúd ő"), ("cp1252", "Stütze")],
)
@pytest.mark.parametrize(
    ("delimiter", "mark", "end"), [(",", ".", "\r"), (";", ",", "\r\n"), ("\t", ",", "\n")]
)
def test_a_table_as_spreadsheets_save_it(tmp_path, encoding, name, delimiter, mark, end):
    path = tmp_path / "tests.csv"
    path.write_bytes(end.join(map(delimiter.join, as_in_a_spreadsheet(name, mark))).encode(encoding))
    assert_is_szedlak(path, name)


@pytest.mark.parametrize("mark", ".,")
def test_a_workbook_with_numbers_stored_as_text(tmp_path, mark):
    from openpyxl import Workbook

    book = Workbook()
    for row in as_in_a_spreadsheet("Rúd", mark):
        book.active.append(row)
    book.save(tmp_path / "tests.xlsx")
    assert_is_szedlak(tmp_path / "tests.xlsx", "Rúd")
