"""The shop drawings as a PDF."""

from io import BytesIO

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from dimtruss.messages import phrase, shown
from dimtruss_reports.logo import draw_logo
from dimtruss_reports.scene_pdf import draw_marks
from dimtruss_reports.shop.drawings import drawing_sheets
from dimtruss_reports.shop.job import PROGRAM, ShopJob
from dimtruss_reports.shop.paper import A3, EM
from dimtruss_reports.shop.title_block import LOGO_CELL
from dimtruss_reports.typeset.wording import project_name


def pdf_bytes(job: ShopJob) -> bytes:
    stream, info = BytesIO(), job.result.project.project
    canvas = Canvas(stream, (A3.width * mm, A3.height * mm), pageCompression=1)
    canvas.setTitle(shown(phrase("{project}: shop drawings", project=project_name(info))))
    canvas.setAuthor(info.designer or info.company)
    canvas.setSubject(shown(job.verdict))
    canvas.setCreator(PROGRAM)
    # Otherwise viewers shrink the sheet to the printer's margins, and the stated scale is wrong.
    canvas.setViewerPreference("PrintScaling", "None")
    if info.logo_base64:
        room = LOGO_CELL.grown(-2)
        canvas.beginForm("logo")
        size = (room.width * mm, room.height * mm)
        draw_logo(canvas, info.logo_base64, room.left * mm, room.centre[1] * mm, size)
        canvas.endForm()
    for number, sheet in enumerate(drawing_sheets(job, bool(info.logo_base64)), 1):
        if info.logo_base64:
            canvas.doForm("logo")
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(f"{number} {shown(sheet.title)}", str(number))
        for flat, scale, (x, y) in sheet.views:
            draw_marks(canvas, flat.marks, (x * mm, y * mm), mm / scale, EM * mm, every_hole=True)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
