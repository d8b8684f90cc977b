import json

import pytest

from dimtruss_ui.cli import main
from tests.validation.section_evidence import JAKAB_COLUMNS


def run(capsys, command, *more):
    assert main([*command.split(), *map(str, more)]) == 0
    return capsys.readouterr().out


def test_a_section_by_its_sizes(capsys):
    data = json.loads(run(capsys, "section --h 120 --b1 60 --b2 60 --c 15 --t 2 --r 0 --t-core 2 --json"))
    assert data.keys() >= {"edition", "section", "warnings", *JAKAB_COLUMNS}
    assert (data["a_mm2"], data["it_mm4"], data["iw_mm6"]) == pytest.approx((524, 698.7, 7.6376e8), rel=1e-3)


def test_buckling_of_the_cufsm_example(capsys):
    sizes = "--h 228.6 --b1 63.5 --b2 63.5 --c 19.63 --t 1.4986 --t-core 1.4986 --r 4.7625"
    data = json.loads(run(capsys, f"section {sizes} --buckling --json"))
    found = (
        data["compression"]["local_mpa"],
        data["bending"]["local_mpa"],
        data["bending"]["distortional_mpa"],
    )
    assert found == pytest.approx(
        [ratio * 55 / 29500 * 210000 for ratio in (0.1242, 0.6736, 0.848)], rel=0.015
    )


def test_the_text_warns_and_shows_the_working(capsys):
    text = run(capsys, "section c200/1 --buckling --working --edition env1996")
    for expected in ("C200/1.0, S350GD, ENV1996", "b/t = 77", "no maker's data", "distortional", "χ_d,1 ="):
        assert expected in text


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("section", "no section"),
        ("section C150/2.2", "nearest"),
        ("section 2xC150/2", "pair"),
        ("section C150/2 --h 100", "one or the other"),
        ("section --h 100 --t 2", "--b1 --b2 --c --r"),
        ("section C150/2 --fy nan", "yield strength"),
        ("section C150/2 --t-core 0", "core"),
        ("section C150/2 --edition 2024", "EN2006"),
        ("catalogue --import absent.csv", "no such file"),
        ("catalogue --export a.pdf", ".csv or .xlsx"),
        ("catalogue --reset --export a.csv", "one at a time"),
    ],
)
def test_bad_input_exits_with_2(capsys, command, cause):
    assert main(command.split()) == 2
    printed = capsys.readouterr()
    assert cause in printed.err
    assert not printed.out


def test_import_use_export_and_reset(capsys, tmp_path):
    (tmp_path / "own.csv").write_text("Name;H;B1;B2;C;T;R\n[red]Own;150;41;47;18,1;2;3\n")
    assert "[red]Own" in run(capsys, "catalogue --import", tmp_path / "own.csv")
    assert json.loads(run(capsys, "section [red]own --json"))["generic_catalogue"] is False
    run(capsys, "catalogue --export", tmp_path / "out.csv")
    assert "[red]Own,150,41,47,18.1,2,3,yes" in (tmp_path / "out.csv").read_text("utf-8")
    assert "no maker's data" in run(capsys, "catalogue --reset")
    assert len(json.loads(run(capsys, "catalogue --json"))["sections"]) == 30
