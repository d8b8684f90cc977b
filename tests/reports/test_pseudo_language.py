"""Every output in the pseudo-language, where any English or decimal point has escaped translation."""

import csv
import io
import re
from functools import cache, partial

import ezdxf
import openpyxl
import pypdf
import pytest

import dimtruss
from dimtruss.checking import check_column
from dimtruss.members import ARRANGEMENTS, Member, member_resistance
from dimtruss.messages import ENGLISH, Language, shown, speaking
from dimtruss.moment_joint import check_joint, load_joint
from dimtruss.project import Info
from dimtruss.project.file.saving import project_from
from dimtruss.sections import find_channel, find_steel
from dimtruss.tested import calibrate, special_example, special_resistance
from dimtruss_reports.calculation import build_report
from dimtruss_reports.calculation.report import compose
from dimtruss_reports.calculation.subject import Subject
from dimtruss_reports.export import export
from dimtruss_reports.member import report as member_report
from dimtruss_reports.member.column_report import compose_column
from dimtruss_reports.member.joint_report import compose_joint
from dimtruss_reports.member.tested_report import compose_special
from dimtruss_reports.scene import Text
from dimtruss_reports.scene.placing import Placer
from dimtruss_reports.typeset import Run
from tests import pseudo_language
from tests.pseudo_language import decimal_points_in, english_in, file_keys_in
from tests.reports.trusses import BUILDING, HALL, LAYOUT, LOADS, SECTIONS
from tests.validation.joint_evidence import EXAMPLE as JOINT

CRANE = "DARU"
SHORT = LAYOUT | {"spans_m": [6], "max_panel_m": 3, "bottom_restraints": [1]}
# The user's own texts are in capitals, so that none is taken for English.
SMALL = HALL | {"project": {"name": "CSARNOK"}, "layout": SHORT}
OWN = [
    {"name": CRANE, "kind": "imposed", "points": [{"chord": "bottom", "x_m": 2.2, "down_kn": 500}]},
    {"name": "TETO", "kind": "uls", "line_kn_m": 1.5},
]
DESIGNS = {
    "passing": SMALL,
    "failing, with end plates and own cases": SMALL
    | {
        "design": {"ridge_type": "end_plate", "edition": "ENV1996"},
        "layout": SHORT | {"slope_percent": 35, "overhangs_m": [0.8, 0], "bottom_restraints": []},
        "joints": [{"id": "BJ1", "web_plate_mm": 2.5}],
        "building": BUILDING | {"parapet_height_m": 0.8},
        "loads": LOADS | {"annex": "HU", "altitude_m": 200, "rule": "6.10ab"},
        "load_cases": OWN,
    },
    "incomplete, on two pins": SMALL
    | {
        "design": {"transport_length_m": 4},
        "layout": SHORT | {"shape": "monopitch", "pinned_supports": [0, 1]},
        "sections": SECTIONS | {"bottom_chord": "C200/2.5"},
        "loads": {"roof_kn_m2": 0.25},
    },
}
# Columns of codes, which scripts compare. They stay wherever the headers do.
CODES = {"item", "passes", "extreme", "chord", "limit_state"}
# The pseudo-language spares capitals, which are mostly ids. The verdicts are words all the same.
VERDICTS = re.compile("PASSES|FAILS|INCOMPLETE|CONSTRUCTION|DIFFERS")


def _look_up(template, count):
    found = pseudo_language.PSEUDO.look_up(template, count)
    return found and VERDICTS.sub(lambda word: pseudo_language.disguised(word[0].lower()), found)


PSEUDO = Language("xx", ",", _look_up)
# It lacks a heading, as a translation made for an earlier version does.
PARTIAL = Language(
    "xx", ",", lambda text, count: None if text == "Mass of each, kg" else _look_up(text, count)
)


@cache
def designed(name):
    if name != "waived":
        return dimtruss.design(project_from(DESIGNS[name]))
    tables = SMALL | {"loads": {"roof_kn_m2": 0.25}}
    codes = {notice.code for notice in dimtruss.design(project_from(tables)).missing}
    return dimtruss.design(project_from(tables | {"waivers": [{"code": c, "reason": "OK"} for c in codes]}))


NAMES = [*DESIGNS, "waived"]


def escaped(texts):
    """Each with a text that has it."""
    return {
        found: text
        for text in set(texts)
        for found in english_in(text) | decimal_points_in(text) | set(VERDICTS.findall(text))
    }


def keys(texts):
    return {key: text for text in set(texts) for key in file_keys_in(text)}


def pdf_texts(data):
    reader = pypdf.PdfReader(io.BytesIO(data))
    marks = [mark for entry in reader.outline for mark in (entry if isinstance(entry, list) else [entry])]
    lines = [line for page in reader.pages for line in page.extract_text().splitlines()]
    return [*lines, *(mark.title for mark in marks), reader.metadata.title, reader.metadata.subject]


def laid_out(composing, language, monkeypatch):
    """A document's texts. Read back from the PDF, they take far longer and lose their subscripts."""
    texts, place = [], Placer.place

    def noting(placer, label):
        marks = place(placer, label)
        texts.extend(mark.text for mark in marks if isinstance(mark, Text))
        return marks

    monkeypatch.setattr(Placer, "place", noting)
    with speaking(language):
        rows = [row for block in composing().blocks for row in block.rows]
        texts += [shown(row.heading.title) for row in rows if row.heading]
    boxes = [
        box
        for row in rows
        if not (row.heading and row.heading.number)
        for box in (row.box, row.resume)
        if box
    ]
    runs = ([mark for _, _, mark in box.marks() if isinstance(mark, Run)] for box in boxes)
    # A smaller word that follows another is its subscript.
    return texts + [
        run.text
        for own in runs
        for before, run in zip([None, *own], own, strict=False)
        if not (before and run.size < before.size and " " not in run.text)
    ]


def drawing_texts(result, path, language):
    export(result, path, 3, language=language)
    drawing = ezdxf.readfile(path)
    texts = [entity.dxf.text for entity in drawing.modelspace().query("TEXT")]
    texts += [entity.text for block in drawing.blocks for entity in block.query("MTEXT")]
    return [*texts, *(name for name in drawing.layouts.names() if name != "Model")]


def workbook(result, path, language, content=None):
    """Each sheet's title and notes, its header, and its rows."""
    export(result, path, 3, content, language=language)
    for sheet in openpyxl.load_workbook(path):
        rows, at = list(sheet.values), int(sheet.freeze_panes[1:]) - 2
        yield [sheet.title, *(row[0] for row in rows[:at])], rows[at], rows[at + 1 :]


def prose_in(header, rows):
    """Of a table in words, that is all its text, with the header."""
    if not header[0].isascii():
        return [cell for row in (header, *rows) for cell in row if isinstance(cell, str)]
    rows = [row for row in rows if row[0] not in ("passes", "verdict")]
    cells = (cell for row in rows for key, cell in zip(header, row, strict=True) if key not in CODES)
    return [cell for cell in cells if isinstance(cell, str)]


def test_the_designs_are_what_their_names_say():
    assert [designed(name).verdict for name in NAMES] == ["passes", "fails", "incomplete", "passes"]
    assert designed("waived").waived
    assert designed("incomplete, on two pins").analysis.releases


@pytest.mark.parametrize(
    ("name", "length"), list(zip(NAMES, ["standard", "full", "standard", "summary"], strict=True))
)
def test_nothing_escapes_in_the_report(name, length, monkeypatch):
    composing = partial(compose, Subject(designed(name), length))
    # English first, so that whatever is remembered from it would show.
    assert keys(laid_out(composing, ENGLISH, monkeypatch)) == {}
    assert escaped(laid_out(composing, PSEUDO, monkeypatch)) == {}


def test_nothing_escapes_around_the_pages():
    report = build_report(designed("incomplete, on two pins"), "summary", language=PSEUDO)
    assert escaped(pdf_texts(report.data)) == {}


def test_a_report_is_english_whatever_the_window_speaks():
    with speaking(PSEUDO):
        report = build_report(designed("waived"), "summary")
    assert not re.search("[а-я]", "".join(pdf_texts(report.data)))


@pytest.mark.parametrize("name", NAMES)
def test_nothing_escapes_in_the_drawings(name, tmp_path):
    assert keys(drawing_texts(designed(name), tmp_path / "shop.dxf", ENGLISH)) == {}
    assert escaped(drawing_texts(designed(name), tmp_path / "shop.dxf", PSEUDO)) == {}


def test_nothing_escapes_in_the_printed_drawings(tmp_path):
    export(designed("waived"), tmp_path / "shop.pdf", language=PSEUDO)
    assert escaped(pdf_texts((tmp_path / "shop.pdf").read_bytes())) == {}


@pytest.mark.parametrize("name", NAMES)
def test_the_lists_are_all_in_words_with_the_same_numbers(name, tmp_path):
    english, pseudo = (list(workbook(designed(name), tmp_path / "a.xlsx", own)) for own in (ENGLISH, PSEUDO))
    assert keys(text for above, *table in english for text in above + prose_in(*table)) == {}
    texts = [text for above, *table in pseudo for text in above + prose_in(*table)]
    assert escaped(texts) == {} and keys(texts) == {}
    assert not {"yes", "no", "id", "top", "uls", "fy_max"} & set(texts)

    def numbers(sheets):
        return [
            [cell for cell in row if isinstance(cell, int | float)] for *_, rows in sheets for row in rows
        ]

    assert numbers(pseudo) == numbers(english)


def test_a_translation_without_every_heading_changes_the_prose_and_nothing_else(tmp_path):
    english, pseudo = (
        list(workbook(designed("waived"), tmp_path / "a.xlsx", own)) for own in (ENGLISH, PARTIAL)
    )
    assert keys(text for above, *table in english for text in above + prose_in(*table)) == {}
    assert escaped(text for above, *table in pseudo for text in above + prose_in(*table)) == {}

    def for_scripts(sheets):
        return [
            (key, cell if key in CODES or not isinstance(cell, str) else "")
            for _, header, rows in sheets
            for row in rows
            for key, cell in zip(header, row, strict=True)
        ]

    assert for_scripts(pseudo) == for_scripts(english)


def test_a_csv_file_keeps_its_header_and_its_numbers_in_such_a_translation(tmp_path):
    def parts(language):
        export(designed("passing"), tmp_path / "parts.csv", language=language)
        return list(csv.DictReader(io.StringIO((tmp_path / "parts.csv").read_text("utf-8-sig"))))

    english, pseudo = parts(ENGLISH), parts(PARTIAL)
    assert [row["mass_kg"] for row in pseudo] == [row["mass_kg"] for row in english]
    assert escaped(row[key] for row in pseudo for key in ("kind", "used_for", "remark", "design")) == {}


def member(arrangement):
    return member_resistance(Member(find_channel("C200/2.0"), find_steel("S350GD"), arrangement, 2500))


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_nothing_escapes_in_the_member_report(arrangement, monkeypatch):
    composing = partial(member_report.compose, member(arrangement), Info())
    assert keys(laid_out(composing, ENGLISH, monkeypatch)) == {}
    assert escaped(laid_out(composing, PSEUDO, monkeypatch)) == {}


@pytest.mark.parametrize("section", ["IPE360", "2xC200/1.0"])
def test_nothing_escapes_in_the_column_report(section, monkeypatch):
    result = check_column(
        section, 6000, 900.5, -20.5, 60, 2500, sways=True, modified_chi_lt="x" not in section
    )
    composing = partial(compose_column, result, Info())
    assert keys(laid_out(composing, ENGLISH, monkeypatch)) == {}
    assert escaped(laid_out(composing, PSEUDO, monkeypatch)) == {}


@pytest.mark.parametrize("name", ["haunched-joint", "every-key"])
def test_nothing_escapes_in_the_joint_report(name, monkeypatch):
    result = check_joint(load_joint(JOINT.with_stem(name)).with_value("forces.moment_knm", 380.5))
    composing = partial(compose_joint, result, Info())
    assert keys(laid_out(composing, ENGLISH, monkeypatch)) == {}
    assert escaped(laid_out(composing, PSEUDO, monkeypatch)) == {}


@pytest.mark.parametrize("length", [60, 800.5])
def test_nothing_escapes_in_the_report_on_a_tested_section(length, monkeypatch):
    section = special_example("single-c")
    weak = {"length_mm": 150.5, "loads_kn": [7.5], "failure": "local_buckling"}
    section = section.but(name="RUD", notes="", tests=[*section.tests[2:], weak])
    composing = partial(compose_special, special_resistance(calibrate(section), length), Info())
    assert keys(laid_out(composing, ENGLISH, monkeypatch)) == {}
    assert escaped(laid_out(composing, PSEUDO, monkeypatch)) == {}


def test_the_member_report_is_written_in_the_language_asked_for(tmp_path):
    pdf = member_report.write_member_report(member("simple-c"), tmp_path / "member.pdf", language=PSEUDO)
    assert re.search("[а-я]", pypdf.PdfReader(io.BytesIO(pdf.data)).metadata.subject)
