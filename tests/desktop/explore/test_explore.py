import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication

from dimtruss.exploring import plan_search, search
from dimtruss.project import EXAMPLE_PRICES
from dimtruss.project.file.saving import from_toml, save
from dimtruss_ui.desktop.explore import ExploreDialog, table_page
from dimtruss_ui.desktop.shell.window import MainWindow
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.widgets.theme import theme
from tests.exploring.sheds import BARE, LINE_LOAD, drawn, only, shed, with_a_barred_bolt

LEFT, KEY = Qt.MouseButton.LeftButton, Qt.Key
PATIENCE_MS = 120_000


@pytest.fixture(scope="module")
def searched():
    """Two layouts that pass, and two that do not."""
    plan = plan_search(shed(), only(depths_mm=(500, 800), spacings_m=(3, 30)))
    return plan, search(plan, workers=1)


@pytest.fixture
def opened(qtbot):
    def open_dialog(project):
        document = Document(project)
        dialog = ExploreDialog(document, lambda ending: Path(f"shed{ending}"))
        qtbot.addWidget(dialog)
        dialog.resize(1300, 680)
        with qtbot.waitActive(dialog):
            dialog.show()
            dialog.activateWindow()
        return dialog, document

    return open_dialog


@pytest.fixture
def filled(opened, searched, qapp):
    dialog, document = opened(shed())
    page = dialog.search_page
    page.plan, page.outcomes = searched[0], list(searched[1])
    page.show_outcomes()
    dialog.grab()
    qapp.processEvents()
    return dialog, page, document


def type_in(qtbot, field, text):
    field.setFocus()
    field.selectAll()
    qtbot.keyClicks(field, text)
    qtbot.keyClick(field, KEY.Key_Tab)


def tick(qtbot, flag):
    qtbot.mouseClick(flag, LEFT, pos=QPoint(8, flag.height() // 2))


def click_row(qtbot, table, number):
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(number, 1)).center())


def test_a_search_is_plotted_as_it_goes_and_a_wider_one_keeps_what_is_sized(qtbot, opened):
    dialog, document = opened(shed())
    page = dialog.search_page
    type_in(qtbot, page.ranges.fields["spacings_m"], "3")
    type_in(qtbot, page.ranges.fields["panels_m"], "2; 2,5 m")
    tick(qtbot, page.ranges.patterns["warren"])
    assert page.status.text() == "Layouts to size: 3. Repeats left out: 3."
    qtbot.mouseClick(page.start_button, LEFT)
    assert page.start_button.text() == "Stop"
    qtbot.waitUntil(lambda: not page.running, timeout=PATIENCE_MS)
    assert len(page.plot.places) == len(page.table.rows) == 3
    assert document.project == shed()

    depths, before = page.ranges.fields["depths_mm"], list(page.outcomes)
    qtbot.keyClicks(depths, "600 : 1000 : 2,5")
    qtbot.keyClick(depths, KEY.Key_Return)
    assert not page.running
    qtbot.mouseClick(page.start_button, LEFT)
    assert (page.running, page.outcomes) == (True, before)
    qtbot.waitUntil(lambda: len(page.plot.places) > 3, timeout=PATIENCE_MS)
    assert page.running
    qtbot.keyClick(dialog, KEY.Key_Escape)
    assert (page.running, dialog.isVisible(), page.start_button.text()) == (False, True, "Continue")
    qtbot.mouseClick(page.start_button, LEFT)
    assert page.running
    qtbot.mouseClick(dialog.close_button, LEFT)
    assert not page.running


def test_a_click_on_a_point_adopts_it_as_one_undo_step(qtbot, filled):
    dialog, page, document = filled
    second = page.table.rows[1].key
    at = page.plot.pixel(page.plot.places[second]).toPoint()
    qtbot.mouseClick(page.plot.viewport(), LEFT, pos=at + QPoint(0, 40))
    assert document.undo_stack.count() == 0
    qtbot.mouseMove(page.plot.viewport(), at)
    qtbot.waitUntil(lambda: repr(page.shown.variant) == second)
    qtbot.mouseClick(page.plot.viewport(), LEFT, pos=at)
    qtbot.mouseDClick(page.plot.viewport(), LEFT, pos=at)
    assert (document.project, document.undo_stack.count()) == (page.shown.project, 1)
    assert document.result.passes
    assert page.table.selected_keys() == [second]
    assert not page.adopt_button.isEnabled()
    qtbot.keyClick(dialog, KEY.Key_Z, Qt.KeyboardModifier.ControlModifier)
    qtbot.waitUntil(lambda: document.project == shed())
    assert not dialog.undo_button.isEnabled()


@pytest.mark.long
def test_an_adopted_layout_is_not_given_as_the_best_and_tells_of_a_lock(opened):
    project = with_a_barred_bolt(shed())
    dialog, document = opened(project)
    page, plan = dialog.search_page, plan_search(project, only())
    page.plan, page.outcomes = plan, list(search(plan, workers=1))
    page.show_outcomes()
    page.adopt()
    assert document.undo_stack.count() == 1 and "not proved" in page.details.text()
    assert "The lock on D1 keeps M14" in page.warnings.text()


def test_the_keyboard_adopts_from_the_table_but_never_a_layout_that_fails(qtbot, filled):
    _, page, document = filled
    click_row(qtbot, page.table, 2)
    assert "stops it" in page.details.text()
    assert not page.adopt_button.isEnabled()
    qtbot.keyClick(page.table, KEY.Key_Return)
    assert document.undo_stack.count() == 0
    qtbot.keyClick(page.table, KEY.Key_Up)
    qtbot.keyClick(page.table, KEY.Key_Return)
    assert repr(page.shown.variant) == page.table.rows[1].key
    assert document.project == page.shown.project
    assert not page.running


def test_prices_rank_anew_without_a_search_and_are_remembered(qtbot, filled, opened):
    _, page, _ = filled
    lightest, second = page.ranking.ranking.ordered(page.outcomes)[:2]
    page.outcomes = [replace(lightest, figures=replace(lightest.figures, bolts=9999)), second]
    qtbot.keyClick(page.ranking.by, KEY.Key_Down)
    assert page.ranking.hint.isVisible()
    type_in(qtbot, page.ranking.prices["per_bolt"], "-1")
    assert "cannot be a price" in page.ranking.prices["per_bolt"].problem
    type_in(qtbot, page.ranking.prices["per_bolt"], "0,5")
    assert page.table.rows[0].key == repr(second.variant)
    assert page.plot.places[repr(lightest.variant)][1] == pytest.approx(0.5 * 9999 / 27)
    assert opened(shed())[0].search_page.ranking.prices["per_bolt"].value() == 0.5


def test_the_plot_follows_the_theme_and_has_no_menu(filled):
    _, page, _ = filled
    theme().set_mode("dark")
    assert page.plot.backgroundBrush().color().name() == theme().colours.canvas
    assert not page.plot.plotItem.menuEnabled()
    assert not page.plot.scene().contextMenu


def test_a_refused_range_stays_as_typed_and_starts_nothing(qtbot, opened):
    page = opened(shed())[0].search_page
    depths = page.ranges.fields["depths_mm"]
    type_in(qtbot, depths, "800; 1,2")
    qtbot.mouseClick(page.start_button, LEFT)
    assert (page.running, depths.text(), "1200 mm" in depths.problem) == (False, "800; 1,2", True)
    for pattern in ("warren", "pratt"):
        tick(qtbot, page.ranges.patterns[pattern])
    assert page.ranges.patterns["pratt"].isChecked()


@pytest.mark.parametrize(
    ("project", "fields"),
    [(drawn(), ["spacings_m"]), (from_toml(BARE + LINE_LOAD), ["depths_mm", "panels_m"])],
)
def test_only_what_can_vary_is_offered(opened, project, fields):
    dialog, _ = opened(project)
    assert list(dialog.search_page.ranges.fields) == fields
    assert dialog.search_page.notes.text()
    assert dialog.table_page.ranges.refusal
    assert not dialog.table_page.start_button.isEnabled()


def test_a_span_table_is_made_and_saved(qtbot, opened, tmp_path, monkeypatch):
    monkeypatch.setattr(table_page, "choose_to_save", lambda _parent, _title, name, _kind: tmp_path / name)
    dialog, _ = opened(shed())
    page, bar = dialog.table_page, dialog.tabs.tabBar()
    qtbot.mouseClick(bar, LEFT, pos=bar.tabRect(1).center())
    for key, text in {"spans_m": "6 8", "spacings_m": "3", "snow_kn_m2": "1", "depths_mm": "700"}.items():
        type_in(qtbot, page.ranges.fields[key], text)
    qtbot.mouseClick(page.start_button, LEFT)
    assert not page.save_buttons[".csv"].isEnabled()
    qtbot.waitUntil(lambda: not page.running, timeout=PATIENCE_MS)
    assert [row.cells[0] for row in page.table.rows] == [6, 8]
    for save_button in page.save_buttons.values():
        qtbot.mouseClick(save_button, LEFT)
    assert (tmp_path / "shed span table.csv").read_text("utf-8-sig").splitlines()[2].startswith("8,3,1,yes,")
    assert (tmp_path / "shed span table.xlsx").exists()


def test_the_window_keeps_the_search_until_the_project_changes(qtbot, tmp_path):
    save(shed(), tmp_path / "shed.dimtruss")
    window = MainWindow(tmp_path / "shed.dimtruss")
    qtbot.addWidget(window)
    window.show()
    seen = []

    def look():
        seen.append(QApplication.activeModalWidget())
        qtbot.keyClick(seen[-1], KEY.Key_Escape)

    for edited in (False, False, True):
        if edited:
            window.document.apply(lambda p: p.but(building=p.building.but(spacing_m=4)), "Spacing")
        QTimer.singleShot(0, look)
        window.menus.actions["explore"].trigger()
    window.document.undo_stack.undo()
    assert seen[0] is seen[1] is not seen[2]
    assert seen[2].search_page.ranges.plan.own.spacing_m == 4


def test_the_window_starts_without_the_plotting_library():
    code = "import sys, dimtruss_ui.desktop.shell.window; print('pyqtgraph' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"False"]


def test_the_search_starts_from_the_projects_prices_and_sizes_again_for_others(qtbot, opened):
    type_in(qtbot, opened(shed())[0].search_page.ranking.prices["per_kg"], "9")
    project = shed().but(sizing=shed().sizing.but(objective="cost"), prices=EXAMPLE_PRICES)
    page = opened(project)[0].search_page
    assert vars(page.ranking.ranking.prices) == EXAMPLE_PRICES and page.ranking.ranking.by == "cost"
    assert page.ranking.examples_note.isVisible()

    def search_again():
        page.ranges.plan = plan_search(project, only())
        page.start()
        qtbot.waitUntil(lambda: not page.running, timeout=60_000)
        return page.outcomes[0].project.prices.per_plate

    assert search_again() == 6
    type_in(qtbot, page.ranking.prices["per_plate"], "30")
    assert "Search again" in page.status.text() and not page.ranking.examples_note.isVisible()
    assert search_again() == 30 and "Search again" not in page.status.text()
