"""The whole job in one step."""

import io
import sys

import ezdxf
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from dimtruss.errors import FileError
from dimtruss.project import save
from dimtruss_reports import export as exporting
from dimtruss_reports.shop.job import FAILS
from dimtruss_ui.cli import main
from tests.reports.shop.jobs import job_of
from tests.reports.test_pseudo_language import designed

FOR_ONE_TRUSS = ["calculation.pdf", "drawings.pdf", "drawings.dxf", "order.pdf", "order.xlsx"]


def test_every_file_of_a_failing_roof_says_so(tmp_path, capsys):
    save(job_of("odd").result.project, tmp_path / "roof.dimtruss")
    folder = tmp_path / "new" / "job"
    assert main(["export", str(tmp_path / "roof.dimtruss"), "-o", f"{folder}/", "--stock-m", "9"]) == 1
    assert "the roof fails" in capsys.readouterr().out
    assert {path.name for path in folder.iterdir()} == {*FOR_ONE_TRUSS, "hand-over.pdf", "model.ifc"}
    for path in folder.glob("*.pdf"):
        pages = PdfReader(path).pages
        assert all("NOT FOR CONSTRUCTION" in pages[index].extract_text() for index in (0, -1)), path.name
    book = load_workbook(folder / "order.xlsx")
    assert all(FAILS in sheet["A2"].value for sheet in book)
    assert "Stock bars: 9 m." in book["Cutting plans"]["A3"].value
    assert FAILS in (folder / "model.ifc").read_text()
    drawing = ezdxf.read(io.StringIO((folder / "drawings.dxf").read_text("utf-8")))
    assert not drawing.audit().has_errors
    assert {"RODS", "LOADS", "FAILURE"} <= {entity.dxf.layer for entity in drawing.modelspace()}


def test_the_model_needs_no_library_and_replaces_the_note_that_stood_in_for_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    (tmp_path / "no-model.txt").write_text("old")
    exporting.export_job(designed("passing"), tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {*FOR_ONE_TRUSS, "model.ifc"}


def test_an_old_hand_over_is_not_left_among_new_drawings(tmp_path):
    (tmp_path / "hand-over.pdf").write_text("old")
    with pytest.raises(FileError, match="earlier export"):
        exporting.export_job(designed("passing"), tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["hand-over.pdf"]


def test_a_cancelled_job_writes_nothing(tmp_path):
    def cancel(fraction, name):
        if name == "drawings.pdf":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        exporting.export_job(designed("passing"), tmp_path / "job", progress=cancel)
    assert not list(tmp_path.iterdir())
