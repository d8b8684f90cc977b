"""The window in Hungarian, whose words are longer, on a small laptop."""

from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, QPoint, QRect, Qt
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QTabWidget,
    QWidget,
)

from dimtruss import design
from dimtruss.project import EXAMPLE_PRICES
from dimtruss_ui.desktop.dialogs.about import AboutDialog
from dimtruss_ui.desktop.dialogs.export_dialog import ExportDialog
from dimtruss_ui.desktop.dialogs.office_dialog import OfficeDialog
from dimtruss_ui.desktop.dialogs.report_dialog import ReportDialog
from dimtruss_ui.desktop.explore import ExploreDialog
from dimtruss_ui.desktop.forms.form import Fold
from dimtruss_ui.desktop.forms.own_copies import OwnCopiesDialog
from dimtruss_ui.desktop.forms.waivers import WaiversDialog
from dimtruss_ui.desktop.shell.recovery import Work
from dimtruss_ui.desktop.translation import install_translation
from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row
from dimtruss_ui.desktop.widgets.fields import NumberField, NumbersField
from dimtruss_ui.desktop.workbench.catalogue_dialog import CatalogueDialog
from tests.desktop.small_roof import on_columns, small_roof
from tests.desktop.translation.misfits import SCREEN, misfits
from tests.exploring.sheds import shed


@pytest.fixture(autouse=True)
def _hungarian_on_a_laptop(qapp, monkeypatch):
    monkeypatch.setattr(QScreen, "availableSize", lambda _: SCREEN)
    monkeypatch.setattr(QScreen, "availableGeometry", lambda _: QRect(QPoint(), SCREEN))
    assert install_translation(qapp, "hu") == ""


def settled_misfits(top):
    for fold in top.findChildren(Fold):
        fold.unfold()
    # Each layout tells its parent in the next round.
    for _ in range(4):
        QApplication.processEvents()
    return misfits(top)


def misfits_on_every_tab(top):
    top.show()
    found = settled_misfits(top)
    for tabs in top.findChildren(QTabWidget):
        for index in range(tabs.count()):
            if tabs.isVisible() and tabs.isTabVisible(index):
                tabs.setCurrentIndex(index)
                found |= settled_misfits(top)
    return found


def test_all_fits_and_no_shortcut_letter_is_used_twice(window):
    found, document = settled_misfits(window), window.document
    window.files.begin(Work(on_columns(small_roof()).but(prices=EXAMPLE_PRICES), None, ""), saved=True)
    space, bench = window.workspace, window.workbench
    space.roof_panel.looks["wind"].trigger()
    found |= misfits_on_every_tab(window)
    for item in ("D1", "T1", "TJ1", "TS1", "C0", "Frame", "W1", "support:0", "purlin:1"):
        document.select([item])
        found |= settled_misfits(window)
    document.select(())
    for make in (
        lambda: space.loads_dialog,
        lambda: AboutDialog(window),
        lambda: OfficeDialog(None, window),
        lambda: ExportDialog(document.result, Path, window),
        lambda: ReportDialog(design(shed()), window),
        lambda: ExploreDialog(document, Path, window),
        lambda: OwnCopiesDialog(document, window),
        lambda: WaiversDialog(document, window),
        lambda: CatalogueDialog(window, None),
        bench.open_section,
        bench.open_member,
        bench.open_column,
        bench.open_joint,
        bench.open_tested_section,
        bench.open_tests,
    ):
        found |= misfits_on_every_tab(top := make())
        top.close()
    assert not found, "\n".join(sorted(found))
    tools = window.menus.tool_bar
    assert tools.widgetForAction(window.menus.actions["size"]).toolButtonStyle() != Qt.ToolButtonIconOnly


def test_each_kind_of_misfit_is_found(qtbot):
    qtbot.addWidget(top := QWidget())
    row, tabs = QHBoxLayout(top), QTabWidget()
    tabs.addTab(QWidget(), "Teherkombinációk")
    table = DataTable("", [Column("Kihasználtság", 4, 2)])
    for widget in (QLabel("Végmagasság"), QPushButton("Hálózatkeresés"), tabs, table):
        widget.setFixedWidth(50)
        row.addWidget(widget)
    menu = QMenu("Fájl", top)
    menu.addAction("&Mentés")
    menu.addAction("Mentés &másként")
    top.setMinimumHeight(720)
    top.show()
    found = "\n".join(settled_misfits(top))
    for text in ("Végmagasság", "Hálózatkeresés", "Teherkombinációk", "Kihasználtság", "&másként", "720"):
        assert text in found


@pytest.mark.parametrize(
    ("kind", "typed", "value", "then"),
    [
        (NumberField, "1,25", 1.25, "1,25"),
        (NumberField, "1.25", 1.25, "1,25"),
        (NumberField, "1,250", 1.25, "1,25"),
        (NumbersField, "2,5; 3.5", (2.5, 3.5), "2,5; 3,5"),
    ],
)
def test_a_comma_and_a_point_are_both_taken(qtbot, kind, typed, value, then):
    qtbot.addWidget(field := kind())
    field.setText(typed)
    field.finish()
    assert (field.value(), field.text()) == (value, then)


def test_words_sort_as_in_a_hungarian_dictionary(qtbot):
    words = ["Acél", "Állandó", "Alsó", "Épület", "Eresz", "Oszlop", "Önsúly", "Őrlés", "Öv", "Perem"]
    qtbot.addWidget(table := DataTable("", [Column("", 9)]))
    table.set_rows(Row(word, [word]) for word in sorted(words))
    table.horizontalHeader().setSortIndicator(0, Qt.AscendingOrder)
    assert [row.key for row in table.rows] == words


def test_a_search_needs_no_accents(window):
    window.files.begin(Work(shed(), None, ""), saved=True)
    results, panel = window.workspace.results, window.workspace.canvas_panel
    panel.commands["N"].trigger()
    panel.chooser.showPopup()
    cases = [panel.chooser.list.item(row) for row in range(panel.chooser.list.count())]
    for text in ("önsúly", "ÖNSÚLY", "onsuly"):
        panel.chooser.search.setText(text)
        assert [case.text() for case in cases if not case.isHidden()] == ["Önsúly"]
    panel.chooser.popup.hide()
    for text in ("lehajlás", "LEHAJLAS"):
        results.search.setText(text)
        assert [row.key for row in results.table.rows] == ["Left overhang", "Span 1", "Right overhang"]


@pytest.mark.parametrize(
    ("context", "text"),
    [("QPlatformTheme", "Cancel"), ("QLineEdit", "&Paste"), ("QFileDialog", "&Look in:")],
)
def test_qts_own_texts_are_hungarian(context, text):
    assert QCoreApplication.translate(context, text) not in (text, text.replace("&", ""), "")
