import json
import re
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

import dimtruss
from dimtruss.errors import DimTrussError
from dimtruss.files import noting_lost_text
from dimtruss.project.keys import tables
from dimtruss.tested import SpecialSection, open_special_section, save_special_section, special_example
from dimtruss_ui.cli import main

ROOT = Path(__file__).parents[2]
FROZEN = ROOT / "tests" / "promises" / "tested-member-1"
TEXT = (FROZEN / "single-c.toml").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "length", "expected"),
    [
        ("single-c", 1500, (3.34, 8.32, 0.88)),
        ("single-c", 2500, (1.26, 8.32, 0.88)),
        ("nested-c", 2500, (10.02, 16.65, 1)),
    ],
)
def test_the_frozen_files_give_the_separately_worked_values(name, length, expected, capsys):
    assert main(["tested-member", str(FROZEN / f"{name}.toml"), "--length", str(length), "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["resistance_kn"], data["tension_kn"], data["calibration"]) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("i2_mm4", "i2_cm4", r"effective.i2_cm4.*line 14.*i2_mm4\? Mind its unit"),
        ("hole_mm = 10\n", "", "hole_mm: this key is missing.*above the file's first table"),
        ("[observed]\nfy_mpa = 675.5\nt_mm = 0.963", "", r"Add \[observed\] with fy_mpa, t_mm"),
        ("length_mm = 1500", "length_mm = 1.5", r"tests\[2\].length_mm.*line 33.*Is 1500 mm meant"),
        ("4.37, 4.25, 4.32, 4.29", "4370, 4250, 4320, 4290", "Is 4.37 kN meant"),
        ("4.37, 4.25, 4.32, 4.29", "4,37, 4,25, 4,32, 4,29", "line 34.*decimal comma"),
        ("4.37, 4.25, 4.32, 4.29", "4.37, 42.5, 4.32, 4.29", r"tests\[2\].loads_kn.*scatter.*line 34"),
        ("4.37, 4.25, 4.32, 4.29", "4.37, 3", "Annex A allows 10 %"),
        ("4.37, 4.25, 4.32, 4.29", "", "it is empty"),
        ("4.37", "nan", "loads_kn"),
        ("length_mm = 150\n", 'length_mm = 150\nends = "clamped"\n', "ball"),
        ("length_mm = 150\n", "length_mm = 30\n", "no room"),
        ("t_mm = 0.963", "t_mm = 0.8", "observed.t_mm.*12 %"),
        ("fy_mpa = 675.5", "fy_mpa = 400", "observed.fy_mpa.*25 %"),
        ("fu_mpa = 600", "fu_mpa = 500", "under the yield"),
        ("a_mm2 = 66.37", "a_mm2 = 166.37", "over the gross"),
        ("end_distance_mm = 15", "end_distance_mm = 8", "too near"),
        ("channels = 1", "channels = 3", "channels"),
        ("name =", "format = 2\nname =", "newer"),
        (TEXT, "", "no tested section"),
    ],
)
def test_a_fault_is_named(old, new, told, tmp_path):
    (path := tmp_path / "brace.toml").write_text(TEXT.replace(old, new), "utf-8")
    with pytest.raises(DimTrussError, match=told):
        open_special_section(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_a_file_from_windows_opens(encoding, tmp_path):
    (path := tmp_path / "brace.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert open_special_section(path).section == open_special_section(FROZEN / "single-c.toml").section


def test_saving_keeps_every_value_and_tells_of_lost_comments(tmp_path):
    (path := tmp_path / "brace.toml").write_text(TEXT, "utf-8")
    section = special_example("single-c").but(name='Rúd "A" <b>', notes="one\ntwo")
    for expected in (["comments_lost"], []):
        with noting_lost_text() as lost:
            save_special_section(section, path)
        assert [notice.code for notice in lost] == expected
        assert open_special_section(path).section == section


def test_the_command_writes_an_example_and_its_report(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["example", "single-c"]) == 0
    assert main(["tested-member", "single-c.toml", "--length", "1500", "-o", "brace.pdf", "--working"]) == 0
    assert "N_c,Rd = " in capsys.readouterr().out
    first = PdfReader("brace.pdf").pages[0].extract_text()
    assert all(words in first for words in ("3.34 kN", "not ductile", "unsafe", "Szedlák"))
    assert main(["tested-member", "single-c.toml", "--length", "2600"]) == 2
    assert "past the longest test" in capsys.readouterr().err
    dimtruss.save(dimtruss.load_example("hall-18m"), "hall.dimtruss")
    assert main(["tested-member", "hall.dimtruss", "--length", "500"]) == 2


def test_the_manual_has_every_key_and_warning():
    page = (ROOT / "docs" / "tested-members.md").read_text("utf-8")
    names = {key for table in tables(SpecialSection).values() for key in table.model_fields}
    for source in (Path(dimtruss.__file__).parent / "tested").glob("*.py"):
        names |= set(re.findall(r'Notice\("(\w+)"', source.read_text("utf-8")))
    assert names - set(re.findall(r"`\[*(\w+)\]*`", page)) == set()
