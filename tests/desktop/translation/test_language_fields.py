"""The documents' language is chosen in the window, apart from the window's own."""

from pathlib import Path

import pytest

from dimtruss.examples import find_example
from dimtruss.files import language_named, user_folder
from dimtruss_ui.desktop.dialogs.export_dialog import ExportDialog
from dimtruss_ui.desktop.dialogs.office_dialog import OfficeDialog
from dimtruss_ui.desktop.dialogs.report_dialog import ReportDialog
from dimtruss_ui.desktop.forms.design_form import InfoForm
from dimtruss_ui.desktop.translation import use_language
from dimtruss_ui.desktop.widgets import prompts
from tests.desktop.small_roof import open_roof
from tests.exploring.sheds import shed
from tests.reports.test_pseudo_language import pdf_texts

PO = """
msgid ""
msgstr "Content-Type: text/plain; charset=utf-8\\n"

msgid "Summary"
msgstr "Yhteenveto"

msgid "Arrangement"
msgstr "Asetelma"

msgid "Hoist"
msgstr "Nostin"
"""


@pytest.fixture(autouse=True)
def _finnish():
    (folder := user_folder() / "translations").mkdir(parents=True, exist_ok=True)
    (folder / "dimtruss_fi.po").write_text(PO, "utf-8")


def choose(field, name):
    index = next(i for i in range(field.count()) if name.lower() in field.itemText(i).lower())
    field.setCurrentIndex(index)
    field.activated.emit(index)


def test_the_preview_follows_the_choice_which_is_an_edit(new_window, qtbot):
    document = open_roof(window := new_window(), shed()).document
    prompts.settings().setValue("report/length", "summary")
    dialog = ReportDialog(document.result, window, document=document)
    # The first choice comes while the English report is still being set.
    for name, code, title in (("suomi", "fi", "Yhteenveto"), ("English", None, "Summary")):
        choose(dialog.language_box, name)
        qtbot.waitUntil(dialog.save_button.isEnabled, timeout=120_000)
        assert title in pdf_texts(dialog.report.data)
        assert dialog.report.result.project == document.project
        assert document.project.project.language == code
    dialog.reject()
    document.undo_stack.undo()
    assert document.project.project.language == "fi"


def test_the_export_of_a_roof_gets_the_whole_roof_in_the_new_language(new_window):
    document = open_roof(window := new_window()).document
    dialog = ExportDialog(document.result, Path, window, document=document)
    choose(dialog.language, "suomi")
    assert dialog.language.result.project == document.settled_project
    assert dialog.language.result.project.project.language == "fi"
    form = window.findChild(InfoForm) or InfoForm(document)
    form.refresh()
    choose(form.field("language"), "English")
    assert document.project.project.language is None


def test_new_projects_and_examples_take_the_window_s_language_unless_the_office_says(qapp, new_window):
    use_language(qapp, language_named("fi"))
    window = new_window()
    window.start_page.new_truss.take_defaults()
    assert window.start_page.new_truss.draft.project.project.language == "fi"
    window.open_example(find_example("workshop"))
    assert window.document.project.project.language == "fi"
    assert "Nostin" in [case.name for case in window.document.project.load_cases]
    office = OfficeDialog(None, window)
    office.forms[0].refresh()
    choose(office.forms[0].field("project.language"), "English")
    office.save_button.click()
    window.start_page.new_truss.take_defaults()
    assert window.start_page.new_truss.draft.project.project.language is None


def test_the_workbench_follows_the_project_until_the_user_chooses(new_window, monkeypatch, tmp_path):
    monkeypatch.setattr(prompts, "choose_to_save", lambda *_: tmp_path / "a.pdf")
    window = open_roof(new_window(), shed().but(project={"language": "fi"}))
    member = window.workbench.open_member()
    for word in ("Asetelma", "Arrangement"):
        member.pdf_button.click()
        assert word in " ".join(pdf_texts((tmp_path / "a.pdf").read_bytes()))
        choose(member.language, "English")
        member.take_project(window.document.project)
