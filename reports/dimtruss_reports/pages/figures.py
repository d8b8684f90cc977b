"""Scenes as pictures for a page."""

from __future__ import annotations

from reportlab.pdfgen.canvas import Canvas

from dimtruss_reports.fonts import text_width
from dimtruss_reports.pages.flow import column_width
from dimtruss_reports.pages.frame import HEIGHT, WIDTH
from dimtruss_reports.pages.painting import Illustration
from dimtruss_reports.scene import Bounds, Circle, Flat, Mark, Scene, Text, flatten
from dimtruss_reports.scene_pdf import Figure, draw_marks

LETTERING = 6.0
_OVERLAP = 50.0  # Wider than any label, so that each is whole in one strip at least.
_ENDS = 60.0  # Room for the dimensions and labels beyond the ends.


def picture_of(drawn: Figure) -> Illustration:
    return Illustration(drawn.width, drawn.height, drawn.drawOn)


def figure(scene: Scene, most_height: float, across: int = 1) -> Illustration:
    """As large as it fits in one of `across` columns."""
    return picture_of(Figure(scene, column_width(WIDTH, across), most_height, LETTERING))


def strips(scene: Scene, count: int) -> list[Illustration]:
    """A long scene in `count` overlapping lengths, from left to right, so that its labels have room."""
    if count == 1:
        return [figure(scene, HEIGHT / 3)]
    box = scene.bounds()
    scale = min((count * (WIDTH - _OVERLAP) + _OVERLAP - _ENDS) / box.width, HEIGHT / 2 / box.height)
    flat = flatten(scene, LETTERING / scale, text_width)
    box, width = flat.bounds(), WIDTH / scale
    count = 1 + max(0, -int((width - box.width) // (width - _OVERLAP / scale)))
    lefts = [box.left + (box.width - width) * index / max(count - 1, 1) for index in range(count)]
    return [_strip(flat, Bounds(left, box.bottom, left + width, box.top), scale) for left in lefts]


def _strip(flat: Flat, window: Bounds, scale: float) -> Illustration:
    def shows(mark: Mark) -> bool:
        if isinstance(mark, Text):
            reach = (0.5 if abs(mark.angle) > 80 else mark.width / 2) * flat.em
            return window.left + reach - 1 <= mark.centre[0] <= window.right - reach + 1
        xs = [mark.centre[0]] if isinstance(mark, Circle) else [x for x, _ in mark.points]
        return min(xs) <= window.right and max(xs) >= window.left

    height = window.height * scale + 2

    def draw(canvas: Canvas, x: float, y: float) -> None:
        edge = canvas.beginPath()
        edge.rect(x - 1, y, WIDTH + 2, height)
        canvas.clipPath(edge, stroke=0)
        origin = x - window.left * scale, y + 1 - window.bottom * scale
        draw_marks(canvas, filter(shows, flat.marks), origin, scale, LETTERING)

    return Illustration(WIDTH, height, draw)
