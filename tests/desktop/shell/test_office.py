"""The office's defaults in the window."""

from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, QLocale, Qt, QTranslator
from PySide6.QtWidgets import QApplication

from dimtruss.fabrication import Stock
from dimtruss.files import user_folder
from dimtruss.messages import language_spoken, speak
from dimtruss.office import defaults_path, open_defaults
from dimtruss_ui.desktop.dialogs.stock import keep_stock, usual_stock
from dimtruss_ui.desktop.translation import install_translation, installed_languages
from tests.desktop.driving import answering, button, click, field_of, open_example, pick, tick, type_into
from tests.office.offices import STATED, STOCK, TYPED, install, values_in

DRAWING = Path(__file__).parents[2] / "data/drawings/polyline-r12.dxf"


def field(dialog, key):
    return next(form.field(key) for form in dialog.forms if key in form.rows)


def edit_defaults(window, work):
    with answering(work):
        window.menus.actions["office"].trigger()
    QApplication.processEvents()


def created(window):
    new, wanted = window.start_page.new_truss, []
    new.wanted.disconnect()
    new.wanted.connect(wanted.append)
    click(new.create_button)
    return wanted[0]


def test_what_is_set_in_the_dialog_starts_the_next_project_and_the_next_window(new_window):
    window = new_window()
    type_into(window.start_page.new_truss.size_form.field("layout.spans_m"), "15")

    def work(dialog):
        assert not dialog.take_button.isEnabled()
        type_into(field(dialog, "project.company"), "Acme")
        pick(field(dialog, "loads.annex"), "HU")
        pick(field(dialog, "design.steel"), "S320GD")
        pick(field(dialog, "design.bolts"), "M16 8.8")
        pick(field(dialog, "language"), "English")
        field(dialog, "sizing.stock").list.item(0).setCheckState(Qt.Checked)
        type_into(field(dialog, "prices.per_kg"), "3,1")
        type_into(field(dialog, "lengths_m"), "7500")
        click(dialog.save_button)
        assert dialog.isVisible() and not defaults_path().exists()
        type_into(field(dialog, "lengths_m"), "7.5; 13")
        click(dialog.save_button)

    edit_defaults(window, work)
    assert "next started" in window.banner.label.text()
    keep_stock(Stock((4,)))
    assert usual_stock() == Stock((7.5, 13))
    projects = created(window), created(new_window())
    for project in projects:
        assert (project.project.company, project.loads.annex, project.design.steel) == (
            "Acme",
            "HU",
            "S320GD",
        )
        assert (project.sizing.bolts, project.prices.per_kg) == (("M16",), 3.1)
        assert project.sizing.stock == (project.sections.top_chord,)
        # The example's values would override the annex's.
        assert (project.loads.snow_sk_kn_m2, project.loads.wind_vb_m_s) == (None, None)
    assert projects[0].layout.spans_m == (15,)


def test_they_are_taken_from_the_open_project_which_they_never_change(new_window):
    install()
    window = open_example(new_window())
    project = window.document.project
    assert project.design.steel == "S350GD"

    def take(then):
        return lambda dialog: (click(dialog.take_button), button(then)(dialog))

    edit_defaults(window, take("Cancel"))
    assert defaults_path().read_text("utf-8") == TYPED
    edit_defaults(window, take("Save"))
    office = open_defaults().defaults
    assert (office.template.design.bolts, office.template.prices) == (project.design.bolts, project.prices)
    assert (office.template.sizing.stock, office.language) == ((), "en")
    edit_defaults(window, lambda dialog: (click(dialog.reset_button), click(dialog.save_button)))
    assert open_defaults().defaults.template.prices.are_examples
    assert window.document.project == project and not window.files.modified


def test_an_annex_chosen_on_the_start_page_holds_for_that_project_alone(new_window):
    install()
    window = new_window()
    new = window.start_page.new_truss
    pick(new.site_form.field("loads.annex"), "EN")
    project = created(window)
    assert (project.loads.annex, values_in(project)) == ("EN", STATED)
    open_example(window).show_start()
    assert new.draft.project.loads.annex == "HU"


def test_an_imported_truss_starts_with_them_and_its_loads_get_the_annex(new_window):
    install()
    window = new_window()
    with answering(lambda dialog: dialog.accept(), ready=lambda dialog: getattr(dialog, "imported", None)):
        window.import_drawing(DRAWING)
    assert values_in(window.document.project) == STATED
    assert window.document.project.sections.top_chord in STOCK
    type_into(field_of(window, "building.spacing_m"), "4")
    tick(window.workspace.loads_form.generate)
    assert window.document.project.loads.annex == "HU"


def test_a_damaged_file_is_told_on_the_start_page_and_kept_when_it_is_replaced(new_window):
    install(damaged := TYPED.replace("S320GD", "S999"))
    window = new_window()
    board = window.start_page.new_truss.board
    assert any("line 8, design.steel" in remark.text for remark in board.remarks)
    edit_defaults(window, button("Save"))
    assert "office-old-1.toml" in window.banner.label.text()
    assert (user_folder() / "office-old-1.toml").read_text("utf-8") == damaged
    assert not any("design.steel" in remark.text for remark in board.remarks)
    assert created(window).project.company == STATED["project.company"]


@pytest.mark.parametrize(
    ("system", "chosen", "reads"), [("en_GB", "de", "Rot"), ("de_DE", "en", "Red"), ("de_DE", "", "Rot")]
)
def test_the_offices_language_goes_before_the_systems(qapp, system, chosen, reads):
    (folder := user_folder() / "translations").mkdir()
    (folder / "dimtruss_de.po").write_text('msgid "Red"\nmsgstr "Rot"\n')
    assert list(installed_languages()) == ["en", "de", "hu"]
    QLocale.setDefault(QLocale(system))
    before, translators = language_spoken(), qapp.findChildren(QTranslator)
    try:
        assert "has no dimtruss_fr.po" in install_translation(qapp, "fr")
        assert install_translation(qapp, chosen) == ""
        assert QCoreApplication.translate("Any", "Red") == reads
    finally:
        speak(before)
        for translator in set(qapp.findChildren(QTranslator)) - set(translators):
            qapp.removeTranslator(translator)
