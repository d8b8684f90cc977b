"""The frame of a sheet, with the title block along its foot."""

from __future__ import annotations

from dimtruss.files import note_loss
from dimtruss.messages import in_sense, phrase, shown
from dimtruss_reports.scene import Bounds, Mark, Role
from dimtruss_reports.scene.primitives import rectangle
from dimtruss_reports.shop.job import PROGRAM, ShopJob
from dimtruss_reports.shop.paper import (
    EM,
    FRAME,
    TITLE_HEIGHT,
    View,
    on_paper,
    width_of,
    wrapped,
    written,
)
from dimtruss_reports.shop.sheets import Sheet
from dimtruss_reports.typeset.wording import project_name, today

_SMALL = 0.8
LOGO_CELL = Bounds(FRAME.left, FRAME.bottom, FRAME.left + 32, FRAME.bottom + TITLE_HEIGHT)


def _cell(box: Bounds, caption: str, value: str, role: Role) -> list[Mark]:
    """A long value is set smaller, then on two lines, and only then cut short."""
    marks: list[Mark] = [
        rectangle(box, "edge"),
        written(caption, box.left + 1.5, box.top - 2.4, "dimension", _SMALL),
    ]
    room, value = (
        box.width - 3,
        " ".join("".join(c if c.isprintable() else " " for c in shown(value)).split()),
    )
    if not value:
        return marks
    size = max(_SMALL, min(1.35, 0.999 * room / max(width_of(value, role), 1)))
    lines = wrapped(value, room, role, size)
    if len(lines) > 2:
        note_loss("text_cut", value)
        lines = [lines[0], lines[1][:-2] + "…"]
    for row, text in enumerate(lines):
        y = box.bottom + 4.4 + ((len(lines) - 1) / 2 - row) * 1.25 * size * EM
        marks.append(written(text, box.left + 1.5, y, role, size))
    return marks


def title_block(job: ShopJob, sheet: Sheet, number: int, count: int, logo: bool) -> list[View]:
    """With `logo`, the first two cells of each row give way to an empty `LOGO_CELL`."""
    info, passes = job.result.project.project, job.result.passes
    rows: list[list[tuple[float, str, str, Role]]] = [
        [
            (62, phrase("Company"), info.company, "mark"),
            (112, phrase("Project"), project_name(info), "mark"),
            (36, phrase("Document number"), info.number, "label"),
            (89, phrase("Drawing"), sheet.title, "mark"),
            (100, in_sense("as a verdict", "Design"), job.verdict, "label" if passes else "failure"),
        ],
        [
            (62, phrase("Client"), info.client, "label"),
            (48, phrase("Location"), info.location, "label"),
            (50, phrase("Designer"), info.designer, "label"),
            (50, phrase("Checker"), info.checker, "label"),
            (18, phrase("Revision"), info.revision, "label"),
            (27, phrase("Date"), info.date or today(), "label"),
            (18, phrase("Trusses"), str(sheet.trusses or job.supply.trusses), "label"),
            (26, phrase("Scale at A3"), f"1 : {sheet.scale}" if sheet.scale else phrase("none"), "mark"),
            (74, phrase("Program and input fingerprint"), f"{PROGRAM}, {job.fingerprint}", "label"),
            (26, phrase("Sheet"), phrase("{sheet} of {sheets}", sheet=number, sheets=count), "mark"),
        ],
    ]
    marks: list[Mark] = [rectangle(FRAME, "frame"), *([rectangle(LOGO_CELL, "edge")] if logo else [])]
    for level, row in enumerate(reversed(rows)):
        left, bottom = FRAME.left + logo * LOGO_CELL.width, FRAME.bottom + level * TITLE_HEIGHT / 2
        kept = 1 - logo * LOGO_CELL.width / (row[0][0] + row[1][0])
        for index, (full, caption, value, role) in enumerate(row):
            width = full * kept if index < 2 else full
            marks += _cell(
                Bounds(left, bottom, left + width, bottom + TITLE_HEIGHT / 2), caption, value, role
            )
            left += width
    return on_paper(marks).at(0, 0)
