"""Shows workings as set mathematics."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from dimtruss.messages import shown
from dimtruss.trace import Working
from dimtruss_reports.typeset import Box, Face, Ink, Pen, Shade, Stroke, working_rows

_MARGIN = 10
_NARROWEST = 20  # In ems. A narrower view scrolls sideways.
# Text is measured and drawn at this size and then scaled, so that its widths do not snap to pixels.
_MASTER = 100


class WorkingView(QAbstractScrollArea):
    """Rewraps to its width, follows the palette, and copies its content as plain text."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.workings: tuple[Working, ...] = ()
        self._placeholder = ""
        self._rows: list[Box] = []
        self._tops = [0.0]
        self._set_for: int | None = None
        self._take_font()
        self.copy_action = QAction(self.tr("Copy working as text"), self)
        self.copy_action.setShortcut(QKeySequence.StandardKey.Copy)
        self.copy_action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.copy_action.setEnabled(False)
        self.copy_action.triggered.connect(lambda: QGuiApplication.clipboard().setText(self.text()))
        self.addAction(self.copy_action)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setAccessibleName(self.tr("Working"))
        # A bar that came and went would change the width, and with it the height that called for it.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def show_workings(self, workings: Iterable[Working], placeholder: str = "") -> None:
        """`placeholder` stands in when there are none. New numbers under the same titles keep the scroll."""
        titles = [working.title for working in self.workings]
        self.workings, self._placeholder = tuple(workings), placeholder
        if titles != [working.title for working in self.workings]:
            self.verticalScrollBar().setValue(0)
        self.copy_action.setEnabled(bool(self.workings))
        self.setAccessibleDescription("; ".join(shown(working.title) for working in self.workings))
        self._invalidate()

    def text(self) -> str:
        return "\n\n".join(shown(str(working)) for working in self.workings)

    def rows(self) -> list[Box]:
        """As set for the present width. A hidden view sets nothing until asked."""
        em = self._pen.size
        width = max(self.viewport().width() - 2 * _MARGIN, round(_NARROWEST * em))
        if width != self._set_for:
            self._set_for, self._rows = width, []
            for working in self.workings:
                self._rows += [*working_rows(working, self._pen, width), Box(0.0, 1.2 * em, 0.0)]
            self._tops = list(accumulate((row.height for row in self._rows), initial=float(_MARGIN)))
        view = self.viewport().size()
        for bar, extent, page in (
            (self.verticalScrollBar(), self._tops[-1], view.height()),
            (self.horizontalScrollBar(), width + 2 * _MARGIN if self._rows else 0, view.width()),
        ):
            bar.setRange(0, max(0, round(extent) - page))
            bar.setPageStep(page)
            bar.setSingleStep(round(2 * em))
        return self._rows

    def sizeHint(self) -> QSize:
        return QSize(560, 360)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._take_font()
            self._invalidate()
        super().changeEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        bar = self.verticalScrollBar()
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            bar.setValue(0 if event.key() == Qt.Key.Key_Home else bar.maximum())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        rows, colours = self.rows(), self._colours()
        with QPainter(self.viewport()) as painter:
            area = self.viewport().rect()
            painter.fillRect(area, self.palette().color(QPalette.ColorRole.Base))
            if not rows:
                painter.setPen(colours["muted"])
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(area.adjusted(_MARGIN, 0, -_MARGIN, 0), flags, shown(self._placeholder))
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            left, top = _MARGIN - self.horizontalScrollBar().value(), self.verticalScrollBar().value()
            for index in range(max(0, bisect_right(self._tops, top) - 1), len(rows)):
                if self._tops[index] > top + area.height():
                    break
                self._paint(painter, rows[index], left, self._tops[index] - top, colours)

    def _paint(
        self, painter: QPainter, row: Box, left: float, top: float, colours: dict[Ink, QColor]
    ) -> None:
        for x, y, mark in row.marks(left, top + row.ascent):
            colour = colours.get(mark.ink, colours["text"])
            if isinstance(mark, Shade):
                # On whole pixels, or seams would show between the rows of a band.
                painter.fillRect(QRectF(x, round(y), mark.width, round(y + mark.height) - round(y)), colour)
            elif isinstance(mark, Stroke):
                level = mark.points[-1][1] == mark.points[-2][1]
                snap = (y + mark.points[-1][1]) % 1 - 0.5 if level else 0.0
                painter.setPen(QPen(colour, max(mark.thickness, 1.0)))
                painter.drawPolyline([QPointF(x + dx, y + dy - snap) for dx, dy in mark.points])
            else:
                painter.setPen(colour)
                painter.setFont(self._fonts[mark.face])
                painter.translate(x, round(y))
                painter.scale(mark.size / _MASTER, mark.size / _MASTER)
                painter.drawText(0, 0, mark.text)
                painter.resetTransform()

    def _colours(self) -> dict[Ink, QColor]:
        palette = self.palette()
        text, base = palette.color(QPalette.ColorRole.Text), palette.color(QPalette.ColorRole.Base)

        def blend(share: float) -> QColor:
            channels = ((c.red(), c.green(), c.blue()) for c in (text, base))
            red, green, blue = (round(share * a + (1 - share) * b) for a, b in zip(*channels, strict=True))
            return QColor(red, green, blue)

        accent = palette.color(QPalette.ColorRole.Link)
        return {"text": text, "muted": blend(0.7), "rule": blend(0.13), "band": blend(0.05), "accent": accent}

    def _take_font(self) -> None:
        faces: tuple[Face, ...] = ("regular", "italic", "bold")
        self._fonts = {face: QFont(self.font()) for face in faces}
        for face, font in self._fonts.items():
            font.setPixelSize(_MASTER)
            font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
            font.setItalic(face == "italic")
            font.setBold(face == "bold")
        metrics = {face: QFontMetricsF(font) for face, font in self._fonts.items()}

        @lru_cache(maxsize=8192)
        def measure(text: str, face: Face) -> float:
            return metrics[face].horizontalAdvance(text) / _MASTER

        self._pen = Pen(measure, max(QFontInfo(self.font()).pixelSize(), 13))

    def _invalidate(self) -> None:
        self._set_for = None
        self.viewport().update()
