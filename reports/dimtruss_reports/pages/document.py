"""A document is told its content in order, and gives it as pages."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString, PDFZCompress
from reportlab.pdfgen.canvas import Canvas

from dimtruss.messages import language_spoken, phrase, shown
from dimtruss.trace import Working
from dimtruss.version import __version__
from dimtruss_reports import fonts
from dimtruss_reports.pages.flow import GUTTER, Block, FlowRow, Heading, Page, column_width, paginate
from dimtruss_reports.pages.frame import HEIGHT, LEFT, TOP, WIDTH, PageFrame, TitleBlock
from dimtruss_reports.pages.painting import PAGE_HEIGHT, PAGE_WIDTH, Illustration, Painter, pdf_of, pen_of
from dimtruss_reports.typeset import Box, Ink, working_rows
from dimtruss_reports.typeset.boxes import placed, underlined
from dimtruss_reports.typeset.prose import LEADING, lines_of, paragraph, shortened
from dimtruss_reports.typeset.tables import Cell, PrintedColumn, table_rows
from dimtruss_reports.typeset.wording import continued, project_name

_SMALL = 0.9  # Tables and workings, against the prose.


@dataclass(frozen=True)
class Pdf:
    data: bytes
    pages: int


class Manuscript:
    def __init__(self, size: float = 8.0, pulse: Callable[[], None] = lambda: None) -> None:
        """`pulse` is called for each working and page. What it raises stops a long document."""
        self._pulse = pulse
        self.pen = pen_of(size)
        self.small = self.pen.but(_SMALL)
        self.blocks: list[Block] = []
        self._numbers = [0, 0]
        self._contents_at: int | None = None

    def add(self, boxes: Iterable[Box], columns: int = 1, space: float = 0.5) -> None:
        """Boxes one under another, after `space` ems."""
        rows = [FlowRow(box, space=0.0 if i else space * self.pen.size) for i, box in enumerate(boxes)]
        self.blocks.append(Block(rows, columns))

    def new_page(self) -> None:
        self.blocks.append(Block((), new_page=True))

    def chapter(self, title: str) -> None:
        """Numbered, and listed in the contents and the bookmarks."""
        self._numbers = [self._numbers[0] + 1, 0]
        number = str(self._numbers[0])
        box = paragraph(f"{number}  " + title, self.pen.but(1.45, "bold", "accent"), WIDTH).padded(below=2.5)
        self._heading(underlined(box, WIDTH, 0.6, "accent"), 1.9, 0, number, title)

    def section(self, title: str) -> None:
        """Numbered within its chapter, and bookmarked."""
        self._numbers[1] += 1
        number = ".".join(map(str, self._numbers))
        box = paragraph(f"{number}  " + title, self.pen.but(1.1, "bold"), WIDTH)
        self._heading(box, 1.2, 1, number, title)

    def bookmark(self, title: str) -> None:
        """An entry in the bookmarks for what follows, with nothing on the page."""
        self._heading(Box(0.0, 0.0, 0.0), 0.0, 0, "", title)

    def label(self, title: str, ink: Ink = "accent") -> None:
        """A small heading without a number."""
        self.add([paragraph(title, self.pen.but(1.05, "bold", ink), WIDTH).kept()], space=1.0)

    def contents(self) -> None:
        """The list of chapters goes here."""
        self.label(phrase("Contents"))
        self._contents_at = len(self.blocks)

    def text(self, text: str, ink: Ink = "text") -> None:
        """Printed as typed."""
        lines = lines_of(text, self.pen.but(ink=ink), WIDTH)
        self.add(line.padded(below=LEADING * self.pen.size) for line in lines)

    def note(self, text: str, keep: bool = False) -> None:
        """The program's small print, under a table or figure or, with `keep`, over it."""
        box = paragraph(text, self.small.but(ink="muted"), WIDTH, symbols=True)
        if not keep and self.blocks and self.blocks[-1].rows:
            *rows, last = self.blocks[-1].rows
            self.blocks[-1] = self.blocks[-1]._replace(rows=[*rows, last._replace(box=last.box.kept())])
        self.add([box._replace(keep=keep)], space=0.45)

    def bullets(
        self, texts: Iterable[str], columns: int = 1, ink: Ink = "muted", symbols: bool = False
    ) -> None:
        """Even with `symbols`, a text that quotes a name stays as typed."""
        pen, boxes = self.small, []
        for text in texts:
            # The English is asked, as another language has other quotation marks.
            body = paragraph(
                text, pen, column_width(WIDTH, columns) - pen.size, symbols=symbols and "“" not in text
            )
            item = placed((0.0, 0.0, pen.but(ink=ink).text("•")), (pen.size, 0.0, body))
            boxes.append(item.padded(below=0.35 * pen.size))
        self.add(boxes, columns)

    def table(
        self, heads: Sequence[PrintedColumn | str], cells: Sequence[Sequence[Cell]], columns: int = 1
    ) -> None:
        """The heading repeats over every column and page."""
        heading, boxes = table_rows(heads, cells, self.small, column_width(WIDTH, columns))
        # No lone row at either end, and a short table stays whole.
        for index in range(len(boxes) - 1):
            if index in (0, len(boxes) - 2) if len(boxes) > 6 else columns == 1:
                boxes[index] = boxes[index].kept()
        rows = [FlowRow(heading.kept())] if heading else []
        rows += [FlowRow(box, heading) for box in boxes]
        if rows:
            rows[0] = rows[0]._replace(space=0.5 * self.pen.size)
        self.blocks.append(Block(rows, columns))

    def figures(self, figures: Sequence[tuple[Illustration, str]], across: int = 1) -> None:
        """Pictures under their captions, `across` to a row."""
        width, rows = column_width(WIDTH, across), []
        for start in range(0, len(figures), across):
            batch = figures[start : start + across]
            align = 0.5 if across > 2 else 0.0
            captions = [paragraph(text, self.small.but(face="bold"), width, align) for _, text in batch]
            top = max(caption.height + 3 for caption in captions) if any(text for _, text in batch) else 0.0
            tallest = max(picture.height for picture, _ in batch)
            boxes, pictures = [], []
            for index, ((picture, _), caption) in enumerate(zip(batch, captions, strict=True)):
                x = index * (width + GUTTER)
                boxes.append((x, caption.ascent, caption))
                pictures.append(
                    (x + (width - picture.width) / 2, top + (tallest - picture.height) / 2, picture)
                )
            box = Box(WIDTH, 0.0, top + tallest, tuple(boxes))
            rows.append(FlowRow(box, pictures=tuple(pictures), space=0.7 * self.pen.size))
        self.blocks.append(Block(rows))

    def workings(self, workings: Iterable[Working], bookmarks: Mapping[int, str] | None = None) -> None:
        """In two columns. `bookmarks` names some of them, by their index."""
        pen, width, rows = self.small, column_width(WIDTH, 2), []
        muted = pen.but(0.9, "italic", "muted")
        for index, working in enumerate(workings):
            self._pulse()
            again = continued(shortened(working.title, muted, width - 6 * pen.size))
            resume = muted.text(again).padded(below=0.4 * pen.size)
            first, *rest = working_rows(working, pen, width)
            heading = None
            if bookmarks and index in bookmarks:
                heading = Heading(
                    min(self._numbers[0], 1), "", bookmarks[index], f"{len(self.blocks)}:{index}"
                )
            rows += [FlowRow(first, heading=heading, space=pen.size), *(FlowRow(box, resume) for box in rest)]
        self.blocks.append(Block(rows, 2))

    def pages(self) -> list[Page]:
        """Laid out, with the contents filled in."""
        if self._contents_at is None:
            return paginate(self.blocks, WIDTH, HEIGHT)
        before, after = self.blocks[: self._contents_at], self.blocks[self._contents_at :]
        headings = (row.heading for block in self.blocks for row in block.rows)
        found = {heading: 0 for heading in headings if heading and heading.number and not heading.level}
        # The entries are as high with their page numbers as without, so nothing moves the second time.
        for number, page in enumerate(paginate([*before, self._entries(found), *after], WIDTH, HEIGHT), 1):
            found |= {row.heading: number for _, _, row in page if row.heading and row.heading in found}
        return paginate([*before, self._entries(found), *after], WIDTH, HEIGHT)

    def pdf(self, title_block: TitleBlock, attachments: Mapping[str, bytes] | None = None) -> Pdf:
        """`attachments` are files by name."""
        pages, stream, info = self.pages(), io.BytesIO(), title_block.info
        # Otherwise the PDF names a font that it does not embed. The stubs mistype this option.
        options: dict[str, Any] = {"initialFontName": fonts.REGULAR, "lang": _language_tag()}
        canvas = Canvas(stream, (PAGE_WIDTH, PAGE_HEIGHT), **options)
        canvas.setTitle(shown(project_name(info)))
        canvas.setSubject(shown(title_block.subject))
        canvas.setAuthor(info.designer or info.company)
        canvas.setCreator(f"DimTruss {__version__}")
        painter = Painter(canvas)
        frame = PageFrame(title_block, painter)
        for number, page in enumerate(pages, 1):
            self._pulse()
            frame.draw(number, len(pages))
            _draw_page(page, painter)
            canvas.showPage()
        if attachments:
            _attach(canvas, attachments)
        canvas.save()
        return Pdf(stream.getvalue(), len(pages))

    def _heading(self, box: Box, space: float, level: int, number: str, title: str) -> None:
        heading = Heading(level, number, title, number or title)
        self.blocks.append(Block([FlowRow(box.kept(), heading=heading, space=space * self.pen.size)]))

    def _entries(self, page_numbers: dict[Heading, int]) -> Block:
        pen, width, rows = self.pen, column_width(WIDTH, 2), []
        for heading, page in page_numbers.items():
            number = pen.text(str(page))
            entry = placed(
                (0.0, 0.0, pen.text(heading.number)),
                (2 * pen.size, 0.0, pen.text(heading.title)),
                (width - number.width, 0.0, number),
            ).padded(2.5, 1.5)
            link = _link(heading.key, width, entry.height)
            rows.append(FlowRow(underlined(entry, width, 0.2), pictures=((0.0, 0.0, link),)))
        return Block(rows, 2)


def _language_tag() -> str:
    code = language_spoken().code
    return "en-GB" if code == "en" else code.replace("_", "-")


def _link(key: str, width: float, height: float) -> Illustration:
    def draw(canvas: Canvas, x: float, y: float) -> None:
        canvas.linkAbsolute("", key, (x, y, x + width, y + height))

    return Illustration(width, height, draw)


def _draw_page(page: Page, painter: Painter) -> None:
    canvas = painter.canvas
    painter.paint((LEFT + x, TOP + y, row.box) for x, y, row in page)
    for x, y, row in page:
        top = PAGE_HEIGHT - TOP - y
        if heading := row.heading:
            canvas.bookmarkPage(heading.key, fit="XYZ", left=0, top=top + 8)
            title = f"{heading.number} {shown(heading.title)}".strip()
            canvas.addOutlineEntry(title, heading.key, heading.level, closed=True)
        for dx, dy, picture in row.pictures:
            canvas.saveState()
            picture.draw(canvas, LEFT + x + dx, top - dy - picture.height)
            canvas.restoreState()


def _attach(canvas: Canvas, files: Mapping[str, bytes]) -> None:
    """reportlab has no call for this. The objects are those of ISO 32000-1, 7.11.3 and 7.11.4."""
    pdf, names = pdf_of(canvas), []
    for name, data in sorted(files.items()):
        about = {"Type": PDFName("EmbeddedFile"), "Params": PDFDictionary({"Size": len(data)})}
        stream = pdf.Reference(PDFStream(PDFDictionary(about), data, [PDFZCompress]))
        entry = {"Type": PDFName("Filespec"), "F": PDFString(name), "UF": PDFString(name)}
        specification = PDFDictionary(entry | {"EF": PDFDictionary({"F": stream, "UF": stream})})
        names += [PDFString(name), pdf.Reference(specification)]
    pdf.Catalog.Names = PDFDictionary({"EmbeddedFiles": PDFDictionary({"Names": PDFArray(names)})})
