"""The time to write each length of report, beside the design that it reports on.

`python -m tests.benchmarks.report` redraws report.png and shop-drawing.png in docs/images.
"""

import tempfile
from importlib.resources import files
from pathlib import Path

import dimtruss
from dimtruss.project.file.saving import from_toml
from dimtruss_reports.calculation import build_report, write_report
from dimtruss_reports.export import export
from tests.benchmarks.measuring import Figure, duration, medians, table, timed, whole_design

EXAMPLE = "hall-18m"
TARGET_S = 2
PICTURE = Path(__file__).parents[2] / "docs" / "images" / "report.png"


def _project():
    return from_toml((files("dimtruss_resources") / "examples" / f"{EXAMPLE}.dimtruss").read_text("utf-8"))


def run() -> list[str]:
    project = _project()
    result = dimtruss.design(project)
    reports = {length: build_report(result, length) for length in ("summary", "standard")}
    jobs = [(lambda length=length: build_report(result, length), 1) for length in reports]
    designing, *seconds = medians(3, (lambda: whole_design(project), 3), *jobs)
    longest, reports["full"] = timed(lambda: build_report(result, "full"))
    figures = []
    for (length, report), took in zip(reports.items(), [*seconds, longest], strict=True):
        what = f"{length.capitalize()} report of {EXAMPLE}, {report.pages} pages"
        target = (f"{TARGET_S} s", took <= TARGET_S) if length == "standard" else ()
        figures.append(Figure(what, f"{duration(took)}, or {took / designing:.0f} designs", *target))
    return table(figures)


def draw_picture():
    """Page one beside a page of working."""
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QColor, QImage, QPainter
    from PySide6.QtPdf import QPdfDocument

    size, margin, pdf = QSize(910, 1287), 12, QPdfDocument()
    picture = QImage(2 * size.width() + 3 * margin, size.height() + 2 * margin, QImage.Format.Format_RGB32)
    picture.fill(QColor("#d5d9de"))
    with tempfile.TemporaryDirectory() as folder, QPainter(picture) as painter:
        report = write_report(dimtruss.design(_project()), Path(folder) / "report.pdf")
        pdf.load(str(Path(folder) / "report.pdf"))
        working = next(
            page for page in range(report.pages) if "critical moment" in pdf.getAllText(page).text()
        )
        for place, page in enumerate((0, working)):
            left = margin + place * (size.width() + margin)
            painter.fillRect(left, margin, size.width(), size.height(), QColor("white"))
            painter.drawImage(left, margin, pdf.render(page, size))
        pdf.close()
    PICTURE.parent.mkdir(exist_ok=True)
    picture.save(str(PICTURE))


def draw_assembly():
    """The first sheet of the shop's drawings."""
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QColor, QImage, QPainter
    from PySide6.QtPdf import QPdfDocument

    size, pdf = QSize(1680, 1188), QPdfDocument()
    picture = QImage(size, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    with tempfile.TemporaryDirectory() as folder, QPainter(picture) as painter:
        export(dimtruss.design(_project()), Path(folder) / "drawings.pdf")
        pdf.load(str(Path(folder) / "drawings.pdf"))
        painter.drawImage(0, 0, pdf.render(0, size))
        pdf.close()
    picture.save(str(PICTURE.with_name("shop-drawing.png")))


if __name__ == "__main__":
    draw_picture()
    draw_assembly()
