"""Every document follows the project's language, or the one asked for, and never the window's."""

import csv
import io
import re
from dataclasses import replace
from typing import get_args

import ezdxf
import openpyxl
import pytest

import dimtruss
from dimtruss import editing
from dimtruss.examples import examples
from dimtruss.exploring import Ranking, plan_span_table, span_table_bytes
from dimtruss.files import example_words, read_bytes, user_folder
from dimtruss.messages import ENGLISH, Message, shown, speaking
from dimtruss.office import OfficeDefaults, open_defaults, save_defaults
from dimtruss.project import with_language
from dimtruss.project.project import WaivableCode
from dimtruss.tested import special_example, special_examples
from dimtruss_reports.calculation import build_report
from dimtruss_reports.export import export, export_job
from dimtruss_ui.cli import main
from tests.desktop.small_roof import on_columns, small_roof
from tests.exploring.sheds import made_up, only, shed
from tests.reports.test_pseudo_language import PSEUDO, designed, escaped, keys, pdf_texts

WORDS = {"Summary": "Összegző", "Point loads": "Erők", "Assembly": "Szerelő űr", "Arrangement": "Elrendező"}


@pytest.fixture
def translated():
    """An office's own translation, into Finnish for its decimal comma."""
    (folder := user_folder() / "translations").mkdir(parents=True)
    entries = {"": "Content-Type: text/plain; charset=utf-8\\n"} | WORDS
    text = "\n".join(f'msgid "{english}"\nmsgstr "{own}"\n' for english, own in entries.items())
    (folder / "dimtruss_fi.po").write_text(text, "utf-8")
    return with_language(designed("passing").project, "fi")


def titles(path):
    return openpyxl.load_workbook(path).sheetnames


def test_the_key_makes_format_2_and_english_needs_none():
    project = shed()
    stated = project.but(project={"language": " PT-br"})
    assert stated.project.language == "pt_BR"
    assert dimtruss.to_toml(stated).startswith("format = 2\n")
    assert dimtruss.to_toml(with_language(with_language(project, "hu"), "en")) == dimtruss.to_toml(project)
    for typed in ("Hungarian", "", "../hu"):
        with pytest.raises(dimtruss.InputError, match=r"language.*not a language's code.*\"hu\""):
            project.but(project={"language": typed})


def test_documents_follow_the_project_unless_told_otherwise(translated, tmp_path):
    result, path = dimtruss.design(translated), tmp_path / "a.xlsx"
    for language, title in ((None, "Összegző"), ("en", "Summary"), (ENGLISH, "Summary"), ("FI", "Összegző")):
        with speaking(PSEUDO):
            export(result, path, content="lists", language=language)
        assert titles(path)[-1] == title
    assert "Összegző" in pdf_texts(build_report(result, "summary").data)


def test_a_drawing_holds_hungarian_letters_and_can_be_imported(translated, tmp_path):
    named = translated.but(project=translated.project.but(name="Győri műhely"))
    export(dimtruss.design(named), path := tmp_path / "a.dxf")
    drawing = ezdxf.readfile(path)
    assert drawing.dxfversion >= "AC1021"  # From then on a DXF is UTF-8.
    assert "Győri műhely" in [text.dxf.text for text in drawing.modelspace().query("TEXT")]
    assert drawing.layouts.names()[1].startswith("1 Szerelő űr")
    assert dimtruss.import_dxf(path).spans_mm == pytest.approx([6000], abs=1)


def test_a_missing_translation_stops_only_the_documents(tmp_path, capsys):
    dimtruss.save(with_language(designed("passing").project, "sv"), file := tmp_path / "a.dimtruss")
    assert main(["check", str(file)]) == 0
    for command, output in (("report", "a.pdf"), ("export", "a.csv"), ("export", "job/")):
        assert main([command, str(file), "-o", f"{tmp_path}/{output}"]) == 2
        assert re.search("project.language: .*“sv”.*Choose one of en", capsys.readouterr().err)
        assert not (tmp_path / output).exists()
    assert main(["export", str(file), "-o", str(tmp_path / "a.csv"), "--language", "en"]) == 0
    assert main(["export", str(file), "-o", str(tmp_path / "a.csv"), "--language", "magyar"]) == 2
    assert "--language" in capsys.readouterr().err


def test_the_flag_changes_the_document_and_nothing_that_is_printed(translated, tmp_path, capsys):
    member = ["member", "C200/2.0", "--arrangement", "c", "--length", "2000", "-o", str(tmp_path / "a.pdf")]
    printed = []
    for flag in ([], ["--language", "fi"]):
        assert main([*member, *flag]) == 0
        printed.append(capsys.readouterr().out)
        assert ("Elrendező" in " ".join(pdf_texts((tmp_path / "a.pdf").read_bytes()))) == bool(flag)
    assert printed[0] == printed[1]


@pytest.mark.parametrize("content", ["parts", "order", "prices", "sections", "plans", "holes", "results"])
def test_a_csv_file_in_words_has_semicolons_and_the_same_numbers(content, tmp_path):
    def rows(language, delimiter):
        export(designed("passing"), path := tmp_path / "a.csv", content=content, language=language)
        assert path.read_bytes().startswith(b"\xef\xbb\xbf")
        return list(csv.reader(io.StringIO(path.read_text("utf-8-sig")), delimiter=delimiter))

    def numbers(table, mark):
        cells = (cell for row in table for cell in row if re.fullmatch(rf"-?\d+([{mark}]\d+)?", cell))
        return [float(cell.replace(mark, ".")) for cell in cells]

    worded = rows(PSEUDO, ";")
    assert numbers(worded, ",") == numbers(rows(ENGLISH, ","), ".") != []
    assert escaped(cell for row in worded for cell in row) == {} and keys(worded[0]) == {}


def test_nothing_escapes_in_a_span_table():
    project = shed().but(project={"name": "SHED"}, sizing={})
    plan = plan_span_table(project, only(spans_m=(6,), snow_kn_m2=(1.25,)))
    outcome = made_up(100.5)
    outcomes = [type(outcome)(**vars(outcome) | {"variant": plan.variants[0]})]

    def texts(**language):
        data = span_table_bytes("a.xlsx", plan, outcomes, Ranking.of(project), **language)
        book = openpyxl.load_workbook(io.BytesIO(data))
        return [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]

    assert escaped(texts(language=PSEUDO)) == {} and keys(texts(language=PSEUDO)) == {}
    with speaking(PSEUDO):
        assert {"span_m", "layout.shape", "duopitch", "Span, m"} <= set(texts())


def test_every_waiver_has_words_in_a_span_table():
    codes = get_args(WaivableCode)
    project = shed().but(waivers=[{"code": code, "reason": "1"} for code in codes])
    plan = plan_span_table(project, only(spans_m=(6,), snow_kn_m2=(1.25,)))
    outcomes = [replace(made_up(100.5), variant=plan.variants[0])]
    data = span_table_bytes("a.xlsx", plan, outcomes, Ranking.of(project), language="hu")
    rows = list(openpyxl.load_workbook(io.BytesIO(data)).worksheets[-1].values)
    waived = [row[0] for row in rows if row[1] == "1"]
    assert len(set(waived)) == len(codes) and "_" not in "".join(waived)


def test_nothing_escapes_in_the_model(tmp_path):
    ifcopenshell = pytest.importorskip("ifcopenshell")
    export(dimtruss.design(on_columns(small_roof())), tmp_path / "a.ifc", language=PSEUDO)
    model = ifcopenshell.open(str(tmp_path / "a.ifc"))
    named = model.by_type("IfcObjectDefinition")
    texts = [text for own in named for text in (own.Name, own.Description) if text]
    assert len(texts) > 100 and escaped(texts) == {}


@pytest.mark.long
def test_the_whole_job_follows_the_project(translated, tmp_path):
    export_job(dimtruss.design(translated), tmp_path / "job")
    assert "Összegző" in titles(tmp_path / "job" / "order.xlsx")
    assert "Összegző" in pdf_texts((tmp_path / "job" / "calculation.pdf").read_bytes())


def test_a_new_project_takes_the_office_s_language_or_else_the_one_offered():
    for of_the_office, offered, expected in ((None, "hu", "hu"), ("en", "hu", None), ("hu", "en", "hu")):
        save_defaults(OfficeDefaults(OfficeDefaults().template.but(project={"language": of_the_office})))
        assert open_defaults().defaults.start(shed(), offered).project.language == expected


def test_the_case_for_point_loads_is_named_in_the_documents_language(translated):
    twice = editing.add_point_load(editing.add_point_load(translated, "top", 1000), "top", 2000)
    assert [case.name for case in twice.load_cases] == ["Erők"]
    assert editing.delete(twice, ["load:0:0", "load:0:1"]).load_cases == ()
    older = with_language(editing.add_point_load(with_language(translated, "en"), "top", 1000), "fi")
    assert [case.name for case in editing.add_point_load(older, "top", 2000).load_cases] == ["Point loads"]


def test_every_text_of_the_examples_can_be_translated():
    texts = [text for own in map(special_example, special_examples()) for text in (own.name, own.notes)]
    for example in examples():
        project = dimtruss.from_toml(example.text)
        assert example.in_language("en") == project
        texts += [project.project.name, project.project.notes, *(case.name for case in project.load_cases)]
    assert [text for text in texts if not isinstance(example_words(text), Message)] == []


def test_the_system_s_reason_is_translated(tmp_path):
    with pytest.raises(dimtruss.FileError) as refused, speaking(PSEUDO):
        read_bytes(tmp_path / ("A" * 300))
    with speaking(PSEUDO):
        assert escaped([shown(refused.value.cause)]) == {}
