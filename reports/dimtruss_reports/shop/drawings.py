"""The set of shop drawings, which the PDF and the DXF both hold."""

from dimtruss_reports.shop.assembly import assembly_sheets
from dimtruss_reports.shop.job import ShopJob
from dimtruss_reports.shop.paper import Sheet
from dimtruss_reports.shop.parts import channel_sheets, detail_sheets, plate_sheets
from dimtruss_reports.shop.title_block import title_block


def drawing_sheets(job: ShopJob, logo: bool = False) -> list[Sheet]:
    """`logo` leaves room for one in the title blocks."""
    builders = (assembly_sheets, detail_sheets, channel_sheets, plate_sheets)
    sheets = [sheet for build in builders for sheet in build(job)]
    for number, sheet in enumerate(sheets, 1):
        sheet.views += title_block(job, sheet, number, len(sheets), logo)
    return sheets
