"""Every command and every output gives the same verdict."""

import json

import ezdxf
import openpyxl
import pypdf
import pytest

import dimtruss
from dimtruss_ui.cli import main
from tests.checking.test_verdict import LACKS, SLIDING, hall

REASON = "Stands <inside> the old hall"
PROJECTS = {
    "passes": hall(),
    "waived": LACKS["no_wind"].but(waivers=[{"code": "no_wind", "reason": REASON}]),
    "incomplete": LACKS["no_wind"],
    "fails": hall({"spacing_m": 12, "eaves_height_m": None}),
}


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(project, name, *options):
        dimtruss.save(project, "in.dimtruss")
        return main([name, "in.dimtruss", *options]), *capsys.readouterr()

    return command


def pages(path):
    return ["".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


@pytest.mark.parametrize("name", PROJECTS)
def test_all_outputs_agree(run, name, tmp_path):
    project, verdict = PROJECTS[name], name.replace("waived", "passes")
    status, word = int(verdict != "passes"), verdict.upper()
    found, out, _ = run(project, "check")
    assert found == status and out.splitlines()[1].startswith(word)
    assert ('code = "no_wind"' in out) == bool(status)
    found, out, _ = run(project, "check", "--json")
    assert (found, json.loads(out)["verdict"], bool(json.loads(out)["missing"])) == (status, verdict, status)

    assert run(project, "report", "-o", "report.pdf", "--length", "summary")[0] == status
    for suffix in ("pdf", "dxf", "csv", "xlsx"):
        assert run(project, "export", "-o", f"shop.{suffix}")[0] == status
    report, sheets = pages("report.pdf"), pages("shop.pdf")
    assert word in report[0] and ("PASSES" in report[0]) == (not status)
    assert all((f"{word}–NOTFORCONSTRUCTION" in page) == status for page in report)
    assert all((f"{word}:NOTFORCONSTRUCTION" in sheet) == status for sheet in sheets)
    drawn = " ".join(entity.dxf.text for entity in ezdxf.readfile("shop.dxf").modelspace().query("TEXT"))
    rows = (tmp_path / "shop.csv").read_text("utf-8-sig").splitlines()[1:]
    assert all((f"{word}: NOT FOR CONSTRUCTION" in text) == status for text in (drawn, *rows))
    items = {row[0]: row[1] for row in openpyxl.load_workbook("shop.xlsx")["Summary"].values}
    assert (items["verdict"], "missing" in items, "waived" in items) == (verdict, status, name == "waived")

    for page in (report[0], sheets[0]):
        assert ("Nowindisgenerated" in page) == (name != "passes")
        assert ("".join(REASON.split()) in page) == (name == "waived")
    assert ("lacktheloadsthataremissing" in report[0]) == (name != "passes")
    assert all(("with 1 waiver" in row) == (name == "waived") for row in rows)


def test_page_one_and_the_assembly_list_what_others_must_provide(run):
    project = SLIDING
    run(project, "report", "-o", "report.pdf", "--length", "summary")
    run(project, "export", "-o", "shop.pdf")
    for page in (pages("report.pdf")[0], pages("shop.pdf")[0]):
        assert "mustbeheldagainstsliding" in page.partition("Tobeprovidedbyothers")[2]


def test_size_writes_nothing_while_a_load_is_missing(run, tmp_path):
    status, out, _ = run(PROJECTS["incomplete"], "size", "-o", "out.dimtruss", "--json")
    data = json.loads(out)
    assert (status, data["verdict"], data["passes"], data["changes"]) == (1, "incomplete", False, [])
    assert data["missing"] and not (tmp_path / "out.dimtruss").exists()


@pytest.mark.parametrize(("fault", "words"), [(MemoryError(), "memory"), (KeyError("T9"), "KeyError")])
@pytest.mark.parametrize("command", [["check"], ["report"], ["size", "-o", "out.dimtruss"]])
def test_an_unexpected_error_is_a_message_and_never_a_verdict(run, monkeypatch, command, fault, words):
    def broken(*_):
        raise fault

    monkeypatch.setattr("dimtruss.checking.truss_design.analyse", broken)
    status, out, err = run(hall(), *command)
    assert (status, out) == (2, "") and words in err and "no verdict" in err and "Traceback" not in err
