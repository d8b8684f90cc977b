"""A plot in the theme's colours, with a fixed view and a cursor that the mouse and the arrow keys move."""

from __future__ import annotations

import html
import math
from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from dimtruss.messages import numeral, shown
from dimtruss_ui.desktop.widgets.theme import colour

Pair = tuple[float, float]
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [shown(numeral(text)) for text in super().tickStrings(values, scale, spacing)]


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """Colours are the theme's roles. All positions are in the data's units, on a log axis too."""

    picked = Signal(float)
    """The x at which the user pressed or dragged."""
    stepped = Signal(int)

    def __init__(self, x_title: str, y_title: str, log_x: bool = False) -> None:
        super().__init__(enableMenu=False, axisItems={side: _Axis(side) for side in ("bottom", "left")})
        self._titles = {"bottom": x_title, "left": y_title}
        self._log_x = log_x
        self._x_range = (0.0, 1.0)
        self.setAccessibleName(f"{y_title} / {x_title}")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumHeight(180)
        self.setAntialiasing(True)
        self.scene().contextMenu = []
        self.plotItem.hideButtons()
        self.plotItem.setMouseEnabled(False, False)
        self.plotItem.showGrid(True, True, 0.12)
        self.plotItem.setContentsMargins(4, 10, 16, 4)
        self.key = self.plotItem.addLegend(offset=(-8, 1), colCount=2)

    def start(self, x_range: Pair, top: float) -> None:
        """Empty, and in the present theme."""
        self.plotItem.clear()
        self._x_range = x_range
        self.setBackground(colour("canvas"))
        self.key.setLabelTextColor(colour("text"))
        for side, title in self._titles.items():
            axis = self.plotItem.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(colour("muted"))
            axis.setTextPen(colour("muted"))
            axis.setStyle(maxTickLevel=1)
            axis.setLabel(html.escape(title), color=colour("text").name())
        if self._log_x:
            steps = [(m, m * 10**power) for power in range(6) for m in range(1, 10)]
            ticks = [[(math.log10(x), str(x) if m in (1, 2, 5) else "") for m, x in steps]]
            self.plotItem.getAxis("bottom").setTicks(ticks)
        self.plotItem.setRange(xRange=[*map(self._x, x_range)], yRange=(0, top), padding=0)

    def add_line(self, points: Sequence[Pair], role: str, name: str = "", dashed: bool = False) -> None:
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        self._add(points, name, pen=pg.mkPen(colour(role), width=1.3 if dashed else 2.2, style=style))

    def add_points(
        self, points: Sequence[Pair], role: str, symbol: str, name: str = "", filled: bool = True
    ) -> Any:
        brush = colour(role) if filled else None
        pen = pg.mkPen(colour(role), width=1.5)
        return self._add(
            points, name, pen=None, symbol=symbol, symbolSize=9, symbolPen=pen, symbolBrush=brush
        )

    def add_text(self, point: Pair, text: str, role: str, anchor: Pair) -> None:
        """`anchor` is the share of the text's width and height that lies left of and above the point."""
        item = pg.TextItem(shown(text), colour(role), anchor=anchor, fill=colour("canvas"))
        item.setZValue(-1)
        item.setPos(self._x(point[0]), point[1])
        self.plotItem.addItem(item)

    def add_cursor(self, point: Pair) -> None:
        pen = pg.mkPen(colour("text"), width=1, style=Qt.PenStyle.DotLine)
        upright = pg.InfiniteLine(self._x(point[0]), pen=pen)
        upright.setZValue(-2)  # Behind the texts, which lie behind the curves.
        self.plotItem.addItem(upright)
        self.add_points([point], "text", "o", filled=False).setSymbolSize(14)

    def pixel(self, point: Pair) -> QPointF:
        return QPointF(
            self.mapFromScene(self.plotItem.vb.mapViewToScene(QPointF(self._x(point[0]), point[1])))
        )

    def _x(self, x: float) -> float:
        return math.log10(x) if self._log_x else x

    def _add(self, points: Sequence[Pair], name: str, **look: Any) -> Any:
        xs, ys = [self._x(x) for x, _ in points], [y for _, y in points]
        return self.plotItem.plot(xs, ys, name=html.escape(shown(name)) or None, antialias=True, **look)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            x = self.plotItem.vb.mapSceneToView(self.mapToScene(event.position().toPoint())).x()
            x = min(max(x, self._x(self._x_range[0])), self._x(self._x_range[1]))
            self.picked.emit(10**x if self._log_x else x)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _STEPS.get(Qt.Key(event.key())):
            self.stepped.emit(step)
        else:
            event.ignore()

    def sizeHint(self) -> QSize:
        return QSize(500, 300)
