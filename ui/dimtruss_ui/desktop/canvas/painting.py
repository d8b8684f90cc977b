"""Draws a scene's marks with Qt."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QGuiApplication, QPainter, QPen, QPolygonF

from dimtruss_reports.scene import BANDS, Circle, Mark, Role, Scene, Shape, Text, style_of
from dimtruss_reports.scene.placing import LINE_EMS
from dimtruss_ui.desktop.canvas.viewport import Viewport
from dimtruss_ui.desktop.theme import colour, theme

EM_PX = 11
"""The size of the drawing's ordinary text."""
LEAST_MEMBER_PX = 4.5
_SMALLEST_CIRCLE_PX = 2.0
_MIDDLE_TO_BASELINE = 0.36
_MEMBER_ROLES = {"chord", "brace", *(band.role for band in BANDS)}


@cache
def font(size: float = 1.0, bold: bool = False) -> QFont:
    chosen = QFont(QGuiApplication.font())
    chosen.setPixelSize(round(size * EM_PX))
    chosen.setBold(bold)
    return chosen


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """In ems."""
    return QFontMetricsF(font()).horizontalAdvance(text) / EM_PX


@cache
def pen_and_brush(role: Role, dark: bool) -> tuple[QPen, QBrush]:
    style = style_of(role, dark)
    stroke, width = QColor(style.stroke), style.width * EM_PX
    if width < 1.25:
        # Qt draws a line of one pixel several times faster than any other, so thinner ones are paler instead.
        stroke.setAlphaF(min(1.0, width + 0.2))
        width = 1.0
    pen = QPen(stroke, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.MiterJoin)
    if style.dash:
        pen.setDashPattern([length * EM_PX / width for length in style.dash])
    if not style.fill:
        return pen, QBrush()
    fill = QColor(style.fill)
    fill.setAlphaF(style.opacity)
    return pen, QBrush(fill)


def polygon(shape: Shape, viewport: Viewport) -> QPolygonF:
    left, top, scale = viewport
    return QPolygonF([QPointF(left + x * scale, top - y * scale) for x, y in shape.points])


def paint_marks(painter: QPainter, marks: Iterable[Mark], viewport: Viewport) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    dark, role, texts = theme().dark, None, []
    for mark in marks:
        if isinstance(mark, Text):
            texts.append(mark)
            continue
        if isinstance(mark, Circle) and mark.diameter * viewport.scale < _SMALLEST_CIRCLE_PX:
            continue
        if mark.role != role:
            role = mark.role
            pen, brush = pen_and_brush(role, dark)
            painter.setPen(pen)
            painter.setBrush(brush)
        if isinstance(mark, Circle):
            radius = mark.diameter * viewport.scale / 2
            painter.drawEllipse(viewport.pixel(mark.centre), radius, radius)
        elif mark.closed:
            painter.drawPolygon(polygon(mark, viewport))
        else:
            painter.drawPolyline(polygon(mark, viewport))
    _paint_texts(painter, texts, viewport)
    painter.restore()


def _paint_texts(painter: QPainter, texts: list[Text], viewport: Viewport) -> None:
    dark, ground, base, look = theme().dark, colour("canvas"), painter.transform(), None
    # Qt keeps the glyphs of only a few angles at a time.
    for text in sorted(texts, key=lambda text: (round(text.angle), text.role)):
        style = style_of(text.role, dark)
        if look != (text.role, text.size):
            look = (text.role, text.size)
            painter.setFont(font(text.size, style.bold))
            painter.setPen(QColor(style.stroke))
        width, height = text.width * EM_PX, text.size * EM_PX
        painter.translate(viewport.pixel(text.centre))
        painter.rotate(-round(text.angle))
        if text.masked:
            painter.fillRect(
                QRectF(-width / 2 - 1, -LINE_EMS * height / 2, width + 2, LINE_EMS * height), ground
            )
        painter.drawText(QPointF(-width / 2, _MIDDLE_TO_BASELINE * height), text.text)
        painter.setTransform(base)


def legible(scene: Scene, doubled: set[str], least: float) -> Scene:
    """With every member at least `least` mm wide, so that its colour shows from afar."""
    shapes = []
    for shape in scene.shapes:
        if shape.closed and shape.role in _MEMBER_ROLES:
            # The two channels of a doubled brace grow away from their webs, and so stay two.
            pair = shape.item in doubled
            shape = _widened(shape, 0.7 * least if pair else least, 0.0 if pair else 0.5)
        shapes.append(shape)
    return replace(scene, shapes=shapes)


def doubled_in(scene: Scene, braces: Iterable[str]) -> set[str]:
    """The braces that the scene draws as two channels."""
    counts = Counter(shape.item for shape in scene.shapes if shape.role in _MEMBER_ROLES)
    return {name for name in braces if counts[name] == 2}


def _widened(strip: Shape, least: float, about: float) -> Shape:
    """A strip's points run along one edge and back along the other."""
    points = list(strip.points)
    width = math.dist(points[0], points[-1])
    if not 0 < width < least:
        return strip
    gain = least / width - 1
    for index in range(len(points) // 2):
        (ax, ay), (bx, by) = points[index], points[-1 - index]
        dx, dy = gain * (bx - ax), gain * (by - ay)
        points[index] = ax - about * dx, ay - about * dy
        points[-1 - index] = bx + (1 - about) * dx, by + (1 - about) * dy
    return strip._replace(points=tuple(points))
