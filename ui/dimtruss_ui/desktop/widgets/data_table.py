"""A read-only table that sorts, and copies to a spreadsheet."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QLocale,
    QMimeData,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QStringListModel,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QAction,
    QGuiApplication,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractItemView, QListWidget, QTableView, QWidget

from dimtruss.messages import numeral, shown
from dimtruss.trace import format_utilisation
from dimtruss_ui.desktop.translation import alphabetical
from dimtruss_ui.desktop.widgets.fields import plain_tip
from dimtruss_ui.desktop.widgets.theme import colour, icon

Index = QModelIndex | QPersistentModelIndex
TOP = QModelIndex()
_ROLE = Qt.ItemDataRole
_DISPLAY, _ALIGNMENT, _FOREGROUND = _ROLE.DisplayRole, _ROLE.TextAlignmentRole, _ROLE.ForegroundRole
_DECORATION, _TIP = _ROLE.DecorationRole, _ROLE.ToolTipRole
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_LEAST_TEXT_DIGITS = 14


class Column(NamedTuple):
    title: str
    width: int
    """In digits."""
    decimals: int | None = None
    """None for text."""
    utilisation: bool = False
    whole: bool = False
    """A few short words, for which it widens. Other text gives way where room is short."""

    def text(self, value: str | float | None) -> str:
        if value is None or isinstance(value, str):
            return shown(value or "")
        return shown(self.figure(value))

    def figure(self, value: float) -> str:
        return format_utilisation(value) if self.utilisation else numeral(f"{value:z.{self.decimals}f}")


class Row(NamedTuple):
    key: str
    cells: Sequence[str | float | None]
    state: str = ""
    """"passes", "warning" or "fails": the icon at the row's start."""
    tip: str = ""


class _Rows(QAbstractTableModel):
    def __init__(self, columns: Sequence[Column], parent: QObject) -> None:
        super().__init__(parent)
        self.columns = columns
        self.rows: list[Row] = []

    def replace(self, rows: list[Row]) -> None:
        """Without a reset, which would lose the scroll position and the current row."""
        old, new = len(self.rows), len(rows)
        if new > old:
            self.beginInsertRows(TOP, old, new - 1)
            self.rows = rows
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(TOP, new, old - 1)
            self.rows = rows
            self.endRemoveRows()
        self.rows = rows
        if rows:
            self.dataChanged.emit(self.index(0, 0), self.index(new - 1, len(self.columns) - 1))

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            if role == _DISPLAY:
                return self.columns[section].title
            if role == _ALIGNMENT:
                return _LEFT if self.columns[section].decimals is None else _RIGHT
        return None

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            column = index.column()
            return self.columns[column].text(self.rows[index.row()].cells[column])
        if role == _ALIGNMENT:
            return _LEFT if self.columns[index.column()].decimals is None else _RIGHT
        if role == _FOREGROUND:
            return colour("fails") if self.rows[index.row()].state == "fails" else None
        if role == _DECORATION:
            state = index.column() == 0 and self.rows[index.row()].state
            return icon(state, state) if state else None
        if role == _TIP:
            return plain_tip(self.rows[index.row()].tip or self.data(index))
        return None


def dress_table(table: QTableView) -> None:
    """The look and the keys that all tables share."""
    table.setWordWrap(False)
    table.setTabKeyNavigation(False)
    table.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    table.verticalHeader().hide()
    table.verticalHeader().setMinimumSectionSize(1)
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 8)
    table.horizontalHeader().setHighlightSections(False)


def wrapping_list() -> QListWidget:
    lines = QListWidget()
    lines.setSpacing(3)
    lines.setWordWrap(True)
    lines.setTextElideMode(Qt.TextElideMode.ElideNone)
    lines.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return lines


def paint_placeholder(view: QAbstractItemView, text: str) -> None:
    """Says why a view is empty."""
    with QPainter(view.viewport()) as painter:
        painter.setPen(colour("muted"))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        painter.drawText(view.viewport().rect().adjusted(16, 0, -16, 0), flags, shown(text))


class _Grip(QObject):
    """Whether the mouse is pressed on a widget. `underMouse` can miss that."""

    held = False

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent, /) -> bool:
        if isinstance(event, QMouseEvent):
            self.held = bool(event.buttons())
        return False


class DataTable(QTableView):
    picked = Signal(list)
    """The user selected the rows with these keys."""

    def __init__(self, name: str, columns: Sequence[Column]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._model = _Rows(columns, self)
        self._given: list[Row] = []
        self._placeholder = ""
        self._keys: tuple[str, ...] = ()
        self._quiet = False
        self.setModel(self._model)
        dress_table(self)
        self.setShowGrid(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._arrange)
        measure = self.fontMetrics().horizontalAdvance
        self._widths = [max(measure("0" * own.width) + 14, measure(own.title) + 28) for own in columns]
        self._sized_by_hand = False
        for index, width in enumerate(self._widths):
            self.setColumnWidth(index, width)
        self._header_grip = _Grip(header.viewport())
        header.sectionResized.connect(self._column_resized)
        self.copy_action = QAction(icon("copy"), self.tr("Copy selected rows"), self)
        self.copy_action.setShortcut(QKeySequence.StandardKey.Copy)
        self.copy_action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.copy_action.triggered.connect(self._copy_selected)
        self.copy_all_action = QAction(icon("copy"), self.tr("Copy table"), self)
        self.copy_all_action.setToolTip(self.tr("Copy the whole table, to paste into a spreadsheet"))
        self.copy_all_action.triggered.connect(self._copy_all)
        self.addActions([self.copy_action, self.copy_all_action])
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.selectionModel().selectionChanged.connect(self._selection_changed)

    @property
    def rows(self) -> list[Row]:
        """In the order shown."""
        return self._model.rows

    def set_rows(self, rows: Iterable[Row], placeholder: str = "") -> None:
        self._given, self._placeholder = list(rows), placeholder
        self._arrange()
        self._make_room()
        self._fit_columns()
        self.viewport().update()

    def selected_keys(self) -> list[str]:
        numbers = {index.row() for index in self.selectionModel().selectedIndexes()}
        return [self.rows[number].key for number in sorted(numbers)]

    def select_keys(self, keys: Iterable[str], reveal: bool = False) -> None:
        self._keys = tuple(keys)
        wanted = set(self._keys)
        if wanted == set(self.selected_keys()):
            return
        numbers = [number for number, row in enumerate(self.rows) if row.key in wanted]
        selection = QItemSelection()
        for number in numbers:
            selection.select(
                self._model.index(number, 0), self._model.index(number, self._model.columnCount() - 1)
            )
        flags = QItemSelectionModel.SelectionFlag
        self._quiet = True
        self.selectionModel().select(selection, flags.ClearAndSelect)
        if numbers and reveal:
            self.selectionModel().setCurrentIndex(self._model.index(numbers[0], 0), flags.NoUpdate)
            self.scrollTo(self.currentIndex())
        self._quiet = False

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            paint_placeholder(self, self._placeholder)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _make_room(self) -> None:
        for index, column in enumerate(self._model.columns):
            if column.whole:
                texts = {column.text(row.cells[index]) for row in self.rows}
                needed = max(map(self.fontMetrics().horizontalAdvance, texts), default=0) + 14
                if index == 0 and any(row.state for row in self.rows):
                    needed += self.fontMetrics().height() + 8
                self._widths[index] = max(needed, self._widths[index])

    def _fit_columns(self) -> None:
        """Columns narrow, the widest first, before the table has to scroll sideways."""
        if self._sized_by_hand or not self.horizontalHeader().stretchLastSection():
            return
        widths = {index: width for index, width in enumerate(self._widths) if not self.isColumnHidden(index)}
        over = sum(widths.values()) - self.viewport().width()
        for index in sorted(widths, key=widths.__getitem__, reverse=True):
            if over > 0 and not (column := self._model.columns[index]).whole:
                given = max(0, min(over, widths[index] - self._least_width(column)))
                widths[index] -= given
                over -= given
        # The last takes what is left.
        for index in list(widths)[:-1]:
            self.setColumnWidth(index, widths[index])
        if widths and self.horizontalHeader().length() > self.viewport().width():
            self.setColumnWidth(max(widths), widths[max(widths)])

    def _least_width(self, column: Column) -> int:
        """Figures and headings stay whole."""
        measure = self.fontMetrics().horizontalAdvance
        digits = min(column.width, _LEAST_TEXT_DIGITS) if column.decimals is None else column.width
        return max(measure("0" * digits) + 14, measure(column.title) + 20)

    def _column_resized(self) -> None:
        self._sized_by_hand |= self._header_grip.held

    def _arrange(self) -> None:
        header, rows = self.horizontalHeader(), list(self._given)
        if 0 <= (column := header.sortIndicatorSection()) < len(self._model.columns):
            # Empty cells come last, whichever the direction.
            given = [row for row in rows if row.cells[column] is not None]
            descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            given.sort(key=lambda row: _order(row.cells[column]), reverse=descending)
            rows = given + [row for row in rows if row.cells[column] is None]
        self._quiet = True
        self._model.replace(rows)
        self._quiet = False
        self.select_keys(self._keys)

    def _selection_changed(self) -> None:
        if not self._quiet:
            self._keys = tuple(self.selected_keys())
            self.picked.emit(list(self._keys))

    def _copy_selected(self) -> None:
        keys = set(self.selected_keys())
        self._copy([row for row in self.rows if row.key in keys] or self.rows)

    def _copy_all(self) -> None:
        self._copy(self.rows)

    def _copy(self, rows: list[Row]) -> None:
        columns = self._model.columns
        cells = [[_cell(column.title, column) for column in columns]]
        cells += [[_cell(*pair) for pair in zip(row.cells, columns, strict=True)] for row in rows]
        data = _data_for_clipboard()
        data.setText("".join("\t".join(plain for plain, _ in line) + "\n" for line in cells))
        marked = "".join(f"<tr>{''.join(markup for _, markup in line)}</tr>" for line in cells)
        data.setHtml(f'<meta charset="utf-8"><table>{marked}</table>')
        QGuiApplication.clipboard().setMimeData(data)


def _data_for_clipboard() -> QMimeData:
    """Made by Qt: the clipboard may outlive Python, and then deleting one made here crashes the exit."""
    model = QStringListModel([""])
    data = model.mimeData([model.index(0)])
    data.clear()
    return data


def _order(value: str | float | None) -> tuple[Any, ...]:
    """Text sorts by the numbers in it, so that T2 comes before T10."""
    if isinstance(value, str):
        pieces = re.split(r"([0-9]+)", alphabetical(value))
        return (1, *(int(piece) if index % 2 else piece for index, piece in enumerate(pieces)))
    return (0, value)


def _cell(value: str | float | None, column: Column) -> tuple[str, str]:
    """As plain text and as HTML. In neither can a spreadsheet take text for a formula."""
    text = " ".join(column.text(value).split())
    if isinstance(value, int | float) and math.isfinite(value):
        text = column.figure(value).replace(".", QLocale().decimalPoint())
        return text, f"<td>{text}</td>"
    if text.startswith(("=", "+", "-", "@", '"')):
        text = f"'{text}"
    # Excel's and LibreOffice's marks for a text cell, which also keep "1/2" from becoming a date.
    return text, f'<td style="mso-number-format:\'\\@\'" sdnum="1033;0;@">{html.escape(text)}</td>'
