"""What every page carries: the title block above, and program, fingerprint and page number below."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas

from dimtruss.checking import Verdict
from dimtruss.files import note_loss
from dimtruss.messages import phrase, shown
from dimtruss.project import Info
from dimtruss.version import __version__
from dimtruss_reports import fonts
from dimtruss_reports.logo import draw_logo
from dimtruss_reports.pages.painting import INKS, PAGE_HEIGHT, PAGE_WIDTH, Painter, pen_of
from dimtruss_reports.typeset import Box, Pen
from dimtruss_reports.typeset.boxes import placed, stacked, underlined
from dimtruss_reports.typeset.prose import shortened, wrapped
from dimtruss_reports.typeset.wording import project_name, today

LEFT, TOP = 50.0, 72.0
WIDTH, HEIGHT = PAGE_WIDTH - LEFT - 30, PAGE_HEIGHT - TOP - 39
_HEAD, _HEAD_HEIGHT, _FOOT = 24.0, 40.0, PAGE_HEIGHT - 34
_LOGO_ROOM = (72.0, 35.0)


class _Stamp(NamedTuple):
    foot: str
    band: str


_STAMPS = {
    "incomplete": _Stamp(phrase("THIS DESIGN IS INCOMPLETE"), phrase("INCOMPLETE – NOT FOR CONSTRUCTION")),
    "fails": _Stamp(phrase("THIS DESIGN FAILS"), phrase("FAILS – NOT FOR CONSTRUCTION")),
}


@dataclass(frozen=True)
class TitleBlock:
    info: Info
    subject: str
    """Such as "Calculation of a roof truss"."""
    fingerprint: str
    verdict: Verdict = "passes"
    """Any other marks every page."""

    @property
    def date(self) -> str:
        return self.info.date or today()


class PageFrame:
    def __init__(self, block: TitleBlock, painter: Painter) -> None:
        """What all pages share is drawn once, as a form."""
        self._painter, canvas = painter, painter.canvas
        canvas.beginForm("frame")
        logo, middle = block.info.logo_base64, PAGE_HEIGHT - _HEAD - _HEAD_HEIGHT / 2 + 2
        logo_width = draw_logo(canvas, logo, LEFT, middle, _LOGO_ROOM) if logo else 0.0
        if block.verdict != "passes":
            _draw_band(canvas, _STAMPS[block.verdict].band)
        canvas.endForm()
        self._boxes = [(LEFT, _HEAD, _head(block, logo_width)), (LEFT, _FOOT, _foot(block))]

    def draw(self, page: int, pages: int) -> None:
        self._painter.canvas.doForm("frame")
        number = pen_of(7.5).but(face="bold").text(phrase("Page {page} of {pages}", page=page, pages=pages))
        self._painter.paint([*self._boxes, (LEFT + WIDTH - number.width, _FOOT + 4, number)])


def _two_lines(text: str, pen: Pen, width: float) -> Box:
    """A long text gets a smaller size and a second line."""
    if pen.width(text) > width:
        pen = pen._replace(size=min(pen.size, 7.2))
    first, *rest = wrapped(" ".join(shown(text).split()), pen, width)
    if len(rest) > 1:
        note_loss("text_cut", shown(text))
    lines = [first, shortened(" ".join(rest), pen, width)] if rest else [first]
    return stacked(map(pen.text, lines), 0.5)


def _head(block: TitleBlock, logo_width: float) -> Box:
    info, label, value = block.info, pen_of(6.2).but(ink="muted"), pen_of(7.5)
    left, fields = logo_width + 8 if logo_width else 0.0, WIDTH - 204
    room = fields - left - 10
    items = [
        (left, 7.0, _two_lines(info.company or block.subject, pen_of(8.5).but(ink="muted"), room)),
        (left, 27.0, _two_lines(project_name(info), pen_of(10.5).but(face="bold"), room)),
    ]
    for x, y, name, text, width in (
        (fields, 7, phrase("Designer"), info.designer, 84),
        (fields, 27, phrase("Checker"), info.checker, 84),
        (fields + 122, 7, phrase("Revision"), info.revision, 52),
        (fields + 122, 27, phrase("Date"), block.date, 52),
    ):
        caption = label.text(name)
        indent = max(30.0, caption.width + 2)  # A longer word, in another language, takes the value's room.
        items += [(x, y, caption), (x + indent, y, _two_lines(text or "–", value, width + 30 - indent))]
    return underlined(placed(*items)._replace(ascent=0.0, descent=_HEAD_HEIGHT), WIDTH, 0.8, "text")


def _foot(block: TitleBlock) -> Box:
    pen = pen_of(7)
    stamp = pen.but(ink="muted").text(
        phrase(
            "DimTruss {version}  ·  Input fingerprint {fingerprint}",
            version=__version__,
            fingerprint=block.fingerprint,
        )
    )
    items = [(0.0, 0.0, underlined(Box(0.0, 0.0, 0.0), WIDTH, 0.4)), (0.0, 10.0, stamp)]
    if block.verdict != "passes":
        failure = pen.but(1.1, "bold", "fail").text(_STAMPS[block.verdict].foot)
        items.append((WIDTH - 80 - failure.width, 10.0, failure))
    return placed(*items)


def _draw_band(canvas: Canvas, text: str) -> None:
    """Down the margin, where it hides nothing and shows in a stack of paper."""
    canvas.setFillColorRGB(*INKS["fail"])
    canvas.rect(LEFT - 26, PAGE_HEIGHT - _FOOT, 15, _FOOT - _HEAD, stroke=0, fill=1)
    canvas.setFillColorRGB(1, 1, 1)
    canvas.rotate(90)
    canvas.setFont(fonts.BOLD, 9)
    for share in (0.2, 0.5, 0.8):
        canvas.drawCentredString(share * PAGE_HEIGHT, -(LEFT - 15.2), shown(text))
