import base64
import tomllib
from pathlib import Path

import pytest

from dimtruss.errors import DimTrussError, FileError, InputError
from dimtruss.files.storage import changed_on_disk, user_folder
from dimtruss.project.file.saving import from_toml, load, open_project, project_from, save, to_toml
from dimtruss.project.library import channel_of, steel_of
from dimtruss.project.load_inputs import find_annex
from dimtruss.project.notices import input_notices
from dimtruss.project.project import DesignSettings
from dimtruss.truss.layout import generate

EXAMPLES = Path(__file__).parents[2] / "data" / "examples"
HALL = (EXAMPLES / "hall-18m.dimtruss").read_text("utf-8")
CASE = '\n[[load_cases]]\nname = "a"\nkind = "uls"\n'


def edited(old, new):
    """The hall with one piece of text replaced, or with `new` appended."""
    assert old in HALL
    return HALL.replace(old, new, 1) if old else HALL + new


@pytest.mark.parametrize("path", sorted(EXAMPLES.iterdir()), ids=lambda path: path.stem)
def test_an_example_survives_saving_and_draws_no_warning(path, tmp_path):
    project = load(path)
    stamp = save(project, tmp_path / "saved.dimtruss")
    opened = open_project(tmp_path / "saved.dimtruss")
    assert (opened.project, opened.notices, opened.stamp) == (project, (), stamp)
    assert not changed_on_disk(tmp_path / "saved.dimtruss", stamp)
    assert input_notices(project) == ()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_from_notepad_is_the_same_project(encoding, tmp_path):
    (tmp_path / "f").write_bytes(HALL.replace("\n", "\r\n").encode(encoding))
    assert load(tmp_path / "f") == from_toml(HALL)


def test_a_guessed_code_page_is_reported(tmp_path):
    (tmp_path / "f").write_bytes(HALL.encode("cp1250"))
    with pytest.warns(UnicodeWarning, match="line 5.*Győr"):
        assert load(tmp_path / "f") == from_toml(HALL)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(('"C200/2.5"', f'"{name}"') for name in ("c200/2,5", "C 200/2.5", "C200x2.5", "2xC200/2.50")),
        ('"2xC120/2.0"', '"2×C120/2"'),
        ('"pratt"', '" Pratt "'),
        ('"duopitch"', '"Duo-pitch"'),
        ('"III"', '"iii"'),
        ("[18]", "18"),
        ("[18]", '["18,0"]'),
        ("1.25", '"1,25"'),
        ("slope_percent = 10", "slope_percent\xa0=\xa010"),
        ("[2, 4,", "[2.0, 4,"),
        ("format = 1", ""),
        ("", '[design]\nsteel = "s350gd"\nbolts = "m14 8,8"\nedition = "en 2006"'),
    ],
)
def test_what_is_typed_another_way_is_the_same_project(old, new):
    assert from_toml(edited(old, new)) == from_toml(HALL)


def test_dates_and_whole_numbers_are_text_in_the_title_block():
    info = from_toml(edited("[project]", "[project]\ndate = 2026-03-01\nrevision = 2")).project
    assert (info.date, info.revision) == ("2026-03-01", "2")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("spans_m", "span", ["layout.span:", "line 10", "Did you mean spans_m?"]),
        ("spans_m", "Spans_M", ["Did you mean spans_m?"]),
        ("end_depth_mm", "end_depth_m", ["end_depth_mm? Mind its unit"]),
        ("snow_sk_kn_m2", "snow_sk", ["Did you mean snow_sk_kn_m2?"]),
        ("[layout]", "[layuot]", ["line 7", "Did you mean layout?"]),
        ("[building]", "", ["sections.spacing_m", "under [building]"]),
        ("[layout]", '[layout]\nstel = "S350GD"', ["Did you mean steel?", "under [design]"]),
        ("[layout]", "[layout]\nzzzz = 1", ["no such key", "max_panel_m"]),
        ("end_depth_mm = 1200", "", ["layout.end_depth_mm", "missing"]),
        ("[layout]", "[[layout]]", ["layout: a list", "[layout]"]),
        ("[18]", "[18000]", ["layout.spans_m", "line 10", "Did you mean 18 m?"]),
        ("[18]", "[1800]", ["Did you mean 18 m?"]),
        ("= 1200", "= 1.2", ["layout.end_depth_mm", "Did you mean 1200 mm?"]),
        ("= 1.5", "= 1500", ["layout.max_panel_m", "Did you mean 1.5 m?"]),
        ("[18]", "[]", ["layout.spans_m", "empty"]),
        ("[18]", "[0]", ["layout.spans_m", "above 0"]),
        ("= 1200", "= -1200", ["layout.end_depth_mm", "above 0"]),
        ("= 1200", "= nan", ["layout.end_depth_mm", "finite"]),
        ("= 1200", "= inf", ["layout.end_depth_mm", "finite"]),
        ("= 1200", "= true", ["layout.end_depth_mm", "true is not a number"]),
        ("= 1200", "= 1" + "0" * 400, ["layout.end_depth_mm", "too large"]),
        ("= 1200", '= "1,200"', ["1200 or 1.200"]),
        ("= 1200", "= 1 200", ["line 12", "gap"]),
        ("= 1200", "= 1200 mm", ["line 12", "unit"]),
        ("= 1200", "=", ["line 12", "no value"]),
        ("= 1.5", "= 1,5", ["line 13", "max_panel_m", "comma"]),
        ("= 0.25", "= .25", ["roof_kn_m2", "0.5"]),
        ("[18]", "[18,5]", ["line 10", "18.5 for one span"]),
        ("[18]", "[18; 12]", ["semicolons"]),
        ("[18]", "[18", ["line 10", "bracket"]),
        ("[layout]", "[layout]\noverhangs_m = [0,6, 0,6]", ["layout.overhangs_m", "decimal points"]),
        ("[2, 4,", "[2.5, 4,", ["layout.bottom_restraints", "whole number"]),
        ("[layout]", "[layout] x", ["something more follows"]),
        ("[layout]", "[layout]\nspans", ["no = follows the key"]),
        ("[layout]", "[layout]\n?", ["should start here"]),
        ("= 1200", "= ?", ["no known kind"]),
        ("[18]", "[18 12]", ["a comma or a closing bracket"]),
        ('"pratt"', "pratt", ["line 9", "no quotes"]),
        ('"pratt"', "“pratt”", ["line 9", "curly"]),
        ('"pratt"', '"pratt', ["line 9", "quote is not closed"]),
        ('"pratt"', '"prat"', ["layout.pattern", 'Did you mean "pratt"?']),
        ("Csarnok", "C:\\jobs", ["line 5", "backslash"]),
        ("Csarnok", "\\u0000", ["project.name", "cannot be printed"]),
        ("[layout]", "[layout]\nspans_m = [6]", ["line 11", "twice"]),
        ('"C200/2.5"', '"C200/2.6"', ["sections.top_chord", "line 17", "C200/2.5"]),
        ('"C120/2.0"]', '"3xC120/2.0"]', ["sections.posts:", "3 channels"]),
        ('["2xC120/2.0", "C120/2.0"]', "[]", ["sections.posts:", "empty"]),
        ('["2xC120/2.0", "C120/2.0"]', '""', ["sections.posts:", "empty"]),
        ('"EN"', '"XX"', ["loads.annex", "HU"]),
        ("", '[design]\nbolts = "M15"', ["design.bolts", "M14 8.8"]),
        ("", '[design]\nsteel = "S999"', ["design.steel", "S350GD"]),
        ("", "[design]\ngamma_m0 = 0.9", ["design.gamma_m0", "1 or more"]),
        ("", CASE + CASE, ["load_cases[1].name", "line 42", "twice"]),
        ("", CASE + "points = [\n{x_m = 1},\n{x = 2},\n]", ["load_cases[0].points[1].x:", "line 42", "x_m"]),
        ("", CASE + "[[load_cases.points]]\nx_m = true", ["load_cases[0].points[0].x_m", "line 41"]),
        ("", '[[members]]\nid = "d1"\n[[members]]\nid = "D1"', ["members[1].id", "twice"]),
        ("", '[[steels]]\nname = "X"\nfy_mpa = 420\nfu_mpa = 350', ["steels", "swapped"]),
        ("[project]", '[project]\nlogo_base64 = "AAAA"', ["project.logo_base64", "PNG"]),
        ("format = 1", "format = 0", ["format", "Use one of 1"]),
        ("format = 1", "format = 3\nnew = ?!", ["format 3", "newer", "Update"]),
        (HALL, "# nothing\n", ["no project"]),
        (HALL, HALL[: HALL.index("[sections]")], ["sections: this table is missing", "top_chord"]),
        (HALL, HALL[HALL.index("[sections]") :], ["layout: this table is missing"]),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_a_mistake_gets_its_place_cause_and_way_out(old, new, words):
    with pytest.raises(DimTrussError) as caught:
        from_toml(edited(old, new), "hall")
    assert caught.value.remedy
    assert all(word in str(caught.value) for word in words), str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "place", "likely"),
    [
        ("slope_percent = 10", "slope_percent = 0.1", "layout.slope_percent", "10 %"),
        ("= 1200", "= 120", "layout.end_depth_mm", "1200 mm"),
        ("[layout]", "[layout]\neccentricity_mm = 0.1", "layout.eccentricity_mm", "100 mm"),
        ("", '[[joints]]\nid = "TJ1"\neccentricity_mm = 0.08', "joints[0].eccentricity_mm", "80 mm"),
    ],
)
def test_a_possible_but_unlikely_value_is_warned_of(old, new, place, likely):
    (notice,) = input_notices(from_toml(edited(old, new)))
    assert (notice.code, notice.place) == ("unit_slip", place)
    assert f"Did you mean {likely}?" in notice.remedy


def test_a_change_is_taken_as_typed_and_refused_by_its_key():
    project = from_toml(HALL)
    assert project.layout.but(pattern="Howe", max_panel_m="1,2") == project.layout.model_copy(
        update={"pattern": "howe", "max_panel_m": 1.2}
    )
    for table, key in ((project.layout, "layout.spans_m"), (project.building, "building.spacing_m")):
        with pytest.raises(InputError) as caught:
            table.but(**{key.split(".")[1]: -1})
        assert caught.value.place == key


def test_a_newer_format_is_refused_before_its_keys_are_judged():
    with pytest.raises(FileError, match="format 3"):
        project_from({"unheard_of": 1, "format": 3})


def test_a_saved_file_states_its_defaults_and_carries_what_it_uses():
    saved = tomllib.loads(to_toml(from_toml(HALL)))
    assert set(saved["design"]) == set(DesignSettings.model_fields) - {
        "slip_factor",
        "support_stiffness_kn_mm",
        "purlin_stiffness_kn_mm",
        "restraint_stiffness_kn_mm",
        "bearing_length_mm",
    }
    assert [section["name"] for section in saved["catalogue"]] == ["C200/2.5", "C200/2.0", "C120/2.0"]
    assert saved["steels"] == [{"name": "S350GD", "fy_mpa": 350, "fu_mpa": 420}]
    assert (saved["annexes"][0]["name"], saved["annexes"][0]["gamma_q"]) == ("EN", 1.5)


def test_the_carried_copies_hide_the_installed_ones():
    text = (
        to_toml(from_toml(HALL)).replace("c_mm = 16.2", "c_mm = 17").replace("fy_mpa = 350", "fy_mpa = 340")
    )
    project = from_toml(text)
    channel, count = channel_of(project, "2×c120/2", "here")
    assert (channel.c, count, steel_of(project).f_yb) == (17, 2, 340)
    with pytest.raises(InputError, match=r"^here: "):
        channel_of(project, "C1/1", "here")


def test_a_users_annex_travels_with_the_file():
    annex = user_folder() / "annexes" / "XY.toml"
    annex.parent.mkdir(parents=True)
    annex.write_text("gamma_q = 1.6")
    text = to_toml(from_toml(edited('"EN"', '"xy"')))
    annex.unlink()
    assert find_annex("XY", from_toml(text).annexes).gamma_q == 1.6


def test_an_unused_copy_is_kept_only_if_it_is_the_users_own():
    project = from_toml(to_toml(from_toml(HALL)).replace("c_mm = 22.5", "c_mm = 25"))
    changed = project.but(sections=project.sections.but(top_chord="C250/3", bottom_chord="C250/3"))
    assert {own.name for own in from_toml(to_toml(changed)).catalogue} == {"C200/2.5", "C120/2.0", "C250/3.0"}


def test_a_logo_an_edited_geometry_and_awkward_text_survive():
    project = from_toml(HALL)
    logo = base64.b64encode(b"\x89PNG\r\n\x1a\n" + bytes(1_000_000)).decode()
    info = project.project.but(logo_base64=logo, notes="a \"b\" \\ '''\n# spans_m = [1,5]\t\xa0" + "[" * 99)
    project = project.but(project=info, geometry=generate(project.layout))
    text = to_toml(project)
    assert from_toml(text) == project
    assert text.splitlines()[-1].startswith("logo_base64")
