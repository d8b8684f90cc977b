import re
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale, QTranslator
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QLabel, QTableView

from dimtruss.files.storage import user_folder
from dimtruss_ui.desktop.panels.problems import entries_of
from dimtruss_ui.desktop.shell.app import application
from dimtruss_ui.desktop.translation import keep_names, translated, translated_working
from dimtruss_ui.desktop.translation.engine import use_phrases
from dimtruss_ui.desktop.translation.installing import use_translator
from tests.desktop.driving import open_example


class Cyrillic(QTranslator):
    """Leaves no Latin word, so that one that is left was never translated."""

    def isEmpty(self):
        return False

    def translate(self, context, text, disambiguation=None, n=-1):
        return re.sub(r"\{[^}]*\}|<[^>]*>|([a-z])", lambda m: chr(ord(m[1]) + 975) if m[1] else m[0], text)


@pytest.fixture(autouse=True)
def _english_afterwards(qapp):
    yield
    for translator in qapp.findChildren(QTranslator):
        qapp.removeTranslator(translator)
    keep_names([])
    use_phrases({})


def english(texts):
    return {word for text in texts for word in re.findall(r"(?<![\w,])[A-Z]?[a-z]{4,}(?!\w)", text or "")}


def test_the_windows_text_and_the_engines_pass_through_translation(qapp, new_window):
    use_translator(Cyrillic(qapp))
    window = open_example(new_window())
    window.show_loads()
    project = window.document.project
    window.document.replace(project.but(building=project.building.but(spacing_m=9.0)))
    result = window.document.result
    assert not result.passes
    window.document.select([result.governing.part])
    qapp.processEvents()

    texts = [one.text() for kind in (QLabel, QAbstractButton, QAction) for one in window.findChildren(kind)]
    for model in (view.model() for view in window.findChildren(QTableView)):
        cells = [(row, column) for row in range(model.rowCount()) for column in range(model.columnCount())]
        texts += [str(model.index(*cell).data() or "") for cell in cells]
    texts += [text for entry in entries_of(window.document) for text in (entry.message, entry.remedy)]
    for check in {
        check.title: check for part in result.parts.values() for check in part.checks.values()
    }.values():
        working = translated_working(check.working())
        texts += [working.title, working.context, *working.notes]
        texts += [text for step in (*working.inputs, *working.steps) for text in (step.meaning, step.clause)]
    assert {text for text in texts if english([text]) - english([project.project.name])} == set()


def test_a_translation_made_as_the_manual_says_is_used(new_window, tmp_path, pytestconfig):
    tools, table = Path(sysconfig.get_path("scripts")), tmp_path / "dimtruss_hu.ts"
    sources = [pytestconfig.rootpath / "ui", phrases := tmp_path / "engine_phrases.py"]
    subprocess.run([sys.executable, "-m", "dimtruss_ui.desktop.translation", phrases], check=True)
    subprocess.run([tools / "pyside6-lupdate", "-extensions", "py", *sources, "-ts", table], check=True)
    words = {"Create and size": "Méretezés", "&amp;File": "Fájl", "Mass": "Tömeg", "Buckling": "Kihajlás"}
    text = table.read_text("utf-8")
    for source, hungarian in words.items():
        untranslated = rf'(<source>{source}</source>\s*<translation) type="unfinished">'
        text = re.sub(untranslated, rf"\1>{hungarian}", text)
    table.write_text(text, "utf-8")
    (folder := user_folder() / "translations").mkdir()
    subprocess.run([tools / "pyside6-lrelease", table, "-qm", folder / "dimtruss_hu.qm"], check=True)
    QLocale.setDefault(QLocale("hu_HU"))
    application()
    window = new_window()
    assert window.start_page.new_truss.create_button.text() == "Méretezés"
    assert [window.menus.menus[name].title() for name in ("file", "edit")] == ["Fájl", "&Edit"]
    assert window.verdict.mass.accessibleName() == "Tömeg"
    assert translated("T3: Buckling") == "T3: Kihajlás"


def test_values_follow_the_translations_order():
    use_phrases({"{0} under {1}": "{1} alatt {0}", "snow": "hó"})
    assert translated("1.25 under snow.") == "hó alatt 1.25."


def test_a_translation_that_drops_a_value_is_not_used():
    use_phrases({"{0} fails: {1}.": "{0} nem felel meg.", "snow": "hó"})
    assert translated("T3 fails: 1.25.") == "T3 fails: 1.25."


def test_the_users_names_stay_as_typed():
    use_phrases({"snow": "hó", "wind": "szél"})
    keep_names(["Snow"])
    assert translated("Snow + Wind") == "Snow + Szél"
