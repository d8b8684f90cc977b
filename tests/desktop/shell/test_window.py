import re
import subprocess
import sys
import tomllib
from collections import Counter
from dataclasses import replace
from importlib.resources import files

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QScrollArea

from dimtruss.examples import examples
from dimtruss.sections import CatalogueEntry, generic_catalogue, install_catalogue
from dimtruss_ui.desktop.dialogs.about import LICENCES
from dimtruss_ui.desktop.dialogs.manual import manual_pages, pages_by_reader, resolved
from dimtruss_ui.desktop.shell.app import application
from dimtruss_ui.desktop.widgets.theme import DARK, LIGHT, icon, theme
from tests.desktop.driving import activate, answering, button, click, open_example, press, type_into


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_each_example_opens_and_fits_a_small_screen(window, example):
    click(window.start_page.example_links[example.name])
    assert window.document.result and not window.isWindowModified()
    space = window.workspace
    for tabs in (space.side, space.bottom):
        for index in filter(tabs.isTabVisible, range(tabs.count())):
            tabs.setCurrentIndex(index)
            QTest.qWait(1)
            assert not window.grab().isNull()
            if isinstance(area := tabs.currentWidget(), QScrollArea):
                assert area.widget().width() <= area.viewport().width()
    assert window.size().toTuple() == (1366, 700)
    assert space.pictures.width() > 950 and space.canvas_panel.width() > 560
    assert space.canvas_panel.height() > space.bottom.height() > 200


def test_the_start_page_follows_what_is_typed(window):
    page = window.start_page.new_truss
    assert page.create_button.visibleRegion().boundingRect() == page.create_button.rect()
    span, depth = (page.size_form.field(f"layout.{key}") for key in ("spans_m", "end_depth_mm"))
    type_into(span, "24")
    assert (depth.text(), page.preview.result.project.layout.spans_m) == ("1600", (24,))
    type_into(depth, "1500")
    type_into(span, "21")
    assert depth.text() == "1500"
    type_into(span, "twenty", None)
    with answering():
        click(page.create_button)
    assert not window.editing and QApplication.focusWidget() is span


def test_a_new_truss_starts_from_the_companys_catalogue(window):
    page = window.start_page.new_truss
    install_catalogue(
        [CatalogueEntry(replace(c, name=f"Own {n}")) for n, c in enumerate(generic_catalogue())]
    )
    window.hide()
    window.show()
    assert page.preview.result.parts["T1"].section.startswith("Own")


def test_new_does_not_close_the_open_project(window):
    open_example(window)
    project = window.document.project
    press(window, "Ctrl+N")
    assert not window.editing and not window.menus.actions["size"].isEnabled()
    click(window.start_page.back_button)
    assert window.editing and window.document.project is project


def test_the_layout_and_the_theme_are_remembered(new_window):
    first = open_example(new_window())
    first.workspace.setSizes([420, 940, 0])
    width = first.workspace.side.width()
    press(first, "F10")
    first.menus.actions["dark"].trigger()
    first.close()
    theme().set_mode("light")
    application()
    second = open_example(new_window())
    assert theme().dark and second.workspace.bottom.isHidden() and second.workspace.side.width() == width
    second.menus.actions["reset"].trigger()
    assert second.workspace.bottom.isVisible() and second.workspace.side.width() < width


def test_no_shortcut_or_mnemonic_is_used_twice(window):
    open_example(window)
    actions = {action for menu in window.menus.menus.values() for action in menu.actions()}
    keys = Counter(key.toString() for action in actions for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []
    for menu in (window.menuBar(), *window.menus.menus.values()):
        letters = [
            letter.lower() for action in menu.actions() for letter in re.findall(r"&(\w)", action.text())
        ]
        assert len(letters) == len(set(letters)), letters


def test_a_letter_in_an_open_menu_picks_its_entry(window):
    open_example(window)
    activate(window)
    view = window.menus.menus["view"]
    click(window.menuBar(), window.menuBar().actionGeometry(view.menuAction()).center())
    QTest.keyClick(view, "d")
    assert theme().dark


def test_icons_follow_the_theme():
    for mode, colours in (("dark", DARK), ("light", LIGHT)):
        theme().set_mode(mode)
        assert icon("add").pixmap(96).toImage().pixelColor(48, 48).name() == colours.text
    for file in (files("dimtruss_resources") / "icons").iterdir():
        image = icon(file.name.removesuffix(".svg")).pixmap(24).toImage()
        assert any(image.pixelColor(x, y).alpha() for x in range(24) for y in range(24)), file.name


def test_help_opens_the_manual_and_follows_its_links(window):
    press(window, "F1")
    manual = window.manual
    assert manual.page.toPlainText().startswith("The editor")
    manual.follow(QUrl("loads.md#national-parameters"))
    assert manual.contents.currentItem().text() == "Loads" and manual.page.verticalScrollBar().value() > 0
    click(manual.back)
    type_into(manual.search, "layout_digest")
    assert manual.page.textCursor().selectedText() == "layout_digest"


def test_help_groups_the_pages_by_reader_and_passes_over_the_headings(window):
    window.show_manual("README.md")
    contents, page = window.manual.contents, window.manual.page
    items = [contents.item(row) for row in range(contents.count())]
    headings = [item for item in items if not item.flags()]
    readers = ("designer", "checker", "shop", "scripter", "contributor")
    assert [item.text() for item in headings] == [f"For the {reader}" for reader in readers]
    assert [item.text() for item in items if item.flags()] == list(manual_pages().values())
    firsts = [pages[0] for heading, pages in pages_by_reader().items() if heading]
    for heading, first in zip(headings, firsts, strict=True):
        contents.setCurrentRow(contents.row(heading) - 1)
        before = page.path
        contents.scrollToItem(heading)
        QTest.mouseClick(contents.viewport(), Qt.LeftButton, pos=contents.visualItemRect(heading).center())
        assert page.path == before
        QTest.keyClick(contents, Qt.Key_Down)
        assert page.path == first


def test_the_manuals_pictures_exist():
    pictures = [
        (page, link)
        for page in manual_pages()
        for link in re.findall(r"!\[.*?\]\((?!http)(.*?)\)", page.read_text("utf-8"))
    ]
    assert pictures and [link for page, link in pictures if not resolved(page, link).is_file()] == []


def test_about_names_the_licence_of_every_dependency(window, pytestconfig):
    project = tomllib.loads((pytestconfig.rootpath / "pyproject.toml").read_text("utf-8"))["project"]
    needed = [*project["dependencies"], *project["optional-dependencies"]["verify"]]
    assert {re.match(r"[\w-]+", line)[0] for line in needed} == set(LICENCES)
    with answering(button("Close")):
        window.menus.actions["about"].trigger()


def test_the_program_ends_cleanly_with_a_table_on_the_clipboard():
    script = """
from dimtruss_ui.desktop.shell.app import application
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row

app = application()
table = DataTable("Parts", [Column("Part", 4)])
table.set_rows([Row("T1", ("T1",))])
table.copy_action.trigger()
print(app.clipboard().text().split())
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (ended.returncode, ended.stdout.strip()) == (0, "['Part', 'T1']")
