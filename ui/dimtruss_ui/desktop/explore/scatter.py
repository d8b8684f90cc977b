"""The layouts that pass, as points that the mouse can reach."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPaintEvent

from dimtruss_ui.desktop.explore.forms import pattern_names
from dimtruss_ui.desktop.widgets.data_table import paint_placeholder
from dimtruss_ui.desktop.widgets.plot import Pair, Plot

_LOOKS = {
    "pratt": ("accent", "o"),
    "howe": ("warning", "t1"),
    "warren": ("passes", "s"),
    "drawn": ("text", "d"),
}
_REACH_PX = 10
# Of the plot's width: patterns stand side by side, so that one does not hide another.
_APART = 0.02


class Point(NamedTuple):
    key: str
    pattern: str
    x: float
    y: float


class Scatter(Plot):
    pointed = Signal(str)
    """The key of the point under the mouse; empty once there is none."""
    clicked = Signal(str)

    def __init__(self) -> None:
        super().__init__("", "")
        self.setAccessibleName(self.tr("Plot of the layouts that pass"))
        self.setMouseTracking(True)
        self.unsetCursor()
        self.places: dict[str, Pair] = {}
        self.placeholder = ""
        self._under_mouse = ""
        self._ring: Any = None
        self.key.setColumnCount(len(_LOOKS) + 1)
        self.key.anchor((0, 0), (0, 0), (4, 0))

    def show_points(self, points: Sequence[Point], titles: tuple[str, str], present: float | None) -> None:
        """`present` is the level of the layout that the project had."""
        self._titles = dict(zip(("bottom", "left"), titles, strict=True))
        levels = [point.y for point in points] + ([] if present is None else [present])
        (left, right), (low, high) = _span([point.x for point in points], 0.08), _span(levels, 0.08)
        self.start((left, right), high)
        # The room above is for the key.
        self.plotItem.setYRange(low, high + 0.14 * (high - low), padding=0)
        for side in self._titles:
            self.plotItem.getAxis(side).setStyle(showValues=bool(points))
        self.plotItem.showGrid(bool(points), bool(points))
        if present is not None and points:
            self.add_line(
                [(left, present), (right, present)], "muted", self.tr("Starting layout"), dashed=True
            )
        patterns = [pattern for pattern in _LOOKS if any(point.pattern == pattern for point in points)]
        self.places = {}
        for index, pattern in enumerate(patterns):
            aside = (index - (len(patterns) - 1) / 2) * _APART * (right - left)
            places = {point.key: (point.x + aside, point.y) for point in points if point.pattern == pattern}
            self.add_points(list(places.values()), *_LOOKS[pattern], pattern_names()[pattern], filled=False)
            self.places |= places
        self._ring = self.add_points([], "text", "o", filled=False)
        self._ring.setSymbolSize(19)

    def mark(self, key: str) -> None:
        if self._ring is not None:
            x, y = self.places.get(key, (None, None))
            self._ring.setData([] if x is None else [x], [] if y is None else [y])

    def _key_at(self, position: QPointF) -> str:
        near = ((QLineF(self.pixel(place), position).length(), key) for key, place in self.places.items())
        distance, key = min(near, default=(0.0, ""))
        return key if distance <= _REACH_PX else ""

    def _point_at(self, key: str) -> None:
        if key != self._under_mouse:
            self._under_mouse = key
            self.viewport().setCursor(
                Qt.CursorShape.PointingHandCursor if key else Qt.CursorShape.ArrowCursor
            )
            self.pointed.emit(key)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point_at(self._key_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (key := self._key_at(event.position())):
            self.clicked.emit(key)

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at("")

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.places:
            paint_placeholder(self, self.placeholder)


def _span(values: Sequence[float], margin: float) -> Pair:
    low, high = min(values, default=0.0), max(values, default=0.0)
    room = max(margin * (high - low), 0.01 * abs(high)) or 1.0
    return low - room, high + room
