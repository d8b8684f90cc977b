import json
import re
from pathlib import Path

import pytest
from pytest import approx

from dimtruss.members import ARRANGEMENTS, METHODS
from dimtruss_ui.cli import main
from tests.validation.member_evidence import SZEDLAK_RK_KN, SZEDLAK_TABLE

PAGE = (Path(__file__).parents[2] / "docs" / "members.md").read_text("utf-8")


def test_member_as_json(capsys):
    # Jakab's C12, for which he calculated 69.06 kN from a slightly larger section.
    command = "member c200/2,0 --arrangement simple-c --length 2000 --fy 420 --t-core 1.99 --method env1996"
    assert main([*command.split(), "--json", "--working"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["resistance_kn"] == approx(69.06, rel=0.1)
    assert data["direct_strength_kn"] > data["resistance_kn"]
    assert "N_Rd = " in data["working"][2]


def test_member_in_words_with_its_tests_and_warnings(capsys):
    assert main(["member", "2xC200/2.0", "--arrangement", "ic-column", "--length", "3000"]) == 0
    out = capsys.readouterr().out
    for expected in ("Design resistance:", "For comparison only", "C84", "Jakab", "Warning: The rule for"):
        assert expected in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("C200/2.0 --arrangement cc --length 2000 --method en2006", "ENV1996"),
        ("2xC200/2.0 --arrangement simple-c --length 2000", "is a pair"),
        ("C201/2.0 --arrangement simple-c --length 2000", "C200/2.0"),
        ("C200/2.0 --arrangement simple-c --length 2000 --fy nan", "yield strength"),
        ("C200/2.0 --arrangement simple-c --length 2000 --t-core 0", "core"),
    ],
)
def test_bad_members_exit_with_two(capsys, arguments, message):
    assert main(["member", *arguments.split(), "--json"]) == 2
    out, error = capsys.readouterr()
    assert not out and message in error


def test_help_and_manual_name_every_arrangement_and_method(capsys):
    main(["member", "--help"])
    words = set(re.findall(r"[\w-]+", re.sub(r"-\s*\n\s+", "-", capsys.readouterr().out)))
    assert {*ARRANGEMENTS, *METHODS} <= words & set(re.findall(r"`([\w-]+)`", PAGE))


def test_evaluate_tests_as_json(capsys):
    assert main(["evaluate-tests", str(SZEDLAK_TABLE), "--gamma-m", "1.1", "--json"]) == 0
    series = json.loads(capsys.readouterr().out)["series"]
    assert {one["name"]: one["rk_kn"] for one in series} == approx(SZEDLAK_RK_KN, rel=0.002)
    assert {one["name"]: 1.1 * one["rd_kn"] for one in series} == approx(SZEDLAK_RK_KN, rel=0.002)


def test_a_series_name_prints_as_typed(tmp_path, capsys):
    path = tmp_path / "tests.csv"
    path.write_text(SZEDLAK_TABLE.read_text("utf-8").replace("\nA,", "\n[/red] A,"), "utf-8")
    assert main(["evaluate-tests", str(path), "--working"]) == 0
    assert re.search(r"\[/red\] A +4 .* 34\.14", capsys.readouterr().out)
