import pytest
from pypdf import PdfReader

from dimtruss.project.file.saving import save
from dimtruss_reports.calculation import LENGTHS
from dimtruss_ui.cli import main
from dimtruss_ui.cli.report import Length
from tests.reports.trusses import designed


@pytest.fixture
def file(tmp_path):
    save(designed("passing").project, tmp_path / "hall.dimtruss")
    return tmp_path / "hall.dimtruss"


def test_a_passing_truss_gets_its_standard_report_beside_the_file(file, capsys):
    assert main(["report", str(file)]) == 0
    pages = len(PdfReader(file.with_suffix(".pdf")).pages)
    assert pages > 10
    assert f"{pages} pages. The truss passes" in capsys.readouterr().out


def test_a_failing_truss_gets_its_report_and_exits_1(file, tmp_path, capsys):
    save(designed("awkward").project, file)
    assert main(["report", str(file), "-o", str(tmp_path / "out.pdf"), "--length", "summary"]) == 1
    assert len(PdfReader(tmp_path / "out.pdf").pages) == 2
    said = capsys.readouterr()
    assert "FAILS" in said.out
    assert "Warning: The span of 9 m" in said.err


@pytest.mark.parametrize(("source", "target"), [("hall.txt", "hall.txt"), ("hall.txt", "other.dimtruss")])
def test_no_project_file_is_overwritten(file, tmp_path, source, target, capsys):
    before = file.read_bytes()
    for name in (source, target):
        (tmp_path / name).write_bytes(before)
    assert main(["report", str(tmp_path / source), "-o", str(tmp_path / target)]) == 2
    assert (tmp_path / target).read_bytes() == before
    assert "--force" not in capsys.readouterr().err


def test_bad_input_leaves_the_old_report(file, capsys):
    file.with_suffix(".pdf").write_text("old")
    file.write_text("format = 1\n")
    assert main(["report", str(file)]) == 2
    assert file.with_suffix(".pdf").read_text() == "old"
    assert capsys.readouterr().err.startswith("Error: ")


def test_a_missing_folder_is_named(file, tmp_path, capsys):
    assert main(["report", str(file), "-o", str(tmp_path / "no" / "out.pdf"), "--length", "summary"]) == 2
    assert "out.pdf" in capsys.readouterr().err


def test_the_command_offers_every_length():
    assert tuple(Length) == LENGTHS
