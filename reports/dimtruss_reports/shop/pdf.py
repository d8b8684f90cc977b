"""The shop drawings as a PDF."""

from io import BytesIO

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from dimtruss_reports.scene_pdf import draw_marks
from dimtruss_reports.shop.drawings import drawing_sheets
from dimtruss_reports.shop.job import PROGRAM, Job
from dimtruss_reports.shop.paper import A3, EM


def pdf_bytes(job: Job) -> bytes:
    stream, info = BytesIO(), job.result.project.project
    canvas = Canvas(stream, (A3.width * mm, A3.height * mm), pageCompression=1)
    canvas.setTitle(f"{info.name}: shop drawings")
    canvas.setAuthor(info.designer or info.company)
    canvas.setSubject(job.verdict)
    canvas.setCreator(PROGRAM)
    # Otherwise viewers shrink the sheet to the printer's margins, and the stated scale is wrong.
    canvas.setViewerPreference("PrintScaling", "None")
    for number, sheet in enumerate(drawing_sheets(job), 1):
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(f"{number} {sheet.title}", str(number))
        for flat, scale, (x, y) in sheet.views:
            draw_marks(canvas, flat.marks, (x * mm, y * mm), mm / scale, EM * mm, every_hole=True)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
