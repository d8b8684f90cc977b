"""The columns of a table share the room that there is."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from dimtruss_ui.desktop.widgets.data_table import Column, DataTable, Row

ROWS = [Row("", ["Right overhang", "Buckling", 0.5, "ULS 1"], "passes")]


@pytest.fixture
def table(qtbot):
    columns = [Column("Part", 4, whole=True), Column("Check", 50), Column("Util.", 6, 2), Column("Under", 8)]
    qtbot.addWidget(table := DataTable("", columns))
    table.resize(1000, 200)
    table.show()
    table.set_rows(ROWS)
    return table


def widths_at(table, width):
    table.resize(width, 200)
    QApplication.processEvents()
    return [table.columnWidth(column) for column in range(3)]


def test_long_text_gives_way_and_comes_back(table):
    part, check, figure = roomy = widths_at(table, 1000)
    assert part >= table.sizeHintForColumn(0) - 2
    for _ in range(2):
        narrow = widths_at(table, 460)
        assert narrow[1] < check and (narrow[0], narrow[2]) == (part, figure)
        assert table.horizontalScrollBar().maximum() == 0
        assert widths_at(table, 1000) == roomy


def test_a_width_set_by_hand_stays(table):
    header, before = table.horizontalHeader().viewport(), widths_at(table, 1000)[0]
    edge, dragged = QPoint(before - 1, 8), QPoint(before + 39, 8)
    # A touch screen presses where no pointer has come.
    header.parent().setAttribute(Qt.WA_UnderMouse, False)
    QTest.mousePress(header, Qt.LeftButton, pos=edge)
    QTest.mouseMove(header, dragged)
    QTest.mouseRelease(header, Qt.LeftButton, pos=dragged)
    table.set_rows(ROWS)
    assert widths_at(table, 900)[0] == before + 40
