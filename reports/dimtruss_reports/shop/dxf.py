"""The shop drawings as a DXF.

Model space has the steel at full size, with each sheet's frame enlarged around it. The assembly lies at the
truss's own coordinates. Each sheet also has an A3 layout that shows it at its scale.
"""

from __future__ import annotations

import re
from io import StringIO

from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.units import MM

from dimtruss.messages import shown
from dimtruss_reports.scene_dxf import DxfPainter
from dimtruss_reports.shop.drawings import drawing_sheets
from dimtruss_reports.shop.job import PROGRAM, ShopJob
from dimtruss_reports.shop.paper import A3, EM

_NOT_IN_A_NAME = re.compile(r'[<>/\\":;?*|=`]')
_TEXT_SHEET_SCALE = 20
_BETWEEN_SHEETS_MM = 1000.0


def dxf_bytes(job: ShopJob) -> bytes:
    document = new("R2010", units=MM)
    # Fields in a CAD template find these by their names, so only the values are translated.
    for key, value in (("Program", PROGRAM), ("Input fingerprint", job.fingerprint), ("Design", job.verdict)):
        document.header.custom_vars.append(key, shown(value))
    painter, sheets = DxfPainter(document), drawing_sheets(job)
    assembly = next(view for view in sheets[0].views if view.scale != 1)
    left = -assembly.origin[0] * assembly.scale
    top = (A3.height - assembly.origin[1]) * assembly.scale
    size = A3.height * assembly.scale
    document.set_modelspace_vport(1.1 * size, (left + A3.width * assembly.scale / 2, top - size / 2))
    for number, sheet in enumerate(sheets, 1):
        scale = sheet.scale or _TEXT_SHEET_SCALE
        bottom = top - A3.height * scale
        for flat, own_scale, (x, y) in sheet.views:
            painter.paint(flat, (left + x * scale, bottom + y * scale), scale / own_scale, EM * scale, scale)
        middle = left + A3.width * scale / 2, (top + bottom) / 2
        _add_layout(document, f"{number} {shown(sheet.title)}", middle, scale)
        top = bottom - _BETWEEN_SHEETS_MM
    document.layouts.delete("Layout1")
    stream = StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def _add_layout(document: Drawing, name: str, middle: tuple[float, float], scale: float) -> None:
    layout = document.layouts.new(_NOT_IN_A_NAME.sub("-", name.replace(": ", " ").replace("; ", " + ")))
    layout.page_setup(size=(int(A3.width), int(A3.height)), margins=(0, 0, 0, 0), units="mm")
    layout.add_viewport(A3.centre, (A3.width, A3.height), middle, A3.height * scale)
