"""Paints typeset boxes on a reportlab canvas. Positions are in points from the page's top left corner."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase.pdfmetrics import getFont
from reportlab.pdfgen.canvas import Canvas

from dimtruss.messages import joined, phrase
from dimtruss_reports import fonts
from dimtruss_reports.typeset import Box, Face, Ink, Pen, Shade, Text

# Streams stay binary: encoding them as ASCII takes a quarter of a report's time, and enlarges it as much.
rl_config.useA85 = 0

PAGE_WIDTH, PAGE_HEIGHT = A4
INKS: dict[Ink, tuple[float, float, float]] = {
    "text": (0.07, 0.08, 0.1),
    "muted": (0.32, 0.35, 0.39),
    "rule": (0.78, 0.8, 0.83),
    "band": (0.945, 0.955, 0.965),
    "accent": (0.08, 0.3, 0.58),
    "pass": (0.05, 0.44, 0.22),
    "warn": (0.6, 0.33, 0.0),
    "fail": (0.74, 0.08, 0.08),
}
# The family's own condensed and oblique cuts are the upright one narrowed and slanted by about this much.
_NARROWING, _SLANT = 0.9, 0.19
_OPERANDS = {ink: joined(" ", map(str, colour)) for ink, colour in INKS.items()}


class Picture(NamedTuple):
    width: float
    height: float
    draw: Callable[[Canvas, float, float], None]
    """Given the canvas and the lower left corner, in the canvas's own axes."""


@cache
def _font(face: Face) -> Any:
    fonts.register_fonts()
    return getFont(fonts.BOLD if face == "bold" else fonts.REGULAR)


@lru_cache(maxsize=16384)
def measure(text: str, face: Face) -> float:
    return float(_NARROWING * _font(face).stringWidth(text, 1))


def pen_of(size: float) -> Pen:
    return Pen(measure, size)


class Painter:
    """Writes the page's operators itself: a full report has some 300 000 runs of text."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._runs: dict[tuple[str, Face], str] = {}

    def paint(self, boxes: Iterable[tuple[float, float, Box]]) -> None:
        """Each box with its top left corner. Shades go under everything, and text over."""
        shades, strokes, texts = [], [], []
        ink = None
        for left, top, box in boxes:
            for x, down, mark in box.marks(left, top + box.ascent):
                y = PAGE_HEIGHT - down
                if isinstance(mark, Text):
                    if mark.ink != ink:
                        ink = mark.ink
                        texts.append(phrase("{operands} rg", operands=_OPERANDS[ink]))
                    slant = f"{_SLANT * mark.size:.2f}" if mark.face == "italic" else "0"
                    matrix = phrase(
                        "{narrowing:.3f} 0 {slant} {size:.2f} {x:.2f} {y:.2f} Tm",
                        narrowing=_NARROWING * mark.size,
                        slant=slant,
                        size=mark.size,
                        x=x,
                        y=y,
                    )
                    texts.append(
                        phrase("{matrix} {text}", matrix=matrix, text=self._run(mark.text, mark.face))
                    )
                elif isinstance(mark, Shade):
                    # A hair of overlap, or viewers show seams between the rows of a band.
                    size = phrase("{width:.2f} {height:.2f}", width=mark.width, height=-mark.height - 0.15)
                    shades.append(
                        phrase(
                            "{operands} rg {x:.2f} {y:.2f} {size} re f",
                            operands=_OPERANDS[mark.ink],
                            x=x,
                            y=y,
                            size=size,
                        )
                    )
                else:
                    first, *rest = (phrase("{x:.2f} {y:.2f}", x=x + dx, y=y - dy) for dx, dy in mark.points)
                    path = phrase("{first} m {rest} l S", first=first, rest=joined(phrase(" l "), rest))
                    strokes.append(
                        phrase(
                            "{operands} RG {thickness:.2f} w {path}",
                            operands=_OPERANDS[mark.ink],
                            thickness=mark.thickness,
                            path=path,
                        )
                    )
        self.canvas.addLiteral(joined("\n", ["q 1 j", *shades, *strokes, "BT", *texts, "ET Q"]))

    def _run(self, text: str, face: Face) -> str:
        if (run := self._runs.get((text, face))) is None:
            font, pdf = _font(face), pdf_of(self.canvas)
            run = self._runs[text, face] = joined(
                " ",
                (
                    phrase(
                        "{subset} 1 Tf <{codes}> Tj",
                        subset=font.getSubsetInternalName(subset, pdf),
                        codes=codes.hex(),
                    )
                    for subset, codes in font.splitString(text, pdf)
                ),
            )
        return run


def pdf_of(canvas: Canvas) -> Any:
    """The canvas's store of PDF objects, which its fonts and attachments are entered in."""
    return vars(canvas)["_doc"]
