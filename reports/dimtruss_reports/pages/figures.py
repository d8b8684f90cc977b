"""Scenes as pictures for a page."""

from __future__ import annotations

from dimtruss_reports.pages.flow import column_width
from dimtruss_reports.pages.frame import WIDTH
from dimtruss_reports.pages.painting import Picture
from dimtruss_reports.scene import Scene
from dimtruss_reports.scene_pdf import Figure

LETTERING = 6.0


def picture_of(drawn: Figure) -> Picture:
    return Picture(drawn.width, drawn.height, drawn.drawOn)


def figure(scene: Scene, most_height: float, across: int = 1) -> Picture:
    """As large as it fits in one of `across` columns."""
    return picture_of(Figure(scene, column_width(WIDTH, across), most_height, LETTERING))


def strips(scene: Scene, caption: str, most_height: float = 200) -> list[tuple[Picture, str]]:
    return [(figure(scene, most_height), caption)]
