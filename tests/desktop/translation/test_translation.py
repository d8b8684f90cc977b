"""Making a translation, and starting the window with it."""

import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from babel.messages.pofile import read_po, write_po
from PySide6.QtCore import QLocale

from dimtruss.files import user_folder
from dimtruss.messages import LABELS, phrase, shown
from dimtruss.project import tables
from dimtruss_ui.desktop.panels.problems import entries_of
from dimtruss_ui.desktop.translation import install_translation
from tests.desktop.driving import field_of, open_example, type_into

# Made by the manual's recipe with the last release that took finished English apart. Never make it anew.
RELEASED = Path(__file__).parents[2] / "data/released-translation/dimtruss_hu.qm"


@pytest.fixture
def folder(monkeypatch):
    """For the user's translations on a Hungarian system, with none of DimTruss's own behind them."""
    QLocale.setDefault(QLocale("hu_HU"))
    (made := user_folder() / "translations").mkdir()
    monkeypatch.setattr("dimtruss.files.languages.translation_folders", lambda: (made, made / "none"))
    return made


def extract(path):
    subprocess.run([sys.executable, "-m", "dimtruss_ui.desktop.translation", path], check=True)
    return path


def write_catalogue(folder, words):
    entries = (f'msgid "{english}"\nmsgstr "{hungarian}"\n\n' for english, hungarian in words.items())
    (folder / "dimtruss_hu.po").write_text("".join(entries), "utf-8")


def test_a_released_qm_file_keeps_working(qapp, new_window, folder):
    shutil.copy(RELEASED, folder)
    assert install_translation(qapp) == ""
    window = new_window()
    assert window.start_page.new_truss.create_button.text() == "Méretezés"
    assert [window.menus.menus[name].title() for name in ("file", "edit")] == ["Fájl", "&Edit"]
    assert window.verdict.mass.accessibleName() == "Tömeg"

    open_example(window)
    roofing, spacing = (field_of(window, key) for key in ("loads.roof_kn_m2", "building.spacing_m"))
    assert (roofing.accessibleName(), spacing.accessibleName()) == ("Héjazat", "Tartóköz")
    type_into(roofing, "sok")
    assert roofing.problem.startswith('"sok" nem szám.')
    type_into(spans := field_of(window, "layout.spans_m"), "18000")
    assert "Talán 18 m?" in spans.problem
    type_into(field_of(window, "building.spacing_m"), "9")
    window.document.select(["P1", "P2"])
    assert window.workspace.properties.summary.title.text() == "2 oszlop"
    assert re.fullmatch(r"\w+: \d,\d\d", window.verdict.utilisation.text())
    messages = [entry.message for entry in entries_of(window.document)]
    assert any(re.match(r"\w+ nem felel meg: \d,\d\d under ", message) for message in messages)
    assert re.fullmatch(r"\d+ figyelmeztetés", window.verdict.warnings.text())


def test_a_qm_file_made_as_the_manual_says_is_used(qapp, new_window, folder, tmp_path, pytestconfig):
    tools, table = Path(sysconfig.get_path("scripts")), tmp_path / "dimtruss_hu.ts"
    sources = [pytestconfig.rootpath / "ui", extract(tmp_path / "engine_phrases.py")]
    subprocess.run([tools / "pyside6-lupdate", "-extensions", "py", *sources, "-ts", table], check=True)
    words = {
        "&amp;File": "Fájl",
        "Roofing": "Héjazat",
        "{0} is not a number": "{0} nem szám",
        "1 post": "Oszlop",
        "{} at {}": "{} itt {hely}",
    }
    text = table.read_text("utf-8")
    for source, hungarian in words.items():
        untranslated = rf'(<source>{re.escape(source)}</source>\s*<translation) type="unfinished">'
        text = re.sub(untranslated, rf"\1>{hungarian}", text)
    table.write_text(text, "utf-8")
    subprocess.run([tools / "pyside6-lrelease", table, "-qm", folder / "dimtruss_hu.qm"], check=True)
    install_translation(qapp)
    window = open_example(new_window())
    assert window.menus.menus["file"].title() == "Fájl"
    type_into(roofing := field_of(window, "loads.roof_kn_m2"), "sok")
    assert (roofing.accessibleName(), roofing.problem[:14]) == ("Héjazat", '"sok" nem szám')
    window.document.select(["P1", "D1"])
    assert window.workspace.properties.summary.title.text() == "Oszlop, 1 diagonal"
    assert " at " in window.verdict.utilisation.text(), "a translation that invents a value is not used"


def test_one_po_file_made_as_the_manual_says_translates_everything(qapp, new_window, folder, tmp_path):
    with extract(tmp_path / "dimtruss.pot").open("rb") as stream:
        catalogue = read_po(stream, locale="hu")
    catalogue["&File"].string = "Fájl"
    catalogue["Roofing"].string = "Héjazat"
    catalogue["{value} is not a number"].string = "{value} nem szám"
    catalogue["1 post"].string = ("{count} oszlop",) * catalogue.num_plurals
    with (folder / "dimtruss_hu.po").open("wb") as stream:
        write_po(stream, catalogue)
    install_translation(qapp)
    window = open_example(new_window())
    assert window.menus.menus["file"].title() == "Fájl"
    type_into(roofing := field_of(window, "loads.roof_kn_m2"), "sok")
    assert (roofing.accessibleName(), roofing.problem[:14]) == ("Héjazat", '"sok" nem szám')
    window.document.select(["P1", "P2"])
    assert window.workspace.properties.summary.title.text() == "2 oszlop"


def test_the_windows_text_comes_from_the_qm_file_first(qapp, window, folder):
    shutil.copy(RELEASED, folder)
    write_catalogue(folder, {"Mass": "Súly", "Deflection": "Lehajlás"})
    install_translation(qapp)
    assert [window.verdict.tr(text) for text in ("Mass", "Deflection")] == ["Tömeg", "Lehajlás"]


@pytest.mark.parametrize(
    ("hungarian", "used"),
    [
        ("{1}: {0}", True),
        ("{}: {}", True),
        ("{}", False),
        ("{} {} {}", False),
        ("{0} {}", False),
        ("{", False),
    ],
)
def test_a_translation_may_reorder_values_but_not_lose_or_invent_one(qapp, folder, hungarian, used):
    write_catalogue(folder, {"{} at {}": hungarian})
    install_translation(qapp)
    assert qapp.translate("Wording", "{} at {}") == (hungarian if used else "{} at {}")


@pytest.mark.parametrize(
    ("name", "data"),
    [("dimtruss_hu.po", b"no catalogue"), ("dimtruss_hu.po", b'msgid "\xff"'), ("dimtruss_hu.qm", bytes(19))],
)
def test_an_unreadable_translation_gives_a_message_and_english(qapp, folder, name, data):
    (folder / name).write_bytes(data)
    assert "cannot be read" in install_translation(qapp)
    assert shown(phrase("{x:.1f}", x=1.5)) == "1.5"


def test_the_users_names_stay_as_typed(qapp, new_window, folder):
    write_catalogue(folder, {"Roofing": "Héjazat", "Mass": "Tömeg"})
    install_translation(qapp)
    window = open_example(new_window())
    case = {"name": "Mass", "kind": "permanent", "line_kn_m": 0.1}
    window.document.commit(lambda project: project.but(load_cases=[case]), "")
    window.workspace.show_loads("cases")
    model = window.workspace.loads_dialog.cases.model()
    assert "Mass" in [model.index(row, 0).data() for row in range(model.rowCount())]


def test_every_key_of_the_file_has_a_label():
    keys = {".".join((*path, key)) for path, table in tables().items() for key in table.model_fields}
    # An annex has the keys of [loads], and a type has tables like the project's own.
    alike = {key: key.replace("annexes.", "loads.").removeprefix("types.") for key in keys}
    assert {key for key in keys if not {key, alike[key]} & LABELS.keys()} == set()
    assert LABELS.keys() - keys == set()


@pytest.mark.parametrize(("code", "title"), [("en", "Your first roof"), ("hu", "Az első tető")])
def test_the_first_steps_open_in_the_windows_language(qapp, new_window, code, title):
    assert install_translation(qapp, code) == ""
    window = new_window()
    window.menus.actions["first"].trigger()
    assert window.manual.page.toPlainText().startswith(title)
