import csv

import pytest
from openpyxl import load_workbook

from dimtruss.errors import DimTrussError
from dimtruss_reports.export import CONTENTS, export
from dimtruss_reports.shop.job import FAILS
from dimtruss_ui.cli import main
from tests.reports.shop.trusses import FILES, designed, with_info


def read_csv(path, **options):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines(), **options))


def records(sheet):
    header, *rows = list(sheet.values)[int(sheet.freeze_panes[1:]) - 2 :]
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize("name", ["passing", "two spans"])
def test_the_lists_weigh_what_the_trusses_do(name, tmp_path):
    result = designed(name)
    export(result, tmp_path / "a.csv", trusses=9)
    export(result, tmp_path / "a.xlsx", trusses=9)
    book, mass = load_workbook(tmp_path / "a.xlsx"), pytest.approx(9 * result.mass_kg, abs=0.02)
    listed = records(book["Cutting list"]) + records(book["Bolts and plates"])
    assert sum(row["mass_kg"] for row in listed) == mass
    assert sum(float(row["mass_kg"]) for row in read_csv(tmp_path / "a.csv")) == mass
    assert {row["item"]: row["value"] for row in records(book["Summary"])}["mass_kg"] == mass
    assert all(row["count"] == 9 * row["count_per_truss"] for row in listed)
    assert len(records(book["Holes"])) == sum(row["holes"] or 0 for row in listed)


def test_a_brace_weighs_what_its_listed_length_does(tmp_path):
    export(designed("passing"), tmp_path / "a.csv", content="cutting")
    row = next(row for row in read_csv(tmp_path / "a.csv") if row["used_for"] == "P0, P12")
    # 1200 between the axes, half of the bottom chord, half of the top chord and the purlin's seat.
    assert (row["length_mm"], row["count"]) == ("1500", "4")
    flats = 120 + 41 + 47 + 2 * 16.2 - 4 * 2
    assert float(row["mass_each_kg"]) == pytest.approx(flats * 2 * 1500 * 7.85e-6, rel=0.04)


def test_results_are_numbers_and_a_formula_stays_text(tmp_path):
    result = with_info(designed("failing"), name="=1+1")
    export(result, tmp_path / "a.xlsx")
    book = load_workbook(tmp_path / "a.xlsx")
    for sheet in book:
        assert (sheet["A1"].value, sheet["A1"].data_type) == ("=1+1", "s")
        assert FAILS in sheet["A2"].value
    for row, member in zip(records(book["Members"]), result.members, strict=True):
        assert (row["utilisation"], row["n_min_kn"]) == pytest.approx(
            (member.utilisation, member.n_min / 1e3), abs=1e-3
        )
        assert (row["passes"] == "yes") == member.passes


@pytest.mark.parametrize("content", CONTENTS[".csv"])
def test_every_row_of_a_failing_truss_says_so(content, tmp_path):
    export(
        with_info(designed("failing"), name="=1+1"), tmp_path / "a.CSV", content=content, decimal_comma=True
    )
    assert {(row["design"], row["project"]) for row in read_csv(tmp_path / "a.CSV", delimiter=";")} == {
        (FAILS, "'=1+1")
    }


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("a.dwg", {}, ".dxf"),
        ("a.pdf", {"content": "holes"}, "drawings"),
        ("a.csv", {"trusses": 0}, "1 to"),
        ("a.csv", {"trusses": 1.5}, "1 to"),
    ],
)
def test_a_refusal_leaves_the_old_file(name, options, words, tmp_path):
    (tmp_path / name).write_text("old")
    with pytest.raises(DimTrussError, match=words):
        export(designed("passing"), tmp_path / name, **options)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "output", "status"), [("passing", "a.pdf", 0), ("failing", "a.dxf", 1), ("failing", "a.xlsx", 1)]
)
def test_the_command_writes_its_file_and_gives_the_verdict(name, output, status, tmp_path):
    file = tmp_path / "truss.dimtruss"
    file.write_text(FILES[name], encoding="utf-8")
    assert main(["export", str(file), "-o", str(tmp_path / output), "--trusses", "4"]) == status
    assert (tmp_path / output).stat().st_size > 10_000


def test_the_command_never_replaces_its_input(tmp_path, capsys):
    file = tmp_path / "truss.csv"
    file.write_text(FILES["passing"], encoding="utf-8")
    assert main(["export", str(file), "-o", str(file)]) == 2
    assert "overwrite the input" in capsys.readouterr().err
    assert file.read_text(encoding="utf-8") == FILES["passing"]
