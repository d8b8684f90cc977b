"""Where the model lies on the screen."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from dimtruss.project import Point
from dimtruss_reports.scene import Bounds

LEAST_SCALE, GREATEST_SCALE = 5e-4, 12.0


class Viewport(NamedTuple):
    """The model's origin is at the pixel (`x`, `y`), and a millimetre is `scale` pixels long."""

    x: float = 0.0
    y: float = 0.0
    scale: float = 0.03

    @classmethod
    def centred(cls, point: Point, pixel: QPointF, scale: float) -> Viewport:
        scale = min(max(scale, LEAST_SCALE), GREATEST_SCALE)
        return cls(pixel.x() - point[0] * scale, pixel.y() + point[1] * scale, scale)

    @classmethod
    def fitting(cls, box: Bounds, area: QRectF) -> Viewport:
        scale = min(area.width() / max(box.width, 1.0), area.height() / max(box.height, 1.0))
        return cls.centred(box.centre, area.center(), scale)

    def pixel(self, point: Point) -> QPointF:
        return QPointF(self.x + point[0] * self.scale, self.y - point[1] * self.scale)

    def point(self, pixel: QPointF) -> Point:
        return (pixel.x() - self.x) / self.scale, (self.y - pixel.y()) / self.scale

    def box(self, area: QRectF) -> Bounds:
        return Bounds.around((self.point(area.topLeft()), self.point(area.bottomRight())))

    def zoomed(self, factor: float, about: QPointF) -> Viewport:
        return self.centred(self.point(about), about, self.scale * factor)

    def panned(self, by: QPointF) -> Viewport:
        return Viewport(self.x + by.x(), self.y + by.y(), self.scale)
