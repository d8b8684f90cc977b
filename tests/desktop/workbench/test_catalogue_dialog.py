from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from dimtruss import sections
from dimtruss.files.storage import user_folder
from dimtruss.project.library import channel_of
from dimtruss.sections import GENERIC_NOTE, CatalogueEntry, Channel
from dimtruss_ui.desktop.properties.chooser import SectionChooser
from dimtruss_ui.desktop.workbench.catalogue_dialog import STOCK_COLUMN, CatalogueDialog
from tests.desktop.driving import (
    activate,
    answering,
    button,
    click,
    click_row,
    field_of,
    file_name,
    open_example,
    press,
    tick,
    type_into,
)

OWN = CatalogueEntry(Channel("KP 140", 140, 45, 50, 17, 1.5, 3))
HEADER = "name;h_mm;b1_mm;b2_mm;c_mm;t_mm;r_mm\n"


@pytest.fixture
def manager(qtbot):
    def make(document=None):
        dialog = CatalogueDialog(None, document)
        qtbot.addWidget(dialog, before_close_func=lambda widget: widget.done(0))
        dialog.show()
        activate(dialog)
        return dialog

    return make


def names(dialog):
    return [row.cells[0] for row in dialog.table.rows]


def test_a_section_is_added_edited_and_saved(manager):
    dialog = manager()
    assert dialog.note.text() == GENERIC_NOTE and not dialog.generic_button.isEnabled()
    click(dialog.add_button)
    for key in "c140/1,5\t140\t45\t50\t17\t1,5":
        QTest.keyClick(dialog.focusWidget(), Qt.Key_Tab if key == "\t" else key)
    assert sections.company_catalogue_path() is None
    press(dialog, "Ctrl+S")
    assert not dialog.isVisible()
    assert sections.catalogue()[1] == replace(OWN.channel, name="C140/1.5")
    assert len(sections.catalogue()) == 31
    assert GENERIC_NOTE in manager().note.text()


@pytest.mark.parametrize(
    ("key", "typed", "says"),
    [("t_nom", "0.002", "Is 2 mm meant?"), ("c", "60", "meet"), ("h", "deep", ""), ("r", "", "empty")],
)
def test_an_invalid_size_is_marked_where_typed_and_holds_up_saving(manager, key, typed, says):
    dialog = manager()
    field = dialog.sizes.fields[key]
    type_into(field, typed)
    assert field.property("invalid") and field.text() == typed and says in field.problem
    click(dialog.save_button)
    assert dialog.isVisible() and field.hasFocus() and not dialog.isWindowModified()
    QTest.keyClick(field, Qt.Key_Escape)
    assert dialog.isVisible() and not field.problem


@pytest.mark.parametrize("name", ["c120/1", "2xC90", "", "x" * 61])
def test_an_unusable_name_is_refused(manager, name):
    dialog = manager()
    type_into(dialog.name, name)
    assert dialog.name.problem and names(dialog)[0] == "C100/1.0"


def test_sizes_that_only_fit_together_can_be_typed_one_by_one(manager):
    dialog = manager()
    fields = dialog.sizes.fields
    type_into(fields["b1"], "100")
    assert "unequal" in fields["b1"].problem
    type_into(fields["h"], "250")
    assert fields["b1"].problem and dialog.entries[0].channel.h == 250
    type_into(fields["b2"], "110")
    assert not fields["b1"].problem
    assert dialog.table.rows[0].cells[1:4] == (250, 100, 110)


def test_a_flange_typed_wider_than_the_other_does_not_change_places_under_the_user(manager):
    dialog = manager()
    type_into(dialog.sizes.fields["b1"], "60")
    type_into(dialog.sizes.fields["b2"], "66")
    assert dialog.table.rows[0].cells[2:4] == (60, 66)


def test_stock_is_set_by_mouse_and_keys_in_a_sorted_table(manager):
    dialog = manager()
    dialog.table.sortByColumn(1, Qt.DescendingOrder)
    chosen = names(dialog)[:4]
    click_row(dialog.table, 0, STOCK_COLUMN)
    click_row(dialog.table, 1)
    click_row(dialog.table, 2, modifier=Qt.ShiftModifier)
    press(dialog, "Space")
    click_row(dialog.table, 3)
    tick(dialog.stocked)
    click(dialog.save_button)
    assert {channel.name for channel in set(sections.catalogue()) - set(sections.in_stock())} == set(chosen)


def test_deleting_can_be_undone_and_an_empty_list_cannot_be_saved(manager):
    dialog = manager()
    click_row(dialog.table, 1)
    press(dialog, "Del")
    assert names(dialog)[:2] == ["C100/1.0", "C100/1.5"] and dialog.name.text() == "C100/1.5"
    press(dialog, "Ctrl+A")
    click(dialog.delete_button)
    assert not names(dialog) and not dialog.save_button.isEnabled()
    press(dialog, "Ctrl+Z")
    click(dialog.undo_button)
    assert len(names(dialog)) == 30 and not dialog.isWindowModified()


@pytest.mark.parametrize(
    ("answer", "stays", "depth"), [("Cancel", True, 100), ("Discard", False, 100), ("Save", False, 105)]
)
def test_closing_with_changes_asks(manager, answer, stays, depth):
    dialog = manager()
    type_into(dialog.sizes.fields["h"], "105", finish=None)
    with answering(button(answer, "Save the changes")):
        dialog.close()
    assert (dialog.isVisible(), sections.catalogue()[0].h) == (stays, depth)


def test_an_import_replaces_the_generic_range_and_shows_the_readers_notices(manager, tmp_path):
    (path := tmp_path / "maker.csv").write_text(
        HEADER + "<b>K</b>;140;45;50;17;1,5;3\nC150/2.0;200;66;74;22;2;3"
    )
    dialog = manager()
    with answering(file_name(path)):
        click(dialog.import_button)
    assert names(dialog) == ["<b>K</b>", "C150/2.0"] and GENERIC_NOTE not in dialog.note.text()
    assert dialog.notices.isVisible() and "unlike its name" in dialog.notices.toPlainText()
    path.write_text(HEADER + "c150/2;150;41;47;18;2;3\nK2;140;45;50;17;2;3")
    with answering(file_name(path), button("Add to the list")):
        click(dialog.import_button)
    assert [row.cells[:2] for row in dialog.table.rows] == [("<b>K</b>", 140), ("C150/2.0", 150), ("K2", 140)]
    path.write_text(HEADER + "K3;140;45;50;17;thick;3")
    with answering(file_name(path), button("OK", "line 2")):
        click(dialog.import_button)
    assert len(names(dialog)) == 3


@pytest.mark.parametrize(("choice", "name"), [(0, "out.xlsx"), (1, "out.csv")])
def test_the_draft_is_exported(manager, tmp_path, choice, name):
    dialog = manager()
    click_row(dialog.table, 0, STOCK_COLUMN)
    with answering(file_name(tmp_path / name)):
        dialog.export_menu.actions()[choice].trigger()
    entries, _ = sections.read_catalogue(tmp_path / name)
    assert entries == dialog.entries and not entries[0].in_stock


@pytest.mark.parametrize("damaged", [False, True])
def test_back_to_the_generic_catalogue(manager, damaged):
    path = sections.install_catalogue([OWN])
    if damaged:
        path.write_text("name\nnothing")
    dialog = manager()
    assert dialog.notices.isVisible() == damaged
    click(dialog.generic_button)
    click(dialog.save_button)
    assert sections.company_catalogue_path() is None and (user_folder() / "catalogue-previous.csv").exists()


def test_the_main_windows_choosers_and_the_workbench_follow_at_once(window):
    open_example(window)
    window.document.select(["T1"])
    section = window.workbench.open_section()

    def add(dialog):
        click_row(dialog.table, names(dialog).index("C200/2.0"))
        click(dialog.add_button)
        type_into(dialog.name, "KP 200")
        click(dialog.save_button)

    with answering(add):
        window.menus.actions["catalogue"].trigger()
    assert "KP 200" in [row.key for row in window.findChild(SectionChooser).table.rows]
    assert field_of(window, "sections.top_chord").findText("2xKP 200") >= 0
    assert section.channel_input.choice.findText("KP 200") >= 0
    assert not window.isWindowModified()


def test_a_projects_own_copy_is_kept_until_the_user_updates_it_in_one_step(window, manager):
    document = open_example(window).document
    before, used = document.project, channel_of(document.project, document.project.sections.top_chord, "")[0]
    dialog = manager(document)
    assert not dialog.copies.isVisible()
    click_row(dialog.table, names(dialog).index(used.name))
    type_into(dialog.sizes.fields["c"], "25")
    assert dialog.copies.isVisible() and used.name in dialog.copies.text()
    with answering(button("Keep its sizes", f"c {used.c:g} → 25 mm")):
        click(dialog.save_button)
    assert document.project == before

    dialog = manager(document)
    with answering(button("Update the project")):
        click(dialog.update_button)
    assert replace(used, c=25) in [own.channel() for own in document.project.catalogue]
    assert document.undo_stack.count() == 1 and not dialog.copies.isVisible()
    document.undo_stack.undo()
    assert document.project == before
