"""The parts of the Windows build that need neither its tools nor the network."""

import re
import sys
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement

from installer import building, notices, tools
from installer.bundled.dimtruss_path import with_folder, without_folder
from installer.contents import is_kept, place_in_runtime
from installer.downloads import pins
from installer.launchers import four_numbers
from installer.manual import NEEDS_PYTHON, for_the_bundle
from installer.tools import ROOT, BuildError
from installer.trial.comparing import content, differences


def wheel(folder, name="thing-1.0", licence="MIT", files=("LICENSE",)):
    with zipfile.ZipFile(path := folder / f"{name}-py3-none-any.whl", "w") as archive:
        archive.writestr(f"{name}.dist-info/METADATA", f"License-Expression: {licence}\n")
        for file in files:
            archive.writestr(f"{name}.dist-info/{file}", f"The terms of {name}")
        return path, set(archive.namelist())


def test_every_dependency_is_pinned_at_a_version_that_the_project_allows():
    pinned = dict(
        re.fullmatch(r"(.*)==(\S+) --hash=sha256:\w{64}", pin).groups() for pin in pins("libraries")
    )
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for wanted in map(Requirement, project["dependencies"]):
        assert pinned[wanted.name.lower()] in wanted.specifier, wanted
    assert "anastruct" not in pinned


def test_every_qt_module_that_the_window_imports_is_kept():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "ui").rglob("*.py"))
    for module in set(re.findall(r"PySide6\.Qt(\w+)", source)):
        assert is_kept(f"PySide6/Qt{module}.pyd") and is_kept(f"PySide6/Qt6{module}.dll"), module


def test_what_goes_in():
    kept = "PySide6/translations/qtbase_hu.qm babel/locale-data/hu.dat scipy/optimize/_milp.py"
    dropped = "PySide6/Qt6Lottie.dll PySide6/designer.exe reportlab/fonts/DarkGardenMK.pfb numpy/tests/a.py"
    assert all(map(is_kept, kept.split())) and not any(map(is_kept, dropped.split()))
    assert is_kept("PIL/_imaging.cp312-win_amd64.pyd") and not is_kept("PIL/_imagingft.cp312-win_amd64.pyd")
    places = map(place_in_runtime, ("Library/bin/ffi-8.dll", "Lib/os.py", "Lib/test/a.py", "ucrtbase.dll"))
    assert list(places) == ["DLLs/ffi-8.dll", "Lib/os.py", None, None]


def test_the_notices_hold_each_text_and_qts_terms(tmp_path):
    qt = wheel(tmp_path, "pyside6_essentials-6.12.3", "LGPL-3.0-only OR GPL-3.0-only", files=())
    text = notices.notices([notices.of_wheel(*wheel(tmp_path)), notices.of_wheel(*qt)])
    for words in ("The terms of thing-1.0", "of version 6.12.3", "GNU LESSER GENERAL PUBLIC", "FreeType"):
        assert words in text


def test_each_licence_that_qts_notice_names_has_its_text():
    qt = (notices.LICENCES / "qt.txt").read_text("utf-8")
    named = {name for line in re.findall(r"\(Qt \w+\): (.*)", qt) for name in re.split(" OR | AND ", line)}
    at_hand = {path.stem for path in (notices.LICENCES / "texts").iterdir()} | {*qt.splitlines()}
    assert named - at_hand == {"GPL-2.0-only"}  # The choice that is not taken.


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ({"files": ()}, "no licence text"),
        ({"licence": "GPL-3.0-or-later"}, "under GPL"),
        ({"licence": "MIT AND AGPL-3.0-only"}, "under MIT AND AGPL"),
        ({"name": "scipy-9.0.0"}, "Renew it for 9.0.0"),
    ],
)
def test_what_may_not_be_passed_on_stops_the_build(tmp_path, stated, words):
    with pytest.raises(BuildError, match=words):
        notices.of_wheel(*wheel(tmp_path, **stated))


def test_a_gpl_file_inside_another_package_stops_the_build(tmp_path):
    (tmp_path / "lesser.py").write_text("# GNU Lesser General Public License")
    notices.refuse_gpl_files(tmp_path)
    (tmp_path / "font.afm").write_text("Notice under the GNU General Public License")
    with pytest.raises(BuildError, match=r"font\.afm"):
        notices.refuse_gpl_files(tmp_path)


def test_the_uninstaller_meets_each_folder_after_all_that_is_in_it():
    lines = building.file_list(["a.exe", "b/c d/ő.py", "b/c/e/f.py"]).decode("utf-16-le").split("\r\n")
    assert lines[:3] == ["a.exe", "b\\c d\\ő.py", "b\\c\\e\\f.py"]
    assert sorted(lines[3:]) == ["", "b\\", "b\\c d\\", "b\\c\\", "b\\c\\e\\"]
    assert lines.index("b\\c\\e\\") < lines.index("b\\c\\") < lines.index("b\\")


def test_names_that_differ_only_in_case_are_refused():
    with pytest.raises(BuildError, match="one name on Windows"):
        building.refuse_clashes(["Lib/a.py", "lib/b.py"])


@pytest.mark.parametrize("path", ["", "C:\\a", "C:\\a;", ';%X%;"C:\\b;c";;', "C:\\Győr\\bin2;" * 400])
def test_the_path_gets_the_folder_once_and_is_given_back_as_it_was(path):
    added = with_folder(path, "C:\\Győr\\bin")
    assert added.rstrip(";").split(";")[-1] == "C:\\Győr\\bin"
    assert added.count(";;") == path.count(";;")
    assert with_folder(added, "c:\\GYŐR\\bin") == added
    assert without_folder(added, "C:\\Győr\\bin") == path


def test_versions_as_windows_wants_them():
    found = [".".join(four_numbers(version)) for version in ("1.2", "1.2.3rc4", "2.0.1.dev5")]
    assert found == ["1.2.0.0", "1.2.3.0", "2.0.1.0"]


def test_the_bundled_manual_needs_no_python():
    assert for_the_bundle("# A\n\npython run.py check a\n", "w.md") == "# A\n\ndimtruss check a\n"
    assert for_the_bundle("# A\n\npython run.py test\n", "w.md").startswith("# A\n\n*You have [the Windows")
    for_designers = (ROOT / "docs/windows.md").read_text("utf-8").partition("## Building it")[0]
    assert not NEEDS_PYTHON.search(for_designers)


def test_a_missing_program_is_named_with_the_way_to_get_it(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr("shutil.which", lambda name: name == "wine")
    with pytest.raises(BuildError, match=r":\n  makensis: sudo apt-get install nsis$"):
        tools.require("wine", "makensis")


def test_a_stage_is_made_again_only_if_its_input_changes_or_it_failed(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    made = []
    with pytest.raises(ZeroDivisionError):
        tools.cached("stage", ["a"], lambda folder: 1 / 0)
    for key in "aab":
        tools.cached("stage", [key], made.append)
    assert [folder.exists() for folder in made] == [False, True]


@pytest.mark.skipif(sys.platform == "win32", reason="The build does not run there.")
def test_one_run_at_a_time(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    for _ in range(2):
        with tools.lock_cache(), pytest.raises(BuildError, match="Another build"):
            tools.lock_cache()


def test_the_comparison_forgives_rounding_and_nothing_else(tmp_path):
    linux = {"force": 81.4, "in": "ULS 3", "parts": [1, 2], "passes": True}
    assert not list(differences(linux, linux | {"force": 81.4 + 1e-9}))
    for change in ({"force": 81.41}, {"in": "ULS 4"}, {"parts": [1]}, {"passes": False}, {"more": None}):
        assert len(list(differences(linux, linux | change))) == 1
    (tmp_path / "a.ifc").write_text("FILE_NAME('today');\n#1=A((1.5,2.));")
    (tmp_path / "b.ifc").write_text("FILE_NAME('later');\n#1=A((1.5000000001,2.1));")
    assert len(list(differences(content(tmp_path / "a.ifc"), content(tmp_path / "b.ifc")))) == 1
